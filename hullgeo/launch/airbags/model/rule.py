"""The count and spacing of CB/T 3837-1998, as given by Abdullah & Sarena (2023)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.arguments import require_finite, require_positive
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.launch.airbags.model.catalogue import RATED_HEIGHT, BagType
from hullgeo.supports.pose import V

SOURCE = "CB/T 3837-1998"
MAX_SPACING_M = 6.0
LINE_GAP_M = 0.5  # between the effective ends of two bags that lie side by side
CONE_GAP_M = 0.2  # between the tips of their cones: ISO 17682
LEAST_HEIGHT_M = 0.3


@dataclass(frozen=True)
class Rule:
    """The standard's figures. With two lines, `count` is of bags and the spacing is of rows.

    contact_length_m, touching_length_m: of one bag at midship and the working height.
    load_t_m: q, the mass over the length. bag_load_t: q·x at the even spacing L/(N − 1).
    """

    count_exact: float
    count: int
    contact_length_m: float
    touching_length_m: float | None
    min_spacing_m: float
    max_spacing_m: float
    arrangement: str
    working_height_m: float
    bearing_kn_m: float
    block_coefficient: float
    length_m: float
    load_t_m: float
    bag_load_t: float

    def for_mass_times(self, factor: float, n1: int) -> "Rule":
        exact = (self.count_exact - n1) * factor + n1
        return (
            self if factor == 1 else replace(self, count_exact=exact, count=math.ceil(exact - 1e-9))
        )


def bag_count(
    *,
    mass_t: float,
    block_coefficient: float,
    bearing_kn_m: float,
    contact_length_m: float,
    k1: float = 1.2,
    n1: int = 2,
) -> float:
    """Bags needed by CB/T 3837-1998, before rounding up: K₁ Q g / (Cb R Ld) + N₁.

    mass_t: Q, the launch weight.
    block_coefficient: Cb, above 0 and at most 1.
    bearing_kn_m: R, the load that one metre of bag may carry.
    contact_length_m: Ld, the length of a bag that touches the hull.
    k1: K₁, a factor of at least 1. The standard gives 1.2 to 1.3.
    n1: N₁, the extra bags, 0 or more. The standard gives 2 to 4.

    The formula is as Abdullah & Sarena (2023) give it; g is the acceleration of gravity.

    >>> rule = dict(mass_t=890, block_coefficient=0.7, bearing_kn_m=140, contact_length_m=12)
    >>> round(hullgeo.bag_count(**rule), 2)
    10.91
    """
    require_positive(
        mass_t=mass_t,
        block_coefficient=block_coefficient,
        bearing_kn_m=bearing_kn_m,
        contact_length_m=contact_length_m,
    )
    require_finite(k1=k1, n1=n1)
    for name, value, sound, allowed in (
        ("block_coefficient", block_coefficient, block_coefficient <= 1, "at most 1, such as 0.65"),
        ("k1", k1, k1 >= 1, "at least 1, such as 1.2"),
        ("n1", n1, n1 >= 0, "0 or more, such as 2"),
    ):
        if not sound:
            raise InputError(f"{name} = {value:g}", "this is outside the rule", f"Give {allowed}.")
    return k1 * mass_t * GRAVITY_M_S2 / (block_coefficient * bearing_kn_m * contact_length_m) + n1


def line_gap_m(cone_m: V) -> V:
    """Minimum distance between the effective ends of two bags side by side."""
    return np.maximum(2 * cone_m + CONE_GAP_M, LINE_GAP_M)


def min_spacing_m(diameter_m: V) -> V:
    """Minimum distance between centres: a flat bag's width, and half a metre."""
    return math.pi * diameter_m / 2 + 0.5


def default_height_m(diameter_m: float) -> float:
    return min(max(RATED_HEIGHT * diameter_m, LEAST_HEIGHT_M), 0.6 * diameter_m)


def arrangement_for(*, beam_m: float, length_m: float, twin_hull: bool = False) -> str:
    """Linear, staggered or two-line, by the ship's beam against the bags' effective length."""
    if twin_hull or beam_m >= 2 * length_m:
        return "two-line"
    # A hull file is seldom true to the centimetre.
    return "linear" if beam_m <= length_m * 1.005 else "staggered"


def bags_in_row(arrangement: str) -> int:
    return {"two-line": 2, "three-line": 3}.get(arrangement, 1)


def apply_rule(
    bag: BagType,
    *,
    mass_t: float,
    lpp_m: float,
    block_coefficient: float,
    height_m: float,
    contact_length_m: float,
    touching_length_m: float | None,
    arrangement: str,
    k1: float,
    n1: int,
) -> Rule:
    bearing_kn_m = bag.bearing_at(height_m)
    exact = bag_count(
        mass_t=mass_t,
        block_coefficient=block_coefficient,
        bearing_kn_m=bearing_kn_m,
        contact_length_m=contact_length_m,
        k1=k1,
        n1=n1,
    )
    count = math.ceil(exact - 1e-9)
    abreast = bags_in_row(arrangement)
    even_m = lpp_m / max(math.ceil(count / abreast) - 1, 1)
    return Rule(
        count_exact=exact,
        count=count,
        contact_length_m=contact_length_m,
        touching_length_m=touching_length_m,
        min_spacing_m=min_spacing_m(bag.diameter_m),
        max_spacing_m=min(even_m, MAX_SPACING_M),
        arrangement=arrangement,
        working_height_m=height_m,
        bearing_kn_m=bearing_kn_m,
        block_coefficient=block_coefficient,
        length_m=lpp_m,
        load_t_m=mass_t / lpp_m,
        bag_load_t=mass_t / lpp_m * even_m / abreast,
    )
