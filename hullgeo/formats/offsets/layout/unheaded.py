"""Tables that programs write without lengths: bare matrices, and points as ratios."""

import re

from hullgeo.errors import InputError
from hullgeo.formats.offsets.measures import Reading
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.numbers import Numbers, is_blank, rough_number

_RATIO = re.compile(r"(2?)([xyz])(?:/|over)(0\.5)?(l(?:pp|bp)?|b|t|d)(/?2)?")
# What each letter stands for: the particular, and its flag.
_PARTICULARS = {
    "l": ("lpp_m", "--lpp"),
    "b": ("beam_m", "--beam"),
    "t": ("draft_m", "--design-draft"),
    "d": ("depth_m", "--depth"),
}
_HEADER_ROWS = 20
# A half-breadth over B stays under this, unless B stands for the half-beam.
_MAX_OVER_BEAM = 0.75


def is_bare_matrix(grid: Grid) -> bool:
    cells = [cell for row in grid.rows for cell in row if not is_blank(cell)]
    return grid.width > 2 and len(grid.rows) > 2 and None not in map(rough_number, cells)


def with_headings(grid: Grid, reading: Reading) -> Grid | None:
    """Half-breadths alone, where the user lists the positions of their stations and waterlines."""
    stations_m, waterlines_m = reading.hints.stations_m, reading.hints.waterlines_m
    if not (stations_m and waterlines_m and is_bare_matrix(grid)):
        return None
    rows = [row for row in grid.rows if any(cell is not None for cell in row)]
    for lines in (rows, list(zip(*rows, strict=True))):
        if (len(lines), len(lines[0])) == (len(stations_m), len(waterlines_m)):
            heads = ("Station", *(f"WL {number}" for number in range(len(waterlines_m))))
            body = ((f"St {number}", *line) for number, line in enumerate(lines))
            return Grid(grid.source, (heads, *body), grid.delimiter)
    return None


def ratios_in_metres(grid: Grid, reading: Reading) -> Grid | None:
    """Points under headings such as x/L, y/(B/2) and z/T, as a list of points in metres."""
    for row in range(min(len(grid.rows), _HEADER_ROWS)):
        texts = (re.sub(r"[\s_()*]", "", grid.text(row, c).lower()) for c in range(grid.width))
        found = {m[2]: (c, m) for c, text in enumerate(texts) if (m := _RATIO.fullmatch(text))}
        if len(found) == 3:
            rows = [
                r
                for r in range(row + 1, len(grid.rows))
                if not all(is_blank(grid.rows[r][column]) for column, _ in found.values())
            ]
            columns = [_in_metres(grid, rows, *found[axis], reading) for axis in "xyz"]
            reading.notes.assumptions.append("The table's ratios are scaled by the particulars.")
            return Grid(grid.source, (("x (m)", "y (m)", "z (m)"), *zip(*columns, strict=True)))
    return None


def _in_metres(
    grid: Grid, rows: list[int], column: int, ratio: re.Match[str], reading: Reading
) -> list[float]:
    name, flag = _PARTICULARS[ratio[4][0]]
    if not (length_m := getattr(reading.given, name)):
        cause = f"column {ratio[2]} has ratios, and the length that they refer to is not given"
        raise InputError(reading.source, cause, f"Give {flag}, or [ship] {name}.")
    numbers = Numbers(grid, ((row, column) for row in rows))
    values = [numbers.read(row, column)[0] for row in rows]
    is_wide = ratio.group(2, 4) == ("y", "b") and max(map(abs, values), default=0) > _MAX_OVER_BEAM
    is_halved = any(ratio.group(1, 3, 5)) or is_wide
    return [value * length_m / (2 if is_halved else 1) for value in values]
