"""Liquids in slack tanks, which keep their surfaces level as the ship heels and trims."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.spaces import Space, Spaces

# Of the smaller of liquid and air in a tank. What a level still lacks is added at its surface,
# which leaves an error of the square of this.
_TOLERANCE = 2e-4
# Within this turn the liquids follow their surfaces' inertia, with an error of its square.
_SMALL_TURN_RAD = 1e-4
_SEARCH_STEPS = 80


@dataclass(frozen=True)
class Liquid:
    """volume_m3: the part of the space that lies under the surface, with any structure in it.

    density_t_m3: the mass in each such m³: the liquid's density times the permeability.
    """

    space: Space
    volume_m3: float
    density_t_m3: float


@dataclass(frozen=True, eq=False)
class Surfaces:
    """The liquids at one attitude. Points and moments are in ship axes.

    surface_m: a point of each surface, its centroid. moment_tm: the sum of mass times centre.
    inertia_tm: the sum of the free-surface moments: transverse, longitudinal and their product.
    """

    pitch_rad: float
    heel_rad: float
    surface_m: Floats
    moment_tm: Floats
    inertia_tm: Floats

    def moment_at(self, plane: WaterPlane) -> Floats:
        """moment_tm at an attitude very near this one."""
        by_stern = plane.pitch_rad - self.pitch_rad
        to_starboard = (plane.heel_rad - self.heel_rad) * math.cos(self.pitch_rad)
        across, along, product = self.inertia_tm.tolist()
        shift = (
            along * by_stern + product * to_starboard,
            product * by_stern + across * to_starboard,
        )
        return self.moment_tm - shift @ plane.axes[:2]


class Liquids:
    """The liquids of a ship's slack tanks, solved together."""

    def __init__(self, liquids: Sequence[Liquid]) -> None:
        self.liquids = tuple(liquids)
        self._spaces = Spaces([liquid.space for liquid in liquids])
        self._volume_m3, self._full_m3, self._density = np.array(
            [(each.volume_m3, each.space.volume_m3, each.density_t_m3) for each in liquids]
        ).T

    @cached_property
    def upright(self) -> Surfaces:
        """With the ship upright and on an even keel."""
        return self._solved(0.0, 0.0, None, 1e-10)

    def at(self, pitch_rad: float, heel_rad: float, near: Surfaces | None = None) -> Surfaces:
        """The liquids at this attitude, or at one so near that `Surfaces.moment_at` reaches it."""
        near = near or self.upright
        if max(abs(pitch_rad - near.pitch_rad), abs(heel_rad - near.heel_rad)) <= _SMALL_TURN_RAD:
            return near
        return self._solved(pitch_rad, heel_rad, near, _TOLERANCE)

    def _solved(
        self, pitch_rad: float, heel_rad: float, near: Surfaces | None, tolerance: float
    ) -> Surfaces:
        axes = WaterPlane(0.0, pitch_rad, heel_rad).axes
        low, high = self._spaces.level_range_m(axes[2])
        level = low + (high - low) * self._volume_m3 / self._full_m3
        if near is not None:
            level = near.surface_m @ axes[2]
        enough_m3 = tolerance * np.minimum(self._volume_m3, self._full_m3 - self._volume_m3)
        enough_m3 += 1e-11 * self._full_m3
        for _ in range(_SEARCH_STEPS):
            found = self._spaces.under(axes, level)
            lack = self._volume_m3 - found.volume_m3
            step = lack / np.where(found.area_m2 > 0, found.area_m2, np.nan)
            if (solved := np.abs(lack) <= enough_m3).all():
                break
            low, high = np.where(lack > 0, level, low), np.where(lack > 0, high, level)
            inside = (low < level + step) & (level + step < high)
            level = np.where(inside, level + step, np.where(solved, level, (low + high) / 2))
        rise = np.nan_to_num(step)[:, None] * axes[2]
        moment_m4 = found.moment_m4 + lack[:, None] * (found.surface_m + rise / 2)
        return Surfaces(
            pitch_rad,
            heel_rad,
            found.surface_m + rise,
            self._density @ moment_m4,
            self._density @ found.inertia_m4,
        )
