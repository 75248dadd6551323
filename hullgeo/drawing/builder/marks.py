"""What a finished sheet is made of. DXF, PDF, PNG and SVG are all written from these."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from hullgeo.drawing.builder.fonts import text_width
from hullgeo.drawing.layers import Layer
from hullgeo.geometry.arrays import Floats

XY = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top
Align = Literal["left", "centre", "right"]

ALIGN_SHARE = {"left": 0.0, "centre": 0.5, "right": 1.0}

# Heights of capitals, and the pitch of lines, in millimetres on A3.
TEXT_HEIGHT = 2.0
HEADING_HEIGHT = 2.6
LINE_PITCH = 3.2


@dataclass(frozen=True)
class Stroke:
    points: Floats
    layer: Layer
    closed: bool = False


@dataclass(frozen=True)
class Circle:
    centre: XY
    radius: float
    layer: Layer


@dataclass(frozen=True)
class Fill:
    """An outer ring, then its holes, which wind the other way."""

    rings: Sequence[Floats]
    layer: Layer
    colour: str


@dataclass(frozen=True)
class Lettering:
    """One line of text. `at` lies on its baseline, and `height` is that of its capitals."""

    text: str
    at: XY
    height: float
    layer: Layer
    align: Align = "left"
    angle_deg: float = 0.0
    bold: bool = False

    @cached_property
    def width(self) -> float:
        """Kept, so that a finished page can be written without the fonts."""
        return text_width(self.text, self.height, self.bold)

    def point(self, along: float, up: float = 0.0) -> XY:
        """A point measured from the start of the baseline."""
        along -= ALIGN_SHARE[self.align] * self.width
        cos, sin = math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))
        return self.at[0] + along * cos - up * sin, self.at[1] + along * sin + up * cos

    @property
    def box(self) -> Box:
        ends, sides = (0.0, self.width), (-0.25 * self.height, 1.05 * self.height)
        xs, ys = zip(*(self.point(along, up) for along in ends for up in sides), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


Mark = Stroke | Circle | Fill | Lettering


@dataclass(frozen=True)
class Dimension:
    """From a to b, measured in the direction angle_deg, with its line through `line_at`.

    text: as CAD stores it, with <> for the measurement. lines and figure are how it looks.
    """

    a: XY
    b: XY
    line_at: XY
    angle_deg: float
    text: str
    lines: Sequence[Stroke]
    figure: Lettering

    @property
    def parts(self) -> Sequence[Mark]:
        return [*self.lines, self.figure]


@dataclass(frozen=True)
class Insert:
    """A block reference. Its parts are given where they lie, not about its own origin."""

    name: str
    at: XY
    layer: Layer
    parts: Sequence[Mark]


Item = Mark | Dimension | Insert


def flattened(items: Iterable[Item]) -> Iterator[Mark]:
    for item in items:
        if isinstance(item, Dimension | Insert):
            yield from item.parts
        else:
            yield item


def polyline(layer: Layer, *points: XY | Floats, closed: bool = False) -> Stroke:
    return Stroke(np.array(points, dtype=float), layer, closed)


def corners(box: Box) -> Floats:
    left, bottom, right, top = box
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)], dtype=float)


def circle_points(centre: XY, radius: float, start: float = 0.0, turn: float = 1.0) -> Floats:
    """Points along a circle, from `start` through `turn`, both in whole turns."""
    angles = 2 * np.pi * (start + np.linspace(0.0, turn, round(48 * abs(turn)) + 1))
    return np.asarray(centre) + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def bounds(items: Iterable[Item]) -> Box:
    points: list[Floats] = [np.zeros((0, 2))]
    for mark in flattened(items):
        if isinstance(mark, Stroke):
            points.append(mark.points)
        elif isinstance(mark, Fill):
            points.append(mark.rings[0])
        elif isinstance(mark, Circle):
            points.append(np.add(mark.centre, [[-mark.radius], [mark.radius]]))
        else:
            points.append(np.reshape(mark.box, (2, 2)))
    every = np.vstack(points)
    if not len(every):
        return 0.0, 0.0, 0.0, 0.0
    return (*every.min(axis=0).tolist(), *every.max(axis=0).tolist())


@dataclass(frozen=True)
class Panel:
    """A view, a table or the notes, placed on a page: its point p lies at p + shift.

    scale: a view's 1:scale. true_position: model space holds it at its own coordinates.
    """

    items: Sequence[Item]
    box: Box
    shift: XY = (0.0, 0.0)
    scale: float | None = None
    true_position: bool = False


@dataclass(frozen=True)
class Paper:
    """Sheets are laid out in units of `zoom` millimetres, so lettering grows with the paper."""

    name: str
    width_mm: float
    height_mm: float
    zoom: float

    @property
    def size(self) -> XY:
        return self.width_mm / self.zoom, self.height_mm / self.zoom

    def units_per_m(self, scale: float) -> float:
        return 1000.0 / (scale * self.zoom)


PAPERS = {"A3": Paper("A3", 420, 297, 1.0), "A1": Paper("A1", 841, 594, 1.4)}


@dataclass(frozen=True)
class Page:
    """One finished sheet. border: the frame and the title block."""

    title: str
    paper: Paper
    panels: Sequence[Panel]
    border: Sequence[Mark]

    def placed(self) -> Iterator[tuple[Mark, XY]]:
        """Every mark with its shift, in the order of painting."""
        for panel in self.panels:
            yield from ((mark, panel.shift) for mark in flattened(panel.items))
        yield from ((mark, (0.0, 0.0)) for mark in self.border)
