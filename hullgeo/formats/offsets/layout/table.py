"""Finds the table among titles and notes, with its stations running down or across."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.cells import rough_length
from hullgeo.formats.offsets.layout.labels import (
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
from hullgeo.formats.tables.grid import Cell, Grid
from hullgeo.formats.tables.numbers import is_blank, rough_number
from hullgeo.geometry.arrays import Floats

_HEADER_ROWS = 4
# The stations are looked for in this many of the first columns, or rows, that hold anything.
_REACH = 60
_STATION_WORD = STATION.replace("|no|", "|")
_MAX_CELLS = 100_000
_MULTIPLIERS = r"s ?m|f ?s|simpson\w*|multipliers?|factors?|faktor"
# At least this share of a column's numbers differ, if it holds stations.
_DISTINCT = 0.7
# What speaks for a reading of the table, against the same cells turned the other way.
_WORDED, _NAMED, _IN_ORDER, _HUMPED = 3.0, 1.0, 2.0, 3.0
_CORNER, _CORNER_ORDER, _USUAL_COUNT, _LONGER, _STUBBY = 0.3, 0.5, 0.5, 0.2, -2.0
# A ship is at least this many half-beams long.
_SHORTEST = 3
# A waterline that has fallen to this share of its widest is about to close.
_FALLEN = 0.9


@dataclass(frozen=True)
class Line:
    """One column of offsets, or one row where the stations run across."""

    heading: Heading
    grid: Grid
    cells: tuple[tuple[int, int], ...]
    unit: str | None = None

    def cell(self, station: int) -> Cell:
        row, column = self.cells[station]
        return self.grid.rows[row][column]

    @property
    def filled(self) -> list[int]:
        """The stations at which it has a value."""
        return [i for i in range(len(self.cells)) if rough_length(self.cell(i)) is not None]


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
        for grid in (_without_zero_corner(g) for g in grids if len(g.rows) * g.width <= _MAX_CELLS)
        for across, backward in ((False, False), (True, False), (False, True))
    ]
    return [table for view in views for table in view.tables()]


def _without_zero_corner(grid: Grid) -> Grid:
    """A matrix that a program wrote has a 0 where its two rows of headings meet."""
    numbers = [[rough_number(cell) for cell in cells] for cells in grid.rows]
    row = next((r for r, values in enumerate(numbers) if len(set(values) - {None}) > 2), None)
    if (
        row is None
        or row + 2 >= len(numbers)
        or any(numbers[row - 1 : row] and grid.rows[row - 1][2:])
    ):
        return grid
    column = next(c for c, cell in enumerate(grid.rows[row]) if cell is not None)
    across = [value for value in numbers[row][column + 1 :] if value is not None]
    down = [value for values in numbers[row + 1 :] if (value := values[column]) is not None]
    is_matrix = len(down) > 1 and all(b > a for line in (across, down) for a, b in pairwise(line))
    if numbers[row][column] != 0 or not is_matrix or down[0] > 0:
        return grid
    cells = (*grid.rows[row][:column], None, *grid.rows[row][column + 1 :])
    return replace(grid, rows=(*grid.rows[:row], cells, *grid.rows[row + 1 :]))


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
                run[row] = StationLabel(self._text(row, column) or "without a name", is_odd=True)
            elif run and (cells[column] is not None or self._is_heading(row, column)):
                yield self._completed(run, column)
                run = {}
        if run:
            yield self._completed(run, column)

    def _is_odd_station(self, row: int, column: int) -> bool:
        """True for offsets under a label that is mistyped or unknown, and is no heading."""
        return self._values(row, column) > 1 and not is_corner(self._text(row, column))

    def _values(self, row: int, column: int) -> int:
        return sum(rough_length(cell) is not None for cell in self._rows[row][column + 1 :])

    def _completed(self, run: dict[int, StationLabel], column: int) -> dict[int, StationLabel]:
        """With any odd stations before its first, and without stray labels that have no offsets."""
        row = min(run) - 1
        while row > 0 and self._is_odd_station(row, column) and self._is_heading(row - 1, column):
            if not (text := self._text(row, column)) or text == self._text(row - 1, column):
                break
            run, row = {row: StationLabel(text, is_odd=True), **run}, row - 1
        filled = {row for row in run if self._is_heading(row, column)}
        # A lone number among the notes under a table is no station.
        notes = {
            r for r in run if r - 1 in run and run[r - 1].is_odd and self._values(r, column) < 2
        }
        return {r: s for r, s in run.items() if filled & {r - 1, r, r + 1} and r not in notes}

    def _is_heading(self, row: int, column: int) -> bool:
        return any(not is_blank(cell) for cell in self._rows[row][column + 1 :])

    def _table(self, column: int, run: dict[int, StationLabel]) -> Table | None:
        rows = list(run)
        numbers = [number for label in run.values() for number in label.numbers[:1]]
        is_varied = len(set(numbers)) >= _DISTINCT * len(numbers)
        if sum(bool(s.numbers or s.end) for s in run.values()) < 2 or not is_varied:
            return None
        above = self._heading_rows(rows[0], column)
        lines = _with_waterlines(_with_pairs_named(list(self._lines(column, above, rows))))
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
            and station_label(self._text(rows[0], column + 1))
        ):
            return None
        self._check_ends(rows, lines)
        first_row = min(self._at(rows[0], column)[0], self._at(above[0], column)[0])
        titles = (
            " ".join(dict.fromkeys(self._grid.text(r, c) for c in range(self._grid.width))).strip()
            for r in range(first_row, max(first_row - 30, -1), -1)
        )
        fitness = _fitness(list(run.values()), corner, offsets, self._across)
        return Table(self._grid, tuple(run.values()), corner, tuple(lines), tuple(titles), fitness)

    def _heading_rows(self, first: int, column: int) -> list[int]:
        nearby = range(max(first - 2 * _HEADER_ROWS, 0), first)
        above = [r for r in nearby if self._is_heading(r, column)][-_HEADER_ROWS:]
        if len(above) > 1 and has(_MULTIPLIERS, self._text(above[-1], column)):
            above.pop()
        # Rows of an earlier table, and titles set apart by an empty row, are no headings.
        while len(above) > 1 and (
            above[-1] - above[0] >= len(above) or station_label(self._text(above[0], column))
        ):
            above.pop(0)
        return above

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
        """Values past the last heading of a comma-separated file are halves of decimal numbers."""
        if self._grid.delimiter != "," or self._across or self._backward:
            return
        past = max(line.cells[0][1] for line in lines) + 1
        if past < self._width and all(cells[past] is None for cells in self._rows[: rows[0]]):
            for row in rows:
                if rough_number(self._rows[row][past]) is not None:
                    raise InputError(
                        self._grid.place(row, past),
                        "the row has more values than there are headings, as when a decimal "
                        "comma splits a cell in two",
                        "Use decimal points, or separate the columns with semicolons.",
                    )


def _with_pairs_named(lines: list[Line]) -> list[Line]:
    """A line of any name is one of the hull's if it has both heights and half-breadths."""
    unknown = [ln.heading for ln in lines if ln.heading.kind == "unused" and ln.heading.name]
    breadths, heights = ({h.name for h in unknown if h.role == r} for r in ("breadth", "height"))
    return [
        replace(line, heading=replace(line.heading, kind="named", is_worded=True))
        if line.heading in unknown and line.heading.name in breadths & heights
        else line
        for line in lines
    ]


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


def _fitness(stations: list[StationLabel], corner: str, lines: list[Line], across: bool) -> float:
    """How much this reading looks like stations against waterlines, and not the reverse."""
    numbers = [label.numbers[0] for label in stations if label.numbers] or [0.0]
    breadths = [line for line in lines if line.heading.role == "breadth"]
    real = [index for index, label in enumerate(stations) if not label.is_odd]
    values = np.array(
        [[rough_length(ln.cell(i)) for i in real] for ln in breadths], dtype=float
    ).reshape(-1, len(real))
    # A number with a unit could as well be a waterline's height.
    units = [unit_in(stations[i].text) for i in real]
    named = any(rough_number(stations[i].text) is None for i in real) and not any(units)
    named = named or any(stations[i].end or has(f"{STATION}|x", stations[i].text) for i in real)
    length, size = np.ptp(numbers), np.nanmax(values, initial=0)
    return float(
        _WORDED * np.mean([line.heading.is_worded for line in lines]) * bool(breadths)
        + _NAMED * named
        + _IN_ORDER * abs(np.sign(np.diff(numbers)).mean() if len(numbers) > 1 else 1)
        + _HUMPED * np.median([_hump(line) for line in values] or [-1.0])
        + _CORNER * has(f"{STATION}|{FRAME}", corner)
        + _CORNER_ORDER * _names_stations(corner, across)
        + _USUAL_COUNT
        * any(set(range(1, n)) <= set(numbers) and max(numbers) < n + 1 for n in (10, 20))
        + _LONGER * (length > np.ptp([line.heading.level or 0.0 for line in lines]))
        + _STUBBY * ("m" in units and length < _SHORTEST * (size if size < 100 else size / 1000))
    )


def _hump(values: Floats) -> float:
    """Along a ship the half-breadths swell and shrink again; up a section they only swell.

    A blank end counts as no hull only where the values fall toward it: a section's top is blank
    above the deck.
    """
    known = values[np.isfinite(values)]
    if not len(known) or known.max() <= 0:
        return 0.0
    ends = [
        0.0 if np.isnan(values[at]) and known[at] < _FALLEN * known.max() else known[at]
        for at in (0, -1)
    ]
    return float(1 - max(*ends, 0) / known.max())


def _names_stations(corner: str, across: bool) -> bool:
    """A corner such as STN/WL names first what runs down, and then what runs across."""
    parts = re.split(r"[/\\]", corner)
    return len(parts) == 2 and has(f"{_STATION_WORD}|{FRAME}|x", parts[across])
