"""A run as the result gives it: steps, holds, stages, and where each bag comes free."""

import math

import numpy as np

from hullgeo.geometry.arrays import Mask
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.dynamics import Dynamics, pull_kn
from hullgeo.launch.airbags.checks.grading import CLEARANCES, FLOATS_OFF
from hullgeo.launch.airbags.result import (
    BagExit,
    BagInRun,
    BagPlace,
    BagSetting,
    HoldPoint,
    Launch,
    Stage,
    Step,
)
from hullgeo.launch.airbags.run.bag_history import bag_history, water_entry_m
from hullgeo.launch.airbags.run.rolling import Snapshot, Status
from hullgeo.launch.airbags.run.states import NEAR_M, States
from hullgeo.launch.airbags.run.steps import Run, first_travel_m
from hullgeo.launch.airbags.run.tipping import bow_drop


def launch_of(assessment: Assessment, run: Run, dynamics: Dynamics) -> Launch:
    motion, friction = dynamics.motion, run.case.ramp.friction_used if run.case.ramp else (0.0, 0.0)
    stall_m = math.inf if motion.stall_travel_m is None else motion.stall_travel_m
    afloat_m = _float_off_m(run)
    stalls = stall_m < (run.snapshots[-1].travel_m if afloat_m is None else afloat_m - 0.02)
    reach_m = stall_m if stalls else math.inf

    def reached(travel_m: float | None) -> float | None:
        return travel_m if travel_m is not None and travel_m <= reach_m else None

    entry_m, lift_m, afloat_m = map(
        reached, (water_entry_m(run, exact=True), _lift_m(run), afloat_m)
    )
    sudden = (assessment.mechanics.tipping, bow_drop(run) if run.floats_off else None)
    clearances = [check for check in assessment.checks if check.key in CLEARANCES]
    ending = _ending(run, afloat_m)
    if afloat_m is not None and any(c.key == FLOATS_OFF and c.failed for c in assessment.checks):
        ending += " With soft bags, or the wind from the other side, it hits the ground first."
    return Launch(
        floats_off=afloat_m is not None,
        ending=f"The ship stalls at {stall_m:.1f} m of travel." if stalls else ending,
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
        max_heel_deg=round(math.degrees(np.abs(run.states.pose[:, 3]).max()), 6),
        run_out_m=None
        if afloat_m is None or motion.stop_travel_m is None
        else max(motion.stop_travel_m - afloat_m, 0.0),
        release_level_m=run.at(-1).level_m,
        friction=friction,
        push_kn=dynamics.push_kn,
        holds=_holds(run, dynamics, friction[0]),
        sudden=tuple(each for each in sudden if each),
        stages=_stages(run, dynamics, entry_m, lift_m, afloat_m),
        fates=_exits(assessment, run, dynamics),
        steps=tuple(step_of(run, each, dynamics) for each in run.steps if each.travel_m <= reach_m),
        girder=assessment.mechanics.girder,
    )


def _ending(run: Run, afloat_m: float | None) -> str:
    if afloat_m is not None:
        return f"The ship floats off at {afloat_m:.1f} m of travel."
    if run.fallen is None:
        return "The ship does not float clear of the ground."
    low = run.fallen.low_point
    if run.fallen.states.toppled[0]:
        when = f"by {run.fallen.travel_m:.1f} m of travel" if run.fallen.travel_m else "at rest"
        return f"The ship has no equilibrium in heel, and falls onto its bilge {when}."
    if not run.fallen.travel_m:
        return f"The ship cannot start: the {low.part} is in the ground at x = {low.x_m:.1f} m."
    return (
        f"The bags no longer carry the ship, and the {low.part} hits the ground by "
        f"{run.fallen.travel_m:.1f} m of travel."
    )


def _float_off_m(run: Run) -> float | None:
    if not run.floats_off:
        return None
    resting = run.states.loaded.any(axis=1)
    last_m = float(run.states.travel_m[resting].max(initial=0.0))
    return first_travel_m(run, lambda states: states.force_kn.sum(axis=1) == 0, last_m)


def _lift_m(run: Run) -> float | None:
    """Where the water raises the seaward end for good: the ship turns off the ramp's slope."""
    sign, rest, states = -run.case.ground.seaward, run.start, run.states
    trim_rad = rest.pose.pitch_rad - rest.track.tilt_rad
    # On soft bags she rocks a little all the way; a lift is more than the bags can follow.
    clear_rad = float((run.layout.diameters_m - rest.gap_m).max()) / run.case.body.hull.length_m

    def lifted(states: States) -> Mask:
        turn_rad = states.pose[:, 2] - states.tilt_rad - trim_rad
        return (states.buoyancy_t > 0) & (-sign * turn_rad > max(clear_rad, 0.0))

    resting, up = states.loaded.any(axis=1), lifted(states)
    down = np.flatnonzero(resting & ~up).max(initial=0)
    return (
        first_travel_m(run, lifted, float(states.travel_m[down]))
        if (resting & up)[down:].any()
        else None
    )


def _holds(run: Run, dynamics: Dynamics, friction: float) -> tuple[HoldPoint, ...]:
    layout, states, points = run.layout, run.states, []
    for travel_m in layout.stops_m:
        rows = np.flatnonzero((np.abs(states.travel_m - travel_m) < NEAR_M) & states.held)
        if not len(rows):
            break
        before, after = run.at(rows[0]), run.at(rows[-1])
        # The gauges are read once the water has changed, just before the bags are set.
        ready = run.at(rows[states.level_m[rows] == after.level_m][0])
        fed = {bag for bag, (at_m, _) in layout.flat.items() if at_m == travel_m}
        set_ = {
            one.number - 1
            for hold in layout.holds
            if hold.travel_m == travel_m
            for one in hold.bags
        }
        bags = tuple(
            BagSetting(
                bag + 1, float(ready.gauge_kpa[bag]), float(after.gauge_kpa[bag]), bag in fed
            )
            for bag in sorted(fed | set_)
            if after.status[bag] <= Status.LEFT_BEHIND
        )
        points.append(
            HoldPoint(
                travel_m=travel_m,
                from_level_m=before.level_m,
                to_level_m=after.level_m,
                bags=bags,
                winch_force_kn=max(float(pull_kn(run, friction)[rows].max()), 0.0),
                before=step_of(run, before, dynamics),
                after=step_of(run, after, dynamics),
            )
        )
    return tuple(points)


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
        "Peak pressure": run.at(run.states.working_kpa.max(axis=1).argmax()),
        f"{run.case.ends[0].capitalize()} lift": at(lift_m),
    }
    if afloat_m is not None:
        snapshots["Float-off"] = at(afloat_m)
    elif (stall_m := dynamics.motion.stall_travel_m) is not None:
        snapshots["Stall"] = at(min(stall_m, run.snapshots[-1].travel_m))
    else:
        snapshots["Last equilibrium"] = run.snapshots[-1]
    stages = (
        Stage(name, snapshot.travel_m, step_of(run, snapshot, dynamics))
        for name, snapshot in snapshots.items()
        if snapshot
    )
    return tuple(sorted(stages, key=lambda stage: stage.travel_m))


def step_of(run: Run, snapshot: Snapshot, dynamics: Dynamics) -> Step:
    case, pose, travel_m = run.case, snapshot.pose, np.array([snapshot.travel_m])
    along_m = case.along_m(snapshot.x_m, snapshot.travel_m)
    (x_m, z_m), tilt_rad = case.ground.point(along_m), case.ground.tilt_rad(along_m)
    flat = snapshot.status == Status.FLAT
    height_m = np.clip(snapshot.gap_m, 0.0, run.layout.diameters_m) * ~flat
    columns = (
        x_m,
        z_m,
        tilt_rad,
        height_m,
        snapshot.pressure_kpa,
        snapshot.loaded,
        run.layout.diameters_m,
    )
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
        buoyancy_t=snapshot.buoyancy_t,
        lcb_m=float(snapshot.states.lcb_m[snapshot.row]) if snapshot.buoyancy_t else None,
        pitch_deg=math.degrees(pose.pitch_rad),
        clearance_m=snapshot.clearance_m,
        gm_m=snapshot.gm_m,
        heel_deg=round(math.degrees(pose.heel_rad), 6) + 0.0,
        water_level_m=snapshot.level_m,
        bags=tuple(BagInRun(at + 1, *loads[at]) for at in np.flatnonzero(snapshot.loaded).tolist()),
        pose=pose,
        places=tuple(
            BagPlace(at + 1, *places[at])
            for at in np.flatnonzero((snapshot.status <= Status.LEFT_BEHIND) | flat).tolist()
        ),
        low_point=snapshot.low_point,
    )


def _exits(assessment: Assessment, run: Run, dynamics: Dynamics) -> tuple[BagExit, ...]:
    case, history, last = assessment.case, bag_history(run), run.snapshots[-1]
    exits = []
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
        exits.append(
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
    return tuple(exits)
