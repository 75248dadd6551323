"""Tables and notes: text that flows into the room it is given, and goes on elsewhere."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from hullgeo.drawing import layers
from hullgeo.drawing.builder.fonts import text_width, wrapped
from hullgeo.drawing.builder.marks import (
    HEADING_HEIGHT,
    Align,
    Box,
    Lettering,
    Mark,
    Stroke,
    corners,
    polyline,
)
from hullgeo.drawing.layers import Layer

_SMALL = 1.8
_PITCH = 2.9
_HEADING_ROOM = 5.5
_ROW_PAD = 0.9
_CELL_PAD = 1.3
_WIDEST_CELL = 62.0
# No part of a table is shorter than this, unless so few rows fill a tall space.
_FEWEST_ROWS = 3
_TALL = 200.0
_NOTE_INDENT = 5.0
_NOTE_GAP = 0.6
_NOTE_WIDTHS = (75.0, 190.0)
# LibreCAD's lettering runs a little wider than ours.
_NOTE_FILL = 0.97


@dataclass(frozen=True)
class Part:
    """The rows or notes from `start` to before `end`, whose top left corner is the origin."""

    column: "Schedule | NoteColumn"
    start: int
    end: int
    width: float
    height: float

    @property
    def is_last(self) -> bool:
        return self.end == self.column.count

    @property
    def box(self) -> Box:
        return 0.0, -self.height, self.width, 0.0


def _heading(text: str, width: float) -> Lettering:
    height = min(HEADING_HEIGHT, width / max(text_width(text, 1.0, bold=True), 1.0))
    return Lettering(text, (0.0, -1.1 * HEADING_HEIGHT), height, layers.TEXT, bold=True)


@dataclass(frozen=True)
class Schedule:
    """A table whose cells are already text. zoom enlarges its lettering."""

    title: str
    headings: Sequence[Sequence[str]]
    rows: Sequence[Sequence[str]]
    flush_left: Sequence[bool]
    failed: Collection[int]
    zoom: float = 1.0

    @property
    def count(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> float:
        return sum(self._widths)

    def fit(self, start: int, width: float, height: float) -> Part | None:
        """As many rows from `start` as fit; None where too few do."""
        if self.width > width:
            return None
        above = _HEADING_ROOM + self._depth(self.headings) - self._tops[start]
        end = bisect_right(self._tops, height - above) - 1
        if end < self.count:
            fewest = 1 if height > _TALL else _FEWEST_ROWS
            end = min(end, self.count - fewest)
            if end - start < fewest:
                return None
        return Part(self, start, end, self.width, above + self._tops[end])

    def marks(self, part: Part) -> Iterator[Mark]:
        yield _heading(self.title + " (continued)" * (part.start > 0), part.width)
        top, bottom = -_HEADING_ROOM, -part.height
        for x in accumulate(self._widths[:-1]):
            yield polyline(layers.TABLE_RULES, (x, top), (x, bottom))
        yield Stroke(corners((0.0, bottom, part.width, top)), layers.TABLES, closed=True)
        yield from self._row(self.headings, top, layers.TABLES, head=True)
        for at in range(part.start, part.end):
            y = bottom + self._tops[part.end] - self._tops[at]
            rule = layers.TABLE_RULES if at > part.start else layers.TABLES
            yield polyline(rule, (0.0, y), (part.width, y))
            ink = layers.FAILED if at in self.failed else layers.TABLES
            yield from self._row(self._cells[at], y, ink, head=False)

    def narrowed(self, width: float) -> list["Schedule"]:
        """Tables no wider than this, which all have the first column."""
        if self.width <= width:
            return [self]
        count = len(self.headings)
        halves = (
            replace(
                self,
                headings=[self.headings[at] for at in kept],
                rows=[[row[at] for at in kept] for row in self.rows],
                flush_left=[self.flush_left[at] for at in kept],
            )
            for kept in (range(count // 2 + 1), [0, *range(count // 2 + 1, count)])
        )
        return [table for half in halves for table in half.narrowed(width)]

    @cached_property
    def _cells(self) -> list[list[list[str]]]:
        return [[wrapped(cell, _WIDEST_CELL, _SMALL) for cell in row] for row in self.rows]

    @cached_property
    def _widths(self) -> list[float]:
        columns = zip(self.headings, *self._cells, strict=True)
        widest = (max(text_width(t, _SMALL) for cell in column for t in cell) for column in columns)
        return [self.zoom * (width + 2 * _CELL_PAD) for width in widest]

    @cached_property
    def _tops(self) -> list[float]:
        return list(accumulate(map(self._depth, self._cells), initial=0.0))

    def _depth(self, row: Sequence[Sequence[str]]) -> float:
        return self.zoom * (_ROW_PAD + _PITCH * max(map(len, row)))

    def _row(
        self, row: Sequence[Sequence[str]], top: float, layer: Layer, head: bool
    ) -> Iterator[Mark]:
        left = 0.0
        for cell, width, flush in zip(row, self._widths, self.flush_left, strict=True):
            x = left + (_CELL_PAD if flush else width / 2 if head else width - _CELL_PAD)
            for count, line in enumerate(cell, start=1):
                at = x, top - self.zoom * (count * _PITCH - 0.1)
                align: Align = "left" if flush else "centre" if head else "right"
                if line:
                    yield Lettering(line, at, self.zoom * _SMALL, layer, align)
            left += width


@dataclass(frozen=True)
class NoteColumn:
    """Numbered paragraphs, each on its layer."""

    notes: Sequence[tuple[str, Layer]]

    @property
    def count(self) -> int:
        return len(self.notes)

    def fit(self, start: int, width: float, height: float) -> Part | None:
        """As many whole notes from `start` as fit; None where not one does."""
        if width < _NOTE_WIDTHS[0]:
            return None
        width, part, depth = min(width, _NOTE_WIDTHS[1]), None, _HEADING_ROOM - 1.0
        for at in range(start, self.count):
            depth += len(self._lines(at, width)) * _PITCH + _NOTE_GAP
            if depth > height:
                break
            part = Part(self, start, at + 1, width, depth)
        return part

    def marks(self, part: Part) -> Iterator[Mark]:
        some = part.end - part.start < self.count
        which = f" {part.start + 1} to {part.end} of {self.count}" if some else ""
        yield _heading(f"Notes{which}", part.width)
        y = 1.0 - _HEADING_ROOM
        for at in range(part.start, part.end):
            layer = self.notes[at][1]
            yield Lettering(f"{at + 1}.", (_NOTE_INDENT - 1.0, y - _PITCH), _SMALL, layer, "right")
            for line in self._lines(at, part.width):
                y -= _PITCH
                yield Lettering(line, (_NOTE_INDENT, y), _SMALL, layer, bold=layer == layers.FAILED)
            y -= _NOTE_GAP

    def _lines(self, at: int, width: float) -> list[str]:
        text, layer = self.notes[at]
        return wrapped(text, _NOTE_FILL * (width - _NOTE_INDENT), _SMALL, layer == layers.FAILED)
