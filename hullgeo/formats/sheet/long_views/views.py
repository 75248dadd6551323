"""The profile and the half-breadth plan: curves on one side of a long line, across stations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.polylines import crossings, distinct, runs, segments_of
from hullgeo.geometry.arrays import Floats, Mask

Kind = Literal["plan", "profile"]
# The body plan's scale is often twice that of the other views, and now and then otherwise.
OTHER_RATIOS = (1 / 2, 1 / 4, 2 / 5, 1 / 5, 1 / 3, 2 / 3, 2.0)
_MOST_STATIONS = 1000
_MOST_RULERS = 150
# In half-breadths: the shortest part of a ruler, the shortest ruler, and the shortest view.
_SHORTEST_PART = 1.2
_SHORTEST_RULER = 3
_SHORTEST_VIEW = 2.5
# In half-breadths: lines that are one, a line that meets another, and one that is more than a
# tick.
_SAME_LINE = 1e-3
_MEETS = 0.02
_TALL = 0.2
# A grid has this many stations, and this many ruled ones outweigh the ends of curves.
_FEWEST_STATIONS = 4
_FEWEST_RULED = 5
# The limits of a plan, in half-breadths, and of a profile, in heights; and how far from the
# sections' lowest point the profile's may lie, in half-breadths.
_PLAN_LIMIT = 1.03
_PROFILE_LIMIT = 1.3
_KEEL_SLACK = 0.1
# In half-breadths: the smallest curve of a view, and the margin round the body plan.
_SMALLEST_CURVE = 0.05
_BODY_MARGIN = 0.15
# Of the grid's length: how far the hull may overhang it. Of a curve's breadth: how nearly it must
# be centred to be drawn on both sides.
_OVERHANG = 0.2
_CENTRED = 0.2
# In half-breadths: a curve rises this far off its ruler; its two sides are mirror images to within
# the second; and no diagonal reaches further across the centreline than the third.
_OFF_RULER = 0.01
_MIRRORED = 0.005
_LONGEST_DIAGONAL = 2.0
# Of a curve's own breadth: a point this near to the centreline lies on it.
_ROUNDING = 1e-3
# Of the depth: how far the profile may reach below the sections.
_DEEPEST_DOME = 0.25
# Of the view's length: the rounding of a curve's end.
_SLACK = 5e-5
# In half-breadths: a station may stand this far past its ruler's end, and two this near are one.
_PAST_RULER = 0.01
_SAME_STATION = 2e-3
# In tolerances of the sheet: lines of one grid end this near to each other.
_SAME_END = 5
# A body plan's own lines lie within this many half-breadths of its centreline, and are under this
# many heights long. With over this many stations on each side, its centreline is the midship
# station.
_IN_BODY = 1.01
_BODY_LINE = 2.5
_STATIONS_BESIDE = 3


@dataclass(frozen=True, eq=False)
class Ruler:
    """A long level line, with the drawing x of the station lines that meet it."""

    y: float
    stations: Floats


@dataclass(frozen=True, eq=False)
class LongView:
    """A reading of the curves beside a ruler as one of the two long views.

    sign: +1 where they lie above it. ratio: this view's scale over the body plan's.
    strokes: (drawing x, half-breadth or height in the body plan's units), by stroke number.
    uprights: those of the whole sheet, in drawing coordinates.
    """

    kind: Kind
    ruler: Ruler
    sign: int
    ratio: float
    strokes: dict[int, Floats]
    limits: tuple[float, float]
    uprights: Floats

    @cached_property
    def segments(self) -> Floats:
        return segments_of(list(self.strokes.values()))

    @cached_property
    def extent(self) -> tuple[float, float]:
        return float(self.segments[..., 0].min()), float(self.segments[..., 0].max())

    @cached_property
    def slack(self) -> float:
        """A curve that ends this near to a station reaches it."""
        return _SLACK * (self.extent[1] - self.extent[0])

    def at(self, x: float) -> Floats:
        """The offsets at which curves cross this drawing x."""
        if x not in self._seen:
            found = crossings(self.segments, x, 0, self.slack)
            self._seen[x] = found[(found > self.limits[0]) & (found < self.limits[1])]
        return self._seen[x]

    @cached_property
    def _seen(self) -> dict[float, Floats]:
        return {}

    def drawn(self, points: Floats) -> Floats:
        """Points of this view, back where they lie on the sheet."""
        return points * [1, self.sign * self.ratio] + [0, self.ruler.y]


def rulers_of(linework: Linework, body: BodyPlan, ratio: float) -> list[Ruler]:
    """Every level line that is long enough to be the baseline or centreline of a long view."""
    reach = body.half_breadth * ratio
    long = linework.levels[linework.levels[:, 2] - linework.levels[:, 1] > _SHORTEST_PART * reach]
    x, low, high = linework.uprights.T
    rulers = []
    for y in distinct(long[:, 0], _SAME_LINE * reach):
        parts = long[np.abs(long[:, 0] - y) <= _SAME_LINE * reach]
        start, end = (
            parts[:, 1].min() - _PAST_RULER * reach,
            parts[:, 2].max() + _PAST_RULER * reach,
        )
        if end - start < _SHORTEST_RULER * reach:
            continue
        along = (x >= start) & (x <= end)
        meets = along & (low < y + _MEETS * reach) & (high > y - _MEETS * reach)
        tall = high - low > _TALL * reach
        # Stations may be mere ticks, or be ruled in one of the two long views only.
        for chosen in (_on_grid(linework, meets & tall), meets, along & tall):
            stations = _beside_body(linework.uprights[chosen], body)
            if _FEWEST_STATIONS <= len(stations) <= _MOST_STATIONS:
                rulers.append(Ruler(float(y), distinct(stations, _SAME_STATION * reach)))
                break
    # A demihull's own centreline may be left out of the half-breadth plan.
    offset = (body.twin_offset or body.line_between) * ratio
    drawn = np.array([ruler.y for ruler in rulers])
    rulers += [
        Ruler(y, ruler.stations)
        for ruler in (rulers if offset else ())
        for y in (ruler.y - offset, ruler.y + offset)
        if np.abs(drawn - y).min() > _SAME_LINE * reach
    ]
    return rulers[:_MOST_RULERS]


def _on_grid(linework: Linework, chosen: Mask) -> Mask:
    """Leaves out the square ends of waterlines that lie between the ruled stations."""
    x, ruled = linework.uprights[:, 0], chosen & linework.ruled
    if ruled.sum() < _FEWEST_RULED:
        return chosen
    ends = linework.uprights[:, 1:]
    as_long = (
        np.abs(ends - np.median(ends[ruled], axis=0)).max(axis=1) < _SAME_END * linework.tolerance
    )
    return ruled | (chosen & (as_long | (x < x[ruled].min()) | (x > x[ruled].max())))


def _beside_body(uprights: Floats, body: BodyPlan) -> Floats:
    """The x of those lines that are not the body plan's own."""
    x, low, high = uprights.T
    keep = np.ones(len(x), bool)
    for view in body.views:
        off = np.abs(x - view.centreline) / view.half_breadth
        level = (low < view.baseline + view.height) & (high > view.baseline)
        within = (off < _IN_BODY) & level & (high - low < _BODY_LINE * view.height)
        if (
            (~within & (x < view.centreline)).sum()
            > _STATIONS_BESIDE
            < (~within & (x > view.centreline)).sum()
        ):
            within &= off > _OFF_RULER
        keep &= ~within
    return x[keep]


def views_of(
    linework: Linework, body: BodyPlan, rulers: list[Ruler], kind: Kind, ratio: float
) -> Iterator[LongView]:
    """The ways to read these rulers as the centreline of a plan or the baseline of a profile."""
    x0, _, x1, _ = linework.boxes.T
    free = _free_curves(linework, body, ratio)
    for ruler in rulers:
        first, last = ruler.stations[[0, -1]]
        overhang = _OVERHANG * (last - first)
        along = free & (x0 > first - overhang) & (x1 < last + overhang)
        if kind == "plan":
            found = [_plan(linework, body, ruler, along, sign, ratio) for sign in (1, -1)]
        else:
            found = [_profile(linework, body, ruler, along, ratio)]
        shortest = _SHORTEST_VIEW * body.half_breadth * ratio
        views = (_without_leaders(view, linework) for view in found if view)
        yield from (view for view in views if view.extent[1] - view.extent[0] > shortest)


def _without_leaders(view: LongView, linework: Linework) -> LongView:
    """Leaves out the straight lines that lie clear of the stations and of every curve."""
    x0, _, x1, _ = linework.boxes.T
    curved = [index for index in view.strokes if not linework.straight[index]]
    left = x0[curved].min(initial=view.ruler.stations[0]) - view.slack
    right = x1[curved].max(initial=view.ruler.stations[-1]) + view.slack
    kept = {i: points for i, points in view.strokes.items() if x1[i] > left and x0[i] < right}
    return replace(view, strokes=kept) if 0 < len(kept) < len(view.strokes) else view


def _free_curves(linework: Linework, body: BodyPlan, ratio: float) -> Mask:
    """The strokes that are large enough for a long view, and no part of the body plan."""
    x0, y0, x1, y1 = linework.boxes.T
    margin = _BODY_MARGIN * body.half_breadth
    smallest = _SMALLEST_CURVE * body.half_breadth * ratio
    free = linework.shaped & (np.maximum(x1 - x0, y1 - y0) > smallest)
    free[list(body.strokes)] = False
    for left, foot, right, head in (view.window for view in body.views):
        free &= (x0 < left - margin) | (x1 > right + margin) | (y1 < foot) | (y0 > head + margin)
    return free


def _plan(
    linework: Linework, body: BodyPlan, ruler: Ruler, along: Mask, sign: int, ratio: float
) -> LongView | None:
    reach, scale = body.half_breadth, np.array([1, sign / ratio])
    meets, limit = _MEETS * reach, _PLAN_LIMIT * reach
    low, high = np.sort((linework.core_boxes[:, 1::2] - ruler.y) * scale[1], axis=1).T
    is_centred = np.abs(low + high) < _CENTRED * high
    # A diagonal, plotted across the centreline, ends at the stem and may be chained to a waterline.
    is_chained = (np.abs(linework.extreme_ys - ruler.y) < _SAME_LINE * reach * ratio).any(axis=1)
    is_chained &= low > -_LONGEST_DIAGONAL * reach
    inside = along & (high > _OFF_RULER * reach) & (high < limit)
    inside &= is_centred | is_chained | (low > -meets)
    # A barge's waterlines reach the centreline only by their square ends.
    ends_on = np.abs(linework.tips[:, :, 1] - ruler.y).min(axis=1) < meets * ratio
    if not (inside & (ends_on | (low < meets + body.clearance))).any():
        return None
    strokes = {}
    for index in np.flatnonzero(inside).tolist():
        points = (linework.strokes[index] - [0, ruler.y]) * scale
        is_uneven = low[index] < -meets and abs(low[index] + high[index]) > _MIRRORED * reach
        strokes[index] = _own_side(points) if is_uneven else points
    return LongView("plan", ruler, sign, ratio, strokes, (0.0, limit), linework.uprights)


def _own_side(points: Floats) -> Floats:
    """The longest part of a curve on the positive side, from the centreline to the centreline."""
    if np.allclose(points[0], points[-1]):
        first = int(points[:, 1].argmin())
        points = np.vstack([points[first:-1], points[: first + 1]])
    parts = runs(np.maximum(points[:-1, 1], points[1:, 1]) > _ROUNDING * points[:, 1].max())
    return np.maximum(max((points[run] for run in parts), key=_length), [-np.inf, 0.0])


def _length(points: Floats) -> float:
    return float(np.ptp(points[:, 0]))


def _profile(
    linework: Linework, body: BodyPlan, ruler: Ruler, along: Mask, ratio: float
) -> LongView | None:
    reach, slack = body.half_breadth, _KEEL_SLACK * body.half_breadth
    limits = (min(0.0, body.keel) - slack, _PROFILE_LIMIT * body.height)
    low, high = ((linework.boxes[:, 1::2] - ruler.y) / ratio).T
    inside = along & (high > _OFF_RULER * reach) & (high < limits[1])
    # A dome between two stations hangs lower than any section.
    inside &= low > limits[0] - _MEETS * reach - _DEEPEST_DOME * body.deck
    if not (inside & (low < max(body.keel, 0.0) + slack)).any():
        return None
    strokes: dict[int, Floats] = {
        index: (linework.strokes[index] - [0, ruler.y]) * [1, 1 / ratio]
        for index in np.flatnonzero(inside).tolist()
    }
    return LongView("profile", ruler, 1, ratio, strokes, limits, linework.uprights)
