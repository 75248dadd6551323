"""The sentences that the sheets, the procedure and the method statement share."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np

from hullgeo.launch.airbags.result import AirbagResult, BagSize

_VISIBLE_SLOPE = 0.001
_VISIBLE_HEEL_DEG = 0.05
# A strong breeze begins here. The calculation covers heel, and says nothing of handling afloat.
_HANDLING_WIND_M_S = 10.8
REMEDY_CAUTION = (
    "A remedy passes the checks only, and may have no margin. The bags may lie differently, so "
    "calculate again and use the new drawing."
)


def listed(words: Iterable[str]) -> str:
    """Such as "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def numbered(numbers: Iterable[int], noun: str = "bag") -> str:
    """Such as "bag 4", "bags 4 and 5" or "bags 1 to 3 and 7"."""
    ordered = sorted(numbers)
    parts: list[str] = []
    for _, group in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return f"{noun}{'s' * (len(ordered) > 1)} {listed(parts)}"


def pressures(gauges_kpa: Iterable[tuple[int, float]], noun: str = "bag") -> str:
    """Such as "bags 1 and 2 at 40 kPa; bag 3 at 55 kPa", from pairs of number and gauge."""
    alike: dict[int, list[int]] = {}
    for number, gauge_kpa in gauges_kpa:
        alike.setdefault(round(gauge_kpa), []).append(number)
    return "; ".join(f"{numbered(numbers, noun)} at {kpa} kPa" for kpa, numbers in alike.items())


def place(result: AirbagResult, x_m: float) -> str:
    """A place along the ship, by its frame where the frames are known."""
    if result.frames:
        return f"frame {result.frames.name(x_m)}"
    return f"{abs(x_m):.1f} m {'forward' if x_m >= 0 else 'aft'} of the AP"


def ends(result: AirbagResult) -> tuple[str, str]:
    """The names of the seaward end and of the landward end."""
    return ("bow", "stern") if result.ramp and result.ramp.first == "bow" else ("stern", "bow")


def kind_text(kind: BagSize) -> str:
    return f"{kind.type}, {kind.diameter_m:g} × {kind.length_m:g} m"


def count_text(result: AirbagResult) -> str:
    """The one count of bags that every document gives."""
    size = result.bag
    spares = f", plus {size.spares} spare{'s' * (size.spares > 1)}" if size.spares else ""
    text = f"Bags needed: {size.needed}{spares}."
    in_use = {kind.diameter_m for kind in result.kinds}
    owned = sum(lot.count for lot in result.inputs.stock if lot.diameter_m in in_use)
    if owned and (short := size.needed + size.spares - owned) > 0:
        text += f" The stock has {owned}: get {short} more."
    under = sum(not bag.waiting for bag in result.bags)
    if result.launch is None or under == size.count:
        return text
    if result.haul:
        reuse = " Free bags are reused, each time with a new number."
        return f"{text} Under the ship at the berth: {under}.{reuse * (size.needed < size.count)}"
    text += f" Under the ship at the start: {under}. Laid ahead: {size.needed - under}."
    if reused := size.count - size.needed:
        text += f" Carried forward and reused with a new number: {reused}."
    return text


def start_level_m(result: AirbagResult) -> float:
    """The water as the work starts, which may have been chosen from the tide."""
    if result.haul and result.haul.stops:
        return result.haul.stops[0].from_level_m
    assert result.launch is not None
    return result.launch.steps[-1 if result.haul else 0].water_level_m


def preliminary(result: AirbagResult) -> str | None:
    if not (result.quick and result.launch and result.ok):
        return None
    return (
        "PRELIMINARY, not for use on the ramp. This quick calculation has no limits of tide and "
        "wind, and no figures for a burst bag. The full calculation gives them for the same plan."
    )


def margins_text(result: AirbagResult) -> str | None:
    """How far the ship may differ from the one that was calculated."""
    margins = result.margins
    if not result.ok or margins is None:
        return None
    if margins.kind == "none":
        return "none were required, so the weight and its centre must be known exactly"
    if margins.lacks:
        return "not all of the standard margins are met; see the warnings"
    return (
        "the plan also passes with 5 % more weight, or its centre 1 % of the length forward or "
        "aft; with any one bag burst, the hull stays off the ground"
    )


def tide_text(result: AirbagResult) -> str | None:
    """The water levels at which the work may go on."""
    launch, tide = result.launch, result.tide
    if launch is None:
        return None
    if result.haul:
        level_m, when = start_level_m(result), f"when the {ends(result)[1]} lands"
        changes = any(stop.water_level_m != stop.from_level_m for stop in result.haul.stops)
        when = when if changes else "throughout"
    else:
        level_m, when = launch.release_level_m, "at the release"
    if tide is None:
        return f"{level_m:+z.2f} m {when}; no other level has been checked"
    band = f"{tide.lowest_m:+z.2f} to {tide.highest_m:+z.2f} m"
    if tide.lowest_is_limit and not tide.highest_is_limit:
        band = f"minimum {tide.lowest_m:+z.2f} m (checked up to {tide.highest_m:+z.2f} m)"
    return f"{band} {when}; planned for {level_m:+z.2f} m"


def wind_text(result: AirbagResult) -> str:
    speed_m_s = result.max_wind_m_s or (result.ramp.wind_m_s if result.ramp else 0.0)
    if not speed_m_s:
        return (
            "only still air has been checked" if result.max_wind_m_s is None else "still air only"
        )
    text = f"maximum {speed_m_s:g} m/s on the beam, gusts included"
    if not result.has_windage:
        text += " (calculated for the hull without a superstructure)"
    if speed_m_s < _HANDLING_WIND_M_S:
        return text
    return f"{text}. This is for heel only; the launch master sets the limit for handling afloat"


def run_out_text(result: AirbagResult) -> str | None:
    launch = result.launch
    if launch is None or result.haul or not launch.floats_off:
        return None
    if launch.run_out_m is None:
        return "the ship does not slow to 0.5 m/s by itself, and must be stopped"
    text = f"{launch.run_out_m:.0f} m after the ship floats, until it has slowed to 0.5 m/s"
    width_m = next((c.value for c in result.checks if c.key == "open_water_needed"), None)
    if width_m is None or not math.isfinite(width_m):
        return text
    return f"{text}; keep {math.ceil(width_m)} m of water clear beyond the ramp's end"


def limits(result: AirbagResult) -> Iterator[tuple[str, str]]:
    """What must hold for the plan to be valid, each with its name."""
    if tide := tide_text(result):
        yield "Water level", tide
    if dry := dry_bags_text(result):
        yield "Water during the move", dry
    yield "Wind", wind_text(result)
    if run_out := run_out_text(result):
        yield "Run-out", run_out


def platform_text(result: AirbagResult) -> str | None:
    if not (result.ramp and result.ramp.platform_m and result.ground):
        return None
    distance_m, height_m = result.ground.heights_of(np.array(result.ramp.platform_m))
    return listed(
        f"{max(height, 0.0) * 1000:.0f} mm high at {_from_the_mark(distance)}"
        for distance, height in zip(distance_m.tolist(), height_m.tolist(), strict=True)
        if any(distance == given for given, _ in result.ramp.platform_m) or height == height_m.max()
    )


def _from_the_mark(distance_m: float) -> str:
    return f"{abs(distance_m):.1f} m {'landward' if distance_m < 0 else 'seaward'} of the mark"


def drags_text(result: AirbagResult) -> str | None:
    if not (result.ramp and result.ramp.drags) or result.haul:
        return None
    return "; ".join(
        (f"{drag.force_kn:.0f} kN" if drag.force_kn else f"{drag.chain_mass_t:g} t of chain")
        + f" from {drag.travel_m:.1f} m of travel"
        for drag in result.ramp.drags
    )


def dry_bags_text(result: AirbagResult) -> str | None:
    """With a hold for a rising tide, the move must be done before the water reaches a bag."""
    launch, ground = result.launch, result.ground
    if launch is None or ground is None or result.haul or result.inputs.tethered:
        return None
    if not any(hold.to_level_m > hold.from_level_m for hold in launch.holds):
        return None
    waiting = [bag for bag in result.bags if bag.waiting and bag.inflate_at_m is None]
    if not waiting:
        return None
    last = max(waiting, key=lambda bag: bag.along_ramp_m)
    level_m = math.floor(100 * float(ground.point(np.array(last.along_ramp_m))[1])) / 100
    return f"below {level_m:+z.2f} m until the ship is on bag {last.number}, or that bag floats"


def cradles(result: AirbagResult) -> Iterator[str]:
    """Each cradle, or pair of them, in words."""
    for cradle in (each for each in result.cradles if each.y_m >= 0):
        pair = f"a pair, {cradle.y_m:.2f} m to each side, " if cradle.y_m else ""
        side = "below" if cradle.bottom_m < 0 else "above"
        yield (
            f"{pair}from {place(result, cradle.from_m)} to {place(result, cradle.to_m)}, "
            f"{cradle.width_m:.2f} m wide, with the underside {abs(cradle.bottom_m):.2f} m {side} "
            "the baseline"
        )


def attitude_text(result: AirbagResult) -> str | None:
    """The keel's slope and the heel at rest, where there is any."""
    parts = []
    if abs(result.keel_slope) >= _VISIBLE_SLOPE and result.ramp:
        way = "falls" if result.keel_slope > 0 else "rises"
        parts.append(f"the keel {way} 1 in {1 / abs(result.keel_slope):.3g} toward the water")
    if abs(result.heel_deg) >= _VISIBLE_HEEL_DEG:
        side = "starboard" if result.heel_deg > 0 else "port"
        wind_m_s = result.ramp.wind_m_s if result.ramp else 0.0
        wind = f" in a wind of {wind_m_s:g} m/s" if wind_m_s else ""
        parts.append(f"the ship heels {abs(result.heel_deg):.2f}° to {side}{wind}")
    return f"At rest, {listed(parts)}." if parts else None
