"""The motion of a run, the winch that holds it, and their checks."""

from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, at_most, unconfirmed_warning
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks.grading import STALL
from hullgeo.launch.airbags.checks.in_run import water_check
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.run.bag_history import release_m
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.motion import Motion, launch_motion, motion_notes
from hullgeo.launch.winch import Winch, size_winch


@dataclass(frozen=True, eq=False)
class Dynamics:
    """motion: with the low friction. push_kn: toward the water, to keep her going on the winch."""

    release_m: float
    motion: Motion
    push_kn: float
    winch: Winch
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]


def motion_of(
    run: Run, ramp: Ramp, friction: float, held_m: float, *, run_out: bool = True
) -> Motion:
    states, body = run.states, run.case.body
    return launch_motion(
        # States at one travel must lie apart for an interpolation.
        travel_m=states.travel_m + 1e-10 * np.arange(len(states)),
        force_kn=pull_kn(run, friction),
        buoyancy_t=states.buoyancy_t,
        mass_t=body.weight.mass_t,
        density_t_m3=body.density_t_m3,
        inputs=ramp,
        release_travel_m=held_m + 1e-6 * bool(run.layout.stops_m),
        floats=run.floats_off and run_out,
    )


def pull_kn(run: Run, friction: float) -> Floats:
    """Gravity less friction in each state, toward the water."""
    return -run.case.ground.seaward * run.states.drive_kn - friction * run.states.force_kn.sum(
        axis=1
    )


def dynamics_of(run: Run, ramp: Ramp, *, held_m: float | None = None) -> Dynamics:
    """held_m: the release, if it is already known."""
    case, travel_m, hauling = run.case, run.states.travel_m, ramp.operation == "haul"
    if held_m is None:
        held_m = release_m(run, ramp, exact=not run.rolling.coarse)
    low, high = ramp.friction_used
    motion, slow = (
        motion_of(run, ramp, low, held_m),
        motion_of(run, ramp, high, held_m, run_out=False),
    )
    held = travel_m <= held_m + 1e-6
    holding_kn = pull_kn(run, -high if hauling else low)[held]
    where, mass_t = f"{travel_m[holding_kn.argmax()]:.1f} m of travel", case.body.weight.mass_t
    winch = size_winch(
        steady_kn=float(holding_kn.max()), mass_t=mass_t, inputs=ramp, table="ramp", where=where
    )
    warnings = list(winch.warnings)
    if not ramp.given("friction") and ramp.surface != "concrete":
        warnings[:0] = unconfirmed_warning("ramp", [f"friction = {(low, high)}"])
    push_kn = float(-pull_kn(run, high)[held].min())
    if hauling or push_kn < 1e-3 * case.body.weight_kn:
        push_kn = 0.0
    if push_kn:
        warnings.append(
            f"At a friction of {high:g} the ship does not move under its own weight while on the "
            f"winch. It needs a pull of up to {push_kn:.0f} kN toward the water."
        )
    checks = (*winch.checks, *water_check(run, motion.stop_travel_m), *_tide_check(run, ramp))
    if not hauling:
        checks += _motion_checks(run, ramp, motion, slow)
        warnings += motion_notes("ramp", ramp)
    return Dynamics(held_m, motion, push_kn, winch, checks, tuple(warnings))


def _tide_check(run: Run, ramp: Ramp) -> tuple[Check, ...]:
    """Only where a given water level is one that the given tide never reaches."""
    levels_m = [hold.water_level_m for hold in ramp.holds if hold.water_level_m is not None]
    levels_m += [ramp.water_level_m] * ramp.given("water_level_m")
    if run.case.tide_m is None or not levels_m:
        return ()
    low_m, high_m = run.case.tide_m
    beyond_m, level_m = max((max(each - high_m, low_m - each), each) for each in levels_m)
    where = f"{level_m:+z.2f} m, in a tide of {low_m:+z.2f} to {high_m:+z.2f} m"
    name, source = "Water level beyond the tide", "[ramp] tide_m or tide_table"
    check = at_most("level_beyond_tide", name, beyond_m, 0.0, "m", source, where)
    return (check,) * check.failed


def _motion_checks(run: Run, ramp: Ramp, motion: Motion, slow: Motion) -> tuple[Check, ...]:
    case, states = run.case, run.states
    end_m = float(states.travel_m[states.loaded.any(axis=1)].max(initial=0.0))
    reached_m = end_m if slow.stall_travel_m is None else min(round(slow.stall_travel_m, 5), end_m)
    fastest = int(motion.speed_m_s.argmax())
    checks = (
        at_least(
            STALL,
            "Travel before a stall",
            reached_m,
            end_m,
            "m",
            f"At the high friction, {ramp.friction_used[1]:g}",
        ),
        at_most(
            "max_speed",
            "Greatest speed",
            motion.speed_m_s[fastest],
            ramp.max_speed_m_s,
            "m/s",
            "[ramp] max_speed_m_s",
            f"{motion.travel_m[fastest]:.1f} m of travel",
        ),
    )
    if not run.floats_off or motion.stall_travel_m is not None:
        return checks
    hull, ground = case.body.hull, case.ground
    leading_m = max(ground.seaward * end[0] for end in (hull.low_m, hull.high_m))
    stop_m = np.inf if motion.stop_travel_m is None else motion.stop_travel_m
    width_m = max(stop_m + leading_m - ground.end_m, 0.0)
    source = "Until the ship has slowed to 0.5 m/s; [ramp] water_width_m"
    return (
        *checks,
        at_most("open_water_needed", "Open water needed", width_m, ramp.water_width_m, "m", source),
    )
