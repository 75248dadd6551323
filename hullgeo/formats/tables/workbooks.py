"""The visible sheets of an .xlsx, .xls or .ods workbook as grids."""

import io
import re
import struct
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import product
from typing import Any
from xml.etree import ElementTree

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import MAX_CELLS, Cell, Grid, Place, check_size, rectangle

_MAX_UNPACKED_BYTES = 200_000_000
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_DIRECTIONS = ("rows", "columns")
# The records of an Excel 97 file that start a worksheet and describe a row.
_XLS_SHEET = b"\x09\x08\x10\x00\x00\x06\x10\x00"
_XLS_ROW = re.compile(rb"\x08\x02\x10\x00(.{16})", re.DOTALL)
_XLS_HIDDEN = 0x20
# The records of a typed error and of a formula that ends in one: the cell's place and the code.
_XLS_ERRORS = (
    re.compile(rb"\x05\x02\x08\x00(..[\x00-\xff]\x00)..([\x00-\x2a])\x01", re.DOTALL),
    re.compile(rb"\x06\x00..(..[\x00-\xff]\x00)..\x02.([\x00-\x2a])...\xff\xff", re.DOTALL),
)
_XLS_CODES = {
    0: "#NULL!",
    7: "#DIV/0!",
    15: "#VALUE!",
    23: "#REF!",
    29: "#NAME?",
    36: "#NUM!",
    42: "#N/A",
}


@dataclass
class _Sheet:
    """merged: the first and the last cell of each range."""

    name: str
    cells: dict[Place, Cell] = field(default_factory=dict)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[Place] = field(default_factory=set)


def workbook_grids(data: bytes, source: str) -> list[Grid]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sheets = list(_sheets(data, source))
    except (InputError, KeyboardInterrupt):
        raise
    # A damaged file fails in zipfile, zlib, the XML parser or openpyxl, and calamine may panic.
    except BaseException:
        raise InputError(
            source,
            "this is not a complete workbook, or it has a password",
            "Save it again as .xlsx without a password, or as CSV.",
        ) from None
    grids = [
        _grid(sheet, f"{source}, sheet {sheet.name}" if len(sheets) > 1 else source)
        for sheet in sheets
        if sheet.cells
    ]
    if not grids:
        raise InputError(source, "the workbook is empty", "Check that it was saved.")
    return grids


def _sheets(data: bytes, source: str) -> Iterator[_Sheet]:
    if not data.startswith(b"PK"):
        return _xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _MAX_UNPACKED_BYTES:
            check_size(MAX_CELLS + 1, source)
        if "content.xml" in archive.namelist():
            return _ods(data, archive.read("content.xml"), source)
    return _xlsx(data)


def _grid(sheet: _Sheet, source: str) -> Grid:
    """A merged cell repeats its value, but not into a row or column that has none of its own."""
    cells = sheet.cells
    origins: dict[Place, Place] = {}
    filled = [(first, last) for first, last in sheet.merged if first in cells]
    check_size(sum((b[0] - a[0] + 1) * (b[1] - a[1] + 1) for a, b in filled), source)
    for first, last in filled:
        span = product(range(first[0], last[0] + 1), range(first[1], last[1] + 1))
        origins |= {place: first for place in span if place != first}
    own = cells.keys() - origins.keys()
    rows, columns = {row for row, _ in own}, {column for _, column in own}
    cells = {place: cells[place] for place in own}
    cells |= {at: cells[o] for at, o in origins.items() if at[0] in rows and at[1] in columns}
    return Grid(
        source,
        rectangle(cells, source),
        sheet=sheet.name,
        origins=origins,
        hidden_rows=frozenset(sheet.hidden_rows),
        struck=frozenset(sheet.struck),
    )


def _xlsx(data: bytes) -> Iterator[_Sheet]:
    import openpyxl

    formulas = openpyxl.load_workbook(io.BytesIO(data))
    for values in openpyxl.load_workbook(io.BytesIO(data), data_only=True).worksheets:
        if values.sheet_state == "visible":
            yield _xlsx_sheet(values, formulas[values.title])


def _xlsx_sheet(values: Any, formulas: Any) -> _Sheet:
    sheet = _Sheet(values.title)
    # iter_rows would make every cell up to the last formatted one, perhaps a million rows down.
    for (row, column), cell in values._cells.items():
        place, written = (row - 1, column - 1), formulas._cells.get((row, column))
        if cell.value is None and cell.data_type == "n" and written and written.data_type == "f":
            sheet.cells[place] = written.value if isinstance(written.value, str) else "="
        elif (value := _cell(cell.value)) is not None:
            sheet.cells[place] = value
            if cell.has_style and cell.font.strike:
                sheet.struck.add(place)
    sheet.merged = [
        ((span.min_row - 1, span.min_col - 1), (span.max_row - 1, span.max_col - 1))
        for span in values.merged_cells.ranges
    ]
    sheet.hidden_rows = {
        number - 1 for number, row in values.row_dimensions.items() if row.hidden or row.ht == 0
    }
    return sheet


def _by_calamine(data: bytes) -> Iterator[_Sheet | None]:
    """Each worksheet, or None for one that is hidden."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            yield None
            continue
        values = book.get_sheet_by_name(about.name)
        cells: dict[Place, Cell] = {
            (row, column): value
            for row, line in enumerate(values.to_python(skip_empty_area=False))
            for column, value in enumerate(map(_cell, line))
            if value is not None
        }
        yield _Sheet(about.name, cells, list(values.merged_cell_ranges or ()))


def _xls(data: bytes) -> Iterator[_Sheet]:
    """Calamine tells of no hidden rows and no errors, so their records are looked up."""
    sheets, parts = list(_by_calamine(data)), data.split(_XLS_SHEET)[1:]
    for sheet, part in zip(sheets, parts, strict=True) if len(parts) == len(sheets) else ():
        rows = (struct.unpack("<H10xI", record) for record in _XLS_ROW.findall(part))
        if sheet:
            sheet.hidden_rows = {row for row, flags in rows if flags & _XLS_HIDDEN}
            sheet.cells = _xls_errors(part) | sheet.cells
    return filter(None, sheets)


def _xls_errors(records: bytes) -> dict[Place, Cell]:
    return {
        struct.unpack("<HH", place): _XLS_CODES[code[0]]
        for pattern in _XLS_ERRORS
        for place, code in pattern.findall(records)
        if code[0] in _XLS_CODES
    }


def _ods(data: bytes, content: bytes, source: str) -> Iterator[_Sheet]:
    """Calamine gives only the values: merged cells, hidden rows and errors come from the XML."""
    tables = ElementTree.fromstring(content).iter(f"{_ODS}table")
    layouts = {table.get(f"{_ODS}name"): _ods_layout(table, source) for table in tables}
    for sheet in filter(None, _by_calamine(data)):
        layout = layouts[sheet.name]
        yield _Sheet(sheet.name, sheet.cells | layout.cells, layout.merged, layout.hidden_rows)


def _ods_layout(table: Any, source: str) -> _Sheet:
    layout, row, width = _Sheet(""), 0, 0
    for line in table.iter(f"{_ODS}table-row"):
        repeats, column = int(line.get(f"{_ODS}number-rows-repeated", 1)), 0
        for cell in line:
            down, across = (int(cell.get(f"{_ODS}number-{n}-spanned", 1)) for n in _DIRECTIONS)
            if down * across > 1:
                layout.merged.append(((row, column), (row + down - 1, column + across - 1)))
            count = int(cell.get(f"{_ODS}number-columns-repeated", 1))
            if error := _ods_error(cell):
                check_size((row + repeats) * (column + count), source)
                places = product(range(row, row + repeats), range(column, column + count))
                layout.cells |= dict.fromkeys(places, error)
            column += count
            width = max(width, column) if len(cell) else width
        if any(map(len, line)):
            check_size((row + repeats) * width, source)
            if line.get(f"{_ODS}visibility", "visible") != "visible":
                layout.hidden_rows.update(range(row, row + repeats))
        row += repeats
    return layout


def _ods_error(cell: Any) -> str | None:
    """LibreOffice and Excel mark an error in attributes of their own."""
    kinds = (kind for name, kind in cell.attrib.items() if name.endswith("}value-type"))
    return "#" + "".join(cell.itertext()).strip().lstrip("#") if "error" in kinds else None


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
