"""The one reader of lists in CSV files and workbooks: a record for each row."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import Grid, read_grids
from hullgeo.formats.tables.headings import (
    METRES,
    MILLIMETRES,
    TONNES,
    Column,
    Found,
    Header,
    find_header,
)
from hullgeo.formats.tables.numbers import Numbers, is_blank, rough_number, typed
from hullgeo.formats.tables.text import fold
from hullgeo.formats.tables.times import read_time

__all__ = ["METRES", "MILLIMETRES", "TONNES", "Column", "Record", "read_grids", "read_records"]

_TOTAL = r"(grand |sub ?)?(totals?|totaal|totale|sum|summe|jumlah|σ|合计|总计|小计|итого|всего)"
_MAY_BE_TOTAL = re.compile(rf"(.* )?({_TOTAL}|light ?(ship|weight)|lwt)( .*)?|")


@dataclass(frozen=True)
class Record:
    """One row. An optional column that is absent or empty gives None."""

    values: Mapping[str, Any]
    row: int
    header: Header = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def place(self, name: str) -> str:
        """The file, cell and value, for a message."""
        for found in self.header.found:
            if found.column.name == name:
                return self.header.grid.place(self.row, found.index)
        return f"{self.header.grid.source}, row {self.row + 1}"


def read_records(
    path: Path, columns: Sequence[Column], *, sheet: str | None = None
) -> list[Record]:
    """The rows of the table in a file, in the units of the columns' names.

    Titles, notes, group headings, empty rows and totals are passed over.
    """
    return records_of(pick_sheet(read_grids(Path(path)), sheet), columns)


def pick_sheet(grids: list[Grid], sheet: str | None) -> list[Grid]:
    """The sheet of this name, or all if none is named."""
    if sheet is None or not grids[0].sheet:
        return grids
    if named := [grid for grid in grids if fold(grid.sheet) == fold(sheet)]:
        return named
    raise InputError(
        grids[0].source.split(", sheet ")[0],
        f'there is no sheet "{sheet}"',
        f"Name one of: {', '.join(grid.sheet for grid in grids)}.",
    )


def records_of(grids: Sequence[Grid], columns: Sequence[Column]) -> list[Record]:
    """`read_records` for grids that are already read."""
    header = find_header(grids, columns)
    grid = header.grid
    rows = _without_totals(
        header, [row for row in range(header.row + 1, len(grid.rows)) if _has_data(header, row)]
    )
    if not rows:
        raise InputError(
            f"{grid.source}, row {header.row + 1}",
            "there are headings, but no rows of data under them",
            "Fill in the table.",
        )
    numeric = [found.index for found in header.found if found.column.kind == "number"]
    numbers = Numbers(grid, ((row, index) for row in rows for index in numeric))
    absent = dict.fromkeys(column.name for column in columns)
    records = []
    for row in rows:
        _check_width(header, row)
        values = {f.column.name: _value(grid, row, f, numbers) for f in header.found}
        records.append(Record(absent | values, row, header))
    return records


def _has_data(header: Header, row: int) -> bool:
    """False for empty rows, notes, group headings, units and a repeated header."""
    grid = header.grid
    cells = grid.rows[row]
    if grid.text(row, 0).startswith("# "):
        return False
    measured = [found for found in header.found if found.column.kind != "text"] or header.found
    filled = [found for found in measured if not is_blank(cells[found.index])]
    if len(set(cells) - {None}) == 1 and len(header.found) > 1:
        return any(grid.text(row, f.index)[0].isdigit() for f in filled)
    if row <= header.row + 2 and not any(re.match(r"\W?\d", str(cell)) for cell in cells):
        return any(found.column.kind == "text" for found in filled)
    return any(cells[found.index] != grid.rows[header.row][found.index] for found in filled)


def _without_totals(header: Header, rows: list[int]) -> list[int]:
    """Drops a row named Total, and one that may be a total and does equal the sum above it."""
    grid = header.grid
    numeric = [found.index for found in header.found if found.column.kind == "number"]
    named = any(found.column.kind == "text" for found in header.found)
    kept: list[int] = []
    sums, group = dict.fromkeys(numeric, 0.0), dict.fromkeys(numeric, 0.0)
    for row in rows:
        cells = grid.rows[row]
        labels = [fold(c) for c in cells if isinstance(c, str) and not typed(c) and fold(c)]
        values = {index: _size(grid, row, index) for index in numeric}
        adds_up = any(
            values[index] and math.isclose(values[index], total[index], rel_tol=1e-3)
            for index in numeric[:1]
            for total in (sums, group)
        )
        label = labels[0] if labels else ""
        doubtful = _MAY_BE_TOTAL.fullmatch(label) and (label or (named and len(kept) > 1))
        if re.fullmatch(_TOTAL, label) or (doubtful and adds_up):
            group = dict.fromkeys(numeric, 0.0)
            continue
        kept.append(row)
        for index, value in values.items():
            sums[index] += value
            group[index] += value
    return kept


def _size(grid: Grid, row: int, index: int) -> float:
    cell = grid.rows[row][index]
    number = typed(cell)
    return rough_number(number.sign + number.digits + number.exponent if number else cell) or 0.0


def _check_width(header: Header, row: int) -> None:
    grid = header.grid
    if grid.delimiter not in (",", " "):
        return
    above = grid.rows[max(header.row - 1, 0) : header.row + 1]
    width = max(c for cells in above for c, cell in enumerate(cells) if cell is not None) + 1
    if width < grid.width and rough_number(grid.rows[row][width]) is not None:
        raise InputError(
            grid.place(row, width),
            "the row has more values than there are headings, as when a decimal comma or a "
            "comma in a name parts a cell in two",
            "Use decimal points, put the cell in quotes, or part the columns with semicolons.",
        )


def _value(grid: Grid, row: int, found: Found, numbers: Numbers) -> Any:
    column, cell = found.column, grid.rows[row][found.index]
    if cell is None or (column.kind != "text" and is_blank(cell)):
        if not column.required:
            return None
        raise InputError(
            grid.place(row, found.index),
            f"there is no value for {column.name}",
            "Fill in the cell, or delete the row.",
        )
    if column.kind == "text":
        return grid.text(row, found.index)
    if column.kind == "time":
        return read_time(grid, row, found.index)
    value, unit = numbers.read(row, found.index)
    if unit and column.factor(unit) is None:
        if not fold(unit) or not fold(column.name).endswith(" " + fold(unit)):
            raise column.unknown_unit(grid.place(row, found.index), unit)
        return value
    return value * (column.factor(unit or found.unit) or 1.0)
