"""A run as the result tells it: steps, stages, and the fate of each bag."""

import math

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.dynamics import Dynamics
from hullgeo.launch.airbags.result import BagExit, BagInRun, BagPlace, Launch, Stage, Step
from hullgeo.launch.airbags.run.bag_history import bag_history, water_entry_m
from hullgeo.launch.airbags.run.rolling import Snapshot, Status
from hullgeo.launch.airbags.run.steps import Run, first_travel_m
from hullgeo.launch.airbags.run.tipping import bow_drop, tipping


def launch_of(assessment: Assessment, run: Run, dynamics: Dynamics) -> Launch:
    motion = dynamics.motion
    stall_m = math.inf if motion.stall_travel_m is None else motion.stall_travel_m
    afloat_m = _float_off_m(run)
    stalls = stall_m < (run.snapshots[-1].travel_m if afloat_m is None else afloat_m - 0.02)
    reach_m = stall_m if stalls else math.inf

    def reached(travel_m: float | None) -> float | None:
        return travel_m if travel_m is not None and travel_m <= reach_m else None

    entry_m, lift_m, afloat_m = map(reached, (water_entry_m(run), _lift_m(run), afloat_m))
    sudden = (tipping(run), bow_drop(run) if run.floats_off else None)
    clearances = [check for check in assessment.checks if check.name.startswith("Clearance of")]
    return Launch(
        floats_off=afloat_m is not None,
        ending=f"She stalls at {stall_m:.1f} m of travel." if stalls else _ending(run, afloat_m),
        float_off_travel_m=afloat_m,
        water_entry_travel_m=entry_m,
        stern_lift_travel_m=lift_m,
        release_travel_m=dynamics.release_m,
        stop_travel_m=motion.stop_travel_m,
        peak_pressure_kpa=assessment.mechanics.peak_kpa,
        min_clearance_m=min(check.value for check in clearances if check.value is not None),
        winch_force_kn=dynamics.winch.force_kn,
        winch_line_pull_kn=dynamics.winch.line_pull_kn,
        max_speed_m_s=float(motion.speed_m_s.max()),
        sudden=tuple(each for each in sudden if each),
        stages=_stages(run, dynamics, entry_m, lift_m, afloat_m),
        fates=_fates(assessment, run, dynamics),
        steps=tuple(_step(run, each, dynamics) for each in run.steps if each.travel_m <= reach_m),
        girder=assessment.mechanics.girder,
    )


def _ending(run: Run, afloat_m: float | None) -> str:
    if afloat_m is not None:
        return f"She floats off at {afloat_m:.1f} m of travel."
    if run.fallen is None:
        return "She does not float clear of the ground."
    low = run.rolling.underside.lowest(run.fallen.gaps)
    if not run.fallen.travel_m:
        return f"She cannot start: the {low.part} is in the ground at x = {low.x_m:.1f} m."
    return (
        f"The bags no longer hold her, and the {low.part} strikes by {run.fallen.travel_m:.1f} m of"
        " travel."
    )


def _float_off_m(run: Run) -> float | None:
    if not run.floats_off:
        return None
    last_m = max((m.travel_m for m in run.snapshots if m.loaded.any()), default=0.0)
    return first_travel_m(run, lambda snapshot: not snapshot.loaded.any(), last_m)


def _lift_m(run: Run) -> float | None:
    """Where the water raises the seaward end for good: the ship turns off the ramp's slope."""
    sign, rest = -run.rolling.case.ground.seaward, run.snapshots[0]
    trim_rad = rest.state.pose.pitch_rad - rest.track.tilt_rad
    # On soft bags she rocks a little all the way; a lift is more than the bags can follow.
    clear_rad = (
        run.rolling.layout.diameter_m - rest.gap_m.min()
    ) / run.rolling.case.body.hull.length_m

    def lifted(snapshot: Snapshot) -> bool:
        turn_rad = snapshot.state.pose.pitch_rad - snapshot.track.tilt_rad - trim_rad
        return snapshot.state.buoyancy_t > 0 and -sign * turn_rad > max(clear_rad, 0.0)

    down_m = [m.travel_m for m in run.snapshots if m.loaded.any() and not lifted(m)]
    if not any(
        lifted(m) and m.loaded.any() and m.travel_m > max(down_m, default=0.0)
        for m in run.snapshots
    ):
        return None
    return first_travel_m(run, lifted, max(down_m, default=0.0))


def _stages(
    run: Run,
    dynamics: Dynamics,
    entry_m: float | None,
    lift_m: float | None,
    afloat_m: float | None,
) -> tuple[Stage, ...]:
    def at(travel_m: float | None) -> Snapshot | None:
        if travel_m is None:
            return None
        before = [snapshot for snapshot in run.snapshots if snapshot.travel_m <= travel_m][-1]
        return (run.rolling.advance(before, travel_m) or [before])[-1]

    snapshots = {
        "Start": run.snapshots[0],
        "Water entry": at(entry_m),
        "Peak pressure": max(run.snapshots, key=lambda snapshot: snapshot.peak_kpa),
        f"{run.rolling.case.ends[0].capitalize()} lift": at(lift_m),
    }
    if afloat_m is not None:
        snapshots["Float-off"] = at(afloat_m)
    elif (stall_m := dynamics.motion.stall_travel_m) is not None:
        snapshots["Stall"] = at(min(stall_m, run.snapshots[-1].travel_m))
    else:
        snapshots["Last balance"] = run.snapshots[-1]
    stages = (
        Stage(name, snapshot.travel_m, _step(run, snapshot, dynamics))
        for name, snapshot in snapshots.items()
        if snapshot
    )
    return tuple(sorted(stages, key=lambda stage: stage.travel_m))


def _step(run: Run, snapshot: Snapshot, dynamics: Dynamics) -> Step:
    case, state, travel_m = run.rolling.case, snapshot.state, np.array([snapshot.travel_m])
    along_m = case.along_m(snapshot.x_m, snapshot.travel_m)
    (x_m, z_m), tilt_rad = case.ground.point(along_m), case.ground.tilt_rad(along_m)
    height_m = np.clip(snapshot.gap_m, 0.0, run.rolling.layout.diameter_m)
    columns = (x_m, z_m, tilt_rad, height_m, snapshot.pressure_kpa, snapshot.loaded)
    places = list(zip(*(column.tolist() for column in columns), strict=True))
    loads = list(
        zip(
            snapshot.x_m.tolist(),
            snapshot.pressure_kpa.tolist(),
            snapshot.load_t.tolist(),
            strict=True,
        )
    )
    return Step(
        travel_m=snapshot.travel_m,
        speed_m_s=float(dynamics.motion.speed_at(travel_m)[0]),
        time_s=float(dynamics.motion.time_at(travel_m)[0]),
        buoyancy_t=state.buoyancy_t,
        lcb_m=state.immersion.centre_m[0] if state.buoyancy_t else None,
        pitch_deg=math.degrees(state.pose.pitch_rad),
        clearance_m=snapshot.clearance_m,
        gm_m=state.gm_m,
        bags=tuple(BagInRun(at + 1, *loads[at]) for at in np.flatnonzero(snapshot.loaded).tolist()),
        pose=state.pose,
        places=tuple(
            BagPlace(at + 1, *places[at])
            for at in np.flatnonzero(snapshot.status <= Status.LEFT_BEHIND).tolist()
        ),
        low_point=run.rolling.underside.lowest(snapshot.gaps),
    )


def _fates(assessment: Assessment, run: Run, dynamics: Dynamics) -> tuple[BagExit, ...]:
    case, history, last = assessment.case, bag_history(run), run.snapshots[-1]
    fates = []
    for bag in range(len(assessment.layout)):
        free_m, picked_m = history.free_travel_m[bag], history.picked_up_travel_m[bag]
        freed, reused = not math.isnan(free_m), assessment.mechanics.carried.get(bag)
        if math.isnan(picked_m):
            how = "floats away" if last.status[bag] == Status.FLOATED else "is never loaded"
        elif not freed:
            how = "is still under the ship"
        elif not math.isnan(history.clear_travel_m[bag]):
            how = f"comes out at the {case.ends[1]}, on dry ground"
        elif last.status[bag] == Status.OFF_THE_END:
            how = "rolls off the ramp's end"
        else:
            how = "comes free in the water"
        fates.append(
            BagExit(
                number=bag + 1,
                picked_up_travel_m=None if math.isnan(picked_m) else float(picked_m),
                free_travel_m=float(free_m) if freed else None,
                free_time_s=float(dynamics.motion.time_at(free_m)) if freed else None,
                free_along_ramp_m=(
                    float(case.along_m(history.free_x_m[bag], free_m)) if freed else None
                ),
                how=how,
                peak_pressure_kpa=float(history.peak_kpa[bag]),
                reused_as=None if reused is None else reused + 1,
            )
        )
    return tuple(fates)
