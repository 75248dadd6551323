"""Brings other shapes of table into the two that are read: a list of points, or a grid."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.labels import (
    FRAME,
    STATION,
    has,
    role_in,
    station_label,
    unit_in,
)
from hullgeo.formats.tables.grid import Cell, Grid
from hullgeo.formats.tables.headings import METRES, Column, find_header
from hullgeo.formats.tables.numbers import is_blank, rough_number

Row = tuple[Cell, ...]

_AS_TYPED = dict.fromkeys(METRES, 1.0)
_BY_WATERLINE = (
    Column("x", ("station x", "position", "station", "stn", "frame"), units=_AS_TYPED),
    Column("half breadth", ("y", "half breadth y", "half width", "offset"), units=_AS_TYPED),
    Column("z", ("waterline z", "height", "waterline", "wl", "draft"), units=_AS_TYPED),
)
# Larger sheets are not searched for these shapes.
_MAX_ROWS = 20_000
_PAIR = re.compile(r"\(?\s*(-?\d+(?:\.\d+)?)\s*[,;]\s*(-?\d+(?:\.\d+)?)\s*\)?")


def as_grid(grids: list[Grid]) -> Grid | None:
    """A row for each station and waterline, as a grid: its numbers may only count them."""
    try:
        header = find_header(grids, _BY_WATERLINE)
    except InputError:
        return None
    grid, columns = header.grid, [found.index for found in header.found]
    x, y, z = (grid.text(header.row, column) for column in columns)
    if not has("waterline|wl", z) or has("z", z):
        return None
    cells: dict[Cell, dict[str, Cell]] = {}
    for row in range(header.row + 1, len(grid.rows)):
        if is_blank(station := grid.rows[row][columns[0]]):
            continue
        if (level := grid.text(row, columns[2])) in cells.setdefault(station, {}):
            return None
        cells[station][level] = grid.rows[row][columns[1]]
    levels = list(dict.fromkeys(level for row in cells.values() for level in row))
    if len(levels) * len(cells) > 2 * len(grid.rows):
        return None
    levels.sort(key=lambda level: rough_number(level) or 0.0)
    heads = [f"{level} {unit_in(z) or ''}".strip() for level in levels]
    body = ((station, *map(row.get, levels)) for station, row in cells.items())
    return Grid(grid.source, ((None, *[y] * len(levels)), (x, *heads), *body), grid.delimiter)


def as_points(grid: Grid) -> Grid | None:
    """Sections in blocks under one another, or in pairs of columns, as one list of points."""
    if len(grid.rows) > _MAX_ROWS or grid.width < 2:
        return None
    for sections in (list(_pairs(grid)), list(_blocks(grid)), list(_paired_cells(grid))):
        if len(sections) > 2 and len({heads for _, heads, _ in sections}) == 1:
            places = [_place(title) for title, _, _ in sections]
            names = {name for name, _ in filter(None, places)}
            if None not in places and len(names) == 1:
                body = (
                    (place[1], *point)
                    for place, (_, _, points) in zip(filter(None, places), sections, strict=True)
                    for point in points
                )
                return Grid(grid.source, ((names.pop(), *sections[0][1]), *body), grid.delimiter)
    return None


def _place(title: str) -> tuple[str, float] | None:
    """The heading for a section's place, and its value: its x if the title has one."""
    if found := re.search(r"\bx\s*[=:]?\s*(-?\d+(?:[.,]\d+)?)(.*)", title, re.IGNORECASE):
        unit = unit_in(found[2][:4])
        return f"x ({unit})" if unit else "x", float(found[1].replace(",", "."))
    label = station_label(title)
    if label and len(label.numbers) == 1 and has(f"{STATION}|{FRAME}", title):
        return "frame" if has(FRAME, title) else "station", label.numbers[0]
    return None


def _are_axes(heads: Row) -> bool:
    roles = {role_in(head) if not has("z", head) else "height" for head in map(str, heads)}
    return roles == {"breadth", "height"}


def _are_numbers(cells: Row) -> bool:
    return all(rough_number(cell) is not None for cell in cells)


def _pairs(grid: Grid) -> Iterator[tuple[str, Row, list[Row]]]:
    for row in range(1, min(len(grid.rows), 20)):
        for column in range(grid.width - 1):
            heads, title = grid.rows[row][column : column + 2], grid.text(row - 1, column)
            if _place(title) and grid.text(row - 1, column + 1) in ("", title) and _are_axes(heads):
                points = (cells[column : column + 2] for cells in grid.rows[row + 1 :])
                yield title, heads, [point for point in points if point != (None, None)]


def _paired_cells(grid: Grid) -> Iterator[tuple[str, Row, list[Row]]]:
    """A column of cells such as "3.25,1.5" under each station, as typed into a CAD program."""
    rows = [row for row in grid.rows if sum(cell is not None for cell in row) > 2]
    pairs = [[_PAIR.fullmatch(str(cell)) for cell in row if cell is not None] for row in rows[1:]]
    found = [pair for row in pairs for pair in row if pair]
    # Without a decimal point in its second number, a cell may be one number with a comma.
    if len(found) < sum(map(len, pairs)) or not any("." in pair[2] for pair in found):
        return
    # A row holds one waterline, so its heights are the numbers that repeat.
    first, second = (sum(len({p[k] for p in row if p}) for row in pairs) for k in (1, 2))
    for title, *cells in zip(*rows, strict=True):
        points = filter(None, (_PAIR.fullmatch(str(cell)) for cell in cells))
        heads = ("z", "y") if first < second else ("y", "z")
        yield str(title), heads, [(float(point[1]), float(point[2])) for point in points]


def _blocks(grid: Grid) -> Iterator[tuple[str, Row, list[Row]]]:
    filled = [tuple(c for c in cells if c is not None) for cells in grid.rows]
    above: list[Row] = []
    for is_point, run in groupby(filter(None, filled), lambda c: len(c) == 2 and _are_numbers(c)):
        if not is_point:
            above = list(run)
        elif len(above) > 1 and len(above[-1]) == 2 and _are_axes(above[-1]):
            yield " ".join(map(str, above[-2])), above[-1], list(run)
        else:
            yield "", (), []


def with_x_repeated(grid: Grid, row: int, column: int) -> Grid:
    """A section's x often stands only beside its first point. row: that of the headings."""
    rows, x = list(grid.rows), None
    for index in range(row + 1, len(rows)):
        cells = rows[index]
        if cells[column] is not None:
            x = cells[column]
        elif sum(rough_number(cell) is not None for cell in cells) > 1:
            rows[index] = (*cells[:column], x, *cells[column + 1 :])
    return replace(grid, rows=tuple(rows))
