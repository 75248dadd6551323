"""From shear force and bending moment to stress, along the length."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.strength.materials import Material
from hullgeo.strength.sections.buckling import Buckling
from hullgeo.strength.sections.section import CrossSection

MPA_PER_T_M2 = GRAVITY_M_S2 / 1000


@dataclass(frozen=True, eq=False)
class GirderSections:
    """The girder's section at one or more stations; one station stands for the whole length.

    strength_mpa: the yield stress that safety factors refer to.
    """

    x_m: Floats
    sections: tuple[CrossSection, ...]
    main: CrossSection
    material: Material
    strength_mpa: float
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def girder_assumptions(self) -> tuple[str, ...]:
        """The assumptions, for a result that uses the sections all along the length."""
        alone = ("The one section is taken to run the whole length.",)
        return self.assumptions + (alone if len(self.sections) == 1 else ())

    def along(self, x_m: Floats, value: Callable[[CrossSection], float]) -> Floats:
        """A property of the sections, interpolated between them."""
        return np.interp(x_m, self.x_m, [value(section) for section in self.sections])

    def top_mpa(self, x_m: Floats, moment_tm: Floats) -> Floats:
        """Bending stress at the top; tension is positive."""
        return MPA_PER_T_M2 * moment_tm / self.along(x_m, lambda s: s.modulus_top_m3)

    def bottom_mpa(self, x_m: Floats, moment_tm: Floats) -> Floats:
        return -MPA_PER_T_M2 * moment_tm / self.along(x_m, lambda s: s.modulus_bottom_m3)

    def bending_mpa(self, x_m: Floats, moment_tm: Floats) -> Floats:
        """The greater magnitude of the two."""
        return np.abs([self.top_mpa(x_m, moment_tm), self.bottom_mpa(x_m, moment_tm)]).max(axis=0)

    def shear_mpa(self, x_m: Floats, shear_t: Floats) -> Floats | None:
        """The greatest in each section; None where the shear area is not known."""
        if self.main.shear_area_m2 is None:
            return None
        area_m2 = self.along(x_m, lambda s: s.shear_area_m2 or 0.0)
        return MPA_PER_T_M2 * np.abs(shear_t) / area_m2

    def combined_mpa(self, x_m: Floats, moment_tm: Floats, shear_t: Floats) -> Floats:
        """The greatest von Mises stress √(σ² + 3τ²) over each section's height."""
        bending, shear = self.bending_mpa(x_m, moment_tm), self.shear_mpa(x_m, shear_t)
        if shear is None:
            return bending
        combined, nearest = bending.copy(), self._nearest(x_m)
        for index in np.unique(nearest):
            here, (normal, tangent) = nearest == index, self._shares[index]
            squares = np.outer(bending[here] ** 2, normal) + 3 * np.outer(shear[here] ** 2, tangent)
            combined[here] = np.maximum(bending[here], np.sqrt(squares.max(axis=1)))
        return combined

    def buckling_usage(self, x_m: Floats, moment_tm: Floats) -> Floats:
        """Compressive stress over critical stress in the weakest field; 0 where none is checked."""
        hogging = self.along(x_m, lambda s: _usage_per_tm(s, s.hogging_buckling))
        sagging = self.along(x_m, lambda s: _usage_per_tm(s, s.sagging_buckling))
        return np.where(moment_tm > 0, hogging, -sagging) * moment_tm

    def buckling_at(self, x_m: float, moment_tm: float) -> Buckling | None:
        section = self.sections[int(self._nearest(np.array([x_m]))[0])]
        return section.hogging_buckling if moment_tm > 0 else section.sagging_buckling

    def _nearest(self, x_m: Floats) -> Ints:
        return np.searchsorted((self.x_m[:-1] + self.x_m[1:]) / 2, x_m)

    @cached_property
    def _shares(self) -> list[tuple[Floats, Floats]]:
        """Over each section's height: σ² and τ² as shares of their greatest values."""
        shares = []
        for s in self.sections:
            reach = max(s.top_m - s.neutral_axis_m, s.neutral_axis_m - s.bottom_m)
            normal = np.minimum(np.abs(s.shear_heights_m - s.neutral_axis_m) / reach, 1.0)
            shares.append((normal**2, (s.shear_stress_m2 / s.shear_stress_m2.max()) ** 2))
        return shares


def _usage_per_tm(section: CrossSection, field: Buckling | None) -> float:
    if field is None:
        return 0.0
    return MPA_PER_T_M2 * field.distance_m / (section.inertia_m4 * field.critical_mpa)
