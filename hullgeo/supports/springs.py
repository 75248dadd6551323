"""Blocks and ways, as linear springs that cannot pull."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.supports.balance import Loads
from hullgeo.supports.pose import Pose


@dataclass(frozen=True)
class Springs:
    """Points of the ship that bear on a straight surface.

    x_m, z_m: the points, in ship axes. surface_m: a point of the unloaded surface, in yard
    axes. tilt_rad: its slope, rising toward the bow. gap_m: how far each spring's top lies
    below that surface. spread_m: the rms distance of each support from its own y_m.
    The surface is level across the ship.
    """

    x_m: Floats
    z_m: Floats
    stiffness_kn_m: Floats | float
    surface_m: tuple[float, float] = (0.0, 0.0)
    tilt_rad: float = 0.0
    gap_m: Floats | float = 0.0
    spread_m: Floats | float = 0.0
    y_m: Floats | float = 0.0

    def __call__(self, pose: Pose) -> Loads:
        y_m = self.y_m + np.zeros_like(self.z_m)
        x_m, z_m = pose.to_yard(self.x_m, pose.heeled(y_m, self.z_m)[1])
        sin, cos = math.sin(self.tilt_rad), math.cos(self.tilt_rad)
        squeeze_m = (x_m - self.surface_m[0]) * sin - (z_m - self.surface_m[1]) * cos - self.gap_m
        stiffness = np.where(squeeze_m >= 0, self.stiffness_kn_m, 0.0)
        own_knm = stiffness * np.square(self.spread_m)
        middle_m = float((stiffness * y_m).sum() / max(stiffness.sum(), 1e-12))
        return Loads(
            x_m=self.x_m,
            z_m=self.z_m,
            force_kn=stiffness * np.maximum(squeeze_m, 0.0),
            stiffness_kn_m=stiffness,
            tilt_rad=self.tilt_rad,
            roll_knm=float(np.sum(own_knm + stiffness * (y_m - middle_m) ** 2)),
            y_m=self.y_m,
            own_roll_knm=own_knm,
            couple_knm=-float(own_knm.sum()) * math.sin(pose.heel_rad),
        )
