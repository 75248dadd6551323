"""Tables as CSV files and as one workbook."""

import csv
import datetime
import io
import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from hullgeo.drawing import colours
from hullgeo.drawing.phrases import checks_summary, plain, shown
from hullgeo.report.contents import CHECKS, Contents
from hullgeo.report.document import Facts, Table

_BOLD = {"bold": True}
_LOUD = {"bold": True, "font_color": colours.RED}
_HEAD = {"bold": True, "font_color": "#FFFFFF", "bg_color": colours.INK}
_HEAD |= {"text_wrap": True, "valign": "top", "align": "center"}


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
    stream = io.BytesIO()
    book = _Workbook(stream)
    _summary_sheet(book, contents)
    if contents.checks:
        _table_sheet(book, "Checks", contents.tables[CHECKS])
    for _, table in contents.blocks(Table):
        _table_sheet(book, contents.stem(table), table)
    book.file.close()
    return stream.getvalue()


class _Workbook:
    """Writes rows to the latest sheet. Text is always text, never a formula or a link."""

    def __init__(self, stream: io.BytesIO) -> None:
        from xlsxwriter import Workbook

        self.file = Workbook(stream, {"in_memory": True})
        # The day alone, so that the same result gives the same bytes.
        today = datetime.datetime.combine(datetime.date.today(), datetime.time())
        self.file.set_properties({"author": "hullgeo", "created": today})
        self._format = cache(lambda *style: self.file.add_format(dict(style)))

    def add_sheet(self, stem: str, widths: Sequence[float]) -> Any:
        self._sheet = self.file.add_worksheet(_sheet_name(stem, list(self.file.sheetnames)))
        self._row = 0
        for at, width in enumerate(widths):
            self._sheet.set_column(at, at, width)
        return self._sheet

    def add_row(
        self, cells: Sequence[object] = (), digits: Sequence[int] = (), **style: Any
    ) -> None:
        for at, value in enumerate(map(plain, cells)):
            if isinstance(value, str):
                quoted = {"quote_prefix": value.startswith(("=", "+", "-", "@"))}
                self._sheet.write_string(
                    self._row, at, value, self._format(*(style | quoted).items())
                )
            elif isinstance(value, float):
                shape = self._format(("num_format", f"{0:.{digits[at]}f}"))
                self._sheet.write_number(self._row, at, value, shape)
            elif value is not None:
                self._sheet.write(self._row, at, value)
        self._row += 1


def _sheet_name(stem: str, taken: Sequence[str]) -> str:
    """Excel allows 31 characters, and tells no case apart."""
    stem = re.sub(r"[\\/*?:\[\]']", "-", stem)
    names = (stem[:31], *(f"{stem[:27]} {number}" for number in range(2, len(taken) + 3)))
    return next(name for name in names if name.lower() not in map(str.lower, taken))


def _summary_sheet(book: _Workbook, contents: Contents) -> None:
    book.add_sheet("Summary", (48, 18, 12))
    book.add_row([contents.ship_name], bold=True, font_size=14)
    book.add_row([contents.title], bold=True)
    if contents.checks:
        book.add_row([checks_summary(contents.checks)], (), **(_BOLD if contents.ok else _LOUD))
    for warning in contents.warnings:
        book.add_row([f"WARNING: {warning}"], (), **_LOUD)
    for chapter, facts in contents.blocks(Facts):
        book.add_row()
        several = len(contents.chapters) > 1
        book.add_row([f"{chapter.title}: {facts.title}" if several else facts.title], bold=True)
        for fact in facts.facts:
            book.add_row((fact.label, fact.value, fact.unit), [fact.digits] * 3)
    if contents.assumptions:
        book.add_row()
        book.add_row(["Assumptions"], bold=True)
    for assumption in contents.assumptions:
        book.add_row([assumption])


def _table_sheet(book: _Workbook, stem: str, table: Table) -> None:
    heads = [f"{c.label} ({c.unit})" if c.unit else c.label for c in table.columns]
    digits, widths = [column.digits for column in table.columns], []
    for at, head in enumerate(heads):
        words = [*head.split(), *(shown(row[at], digits[at]) for row in table.rows[:100])]
        widths.append(min(max(max(map(len, words), default=0) + 3, 10), 60))
    book.add_sheet(stem, widths).freeze_panes(1, 0)
    book.add_row(heads, (), **_HEAD)
    for row in table.rows:
        book.add_row(row, digits)
