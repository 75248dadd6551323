"""How far the heeled hull and its fittings are above the ramp and the sea bed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.bottom import NO_HULL_M, Bottom
from hullgeo.launch.airbags.inputs import KeepOut
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.launch.airbags.result import LowPoint
from hullgeo.supports.pose import Pose

PARTS = ("stern", "keel", "forefoot")
_END_SHARE = 0.15
_MIN_SECTIONS = 30
# Tangents of the heel. Between two of them the lowest point is taken a little too low.
_HEEL_STEP = 0.01
_HEELS = _HEEL_STEP * np.arange(-40, 41)


class WatchedSections:
    """Sections along the keel line, and the user's low fittings, each with its lowest point.

    The lowest point moves out to the bilge as the ship heels.
    """

    def __init__(self, bottom: Bottom, zones: Sequence[KeepOut]) -> None:
        self.bottom, length_m = bottom, float(np.ptp(bottom.x_m))
        keel = shapely.LineString(bottom.keel_m).segmentize(length_m / _MIN_SECTIONS)
        x_m, z_m = shapely.get_coordinates(keel).T
        self.hull_x_m = x_m
        # At the end of a skeg, a point belongs to the station on the side that is as low.
        after = np.clip(np.searchsorted(bottom.x_m, x_m), 1, len(bottom.x_m) - 1)
        off_m = np.abs(bottom.lowest_m[[after - 1, after]] - z_m)
        rise_m = np.maximum(bottom.z_m[after - (off_m[0] < off_m[1])] - z_m[:, None], 0.0)
        rise_m[np.arange(len(x_m)), rise_m.argmin(axis=1)] = 0.0
        lowest = np.array([(rise_m + heel * bottom.y_m).argmin(axis=1) for heel in _HEELS])
        y_m = bottom.y_m[lowest] - np.sign(_HEELS)[:, None] * bottom.strip_m / 2
        above_m = rise_m[np.arange(len(x_m)), lowest]
        level = len(_HEELS) // 2
        y_m[level] = (y_m[level - 1] + y_m[level + 1]) / 2
        self.names = [""] * len(x_m)
        # Where a fitting's place across the ship is not given, twin screws are supposed.
        out_m = max(float(np.ptp(bottom.y_m)) / 4, float(np.median(np.abs(y_m[level + 1]))) * 0.75)
        for zone in zones:
            if zone.lowest_m is not None:
                starboard_m, port_m = zone.y_m or (-out_m, out_m)
                side_m = np.interp(np.sign(_HEELS), [-1, 1], [port_m, starboard_m])
                x_m = np.append(x_m, np.linspace(zone.from_m, zone.to_m, 5))
                z_m = np.append(z_m, np.full(5, zone.lowest_m))
                y_m = np.column_stack([y_m, np.tile(side_m[:, None], 5)])
                above_m = np.pad(above_m, ((0, 0), (0, 5)))
                self.names += [zone.name] * 5
        self.x_m, self.z_m, self._y_m, self._above_m = x_m, z_m, y_m, above_m
        self._drop_m = above_m + _HEELS[:, None] * y_m
        self._drop_gain_m = np.diff(self._drop_m, axis=0)
        self.part_ends_m = bottom.x_m[[0, -1]] + np.array([1, -1]) * _END_SHARE * length_m
        parts = self.part_ends_m.searchsorted(x_m)
        self.of_part = [np.flatnonzero(parts == part) for part in range(len(PARTS))]
        self.numbers = np.arange(len(self.hull_x_m), dtype=float)

    def drop_m(self, heel_rad: Floats) -> Floats:
        """What each heel adds to the height of each section's lowest point."""
        place = (np.tan(heel_rad) - _HEELS[0]) / _HEEL_STEP
        place = np.minimum(np.maximum(place, 0.0), len(_HEELS) - 1.000001)
        row = place.astype(np.intp)
        drop_m = self._drop_gain_m.take(row, 0)
        drop_m *= (place - row)[:, None]
        drop_m += self._drop_m.take(row, 0)
        return drop_m

    def offset_m(self, point: int, heel_rad: float) -> tuple[float, float]:
        """y of a section's lowest point, and its height above the section's keel."""
        row = min(
            max(round(math.tan(heel_rad) / _HEEL_STEP) + len(_HEELS) // 2, 0), len(_HEELS) - 1
        )
        if row == len(_HEELS) // 2 and abs(heel_rad) > 1e-4:
            row += int(np.sign(heel_rad))
        return float(self._y_m[row, point]), float(self._above_m[row, point])


@dataclass(frozen=True, eq=False)
class Underside:
    """The watched sections against one ground. Poses are rows of x, z, pitch and heel."""

    sections: WatchedSections
    ground: Ground

    def points_m(self, poses: Floats) -> tuple[Floats, Floats]:
        """Yard x and z of each section's lowest point, z less the cross-fall: [pose, section]."""
        return self._points_m(poses, self.sections.drop_m(self._lean_rad(poses)))

    def by_part(self, poses: Floats, tilt_rad: Floats) -> tuple[Floats, Floats, Ints]:
        """The minimum clearance of each of PARTS, its x and its section: [pose, part].

        It is taken square to the track, under the ship's points and over the ground's corners.
        """
        sections, lean_rad = self.sections, self._lean_rad(poses)
        drop_m = sections.drop_m(lean_rad)
        x_m, z_m = self._points_m(poses, drop_m)
        z_m -= self.ground.elevation_m(x_m)
        point = np.array([part.take(z_m.take(part, 1).argmin(1)) for part in sections.of_part]).T
        first = np.arange(0, z_m.size, z_m.shape[1])[:, None]
        gap_m, at_m = z_m.take(first + point) * np.cos(tilt_rad)[:, None], sections.x_m.take(point)

        # From here on, arrays have an entry for each corner that lies under a hull.
        sin, cos = np.sin(poses[:, 2:3]), np.cos(poses[:, 2:3])
        corners_m = self.ground.outline_m[1:-1]
        ahead_m, up_m = corners_m[:, 0] - poses[:, :1], corners_m[:, 1] - poses[:, 1:2]
        corner_x_m = ahead_m * cos + up_m * sin
        keel_m = sections.bottom.keel_at(corner_x_m)
        row = (under := keel_m < NO_HULL_M).nonzero()[0]
        if not len(row):
            return gap_m, at_m, point
        corner_x_m = corner_x_m[under]
        near = np.rint(np.interp(corner_x_m, sections.hull_x_m, sections.numbers)).astype(np.intp)
        over_m = (keel_m[under] + drop_m[row, near]) * np.cos(lean_rad.take(row))
        over_m -= (up_m * cos - ahead_m * sin)[under]
        part = sections.part_ends_m.searchsorted(corner_x_m)
        if len(lower := (over_m < gap_m[row, part]).nonzero()[0]):
            # Of several corners under one part, the lowest counts.
            np.minimum.at(gap_m, (row[lower], part[lower]), over_m[lower])
            lower = lower[over_m[lower] == gap_m[row[lower], part[lower]]]
            at = (row[lower], part[lower])
            at_m[at], point[at] = corner_x_m[lower], near[lower]
        return gap_m, at_m, point

    def low_point(self, gap_m: float, x_m: float, point: int, heel_rad: float) -> LowPoint:
        """One entry of `by_part`, in words."""
        sections = self.sections
        y_m, above_m = sections.offset_m(point, heel_rad - self.ground.cross_fall_rad)
        z_m = sections.z_m[point]
        if x_m != sections.x_m[point]:
            z_m = sections.bottom.keel_at(np.array([x_m]))[0]
        part = sections.names[point] or PARTS[sections.part_ends_m.searchsorted(x_m)]
        return LowPoint(float(gap_m), float(x_m), float(z_m) + above_m, part, round(y_m, 6) + 0.0)

    def lowest(self, pose: Pose, tilt_rad: float) -> LowPoint:
        poses = np.array([[pose.x_m, pose.z_m, pose.pitch_rad, pose.heel_rad]])
        (gap_m,), (x_m,), (point,) = self.by_part(poses, np.array([tilt_rad]))
        at = gap_m.argmin()
        return self.low_point(gap_m[at], x_m[at], point[at], pose.heel_rad)

    def _lean_rad(self, poses: Floats) -> Floats:
        return poses[:, 3] - self.ground.cross_fall_rad

    def _points_m(self, poses: Floats, drop_m: Floats) -> tuple[Floats, Floats]:
        x_m, z_m = self.sections.x_m, self.sections.z_m + drop_m
        sin, cos = np.sin(poses[:, 2:3]), np.cos(poses[:, 2:3])
        upright = np.cos(self._lean_rad(poses))[:, None]
        yard_x_m = x_m * cos - z_m * (upright * sin) + poses[:, :1]
        return yard_x_m, x_m * sin + z_m * (upright * cos) + poses[:, 1:2]
