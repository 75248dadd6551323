"""The landmarks of a GZ curve."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.checks import Check, at_most, internal
from hullgeo.geometry.arrays import Floats
from hullgeo.hydrostatics.criteria.sides import PRECISION_DEG, STEP_DEG, Side, first_rise
from hullgeo.roots import minimum


@dataclass(frozen=True, eq=False, kw_only=True)
class Righting:
    """The GZ curve toward one side, with heels and righting levers counted positive.

    Areas start at the angle of rest. They and the levers end at the flooding angle.
    """

    side: str
    rest_angle_deg: float
    max_gz_m: float
    max_gz_heel_deg: float
    max_gz_from_30_m: float
    vanishing_angle_deg: float | None
    flooding_angle_deg: float | None
    area_to_30_m_rad: float
    area_to_40_m_rad: float
    heels_deg: Floats = internal()
    gz_m: Floats = internal()


def righting_of(side: Side) -> Righting:
    heels, flooding_deg = side.heels_deg, side.flooding_deg
    end_deg = min(90.0, 90.0 if flooding_deg is None else flooding_deg)
    # Upright is a zero of GZ whatever the GM, so the searches start just off it.
    off_upright = [PRECISION_DEG * 10, *heels[1:]]
    rest_deg = first_rise(side.gz_m, [heel for heel in off_upright if heel < 90])
    peak_deg = _peak(side, 0.0, end_deg)
    if rest_deg is None:
        vanishing_deg: float | None = 0.0
    else:
        later = [rest_deg + 2 * PRECISION_DEG, *(heel for heel in heels if heel > rest_deg)]
        vanishing_deg = first_rise(lambda heel: -side.gz_m(heel), later)
    start_deg = 0.0 if rest_deg in (None, off_upright[0]) else rest_deg or 0.0
    from_30_deg = peak_deg if peak_deg >= 30 or end_deg < 30 else _peak(side, 30.0, end_deg)
    return Righting(
        side=side.name,
        rest_angle_deg=start_deg,
        max_gz_m=side.gz_m(peak_deg),
        max_gz_heel_deg=peak_deg,
        max_gz_from_30_m=side.gz_m(from_30_deg) if end_deg >= 30 else 0.0,
        vanishing_angle_deg=vanishing_deg,
        flooding_angle_deg=flooding_deg,
        area_to_30_m_rad=side.area_m_rad(start_deg, min(30.0, end_deg)),
        area_to_40_m_rad=side.area_m_rad(start_deg, min(40.0, end_deg)),
        heels_deg=np.array(heels),
        gz_m=np.array([side.gz_m(heel) for heel in heels]),
    )


def wind_heel_check(
    name: str, heel_deg: float | None, limit_deg: float, source: str, side: Side
) -> Check:
    """It fails, with no value, where the wind overturns or floods her."""
    check = at_most("wind_heel", name, heel_deg, limit_deg, "deg", source, side.where)
    if heel_deg is not None:
        return check
    return replace(check, ok=False, where=f"GZ never reaches the wind's lever, {side.where}")


def _peak(side: Side, from_deg: float, to_deg: float) -> float:
    heels = [*np.arange(from_deg, to_deg, STEP_DEG).tolist(), to_deg]
    best = max(heels, key=side.gz_m)
    bounds = max(from_deg, best - STEP_DEG), min(to_deg, best + STEP_DEG)
    if bounds[0] == bounds[1]:
        return best
    return max(best, minimum(lambda heel: -side.gz_m(heel), *bounds, PRECISION_DEG), key=side.gz_m)
