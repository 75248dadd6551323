"""Places each section where a long view agrees with it.

At a station the waterlines of the half-breadth plan have the half-breadths that its section has
at their heights; likewise the buttocks of the profile. No label is needed, and no order.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section
from hullgeo.formats.sheet.long_views.assigning import assigned
from hullgeo.formats.sheet.long_views.comparer import FITS, FORGIVEN, Comparer
from hullgeo.formats.sheet.long_views.leftovers import with_leftovers, with_lobes_hung
from hullgeo.formats.sheet.long_views.views import LongView
from hullgeo.geometry.arrays import Floats, Mask

# Of the half-breadth: the score of a view that belongs to the sections.
_VIEW_FITS = 0.02
# For each half-breadth from the body plan: of two views that fit alike, the nearer is its own.
_FAR_PRICE = 2e-5
# Curves with less than this share of the largest area are far from midship.
_LEAN = 0.8
# A view must place this many sections, and this share of them.
_FEWEST_PLACED = 4
_EXPLAINED = 0.7
# Of the depth: a spare curve that reaches this may be a whole section.
_WHOLE = 0.7
# Of the depth: a rectangle that is taller is the frame of the grid.
_OVER_DECK = 1.08
# A waterline is drawn if it misses by less than this many times the best one.
_LEVEL_NOISE = 4
# The weight of the profile beside the plan.
_PROFILE_WEIGHT = 0.3
# A view is scored at about this many stations, and needs this many with curves. A waterline that is
# not drawn weighs less than a curve that is not explained, and few curves prove little.
_SCORED_STATIONS = 16
_FEWEST_SCORED = 3
_UNDRAWN_WEIGHT = 0.3
_FEW_CURVES_PRICE = 0.01
# A profile helps if this fraction of the plan's stations lie, to this fraction of the length, on
# its own, and it fits within this fraction of _VIEW_FITS.
_IN_LINE = 0.5
_SAME_STATION = 1e-3
_HELPFUL_PROFILE = 0.6


@dataclass(frozen=True)
class Match:
    """Sections at their drawing x in a long view, from left to right.

    miss: how far the sections lie from the view's curves, over the half-breadth.
    """

    view: LongView
    placed: tuple[Placed, ...]
    levels: Floats
    miss: float


def best_match(
    body: BodyPlan, views: list[LongView], levels: Floats, profiles: Sequence[LongView] = ()
) -> Match | None:
    """The view that the sections explain best, with the sections placed; None if none fits.

    profiles: what could be the profile, which tells sections apart below the lowest waterline.
    """
    sections = [section for section in body.sections if _could_stand(section, body)]
    if not (views and sections and len(levels)):
        return None
    comparer = Comparer(body, views[0].kind, sections, levels)
    scored = ((_score(comparer, view), view) for view in views)
    score, view = min(scored, key=lambda pair: pair[0] + _FAR_PRICE * _distance(body, pair[1]))
    if score > _VIEW_FITS:
        return None
    stations = view.ruler.stations
    stations = stations[
        (stations > view.extent[0] - view.slack) & (stations < view.extent[1] + view.slack)
    ]
    seen = [view.at(x) for x in stations]
    if view.kind == "plan":
        levels = _drawn_levels(comparer, seen, levels)
        comparer = Comparer(body, view.kind, sections, levels)
    placed = assigned(
        comparer, sections, stations, seen, _keel_costs(body, sections, stations, profiles)
    )
    placed = _in_own_body(body, placed)
    if not len(levels) or not _explains(body, placed):
        return None
    rows = [(sections.index(station.sections[0]), view.at(station.at)) for station in placed]
    miss = float(np.mean([comparer.costs(seen)[0][row] for row, seen in rows]))
    repeats = _outlying_repeats(body, placed, sum(view.extent) / 2)
    placed = with_leftovers(body, view, levels, [s for s in placed if s not in repeats])
    taken = {station.at for station in placed}
    placed = sorted([*placed, *(s for s in repeats if s.at not in taken)], key=lambda s: s.at)
    return Match(view, with_lobes_hung(body, view, levels, placed), levels, miss)


def _distance(body: BodyPlan, view: LongView) -> float:
    return abs(view.ruler.y - body.views[0].baseline) / body.half_breadth


def _explains(body: BodyPlan, placed: list[Placed]) -> bool:
    used = {station.sections[0] for station in placed}
    nests = [*body.nest(0), *body.nest(1)]
    explained = sum(s in used or any(body.alike(s, other) for other in used) for s in nests)
    return len(placed) >= _FEWEST_PLACED and explained >= _EXPLAINED * len(nests)


def _in_own_body(body: BodyPlan, placed: list[Placed]) -> list[Placed]:
    """Without a lone curve of one body that has strayed among the other's."""
    halves = np.array([station.sections[0].half for station in placed])
    count = len(halves)
    if count < 2 * _FEWEST_PLACED:
        return placed
    sides = [
        (np.arange(count) >= split) ^ bool(first) for split in range(1, count) for first in (0, 1)
    ]
    astray = min((halves != side for side in sides), key=np.sum)
    fullest = max(body.areas.values())
    astray &= [body.areas[station.sections[0]] < _LEAN * fullest for station in placed]
    # A double-ender's curves fit either end, and many stray.
    is_lone = astray.sum() <= 2 and not _has_twin(body, placed, astray)
    return [s for s, out in zip(placed, astray, strict=True) if not (out and is_lone)]


def _has_twin(body: BodyPlan, placed: list[Placed], astray: Mask) -> bool:
    strays = [station.sections[0] for station, out in zip(placed, astray, strict=True) if out]
    return any(body.alike(stray, other) for stray in strays for other in body.nest(1 - stray.half))


def _outlying_repeats(body: BodyPlan, placed: list[Placed], middle: float) -> list[Placed]:
    """Stations that repeat a full section beyond a leaner one: a leftover curve has first claim."""
    runs = sorted(body.runs(tuple(placed)), key=lambda run: min(abs(s.at - middle) for s in run))
    seen: set[Section] = set()
    repeats = []
    for run in runs:
        repeats += [station for station in run if station.sections[0] in seen]
        seen |= {station.sections[0] for station in run}
    return repeats


def _could_stand(section: Section, body: BodyPlan) -> bool:
    """True for a whole open section, or for a spare curve that runs from keel to deck."""
    piece = section.piece
    is_whole = piece.points[0, 0] == 0 and piece.top > _WHOLE * body.deck
    # Above the bilge, the waterlines amidships fit the grid's frame as well as the true section.
    is_frame = piece.boxy and piece.top > _OVER_DECK * body.deck and bool(body.rounded_bilges)
    return not piece.lobe and (not section.spare or (is_whole and not is_frame))


def _score(comparer: Comparer, view: LongView) -> float:
    """The cost of the best section at a typical station; a level not drawn is forgiven."""
    stations = view.ruler.stations[:: 1 + len(view.ruler.stations) // _SCORED_STATIONS]
    best = []
    for seen in filter(comparer.telling, map(view.at, stations)):
        own, others = comparer.costs(seen)
        best.append((_UNDRAWN_WEIGHT * own + others).min() + _FEW_CURVES_PRICE / len(seen))
    return float(np.median(best)) if len(best) >= _FEWEST_SCORED else np.inf


def _drawn_levels(comparer: Comparer, seen: list[Floats], levels: Floats) -> Floats:
    """The heights in the grid for which the plan has a waterline."""
    rows = [
        comparer.misses(offsets)[np.argmin(sum(comparer.costs(offsets)))]
        for offsets in filter(comparer.telling, seen)
    ]
    misses = np.array(rows)
    # On the flat of side every height agrees.
    misses[misses < 1e-9] = 0.0
    count = np.isfinite(misses).sum(axis=0)
    mean = np.where(count > 0, np.nansum(misses, axis=0) / np.maximum(count, 1), np.inf)
    return levels[mean <= min(max(_LEVEL_NOISE * mean.min(), FORGIVEN), FITS)]


def _keel_costs(
    body: BodyPlan, sections: list[Section], stations: Floats, profiles: Sequence[LongView]
) -> Floats:
    """[section, station]: what a profile in line with the plan has against each pairing."""
    comparer = Comparer(body, "profile", sections, body.buttocks)
    near = _SAME_STATION * np.ptp(stations)
    in_line = [
        (_score(comparer, view), index)
        for index, view in enumerate(profiles)
        if (np.abs(view.ruler.stations[:, None] - stations).min(axis=0) < near).mean() > _IN_LINE
    ]
    if not in_line or min(in_line)[0] > _HELPFUL_PROFILE * _VIEW_FITS:
        return np.zeros((len(sections), len(stations)))
    profile = profiles[min(in_line)[1]]
    costs = np.array([comparer.costs(profile.at(x))[1] for x in stations]).T
    # Near the side, the waterlines show no difference between full sections, but their keels do.
    areas = np.array([body.areas[section] for section in sections])
    is_full = areas > _LEAN * areas.max()
    keels = np.array([comparer.misses(profile.at(x))[is_full, 0] for x in stations]).T
    costs -= costs.min(axis=0)
    costs[is_full] += keels - keels.min(axis=0)
    return _PROFILE_WEIGHT * costs
