"""The intact criteria for multihulls of the IMO High-Speed Craft Code, Annex 7."""

import math
from dataclasses import dataclass

from hullgeo.checks import Check, at_least, unconfirmed_warning
from hullgeo.hydrostatics.criteria.righting import Righting, wind_heel_check
from hullgeo.hydrostatics.criteria.sides import Side
from hullgeo.hydrostatics.inputs import Stability

_SOURCE = "IMO HSC Code, Annex 7"
_PRESSURE_PA, _GUST = 500.0, 1.5
_AREA_M_RAD, _AREA_END_DEG = 0.055, 30.0
_MIN_PEAK_DEG, _MAX_HEEL_DEG = 10.0, 10.0
# Keeps the area's limit finite for a craft that floods upright.
_SMALLEST_END_DEG = 0.1


@dataclass(frozen=True, kw_only=True)
class MultihullFigures:
    """area_end_deg: the smallest of the flooding angle, the heel of the maximum GZ, and 30°.

    wind_lever_m is the gust's, HL2. heeling_lever_m adds crowding or turning to it.
    residual_area_m_rad lies between GZ and that lever, over the roll beyond their crossing.
    """

    area_end_deg: float
    area_m_rad: float
    min_area_m_rad: float
    windage_m2: float
    wind_lever_m: float
    wind_heel_deg: float | None
    heeling_lever_m: float
    residual_area_m_rad: float


def multihull_figures(side: Side, righting: Righting) -> MultihullFigures:
    condition, inputs, peak_deg = side.condition, side.condition.inputs, righting.max_gz_heel_deg
    end_deg = min(peak_deg, _AREA_END_DEG)
    draft_m = condition.at(0.0).plane.draft_m(condition.hull.lpp_m / 2)
    wind_m = _GUST * condition.wind_lever_m(inputs.wind_pressure_pa or _PRESSURE_PA, draft_m / 2)
    lever_m = wind_m + inputs.heeling_moment_tm / condition.load.mass_t
    residual = 0.0
    if (heel_deg := side.heel_under_deg(lever_m, peak_deg)) is not None:
        to_deg = min(heel_deg + inputs.roll_deg, side.flooding_deg or 180.0)
        residual = side.area_m_rad(heel_deg, to_deg) - lever_m * math.radians(to_deg - heel_deg)
    return MultihullFigures(
        area_end_deg=end_deg,
        area_m_rad=side.area_m_rad(righting.rest_angle_deg, end_deg),
        min_area_m_rad=_AREA_M_RAD * _AREA_END_DEG / max(end_deg, _SMALLEST_END_DEG),
        windage_m2=condition.side_areas[0],
        wind_lever_m=wind_m,
        wind_heel_deg=side.heel_under_deg(wind_m, peak_deg),
        heeling_lever_m=lever_m,
        residual_area_m_rad=residual,
    )


def multihull_checks(
    figures: MultihullFigures, side: Side, righting: Righting
) -> tuple[Check, ...]:
    inputs, cited = side.condition.inputs, (_SOURCE, side.where)
    area = figures.area_m_rad, figures.min_area_m_rad, "m·rad"
    peak = righting.max_gz_heel_deg, _MIN_PEAK_DEG, "deg"
    residual = figures.residual_area_m_rad, inputs.min_residual_area_m_rad, "m·rad"
    limit_deg = inputs.max_wind_heel_deg or _MAX_HEEL_DEG
    return (
        at_least("multihull_gz_area", "Area under GZ to its maximum, or 30°", *area, *cited),
        at_least("heel_of_max_gz", "Heel of the maximum GZ", *peak, *cited),
        wind_heel_check("Heel in a gust", figures.wind_heel_deg, limit_deg, _SOURCE, side),
        at_least("residual_gz_area", "Area under GZ left for rolling", *residual, *cited),
    )


def multihull_warnings(inputs: Stability) -> tuple[str, ...]:
    defaults = {
        "max_wind_heel_deg": _MAX_HEEL_DEG,
        "roll_deg": inputs.roll_deg,
        "min_residual_area_m_rad": inputs.min_residual_area_m_rad,
    }
    left = [f"{name} = {value:g}" for name, value in defaults.items() if not inputs.given(name)]
    return unconfirmed_warning("stability", left)
