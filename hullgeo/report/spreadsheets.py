"""Tables as CSV files and as one workbook."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from hullgeo.drawing import colours
from hullgeo.drawing.phrases import checks_summary, plain, shown
from hullgeo.report.contents import CHECKS, Contents
from hullgeo.report.document import Facts, Table

_BOLD = Font(bold=True)
_LOUD = Font(bold=True, color=colours.RED[1:])
_HEAD: dict[str, Any] = {
    "font": Font(bold=True, color="FFFFFF"),
    "fill": PatternFill("solid", fgColor=colours.INK[1:]),
    "alignment": Alignment(wrap_text=True, vertical="top", horizontal="center"),
}


def csv_bytes(table: Table) -> bytes:
    """Keys, then rows, with decimal points and ten significant digits."""
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(_csv_cell(column.key) for column in table.columns)
    writer.writerows([_csv_cell(cell) for cell in row] for row in table.rows)
    text = stream.getvalue()
    # Excel needs the byte-order mark to read UTF-8; scripts are happier without it.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _csv_cell(cell: object) -> str:
    cell = plain(cell)
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, str):
        # The apostrophe keeps a spreadsheet from running the text as a formula.
        runs = re.match(r"\s*[=+\-@].", cell) and not re.fullmatch(r"[+-][\d.]+", cell)
        return f"'{cell}" if runs else cell
    return f"{cell:z.10g}" if isinstance(cell, float) else str(cell)


def workbook_bytes(contents: Contents) -> bytes:
    """A summary sheet with the warnings, then the checks, then a sheet for each table."""
    book = Workbook(write_only=True)
    book.properties.creator = "hullgeo"
    _summary_sheet(book.create_sheet("Summary"), contents)
    if contents.checks:
        _table_sheet(book.create_sheet("Checks"), contents.tables[CHECKS])
    for _, table in contents.blocks(Table):
        _table_sheet(book.create_sheet(_sheet_name(contents.stem(table), book.sheetnames)), table)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _sheet_name(stem: str, taken: Sequence[str]) -> str:
    """Excel allows 31 characters, and tells no case apart."""
    stem = re.sub(r"[\\/*?:\[\]']", "-", stem)
    names = (stem[:31], *(f"{stem[:27]} {number}" for number in range(2, len(taken) + 3)))
    return next(name for name in names if name.lower() not in map(str.lower, taken))


def _cell(sheet: Any, value: object, digits: int = 2, **style: Any) -> Any:
    cell = WriteOnlyCell(sheet, plain(value))
    if isinstance(cell.value, str):
        cell.data_type = "s"
        if cell.value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    elif isinstance(cell.value, float):
        cell.number_format = f"{0:.{digits}f}"
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def _summary_sheet(sheet: Any, contents: Contents) -> None:
    def line(text: str, **style: Any) -> None:
        sheet.append([_cell(sheet, text, **style)])

    for letter, width in zip("ABC", (48, 18, 12), strict=True):
        sheet.column_dimensions[letter].width = width
    line(contents.ship_name, font=Font(bold=True, size=14))
    line(contents.title, font=_BOLD)
    if contents.checks:
        line(checks_summary(contents.checks), font=_BOLD if contents.ok else _LOUD)
    for warning in contents.warnings:
        line(f"WARNING: {warning}", font=_LOUD)
    for chapter, facts in contents.blocks(Facts):
        sheet.append([])
        several = len(contents.chapters) > 1
        line(f"{chapter.title}: {facts.title}" if several else facts.title, font=_BOLD)
        for fact in facts.facts:
            cells = (fact.label, fact.value, fact.unit)
            sheet.append([_cell(sheet, cell, fact.digits) for cell in cells])
    if contents.assumptions:
        sheet.append([])
        line("Assumptions", font=_BOLD)
    for assumption in contents.assumptions:
        line(assumption)


def _table_sheet(sheet: Any, table: Table) -> None:
    heads = [f"{c.label} ({c.unit})" if c.unit else c.label for c in table.columns]
    for at, (head, column) in enumerate(zip(heads, table.columns, strict=True)):
        words = [*head.split(), *(shown(row[at], column.digits) for row in table.rows[:100])]
        widest = max(map(len, words), default=0)
        sheet.column_dimensions[get_column_letter(at + 1)].width = min(max(widest + 3, 10), 60)
    sheet.freeze_panes = "A2"
    sheet.append([_cell(sheet, head, **_HEAD) for head in heads])
    for row in table.rows:
        sheet.append([_cell(sheet, v, c.digits) for v, c in zip(row, table.columns, strict=True)])
