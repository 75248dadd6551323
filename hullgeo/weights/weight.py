"""The ship's weight as the calculations use it."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.hydrostatics.floating import Load, load_of
from hullgeo.hydrostatics.liquids import Liquid, Liquids, Surfaces
from hullgeo.weights.curve import Patch, WeightCurve
from hullgeo.weights.distribution import linear_curve

__all__ = ["Patch", "Weight", "WeightCurve", "liquid_curve"]

# A tank's load line is straight over this length at most, in no more than so many pieces.
_SLAB_M, _MAX_SLABS = 1.5, 8


@dataclass(frozen=True, kw_only=True)
class Weight:
    """Mass and centre of gravity, with a curve that has the same mass and LCG.

    All include the contents of the tanks. liquids: those of the slack tanks. surfaces: how they
    lie in the centre and the curve; None for the ship upright and level.
    stated_free_surface_tm: free-surface moments that are known only as figures.
    warnings: says so where the mass is estimated or a centre is assumed. Every result that
    uses the weight repeats them. assumptions: the particulars and the shape that were taken.
    """

    mass_t: float
    lcg_m: float
    vcg_m: float
    tcg_m: float = 0.0
    curve: WeightCurve = field(default=WeightCurve(), repr=False)
    stated_free_surface_tm: float = 0.0
    liquids: Liquids | None = field(default=None, repr=False)
    surfaces: Surfaces | None = field(default=None, repr=False)
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def gravity_m(self) -> Vector:
        """The centre of gravity, as (x, y, z)."""
        return self.lcg_m, self.tcg_m, self.vcg_m

    @property
    def free_surface_tm(self) -> float:
        """All free-surface moments, with the ship upright."""
        tanks_tm = float(self.liquids.upright.inertia_tm[0]) if self.liquids else 0.0
        return self.stated_free_surface_tm + tanks_tm

    @property
    def free_surface_rise_m(self) -> float:
        """What the free surfaces take from GM."""
        return self.free_surface_tm / self.mass_t

    def gravity_at(self, pitch_rad: float, heel_rad: float = 0.0) -> Vector:
        """The centre of gravity once the liquids have run to this attitude."""
        if self.liquids is None:
            return self.gravity_m
        now = self.liquids.at(pitch_rad, heel_rad).moment_at(WaterPlane(0.0, pitch_rad, heel_rad))
        shift_m = (now - (self.surfaces or self.liquids.upright).moment_tm) / self.mass_t
        x_m, y_m, z_m = (shift_m + self.gravity_m).tolist()
        return x_m, y_m, z_m

    def at(self, pitch_rad: float, heel_rad: float = 0.0) -> "Weight":
        """The weight, with its centre and its curve, once the liquids have run to this attitude."""
        if self.liquids is None:
            return self
        before = self.surfaces or self.liquids.upright
        if (now := self.liquids.at(pitch_rad, heel_rad, before)) is before:
            return self
        x_m, y_m, z_m = ((now.moment_tm - before.moment_tm) / self.mass_t + self.gravity_m).tolist()
        change = _curve(self.liquids, now) + _curve(self.liquids, before).scaled(-1)
        return replace(
            self, lcg_m=x_m, tcg_m=y_m, vcg_m=z_m, curve=self.curve + change, surfaces=now
        )

    def plus(self, mass_t: float, centre_m: Vector, curve: WeightCurve | None = None) -> "Weight":
        """With a mass added at (x, y, z), or taken away if negative. Default curve: a point."""
        total_t = self.mass_t + mass_t
        x_m, y_m, z_m = (
            (self.mass_t * own + mass_t * added) / total_t
            for own, added in zip(self.gravity_m, centre_m, strict=True)
        )
        curve = self.curve + (curve or WeightCurve(points=((centre_m[0], mass_t),)))
        return replace(self, mass_t=total_t, lcg_m=x_m, tcg_m=y_m, vcg_m=z_m, curve=curve)

    def load(self, hull: Hull, density_t_m3: float) -> Load:
        """For floating: tanks by their real shift, and stated free surfaces by a higher G."""
        x_m, y_m, z_m = self.gravity_at(0.0)
        z_m += self.stated_free_surface_tm / self.mass_t
        solid = load_of(hull, self.mass_t, (x_m, y_m, z_m), density_t_m3)
        return replace(solid, liquids=self.liquids)


def liquid_curve(liquid: Liquid, surface: WaterPlane) -> WeightCurve:
    """The mass of a liquid along the length."""
    aft_m, fore_m = liquid.space.low_m[0], liquid.space.high_m[0]
    count = min(math.ceil((fore_m - aft_m) / _SLAB_M), _MAX_SLABS)
    stations_m = np.linspace(aft_m, fore_m, count + 1)
    volumes, moments = liquid.space.slabs(surface, stations_m)
    if np.ptp(volumes) <= 1e-9 * liquid.volume_m3:
        stations_m = stations_m[[0, -1]]
        volumes, moments = volumes.sum(keepdims=True), moments.sum(keepdims=True)
    # The level is solved only so far; the mass is exact.
    density = liquid.density_t_m3 * liquid.volume_m3 / max(float(volumes.sum()), 1e-300)
    curve = WeightCurve()
    for ends_m, volume_m3, moment_m4 in zip(
        pairwise(stations_m.tolist()), volumes.tolist(), moments.tolist(), strict=True
    ):
        if volume_m3 > 1e-9 * liquid.volume_m3:
            curve += linear_curve(density * volume_m3, moment_m4 / volume_m3, *ends_m)
    return curve


def _curve(liquids: Liquids, surfaces: Surfaces) -> WeightCurve:
    attitude = surfaces.pitch_rad, surfaces.heel_rad
    levels_m = surfaces.surface_m @ WaterPlane(0.0, *attitude).up
    curves = (
        liquid_curve(liquid, WaterPlane(level_m, *attitude))
        for liquid, level_m in zip(liquids.liquids, levels_m.tolist(), strict=True)
    )
    return sum(curves, WeightCurve())
