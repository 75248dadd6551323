"""The criteria for pontoons of the IMO 2008 IS Code, Part B 2.2."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, unconfirmed_warning
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.criteria.righting import Righting, wind_heel_check
from hullgeo.hydrostatics.criteria.sides import Condition, Side
from hullgeo.hydrostatics.particulars import midship_depth_m

_SOURCE = "IMO 2008 IS Code, Part B 2.2"
_PRESSURE_PA = 540.0
_MIN_AREA_M_RAD = 0.08
_LENGTHS_M, _MIN_RANGES_DEG = (100.0, 150.0), (20.0, 15.0)
_MIN_BLOCK, _MIN_BEAM_TO_DEPTH = 0.9, 3.0


@dataclass(frozen=True, kw_only=True)
class PontoonFigures:
    """The area runs from the angle of rest to the maximum GZ. The heels count from rest too.

    wind_heel_deg is None where the wind overturns her. in_scope: the hull has the form that the
    criteria are for, with a block coefficient of 0.9 or more and a beam of more than three times
    the depth.
    """

    area_m_rad: float
    min_area_m_rad: float
    range_deg: float
    min_range_deg: float
    windage_m2: float
    wind_lever_m: float
    wind_heel_deg: float | None
    max_wind_heel_deg: float
    in_scope: bool


def pontoon_figures(side: Side, righting: Righting) -> PontoonFigures:
    """For an unmanned, unpowered pontoon with deck cargo at sea."""
    condition, rest_deg = side.condition, righting.rest_angle_deg
    hull, inputs = condition.hull, condition.inputs
    ends = righting.vanishing_angle_deg, righting.flooding_angle_deg, 180.0
    end_deg = min(angle for angle in ends if angle is not None)
    draft_m = condition.at(0.0).plane.draft_m(hull.lpp_m / 2)
    lever_m = condition.wind_lever_m(inputs.wind_pressure_pa or _PRESSURE_PA, draft_m / 2)
    wind_deg = side.heel_under_deg(lever_m, righting.max_gz_heel_deg)
    # Half the freeboard goes at half the beam.
    allowed_deg = math.degrees(math.atan(max(side.freeboard_m(rest_deg), 0.0) / hull.beam_m))
    block = condition.load.volume_m3 / (hull.lpp_m * hull.beam_m * max(draft_m, 1e-9))
    # A raked barge is fuller when loaded than when light.
    depth_m = midship_depth_m(hull)
    block = max(
        block, hull.immersed(WaterPlane(depth_m)).volume_m3 / (hull.lpp_m * hull.beam_m * depth_m)
    )
    is_broad = hull.beam_m > _MIN_BEAM_TO_DEPTH * depth_m
    by_length_deg = float(np.interp(hull.lpp_m, _LENGTHS_M, _MIN_RANGES_DEG))
    return PontoonFigures(
        area_m_rad=max(side.area_m_rad(rest_deg, righting.max_gz_heel_deg), 0.0),
        min_area_m_rad=_MIN_AREA_M_RAD,
        range_deg=max(end_deg - rest_deg, 0.0),
        min_range_deg=inputs.min_range_deg or by_length_deg,
        windage_m2=condition.side_areas[0],
        wind_lever_m=lever_m,
        wind_heel_deg=None if wind_deg is None else max(wind_deg - rest_deg, 0.0),
        max_wind_heel_deg=inputs.max_wind_heel_deg or allowed_deg,
        in_scope=bool(block >= _MIN_BLOCK and is_broad),
    )


def pontoon_checks(figures: PontoonFigures, side: Side) -> tuple[Check, ...]:
    area = figures.area_m_rad, figures.min_area_m_rad, "m·rad", _SOURCE, side.where
    reach = figures.range_deg, figures.min_range_deg, "deg", _SOURCE, side.where
    wind = figures.wind_heel_deg, figures.max_wind_heel_deg, _SOURCE, side
    return (
        at_least("gz_area_to_peak", "Area under GZ to its maximum", *area),
        at_least("stability_range", "Range of stability", *reach),
        wind_heel_check("Heel in the wind", *wind),
    )


def pontoon_warnings(figures: PontoonFigures, condition: Condition) -> Iterator[str]:
    if not figures.in_scope:
        yield (
            "The pontoon criteria are for hulls with a block coefficient of 0.9 or more and a beam "
            "of more than three times the depth. This hull is outside that range."
        )
    if condition.inputs.min_range_deg is None and condition.hull.lpp_m > _LENGTHS_M[0]:
        yield from unconfirmed_warning(
            "stability", [f"min_range_deg = {figures.min_range_deg:.1f}"]
        )
