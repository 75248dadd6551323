"""An end launch, from the ship and [slipway] to its checked result."""

from dataclasses import replace

from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.equilibrium import Afloat, afloat
from hullgeo.launch.capsizing import capsize_checks
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.motion import motion_notes
from hullgeo.launch.slipway.assembly import ballasted
from hullgeo.launch.slipway.checks import end_launch_checks, end_launch_warnings
from hullgeo.launch.slipway.hand import hand_method
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.remedies import remedies_for, tide_range
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.slipway.rules import start_of
from hullgeo.launch.slipway.run import Run, run_of, slope_under_rad
from hullgeo.launch.slipway.sizing import size_ways
from hullgeo.launch.slipway.statics import Statics
from hullgeo.launch.winch import Winch, size_winch
from hullgeo.strength.limits import GirderLimits, girder_checks
from hullgeo.weights.weight import Weight


def launch_down_ways(
    hull: Hull,
    weight: Weight,
    inputs: Slipway,
    *,
    density_t_m3: float,
    free_surface_tm: float = 0.0,
    limits: GirderLimits | None = None,
) -> EndLaunch:
    """Size what is left open, run the launch, check it, and solve the remedies for its faults."""
    notes = Defaults("slipway")
    statics = size_ways(hull, weight, inputs, density_t_m3, notes)
    run = run_of(statics, inputs)
    floating = _afloat(statics.body.hull, statics.weight, density_t_m3)
    ship = ballasted(weight, statics.ways, hull)
    bare = _afloat(hull, ship, density_t_m3)
    winch = _winch(statics, run, inputs)
    launch = _figures(statics, run, inputs, floating, bare, free_surface_tm)
    planes = [position.plane for position in run.positions if position.state.buoyancy_t]
    return replace(
        launch,
        winch_force_kn=winch.force_kn if winch else None,
        checks=(
            *end_launch_checks(launch),
            *(
                capsize_checks(statics.body.hull, statics.weight, floating, density_t_m3)
                or capsize_checks(hull, ship, bare, density_t_m3)
            ),
            *(winch.checks if winch else ()),
            *girder_checks(run.envelope, limits or GirderLimits()),
        ),
        warnings=(
            *end_launch_warnings(launch),
            *(floating if floating.warnings and bare.heel_deg is not None else bare).warnings,
            *cap_warnings(hull, *planes),
            *notes.warnings,
            *motion_notes("slipway", inputs),
            *(winch.warnings if winch else ()),
        ),
        assumptions=tuple(notes.assumptions),
    )


def _afloat(hull: Hull, weight: Weight, density_t_m3: float) -> Afloat:
    centre = weight.lcg_m, weight.vcg_m, weight.tcg_m
    return afloat(hull, weight.mass_t, *centre, density_t_m3=density_t_m3)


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
    statics: Statics, run: Run, inputs: Slipway, floating: Afloat, bare: Afloat, slack_tm: float
) -> EndLaunch:
    ways, weight, motion = statics.ways, statics.weight, run.motion
    first, peak, poppet_t = run.positions[0], statics.way_end_peak, statics.poppet_load_t
    area_m2 = ways.width_m * ways.sliding_length_m
    start = start_of(first.load_t, slope_under_rad(statics, first), area_m2, ways)
    pivoting = [position for position in run.positions if position.phase == "pivoting"]
    slack_m = slack_tm / weight.mass_t
    steps = [s if s.gm_m is None else replace(s, gm_m=s.gm_m - slack_m) for s in run.steps]
    depth_needed_m = run.deepest.value_m + inputs.min_clearance_m
    stern_m = ways.sliding_aft_m - statics.hull.low_m[0] - ways.run_to_way_end_m
    return EndLaunch(
        stern_lift_travel_m=statics.stern_lift_m,
        fore_poppet_load_t=poppet_t,
        tips=statics.tips,
        min_anti_tipping_moment_tm=statics.critical.anti_tipping_tm,
        min_anti_tipping_travel_m=statics.critical.travel_m,
        drops=statics.drop_m > 0,
        drop_m=max(statics.drop_m, 0.0),
        float_off_travel_m=statics.float_off_m,
        poppet_load_at_way_end_t=run.steps[-1].load_t if run.lost_at_m is None else None,
        initial_pressure_t_m2=start.pressure_t_m2,
        way_end_pressure_t_m2=statics.pressures_t_m2(peak)[0] if peak else None,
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
        gm_m=floating.gm_m - slack_m,
        gm_without_cradle_m=bare.gm_m - slack_tm / (weight.mass_t - ways.cradle_mass_t),
        max_shear_t=run.envelope.max_shear_t,
        max_moment_tm=run.envelope.max_moment_tm,
        max_speed_m_s=float(motion.speed_m_s.max()),
        stall_travel_m=motion.stall_travel_m,
        stop_travel_m=motion.stop_travel_m,
        water_width_needed_m=motion.stop_travel_m and motion.stop_travel_m + stern_m,
        winch_force_kn=None,
        start=start,
        ways=ways,
        tide=tide_range(statics, inputs),
        remedies=remedies_for(statics, inputs, slack_tm),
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
