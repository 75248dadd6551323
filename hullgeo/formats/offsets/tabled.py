"""The sections of a table of stations against waterlines, buttocks and named lines."""

from dataclasses import replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.gather import Column, half_beam, offsets_of, read_columns
from hullgeo.formats.offsets.layout.labels import has
from hullgeo.formats.offsets.layout.table import Line, Table
from hullgeo.formats.offsets.measures import Reading, unit_of, units_that_fit
from hullgeo.formats.offsets.sections import half_section, with_pointed_ends
from hullgeo.formats.offsets.series import as_series, full_value
from hullgeo.formats.offsets.stations import Sections, Stations, positions_in, stations_of
from hullgeo.formats.offsets.titles import (
    speak_of_depths,
    speak_of_full_breadths,
    stated_unit,
    texts_in,
    with_stated,
)
from hullgeo.geometry.loft import MAX_STATIONS, Station

# Offsets this near the given beam are whole breadths.
_WHOLE_BEAM = 0.02
# A ship's length in half-beams, and the span of its stations in Lpp, for a unit to be told by it.
_HALF_BEAMS, _SPAN_LPP = (4, 30), (0.95, 1.2)


def tabled_sections(whole: Table, reading: Reading) -> Sections:
    if len(whole.stations) > MAX_STATIONS:
        cause = f"the table has {len(whole.stations)} stations, and the limit is {MAX_STATIONS}"
        raise InputError(reading.source, cause, "Leave some out.")
    table, texts = _without_notes(whole, reading), texts_in(whole.grid)
    columns, unit, reading = _in_metres(table, texts, reading)
    if full_value(whole, reading) or any(c.line.heading.of_draft for c in columns):
        columns = as_series(whole, columns, reading)
    half_beam_m = half_beam(columns)
    stations = stations_of(table, unit, 2 * half_beam_m, reading)
    _tell_of_unused(whole, table, stations, reading)
    order = sorted(
        (i for i, at in enumerate(stations.places) if at), key=stations.places.__getitem__
    )
    x = np.array([stations.places[index][0] for index in order])
    headings = [*texts, *(line.heading.text for line in table.lines)]
    offsets, base_m = offsets_of(
        [column.of(order) for column in columns], x, unit, speak_of_depths(headings), reading
    )
    curves = [half_section(each, half_beam_m, reading.hints.straight) for each in offsets]
    sections = [
        Station(x_m, [curve])
        for index, curve in zip(order, with_pointed_ends(curves), strict=True)
        for x_m in stations.places[index]
        if len(curve)
    ]
    reading.notes.assumptions.append(
        f"Lofted through {len(sections)} stations of the table; it ends at the first and the last."
    )
    return Sections(sections, stations, unit, reading, base_m=base_m)


def _without_notes(table: Table, reading: Reading) -> Table:
    """Leaves out rows with a text for a name and no position, unless stations_m counts them."""
    if len(reading.hints.stations_m or ()) == len(table.stations):
        return table
    placed = {i for line in table.of_kind("position") for i in line.filled}
    kept = [i for i, s in enumerate(table.stations) if not s.is_odd or i in placed]
    return replace(
        table,
        stations=tuple(table.stations[i] for i in kept),
        lines=tuple(replace(ln, cells=tuple(ln.cells[i] for i in kept)) for ln in table.lines),
    )


def _in_metres(
    table: Table, texts: list[str], reading: Reading
) -> tuple[list[Column], str, Reading]:
    """The offsets in metres, the table's own unit, and the reading with what its titles add."""
    lines = [line for line in table.lines if line.heading.kind not in ("position", "unused")]
    columns, shown = read_columns(lines, has("sixteenths?", " ".join(texts)))
    if not (size := half_beam(columns)):
        raise InputError(reading.source, "the table has no half-breadths", "Check its headings.")
    breadth_unit = next((ln.unit for ln in lines if ln.heading.role == "breadth"), None)
    stated = shown or breadth_unit or stated_unit((*table.titles[1:], *texts), table.corner)
    if full := full_value(table, reading):
        unit, share = "m", (reading.given.beam_m or 0.0) / 2 / full / reading.metres("m")
        reading.scaled(unit, "guessed", f"with offsets of {full:g} at half the given beam")
    else:
        share = _breadth_share(size, texts, reading)
        unit = unit_of(size * share, stated, reading, _unit_by_lpp(table, size * share, reading))

    def factor(line: Line) -> float:
        # Heights may be headed with another unit than half-breadths.
        own = line.unit if breadth_unit and line.unit != breadth_unit else None
        return reading.metres(own or unit) * (share if line.heading.role == "breadth" else 1)

    return [c.times(factor(c.line)) for c in columns], unit, with_stated(reading, texts, unit)


def _breadth_share(size: float, texts: list[str], reading: Reading) -> float:
    """A half where the table holds whole breadths."""
    if speak_of_full_breadths(texts):
        why = "The table's title says full breadths"
    elif (
        units_that_fit(size / 2, reading, _WHOLE_BEAM)
        and not (units_that_fit(size, reading) or reading.options.units)
        and not has("half|hb|setengah|半宽", " ".join(texts))
    ):
        why = "The table's widest offset equals the given beam"
    else:
        return 1.0
    reading.notes.warnings.append(
        f"{why}, so its offsets are halved. If they are half-breadths, say so in the title."
    )
    return 0.5


def _unit_by_lpp(table: Table, size: float, reading: Reading) -> str | None:
    """Feet, inches or centimetres, where the stations' positions fit the given Lpp in them."""
    if not (lpp_m := reading.given.lpp_m):
        return None
    for places, own, _ in positions_in(table):
        span = float(np.ptp([x for at in places for x in at] or [0.0]))
        for unit in ("ft", "in", "cm") if _HALF_BEAMS[0] < span / size < _HALF_BEAMS[1] else ():
            share = span * reading.metres(unit) / lpp_m
            if own in (None, unit) and _SPAN_LPP[0] <= share <= _SPAN_LPP[1]:
                return unit
    return None


def _tell_of_unused(whole: Table, table: Table, stations: Stations, reading: Reading) -> None:
    notes = [s.text for s in whole.stations if s not in table.stations and not s.is_maximum]
    if notes:
        reading.notes.warnings.append(
            "The numbers beside these labels are not used, because they are not station labels: "
            f"{', '.join(notes)[:300]}. If one is a station, correct its label or give "
            "[hull.offsets] stations_m."
        )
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
            "The numbers under these headings are not used, because they are not known line names: "
            f'{unknown[:300]}. Use headings such as "WL 1.5 m", "Buttock 2 m", "Chine" or "Deck".'
        )
