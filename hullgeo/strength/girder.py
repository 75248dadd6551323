"""Shear force and bending moment of the hull girder, in any state afloat or on supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.buoyancy import Slabs, Wave, immersed_slabs
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.weights.weight import WeightCurve

_NO_LOAD = WeightCurve()
# Of the greatest moment: what a solver's tolerance leaves at the fore end is not a moment.
_NOISE = 1e-5


@dataclass(frozen=True, eq=False)
class GirderCurves:
    """Shear and bending along the length. Hogging is positive.

    Shear is the net downward load aft of a station. Between two knots the load is linear, so
    the curves are known at every x. The peaks are those of the whole curves, not of samples:
    max_shear_t is a magnitude, and max_moment_tm the largest in magnitude, with its sign.
    end_shear_t and end_moment_tm are left over at the fore end; both vanish in a true balance.
    """

    knots_m: Floats
    # Rows: the moment just forward of each knot as a cubic in the run from it; the shear likewise.
    _moment: Floats
    _shear: Floats
    _buoyancy: Floats
    max_shear_t: float
    max_shear_x_m: float
    max_moment_tm: float
    max_moment_x_m: float
    end_shear_t: float
    end_moment_tm: float

    def moment_tm(self, x_m: Floats) -> Floats:
        return self._at(self._moment, x_m)

    def shear_t(self, x_m: Floats, *, aft_side: bool = False) -> Floats:
        """At a point load the shear jumps: this is its value just forward, or else just aft."""
        return self._at(self._shear, x_m, aft_side)

    def shear_magnitude_t(self, x_m: Floats) -> Floats:
        """The greater of the shear's magnitudes on the two sides of each x."""
        return np.maximum(np.abs(self.shear_t(x_m)), np.abs(self.shear_t(x_m, aft_side=True)))

    def load_t_m(self, x_m: Floats) -> Floats:
        """The net downward load, without the point loads."""
        return self._inside(self._shear[1:] * [[1.0], [2.0]], x_m)

    def buoyancy_t_m(self, x_m: Floats) -> Floats:
        return np.maximum(self._inside(self._buoyancy, x_m), 0.0)

    def _inside(self, terms: Floats, x_m: Floats) -> Floats:
        return self._at(terms, np.minimum(x_m, self.knots_m[-1] - 1e-9))

    def _at(self, terms: Floats, x_m: Floats, aft_side: bool = False) -> Floats:
        x_m = np.asarray(x_m, dtype=float)
        knot = np.searchsorted(self.knots_m, x_m, side="left" if aft_side else "right") - 1
        return np.where(knot < 0, 0.0, _polynomial(terms[:, knot], x_m - self.knots_m[knot]))


def girder_curves(
    hull: Hull,
    weight: WeightCurve,
    plane: WaterPlane | None,
    density_t_m3: float,
    supports: WeightCurve = _NO_LOAD,
    *,
    vcg_m: float,
    tcg_m: float = 0.0,
    pitch_rad: float | None = None,
    keel_force: float = 0.0,
    keel_height_m: float = 0.0,
    vertical_supports: bool = False,
    track_rad: float | None = None,
    couples: WeightCurve = _NO_LOAD,
    wave: Wave | None = None,
) -> GirderCurves:
    """Integrate the load of one state from the aft end. Nothing is corrected to close the curves.

    plane: the water, or None for a dry ship. pitch_rad: bow up positive; default: the plane's.
    supports: upward loads in t, square to the keel; or vertical, if vertical_supports.
    keel_force: the force along the keel that comes with each support load, as a share of it and
    forward positive, such as the friction of sliding ways. It acts at z = keel_height_m, as
    vertical supports do. The rest of the force along the keel (winch, inertia) acts through G.
    track_rad: the slope of the line that this rest acts along, where it is not the keel's. Its
    part square to the keel is spread as the weight is.
    couples: further hogging couples, in t·m where a WeightCurve has t.

    Moments are taken at the height of G. A pitched ship's buoyancy has a part along the keel,
    which acts at the height of each slab's own centre; that couple is included. The water's
    pressure on the cut section itself is left out, as is customary.
    """
    if pitch_rad is None:
        pitch_rad = plane.pitch_rad if plane else 0.0
    sin, cos = math.sin(pitch_rad), math.cos(pitch_rad)
    square, along = (cos, sin) if vertical_supports else (1.0, keel_force)
    slabs = immersed_slabs(hull, plane, wave) if plane else None
    stations = slabs.stations_m if slabs else np.array([hull.low_m[0], hull.high_m[0]])
    tables = [_table(curve) for curve in (weight, supports, couples)]
    places = [x for patches, points in tables for x in (patches[0], patches[1], points[0])]
    knots = np.unique(np.concatenate([stations, *places]))

    # Each as rows of: point value at the knot, intensity just forward of it, and its slope.
    down, up, couple = (_spread(knots, *table) for table in tables)
    buoyancy = np.zeros_like(down)
    if slabs and plane:
        patches = np.array([stations[:-1], stations[1:], *slabs.end_areas_m2()])
        buoyancy = density_t_m3 * _spread(knots, patches)
        lever = _moment_above_g(slabs, plane, vcg_m, tcg_m) / np.diff(stations)
        patches[2:] = -density_t_m3 * sin * lever
        couple += _spread(knots, patches)
    couple += up * along * (vcg_m - keel_height_m)
    load = cos * (down - buoyancy) - square * up
    if track_rad is not None:
        rest_t = _total(knots, sin * (down - buoyancy) - along * up)
        load -= down * rest_t * math.tan(track_rad - pitch_rad) / _total(knots, down)
    return _integrate(knots, load, couple, buoyancy[1:])


def _total(knots: Floats, terms: Floats) -> float:
    return float(_antiderivative(terms[1:], terms[0], np.diff(knots, append=knots[-1]))[0, -1])


def _moment_above_g(slabs: Slabs, plane: WaterPlane, vcg_m: float, tcg_m: float) -> Floats:
    upright = np.array([0.0, math.sin(plane.heel_rad), math.cos(plane.heel_rad)])
    return slabs.moment_m4 @ upright - slabs.volume_m3 * (upright @ [0.0, tcg_m, vcg_m])


def _table(curve: WeightCurve) -> tuple[Floats, Floats]:
    patches = [(p.from_m, p.to_m, p.from_t_m, p.to_t_m) for p in curve.patches if p.to_m > p.from_m]
    return np.array(patches, float).reshape(-1, 4).T, np.array(curve.points, float).reshape(-1, 2).T


def _spread(knots: Floats, patches: Floats, points: Floats | None = None) -> Floats:
    terms = np.zeros((3, len(knots)))
    if points is not None and points.size:
        terms[0] = np.bincount(knots.searchsorted(points[0]), points[1], len(knots))
    if not patches.size:
        return terms
    aft, fore, start, end = patches
    first = np.searchsorted(knots, aft)
    counts = np.searchsorted(knots, fore) - first
    patch = np.repeat(np.arange(len(aft)), counts)
    knot = np.arange(len(patch)) - (np.cumsum(counts) - counts - first)[patch]
    slope = ((end - start) / (fore - aft))[patch]
    terms[1] = np.bincount(knot, start[patch] + slope * (knots[knot] - aft[patch]), len(knots))
    terms[2] = np.bincount(knot, slope, len(knots))
    return terms


def _integrate(knots: Floats, load: Floats, couple: Floats, buoyancy: Floats) -> GirderCurves:
    run = np.diff(knots, append=knots[-1])
    shear = _antiderivative(load[1:], load[0], run)
    gradient = shear.copy()
    gradient[:2] += couple[1:]
    moment = _antiderivative(gradient, couple[0], run)
    peak_shear, shear_x = _peak(shear, knots, run)
    peak_moment, moment_x = _peak(moment, knots, run)
    peaks = abs(peak_shear), shear_x, peak_moment, moment_x
    ends = float(shear[0, -1]), float(moment[0, -1])
    return GirderCurves(knots, moment, shear, buoyancy, *peaks, *ends)


def _antiderivative(terms: Floats, jumps: Floats, run: Floats) -> Floats:
    higher = terms / np.arange(1, len(terms) + 1)[:, None]
    gain = run * _polynomial(higher, run)
    return np.vstack([np.cumsum(jumps + gain) - gain, higher])


def _polynomial(terms: Floats, run: Floats) -> Floats:
    value = terms[-1]
    for term in terms[-2::-1]:
        value = value * run + term
    return value


def _peak(terms: Floats, knots: Floats, run: Floats) -> tuple[float, float]:
    """The value largest in magnitude, and its x: at a knot or where the gradient is zero."""
    c, b = terms[1], 2 * terms[2]
    a = 3 * terms[3] if len(terms) > 3 else np.zeros_like(b)
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots = np.array([0 * run, run, c / q, q / a])
    places = np.where((roots > 0) & (roots <= run), roots, 0.0)
    values = _polynomial(terms, places)
    row, knot = np.unravel_index(np.argmax(np.abs(values)), values.shape)
    return float(values[row, knot]), float(knots[knot] + places[row, knot])


@dataclass(frozen=True, eq=False)
class Envelope:
    """The extremes of many states at each x, and the state that gives each.

    The stations include every state's own peaks. shear_t is a magnitude; hogging_tm is never
    below zero, and sagging_tm never above. states names the states, and each `_state` array
    holds indices into it.
    """

    x_m: Floats
    shear_t: Floats
    hogging_tm: Floats
    sagging_tm: Floats
    states: tuple[str, ...]
    shear_state: Ints
    hogging_state: Ints
    sagging_state: Ints

    @property
    def max_shear_t(self) -> float:
        return float(self.shear_t.max())

    @property
    def max_moment_tm(self) -> float:
        """The largest in magnitude, with its sign."""
        return float(max(self.hogging_tm.max(), self.sagging_tm.min(), key=abs))


def girder_envelope(curves: Sequence[GirderCurves], states: Sequence[str]) -> Envelope:
    """The envelope of one or more states, each named as in "12.5 m of travel"."""
    aft, fore = min(c.knots_m[0] for c in curves), max(c.knots_m[-1] for c in curves)
    peaks = [x for c in curves for x in (c.max_shear_x_m, c.max_moment_x_m)]
    x_m = np.unique(np.concatenate([np.linspace(aft, fore, 201), peaks]))
    shear = np.array([c.shear_magnitude_t(x_m) for c in curves])
    moment = np.array([c.moment_tm(x_m) for c in curves])
    moment[np.abs(moment) < _NOISE * np.abs(moment).max()] = 0.0
    return Envelope(
        x_m=x_m,
        shear_t=shear.max(axis=0),
        hogging_tm=np.maximum(moment.max(axis=0), 0.0),
        sagging_tm=np.minimum(moment.min(axis=0), 0.0),
        states=tuple(states),
        shear_state=shear.argmax(axis=0),
        hogging_state=moment.argmax(axis=0),
        sagging_state=moment.argmin(axis=0),
    )
