"""Where the search starts, and the recipes that it goes on to from one that it has tried."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.launch.airbags.checks import grading
from hullgeo.launch.airbags.inputs import Hold
from hullgeo.launch.airbags.model.layout import MIN_WAITING_KPA
from hullgeo.launch.airbags.planner.attempt import Attempt, Goal
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, Recipe
from hullgeo.launch.airbags.planner.margins import MASS_FACTOR, TIDE_BAND_M, Margin, tide_band_m

# Of the diameter.
_FIRST_GAP = 0.4
_GAP_STRIDES = (0.03, 0.18)  # the smallest and the largest
_GAP_FOR_MARGIN = 0.17  # brings the margins of pressure and clearance a whole one closer
_TRIM_STRIDE = 0.15  # between the ship's two ends
_CLOSER = 1.3
_AIR_FOR_PRESSURE = 0.6  # kPa of fill, for each kPa that a peak is from the mean
_MAX_AIR_KPA = 15.0
_FIRST_PITCH = 1.4  # of the minimum


def fewest_rows(builder: LayoutBuilder, gap_m: float, goal: Goal) -> int:
    factor = MASS_FACTOR if Margin.WEIGHT in goal else 1.0
    return min(
        max(builder.fewest_rows(lot, gap_m, factor) for lot in lots) for lots in builder.supplies
    )


def first_recipes(builder: LayoutBuilder, goal: Goal) -> list[Recipe]:
    """The fewest rows that the rule allows, and some more."""
    case, gap_m = builder.case, builder.min_gap_m
    if builder.height_is_free and case.ramp:
        gap_m = max(gap_m, round(_FIRST_GAP * builder.lanes.diameter_m, 2))
    if case.inputs.fixed_layout:
        return [Recipe(gap_m)]
    level_m = case.body.water_level_m or 0.0
    rise_m = tide_band_m(case, level_m)[1] - level_m if Margin.TIDE in goal else 0.0
    rows = fewest_rows(builder, gap_m, goal)
    first = Recipe(
        gap_m, rows, pitch_m=_FIRST_PITCH * builder.min_pitch_m, tapered=True, rise_m=rise_m
    )
    first = relaid(builder, replace(first, pitch_m=min(first.pitch_m, 2 * builder.max_spacing_m)))
    return [first, _closer(builder, first, _CLOSER)] if case.ramp else [first]


def cures(attempt: Attempt, goal: Goal, *, more_bags: bool) -> Iterator[Recipe]:
    """For one that fails. more_bags: nothing has passed yet, so any cure is welcome."""
    builder, recipe, score = attempt.builder, attempt.recipe, attempt.score(goal)
    case, diameter_m = builder.case, builder.lanes.diameter_m
    apart = min(score.pressure, 1.0) - min(score.air, 1.0)
    stride = min(max(_GAP_FOR_MARGIN * abs(apart), _GAP_STRIDES[0]), _GAP_STRIDES[1])
    heights = [
        _raised(builder, recipe, math.copysign(share * stride * diameter_m, apart))
        for share in (0.5, 1)
    ]
    if min(score.air, score.pressure) < 0:
        yield from heights
    if score.air < 0 and case.ramp and (more_bags or attempt.is_confirmed):
        # A stern that overhangs sinks until the water holds it, and deeper if the bow is higher.
        yield _raised(
            builder, recipe, -math.copysign(max(stride, _GAP_STRIDES[1] / 2) * diameter_m, apart)
        )
        if recipe.ahead and builder.air_is_free:
            more_kpa = np.add(recipe.more_air_kpa or [0.0], _MAX_AIR_KPA / 2)
            yield replace(recipe, more_air_kpa=tuple(more_kpa.tolist()))
    if case.ramp is None and builder.air_is_free:
        yield replace(recipe, even_air=not recipe.even_air)
    if case.inputs.fixed_layout:
        return
    if grading.STOCK in score.faults:
        yield from thinner(attempt, goal)
    elif more_bags:
        for factor in (
            (1 + (_CLOSER - 1) / 3, _CLOSER) if score.shortfall < 1 else (_CLOSER, _CLOSER**2)
        ):
            yield _closer(builder, recipe, factor)
        yield _closer(builder, heights[1], _CLOSER)
    elif case.ramp is None:
        yield _closer(builder, recipe, 1.0)
    if case.ramp is None:
        return
    if recipe.ahead > 1:
        evened = _evened(attempt) if score.pressure < 0 else None
        yield evened or replace(recipe, tapered=not recipe.tapered)
    if more_bags:
        yield _waiting(builder, recipe, recipe.ahead + max(recipe.ahead // 2, 1))
        if builder.air_is_free and case.inputs.keel_slope is None:
            stride_rad = _TRIM_STRIDE * diameter_m / case.body.hull.length_m
            for trim_rad in (recipe.trim_rad + stride_rad, recipe.trim_rad - stride_rad):
                yield replace(recipe, trim_rad=round(trim_rad, 5))


def tide_holds(attempt: Attempt, goal: Goal) -> Iterator[Recipe]:
    """Moved down on the winch while the water is low, to wait there for high water."""
    builder, recipe, case = attempt.builder, attempt.recipe, attempt.builder.case
    if case.ramp is None or case.tide_m is None or case.ramp.holds or case.inputs.fixed_layout:
        return
    start_m, half_m = case.body.water_level_m or 0.0, TIDE_BAND_M / 2 * (Margin.TIDE in goal)
    level_m = math.floor((case.tide_m[1] - half_m) * 20 + 1e-6) / 20
    if level_m < start_m + TIDE_BAND_M / 2:
        return
    edge_m = case.ground.water_edge_m(start_m)
    dry_m = max((case.ground.end_m if edge_m is None else edge_m) - builder.met_m(recipe), 0.0)
    for travel_m in (0.0, dry_m / 2, dry_m + 2, dry_m + 0.3 * case.body.hull.length_m):
        hold = Hold(travel_m=round(travel_m), water_level_m=level_m)
        yield relaid(builder, replace(recipe, hold=hold, rise_m=half_m))


def thinner(attempt: Attempt, goal: Goal) -> Iterator[Recipe]:
    """With fewer rows under the hull, or fewer that wait."""
    builder, recipe = attempt.builder, attempt.recipe
    if builder.case.inputs.fixed_layout:
        return
    fewest, ahead = fewest_rows(builder, recipe.gap_m, goal), recipe.ahead
    spare = recipe.rows - fewest
    for fewer in (
        sorted({1, math.ceil(spare / 3), math.ceil(2 * spare / 3), spare}) if spare > 0 else ()
    ):
        sparser = replace(recipe, rows=recipe.rows - fewer)
        yield sparser if builder.case.inputs.tethered else _waiting(builder, sparser, ahead)
    for fewer in sorted({1, math.ceil(ahead / 2), ahead}) if ahead else ():
        yield replace(recipe, ahead=ahead - fewer)
        if fewer < ahead:
            yield _waiting(builder, replace(recipe, tapered=True), ahead - fewer)


def relaid(builder: LayoutBuilder, recipe: Recipe) -> Recipe:
    """The recipe with its waiting rows spread over all the room that this case has for them."""
    if builder.case.inputs.fixed_layout or builder.case.ramp is None:
        return recipe
    return _waiting(builder, recipe, math.ceil(max(builder.reach_m(recipe), 0.0) / recipe.pitch_m))


def _evened(attempt: Attempt) -> Recipe | None:
    """With air moved from the waiting rows that reach the highest pressure to the others."""
    builder, recipe = attempt.builder, attempt.recipe
    waiting, peaks_kpa = (
        builder.waiting_rows(attempt.layout, recipe),
        np.max([*attempt.peaks_kpa.values()], axis=0),
    )
    if not builder.air_is_free or len(waiting) < 2 or peaks_kpa.argmax() not in waiting:
        return None
    rows_kpa = peaks_kpa[waiting].max(axis=1)
    fill_kpa = attempt.layout.fill_kpa[waiting[:, 0]]
    change_kpa = np.clip(
        _AIR_FOR_PRESSURE * (rows_kpa.mean() - rows_kpa), -_MAX_AIR_KPA, _MAX_AIR_KPA
    )
    # Where the hardest row can lose no more air, the others get more instead.
    change_kpa += max(MIN_WAITING_KPA - (fill_kpa + change_kpa)[rows_kpa.argmax()], 0.0) / 2
    known_kpa = np.array(recipe.more_air_kpa or [0.0])
    change_kpa += np.interp(
        np.linspace(0, 1, len(waiting)), np.linspace(0, 1, len(known_kpa)), known_kpa
    )
    return replace(recipe, more_air_kpa=tuple(change_kpa.round().tolist()))


def _raised(builder: LayoutBuilder, recipe: Recipe, by_m: float) -> Recipe:
    if not builder.height_is_free:
        return recipe
    gap_m = max(min(round(recipe.gap_m + by_m, 2), round(builder.max_gap_m, 2)), builder.min_gap_m)
    recipe = replace(recipe, gap_m=gap_m)
    if builder.case.inputs.fixed_layout:
        return recipe
    if builder.survey(gap_m).most_rows < 2:
        return replace(recipe, gap_m=builder.min_gap_m)
    # Another height moves the rows a little; the last one must stay within reach.
    if (
        recipe.ahead
        and recipe.ahead * recipe.pitch_m > builder.reach_m(recipe) - builder.min_pitch_m / 2
    ):
        return _waiting(builder, recipe, recipe.ahead)
    return recipe


def _closer(builder: LayoutBuilder, recipe: Recipe, factor: float) -> Recipe:
    rows = min(
        max(recipe.rows + 1, round(recipe.rows * factor)), builder.survey(recipe.gap_m).most_rows
    )
    pitch_m = (
        max(recipe.pitch_m / factor, builder.min_pitch_m) if builder.case.ramp else recipe.pitch_m
    )
    return relaid(builder, replace(recipe, rows=rows, pitch_m=pitch_m))


def _waiting(builder: LayoutBuilder, recipe: Recipe, ahead: int) -> Recipe:
    """With this many waiting rows, as far toward the last place for them as they may spread."""
    reach_m = max(builder.reach_m(recipe), 0.0)
    ahead = min(ahead, math.floor(reach_m / builder.min_pitch_m))
    pitch_m = min(reach_m / ahead, 2 * builder.max_spacing_m) if ahead else recipe.pitch_m
    return replace(recipe, ahead=ahead, pitch_m=pitch_m)
