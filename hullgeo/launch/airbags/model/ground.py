"""The ramp and the sea bed, in yard axes."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.inputs import Ramp

DEEP_M = -1e4
_FAR_M = 1e5
_ARC_PIECES = 24
# A platform is flush with the ramp within this height.
FLUSH_M = 0.05


@dataclass(frozen=True, eq=False)
class Ground:
    """Points of (distance seaward of the aft perpendicular at the start, elevation).

    seaward: the sign of the yard's x toward the sea, −1 when the stern goes first.
    `along` is the distance seaward measured on the ramp's surface. Landward of its first point
    the ramp keeps its first slope. bare: the ground without its platform, where there is one.
    """

    ramp_m: Floats
    bed_m: Floats
    seaward: float = -1.0
    cross_fall_rad: float = 0.0
    bare: "Ground | None" = None

    @classmethod
    def level(cls) -> "Ground":
        return cls(np.array([[-_FAR_M / 2, 0.0], [_FAR_M / 2, 0.0]]), np.empty((0, 2)))

    @classmethod
    def of(cls, ramp: Ramp, ship_length_m: float) -> "Ground":
        if ramp.slope is None or ramp.elevation_m is None or ramp.length_m is None:
            points = np.array(ramp.surface_m, dtype=float)
        else:
            distance_m = np.array([min(ramp.length_m, 0.0) - 1.2 * ship_length_m, ramp.length_m])
            points = np.column_stack([distance_m, ramp.elevation_m - ramp.slope * distance_m])
        foot = ramp.profile_m[len(ramp.surface_m) :]
        beyond = [point for point in ramp.bed_m if not foot or point[0] >= foot[-1][0]]
        bed = np.array([*foot, *beyond]).reshape(-1, 2)
        seaward, radius_m = -1.0 if ramp.first == "stern" else 1.0, ramp.knuckle_radius_m
        plain = cls(points, bed, seaward, math.atan(ramp.cross_fall))
        ground = replace(plain, ramp_m=_rounded(points, radius_m)) if radius_m else plain
        if not ramp.platform_m:
            return ground
        top = _with_platform(plain, np.array(ramp.platform_m, dtype=float))
        return replace(ground, ramp_m=_rounded(top, radius_m) if radius_m else top, bare=ground)

    @cached_property
    def end_m(self) -> float:
        """`along` of the ramp's end."""
        return float(self._surface[-1, 0])

    @cached_property
    def slopes(self) -> Floats:
        """Fall over run of each piece of the ramp."""
        run_m, rise_m = np.diff(self.ramp_m, axis=0).T
        return -rise_m / run_m

    @cached_property
    def outline_m(self) -> Floats:
        """Ramp and bed as one line of yard (x, z), x rising, reaching far both ways."""
        end_m, bed = self.ramp_m[-1, 0], self.bed_m if len(self.bed_m) else np.array([[0, DEEP_M]])
        foot = [end_m + 1e-6, np.interp(end_m, *bed.T)]
        beyond = [foot, *bed[bed[:, 0] > foot[0]], [end_m + _FAR_M, bed[-1, 1]]]
        line = np.vstack([self._surface[:, 1:], beyond]) * [self.seaward, 1.0]
        return np.asfortranarray(line[:: int(self.seaward)])

    def point(self, along_m: Floats) -> tuple[Floats, Floats]:
        """Yard x and z of places on the ramp."""
        along, distance, elevation = self._surface.T
        x_m = self.seaward * np.interp(along_m, along, distance)
        return x_m, np.interp(along_m, along, elevation)

    def places(self, along_m: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """`point`, with the sine and cosine of `tilt_rad`."""
        piece = self._knuckles_m.searchsorted(along_m)
        start_m, x_m, z_m, sin, cos = self._pieces.take(piece, 1)
        forward_m = (np.minimum(along_m, self.end_m) - start_m) * self.seaward
        return x_m + forward_m * cos, z_m + forward_m * sin, sin, cos

    def chords(self, ends_m: Floats, centre_m: Floats) -> tuple[Floats, Floats, Floats]:
        """The slope of the ramp's chord under a ship, and yard x and z under her centre.

        ends_m: `along` of her landward and her seaward end, as two rows.
        """
        sea_m = np.minimum(ends_m[1], self.end_m)
        land_m = np.minimum(ends_m[0], sea_m - (ends_m[1] - ends_m[0]) / 4)
        x_m, z_m = self.point(np.array([land_m, sea_m, np.minimum(centre_m, self.end_m)]))
        tilt_rad = np.arctan((z_m[1] - z_m[0]) / (x_m[1] - x_m[0]))
        beyond_m = self.seaward * np.maximum(centre_m - self.end_m, 0.0)
        return tilt_rad, x_m[2] + beyond_m * np.cos(tilt_rad), z_m[2] + beyond_m * np.sin(tilt_rad)

    def tilt_rad(self, along_m: Floats) -> Floats:
        """The ramp's slope at these places, rising toward the bow."""
        piece = self._knuckles_m.searchsorted(along_m)
        return -self.seaward * np.arctan(self.slopes[piece])

    def elevation_m(self, x_m: Floats) -> Floats:
        """Of the ramp or the bed, at these yard x."""
        return np.interp(x_m, *self.outline_m.T)

    def heights_of(self, top_m: Floats) -> tuple[Floats, Floats]:
        """Distances, and a platform's height over the bare ramp there, at the corners of both."""
        bare, (from_m, to_m) = self.bare or self, top_m[[0, -1], 0]
        distance_m = np.union1d(top_m[:, 0], np.clip(bare.ramp_m[:, 0], from_m, to_m))
        under_m = bare.elevation_m(bare.seaward * distance_m)
        return distance_m, np.interp(distance_m, *top_m.T) - under_m

    def water_edge_m(self, level_m: float) -> float | None:
        """`along` where the ramp first goes under water; None if it stays dry."""
        along, _, elevation = self._surface.T
        if elevation.min() >= level_m:
            return None
        wet = int(np.argmax(elevation < level_m))
        pair = [wet, max(wet - 1, 0)]
        return float(np.interp(level_m, elevation[pair], along[pair]))

    def lengthened(self, extra_m: float) -> "Ground":
        """With the last slope carried on this much further seaward."""
        end = self.ramp_m[-1] + [extra_m, -extra_m * self.slopes[-1]]
        return replace(self, ramp_m=np.vstack([self.ramp_m[:-1], end]))

    @cached_property
    def _knuckles_m(self) -> Floats:
        return self._surface[2:-1, 0]

    @cached_property
    def _pieces(self) -> Floats:
        """Rows of along, x and z at the start of each piece, and its slope's sine and cosine."""
        along_m, distance_m, z_m = self._surface[1:-1].T
        tilt_rad = -self.seaward * np.arctan(self.slopes)
        return np.array(
            [along_m, self.seaward * distance_m, z_m, np.sin(tilt_rad), np.cos(tilt_rad)]
        )

    @cached_property
    def _surface(self) -> Floats:
        """Rows of along, distance and elevation."""
        points = np.vstack([self.ramp_m[0] + [-_FAR_M, _FAR_M * self.slopes[0]], self.ramp_m])
        along = np.append(0.0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        # Bow first, the ramp may end before it reaches the aft perpendicular's far side.
        origin_m = np.interp(0.0, points[:, 0], along) + max(-points[-1, 0], 0.0)
        # Column by column, as np.interp would copy them on every call otherwise.
        return np.asfortranarray(np.column_stack([along - origin_m, points]))


def _with_platform(bare: Ground, top_m: Floats) -> Floats:
    """The surface that the bags roll on."""
    (from_m, to_m), points = top_m[[0, -1], 0], bare.ramp_m
    if to_m >= points[-1, 0]:
        raise InputError(
            f"[ramp] platform_m, the end at {to_m:g} m",
            f"the platform reaches the ramp's end, at {points[-1, 0]:g} m",
            "Give a platform that continues the ramp as a part of profile_m.",
        )
    distance_m, height_m = bare.heights_of(top_m)
    if height_m.min() < -FLUSH_M:
        raise InputError(
            f"[ramp] platform_m, at {distance_m[height_m.argmin()]:g} m",
            f"the platform's top is {-height_m.min():.2f} m below the ramp",
            "Give its elevations on the ramp's datum, not its heights above the ramp.",
        )
    if height_m[-1] > FLUSH_M:
        raise InputError(
            f"[ramp] platform_m, the end at {to_m:g} m",
            f"the platform ends {height_m[-1]:.2f} m above the ramp, and bags cannot roll down "
            "a step",
            "Continue it seaward until it meets the ramp.",
        )
    landward = points[points[:, 0] < from_m] if height_m[0] <= FLUSH_M else points[:0]
    return np.vstack([landward, top_m, points[points[:, 0] > to_m]])


def _rounded(points: Floats, radius_m: float) -> Floats:
    """Each knuckle as an arc, which takes at most half of a piece that another arc shares."""
    pieces = np.diff(points, axis=0)
    lengths, angles = np.hypot(*pieces.T), np.arctan2(pieces[:, 1], pieces[:, 0])
    room_m = lengths * 0.499
    room_m[[0, -1]] *= 2
    line = [points[:1]]
    for at in range(1, len(points) - 1):
        turn = angles[at] - angles[at - 1]
        if abs(turn) < 1e-9:
            continue
        half = math.tan(abs(turn) / 2)
        tangent_m = min(radius_m * half, room_m[at - 1], room_m[at])
        start = points[at] - pieces[at - 1] / lengths[at - 1] * tangent_m
        heading = np.linspace(angles[at - 1], angles[at], _ARC_PIECES + 1)
        arc = np.column_stack([np.sin(heading), -np.cos(heading)])
        line.append(start + math.copysign(tangent_m / half, turn) * (arc - arc[0]))
    return np.vstack([*line, points[-1:]])
