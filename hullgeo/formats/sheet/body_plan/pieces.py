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
    def centre(self) -> Floats:
        return self.points.mean(axis=0)

    @cached_property
    def foot(self) -> float:
        """The lowest height, without a tail that runs down the centreline."""
        return float(self._clear[:, 1].min())

    @cached_property
    def _clear(self) -> Floats:
        return self.points[max(int(np.argmax(self.points[:, 0] > _TAIL * self.reach)) - 1, 0) :]

    @cached_property
    def top(self) -> float:
        return float(self.points[:, 1].max())

    @cached_property
    def lobe(self) -> bool:
        """True for a bulb or a boss, which returns to the centreline."""
        return bool(self.points[-1, 0] <= 0.05 * self.reach)

    @cached_property
    def boxy(self) -> bool:
        """True for level and upright lines alone: a barge's section, or the frame of the grid."""
        lengths = np.diff(run_of(self.points))
        return bool(lengths[~square_segments(self.points)].sum() < 0.01 * lengths.sum())

    @cached_property
    def is_straight(self) -> bool:
        return is_straight(self.points)

    def area(self, height: float) -> float:
        """The area between the curve and the centreline, up to this height."""
        levels = self.low + (height - self.low) * (np.arange(200) + 0.5) / 200
        return max(height - self.low, 0.0) * float(np.nansum(outermost(self.points, levels))) / 200

    def twin_of(self, other: "Piece", tolerance: float) -> bool:
        """True when the two are the same curve."""
        sizes = (self.reach - other.reach, self.foot - other.foot, self.top - other.top)
        if max(map(abs, sizes)) > 2 * tolerance:
            return False
        return bool(distances(self._samples, other.points).max() <= tolerance)

    @cached_property
    def _samples(self) -> Floats:
        return along(self._clear, np.linspace(0, 1, 40))


def rising_parts(points: Floats, index: int, centreline: float, slack: float) -> Iterator[Piece]:
    """The parts of a stroke that could be sections about this centreline; heights are drawing y."""
    for side, half in _halves(points, centreline, slack):
        for part in _between_floors(half, slack):
            for way in (part, part[::-1]):
                if way[:, 1].max() - way[0, 1] <= 4 * slack:
                    continue
                curve = _to_deck_edge(way, slack)
                if _rises(curve, slack):
                    drawn = curve * [side, 1] + [centreline, 0]
                    yield Piece(curve, drawn, index, side)


def _halves(points: Floats, centreline: float, slack: float) -> Iterator[tuple[int, Floats]]:
    """The stroke cut wherever it meets the centreline, as (half-breadth, y)."""
    points = points - [centreline, 0]
    points[np.abs(points[:, 0]) <= slack, 0] = 0.0
    if len(points) > 3 and points[0, 0] and np.abs(points[0] - points[-1]).max() <= slack:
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
    flat_or_down = dz[1:] < 0.45 * onward
    to_come = np.maximum.accumulate(curve[::-1, 1])[::-1][2:] - z
    # A spray rail or a knuckle also turns flat, but outward, and the side goes on above it.
    done = (dy[1:] < 0) | (to_come < 0.25 * risen)
    corner = (turn > 0.5) & flat_or_down & done & (dz[:-1] > 0) & (risen > 10 * slack)
    corner &= (to_come < 0.6 * risen) & (y > 0)
    for index in np.flatnonzero(corner):
        # The crown of a bulb drawn with few points turns the same way, but is round.
        if turn[index] > 0.9 or curve[-1, 0] > 0 or onward[index] > 0.6 * y[index]:
            return curve[: index + 2]
    apex = int(curve[:, 1].argmax())
    if 0 < apex < len(curve) - 1 and turn[apex - 1] > 0.9 and curve[apex, 0] > 0:
        return curve[: apex + 1]
    return curve


def _rises(curve: Floats, slack: float) -> bool:
    y, z = curve.T
    height, reach = z[-1] - z.min(), y.max()
    if z[-1] - z[0] <= 4 * slack or z[-1] < z.max() - 0.15 * height or reach <= 2 * slack:
        return False
    if y[-1] <= 0.05 * reach:
        return bool(y[0] < 0.8 * reach)
    if y[0] > y[-1] + 0.05 * height and y[0] > 0.9 * reach:
        return False
    # A diagonal falls to the corner of the grid; the lowest point of a tunnel lies further in.
    if z[0] - z.min() > 0.1 * height and y[z.argmin()] > 0.97 * reach:
        return False
    upper = runs(z[1:] > z[-1] - 0.25 * height)[-1]
    rise = z[-1] - z[upper.start]
    return bool(rise >= _TOPSIDE_SLOPE * run_of(curve[upper])[-1])


def without_deck_lines(pieces: list[Piece]) -> list[Piece]:
    """Cuts off a deck line that runs on smoothly from the side: other sections end on it."""
    tops = np.array([piece.drawn[-1] for piece in pieces]).reshape(-1, 2)
    reaches = [piece.reach for piece in pieces if not piece.boxy]
    widest_of_all = np.quantile(reaches or [0.0], 0.8)
    trimmed = []
    for piece in pieces:
        widest = int(np.flatnonzero(piece.points[:, 0] >= 0.997 * piece.reach)[-1])
        tail = piece.drawn[widest:]
        if widest > 0 and piece.points[-1, 0] < 0.95 * piece.reach:
            on_tail = tops[distances(tops, tail) < 0.004 * piece.reach]
            inboard = np.abs(on_tail[:, 0] - tail[0, 0]) / piece.reach
            ending = len(np.unique(inboard[(inboard > 0.01) & (inboard < 0.99)].round(2)))
            run, rise = np.abs(tail[-1] - tail[0])
            # No bulb is as wide as the ship and flat on top.
            is_decked = rise < 0.3 * run and piece.lobe and piece.reach > 0.9 * widest_of_all
            if ending >= 3 or is_decked:
                piece = replace(
                    piece, points=piece.points[: widest + 1], drawn=piece.drawn[: widest + 1]
                )
        if piece.top > piece.low:
            trimmed.append(piece)
    return trimmed
