"""Offsets of a standard series: shares of the half-beam, at shares of the draught."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.offsets.gather import Column
from hullgeo.formats.offsets.layout.cells import rough_length
from hullgeo.formats.offsets.layout.labels import Heading
from hullgeo.formats.offsets.layout.table import Table
from hullgeo.formats.offsets.measures import Reading, units_that_fit

# What stands for the whole, and how far under it and over it the widest offset may be.
_FULL_VALUES, _WIDEST = (1.0, 100.0, 1000.0), (0.995, 1.005)
# Offsets this near the beam in some unit are lengths after all.
_BEAM_SLACK = 0.02
# Flare takes an offset up to this share of the half-beam.
_FLARE = 1.3
# No series has waterlines above this many draughts.
_MAX_DRAFTS = 2.5


def full_value(table: Table, reading: Reading) -> float | None:
    """1, 100 or 1000, where the offsets are shares of the given beam."""
    if not reading.given.beam_m or reading.options.units or reading.options.scale:
        return None
    values = [
        rough_length(line.cell(index)) or 0.0
        for line in table.lines
        if line.heading.role == "breadth" and line.heading.kind in ("waterline", "named")
        for index, station in enumerate(table.stations)
        if not station.is_odd
    ]
    size = max(values, default=0.0)
    if units_that_fit(size, reading, _BEAM_SLACK):
        return None
    for full in _FULL_VALUES:
        # Flare takes the top waterlines past the beam, which the middle body then has exactly.
        if _WIDEST[0] <= size / full <= _WIDEST[1] or (
            size < _FLARE * full and values.count(full) > 2 and not units_that_fit(size, reading)
        ):
            return full
    return None


def as_series(table: Table, columns: list[Column], reading: Reading) -> list[Column]:
    """With the waterlines' heights in metres, and each waterline's own maximum applied."""
    maxima = [index for index, station in enumerate(table.stations) if station.is_maximum]
    if maxima and (full := full_value(table, reading)):
        shares = {
            line.heading: share
            for line in table.lines
            if line.heading.role == "breadth"
            and (share := rough_length(line.cell(maxima[0]))) is not None
        }
        columns = [c.times(min(shares.get(c.line.heading, full) / full, _FLARE)) for c in columns]
        reading.notes.assumptions.append(
            f'Each waterline is scaled by its value in "{table.stations[maxima[0]].text}".'
        )
    headings = [c.line.heading for c in columns if c.line.heading.kind == "waterline"]
    if reading.hints.waterlines_m or not (whole := _whole_draft(headings, reading)):
        return columns
    if not (draft_m := reading.given.draft_m):
        cause = "the table gives its waterlines as fractions of the draught"
        raise reading.ask(cause, "waterlines_m", "--design-draft")
    told = any(heading.of_draft for heading in headings)
    (reading.notes.assumptions if told else reading.notes.warnings).append(
        f"The table's waterlines are taken as fractions of the design draught of {draft_m:g} m; "
        "[hull.offsets] waterlines_m overrides this."
    )
    factor = draft_m / whole / reading.metres("m")
    return [_at_share(c, factor) if c.line.heading in headings else c for c in columns]


def _whole_draft(headings: list[Heading], reading: Reading) -> float | None:
    """1 or 100, where the waterlines' numbers are shares of the draught."""
    levels = np.array([heading.level or 0.0 for heading in headings])
    if any(heading.of_draft for heading in headings):
        return 100.0 if levels.max() > _MAX_DRAFTS else 1.0
    if any(h.level_unit for h in headings if h.level) or reading.hints.waterline_spacing_m:
        return None
    is_divided = ((levels > 0) & (levels < 1)).sum() > 1
    return 1.0 if is_divided and 1 in levels and levels.max() <= _MAX_DRAFTS else None


def _at_share(column: Column, factor: float) -> Column:
    heading = column.line.heading
    if heading.level is not None:
        heading = replace(heading, level=heading.level * factor, level_unit="m", is_length=True)
    return replace(column, line=replace(column.line, heading=heading))
