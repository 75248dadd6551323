"""The ways and the cradle of an end launch, and where they hold the ship.

Yard axes: x runs landward from the way end, and z up from the water.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.sharing import load_shares
from hullgeo.launch.slipway.rules import Bearing
from hullgeo.supports.pose import Pose

# A single way takes an off-centre load across its own width, in this many strips.
_STRIPS = 40


def worst_way_factor(lanes_m: Floats, width_m: float, offset_m: float) -> float:
    if not offset_m:
        return 1.0
    if len(lanes_m) == 1:
        lanes_m = width_m * ((np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5)
    return len(lanes_m) * float(load_shares(lanes_m, offset_m).max())


@dataclass(frozen=True, kw_only=True)
class Ways(Bearing):
    """The keys of [slipway] that describe the launch, with nothing left open.

    Cambered ways are an arc of a circle, and the sliding ways fit it.
    """

    slope: float
    camber_m: float
    ground_length_m: float
    keel_slope: float | None
    sliding_aft_m: float
    sliding_fore_m: float
    ways: int
    way_spacing_m: float
    cradle_height_m: float
    cradle_volume_m3: float
    lost_buoyancy: bool
    poppet_length_m: float
    run_to_way_end_m: float
    way_end_depth_m: float
    friction_exponent: float
    ballast_t: float
    ballast_x_m: float
    ballast_z_m: float
    float_volume_m3: float
    float_x_m: float
    float_height_m: float

    @property
    def width_m(self) -> float:
        """Of all ways together."""
        return self.ways * self.sliding_width_m

    @property
    def lanes_m(self) -> Floats:
        """Ship y of each way's centre."""
        return np.linspace(-0.5, 0.5, self.ways) * self.way_spacing_m + 0.0

    def worst_way(self, offset_m: float) -> float:
        """The most loaded way's pressure over the mean, for a load this far off the centreline."""
        return worst_way_factor(self.lanes_m, self.sliding_width_m, offset_m)

    @cached_property
    def curvature(self) -> float:
        """One over the radius, l² / 8c."""
        return 8 * self.camber_m / self.ground_length_m**2

    @cached_property
    def wedge_rad(self) -> float:
        """By how much the sliding ways are steeper than the baseline."""
        if self.keel_slope is None:
            return 0.0
        middle_m = self.run_to_way_end_m + (self.sliding_fore_m - self.sliding_aft_m) / 2
        return self.slope_rad(middle_m) - math.atan(self.keel_slope)

    @cached_property
    def sliding_length_m(self) -> float:
        return (self.sliding_fore_m - self.sliding_aft_m) / math.cos(self.wedge_rad)

    @property
    def whole_run_m(self) -> float:
        """The travel at which the fore poppet reaches the way end."""
        return self.run_to_way_end_m + self.sliding_length_m

    @property
    def poppet_m(self) -> tuple[float, float]:
        """The foot of the fore poppet, in ship axes."""
        return self.sliding_fore_m, -self.cradle_height_m

    @property
    def heel_m(self) -> tuple[float, float]:
        """The aft end of the sliding surface, in ship axes."""
        drop_m = self.sliding_length_m * math.sin(self.wedge_rad)
        return self.sliding_aft_m, -self.cradle_height_m - drop_m

    def slope_rad(self, along_m: float) -> float:
        """The ground ways' slope, at a distance along them from their end."""
        return math.atan(self.slope) + (self.ground_length_m / 2 - along_m) * self.curvature

    def point(self, along_m: float) -> tuple[float, float]:
        """The sliding surface in yard axes, at a distance along it from the way end."""
        turn = along_m * self.curvature / 2
        chord_m = along_m * math.sin(turn) / turn if turn else along_m
        angle = self.slope_rad(along_m / 2)
        return chord_m * math.cos(angle), chord_m * math.sin(angle) - self.way_end_depth_m

    def elevation_m(self, x_m: Floats) -> Floats:
        """The sliding surface at each yard x."""
        end_rad = self.slope_rad(0.0)
        there_rad = np.arcsin(math.sin(end_rad) - self.curvature * x_m)
        return x_m * np.tan((end_rad + there_rad) / 2) - self.way_end_depth_m

    def contact_m(self, travel_m: float) -> tuple[float, float]:
        """Where the sliding ways still lie on the ground ways, as distances from the way end."""
        return max(self.run_to_way_end_m - travel_m, 0.0), max(self.whole_run_m - travel_m, 0.0)

    def pose(self, travel_m: float) -> Pose:
        """The ship, if she lies on the ways all along."""
        poppet_m = self.whole_run_m - travel_m
        pitch_rad = self.slope_rad(poppet_m - self.sliding_length_m / 2) - self.wedge_rad
        return Pose.placing(self.poppet_m, self.point(poppet_m), pitch_rad)
