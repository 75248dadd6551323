"""A CSV file or a workbook as grids of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import read_bytes, text_of

MAX_CELLS = 2_000_000
_MAX_UNPACKED_BYTES = 200_000_000

Cell = str | float | datetime | time | None


@dataclass(frozen=True)
class Grid:
    """A rectangle of cells; an empty one is None, and a merged one repeats its value.

    source: the file, and the sheet where a workbook has several.
    delimiter: that of a text file; empty for a workbook.
    """

    source: str
    rows: tuple[tuple[Cell, ...], ...]
    delimiter: str = ""
    sheet: str = ""

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def text(self, row: int, column: int) -> str:
        """The cell as it would be shown, on one line."""
        cell = self.rows[row][column]
        if isinstance(cell, float):
            return f"{cell:.12g}"
        return "" if cell is None else " ".join(str(cell).split())

    def place(self, row: int, column: int) -> str:
        """The cell and its value, for a message."""
        text = self.text(row, column)
        value = f" = {text[:60]}" if text else ""
        return f"{self.source}, cell {cell_name(row, column)}{value}"


def cell_name(row: int, column: int) -> str:
    """A spreadsheet's name for a cell, counted from zero: (12, 4) is E13."""
    letters = ""
    while column >= 0:
        column, letter = column // 26 - 1, column % 26
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def read_grids(path: Path) -> list[Grid]:
    """The one grid of a text file, or those of a workbook's visible sheets."""
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, str(path))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            str(path),
            "this is a workbook in the old .xls format, or one with a password",
            "Save it as .xlsx without a password, or as CSV.",
        )
    return [delimited(text_of(data, str(path)), str(path))]


def _rectangle(cells: dict[tuple[int, int], Cell], source: str) -> tuple[tuple[Cell, ...], ...]:
    height = max((row for row, _ in cells), default=-1) + 1
    width = max((column for _, column in cells), default=-1) + 1
    _check_size(height * width, source)
    return tuple(tuple(cells.get((r, c)) for c in range(width)) for r in range(height))


def _check_size(cells: int, source: str) -> None:
    if cells > MAX_CELLS:
        raise InputError(
            source,
            f"the table is over the limit of {MAX_CELLS:,} cells",
            "Copy the table alone into a new file.",
        )


def delimited(text: str, source: str) -> Grid:
    """The grid of a text whose cells are parted by commas, semicolons, tabs or spaces."""
    text = re.sub(r"(?m)^```.*$", "", text)
    if stated := re.match(r'"?sep=(.)"?[^\n]*', text, re.IGNORECASE):
        delimiter, text = stated[1], text[stated.end() :]
    else:
        delimiter = _delimiter(text[:100_000])
    _check_size(text.count(delimiter) + text.count("\n"), source)
    if delimiter == " ":
        text = re.sub(r"(?m)^ +| +$", "", text)
    cells: dict[tuple[int, int], Cell] = {}
    row = -1
    try:
        for row, fields in enumerate(_split(text, delimiter)):
            if any(field.count("\n") > 1 and field.count(delimiter) > 2 for field in fields):
                raise csv.Error
            cells.update(((row, c), f.strip()) for c, f in enumerate(fields) if f.strip())
    except (csv.Error, ValueError):
        raise InputError(
            f"{source}, near line {max(row, 0) + 1}",
            "a quotation mark is opened and never closed",
            "Close it or remove it.",
        ) from None
    return Grid(source, _rectangle(cells, source), delimiter)


def _split(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The sign that parts most rows into the same number of fields."""
    shares = {}
    for sign in "\t;|,":
        try:
            widths = Counter(len(row) for row in _split(text, sign) if len(row) > 1)
        except csv.Error:
            continue
        if widths:
            shares[sign] = max(widths.values()) + widths.total()
    if not shares:
        return " "
    # Commas also mark decimals, so any other sign that does nearly as well is the delimiter.
    return next(sign for sign, share in shares.items() if share >= 0.7 * max(shares.values()))


def _workbook(data: bytes, source: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_UNPACKED_BYTES:
                _check_size(MAX_CELLS + 1, source)
            values = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data))
    except InputError:
        raise
    except Exception:  # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl.
        raise InputError(
            source, "this is not a whole .xlsx workbook", "Save it again as .xlsx, or as CSV."
        ) from None
    sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    grids = []
    for sheet in sheets:
        name = f"{source}, sheet {sheet.title}" if len(sheets) > 1 else source
        if cells := _sheet_cells(sheet, formulas[sheet.title]):
            grids.append(Grid(name, _rectangle(cells, name), sheet=sheet.title))
    if not grids:
        raise InputError(source, "the workbook is empty", "Check that it was saved.")
    return grids


def _sheet_cells(sheet: Any, formulas: Any) -> dict[tuple[int, int], Cell]:
    cells: dict[tuple[int, int], Cell] = {}
    # iter_rows would make every cell up to the last formatted one, perhaps a million rows down.
    for (row, column), cell in sheet._cells.items():
        written = formulas._cells.get((row, column))
        if cell.value is None and cell.data_type == "n" and written and written.data_type == "f":
            cells[row - 1, column - 1] = written.value if isinstance(written.value, str) else "="
        elif (value := _cell(cell.value)) is not None:
            cells[row - 1, column - 1] = value
    for merged in sheet.merged_cells.ranges:
        if (value := cells.get((merged.min_row - 1, merged.min_col - 1))) is not None:
            cells.update(((row - 1, column - 1), value) for row, column in merged.cells)
    return cells


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, datetime | time):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    if isinstance(value, timedelta):
        return (datetime.min + value % timedelta(days=1)).time()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip() or None
