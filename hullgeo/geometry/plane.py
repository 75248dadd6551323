"""The water's surface, seen from the ship."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class WaterPlane:
    """The water lies where up · p < level_m, for points p in ship axes.

    The ship is heeled about its own x axis (to starboard positive), and that axis is then
    pitched against the horizontal (bow up, or trim by the stern, positive).

    level_m: on an even keel, the draught. pitch_rad, heel_rad: the ship's attitude.

    >>> round(barge.immersed(hullgeo.WaterPlane(1.5)).volume_m3, 3)
    360.0
    """

    level_m: float
    pitch_rad: float = 0.0
    heel_rad: float = 0.0

    @classmethod
    def through(
        cls, *, x_m: float, draft_m: float, pitch_rad: float = 0.0, heel_rad: float = 0.0
    ) -> "WaterPlane":
        """The plane that crosses the centreplane at this x and height."""
        level_m = x_m * math.sin(pitch_rad) + draft_m * math.cos(pitch_rad) * math.cos(heel_rad)
        return cls(level_m, pitch_rad, heel_rad)

    @property
    def directions(self) -> tuple[Vector, Vector, Vector]:
        """The horizontal forward, horizontal port and vertical directions, in ship axes."""
        sin_p, cos_p = math.sin(self.pitch_rad), math.cos(self.pitch_rad)
        sin_h, cos_h = math.sin(self.heel_rad), math.cos(self.heel_rad)
        return (
            (cos_p, -sin_p * sin_h, -sin_p * cos_h),
            (0.0, cos_h, -sin_h),
            (sin_p, cos_p * sin_h, cos_p * cos_h),
        )

    @property
    def axes(self) -> Floats:
        """`directions` as the rows of a matrix."""
        return np.array(self.directions)

    @property
    def up(self) -> Floats:
        return np.array(self.directions[2])

    def draft_m(self, x_m: float) -> float:
        """Height of the water above the baseline, on the centreplane at this x."""
        rise_m = self.level_m - x_m * math.sin(self.pitch_rad)
        return rise_m / (math.cos(self.pitch_rad) * math.cos(self.heel_rad))
