"""Lays out dimensions: in rows outside the view, with figures that do not collide."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice, pairwise

import numpy as np

from hullgeo.drawing.builder.fonts import text_width
from hullgeo.drawing.builder.marks import (
    TEXT_HEIGHT,
    XY,
    Align,
    Box,
    Dimension,
    Lettering,
    Stroke,
    bounds,
    corners,
)
from hullgeo.drawing.builder.placing import Clutter
from hullgeo.drawing.builder.view import Chain
from hullgeo.drawing.layers import DIMENSIONS
from hullgeo.geometry.arrays import Floats

# On paper: half a tick's run, the gap under the figure, and the two ends of an extension line.
TICK = 0.8
TEXT_GAP = 0.7
ORIGIN_GAP = 0.8
OVERSHOOT = 1.2

_ALIGNED_OFFSET = 7.0
_ROW_GAP = 2.2
_SHORTEST_M = 0.0005


@dataclass(frozen=True)
class _Axes:
    """u runs along the dimension line and v across it, toward the top of the figure.

    outward: +1 where the dimension stands on the side of greater v.
    """

    angle_deg: float
    outward: float

    @cached_property
    def matrix(self) -> Floats:
        cos, sin = math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))
        return np.array([[cos, sin], [-sin, cos]]).round(12)

    def local(self, points: Floats) -> Floats:
        return points @ self.matrix.T

    def point(self, u: float, v: float) -> XY:
        x, y = (np.array([u, v]) @ self.matrix).tolist()
        return x, y

    def line(self, u: float, v: float, to_u: float, to_v: float) -> Stroke:
        return Stroke(np.array([(u, v), (to_u, to_v)]) @ self.matrix, DIMENSIONS)


def add_dimensions(clutter: Clutter, chains: list[Chain], units_per_m: float) -> None:
    """Those beside their points come first; the rest stack outside all that is drawn."""
    for chain in chains:
        points = chain.points * units_per_m
        if chain.aligned:
            for a, b in pairwise(points):
                _add_beside(clutter, chain, np.array([a, b]), units_per_m)
        elif chain.offset_mm is not None and len(points) > 1:
            _add_beside(clutter, chain, points, units_per_m)

    extent = bounds(clutter.items)
    rows: dict[str, list[Box]] = {}
    for chain in chains:
        if not chain.aligned and chain.offset_mm is None and len(chain.points) > 1:
            earlier = rows.setdefault(chain.side, [])
            points = chain.points * units_per_m
            axes = _axes(chain, points)
            line_v = _next_row(axes, points, extent, earlier)
            if row := _add_row(clutter, chain, axes, points, line_v, units_per_m):
                earlier.append(bounds(row))


def _axes(chain: Chain, points: Floats) -> _Axes:
    if not chain.aligned:
        angle_deg = 0.0 if chain.side in ("above", "below") else 90.0
        return _Axes(angle_deg, 1.0 if chain.side in ("above", "left") else -1.0)
    run, rise = points[-1] - points[0]
    angle_deg = 120.0 - (120.0 - round(math.degrees(math.atan2(rise, run)), 2)) % 180.0
    toward = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}[chain.side]
    return _Axes(angle_deg, math.copysign(1.0, _Axes(angle_deg, 1.0).matrix[1] @ toward))


def _add_beside(clutter: Clutter, chain: Chain, points: Floats, units_per_m: float) -> None:
    axes = _axes(chain, points)
    offset = _ALIGNED_OFFSET if chain.offset_mm is None else chain.offset_mm
    line_v = axes.outward * ((axes.outward * axes.local(points)[:, 1]).max() + offset)
    _add_row(clutter, chain, axes, points, line_v, units_per_m)


def _next_row(axes: _Axes, points: Floats, extent: Box, earlier: list[Box]) -> float:
    """The v of a line that clears the view, and the earlier rows that it runs along."""
    along = axes.local(points)[:, 0]
    reach = (axes.outward * axes.local(corners(extent))[:, 1]).max()
    for box in earlier:
        u, v = axes.local(corners(box)).T
        if u.min() < along.max() and u.max() > along.min():
            reach = max(reach, (axes.outward * v).max() - OVERSHOOT / 2)
    # Figures stand above their line, so on the lower side they need room inside it.
    return axes.outward * (reach + _ROW_GAP + (TEXT_HEIGHT + TEXT_GAP / 2) * (axes.outward < 0))


def _add_row(
    clutter: Clutter, chain: Chain, axes: _Axes, points: Floats, line_v: float, units_per_m: float
) -> list[Dimension]:
    local = axes.local(points)
    local = local[np.argsort(local[:, 0], kind="stable")].tolist()
    spans = [(a, b) for a, b in pairwise(local) if b[0] - a[0] >= _SHORTEST_M * units_per_m]
    lengths = np.array([b[0] - a[0] for a, b in spans])
    texts = [chain.text.replace("<>", f"{length / units_per_m * 1000:.0f}") for length in lengths]
    spare = lengths - [text_width(text, TEXT_HEIGHT) for text in texts]
    # Where many figures must be turned, a row reads better if those that barely fit are too.
    crowded = (spare < TEXT_GAP).sum() > max(len(spans) / 4, 2)
    fits = spare >= (2 * TEXT_HEIGHT if crowded else TEXT_GAP)
    row = []
    for at, ((a, b), text) in enumerate(zip(spans, texts, strict=True)):
        # In a long row, a figure past the end would seem to belong to nothing.
        short = len(chain.points) == len(points) <= 4
        free_ends = short and at == 0, short and at == len(spans) - 1
        places = _figures(text, axes, (a[0], b[0]), line_v, fits[at], free_ends)
        figure = _best(clutter, places, picky=chain.offset_mm is not None and not fits[at])
        lines = [axes.line(a[0], line_v, b[0], line_v)]
        for u, v in (a, b):
            lines.append(axes.line(u - TICK, line_v - TICK, u + TICK, line_v + TICK))
            way = math.copysign(1.0, line_v - v)
            extension = axes.line(u, v + way * ORIGIN_GAP, u, line_v + way * OVERSHOOT)
            lines += clutter.clear_of_text(extension)
        ends = axes.point(*a), axes.point(*b), axes.point(b[0], line_v)
        row.append(Dimension(*ends, axes.angle_deg, chain.text, lines, figure))
        clutter.add(row[-1:])
    return row


def _best(clutter: Clutter, places: Iterator[Lettering], picky: bool) -> Lettering:
    """The first place free of text; if picky, the second where that spares crossing a line."""
    free = (place for place in places if clutter.is_free(place.box))
    if not picky:
        return next(free)
    return min(islice(free, 2), key=lambda place: clutter.crosses_line(place.box))


def _figures(
    text: str, axes: _Axes, span: XY, line_v: float, fits: bool, free_ends: tuple[bool, bool]
) -> Iterator[Lettering]:
    """Places for a figure, best first: on its line, past a free end, turned, or further out."""

    def figure(u: float, v: float, align: Align, turn_deg: float = 0.0) -> Lettering:
        at, angle_deg = axes.point(u, v), axes.angle_deg + turn_deg
        return Lettering(text, at, TEXT_HEIGHT, DIMENSIONS, align, angle_deg)

    (start, end), (first, last) = span, free_ends
    middle, above = (start + end) / 2, line_v + TEXT_GAP
    if fits:
        yield figure(middle, above, "centre")
    if last:
        yield figure(end + 2 * TICK, above, "left")
    if first:
        yield figure(start - 2 * TICK, above, "right")
    # Turned figures must still read from the bottom or the right.
    turn = 1.0 if axes.angle_deg <= 45 else -1.0
    align: Align = "left" if turn * axes.outward > 0 else "right"
    step = text_width(text, TEXT_HEIGHT) + 1.0
    for tier in count():
        v = line_v + axes.outward * (OVERSHOOT + 0.3 + tier * step)
        yield figure(middle + turn * TEXT_HEIGHT / 2, v, align, 90.0 * turn)
