"""Finds a table's columns by their headings, and the units that the headings give."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import Grid, cell_name
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.formats.tables.text import fold


def _spellings(*units: tuple[float, str]) -> dict[str, float]:
    return {name: factor for factor, names in units for name in names.split(",")}


TONNES = _spellings(
    (1.0, "t,te,mt,ton,tons,tonne,tonnes,metric tons,吨,т"),
    (1e-3, "kg,kgs,kilogram,kilograms,千克,公斤,кг"),
    (0.45359237e-3, "lb,lbs"),
    (1.0160469088, "lt,long ton,long tons"),
    (0.90718474, "short ton,short tons"),
    (1 / 9.80665, "kn"),
)
METRES = _spellings(
    (1.0, "m,metre,metres,meter,meters,米,м"),
    (1e-2, "cm,centimetres,centimeters"),
    (1e-3, "mm,millimetre,millimetres,millimeter,millimeters,milimeter,毫米,мм"),
    (0.3048, "ft,feet,foot"),
    (0.0254, "in,inch,inches"),
)
MILLIMETRES = {name: factor * 1000 for name, factor in METRES.items()}

_HEADER_ROWS = 200
# These only repeat the ship's own axes. Any other datum in a heading must not pass unseen.
_OWN_DATUM = re.compile(
    r"\b(from|fr|fwd of|forward of|above|abv|dari|terhadap|di atas)( the)? "
    r"(ap|a p|aft perpendicular|bl|b l|base ?line|base|keel|cl|c l|centre ?line|center ?line)\b"
)


@lru_cache(maxsize=1024)
def _unit_key(unit: str) -> str:
    return fold(unit).replace(" ", "") + "%" * ("%" in unit)


@dataclass(frozen=True)
class Column:
    """A column to look for, under its name or any alias; an earlier one is preferred.

    units: the factor from each unit that a heading or cell may give, to that of the name.
    adds_up: the rows are summed, as masses are, so a total is held against them.
    """

    name: str
    aliases: Sequence[str] = ()
    kind: Literal["number", "text", "time"] = "number"
    required: bool = True
    units: Mapping[str, float] = field(default_factory=dict)
    adds_up: bool = False

    def factor(self, unit: str) -> float | None:
        """The factor for a unit as it was typed, or None if it is not one of this column's."""
        if not (wanted := _unit_key(unit)):
            return None
        return next((f for name, f in self.units.items() if _unit_key(name) == wanted), None)

    def unknown_unit(self, place: str, unit: str) -> InputError:
        known = {factor: name for name, factor in reversed(list(self.units.items()))}
        remedy = f"Use one of {', '.join(reversed(known.values()))}." if known else "Leave it out."
        return InputError(place, f'"{unit}" is not a unit of {self.name}', remedy)


@dataclass(frozen=True)
class Found:
    """Where a column is, and the unit in its heading."""

    column: Column
    index: int
    unit: str = ""


@dataclass(frozen=True)
class Header:
    grid: Grid
    row: int
    found: tuple[Found, ...]


def find_header(grids: Sequence[Grid], columns: Sequence[Column]) -> Header:
    """The first row that names most of the columns, which must include the required ones."""
    best, best_score = None, (0, 0)
    for grid in grids:
        for row in range(min(len(grid.rows), _HEADER_ROWS)):
            names = {c.name for c in columns if _candidates(grid, row, c)}
            score = (sum(c.required and c.name in names for c in columns), len(names))
            if score > best_score:
                best, best_score = (grid, row), score
    wanted = ", ".join(column.name for column in columns if column.required)
    if best is None:
        raise InputError(
            grids[0].source,
            "no row has the headings of the table",
            f"Put a row with these headings above it: {wanted or columns[0].name}.",
        )
    return _header(*best, columns)


def _header(grid: Grid, row: int, columns: Sequence[Column]) -> Header:
    found: list[Found] = []
    for column in columns:
        taken = {other.index for other in found}
        options = [o for o in _candidates(grid, row, column) if o[1].index not in taken]
        if options:
            found.append(_choose(grid, row, options))
        elif column.required:
            headings = filter(None, (grid.text(row, c)[:30] for c in range(min(grid.width, 20))))
            raise InputError(
                f"{grid.source}, row {row + 1} = {', '.join(headings)}",
                f"there is no column for {column.name}",
                f"Use one of these headings: {', '.join([column.name, *column.aliases][:6])}.",
            )
    return Header(grid, row, tuple(found))


def _choose(grid: Grid, row: int, options: list[tuple[int, Found]]) -> Found:
    # A known unit goes before an unknown one, such as that of "Weight (%)".
    def order(option: tuple[int, Found]) -> tuple[bool, int]:
        rank, found = option
        return bool(found.unit) and found.column.factor(found.unit) is None, rank

    best, *rest = sorted(options, key=order)
    found = best[1]
    if order(best)[0] and found.column.units:
        raise found.column.unknown_unit(grid.place(row, found.index), found.unit)
    for other in rest:
        index = other[1].index
        twin = order(other) == order(best) and other[1].unit == found.unit
        differs = any(cells[index] != cells[found.index] for cells in grid.rows[row + 1 :])
        if twin and differs and found.column.kind != "text":
            raise InputError(
                grid.place(row, index),
                f"both this column and that of {cell_name(row, found.index)} "
                f"could be {found.column.name}",
                "Rename the wrong one.",
            )
    return found


def _candidates(grid: Grid, row: int, column: Column) -> list[tuple[int, Found]]:
    """The cells of a row that head this column, each with the rank of the alias that it bears."""
    names = [fold(name).replace(" ", "") for name in (column.name, *column.aliases)]
    if any(rough_number(cell) is not None for cell in grid.rows[row][:2]):
        return []
    options = []
    for index, cell in enumerate(grid.rows[row]):
        # A heading of a two-row header may stand in the upper row alone.
        heading = grid.rows[row - 1][index] if cell is None and row else cell
        if not isinstance(heading, str):
            continue
        for name, unit in _readings(heading[:200], column):
            if name in names:
                unit = unit or _unit_below(grid, row, index, column)
                options.append((names.index(name), Found(column, index, unit)))
                break
    return options


def _readings(heading: str, column: Column) -> list[tuple[str, str]]:
    """The ways to split a heading into a name and a unit."""
    words = _OWN_DATUM.sub("", fold(heading)).split()
    readings = []
    for count in (1, 2):
        if len(words) > count and column.factor(unit := " ".join(words[-count:])):
            name = words[:-count]
            readings.append(("".join(name), unit))
            readings.append(("".join(name[:-1] if name[-1] in ("in", "dalam") else name), unit))
    if bracket := re.fullmatch(r"([^(\[（]*)[(\[（]([^)\]）]*)[)\]）]\s*", heading):
        unit = bracket[2] if "%" in bracket[2] else _OWN_DATUM.sub("", fold(bracket[2])).strip()
        readings.append((_OWN_DATUM.sub("", fold(bracket[1])).replace(" ", ""), unit))
    whole = ("".join(words), "")
    return [*readings, whole] if "%" in heading or readings else [whole]


def _unit_below(grid: Grid, row: int, index: int, column: Column) -> str:
    """The unit in a row of units under the header, whose merged cells may repeat it first."""
    for below in range(row + 1, min(row + 3, len(grid.rows))):
        text = grid.text(below, index)
        if text and text != grid.text(row, index):
            unit = _OWN_DATUM.sub("", fold(text)).strip()
            bracketed = text[0] in "([" and not any(sign.isdigit() for sign in text[:2])
            return unit if column.factor(unit) or bracketed else ""
    return ""
