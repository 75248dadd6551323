"""The water levels and the wind in which a layout passes, and when the tide gives those levels."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.result import Tide
from hullgeo.launch.airbags.run.book import RunBook

TideTable = Sequence[tuple[datetime, float]]

LEVEL_STEP_M = 0.05
_STRIDES = (2, 5, 8, 12, 17, 24, 40, 60)  # in level steps, outward from the planned level
_AT_ONCE = 4
# No yard launches in more than a strong breeze, so the search ends at a near gale.
WINDS_M_S = (5.0, 8.0, 11.0, 14.0, 17.0)
# Entries this far apart are high and low waters, between which the tide follows a cosine.
_SPARSE = timedelta(hours=3)
_TOO_SPARSE = timedelta(hours=15)


def weather_limits(assessment: Assessment, table: TideTable, book: RunBook) -> tuple[Tide, float]:
    """The range about the level at release, and the maximum wind, for a layout that passes."""
    case, layout = assessment.case, assessment.layout
    level_m = variations.release_level_m(case, layout)
    given_m_s = case.ramp.wind_m_s if case.ramp else 0.0
    winds_m_s = [each for each in WINDS_M_S if each > given_m_s]
    windy = [(variations.with_wind(case, each), layout) for each in winds_m_s]
    # For each way, the furthest step that passes and the nearest that fails.
    good, bad = {-1: 0, 1: 0}, dict[int, int]()
    tried, max_wind_m_s = [(way, stride) for way in good for stride in _STRIDES], given_m_s
    while tried:
        levels_m = [round(level_m + way * steps * LEVEL_STEP_M, 6) for way, steps in tried]
        tides = [variations.with_release_level(case, layout, each) for each in levels_m]
        found = Mechanics.of_each([*tides, *windy], coarse=True, book=book)
        for (way, steps), mechanics in zip(tried, found, strict=False):
            if steps < bad.get(way, math.inf):
                (good if _passes(assessment, mechanics) else bad)[way] = steps
        for wind_m_s, mechanics in zip(winds_m_s, found[len(tides) :], strict=False):
            if not _passes(assessment, mechanics):
                break
            max_wind_m_s = wind_m_s
        between = {
            way: np.linspace(good[way], steps, _AT_ONCE + 2).round().astype(int)
            for way, steps in bad.items()
        }
        tried = [(way, steps) for way in bad for steps in np.unique(between[way])[1:-1].tolist()]
        windy = []
    lowest_m, highest_m = (round(level_m + way * good[way] * LEVEL_STEP_M, 6) for way in (-1, 1))
    return Tide(
        lowest_m=lowest_m,
        highest_m=highest_m,
        lowest_is_limit=-1 in bad,
        highest_is_limit=1 in bad,
        times=written_windows(table, lowest_m, highest_m),
    ), max_wind_m_s


def _passes(assessment: Assessment, mechanics: Mechanics) -> bool:
    """The layout's own checks count too: a tide can float waiting bags, or end their reuse."""
    other = assessment.with_mechanics(mechanics)
    if any(check.failed for check in other.checks) or other.case.ramp is None:
        return False
    return not any(check.failed for check in dynamics_of(other.run, other.case.ramp).checks)


def windows(table: TideTable, lowest_m: float, highest_m: float) -> list[tuple[datetime, datetime]]:
    """The spans of time, to the minute, in which the tide stands within these levels."""
    found: list[tuple[datetime, datetime]] = []
    minute = timedelta(minutes=1)
    for (start, start_m), (end, end_m) in pairwise(table):
        if end - start > _TOO_SPARSE:
            continue
        share = np.linspace(0.0, 1.0, round((end - start) / minute) + 1)
        if end - start > _SPARSE:
            share = (1 - np.cos(math.pi * share)) / 2
        level_m = start_m + share * (end_m - start_m)
        inside = np.flatnonzero((level_m >= lowest_m - 1e-9) & (level_m <= highest_m + 1e-9))
        if len(inside):
            first, last = (start + int(at) * minute for at in inside[[0, -1]])
            if found and found[-1][1] >= first:
                first = found.pop()[0]
            found.append((first, last))
    return found


def written_windows(
    table: TideTable, lowest_m: float, highest_m: float
) -> tuple[tuple[str, str], ...]:
    times = windows(table, lowest_m, highest_m)
    return tuple((_written(start), _written(end)) for start, end in times)


def _written(time: datetime) -> str:
    # A table of bare times is read as the first days of the year 1.
    return time.strftime("%H:%M") if time.year == 1 else time.strftime("%Y-%m-%d %H:%M")
