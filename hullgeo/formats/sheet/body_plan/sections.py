"""The body plan as two nests of distinct sections, each ordered from its end to midship."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.formats.sheet.body_plan.pieces import Piece
from hullgeo.formats.sheet.body_plan.view import SAME, Baseline, BodyView, shaped_or_all
from hullgeo.formats.sheet.lines.linework import Lettering, Linework
from hullgeo.formats.sheet.polylines import distances, distinct, outermost
from hullgeo.geometry.arrays import Floats

# Towards a post the end section is narrower than these shares of the widest and of the next.
_POST_OF_WIDEST = 0.7
_POST_OF_NEXT = 0.93
# Of the body plan's height: a curve that ends under the first is not at a deck. The fullest
# section gives the deck if it reaches the second share of the lowest other top.
_LOWEST_DECK = 0.5
_DECK_DIP = 0.88
# Of the half-breadth: the flat of side, and a curve that all but reaches it.
_SIDE = 0.995
_NEAR_SIDE = 0.98
# Of the depth: a section that starts above this is an overhang, and is compared whole.
_OVERHANG = 0.8
# Of half-breadth × depth: two sections whose areas differ by more are not the same.
_SAME_AREA = 0.003
# Of the usual height: a curve that ends lower is a fragment.
_FRAGMENT = 0.55
# Of its height: a section branches from another under the first, and rises past the second.
_BRANCH_FOOT = 0.35
_BRANCH_TOP = 0.7
# Of the half-breadth: the length of a line of the grid, how far it must run to be no flat bottom,
# and how near to the keel or the baseline it is no waterline.
_GRID_SPAN = 0.9
_TO_THE_SIDE = 0.998
_ON_KEEL = 0.004
# Of the depth: a curve that starts this near to the lowest keel is of full depth.
_ON_BOTTOM = 0.005
# Of the fullest section's height: a centreline this far above the keels lies between two hulls.
_TUNNEL = 0.25
# Of a height: just under it, where a level deck's edge still has a breadth.
_JUST_UNDER = 0.999
# The weight of a curve's area above the deck, which only settles ties.
_ABOVE_DECK = 1e-6
# Of the length: stations that mirror each other.
_MIRRORED = 1e-3
# Of the depth: two sections are compared between these heights, clear of keel and sheer.
_LOWEST_OFFSET = 0.02
_HIGHEST_OFFSET = 0.9
_OFFSETS = 45
# In multiples of SAME: bulbs and overhangs that are one curve, the foot of a branch on its parent,
# and lines of the grid that are one.
_SAME_WHOLE = 5
_ON_PARENT = 10
_SAME_LINE = 3
# In steps of a plotter's grid: two prints of one curve differ by this.
_BLURRED = 1.5
# Of its radius: a circle is this round.
_ROUND = 0.02
# A loop is no taller than this many times the piece that was cut from it.
_WHOLE_RING = 1.1
# A buttock is ruled over this fraction of the height, and this many half-breadths off the
# centreline.
_BUTTOCK_SPAN = 0.5
_OFF_CENTRELINE = 0.01


@dataclass(frozen=True, eq=False)
class Section:
    """One distinct curve of the body plan.

    drawn: every piece that shows it. copies: how often it is drawn on one side.
    half: 0 for the left side or the first view, 1 for the other.
    spare: a frame line or a stray, which counts only where another view confirms it.
    """

    drawn: tuple[Piece, ...]
    half: int
    copies: int = 1
    spare: bool = False

    @property
    def piece(self) -> Piece:
        return self.drawn[0]


@dataclass(frozen=True)
class Placed:
    """A station: its place along the ship, and its curves, of which the first is the main one."""

    at: float
    sections: tuple[Section, ...]

    @property
    def piece(self) -> Piece:
        return self.sections[0].piece


def narrows(inward: tuple[Placed, ...]) -> bool:
    """True where the sections, listed from one end, draw in as they do towards a post."""
    reach = [station.piece.reach for station in inward]
    return reach[0] < max(_POST_OF_WIDEST * max(reach), _POST_OF_NEXT * reach[:2][-1])


@dataclass(frozen=True, eq=False)
class BodyPlan:
    """waterlines and buttocks: the heights and half-breadths of the grid, in drawing units.

    twin_offset: for a catamaran, the distance from these sections' centre to the ship's.
    line_between: that distance, where the sheet has two views with a centreline between them.
    is_separated: the aft and fore bodies were drawn over each other, and told apart by shape.
    """

    views: tuple[BodyView, ...]
    sections: tuple[Section, ...]
    waterlines: Floats
    buttocks: Floats
    baseline: Baseline
    twin_offset: float = 0.0
    line_between: float = 0.0
    is_separated: bool = False

    @cached_property
    def breadths(self) -> list[float]:
        """What the ship's beam may be measured to: the widest point first, then lower down."""
        pieces = [s.piece for s in self.sections if not s.spare]
        fullest = max(self.sections, key=lambda s: self.areas[s] * (not s.spare)).piece
        heights = np.array([_JUST_UNDER * self.deck, self.baseline.design_draft or self.deck / 2])
        lower = np.fmax.reduce([self.half_breadths(piece, heights) for piece in pieces])
        lower = lower[: 1 + bool(self.baseline.design_draft)]
        halves = [self.half_breadth, fullest.reach, *lower[lower > 0].tolist()]
        return [2 * (half + self.twin_offset) for half in halves]

    @cached_property
    def breadth_afloat(self) -> float:
        """The breadth halfway from keel to deck, under which no design waterline lies."""
        return float(self.breadths_at(np.array([(self.keel + self.deck) / 2]))[0])

    def breadths_at(self, heights: Floats) -> Floats:
        halves = [self.half_breadths(s.piece, heights) for s in self.sections if not s.spare]
        return 2 * (np.fmax.reduce(halves) + self.twin_offset)

    @cached_property
    def keel(self) -> float:
        """The height of the lowest point."""
        return min(section.piece.low for section in self.sections if not section.spare)

    @cached_property
    def half_breadth(self) -> float:
        branching = (section.piece.reach for section in self.sections if not section.spare)
        return max([*(view.half_breadth for view in self.views), *branching])

    @cached_property
    def height(self) -> float:
        return max(view.height for view in self.views)

    @cached_property
    def deck(self) -> float:
        """About the least height of the deck edge."""
        pieces = [s.piece for s in self.sections if not (s.spare or s.piece.lobe)]
        free = [p.top for p in pieces if not self.on_side(p) and p.top > _LOWEST_DECK * self.height]
        sided = [piece.top for piece in pieces if self.on_side(piece)]
        lowest = min(free or [max(sided, default=self.height)])
        fullest = max(pieces, key=lambda piece: piece.area(0.5 * lowest), default=None)
        return min(lowest, fullest.top) if fullest and fullest.top > _DECK_DIP * lowest else lowest

    @cached_property
    def tunnel(self) -> float:
        """For twin hulls drawn with their cross-deck: the half-breadth of a keel. Otherwise 0."""
        open_ = [s for s in self.sections if not (s.spare or s.piece.lobe)]
        if not open_:
            return 0.0
        piece = max(open_, key=self.areas.__getitem__).piece
        is_deep = piece.points[0, 1] - piece.low > _TUNNEL * (piece.top - piece.low)
        return float(piece.points[piece.points[:, 1].argmin(), 0]) if is_deep else 0.0

    @cached_property
    def clearance(self) -> float:
        """How far off the centreline the waterlines may stay: a barge's end square to it."""
        flats = (s.piece.flat for s in self.sections if not (s.spare or s.piece.lobe))
        return self.tunnel or min(flats, default=0.0)

    @cached_property
    def rounded_bilges(self) -> list[Section]:
        """The curves of full breadth and depth that are not square."""
        lowest = self.keel + _ON_BOTTOM * self.deck
        wide = (s for s in self.sections if self.on_side(s.piece) and not s.piece.boxy)
        return [section for section in wide if section.piece.low <= lowest]

    @cached_property
    def strokes(self) -> set[int]:
        return {p.stroke for s in self.sections if not s.spare for p in s.drawn}

    def covers(self, text: Lettering) -> bool:
        windows = (view.window for view in self.views)
        return any(x0 <= text.x <= x1 and y0 <= text.y <= y1 for x0, y0, x1, y1 in windows)

    def on_side(self, piece: Piece) -> bool:
        """True for a curve that ends on the flat of side, and so may stop short of the deck."""
        return bool(piece.points[-1, 0] >= _SIDE * self.half_breadth)

    def up_to(self, piece: Piece, deck: float) -> Floats:
        """The curve, carried up the flat of side to this height."""
        if self.on_side(piece) and piece.points[-1, 1] < deck:
            return np.vstack([piece.points, [piece.points[-1, 0], deck]])
        return piece.points

    def half_breadths(self, piece: Piece, heights: Floats) -> Floats:
        return outermost(self.up_to(piece, self.deck), heights)

    @cached_property
    def areas(self) -> dict[Section, float]:
        """Each curve's area under the deck; what lies above it only tells small curves apart."""
        whole = {s: replace(s.piece, points=self.up_to(s.piece, self.deck)) for s in self.sections}
        return {s: p.area(self.deck) + _ABOVE_DECK * p.area(p.top) for s, p in whole.items()}

    def nest(self, half: int) -> list[Section]:
        """The open curves of one half, smallest first."""
        found = [s for s in self.sections if s.half == half and not (s.spare or s.piece.lobe)]
        return sorted(found, key=self.areas.__getitem__)

    def lobes(self, half: int) -> list[Section]:
        """The bulbs and bosses of one half, largest first."""
        found = [s for s in self.sections if s.half == half and s.piece.lobe and not s.spare]
        found = [s for i, s in enumerate(found) if not any(self.alike(s, o) for o in found[:i])]
        return sorted(found, key=lambda section: -section.piece.area(section.piece.top))

    def runs(self, placed: tuple[Placed, ...]) -> list[list[Placed]]:
        """The stations, with those of the parallel middle body together."""
        runs: list[list[Placed]] = []
        for station in placed:
            if runs and self.alike(runs[-1][0].sections[0], station.sections[0]):
                runs[-1].append(station)
            else:
                runs.append([station])
        return runs

    def is_double_ended(self, placed: tuple[Placed, ...]) -> bool:
        """True for a hull that is the same from either end, so that her bow may be either."""
        span = placed[-1].at - placed[0].at
        return all(
            abs(one.at + other.at - placed[0].at - placed[-1].at) < _MIRRORED * span
            and self.alike(one.sections[0], other.sections[0])
            for one, other in zip(placed, placed[::-1], strict=True)
        )

    def _offsets(self, piece: Piece) -> Floats:
        if piece not in self._tables:
            heights = self.keel + (self.deck - self.keel) * np.linspace(
                _LOWEST_OFFSET, _HIGHEST_OFFSET, _OFFSETS
            )
            self._tables[piece] = np.nan_to_num(self.half_breadths(piece, heights))
        return self._tables[piece]

    @cached_property
    def _tables(self) -> dict[Piece, Floats]:
        return {}

    def alike(self, one: Section, other: Section) -> bool:
        """True for two curves of the parallel middle body, whatever the sheer does to them."""
        if one.piece.lobe or other.piece.lobe:
            return one.piece.twin_of(other.piece, _SAME_WHOLE * SAME * self.half_breadth)
        if max(one.piece.foot, other.piece.foot) > _OVERHANG * self.deck:
            return one.piece.twin_of(other.piece, _SAME_WHOLE * SAME * self.half_breadth)
        if abs(self.areas[one] - self.areas[other]) > _SAME_AREA * self.half_breadth * self.deck:
            return False
        first, second = self._offsets(one.piece), self._offsets(other.piece)
        # A skeg or a bar keel has little area, but makes another section.
        is_as_deep = np.abs(np.argmax(first > 0) - np.argmax(second > 0)) < 2
        return bool(is_as_deep and np.abs(first - second).mean() < 2 * SAME * self.half_breadth)


def body_of(views: tuple[BodyView, ...], linework: Linework, baseline: Baseline) -> BodyPlan:
    tolerance = max(SAME * max(view.half_breadth for view in views), _BLURRED * linework.blur)
    sections: list[Section] = []
    for half in (0, 1):
        view = views[half % len(views)]
        sides = (-1, 1) if len(views) == 2 else (2 * half - 1,)
        sound, spare = _sound_and_spare(view, sides, linework)
        for stray in (piece for piece in view.strays if piece.side in sides):
            rooted = _rooted_on(stray, sound, _ON_PARENT * tolerance)
            (spare if rooted is stray else sound).append(rooted)
        slacks = tolerance, view.mirror_slack
        sections += _distinct(sound, half, *slacks)
        sections += [replace(s, spare=True) for s in _distinct(spare, half, *slacks)]
    return BodyPlan(views, tuple(sections), *_grid(views, linework), baseline)


def _sound_and_spare(
    view: BodyView, sides: tuple[int, ...], linework: Linework
) -> tuple[list[Piece], list[Piece]]:
    sound = [p for p in shaped_or_all(view.pieces) if p.side in sides]
    # A curve that stops low down and short of the side is a fragment, or no section at all.
    usual = np.median([piece.top for piece in view.pieces])
    wide = _NEAR_SIDE * view.half_breadth
    whole = [p for p in sound if p.lobe or p.top > _FRAGMENT * usual or p.points[-1, 0] > wide]
    whole = [p for p in whole if view.mirrored or not _is_disc(p, linework)]
    heels = [p for p in sound if not (p in whole or p.lobe) and _is_ring(p, linework)]
    spare = [p for p in view.pieces if p.side in sides and p not in (*whole, *heels)]
    return whole + [replace(p, points=np.vstack([p.points, [0, p.top]])) for p in heels], spare


def _is_disc(piece: Piece, linework: Linework) -> bool:
    """True for a half of a whole circle. Across both bodies it is the propeller's, and no bulb."""
    if not piece.lobe:
        return False
    corners = linework.boxes[piece.stroke].reshape(2, 2)
    radii = np.hypot(*(linework.strokes[piece.stroke] - corners.mean(axis=0)).T)
    return bool(np.abs(radii / piece.reach - 1).max() < _ROUND)


def _is_ring(piece: Piece, linework: Linework) -> bool:
    """True for a flat-topped loop on the centreline, such as the heel of a skeg."""
    stroke = linework.strokes[piece.stroke]
    is_closed = np.abs(stroke[0] - stroke[-1]).max() <= 2 * linework.tolerance + linework.blur
    is_whole = np.ptp(stroke[:, 1]) < _WHOLE_RING * (piece.top - piece.low)
    return bool(is_closed and is_whole and piece.points[0, 0] == 0)


def _rooted_on(stray: Piece, others: list[Piece], tolerance: float) -> Piece:
    """A curve that branches from another, completed along that one down to the keel."""
    foot = stray.points[:1]
    if stray.boxy:
        return stray
    for other in others:
        if stray.lobe or other.lobe or distances(foot, other.points)[0] > tolerance:
            continue
        below = other.points[: np.hypot(*(other.points - foot).T).argmin()]
        if foot[0, 1] < _BRANCH_FOOT * other.top and stray.top > _BRANCH_TOP * other.top:
            return replace(stray, points=np.vstack([below, stray.points]))
    return stray


def _distinct(
    pieces: list[Piece], half: int, tolerance: float, mirror_slack: float
) -> list[Section]:
    def are_images(one: list[Piece], other: list[Piece]) -> bool:
        """The two sides of a section need not be exactly alike."""
        is_opposite = {piece.side for piece in one}.isdisjoint(piece.side for piece in other)
        return is_opposite and one[0].twin_of(other[0], mirror_slack)

    copies = _merged([[p] for p in pieces], lambda one, other: one[0].twin_of(other[0], tolerance))
    groups = _merged(copies, are_images)
    return [
        Section(tuple(group), half, max(sum(p.side == side for p in group) for side in (-1, 1)))
        for group in groups
    ]


def _merged(
    groups: list[list[Piece]], match: Callable[[list[Piece], list[Piece]], bool]
) -> list[list[Piece]]:
    """Each group added to the first one before it that matches."""
    merged: list[list[Piece]] = []
    for group in groups:
        if earlier := next((other for other in merged if match(group, other)), None):
            earlier += group
        else:
            merged.append(group)
    return merged


def _grid(views: tuple[BodyView, ...], linework: Linework) -> tuple[Floats, Floats]:
    """The level and upright lines that cross the body plan."""
    heights, offsets = [], []
    for view in views:
        reach, top = view.half_breadth, view.height
        z, start, end = (linework.levels - [view.baseline, *[view.centreline] * 2]).T
        # The flat bottom of a raised section is level too, but stops short of the side.
        lows = np.array([piece.low for piece in view.pieces])
        is_bottom = np.abs(z[:, None] - lows).min(axis=1) < SAME * reach
        spans = np.minimum(end, reach) - np.maximum(start, -reach) > _GRID_SPAN * reach
        spans &= ~is_bottom | (np.maximum(-start, end) > _TO_THE_SIDE * reach)
        wet = (z > view.low + _ON_KEEL * reach) & (np.abs(z) > _ON_KEEL * reach)
        heights.append(z[spans & wet & (z < _JUST_UNDER * top)])
        y, start, end = (linework.uprights - [view.centreline, *[view.baseline] * 2]).T
        spans = np.minimum(end, top) - np.maximum(start, 0) > _BUTTOCK_SPAN * top
        offsets.append(
            np.abs(y[spans & (np.abs(y) > _OFF_CENTRELINE * reach) & (np.abs(y) < _SIDE * reach)])
        )
    tolerance = _SAME_LINE * SAME * views[0].half_breadth
    return distinct(np.concatenate(heights), tolerance), distinct(
        np.concatenate(offsets), tolerance
    )
