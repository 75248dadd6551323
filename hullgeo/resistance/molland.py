"""The Southampton series of round-bilge, transom-stern catamarans.

Molland et al. (1994), in the regression of Molland, Turnock & Hudson, tables 10.10 and 10.11. Each
figure is a·Mⁿ, where M is the demihull's length over the cube root of its volume.
"""

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.resistance.flow import Flow, Parts, ittc_1957, outside, smooth_step
from hullgeo.resistance.form import HullForm

_MODEL_LENGTH_M, _MODEL_VISCOSITY_M2_S = 1.6, 1.141e-6
_SLENDERNESS = (6.3, 9.5)
_FROUDE = np.linspace(0.4, 1.0, 7)
_SPACINGS = np.array([0.2, 0.3, 0.4, 0.5])
# 1000 CR of a lone demihull, at each Froude number.
_LONE_A = np.array([152, 2225, 1702, 896, 533, 273, 122])
_LONE_N = np.array([-1.76, -3.00, -2.96, -2.76, -2.58, -2.31, -1.96])
# The catamaran's CR over the lone demihull's: a row for each spacing.
_TWIN_A = np.array(
    [
        [1.862, 1.489, 2.987, 0.559, 0.244, 0.183, 0.180],
        [0.941, 1.598, 1.042, 0.545, 0.338, 0.300, 0.393],
        [0.730, 0.856, 0.599, 0.456, 0.368, 0.352, 0.541],
        [0.645, 0.485, 0.555, 0.518, 0.426, 0.414, 0.533],
    ]
)
_TWIN_N = np.array(
    [
        [-0.15, 0.04, -0.34, 0.40, 0.76, 0.89, 0.90],
        [0.17, -0.05, 0.09, 0.39, 0.61, 0.67, 0.55],
        [0.28, 0.20, 0.34, 0.47, 0.57, 0.60, 0.40],
        [0.32, 0.45, 0.36, 0.41, 0.51, 0.52, 0.39],
    ]
)


def nearness(spacing: Floats) -> Floats:
    """How much is left of an interference that the tank found at every s/L from 0.2 to 0.5.

    It must vanish for hulls far apart. No test says where, so it fades out by s/L = 2.
    """
    return 1 - smooth_step(spacing, 0.5, 2.0)


def molland(flow: Flow, spacings: Floats) -> Parts:
    """One demihull of a catamaran, at each s/L (rows) and speed (columns).

    An infinite s/L gives the lone hull. See `range_warnings`.
    """
    m, near = _slenderness(flow.form), nearness(spacings)[:, None]
    ratio = _between(_SPACINGS, _TWIN_A * m**_TWIN_N, spacings)
    ratio = 1 + near * (_between(_FROUDE, ratio.T, flow.froude).T - 1)
    form = np.maximum((2.76 + near * (3.03 - 2.76)) * m**-0.4 - 1, 0.0)
    return _scaled(flow, ratio * _lone_residuary(m, flow.froude), form)


def range_warnings(form: HullForm, froude: Floats, spacings: Floats) -> tuple[str, ...]:
    """The series' hulls all have a block coefficient of 0.40."""
    return outside(
        "Molland's series",
        ("length / cube root of volume", form.slenderness, *_SLENDERNESS),
        ("block coefficient", form.block_coefficient, 0.35, 0.45),
        ("Froude number", froude, 0.4, 1.0),
        ("s/L", spacings if len(spacings) else 0.5, 0.2, 0.5),
    )


def _slenderness(form: HullForm) -> float:
    # The powers of M are not to be trusted far from the tested hulls.
    return float(np.clip(form.slenderness, 5.5, 11.0))


def _between(known: Floats, values: Floats, wanted: Floats) -> Floats:
    """Monotone cubic interpolation along the first axis (Fritsch & Butland 1984).

    It is scipy's PchipInterpolator, whose import would take longer than the whole study.
    """
    column = (-1,) + (1,) * (values.ndim - 1)
    runs = np.diff(known).reshape(column)
    chords = np.diff(values, axis=0) / runs
    before, after = 2 * runs[1:] + runs[:-1], runs[1:] + 2 * runs[:-1]
    with np.errstate(all="ignore"):
        inner = (before + after) / (before / chords[:-1] + after / chords[1:])

    def end(first: int, second: int) -> Floats:
        share = runs[first] / (runs[first] + runs[second])
        slope, most = chords[first] + share * (chords[first] - chords[second]), 3 * chords[first]
        return np.clip(slope, np.minimum(most, 0), np.maximum(most, 0))[None]

    slopes = np.concatenate(
        [end(0, 1), np.where(chords[:-1] * chords[1:] > 0, inner, 0), end(-1, -2)]
    )
    wanted = np.clip(wanted, known[0], known[-1])
    at = np.minimum(np.searchsorted(known, wanted, side="right") - 1, len(known) - 2)
    t = (wanted - known[at]).reshape(column) / runs[at]
    bulge = (1 - t) * (slopes[at] - chords[at]) - t * (slopes[at + 1] - chords[at])
    return values[at] + runs[at] * t * (chords[at] + (1 - t) * bulge)


def _lone_residuary(slenderness: float, froude: Floats) -> Floats:
    return _between(_FROUDE, _LONE_A * slenderness**_LONE_N, froude) / 1000


def _scaled(flow: Flow, residuary: Floats, form: Floats | float) -> Parts:
    """The model's residuary holds its form resistance, which scales with friction."""
    froude = np.clip(flow.froude, _FROUDE[0], _FROUDE[-1])
    speed_m_s = froude * np.sqrt(GRAVITY_M_S2 * _MODEL_LENGTH_M)
    friction = ittc_1957(speed_m_s * _MODEL_LENGTH_M / _MODEL_VISCOSITY_M2_S)
    wave_kn = np.maximum(residuary - form * friction, 0.0) * flow.reference_kn
    return Parts(form * flow.friction_kn, wave_kn, np.zeros_like(wave_kn))
