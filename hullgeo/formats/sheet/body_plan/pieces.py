"""What makes a stroke a section: it starts on the keel or the flat of bottom, and rises."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.formats.sheet.polylines import (
    along,
    distances,
    is_straight,
    outermost,
    run_of,
    runs,
    square_segments,
)
from hullgeo.geometry.arrays import Floats

# The least slope of the upper part of a section; deck lines and waterlines run flatter.
_TOPSIDE_SLOPE = 0.15
# Of its own breadth: a curve this near to the centreline runs along it.
_TAIL = 0.001
# Of its breadth: a curve that ends this near to the centreline is closed, as a bulb is.
_CLOSES = 0.05
# The share of a box section's length that may be neither level nor upright.
_BOX_SLACK = 0.01
# A deck edge is a turn (radians) on to a leg flatter than this sine; a sharp one is never a
# bulb's crown.
_DECK_SINE = 0.45
_DECK_TURN = 0.5
_SHARP_TURN = 0.9
# Of the height risen: the most that may follow a deck edge that turns outward, and inward.
_ABOVE_OUTWARD = 0.25
_ABOVE_INWARD = 0.6
# Of the height risen: a stroke that falls this far again is no longer the section.
_CHAINED_FALL = 0.5
# Of the half-breadth there: a leg this long is a deck, not a facet of a bulb.
_DECK_LEG = 0.6
# Of a section's height: how far it may fall at its end, the top part whose slope is judged, and
# the dip of a tunnel.
_END_FALL = 0.15
_TOPSIDE = 0.25
_TUNNEL_DIP = 0.1
# Of its breadth: no bulb starts further out than the first, and no section than the second; a
# lowest point beyond the third is a corner of the grid.
_BULB_FOOT = 0.8
_SECTION_FOOT = 0.9
_GRID_CORNER = 0.97
# Of its breadth: where a curve is at its widest, has turned in from there, and is met by another.
_WIDEST = 0.997
_TURNED_IN = 0.95
_ENDS_ON = 0.004
# A deck line has this many sections ending on it, or is this flat on a curve as wide as the ship.
_ENDING_ON_DECK = 3
_DECK_SLOPE = 0.3
_SHIP_WIDE = 0.9
# How many layers give an area, and how many points tell two curves apart.
_LAYERS = 200
_SAMPLES = 40
# In multiples of the slack: a curve that rises less is level, and has no deck edge under the
# second.
_LEAST_RISE = 4
_LOWEST_DECK_EDGE = 10
# A jog is shorter than this many slacks, and the legs beside it are this many times as long.
_JOG = 5
# A closed curve of this many points is a line drawn twice.
_LINE_AND_BACK = 3
# Of its height: a curve that leans in by more from its widest point is a bulb's top or a diagonal.
_LEANS_IN = 0.05
# The quantile of the curves' breadths that is the ship's, whatever strays are wider.
_USUAL_WIDEST = 0.8
# Of its breadth: a section ends on a deck line between the side and the centreline, not at either.
_OFF_SIDE = 0.01
_OFF_CENTRE = 0.99


@dataclass(frozen=True, eq=False)
class Piece:
    """A half section, or one part of it, from keel to deck edge, in drawing units.

    points: (half-breadth, height). drawn: the same curve where it lies on the sheet.
    stroke: the index of the stroke that it was cut from. side: -1 left, +1 right.
    """

    points: Floats
    drawn: Floats
    stroke: int
    side: int

    @cached_property
    def reach(self) -> float:
        return float(self.points[:, 0].max())

    @cached_property
    def low(self) -> float:
        return float(self.points[:, 1].min())

    @cached_property
    def foot(self) -> float:
        """The lowest height, without a tail that runs down the centreline."""
        return float(self._clear[:, 1].min())

    @cached_property
    def _clear(self) -> Floats:
        return self.points[max(int(np.argmax(self.points[:, 0] > _TAIL * self.reach)) - 1, 0) :]

    @cached_property
    def flat(self) -> float:
        """The half-breadth of the flat of bottom."""
        return float(
            self.points[self.points[:, 1] <= self.points[0, 1] + _TAIL * self.reach, 0].max()
        )

    @cached_property
    def top(self) -> float:
        return float(self.points[:, 1].max())

    @cached_property
    def lobe(self) -> bool:
        """True for a bulb or a boss, which returns to the centreline."""
        return bool(self.points[-1, 0] <= _CLOSES * self.reach)

    @cached_property
    def boxy(self) -> bool:
        """True for level and upright lines alone: a barge's section, or the frame of the grid."""
        lengths = np.diff(run_of(self.points))
        return bool(lengths[~square_segments(self.points)].sum() < _BOX_SLACK * lengths.sum())

    @cached_property
    def is_straight(self) -> bool:
        return is_straight(self.points)

    def area(self, height: float) -> float:
        """The area between the curve and the centreline, up to this height."""
        levels = self.low + (height - self.low) * (np.arange(_LAYERS) + 0.5) / _LAYERS
        return (
            max(height - self.low, 0.0) * float(np.nansum(outermost(self.points, levels))) / _LAYERS
        )

    def twin_of(self, other: "Piece", tolerance: float) -> bool:
        """True when the two are the same curve."""
        sizes = (self.reach - other.reach, self.foot - other.foot, self.top - other.top)
        if max(map(abs, sizes)) > 2 * tolerance:
            return False
        return bool(distances(self._samples, other.points).max() <= tolerance)

    @cached_property
    def _samples(self) -> Floats:
        return along(self._clear, np.linspace(0, 1, _SAMPLES))


def rising_parts(points: Floats, index: int, centreline: float, slack: float) -> Iterator[Piece]:
    """The parts of a stroke that could be sections about this centreline; heights are drawing y."""
    for side, half in _halves(points, centreline, slack):
        for part in _between_floors(_without_jogs(half, slack), slack):
            for way in (part, part[::-1]):
                if way[:, 1].max() - way[0, 1] <= _LEAST_RISE * slack:
                    continue
                curve = _to_deck_edge(way, slack)
                if _rises(curve, slack):
                    drawn = curve * [side, 1] + [centreline, 0]
                    yield Piece(curve, drawn, index, side)


def _halves(points: Floats, centreline: float, slack: float) -> Iterator[tuple[int, Floats]]:
    """The stroke cut wherever it meets the centreline, as (half-breadth, y)."""
    points = points - [centreline, 0]
    points[np.abs(points[:, 0]) <= slack, 0] = 0.0
    if (
        len(points) > _LINE_AND_BACK
        and points[0, 0]
        and np.abs(points[0] - points[-1]).max() <= slack
    ):
        first = int(np.lexsort([np.abs(points[:, 0]), -points[:, 1]])[0])
        points = np.vstack([points[first:-1], points[: first + 1]])
    y, z = points.T
    over = np.flatnonzero(y[:-1] * y[1:] < 0)
    heights = z[over] + (z[over + 1] - z[over]) * y[over] / (y[over] - y[over + 1])
    points = np.insert(points, over + 1, np.column_stack([0 * heights, heights]), axis=0)
    y = points[:, 0]
    cuts = np.unique([0, *np.flatnonzero(y == 0), len(y) - 1])
    for start, stop in itertools.pairwise(cuts):
        half = points[start : stop + 1]
        if half[:, 0].any():
            side = 1 if half[:, 0].sum() > 0 else -1
            yield side, half * [side, 1]


def _without_jogs(half: Floats, slack: float) -> Floats:
    """Leaves out the tiny leg where two curves were joined that did not quite meet."""
    legs = np.hypot(*np.diff(half, axis=0).T)
    is_jog = (legs[1:-1] < _JOG * slack) & (_JOG * legs[1:-1] < np.minimum(legs[:-2], legs[2:]))
    return np.delete(half, np.flatnonzero(is_jog) + 2, axis=0) if is_jog.any() else half


def _between_floors(half: Floats, slack: float) -> Iterator[Floats]:
    """Parts two sections that were chained at their feet, on the flat of bottom."""
    y, z = half.T
    lowest = np.flatnonzero(z <= z.min() + slack)
    foot = lowest[y[lowest].argmin()]
    if 0 < foot < len(half) - 1 and min(y[foot - 1], y[foot + 1]) > y[foot]:
        yield from (half[foot::-1], half[foot:])
    else:
        yield half


def _to_deck_edge(curve: Floats, slack: float) -> Floats:
    """The curve up to where it turns into a deck line, a camber or the next section's side."""
    dy, dz = np.diff(curve, axis=0).T
    heading = np.arctan2(dz, dy)
    turn = np.abs((np.diff(heading) + np.pi) % (2 * np.pi) - np.pi)
    y, z = curve[1:-1].T
    risen = z - np.minimum.accumulate(curve[:, 1])[1:-1]
    onward = np.hypot(dy, dz)[1:]
    flat_or_down = dz[1:] < _DECK_SINE * onward
    corner = (turn > _DECK_TURN) & flat_or_down & (dz[:-1] > 0)
    corner &= (risen > _LOWEST_DECK_EDGE * slack) & (y > 0)
    for index in np.flatnonzero(corner):
        # A spray rail or a knuckle also turns flat, but outward, and the side goes on above it.
        above = _ABOVE_INWARD if dy[index + 1] < 0 else _ABOVE_OUTWARD
        if _rise_to_come(curve[index + 2 :, 1] - z[index], risen[index]) >= above * risen[index]:
            continue
        # The crown of a bulb drawn with few points turns the same way, but is round.
        if turn[index] > _SHARP_TURN or curve[-1, 0] > 0 or onward[index] > _DECK_LEG * y[index]:
            return curve[: index + 2]
    apex = int(curve[:, 1].argmax())
    if 0 < apex < len(curve) - 1 and turn[apex - 1] > _SHARP_TURN and curve[apex, 0] > 0:
        return curve[: apex + 1]
    return curve


def _rise_to_come(heights: Floats, risen: float) -> float:
    """How much higher a stroke goes before it falls, where another curve was chained to it."""
    falls = np.flatnonzero(heights < -_CHAINED_FALL * risen)
    return float(heights[: falls[0] if len(falls) else None].max(initial=0.0))


def _rises(curve: Floats, slack: float) -> bool:
    y, z = curve.T
    height, reach = z[-1] - z.min(), y.max()
    if (
        z[-1] - z[0] <= _LEAST_RISE * slack
        or z[-1] < z.max() - _END_FALL * height
        or reach <= 2 * slack
    ):
        return False
    if y[-1] <= _CLOSES * reach:
        return bool(y[0] < _BULB_FOOT * reach)
    if y[0] > y[-1] + _LEANS_IN * height and y[0] > _SECTION_FOOT * reach:
        return False
    # A diagonal falls to the corner of the grid; the lowest point of a tunnel lies further in.
    if z[0] - z.min() > _TUNNEL_DIP * height and y[z.argmin()] > _GRID_CORNER * reach:
        return False
    upper = runs(z[1:] > z[-1] - _TOPSIDE * height)[-1]
    rise = z[-1] - z[upper.start]
    return bool(rise >= _TOPSIDE_SLOPE * run_of(curve[upper])[-1])


def without_deck_lines(pieces: list[Piece]) -> list[Piece]:
    """Cuts off a deck line that runs on smoothly from the side: other sections end on it."""
    tops = np.array([piece.drawn[-1] for piece in pieces]).reshape(-1, 2)
    reaches = [piece.reach for piece in pieces if not piece.boxy]
    widest_of_all = np.quantile(reaches or [0.0], _USUAL_WIDEST)
    trimmed = []
    for piece in pieces:
        widest = int(np.flatnonzero(piece.points[:, 0] >= _WIDEST * piece.reach)[-1])
        tail = piece.drawn[widest:]
        if widest > 0 and piece.points[-1, 0] < _TURNED_IN * piece.reach:
            on_tail = tops[distances(tops, tail) < _ENDS_ON * piece.reach]
            inboard = np.abs(on_tail[:, 0] - tail[0, 0]) / piece.reach
            ending = len(
                np.unique(inboard[(inboard > _OFF_SIDE) & (inboard < _OFF_CENTRE)].round(2))
            )
            run, rise = np.abs(tail[-1] - tail[0])
            # No bulb is as wide as the ship and flat on top.
            is_decked = (
                rise < _DECK_SLOPE * run and piece.lobe and piece.reach > _SHIP_WIDE * widest_of_all
            )
            if ending >= _ENDING_ON_DECK or is_decked:
                piece = replace(
                    piece, points=piece.points[: widest + 1], drawn=piece.drawn[: widest + 1]
                )
        if piece.top > piece.low:
            trimmed.append(piece)
    return trimmed
