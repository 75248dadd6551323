"""Points along the curve entities of IGES 5.3, from their parameters."""

import math

import numpy as np

from hullgeo.geometry.arrays import Floats

# Chords of a quarter circle at this count lose 0.003 % of its area.
_CHORDS = 120
_FEWEST_A_SPAN = 4


def curve_points(kind: int, values: list[float]) -> Floats:
    """Raises ValueError or IndexError where the parameters are damaged."""
    return _CURVES[kind](np.array(values))


def _arc(values: Floats) -> Floats:
    z, centre, start, end = values[0], *(complex(*values[k : k + 2]) for k in (1, 3, 5))
    sweep = float(np.angle(end - centre) - np.angle(start - centre)) % math.tau or math.tau
    points = centre + (start - centre) * np.exp(1j * np.linspace(0, sweep, _CHORDS + 1))
    return np.column_stack([points.real, points.imag, np.full(len(points), z)])


def _polyline(values: Floats) -> Floats:
    """Pairs at a common z, triples, or triples that each have a vector."""
    layout, count = int(values[0]), int(values[1])
    if layout == 1:
        pairs = values[3 : 3 + 2 * count].reshape(count, 2)
        return np.column_stack([pairs, np.full(count, values[2])])
    width = 3 if layout == 2 else 6
    return values[2 : 2 + width * count].reshape(count, width)[:, :3]


def _line(values: Floats) -> Floats:
    return values[:6].reshape(2, 3)


def _cubics(values: Floats) -> Floats:
    """A cubic in each of x, y and z between each pair of break points."""
    count = int(values[3])
    spans = np.diff(values[4 : 5 + count])
    terms = values[5 + count : 5 + 13 * count].reshape(count, 3, 4)
    steps = spans[:, None] * np.linspace(0, 1, max(_FEWEST_A_SPAN, _CHORDS // max(count, 1)) + 1)
    points = np.einsum("sak,spk->spa", terms, steps[..., None] ** np.arange(4))
    return np.vstack([points[:, :-1].reshape(-1, 3), points[-1, -1]])


def _spline(values: Floats) -> Floats:
    from scipy.interpolate import BSpline

    count, degree = int(values[0]) + 1, int(values[1])
    knots, weights, rest = np.split(values[6:], np.cumsum([count + degree + 1, count]))
    controls = np.column_stack([rest[: 3 * count].reshape(count, 3), np.ones(count)])
    start, end = rest[3 * count :][:2] if len(rest) > 3 * count + 1 else knots[[degree, count]]
    # Every knot is a point, so that knuckles stay sharp.
    breaks = np.unique(np.clip(knots, start, end))
    each = 1 if degree == 1 else max(_FEWEST_A_SPAN, _CHORDS // len(breaks))
    at = np.unique(np.linspace(breaks[:-1], breaks[1:], each + 1))
    points = BSpline(knots, controls * weights[:, None], degree)(at)
    return points[:, :3] / points[:, 3:]


_CURVES = {100: _arc, 106: _polyline, 110: _line, 112: _cubics, 126: _spline}
CURVE_TYPES = frozenset(_CURVES)
