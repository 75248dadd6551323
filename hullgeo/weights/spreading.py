"""Chooses the weight curve: the list's own, or a standard shape through the LCG."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.weights.curve import WeightCurve
from hullgeo.weights.distribution import linear_curve, trapezoid_curve
from hullgeo.weights.inputs import WeightInputs
from hullgeo.weights.items import Item, items_curve, summed

# Of the whole mass: a point load above this distorts the shear and bending.
_HEAVY_POINT = 0.1
# To meet a survey's LCG, no item of the list changes by more than this share.
_MAX_TILT = 0.5

Spread = tuple[WeightCurve, tuple[str, ...]]


@dataclass(frozen=True)
class Spreading:
    """span_m: the ship's ends, where they are known."""

    inputs: WeightInputs
    span_m: tuple[float, float] | None
    block_coefficient: float

    def curve(
        self, mass_t: float, lcg_m: float, items: Sequence[Item], *, is_surveyed: bool = False
    ) -> Spread:
        """The curve with this mass and LCG, and its warnings. The items sum to that mass."""
        if not items:
            return self._shaped(mass_t, lcg_m)
        if is_surveyed and (tilted := _tilted(items, lcg_m)):
            return self._listed(tilted, mass_t)
        if not is_surveyed and self.inputs.lcg_m is None:
            return self._listed(items, mass_t)
        curve, warnings = self._shaped(mass_t, lcg_m)
        replaced = (
            f"LCG {lcg_m:g} m is used in place of the list's {summed(items).lcg_m:.3f} m, so "
            f"the weight curve is the {self.inputs.distribution} one, not the list's."
        )
        return curve, (replaced, *warnings)

    def _listed(self, items: Sequence[Item], mass_t: float) -> Spread:
        points = [item for item in items if item.from_m is None and item.mass_t > 0]
        if not (points and self.inputs.given("distribution")):
            return items_curve(items), _heavy_points(points, mass_t)
        # A deduction stays where it is: spread with the rest, it could put their centre anywhere.
        total = summed(points)
        curve, warnings = self._shaped(total.mass_t, total.lcg_m)
        others = [item for item in items if item.from_m is not None or item.mass_t < 0]
        return items_curve(others) + curve, warnings

    def _shaped(self, mass_t: float, centre_m: float) -> Spread:
        if (span_m := self.span_m) is None:
            return WeightCurve(points=((centre_m, mass_t),)), ()
        if self.inputs.distribution == "uniform":
            curve = linear_curve(mass_t, centre_m, *span_m)
        else:
            curve = trapezoid_curve(mass_t, centre_m, *span_m, self.block_coefficient)
        if abs(centre_m - sum(span_m) / 2) <= (span_m[1] - span_m[0]) / 6:
            return curve, ()
        return curve, (
            f"A centre at {centre_m:.2f} m is outside the middle third of the ship, so the weight "
            "curve is a triangle that leaves one end weightless. Check the LCG, or give a list.",
        )


def _tilted(items: Sequence[Item], lcg_m: float) -> list[Item] | None:
    """The items, each changed in proportion to its distance from their centre, to meet an LCG."""
    mass_t, x_m = np.array([(item.mass_t, item.lcg_m) for item in items]).T
    size_t = np.abs(mass_t)
    arm_m = x_m - size_t @ x_m / size_t.sum()
    tilt = arm_m * (mass_t @ (lcg_m - x_m)) / max(size_t @ arm_m**2, 1e-12)
    changed_t = mass_t + size_t * tilt
    if np.abs(tilt).max() > _MAX_TILT or abs(changed_t @ x_m / mass_t.sum() - lcg_m) > 1e-6:
        return None
    return [replace(item, mass_t=t) for item, t in zip(items, changed_t.tolist(), strict=True)]


def _heavy_points(points: Sequence[Item], mass_t: float) -> tuple[str, ...]:
    heavy = [f'"{item.name}"' for item in points if item.mass_t > _HEAVY_POINT * mass_t]
    if not heavy:
        return ()
    return (
        f"The weight curve has over a tenth of the mass at a point for {', '.join(heavy)}, which "
        "distorts shear and bending. Give from_m and to_m in the list, or [weight] distribution.",
    )
