"""The water levels at which a layout passes, and the times at which the tide gives them."""

import math
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model.variations import with_water_level
from hullgeo.launch.airbags.planner.what_if import holds
from hullgeo.launch.airbags.result import Tide
from hullgeo.progress import Progress

TideTable = Sequence[tuple[datetime, float]]

LEVEL_STEP_M = 0.05
_STRIDES = (2, 6, 14, 30, 60)  # in level steps, outward from the planned level
# Entries this far apart are high and low waters, between which the tide follows a cosine.
_SPARSE = timedelta(hours=3)
_TOO_SPARSE = timedelta(hours=15)


def passing_levels(
    assessment: Assessment, ramp: Ramp, table: TideTable, progress: Progress
) -> Tide:
    """The range about the planned level, for an assessment that passes there."""

    def passes(steps: int) -> bool:
        level_m = ramp.water_level_m + steps * LEVEL_STEP_M
        progress(f"What if: water at {level_m:+.2f} m")
        return holds(assessment.again(with_water_level(assessment.case, level_m)), ramp)

    down, down_is_limit = _farthest(lambda steps: passes(-steps))
    up, up_is_limit = _farthest(passes)
    lowest_m = round(ramp.water_level_m - down * LEVEL_STEP_M, 6)
    highest_m = round(ramp.water_level_m + up * LEVEL_STEP_M, 6)
    return Tide(
        lowest_m=lowest_m,
        highest_m=highest_m,
        lowest_is_limit=down_is_limit,
        highest_is_limit=up_is_limit,
        times=tuple(
            (_written(start), _written(end)) for start, end in windows(table, lowest_m, highest_m)
        ),
    )


def _farthest(passes: Callable[[int], bool]) -> tuple[int, bool]:
    good = 0
    for bad in _STRIDES:
        if not passes(bad):
            while bad - good > 1:
                middle = (good + bad) // 2
                good, bad = (middle, bad) if passes(middle) else (good, middle)
            return good, True
        good = bad
    return good, False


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


def _written(time: datetime) -> str:
    # A table of bare times is read as the first days of the year 1.
    return time.strftime("%H:%M") if time.year == 1 else time.strftime("%Y-%m-%d %H:%M")
