"""The curves of a hull's three views, in metres: sections, waterlines, buttocks and outline."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.formats.sheet.polylines import runs
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import buttock, plan_outline, rings, section, waterline

STATIONS = 20
_HALVES = (0.5, 1.5, 2.5, 17.5, 18.5, 19.5)
# A deck is flatter than this, camber and all.
_DECK_SLOPE = 0.3
_ROUND_STEPS = (1.0, 1.5, 2.0, 2.5, 5.0, 10.0)


@dataclass(frozen=True, eq=False)
class LinesStation:
    """curves: the port half as (y, z), without the deck."""

    name: str
    x_m: float
    curves: list[Floats]


@dataclass(frozen=True, eq=False)
class Lines:
    """Waterlines as (x, y) by their height, and buttocks as (x, z) by their offset."""

    hull: Hull
    stations: list[LinesStation]
    waterlines: dict[float, list[Floats]]
    buttocks: dict[float, list[Floats]]
    outline: list[Floats]
    deck: list[Floats]


def lines_of(hull: Hull) -> Lines:
    """The port half, at 20 stations with halves at the ends, and at round heights and offsets."""
    hair_m = 1e-5 * hull.length_m
    stations = [
        LinesStation(name, x_m, _half_section(section(hull, x_m), hair_m))
        for name, x_m in _stations(hull)
    ]
    tops = [max(c[:, 1].max() for c in station.curves) for station in stations if station.curves]
    deck_m = float(np.median(tops or [hull.depth_m]))
    return Lines(
        hull,
        stations,
        {z: _port(waterline(hull, WaterPlane(z)), hair_m) for z in _round(deck_m, 7)},
        {y: _under_deck(buttock(hull, y), hair_m) for y in _round(hull.high_m[1], 4)},
        [ring for ring in rings(buttock(hull, hair_m).simplify(hair_m)) if len(ring) > 3],
        _port(plan_outline(hull), hair_m),
    )


def _stations(hull: Hull) -> list[tuple[str, float]]:
    step_m, aft_m, fore_m = hull.lpp_m / STATIONS, hull.low_m[0], hull.high_m[0]
    beyond = (
        *np.arange(-0.5, aft_m / step_m + 0.2, -0.5),
        *np.arange(20.5, fore_m / step_m - 0.2, 0.5),
    )
    numbers = sorted({*range(STATIONS + 1), *_HALVES, *beyond[:12]})
    names: dict[float, str] = {0: "AP", STATIONS: "FP"}
    stations = [(names.get(number, f"{number:g}"), float(number * step_m)) for number in numbers]
    for x_m, name in ((aft_m, "Transom"), (fore_m, "Bow")):
        x_m += np.sign(hull.lpp_m / 2 - x_m) * 2e-5 * hull.length_m
        blunt = section(hull, x_m).area > 0.01 * hull.beam_m * hull.depth_m
        if blunt and min(abs(x_m - other) for _, other in stations) > 0.02 * step_m:
            stations.append((name, float(x_m)))
    return sorted(stations, key=lambda station: station[1])


def _round(limit_m: float, count: int) -> list[float]:
    """About `count` round values between zero and the limit."""
    if limit_m <= 0:
        return []
    decade = 10 ** np.floor(np.log10(limit_m / count))
    step = decade * min(_ROUND_STEPS, key=lambda step: abs(np.log(step * decade * count / limit_m)))
    return np.arange(step, 0.97 * limit_m, step).round(6).tolist()


def _port(region: BaseGeometry, hair_m: float, axis: int = 1) -> list[Floats]:
    """The edges of a region on the positive side of the centreline, anticlockwise."""
    low = np.full(2, -1e9)
    low[axis] = 0.0
    half = shapely.make_valid(region).intersection(shapely.box(*low, 1e9, 1e9))
    areas = [part for part in shapely.get_parts(half) if part.area > 100 * hair_m**2]
    curves = []
    for ring in rings(shapely.orient_polygons(shapely.MultiPolygon(areas).simplify(hair_m / 2))):
        off = ring[:, axis] > hair_m / 100
        first = int(np.argmin(off))
        order = np.r_[first : len(ring) - 1, : first + 1]
        ring, off = ring[order], off[order]
        curves += [ring[run] for run in runs(off[:-1] | off[1:])]
    return curves


def _half_section(region: BaseGeometry, hair_m: float) -> list[Floats]:
    curves = _port(region, hair_m, axis=0)
    top_m = max((curve[:, 1].max() for curve in curves), default=0.0)
    shown = []
    for curve in curves:
        dy, dz = np.diff(curve, axis=0).T
        side = np.flatnonzero((dy > 0) | (np.abs(dz) > _DECK_SLOPE * np.abs(dy)))
        is_decked = len(side) and curve[:, 1].max() == top_m and curve[-1, 0] < hair_m
        shown.append(curve[: side[-1] + 2] if is_decked else curve)
    return shown


def _under_deck(region: BaseGeometry, hair_m: float) -> list[Floats]:
    """The edges of a slice along the ship, but for its deck and a square end."""
    curves = []
    for ring in rings(shapely.orient_polygons(region.simplify(hair_m))):
        dx, dz = np.diff(ring, axis=0).T
        high = ring[1:, 1] > ring[:, 1].min() + 0.6 * np.ptp(ring[:, 1])
        shell = ~(high & (np.abs(dz) < -_DECK_SLOPE * dx))
        first = int(np.argmin(shell))
        ring = np.vstack([ring[first:-1], ring[: first + 1]])
        curves += [ring[run] for run in runs(np.roll(shell, -first))]
    return curves
