"""Numbers as people type them in a table: decimal commas, thousands marks, a unit behind."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import Cell, Grid

_TYPED = re.compile(r"([+-]?)\s*([.,]?\d[\d.,' ]*?)([eE][+-]?\d{1,3})?\s*([^\d.,' +\-/].*)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NO_VALUE = re.compile(r"[-‐‑‒–—―−─_/\\.…*×xX\s]*|n/?a|nan|null|nil|none", re.IGNORECASE)
_OTHER = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other}' ]\d{{3}})+)([{mark}]\d*)?")
    for mark, other in _OTHER.items()
}


def is_blank(cell: Cell) -> bool:
    """True for an empty cell, and for the dashes and crosses that stand for one."""
    return cell is None or (isinstance(cell, str) and _NO_VALUE.fullmatch(cell) is not None)


@dataclass(frozen=True)
class Typed:
    """A number as it stands in a cell: 1.234,5 t is ("", "1.234,5", "", "t")."""

    sign: str
    digits: str
    exponent: str
    unit: str

    def value(self, decimal: str) -> float | None:
        """Its value if `decimal` is the decimal mark, or None if it cannot be."""
        if not _FORMS[decimal].fullmatch(self.digits):
            return None
        plain = self.digits.replace(_OTHER[decimal], "").replace("'", "").replace(" ", "")
        value = float(self.sign + plain.replace(",", ".") + self.exponent)
        return value if math.isfinite(value) else None

    @cached_property
    def mark(self) -> str | None:
        """The decimal mark that this number alone proves."""
        fitting = [mark for mark in ".," if self.value(mark) is not None]
        if self.exponent and _EITHER.fullmatch(self.digits):
            return self.digits[-4]
        return fitting[0] if len(fitting) == 1 else None

    @property
    def is_ambiguous(self) -> bool:
        return not self.exponent and _EITHER.fullmatch(self.digits) is not None


@lru_cache(maxsize=1024)
def typed(cell: Cell) -> Typed | None:
    """The parts of a text cell that holds a number, or else None."""
    if not isinstance(cell, str) or len(cell) > 60:
        return None
    text = re.sub("[−–‐]", "-", unicodedata.normalize("NFKC", cell)).replace("’", "'")
    if not (match := _TYPED.fullmatch(text.strip())):
        return None
    number = Typed(*(part.strip() for part in match.groups("")))
    return None if number.value(".") is None and number.value(",") is None else number


def rough_number(cell: Cell) -> float | None:
    """A cell's value with any lone mark taken as decimal: for finding one's way in a table."""
    if isinstance(cell, float):
        return cell
    number = typed(cell)
    if number is None or number.unit:
        return None
    return number.value(number.mark or ("," if "," in number.digits else "."))


def plain_label(text: str) -> str:
    """A label in lower case with plain signs: "St.9½" is "st 9 1/2"."""
    text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text))
    text = re.sub(r"(?<=[^\W\d])\.(?=\d)", " ", re.sub("[−–—]", "-", text))
    return " ".join(text.replace("⁄", "/").lower().split())


def mixed_number(text: str) -> float:
    """The value of "9 1/2", "-0,5" and the like, in a plain label."""
    total = 0.0
    for part in text.lstrip("-").replace(",", ".").split():
        above, _, below = part.partition("/")
        total += float(above) / (float(below or 1) or 1.0)
    return -total if text.startswith("-") else total


class Numbers:
    """Reads the numbers of some cells of a grid, settling 1.250 by how the others are written."""

    def __init__(self, grid: Grid, cells: Iterable[tuple[int, int]]) -> None:
        self._grid = grid
        self._columns: dict[int, list[Typed]] = {}
        for row, column in cells:
            if number := typed(grid.rows[row][column]):
                self._columns.setdefault(column, []).append(number)
        self._settled: dict[tuple[int, str], str | None] = {}

    def read(self, row: int, column: int) -> tuple[float, str]:
        """A cell's value, and the unit typed behind it."""
        cell = self._grid.rows[row][column]
        if isinstance(cell, float):
            return cell, ""
        place = self._grid.place(row, column)
        if (number := typed(cell)) is None:
            raise not_a_number(place, cell)
        mark = number.mark or "."
        if number.is_ambiguous:
            key = (column, number.digits[-4])
            if key not in self._settled:
                self._settled[key] = self._decimal_mark(*key)
            mark = self._settled[key] or _refuse(place, number)
        value = number.value(mark)
        assert value is not None
        return value, number.unit

    @cached_property
    def _all(self) -> list[Typed]:
        return [number for column in self._columns.values() for number in column]

    def _decimal_mark(self, column: int, mark: str) -> str | None:
        """The decimal mark by which to read a column's numbers like 1.250, if that is sure."""
        own = self._columns.get(column, [])
        proven = {number.mark for number in own} - {None}
        if proven == {mark}:
            return mark
        proven = {number.mark for number in self._all} - {None}
        if proven == {_OTHER[mark]}:
            grouped = any(mark in number.digits and number.mark for number in self._all)
            return _OTHER[mark] if grouped else None
        if not proven and not (mark == "." and self._grid.delimiter == ","):
            alike = len(self._columns) > 1 and all(mark in n.digits for n in self._all)
            return mark if alike else None
        return None if len(proven) > 1 or self._looks_grouped(own) else mark

    def _looks_grouped(self, column: list[Typed]) -> bool:
        """True for 1.250 beside 850: whoever pads decimals with zeros pads them all."""
        padded = [n for n in column if n.is_ambiguous and n.digits.endswith("0")]
        if not padded:
            return False
        whole = [int(n.digits) for n in column if n.digits.isdigit()]
        if max(whole, default=0) > 5 * min(int(n.digits[:-4]) for n in padded):
            return True
        return sum(bool(re.search(r"[.,]\d{3}$", n.digits)) for n in self._all) == 1


def _refuse(place: str, number: Typed) -> str:
    mark = number.digits[-4]
    thousands = number.digits.replace(mark, "")
    decimal = number.digits.rstrip("0").rstrip(mark)
    decimal += "0" * (decimal == number.digits)
    raise InputError(
        place,
        f"this is ambiguous, as the {'point' if mark == '.' else 'comma'} could mark decimals or "
        "thousands, and the other numbers do not show which",
        f"Write {thousands} or {decimal}, whichever is meant.",
    )


def not_a_number(place: str, cell: Cell) -> InputError:
    """Why this cell gives no number."""
    if isinstance(cell, str) and cell.startswith("="):
        return InputError(
            place,
            "the formula has no saved result",
            "Open the file in a spreadsheet program and save it, or type the number.",
        )
    if isinstance(cell, str) and cell.startswith("#"):
        return InputError(place, "the cell has a spreadsheet error", "Correct its formula.")
    if cell is not None and not isinstance(cell, str | float):
        return InputError(
            place,
            "the spreadsheet has turned this cell into a date or a time",
            "Format the cell as a number or as text, and type it again.",
        )
    return InputError(place, "this is not a number", "Type the number alone, such as 12.5.")
