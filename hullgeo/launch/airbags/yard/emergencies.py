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
        + "Keep everyone out from under the hull and away from the bags' ends. Read the other "
        f"gauges and the heel. {_after_a_burst(result)} Pull {spares} in, empty, beside the "
        "failed bag. Inflate it until the gauges of the nearest bags return to their earlier "
        "readings." + " After the release, do not try to stop the ship." * free,
    )
    if result.launch and result.ramp:
        high = result.launch.friction[1]
        remedy = (
            f"Never pull with more than {result.launch.winch_force_kn:.0f} kN."
            if result.haul
            else "Tighten the winch rope before anyone goes near the ship: it can move again "
            f"without warning. Then pull from the {ends(result)[0]} with a tug or a second "
            "winch."
        )
        yield (
            "The ship stalls",
            f"The plan allows for a rolling friction of up to {high:g}. Look for a soft or skewed "
            "bag, soft ground, or a part of the hull that touches. Inflate soft bags, but not "
            f"above their rated pressure. {remedy} If the tide will go outside its limits, "
            "support the ship on blocks where it is.",
        )
    yield (
        "The ship heels, or a gauge reaches the rated pressure",
        "Stop. Find the cause before you continue: a soft bag, a weight that has moved, or ground "
        "that has sunk. If a bag's pressure is too high, inflate the bags next to it. Do not "
        "release air on the low side.",
    )
    if moving:
        yield (
            "The wind or the water level is outside its limits",
            ("Do not release the ship. " if free else "Stop hauling. ")
            + "Brake the winch, secure the ship with side lines, and watch the gauges until the "
            "limits are met again.",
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
