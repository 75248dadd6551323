"""One view of a drawing, recorded in metres. Its scale is chosen when the sheet is laid out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike

from hullgeo.drawing import layers
from hullgeo.drawing.builder.marks import XY, Circle, Fill, Insert, Stroke, circle_points, corners
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.phrases import printable
from hullgeo.geometry.arrays import Floats

Side = Literal["above", "below", "left", "right"]
Region: TypeAlias = shapely.Geometry | ArrayLike
Shape = Stroke | Circle | Fill

# Curves are thinned to this accuracy, which keeps the outline of a fine mesh light.
_ACCURACY_M = 0.0005


@dataclass(frozen=True)
class Label:
    """Text that belongs to a point. A tag stands next to it; other labels have a leader."""

    at: XY
    lines: tuple[str, ...]
    layer: Layer
    side: Side
    tag: bool = False
    offset_mm: float = 0.0


@dataclass(frozen=True)
class Chain:
    points: Floats
    side: Side
    text: str
    offset_mm: float | None
    aligned: bool


@dataclass(frozen=True)
class Symbol:
    """A sign that has one size on paper, whatever the scale."""

    kind: Literal["gravity", "water", "ground", "flag", "arrow", "datum"]
    points: Floats
    layer: Layer


class View:
    """Shapes are painted in the order of the calls, and annotations over them."""

    def __init__(self, title: str, true_position: bool = False) -> None:
        self.title = printable(title)
        self.true_position = true_position
        self.shapes: list[Shape | Insert] = []
        self.symbols: list[Symbol] = []
        self.chains: list[Chain] = []
        self.labels: list[Label] = []
        self.legend: list[tuple[str, Layer, bool]] = []

    def line(self, points: ArrayLike, layer: Layer, closed: bool = False) -> None:
        """A polyline. A point that is not finite breaks it."""
        every = _points(points)
        for run in np.split(every, np.flatnonzero(~np.isfinite(every).all(axis=1))):
            run = run[np.isfinite(run).all(axis=1)]
            if len(run) > 1:
                self.shapes.append(Stroke(_thinned(run), layer, closed))

    def shape(
        self, region: Region, layer: Layer, fill: bool | str = False, outline: bool = True
    ) -> None:
        """A shapely geometry or a ring of points. fill: True for the layer's, or a colour."""
        self.shapes += _shapes(region, layer, fill, outline)

    def rectangle(
        self, corner: ArrayLike, opposite: ArrayLike, layer: Layer, fill: bool | str = False
    ) -> None:
        self.shape(corners((*_xy(corner), *_xy(opposite))), layer, fill)

    def circle(
        self, centre: ArrayLike, radius_m: float, layer: Layer, fill: bool | str = False
    ) -> None:
        self.shape(circle_points(_xy(centre), radius_m), layer, fill, outline=False)
        self.shapes.append(Circle(_xy(centre), float(radius_m), layer))

    def insert(
        self,
        name: str,
        regions: Sequence[Region],
        point: ArrayLike,
        layer: Layer,
        fill: bool | str = False,
    ) -> None:
        """A block reference at the point. The regions lie about the block's own origin."""
        at = _xy(point)
        moved = (shapely.transform(_geometry(region), lambda xy: xy + at) for region in regions)
        parts = [part for region in moved for part in _shapes(region, layer, fill, True)]
        self.shapes.append(Insert(name, at, layer, parts))

    def label(
        self, point: ArrayLike, text: str, layer: Layer = layers.TEXT, side: Side = "above"
    ) -> None:
        """Text in a free place near the point, with a leader to it. It may have several lines."""
        if text:
            self.labels.append(Label(_xy(point), _lines(text), layer, side))

    def tag(
        self,
        point: ArrayLike,
        text: str,
        side: Side = "above",
        layer: Layer = layers.TEXT,
        offset_mm: float = 1.0,
    ) -> None:
        """A short name beside the point. Crowded tags are staggered."""
        self.labels.append(Label(_xy(point), _lines(str(text)), layer, side, True, offset_mm))

    def key(self, text: str, layer: Layer, fill: bool = False) -> None:
        """Explains a layer's line, or its fill, in the legend beside the view's title."""
        self.legend.append((printable(text), layer, fill))

    def dimension(
        self,
        a: ArrayLike,
        b: ArrayLike,
        side: Side = "below",
        text: str = "<>",
        offset_mm: float | None = None,
        aligned: bool = False,
    ) -> None:
        """Horizontal when above or below, vertical when left or right, or else aligned.

        It stands outside the view, beyond earlier ones, or `offset_mm` on paper from its points.
        <> in the text stands for the measurement, in millimetres.
        """
        self.chain([_xy(a), _xy(b)], side, text, offset_mm, aligned)

    def chain(
        self,
        points: ArrayLike,
        side: Side = "below",
        text: str = "<>",
        offset_mm: float | None = None,
        aligned: bool = False,
    ) -> None:
        """A row of dimensions from each point to the next."""
        self.chains.append(Chain(_points(points), side, printable(text), offset_mm, aligned))

    def gravity(self, point: ArrayLike, text: str = "G", side: Side = "above") -> None:
        self.symbols.append(Symbol("gravity", _points(point), layers.GRAVITY))
        self.label(point, text, side=side)

    def datum(self, point: ArrayLike) -> None:
        """The sign of a mark that distances are set out from."""
        self.symbols.append(Symbol("datum", _points(point), layers.TEXT))

    def water(self, from_m: float, to_m: float, level_m: float, text: str = "") -> None:
        """A water level, with its sign near the first end."""
        self.line([(from_m, level_m), (to_m, level_m)], layers.WATER)
        at = (from_m + 0.02 * (to_m - from_m), level_m)
        self.symbols.append(Symbol("water", _points(at), layers.WATER))
        self.label(at, text, layers.WATER)

    def ground(self, points: ArrayLike) -> None:
        """A line of ground, hatched underneath."""
        self.line(points, layers.GROUND)
        self.symbols.append(Symbol("ground", _points(points), layers.GROUND_HATCH))

    def flag(self, point: ArrayLike, text: str, side: Side = "below") -> None:
        """A red ring and a label at the place where a check fails."""
        self.symbols.append(Symbol("flag", _points(point), layers.FAILED))
        self.labels.insert(0, Label(_xy(point), _lines(text), layers.FAILED, side))

    def arrow(
        self, tail: ArrayLike, head: ArrayLike, text: str = "", layer: Layer = layers.TEXT
    ) -> None:
        ends = _points([_xy(tail), _xy(head)])
        self.line(ends, layer)
        self.symbols.append(Symbol("arrow", ends, layer))
        if text:
            run, rise = np.abs(ends[1] - ends[0])
            at = ends.mean(axis=0)
            self.tag(at, text, "above" if run >= rise else "right", layer)


def _points(points: ArrayLike) -> Floats:
    return np.asarray(points, dtype=float).reshape(-1, 2)


def _xy(point: ArrayLike) -> XY:
    ((x, y),) = _points(point).tolist()
    return x, y


def _lines(text: str) -> tuple[str, ...]:
    return tuple(printable(line) for line in text.split("\n"))


def _thinned(points: Floats) -> Floats:
    if len(points) < 60:
        return points
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(points), _ACCURACY_M))


def _geometry(region: Region) -> shapely.Geometry:
    if isinstance(region, shapely.Geometry):
        return region
    ring = _points(region)
    return shapely.Polygon(ring if len(ring) > 2 else None)


def _shapes(region: Region, layer: Layer, fill: bool | str, outline: bool) -> Iterator[Shape]:
    for part in shapely.get_parts(shapely.get_parts(_geometry(region))):
        if part.is_empty or isinstance(part, shapely.Point):
            continue
        if not isinstance(part, shapely.Polygon):
            yield Stroke(_thinned(shapely.get_coordinates(part)), layer)
            continue
        edges = shapely.get_rings(shapely.orient_polygons(part))
        rings = [_thinned(shapely.get_coordinates(edge))[:-1] for edge in edges]
        if fill:
            yield Fill(rings, layer, fill if isinstance(fill, str) else layer.fill or layer.colour)
        if outline:
            yield from (Stroke(ring, layer, closed=True) for ring in rings)
