"""Makes layouts from one size of bag, or from one pool of the yard's stock."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.hydrostatics.equilibrium import level_draft_m
from hullgeo.launch.airbags.checks.at_rest import in_lane_of
from hullgeo.launch.airbags.checks.in_run import stands_out
from hullgeo.launch.airbags.inputs import Hold
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.given import given_layout, given_rules
from hullgeo.launch.airbags.model.lanes import Lanes, lanes_for, rule_for, rule_gap_m
from hullgeo.launch.airbags.model.layout import MIN_WAITING_KPA, Layout, filled
from hullgeo.launch.airbags.model.positions import (
    GRID_M,
    UsableBottom,
    in_zone,
    tiling,
    usable_bottom,
)
from hullgeo.launch.airbags.model.rule import MAX_SPACING_M, Rule, min_spacing_m

MAX_GAP = 0.75  # of the diameter
# A waiting bag lies this far above the water, so that a small wave does not take it.
_DRY_M = 0.1
_JUST_DRY_M = 0.01  # at the top of the band of tide
_SURVEY_STEP = 0.2  # of the diameter: heights this close share their rows
# A flat bag is inflated once a fitting is this far beyond it.
_PAST_FITTING_M = 0.5


@dataclass(frozen=True)
class Recipe:
    """gap_m: the keel above the ramp. rows: under the hull. ahead: rows that wait.

    They wait pitch_m apart on average; if tapered, the last ones lie closest, as those carry
    the overhanging end until the water does. even_air: see `filled`. trim_rad: see `level_pose`.
    hold: a stop for the tide. rise_m: waiting bags stay dry with this much more water at release.
    more_air_kpa: added to the waiting rows' fills, from the first that is picked up to the last.
    """

    gap_m: float
    rows: int = 0
    ahead: int = 0
    pitch_m: float = 2 * MAX_SPACING_M
    tapered: bool = False
    even_air: bool = True
    trim_rad: float = 0.0
    hold: Hold | None = None
    rise_m: float = 0.0
    more_air_kpa: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class LayoutBuilder:
    """bags: the types of this size, cheapest first. A layout behaves the same in all of them.

    pool: lots of the stock that may be used together, largest first.
    """

    case: Case
    lanes: Lanes
    bags: tuple[BagType, ...]
    pool: tuple[BagType, ...] = ()
    _surveys: dict[float, UsableBottom] = field(default_factory=dict, init=False)

    @cached_property
    def mixes_sizes(self) -> bool:
        return len({(lot.diameter_m, lot.length_m) for lot in self.pool}) > 1

    @cached_property
    def is_usual(self) -> bool:
        """Its arrangement is the standard's for this beam and this bag."""
        return self.lanes.arrangement == lanes_for(self.case, self.bags[0]).arrangement

    @cached_property
    def supplies(self) -> tuple[tuple[BagType, ...], ...]:
        """Each choice of one type, or of the pool."""
        singles = () if self.mixes_sizes else tuple((bag,) for bag in self.bags)
        return (*singles, self.pool) if self.pool else singles

    @cached_property
    def rules(self) -> dict[BagType, Rule]:
        return {
            bag: rule_for(self.case, bag, self._lanes_of(bag)) for bag in (*self.bags, *self.pool)
        }

    def rule_of(self, lots: Sequence[BagType]) -> Rule:
        """That of the weakest kind under the hull."""
        rules = given_rules(self.case, self.lanes, self.bags[-1], [self.rules[lot] for lot in lots])
        return max(rules, key=lambda rule: rule.count_exact)

    @cached_property
    def max_gap_m(self) -> float:
        return MAX_GAP * min(bag.diameter_m for bag in (*self.bags, *self.pool))

    @cached_property
    def min_gap_m(self) -> float:
        """The rule's height, or more where that lets a skeg or a fitting clear the ground."""
        case, gap_m = self.case, rule_gap_m(self.case, self.lanes.diameter_m)
        low = case.underside.lowest(case.level_pose(gap_m), case.track(0.0)[0].tilt_rad)
        short_m = case.inputs.min_clearance_m + 0.002 - low.clearance_m
        raised_m = math.ceil((gap_m + short_m) * 20) / 20
        free = case.inputs.working_height_m is None and short_m > 0
        return raised_m if free and raised_m <= self.max_gap_m else gap_m

    @property
    def air_is_free(self) -> bool:
        inputs = self.case.inputs
        laid = [
            bag for bag in inputs.bags if bag.inflate_at_m is None and self.case.covers(bag.x_m)
        ]
        return inputs.fill_pressure_kpa is None and not (laid and all(bag.has_air for bag in laid))

    @property
    def height_is_free(self) -> bool:
        return self.case.inputs.working_height_m is None and self.air_is_free

    @property
    def min_pitch_m(self) -> float:
        """Of waiting bags, which close up to half their distance when they are picked up."""
        return 2 * min_spacing_m(self.lanes.diameter_m)

    @property
    def max_spacing_m(self) -> float:
        if self.case.waives("max_spacing"):
            return max(self.case.body.hull.length_m / 4, MAX_SPACING_M)
        return MAX_SPACING_M

    def survey(self, gap_m: float) -> UsableBottom:
        step_m = _SURVEY_STEP * self.lanes.diameter_m
        gap_m = self.min_gap_m + round((gap_m - self.min_gap_m) / step_m) * step_m
        if gap_m not in self._surveys:
            self._surveys[gap_m] = usable_bottom(self.case, self.lanes, gap_m)
        return self._surveys[gap_m]

    def fewest_rows(self, bag: BagType, gap_m: float, mass_factor: float = 1.0) -> int:
        case, survey = self.case, self.survey(gap_m)
        count: float = self.rules[bag].for_mass_times(mass_factor, case.inputs.n1).count
        if case.waives("bag_count"):
            rule = self.rules[bag]
            count = mass_factor * case.body.weight_kn / (rule.bearing_kn_m * rule.contact_length_m)
        return min(max(math.ceil(count / self.lanes.abreast), survey.fewest_rows), survey.most_rows)

    def layout(self, recipe: Recipe) -> Layout:
        case, inputs, lanes = self.case, self.case.inputs, self.lanes
        pose = case.level_pose(recipe.gap_m, recipe.trim_rad)
        if inputs.bags:
            layout = given_layout(case, lanes, self.bags[-1], pose, even_air=recipe.even_air)
            return replace(layout, holds=self._holds(recipe))
        rows_m = np.sort(inputs.positions_m or self._rows_m(recipe))
        x_m, y_m = lanes.place(rows_m)
        fill_kpa = np.full(len(x_m), inputs.fill_pressure_kpa or 0.0)
        layout = Layout(lanes.diameter_m, lanes.length_m, lanes.arrangement, x_m, y_m, fill_kpa)
        if self.mixes_sizes:
            layout = self._mixed(layout, rows_m)
        if inputs.fill_pressure_kpa is None:
            layout = filled(case, layout, pose, even_air=recipe.even_air)
        if recipe.more_air_kpa and len(waiting := self.waiting_rows(layout, recipe)):
            shares = np.linspace(0, 1, len(recipe.more_air_kpa))
            more_kpa = np.interp(
                np.linspace(0, 1, len(waiting)), shares, recipe.more_air_kpa
            ).round()
            layout.fill_kpa[waiting] = np.maximum(
                layout.fill_kpa[waiting] + more_kpa[:, None], MIN_WAITING_KPA
            )
        flat = {} if inputs.fixed_layout else self._flat(layout, recipe)
        return replace(layout, holds=self._holds(recipe), flat=flat)

    def waiting_rows(self, layout: Layout, recipe: Recipe) -> Ints:
        """The bags of each row that waits, in the order in which she picks them up."""
        rows = np.arange(len(layout)).reshape(-1, self.lanes.abreast)[
            :: int(self.case.ground.seaward)
        ]
        return rows[len(self._under_hull_m(recipe)) :]

    def reach_m(self, recipe: Recipe) -> float:
        """The length of ramp that bags may wait on, beyond the rows under the hull."""
        case, ground = self.case, self.case.ground
        if case.ramp is None:
            return 0.0
        handover_m, met_m = self._handover(recipe)
        tides = [(-math.inf, case.body.water_level_m or 0.0)]
        tides += [
            (h.travel_m, h.water_level_m)
            for h in self._holds(recipe)
            if h.water_level_m is not None
        ]
        last_m = ground.end_m - min_spacing_m(self.lanes.diameter_m)
        for travel_m, level_m in tides:
            # Tethered bags are of use only as deep as the ship goes.
            rise_m = recipe.rise_m + _JUST_DRY_M if (travel_m, level_m) == tides[-1] else 0.0
            above_m = -self._draft_m if case.inputs.tethered else max(_DRY_M, rise_m)
            edge_m = ground.water_edge_m(level_m + above_m)
            if edge_m is not None:
                # A bag that the hull has picked up by then may go under.
                last_m = min(last_m, max(edge_m, travel_m + met_m - self.lanes.diameter_m))
        return last_m - handover_m

    def met_m(self, recipe: Recipe) -> float:
        """`along` at the start of the place where the hull meets a waiting bag."""
        survey = self.survey(recipe.gap_m)
        return float(self.case.along_m(survey.x_m[survey.bears]).max())

    @cached_property
    def _draft_m(self) -> float:
        body = self.case.body
        return level_draft_m(body.hull, body.weight.mass_t, body.density_t_m3)

    def _lanes_of(self, bag: BagType) -> Lanes:
        return lanes_for(self.case, bag, self.lanes.arrangement) if self.mixes_sizes else self.lanes

    def _holds(self, recipe: Recipe) -> tuple[Hold, ...]:
        given = self.case.ramp.holds if self.case.ramp else ()
        return (*given, recipe.hold) if recipe.hold else given

    def _under_hull_m(self, recipe: Recipe) -> Floats:
        """Within the spacing L/(N − 1) of every type whose count these rows meet."""
        count = recipe.rows * self.lanes.abreast
        limits_m = [rule.max_spacing_m for rule in self.rules.values() if rule.count <= count]
        if self.case.waives("max_spacing"):
            limits_m = []
        return self.survey(recipe.gap_m).rows_m(
            recipe.rows, min(limits_m, default=self.max_spacing_m)
        )

    def _handover(self, recipe: Recipe) -> tuple[float, float]:
        """Where the seaward row would have waited to be where it is, and where bags are met."""
        case, survey = self.case, self.survey(recipe.gap_m)
        first_m = float(case.along_m(self._under_hull_m(recipe)).max())
        met_m = float(case.along_m(survey.x_m[survey.area_m2 > 0]).max())
        return 2 * first_m - met_m, met_m

    def _rows_m(self, recipe: Recipe) -> list[float]:
        rows_m: list[float] = self._under_hull_m(recipe).tolist()
        if not recipe.ahead:
            return rows_m
        case, (along_m, met_m) = self.case, self._handover(recipe)
        last_m = along_m + self.reach_m(recipe)
        shares = np.geomspace(3.0 if recipe.tapered else 1.0, 1.0, recipe.ahead)
        span_m = recipe.ahead * recipe.pitch_m
        for pitch_m in tiling(shares, span_m, self.min_pitch_m, 2 * self.max_spacing_m):
            along_m = max(along_m + pitch_m, met_m + 0.5)
            while any(
                in_zone(np.array(case.ground.seaward * along_m), zone, self.lanes.diameter_m + 0.2)
                for zone in case.inputs.keep_out
            ):
                along_m += GRID_M
            if along_m <= last_m + 1e-6:
                rows_m.append(round(case.ground.seaward * math.floor(along_m / GRID_M) * GRID_M, 6))
        return rows_m

    def _mixed(self, layout: Layout, rows_m: Floats) -> Layout:
        """The largest bags go to the ends, which work hardest. Rows beyond the stock are reused."""
        abreast, owned = self.lanes.abreast, dict[tuple[float, float], list[BagType]]()
        for lot in self.pool:
            owned.setdefault((lot.diameter_m, lot.length_m or 0.0), []).append(lot)
        queue = [
            lots[0]
            for lots in owned.values()
            for _ in range(sum(lot.stock or 0 for lot in lots) // abreast)
        ]
        order = np.argsort(-np.abs(rows_m - self.case.midship_m), kind="stable")
        if len(order) > len(queue):
            order = order[
                np.argsort([not self.case.covers(x_m) for x_m in rows_m[order]], kind="stable")
            ]
        sizes_m, y_m = np.empty((len(layout), 2)), layout.y_m.copy()
        for rank, row in enumerate(order.tolist()):
            lanes = self._lanes_of(queue[rank] if rank < len(queue) else self.pool[0])
            bags = slice(row * abreast, (row + 1) * abreast)
            sizes_m[bags], y_m[bags] = (
                (lanes.diameter_m, lanes.length_m),
                np.sign(y_m[bags]) * lanes.offset_m,
            )
        diameter_m, length_m = sizes_m.max(axis=0).tolist()
        return replace(layout, diameter_m=diameter_m, length_m=length_m, sizes_m=sizes_m, y_m=y_m)

    def _flat(self, layout: Layout, recipe: Recipe) -> dict[int, tuple[float, float | None]]:
        """Waiting bags that a low fitting has to pass over lie flat until it has."""
        case, flat = self.case, dict[int, tuple[float, float | None]]()
        along_m, radius_m = case.along_m(layout.x_m), layout.diameters_m / 2
        for zone in case.inputs.keep_out if case.ramp else ():
            if (
                not stands_out(case, zone)
                or (zone.lowest_m or 0.0) - case.keel_m + recipe.gap_m / 2 > layout.diameter_m
            ):
                continue
            behind_m = along_m - case.along_m(np.array([zone.from_m, zone.to_m])).min()
            for bag in np.flatnonzero(
                (behind_m > 0) & in_lane_of(layout, case.inputs, zone.y_m)
            ).tolist():
                at_m = math.ceil(2 * (behind_m[bag] + radius_m[bag] + _PAST_FITTING_M)) / 2
                if case.along_m(layout.x_m)[bag] > self._handover(recipe)[1]:
                    flat[bag] = (max(at_m, flat.get(bag, (0.0,))[0]), None)
        return flat
