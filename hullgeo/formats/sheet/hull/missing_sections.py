"""Makes sections where the body plan has none, from waterlines, buttocks and the profile.

Each is the one before it, moved on to the points at which those curves cross its station.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.hull.misfit import Comparison
from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines, widest_of
from hullgeo.formats.sheet.polylines import along, crossings, outermost, run_of, segments_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Station

# A bay gets sections when the loft there misses this share of all the waterplanes.
_WORTH_FILLING = 0.0015
# Shares of the ship's length: the spacing of new sections, and how far short of the end of the
# waterlines they stop, where a rounded stern or a stem is better left to the profile.
_SPACING = 0.02
_END_INSET = 0.008
_SQUARE_END_INSET = 0.0005
# Shares of the half-breadth: the mean miss of a section that agrees with the waterlines, and
# how far from a section a point can lie and still belong to the next one.
_AGREES = 0.01
_BELONGS = 0.2
_GIRTH_POINTS = 48
# An end is square if it keeps this fraction of the breadth further in, and of the half-breadth.
_SQUARE_OF_INNER = 0.7
_SQUARE_OF_SHIP = 0.1
# Of the deck's height: the profile's curves above the first are the deck, and a keel above the
# second leaves no section.
_UNDER_DECK = 0.9
_NO_SECTION = 0.97
# Of the half-breadth: a new section keeps this clear of the centreline, so that it stays one part.
_THINNEST = 1e-3
# A curve that is cut down to this many points has lost its shape.
_SHAPELESS = 3


@dataclass(frozen=True, eq=False)
class FairingLines:
    """What the long views show, in metres. outline, sheer: segments in (x, z)."""

    plan: PlanLines
    buttocks: list[tuple[float, Floats]]
    outline: Floats
    sheer: Floats

    def points_at(self, x_m: float) -> Floats:
        """(y, z) of the hull at this x."""
        y = self.plan.half_breadths(np.array([x_m]))[:, 0]
        points = [(y_m, z_m) for y_m, z_m in zip(y, self.plan.levels_m, strict=True) if y_m > 0]
        for y_m, curve in self.buttocks:
            points += [(y_m, z_m) for z_m in crossings(segments_of([curve]), x_m, 0)]
        return np.reshape(points, (-1, 2))


def missing_sections(
    stations: list[Station], lines: FairingLines, comparison: Comparison
) -> list[Station]:
    """New stations in each bay, and beyond each end, where the loft misses the waterlines."""
    aft_m, fore_m = lines.plan.extent_m or (0.0, 0.0)
    length_m = fore_m - aft_m
    reach_m = max(curve[:, 0].max() for station in stations for curve in station.curves)
    added: list[Station] = []
    for start, stop_m, other in _stretches(stations, lines, reach_m):
        if comparison.share_missed(*sorted((start.x_m, stop_m))) < _WORTH_FILLING:
            continue
        if not all(_agrees(each, lines.plan, reach_m) for each in (start, other or start)):
            continue
        count = max(2, int(np.ceil(abs(stop_m - start.x_m) / (_SPACING * length_m))))
        places = np.linspace(start.x_m, stop_m, count + 1)[1:]
        if other is None:
            added += _marched(start, places, lines, reach_m, None)
        else:
            added += _marched(start, places[: count // 2], lines, reach_m, other)
            added += _marched(other, places[count // 2 : -1][::-1], lines, reach_m, start)
    return added


def _stretches(
    stations: list[Station], lines: FairingLines, reach_m: float
) -> Iterator[tuple[Station, float, Station | None]]:
    """Each bay and each end as a station, the x that it runs to, and the station there."""
    for aft, fore in pairwise(stations):
        yield aft, fore.x_m, fore
    aft_m, fore_m = lines.plan.extent_m or (0.0, 0.0)
    length_m = fore_m - aft_m
    for way, last, end_m in ((-1, stations[0], aft_m), (1, stations[-1], fore_m)):
        square, round_ = (end_m - way * s * length_m for s in (_SQUARE_END_INSET, _END_INSET))
        widths = np.nan_to_num(lines.plan.half_breadths(np.array([square, round_]))).max(axis=0)
        stop_m = (
            square
            if widths[0] > max(_SQUARE_OF_INNER * widths[1], _SQUARE_OF_SHIP * reach_m)
            else round_
        )
        if way * (stop_m - last.x_m) > _END_INSET * length_m:
            yield last, stop_m, None


def _agrees(station: Station, plan: PlanLines, reach_m: float) -> bool:
    """A section that misses the waterlines is misplaced, and new ones beside it would hide that."""
    own = np.fmax.reduce([outermost(curve, np.array(plan.levels_m)) for curve in station.curves])
    apart = np.abs(own - plan.half_breadths(np.array([station.x_m]))[:, 0])
    apart = apart[np.isfinite(apart)]
    return not len(apart) or bool(np.median(apart) < _AGREES * reach_m)


def _marched(
    start: Station, places: Floats, lines: FairingLines, reach_m: float, other: Station | None
) -> Iterator[Station]:
    """Stops where the hull ends, or where the profile shows it in two parts."""
    curve = start.curves[0]
    if len(start.curves) > 1 or not curve[-1, 0]:
        return
    for x_m in places.tolist():
        ends = np.array([curve[:, 1].min(), curve[-1, 1]])
        if other is not None:
            pair = [(s.curves[0][:, 1].min(), s.curves[0][-1, 1]) for s in (start, other)]
            share = (x_m - start.x_m) / (other.x_m - start.x_m)
            ends = np.array(pair).T @ [1 - share, share]
        keels = np.sort(crossings(lines.outline, x_m, 0))
        decks = crossings(lines.sheer, x_m, 0)
        top_m = float(decks[np.abs(decks - ends[1]).argmin()]) if len(decks) else ends[1]
        keel_m = float(keels[0]) if len(keels) else ends[0]
        in_parts = ((keels > keel_m + _AGREES * reach_m) & (keels < _UNDER_DECK * top_m)).sum() >= 2
        points = lines.points_at(x_m)
        points = points[(points[:, 1] > keel_m) & (points[:, 1] < top_m)]
        if in_parts or not len(points) or keel_m > _NO_SECTION * top_m:
            return
        edges = [widest_of([edge], np.array([x_m]))[0] for edge in lines.plan.deck_edges]
        curve = _through(curve, points, (keel_m, top_m), np.array(edges), reach_m)
        yield Station(x_m, [curve])


def _through(
    curve: Floats, points: Floats, heights_m: tuple[float, float], edges: Floats, reach_m: float
) -> Floats:
    """The curve, changed as little as will take it through the points from keel to deck."""
    guesses = [_scaled(guess, points) for guess in _between(curve, *heights_m)]
    guess = min(guesses, key=lambda guess: np.hypot(*_nearest(guess, points)[1].T).mean())
    places, shifts = _nearest(guess, points)
    near = np.hypot(*shifts.T) < _BELONGS * reach_m
    order = np.argsort(places[near])
    places, shifts = places[near][order], shifts[near][order]
    off = edges[np.abs(edges - guess[-1, 0]) < _BELONGS * reach_m] - guess[-1, 0]
    top = off[np.abs(off).argmin()] if len(off) else shifts[-1, 0] if len(shifts) else 0.0
    run = run_of(guess)
    places, shifts = np.array([0, *places, run[-1]]), np.vstack([[0, 0], shifts, [top, 0]])
    moved = guess + np.column_stack([np.interp(run, places, shift) for shift in shifts.T])
    moved[1:, 0] = np.maximum(moved[1:, 0], _THINNEST * reach_m)
    moved[:, 1] = np.clip(moved[:, 1], *heights_m)
    return moved


def _between(curve: Floats, keel_m: float, top_m: float) -> Iterator[Floats]:
    """The curve at a new keel and deck: a bottom rises as a whole, but a stem cuts it off."""
    curve = np.vstack([[0, curve[0, 1]], curve]) if curve[0, 0] else curve
    low_m, high_m = curve[:, 1].min(), curve[-1, 1]
    if len(curve) < _GIRTH_POINTS:
        run = run_of(curve)
        curve = along(curve, np.union1d(run / run[-1], np.linspace(0, 1, _GIRTH_POINTS)))
    yield np.column_stack([curve[:, 0], np.interp(curve[:, 1], [low_m, high_m], [keel_m, top_m])])
    above = curve[np.argmax(curve[:, 1] > keel_m) :]
    if keel_m > low_m and len(above) > _SHAPELESS and high_m > keel_m:
        width_m = outermost(curve, np.array([keel_m]))[0]
        z = np.interp(above[:, 1], [keel_m, high_m], [keel_m, top_m])
        yield np.vstack([[0, keel_m], np.column_stack([np.maximum(above[:, 0] - width_m, 0), z])])


def _scaled(curve: Floats, points: Floats) -> Floats:
    """As wide as the upper points are."""
    upper = points[points[:, 1] >= np.median(points[:, 1])]
    own = outermost(curve, upper[:, 1])
    known = own > 0
    return curve * [np.median(upper[known, 0] / own[known]) if known.any() else 1.0, 1.0]


def _nearest(curve: Floats, points: Floats) -> tuple[Floats, Floats]:
    """For each point: the girth to the nearest place on the curve, and the step from there."""
    steps, run = np.diff(curve, axis=0), run_of(curve)
    off = points[:, None] - curve[:-1]
    share = ((off * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-300)).clip(0, 1)
    off = off - share[..., None] * steps
    leg, rows = np.hypot(off[..., 0], off[..., 1]).argmin(axis=1), np.arange(len(points))
    return run[leg] + share[rows, leg] * np.diff(run)[leg], off[rows, leg]
