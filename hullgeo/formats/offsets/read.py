"""A table of offsets as a hull."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import decided, sign_of
from hullgeo.formats.frame.directions import bow_clue
from hullgeo.formats.frame.survey import Survey
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.offsets.blocks import find_table
from hullgeo.formats.offsets.gather import half_beam, offsets_of, read_columns
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.formats.offsets.labels import FRAME, has, unit_in
from hullgeo.formats.offsets.layout import Table
from hullgeo.formats.offsets.measures import (
    Reading,
    Stations,
    length_unit,
    numbered_stations,
    placed_stations,
    stated_length,
    unit_of,
)
from hullgeo.formats.offsets.points import listed_stations, lists_points
from hullgeo.formats.offsets.sections import half_section, with_pointed_ends
from hullgeo.formats.shape import Shape
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.formats.tables.table import pick_sheet, read_grids
from hullgeo.formats.tables.text import read_bytes, text_of
from hullgeo.geometry.datums import Datums
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import MAX_STATIONS, Station
from hullgeo.geometry.repair.mesh import Mesh


def read_offsets(path: Path, options: HullFile, given: Given) -> Shape:
    hints = options.offsets or OffsetsHints()
    grids = pick_sheet(read_grids(path), hints.sheet)
    shape = offsets_shape(grids, options, given)
    _require_whole(grids[0], path)
    return shape


def _require_whole(grid: Grid, path: Path) -> None:
    """A file that stops within a row of numbers has lost the rest of the ship."""
    if not grid.delimiter.strip(" ") or len(grid.rows) < 4:
        return
    *before, last = text_of(read_bytes(path), str(path)).split("\n")[-4:]
    counts = {line.count(grid.delimiter) for line in before}
    is_short = len(counts) == 1 and last.count(grid.delimiter) < min(counts)
    if is_short and last.strip() and rough_number(grid.rows[-1][0]) is not None:
        raise InputError(
            f"{grid.source}, row {len(grid.rows)}",
            "the file stops in the middle of this row, as if it were cut short",
            "Copy or save it again. If the row is whole, end it with a line break.",
        )


def offsets_shape(grids: list[Grid], options: HullFile, given: Given) -> Shape:
    """The hull in the table's own unit and coordinates."""
    reading = Reading(str(options.file), options, given, options.offsets or OffsetsHints())
    if lists_points(grids):
        reading = _with_stated(reading, _texts(grids[0]), "m")
        sections, unit, is_whole = listed_stations(grids, reading)
        stations = placed_stations((), [], " ".join(_texts(grids[0])))
    elif table := find_table(grids):
        reading = replace(reading, source=table.grid.source)
        sections, stations, unit, reading = _tabled(table, reading)
        is_whole = False
    else:
        raise InputError(
            reading.source,
            "it holds no table of offsets",
            "Put the stations in one column or row, with the half-breadths beside them under "
            'headings such as "WL 0.5 m"; or list points in columns x, y and z.',
        )
    return _shape(lofted(reading.source, sections, is_whole), stations, unit, reading)


def _texts(grid: Grid) -> list[str]:
    """The rows of titles, headings and notes, each as one text."""
    count = len(grid.rows)
    rows = (
        r
        for r, cells in enumerate(grid.rows)
        if min(r, count - r) < 100 and sum(rough_number(cell) is not None for cell in cells) < 3
    )
    texts = (" ".join(dict.fromkeys(grid.text(r, c) for c in range(grid.width))) for r in rows)
    return [text.strip()[:500] for text in texts if text.strip()]


def _with_stated(reading: Reading, texts: list[str], unit: str) -> Reading:
    """Adds what the titles say of Lpp and the spacings, where the user has not."""
    lpp_m, station_m, waterline_m = (
        (length := stated_length(words, texts, unit)) and length * (reading.options.scale or 1.0)
        for words in (
            r"lpp|lbp|length between perpendiculars",
            r"(?:station|frame) (?:spacing|interval)|jarak (?:station|gading)",
            r"(?:water ?line|wl) (?:spacing|interval)|jarak (?:wl|garis air)",
        )
    )
    hints = {
        "station_spacing_m": reading.hints.station_spacing_m or station_m,
        "waterline_spacing_m": reading.hints.waterline_spacing_m or waterline_m,
    }
    given = replace(reading.given, lpp_m=reading.given.lpp_m or lpp_m)
    return replace(reading, given=given, hints=reading.hints.model_copy(update=hints))


def _tabled(table: Table, reading: Reading) -> tuple[list[Station], Stations, str, Reading]:
    if len(table.stations) > MAX_STATIONS:
        cause = f"the table has {len(table.stations)} stations, and the limit is {MAX_STATIONS}"
        raise InputError(reading.source, cause, "Leave some out.")
    texts = _texts(table.grid)
    lines = [line for line in table.lines if line.heading.kind not in ("position", "unused")]
    columns, shown = read_columns(lines, has("sixteenths?", " ".join(texts)))
    if not (size := half_beam(columns)):
        raise InputError(reading.source, "the table holds no half-breadths", "Check its headings.")
    breadth_unit = next((ln.unit for ln in lines if ln.heading.role == "breadth"), None)
    notes = [text.replace(table.corner, "") for text in (*table.titles[1:], *texts)]
    noted = (unit_in(text, after_number=False) for text in notes if not has("x|lpp|spacing", text))
    stated = shown or breadth_unit or next(filter(None, noted), None)
    share = _breadth_share(texts, reading)
    size *= share
    unit = unit_of(size, stated, reading, _unit_by_lpp(table, size, reading))
    reading = _with_stated(reading, texts, unit)
    half_beam_m = size * reading.metres(unit)
    stations = _stations(table, unit, 2 * half_beam_m, reading)
    order = sorted(
        (i for i, at in enumerate(stations.places) if at), key=stations.places.__getitem__
    )
    _tell_of_unused(table, stations, reading)
    # Heights may be headed with another unit than half-breadths.
    units = [ln.unit if breadth_unit and ln.unit != breadth_unit else None for ln in lines]
    columns = [
        c.of(order, reading.metres(u or unit) * (share if c.line.heading.role == "breadth" else 1))
        for c, u in zip(columns, units, strict=True)
    ]
    x = np.array([stations.places[index][0] for index in order])
    curves = [
        half_section(offsets, half_beam_m, reading.hints.straight)
        for offsets in offsets_of(columns, x, unit, reading)
    ]
    sections = [
        Station(x_m, [curve])
        for index, curve in zip(order, with_pointed_ends(curves), strict=True)
        for x_m in stations.places[index]
        if len(curve)
    ]
    reading.notes.assumptions.append(
        f"Lofted through {len(sections)} stations of the table; it ends at the first and the last."
    )
    return sections, stations, unit, reading


def _breadth_share(texts: list[str], reading: Reading) -> float:
    """A half where the titles say that the table holds whole breadths."""
    words = " ".join(texts)
    if has("half|hb|setengah", words) or not has("(?:full|whole) (?:breadths|widths)", words):
        return 1.0
    reading.notes.warnings.append(
        "The table's title speaks of full breadths, so its offsets are halved. If they are "
        "half-breadths, say so in the title."
    )
    return 0.5


def _unit_by_lpp(table: Table, half_beam: float, reading: Reading) -> str | None:
    """Feet, inches or centimetres, where the stations' positions fit the given Lpp in them."""
    if not (lpp_m := reading.given.lpp_m):
        return None
    for places, own, _ in _positions(table):
        span = float(np.ptp([x for at in places for x in at] or [0.0]))
        for unit in ("ft", "in", "cm") if 4 < span / half_beam < 30 else ():
            if own in (None, unit) and 0.95 <= span * reading.metres(unit) / lpp_m <= 1.2:
                return unit
    return None


def _stations(table: Table, unit: str, beam_m: float, reading: Reading) -> Stations:
    labels = table.stations
    if listed := reading.listed("stations_m", len(labels), "stations"):
        return Stations([(x,) for x in listed], way=1)
    _check_order(table, [label.numbers for label in labels])
    is_spaced = reading.options.offsets and reading.options.offsets.station_spacing_m
    for places, own, heading in () if is_spaced else _positions(table):
        span = float(np.ptp([x for at in places for x in at] or [0.0]))
        if span and (along := length_unit(span, own, unit, beam_m, reading)):
            _check_order(table, places)
            places = [tuple(x * reading.metres(along) for x in at) for at in places]
            return placed_stations(labels, places, heading)
    return numbered_stations(labels, table.corner, reading)


def _positions(table: Table) -> Iterator[tuple[list[tuple[float, ...]], str | None, str]]:
    """Each line that may hold the stations' positions, with its unit and its heading."""
    labels = table.stations
    for line in table.of_kind("position"):
        # The stations' numbers often stand over again before the heights.
        is_new = [line.grid.text(*cell) for cell in line.cells] != [s.text for s in labels]
        if is_new and not has(FRAME, line.heading.text):
            (column,), shown = read_columns([line], False)
            yield column.values, shown or line.unit, line.heading.text
    numbers = np.array([number for label in labels for number in label.numbers] or [0.0])
    words = f"{table.corner} {labels[1].text}"
    # Stations are counted in halves, thirds, quarters and eighths.
    is_counted = numbers.max() <= 45 and np.abs(numbers * 24 - np.round(numbers * 24)).max() < 0.1
    if (has("x|position|distance|jarak|stations? (?:m|ft)", words) or not is_counted) and not has(
        FRAME, words
    ):
        own = unit_in(re.split(r"[/\\]", table.corner)[0]) or unit_in(labels[1].text)
        yield [label.numbers for label in labels], own, table.corner


def _check_order(table: Table, places: list[tuple[float, ...]]) -> None:
    known = [(label, at[0]) for label, at in zip(table.stations, places, strict=True) if at]
    steps = np.sign(np.diff([x for _, x in known]))
    way = 1 if steps.sum() >= 0 else -1
    if len(against := np.flatnonzero(steps == -way)):
        (before, _), (after, _) = known[against[0] : against[0] + 2]
        raise InputError(
            f"{table.grid.source}, stations {before.text} and {after.text}",
            "they are out of order with the rest",
            "Correct the one that is mistyped, or sort the stations.",
        )


def _tell_of_unused(table: Table, stations: Stations, reading: Reading) -> None:
    if lost := [s.text for s, at in zip(table.stations, stations.places, strict=True) if not at]:
        reading.notes.warnings.append(
            f"The hull lacks the stations {', '.join(lost)}, as the table does not say where they "
            "lie. Give [hull.offsets] stations_m to add them."
        )
    unused = [line.heading for line in table.of_kind("unused")]
    if known := ", ".join(dict.fromkeys(h.text for h in unused if h.is_worded)):
        reading.notes.assumptions.append(f"Not part of the hull: {known[:300]}.")
    if unknown := ", ".join(dict.fromkeys(h.text for h in unused if not h.is_worded)):
        reading.notes.warnings.append(
            f"The numbers under these headings are not used, as they name no line that is known: "
            f'{unknown[:300]}. Use headings such as "WL 1.5 m", "Buttock 2 m", "Chine" or "Deck".'
        )


def _shape(hull: Hull, stations: Stations, unit: str, reading: Reading) -> Shape:
    notes, way, bow = reading.notes, stations.way, None
    if reading.options.forward:
        way = -1 if reading.options.forward[0] == "-" else 1
    elif way is None:
        mesh = Mesh(hull.vertices, hull.faces, np.zeros(len(hull.faces), dtype=bool))
        bow = decided("--forward", guessed=bow_clue(Survey(mesh), 1, "x"))
        way = sign_of(bow.value)
        notes.assumptions.append(
            f"The stations count from the {'stern' if way > 0 else 'bow'}, by the hull's shape; "
            "--forward overrides this."
        )
    metres, lpp_m = reading.metres(unit), reading.given.lpp_m
    aft_m = 0.0 if stations.way == 1 and reading.hints.stations_m else None
    if stations.perpendiculars:
        aft_m, lpp_m = stations.perpendiculars[way < 0], float(np.ptp(stations.perpendiculars))
    return Shape(
        hull.vertices / metres,
        hull.faces,
        hull.caps,
        Record(
            assumptions=tuple(notes.assumptions),
            warnings=tuple(notes.warnings),
            datums=Datums(bow=bow),
        ),
        units=unit,
        forward="+x" if way > 0 else "-x",
        up="+z",
        baseline=0.0,
        aft_perpendicular=None if aft_m is None else aft_m / metres,
        centreline=0.0,
        lpp_m=lpp_m and lpp_m / (reading.options.scale or 1.0),
    )
