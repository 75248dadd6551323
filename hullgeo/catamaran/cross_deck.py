"""First estimates of the loads on a catamaran's cross-deck, and of its mass.

Loads: ABS High-Speed Craft Rules (2022), 3-2-1/3.3, 3-2-2/1.1.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.strength.materials import Material

SOURCE = "ABS High-Speed Craft Rules (2022)"
# Stiffeners, bulkheads and brackets, as a factor on the plating; a judgement.
FRAMING = 1.3
# Of the span: a cross-deck whose depth is not known is taken as deep as this.
DEPTH_SHARE = 0.1
# Allowed in mild steel, with the global loads alone acting; a judgement.
_BENDING_MPA, _SHEAR_MPA = 120.0, 70.0


@dataclass(frozen=True)
class CrossDeckLoads:
    """Transverse bending and shear on the centreline, and the pitch connecting moment."""

    acceleration_g: float
    bending_moment_kn_m: float
    pitch_moment_kn_m: float
    shear_kn: float


def abs_acceleration_g(
    *,
    mass_t: float,
    length_m: float,
    beams_m: float,
    speed_knots: float,
    wave_height_m: float,
    deadrise_deg: float,
    trim_deg: float,
) -> float:
    """The vertical acceleration at the centre of gravity, within the rule's bounds.

    beams_m: the sum of both hulls' waterline beams. wave_height_m: significant.
    """
    slamming = 0.0078 * (12 * wave_height_m / beams_m + 1) * trim_deg * (50 - deadrise_deg)
    slamming *= (speed_knots * beams_m) ** 2 / (1000 * mass_t)
    most = min(1.39 + 0.256 * speed_knots / math.sqrt(length_m), 6.0)
    least = float(np.interp(mass_t, [180, 400, 1200], [2, 1, 0]))
    return max(min(slamming, most), least, 1.0 if length_m < 24 else 0.0)


def abs_cross_deck_loads(
    *, mass_t: float, length_m: float, separation_m: float, acceleration_g: float
) -> CrossDeckLoads:
    """mass_t: of the whole ship. separation_m: between the demihulls' centrelines."""
    load = mass_t * (1 + acceleration_g)
    return CrossDeckLoads(
        acceleration_g, 2.5 * load * separation_m, 1.25 * load * length_m, 2.5 * load
    )


def cross_deck_t_m2(
    loads: CrossDeckLoads, material: Material, *, length_m: float, depth_m: float
) -> float:
    """The mass of a box: two skins of the minimum deck plate, with flanges and webs for the loads.

    The plate is BKI's minimum for a deck of this length, (5.5 + 0.02 L) √k mm.
    """
    k = material.factor
    skin_m = (5.5 + 0.02 * length_m) * math.sqrt(k) / 1000
    flange_m2 = loads.bending_moment_kn_m * k / (1000 * _BENDING_MPA * depth_m)
    web_m2 = loads.shear_kn * k / (1000 * _SHEAR_MPA)
    return FRAMING * material.density_t_m3 * (2 * skin_m + (2 * flange_m2 + web_m2) / length_m)
