"""Turns the cells of a table into each station's offsets in metres."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.layout.cells import Lengths
from hullgeo.formats.offsets.layout.table import Line
from hullgeo.formats.offsets.levels import (
    NamedLines,
    buttock_distances,
    measures_down,
    waterline_heights,
)
from hullgeo.formats.offsets.measures import Reading
from hullgeo.formats.offsets.outliers import corrected_grid, corrected_line, usual_largest
from hullgeo.formats.offsets.sections import Offsets
from hullgeo.formats.tables.grid import cell_name
from hullgeo.geometry.arrays import Floats, Mask

# Of the half-beam: what lies under a blank is a bulb or a boss if it is narrower than this.
_BULB_BREADTH = 0.25
# A bottom wider than this fraction of the beam is flat, and is no skeg or dome.
_FLAT_BOTTOM = 0.2


@dataclass(frozen=True)
class Column:
    """A line of the table, with the values in each of its cells."""

    line: Line
    values: list[tuple[float, ...]]

    @property
    def firsts(self) -> Floats:
        return np.array([cell[0] if cell else np.nan for cell in self.values])

    def of(self, stations: list[int]) -> "Column":
        cells = tuple(self.line.cells[index] for index in stations)
        return Column(replace(self.line, cells=cells), [self.values[index] for index in stations])

    def times(self, factor: float, plus: float = 0.0) -> "Column":
        values = [tuple(value * factor + plus for value in cell) for cell in self.values]
        return Column(self.line, values)


def read_columns(lines: list[Line], sixteenths: bool) -> tuple[list[Column], str | None]:
    """The values of these lines, and the unit that their cells show."""
    readers = {
        id(grid): Lengths(
            grid, (c for ln in lines if ln.grid is grid for c in ln.cells), sixteenths
        )
        for grid in {id(line.grid): line.grid for line in lines}.values()
    }
    columns = [Column(ln, [readers[id(ln.grid)].read(*cell) for cell in ln.cells]) for ln in lines]
    for column in columns:
        for cell, values in zip(column.line.cells, column.values, strict=True):
            is_breadth = column.line.heading.role == "breadth"
            if column.line.heading.kind != "position" and is_breadth and values:
                _check_breadth(column.line.grid.place(*cell), values)
    return columns, next((reader.unit for reader in readers.values() if reader.unit), None)


def _check_breadth(place: str, values: tuple[float, ...]) -> None:
    if values[0] < 0:
        raise InputError(place, "a half-breadth cannot be negative", "Correct the cell.")
    if len(values) > 1:
        raise InputError(
            place,
            "a waterline has several half-breadths here, as through a tunnel or twin skegs",
            "List such a hull point by point, in columns headed x, y and z.",
        )


def half_beam(columns: list[Column]) -> float:
    breadths = [column.firsts for column in columns if column.line.heading.role == "breadth"]
    return usual_largest(np.concatenate([np.empty(0), *breadths]))


def offsets_of(
    columns: list[Column], x: Floats, unit: str, says_depths: bool, reading: Reading
) -> tuple[list[Offsets], float | None]:
    """Each station's offsets; and the height of the base, where the table measures down from it.

    columns: in metres, for stations in the order of x.
    """
    size, waterlines = half_beam(columns), _of_kind(columns, "waterline")
    breadths, cuts = (
        np.array([column.firsts for column in group]).reshape(-1, len(x)).T
        for group in (waterlines, _of_kind(columns, "buttock"))
    )
    lines = _named_lines(_of_kind(columns, "named"), x, size, reading)
    deck_z = lines.get(("deck", "height"))
    headings = [column.line.heading for column in waterlines]
    lowest_deck = None if deck_z is None else float(np.nanmin(deck_z))
    heights = waterline_heights(headings, breadths, cuts, lowest_deck, unit, reading)
    base_m = None
    if measures_down(lines, breadths, heights, says_depths, reading):
        depths = [values for (_, role), values in lines.items() if role == "height"]
        base_m = float(np.nanmax(np.concatenate([heights, *depths])))
        heights = base_m - heights
        lines = {key: base_m - v if key[1] == "height" else v for key, v in lines.items()}
        columns = [c.times(-1, base_m) if c.line.heading.role == "height" else c for c in columns]
    heights, order = np.unique(heights, return_index=True)
    waterlines = [waterlines[i] for i in order]
    breadths = _sound_breadths(waterlines, breadths[:, order], x, heights, reading)
    if waterlines and ("keel", "height") not in lines:
        breadths[:, 0] = _on_baseline(waterlines[0], breadths, x, size, reading)
    stations = [Offsets(np.column_stack([row, heights])) for row in _with_gaps(breadths, size)]
    _add_buttocks(stations, _of_kind(columns, "buttock"), size, unit, reading)
    _add_keel(stations, lines, _of_kind(columns, "named"))
    _add_chines(stations, lines, reading)
    _add_deck(stations, lines, heights, reading)
    if len(heights) and heights[0] > 0 and ("keel", "breadth") not in lines:
        reading.notes.warnings.append(
            f"The table has no half-breadths under {heights[0]:.3g} m, so the width of the flat "
            "of bottom is an estimate. Add those of the baseline."
        )
    return stations, base_m


def _of_kind(columns: list[Column], kind: str) -> list[Column]:
    return [column for column in columns if column.line.heading.kind == kind]


def _sound_breadths(
    waterlines: list[Column], breadths: Floats, x: Floats, heights: Floats, reading: Reading
) -> Floats:
    if waterlines and not reading.hints.keep_outliers:
        breadths, wrong = corrected_grid(breadths, x, heights)
        for column, values, flags in zip(waterlines, breadths.T, wrong.T, strict=True):
            _report(column, values, flags, reading)
    return breadths


def _on_baseline(
    lowest: Column, breadths: Floats, x: Floats, size: float, reading: Reading
) -> Floats:
    """The lowest waterline. A blank within a flat of bottom is an omission; any other, no hull."""
    y = breadths[:, 0].copy()
    known, wide = np.isfinite(y), np.nan_to_num(y) > _FLAT_BOTTOM * size
    blank = ~known & (np.nan_to_num(breadths) > 0).any(axis=1)
    if not (known.any() and blank.any()):
        return y
    omitted = blank & (np.interp(x, x[known], wide[known], left=0, right=0) == 1)
    y[omitted] = np.interp(x[omitted], x[known], y[known])
    filled, rising = (
        ", ".join(cell_name(*lowest.line.cells[i]) for i in np.flatnonzero(some))[:200]
        for some in (omitted, blank & ~omitted)
    )
    if filled:
        reading.notes.warnings.append(
            f"The offsets have no value in {filled}, within the flat of bottom. The neighbouring "
            "stations give it. Fill it in, or add a line with the keel's heights if it rises there."
        )
    if rising:
        reading.notes.assumptions.append(
            f"The keel is taken to rise above the lowest waterline where that is blank: {rising}."
        )
    return y


def _add_buttocks(
    stations: list[Offsets], buttocks: list[Column], size: float, unit: str, reading: Reading
) -> None:
    distances = buttock_distances([c.line.heading for c in buttocks], size, unit, reading)
    for column, y in zip(buttocks, [] if distances is None else distances.tolist(), strict=False):
        for station, cell in zip(stations, column.values, strict=True):
            if y:
                station.buttocks += [(y, z) for z in cell]
            else:
                station.centreline = sorted(cell)


def _named_lines(named: list[Column], x: Floats, size: float, reading: Reading) -> NamedLines:
    lines: NamedLines = {}
    for column in named:
        key, values = (column.line.heading.name, column.line.heading.role), column.firsts
        if key in lines or np.isnan(values).all():
            continue
        if not reading.hints.keep_outliers:
            values, wrong = corrected_line(values, x, size)
            _report(column, values, wrong, reading)
        lines[key] = values
    return lines


def _report(column: Column, values: Floats, wrong: Mask, reading: Reading) -> None:
    for index in np.flatnonzero(wrong):
        cell = column.line.cells[index]
        used = f"; they give {values[index]:.3f} m" if np.isfinite(values[index]) else ""
        reading.notes.warnings.append(
            f"Left out cell {cell_name(*cell)} = {column.line.grid.text(*cell)} of the offsets, "
            f"which is very different from its neighbours{used}. Correct it, or set [hull.offsets] "
            "keep_outliers = true."
        )


def _with_gaps(breadths: Floats, size: float) -> Floats:
    """A blank above a bulb or a boss means no hull; any other amid values is only not given."""
    known = np.isfinite(breadths)
    beside = np.pad(known & (np.nan_to_num(breadths) > 0), ((1, 1), (0, 0)))
    filled = breadths.copy()
    for station, level in np.argwhere(~known & ~(beside[:-2] & beside[2:])):
        under = breadths[station, :level][known[station, :level]]
        if len(under) and under[-1] < _BULB_BREADTH * size and known[station, level:].any():
            filled[station, level] = 0.0
    return filled


def _add_keel(stations: list[Offsets], lines: NamedLines, named: list[Column]) -> None:
    keel = next((c for c in named if c.line.heading.key[1:3] == ("height", "keel")), None)
    for index, station in enumerate(stations):
        if keel and keel.values[index]:
            station.centreline = [float(lines["keel", "height"][index]), *keel.values[index][1:]]
        if ("keel", "breadth") in lines and (flat := lines["keel", "breadth"][index]) > 0:
            station.flat_m = float(flat)


def _add_chines(stations: list[Offsets], lines: NamedLines, reading: Reading) -> None:
    """Every other line with heights and half-breadths, if it lies between the keel and the deck."""
    keel, deck = (lines.get((name, "height"), np.array(np.nan)) for name in ("keel", "deck"))
    for name in dict.fromkeys(name for name, _ in lines if name not in ("keel", "deck")):
        if (name, "breadth") not in lines or (name, "height") not in lines:
            raise InputError(
                reading.source,
                f"the {name} needs both its half-breadths and its heights, and has only one",
                'Put its two lines under the headings "Half-breadths" and "Heights".',
            )
        if not name.startswith("chine") and _is_outside(lines[name, "height"], keel, deck):
            reading.notes.warnings.append(
                f'The line "{name}" is not used, as it lies above the deck or under the keel.'
            )
            continue
        for station, y, z in zip(
            stations, lines[name, "breadth"], lines[name, "height"], strict=True
        ):
            if np.isfinite(y + z):
                station.chines.append((float(y), float(z)))


def _is_outside(heights: Floats, keel: Floats, deck: Floats) -> bool:
    outside = (heights >= deck) | (heights < keel)
    return bool(2 * outside.sum() > np.isfinite(heights).sum())


def _keel_m(heights: Floats) -> float:
    """Where the depth counts from: under the table's zero if that is its design waterline."""
    is_afloat = len(heights) > 2 and np.median(heights) <= 0
    return float(heights.min()) if is_afloat else 0.0


def _add_deck(
    stations: list[Offsets], lines: NamedLines, heights: Floats, reading: Reading
) -> None:
    none = np.full(len(stations), np.nan)
    y, z = lines.get(("deck", "breadth"), none), lines.get(("deck", "height"), none)
    top_m, depth_m = max(heights, default=0.0), reading.given.depth_m
    keel_m, draft_m = _keel_m(heights), reading.given.draft_m
    depth_m = depth_m and depth_m + keel_m
    if np.isnan(z).all() and depth_m and draft_m and top_m < draft_m + keel_m - 1e-3:
        reading.notes.warnings.append(
            f"The table's top waterline is {top_m:.4g} m up, under the design draught. Above it "
            "the hull is an estimate. Check the unit of the waterlines' heights."
        )
    if np.isnan(z).all() and depth_m and depth_m > 1.001 * top_m:
        z = np.full(len(stations), depth_m)
        sides = ", on upright sides above the top waterline" if np.isnan(y).all() else ""
        reading.notes.assumptions.append(f"The deck lies level at the given depth{sides}.")
    elif np.isnan(z).all() and not len(heights):
        raise InputError(reading.source, "the table gives no height of the deck", "Give --depth.")
    elif np.isnan(z).all() and not depth_m:
        (reading.notes.assumptions if np.isnan(y).all() else reading.notes.warnings).append(
            "The table gives no height of the deck, so the hull ends at the top waterline, "
            f"{top_m:.4g} m up; give --depth to extend it upward."
        )
    for station, deck_y, deck_z in zip(stations, y, z, strict=True):
        under = station.waterlines[station.waterlines[:, 1] <= deck_z, 0]
        deck_y = under[-1] if np.isnan(deck_y) and len(under) else deck_y
        if np.isfinite(deck_y + deck_z):
            station.deck = (float(deck_y), float(deck_z))
