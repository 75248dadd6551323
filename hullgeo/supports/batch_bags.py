"""The bags of many ships in one list, and how the hulls press them.

These are the equations of `airbag.Cushions`. Only the bags that lie under a hull are cut into
strips, and every array is flat: NumPy is several times slower on short rows.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.supports.airbag import MIN_VOLUME_SHARE
from hullgeo.supports.rows import Rows

_HALF_PI = math.pi / 2


@dataclass
class Bags(Rows):
    """One entry for each bag, ship by ship; see `Cushions`. Every ship has at least one.

    ship: the row of its ship. lever_m: its x on the ship, forward of the centre of gravity.
    ahead_m, above_m: its place on the ground, in yard axes, from the ship's foot.
    sin_tilt, cos_tilt: of the ground's slope there.
    Its strips lie at y = first_y_m + strip_m × (0, 1, 2...).
    """

    ship: Ints
    lever_m: Floats
    ahead_m: Floats
    above_m: Floats
    sin_tilt: Floats
    cos_tilt: Floats
    diameter_m: Floats
    round_m3: Floats
    gas_kpa: Floats
    gas_m3: Floats
    exponent: Floats
    first_y_m: Floats
    strip_m: Floats


class Overhead(NamedTuple):
    """The bottom over some of the bags, at least one of each ship.

    bag: their places in the list. under_m: the bottom's height, as [bag, strip].
    share: the part of each strip that the bag covers; None if it covers all of them.
    """

    bag: Ints
    under_m: Floats
    share: Floats | None = None

    def take(self, rows: Ints) -> "Overhead":
        share = None if self.share is None else self.share.take(rows, 0)
        return Overhead(self.bag.take(rows), self.under_m.take(rows, 0), share)


class Placed:
    """The ships' attitudes at each bag. lean: the heel less the ground's cross-fall.

    attitudes: rows of the sines of pitch, heel and lean; their cosines; the baseline's height
    over the foot, square to the baseline; and the water's level over the baseline there.
    ground_m, top_m: heights above the baseline of the ground and of the top of a round bag.
    """

    def __init__(self, bags: Bags, attitudes: Floats, cross_fall_rad: float) -> None:
        rows = attitudes.take(bags.ship, 1)
        self.sin, self.sin_heel, self.sin_lean = rows[0], rows[1], rows[2]
        self.cos, self.cos_heel, self.cos_lean = rows[3], rows[4], rows[5]
        self.ground_m = bags.above_m * self.cos - bags.ahead_m * self.sin - rows[6]
        self.level_m = rows[7]
        upright_m = self.ground_m * math.cos(cross_fall_rad) if cross_fall_rad else self.ground_m
        self.top_m = upright_m + bags.diameter_m

    def squash_m(self, bags: Bags, under_m: Floats) -> Floats:
        """D − h at each strip, over the cosine of the lean."""
        line_m = np.array(
            [self.top_m - bags.first_y_m * self.sin_lean, bags.strip_m * -self.sin_lean]
        )
        line_m /= self.cos_lean
        squash_m = line_m.T @ _powers(under_m.shape[1])[:2]
        squash_m -= under_m
        return squash_m


def strip_sums(bags: Bags, placed: Placed, overhead: Overhead) -> Floats:
    """Integrals along each bag's contact, as rows. s is the strip's number, and d is D − h.

    They are ∫d, ∫s d and ∫d²; ∫1, ∫s and ∫s²; ∫d where the bag is not flat, and ∫min(d, D)².
    """
    powers, share = _powers(overhead.under_m.shape[1]), overhead.share
    # The width goes on growing below the ground, so that a balance exists there too.
    pressed_m = placed.squash_m(bags, overhead.under_m)
    touched = (pressed_m > 0.0).astype(float)
    pressed_m *= touched
    weighted_m = pressed_m
    if share is not None:
        weighted_m = pressed_m * share
        touched *= share
    sums = np.empty((8, len(pressed_m)))
    np.matmul(powers[:2], weighted_m.T, out=sums[:2])
    np.einsum("ij,ij->i", weighted_m, pressed_m, out=sums[2])
    np.matmul(powers, touched.T, out=sums[3:6])
    sums[6:] = sums[:3:2]
    if len(deep := (pressed_m.ravel() > bags.diameter_m.min()).nonzero()[0]):
        rows = np.bincount(deep // pressed_m.shape[1]).nonzero()[0]
        deep_m = pressed_m.take(rows, 0)
        held_m = np.minimum(deep_m, (bags.diameter_m / placed.cos_lean).take(rows)[:, None])
        sums[6, rows] = np.vecdot(weighted_m.take(rows, 0), held_m == deep_m)
        sums[7, rows] = np.vecdot(held_m, held_m if share is None else held_m * share[rows])
    sums *= bags.strip_m
    for rows_with_d in (sums[:3], sums[6:], sums[2::5]):
        rows_with_d *= placed.cos_lean
    return sums


class Pressed:
    """Each bag's contact and air; see `airbag.Squeeze`. sums: see `strip_sums`.

    up_m: the height of the contact's middle on the heeled ship.
    """

    def __init__(self, bags: Bags, placed: Placed, sums: Floats, water_kn_m3: float) -> None:
        self._bags, self.sums = bags, sums
        mean = sums[1:3] / np.maximum(sums[0], 1e-12)
        self.contact_y_m = y_m = bags.first_y_m + bags.strip_m * mean[0]
        self.contact_z_m = z_m = (placed.top_m - mean[1] - y_m * placed.sin_lean) / placed.cos_lean
        self.area_m2 = _HALF_PI * sums[0]
        self.volume_m3 = np.maximum(
            bags.round_m3 - _HALF_PI / 2 * sums[7], MIN_VOLUME_SHARE * bags.round_m3
        )
        self.up_m = y_m * placed.sin_heel + z_m * placed.cos_heel
        depth_m = placed.level_m - bags.lever_m * placed.sin - self.up_m * placed.cos
        self.outside_kpa = ATMOSPHERE_KPA + water_kn_m3 * np.maximum(depth_m, 0.0)
        inside_kpa = bags.gas_kpa * (bags.gas_m3 / self.volume_m3) ** bags.exponent
        self.pressure_kpa = np.maximum(inside_kpa - self.outside_kpa, 0.0)
        self.force_kn = self.pressure_kpa * self.area_m2

    @property
    def yielding_m2(self) -> Floats:
        return _HALF_PI * self.sums[6]

    @property
    def bulk_kpa_m3(self) -> Floats:
        """−dp/dV at constant temperature."""
        return (self.pressure_kpa + self.outside_kpa) / self.volume_m3

    def springs(self, gas_kn_m2: Floats) -> tuple[Floats, Floats, Floats]:
        """Each bag's stiffness in heave, and its first and second moments about the centreline.

        gas_kn_m2: what the air adds for each square metre of contact. A slack bag has none.
        """
        y0_m, strip_m, y_m = self._bags.first_y_m, self._bags.strip_m, self.contact_y_m
        gas_kn_m = gas_kn_m2 * self.area_m2 * (self.pressure_kpa > 0.0)
        by_width = self.sums[3:6] * (_HALF_PI * self.pressure_kpa)
        by_width[1:] *= strip_m
        side, gas_side = y0_m * by_width[0] + by_width[1], gas_kn_m * y_m
        roll = y0_m * (side + by_width[1]) + strip_m * by_width[2] + gas_side * y_m
        return by_width[0] + gas_kn_m, side + gas_side, roll


@cache
def _powers(strips: int) -> Floats:
    """Rows of 1, s and s², for each strip's number s."""
    return np.arange(strips, dtype=float) ** np.arange(3)[:, None]
