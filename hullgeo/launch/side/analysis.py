"""A side launch, from the ship and [side_launch] to its checked result."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.criteria import weaker_side
from hullgeo.hydrostatics.deck import deck_edges_m
from hullgeo.hydrostatics.equilibrium import Afloat
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.sharing import load_shares
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.side.motion import CAPSIZED_RAD, Cradle, Floater, launch_motion
from hullgeo.launch.side.record import Record
from hullgeo.launch.side.result import Event, SideLaunchResult
from hullgeo.launch.side.sizing import SideWays, seaward_sign, size_side_ways
from hullgeo.launch.slipway.rules import start_checks, start_of, start_warnings
from hullgeo.ship.model import Ship
from hullgeo.ship.states import State, afloat_checks, state_checks, with_ship
from hullgeo.strength.girder import girder_curves
from hullgeo.weights.curve import WeightCurve

_TABLE = "side_launch"
_SAMPLE_S = 0.02  # extremes are read at this interval
_ROWS_A_STEP = 5
_WATER_KEYS = ("added_mass_sway", "added_mass_heave", "added_inertia_roll", "drag_coefficient")


def roll_period_s(gm_m: float, gyradius_m: float, added_inertia: float = 0.0) -> float | None:
    """2π k √((1 + a) / (g GM)), for a small roll; None for a ship that is unstable upright."""
    if gm_m <= 0:
        return None
    return 2 * math.pi * gyradius_m * math.sqrt((1 + added_inertia) / (GRAVITY_M_S2 * gm_m))


def launch_sideways(ship: Ship, inputs: SideLaunch) -> SideLaunchResult:
    """Size what is left open, follow the ship in time, and check her."""
    hull, weight, notes = ship.hull, ship.weight, Defaults(_TABLE)
    _require_in_scale(hull, inputs)
    ways = size_side_ways(hull, weight, inputs, notes)
    if rise_m := weight.free_surface_rise_m:
        weight = replace(
            weight, vcg_m=weight.vcg_m + rise_m, stated_free_surface_tm=0.0, liquids=None
        )
        notes.assumptions.append(
            f"In the motion, free surfaces are taken as a rise of G by {rise_m:.3f} m. "
            "Sloshing is left out."
        )
    gyradius_m = inputs.roll_gyradius_m or notes.customary("roll_gyradius_m", 0.35 * hull.beam_m)
    body = Floater(
        hull=hull,
        weight=weight,
        density_t_m3=ship.density_t_m3,
        gyradius_m=gyradius_m,
        seaward=seaward_sign(inputs),
        **{name: getattr(inputs, name) for name in _WATER_KEYS},
    )
    cradle = Cradle(body, ways)
    _require_launchable(body, cradle)
    record = Record(body, cradle, launch_motion(body, cradle, inputs.duration_s, _SAMPLE_S))
    floating = ship.afloat()
    launch = _figures(record, inputs, ship, floating)
    launch = replace(
        launch,
        checks=tuple(_checks(launch, inputs)),
        warnings=(
            *_warnings(launch, ship),
            *start_warnings(_TABLE, inputs, launch.start, ways),
            *notes.warnings,
            *unconfirmed_defaults(_TABLE, inputs, *_WATER_KEYS),
        ),
        assumptions=(
            *notes.assumptions,
            "The hull girder is checked at rest on the ways and afloat, not in the fall.",
        ),
    )
    moving = [
        State(f"at {time_s:.1f} s", body.plane(state))
        for time_s, state in zip(record.history.time_s.tolist(), record.states, strict=True)
    ]
    states = state_checks(ship, [*moving, *_girder_states(ship, ways, floating)])
    return with_ship(
        launch, ship, states, afloat_checks(ship, inputs.min_gm_m, f"[{_TABLE}] min_gm_m")
    )


def _girder_states(ship: Ship, ways: SideWays, floating: Afloat) -> list[State]:
    hull, weight, density = ship.hull, ship.weight, ship.density_t_m3
    loads_t = weight.mass_t * load_shares(np.array(ways.ways_m), weight.lcg_m)
    supports = WeightCurve(points=tuple(zip(ways.ways_m, loads_t.tolist(), strict=True)))
    resting = girder_curves(hull, weight.curve, None, density, supports, vcg_m=weight.vcg_m)
    free = weight.at(floating.plane.pitch_rad, floating.plane.heel_rad)
    vcg_m = free.vcg_m + free.stated_free_surface_tm / free.mass_t
    bent = girder_curves(hull, free.curve, floating.plane, density, vcg_m=vcg_m, tcg_m=free.tcg_m)
    return [State("on the ways", None, girder=resting), State("afloat", None, girder=bent)]


def _require_in_scale(hull: Hull, inputs: SideLaunch) -> None:
    size_m = max(hull.beam_m, hull.depth_m)
    for name, least, most in (("roll_gyradius_m", 0.1, 2.0), ("cradle_width_m", 0.0, 3.0)):
        value_m = getattr(inputs, name)
        if value_m is not None and not least * hull.beam_m <= value_m <= most * size_m:
            raise InputError(
                f"[{_TABLE}] {name} = {value_m:g}",
                f"this is out of scale for a hull {hull.beam_m:.2f} m wide",
                "Give it in metres, not in millimetres or as a fraction of the beam.",
            )


def _require_launchable(body: Floater, cradle: Cradle) -> None:
    ways = cradle.ways
    # G must lie over the cradle both at rest and when only friction holds her back.
    leans_m = cradle.below_m * ways.slope, cradle.below_m * ways.friction
    if not (cradle.inner_m < min(leans_m) and max(leans_m) < cradle.outer_m):
        raise InputError(
            f"[{_TABLE}] cradle_width_m = {ways.cradle_width_m:g}",
            "the centre of gravity lies outside the sliding ways, so the ship would fall over",
            "Widen the cradle, or check the VCG, the TCG and start_heel_deg.",
        )
    depth = f"[{_TABLE}] way_end_depth_m = {ways.way_end_depth_m:g}"
    wet = body.hull.immersed(body.plane(cradle.start()))
    if wet.volume_m3 * body.density_t_m3 > body.weight.mass_t / 2:
        raise InputError(
            depth,
            "at the start the water already carries over half of the ship's weight",
            "Give less water over the way end, or a longer run_to_way_end_m.",
        )
    if -ways.way_end_depth_m > max(body.hull.beam_m, body.hull.depth_m):
        raise InputError(
            depth,
            "the water never reaches the ship: the ways end more than the ship's breadth above it",
            "A depth is positive under water; side ways seldom end over 3 m above it.",
        )


def _figures(record: Record, inputs: SideLaunch, ship: Ship, floating: Afloat) -> SideLaunchResult:
    body, ways, weight = record.body, record.cradle.ways, record.body.weight
    righting = weaker_side(
        ship.hull, ship.load(), ship.stability.flooding_angle_deg, ship.openings_m
    )
    worst_way = len(ways.ways_m) * float(load_shares(np.array(ways.ways_m), weight.lcg_m).max())
    start = start_of(
        weight.mass_t + ways.cradle_mass_t, ways.slope_rad, ways.area_m2, ways, worst_way
    )
    events = _events(record)
    freeboard_m = None
    if ship.openings:
        freeboards_m = record.freeboard_m(np.array(ship.openings_m))
        freeboard_m, events[Event.LOWEST_OPENING] = freeboards_m.min(), int(freeboards_m.argmin())
    plane = floating.plane
    rest = np.zeros(8)
    rest[1:4] = (
        plane.up @ body.gravity_m - plane.level_m,
        -body.seaward * plane.heel_rad,
        plane.pitch_rad,
    )
    rows = sorted({*range(0, len(record.states), _ROWS_A_STEP), *events.values()})
    time_s, left, edge_t = (
        record.history.time_s,
        record.leaving,
        record.loads_t[record.overhangs, 1],
    )
    rest_kj = body.energy_kj(rest)
    return SideLaunchResult(
        leaves_ways=left is not None,
        capsizes=bool(np.abs(record.states[:, 2]).max() > 0.95 * CAPSIZED_RAD),
        tipping_time_s=None if record.tipping is None else float(time_s[record.tipping]),
        leaving_time_s=None if left is None else float(time_s[left]),
        leaving_speed_m_s=None if left is None else float(record.speed_m_s[left]),
        leaving_heel_deg=None if left is None else float(record.heel_deg[left]),
        way_end_load_t=float(edge_t.max()) if len(edge_t) else None,
        max_heel_deg=max(float(record.heel_deg.max()), 0.0),
        roll_back_deg=max(0.0, -float(record.heel_deg.min())),
        vanishing_angle_deg=righting.vanishing_angle_deg,
        flooding_angle_deg=righting.flooding_angle_deg,
        min_deck_freeboard_m=float(record.freeboard_m(deck_edges_m(body.hull)).min()),
        min_opening_freeboard_m=None if freeboard_m is None else float(freeboard_m),
        water_depth_needed_m=max(float(record.depth_m.max()), 0.0) + inputs.min_clearance_m,
        quay_clearance_m=record.closest[1] if record.closest else None,
        water_width_needed_m=max(float(record.reach_m.max()), 0.0),
        final_speed_m_s=float(record.states[-1, 4]),
        initial_pressure_t_m2=start.pressure_t_m2,
        draft_aft_m=floating.draft_aft_m,
        draft_fore_m=floating.draft_fore_m,
        gm_m=floating.gm_m,
        roll_period_s=roll_period_s(floating.gm_m, body.gyradius_m, body.added_inertia_roll),
        roll_gyradius_m=body.gyradius_m,
        start=start,
        ways=ways,
        steps=tuple(record.instant(row, rest_kj) for row in rows),
        body=body,
        cradle=record.cradle,
        history=record.history,
        righting=righting,
        water_depth_m=inputs.water_depth_m,
        events=events,
    )


def _events(record: Record) -> dict[Event, int]:
    events = {Event.START: 0, Event.TIPPING: record.tipping, Event.LEAVING: record.leaving}
    if len(record.states) > 1:
        events[Event.MAX_HEEL] = int(record.heel_deg.argmax())
        events[Event.DEEPEST] = int(record.depth_m.argmax())
        events[Event.ROLL_BACK] = int(record.heel_deg.argmin())
        events[Event.NEAREST_QUAY] = record.closest[0] if record.closest else None
    return {name: row for name, row in events.items() if row is not None}


def _checks(launch: SideLaunchResult, inputs: SideLaunch) -> Iterator[Check]:
    def when(event: Event) -> str | None:
        row = launch.events.get(event)
        return None if row is None else f"at {launch.history.time_s[row]:.1f} s"

    def keyed(name: str, unit: str = "m") -> tuple[float | None, str, str]:
        return getattr(inputs, name), unit, f"[{_TABLE}] {name}"

    # The table of pressures is for the mean; a limit that the yard gives is for every way.
    uneven = launch.start.max_pressure_t_m2 > (1 + 1e-6) * launch.start.pressure_t_m2
    way = "the most loaded way" if uneven and inputs.allowed_pressure_t_m2 else ""
    yield from start_checks(_TABLE, inputs, launch.start, launch.ways, way)
    source = "the ship must not stop on the ways"
    yield at_most(
        "load_left_on_ways", "Load left on the ways", launch.steps[-1].way_load_t, 0.0, "t", source
    )
    seaward = launch.max_heel_deg >= launch.roll_back_deg
    heel_deg = max(launch.max_heel_deg, launch.roll_back_deg)
    where = when(Event.MAX_HEEL if seaward else Event.ROLL_BACK)
    source = f"the GZ curve to {launch.righting.side}, the weaker side"
    limit_deg = launch.vanishing_angle_deg
    if limit_deg is None:
        limit_deg, source = 90.0, "GZ never vanishes, but the ship must not fall on its side"
    yield at_most(
        "heel_against_vanishing_stability",
        "Heel against vanishing stability",
        heel_deg,
        limit_deg,
        "deg",
        source,
        where,
    )
    yield at_most("max_heel", "Greatest heel", heel_deg, *keyed("max_heel_deg", "deg"), where)
    if launch.flooding_angle_deg is not None:
        source = "[stability] flooding_angle_deg, openings_m"
        limit_deg = launch.flooding_angle_deg
        yield at_most(
            "heel_against_flooding_angle",
            "Heel against the flooding angle",
            heel_deg,
            limit_deg,
            "deg",
            source,
            where,
        )
    freeboard = (
        launch.min_opening_freeboard_m,
        None if launch.min_opening_freeboard_m is None else 0.0,
    )
    source = "[stability] openings_m"
    yield at_least(
        "openings_above_water",
        "Openings above the water",
        *freeboard,
        "m",
        source,
        when(Event.LOWEST_OPENING),
    )
    depth_m, gap_m = launch.water_depth_needed_m, launch.quay_clearance_m
    yield at_most(
        "water_depth_needed",
        "Water depth needed",
        depth_m,
        *keyed("water_depth_m"),
        when(Event.DEEPEST),
    )
    nearest = when(Event.NEAREST_QUAY)
    yield at_least(
        "clearance_from_quay", "Clearance from the quay", gap_m, *keyed("min_clearance_m"), nearest
    )
    until = f"after {launch.steps[-1].time_s:.0f} s"
    yield at_most(
        "water_width_needed",
        "Water width needed",
        launch.water_width_needed_m,
        *keyed("water_width_m"),
        until,
    )
    yield at_least("gm_afloat", "GM afloat", launch.gm_m, *keyed("min_gm_m"))


def _warnings(launch: SideLaunchResult, ship: Ship) -> Iterator[str]:
    if launch.capsizes:
        yield (
            f"The ship CAPSIZES. The motion is calculated up to {launch.steps[-1].time_s:.1f} s."
        )
    elif not launch.leaves_ways:
        yield ("The ship STOPS on the ways: the heel and depth shown are not those of a launch.")
    elif launch.final_speed_m_s > 0.5:
        yield (
            f"After {launch.steps[-1].time_s:.0f} s the ship still drifts at "
            f"{launch.final_speed_m_s:.1f} m/s. The width of water is enough only if lines or "
            "drags stop it by then."
        )
    if not ship.openings and ship.stability.flooding_angle_deg is None:
        yield "No [stability] openings_m are given: the whole hull is taken as watertight."
