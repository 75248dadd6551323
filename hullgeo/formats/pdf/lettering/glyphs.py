"""Gathers small marks that are painted one after another into letters, and letters into rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from hullgeo.formats.pdf.paths import Stroke, filled_area
from hullgeo.geometry.arrays import Floats

# Of a mark's size: strokes this close touch.
_TOUCH = 0.06
# A circle's radii agree within this share.
_ROUND = 0.97
# In letter heights: the widest space within a row.
_WIDEST_SPACE = 1.3
# Neighbours in a row differ in size by less than this, unless one is a point or a dash.
_SIZE_RATIO = 2.2


@dataclass(eq=False)
class Glyph:
    """shape: lines, or an area. box: its lower left and upper right corners."""

    marks: list[Stroke]
    shape: Any
    box: Floats

    @property
    def size(self) -> float:
        return float((self.box[1] - self.box[0]).max())


def _glyph(marks: list[Stroke], shape: Any) -> Glyph:
    return Glyph(marks, shape, np.reshape(shape.bounds, (2, 2)))


def stroked_glyphs(strokes: list[Stroke], largest: float) -> Iterator[Glyph]:
    """A later stroke may join the earlier ones of its letter, as in an F with serifs."""
    glyphs: list[Glyph] = []
    kept = [
        s for at, s in enumerate(strokes) if not _is_balloon(s, strokes[max(at - 1, 0) : at + 2])
    ]
    for glyph in _touching(kept, largest):
        while glyphs and _is_joined(glyphs[-1], glyph):
            marks = glyphs.pop().marks + glyph.marks
            glyph = _glyph(marks, shapely.MultiLineString([mark.points for mark in marks]))
        glyphs.append(glyph)
    return (glyph for glyph in glyphs if glyph.size <= largest)


def _is_joined(one: Glyph, other: Glyph) -> bool:
    near = _reach(one.marks[-1], other.marks[0], max(one.size, other.size))
    return bool(one.marks[0].pen == other.marks[0].pen and one.shape.distance(other.shape) <= near)


def _touching(strokes: list[Stroke], largest: float) -> Iterator[Glyph]:
    """Strokes that touch are one glyph. So an exploded curve grows too large to be one."""
    run: list[Stroke] = []
    box = np.zeros((2, 2))
    for stroke in strokes:
        own = np.array([stroke.points.min(axis=0), stroke.points.max(axis=0)])
        if run and _touches(run, box, stroke, own, largest):
            run.append(stroke)
            box = np.array([np.minimum(box[0], own[0]), np.maximum(box[1], own[1])])
            continue
        yield from _if_small(run, box, largest)
        run, box = [stroke], own
    yield from _if_small(run, box, largest)


def _if_small(run: list[Stroke], box: Floats, largest: float) -> Iterator[Glyph]:
    if run and np.ptp(box, axis=0).max() <= largest:
        yield _glyph(run, shapely.MultiLineString([mark.points for mark in run]))


def _touches(run: list[Stroke], box: Floats, stroke: Stroke, own: Floats, largest: float) -> bool:
    sizes = np.ptp(box, axis=0).max(), np.ptp(own, axis=0).max()
    if stroke.pen != run[-1].pen:
        return False
    if max(sizes) > largest:
        return bool((run[-1].points[-1] == stroke.points[0]).all())
    near = _TOUCH * max(sizes)
    if _gaps(box, own).max() > near:
        return False
    # Stroked fonts have no kerning: a stroke within a letter's width and height is part of it.
    if _is_within(own, box, near) or _is_within(box, own, 0.0):
        return True
    line, near = shapely.linestrings(stroke.points), _reach(run[-1], stroke, max(sizes))
    return any(line.distance(shapely.linestrings(mark.points)) <= near for mark in run[::-1])


def _reach(one: Stroke, other: Stroke, size: float) -> float:
    """How near two strokes of one letter come. The outlines of two letters may come nearer."""
    are_outlines = all((mark.points[0] == mark.points[-1]).all() for mark in (one, other))
    return 0.0 if are_outlines else _TOUCH * size


def _is_within(inner: Floats, outer: Floats, slack: float) -> bool:
    return bool(((inner[0] >= outer[0] - slack) & (inner[1] <= outer[1] + slack)).all())


def _is_balloon(stroke: Stroke, beside: list[Stroke]) -> bool:
    """A circle round a number is no letter. An O is higher than it is wide."""
    points = stroke.points
    if len(points) < 9 or (points[0] != points[-1]).any():
        return False
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    reaches = [np.hypot(*(other.points - centre).T).max() for other in beside]
    radii = np.hypot(*(points - centre).T)
    return bool(radii.min() > _ROUND * radii.max() and min(reaches) < radii.min())


def filled_glyphs(fills: list[Stroke], largest: float) -> Iterator[Glyph]:
    """One path may hold a whole word, and one letter may be painted as many triangles."""
    small = (fill for fill in fills if np.ptp(fill.points, axis=0).max() <= largest)
    last: Glyph | None = None
    for _, same in groupby(small, lambda fill: fill.order):
        for glyph in _areas(list(same)):
            if last and last.shape.distance(glyph.shape) <= 1e-3 * last.size:
                last = _glyph(last.marks + glyph.marks, last.shape.union(glyph.shape))
                continue
            if last and last.size <= largest:
                yield last
            last = glyph
    if last and last.size <= largest:
        yield last


def _areas(outlines: list[Stroke]) -> Iterator[Glyph]:
    """The separate areas of one path, with their holes, in the order of painting."""
    runs: list[list[Stroke]] = []
    for outline in outlines:
        own = shapely.multipoints(outline.points).envelope
        boxes = (shapely.multipoints(o.points).envelope for o in (runs[-1] if runs else ()))
        if any(box.covers(own) or own.covers(box) for box in boxes):
            runs[-1].append(outline)
        else:
            runs.append([outline])
    for run in runs:
        area = filled_area([outline.points for outline in run])
        # A point may stand under the arm of a 7 or a P.
        yield from (_glyph(run, part) for part in shapely.get_parts(area) if part.area)


def _gaps(one: Floats, other: Floats) -> Floats:
    """Between two boxes, along x and along y; negative where they overlap."""
    return np.maximum(one[0] - other[1], other[0] - one[1])


def rows_of(glyphs: Iterator[Glyph]) -> list[list[Glyph]]:
    """Runs of glyphs that stand side by side, along x or along y."""
    rows: list[list[Glyph]] = []
    for glyph in glyphs:
        if rows and _continues(rows[-1], glyph):
            rows[-1].append(glyph)
        else:
            rows.append([glyph])
    return rows


def tall_ones(row: list[Glyph]) -> list[Glyph]:
    """The glyphs that are no punctuation, among the first and the last few."""
    ends = row if len(row) < 9 else row[:4] + row[-4:]
    size = max(glyph.size for glyph in ends)
    return [glyph for glyph in ends if glyph.size > size / 2]


def _continues(row: list[Glyph], glyph: Glyph) -> bool:
    tallest = max(row[-4:], key=lambda other: other.size)
    size = max(tallest.size, glyph.size)
    if glyph.marks[0].pen != row[-1].marks[0].pen:
        return False
    if glyph.size > _SIZE_RATIO * tallest.size and len(row) > 1:
        return False
    gaps = _gaps(tallest.box, glyph.box)
    along = int(gaps.argmax())
    is_beside = gaps[1 - along] < 0.1 * size
    gap = _gaps(row[-1].box, glyph.box)[along]
    # The next line of a paragraph lies across the row.
    if len(letters := tall_ones(row)) > 1 and gap > 0.3 * size:
        way = np.abs(letters[-1].box.mean(axis=0) - letters[0].box.mean(axis=0))
        is_beside = is_beside and along == way.argmax()
    return bool(is_beside and gap < _WIDEST_SPACE * size)
