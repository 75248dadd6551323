"""The lines and filled areas that a page paints, with forms expanded and clipping applied."""

import ctypes
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
import shapely

from hullgeo.formats.clipping import inside, window
from hullgeo.geometry.arrays import Floats

MM_PER_POINT = 25.4 / 72
# A flattened Bézier curve keeps this close to the true one, on the paper.
_SAG_MM = 0.002
_MAX_CHORDS = 64
# A triangle or a quadrangle, closed.
_FACET_SEGMENTS = 5
# More filled facets than this on a page are the shading of a surface.
_SHADING_FACETS = 20_000
# No paper reaches this far: a larger coordinate is damage.
_FAR_MM = 1e7

Colour = tuple[int, int, int, int]


@dataclass(frozen=True)
class Pen:
    """colour: red, green, blue and opacity, 0 to 255. layer: the PDF's own, or ""."""

    colour: Colour
    width_mm: float = 0.0
    dashed: bool = False
    layer: str = ""


@dataclass(frozen=True, eq=False)
class Stroke:
    """Points (n, 2). order: the place of its path among all that the page paints."""

    points: Floats
    pen: Pen
    order: int


@dataclass
class Painted:
    """fills: the outlines of filled areas. image_mm2: the area of all pictures."""

    strokes: list[Stroke] = field(default_factory=list)
    fills: list[Stroke] = field(default_factory=list)
    image_mm2: float = 0.0


def to_paper(page: Any) -> Floats:
    """The 3 × 3 matrix, for row vectors, from a page's coordinates to the paper as it is shown."""
    left, bottom, right, top = page.get_bbox()
    turned = {
        0: [[1, 0], [0, 1], [-left, -bottom]],
        90: [[0, -1], [1, 0], [-bottom, right]],
        180: [[-1, 0], [0, -1], [right, top]],
        270: [[0, 1], [-1, 0], [top, -left]],
    }[page.get_rotation()]
    return np.column_stack([np.array(turned) * MM_PER_POINT, [0, 0, 1]])


def moved(points: Any, matrix: Floats) -> Floats:
    return np.asarray(points, float) @ matrix[:2, :2] + matrix[2, :2]


def painted_on(page: Any) -> Painted:
    width, height = (side * MM_PER_POINT for side in page.get_size())
    painter = _Painter()
    count = pdfium.FPDFPage_CountObjects(page)
    objects = (pdfium.FPDFPage_GetObject(page.raw, index) for index in range(count))
    painter.walk(objects, _Setting(to_paper(page), window(shapely.box(0, 0, width, height)), ""))
    return painter.finished()


@dataclass(frozen=True, eq=False)
class _Setting:
    """What a page or a form hands down to its objects."""

    matrix: Floats
    clip: Any
    layer: str
    clips: dict[tuple[int, ...], Any] = field(default_factory=dict)


class _Painter:
    def __init__(self) -> None:
        self._painted = Painted()
        self._facets: list[tuple[Any, _Setting, int]] = []
        self._order = 0

    def walk(self, objects: Iterator[Any], setting: _Setting) -> None:
        for item in objects:
            self._order += 1
            kind = pdfium.FPDFPageObj_GetType(item)
            if kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._path(item, setting)
            elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                self._painted.image_mm2 += abs(np.linalg.det(_matrix(item) @ setting.matrix))
            elif kind == pdfium.FPDF_PAGEOBJ_FORM:
                count = pdfium.FPDFFormObj_CountObjects(item)
                matrix, layer = _matrix(item) @ setting.matrix, _layer(item) or setting.layer
                inner = (pdfium.FPDFFormObj_GetObject(item, index) for index in range(count))
                self.walk(inner, _Setting(matrix, _clip(item, setting), layer))

    def finished(self) -> Painted:
        for facet in self._facets if len(self._facets) <= _SHADING_FACETS else ():
            self._fill(*facet)
        self._painted.fills.sort(key=lambda fill: fill.order)
        return self._painted

    def _path(self, item: Any, setting: _Setting) -> None:
        filled, stroked = ctypes.c_int(), ctypes.c_int()
        pdfium.FPDFPath_GetDrawMode(item, filled, stroked)
        is_facet = filled.value and pdfium.FPDFPath_CountSegments(item) <= _FACET_SEGMENTS
        if is_facet:
            self._facets.append((item, setting, self._order))
        elif stroked.value and not (filled.value and _is_one_colour(item)):
            self._stroke(item, setting)
        elif filled.value:
            self._fill(item, setting, self._order)

    def _stroke(self, item: Any, setting: _Setting) -> None:
        matrix, width = _matrix(item) @ setting.matrix, ctypes.c_float()
        pdfium.FPDFPageObj_GetStrokeWidth(item, width)
        pen = Pen(
            _colour(pdfium.FPDFPageObj_GetStrokeColor, item),
            round(width.value * math.sqrt(abs(np.linalg.det(matrix))), 2),
            pdfium.FPDFPageObj_GetDashCount(item) > 0,
            _layer(item) or setting.layer,
        )
        clip = _clip(item, setting)
        self._painted.strokes += [
            Stroke(part, pen, self._order)
            for points in _subpaths(_segments(item), matrix)
            for part in inside(points, clip)
        ]

    def _fill(self, item: Any, setting: _Setting, order: int) -> None:
        colour = _colour(pdfium.FPDFPageObj_GetFillColor, item)
        pen, clip = Pen(colour, layer=_layer(item) or setting.layer), _clip(item, setting)
        self._painted.fills += [
            Stroke(part, pen, order)
            for points in _subpaths(_segments(item), _matrix(item) @ setting.matrix)
            for part in inside(_closed(points), clip)
        ]


def _closed(points: Floats) -> Floats:
    return points if (points[0] == points[-1]).all() else np.vstack([points, points[:1]])


def _matrix(item: Any) -> Floats:
    m = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, m)
    return np.array([[m.a, m.b, 0], [m.c, m.d, 0], [m.e, m.f, 1]])


def _colour(getter: Callable[..., Any], item: Any) -> Colour:
    red, green, blue, opacity = (ctypes.c_uint(start) for start in (0, 0, 0, 255))
    getter(item, red, green, blue, opacity)
    return red.value, green.value, blue.value, opacity.value


def _is_one_colour(item: Any) -> bool:
    """Plotters stroke a filled area in its own colour, to close the seams to its neighbours."""
    edge = _colour(pdfium.FPDFPageObj_GetStrokeColor, item)
    return edge == _colour(pdfium.FPDFPageObj_GetFillColor, item)


def wide_text(getter: Callable[..., Any]) -> str:
    """The string that a PDFium function writes, as UTF-16, into a buffer of a given size."""
    buffer = (ctypes.c_ushort * 512)()
    getter(buffer, ctypes.sizeof(buffer))
    return bytes(buffer).decode("utf-16-le", "replace").partition("\0")[0]


def _layer(item: Any) -> str:
    """The name of the optional content group: CAD programs write their layers as these."""
    for index in range(pdfium.FPDFPageObj_CountMarks(item)):
        mark, size = pdfium.FPDFPageObj_GetMark(item, index), ctypes.c_ulong()
        if name := wide_text(
            lambda *room, mark=mark, size=size: pdfium.FPDFPageObjMark_GetParamStringValue(
                mark, b"Name", *room, size
            )
        ):
            return name
    return ""


def _segments(item: Any) -> list[Any]:
    count = pdfium.FPDFPath_CountSegments(item)
    return [pdfium.FPDFPath_GetPathSegment(item, index) for index in range(count)]


def _subpaths(segments: list[Any], matrix: Floats) -> Iterator[Floats]:
    x, y, rows = ctypes.c_float(), ctypes.c_float(), []
    for segment in segments:
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        rows.append((x.value, y.value, kind, pdfium.FPDFPathSegment_GetClose(segment)))
    table = np.array(rows, float).reshape(-1, 4)
    table[:, :2] = moved(table[:, :2], matrix)
    for part in np.split(table, np.flatnonzero(table[1:, 2] == pdfium.FPDF_SEGMENT_MOVETO) + 1):
        if len(part) > 1 and np.abs(part).max() < _FAR_MM:
            points = _flattened(part[:, :2], part[:, 2] == pdfium.FPDF_SEGMENT_BEZIERTO)
            yield _closed(points) if part[-1, 3] else points


def _flattened(points: Floats, curved: Any) -> Floats:
    """curved: the two control points and the end of each cubic Bézier curve."""
    parts, done = [], 0
    for first in np.flatnonzero(curved[1:])[:-2:3] + 1:
        frame = points[first - 1 : first + 3]
        bend = np.hypot(*np.diff(frame, 2, axis=0).T).max()
        chords = min(_MAX_CHORDS, max(1, math.ceil(math.sqrt(0.75 * bend / _SAG_MM))))
        t = (np.arange(1, chords) / chords)[:, None]
        weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        parts += [points[done:first], weights @ frame]
        done = first + 2
    return np.vstack([*parts, points[done:]])


def _clip(item: Any, setting: _Setting) -> Any:
    """The area in which an object shows."""
    clip = pdfium.FPDFPageObj_GetClipPath(item)
    paths = range(pdfium.FPDFClipPath_CountPaths(clip))
    if not paths:
        return setting.clip
    # Objects under one clipping path share its points in memory.
    firsts = (pdfium.FPDFClipPath_GetPathSegment(clip, path, 0) for path in paths)
    key = tuple(ctypes.cast(first, ctypes.c_void_p).value or 0 for first in firsts)
    if key not in setting.clips:
        areas = [_clip_area(clip, path, setting.matrix) for path in paths]
        setting.clips[key] = window(reduce(shapely.intersection, areas, setting.clip))
    return setting.clips[key]


def _clip_area(clip: Any, path: int, matrix: Floats) -> Any:
    count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
    segments = [pdfium.FPDFClipPath_GetPathSegment(clip, path, index) for index in range(count)]
    return filled_area(list(_subpaths(segments, matrix)))


def filled_area(outlines: list[Floats]) -> Any:
    """The area within outlines. One that lies inside another is a hole in it."""
    rings = [shapely.Polygon(points) for points in outlines if len(points) > 3]
    areas = [shapely.make_valid(ring, method="structure", keep_collapsed=False) for ring in rings]
    whole = shapely.Polygon()
    for area in sorted(areas, key=lambda area: -area.area):
        whole = whole.difference(area) if whole.contains(area) else whole.union(area)
    return whole
