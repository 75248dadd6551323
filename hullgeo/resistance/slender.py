"""Thin-ship theory, corrected for what towing tanks show of slender hulls.

The theory leaves out viscosity, which weakens the waves, and running trim, which drags a
transom down. Each gets a term with a few constants, fitted to the NPL catamarans of Molland et al.
(1994) and the Wigley catamaran of Insel (1990). The validation fits them again with each hull left
out in turn.
"""

from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.resistance.flow import Flow, outside, smooth_step
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.michell import Offsets

_HOLLOW_HALF_BREADTHS = 4.0
# The transom of the NPL hulls, over their largest section.
_TESTED_TRANSOM = 0.53
# A judgement, not a fit: in both tanks half does better than the whole, and keeps the humps.
_SLOW_INTERFERENCE = 0.5


@dataclass(frozen=True)
class Calibration:
    """The fitted constants.

    slow_gain, fast_gain: wave resistance over the theory's, below Fn 0.4 and above Fn 0.9.
    dry_froude, drying_power: the water behind a transom of draught d falls by
    d · (Fn_d / dry_froude) ** drying_power, where Fn_d = V / √(g d).
    sinkage, sinkage_froude, sinkage_spread: the transom sinks by sinkage · L · RW / weight at
    that Froude number, and by less on either side of it.
    viscous, transom_viscous: what the other hull adds to viscous resistance, with no transom,
    and on top of that with one as large as the NPL hulls'.
    """

    slow_gain: float = 0.708
    fast_gain: float = 0.801
    dry_froude: float = 2.81
    drying_power: float = 5.05
    sinkage: float = 0.881
    sinkage_froude: float = 0.405
    sinkage_spread: float = 0.323
    viscous: float = 0.0458
    transom_viscous: float = 0.0753


FITTED = Calibration()


def hollow_length_m(offsets: Offsets) -> float:
    """How far behind the transom the water closes."""
    return _HOLLOW_HALF_BREADTHS * float(offsets.half_breadths_m[0].max())


def wave_gain(froude: Floats, fit: Calibration = FITTED) -> Floats:
    return fit.slow_gain + (fit.fast_gain - fit.slow_gain) * smooth_step(froude, 0.4, 0.9)


def wave_interference(theory: Floats, froude: Floats) -> Floats:
    """The theory's, halved at low speed, where the tank's humps come at other speeds."""
    believed = 1 - (1 - _SLOW_INTERFERENCE) * smooth_step(froude, 0.4, 0.3)
    return 1 + believed * (theory - 1)


def viscous_interference(form: HullForm, fit: Calibration = FITTED) -> float:
    """The share that a near neighbour adds to friction and form resistance."""
    return fit.viscous + fit.transom_viscous * min(_transom_ratio(form) / _TESTED_TRANSOM, 1.0)


def transom_sinkage_m(flow: Flow, wave_kn: Floats, fit: Calibration = FITTED) -> Floats:
    """How far the transom sinks into the trough of the hull's own waves."""
    weight_kn = flow.form.volume_m3 * flow.water.density_t_m3 * GRAVITY_M_S2
    hump = np.exp(-((np.log(flow.froude / fit.sinkage_froude) / fit.sinkage_spread) ** 2))
    return fit.sinkage * hump * flow.form.length_m * wave_kn / weight_kn


def transom_kn(
    flow: Flow, offsets: Offsets, sinkage_m: Floats, fit: Calibration = FITTED
) -> Floats:
    """The hydrostatic pressure that the transom loses as the water behind it falls away."""
    if flow.form.transom_area_m2 <= 0:
        return np.zeros_like(sinkage_m)
    depths_m = (offsets.depths_m[1:] + offsets.depths_m[:-1]) / 2
    breadths_m = 2 * offsets.half_breadths_m[0]
    areas_m2 = breadths_m * np.diff(offsets.depths_m)
    draft_m = 2 * (areas_m2 @ depths_m) / areas_m2.sum()
    froude = flow.speeds_m_s / np.sqrt(GRAVITY_M_S2 * draft_m)
    fall_m = draft_m * (froude / fit.dry_froude) ** fit.drying_power
    at_rest_m3 = np.minimum(depths_m + sinkage_m[..., None], fall_m[:, None]) @ areas_m2
    bared_m = np.minimum(fall_m, sinkage_m)
    sunk_m3 = breadths_m[0] * bared_m * (sinkage_m - bared_m / 2)
    return flow.water.density_t_m3 * GRAVITY_M_S2 * (at_rest_m3 + sunk_m3)


def range_warnings(form: HullForm, froude: Floats) -> tuple[str, ...]:
    """The hulls and speeds of the fit."""
    return outside(
        "The calibration of thin-ship theory",
        ("length / cube root of volume", form.slenderness, 6.25, 9.5),
        ("B/T", form.beam_over_draft, 1.5, 2.5),
        ("transom area / largest section area", _transom_ratio(form), 0.0, 0.6),
        ("Froude number", froude, 0.2, 1.0),
    )


def _transom_ratio(form: HullForm) -> float:
    return form.transom_area_m2 / (form.midship_coefficient * form.beam_m * form.draft_m)
