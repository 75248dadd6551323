"""The [ship], [water] and [stability] tables."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from hullgeo.constants import SEA_WATER_T_M3, SEA_WATER_VISCOSITY_M2_S
from hullgeo.geometry.frames import FrameZones
from hullgeo.inputs import Count, Fraction, Inputs, Number, Positive, key

Rule = Literal["simpson", "trapezoid", "tchebycheff"]


class Ship(Inputs):
    """The ship's particulars."""

    name: str | None = key(None, "Shown on drawings and reports. Default: the input's name.")
    lpp_m: Positive | None = key(
        None, "Length between perpendiculars. Default: up to the fore end of the hull."
    )
    beam_m: Positive | None = key(None, "Moulded breadth. Default: the hull's.")
    depth_m: Positive | None = key(None, "Moulded depth. Default: the hull's, amidships.")
    draft_m: Positive | None = key(
        None, "Design draught. Default: where the hull floats the launch weight."
    )
    block_coefficient: Fraction | None = key(
        None, "Default: from the hull at draft_m, else by Ayre's formula."
    )
    displacement_t: Positive | None = key(
        None, "At draft_m. A hull more than 3 % from it fails a check, in every command."
    )
    type: str | None = key(
        None,
        "Kind of ship. The weight estimate knows cargo, cargo-passenger, passenger, ferry, "
        "tanker and naval.",
    )
    speed_knots: Positive | None = key(None, "Service speed.")
    screws: Count | None = key(None, "Number of propellers.")
    engine_power_hp: Positive | None = key(None, "Power of all engines together.")
    frames: FrameZones = key((), "Frame numbers, by which the airbag sheets then give places too.")

    @field_validator("lpp_m", "beam_m", "depth_m", "draft_m")
    @classmethod
    def _in_metres(cls, value: float | None) -> float | None:
        if value is not None and value > 1000:
            raise ValueError("no ship is that large. Give it in metres, not millimetres.")
        return value


class Water(Inputs):
    """The water that the ship floats in."""

    density_t_m3: Positive = key(SEA_WATER_T_M3, "Density.")
    viscosity_m2_s: Positive = key(SEA_WATER_VISCOSITY_M2_S, "Kinematic viscosity.")

    @field_validator("density_t_m3")
    @classmethod
    def _is_water(cls, value: float) -> float:
        if not 0.9 <= value <= 1.3:
            raise ValueError(
                "no water has this density. Give it in t/m³: 1.025 for sea water, 1.0 for fresh."
            )
        return value

    @field_validator("viscosity_m2_s")
    @classmethod
    def _is_kinematic(cls, value: float) -> float:
        if not 1e-7 <= value <= 1e-5:
            raise ValueError(
                "no water has this viscosity. Give the kinematic one in m²/s, such as 1.19e-6."
            )
        return value


class Stability(Inputs):
    """The intact stability check."""

    heels_deg: tuple[Annotated[Number, Field(ge=-180, le=180)], ...] = key(
        (),
        "Heels of the GZ table. Default: every 5° up to 90°. The criteria do not depend on them.",
    )
    flooding_angle_deg: Annotated[Positive, Field(le=180)] | None = key(
        None, "Heel at which water first enters the hull. It ends the areas under the GZ curve."
    )
    openings_m: tuple[tuple[Number, Number, Number], ...] = key(
        (),
        "Openings that cannot be closed weathertight, as [x, y, z]. They set the flooding angle.",
    )
    free_surface_tm: Annotated[Number, Field(ge=0)] = key(
        0.0, "Free-surface moment of all slack tanks. It raises the VCG by this over the mass."
    )
    criteria: Literal["general", "none"] = key(
        "general", "The IMO general intact criteria, or none for a craft that they do not cover."
    )
