"""The one reader of lists in CSV files and workbooks: a record for each row."""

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
from hullgeo.formats.tables.numbers import Numbers, is_blank, rough_number
from hullgeo.formats.tables.text import fold
from hullgeo.formats.tables.times import read_time
from hullgeo.formats.tables.totals import without_totals
from hullgeo.formats.tables.warned import warn

__all__ = ["METRES", "MILLIMETRES", "TONNES", "Column", "Record", "read_grids", "read_records"]

_ROWS_NAMED = 8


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


class Records(list[Record]):
    """The rows of a table. warnings: on hidden rows, and on totals that disagree with the rows."""

    warnings: tuple[str, ...] = ()


def read_records(path: Path, columns: Sequence[Column], *, sheet: str | None = None) -> Records:
    """The rows of the table in a file, in the units of the columns' names.

    Titles, notes, group headings, empty rows and totals are passed over.
    """
    records = records_of(pick_sheet(read_grids(Path(path)), sheet), columns)
    warn(records.warnings)
    return records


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


def records_of(grids: Sequence[Grid], columns: Sequence[Column]) -> Records:
    """`read_records` for grids that are already read."""
    header = find_header(grids, columns)
    grid = header.grid
    below = range(header.row + 1, len(grid.rows))
    rows = [row for row in below if _has_data(header, row) and not _repeats_above(header, row)]
    rows, on_totals = without_totals(header, rows)
    if not rows:
        raise InputError(
            f"{grid.source}, row {header.row + 1}",
            "there are headings, but no rows of data under them",
            "Fill in the table.",
        )
    numeric = [found.index for found in header.found if found.column.kind == "number"]
    numbers = Numbers(grid, ((row, index) for row in rows for index in numeric))
    absent = dict.fromkeys(column.name for column in columns)
    records = Records()
    records.warnings = (*_unseen(header, rows), *on_totals)
    for row in rows:
        _check_width(header, row)
        values = {f.column.name: _value(header, row, f, numbers) for f in header.found}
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


def _repeats_above(header: Header, row: int) -> bool:
    """True for the lower part of an item whose cells are merged over several rows."""
    grid = header.grid
    filled = [found for found in header.found if not is_blank(grid.rows[row][found.index])]
    own = [f for f in filled if grid.origins.get((row, f.index), (row,))[0] == row]
    shared = next((f for f in filled if f.column.adds_up and f not in own), None)
    if shared and any(found.column.kind != "text" for found in own):
        raise InputError(
            grid.place(*grid.origins[row, shared.index]),
            "this cell is merged over rows that differ, so it could be the value of each or of all",
            "Unmerge it, and give each row its own value.",
        )
    return bool(shared) or not own


def _unseen(header: Header, rows: list[int]) -> list[str]:
    """Warnings on rows that are counted, though whoever looks at the sheet would not count them."""
    grid = header.grid
    names = [found.index for found in header.found if found.column.kind == "text"][:1]
    struck = [r for r in rows if any((r, found.index) in grid.struck for found in header.found)]
    warnings = []
    for state, some in (("hidden", sorted(grid.hidden_rows & {*rows})), ("struck out", struck)):
        listed = [
            f"{row + 1}" + "".join(f" ({text[:40]})" for c in names if (text := grid.text(row, c)))
            for row in some[:_ROWS_NAMED]
        ]
        more = f" and {len(some) - _ROWS_NAMED} more" * (len(some) > _ROWS_NAMED)
        if some:
            said = "row {} is" if len(some) == 1 else "rows {} are"
            warnings.append(
                f"{grid.name}: {said.format(', '.join(listed) + more)} {state}, but counted. "
                "Delete a row that should not count."
            )
    return warnings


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
            "comma in a name splits a cell in two",
            "Use decimal points, put the cell in quotes, or separate the columns with semicolons.",
        )


def _value(header: Header, row: int, found: Found, numbers: Numbers) -> Any:
    grid, taken = header.grid, {other.index for other in header.found} - {found.index}
    column, cell = found.column, grid.rows[row][found.index]
    # A cell that is merged across columns belongs to the first of them.
    if grid.origins.get((row, found.index), (0, found.index))[1] in taken:
        cell = None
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
