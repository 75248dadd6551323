"""A table of offsets as a hull."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import KEYS, Clue, decided, sign_of
from hullgeo.formats.frame.ends import bow_clue
from hullgeo.formats.frame.origin import zero_as_baseline
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.offsets.counted import counted_rows, counted_sections
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.formats.offsets.layout.blocks import find_table
from hullgeo.formats.offsets.layout.reshape import as_grid
from hullgeo.formats.offsets.layout.unheaded import is_bare_matrix, ratios_in_metres, with_headings
from hullgeo.formats.offsets.measures import Reading, UnfitBeam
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

# A model's stations span between these fractions of Lpp. Flare makes it seem short.
_MODEL_SPAN = (0.9, 1.25)


def read_offsets(path: Path, options: HullFile, given: Given) -> Shape:
    hints = options.offsets or OffsetsHints()
    grids = pick_sheet(read_grids(path), hints.sheet)
    text = read_text(path) if grids[0].delimiter else ""
    reading = Reading(str(path), options, given, hints)
    if rows := counted_rows(text):
        return _shape(counted_sections(rows, reading))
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
    try:
        return _shape(_sections(grids, options, given))
    except UnfitBeam as refusal:
        if model := _as_model(grids, options, given, refusal):
            return _shape(model)
        raise


def _as_model(
    grids: list[Grid], options: HullFile, given: Given, unfit: UnfitBeam
) -> Sections | None:
    """The table at the scale that gives the beam, if its own stations then span Lpp too."""
    if options.scale or not (given.lpp_m and given.beam_m):
        return None
    unit = unfit.unit or "m"
    scale = given.beam_m / (2 * unfit.half_beam * METRES_PER_UNIT[unit])
    try:
        found = _sections(grids, options.model_copy(update={"units": unit, "scale": scale}), given)
    except InputError:
        return None
    hints, span_m = found.reading.hints, np.ptp([section.x_m for section in found.sections] or [0])
    is_own = not (found.stations.is_numbered or hints.stations_m or hints.waterlines_m)
    return found if is_own and _MODEL_SPAN[0] < span_m / given.lpp_m < _MODEL_SPAN[1] else None


def _sections(grids: list[Grid], options: HullFile, given: Given) -> Sections:
    reading = Reading(str(options.file), options, given, options.offsets or OffsetsHints())
    if points := ratios_in_metres(grids[0], reading):
        return listed_sections([points], reading)
    if grid := with_headings(grids[0], reading) or as_grid(grids):
        grids = [grid]
    elif lists := point_lists(grids, reading):
        return listed_sections(lists, reading)
    if table := find_table(grids):
        return tabled_sections(table, replace(reading, source=table.grid.source))
    if is_bare_matrix(grids[0]):
        raise InputError(
            reading.source,
            "the table has numbers only, and does not say where its stations and waterlines lie",
            "Add headings, or give stations_m and waterlines_m under [hull.offsets] in a project "
            "file: one value for each row, and one for each column.",
        )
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
    baseline = _baseline(hull, found, metres)
    vertices, up, baseline_m = hull.vertices, "+z", float(baseline.value or 0) * metres
    if found.base_m is not None:
        vertices, up, baseline_m = (
            (vertices - [0, 0, found.base_m]) * [1, -1, -1],
            "-z",
            found.base_m,
        )
    datums = {"bow": bow, "baseline": baseline, **reading.datums}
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
    bow = decided(KEYS["bow"], guessed=bow_clue(mesh, 1, "x"))
    found.reading.notes.assumptions.append(
        f"The stations count from the {'stern' if sign_of(bow.value) > 0 else 'bow'}, by the "
        "hull's shape; --forward overrides this."
    )
    return bow


def _baseline(hull: Hull, found: Sections, metres: float) -> Datum:
    if found.base_m is not None:
        return decided(KEYS["baseline"], guessed=Clue(0.0, "the deepest point of the table"))
    keels = [min(float(curve[:, 1].min()) for curve in s.curves) for s in found.sections]
    height_m = hull.high_m[2] - hull.low_m[2]
    return zero_as_baseline(keels, height_m, found.reading.given.draft_m, metres)
