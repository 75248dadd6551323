"""One table of offsets from the blocks that it is printed in."""

from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.table import Line, Table, tables_in
from hullgeo.formats.tables.grid import Grid, cell_name

# Of tables that are nearly as fit, the first on the sheet is taken.
_AS_FIT = 0.05
# A block whose figures are this many times larger is the same table in another unit.
_OTHER_UNIT = 20


def find_table(grids: list[Grid]) -> Table | None:
    """The likeliest table, with those that carry it on to more stations or more lines."""
    tables = tables_in(grids)
    if not tables:
        return None
    first = next(t for t in tables if t.fitness >= max(t.fitness for t in tables) - _AS_FIT)
    others = [table for table in tables if table is not first]
    whole = _with_more_lines(first, others)
    for other in others:
        if _has_more_stations(whole, other):
            whole = _with_stations(whole, _with_more_lines(other, others))
    return whole


def _numbers(table: Table) -> list[tuple[tuple[float, ...], str | None]]:
    return [(label.numbers, label.end) for label in table.stations]


def _levels(lines: list[Line]) -> list[float]:
    return [ln.heading.level for ln in lines if ln.heading.level is not None]


def _with_more_lines(table: Table, others: list[Table]) -> Table:
    lines = list(table.lines)
    for other in others:
        if other is table or _numbers(other) != _numbers(table):
            continue
        kinds = {line.heading.kind for line in lines} - {"named"}
        keys = {line.heading.key for line in lines}
        new = [line for line in other.lines if line.heading.key not in keys]
        own = _levels([line for line in lines if line.heading.kind == "waterline"])
        more = _levels(other.of_kind("waterline"))
        # The same table in millimetres also starts above this one, but ends far higher.
        if own and more and max(own) <= min(more) and max(more) < _OTHER_UNIT * max(own):
            lines += [line for line in new if line.heading.kind == "waterline"]
        elif own and more and max(more) <= min(own) and max(own) < _OTHER_UNIT * max(more):
            lines[:0] = [line for line in new if line.heading.kind == "waterline"]
        lines += [ln for ln in new if ln.heading.kind not in kinds and ln.heading.is_worded]
    return replace(table, lines=tuple(lines))


def _span(table: Table) -> tuple[float, float]:
    numbers = [number for label in table.stations for number in label.numbers] or [0.0]
    return min(numbers), max(numbers)


def _has_more_stations(table: Table, other: Table) -> bool:
    """True for a block with the same waterlines, whose stations follow on from the table's."""
    (low, high), (start, end) = _span(table), _span(other)
    shared = set(_levels(table.of_kind("waterline"))) & set(_levels(other.of_kind("waterline")))
    cells = {cell for line in table.lines if line.grid is other.grid for cell in line.cells}
    return (
        len(shared) > 1
        and 0 <= max(start - high, low - end) <= (high - low + end - start) / 3
        and max(high - low, end - start) < _OTHER_UNIT * min(high - low, end - start)
        and not any(cell in cells for line in other.lines for cell in line.cells)
    )


def _with_stations(table: Table, other: Table) -> Table:
    if [(ln.heading.key, id(ln.grid)) for ln in table.lines] != [
        (ln.heading.key, id(ln.grid)) for ln in other.lines
    ]:
        raise InputError(
            f"{other.grid.source}, cell {cell_name(*other.lines[0].cells[0])}",
            "the table continues here with more stations, on another sheet or under other headings",
            "Put all the stations in one table, under one row of headings.",
        )
    rows: dict[tuple[float, ...], tuple[Table, int]] = {}
    for block in (table, other):
        numbered = [i for i, label in enumerate(block.stations) if label.numbers]
        way = (
            1 if block.stations[numbered[0]].numbers < block.stations[numbered[-1]].numbers else -1
        )
        for index in range(len(block.stations)):
            # A station that has only a name, such as AP, keeps its place beside its neighbour.
            near = min(numbered, key=lambda other: abs(other - index))
            rows.setdefault((block.stations[near].numbers[0], way * (index - near)), (block, index))
    order = [rows[key] for key in sorted(rows)]
    lines = (
        replace(line, cells=tuple(block.lines[column].cells[index] for block, index in order))
        for column, line in enumerate(table.lines)
    )
    stations = tuple(block.stations[index] for block, index in order)
    return replace(table, stations=stations, lines=tuple(lines))
