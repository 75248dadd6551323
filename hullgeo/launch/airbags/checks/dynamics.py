"""The motion of a run, the winch that holds it, and their checks."""

from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.launch.airbags.checks.in_run import water_check
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.run.bag_history import release_m
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.motion import Motion, launch_motion, motion_notes
from hullgeo.launch.winch import Winch, size_winch

STALL = "Travel before a stall"


@dataclass(frozen=True, eq=False)
class Dynamics:
    """motion: with the low friction. push_kn: toward the water, to keep her going on the winch."""

    release_m: float
    motion: Motion
    push_kn: float
    winch: Winch
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]


def dynamics_of(run: Run, ramp: Ramp, *, exact: bool = True) -> Dynamics:
    """exact: find the water's entry, and so the release, between the snapshots."""
    case, snapshots, hauling = run.rolling.case, run.snapshots, ramp.operation == "haul"
    # Two snapshots of a sudden change share a travel; interpolation needs them apart.
    travel_m = np.array([snapshot.travel_m + 1e-9 * snapshot.sudden for snapshot in snapshots])
    gravity_kn = -case.ground.seaward * np.array(
        [snapshot.state.drive_kn for snapshot in snapshots]
    )
    load_kn = np.array([snapshot.state.loads.force_kn.sum() for snapshot in snapshots])
    held_m, mass_t = release_m(run, ramp, exact), case.body.weight.mass_t
    motion, slow = (
        launch_motion(
            travel_m=travel_m,
            force_kn=gravity_kn - friction * load_kn,
            buoyancy_t=np.array([snapshot.state.buoyancy_t for snapshot in snapshots]),
            mass_t=mass_t,
            density_t_m3=case.body.density_t_m3,
            inputs=ramp,
            release_travel_m=held_m,
            floats=run.floats_off,
        )
        for friction in ramp.friction
    )
    held = travel_m <= held_m + 1e-6
    low, high = ramp.friction
    pull_kn = (gravity_kn + (high if hauling else -low) * load_kn)[held]
    where = f"{travel_m[pull_kn.argmax()]:.1f} m of travel"
    winch = size_winch(
        steady_kn=float(pull_kn.max()), mass_t=mass_t, inputs=ramp, table="ramp", where=where
    )
    warnings = [*unconfirmed_defaults("ramp", ramp, "friction"), *winch.warnings]
    push_kn = float((high * load_kn - gravity_kn)[held].max())
    if hauling or push_kn < 1e-3 * case.body.weight_kn:
        push_kn = 0.0
    if push_kn:
        warnings.append(
            f"At a friction of {high:g} the ship does not run by her own weight while on the "
            f"winch: she needs up to {push_kn:.0f} kN toward the water."
        )
    checks = (*winch.checks, *water_check(run, motion.stop_travel_m))
    if not hauling:
        checks += _motion_checks(run, ramp, motion, slow)
        warnings += motion_notes("ramp", ramp)
    return Dynamics(held_m, motion, push_kn, winch, checks, tuple(warnings))


def _motion_checks(run: Run, ramp: Ramp, motion: Motion, slow: Motion) -> tuple[Check, ...]:
    case = run.rolling.case
    end_m = max(
        snapshot.travel_m
        for snapshot in run.snapshots
        if snapshot.loaded.any() or not snapshot.travel_m
    )
    reached_m = end_m if slow.stall_travel_m is None else min(slow.stall_travel_m, end_m)
    fastest = int(motion.speed_m_s.argmax())
    checks = (
        at_least(
            "stall", STALL, reached_m, end_m, "m", f"At the high friction, {ramp.friction[1]:g}"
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
    source = "Until she has slowed to 0.5 m/s; [ramp] water_width_m"
    return (
        *checks,
        at_most("open_water_needed", "Open water needed", width_m, ramp.water_width_m, "m", source),
    )
