"""The whole run of an end launch, step by step: loads, clearances, girder and speed."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.defaults import step_1_2_5
from hullgeo.launch.motion import Motion, launch_motion
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.rules import trigger_load_t
from hullgeo.launch.slipway.statics import Phase, Position, Statics
from hullgeo.launch.underside import keel_points_m
from hullgeo.strength.girder import Envelope, GirderCurves, girder_curves, girder_envelope
from hullgeo.supports.pose import Pose
from hullgeo.weights.distribution import linear_curve

_MOST_STEPS = 5000


@dataclass(frozen=True, kw_only=True)
class Step:
    """The ship in balance at one travel. Speed and time are None beyond a stall.

    load_t: on the ways, at ship x reaction_x_m. The pressures are at the two ends of the part
    that bears, on the most loaded way, and None at a pivot. Draughts are at the perpendiculars.
    """

    travel_m: float
    phase: Phase
    time_s: float | None
    speed_m_s: float | None
    pitch_deg: float
    heel_deg: float = 0.0
    draft_aft_m: float
    draft_fore_m: float
    buoyancy_t: float
    lost_buoyancy_t: float
    lcb_m: float | None
    load_t: float
    reaction_x_m: float | None
    pressure_aft_t_m2: float | None
    pressure_fore_t_m2: float | None
    anti_tipping_moment_tm: float | None
    gm_m: float | None
    friction: float
    max_shear_t: float
    max_moment_tm: float


@dataclass(frozen=True)
class Extreme:
    """The worst value of the run, its travel, and the ship x where it is."""

    value_m: float
    travel_m: float
    x_m: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    """lost_at_m: where the ship found no balance, so that the steps end early.

    clearance: of the keel above the plane of the sliding surface. deepest: below the water.
    """

    positions: tuple[Position, ...]
    steps: tuple[Step, ...]
    lost_at_m: float | None
    water_entry_m: float
    motion: Motion
    drive_kn: Floats
    release_m: float
    girders: tuple[GirderCurves, ...]
    envelope: Envelope
    clearance: Extreme
    deepest: Extreme


def run_of(statics: Statics, inputs: Slipway) -> Run:
    entry_m = water_entry_m(statics)
    positions: list[Position] = []
    lost_at_m = None
    for travel_m in _travels_m(statics, inputs.step_m, entry_m):
        if (position := statics.at(travel_m, positions[-1] if positions else None)) is None:
            lost_at_m = travel_m
            break
        positions.append(position)
    frictions = [_friction(statics, position) for position in positions]
    drive_kn = np.array(
        [_drive_kn(statics, *pair) for pair in zip(positions, frictions, strict=True)]
    )
    release_m = inputs.release_travel_m or 0.0
    if inputs.release_travel_m is None and inputs.winch:
        release_m = statics.last_contact_m
    motion = launch_motion(
        travel_m=np.array([position.travel_m for position in positions]),
        force_kn=drive_kn,
        buoyancy_t=np.array([position.state.buoyancy_t for position in positions]),
        mass_t=statics.weight.mass_t,
        density_t_m3=statics.body.density_t_m3,
        inputs=inputs,
        release_travel_m=release_m,
        floats=lost_at_m is None,
    )
    curves = [girder_of(statics, position) for position in positions]
    rows = zip(positions, frictions, curves, strict=True)
    clearance, deepest = _extremes(statics, positions, dips=lost_at_m is None)
    return Run(
        positions=tuple(positions),
        steps=tuple(_step(statics, motion, *row) for row in rows),
        lost_at_m=lost_at_m,
        water_entry_m=entry_m,
        motion=motion,
        drive_kn=drive_kn,
        release_m=release_m,
        girders=tuple(curves),
        envelope=girder_envelope(curves, [f"{p.travel_m:.1f} m of travel" for p in positions]),
        clearance=clearance,
        deepest=deepest,
    )


def water_entry_m(statics: Statics) -> float:
    """The travel at which the hull itself first touches the water."""
    keel, ways = keel_points_m(statics.hull).T, statics.ways
    travels_m = np.linspace(0.0, ways.whole_run_m, 101)
    depths_m = [-ways.pose(travel_m).to_yard(*keel)[1].min() for travel_m in travels_m]
    return float(np.interp(0.0, np.maximum.accumulate(depths_m), travels_m))


def dip_pose(statics: Statics, last: Position) -> Pose:
    """The bow at the bottom of its fall: twice the drop, which no damping can exceed."""
    ways = statics.ways
    pitch_rad = 2 * statics.floating.pitch_rad - last.pose.pitch_rad
    foot = 0.0, -ways.way_end_depth_m - 2 * statics.drop_m
    return Pose.placing(ways.poppet_m, foot, pitch_rad)


def girder_of(statics: Statics, position: Position) -> GirderCurves:
    weight, supports = statics.weight.at(position.pose.pitch_rad), statics.way_load(position)
    if position.lost_t:
        # The water that cannot reach the sliding surface bears on the ground ways instead.
        level_m = float(statics.ways.elevation_m(np.array(position.lost_x_m)))
        x_m = position.pose.to_ship(position.lost_x_m, level_m)[0]
        supports += linear_curve(-position.lost_t, x_m, *statics.bearing_span_m(position.travel_m))
    return girder_curves(
        statics.body.hull,
        weight.curve,
        position.plane if position.state.buoyancy_t else None,
        statics.body.density_t_m3,
        supports,
        vcg_m=weight.vcg_m,
        pitch_rad=position.pose.pitch_rad,
        keel_height_m=statics.reaction_m(position)[1] if position.load_t > 0 else 0.0,
        vertical_supports=True,
    )


def _travels_m(statics: Statics, step_m: float | None, entry_m: float) -> list[float]:
    """Even steps, and one at each event."""
    ways, end_m = statics.ways, statics.last_contact_m
    if step_m and end_m / step_m > _MOST_STEPS:
        raise InputError(
            f"[slipway] step_m = {step_m:g}",
            f"the run of {end_m:.0f} m would take over {_MOST_STEPS} steps",
            "Give a longer step. Stern lift, tipping and float-off do not depend on it.",
        )
    peak = statics.way_end_peak
    exact = [statics.stern_lift_m, end_m, 0.0, statics.critical.travel_m, peak and peak.travel_m]
    others = [entry_m, statics.bow_lift_m, ways.run_to_way_end_m]
    grid = np.arange(0.0, end_m, step_m or step_1_2_5(end_m / 150)).tolist()
    travels: list[float] = []
    for travel_m in (*exact, *others):
        if isinstance(travel_m, float) and travel_m <= end_m and _apart(travel_m, travels):
            travels.append(travel_m)
    return sorted(travels + [round(at_m, 9) for at_m in grid if _apart(at_m, travels)])


def _apart(travel_m: float, travels: list[float]) -> bool:
    return all(abs(travel_m - other) > 1e-4 for other in travels)


def _friction(statics: Statics, position: Position) -> float:
    """It grows as the pressure falls, up to the friction at rest."""
    ways, start = statics.ways, statics.held(0.0)
    if position.load_t <= 0 or not ways.friction_exponent:
        return ways.friction
    patches = statics.way_load(position).patches
    length_m = max(sum(patch.to_m - patch.from_m for patch in patches), ways.poppet_length_m)
    ratio = (start.load_t / ways.sliding_length_m) / (position.load_t / length_m)
    most = max(ways.friction, ways.static_friction)
    return min(ways.friction * ratio**ways.friction_exponent, most)


def slope_under_rad(statics: Statics, position: Position) -> float:
    """The slope of the surface that slides, where the reaction acts."""
    if position.phase == "tipping":
        return position.pose.pitch_rad + statics.ways.wedge_rad
    return statics.ways.slope_rad(position.reaction_x_m / math.cos(math.atan(statics.ways.slope)))


def _drive_kn(statics: Statics, position: Position, friction: float) -> float:
    if position.load_t <= 0:
        return 0.0
    slope_rad = slope_under_rad(statics, position)
    return GRAVITY_M_S2 * trigger_load_t(position.load_t, slope_rad, friction)


def _extremes(statics: Statics, positions: list[Position], dips: bool) -> tuple[Extreme, Extreme]:
    ways, (keel_x_m, keel_z_m) = statics.ways, keel_points_m(statics.hull).T
    poses = [(position.travel_m, position.pose) for position in positions]
    gaps = []
    for travel_m, pose in poses:
        x_m, z_m = pose.to_yard(keel_x_m, keel_z_m)
        gaps.append((travel_m, np.where(x_m >= 0, z_m - ways.elevation_m(x_m), np.inf)))
    if dips and statics.drop_m > 0:
        poses.append((ways.whole_run_m, dip := dip_pose(statics, positions[-1])))
        # Whatever lies ahead of the poppet has yet to pass over the way end.
        x_m, z_m = dip.to_yard(keel_x_m, keel_z_m)
        gaps.append((ways.whole_run_m, np.where(x_m >= 0, z_m + ways.way_end_depth_m, np.inf)))
    travel_m, gap_m = min(gaps, key=lambda pair: round(pair[1].min(), 6))
    clearance = Extreme(float(gap_m.min()), travel_m, float(keel_x_m[gap_m.argmin()]))
    depths = [(at_m, statics.depths_m(pose)) for at_m, pose in poses]
    travel_m, depth_m = max(depths, key=lambda pair: pair[1].max())
    deepest_x_m = float(statics.underside_m[depth_m.argmax(), 0])
    return clearance, Extreme(float(depth_m.max()), travel_m, deepest_x_m)


def _step(
    statics: Statics, motion: Motion, position: Position, friction: float, girder: GirderCurves
) -> Step:
    travel_m, on_ways = np.array(position.travel_m), position.phase in ("dry", "sliding")
    reached = position.travel_m <= motion.travel_m[-1] + 1e-9
    pressures = statics.pressures_t_m2(position) if on_ways else (math.inf, math.inf)
    aft, fore = (pressure if math.isfinite(max(pressures)) else None for pressure in pressures)
    held = statics.held(position.travel_m) if on_ways or position.phase == "tipping" else None
    return Step(
        travel_m=position.travel_m,
        phase=position.phase,
        time_s=float(motion.time_at(travel_m)) if reached else None,
        speed_m_s=float(motion.speed_at(travel_m)) if reached else None,
        pitch_deg=math.degrees(position.pose.pitch_rad),
        draft_aft_m=position.plane.draft_m(0.0),
        draft_fore_m=position.plane.draft_m(statics.hull.lpp_m),
        buoyancy_t=position.buoyancy_t,
        lost_buoyancy_t=position.lost_t,
        lcb_m=position.state.immersion.centre_m[0] if position.state.buoyancy_t else None,
        load_t=position.load_t,
        reaction_x_m=statics.reaction_m(position)[0] if position.load_t > 0 else None,
        pressure_aft_t_m2=aft,
        pressure_fore_t_m2=fore,
        anti_tipping_moment_tm=held.anti_tipping_tm if held else None,
        gm_m=statics.gm_m(position) - statics.weight.free_surface_rise_m
        if pivots(statics, position)
        else None,
        friction=friction,
        max_shear_t=girder.max_shear_t,
        max_moment_tm=girder.max_moment_tm,
    )


def pivots(statics: Statics, position: Position) -> bool:
    """True from the moment at which the ways no longer hold the ship upright."""
    return position.phase not in ("dry", "sliding") or position.travel_m == statics.stern_lift_m
