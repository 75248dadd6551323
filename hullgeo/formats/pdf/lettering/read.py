"""Reads rows of glyphs as texts. A row in doubt gives none, as a wrong label misleads."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.formats.drawn import Text
from hullgeo.formats.pdf.lettering.alphabet import SIGNS, distances, inked
from hullgeo.formats.pdf.lettering.glyphs import (
    Glyph,
    filled_glyphs,
    rows_of,
    stroked_glyphs,
    tall_ones,
)
from hullgeo.formats.pdf.paths import Stroke, filled_area
from hullgeo.formats.pdf.texts import text_at
from hullgeo.geometry.arrays import Floats

# Of the page's longer side: no label's letters are larger.
_LARGEST = 0.02
# More glyphs than this are a pattern, or a picture that was traced.
_MAX_GLYPHS = 20_000
# A glyph further than this from every sign is none. Two digits must differ by the margin.
_UNLIKE = 0.55
_MARGIN = 0.03
# What it costs to change between digits and letters within a word: this tells 0 from O.
_CHANGE = 0.09
_DIGIT_FAVOUR = 0.04
# In heights of a row: a lower glyph is punctuation, and a wider gap is a space.
_PUNCTUATION = 0.42
_SPACE = 0.42
# The width that a font leaves for a narrow digit and for punctuation, in the same measure.
_DIGIT_WIDTH, _MARK_WIDTH, _NARROW = 0.7, 0.32, 0.45
# Lettering of one size differs in height by less than this share.
_SAME_HEIGHT = 0.15
# A shorter row is lettering only beside this many different ones of its size, itself included.
_SURE_WORD, _COMPANY = 4, 4
# Of its size: a curve's piece has its ends this far apart, and one of them this near to the rest.
_END_TO_END, _BREAK = 0.9, 0.1
_UNKNOWN = "\ufffd"
# The signs of words, and those of numbers.
_KINDS = np.array(
    [[not sign.isdigit() for sign in SIGNS], [sign in "0123456789/" for sign in SIGNS]]
)
_TIDYING = (
    (r"\.·|·\.", ":"),
    ("--", "="),
    ("·", ""),
    (r"(?<=\d)(?=(1/[24]|3/4)$)", " "),
    (r"(?<=\d) ?([.,]) ?(?=\d)", r"\1"),
    (r"([.,])[.,]+", r"\1"),
    (r"(?<![^\W\dO])O(?=O*(?![^\W\d]))", "0"),
    (r"(?<=[A-Z]{2})[l/](?=[A-Z]{2})", "I"),
)
_TURNS = np.array([[[1, 0], [0, 1]], [[0, -1], [1, 0]], [[-1, 0], [0, -1]], [[0, 1], [-1, 0]]])


@dataclass(frozen=True, eq=False)
class _Row:
    """signs: one for each glyph. boxes: theirs, turned upright by `turn` quarters."""

    glyphs: list[Glyph]
    signs: list[str]
    boxes: Floats
    height: float
    turn: int

    @property
    def letters(self) -> int:
        """How many signs could be no tick, dash or dot."""
        return len(re.findall(r"[^\W_Il]", "".join(self.signs)))


def lettered(
    strokes: list[Stroke], fills: list[Stroke], page_mm: float
) -> tuple[list[Text], set[Stroke]]:
    """The texts, and the marks that are lettering, read or not."""
    largest = _LARGEST * page_mm
    rows = rows_of(stroked_glyphs(strokes, largest)) + rows_of(filled_glyphs(fills, largest))
    rows = [row for row in rows if any(map(_has_form, row))]
    if not 2 < sum(map(len, rows)) <= _MAX_GLYPHS:
        return [], set()
    reader = _Reader()
    words = [reader.row(row, _turn_of(row)) for row in rows if len(row) > 1]
    words = [row for row in words if row.letters > 1 or (row.letters and _is_clear(row))]
    words = [row for row in words if 2 * row.signs.count(_UNKNOWN) < len(row.signs)]
    usual = next(iter(Counter(row.turn for row in words).most_common(1)), (0,))[0]
    lone = [reader.row(row, usual) for row in rows if len(row) == 1]
    lone = [row for row in lone if row.letters]
    sizes = {("".join(row.signs), round(row.height, 2)) for row in words + lone}
    found = [row for row in words + lone if row.letters >= _SURE_WORD or _has_company(row, sizes)]
    lettering = _marks(found)
    tips = np.reshape([s.points[[0, -1]] for s in strokes if s not in lettering], (-1, 2))
    found = [row for row in found if not _carries_on(row, tips)]
    return [text for row in found for text in _texts(row)], _marks(found)


def _marks(rows: list[_Row]) -> set[Stroke]:
    return {mark for row in rows for glyph in row.glyphs for mark in glyph.marks}


def _carries_on(row: _Row, tips: Floats) -> bool:
    """True for the loose ends of broken sections, which stand side by side like a word.

    tips: the ends of all the lines that are not lettering.
    """
    count = 0
    for glyph in row.glyphs:
        ends = glyph.marks[0].points[[0, -1]]
        if len(glyph.marks) == 1 and np.ptp(ends, axis=0).max() > _END_TO_END * glyph.size:
            gap = np.abs(tips[:, None] - ends).max(axis=2).min(initial=np.inf)
            count += gap < _BREAK * glyph.size
    return 2 * count > len(row.glyphs)


def _has_form(glyph: Glyph) -> bool:
    """False for a dash, a dot or a triangle, of which no label consists alone."""
    hull = glyph.shape.convex_hull
    return bool(hull.area > 0.05 * glyph.size**2 and glyph.shape.area < 0.9 * hull.area)


def _is_clear(row: _Row) -> bool:
    return _UNKNOWN not in row.signs


def _turn_of(row: list[Glyph]) -> int:
    """Letters are painted in the order of reading, which tells how the row is turned."""
    row = letters if len(letters := tall_ones(row)) > 1 else row
    step = row[-1].box.mean(axis=0) - row[0].box.mean(axis=0)
    return int(np.argmax([(step @ turn)[0] for turn in _TURNS]))


def _has_company(row: _Row, sizes: set[tuple[str, float]]) -> bool:
    """A 0 or a JJ may be small sections. sizes: the words and the height of every row."""
    # A fraction's digits are smaller than its stroke.
    own = float(np.ptp(row.boxes[..., 1])) if "/" in row.signs else row.height
    alike = {words for words, height in sizes if abs(height / own - 1) < _SAME_HEIGHT}
    return len(alike) >= _COMPANY or any(len(words) >= _SURE_WORD for words in alike)


class _Reader:
    """Keeps what it has compared, as a page repeats few glyphs many times."""

    def __init__(self) -> None:
        self._seen: dict[bytes, Floats] = {}

    def row(self, glyphs: list[Glyph], turn: int) -> _Row:
        # The parts of ½ are painted in any order.
        glyphs = sorted(glyphs, key=lambda glyph: (glyph.box.mean(axis=0) @ _TURNS[turn])[0])
        shapes = shapely.transform([glyph.shape for glyph in glyphs], lambda xy: xy @ _TURNS[turn])
        boxes = shapely.bounds(shapes).reshape(-1, 2, 2)
        heights = boxes[:, 1, 1] - boxes[:, 0, 1]
        tall = heights > _PUNCTUATION * heights.max()
        if not tall.any():
            return _Row(glyphs, [_UNKNOWN] * len(glyphs), boxes, 1.0, turn)
        height, base = float(np.quantile(heights[tall], 0.7)), np.median(boxes[tall, 0, 1])
        tall &= boxes[:, 1, 1] > base + _PUNCTUATION * height
        apart = np.array([self._distances(shape) for shape in shapes[tall]])
        spaced = _gaps(boxes, tall, height) > _SPACE * height
        starts = np.diff(np.cumsum(np.r_[0, spaced])[tall], prepend=-1) > 0
        chosen = iter(_spelt(apart, starts))
        signs = [
            next(chosen) if is_tall else _punctuation((box - [0, base]) / height)
            for box, is_tall in zip(boxes, tall, strict=True)
        ]
        return _Row(glyphs, signs, boxes, height, turn)

    def _distances(self, shape: Any) -> Floats:
        points = shapely.get_coordinates(shape)
        height = float(np.ptp(points[:, 1]))
        key = ((points - points[0]) / height * 20 + 0.123).round().astype(int).tobytes()
        if key not in self._seen:
            self._seen[key] = min(map(distances, _inked(shape, height)), key=np.min)
        return self._seen[key]


def _inked(shape: Any, height: float) -> list[Any]:
    """Closed strokes may be the outlines of a letter that was not filled."""
    if shape.area:
        return [shape]
    strokes = [shapely.get_coordinates(line) for line in shape.geoms]
    hollow = filled_area(strokes) if shapely.is_closed(shapely.get_parts(shape)).all() else None
    return [inked(strokes, height), *([hollow] if hollow else [])]


def _gaps(boxes: Floats, tall: Any, height: float) -> Floats:
    """Between neighbours, less the room that a font leaves beside a narrow sign."""
    widths = boxes[:, 1, 0] - boxes[:, 0, 0]
    room = np.where(tall, _DIGIT_WIDTH * (widths < _NARROW * height), _MARK_WIDTH)
    widths = np.maximum(widths, room * height)
    return np.diff(boxes[..., 0].mean(axis=1)) - (widths[1:] + widths[:-1]) / 2


def _spelt(apart: Floats, starts: Any) -> list[str]:
    """The cheapest signs for a row's glyphs (Viterbi). starts: which begin a word."""
    costs = np.column_stack([apart[:, kind].min(axis=1) for kind in _KINDS])
    costs[:, 1] -= _DIGIT_FAVOUR
    paths: list[tuple[float, list[int]]] = [(0.0, [])]
    for cost, start in zip(costs.tolist(), starts, strict=True):
        paths = [
            min(
                (total + cost[kind] + _CHANGE * (not start and path[-1] != kind), [*path, kind])
                for total, path in paths
            )
            for kind in (0, 1)
        ]
    return [_sign(row, kind) for row, kind in zip(apart, min(paths)[1], strict=True)]


def _sign(apart: Floats, is_digit: int) -> str:
    own = np.where(_KINDS[is_digit], apart, np.inf)
    best, second = np.sort(own)[:2]
    if best > _UNLIKE or (is_digit and second - best < _MARGIN):
        return _UNKNOWN
    return SIGNS[int(own.argmin())]


def _punctuation(box: Floats) -> str:
    """box: in the row's heights, above its base line."""
    (width, height), middle = box[1] - box[0], box[:, 1].mean()
    if middle < 0.2:
        return "," if box[0, 1] < -0.08 else "."
    if width > 1.5 * height and width > 0.2:
        return "-"
    return "·" if middle < 0.75 else ""


def _texts(row: _Row) -> list[Text]:
    """Numbers that stand in a row with spaces between are separate labels, but for a fraction."""
    tall = np.array([sign not in ".,-·" for sign in row.signs])
    spaced = _gaps(row.boxes, tall, row.height) > _SPACE * row.height
    cuts = [
        int(at) + 1
        for at in np.flatnonzero(spaced)
        if re.match(r"\d-?\d(?!/)", "".join(row.signs[at : at + 4]))
    ]
    texts = []
    for start, end in pairwise([0, *cuts, len(row.signs)]):
        words = "".join(
            " " * bool(at > start and spaced[at - 1]) + row.signs[at] for at in range(start, end)
        )
        corners = row.boxes[start:end].reshape(-1, 2)
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2 @ _TURNS[row.turn].T
        if _UNKNOWN not in words:
            for pattern, meant in _TIDYING:
                words = re.sub(pattern, meant, words)
            texts.append(text_at(words, middle, row.height, 90.0 * row.turn))
    return texts
