"""The body plan's baseline: the line that the sheet marks, or else the foot of its grid."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.sheet.body_plan.view import Baseline, BodyView, shaped_or_all
from hullgeo.formats.sheet.lines.level_marks import (
    LevelMark,
    named_base,
    named_design_waterline,
    zero_of_heights,
)
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.polylines import distinct, outermost
from hullgeo.geometry.arrays import Floats

# Shares of the half-breadth: two heights that are one, and a keel that rests on a line.
_SAME_LEVEL = 0.002
_TOUCHES = 0.01
# Shares of the body plan's height. A baseline lies no deeper than the first under the hull. A
# line that is named so may lie well above the keel, but figures that count from above the last
# count from the design waterline.
_MAX_UNDER = 0.6
_MAX_NAMED_OVER = 0.5
_MAX_COUNTED_OVER = 0.12
# The heel of a raked keel lies between two stations, so the sections miss it by this much.
_HEEL = 0.03
# With this share of the sections starting at one height, the keel is level.
_LEVEL_KEEL = 0.3
# In half-breadths: a ruled line is longer than the first, and a line under the keel that is longer
# than the second is the sheet's frame. A full section is wider than the third.
_SHORTEST_RULE = 0.9
_LONGEST_GRID_LINE = 4
_FULL = 0.9
# Of the half-breadth: amidships, the hull is seldom broader than this under its baseline.
_BROAD = 0.15
# In multiples of _TOUCHES: a line of the grid stops no further short of the side, and two lines of
# one grid end this near to each other.
_SHORT_OF_SIDE = 0.2
_SAME_END = 10
# A grid is judged, and two are laid on each other, by this many of the lowest lines.
_LOWEST_LINES = 3


def on_baseline(
    views: tuple[BodyView, ...], linework: Linework, given: tuple[float, ...] | None
) -> tuple[tuple[BodyView, ...], Baseline] | None:
    """The views with their heights measured from the sheet's baseline, and how that was found.

    A given baseline only moves the finished hull, as the other views still stand on the sheet's
    own. None where it lies far from these views.
    """
    rises = np.array([_rise(views[0], view, linework) for view in views])
    if given and len(given) == len(views) > 1:
        rises = np.array(given) - given[0]
    keel, lows, height = _keel(views, rises)
    if given and not -height < lows.min() - given[0] < height:
        return None
    marks = [
        replace(mark, y=mark.y - rise)
        for view, rise in zip(views, rises.tolist(), strict=True)
        for mark in marked_baselines(linework, _rules(view, linework), keel + rise, height)
        if mark.y - rise > lows.min() - _MAX_UNDER * height
    ]
    if marks:
        y, evidence, rival = _marked(views[0], marks, keel)
    else:
        y, evidence, rival = _unmarked(views[0], linework, keel, lows, height)
    found = Baseline(Clue(y, evidence), is_marked=bool(marks), rival=rival)
    moved = tuple(view.measured_from(y + rise) for view, rise in zip(views, rises, strict=True))
    design = named_design_waterline(linework.texts, _rules(views[0], linework))
    draft = next((mark.y - y for mark in design if keel < mark.y < keel + height), None)
    found = replace(found, given=given[0] if given else None, design_draft=draft)
    return (moved, found) if all(view.height > 0 for view in moved) else None


def _marked(view: BodyView, marks: list[LevelMark], keel: float) -> tuple[float, str, float | None]:
    """The likeliest mark, its evidence, and another height that the baseline could be.

    A word that stands a little too high names the first waterline, unless the figures agree.
    """
    counted = {mark.y for mark in marks if mark.word_y is None}
    agreed = {mark.y for mark in marks if mark.word_y is not None and mark.y in counted}
    sound = [mark for mark in marks if mark.y in agreed or not _is_in_body(view, mark.y)]
    mark = (sound or marks)[0]
    return mark.y, mark.evidence, None if sound else keel


def _is_in_body(view: BodyView, y: float) -> bool:
    """True for a height well above the fullest section's bottom, and not just over a bar keel."""
    fullest = max(shaped_or_all(view.pieces), key=lambda piece: piece.reach)
    under = np.array([y - view.baseline - _HEEL * view.height])
    return bool(outermost(fullest.points, under)[0] > _BROAD * view.half_breadth)


def marked_baselines(
    linework: Linework, rules: Floats, keel: float, height: float
) -> list[LevelMark]:
    """What the lettering beside these lines calls the baseline, surest first."""
    named = named_base(linework.texts, rules)
    counted = zero_of_heights(linework.texts, rules)
    marks = [mark for mark in named if mark.y < keel + _MAX_NAMED_OVER * height]
    if counted is None or counted.y >= keel + _MAX_COUNTED_OVER * height:
        return marks

    def is_mistaken(mark: LevelMark) -> bool:
        """A word among crowded lines may be taken for the next one's; the figures settle it."""
        apart, word_y = abs(mark.y - counted.y), mark.word_y or mark.y
        is_next = 0 < apart < _HEEL * height and counted.y in rules[:, 0]
        return is_next or abs(word_y - counted.y) < abs(word_y - mark.y)

    return sorted([*marks, counted], key=is_mistaken)


def _rules(view: BodyView, linework: Linework) -> Floats:
    """The level lines across a view, with those in line with them, such as the profile's."""
    own = _grid(view, linework)[:, 0]
    apart = np.abs(linework.levels[:, :1] - own).min(axis=1, initial=np.inf)
    is_long = np.diff(linework.levels[:, 1:])[:, 0] > _SHORTEST_RULE * view.half_breadth
    return linework.levels[is_long & (apart < 2 * linework.tolerance)]


def _grid(view: BodyView, linework: Linework) -> Floats:
    """Rows (y, x from, x to) of the lines that run from the centreline to the side, or further."""
    y, start, end = (linework.levels - [view.baseline, *[view.centreline] * 2]).T
    reach, near = view.half_breadth, _TOUCHES * view.half_breadth
    across = (
        (start < near) & (end > -near) & (np.maximum(-start, end) > reach - _SHORT_OF_SIDE * near)
    )
    within = (y > view.low - _MAX_UNDER * (view.height - view.low)) & (y < view.height)
    return linework.levels[across & within]


def _rise(first: BodyView, view: BodyView, linework: Linework) -> float:
    """How much higher on the sheet a view stands than the first: so that their grids coincide."""
    own, other = (_grid(each, linework)[:, 0] for each in (first, view))
    if not (len(own) and len(other)):
        is_in_line = abs(view.baseline - first.baseline) < _MAX_COUNTED_OVER * first.height
        return 0.0 if is_in_line else view.baseline - first.baseline
    near = _SAME_LEVEL * first.half_breadth
    rises = np.unique(np.sort(other)[:_LOWEST_LINES, None] - np.sort(own)[:_LOWEST_LINES])
    hits = [(np.abs(own[:, None] + rise - other).min(axis=1) < near).sum() for rise in rises]
    best = rises[np.array(hits) == max(hits)]
    if np.abs(best).min() < near:
        return 0.0
    return float(best[np.abs(best - (view.baseline - first.baseline)).argmin()])


def _keel(views: tuple[BodyView, ...], rises: Floats) -> tuple[float, Floats, float]:
    """In the first view's drawing y: the fullest section's keel and every keel; then the height."""
    lows, tops, reaches = np.array(
        [
            (piece.low + view.baseline - rise, piece.top + view.baseline - rise, piece.reach)
            for view, rise in zip(views, rises, strict=True)
            for piece in shaped_or_all(view.pieces)
        ]
    ).T
    keel = float(lows[reaches > _FULL * reaches.max()].min())
    return keel, lows, float(tops.max() - lows.min())


def _unmarked(
    view: BodyView, linework: Linework, keel: float, lows: Floats, height: float
) -> tuple[float, str, float | None]:
    """The likeliest baseline, the evidence, and another height that it could be."""
    reach, lowest = view.half_breadth, float(lows.min())
    same, touches = _SAME_LEVEL * reach, _TOUCHES * reach
    levels = distinct(_grid_below_keel(view, linework, lowest), same)
    is_level = (np.abs(lows - keel) < same).mean() >= _LEVEL_KEEL
    if len(levels) and keel + touches < levels[0] < keel + _MAX_COUNTED_OVER * height:
        # A bar keel, or the heel of a raked one, may hang under the moulded baseline.
        return float(levels[0]), "the lowest line of the body plan's grid", lowest
    if not len(levels) or levels[0] > keel + touches:
        rival = None if is_level and lowest > keel - touches else lows[np.abs(lows - keel).argmax()]
        return keel, "the keel of the fullest section", rival if rival != keel else None
    foot, evidence = float(levels[0]), "the lowest line of the body plan's grid"
    if foot > keel - touches:
        return foot, evidence, None
    on_keel = np.flatnonzero(np.abs(levels - keel) < same)
    if is_level and len(on_keel):
        index = int(on_keel[0])
        # A flat bottom is a long level line too, and need be no part of an even grid.
        others = np.delete(levels, index)
        is_regular = _is_even(levels, index + 1, same) or _is_even(others, _LOWEST_LINES, same)
        if not is_regular or lowest < keel - touches:
            return float(levels[index]), "the line along the level keel", foot
        return foot, evidence, keel
    return foot, evidence, None if abs(lowest - foot) < _HEEL * height and not is_level else keel


def _is_even(levels: Floats, count: int, same: float) -> bool:
    """True where the lowest lines are this many equal steps apart."""
    steps = np.diff(levels)[:count]
    return len(steps) == count and bool(np.ptp(steps) < 2 * same)


def _grid_below_keel(view: BodyView, linework: Linework, lowest: float) -> Floats:
    """The heights of the grid, without the frames and dimension lines that pass under it."""
    y, start, end = _grid(view, linework).T
    near = _TOUCHES * view.half_breadth
    x, foot, head = linework.uprights.T
    stands = (np.abs(x - view.centreline) < near) & (head > lowest)
    is_reached = y > foot[stands].min(initial=lowest) - near
    inside = y > lowest - near
    ends = np.column_stack([start, end])
    is_as_long = (np.abs(ends[:, None] - ends[inside]).min(axis=2) < _SAME_END * near).any(axis=1)
    is_short = end - start < _LONGEST_GRID_LINE * view.half_breadth
    return y[inside | (is_reached & (is_as_long | is_short | (not inside.any())))]
