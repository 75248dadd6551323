"""A CSV file or a workbook as grids of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from pathlib import Path
from typing import Any

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import read_bytes, text_of

MAX_CELLS = 2_000_000
# A sign that splits this share of the rows that the best one splits does nearly as well.
_NEARLY = 0.7

Cell = str | float | datetime | time | None
Place = tuple[int, int]


@dataclass(frozen=True)
class Grid:
    """A rectangle of cells; an empty one is None, and a merged one repeats its value.

    source: the file, and the sheet where a workbook has several.
    delimiter: that of a text file; empty for a workbook.
    origins: for each cell that a merged one covers, the cell that holds its value.
    struck: the cells whose text is struck through.
    """

    source: str
    rows: tuple[tuple[Cell, ...], ...]
    delimiter: str = ""
    sheet: str = ""
    origins: Mapping[Place, Place] = field(default_factory=dict)
    hidden_rows: frozenset[int] = frozenset()
    struck: frozenset[Place] = frozenset()

    @property
    def name(self) -> str:
        """The source without its folder."""
        return re.split(r"[/\\]", self.source)[-1]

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
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from hullgeo.formats.tables.workbooks import workbook_grids

        return workbook_grids(data, str(path))
    return [delimited(text_of(data, str(path)), str(path))]


def rectangle(cells: dict[tuple[int, int], Cell], source: str) -> tuple[tuple[Cell, ...], ...]:
    height = max((row for row, _ in cells), default=-1) + 1
    width = max((column for _, column in cells), default=-1) + 1
    check_size(height * width, source)
    return tuple(tuple(cells.get((r, c)) for c in range(width)) for r in range(height))


def check_size(cells: int, source: str) -> None:
    if cells > MAX_CELLS:
        raise InputError(
            source,
            f"the table is over the limit of {MAX_CELLS:,} cells",
            "Copy the table alone into a new file.",
        )


def delimited(text: str, source: str) -> Grid:
    """The grid of a text whose cells are separated by commas, semicolons, tabs or spaces."""
    text = re.sub(r"(?m)^```.*$", "", text)
    if stated := re.match(r'"?sep=(.)"?[^\n]*', text, re.IGNORECASE):
        delimiter, text = stated[1], text[stated.end() :]
    else:
        delimiter = _delimiter(text[:100_000])
    check_size(text.count(delimiter) + text.count("\n"), source)
    if delimiter == " ":
        text = re.sub(r"(?m)^ +| +$", "", text)
    cells: dict[tuple[int, int], Cell] = {}
    row = -1
    try:
        for row, fields in enumerate(_split(text, delimiter)):
            if any(part.count("\n") > 1 and part.count(delimiter) > 2 for part in fields):
                raise csv.Error
            cells.update(((row, c), f.strip()) for c, f in enumerate(fields) if f.strip())
    except (csv.Error, ValueError):
        raise InputError(
            f"{source}, near line {max(row, 0) + 1}",
            "a quotation mark is opened and never closed",
            "Close it or remove it.",
        ) from None
    return Grid(source, rectangle(cells, source), delimiter)


def _split(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The sign that splits most rows into the same number of fields."""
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
    return next(sign for sign, share in shares.items() if share >= _NEARLY * max(shares.values()))
