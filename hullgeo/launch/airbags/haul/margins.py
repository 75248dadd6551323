"""A haul when things are not as planned. The stops and the bags' air are kept."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.grading import CLEARANCES, margin, names
from hullgeo.launch.airbags.checks.pressure import OVERLOAD_FACTOR
from hullgeo.launch.airbags.haul.assessing import HaulAssessment
from hullgeo.launch.airbags.haul.course import replayed
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.planner import margins, tide, what_if
from hullgeo.launch.airbags.planner.margins import Change
from hullgeo.launch.airbags.result import Tide, WhatIf
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.states import AGROUND_M

_MAX_LEVEL_STEPS = 60
_TIDES = (Change.LOW_WATER, Change.HIGH_WATER)


@dataclass(frozen=True)
class Burst:
    """The worst that follows the loss of this bag, by its index."""

    bag: int
    pressure: Check
    clearance: Check
    peak_kpa: float


def lacking(assessment: HaulAssessment, *, diameter_is_free: bool) -> Iterator[str]:
    """Each standard margin that the haul does not have, in words."""
    case, layout = assessment.case, assessment.layout
    wanted = margins.margins_of(case, diameter_is_free=diameter_is_free)
    level_m = case.body.water_level_m or 0.0
    for change in (each for each in reversed(Change) if each.margin in wanted):
        words, other = margins.in_words(change, case, layout), margins.changed(change, case, layout)
        if change is Change.BURST:
            checks = [
                check for each in bursts(assessment) for check in (each.pressure, each.clearance)
            ]
            failed = names({check.key: check for check in checks if check.failed}.values())
        elif change in _TIDES:
            to_m = margins.tide_band_m(case, level_m)[_TIDES.index(change)]
            words = f"the water at {to_m:+.2f} m"
            failed = names(assessment.changed(case, to_m - level_m).faults)
        else:
            failed = names(assessment.changed(other[0]).faults)
        if failed:
            yield f"{words} ({', '.join(failed)})"


def bursts(assessment: HaulAssessment) -> list[Burst]:
    """The winch stops her at once, so a burst is tried where she stands.

    Tried are the most loaded bag and the end rows, at the berth, on arrival at each stop, and
    where the pressure and the clearance are worst.
    """
    course, run, layout = assessment.course, assessment.run, assessment.layout
    if run.fallen:
        return []
    states = run.states
    rows = {0, int(states.clearance_m.argmin()), int(states.working_kpa.max(axis=1).argmax())}
    rows |= {course.row_of(stop.arrival) for stop in course.stops}
    positions, bags = [], []
    for row in sorted(row for row in rows if states.loaded[row].any()):
        whole, x_m = course.positions[-1 - row], states.x_m[row]
        loaded = states.loaded[row]
        ends = loaded & np.isin(x_m, (x_m[loaded].min(), x_m[loaded].max()))
        positions.append(replace(whole, stopped=True))
        bags.append(-1)
        for bag in sorted({int(states.force_kn[row].argmax()), *np.flatnonzero(ends).tolist()}):
            inside = whole.inside & (np.arange(len(layout)) != bag)
            positions.append(replace(whole, inside=inside, stopped=False))
            bags.append(bag)
    stiff = margins.changed(Change.BURST, assessment.case, layout)[0]
    hard, soft = (
        replayed(Rolling(case, layout, coarse=True), course.rows, positions)
        for case in (stiff, variations.with_inputs(stiff, gas_exponent=1.0))
    )
    low_m = np.where(soft.lost, AGROUND_M, soft.clearance_m)
    limit_kpa, found = OVERLOAD_FACTOR * assessment.rated_kpa, []
    for bag in sorted(set(bags) - {-1}):
        own = np.equal(bags, bag)
        peak_kpa = hard.working_kpa[own].max(axis=0)
        at = int((peak_kpa / limit_kpa).argmax())
        pressure = ("peak_bag_pressure", "Peak bag pressure", peak_kpa[at], limit_kpa[at], "kPa")
        clearance = ("clearance", "Clearance of the hull", low_m[own].min(), 0.0, "m")
        found.append(
            Burst(bag, at_most(*pressure, ""), at_least(*clearance, ""), float(peak_kpa.max()))
        )
    return found


def what_if_table(assessment: HaulAssessment) -> tuple[WhatIf, ...]:
    """Worst first."""
    rows = [_row(name, assessment.changed(case)) for name, case in what_if.cases(assessment.case)]
    for burst in bursts(assessment):
        checks = (burst.pressure, burst.clearance)
        rows.append(
            WhatIf(
                case=f"Bag {burst.bag + 1} bursts",
                floats_off=True,
                peak_pressure_kpa=burst.peak_kpa,
                min_clearance_m=burst.clearance.value,
                max_speed_m_s=None,
                margin=min(map(margin, checks)),
                fails=names(check for check in checks if check.failed),
                burst=burst.bag + 1,
            )
        )
    return tuple(sorted(rows, key=lambda row: row.margin))


def _row(name: str, other: Assessment) -> WhatIf:
    checks = [check for check in other.physical_checks if check in other.checks]
    return WhatIf(
        case=name,
        floats_off=True,
        peak_pressure_kpa=other.mechanics.peak_kpa,
        min_clearance_m=min(c.value or 0.0 for c in other.checks if c.key in CLEARANCES),
        max_speed_m_s=None,
        margin=min(map(margin, checks), default=math.inf),
        fails=names(check for check in checks if check.failed),
    )


def weather_limits(assessment: HaulAssessment, table: tide.TideTable) -> tuple[Tide, float]:
    """The water levels at the landing and the maximum wind, for a haul that passes."""
    case = assessment.case
    level_m, given_m_s = case.body.water_level_m or 0.0, case.ramp.wind_m_s if case.ramp else 0.0

    def passing_steps(way: int) -> int:
        def fails(steps: int) -> bool:
            return not assessment.changed(case, way * steps * tide.LEVEL_STEP_M).passes

        return bisect_left(range(1, _MAX_LEVEL_STEPS + 1), True, key=fails)

    def too_windy(speed_m_s: float) -> bool:
        return not assessment.changed(variations.with_wind(case, speed_m_s)).passes

    down, up = passing_steps(-1), passing_steps(1)
    lowest_m, highest_m = (round(level_m + n * tide.LEVEL_STEP_M, 6) for n in (-down, up))
    winds_m_s = [given_m_s, *(each for each in tide.WINDS_M_S if each > given_m_s)]
    return Tide(
        lowest_m=lowest_m,
        highest_m=highest_m,
        lowest_is_limit=down < _MAX_LEVEL_STEPS,
        highest_is_limit=up < _MAX_LEVEL_STEPS,
        times=tide.written_windows(table, lowest_m, highest_m),
    ), winds_m_s[bisect_left(winds_m_s, True, 1, key=too_windy) - 1]
