"""The [side_launch] table."""

from typing import Annotated, Literal

from pydantic import Field

from hullgeo.inputs import NonNegative, Number, Positive, key
from hullgeo.launch.slipway.inputs import Height, Level, RunLength, WaysInputs, WaySlope

_Share = Annotated[NonNegative, Field(le=20)]


class SideLaunch(WaysInputs):
    """A side launch. What is left out is sized for the ship."""

    side: Literal["starboard", "port"] = key("starboard", "The side that faces the water.")
    slope: WaySlope | None = key(None, "Slope of the ways. Default: 1:8.", unconfirmed=True)
    ways_m: tuple[Number, ...] = key(
        (), "Ship x of each way. Default: about 8 m apart, over the middle of the length."
    )
    cradle_width_m: Positive | None = key(
        None, "Length of each sliding way, across the ship. Default: the beam."
    )
    cradle_height_m: Height | None = key(
        None,
        "Baseline above the sliding surface, on the centreline. Default: what keeps the hull "
        "0.3 m above the ways.",
    )
    start_heel_deg: Annotated[Number, Field(ge=-15, le=30)] = key(
        0.0, "Heel toward the water on the ways; 0 is upright on a wedge-shaped cradle."
    )
    run_to_way_end_m: RunLength | None = key(
        None,
        "Along the ways, from the cradle's seaward end at the start to the way end. Default: the "
        "beam, more if the ways run under water.",
    )
    way_end_depth_m: Level | None = key(
        None, "Water over the end of the ways; below zero they end above it. Default: 0."
    )
    roll_gyradius_m: Positive | None = key(
        None, "Radius of gyration in roll, about G. Default: 0.35 of the beam.", unconfirmed=True
    )
    added_mass_sway: _Share = key(
        0.5, "Ratio of added mass to displacement, in sway.", unconfirmed=True
    )
    added_mass_heave: _Share = key(
        1.0, "Ratio of added mass to displacement, in heave and pitch.", unconfirmed=True
    )
    added_inertia_roll: _Share = key(
        0.25,
        "Ratio of added roll inertia to displacement × (radius of gyration)².",
        unconfirmed=True,
    )
    drag_coefficient: _Share = key(
        1.2,
        "Drag coefficient of the immersed side and of the waterplane, in cross flow.",
        unconfirmed=True,
    )
    max_heel_deg: Annotated[Positive, Field(le=180)] | None = key(None, "Maximum heel allowed.")
    water_width_m: Positive | None = key(None, "Open water from the way end to the far bank.")
    duration_s: Annotated[Number, Field(ge=5, le=300)] = key(
        30.0, "Time for which the motion is calculated after the ship leaves the ways."
    )
