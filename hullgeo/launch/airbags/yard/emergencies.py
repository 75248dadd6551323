"""What the crew does after a burst, a stall or a change of weather."""

from collections.abc import Iterator

from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.yard.phrases import ends


def emergencies(result: AirbagResult) -> Iterator[tuple[str, str]]:
    """Each event, and what to do."""
    moving, free = result.launch is not None, result.launch is not None and result.haul is None
    spares = f"one of the {result.bag.spares} spares" if result.bag.spares > 1 else "a spare"
    yield (
        "A bag bursts or leaks",
        "Brake the winch. "
        * moving
        + "Keep everyone from under the hull and away from the bags' ends. Read the other gauges "
        f"and the heel. {_after_a_burst(result)} Draw {spares} in flat beside the failed bag, and "
        "pump it until its neighbours' gauges fall back to their earlier readings."
        + " Once she has been released, do not try to stop her."
        * free,
    )
    if result.launch and result.ramp:
        high = result.launch.friction[1]
        remedy = (
            f"Never pull with more than {result.launch.winch_force_kn:.0f} kN."
            if result.haul
            else "Take up the winch rope before anyone goes near her: she can start again without "
            f"warning. Then pull from the {ends(result)[0]} with a tug or a second winch."
        )
        yield (
            "She stalls",
            f"The plan allows for a rolling friction of up to {high:g}. Look for a soft or skewed "
            "bag, soft ground, or a part of the hull that touches. Pump soft bags up, within their "
            f"rating. {remedy} If the tide will leave its limits, block her up where she is.",
        )
    yield (
        "She heels, or a gauge reaches the rating",
        "Stop. Find the cause before going on: a soft bag, a weight that has moved, or ground "
        "that has given way. Pump up the neighbours of a hard bag; do not bleed the low side.",
    )
    if moving:
        yield (
            "Wind or water leaves its limits",
            ("Do not release her. " if free else "Do not haul on. ")
            + "Brake the winch, secure her with side lines, and watch the gauges until the limits "
            "are met again.",
        )


def _after_a_burst(result: AirbagResult) -> str:
    rows = [row for row in result.what_if if row.burst]
    peaks = [row.peak_pressure_kpa for row in rows if row.peak_pressure_kpa is not None]
    clearances = [row.min_clearance_m for row in rows if row.min_clearance_m is not None]
    if not (peaks and clearances):
        return "The state after a burst is not calculated in this document."
    if min(clearances) < 0:
        return "By calculation, one burst bag can put the hull on the ground."
    return (
        f"By calculation, one burst bag raises the others to at most {max(peaks):.0f} kPa, and "
        f"leaves at least {min(clearances):.2f} m under the hull."
    )
