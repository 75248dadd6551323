"""Keys that every launch along a track shares: the water's resistance, drags and the winch."""

from typing import Self

from pydantic import model_validator

from hullgeo.inputs import Count, Inputs, NonNegative, Positive, key


class Drag(Inputs):
    """A chain drag, anchor or brake that acts from some travel on."""

    travel_m: NonNegative = key(..., "Travel at which it starts to pull.")
    force_kn: Positive | None = key(None, "Its pull; or give chain_mass_t.")
    chain_mass_t: Positive | None = key(None, "Mass of the chain that is dragged.")
    coefficient: Positive = key(0.6, "Ratio of the pull to the chain's weight.", unconfirmed=True)

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if (self.force_kn is None) == (self.chain_mass_t is None):
            raise ValueError(
                "a drag needs a force or a mass, but not both. Give force_kn or chain_mass_t."
            )
        return self


class MotionInputs(Inputs):
    """The keys of the motion, in [ramp] and in [slipway]."""

    added_mass_fraction: NonNegative = key(
        0.075, "Ratio of added mass to displacement.", unconfirmed=True
    )
    water_drag_coefficient: NonNegative = key(
        0.1,
        "C in the water's resistance ½ ρ C ∇^⅔ v², with density ρ, displaced volume ∇ and speed v.",
        unconfirmed=True,
    )
    drags: tuple[Drag, ...] = key((), "Chain drags, anchors or brakes.")
    max_speed_m_s: Positive | None = key(None, "Maximum speed allowed.")
    water_width_m: Positive | None = key(
        None, "Open water from the end of the ramp or ways to the far bank."
    )
    winch_speed_m_s: Positive = key(0.1, "The ship's speed on the winch.", unconfirmed=True)
    braking_time_s: Positive = key(
        10.0, "Time in which the winch stops the ship.", unconfirmed=True
    )
    rope_parts: Count = key(1, "Parts of rope in the winch's tackle.")
    rope_angle_deg: NonNegative = key(0.0, "Angle between the rope and the track.")
    winch_factor: Positive = key(1.35, "Margin K on the winch's line pull.", unconfirmed=True)
    rope_safety_factor: Positive = key(
        5.0, "Ratio of the rope's breaking load to the line pull.", unconfirmed=True
    )
    winch_pull_kn: Positive | None = key(None, "Rated line pull of the winch.")
    rope_breaking_kn: Positive | None = key(None, "Breaking load of the rope.")
    holding_kn: Positive | None = key(None, "Force that the winch's anchorage can hold.")

    @model_validator(mode="after")
    def _rope_pulls(self) -> Self:
        if self.rope_angle_deg >= 80:
            raise ValueError(
                f"a rope at {self.rope_angle_deg:g}° hardly pulls along the track. "
                "Give a rope_angle_deg below 80."
            )
        return self
