"""Offsets listed point by point, in columns x, y and z."""

from itertools import groupby

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.labels import unit_in
from hullgeo.formats.offsets.measures import Reading, length_unit, unit_of
from hullgeo.formats.offsets.sections import Offsets, half_section
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.headings import METRES, find_header
from hullgeo.formats.tables.table import Column, records_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Station

# A unit is told from its heading, and applied only when all three are known.
_AS_TYPED = dict.fromkeys(METRES, 1.0)
_COLUMNS = (
    Column("x", ("position", "distance", "station x", "longitudinal"), units=_AS_TYPED),
    Column("y", ("half breadth", "half width", "offset", "transverse"), units=_AS_TYPED),
    Column("z", ("height", "waterline", "vertical"), units=_AS_TYPED),
    Column("loop", required=False),
)


def lists_points(grids: list[Grid]) -> bool:
    try:
        find_header(grids, _COLUMNS)
    except InputError:
        return False
    return True


def listed_stations(grids: list[Grid], reading: Reading) -> tuple[list[Station], str, bool]:
    """The stations in metres, the list's unit, and whether its sections are whole loops."""
    records = records_of(grids, _COLUMNS)
    table = np.array([[r["x"], r["y"], r["z"], r["loop"] or 0.0] for r in records])
    units = {found.column.name: unit_in(found.unit) for found in records[0].header.found}
    y = table[:, 1]
    is_whole = y.min() < -0.01 * np.abs(y).max() < 0.01 * np.abs(y).max() < y.max()
    half_beam = float(np.ptp(y) / 2 if is_whole else np.abs(y).max())
    if not 0 < half_beam < 1e7:
        raise InputError(reading.source, "the half-breadths make no hull", "Check column y.")
    unit = unit_of(half_beam, units["y"] or units["z"], reading)
    half_beam_m = half_beam * reading.metres(unit)
    along = length_unit(float(np.ptp(table[:, 0])), units["x"], unit, 2 * half_beam_m, reading)
    if along is None:
        raise InputError(
            reading.source,
            f"x spans {np.ptp(table[:, 0]):g}, which in no unit is the length of this hull",
            'Give positions, not station numbers, under a heading such as "x (m)"; check --lpp.',
        )
    heights = units["z"] if units["y"] and units["z"] != units["y"] else None
    table[:, :3] *= [reading.metres(u) for u in (along, unit, heights or unit)]
    table[:, 1] = table[:, 1] if is_whole else np.abs(table[:, 1])
    if "loop" not in units and _is_grid(table):
        table[:, 1], is_whole = np.abs(table[:, 1]), False
        table = np.unique(table, axis=0)
        table = table[np.lexsort((table[:, 2], table[:, 0]))]
    as_drawn = is_whole or "loop" in units
    stations = []
    for x in np.unique(table[:, 0]):
        rows = table[table[:, 0] == x]
        curves = [np.array(list(run))[:, 1:3] for _, run in groupby(rows, key=lambda row: row[3])]
        if not as_drawn and rows[:, 1].any():
            curves = [_faired(curves[0], half_beam_m, reading.hints.straight)]
        stations.append(Station(float(x), curves))
    if 3 * len(stations) > 2 * len(records):
        raise InputError(
            reading.source,
            "the points do not lie in sections, each with one x",
            "List the points of each station together, from the keel to the deck.",
        )
    return stations, unit, bool(is_whole or "loop" in units)


def _is_grid(table: Floats) -> bool:
    """True for one half-breadth at each station and waterline, which may come in any order."""
    x, y, z, _ = table.T
    points = np.unique(np.column_stack([x, z, np.abs(y)]), axis=0)
    cells = len(np.unique(points[:, :2], axis=0))
    is_lopsided = (
        y.min() < 0 and len(np.unique(table[y != 0], axis=0)) != 2 * (points[:, 2] > 0).sum()
    )
    return cells == len(points) >= 0.7 * len(set(x)) * len(set(z)) and not is_lopsided


def _faired(points: Floats, half_beam_m: float, straight: bool) -> Floats:
    """Points that climb are a column of half-breadths; any others are taken as they are."""
    points = points[::-1] if points[0, 1] > points[-1, 1] else points
    rises = np.diff(points[:, 1])
    if len(points) < 5 or (rises[1:] <= 0).any() or rises[0] < 0:
        return points
    return half_section(Offsets(points[int(rises[0] == 0) :]), half_beam_m, straight)
