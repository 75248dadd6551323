"""What a result must say about its run, beside the checks."""

from collections.abc import Iterator

import numpy as np

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.at_rest import bag_numbers, in_lane_of
from hullgeo.launch.airbags.checks.in_run import ship_checks, stands_out
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model.ground import FLUSH_M, Ground
from hullgeo.launch.airbags.model.positions import in_zone
from hullgeo.launch.airbags.model.rule import (
    SOURCE,
)
from hullgeo.launch.airbags.result import Launch
from hullgeo.launch.airbags.run.rolling import Status
from hullgeo.launch.motion import unused_drags

_STEEPEST = 1 / 7
_NOTABLE_FALL_M = 0.02


def run_warnings(assessment: Assessment, ramp: Ramp, launch: Launch) -> Iterator[str]:
    case, ground, snapshots = assessment.case, assessment.case.ground, assessment.run.snapshots
    level_m = launch.release_level_m
    if not launch.floats_off:
        yield launch.ending
    if not len(ground.bed_m):
        yield "No [ramp] bed_m is given: the water beyond the ramp's end is ASSUMED deep."
    elif not ramp.bed_m:
        yield "No [ramp] bed_m is given: the bed is ASSUMED level with the foot of the ramp's step."
    yield from _bed_warnings(ground, level_m)
    if ramp.operation == "launch":
        yield from unused_drags(ramp, launch.stop_travel_m)
    if ground.ramp_m[-1, 1] > ground.ramp_m[0, 1]:
        yield "The ramp rises toward the sea. Elevations are heights, so depths are negative."
    elif ground.ramp_m[-1, 1] > level_m:
        yield (
            f"The ramp ends {ground.ramp_m[-1, 1] - level_m:.2f} m above the water; {SOURCE} "
            "requires it to continue under water."
        )
    if (steepest := float(np.abs(ground.slopes).max())) > _STEEPEST + 1e-9:
        yield f"The ramp is as steep as 1:{1 / steepest:.1f}; {SOURCE} normally allows 1:7."
    hull = case.body.hull
    landward_m = min(ground.seaward * end[0] for end in (hull.low_m, hull.high_m))
    if ground.ramp_m[0, 0] > landward_m + 0.05 * hull.length_m:
        name = "platform_m" if ramp.platform_m else "profile_m"
        yield (
            f"[ramp] {name} starts at {ground.ramp_m[0, 0]:g} m, but the ship reaches to "
            f"{landward_m:.1f} m: the first slope is ASSUMED to continue under the ship."
        )
    if snapshots[0].buoyancy_t > 0:
        yield (
            f"The ship is in the water at the start, with {snapshots[0].buoyancy_t:.0f} t of"
            " buoyancy."
        )
    for zone in (each for each in case.inputs.keep_out if not stands_out(case, each)):
        passing = [
            in_zone(m.x_m, zone, assessment.layout.diameters_m)
            & in_lane_of(assessment.layout, case.inputs, zone.y_m)
            & (m.status <= Status.LEFT_BEHIND)
            for m in snapshots
        ]
        if (crossed := np.any(passing, axis=0)).any():
            yield (
                f'In the run, "{zone.name}" passes over {bag_numbers(crossed)}. Make it smooth, or '
                "cover it."
            )
    for sudden in (each for each in launch.sudden if each.fall_m >= _NOTABLE_FALL_M):
        pressure = f" and the bag {sudden.pressure_kpa:.0f} kPa" if sudden.pressure_kpa else ""
        yield (
            f"Sudden {sudden.kind} at {sudden.travel_m:.1f} m of travel, which the static steps do "
            f"not show: a fall of {sudden.fall_m:.2f} m, with an overshoot of up to "
            f"{sudden.overshoot_m:.2f} m. The clearance would reach {sudden.clearance_m:.2f} "
            f"m{pressure}."
        )
    if (
        launch.release_travel_m >= snapshots[-1].travel_m > 0
        and ramp.operation == "launch"
        and not launch.holds
    ):
        yield "The ship is on the winch for the whole run."
    if ramp.operation == "launch":
        yield from _hold_warnings(assessment, ramp, launch)
    yield from ship_checks(assessment.run).warnings


def _bed_warnings(ground: Ground, level_m: float) -> Iterator[str]:
    distance_m, bed_m = ground.bed_m.T
    beyond = distance_m >= ground.ramp_m[-1, 0]
    over_m = np.where(beyond, 0.0, bed_m - ground.elevation_m(ground.seaward * distance_m))
    if over_m.max(initial=0.0) > FLUSH_M:
        yield (
            f"At {distance_m[over_m.argmax()]:g} m the sea bed lies {over_m.max():.2f} m above "
            "the ramp. The ramp is ASSUMED to be cleared of it before the work."
        )
    if beyond.any() and bed_m[beyond].min() > level_m:
        yield "The sea bed lies above the water. Elevations are heights, so depths are negative."


def _hold_warnings(assessment: Assessment, ramp: Ramp, launch: Launch) -> Iterator[str]:
    layout, tide_m = assessment.layout, assessment.case.tide_m
    if launch.floats_off and (late_m := layout.stops_m[len(launch.holds) :]):
        yield (
            f"The ship floats off before the stop at {late_m[0]:g} m of travel, so that stop is "
            "not used."
        )
    for point in launch.holds:
        wanted = {
            one.number
            for hold in layout.holds
            if hold.travel_m == point.travel_m
            for one in hold.bags
        }
        wanted |= {bag + 1 for bag, (at_m, _) in layout.flat.items() if at_m == point.travel_m}
        if gone := wanted - {bag.number for bag in point.bags}:
            among = np.isin(np.arange(len(layout)) + 1, list(gone))
            yield (
                f"At the stop at {point.travel_m:g} m, {bag_numbers(among)} cannot be set: no"
                " longer under or ahead of the ship."
            )
    if ramp.release_travel_m is not None and ramp.release_travel_m < launch.release_travel_m:
        yield (
            f"[ramp] release_travel_m = {ramp.release_travel_m:g} is before the last stop, so the "
            f"winch holds the ship up to {launch.release_travel_m:g} m."
        )
    # A level that is given has a check of its own.
    level_m = launch.steps[0].water_level_m
    if tide_m and not ramp.given("water_level_m") and not tide_m[0] <= level_m <= tide_m[1]:
        yield (
            f"The tide, from {tide_m[0]:g} to {tide_m[1]:g} m, never gives the water level of"
            f" {level_m:g} m."
        )


def run_assumptions(ramp: Ramp, launch: Launch) -> Iterator[str]:
    if not ramp.given("water_level_m"):
        level = f"low water, {ramp.start_level_m:g} m" if ramp.tide_m else "elevation 0"
        yield f"No [ramp] water_level_m is given: the water is at {level}."
    yield from friction_assumptions(ramp)
    if ramp.bed_m and (launch.stop_travel_m or 0.0) > (last := ramp.bed_m[-1])[0]:
        yield (
            f"The ship runs out beyond the last point of [ramp] bed_m, at {last[0]:g} m: the bed "
            f"is taken to stay at {last[1]:g} m."
        )
    if (
        ramp.release_travel_m is None
        and launch.holds
        and launch.release_travel_m == launch.holds[-1].travel_m
    ):
        yield (
            f"The winch releases the ship at {launch.release_travel_m:.1f} m, after the last stop."
        )
    elif ramp.release_travel_m is None and launch.water_entry_travel_m is not None:
        yield (
            f"The winch releases the ship at {launch.release_travel_m:.1f} m, when it reaches the "
            "water."
        )


def friction_assumptions(ramp: Ramp) -> Iterator[str]:
    low, high = ramp.friction_used
    if ramp.surface and ramp.given("friction"):
        yield f'The given friction is used, and not that of [ramp] surface = "{ramp.surface}".'
    elif ramp.surface:
        yield f"On {ramp.surface}, the rolling friction is taken as {low:g} to {high:g}."
