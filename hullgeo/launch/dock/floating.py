"""A floating dock with the ship in it: ballast, stability and bending. The dock is kept level."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hullgeo.brief import Brief
from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.launch.defaults import Defaults, rounded_up
from hullgeo.launch.dock.inputs import FloatingDock
from hullgeo.launch.dock.landing import Landing, level_of
from hullgeo.strength.girder import girder_curves
from hullgeo.supports.balance import State
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import WeightCurve

_TABLE = "dock.floating"
_SPARE_LIFT = 0.15
_SIDE_ROOM_M = 1.5
# Widths of a wall over the ship's beam, tried in turn until dock and ship are stable enough.
_WALL_SHARES = (0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.7, 1.0)


@dataclass(frozen=True, kw_only=True)
class DockHull:
    """The keys of [dock.floating] that describe the dock, with nothing left open."""

    length_m: float
    breadth_m: float
    wall_width_m: float
    pontoon_depth_m: float
    wall_height_m: float
    mass_t: float
    vcg_m: float
    tanks_across: int
    middle_x_m: float

    @property
    def deck_m2(self) -> float:
        return self.length_m * self.breadth_m

    @property
    def walls_m2(self) -> float:
        return 2 * self.length_m * self.wall_width_m

    def filled(self, height_m: float) -> tuple[float, float]:
        """The dock's volume up to a height above its bottom, and that volume's moment about it."""
        low_m = min(height_m, self.pontoon_depth_m)
        high_m = height_m - low_m
        pontoon_m3, walls_m3 = self.deck_m2 * low_m, self.walls_m2 * high_m
        return pontoon_m3 + walls_m3, pontoon_m3 * low_m / 2 + walls_m3 * (low_m + high_m / 2)

    def height_for(self, volume_m3: float) -> float:
        pontoon_m3 = min(volume_m3, self.deck_m2 * self.pontoon_depth_m)
        return pontoon_m3 / self.deck_m2 + (volume_m3 - pontoon_m3) / self.walls_m2


@dataclass(frozen=True, kw_only=True)
class DockState:
    """water_level_m is above the pontoon deck. Negative ballast is lift that the dock lacks.

    trimming_moment_tm: what the ballast must balance; positive if it must lie aft.
    gm_m: of the dock, with the ship once she has landed, less the ballast's free surface.
    """

    water_level_m: float
    dock_draft_m: float
    ship_load_t: float
    ballast_t: float
    ballast_height_m: float
    trimming_moment_tm: float
    gm_m: float


@dataclass(frozen=True, kw_only=True)
class FloatingDocking(Brief):
    """lifting_capacity_t is at the minimum freeboard. Moments are sagging negative."""

    dock: DockHull
    lifting_capacity_t: float
    ballast_to_pump_t: float
    min_gm_m: float
    min_gm_level_m: float
    max_moment_tm: float
    rule_moment_tm: float
    states: tuple[DockState, ...]


def lloyds_dock_moment_tm(mass_t: float, dock_length_m: float, ship_length_m: float) -> float:
    """W L/8 − 11 W Ls/96, sagging positive: even lift against a rectangle plus a parabola.

    The ship's weight is that of Lloyd's Register's rules for floating docks, Part 2, Chapter 1.
    """
    return mass_t * (dock_length_m / 8 - 11 * ship_length_m / 96)


def floating_docking(
    landing: Landing, inputs: FloatingDock, entry_m: float, notes: Defaults
) -> FloatingDocking:
    """entry_m: the water over the pontoon deck that floats the ship in."""
    landed_m, slack_tm = level_of(landing.critical), landing.weight.free_surface_tm
    # From just under the keel down to the deck, only the walls give a waterplane.
    stages = [
        (entry_m, landing.states[0]),
        *((level_of(state), state) for state in landing.states if level_of(state) > 0),
        *([(landing.dry_level_m - 1e-3, landing.dry)] if landing.dry_level_m > 2e-3 else []),
        *((level_m, landing.dry) for level_m in (0.0, -1e-3, -max(inputs.min_freeboard_m, 2e-3))),
    ]

    def states_of(dock: DockHull) -> list[DockState]:
        return [
            _state(dock, at_m, ship, at_m <= landed_m + 1e-6, slack_tm) for at_m, ship in stages
        ]

    def stable(wall_share: float) -> bool:
        trial = _sized(landing, inputs, entry_m, wall_share, Defaults(_TABLE))
        return min(state.gm_m for state in states_of(trial)) >= inputs.min_gm_m

    shares = _WALL_SHARES if inputs.breadth_m is None else ()
    dock = _sized(landing, inputs, entry_m, next(filter(stable, shares), _WALL_SHARES[0]), notes)
    states, density = states_of(dock), landing.density_t_m3
    worst = min(states, key=lambda state: state.gm_m)
    return FloatingDocking(
        dock=dock,
        lifting_capacity_t=density * dock.filled(states[-1].dock_draft_m)[0] - dock.mass_t,
        ballast_to_pump_t=states[0].ballast_t - max(states[-1].ballast_t, 0.0),
        min_gm_m=worst.gm_m,
        min_gm_level_m=worst.water_level_m,
        max_moment_tm=_bending_tm(landing, dock),
        rule_moment_tm=-lloyds_dock_moment_tm(
            landing.weight.mass_t, dock.length_m, min(landing.hull.lpp_m, 0.8 * dock.length_m)
        ),
        states=tuple(states),
    )


def _state(dock: DockHull, level_m: float, ship: State, landed: bool, slack_tm: float) -> DockState:
    density, deck_m = ship.body.density_t_m3, dock.pontoon_depth_m
    draft_m = deck_m + level_m
    loads_t = ship.loads.force_kn / GRAVITY_M_S2
    x_m, z_m = ship.pose.to_yard(ship.loads.x_m, ship.loads.z_m)
    volume_m3, moment_m4 = dock.filled(draft_m)
    ballast_t = density * volume_m3 - dock.mass_t - float(loads_t.sum())
    inside_m = dock.height_for(max(ballast_t, 0.0) / density)

    inner_m = dock.breadth_m - 2 * dock.wall_width_m if level_m >= 0 else 0.0
    waterplane_m4 = dock.length_m * (dock.breadth_m**3 - inner_m**3) / 12
    free_m4 = dock.length_m * dock.breadth_m**3 / (12 * dock.tanks_across**2)
    if inside_m > deck_m:
        free_m4 = dock.walls_m2 * dock.wall_width_m**2 / 12
    righting_tm = density * (moment_m4 + waterplane_m4 - free_m4 - dock.filled(inside_m)[1])
    righting_tm -= dock.mass_t * dock.vcg_m + float(loads_t @ (z_m + deck_m))
    mass_t = density * volume_m3
    if landed:
        # She heels with the dock, and adds her own stiffness about the blocks.
        righting_tm += ship.gm_m * ship.body.weight.mass_t - slack_tm
        mass_t += ship.buoyancy_t
    return DockState(
        water_level_m=level_m,
        dock_draft_m=draft_m,
        ship_load_t=float(loads_t.sum()),
        ballast_t=ballast_t,
        ballast_height_m=inside_m,
        trimming_moment_tm=float(loads_t @ (x_m - dock.middle_x_m)),
        gm_m=righting_tm / mass_t,
    )


def _bending_tm(landing: Landing, dock: DockHull) -> float:
    """The block loads against a lift that varies evenly along the dock."""
    loads_t, x_m = landing.dry.loads.force_kn / GRAVITY_M_S2, landing.plan.x_m
    ends_m = dock.middle_x_m - dock.length_m / 2, dock.middle_x_m + dock.length_m / 2
    total_t = float(loads_t.sum())
    lift = linear_curve(total_t, float(loads_t @ x_m) / total_t, *ends_m)
    blocks = WeightCurve(points=tuple(zip(x_m.tolist(), loads_t.tolist(), strict=True)))
    return girder_curves(landing.hull, blocks, None, 0.0, lift, vcg_m=0.0).max_moment_tm


def _sized(
    landing: Landing, inputs: FloatingDock, entry_m: float, wall_share: float, notes: Defaults
) -> DockHull:
    hull, weight, x_m = landing.hull, landing.weight, landing.plan.x_m

    def take(name: str, chosen: float, why: str) -> float:
        return notes.take(name, getattr(inputs, name), chosen, why)

    half_m = (inputs.length_m or math.inf) / 2
    middle_m = min(max(round(weight.lcg_m, 2), float(x_m[-1]) - half_m), float(x_m[0]) + half_m)
    middle_m = take("middle_x_m", middle_m, "as near to the ship's G as the blocks allow")
    reach_m = max(middle_m - x_m[0], x_m[-1] - middle_m)
    length_m = take("length_m", rounded_up(max(hull.length_m, 2 * reach_m), 1.0), "the ship's")
    if reach_m > length_m / 2 + 1e-6:
        raise InputError(
            f"[{_TABLE}] length_m = {length_m:g}",
            f"with its middle at x = {middle_m:g} m the dock does not reach the blocks, which run "
            f"from {x_m[0]:g} to {x_m[-1]:g} m",
            "Leave out the end blocks, or move the ship with middle_x_m.",
        )
    wall_m = take(
        "wall_width_m", rounded_up(max(wall_share * hull.beam_m, 2.0), 0.5), "by the beam and GM"
    )
    breadth_m = rounded_up(hull.beam_m + 2 * (wall_m + _SIDE_ROOM_M), 0.5)
    breadth_m = take("breadth_m", breadth_m, "1.5 m clear on each side of the ship")
    if breadth_m <= 2 * wall_m:
        raise InputError(
            f"[{_TABLE}] breadth_m = {breadth_m:g}",
            f"two walls of {wall_m:g} m leave no room between them",
            "Give the breadth over the walls, and the width of one wall.",
        )
    mass_t = inputs.mass_t or notes.customary("mass_t", weight.mass_t / 2)
    lift_m3 = (1 + _SPARE_LIFT) * (weight.mass_t + mass_t) / landing.density_t_m3
    depth_m = rounded_up(lift_m3 / (length_m * breadth_m) + inputs.min_freeboard_m, 0.1)
    depth_m = take("pontoon_depth_m", depth_m, "it lifts the ship with a 15 % margin")
    if depth_m <= inputs.min_freeboard_m:
        raise InputError(
            f"[{_TABLE}] pontoon_depth_m = {depth_m:g}",
            f"this is no more than its minimum freeboard, {inputs.min_freeboard_m:g} m",
            "Give the depth from the pontoon's bottom to its deck.",
        )
    height_m = rounded_up(entry_m + inputs.min_wall_freeboard_m, 0.1)
    height_m = take("wall_height_m", height_m, "enough to float the ship in")
    return DockHull(
        length_m=length_m,
        breadth_m=breadth_m,
        wall_width_m=wall_m,
        pontoon_depth_m=depth_m,
        wall_height_m=height_m,
        mass_t=mass_t,
        vcg_m=inputs.vcg_m or notes.customary("vcg_m", 0.3 * (depth_m + height_m)),
        tanks_across=inputs.tanks_across,
        middle_x_m=middle_m,
    )


def floating_checks(
    docked: FloatingDocking, landing: Landing, inputs: FloatingDock, clearance_m: float
) -> Iterator[Check]:
    dock, sunk, lifted = docked.dock, docked.states[0], docked.states[-1]
    source = f"[{_TABLE}] min_freeboard_m"
    yield at_most(
        "load_on_dock",
        "Load on the dock",
        lifted.ship_load_t,
        docked.lifting_capacity_t,
        "t",
        source,
    )
    where = f"{docked.min_gm_level_m:.2f} m of water over the pontoon deck"
    source = f"[{_TABLE}] min_gm_m"
    yield at_least(
        "gm_of_dock_and_ship",
        "GM of dock and ship",
        docked.min_gm_m,
        inputs.min_gm_m,
        "m",
        source,
        where,
    )
    freeboard_m, source = (
        dock.wall_height_m - sunk.water_level_m,
        f"[{_TABLE}] min_wall_freeboard_m",
    )
    yield at_least(
        "freeboard_of_walls",
        "Freeboard of the walls",
        freeboard_m,
        inputs.min_wall_freeboard_m,
        "m",
        source,
    )
    room_m = dock.breadth_m / 2 - dock.wall_width_m - landing.hull.beam_m / 2
    yield at_least(
        "room_beside_ship",
        "Room beside the ship",
        room_m,
        clearance_m,
        "m",
        "[dock] min_clearance_m",
    )
    if lifted.ballast_t >= 0:
        # The most that the remaining ballast can do: all of it run to one end.
        filled_m = dock.length_m * lifted.ballast_height_m / dock.pontoon_depth_m
        most_tm = lifted.ballast_t * (dock.length_m - filled_m) / 2
        moment_tm, source = abs(lifted.trimming_moment_tm), "the ballast left, all at one end"
        yield at_most(
            "trimming_moment", "Trimming moment", moment_tm, most_tm, "t·m", source, "ship lifted"
        )
    moment_tm, source = abs(docked.max_moment_tm), f"[{_TABLE}] max_moment_tm"
    yield at_most(
        "bending_of_dock", "Bending of the dock", moment_tm, inputs.max_moment_tm, "t·m", source
    )
