"""Gathers the curves that rise from one centreline into nests, and a nest into a view."""

from collections.abc import Iterator

import numpy as np

from hullgeo.formats.reuse import reused
from hullgeo.formats.sheet.body_plan.pieces import Piece, rising_parts, without_deck_lines
from hullgeo.formats.sheet.body_plan.view import SAME, BodyView, shaped_or_all
from hullgeo.formats.sheet.inputs import SheetHints, Window
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.polylines import distances, distinct
from hullgeo.geometry.arrays import Floats

# Of the half-breadth: an end nearer than this to the centreline or the baseline lies on it.
_ON = 0.03
# More curves than this in one view are hatching.
_MOST_PIECES = 1500
# The half-breadth of a body plan over its height.
_FLATTEST = 12
# Of its height: this much of a centreline is drawn, even in dashes.
RULED = 0.6
# The slope at which a bilge leaves the flat of bottom.
_TANGENT = 0.15
# This many straight lines from one point are a fan of heeled waterlines, or diagonals.
_FAN = 4
# Of the longest ray's height: the spread of a fan's ends.
_FAN_SPREAD = 0.3
# In tolerances of the sheet: the smallest curve, and the smallest body plan.
_SMALLEST_CURVE = 100
_SMALLEST_VIEW = 1000
# Of a given window: how far a section may stick out.
_OUTSIDE_WINDOW = 0.05
# In radians: the turn of two sections that were chained at the keel.
_KEEL_TURN = 0.25
# A leap in size that separates a nest from a frame, and the largest curve over the usual one.
_SIZE_LEAP = 1.7
_SIZE_SPREAD = 4
# In sizes of the nest: the lowest, narrowest and widest stroke that is looked at; how far under
# the nest a section may start, and how far over it a forecastle may end.
_LOWEST_STROKE = 0.02
_NARROWEST_STROKE = 0.002
_WIDEST_STROKE = 6
_UNDER_NEST = 1.5
_OVER_NEST = 0.6
_NARROWEST_SECTION = 0.003
# In half-breadths found so far: how far a pair chained along the keel, the grid's frame, and the
# next section may reach.
_CHAINED_REACH = 1.35
_FRAME_REACH = 1.1
_NEXT_REACH = 1.7
_STRAY_REACH = 1.05
# The room that a narrow section gives the next, over its height; and the breadth of a full one.
_ROOM_OF_HEIGHT = 0.4
_FULL = 0.9
# In tolerances of the sheet: curves that share a centreline or a keel meet within this.
_SHARED = 5
# Of a curve's size: a hand-drawn one ends this near to the centreline. Of a nest's size: the least
# slack, and how far under the nest a curve may end, as the heel of a skeg does.
_NEAR_ROOT = 0.01
_LEAST_SLACK = 2e-4
_HEEL_UNDER_NEST = 0.1
# Fewer curves are no nest.
_FEWEST_IN_NEST = 3
# Quantiles that pass over the end sections: of the curves' sizes, and of their keels.
_USUAL_SIZE = 0.6
_USUAL_KEEL = 0.3
# A raised flat of bottom is met this many times more closely than _ON, in the lowest of this many
# layers. Any other floor is met within this fraction of _ON.
_RAISED_CLOSER = 10
_FLOOR_LAYERS = 3
_ON_FLOOR = 0.3


def _without_fans(pieces: list[Piece]) -> list[Piece]:
    """Leaves out straight lines that radiate from one point, and end at different heights."""
    rays = [piece for piece in pieces if piece.is_straight]
    feet = np.reshape([ray.points[0] for ray in rays], (-1, 2))
    tops = np.array([ray.top for ray in rays])
    fanned = set()
    for ray, foot in zip(rays, feet, strict=True):
        mates = np.abs(feet - foot).max(axis=1) < _ON * _size(ray)
        if mates.sum() >= _FAN and np.ptp(tops[mates]) > _FAN_SPREAD * (
            tops[mates].max() - foot[1]
        ):
            fanned.add(ray)
    return [piece for piece in pieces if piece not in fanned]


def centrelines(linework: Linework) -> Floats:
    """Upright lines, longest first, then places where curves end or are mirrored."""
    uprights, slack = linework.uprights, _SHARED * linework.tolerance
    boxes = linework.boxes
    large = np.flatnonzero(boxes[:, 3] - boxes[:, 1] > _SMALLEST_VIEW * linework.tolerance)
    ends = [linework.strokes[i][[0, -1], 0] for i in large if linework.shaped[i]]
    marks = np.sort(np.concatenate([*ends, (boxes[large, 0] + boxes[large, 2]) / 2]))
    shared = marks[2:][marks[2:] - marks[:-2] < slack]
    ruled = uprights[np.argsort(uprights[:, 1] - uprights[:, 2]), 0]
    places = np.concatenate([ruled, distinct(shared, slack)])
    first = np.unique(np.round(places / slack), return_index=True)[1]
    return places[np.sort(first)]


def _inside(piece: Piece, window: Window | None) -> bool:
    if window is None:
        return True
    margin = _OUTSIDE_WINDOW * max(window[2] - window[0], window[3] - window[1])
    low, high = piece.drawn.min(axis=0), piece.drawn.max(axis=0)
    return bool((low >= np.array(window[:2]) - margin).all()) and bool(
        (high <= np.array(window[2:]) + margin).all()
    )


def rooted_on(linework: Linework, centreline: float, window: Window | None) -> list[Piece]:
    """The curves that start on this centreline, and do not merely cross it."""
    x0, y0, x1, y1 = linework.boxes.T
    slack = _NEAR_ROOT * np.minimum(x1 - x0, y1 - y0) + linework.tolerance
    large = np.minimum(x1 - x0, y1 - y0) > _SMALLEST_CURVE * linework.tolerance
    # A straight line that runs on across the centreline is a diagonal or a heeled waterline.
    large &= ~linework.straight | (np.minimum(centreline - x0, x1 - centreline) <= slack)
    large &= (x0 - slack <= centreline) & (centreline <= x1 + slack)
    large &= x1 - x0 < 2 * _FLATTEST * (y1 - y0)
    is_rooted = np.abs(x0 + x1 - 2 * centreline) <= slack
    is_rooted |= np.abs(linework.tips[:, :, 0] - centreline).min(axis=1) <= slack
    corners = linework.strokes_at(centreline)
    pieces: list[Piece] = []
    for index in np.flatnonzero(large & (is_rooted | corners)):
        points = linework.strokes[index]
        if not (is_rooted[index] or _turns_on(points, np.abs(points[:, 0] - centreline), linework)):
            continue
        pieces += [
            piece
            for piece in rising_parts(points, int(index), centreline, 2 * linework.tolerance)
            if piece.points[0, 0] <= slack[index] and _inside(piece, window)
        ]
    return _without_fans(pieces[:_MOST_PIECES])


def _turns_on(points: Floats, off: Floats, linework: Linework) -> bool:
    """True where a section was chained to another curve at the keel: a low point or a corner."""
    at = np.flatnonzero(off[1:-1] <= 2 * linework.tolerance) + 1
    before, after = points[at] - points[at - 1], points[at + 1] - points[at]
    lowest = np.maximum(before[:, 1], -after[:, 1]) <= linework.tolerance
    turn = np.angle((after @ [1, 1j]) / (before @ [1, 1j]))
    return bool((lowest | (np.abs(turn) > _KEEL_TURN)).any())


def nests_of(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """Groups that overlap in height, with and without what is far larger than the rest.

    The sheet's frame and the buttocks of a profile may be symmetric about the same line.
    """
    pieces = sorted(shaped_or_all(pieces), key=_size)
    sizes = np.array([_size(piece) for piece in pieces])
    leaps = np.flatnonzero(sizes[1:] > _SIZE_LEAP * sizes[:-1]) + 1
    seen = set()
    for count in (*leaps[leaps >= _FEWEST_IN_NEST][-2:], len(pieces)):
        groups: list[list[Piece]] = []
        for piece in sorted(pieces[:count], key=lambda piece: piece.low):
            if groups and piece.low < max(other.top for other in groups[-1]):
                groups[-1].append(piece)
            else:
                groups.append([piece])
        even = [
            g
            for g in groups
            if max(map(_size, g)) < _SIZE_SPREAD * np.quantile([*map(_size, g)], _USUAL_SIZE)
        ]
        yield from (group for group in even if frozenset(group) not in seen)
        seen |= set(map(frozenset, groups))


def _size(piece: Piece) -> float:
    return max(piece.reach, piece.top - piece.low)


def view_of(
    linework: Linework,
    centreline: float,
    nest: list[Piece],
    window: Window | None,
    hints: SheetHints,
) -> BodyView | None:
    """The nest with every other section in and round it."""
    reach, top = max(p.reach for p in shaped_or_all(nest)), max(piece.top for piece in nest)
    low = min(piece.low for piece in nest)
    size = max(reach, top - low)
    if reach > _FLATTEST * (top - low) or size < _SMALLEST_VIEW * linework.tolerance:
        return None
    slack = max(2 * linework.tolerance, _LEAST_SLACK * size)
    found = [
        piece
        for piece in _parts_near(linework, centreline, nest, size, slack)
        if _inside(piece, window)
        and low - _UNDER_NEST * size < piece.low < top < piece.top + 2 * size
        and low - _HEEL_UNDER_NEST * size < piece.top < top + _OVER_NEST * size
        and piece.reach > _NARROWEST_SECTION * size
    ]
    crossers = _crossers(linework, centreline, nest, found, slack)
    found = _without_fans([piece for piece in found if piece not in crossers])
    crossers = [piece for piece in crossers if piece.reach < _FRAME_REACH * reach]
    floors = _floors(linework, centreline, size, [piece.low for piece in nest])
    floors = np.append(floors, _raised_floors(linework, centreline, found, low, top))
    pieces, strays = _grown(
        _not_ignored(without_deck_lines(found), hints, size), reach, floors, low
    )
    if len(pieces) < 2:
        return None
    x, foot, head = linework.uprights.T
    drawn = (np.minimum(head, top) - np.maximum(foot, low))[
        np.abs(x - centreline) < _SHARED * slack
    ]
    # A station's line in a view above or below may be in line with it.
    is_ruled = bool(drawn.clip(0).sum() > RULED * (top - low))
    others = (*strays, *crossers)
    view = BodyView(float(centreline), 0.0, tuple(pieces), others, linework.blur, is_ruled)
    # Until the baseline is decided, heights are measured from the keel of the fullest section.
    full = [p.low for p in shaped_or_all(pieces) if p.reach > _FULL * view.half_breadth]
    view = view.measured_from(min(full))
    return view if view.height > 0 else None


def _parts_near(
    linework: Linework, centreline: float, nest: list[Piece], size: float, slack: float
) -> list[Piece]:
    low, top = min(piece.low for piece in nest), max(piece.top for piece in nest)
    x0, y0, x1, y1 = linework.boxes.T
    near = (x1 > centreline - 2 * size) & (x0 < centreline + 2 * size) & (y0 < top) & (y1 > low)
    near &= (
        (y1 - y0 > _LOWEST_STROKE * size)
        & (x1 - x0 > _NARROWEST_STROKE * size)
        & (x1 - x0 < _WIDEST_STROKE * size)
    )
    indices = np.union1d(np.flatnonzero(near)[:_MOST_PIECES], [p.stroke for p in nest])
    return reused(
        ("parts", linework, indices.tobytes(), centreline, slack),
        lambda: [
            piece
            for index in indices
            for piece in rising_parts(linework.strokes[index], int(index), centreline, slack)
        ],
    )


def _crossers(
    linework: Linework, centreline: float, nest: list[Piece], found: list[Piece], slack: float
) -> list[Piece]:
    """The curves that run on across the centreline, and not as their own mirror image."""
    reach, low = max(p.reach for p in shaped_or_all(nest)), min(piece.low for piece in nest)
    x0, _, x1, _ = linework.boxes.T
    across = np.minimum(centreline - x0, x1 - centreline) > 2 * _ON * np.minimum(reach, x1 - x0)
    across[[piece.stroke for piece in nest]] = False
    across &= linework.shaped
    crossers = [piece for piece in found if across[piece.stroke] and piece.points[0, 0] == 0]
    # Two sections that were chained along a level keel cross it too, but end within the nest.
    within = np.maximum(centreline - x0, x1 - centreline) < _CHAINED_REACH * reach
    return [
        p for p in crossers if not within[p.stroke] or abs(p.points[0, 1] - low) > _SHARED * slack
    ]


def _not_ignored(pieces: list[Piece], hints: SheetHints, size: float) -> list[Piece]:
    if not (hints.ignore and pieces):
        return pieces
    apart = np.array([distances(np.array(hints.ignore), piece.drawn) for piece in pieces])
    picked = (apart <= apart.min(axis=0) + SAME * size) & (apart < _ON * size)
    return [piece for piece, out in zip(pieces, picked.any(axis=1), strict=True) if not out]


def _floors(linework: Linework, centreline: float, size: float, lows: list[float]) -> Floats:
    """The heights at which a flat of bottom could lie: at or under the nest's lower keels."""
    y, start, end = linework.levels.T
    keel = np.quantile(lows, _USUAL_KEEL, method="nearest")
    meets = (start < centreline + _ON * size) & (end > centreline - _ON * size)
    return np.append(
        y[meets & (y < keel + _ON * size) & (y > keel - _UNDER_NEST * size)], [keel, min(lows)]
    )


def _raised_floors(
    linework: Linework, centreline: float, found: list[Piece], low: float, top: float
) -> Floats:
    """Level lines that several curves leave at a tangent: a flat of bottom over a dome or skeg."""
    y, start, end = linework.levels.T
    near = _ON * (top - low) / _RAISED_CLOSER
    y = y[
        (start < centreline + near)
        & (end > centreline - near)
        & (y < low + (top - low) / _FLOOR_LAYERS)
    ]
    steps = [(piece.points[0, 1], *(piece.points[1] - piece.points[0])) for piece in found]
    feet = np.array([z for z, run, rise in steps if abs(rise) < _TANGENT * run])
    return y[(np.abs(y[:, None] - feet) < near).sum(axis=1) >= 2]


def _grown(
    found: list[Piece], reach: float, floors: Floats, low: float
) -> tuple[list[Piece], list[Piece]]:
    """The sections and the strays among these, taken from the centreline outward."""
    pieces: list[Piece] = []
    strays = []
    for piece in sorted(found, key=lambda piece: piece.reach):
        foot_y, foot_z = piece.points[0]
        # A fine bow's first sections are far narrower than they are tall.
        room = reach if piece.boxy else max(reach, _ROOM_OF_HEIGHT * (piece.top - piece.low))
        if (
            piece.reach > (_FRAME_REACH if piece.boxy else _NEXT_REACH) * room
            or foot_y > _FRAME_REACH * room
        ):
            continue
        # A leader line may start on the bottom by chance, and must not widen the view.
        is_leader = foot_y > _ON * reach and piece.reach > _FRAME_REACH * reach
        if piece.is_straight and (foot_y > reach or is_leader):
            continue
        on_floor = np.abs(floors - foot_z).min() < _ON_FLOOR * _ON * reach
        if on_floor or (foot_y <= _ON * reach and piece.top > low):
            pieces.append(piece)
            reach = reach if piece.boxy else max(reach, piece.reach)
        else:
            strays.append(piece)
    return pieces, [piece for piece in strays if piece.reach < _STRAY_REACH * reach]
