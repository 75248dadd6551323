"""The summary that a command prints."""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, groupby
from pathlib import Path

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text as Styled

from hullgeo.checks import Check
from hullgeo.drawing.phrases import (
    check_figures,
    check_place,
    check_status,
    checks_summary,
    is_text,
    printable,
    shown,
)
from hullgeo.report.contents import Contents
from hullgeo.report.document import Block, Facts, Table, Text

Line = tuple[str, str]  # text, style

_PIPE_WIDTH = 110
_GAP = "  "
_STATUS_STYLES = {True: "", False: "bold red", None: "dim"}
_SPELT = {"≤": "<=", "≥": ">=", "–": "-", "—": "-", "−": "-", "×": "x", "·": ".", "°": "deg"}
_SPELT |= {"±": "+/-", "≈": "~", "→": "->", "√": "sqrt", "…": "...", "’": "'", "∇": "Vol"}


def print_summary(contents: Contents) -> None:
    """The figures, then what must not scroll away: checks, warnings and the verdict."""
    _print(lambda summary: summary.lines(contents))


def print_files(contents: Contents, files: Sequence[Path]) -> None:
    """The files, and the verdict once more: it is always the last line."""
    _print(lambda summary: chain(summary.files(files), summary.verdict(contents)))


def _print(lines: Callable[["_Summary"], Iterator[Line]]) -> None:
    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    width = max(console.width - 1, 60) if console.is_terminal else _PIPE_WIDTH
    page = Styled()
    for text, style in lines(_Summary(width, console.encoding)):
        page.append(f"{text.rstrip()}\n", style)
    console.print(page, end="")


def encodable(text: str, encoding: str) -> str:
    """The text, with what the encoding lacks spelt out: ≤ as <=, m³ as m3, α as alpha."""
    text = printable(text)
    return text if text.isascii() else "".join(_encodable(char, encoding) for char in text)


def _encodable(char: str, encoding: str) -> str:
    if char.encode(encoding, "ignore"):
        return char
    if greek := re.fullmatch(r"GREEK \w+ LETTER (\w+)", unicodedata.name(char, "")):
        return greek[1].lower() if char.islower() else greek[1].capitalize()
    bare = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _SPELT.get(char) or bare or char.encode("ascii", "backslashreplace").decode()


class _Summary:
    def __init__(self, width: int, encoding: str) -> None:
        self.width = width
        self.encoding = encoding

    def lines(self, contents: Contents) -> Iterator[Line]:
        yield from self._prose(f"{contents.ship_name}: {contents.title}", "bold")
        for chapter in contents.chapters:
            if len(contents.chapters) > 1:
                yield from self._heading(f"== {chapter.title} ==", "bold cyan")
            for block in chapter.blocks:
                yield from self._block(block)
            if chapter.result.checks:
                yield from self._heading("Checks")
                yield from self._checks(chapter.result.checks)
        if contents.assumptions:
            yield from self._heading("Assumed")
        for assumption in contents.assumptions:
            yield from self._prose(assumption, first="  - ")
        if contents.warnings:
            yield "", ""
        for warning in contents.warnings:
            yield from self._prose(warning, "bold yellow", first="WARNING: ")
        yield from self.verdict(contents)

    def verdict(self, contents: Contents) -> Iterator[Line]:
        if contents.checks:
            style = "bold green" if contents.ok else "bold red"
            yield from self._heading(checks_summary(contents.checks), style)

    def files(self, files: Sequence[Path]) -> Iterator[Line]:
        for folder, paths in groupby(files, lambda path: path.parent):
            yield from self._heading(f"Files in {folder if folder.name else folder.resolve()}")
            yield from self._prose("  ".join(path.name for path in paths), first=_GAP)

    def _heading(self, text: str, style: str = "bold") -> Iterator[Line]:
        yield "", ""
        yield encodable(text, self.encoding), style

    def _prose(self, text: str, style: str = "", first: str = "") -> Iterator[Line]:
        for line in textwrap.wrap(
            encodable(text, self.encoding),
            self.width,
            initial_indent=first,
            subsequent_indent=" " * len(first),
            break_long_words=False,
            break_on_hyphens=False,
        ):
            yield line, style

    def _block(self, block: Block) -> Iterator[Line]:
        if isinstance(block, Text) and block.summary:
            yield "", ""
            yield from self._prose(block.text)
        elif isinstance(block, Facts) and block.summary:
            yield from self._heading(block.title)
            yield from self._facts(block)
        elif isinstance(block, Table) and block.summary:
            yield from self._heading(block.title)
            yield from self._table(block)

    def _padded(self, cells: Sequence[str], left: bool) -> list[str]:
        cells = [encodable(cell, self.encoding) for cell in cells]
        width = max(map(cell_len, cells), default=0)
        pads = (" " * (width - cell_len(cell)) for cell in cells)
        return [c + pad if left else pad + c for c, pad in zip(cells, pads, strict=True)]

    def _facts(self, block: Facts) -> Iterator[Line]:
        labels = self._padded([fact.label for fact in block.facts], left=True)
        figures = [
            "" if isinstance(f.value, str) else shown(f.value, f.digits) for f in block.facts
        ]
        for fact, label, figure in zip(
            block.facts, labels, self._padded(figures, left=False), strict=True
        ):
            unit = "" if fact.value is None else fact.unit
            if isinstance(fact.value, str) and fact.value:
                yield from self._prose(f"{fact.value} {unit}", first=f"{_GAP}{label}{_GAP}")
            else:
                yield f"{_GAP}{label}{_GAP}{figure} {encodable(unit, self.encoding)}", ""

    def _table(self, table: Table) -> Iterator[Line]:
        """A table too wide for the terminal is split by columns: no figure is ever cut short."""
        bodies = [
            [shown(row[at], column.digits) for row in table.rows]
            for at, column in enumerate(table.columns)
        ]
        heads = [
            textwrap.wrap(column.label, max([9, *map(len, body)]), break_long_words=False)
            for column, body in zip(table.columns, bodies, strict=True)
        ]
        depth = max(map(len, heads), default=0)
        units = any(column.unit for column in table.columns)
        first, *others = (
            self._padded(
                [*[""] * (depth - len(head)), *head, *[column.unit] * units, *body],
                left=is_text([row[at] for row in table.rows]),
            )
            for at, (column, head, body) in enumerate(
                zip(table.columns, heads, bodies, strict=True)
            )
        )
        parts = [[first]]
        for cells in others:
            used = sum(cell_len(column[0]) + len(_GAP) for column in (*parts[-1], cells))
            if used > self.width and len(parts[-1]) > 1:
                parts.append([first])
            parts[-1].append(cells)
        for part in parts:
            if part is not parts[0]:
                yield "", ""
            for at, row in enumerate(zip(*part, strict=True)):
                yield _GAP + _GAP.join(row), "dim" if at < depth + units else ""

    def _checks(self, checks: Sequence[Check]) -> Iterator[Line]:
        values, limits = zip(*map(check_figures, checks), strict=True)
        columns = (
            self._padded([check_status(check) for check in checks], left=True),
            self._padded([check.name for check in checks], left=True),
            self._padded(values, left=False),
            self._padded(limits, left=True),
            self._padded([check.unit for check in checks], left=True),
        )
        for check, cells in zip(checks, zip(*columns, strict=True), strict=True):
            line, style = _GAP + _GAP.join(cells), _STATUS_STYLES[check.ok]
            where = encodable(check_place(check), self.encoding)
            if cell_len(line + _GAP + where) <= self.width:
                yield line + _GAP + where, style
            else:
                yield line, style
                yield from self._prose(where, style, first=" " * (len(cells[0]) + 6))
