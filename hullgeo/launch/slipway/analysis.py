"""An end launch, from the ship and [slipway] to its checked result."""

import math
from collections.abc import Iterator
from dataclasses import replace

from hullgeo.hydrostatics.equilibrium import Afloat
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.motion import motion_notes
from hullgeo.launch.slipway.assembly import ballasted
from hullgeo.launch.slipway.berth import Berth, berth_of
from hullgeo.launch.slipway.checks import end_launch_checks, end_launch_warnings
from hullgeo.launch.slipway.hand import hand_method
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.remedies import remedies_for, tide_range
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.slipway.rules import start_of
from hullgeo.launch.slipway.run import Run, dip_pose, run_of, slope_under_rad
from hullgeo.launch.slipway.sizing import size_ways
from hullgeo.launch.slipway.statics import Position, Statics
from hullgeo.launch.winch import Winch, size_winch
from hullgeo.ship.model import Ship
from hullgeo.ship.states import State, afloat_checks, state_checks, with_ship


def launch_down_ways(ship: Ship, inputs: Slipway) -> EndLaunch:
    """Size what is left open, run the launch, check it, and solve the remedies for its faults."""
    notes = Defaults("slipway")
    statics = size_ways(ship.hull, ship.weight, inputs, ship.density_t_m3, notes)
    run = run_of(statics, inputs)
    bare = ship.carrying(ballasted(ship.weight, statics.ways, ship.hull))
    # The cradle and the floats displace water, but the deck edge and the openings are the hull's.
    cradled = replace(ship, hull=statics.body.hull, weight=statics.weight)
    floating, winch = cradled.afloat(), _winch(statics, run, inputs)
    launch = _figures(
        ship, statics, run, inputs, floating, bare.afloat(), berth_of(statics, inputs, notes)
    )
    launch = replace(
        launch,
        winch_force_kn=winch.force_kn if winch else None,
        checks=(*end_launch_checks(launch), *(winch.checks if winch else ())),
        warnings=(
            *end_launch_warnings(launch),
            *notes.warnings,
            *motion_notes("slipway", inputs),
            *(winch.warnings if winch else ()),
        ),
        assumptions=tuple(notes.assumptions),
    )
    limit = inputs.min_gm_m, "[slipway] min_gm_m"
    free = afloat_checks(bare, *limit, "afloat, without the cradle")
    if floating.capsizes and not bare.afloat().capsizes:
        free = afloat_checks(cradled, *limit, "afloat, with the cradle")
    return with_ship(launch, ship, free, state_checks(ship, list(_states(launch, floating))))


def _states(launch: EndLaunch, floating: Afloat) -> Iterator[State]:
    statics, run = launch.statics, launch.run
    if launch.berth and launch.inputs.berth_blocks_m:
        yield State("on the berth's blocks", None, girder=launch.berth.girder)
    for position, step, girder in zip(run.positions, launch.steps, run.girders, strict=True):
        pose = replace(position.pose, heel_rad=math.radians(step.heel_deg))
        plane = pose.water_plane(0.0) if position.state.buoyancy_t else None
        yield State(f"{position.travel_m:.1f} m of travel", plane, girder=girder)
    if launch.drops and run.lost_at_m is None:
        yield State("as the bow drops", dip_pose(statics, run.positions[-1]).water_plane(0.0))
    yield State("afloat", floating.plane)


def _heel_deg(statics: Statics, position: Position, floating: Afloat) -> float:
    """Once the ways cannot hold an off-centre G upright, she heels on the loaded one."""
    ways, weight = statics.ways, statics.weight
    reach_m = ways.way_spacing_m / 2 or ways.sliding_width_m / 2
    unheld_tm = weight.mass_t * abs(weight.tcg_m) - max(position.load_t, 0.0) * reach_m
    if not weight.tcg_m or unheld_tm <= 0:
        return 0.0
    gm_m = statics.gm_m(position) - weight.free_surface_rise_m
    heel_deg = math.degrees(math.atan2(unheld_tm, weight.mass_t * max(gm_m, 0.0)))
    # The formula is for small heels; she goes no further than she lists afloat.
    return -math.copysign(min(heel_deg, abs(floating.heel_deg or 0.0)), weight.tcg_m)


def _winch(statics: Statics, run: Run, inputs: Slipway) -> Winch | None:
    if not run.release_m:
        return None
    held = [index for index, step in enumerate(run.steps) if step.travel_m <= run.release_m]
    worst = max(held, key=lambda index: round(float(run.drive_kn[index]), 6))
    return size_winch(
        steady_kn=float(run.drive_kn[worst]),
        mass_t=statics.weight.mass_t,
        inputs=inputs,
        table="slipway",
        where=f"{run.steps[worst].travel_m:.1f} m of travel",
    )


def _figures(
    ship: Ship,
    statics: Statics,
    run: Run,
    inputs: Slipway,
    floating: Afloat,
    bare: Afloat,
    berth: Berth | None,
) -> EndLaunch:
    ways, weight, motion = statics.ways, statics.weight, run.motion
    first, poppet_t = run.positions[0], statics.worst_poppet_load_t
    area_m2 = ways.width_m * ways.sliding_length_m
    start = start_of(
        first.load_t, slope_under_rad(statics, first), area_m2, ways, statics.worst_way(first)
    )
    pivoting = [position for position in run.positions if position.phase == "pivoting"]
    steps = [
        replace(step, heel_deg=_heel_deg(statics, position, floating))
        for step, position in zip(run.steps, run.positions, strict=True)
    ]
    depth_needed_m = run.deepest.value_m + inputs.min_clearance_m
    stern_m = ways.sliding_aft_m - statics.hull.low_m[0] - ways.run_to_way_end_m
    return EndLaunch(
        stern_lift_travel_m=statics.stern_lift_m,
        fore_poppet_load_t=statics.poppet_load_t,
        tips=statics.tips,
        min_anti_tipping_moment_tm=statics.critical.anti_tipping_tm,
        min_anti_tipping_travel_m=statics.critical.travel_m,
        drops=statics.drop_m > 0,
        drop_m=max(statics.drop_m, 0.0),
        float_off_travel_m=statics.float_off_m,
        poppet_load_at_way_end_t=run.steps[-1].load_t if run.lost_at_m is None else None,
        initial_pressure_t_m2=start.pressure_t_m2,
        way_end_pressure_t_m2=statics.way_end_pressure_t_m2,
        poppet_pressure_t_m2=poppet_t and poppet_t / (ways.width_m * ways.poppet_length_m),
        water_entry_travel_m=run.water_entry_m,
        way_end_depth_needed_m=ways.way_end_depth_m + statics.drop_m,
        water_depth_needed_m=depth_needed_m,
        forefoot_clearance_m=run.clearance.value_m,
        min_gm_m=min((step.gm_m for step in steps if step.gm_m is not None), default=None),
        mass_t=weight.mass_t,
        lcg_m=weight.lcg_m,
        vcg_m=weight.vcg_m,
        draft_aft_m=floating.draft_aft_m,
        draft_fore_m=floating.draft_fore_m,
        trim_m=floating.trim_m,
        gm_m=floating.gm_m,
        gm_without_cradle_m=bare.gm_m,
        max_shear_t=run.envelope.max_shear_t,
        max_moment_tm=run.envelope.max_moment_tm,
        max_speed_m_s=float(motion.speed_m_s.max()),
        stall_travel_m=motion.stall_travel_m,
        stop_travel_m=motion.stop_travel_m,
        water_width_needed_m=motion.stop_travel_m and motion.stop_travel_m + stern_m,
        winch_force_kn=None,
        start=start,
        ways=ways,
        berth=berth,
        tide=tide_range(statics, inputs),
        remedies=remedies_for(statics, inputs, ship),
        hand=hand_method(
            statics,
            inputs.rule,
            run.water_entry_m,
            pivoting[len(pivoting) // 3] if pivoting else None,
        ),
        steps=tuple(steps),
        inputs=inputs,
        statics=statics,
        run=run,
    )
