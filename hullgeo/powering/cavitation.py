"""The minimum blade area that keeps cavitation within bounds.

`head_kpa` is the pressure at the shaft less the water's vapour pressure.
"""

import math

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats

# Of sea water at 15 °C, as Holtrop & Mennen (1982) take it.
_VAPOUR_KPA = 2.278
# Each line of Burrill's chart is a·(σ − b)^c.
_BURRILL = {"tug": (0.21, 0.04, 0.46), "merchant": (0.28, 0.03, 0.57), "fast": (0.43, 0.02, 0.71)}

Values = Floats | float


def shaft_head_kpa(*, depth_m: Values, density_t_m3: float) -> Values:
    return ATMOSPHERE_KPA - _VAPOUR_KPA + density_t_m3 * GRAVITY_M_S2 * depth_m


def keller_area_ratio(
    *, thrust_kn: float, diameter_m: Values, blades: int, head_kpa: Values, margin: float
) -> Values:
    """Keller's minimum AE/A0; the margin is 0.2 for a single screw and 0.1 for twin screws."""
    return margin + (1.3 + 0.3 * blades) * thrust_kn / (diameter_m**2 * head_kpa)


def burrill_area_ratio(
    *,
    thrust_kn: float,
    diameter_m: Values,
    pitch_ratio: Values,
    rpm: Values,
    advance_m_s: float,
    head_kpa: Values,
    density_t_m3: float,
    line: str = "merchant",
) -> Values:
    """The minimum AE/A0 by Burrill's chart, as fitted by Molland, Turnock & Hudson (12.2.9).

    line: "tug", "merchant" (2 to 5 % back cavitation) or "fast" (10 to 15 %).
    """
    pressure_kpa = density_t_m3 * blade_speed_m_s(diameter_m, rpm, advance_m_s) ** 2 / 2
    projected_m2 = thrust_kn / (burrill_loading(head_kpa / pressure_kpa, line) * pressure_kpa)
    return projected_m2 / projected_share(pitch_ratio) / (math.pi * diameter_m**2 / 4)


def blade_speed_m_s(diameter_m: Values, rpm: Values, advance_m_s: float) -> Values:
    """Of the water past the blade, at 0.7 of the radius."""
    return np.hypot(advance_m_s, 0.7 * math.pi * rpm / 60 * diameter_m)


def burrill_loading(cavitation_number: Values, line: str) -> Values:
    """The thrust loading τc that a line of the chart allows."""
    a, b, c = _BURRILL[line]
    return a * np.maximum(cavitation_number - b, 1e-6) ** c


def projected_share(pitch_ratio: Values) -> Values:
    """The blades' projected area over their expanded area."""
    return 1.067 - 0.229 * pitch_ratio
