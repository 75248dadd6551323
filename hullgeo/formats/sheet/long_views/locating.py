"""Finds a long view that shows the sections at the stations already given to them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import Placed
from hullgeo.formats.sheet.evidence import Axis, Evidence, Placement
from hullgeo.formats.sheet.long_views.comparer import Comparer
from hullgeo.formats.sheet.long_views.fairing_lines import plan_lines
from hullgeo.formats.sheet.long_views.views import OTHER_RATIOS, Kind, LongView
from hullgeo.geometry.arrays import Floats

# This many stations are enough to know a view by.
_SAMPLED = 24
# The miss, as a share of the half-breadth, of a profile that belongs to the sections.
_PROFILE_FITS = 0.02
# Of the length: a station this near to a line of the grid is on it. This share of them must be.
_ON_GRID = 0.003
_MOST = 0.6
# Of the half-breadth: a keel this far from the baseline has a line of its own.
_RAISED_KEEL = 0.05
# The first station is tried on this many lines of the grid, and this many of the best are kept.
_FIRST_LINES = 4
_KEPT_AXES = 3
# The quantiles of the misses by which a profile is judged, as some stations cross a rudder or a
# deckhouse; and the price of a profile that no raised keel confirms.
_USUAL_KEEL = 0.4
_USUAL_STATION = 0.3
_UNCONFIRMED = 0.003
# A keel line passes through this fraction of the raised keels, within this share of the half-
# breadth; fewer keels may lie on any curve by chance.
_MOST_KEELS = 0.75
_ON_KEELS = 0.002
_FEWEST_KEELS = 3


@dataclass(frozen=True, eq=False)
class Located:
    """A long view tied to the ship. metres: of one unit of the body plan."""

    view: LongView
    axis: Axis
    metres: float

    @cached_property
    def strokes(self) -> dict[int, Floats]:
        """The view's curves as (x, half-breadth or height), in metres."""
        return {
            index: np.column_stack([self.axis.metres(points[:, 0]), points[:, 1] * self.metres])
            for index, points in self.view.strokes.items()
        }

    @cached_property
    def uprights(self) -> Floats:
        """The sheet's upright lines as (x, foot, head), in metres."""
        view = self.view
        ends = (view.uprights[:, 1:] - view.ruler.y) * view.sign / view.ratio * self.metres
        return np.column_stack([self.axis.metres(view.uprights[:, 0]), np.sort(ends, axis=1)])

    def drawn(self, points_m: Floats) -> Floats:
        x = self.axis.origin + points_m[:, 0] / self.axis.per_unit
        return self.view.drawn(np.column_stack([x, points_m[:, 1] / self.metres]))


def located(evidence: Evidence, placement: Placement, kind: Kind) -> Located | None:
    match, metres = placement.match, placement.scale.metres
    if match and placement.axis and match.view.kind == kind:
        return Located(match.view, placement.axis, metres)
    body, placed = evidence.body, placement.placed[:: 1 + len(placement.placed) // (2 * _SAMPLED)]
    comparer = Comparer(body, "profile", [s.sections[0] for s in placed], body.buttocks)
    for ratio in (match.view.ratio,) if match else (1.0, *OTHER_RATIOS):
        scored = []
        for view in evidence.views(kind, ratio):
            for axis in _axes(view, placement):
                found = Located(view, axis, metres)
                if kind == "plan":
                    cost = 1.0 - len(plan_lines(found.strokes, metres, body, placed).heights_m)
                else:
                    cost = _profile_cost(found, comparer, placed) - _PROFILE_FITS
                scored.append((cost, found))
        if scored and (best := min(scored, key=lambda pair: pair[0]))[0] < 0:
            return best[1]
    return None


def _axes(view: LongView, placement: Placement) -> Iterator[Axis]:
    """The ways to lay the stations on the view's grid so that most fall on its lines."""
    at = np.array([station.at for station in placement.placed])
    grid, known = view.ruler.stations, placement.axis

    def hits(axis: Axis) -> int:
        apart = np.abs(axis.metres(grid)[:, None] - at).min(axis=0)
        return int((apart < _ON_GRID * np.ptp(at)).sum())

    if known and hits(known) >= _MOST * len(at):
        yield known
        return
    for way in (1, -1):
        per_unit = way * placement.scale.metres / view.ratio
        axes = {
            Axis(round(x - x_m / per_unit, 6), per_unit)
            for x in grid[::way][:_FIRST_LINES]
            for x_m in at[:2]
        }
        counted = sorted(
            ((hits(axis), axis.origin, axis) for axis in axes), key=lambda row: row[:2]
        )
        yield from (axis for count, _, axis in counted[-_KEPT_AXES:] if count >= _MOST * len(at))


def _profile_cost(profile: Located, comparer: Comparer, placed: tuple[Placed, ...]) -> float:
    """How far the profile's curves lie from the keels, buttocks and deck edges of the sections."""
    unexplained, keels = [], []
    for row, station in enumerate(placed):
        seen = profile.view.at(profile.axis.drawn(station.at))
        if len(seen):
            unexplained.append(comparer.costs(seen)[1][row])
        if abs(station.piece.points[0, 1]) > _RAISED_KEEL * comparer.reach:
            keels.append(comparer.misses(seen)[row, 0])
    if len(unexplained) < 2:
        return np.inf
    keel = float(np.quantile(keels, _USUAL_KEEL)) if keels else 0.0
    others = float(np.quantile(unexplained, _USUAL_STATION))
    # With no grid to name the buttocks, a curve through nearly all the raised keels will do.
    if len(keels) >= _FEWEST_KEELS and np.quantile(keels, _MOST_KEELS) < _ON_KEELS:
        others = min(others, _PROFILE_FITS / 2)
    return others + keel + _UNCONFIRMED / (1 + len(keels))
