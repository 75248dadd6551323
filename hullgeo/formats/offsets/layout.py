"""Finds the table among titles and notes, with its stations running down or across."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.cells import rough_length
from hullgeo.formats.offsets.labels import (
    FRAME,
    STATION,
    Heading,
    Role,
    StationLabel,
    has,
    heading_of,
    is_corner,
    role_in,
    station_label,
    unit_in,
)
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.numbers import is_blank, rough_number

_HEADER_ROWS = 4
# The stations are looked for in this many of the first columns, or rows, that hold anything.
_REACH = 60
_STATION_WORD = STATION.replace("|no|", "|")
_MAX_CELLS = 100_000


@dataclass(frozen=True)
class Line:
    """One column of offsets, or one row where the stations run across."""

    heading: Heading
    grid: Grid
    cells: tuple[tuple[int, int], ...]
    unit: str | None = None


@dataclass(frozen=True)
class Table:
    """corner: the heading of the stations. titles: the texts above the table, nearest first."""

    grid: Grid
    stations: tuple[StationLabel, ...]
    corner: str
    lines: tuple[Line, ...]
    titles: tuple[str, ...]
    fitness: float

    def of_kind(self, kind: str) -> list[Line]:
        return [line for line in self.lines if line.heading.kind == kind]


def tables_in(grids: list[Grid]) -> list[Table]:
    """Every way in which cells of these grids can be read as a table."""
    views = [
        _View(grid, across, backward)
        for grid in grids
        if len(grid.rows) * grid.width <= _MAX_CELLS
        for across, backward in ((False, False), (True, False), (False, True))
    ]
    return [table for view in views for table in view.tables()]


class _View:
    """A grid turned so that its stations would run down, to the left of their offsets."""

    def __init__(self, grid: Grid, across: bool, backward: bool) -> None:
        self._grid, self._across, self._backward = grid, across, backward
        rows = tuple(zip(*grid.rows, strict=True)) if across else grid.rows
        self._rows = [cells[::-1] for cells in rows] if backward else list(rows)
        self._width = len(self._rows[0]) if self._rows else 0

    def _at(self, row: int, column: int) -> tuple[int, int]:
        column = self._width - 1 - column if self._backward else column
        return (column, row) if self._across else (row, column)

    def _text(self, row: int, column: int) -> str:
        return self._grid.text(*self._at(row, column))

    def tables(self) -> Iterator[Table]:
        taken: set[int] = set()
        for column in range(min(self._width, _REACH)):
            for run in self._runs(column):
                if run and not taken & run.keys() and (table := self._table(column, run)):
                    taken |= run.keys()
                    yield table

    def _runs(self, column: int) -> Iterator[dict[int, StationLabel]]:
        """Stretches of station labels, which empty rows do not break."""
        run: dict[int, StationLabel] = {}
        for row, cells in enumerate(self._rows):
            if label := station_label(self._text(row, column)):
                run[row] = label
            elif row - 1 in run and self._is_odd_station(row, column):
                run[row] = StationLabel(self._text(row, column) or "without a name")
            elif run and (cells[column] is not None or self._is_heading(row, column)):
                yield self._completed(run, column)
                run = {}
        if run:
            yield self._completed(run, column)

    def _is_odd_station(self, row: int, column: int) -> bool:
        """True for offsets under a label that is mistyped or unknown, and is no heading."""
        values = sum(rough_length(cell) is not None for cell in self._rows[row][column + 1 :])
        return values > 1 and not is_corner(self._text(row, column))

    def _completed(self, run: dict[int, StationLabel], column: int) -> dict[int, StationLabel]:
        """With any odd stations before its first, and without stray labels that have no offsets."""
        row = min(run) - 1
        while row > 0 and self._is_odd_station(row, column) and self._is_heading(row - 1, column):
            if not (text := self._text(row, column)) or text == self._text(row - 1, column):
                break
            run, row = {row: StationLabel(text), **run}, row - 1
        filled = {row for row in run if self._is_heading(row, column)}
        return {row: label for row, label in run.items() if filled & {row - 1, row, row + 1}}

    def _is_heading(self, row: int, column: int) -> bool:
        return any(not is_blank(cell) for cell in self._rows[row][column + 1 :])

    def _table(self, column: int, run: dict[int, StationLabel]) -> Table | None:
        rows = list(run)
        numbers = [number for label in run.values() for number in label.numbers[:1]]
        if sum(bool(s.numbers or s.end) for s in run.values()) < 2 or len(set(numbers)) < 0.7 * len(
            numbers
        ):
            return None
        nearby = range(max(rows[0] - 2 * _HEADER_ROWS, 0), rows[0])
        above = [r for r in nearby if self._is_heading(r, column)][-_HEADER_ROWS:]
        # Rows of an earlier table, and titles set apart by an empty row, are no headings.
        while len(above) > 1 and (
            above[-1] - above[0] >= len(above) or station_label(self._text(above[0], column))
        ):
            above.pop(0)
        lines = _with_waterlines(list(self._lines(column, above, rows)))
        offsets = [line for line in lines if line.heading.kind not in ("position", "unused")]
        if len(offsets) < 2:
            return None
        corner = " ".join(dict.fromkeys(self._text(r, column) for r in above)).strip()
        if self._backward and not has(f"{STATION}|x", corner):
            return None
        # A column that only counts the rows gives way to that of the stations.
        counts_rows = np.array_equal(np.diff(numbers), np.ones(len(rows) - 1))
        if (
            counts_rows
            and not has(_STATION_WORD, corner)
            and has(_STATION_WORD, lines[0].heading.text)
        ):
            return None
        self._check_ends(rows, lines)
        first_row = min(self._at(rows[0], column)[0], self._at(above[0], column)[0])
        titles = (
            " ".join(dict.fromkeys(self._grid.text(r, c) for c in range(self._grid.width))).strip()
            for r in range(first_row, max(first_row - 30, -1), -1)
        )
        fitness = _fitness(list(run.values()), corner, offsets)
        return Table(self._grid, tuple(run.values()), corner, tuple(lines), tuple(titles), fitness)

    def _lines(self, first: int, above: list[int], rows: list[int]) -> Iterator[Line]:
        group: Role | None = None
        unit = None
        for column in range(first, self._width):
            texts = list(dict.fromkeys(filter(None, (self._text(r, column) for r in above))))
            cells = tuple(self._at(row, column) for row in rows)
            has_values = any(rough_length(self._rows[r][column]) is not None for r in rows)
            heading = heading_of(texts, group) if column > first else None
            if heading is None or not has_values or heading.kind == "position":
                # A group's heading may stand alone before its lines, but a title names both.
                group = next(filter(None, map(role_in, reversed(texts[:-1] or texts))), group)
                group = None if column == first and not self._across else group
            elif heading.kind != "unused" or len(texts) > 1:
                group = role_in(texts[0]) if heading.kind == "unused" else heading.role
            own_unit = next(
                filter(None, (unit_in(t, after_number=False) for t in texts[::-1])), None
            )
            if heading and heading.kind != "position":
                unit = own_unit or unit
                # An empty waterline still counts, where a list of heights gives one for each.
                is_level = heading.kind in ("waterline", "buttock") and len(heading.text) < 25
                if has_values or is_level:
                    yield Line(heading, self._grid, cells, unit)
            elif heading and has_values:
                yield Line(heading, self._grid, cells, own_unit)

    def _check_ends(self, rows: list[int], lines: list[Line]) -> None:
        """Values past the last heading of a comma-parted file are halves of decimal numbers."""
        if self._grid.delimiter != "," or self._across or self._backward:
            return
        past = max(line.cells[0][1] for line in lines) + 1
        if past < self._width and all(cells[past] is None for cells in self._rows[: rows[0]]):
            for row in rows:
                if rough_number(self._rows[row][past]) is not None:
                    raise InputError(
                        self._grid.place(row, past),
                        "the row has more values than there are headings, as when a decimal "
                        "comma parts a cell in two",
                        "Use decimal points, or part the columns with semicolons.",
                    )


def _with_waterlines(lines: list[Line]) -> list[Line]:
    """In a table without half-breadths, "Height" over bare numbers names its waterlines."""
    if any(line.heading.kind in ("waterline", "named") for line in lines):
        return lines
    return [
        replace(line, heading=replace(line.heading, kind="waterline", role="breadth"))
        if line.heading.kind == "buttock" and not line.heading.is_worded
        else line
        for line in lines
    ]


def _fitness(stations: list[StationLabel], corner: str, lines: list[Line]) -> float:
    """How much this reading looks like stations against waterlines, and not the reverse."""
    worded = np.mean([line.heading.is_worded for line in lines])
    named = any(rough_number(s.text) is None for s in stations if s.numbers or s.end)
    numbers = [label.numbers[0] for label in stations if label.numbers] or [0.0]
    steps = np.sign([b - a for a, b in pairwise(numbers)] or [1.0])
    breadths = [line for line in lines if line.heading.role == "breadth"]
    # Along a ship the half-breadths swell and shrink again; up a section they only swell.
    humps = []
    for line in breadths:
        values = [rough_length(line.grid.rows[r][c]) or 0.0 for r, c in line.cells]
        humps.append(1 - max(values[0], values[-1], 0) / max(values) if max(values) > 0 else 0.0)
    levels = [line.heading.level or 0.0 for line in lines]
    return float(
        3 * worded * bool(breadths)
        + named
        + 2 * abs(steps.mean())
        + 3 * np.median(humps or [-1.0])
        + 0.3 * has(f"{STATION}|{FRAME}", corner)
        + 0.2 * (np.ptp(numbers) > np.ptp(levels))
    )
