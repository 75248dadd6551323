"""How far the hull and its fittings are above the ramp and the sea bed."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.result import LowPoint
from hullgeo.supports.pose import Pose

PARTS = ("stern", "keel", "forefoot")
_END_SHARE = 0.15


@dataclass(frozen=True, eq=False)
class Gaps:
    """Clearance at points of the ship."""

    gap_m: Floats
    x_m: Floats
    z_m: Floats


class Underside:
    """The keel line and the user's low fittings, against one ground."""

    def __init__(self, case: Case) -> None:
        hull = case.body.hull
        self._case = case
        keel = shapely.LineString(case.bottom.keel_m).segmentize(hull.length_m / 20)
        fittings = [
            (x_m, zone.lowest_m)
            for zone in case.inputs.keep_out
            if zone.lowest_m is not None
            for x_m in np.linspace(zone.from_m, zone.to_m, 5)
        ]
        self._x_m, self._z_m = np.vstack([shapely.get_coordinates(keel), *fittings]).T.copy()
        self._corners_m = case.ground.outline_m[1:-1].T.copy()
        end_m = _END_SHARE * hull.length_m
        self._parts_m = [hull.low_m[0] + end_m, hull.high_m[0] - end_m]

    @property
    def points_m(self) -> tuple[Floats, Floats]:
        """x and z of the points that are watched."""
        return self._x_m, self._z_m

    def gaps(self, pose: Pose, tilt_rad: float) -> Gaps:
        """Square to the track: under the ship's points, then over the ground's corners."""
        x_m, z_m = pose.to_yard(self._x_m, self._z_m)
        below_m = (z_m - self._case.ground.elevation_m(x_m)) * math.cos(tilt_rad)
        corner_x_m, corner_z_m = pose.to_ship(*self._corners_m)
        keel_m = self._case.bottom.keel_at(corner_x_m)
        return Gaps(
            np.concatenate([below_m, keel_m - corner_z_m]),
            np.concatenate([self._x_m, corner_x_m]),
            np.concatenate([self._z_m, keel_m]),
        )

    def part_of(self, x_m: Floats) -> Floats:
        """Index into PARTS."""
        return np.searchsorted(self._parts_m, x_m).astype(float)

    def lowest(self, gaps: Gaps, part: str | None = None) -> LowPoint:
        parts = self.part_of(gaps.x_m)
        among = np.where(part is None or parts == PARTS.index(part), gaps.gap_m, np.inf)
        at = int(among.argmin())
        x_m, z_m, name = float(gaps.x_m[at]), float(gaps.z_m[at]), PARTS[int(parts[at])]
        for zone in self._case.inputs.keep_out:
            if zone.from_m <= x_m <= zone.to_m and zone.lowest_m == z_m:
                name = zone.name
        return LowPoint(float(among[at]), x_m, z_m, name)
