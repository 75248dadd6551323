"""The landmarks of a GZ curve, and the general intact criteria of the IMO 2008 IS Code."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from hullgeo.checks import Check, at_least, internal
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.hydrostatics.equilibrium import upright_pose
from hullgeo.hydrostatics.floating import Load, Pose
from hullgeo.hydrostatics.stability import heeled

_STEP_DEG = 2.0
_PRECISION_DEG = 1e-3
_IS_CODE = "IMO 2008 IS Code, Part A 2.2"
# One side governs only if it is worse by more than a mesh's unevenness.
_SAME_AREA_M_RAD = 2e-4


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
    planes: tuple[WaterPlane, ...] = internal()


def imo_general_criteria(righting: Righting, gm_m: float) -> tuple[Check, ...]:
    """For cargo and passenger ships of 24 m and over. The weather criterion is not among them."""
    flooding_deg = righting.flooding_angle_deg
    end = "40°" if flooding_deg is None or flooding_deg >= 40 else "the flooding angle"
    where = f"heeling to {righting.side}"
    between = righting.area_to_40_m_rad - righting.area_to_30_m_rad
    limits = (
        ("gz_area_to_30", "Area under GZ to 30°", righting.area_to_30_m_rad, 0.055, "m·rad"),
        ("gz_area_to_40", f"Area under GZ to {end}", righting.area_to_40_m_rad, 0.09, "m·rad"),
        ("gz_area_30_to_40", f"Area under GZ from 30° to {end}", between, 0.03, "m·rad"),
        ("gz_from_30", "GZ at 30° or more", righting.max_gz_from_30_m, 0.20, "m"),
        ("heel_of_max_gz", "Heel of the greatest GZ", righting.max_gz_heel_deg, 25.0, "deg"),
    )
    return (
        *(at_least(*limit, _IS_CODE, where) for limit in limits),
        at_least("initial_gm", "Initial GM", gm_m, 0.15, "m", _IS_CODE),
    )


def weaker_side(
    hull: Hull,
    load: Load,
    flooding_angle_deg: float | None = None,
    openings_m: Sequence[Vector] = (),
) -> Righting:
    """The side that fails more criteria, else has less area to 40°, else starboard."""
    level = upright_pose(hull, load)
    starboard, port = (
        _righting(_Side(hull, load, level, sign), flooding_angle_deg, openings_m)
        for sign in (1, -1)
    )
    to_starboard, to_port = (
        sum(check.failed for check in imo_general_criteria(side, 1.0)) for side in (starboard, port)
    )
    if to_starboard != to_port:
        return port if to_port > to_starboard else starboard
    weaker = port.area_to_40_m_rad < starboard.area_to_40_m_rad - _SAME_AREA_M_RAD
    return port if weaker else starboard


class _Side:
    """The poses toward one side, each solved from the nearest one known."""

    def __init__(self, hull: Hull, load: Load, level: Pose, sign: int) -> None:
        self._hull, self._load, self.sign = hull, load, sign
        self._poses = {0.0: level}

    def pose(self, heel_deg: float) -> Pose:
        if heel_deg not in self._poses:
            near = self._poses[min(self._poses, key=lambda known: abs(known - heel_deg))]
            heel_rad = self.sign * math.radians(heel_deg)
            self._poses[heel_deg] = heeled(self._hull, self._load, heel_rad, near)
        return self._poses[heel_deg]

    def gz_m(self, heel_deg: float) -> float:
        return self.sign * self.pose(heel_deg).gz_m

    def area_m_rad(self, from_deg: float, to_deg: float) -> float:
        if to_deg <= from_deg:
            return 0.0
        return self.pose(from_deg).buoyancy_m[2] - self.pose(to_deg).buoyancy_m[2]


def _righting(side: _Side, flooding_deg: float | None, openings_m: Sequence[Vector]) -> Righting:
    heels = np.arange(0, 90 + _STEP_DEG, _STEP_DEG).tolist()
    gz_m = [side.gz_m(heel) for heel in heels]
    while gz_m[-1] > 0 and heels[-1] < 180 - _STEP_DEG:
        heels.append(heels[-1] + _STEP_DEG)
        gz_m.append(side.gz_m(heels[-1]))
    if openings_m:
        found = _first_rise(lambda heel: _immersion_m(side.pose(heel), openings_m), heels)
        flooding_deg = min((a for a in (found, flooding_deg) if a is not None), default=None)
    end_deg = min(90.0, 90.0 if flooding_deg is None else flooding_deg)
    # Upright is a zero of GZ whatever the GM, so the searches start just off it.
    off_upright = [_PRECISION_DEG * 10, *heels[1:]]
    rest_deg = _first_rise(side.gz_m, [heel for heel in off_upright if heel < 90])
    peak_deg = _peak(side, 0.0, end_deg)
    if rest_deg is None:
        vanishing_deg: float | None = 0.0
    else:
        later = [rest_deg + 2 * _PRECISION_DEG, *(heel for heel in heels if heel > rest_deg)]
        vanishing_deg = _first_rise(lambda heel: -side.gz_m(heel), later)
    start_deg = 0.0 if rest_deg in (None, off_upright[0]) else rest_deg or 0.0
    return Righting(
        side="starboard" if side.sign > 0 else "port",
        rest_angle_deg=start_deg,
        max_gz_m=side.gz_m(peak_deg),
        max_gz_heel_deg=peak_deg,
        max_gz_from_30_m=side.gz_m(_peak(side, 30.0, end_deg)) if end_deg >= 30 else 0.0,
        vanishing_angle_deg=vanishing_deg,
        flooding_angle_deg=flooding_deg,
        area_to_30_m_rad=side.area_m_rad(start_deg, min(30.0, end_deg)),
        area_to_40_m_rad=side.area_m_rad(start_deg, min(40.0, end_deg)),
        heels_deg=np.array(heels),
        gz_m=np.array(gz_m),
        planes=tuple(side.pose(heel).plane for heel in heels if heel <= end_deg),
    )


def _immersion_m(pose: Pose, openings_m: Sequence[Vector]) -> float:
    return pose.plane.level_m - float((np.array(openings_m) @ pose.plane.up).min())


def _first_rise(value: Callable[[float], float], heels_deg: list[float]) -> float | None:
    """The first heel at which the value is above zero."""
    for index, heel in enumerate(heels_deg):
        if value(heel) > 0:
            return brentq(value, heels_deg[index - 1], heel, xtol=_PRECISION_DEG) if index else heel
    return None


def _peak(side: _Side, from_deg: float, to_deg: float) -> float:
    heels = [*np.arange(from_deg, to_deg, _STEP_DEG).tolist(), to_deg]
    best = max(heels, key=side.gz_m)
    bounds = max(from_deg, best - _STEP_DEG), min(to_deg, best + _STEP_DEG)
    found = minimize_scalar(
        lambda heel: -side.gz_m(heel), bounds=bounds, options={"xatol": _PRECISION_DEG}
    )
    return max(best, float(found.x), key=side.gz_m)
