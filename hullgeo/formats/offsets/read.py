"""A table of offsets as a hull."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import KEYS, Clue, decided, sign_of
from hullgeo.formats.frame.directions import bow_clue
from hullgeo.formats.frame.views import Views
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.offsets.counted import counted_rows, counted_sections
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.formats.offsets.layout.blocks import find_table
from hullgeo.formats.offsets.layout.reshape import as_grid
from hullgeo.formats.offsets.measures import Reading
from hullgeo.formats.offsets.points import listed_sections, point_lists
from hullgeo.formats.offsets.stations import Sections
from hullgeo.formats.offsets.tabled import tabled_sections
from hullgeo.formats.shape import Shape
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.formats.tables.table import pick_sheet, read_grids
from hullgeo.formats.tables.text import read_text
from hullgeo.geometry.datums import Datum, Datums
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.repair.mesh import Mesh

# Of the hull's height: a base further than this from the keel is no ship's baseline.
_BASE_OFF_KEEL = 0.1


def read_offsets(path: Path, options: HullFile, given: Given) -> Shape:
    hints = options.offsets or OffsetsHints()
    grids = pick_sheet(read_grids(path), hints.sheet)
    text = read_text(path) if grids[0].delimiter else ""
    if rows := counted_rows(text):
        return _shape(counted_sections(rows, Reading(str(path), options, given, hints)))
    shape = offsets_shape(grids, options, given)
    _require_whole(grids[0], text)
    return shape


def _require_whole(grid: Grid, text: str) -> None:
    """A file that stops within a row of numbers has lost the rest of the ship."""
    if not grid.delimiter.strip(" ") or len(grid.rows) < 4:
        return
    *before, last = text.split("\n")[-4:]
    counts = {line.count(grid.delimiter) for line in before}
    is_short = len(counts) == 1 and last.count(grid.delimiter) < min(counts)
    if is_short and last.strip() and rough_number(grid.rows[-1][0]) is not None:
        raise InputError(
            f"{grid.source}, row {len(grid.rows)}",
            "the file stops in the middle of this row, and may be incomplete",
            "Copy or save it again. If the row is complete, end it with a line break.",
        )


def offsets_shape(grids: list[Grid], options: HullFile, given: Given) -> Shape:
    """The hull in the table's own unit and coordinates."""
    reading = Reading(str(options.file), options, given, options.offsets or OffsetsHints())
    if grid := as_grid(grids):
        grids = [grid]
    elif lists := point_lists(grids, reading):
        return _shape(listed_sections(lists, reading))
    if table := find_table(grids):
        return _shape(tabled_sections(table, replace(reading, source=table.grid.source)))
    raise InputError(
        reading.source,
        "it has no table of offsets",
        "Put the stations in one column or row, with the half-breadths beside them under "
        'headings such as "WL 0.5 m"; or list points in columns x, y and z.',
    )


def _shape(found: Sections) -> Shape:
    reading, stations = found.reading, found.stations
    hull = lofted(reading.source, found.sections, found.is_whole, found.profile)
    metres, lpp_m, bow = reading.metres(found.unit), reading.given.lpp_m, _bow(hull, found)
    aft_m = 0.0 if stations.way == 1 and reading.hints.stations_m else None
    if stations.perpendiculars:
        aft_m = stations.perpendiculars[sign_of(bow.value) < 0]
        lpp_m = float(np.ptp(stations.perpendiculars))
    vertices, up, baseline_m = hull.vertices, "+z", 0.0
    if found.base_m is not None:
        vertices, up, baseline_m = (
            (vertices - [0, 0, found.base_m]) * [1, -1, -1],
            "-z",
            found.base_m,
        )
    datums = {"bow": bow, "baseline": _baseline(hull, found, metres), **reading.datums}
    return Shape(
        vertices / metres,
        hull.faces,
        hull.caps,
        Record(
            assumptions=tuple(reading.notes.assumptions),
            warnings=tuple(reading.notes.warnings),
            datums=Datums(**datums),
            written=reading.written,
        ),
        units=found.unit,
        forward=str(bow.value),
        up=up,
        baseline=baseline_m / metres,
        aft_perpendicular=None if aft_m is None else aft_m / metres,
        centreline=0.0,
        lpp_m=lpp_m and lpp_m / (reading.options.scale or 1.0),
    )


def _bow(hull: Hull, found: Sections) -> Datum:
    """+x where the stations count from the stern."""
    forward, way = found.reading.options.forward, found.stations.way
    given = forward and forward[0] + "x"
    if given or way:
        read = Clue("+x" if way == 1 else "-x", "the table's labels") if way else None
        return decided(KEYS["bow"], given=given, read=read)
    mesh = Mesh(hull.vertices, hull.faces, np.zeros(len(hull.faces), dtype=bool))
    bow = decided(KEYS["bow"], guessed=bow_clue(Views(mesh), 1, "x"))
    found.reading.notes.assumptions.append(
        f"The stations count from the {'stern' if sign_of(bow.value) > 0 else 'bow'}, by the "
        "hull's shape; --forward overrides this."
    )
    return bow


def _baseline(hull: Hull, found: Sections, metres: float) -> Datum:
    """The table's own base. Boat tables put theirs under the keel, or on the waterline."""
    if found.base_m is not None:
        return decided(KEYS["baseline"], guessed=Clue(0.0, "the deepest point of the table"))
    keels = [min(float(curve[:, 1].min()) for curve in s.curves) for s in found.sections]
    slack_m = _BASE_OFF_KEEL * (hull.high_m[2] - hull.low_m[2])
    # A dome or a skeg may reach under the baseline, but not the whole keel.
    keel_m, doubt = min(keels) if min(keels) > 0 else min(float(np.median(keels)), 0.0), None
    if abs(keel_m) > slack_m:
        doubt = (
            f"The table's base lies {abs(keel_m):.3f} m {'under' if keel_m > 0 else 'above'} the "
            f"keel, and draughts count from it. The lowest point is at {min(keels) / metres:.6g}."
        )
    return decided(KEYS["baseline"], read=Clue(0.0, "the zero of the table's heights", doubt))
