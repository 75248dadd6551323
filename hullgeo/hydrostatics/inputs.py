"""The [ship], [water] and [stability] tables."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from hullgeo.constants import SEA_WATER_T_M3, SEA_WATER_VISCOSITY_M2_S
from hullgeo.geometry.frames import FrameZones
from hullgeo.inputs import Count, Fraction, Inputs, NonNegative, Number, Positive, key

Rule = Literal["simpson", "trapezoid", "tchebycheff"]
CriteriaSet = Literal["general", "pontoon", "multihull", "none"]
_LIGHTEST_WIND_PA = 5.0  # under 3 m/s; a storm in kPa or t/m² is less than this


class ShipInputs(Inputs):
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
        None, "Block coefficient. Default: from the hull at draft_m, else by Ayre's formula."
    )
    displacement_t: Positive | None = key(
        None,
        "Displacement at draft_m. A hull that differs by more than 3 % fails a check, in every "
        "command.",
    )
    type: str | None = key(
        None,
        "Kind of ship. The weight estimate knows cargo, cargo-passenger, passenger, ferry and "
        "tanker. Other kinds, such as naval, need their steel_fraction.",
    )
    speed_knots: Positive | None = key(None, "Service speed.")
    screws: Count | None = key(None, "Number of propellers.")
    engine_power_hp: Positive | None = key(None, "Power of all engines together.")
    frames: FrameZones = key(
        (), "Frame numbering. The airbag sheets then also give positions as frame numbers."
    )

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


class Windage(Inputs):
    """What stands above the hull, seen from the side."""

    area_m2: Positive = key(..., "Its area.")
    z_m: Positive = key(..., "The centre of that area, above the baseline.")


class Stability(Inputs):
    """Openings, free surfaces and windage, for every calculation; and the intact criteria."""

    heels_deg: tuple[Annotated[Number, Field(ge=-180, le=180)], ...] = key(
        (),
        "Heels of the GZ table. Default: every 5° up to 90°. The criteria do not depend on them.",
    )
    flooding_angle_deg: Annotated[Positive, Field(le=180)] | None = key(
        None, "Heel at which water first enters the hull. It ends the areas under the GZ curve."
    )
    openings_m: tuple[tuple[Number, Number, Number], ...] = key(
        (),
        "Openings that cannot be closed weathertight, as [x, y, z]. They set the flooding angle, "
        "and must stay above the water in every launch, docking and load case.",
    )
    free_surface_tm: Annotated[Number, Field(ge=0)] = key(
        0.0,
        "Free-surface moment of slack tanks that are in neither [[tanks]] nor the weight list. It "
        "raises the VCG by this moment divided by the mass.",
    )
    criteria: CriteriaSet = key(
        "general",
        "The IMO set: general, pontoon, multihull or none. If given, it also applies to a "
        "pontoon's cases and a catamaran's spacings.",
    )
    windage: Windage | None = key(
        None,
        "Superstructure and cargo above the hull. With the general criteria, it turns on the "
        "weather criterion.",
    )
    wind_pressure_pa: Positive | None = key(
        None,
        "Wind pressure in the criteria. Default: 504 for weather, 540 for a pontoon, 500 for a "
        "multihull.",
    )
    max_wind_heel_deg: Positive | None = key(
        None,
        "Maximum heel in the wind. Default: for weather 16°, or 80 % of the deck edge's angle if "
        "that is less; for a pontoon half the freeboard; for a multihull 10°.",
        unconfirmed=True,
    )
    bilge: Literal["round", "sharp"] | None = key(
        None,
        "Shape of the bilge, for the weather criterion's roll. Default: from the midship section.",
    )
    bilge_keel_area_m2: NonNegative = key(
        0.0,
        "For the weather criterion's roll: the area of all bilge keels, and the side of a bar "
        "keel.",
    )
    min_range_deg: Positive | None = key(
        None,
        "A pontoon's range of stability. Default: 20° up to a length of 100 m, 15° from 150 m.",
        unconfirmed=True,
    )
    heeling_moment_tm: NonNegative = key(
        0.0,
        "Heeling moment on a multihull, from passenger crowding or from turning, whichever is "
        "larger.",
    )
    roll_deg: Annotated[Positive, Field(le=90)] = key(
        15.0, "A multihull's roll beyond its heel in the wind.", unconfirmed=True
    )
    min_residual_area_m_rad: NonNegative = key(
        0.028, "The area under a multihull's GZ that must be left in that roll.", unconfirmed=True
    )

    @field_validator("wind_pressure_pa")
    @classmethod
    def _in_pascals(cls, value: float | None) -> float | None:
        if value is not None and value < _LIGHTEST_WIND_PA:
            raise ValueError("this is almost calm air. Give it in Pa: 504 Pa is 0.504 kPa.")
        return value
