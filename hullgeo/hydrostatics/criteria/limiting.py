"""The limiting KG: the highest G at which a condition still meets its criteria."""

import math
from bisect import bisect
from dataclasses import replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.hydrostatics.criteria.assessment import assess, side_criteria
from hullgeo.hydrostatics.criteria.righting import Righting
from hullgeo.hydrostatics.criteria.sides import Condition, Side

_PRECISION_M = 2e-4
# The weather criterion can also fail for too low a G, so the search comes down in steps.
_STEPS = 12
_PASSES = 4
# A pass that moves the limit by less than this started from a curve that was near enough.
_SETTLED_M = 0.05
_DISTINCT_DEG = 0.05


def max_vcg_m(condition: Condition) -> float | None:
    """The highest z of the load's G, at the same mass, LCG, TCG and tanks; None if none passes.

    The search runs on the GZ curve as solved, less rise × sin(heel). The curve is then solved
    again at the height found, for the trim and the corners that matter there.
    """
    for _ in range(_PASSES):
        if (rise_m := _max_rise_m(condition)) is None:
            return None
        x_m, y_m, z_m = condition.load.gravity_m
        z_m += rise_m
        if abs(rise_m) < _SETTLED_M:
            break
        load = replace(condition.load, gravity_m=(x_m, y_m, z_m))
        condition = replace(condition, load=load)
        try:
            condition.at(0.0)
        except InputError:
            # A hull that is shorter than it is broad stands on end before G is so high.
            return None
    return z_m


def _max_rise_m(condition: Condition) -> float | None:
    meets = assess(condition).ok
    curves = [_Curve(side) for side in condition.sides]

    def passes(rise_m: float) -> bool:
        found = (side_criteria(_Raised(curve, rise_m)) for curve in curves)
        return all(each.ok and _rests_dry(each.righting) for each in found)

    side = condition.sides[0]
    lowest_m = 0.0 if meets and passes(0.0) else condition.hull.low_m[2] - side.vcg_m
    high_m = side.gm_m
    for low_m in np.linspace(high_m, min(lowest_m, high_m), _STEPS + 1)[1:].tolist():
        if passes(low_m):
            break
        high_m = low_m
    else:
        return None
    while high_m - low_m > _PRECISION_M:
        middle_m = (low_m + high_m) / 2
        low_m, high_m = (middle_m, high_m) if passes(middle_m) else (low_m, middle_m)
    return low_m


def _rests_dry(righting: Righting) -> bool:
    """True when she finds her rest on this side before she floods or capsizes."""
    return righting.max_gz_m > 0 and righting.flooding_angle_deg != 0


class _Curve:
    """GZ toward one side: a cubic between each two heels that were solved, with exact slopes."""

    def __init__(self, side: Side) -> None:
        known = np.sort([side.sign * heel for heel in side.condition.solved])
        self.side = side
        self.heels_deg = known[np.diff(known, prepend=-math.inf) > _DISTINCT_DEG].tolist()
        self.freeboards_m = np.array([side.freeboard_m(heel) for heel in self.heels_deg])
        gz_m = np.array([side.gz_m(heel) for heel in self.heels_deg])
        slope = np.array([side.at(heel).gz_slope_m for heel in self.heels_deg])
        run = np.radians(np.diff(self.heels_deg))
        mean = np.diff(gz_m) / run
        terms = (
            gz_m[:-1],
            slope[:-1],
            (3 * mean - 2 * slope[:-1] - slope[1:]) / run,
            (slope[:-1] + slope[1:] - 2 * mean) / run**2,
        )
        areas = sum(term * run**power / power for power, term in enumerate(terms, 1))
        self._pieces = np.column_stack([np.cumsum(areas) - areas, *terms]).tolist()

    def at(self, heel_deg: float) -> tuple[float, float]:
        """GZ, and the area under it from the first heel."""
        index = min(max(bisect(self.heels_deg, heel_deg) - 1, 0), len(self._pieces) - 1)
        area, a, b, c, d = self._pieces[index]
        t = math.radians(heel_deg - self.heels_deg[index])
        return a + t * (b + t * (c + t * d)), area + t * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))


class _Raised(Side):
    """A side with G raised. It floods at the same heels, and floats at the same draughts."""

    def __init__(self, curve: _Curve, rise_m: float) -> None:
        side = curve.side
        super().__init__(side.condition, side.sign)
        self._curve, self._rise_m = curve, rise_m
        self.heels_deg, self.flooding_deg = side.heels_deg, side.flooding_deg
        if side.condition.windage:
            self.deck_edge_deg = side.deck_edge_deg

    @property
    def gm_m(self) -> float:
        return super().gm_m - self._rise_m

    @property
    def vcg_m(self) -> float:
        return super().vcg_m + self._rise_m

    def gz_m(self, heel_deg: float) -> float:
        return self._curve.at(heel_deg)[0] - self._rise_m * math.sin(math.radians(heel_deg))

    def area_m_rad(self, from_deg: float, to_deg: float) -> float:
        start, end = (
            self._curve.at(heel)[1] + self._rise_m * math.cos(math.radians(heel))
            for heel in (from_deg, max(from_deg, to_deg))
        )
        return end - start

    def freeboard_m(self, heel_deg: float) -> float:
        return float(np.interp(heel_deg, self._curve.heels_deg, self._curve.freeboards_m))
