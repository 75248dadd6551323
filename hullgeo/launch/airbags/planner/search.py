"""The search for the fewest bags that pass the whole run.

Every size of bag is tried on a ladder of ever closer spacings, with its working height tuned
between the two limits that pull against each other: more air gives clearance, and less gives a
lower pressure. The first layouts to pass are then thinned out. The search runs in long steps,
and what it returns is run again in the user's.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics, margin
from hullgeo.launch.airbags.checks.at_rest import ROLL_AT_REST
from hullgeo.launch.airbags.checks.in_run import ROLL_ON_THE_BAGS
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.rule import MAX_SPACING_M
from hullgeo.launch.airbags.planner.builder import HIGHEST_GAP, LayoutBuilder, Recipe
from hullgeo.progress import Progress, silent

_LADDER = (1.0, 0.8, 0.64, 0.5, 0.4, 0.3)  # of the greatest spacing
_FIRST_GAP = 0.42  # of the diameter
_SIZES_AT_ONCE = 3
_THINNED = 2
# A shortfall above this, which two closer spacings have hardly reduced, ends the search.
_HOPELESS = 0.5
_NEAR_MISS = 0.1
_ROLL_ON_BAGS = (ROLL_AT_REST, ROLL_ON_THE_BAGS)


@dataclass(frozen=True, eq=False)
class Attempt:
    builder: LayoutBuilder
    recipe: Recipe
    assessment: Assessment


class Planner:
    """Keeps its attempts, so that the runners-up and the nearest miss can be shown."""

    def __init__(self, builders: Sequence[LayoutBuilder], progress: Progress = silent) -> None:
        self._builders, self._progress = builders, progress
        self._attempts: dict[tuple[LayoutBuilder, Recipe], Attempt] = {}
        self._confirmed: dict[Attempt, Assessment] = {}

    def first_pass(self) -> Attempt | None:
        """A layout that passes in the user's steps, not yet thinned out."""
        for level in chain(self._levels(), self._last_try()):
            for attempt in sorted(level, key=_rank):
                if attempt.assessment.sound and not attempt.assessment.passes:
                    # Only the stock is short, which thinning out may mend.
                    attempt = self._thin_out(attempt)
                if attempt.assessment.passes and self.confirmed(attempt).passes:
                    return attempt
        return None

    def plan(self) -> Attempt:
        """The passing layout with the fewest bags, or else the nearest miss."""
        builder, *others = self._builders
        if builder.case.inputs.fixed_layout and not (others or builder.height_is_free):
            # There is nothing to search for, and so no need of a run in long steps.
            recipe = Recipe(builder.least_gap_m)
            attempt = Attempt(builder, recipe, _in_full(builder, builder.layout(recipe)))
            self._confirmed[attempt] = attempt.assessment
            return attempt
        if self.first_pass() is None:
            return min(self._attempts.values(), key=_rank)
        for attempt in [each for each in self.best_of_each() if each.assessment.passes][:_THINNED]:
            self._thin_out(attempt)
        passing = sorted(
            (each for each in self._attempts.values() if each.assessment.passes), key=_rank
        )
        roomier = self.tuned(passing[0].builder, passing[0].recipe, 3, until_even=True)
        best = [roomier] if _rank(roomier)[:3] <= _rank(passing[0])[:3] else []
        return next(each for each in (*best, *passing) if self.confirmed(each).passes)

    def confirmed(self, attempt: Attempt) -> Assessment:
        """The attempt in the user's steps, in the cheapest type that then passes."""
        if attempt not in self._confirmed:
            self._progress("Running the launch step by step")
            self._confirmed[attempt] = _in_full(attempt.builder, attempt.assessment.layout)
        return self._confirmed[attempt]

    def best_of_each(self) -> list[Attempt]:
        """The best attempt of each size, best first."""
        best: dict[LayoutBuilder, Attempt] = {}
        for attempt in sorted(self._attempts.values(), key=_rank):
            best.setdefault(attempt.builder, attempt)
        return list(best.values())

    def _levels(self) -> Iterator[list[Attempt]]:
        latest = {builder: self._first(builder) for builder in self._builders}
        yield list(latest.values())
        if self._builders[0].case.inputs.fixed_layout:
            return
        nearest = [min(each.assessment.shortfall for each in latest.values())]
        for above, share in pairwise(_LADDER):
            if len(nearest) > 2 and nearest[-1] > max(_HOPELESS, 0.85 * nearest[-3]):
                return
            # A size whose bags already lay at their least spacing has nothing more to give.
            left = [
                each for each in latest.values() if each.builder.least_pitch_m < _pitch_m(above)
            ]
            level = [self._closer(each, share) for each in sorted(left, key=_rank)[:_SIZES_AT_ONCE]]
            latest |= {attempt.builder: attempt for attempt in level}
            nearest.append(min([nearest[-1], *(each.assessment.shortfall for each in level)]))
            yield level

    def _last_try(self) -> Iterator[list[Attempt]]:
        """A near miss may pass at a height between those that were tried."""
        best = min(self._attempts.values(), key=_rank)
        if best.assessment.shortfall < _NEAR_MISS:
            yield [self.tuned(best.builder, best.recipe, 4, until_even=True)]

    def _first(self, builder: LayoutBuilder) -> Attempt:
        gap_m = builder.least_gap_m
        if builder.height_is_free:
            gap_m = max(gap_m, round(_FIRST_GAP * builder.lanes.diameter_m, 2))
        fixed = builder.case.inputs.fixed_layout
        return self.tuned(
            builder, Recipe(gap_m) if fixed else _spaced(builder, Recipe(gap_m), 1.0), 2
        )

    def _closer(self, attempt: Attempt, share: float) -> Attempt:
        builder, recipe = attempt.builder, _spaced(attempt.builder, attempt.recipe, share)
        if recipe.ahead > 1:
            tapers = (replace(recipe, tapered=tapered) for tapered in (False, True))
            recipe = min((self._try(builder, each) for each in tapers), key=_rank).recipe
        return self.tuned(builder, recipe, 3)

    def _thin_out(self, attempt: Attempt) -> Attempt:
        builder = attempt.builder
        if builder.case.inputs.fixed_layout:
            return attempt

        def shorter(recipe: Recipe, ahead: int) -> Recipe:
            return replace(recipe, ahead=ahead)

        def wider(recipe: Recipe, ahead: int) -> Recipe:
            return _waiting(builder, replace(recipe, tapered=True), ahead)

        def sparser(recipe: Recipe, rows: int) -> Recipe:
            if builder.case.inputs.tethered:
                return replace(recipe, rows=rows)
            return _waiting(builder, replace(recipe, rows=rows), recipe.ahead)

        fewest = min(builder.fewest_rows(bag, attempt.recipe.gap_m) for bag in builder.bags)
        attempt = self._fewest(attempt, shorter, 0, attempt.recipe.ahead, runs=1)
        attempt = self._fewest(attempt, sparser, fewest, attempt.recipe.rows, runs=2)
        widest = math.ceil(attempt.recipe.ahead * attempt.recipe.pitch_m / _pitch_m(1.0) - 1e-9)
        return self._fewest(attempt, wider, widest, attempt.recipe.ahead, runs=2)

    def _fewest(
        self,
        passing: Attempt,
        change: Callable[[Recipe, int], Recipe],
        low: int,
        high: int,
        runs: int,
    ) -> Attempt:
        """The least number from low to high that passes; one fewer is tried before bisecting."""
        number = high - 1
        while low < high:
            attempt = self.tuned(passing.builder, change(passing.recipe, number), runs)
            if attempt.assessment.sound:
                passing, high = attempt, number
            else:
                low = number + 1
            number = (low + high) // 2
        return passing

    def tuned(
        self, builder: LayoutBuilder, recipe: Recipe, runs: int, until_even: bool = False
    ) -> Attempt:
        """The best of a few heights, moving toward even margins of pressure and clearance."""
        tried = [self._try(builder, recipe)]
        diameter_m = builder.lanes.diameter_m
        stride_m = (0.04 if until_even else 0.1) * diameter_m
        while len(tried) < runs and builder.height_is_free:
            last = tried[-1]
            # Where both limits fail, no height mends one without worsening the other.
            if (last.assessment.sound and not until_even) or max(_margins(last.assessment)) < 0:
                break
            if len(tried) > 1 and _wants_air(last.assessment) != _wants_air(tried[-2].assessment):
                stride_m /= 2
            gap_m = last.recipe.gap_m + (stride_m if _wants_air(last.assessment) else -stride_m)
            gap_m = round(min(max(gap_m, builder.least_gap_m), HIGHEST_GAP * diameter_m), 2)
            if gap_m == last.recipe.gap_m:
                break
            tried.append(self._try(builder, _kept_dry(builder, replace(recipe, gap_m=gap_m))))
        return min(tried, key=lambda each: (not each.assessment.sound, _rank(each)))

    def _try(self, builder: LayoutBuilder, recipe: Recipe) -> Attempt:
        if (builder, recipe) not in self._attempts:
            size = f"{builder.lanes.diameter_m:g} m bags"
            self._progress(f"Planning: layout {len(self._attempts) + 1}, {size}")
            self._attempts[builder, recipe] = Attempt(builder, recipe, builder.best(recipe))
        return self._attempts[builder, recipe]


def relaid(builder: LayoutBuilder, recipe: Recipe) -> Recipe:
    """The recipe with its waiting rows spread over all the room that this case has for them."""
    if builder.case.inputs.fixed_layout:
        return recipe
    return _waiting(builder, recipe, math.ceil(max(builder.reach_m(recipe), 0.0) / recipe.pitch_m))


def _in_full(builder: LayoutBuilder, layout: Layout) -> Assessment:
    mechanics = Mechanics.of(builder.case, layout)
    assessments = (Assessment(bag, builder.rules[bag], mechanics) for bag in builder.bags)
    return min(assessments, key=lambda each: each.rank)


def _rank(attempt: Attempt) -> tuple[float, ...]:
    return *attempt.assessment.rank, -min(_margins(attempt.assessment))


def _pitch_m(share: float) -> float:
    return 2 * MAX_SPACING_M * share


def _margins(assessment: Assessment) -> tuple[float, float]:
    """Of pressure, and of what more air mends: clearance, and a lack of roll stiffness."""
    checks = assessment.physical_checks
    rolls = [check for check in checks if check.failed and check.name in _ROLL_ON_BAGS]
    clearances = [check for check in checks if "clearance" in check.name.lower()]
    return (
        min(margin(check) for check in checks if check.unit == "kPa"),
        min(map(margin, (*clearances, *rolls))),
    )


def _wants_air(assessment: Assessment) -> bool:
    pressure, clearance = _margins(assessment)
    return clearance < pressure


def _spaced(builder: LayoutBuilder, recipe: Recipe, share: float) -> Recipe:
    """With rows under the hull and ahead of it at this share of the greatest spacing."""
    survey, pitch_m = builder.survey(recipe.gap_m), max(_pitch_m(share), builder.least_pitch_m)
    fewest = min(builder.fewest_rows(bag, recipe.gap_m) for bag in builder.bags)
    by_spacing = math.ceil(2 * np.ptp(survey.x_m[survey.bears]) / pitch_m - 0.02)
    rows = min(max(fewest, by_spacing), survey.most_rows)
    return relaid(builder, replace(recipe, rows=rows, pitch_m=pitch_m))


def _waiting(builder: LayoutBuilder, recipe: Recipe, ahead: int) -> Recipe:
    """With this many waiting rows, as far toward the last place for them as they may spread."""
    reach_m = max(builder.reach_m(recipe), 0.0)
    ahead = min(ahead, math.floor(reach_m / builder.least_pitch_m))
    pitch_m = min(reach_m / ahead, _pitch_m(1.0)) if ahead else recipe.pitch_m
    return replace(recipe, ahead=ahead, pitch_m=pitch_m)


def _kept_dry(builder: LayoutBuilder, recipe: Recipe) -> Recipe:
    """Another height moves the rows a little; the last one must stay within reach."""
    beyond = (
        recipe.ahead
        and recipe.ahead * recipe.pitch_m > builder.reach_m(recipe) - builder.least_pitch_m / 2
    )
    return _waiting(builder, recipe, recipe.ahead) if beyond else recipe
