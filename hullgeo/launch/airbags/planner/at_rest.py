"""The bag and the layout for a ship at rest on level ground."""

import math
from collections.abc import Sequence

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment, names
from hullgeo.launch.airbags.checks.at_rest import ROLL_AT_REST
from hullgeo.launch.airbags.lift.raising import raised
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.planner.builder import HIGHEST_GAP, LayoutBuilder, Recipe

OPTIONS = 5
_TRIES = 10
_RAISE_M = 0.05


def choose_at_rest(builders: Sequence[LayoutBuilder]) -> list[Assessment]:
    """The best assessment of each kind of bag, best first."""
    kinds = [(builder, bag) for builder in builders for bag in builder.bags]
    assessments: list[Assessment] = []
    for builder, bag in sorted(kinds, key=lambda kind: (_at_least(*kind), kind[1].fabric)):
        passing = sorted(assessment.needed for assessment in assessments if assessment.passes)
        if len(passing) >= OPTIONS and passing[OPTIONS - 1] <= _at_least(builder, bag):
            break
        assessments.append(_fewest(builder, bag))
    return sorted(assessments, key=lambda assessment: assessment.rank)


def _at_least(builder: LayoutBuilder, bag: BagType) -> int:
    if builder.case.inputs.fixed_layout:
        return 0
    fewest = builder.fewest_rows(bag, builder.least_gap_m) * builder.lanes.abreast
    return max(fewest, builder.rules[bag].count)


def _pumped(builder: LayoutBuilder, bag: BagType, rows: int) -> Assessment:
    """As low as may be. A bag that is pressed less resists heel more, so she may be raised."""
    case, lowest = builder.case, _at_height(builder, bag, rows, builder.least_gap_m)
    if not builder.height_is_free or names(lowest.faults) != (ROLL_AT_REST,):
        return lowest
    highest_m = HIGHEST_GAP * builder.lanes.diameter_m
    for gap_m in np.arange(builder.least_gap_m, highest_m, _RAISE_M)[1:].round(3).tolist():
        stiff = raised(case, lowest.layout, gap_m - case.keel_m).gm_m >= case.inputs.min_gm_m
        if stiff and builder.survey(gap_m).most_rows >= max(rows, 2):
            assessment = _at_height(builder, bag, rows, gap_m)
            return assessment if assessment.passes else lowest
    return lowest


def _at_height(builder: LayoutBuilder, bag: BagType, rows: int, gap_m: float) -> Assessment:
    """With even air, which stays safe once the bags roll; failing that, at even pressure."""
    assessments = []
    for even_air in (True, False):
        recipe = Recipe(gap_m, rows, even_air=even_air)
        assessments.append(builder.assessments(recipe)[builder.bags.index(bag)])
        if assessments[-1].passes:
            return assessments[-1]
    return min(reversed(assessments), key=lambda assessment: assessment.rank)


def _fewest(builder: LayoutBuilder, bag: BagType) -> Assessment:
    """From the rule's count, add rows until the checks pass or more rows no longer help."""
    gap_m = builder.least_gap_m
    if builder.case.inputs.fixed_layout:
        return _pumped(builder, bag, 0)
    fewest, most = builder.fewest_rows(bag, gap_m), builder.survey(gap_m).most_rows
    rows, stride = fewest, math.ceil(fewest / 20)
    tried = [_pumped(builder, bag, rows)]
    while not tried[-1].passes and rows < most and len(tried) < _TRIES:
        if len(tried) > 2 and tried[-1].shortfall > tried[-3].shortfall - 1e-3:
            break
        rows = min(rows + stride * math.ceil(len(tried) / 3), most)
        tried.append(_pumped(builder, bag, rows))
    while tried[-1].passes and rows > fewest:
        rows -= 1
        if not (fewer := _pumped(builder, bag, rows)).passes:
            break
        tried.append(fewer)
    return min(tried, key=lambda assessment: assessment.rank)
