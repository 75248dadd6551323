"""The search for the fewest bags that haul her out, with the standard margins if they can be had.

Each size gets more and more rows, at a few heights. Seaward of the berth's rows come as many more
as she can use on the way up; the first of those are then left out again as far as she allows.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks.grading import CLEARANCE_KEYS, PRESSURE_KEYS, margin
from hullgeo.launch.airbags.haul.assessing import HaulAssessment, HaulMechanics
from hullgeo.launch.airbags.haul.course import Course
from hullgeo.launch.airbags.haul.margins import lacking
from hullgeo.launch.airbags.haul.rows import exit_m
from hullgeo.launch.airbags.haul.sequence import courses, landing
from hullgeo.launch.airbags.inputs import MAX_BAGS
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.positions import GRID_M
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, Recipe
from hullgeo.launch.airbags.planner.margins import MASS_FACTOR
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.progress import Progress

# The keel's first height at the berth, and the step to others, as shares of the diameter.
_FIRST_GAP, _GAP_STEP = 0.4, 0.1
# Where more bags are not to be had, firmer early ones hold up the overhanging end, and she
# may lie a little below the rule's height.
_EARLY_AIR_STEPS = (-0.05, 0.05, 0.1)
_GAP_BELOW_RULE = 0.05
_SIZES_KEPT = 2
_ROWS_GROWTH = 0.12
# The search ends after this many more rows have brought it no nearer.
_PATIENCE, _NEARER = 2, 0.9
_CONFIRMED = 3


@dataclass(frozen=True)
class HaulRecipe(Recipe):
    """early_air: the rows that pass right under her hold this many times the usual air."""

    early_air: float = 1.0


@dataclass(frozen=True, eq=False)
class Attempt:
    builder: LayoutBuilder
    recipe: HaulRecipe
    supplies: Sequence[HaulAssessment]

    @property
    def plain(self) -> HaulAssessment:
        """In the supply that is best by the checks alone."""
        return self.supplies[0]

    @property
    def assessment(self) -> HaulAssessment:
        return self._chosen[0]

    @property
    def lacks(self) -> tuple[str, ...]:
        """The standard margins that a passing haul does not have."""
        return self._chosen[1]

    @cached_property
    def _chosen(self) -> tuple[HaulAssessment, tuple[str, ...]]:
        """A stronger type of the same size may have margins that the cheapest lacks."""
        inputs = self.builder.case.inputs
        if inputs.margin == "none" or not self.plain.passes:
            return self.plain, ()
        free, found = inputs.diameter_m is None and not inputs.fixed_layout, []
        for each in (each for each in self.supplies if each.passes):
            found.append((each, tuple(lacking(each, diameter_is_free=free))))
            if not found[-1][1]:
                break
        return min(found, key=lambda pair: len(pair[1]))

    @property
    def is_sound(self) -> bool:
        return self.assessment.passes and not self.lacks

    @property
    def rank(self) -> tuple[float, int, int, float]:
        shortfall, needed, fabric = self.assessment.rank
        return shortfall, len(self.lacks), needed, fabric


class HaulPlanner:
    def __init__(self, builders: Sequence[LayoutBuilder], progress: Progress) -> None:
        self._builders, self._progress, self.case = builders, progress, builders[0].case
        self._tried: dict[tuple[LayoutBuilder, HaulRecipe], Attempt] = {}
        self._landed = landing(self.case, builders[0].layout(self._first(builders[0])))

    @property
    def attempts(self) -> list[Attempt]:
        return list(self._tried.values())

    def plan(self) -> Attempt:
        """The best haul, solved in the user's steps; or else the nearest miss."""
        first, *others = self._builders
        fixed = self.case.inputs.fixed_layout
        if fixed and not (others or first.height_is_free):
            return self._confirmed(first, HaulRecipe(first.min_gap_m), None)
        ranked, confirmed = self._search(), []
        for attempt in ranked[:_CONFIRMED]:
            lean = attempt if fixed or not attempt.assessment.passes else self._trimmed(attempt)
            for each in dict.fromkeys((lean, attempt)):
                confirmed.append(self._confirmed(each.builder, each.recipe, each.assessment.layout))
                if confirmed[-1].rank[:2] <= attempt.rank[:2] or not attempt.assessment.passes:
                    return confirmed[-1]
        return min(confirmed, key=lambda each: each.rank)

    def tried(self, recipe: HaulRecipe) -> HaulAssessment:
        """One recipe in the first size, by the checks alone."""
        return self._try([(self._builders[0], recipe)])[0].plain

    def _search(self) -> list[Attempt]:
        screened = self._try([(builder, self._first(builder)) for builder in self._builders])
        screened.sort(key=lambda each: each.plain.rank)
        sizes = {each.builder: each.recipe for each in screened[:_SIZES_KEPT]}
        best: list[Attempt] = []
        while sizes and not (len(best) > _PATIENCE and _no_nearer(best[-1], best[-1 - _PATIENCE])):
            level = self._try([each for size in sizes.items() for each in self._heights(*size)])
            found = _best([*best[-1:], *level])
            best.append(found)
            sizes = dict(self._larger(level, found))
        others = sorted(self.attempts, key=lambda e: (*e.plain.rank[:2], -_spare(e.plain)))
        needed = best[-1].assessment.needed
        return [best[-1], *(e for e in others if e is not best[-1] and e.plain.needed >= needed)]

    def _first(self, builder: LayoutBuilder) -> HaulRecipe:
        gap_m = self._gap_m(builder, _FIRST_GAP * builder.lanes.diameter_m)
        if self.case.inputs.fixed_layout:
            return HaulRecipe(gap_m)
        factor = MASS_FACTOR if self.case.inputs.margin == "standard" else 1.0
        return HaulRecipe(
            gap_m, min(builder.fewest_rows(bag, gap_m, factor) for bag in builder.bags)
        )

    def _gap_m(self, builder: LayoutBuilder, wanted_m: float) -> float:
        if not builder.height_is_free:
            return builder.min_gap_m
        lower_m = _GAP_BELOW_RULE * builder.lanes.diameter_m * self._stock_is_short
        return round(max(builder.min_gap_m - lower_m, min(wanted_m, builder.max_gap_m)), 2)

    def _heights(
        self, builder: LayoutBuilder, recipe: HaulRecipe
    ) -> Iterator[tuple[LayoutBuilder, HaulRecipe]]:
        step_m = _GAP_STEP * builder.lanes.diameter_m
        for way in (0, -1, 1):
            yield builder, replace(recipe, gap_m=self._gap_m(builder, recipe.gap_m + way * step_m))
        for step in _EARLY_AIR_STEPS if self._stock_is_short else ():
            yield builder, replace(recipe, early_air=round(recipe.early_air + step, 2))

    @property
    def _stock_is_short(self) -> bool:
        """Layouts have been tried from the yard's stock, and none has passed."""
        inputs, tried = self.case.inputs, self.attempts
        passed = any(each.plain.passes for each in tried)
        return bool(inputs.stock and tried) and not (passed or inputs.fixed_layout)

    def _larger(
        self, level: Sequence[Attempt], best: Attempt
    ) -> Iterator[tuple[LayoutBuilder, HaulRecipe]]:
        """Each size at its best height with more rows, while that could still be better."""
        for builder in dict.fromkeys(each.builder for each in level):
            own = (each for each in level if each.builder is builder)
            recipe = min(own, key=lambda each: (each.plain.shortfall, -_spare(each.plain))).recipe
            rows = recipe.rows + max(math.floor(_ROWS_GROWTH * recipe.rows), 1)
            rows = min(rows, builder.survey(recipe.gap_m).most_rows)
            beaten = best.is_sound and rows * builder.lanes.abreast >= best.plain.needed
            stock = max(sum(lot.stock or math.inf for lot in lots) for lots in builder.supplies)
            rows = min(rows, max(int(min(stock, MAX_BAGS)) // builder.lanes.abreast, recipe.rows))
            if self._stock_is_short or not (
                beaten or rows <= recipe.rows or self.case.inputs.fixed_layout
            ):
                yield builder, replace(recipe, rows=rows)

    def _try(self, wanted: Sequence[tuple[LayoutBuilder, HaulRecipe]]) -> list[Attempt]:
        if new := [each for each in dict.fromkeys(wanted) if each not in self._tried]:
            self._progress(f"Planning the haul: layout {len(self._tried) + 1}")
            layouts = [self._layout(*each) for each in new]
            for each, attempt in zip(new, self._attempts(new, layouts), strict=True):
                self._tried[each] = attempt
        return [self._tried[each] for each in wanted]

    def _attempts(
        self, tried: Sequence[tuple[LayoutBuilder, HaulRecipe]], layouts: Sequence[Layout]
    ) -> Iterator[Attempt]:
        found = courses([Rolling(self.case, each, coarse=True) for each in layouts], self._landed)
        for (builder, recipe), layout, course in zip(tried, layouts, found, strict=True):
            if not self.case.inputs.fixed_layout and course.arrives:
                used = np.any([position.inside for position in course.positions], axis=0)
                layout, course = layout.only(used), course.only(used)
            yield Attempt(builder, recipe, _assessed(builder, course, layout, coarse=True))

    def _confirmed(
        self, builder: LayoutBuilder, recipe: HaulRecipe, layout: Layout | None
    ) -> Attempt:
        self._progress("Following the haul step by step")
        layout = layout or self._layout(builder, recipe)
        (course,) = courses([Rolling(self.case, layout)], self._landed)
        step_m = self.case.ramp.step_m if self.case.ramp else 1.0
        return Attempt(
            builder, recipe, _assessed(builder, course.refined(step_m), layout, coarse=False)
        )

    def _layout(self, builder: LayoutBuilder, recipe: HaulRecipe) -> Layout:
        layout = replace(builder.layout(recipe), flat={}, holds=())
        return (
            layout
            if self.case.inputs.fixed_layout
            else self._with_early_rows(layout, recipe.early_air)
        )

    def _with_early_rows(self, layout: Layout, air: float) -> Layout:
        """The rows that pass right under her, each where it comes free."""
        case, sign = self.case, -self.case.ground.seaward
        rows_m = np.unique(sign * layout.x_m)
        left_m = exit_m(case, Rolling(case, layout, coarse=True).start, layout.diameter_m)
        pitch_m = float(np.diff(rows_m)[: max(len(rows_m) // 2, 1)].mean())
        # A row further seaward would have to go in beyond the ramp's end, or behind her.
        first_m = min(rows_m[0] - pitch_m, left_m - 3 * GRID_M)
        last_m = max(-case.ends_m[1] - self._landed.travel_m / 2, -case.ground.end_m)
        x_m, y_m, templates = [*layout.x_m], [*layout.y_m], list(range(len(layout)))
        for count, berth_m in enumerate(np.arange(first_m, last_m, -pitch_m).tolist(), start=1):
            place_m = round(2 * berth_m - left_m, 1)
            if -place_m > case.ground.end_m:
                break
            # It is of the size of the last row to go in, whose bags it can then become.
            like = np.flatnonzero(sign * layout.x_m == rows_m[-count % len(rows_m)])
            sides: Floats = layout.y_m[like]
            if len(like) == 1:
                sides = (
                    np.abs(sides)
                    * np.sign(layout.y_m[(sign * layout.x_m).argmin()])
                    * (-1) ** count
                )
            x_m, y_m = [*x_m, *[sign * place_m] * len(like)], [*y_m, *sides]
            templates += like.tolist()
        order = np.lexsort((np.negative(y_m), x_m))
        like, early = np.array(templates)[order], order >= len(layout)
        usual_kpa = round(
            air * float(np.median(layout.fill_kpa) + ATMOSPHERE_KPA) - ATMOSPHERE_KPA, 3
        )
        return replace(
            layout,
            x_m=np.array(x_m)[order],
            y_m=np.array(y_m)[order] + 0.0,
            fill_kpa=np.where(early, usual_kpa, layout.fill_kpa[like]),
            sizes_m=None if layout.sizes_m is None else layout.sizes_m[like],
        )

    def _trimmed(self, attempt: Attempt) -> Attempt:
        """Without the first rows to go in, which lie deepest and furthest under her."""
        layout, start = attempt.assessment.layout, attempt.assessment.run.start
        along_m = self.case.along_m(layout.x_m)
        early_m = np.unique(along_m[start.gap_m >= layout.diameters_m])
        early_m = early_m[early_m > along_m[start.loaded].max()]
        layouts = [layout.only(along_m < from_m) for from_m in early_m.tolist()]
        tried = [(attempt.builder, attempt.recipe)] * len(layouts)
        leaner = self._attempts(tried, layouts) if layouts else ()
        return next((e for e in leaner if e.plain.passes and e.rank <= attempt.rank), attempt)


def _assessed(
    builder: LayoutBuilder, course: Course, layout: Layout, coarse: bool
) -> list[HaulAssessment]:
    """In each supply of bags, the best and cheapest first."""
    mechanics = HaulMechanics.along(course, builder.case, layout, coarse=coarse)
    supplies = (
        HaulAssessment(lots[0], builder.rule_of(lots), mechanics, lots) for lots in builder.supplies
    )
    return sorted(supplies, key=lambda each: each.rank)


def _spare(assessment: HaulAssessment) -> float:
    """The smallest margin of pressure or clearance."""
    keys = PRESSURE_KEYS | CLEARANCE_KEYS
    return min(margin(check) for check in assessment.physical_checks if check.key in keys)


def _best(attempts: Sequence[Attempt]) -> Attempt:
    """Margins take time, so they are found only until an attempt has them all."""
    ranked = sorted(attempts, key=lambda each: each.plain.rank)
    sound = next((each for each in ranked if each.is_sound), None)
    return sound or min(ranked, key=lambda each: each.rank)


def _no_nearer(now: Attempt, earlier: Attempt) -> bool:
    if earlier.plain.passes:
        return len(now.lacks) >= len(earlier.lacks)
    return now.plain.shortfall >= _NEARER * earlier.plain.shortfall
