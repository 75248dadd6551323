"""The forces on tackle, anchor and ground."""

import math

from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.yard.result import Rigging


def rigging_of(result: AirbagResult) -> Rigging | None:
    launch, ramp = result.launch, result.ramp
    if launch is None or ramp is None:
        return None
    anchor_kn = launch.winch_line_pull_kn * ramp.rope_parts
    held_m = result.haul.landing_travel_m if result.haul else launch.release_travel_m
    steps = (*launch.steps, *(stage.step for stage in launch.stages))
    loads_t = [bag.load_t for step in steps for bag in step.bags]
    loads_t.append((result.lift and result.lift.max_bag_load_t) or 0.0)
    return Rigging(
        force_kn=launch.winch_force_kn,
        rope_parts=ramp.rope_parts,
        rope_angle_deg=ramp.rope_angle_deg,
        line_pull_kn=launch.winch_line_pull_kn,
        rope_breaking_kn=ramp.rope_safety_factor * launch.winch_line_pull_kn,
        rope_length_m=held_m * ramp.rope_parts,
        anchor_kn=anchor_kn,
        anchor_uplift_kn=anchor_kn * math.sin(math.radians(ramp.rope_angle_deg)),
        push_kn=launch.push_kn,
        ground_kpa=ground_needed_kpa(result),
        max_bag_load_t=max([*loads_t, *(bag.load_t for bag in result.bags)]),
    )


def ground_needed_kpa(result: AirbagResult) -> float | None:
    return next((check.value for check in result.checks if check.key == "ground_bearing"), None)
