"""A haul as the result gives it: the run from the berth out, and the stops in their order."""

import math
from collections.abc import Iterator

import numpy as np

from hullgeo.launch.airbags.checks.dynamics import Dynamics, pull_kn
from hullgeo.launch.airbags.checks.grading import CLEARANCES
from hullgeo.launch.airbags.haul.assessing import HaulAssessment
from hullgeo.launch.airbags.haul.course import Position, Stop
from hullgeo.launch.airbags.haul.result import FedBag, Haul, HaulStop
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.result import BagExit, Launch, Stage, Step
from hullgeo.launch.airbags.run.rolling import Snapshot
from hullgeo.launch.airbags.run.states import Status
from hullgeo.launch.airbags.summary.launch import step_of


def summarised(assessment: HaulAssessment, ramp: Ramp, dynamics: Dynamics) -> tuple[Launch, Haul]:
    run, states = assessment.run, assessment.run.states
    stops = tuple(_stops(assessment, ramp, dynamics))
    landed = stops[0].before if stops else step_of(run, run.at(-1), dynamics)
    wet = states.buoyancy_t > 0
    dry_m = None if wet[0] or run.fallen else float(states.travel_m[max(int(wet.argmax()) - 1, 0)])
    clearances = [check.value for check in assessment.checks if check.key in CLEARANCES]
    launch = Launch(
        floats_off=run.fallen is None,
        ending=_ending(assessment, landed, len(stops)),
        float_off_travel_m=landed.travel_m,
        water_entry_travel_m=dry_m,
        stern_lift_travel_m=None,
        release_travel_m=dynamics.release_m,
        stop_travel_m=dynamics.motion.stop_travel_m,
        peak_pressure_kpa=assessment.mechanics.peak_kpa,
        min_clearance_m=min(value for value in clearances if value is not None),
        winch_force_kn=dynamics.winch.force_kn,
        winch_line_pull_kn=dynamics.winch.line_pull_kn,
        max_speed_m_s=ramp.winch_speed_m_s,
        max_heel_deg=round(math.degrees(np.abs(states.pose[:, 3]).max()), 6),
        release_level_m=landed.water_level_m,
        friction=ramp.friction_used,
        sudden=(),
        stages=_stages(assessment, dynamics, landed, stops, dry_m),
        fates=tuple(_exits(assessment, dynamics)),
        steps=tuple(step_of(run, each, dynamics) for each in run.steps),
        girder=assessment.mechanics.girder,
    )
    haul = Haul(
        landing_travel_m=landed.travel_m,
        landing_x_m=landed.low_point.x_m,
        dry_travel_m=dry_m,
        stops=stops,
    )
    return launch, haul


def _ending(assessment: HaulAssessment, landed: Step, stops: int) -> str:
    fallen, end = assessment.run.fallen, assessment.case.ends[1]
    if fallen is None:
        return (
            f"The {end} lands {landed.travel_m:.1f} m from the berth. The ship reaches the berth "
            f"after {stops} stop{'s' * (stops != 1)}."
        )
    where = f"{fallen.travel_m:.1f} m from the berth"
    if fallen.states.toppled[0]:
        return f"The ship has no equilibrium in heel, and falls onto its bilge {where}."
    if not stops:
        return f"The ship runs aground {where}, before any bag has room on the ramp."
    return f"The bags do not carry the ship, and the {fallen.low_point.part} is aground {where}."


def _state(assessment: HaulAssessment, position: Position) -> Snapshot | None:
    """None where she is lost before she gets there."""
    run, course = assessment.run, assessment.course
    row = course.row_of(position) - (len(course.positions) - len(run.states))
    return run.at(row) if row >= (run.fallen is not None) else None


def _stops(assessment: HaulAssessment, ramp: Ramp, dynamics: Dynamics) -> Iterator[HaulStop]:
    run, stops = assessment.run, assessment.course.stops
    starting_kn = run.case.body.weight.mass_t * ramp.winch_speed_m_s / ramp.braking_time_s
    force_kn = np.maximum(pull_kn(run, -ramp.friction_used[1]), 0.0) + starting_kn
    was_in = np.zeros(len(run.layout), dtype=bool)
    for number, stop in enumerate(stops, start=1):
        before, after = _state(assessment, stop.before), _state(assessment, stop.after)
        if before is None or after is None:
            return
        following = _state(assessment, stops[number].arrival) if number < len(stops) else None
        flat = before.alone.take(np.array([0]))
        flat.status[0, list(stop.fed)] = Status.FLAT
        freed = was_in & (~stop.after.inside | np.isin(np.arange(len(was_in)), stop.fed))
        was_in = stop.after.inside
        yield HaulStop(
            number=number,
            travel_m=after.travel_m,
            hauled_m=stops[0].after.travel_m - after.travel_m,
            from_level_m=stop.arrival.level_m,
            water_level_m=after.level_m,
            fed=tuple(_fed(assessment, stop, before, after)),
            freed=tuple((np.flatnonzero(freed) + 1).tolist()),
            reset=tuple((bag + 1, float(after.gauge_kpa[bag])) for bag in stop.reset),
            bags_in=int(was_in.sum()),
            buoyancy_t=after.buoyancy_t,
            clearance_m=after.clearance_m,
            peak_pressure_kpa=after.peak_kpa,
            winch_force_kn=float(force_kn[following.row if following else 0 : after.row + 1].max()),
            before=step_of(run, Snapshot(run.rolling, flat), dynamics),
            after=step_of(run, after, dynamics),
        )


def _fed(
    assessment: HaulAssessment, stop: Stop, before: Snapshot, after: Snapshot
) -> Iterator[FedBag]:
    case = assessment.case
    along_m = case.along_m(after.x_m, after.travel_m)
    depth_m = np.maximum(after.level_m - case.ground.point(along_m)[1], 0.0)
    gap_m = case.bottom.keel_at(after.x_m) - before.ground_m
    for bag in stop.fed:
        yield FedBag(
            number=bag + 1,
            x_m=float(after.x_m[bag]),
            y_m=float(assessment.layout.y_m[bag]),
            along_ramp_m=float(along_m[bag]),
            depth_m=float(depth_m[bag]),
            gap_m=float(gap_m[bag]),
            gauge_kpa=float(after.gauge_kpa[bag]),
            load_t=float(after.load_t[bag]),
        )


def _stages(
    assessment: HaulAssessment,
    dynamics: Dynamics,
    landed: Step,
    stops: tuple[HaulStop, ...],
    dry_m: float | None,
) -> tuple[Stage, ...]:
    """From the berth out, as the steps are."""
    run, states = assessment.run, assessment.run.states
    rows = {"At the berth": 0, "Peak pressure": int(states.working_kpa.max(axis=1).argmax())}
    if dry_m:
        rows["Clear of the water"] = int(np.flatnonzero(states.travel_m == dry_m)[-1])
    if run.fallen and len(states) > 1:
        rows["Last equilibrium"] = 1
    steps = {name: step_of(run, run.at(row), dynamics) for name, row in rows.items()}
    steps[f"{assessment.case.ends[1].capitalize()} landed"] = landed
    if stops:
        steps["First bags inflated"] = stops[0].after
    stages = (Stage(name, step.travel_m, step) for name, step in steps.items())
    return tuple(sorted(stages, key=lambda stage: stage.travel_m))


def _exits(assessment: HaulAssessment, dynamics: Dynamics) -> Iterator[BagExit]:
    """By rising travel, as in a launch: a bag's last load, and then where it is fed in."""
    run, states, case = assessment.run, assessment.run.states, assessment.case
    for bag in range(len(run.layout)):
        inside = np.flatnonzero(states.status[:, bag] == Status.ROLLING)
        loaded_m, reused = (
            states.travel_m[states.loaded[:, bag]],
            assessment.mechanics.carried.get(bag),
        )
        fed = run.at(inside[-1]) if len(inside) else None
        how = (
            "is under the ship at the berth" if 0 in inside else f"comes free at the {case.ends[0]}"
        )
        yield BagExit(
            number=bag + 1,
            picked_up_travel_m=float(loaded_m[0]) if len(loaded_m) else None,
            free_travel_m=fed.travel_m if fed else None,
            free_time_s=float(dynamics.motion.time_at(np.array([fed.travel_m]))[0])
            if fed
            else None,
            free_along_ramp_m=float(case.along_m(fed.x_m, fed.travel_m)[bag]) if fed else None,
            how=how if fed else "never goes in",
            peak_pressure_kpa=float(run.peaks_kpa[bag]),
            reused_as=None if reused is None else reused + 1,
        )
