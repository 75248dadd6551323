"""Formulas of BKI's Rules for Hull (Volume II), sections 4 to 9.

They are as quoted by Alamsyah et al. (2022) and in published design calculations, and were not
compared with the rule book. Lengths are in m, loads in kPa, thicknesses in mm; `position` is
x/L from aft, and k is the material factor.
"""

import math

SHORT_SHIP_M = 90.0
# The probability factor f.
PLATING, STIFFENERS = 1.0, 0.75


def wave_coefficient(length_m: float) -> float:
    """c0, without the service factor; for lengths up to 350 m."""
    if length_m < SHORT_SHIP_M:
        return length_m / 25 + 4.1
    return 10.75 - (max(300 - length_m, 0.0) / 100) ** 1.5


def length_coefficient(length_m: float) -> float:
    """cL."""
    return min(math.sqrt(length_m / SHORT_SHIP_M), 1.0)


def basic_load_kpa(
    *, block_coefficient: float, c0: float, cl: float, service: float = 1.0
) -> float:
    """Basic external load p0 for plating."""
    return 2.1 * (block_coefficient + 0.7) * c0 * cl * service


def deck_factor(position: float, length_m: float) -> float:
    """cD."""
    if position < 0.2:
        return 1.2 - position
    c = 0.15 * min(max(length_m, 100.0), 250.0) - 10
    return 1 + c / 3 * max(position - 0.7, 0.0)


def shell_factor(position: float, block_coefficient: float) -> float:
    """cF."""
    if position < 0.2:
        return 1 + 5 / block_coefficient * (0.2 - max(position, 0.1))
    return 1 + 20 / block_coefficient * max(min(position, 0.93) - 0.7, 0.0) ** 2


def deck_load_kpa(
    *, p0: float, draft_m: float, depth_m: float, z_m: float, cd: float = 1.0
) -> float:
    """pD on a weather deck at z_m, before its minimum."""
    return p0 * cd * 20 * draft_m / ((10 + z_m - draft_m) * depth_m)


def side_load_kpa(*, p0: float, draft_m: float, z_m: float, cf: float = 1.0) -> float:
    """ps at z_m, below or above the waterline."""
    if z_m <= draft_m:
        return 10 * (draft_m - z_m) + p0 * cf * (1 + z_m / draft_m)
    return p0 * cf * 20 / (10 + z_m - draft_m)


def bottom_load_kpa(*, p0: float, draft_m: float, cf: float = 1.0) -> float:
    """pB."""
    return 10 * draft_m + p0 * cf


def plate_coefficient(kind: str, length_m: float, longitudinal: bool) -> float:
    """c in t = c a √(p k) + tK: 1.9 nf for the shell of a short ship."""
    if kind in ("bottom", "side") and length_m < SHORT_SHIP_M:
        return 1.9 * (0.83 if longitudinal else 1.0)
    return 1.1 if kind == "lower deck" else 1.21


def net_thickness_mm(*, coefficient: float, spacing_m: float, load_kpa: float, k: float) -> float:
    return coefficient * spacing_m * math.sqrt(load_kpa * k)


def corrosion_mm(net_mm: float, k: float) -> float:
    """tK of steel."""
    return 1.5 if net_mm <= 10 else min(0.1 * net_mm / math.sqrt(k) + 0.5, 3.0)


def min_thickness_mm(kind: str, length_m: float, amidships: bool, k: float) -> float:
    if kind in ("bottom", "side"):
        return (1.5 - 0.01 * min(length_m, 50.0)) * math.sqrt(length_m * k)
    if kind == "deck" and amidships:
        return (4.5 + 0.05 * min(length_m, 200.0)) * math.sqrt(k)
    return (5.5 + 0.02 * min(length_m, 200.0)) * math.sqrt(k)


def stiffener_stress_mpa(*, length_m: float, k: float, girder_mpa: float = 0.0) -> float:
    """σpr: what the hull girder's stress leaves to a longitudinal."""
    return min(min(0.8 + length_m / 450, 1.0) * 230 / k - girder_mpa, 150 / k)


def longitudinal_modulus_cm3(
    *, stress_mpa: float, spacing_m: float, span_m: float, load_kpa: float, m: float = 1.0
) -> float:
    return 83.3 / stress_mpa * m * spacing_m * span_m**2 * load_kpa


def beam_modulus_cm3(
    *, c: float, spacing_m: float, span_m: float, load_kpa: float, k: float
) -> float:
    return c * spacing_m * span_m**2 * load_kpa * k


def main_frame_factor(length_m: float) -> float:
    """n of a side's main frames, 9.A.2.1.1."""
    return max(0.9 - 0.0035 * length_m, 0.55)


def girder_stress_share(position: float) -> float:
    """The share of the midship bending moment that acts at this position."""
    return min(position / 0.4, 1.0, (1 - position) / 0.35)


def wave_moments_knm(
    *, length_m: float, beam_m: float, block_coefficient: float, coefficient: float
) -> tuple[float, float]:
    """Hogging and sagging amidships, as in IACS UR S11; coefficient is c0 cL cRW."""
    size = coefficient * length_m**2 * beam_m
    return 0.19 * size * block_coefficient, -0.11 * size * (block_coefficient + 0.7)


def girder_stress_mpa(length_m: float, k: float) -> float:
    """σp."""
    return min(18.5 * math.sqrt(length_m), 175.0) / k


def min_modulus_m3(
    *, length_m: float, beam_m: float, block_coefficient: float, c0: float, k: float
) -> float:
    """Wmin amidships, for unrestricted service."""
    return k * c0 * length_m**2 * beam_m * (block_coefficient + 0.7) * 1e-6
