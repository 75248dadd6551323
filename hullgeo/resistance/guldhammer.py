"""Guldhammer and Harvald's residuary resistance of merchant ships.

Guldhammer & Harvald (1974), in Guldhammer's 1978 fit of the charts, as given
by Kristensen & Lützen (2012), Prediction of Resistance and Propulsion Power of Ships.
"""

import math

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.resistance.flow import outside
from hullgeo.resistance.form import HullForm

_SLENDERNESS, _PRISMATIC = (4.0, 8.0), (0.50, 0.80)


def chart(slenderness: float, prismatic: float, froude: Floats) -> Floats:
    """1000 CR of the standard hull, which has B/T = 2.5 and no bulb."""
    m, cp, fn = slenderness, prismatic, froude
    base = 1.35 - 0.23 * m + 0.012 * m**2 + 1.5 * fn**1.8 + 0.0011 * m**9.1 * fn ** (2 * m - 3.7)
    e = base * (0.98 + 2.5 / (m - 2) ** 4) + (m - 5) ** 4 * (fn - 0.1) ** 4
    g = (7 - 0.09 * m**2) * (5 * cp - 2.5) ** 2 / (600 * (fn - 0.315) ** 2 + 1) ** 1.5
    h = np.exp(80 * (fn - _wall_froude(m, cp)))
    return e + g + h + 180 * fn**3.7 * math.exp(20 * cp - 16)


def guldhammer_harvald(form: HullForm, froude: Floats) -> Floats:
    """The residuary coefficient CR, corrected for B/T and a bulb; see `range_warnings`.

    The fit runs away off its charts, so there the nearest chart and speed are used.
    """
    m, cp = _charted(form)
    froude = np.minimum(froude, _top_froude(form))
    residuary = chart(m, cp, froude) + 0.16 * (form.beam_over_draft - 2.5)
    if form.bulb_area_m2 > 0 and form.block_coefficient >= 0.72:
        residuary += np.maximum(-0.4, -0.1 - 1.6 * froude)
    elif form.bulb_area_m2 > 0:
        residuary *= 1 + np.maximum(-50, 250 * froude - 90) / 100
    return np.maximum(residuary, 0) / 1000


def correlation_allowance(displacement_t: float) -> float:
    """Harvald's CA, which goes with this method; held at 0.0006 below 1000 t."""
    size = math.log10(max(displacement_t, 1000.0))
    return max(0.5 * size - 0.1 * size**2, -0.1) / 1000


def range_warnings(form: HullForm, froude: Floats) -> tuple[str, ...]:
    warnings = outside(
        "Guldhammer and Harvald's method",
        ("length / cube root of volume", form.slenderness, *_SLENDERNESS),
        ("prismatic coefficient", form.prismatic_coefficient, *_PRISMATIC),
        ("Froude number", froude, 0.15, 0.33),
    )
    if froude.max() > _top_froude(form):
        warnings += (
            f"Above a Froude number of {_top_froude(form):.2f} Guldhammer and Harvald's "
            "coefficient is kept at its last value, so the main resistance hump is not shown.",
        )
    return warnings


def _charted(form: HullForm) -> tuple[float, float]:
    return (
        float(np.clip(form.slenderness, *_SLENDERNESS)),
        float(np.clip(form.prismatic_coefficient, *_PRISMATIC)),
    )


def _wall_froude(slenderness: float, prismatic: float) -> float:
    """Where the exponential term of the fit reaches 1."""
    return 0.04 + 0.59 * prismatic + 0.015 * (slenderness - 5)


def _top_froude(form: HullForm) -> float:
    return min(0.38, _wall_froude(*_charted(form)))
