"""Which curves of the long views are this hull's waterlines, buttocks and deck edge."""

from dataclasses import dataclass, field

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.polylines import crossings, outermost, segments_of
from hullgeo.geometry.arrays import Floats, Mask

# The miss, as a share of the half-breadth, of a curve that belongs to the sections: at a height
# that the grid names, and at one that has to be searched for.
_ON_GRID_LEVEL = 0.012
_ON_ANY_LEVEL = 0.003
_SEARCHED_LEVELS = 321
# Of the half-breadth: nearer than this to the centreline or the side, all curves look alike.
_NEAR_CENTRELINE, _NEAR_SIDE = 0.01, 0.005
# Two curves that overlap by more than this share cannot be parts of one waterline.
_OVERLAP = 0.5
_FEWEST_CROSSINGS = 2
# The key of the deck edge among the heights.
_DECK = np.inf
# Of the depth: the range in which heights are searched, and a height that is the deck's.
_LOWEST_LEVEL = 0.02
_HIGHEST_LEVEL = 0.98
_AT_DECK = 0.99
# A curve is the deck edge if it misses that by less than these multiples of its best waterline's
# miss: under the deck, and at it.
_EDGE_UNDER_DECK = 0.5
_EDGE_AT_DECK = 1.01
# With this many crossings, one in _BEST_OF that fits closely is enough, at this price; so a
# waterline is known although many sections are misplaced. The mean miss settles ties.
_MANY_CROSSINGS = 7
_BEST_OF = 8
_BEST_PRICE = 4
_MEAN_WEIGHT = 0.1
# This fraction of a buttock's crossings must fit.
_MOST_CROSSINGS = 0.7

Strokes = dict[int, Floats]


@dataclass(frozen=True, eq=False)
class PlanLines:
    """In metres, as (x, half-breadth). heights_m: of each waterline, by its stroke's number."""

    strokes: Strokes = field(default_factory=dict)
    heights_m: dict[int, float] = field(default_factory=dict)
    deck_edges: tuple[Floats, ...] = ()

    @property
    def levels_m(self) -> list[float]:
        return sorted(set(self.heights_m.values()))

    @property
    def extent_m(self) -> tuple[float, float] | None:
        """The x between which there are waterlines."""
        x = [self.strokes[index][:, 0] for index in self.heights_m]
        return (min(map(min, x)), max(map(max, x))) if x else None

    def at_level(self, z_m: float) -> list[Floats]:
        return [self.strokes[index] for index, own in self.heights_m.items() if own == z_m]

    def half_breadths(self, x_m: Floats) -> Floats:
        """[level, x]; NaN where the waterline is not drawn."""
        rows = [widest_of(self.at_level(z_m), x_m) for z_m in self.levels_m]
        return np.reshape(rows, (len(rows), len(x_m)))


def half_breadths_of(waterline: Floats, x_m: Floats) -> Floats:
    """A waterline's half-breadths, whichever side of the centreline it is drawn on."""
    return outermost(np.column_stack([np.abs(waterline[:, 1]), waterline[:, 0]]), x_m)


def widest_of(curves: list[Floats] | tuple[Floats, ...], x_m: Floats) -> Floats:
    rows = [np.full(len(x_m), np.nan), *(half_breadths_of(points, x_m) for points in curves)]
    return np.fmax.reduce(rows)


def plan_lines(
    strokes: Strokes, metres: float, body: BodyPlan, placed: tuple[Placed, ...]
) -> PlanLines:
    """The waterlines and deck edges among the plan's strokes. metres: of a body plan's unit."""
    is_gridded = len(body.waterlines) >= 2
    searched = np.linspace(_LOWEST_LEVEL, _HIGHEST_LEVEL, _SEARCHED_LEVELS) * body.deck
    heights, reach = body.waterlines if is_gridded else searched, body.half_breadth
    at = np.array([station.at for station in placed])
    table = np.array(
        [np.fmax.reduce([body.half_breadths(s.piece, heights) for s in p.sections]) for p in placed]
    )
    edges = np.array([[station.piece.points[-1, 0]] for station in placed])
    is_over = np.isnan(table) & (heights > [[station.piece.top] for station in placed])
    fits = []
    for index, points in strokes.items():
        seen = half_breadths_of(points, at) / metres
        telling = (seen > _NEAR_CENTRELINE * reach) & (seen < (1 - _NEAR_SIDE) * reach)
        if telling.sum() < _FEWEST_CROSSINGS * (1 if is_gridded else 2):
            continue
        miss = _miss(table[telling], seen[telling], is_over[telling]) / reach
        edge_miss = _miss(edges[telling], seen[telling]) / reach
        height = float(heights[miss.argmin()])
        # The outline of a poop or a forecastle is level too, but ends at the break.
        margin = _EDGE_UNDER_DECK if height < _AT_DECK * body.deck else _EDGE_AT_DECK
        if edge_miss[0] < min(margin * miss.min() + 1e-9 * (margin > 1), _ON_GRID_LEVEL):
            fits.append((float(edge_miss[0]), index, _DECK))
        elif miss.min() < (_ON_GRID_LEVEL if is_gridded else _ON_ANY_LEVEL):
            fits.append((float(miss.min()), index, height * metres))
    found = _without_rivals(fits, strokes)
    decks = tuple(strokes[index] for _, index, height in fits if height == _DECK)
    return PlanLines(strokes, {i: z_m for i, z_m in found.items() if z_m != _DECK}, decks)


def _miss(table: Floats, seen: Floats, is_over: Mask | bool = False) -> Floats:
    """For each column; the median, so that a line is known even where some sections miss it.

    is_over: where a section ends under that height, as a broken one does.
    """
    apart = np.abs(np.nan_to_num(table) - seen[:, None])
    miss = np.median(apart, axis=0)
    if len(apart) >= _MANY_CROSSINGS:
        miss = np.minimum(
            miss, _BEST_PRICE * np.sort(apart, axis=0)[max(2, len(apart) // _BEST_OF)]
        )
    return miss + _MEAN_WEIGHT * np.where(is_over, 0.0, apart).mean(axis=0)


def _without_rivals(fits: list[tuple[float, int, float]], strokes: Strokes) -> dict[int, float]:
    """Of the strokes that claim the same stretch of one level, the one that fits best."""
    found: dict[int, float] = {}
    for _, index, level in sorted(fits):
        x = strokes[index][:, 0]
        rivals = (strokes[other][:, 0] for other in found if found[other] == level)
        if all(
            min(x.max(), r.max()) - max(x.min(), r.min()) < _OVERLAP * np.ptp(x) for r in rivals
        ):
            found[index] = level
    return found


def buttocks_in(
    strokes: Strokes, metres: float, body: BodyPlan, placed: tuple[Placed, ...]
) -> list[tuple[float, Floats]]:
    """The half-breadth and the curve (x, z), in metres, of each buttock of the profile."""
    if not len(body.buttocks):
        return []
    sections = [segments_of([s.piece.points for s in station.sections]) for station in placed]
    table = [_buttock_heights(section, body.buttocks) * metres for section in sections]
    reach_m, found = body.half_breadth * metres, []
    for points in strokes.values():
        segments, aft_m, fore_m = segments_of([points]), points[:, 0].min(), points[:, 0].max()
        misses = [
            np.abs(own - z).min(axis=1, initial=reach_m)
            for station, own in zip(placed, table, strict=True)
            if aft_m <= station.at <= fore_m
            for z in crossings(segments, station.at, 0)
            # On a flat bottom every buttock lies on the keel line.
            if z > station.piece.low * metres + _NEAR_CENTRELINE * reach_m
        ]
        if len(misses) >= _FEWEST_CROSSINGS:
            miss = np.quantile(misses, _MOST_CROSSINGS, axis=0)
            if miss.min() < _ON_ANY_LEVEL * reach_m:
                found.append((float(body.buttocks[miss.argmin()]) * metres, points))
    return found


def _buttock_heights(section: Floats, buttocks: Floats) -> Floats:
    """[buttock, crossing]; infinite where a buttock has fewer crossings than another."""
    rows = [crossings(section, y, 0) for y in buttocks]
    table = np.full((len(rows), max(map(len, rows))), np.inf)
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = row
    return table
