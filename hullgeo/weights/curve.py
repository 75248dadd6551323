"""Mass along the length."""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats


@dataclass(frozen=True)
class Patch:
    """Mass spread from from_m to to_m, its intensity varying linearly between the two ends."""

    from_m: float
    to_m: float
    from_t_m: float
    to_t_m: float


@dataclass(frozen=True)
class WeightCurve:
    """Mass along the length: linear patches, and point masses as (x_m, mass_t)."""

    patches: tuple[Patch, ...] = ()
    points: tuple[tuple[float, float], ...] = ()

    def __add__(self, other: "WeightCurve") -> "WeightCurve":
        return WeightCurve(self.patches + other.patches, self.points + other.points)

    def scaled(self, factor: float) -> "WeightCurve":
        """Every mass times a factor. A factor of -1 gives a curve that takes this one away."""
        return WeightCurve(
            tuple(
                Patch(patch.from_m, patch.to_m, factor * patch.from_t_m, factor * patch.to_t_m)
                for patch in self.patches
            ),
            tuple((x_m, factor * mass_t) for x_m, mass_t in self.points),
        )

    @property
    def breaks_m(self) -> list[float]:
        """Every x where a patch starts or ends or a point mass acts, in order."""
        ends = {x_m for patch in self.patches for x_m in (patch.from_m, patch.to_m)}
        return sorted(ends | {x_m for x_m, _ in self.points})

    def aft_of(self, x_m: Floats) -> tuple[Floats, Floats]:
        """The mass at or aft of each x in t, and its moment about the aft perpendicular in t·m."""
        x_m = np.asarray(x_m, dtype=float)
        mass, moment = np.zeros_like(x_m), np.zeros_like(x_m)
        for patch in self.patches:
            span = patch.to_m - patch.from_m
            run = np.clip(x_m - patch.from_m, 0.0, span)
            slope = (patch.to_t_m - patch.from_t_m) / span
            part = patch.from_t_m * run + slope * run**2 / 2
            mass += part
            moment += part * patch.from_m + patch.from_t_m * run**2 / 2 + slope * run**3 / 3
        for at_m, mass_t in self.points:
            mass += mass_t * (x_m >= at_m)
            moment += mass_t * at_m * (x_m >= at_m)
        return mass, moment

    def mass_t_m(self, x_m: Floats) -> Floats:
        """Mass for each metre just forward of each x, without the point masses."""
        x_m = np.asarray(x_m, dtype=float)
        total = np.zeros_like(x_m)
        for patch in self.patches:
            height = np.interp(x_m, (patch.from_m, patch.to_m), (patch.from_t_m, patch.to_t_m))
            total += height * ((patch.from_m <= x_m) & (x_m < patch.to_m))
        return total
