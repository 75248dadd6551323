"""Places each section where a long view agrees with it.

At a station the waterlines of the half-breadth plan have the half-breadths that its section has
at their heights; likewise the buttocks of the profile. No label is needed, and no order.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section
from hullgeo.formats.sheet.long_views.views import LongView
from hullgeo.formats.sheet.polylines import crossings, outermost, segments_of
from hullgeo.geometry.arrays import Floats, Mask

# Shares of the half-breadth. A miss counts for no more than the cap, so that one stray curve
# does not outweigh the rest.
_CAP = 0.05
_FITS = 0.012
_VIEW_FITS = 0.02
# Curves with this share of the largest area may stand for several stations.
_FULL = 0.97
_SCAN_STEPS = 60
# Curves with less than this share of the largest area are far from midship.
_LEAN = 0.8
# Of the half-breadth: an offset under the first lies on the centreline, and tells nothing.
_ON_CENTRELINE = 0.004
# In radians: the turn at a chine, which has a line of its own in the long views.
_CHINE_TURN = 0.45
# A view must place this many sections, and this share of them.
_FEWEST_PLACED = 4
_EXPLAINED = 0.7
# Of the depth: a spare curve that reaches this may be a whole section.
_WHOLE = 0.7
# The miss that is always forgiven, and how many times the sheet's own noise is.
_LEVEL_NOISE = 4
_FORGIVEN = 0.004
_SECTION_NOISE = 6
# Costs: the weight of the profile beside the plan, the price of a spare curve, and that of a
# curve at the wrong end where the bodies plainly lean (by this share of the length) to their
# ends.
_PROFILE_WEIGHT = 0.3
_SPARE_PRICE = 0.004
_WRONG_END_PRICE = 0.01
_PLAIN_LEAN = 0.25
# A curve that meets no waterline must fit this well; and costs this near are a tie, between
# curves and between stations.
_BARE_FIT = 0.002
_TIE = 2e-4
_STATION_TIE = 0.001
# Of the half-breadth: the rise of a flat of bottom, the least breadth between the two sides of a
# demihull, and a waterline that may be merging with the flat of side.
_FLAT = 1e-4
_INNER_SIDE = 0.01
_WIDE = 0.5
# Curves tell sections apart between these: of the half-breadth, and in a profile of the depth.
_NEAR_RULER = 0.005
_NEAR_SIDE = 0.99
_NEAR_DECK = 0.9
# A section with more corners is a coarse polyline.
_MAX_CHINES = 4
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
# Of _CAP: how far the curves at a station may lie from a section, and from one placed off the grid.
# Of _FITS: how well that one must fit.
_UNEXPLAINED = 0.6
_UNEXPLAINED_OFF_GRID = 0.5
_FITS_OFF_GRID = 0.5
# Costs that tie with the best curve's at a station: outside the middle body, and in it.
_BEST_TIE = 4e-4
_MIDDLE_TIE = 1e-4
# The middle body may leave unexplained twice this quantile of what other stations do, and this
# much.
_USUAL_STATION = 0.75
_MIDDLE_SLACK = 0.01
# The weight of a station at midship as a part of the middle body; at the ends it is 1 less.
_MIDSHIP_WEIGHT = 1.1
# Where the bodies do not plainly lean, the wrong end only settles ties.
_WRONG_END_TIE = 1e-5
# In slacks of the view: a leftover curve may stand this far past its end, and keeps this clear of
# other sections.
_PAST_END = 40
_CLEAR = 20
# The steps of the second, finer search. Off the grid, a section stands in the middle of its bay.
_FINE_STEPS = 21
_BAY_FROM = 0.25
_BAY_TO = 0.75
# In drawing units: a bulb may stand this far on the other body's side of midship. Of its height:
# how far it may overlap the section over it.
_PAST_MIDSHIP = 0.1
_LOBE_OVERLAP = 0.05


@dataclass(frozen=True)
class Match:
    """Sections at their drawing x in a long view, from left to right."""

    view: LongView
    placed: tuple[Placed, ...]
    levels: Floats


class Comparer:
    """How far sections lie from what a long view shows at any x."""

    def __init__(self, body: BodyPlan, kind: str, sections: list[Section], levels: Floats) -> None:
        self.body, self.kind, self.reach = body, kind, body.half_breadth
        rows = [self._offsets(section, levels) for section in sections]
        self.must = _padded([must for must, _ in rows])
        self.may = _padded([np.concatenate(row) for row in rows])

    def _offsets(self, section: Section, levels: Floats) -> tuple[Floats, Floats]:
        """Where curves must cross a section's station, and where others may."""
        points = section.piece.points
        if self.kind == "plan":
            must = self.body.half_breadths(section.piece, levels)
            flat = points[points[:, 1] <= points[0, 1] + _FLAT * self.reach, 0].max()
            may = np.array([0.0, flat, points[-1, 0], self.reach, *_corners(points)[:, 0]])
            # The inner side of a demihull, or of a tunnel.
            inner = -outermost(points * [-1, 1], levels)
            may = np.append(may, inner[inner < must - _INNER_SIDE * self.reach])
            return np.where(must > _ON_CENTRELINE * self.reach, must, np.nan), may
        segments = segments_of([points])
        must = np.concatenate([points[:1, 1], *(crossings(segments, y, 0) for y in levels)])
        return must, np.array([0.0, points[-1, 1], self.body.deck, *_corners(points)[:, 1]])

    def misses(self, seen: Floats) -> Floats:
        """[section, offset]: the distance to the nearest curve, over the half-breadth."""
        # Curves on the flat of side or of bottom merge with the grid.
        if self.kind == "profile":
            seen = np.append(seen, 0.0)
        elif not len(seen) or seen.max() > _WIDE * self.reach:
            seen = np.append(seen, self.reach)
        return np.minimum(np.abs(self.must[..., None] - seen).min(axis=2) / self.reach, _CAP)

    def costs(self, seen: Floats) -> tuple[Floats, Floats]:
        """For each section: its offsets' mean miss, and that of the curves that were seen."""
        misses = self.misses(seen)
        count = np.isfinite(misses).sum(axis=1)
        own = np.where(count > 0, np.nansum(misses, axis=1) / np.maximum(count, 1), _FITS)
        if not len(seen):
            return own, np.zeros_like(own)
        apart = np.fmin.reduce(np.abs(self.may[..., None] - seen), axis=1) / self.reach
        return own, np.minimum(apart, _CAP).mean(axis=1)

    def telling(self, seen: Floats) -> bool:
        inner = (
            seen < _NEAR_SIDE * self.reach
            if self.kind == "plan"
            else seen < _NEAR_DECK * self.body.deck
        )
        return bool((inner & (seen > _NEAR_RULER * self.reach)).any())


def _padded(rows: list[Floats]) -> Floats:
    table = np.full((len(rows), max(1, *map(len, rows))), np.nan)
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = row
    return table


def _corners(points: Floats) -> Floats:
    heading = np.unwrap(np.arctan2(*np.diff(points, axis=0).T))
    return points[1:-1][np.abs(np.diff(heading)) > _CHINE_TURN][:_MAX_CHINES]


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
    score, view = min(((_score(comparer, view), view) for view in views), key=lambda pair: pair[0])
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
    placed = _assigned(
        comparer, sections, stations, seen, _keel_costs(body, sections, stations, profiles)
    )
    placed = _in_own_body(body, placed)
    used = {station.sections[0] for station in placed}
    nests = [*body.nest(0), *body.nest(1)]
    explained = sum(s in used or any(body.alike(s, other) for other in used) for s in nests)
    if len(placed) < _FEWEST_PLACED or not len(levels) or explained < _EXPLAINED * len(nests):
        return None
    repeats = _outlying_repeats(body, placed, sum(view.extent) / 2)
    placed = _with_leftovers(body, view, levels, [s for s in placed if s not in repeats])
    taken = {station.at for station in placed}
    placed = sorted([*placed, *(s for s in repeats if s.at not in taken)], key=lambda s: s.at)
    return Match(view, _with_lobes(body, view, levels, placed), levels)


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
    return not piece.lobe and (is_whole or not section.spare)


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
    return levels[mean <= min(max(_LEVEL_NOISE * mean.min(), _FORGIVEN), _FITS)]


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
    return _PROFILE_WEIGHT * (costs - costs.min(axis=0))


def _assigned(
    comparer: Comparer, sections: list[Section], stations: Floats, seen: list[Floats], keel: Floats
) -> list[Placed]:
    """One station for each curve, the best fits first; then the middle body between them."""
    areas = np.array([comparer.body.areas[section] for section in sections])
    spare = np.array([section.spare for section in sections])
    full = areas > _FULL * areas[~spare].max()
    own, others = np.array([comparer.costs(offsets) for offsets in seen]).transpose(1, 2, 0)
    telling = np.array([comparer.telling(offsets) for offsets in seen])
    drawn = np.array([len(offsets) > 0 for offsets in seen])
    cost = own + others + keel + _SPARE_PRICE * spare[:, None]
    cost[~(telling | (full[:, None] | drawn & (own < _BARE_FIT)))] = np.inf
    cost += _wrong_end(sections, stations, cost)
    noise = float(np.median(own[cost.argmin(axis=0), np.arange(len(stations))]))
    fits = (
        (own <= min(max(_SECTION_NOISE * noise, _FORGIVEN), _FITS))
        & (others < _UNEXPLAINED * _CAP)
        & np.isfinite(cost)
    )
    # Near the side every curve agrees with the midship section, so that must not compete.
    rival = np.where(full[:, None], np.inf, cost).min(axis=0)
    sure = (cost <= rival + noise + _TIE) & (cost <= cost.min(axis=0) + noise + _BEST_TIE)
    sure &= cost <= cost.min(axis=1)[:, None] + 2 * noise + _STATION_TIE
    chosen: dict[int, int] = {}
    _deal(chosen, np.where(fits & sure & ~full[:, None], cost, np.inf))

    middle = _middle_body(chosen, (fits & full[:, None]).any(axis=0), len(stations))
    # A curve must explain a station of the middle body about as well as the others do theirs.
    usual = np.quantile(
        [others[row, column] for column, row in chosen.items()] or [_CAP], _USUAL_STATION
    )
    explains = others < 2 * usual + _MIDDLE_SLACK
    filling = np.where(fits & explains & full[:, None] & middle, cost, np.inf)
    _deal(chosen, np.where(filling <= filling.min(axis=0) + noise + _MIDDLE_TIE, filling, np.inf))
    best = np.where(np.isfinite(filling.min(axis=0)), filling.argmin(axis=0), -1)
    chosen = {column: int(row) for column, row in enumerate(best) if row >= 0} | chosen
    _untangle(chosen, cost, areas.tolist(), _TIE + noise)
    return [Placed(float(stations[c]), (sections[chosen[c]],)) for c in sorted(chosen)]


def _deal(chosen: dict[int, int], cost: Floats) -> None:
    """Adds the cheapest pairs of a free station (column) and an unused section (row)."""
    for flat in np.argsort(cost, axis=None, kind="stable")[: np.isfinite(cost).sum()]:
        row, column = divmod(int(flat), cost.shape[1])
        if column not in chosen and row not in chosen.values():
            chosen[column] = row


def _middle_body(chosen: dict[int, int], fitting: Mask, count: int) -> Mask:
    """The run of free stations at which the fullest sections fit most often."""
    edges = [-1, *sorted(chosen), count]
    weight = fitting * (_MIDSHIP_WEIGHT - np.abs(np.linspace(-1, 1, count)))
    start, stop = max(pairwise(edges), key=lambda run: weight[run[0] + 1 : run[1]].sum())
    return (np.arange(count) > start) & (np.arange(count) < stop)


def _untangle(chosen: dict[int, int], cost: Floats, areas: list[float], slack: float) -> None:
    """Where the view cannot tell two curves apart, the larger stands nearer to midship."""
    columns = sorted(chosen)
    middle = cost.shape[1] / 2 - 0.5
    for _ in columns:
        for left, right in pairwise(columns):
            outer, inner = (left, right) if left + right < 2 * middle else (right, left)
            big, small = chosen[outer], chosen[inner]
            dearer = cost[big, inner] + cost[small, outer] - cost[big, outer] - cost[small, inner]
            if areas[big] > areas[small] and dearer < slack:
                chosen[outer], chosen[inner] = small, big


def _wrong_end(sections: list[Section], stations: Floats, cost: Floats) -> Floats:
    """A small price on a curve of the aft body placed forward, and the other way round."""
    halves = np.array([section.half for section in sections])
    if len(set(halves.tolist())) < 2:
        return np.zeros_like(cost)
    place = (stations - stations[0]) / np.ptp(stations) - 0.5
    best = place[cost.argmin(axis=1)]
    lean = best[halves == 1].mean() - best[halves == 0].mean()
    way = (2 * halves - 1)[:, None] * (1 if lean >= 0 else -1) * place
    return np.maximum(-way, 0.0) * (_WRONG_END_PRICE if abs(lean) > _PLAIN_LEAN else _WRONG_END_TIE)


def _with_leftovers(
    body: BodyPlan, view: LongView, levels: Floats, placed: list[Placed]
) -> list[Placed]:
    """Places the curves that are left, between their neighbours in the nest or beyond the last."""
    for half in (0, 1):
        nest = body.nest(half)
        for index in reversed(range(len(nest))):
            section = nest[index]
            if any(body.alike(section, other.sections[0]) for other in placed):
                continue
            # A section that no line of the view cuts may stand beyond the last of them.
            is_cut = section.piece.foot < levels.max() or view.kind == "profile"
            stations = view.ruler.stations
            limits = (
                view.extent
                if is_cut
                else (min(stations[0], view.extent[0]), max(stations[-1], view.extent[1]))
            )
            if room := _room(nest, index, placed, view, limits):
                beyond = not min(s.at for s in placed) < sum(room) / 2 < max(s.at for s in placed)
                x = _place_in(body, view, levels, section, room, beyond)
                placed = placed if x is None else [*placed, Placed(x, (section,))]
    return sorted(placed, key=lambda station: station.at)


def _room(
    nest: list[Section],
    index: int,
    placed: list[Placed],
    view: LongView,
    limits: tuple[float, float],
) -> tuple[float, float] | None:
    """The x of a curve's larger neighbour, and that of its smaller one or of the view's end."""
    middle = sum(view.extent) / 2
    own = [station for station in placed if station.sections[0] in nest]
    if not own:
        return None
    way = 1 if np.mean([station.at for station in own]) > middle else -1
    larger = [way * s.at for s in own if nest.index(s.sections[0]) > index]
    inner = max(larger) if larger else way * middle
    beyond = [way * station.at for station in placed if way * station.at > inner]
    return way * inner, way * min(beyond, default=way * limits[way > 0] + _PAST_END * view.slack)


def _place_in(
    body: BodyPlan,
    view: LongView,
    levels: Floats,
    section: Section,
    room: tuple[float, float],
    beyond: bool,
) -> float | None:
    """A free station in the room, or else the x at which the curve fits closely."""
    comparer = Comparer(body, view.kind, [section], levels)

    def cost(x: float) -> tuple[float, float]:
        own, others = comparer.costs(view.at(x))
        return float(own[0] + others[0]), float(own[0])

    low, high = min(room) + _CLEAR * view.slack, max(room) - _CLEAR * view.slack
    free = [x for x in view.ruler.stations.tolist() if low < x < high]
    if high <= low:
        return None
    if not np.isfinite(comparer.must).any() and free:
        return min(free, key=lambda x: abs(x - room[0]))
    scan = np.linspace(low, high, _SCAN_STEPS)
    for _ in range(2):
        ends = [x for x in view.extent if low <= x <= high]
        x = min([*ends, *scan.tolist()], key=cost)
        scan = np.clip(x + np.linspace(-1, 1, _FINE_STEPS) * (scan[1] - scan[0]), low, high)
    station = min(free, key=cost, default=None)
    if station is not None and cost(station)[1] < 2 * _FITS > cost(station)[0] - cost(x)[0]:
        return station
    sure = np.isfinite(comparer.must).sum() >= 2 or x in view.extent
    sure &= beyond or _BAY_FROM < (x - low) / (high - low) < _BAY_TO
    return (
        x
        if sure
        and cost(x)[1] < _FITS_OFF_GRID * _FITS
        and cost(x)[0] < _UNEXPLAINED_OFF_GRID * _CAP
        else None
    )


def _with_lobes(
    body: BodyPlan, view: LongView, levels: Floats, placed: list[Placed]
) -> tuple[Placed, ...]:
    """Hangs each bulb and boss under the station where it fits, or gives it one of its own."""
    slots = {station.at: station for station in placed}
    slots |= {
        x: Placed(x, ())
        for x in view.ruler.stations.tolist()
        if view.extent[0] < x < placed[0].at or placed[-1].at < x < view.extent[1]
    }
    middle = sum(view.extent) / 2
    for half in (0, 1):
        own = [station.at - middle for station in placed if station.sections[0].half == half]
        lean = np.mean(own or [0.0]) / (view.extent[1] - middle)
        for lobe in body.lobes(half):
            comparer = Comparer(body, view.kind, [lobe], levels)
            free = [
                s
                for s in slots.values()
                if _takes(body, s, lobe) and (s.at - middle) * lean > -_PAST_MIDSHIP
            ]
            costs = [(comparer.costs(view.at(s.at))[0][0], abs(s.at - middle)) for s in free]
            if costs and min(costs)[0] <= _FITS:
                slot = free[costs.index(min(costs))]
                slots[slot.at] = replace(slot, sections=(*slot.sections, lobe))
    return tuple(slots[x] for x in sorted(slots) if slots[x].sections)


def _takes(body: BodyPlan, station: Placed, lobe: Section) -> bool:
    """True where the station has nothing at the lobe's heights."""
    slack = _LOBE_OVERLAP * (lobe.piece.top - lobe.piece.low)
    return all(
        piece.low > lobe.piece.top - slack
        or (piece.top < lobe.piece.low + slack and not body.on_side(piece))
        for piece in (section.piece for section in station.sections)
    )
