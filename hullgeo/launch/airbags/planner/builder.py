"""Makes layouts of one size of bag, and tries them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.hydrostatics.equilibrium import level_draft_m
from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.clearance import Underside
from hullgeo.launch.airbags.model.lanes import Lanes, lanes_for, rule_for, rule_gap_m
from hullgeo.launch.airbags.model.layout import Layout, filled
from hullgeo.launch.airbags.model.positions import (
    GRID_M,
    UsableBottom,
    in_zone,
    tiling,
    usable_bottom,
)
from hullgeo.launch.airbags.model.rule import LINE_GAP_M, MAX_SPACING_M, Rule, min_spacing_m

HIGHEST_GAP = 0.75  # of the diameter
# A waiting bag lies this far above the water, so that a small wave does not take it.
_DRY_M = 0.1


@dataclass(frozen=True)
class Recipe:
    """gap_m: the keel above the ramp. rows: under the hull. ahead: rows that wait.

    They wait pitch_m apart on average; if tapered, the last ones lie closest, as those carry
    the overhanging end until the water does. even_air: see `filled`.
    """

    gap_m: float
    rows: int = 0
    ahead: int = 0
    pitch_m: float = 2 * MAX_SPACING_M
    tapered: bool = False
    even_air: bool = True


@dataclass(frozen=True, eq=False)
class LayoutBuilder:
    """bags: the types of this size, cheapest first. A layout behaves the same in all of them."""

    case: Case
    lanes: Lanes
    bags: tuple[BagType, ...]
    _surveys: dict[float, UsableBottom] = field(default_factory=dict)
    _tried: dict[Recipe, Mechanics] = field(default_factory=dict)

    @cached_property
    def rules(self) -> dict[BagType, Rule]:
        return {bag: rule_for(self.case, bag, self.lanes) for bag in self.bags}

    @cached_property
    def least_gap_m(self) -> float:
        """The rule's height, or more where that lets a skeg or a fitting clear the ground."""
        case, gap_m = self.case, rule_gap_m(self.case, self.lanes.diameter_m)
        gaps = Underside(case).gaps(case.level_pose(gap_m), case.track(0.0)[0].tilt_rad)
        short_m = case.inputs.min_clearance_m + 0.002 - float(gaps.gap_m.min())
        raised_m = math.ceil((gap_m + short_m) * 20) / 20
        free = case.inputs.working_height_m is None and short_m > 0
        return raised_m if free and raised_m <= HIGHEST_GAP * self.lanes.diameter_m else gap_m

    @property
    def height_is_free(self) -> bool:
        inputs = self.case.inputs
        fills = (inputs.fill_pressure_kpa, *(bag.fill_pressure_kpa for bag in inputs.bags))
        return inputs.working_height_m is None and all(fill is None for fill in fills)

    @property
    def least_pitch_m(self) -> float:
        """Of waiting bags, which close up to half their distance when they are picked up."""
        return 2 * min_spacing_m(self.lanes.diameter_m)

    @cached_property
    def _draft_m(self) -> float:
        body = self.case.body
        return level_draft_m(body.hull, body.weight.mass_t, body.density_t_m3)

    def survey(self, gap_m: float) -> UsableBottom:
        if gap_m not in self._surveys:
            self._surveys[gap_m] = usable_bottom(self.case, self.lanes, gap_m)
        return self._surveys[gap_m]

    def fewest_rows(self, bag: BagType, gap_m: float) -> int:
        survey = self.survey(gap_m)
        by_rule = math.ceil(self.rules[bag].count / self.lanes.abreast)
        return min(max(by_rule, survey.fewest_rows), survey.most_rows)

    def assessments(self, recipe: Recipe) -> list[Assessment]:
        """The recipe in each type, in quick steps."""
        if recipe not in self._tried:
            self._tried[recipe] = Mechanics.of(self.case, self.layout(recipe), quick=True)
        return [Assessment(bag, self.rules[bag], self._tried[recipe]) for bag in self.bags]

    def best(self, recipe: Recipe) -> Assessment:
        return min(self.assessments(recipe), key=lambda assessment: assessment.rank)

    def layout(self, recipe: Recipe) -> Layout:
        case, inputs, lanes = self.case, self.case.inputs, self.lanes
        if inputs.bags:
            bags = sorted(inputs.bags, key=lambda bag: (bag.x_m, -bag.y_m))
            x_m, y_m = np.array([(bag.x_m, bag.y_m) for bag in bags]).T
            own = [bag.fill_pressure_kpa for bag in bags]
        else:
            x_m, y_m = lanes.place(np.array(inputs.positions_m or self._rows_m(recipe)))
            own = [None] * len(x_m)
        fills = [inputs.fill_pressure_kpa if fill is None else fill for fill in own]
        fill_kpa = np.array([fill or 0.0 for fill in fills])
        layout = Layout(lanes.diameter_m, lanes.length_m, lanes.arrangement, x_m, y_m, fill_kpa)
        if None not in fills:
            return layout
        return filled(case, layout, case.level_pose(recipe.gap_m), even_air=recipe.even_air)

    def reach_m(self, recipe: Recipe) -> float:
        """The length of ramp that bags may wait on, beyond the rows under the hull."""
        case, ground = self.case, self.case.ground
        # Tethered bags are of use only as deep as the ship goes.
        above_m = -self._draft_m if case.inputs.tethered else _DRY_M
        edge_m = ground.water_edge_m((case.body.water_level_m or 0.0) + above_m)
        last_m = ground.end_m - min_spacing_m(self.lanes.diameter_m)
        return min(last_m, math.inf if edge_m is None else edge_m) - self._handover(recipe)[0]

    def _under_hull_m(self, recipe: Recipe) -> Floats:
        """Within the spacing L/(N − 1) of every type whose count these rows meet."""
        count = recipe.rows * self.lanes.abreast
        limits_m = [rule.max_spacing_m for rule in self.rules.values() if rule.count <= count]
        return self.survey(recipe.gap_m).rows_m(recipe.rows, min(limits_m, default=MAX_SPACING_M))

    def _handover(self, recipe: Recipe) -> tuple[float, float]:
        """Where the seaward row would have waited to be where it is, and where bags are met."""
        case, survey = self.case, self.survey(recipe.gap_m)
        first_m = float(case.along_m(self._under_hull_m(recipe)).max())
        met_m = float(case.along_m(survey.x_m[survey.area_m2 > 0]).max())
        return 2 * first_m - met_m, met_m

    def _rows_m(self, recipe: Recipe) -> list[float]:
        rows_m = self._under_hull_m(recipe).tolist()
        if not recipe.ahead:
            return rows_m
        case, (along_m, met_m) = self.case, self._handover(recipe)
        last_m = along_m + self.reach_m(recipe)
        shares = np.geomspace(3.0 if recipe.tapered else 1.0, 1.0, recipe.ahead)
        span_m = recipe.ahead * recipe.pitch_m
        for pitch_m in tiling(shares, span_m, self.least_pitch_m, 2 * MAX_SPACING_M):
            along_m = max(along_m + pitch_m, met_m + 0.5)
            while any(
                in_zone(np.array(case.ground.seaward * along_m), zone, self.lanes.diameter_m + 0.2)
                for zone in case.inputs.keep_out
            ):
                along_m += GRID_M
            if along_m <= last_m + 1e-6:
                rows_m.append(round(case.ground.seaward * math.floor(along_m / GRID_M) * GRID_M, 6))
        return rows_m


def builders_for(case: Case, bags: Sequence[BagType]) -> list[LayoutBuilder]:
    """One for each size that can lie under this hull, the largest first."""
    sizes: dict[Lanes, list[BagType]] = {}
    for bag in sorted(bags, key=lambda bag: (-bag.diameter_m, bag.fabric)):
        sizes.setdefault(_as_given(case, bag), []).append(bag)
    builders = [LayoutBuilder(case, lanes, tuple(types)) for lanes, types in sizes.items()]
    if not case.inputs.fixed_layout:
        builders = [
            builder for builder in builders if builder.survey(builder.least_gap_m).most_rows >= 2
        ]
    if not builders:
        raise InputError(
            "[airbags]",
            f"there is no room for two rows of bags under this hull, {case.body.hull.length_m:.1f} "
            "m long, outside its blocks and keep-out zones",
            "Check the hull's units, blocks_m and keep_out, or use smaller bags.",
        )
    return builders


def _as_given(case: Case, bag: BagType) -> Lanes:
    """The lanes, fitted to a layout that is given bag by bag."""
    lanes, bags = lanes_for(case, bag), case.inputs.bags
    if not bags:
        return lanes
    offset_m = float(np.median([abs(each.y_m) for each in bags]))
    apart_m = [
        abs(one.y_m - other.y_m)
        for one, other in combinations(bags, 2)
        if abs(one.x_m - other.x_m) < lanes.diameter_m and one.y_m != other.y_m
    ]
    if apart_m and not (bag.length_m or case.inputs.length_m):
        fits_m = max(math.floor(min(apart_m) - LINE_GAP_M + 1e-6), case.inputs.shortest_m)
        lanes = replace(lanes, length_m=min(lanes.length_m, float(fits_m)))
    abreast = apart_m or 2 * offset_m >= lanes.length_m + LINE_GAP_M - 1e-6
    arrangement = "two-line" if abreast else "staggered" if offset_m > 0 else "linear"
    return replace(lanes, arrangement=arrangement, offset_m=offset_m)
