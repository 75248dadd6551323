"""Tells a list's totals from its items, and holds each total against the items."""

import re
from contextlib import suppress

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import cell_name
from hullgeo.formats.tables.headings import Found, Header
from hullgeo.formats.tables.numbers import Numbers, typed
from hullgeo.formats.tables.text import fold
from hullgeo.geometry.arrays import Floats, Mask

_TOTAL = (
    r"(grand |sub ?)?(totals?|totaal|totale|sum|summe|gesamt|suma|toplam|jumlah|σ"
    r"|合计|总计|小计|合計|합계|итого|всего)"
)
_SAYS_TOTAL = re.compile(rf"(.* )?{_TOTAL}( .*)?")
_MAY_BE_TOTAL = re.compile(r"(.* )?(light ?(ship|weight)|lwt)( .*)?")
# A total may differ from its items by this share, as each was rounded by itself.
_ROUNDING = 1e-3


def without_totals(header: Header, rows: list[int]) -> tuple[list[int], list[str]]:
    """The rows of items, and warnings on totals that do not agree with them.

    A row named Total is dropped. So is one that may be a total and equals the sum above it.
    """
    numeric = [found for found in header.found if found.column.kind == "number"]
    summed = next((found for found in numeric if found.column.adds_up), None)
    sizes = _sizes(header, rows, summed or next(iter(numeric), None))
    is_named = any(found.column.kind == "text" for found in header.found)
    shown = np.array([row not in header.grid.hidden_rows for row in rows], bool)
    is_item = np.ones(len(rows), bool)
    group = 0
    for at, row in enumerate(rows):
        label, above = _label(header, row), is_item[:at]
        if _SAYS_TOTAL.fullmatch(label):
            sums = _sums(sizes[:at], above, shown[:at])
        elif _MAY_BE_TOTAL.fullmatch(label) or (not label and is_named and above.sum() > 1):
            items = sizes[:at] * above
            sums = np.array([items.sum(), items[group:].sum(), items[shown[:at]].sum()])
        else:
            continue
        if re.fullmatch(_TOTAL, label) or (sizes[at] and _is_among(sizes[at], sums)):
            is_item[at], group = False, at
    kept = [row for row, keep in zip(rows, is_item, strict=True) if keep]
    return kept, _warnings(header, rows, summed, sizes, is_item) if summed else []


def _label(header: Header, row: int) -> str:
    cells = header.grid.rows[row]
    return next((fold(c) for c in cells if isinstance(c, str) and not typed(c) and fold(c)), "")


def _sizes(header: Header, rows: list[int], found: Found | None) -> Floats:
    """A column's values in the unit of its heading; 0 where there is none."""
    sizes = np.zeros(len(rows))
    if found is None:
        return sizes
    columns = [other.index for other in header.found if other.column.kind == "number"]
    numbers = Numbers(header.grid, ((row, index) for row in rows for index in columns))
    own = found.column.factor(found.unit) or 1.0
    for at, row in enumerate(rows):
        with suppress(InputError):
            value, unit = numbers.read(row, found.index)
            sizes[at] = value * (found.column.factor(unit) or own) / own
    return sizes


def _sums(sizes: Floats, is_item: Mask, shown: Mask) -> Floats:
    """The sum of each run of items that ends here, with its hidden rows and without."""
    items = sizes * is_item
    return np.concatenate([np.cumsum(items[::-1]), np.cumsum((items * shown)[::-1])])


def _is_among(total: float, sums: Floats, slack: float = 0.0) -> bool:
    return bool((np.abs(sums - total) <= _ROUNDING * abs(total) + slack).any())


def _warnings(
    header: Header, rows: list[int], summed: Found, sizes: Floats, is_item: Mask
) -> list[str]:
    grid, items, warnings = header.grid, sizes * is_item, []
    unit = f" {summed.unit}" if summed.unit else ""
    for at, row in enumerate(rows):
        cell = f"{grid.name}, cell {cell_name(row, summed.index)}"
        label = _label(header, row)
        if is_item[at]:
            if sizes[at] and _SAYS_TOTAL.fullmatch(label):
                warnings.append(
                    f'{cell}: "{label}" is not the sum of the rows above it, so its '
                    f'{sizes[at]:g}{unit} is counted as an item. If it is a total, name it "Total".'
                )
        elif sizes[at] and not _agrees(sizes[at], items, is_item, at, label):
            warnings.append(
                f"{cell}: the total of {sizes[at]:g}{unit} is not the sum of its rows. The rows "
                f"are used, and all of them add up to {items.sum():g}{unit}. Correct the list."
            )
    return warnings


def _agrees(total: float, items: Floats, is_item: Mask, at: int, label: str) -> bool:
    """A total may stand for the rows back to an earlier total, or on to a later one."""
    running = np.concatenate([[0.0], np.cumsum(items)])
    ends = [0, *np.flatnonzero(~is_item), -1]
    # The total of one group may start anywhere.
    if label.startswith("sub") or not re.fullmatch(_TOTAL, label):
        ends += range(at)
    sums = np.abs(running[ends] - running[at])
    return _is_among(abs(total), sums, _slack(total))


def _slack(total: float) -> float:
    """Half of the last digit that a total shows."""
    return 0.5 * 10.0 ** -len(f"{total:.6f}".rstrip("0").partition(".")[2])
