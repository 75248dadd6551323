"""The rigging and the procedure, as the result gives them."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Rigging:
    """The forces that the yard's gear must take.

    force_kn: on the ship, along the ramp. anchor_kn: along the tackle, with the winch's margin;
    the anchor and the ship's pad eye both take it. anchor_uplift_kn: its part square to the ramp.
    rope_length_m: that the winch pays out or takes in. push_kn: toward the water, where she
    does not run by her own weight. ground_kpa: the bearing needed under a bag.
    """

    force_kn: float
    rope_parts: int
    rope_angle_deg: float
    line_pull_kn: float
    rope_breaking_kn: float
    rope_length_m: float
    anchor_kn: float
    anchor_uplift_kn: float
    push_kn: float
    ground_kpa: float | None
    max_bag_load_t: float


@dataclass(frozen=True, kw_only=True)
class Action:
    """One step of the procedure. hold_point: work stops until it has been checked and signed."""

    number: int
    travel_m: float
    action: str
    hold_point: bool
