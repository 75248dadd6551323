"""Offsets listed point by point, in columns x, y and z."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.labels import FRAME, STATION, StationLabel, has, unit_in
from hullgeo.formats.offsets.layout.reshape import as_points, with_x_repeated
from hullgeo.formats.offsets.measures import Reading, length_unit, unit_of, units_that_fit
from hullgeo.formats.offsets.sections import Offsets, half_section
from hullgeo.formats.offsets.stations import (
    Sections,
    Stations,
    are_counted,
    numbered_stations,
    placed_stations,
)
from hullgeo.formats.offsets.titles import texts_in, with_stated
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.headings import METRES, find_header
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.formats.tables.table import Column, records_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Station

# Of the half-beam: a point further than this from the centreline lies on one side.
_OFF_CENTRE = 0.01
# Points that fill this share of their stations and waterlines are a grid.
_FILLED = 0.7
# An outline crosses itself if that changes its area by this fraction.
_CROSSED = 0.01
# A unit is told from its heading, and applied only when all three are known.
_AS_TYPED = dict.fromkeys(METRES, 1.0)
_COLUMNS = (
    Column(
        "x",
        ("position", "distance", "station x", "longitudinal", "station", "frame"),
        units=_AS_TYPED,
    ),
    Column(
        "y",
        ("half breadth", "half width", "half breadth y", "offset", "transverse"),
        units=_AS_TYPED,
    ),
    Column("z", ("waterline z", "height", "waterline", "vertical"), units=_AS_TYPED),
    Column("loop", required=False),
)


def point_lists(grids: list[Grid], reading: Reading) -> list[Grid] | None:
    """The grid that lists points, with a heading over each column and an x in each row."""
    try:
        header = find_header(grids, _COLUMNS)
    except InputError:
        grid = next(filter(None, map(as_points, grids)), None)
        return [grid] if grid else _with_headings(grids[0], reading) if len(grids) == 1 else None
    return [with_x_repeated(header.grid, header.row, header.found[0].index)]


def _with_headings(grid: Grid, reading: Reading) -> list[Grid] | None:
    """FREE!ship and DELFTship write stations so, with KNUCKLE at a corner and EOF last."""
    rows = [cells for cells in grid.rows if any(cells) and cells[0] != "EOF"]
    values = [[rough_number(cell) for cell in cells] for cells in rows]
    if grid.width < 3 or any(None in row[:3] or any(row[3:]) for row in values):
        return None
    stations = len({row[0] for row in values})
    if not 1 < stations == len(list(groupby(row[0] for row in values))) <= len(rows) / 3:
        return None
    second, third = (
        units_that_fit(max(abs(row[c] or 0) for row in values), reading) for c in (1, 2)
    )
    heads = ("x", "z", "y") if third and not second else ("x", "y", "z")
    reading.notes.warnings.append(
        f"The table has no headings. Its columns are taken as {', '.join(heads)}, where y is the "
        "half-breadth and z the height. Add these headings to confirm it."
    )
    body = ((*cells[:3],) if cells[0] != "EOF" else (None,) * 3 for cells in grid.rows)
    return [replace(grid, rows=(heads, *body))]


def listed_sections(grids: list[Grid], reading: Reading) -> Sections:
    records, texts = records_of(grids, _COLUMNS), texts_in(grids[0])
    reading.notes.warnings.extend(records.warnings)
    reading = with_stated(reading, texts, "m")
    table = np.array([[r["x"], r["y"], r["z"], r["loop"] or 0.0] for r in records])
    units = {found.column.name: unit_in(found.unit) for found in records[0].header.found}
    y, near = table[:, 1], _OFF_CENTRE * np.abs(table[:, 1]).max()
    is_whole = bool(y.min() < -near and y.max() > near)
    half_beam = float(np.ptp(y) / 2 if is_whole else np.abs(y).max())
    unit = _to_metres(table, half_beam, units, reading)
    header = records[0].header
    heading = header.grid.text(header.row, header.found[0].index)
    stations = _placed(table, heading, unit, half_beam, reading) or placed_stations(
        (), [], " ".join(texts)
    )
    table[:, 1] = table[:, 1] if is_whole else np.abs(table[:, 1])
    if "loop" not in units and _is_grid(table):
        table[:, 1], is_whole = np.abs(table[:, 1]), False
        table = np.unique(table, axis=0)
        table = table[np.lexsort((table[:, 2], table[:, 0]))]
    is_whole = is_whole or "loop" in units
    half_beam_m = None if is_whole else half_beam * reading.metres(unit)
    groups = [table[table[:, 0] == x] for x in np.unique(table[:, 0])]
    if "loop" not in units:
        groups = _in_order(groups, is_whole, reading)
    sections = [_section(rows, half_beam_m, reading) for rows in groups]
    if 3 * len(sections) > 2 * len(records):
        raise InputError(
            reading.source,
            "the points do not lie in sections, each with one x",
            "List the points of each station together, from the keel to the deck.",
        )
    return Sections(sections, stations, unit, reading, is_whole)


def _to_metres(
    table: Floats, half_beam: float, units: dict[str, str | None], reading: Reading
) -> str:
    """Scales y and z in place, and returns the unit of y."""
    if not 0 < half_beam < 1e7:
        raise InputError(reading.source, "the half-breadths do not form a hull", "Check column y.")
    unit = unit_of(half_beam, units["y"] or units["z"], reading)
    heights = units["z"] if units["y"] and units["z"] != units["y"] else None
    table[:, 1:3] *= [reading.metres(unit), reading.metres(heights or unit)]
    return unit


def _placed(
    table: Floats, heading: str, unit: str, half_beam: float, reading: Reading
) -> Stations | None:
    """Puts x in metres, in place. Returns the stations where the list only numbers them."""
    numbers, index = np.unique(table[:, 0], return_inverse=True)
    span, own = float(np.ptp(numbers)), unit_in(heading)
    is_named = has(f"{STATION}|{FRAME}", heading) and not (own or has("x", heading))
    along = length_unit(span, own, unit, 2 * half_beam * reading.metres(unit), reading)
    if is_named and len(numbers) > 1 and (has(FRAME, heading) or are_counted(numbers) or not along):
        labels = tuple(StationLabel(f"{number:g}", (number,)) for number in numbers.tolist())
        stations = numbered_stations(labels, heading, reading)
        table[:, 0] = np.ravel(stations.places)[index]
        return stations
    if along is None:
        raise InputError(
            reading.source,
            f"x spans {span:g}, which is not the length of this hull in any unit",
            'Use the heading "x (m)" for positions, and "Station" for station numbers. Check '
            "--lpp.",
        )
    table[:, 0] *= reading.metres(along)
    return None


def _in_order(groups: list[Floats], is_whole: bool, reading: Reading) -> list[Floats]:
    """Points whose outline crosses itself are not listed along it, so they are sorted."""
    crossed = [_crosses_itself(rows[:, 1:3], is_whole) for rows in groups]
    if any(crossed):
        reading.notes.warnings.append(
            f"In {sum(crossed)} sections the points are not in order along the outline. They were "
            "sorted around each section's middle, which is wrong for a tunnel or twin hulls. "
            "List each section's points in order to confirm them."
        )
    return [_sorted(r, is_whole) if bad else r for r, bad in zip(groups, crossed, strict=True)]


def _crosses_itself(points: Floats, is_whole: bool) -> bool:
    """An outline that only touches itself, as at the neck of a bulb, keeps its signed area."""
    import shapely

    ring = points if is_whole else np.vstack([points, points[[-1, 0]] * [0, 1]])
    if len(ring) < 4:
        return False
    outline = shapely.Polygon(ring)
    lost = abs(shapely.make_valid(outline).area - outline.area)
    return bool(lost > _CROSSED * outline.convex_hull.area)


def _sorted(rows: Floats, is_whole: bool) -> Floats:
    """From the keel, anticlockwise."""
    y, z = rows[:, 1], rows[:, 2]
    middle_y = (y.min() + y.max()) / 2 if is_whole else 0.0
    return rows[np.argsort(np.arctan2(y - middle_y, (z.min() + z.max()) / 2 - z))]


def _section(rows: Floats, half_beam_m: float | None, reading: Reading) -> Station:
    """half_beam_m: None for whole loops, which are taken as they are."""
    curves = [np.array(list(run))[:, 1:3] for _, run in groupby(rows, key=lambda row: row[3])]
    if half_beam_m and rows[:, 1].any():
        curves = [_faired(curves[0], half_beam_m, reading.hints.straight)]
    return Station(float(rows[0, 0]), curves)


def _is_grid(table: Floats) -> bool:
    """True for one half-breadth at each station and waterline, which may come in any order."""
    x, y, z, _ = table.T
    points = np.unique(np.column_stack([x, z, np.abs(y)]), axis=0)
    cells = len(np.unique(points[:, :2], axis=0))
    is_lopsided = (
        y.min() < 0 and len(np.unique(table[y != 0], axis=0)) != 2 * (points[:, 2] > 0).sum()
    )
    return cells == len(points) >= _FILLED * len(set(x)) * len(set(z)) and not is_lopsided


def _faired(points: Floats, half_beam_m: float, straight: bool) -> Floats:
    """Points that climb are a column of half-breadths; any others are taken as they are."""
    points = points[::-1] if points[0, 1] > points[-1, 1] else points
    rises = np.diff(points[:, 1])
    if len(points) < 5 or (rises[1:] <= 0).any() or rises[0] < 0:
        return points
    # Two points at the lowest height are the keel and the edge of a flat bottom.
    keel = points[:1, 1].tolist() if rises[0] == 0 else []
    return half_section(Offsets(points[len(keel) :], centreline=keel), half_beam_m, straight)
