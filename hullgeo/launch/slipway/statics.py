"""The statics of an end launch: the ship's state at any travel, and the events of the run.

The reaction of the ways is taken as vertical, as in the launching diagrams. Levers are
horizontal distances at the exact angles, so the heights of G and B count.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.launch.defaults import rounded_up
from hullgeo.launch.liquids import pitched, settled, upright_afloat
from hullgeo.launch.slipway.assembly import buoyant_body, launched_weight
from hullgeo.launch.slipway.ways import Ways
from hullgeo.launch.underside import keel_points_m
from hullgeo.roots import minimum, root
from hullgeo.supports.balance import Loads, RigidShip, State, Track, forces
from hullgeo.supports.pose import Pose
from hullgeo.supports.springs import Springs
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Weight, WeightCurve

Phase = Literal["dry", "sliding", "tipping", "bow lifted", "pivoting", "afloat"]

_SQUEEZE_M = 1e-4  # of the pivot under the whole weight
_TRAVEL_TOLERANCE_M = 1e-6
_PEAK_TOLERANCE_M = 0.005
# Nothing acts sideways, so moments may be taken where the solver turns the ship.
_PLUMB = Track(hold_z_m=0.0)
_NOTHING = Loads(*np.empty((4, 0)))


@dataclass(frozen=True, kw_only=True)
class Position:
    """The forces at one travel. Each _x_m is a yard x, landward of the way end.

    buoyancy_t is net of lost_t. lost_x_m is where that loss acts.
    """

    travel_m: float
    phase: Phase
    state: State
    weight_x_m: float
    buoyancy_t: float
    buoyancy_moment_tm: float
    lost_t: float = 0.0
    lost_x_m: float = 0.0

    @property
    def pose(self) -> Pose:
        return self.state.pose

    @property
    def plane(self) -> WaterPlane:
        return self.pose.water_plane(0.0)

    @property
    def weight_t(self) -> float:
        return self.state.body.weight.mass_t

    @property
    def load_t(self) -> float:
        return 0.0 if self.phase == "afloat" else self.weight_t - self.buoyancy_t

    @property
    def anti_tipping_tm(self) -> float:
        """The moment about the way end that keeps the bow down."""
        return self.weight_t * self.weight_x_m - self.buoyancy_moment_tm

    @property
    def reaction_x_m(self) -> float:
        return self.anti_tipping_tm / self.load_t

    def lifting_tm(self, about_x_m: float) -> float:
        """The moment about a point of the ways that raises the stern."""
        return self.anti_tipping_tm - (self.weight_t - self.buoyancy_t) * about_x_m


class Statics:
    """One ship on one set of ways. Each figure is worked out when it is first asked for."""

    def __init__(self, hull: Hull, weight: Weight, ways: Ways, density_t_m3: float) -> None:
        self.hull, self.ship_weight, self.ways = hull, weight, ways
        self.weight = launched_weight(weight, ways, hull)
        self.body = RigidShip(buoyant_body(hull, ways), self.weight, 0.0, density_t_m3)
        self._held: dict[float, Position] = {}

    def changed(self, **keys: float) -> "Statics":
        ways = replace(self.ways, **keys)  # type: ignore[arg-type]
        return Statics(self.hull, self.ship_weight, ways, self.body.density_t_m3)

    @property
    def depth_to_float_off_m(self) -> float:
        """The water over the way end that she needs, rounded up so that it can be typed in."""
        return rounded_up(self.ways.way_end_depth_m + self.drop_m, 0.01)

    def held(self, travel_m: float) -> Position:
        """The ship held down on the ways, whether she would stay there or not."""
        if travel_m not in self._held:
            state = self._unsupported(self.ways.pose(travel_m))
            phase: Phase = "sliding" if state.buoyancy_t else "dry"
            self._held[travel_m] = self._position(travel_m, phase, state, *self._lost(travel_m))
        return self._held[travel_m]

    def at(self, travel_m: float, near: Position | None = None) -> Position | None:
        """The ship in balance; None if she finds none. `near` is a position to start from."""
        if self.float_off_m is not None and travel_m >= self.float_off_m:
            return self._floating(travel_m)
        held = self.held(travel_m)
        aft_m, fore_m = self.ways.contact_m(travel_m)
        if self.stern_lift_m is not None and travel_m > self.stern_lift_m:
            return self._pivoted(held, "pivoting", fore_m, near)
        if held.lifting_tm(self.ways.point(aft_m)[0]) < 0 and travel_m != self.stern_lift_m:
            return self._pivoted(held, "bow lifted" if aft_m else "tipping", aft_m, near)
        return held

    @cached_property
    def floating(self) -> Pose:
        """The ship afloat and upright, with her aft perpendicular over the way end."""
        return upright_afloat(self.body)

    @cached_property
    def drop_m(self) -> float:
        """How far the fore poppet falls off the way end; below zero, the water to spare."""
        return -self.floating.to_yard(*self.ways.poppet_m)[1] - self.ways.way_end_depth_m

    @cached_property
    def float_off_m(self) -> float | None:
        """The travel at which the last load leaves the ways; None if the bow drops."""
        return None if self.drop_m > 0 else _root(self._gap_afloat_m, self.ways.whole_run_m)

    @property
    def last_contact_m(self) -> float:
        return self.ways.whole_run_m if self.float_off_m is None else self.float_off_m

    @cached_property
    def stern_lift_m(self) -> float | None:
        """None if the bow lifts first, or if she is still tipped when she leaves the ways."""

        def lifting_tm(travel_m: float) -> float:
            poppet_x_m = self.ways.point(self.ways.contact_m(travel_m)[1])[0]
            return self.held(travel_m).lifting_tm(poppet_x_m)

        if lifting_tm(self.last_contact_m) <= 0:
            return None
        travel_m = _root(lifting_tm, self.last_contact_m)
        return travel_m if self.held(travel_m).load_t > 0 else None

    @cached_property
    def bow_lift_m(self) -> float | None:
        """Where a ship that floats more by the stern than her ways slope turns on their heel."""

        def rising_tm(travel_m: float) -> float:
            return -self.held(travel_m).lifting_tm(
                self.ways.point(self.ways.contact_m(travel_m)[0])[0]
            )

        until_m = min(self.last_contact_m, self.ways.run_to_way_end_m)
        if self.stern_lift_m is not None and self.stern_lift_m <= until_m:
            return None
        return _root(rising_tm, until_m) if rising_tm(until_m) > 0 else None

    @cached_property
    def sliding_until_m(self) -> float:
        """The end of the part of the run in which the ship could tip."""
        if self.stern_lift_m is not None:
            return self.stern_lift_m
        if self.bow_lift_m is not None and self.last_contact_m <= self.ways.run_to_way_end_m:
            return self.bow_lift_m
        return self.last_contact_m

    @property
    def poppet_load_t(self) -> float | None:
        """At stern lift, where it is highest."""
        return None if self.stern_lift_m is None else self.held(self.stern_lift_m).load_t

    @property
    def worst_poppet_load_t(self) -> float | None:
        """The load at stern lift, as if every poppet bore as much as the most loaded one."""
        if self.stern_lift_m is None:
            return None
        lift = self.held(self.stern_lift_m)
        return lift.load_t * self.worst_way(lift)

    @property
    def way_end_pressure_t_m2(self) -> float | None:
        return None if self.way_end_peak is None else self.pressures_t_m2(self.way_end_peak)[0]

    @cached_property
    def critical(self) -> Position:
        """The ship on the ways where the moment against tipping is lowest."""
        return self.held(_least(lambda s: self.held(s).anti_tipping_tm, 0.0, self.sliding_until_m))

    @property
    def tips(self) -> bool:
        return bool(self.critical.anti_tipping_tm < 0)

    @cached_property
    def way_end_peak(self) -> Position | None:
        """Where the way end is pressed hardest; None if she tips or never overhangs it."""
        start_m = self.ways.run_to_way_end_m
        if self.tips or self.sliding_until_m <= start_m:
            return None

        def relief(travel_m: float) -> float:
            # Unlike the pressure, this stays finite under a point load.
            return 1 / (1 + self.pressures_t_m2(self.held(travel_m))[0])

        return self.held(_least(relief, start_m, self.sliding_until_m))

    def reaction_m(self, position: Position) -> tuple[float, float]:
        """Where the ways' reaction meets the sliding surface, in ship axes."""
        (aft_m, aft_z_m), (fore_m, fore_z_m) = self.ways.heel_m, self.ways.poppet_m
        aft_x_m = position.pose.to_yard(aft_m, aft_z_m)[0]
        fore_x_m = position.pose.to_yard(fore_m, fore_z_m)[0]
        share = min(max((position.reaction_x_m - aft_x_m) / (fore_x_m - aft_x_m), 0.0), 1.0)
        return aft_m + share * (fore_m - aft_m), aft_z_m + share * (fore_z_m - aft_z_m)

    def way_load(self, position: Position) -> WeightCurve:
        """The reaction along the ship: a trapezoid, a triangle, or a point at a pivot."""
        if position.load_t <= 0:
            return WeightCurve()
        x_m = self.reaction_m(position)[0]
        if position.phase not in ("dry", "sliding"):
            return WeightCurve(points=((x_m, position.load_t),))
        aft_m, fore_m = self.bearing_span_m(position.travel_m)
        return linear_curve(position.load_t, min(max(x_m, aft_m), fore_m), aft_m, fore_m)

    def bearing_span_m(self, travel_m: float) -> tuple[float, float]:
        """Ship x of the part of the sliding ways that lies over the ground ways."""
        aft_m, fore_m = self.ways.contact_m(travel_m)
        end_m = self.ways.sliding_fore_m
        return end_m - (fore_m - aft_m) * math.cos(self.ways.wedge_rad), end_m

    def worst_way(self, position: Position) -> float:
        """The most loaded way's load over the mean.

        Upright, buoyancy takes none of an off-centre G's moment, so this grows as she lifts.
        """
        if position.load_t <= 0:
            return 1.0
        return self.ways.worst_way(self.weight.mass_t * self.weight.tcg_m / position.load_t)

    def pressures_t_m2(self, position: Position) -> tuple[float, float]:
        """At the aft and fore ends of the most loaded way; infinite under a point load."""
        curve, ends = self.way_load(position), self.bearing_span_m(position.travel_m)
        aft, fore = (
            curve.mass_t_m(np.add(ends, [1e-8, -1e-8]))
            * self.worst_way(position)
            / self.ways.width_m
        )
        for x_m, _ in curve.points:
            aft, fore = (0.0, math.inf) if x_m > sum(ends) / 2 - 1e-6 else (math.inf, 0.0)
        return float(aft), float(fore)

    def gm_m(self, position: Position) -> float:
        """(B·KM + P·z) / W − KG, with the reaction on the centreline at the height z."""
        unheld = replace(position.state, loads=_NOTHING).gm_m
        if position.load_t <= 0:
            return unheld
        return unheld + position.load_t * self.reaction_m(position)[1] / self.weight.mass_t

    @cached_property
    def underside_m(self) -> Floats:
        """Rows of (x, z): the keel line, then the two ends of the sliding surface."""
        return np.vstack([keel_points_m(self.hull), self.ways.heel_m, self.ways.poppet_m])

    def depths_m(self, pose: Pose) -> Floats:
        """How far each point of underside_m lies below the water."""
        return -pose.to_yard(*self.underside_m.T)[1]

    def _unsupported(self, pose: Pose) -> State:
        return forces(pitched(self.body, pose.pitch_rad), lambda _: _NOTHING, pose)

    def _gap_afloat_m(self, travel_m: float) -> float:
        """How far above the ways the cradle would be, if the ship floated freely here."""
        pose = self.ways.pose(travel_m)
        ends = [self.ways.point(along_m) for along_m in self.ways.contact_m(travel_m)]
        return min(self.floating.to_yard(*pose.to_ship(*end))[1] - end[1] for end in ends)

    def _floating(self, travel_m: float) -> Position:
        x_m = self.ways.pose(travel_m).to_yard(*self.ways.poppet_m)[0]
        shift_m = x_m - self.floating.to_yard(*self.ways.poppet_m)[0]
        state = self._unsupported(replace(self.floating, x_m=shift_m))
        return self._position(travel_m, "afloat", state)

    def _pivoted(
        self, held: Position, phase: Phase, along_m: float, near: Position | None
    ) -> Position | None:
        pivot = self.ways.point(along_m)
        point = held.pose.to_ship(*pivot)
        stiffness_kn_m = self.weight.mass_t * GRAVITY_M_S2 / _SQUEEZE_M
        support = Springs(np.array(point[:1]), np.array(point[1:]), stiffness_kn_m, pivot)
        near = near or held
        sunk = pivot[0], pivot[1] - _SQUEEZE_M * max(near.load_t / self.weight.mass_t, 0.01)
        state = settled(self.body, support, Pose.placing(point, sunk, near.pose.pitch_rad), _PLUMB)
        if not state.balanced:
            return None
        # The solver moves the ship straight up and down; the pivot is what keeps its place.
        shift_m = pivot[0] - state.pose.to_yard(*point)[0]
        state = replace(state, pose=replace(state.pose, x_m=state.pose.x_m + shift_m))
        return self._position(held.travel_m, phase, state)

    def _position(
        self, travel_m: float, phase: Phase, state: State, lost_t: float = 0, lost_x_m: float = 0
    ) -> Position:
        lcb_m, _, kb_m = state.immersion.centre_m
        moment_tm = state.buoyancy_t * state.pose.to_yard(lcb_m, kb_m)[0]
        return Position(
            travel_m=travel_m,
            phase=phase,
            state=state,
            weight_x_m=state.pose.to_yard(state.body.weight.lcg_m, state.body.weight.vcg_m)[0],
            buoyancy_t=state.buoyancy_t - lost_t,
            buoyancy_moment_tm=moment_tm - lost_t * lost_x_m,
            lost_t=lost_t,
            lost_x_m=lost_x_m,
        )

    def _lost(self, travel_m: float) -> tuple[float, float]:
        """The water that would stand over the wet part of the bearing surface, and its yard x."""
        if not self.ways.lost_buoyancy:
            return 0.0, 0.0
        (aft_m, aft_z_m), (fore_m, fore_z_m) = map(self.ways.point, self.ways.contact_m(travel_m))
        if aft_z_m >= 0 or fore_m <= aft_m:
            return 0.0, 0.0
        deep_m, shallow_m = -aft_z_m, max(-fore_z_m, 0.0)
        length_m = (fore_m - aft_m) * min(deep_m / (fore_z_m - aft_z_m), 1.0)
        volume_m3 = self.ways.width_m * length_m * (deep_m + shallow_m) / 2
        centre_m = length_m * (deep_m + 2 * shallow_m) / (3 * (deep_m + shallow_m))
        return volume_m3 * self.body.density_t_m3, aft_m + centre_m


def _root(rising: Callable[[float], float], until_m: float) -> float:
    """Where a function of the travel passes zero; 0 if it starts there or above."""
    if rising(0.0) >= 0:
        return 0.0
    if rising(until_m) <= 0:
        return until_m
    return root(rising, 0.0, until_m, _TRAVEL_TOLERANCE_M)


def _least(function: Callable[[float], float], from_m: float, to_m: float) -> float:
    """The travel at which a function is lowest: the best of a coarse grid, refined."""
    grid = np.linspace(from_m, to_m, 13).tolist()
    best = min(range(len(grid)), key=lambda index: function(grid[index]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    if bounds[1] - bounds[0] < _TRAVEL_TOLERANCE_M:
        return grid[best]
    return min(minimum(function, *bounds, _PEAK_TOLERANCE_M), grid[best], key=function)
