"""Where the ship is in the yard."""

import math
from dataclasses import dataclass
from typing import TypeVar

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.plane import WaterPlane

V = TypeVar("V", float, Floats)


@dataclass(frozen=True)
class Pose:
    """The ship's origin in yard axes, and its pitch, bow up positive.

    She is heeled about her own x axis, to starboard positive. `to_yard` and `to_ship` work in
    the vertical plane through that axis; `heeled` brings a point of a section into it.
    Yard axes: x is horizontal and points the way the bow does; z is the elevation.
    """

    x_m: float
    z_m: float
    pitch_rad: float
    heel_rad: float = 0.0

    @classmethod
    def placing(
        cls,
        ship_m: tuple[float, float],
        yard_m: tuple[float, float],
        pitch_rad: float,
        heel_rad: float = 0.0,
    ) -> "Pose":
        """The pose that puts a point (x, z) of the ship at a point (x, z) of the yard."""
        x_m, z_m = cls(0.0, 0.0, pitch_rad).to_yard(*ship_m)
        return cls(yard_m[0] - x_m, yard_m[1] - z_m, pitch_rad, heel_rad)

    def to_yard(self, x_m: V, z_m: V) -> tuple[V, V]:
        sin, cos = math.sin(self.pitch_rad), math.cos(self.pitch_rad)
        return self.x_m + x_m * cos - z_m * sin, self.z_m + x_m * sin + z_m * cos

    def to_ship(self, x_m: V, z_m: V) -> tuple[V, V]:
        sin, cos = math.sin(self.pitch_rad), math.cos(self.pitch_rad)
        x_m, z_m = x_m - self.x_m, z_m - self.z_m
        return x_m * cos + z_m * sin, z_m * cos - x_m * sin

    def heeled(self, y_m: V, z_m: V) -> tuple[V, V]:
        """A point of a section, horizontally to port and upward from the ship's x axis."""
        sin, cos = math.sin(self.heel_rad), math.cos(self.heel_rad)
        return y_m * cos - z_m * sin, y_m * sin + z_m * cos

    def water_plane(self, level_m: float) -> WaterPlane:
        """The water at this elevation, seen from the ship."""
        return WaterPlane(level_m - self.z_m, self.pitch_rad, self.heel_rad)

    def toward(self, other: "Pose", share: float) -> "Pose":
        """A pose between this one (share 0) and another (share 1), or beyond it."""
        return Pose(
            self.x_m + share * (other.x_m - self.x_m),
            self.z_m + share * (other.z_m - self.z_m),
            self.pitch_rad + share * (other.pitch_rad - self.pitch_rad),
            self.heel_rad + share * (other.heel_rad - self.heel_rad),
        )
