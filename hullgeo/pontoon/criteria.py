"""The stability criteria for pontoons of the IMO 2008 IS Code, Part B 2.2, as a guide."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry import slicing
from hullgeo.hydrostatics.criteria import Righting, weaker_side
from hullgeo.hydrostatics.floating import load_of
from hullgeo.hydrostatics.stability import gz_curve
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case

_WIND_KPA = 0.54
_MIN_AREA_M_RAD = 0.08
_LENGTHS_M, _MIN_RANGES_DEG = (100.0, 150.0), (20.0, 15.0)
_MIN_BLOCK, _MIN_BEAM_TO_DEPTH = 0.9, 3.0


@dataclass(frozen=True, kw_only=True)
class PontoonCriteria:
    """One case. The area runs from the angle of rest to the greatest GZ, and so do the heels.

    wind_heel_deg is None where the wind overturns her. in_scope: the hull has the form that the
    criteria are for, with Cb of 0.9 or more and a beam over three depths.
    """

    name: str
    area_m_rad: float
    min_area_m_rad: float
    range_deg: float
    min_range_deg: float
    windage_m2: float
    wind_heel_deg: float | None
    max_wind_heel_deg: float
    in_scope: bool
    met: bool


def imo_pontoon_criteria(craft: Craft, case: Case, result: CaseResult) -> PontoonCriteria:
    """For an unmanned, unpowered pontoon with deck cargo at sea, watertight to its top."""
    hull, density_t_m3, mass_t = craft.hull, craft.density_t_m3, result.displacement_t
    gravity_m = result.lcg_m, result.tcg_m, result.fluid_vcg_m
    righting = weaker_side(hull, load_of(hull, mass_t, gravity_m, density_t_m3))
    rest_deg, side = righting.rest_angle_deg, 1 if righting.side == "starboard" else -1
    heels_deg = [side * rest_deg, side * max(righting.max_gz_heel_deg, rest_deg)]
    to_rest, to_peak = gz_curve(
        hull,
        mass_t,
        result.lcg_m,
        result.fluid_vcg_m,
        heels_deg,
        tcg_m=result.tcg_m,
        density_t_m3=density_t_m3,
    ).area_m_rad
    area_m_rad = max(float(to_peak - to_rest), 0.0)
    vanishing_deg = righting.vanishing_angle_deg
    range_deg = max((180.0 if vanishing_deg is None else vanishing_deg) - rest_deg, 0.0)
    min_range_deg = float(np.interp(hull.lpp_m, _LENGTHS_M, _MIN_RANGES_DEG))

    draft_m = (result.draft_aft_m + result.draft_fore_m) / 2
    windage_m2, moment_m3 = _windage(craft, case, draft_m)
    wind_deg = _heel_deg(righting, _WIND_KPA * moment_m3 / (GRAVITY_M_S2 * mass_t))
    allowed_deg = math.degrees(math.atan(max(result.freeboard_m or 0.0, 0.0) / hull.beam_m))
    block = mass_t / (density_t_m3 * hull.lpp_m * hull.beam_m * max(draft_m, 1e-9))
    return PontoonCriteria(
        name=result.name,
        area_m_rad=area_m_rad,
        min_area_m_rad=_MIN_AREA_M_RAD,
        range_deg=range_deg,
        min_range_deg=min_range_deg,
        windage_m2=windage_m2,
        wind_heel_deg=wind_deg,
        max_wind_heel_deg=allowed_deg,
        in_scope=bool(block >= _MIN_BLOCK and hull.beam_m > _MIN_BEAM_TO_DEPTH * craft.top_m),
        met=area_m_rad >= _MIN_AREA_M_RAD
        and range_deg >= min_range_deg
        and wind_deg is not None
        and wind_deg <= allowed_deg,
    )


def _windage(craft: Craft, case: Case, draft_m: float) -> tuple[float, float]:
    """The side area of hull and cargo above the water, and its moment about half the draught."""
    low, high = craft.hull.low_m, craft.hull.high_m
    dry = slicing.profile_outline(craft.hull) & shapely.box(low[0], draft_m, high[0], high[2] + 1)
    areas = [(dry.area, dry.centroid.y)] if dry.area else []
    areas += [(case.windage.area_m2, case.windage.z_m)] if case.windage else []
    return sum(area for area, _ in areas), sum(area * (z_m - draft_m / 2) for area, z_m in areas)


def _heel_deg(righting: Righting, lever_m: float) -> float | None:
    """The heel beyond the angle of rest at which GZ has grown to this lever."""
    if lever_m >= righting.max_gz_m:
        return None
    rest_deg, heels_deg = righting.rest_angle_deg, righting.heels_deg
    rising = (heels_deg > rest_deg) & (heels_deg < righting.max_gz_heel_deg)
    levers_m = np.maximum.accumulate([0.0, *righting.gz_m[rising], righting.max_gz_m])
    heels = [rest_deg, *heels_deg[rising], righting.max_gz_heel_deg]
    return float(np.interp(lever_m, levers_m, heels)) - rest_deg
