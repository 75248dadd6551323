"""The lengths in the cells of a table of offsets, feet-inches-eighths among them."""

import re
from collections.abc import Iterable

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.labels import unit_in
from hullgeo.formats.tables.grid import Cell, Grid
from hullgeo.formats.tables.numbers import Numbers, is_blank, not_a_number, rough_number, typed

_EIGHTHS = re.compile(r"(-?)(\d{1,3}) ?[-–,.] ?(\d\d?) ?[-–,.] ?(\d\d?)([+-]?)")
_FEET = re.compile(
    r"""(-?)(\d{1,3})['′’] ?-? ?(?:(\d\d?(?:\.\d+)?)(?:[ -](\d\d?)/([1-9]\d?))?["″”]?)?"""
)
_DITTO = ('"', "''", "〃", "”", "do", "do.", "ditto", "idem")


def is_imperial(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_EIGHTHS.fullmatch(cell) or _FEET.fullmatch(cell))


def rough_length(cell: Cell) -> float | None:
    """A cell's first value, for finding one's way in the table."""
    if isinstance(cell, str):
        if is_imperial(cell):
            return _inches(cell, 8)
        cell = cell.partition("/")[0]
        if (number := typed(cell)) and number.unit and unit_in(number.unit):
            cell = number.sign + number.digits
    return rough_number(cell)


def _inches(text: str, parts: int) -> float:
    if found := _EIGHTHS.fullmatch(text):
        # A trailing + or − is half a part more or less.
        fraction = (int(found[4]) + {"+": 0.5, "-": -0.5, "": 0.0}[found[5]]) / parts
    else:
        found = _FEET.fullmatch(text)
        assert found
        fraction = int(found[4] or 0) / int(found[5] or 1)
    return (12 * int(found[2]) + float(found[3] or 0) + fraction) * (-1 if found[1] else 1)


class Lengths:
    """Reads some cells of a grid. Feet and inches come out in inches.

    unit: the one that the cells themselves show, if they do.
    """

    def __init__(self, grid: Grid, cells: Iterable[tuple[int, int]], sixteenths: bool) -> None:
        cells = list(cells)
        self._grid, self._numbers = grid, Numbers(grid, cells)
        self._cells = set(cells)
        self._parts = 16 if sixteenths else 8
        held = [grid.rows[row][column] for row, column in cells]
        self._imperial = 2 * sum(map(is_imperial, held)) > sum(bool(rough_length(c)) for c in held)
        units = (unit_in(number.unit) for number in map(typed, held) if number)
        self.unit = "in" if self._imperial else next(filter(None, units), None)

    def read(self, row: int, column: int) -> tuple[float, ...]:
        """No value, one, or the several at which a buttock cuts a section."""
        cell, place = self._grid.rows[row][column], self._grid.place(row, column)
        if is_blank(cell):
            return ()
        if cell in _DITTO:
            return self._as_above(row, column)
        if self._imperial and isinstance(cell, str) and is_imperial(cell):
            return (self._checked_inches(cell, place),)
        if isinstance(cell, str) and not self._imperial and not re.fullmatch(r"(\d+ )?\d/\d", cell):
            parts = [rough_number(part) for part in cell.split("/")]
            if len(parts) > 1 and None not in parts:
                return tuple(part for part in parts if part is not None)
        return (self._number(row, column),)

    def _as_above(self, row: int, column: int) -> tuple[float, ...]:
        above = next((r for r in range(row, -1, -1) if self._grid.rows[r][column] not in _DITTO), 0)
        if (above, column) not in self._cells or self._grid.rows[above][column] in _DITTO:
            raise not_a_number(self._grid.place(row, column), self._grid.rows[row][column])
        return self.read(above, column)

    def _checked_inches(self, cell: str, place: str) -> float:
        found = _EIGHTHS.fullmatch(cell)
        if found and (int(found[3]) > 11 or int(found[4]) >= self._parts):
            raise InputError(
                place,
                "in feet-inches-eighths the inches run to 11 and the eighths to 7",
                'Correct the cell; or, for sixteenths, put "sixteenths" in a note.',
            )
        return _inches(cell, self._parts)

    def _number(self, row: int, column: int) -> float:
        cell, place = self._grid.rows[row][column], self._grid.place(row, column)
        value, unit = self._numbers.read(row, column)
        if unit and not unit_in(unit):
            raise not_a_number(place, cell)
        if (unit and unit_in(unit) != self.unit) or (self._imperial and value):
            raise InputError(
                place, "this is not written like the other offsets", "Use one unit for them all."
            )
        if abs(value) > 1e7:
            raise InputError(place, "this offset is too large for a ship", "Correct the cell.")
        return value
