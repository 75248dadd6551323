"""Reads a sheet after the turn that its hints or its lettering ask for."""

from collections import Counter
from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.formats.dxf import Drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.sheet.lines.turned import turned
from hullgeo.formats.sheet.read import read_sheet
from hullgeo.formats.sheet.reading import DoubtfulSheet, SheetReading
from hullgeo.geometry.hull import Hull

# A sheet lies turned if this fraction of its texts do.
_MOST = 0.6


def read_as_turned(drawing: Drawing, options: HullFile, given: Given) -> Hull:
    if options.sheet and "turn_deg" in options.sheet.model_fields_set:
        return _read(drawing, options.sheet.turn_deg, options, given)
    # An upright sheet may have most of its labels along the stations, but never upside down.
    by_lettering = _turn_by_lettering(drawing)
    refusals = []
    for turn_deg in (180, 0) if by_lettering == 180 else dict.fromkeys((0, by_lettering)):
        try:
            hull = _read(drawing, turn_deg, options, given)
        except InputError as refusal:
            refusals.append(refusal)
        else:
            return _told_of_turn(hull, turn_deg) if turn_deg else hull
    if by_lettering in (90, 270):
        refusals[
            0
        ].remedy += f" If the sheet lies on its side, give [hull.sheet] turn_deg = {by_lettering}."
    raise refusals[0]


def _turn_by_lettering(drawing: Drawing) -> int:
    """The turn that makes most of the lettering upright."""
    turns = Counter(-round(text.rotation_deg / 90) % 4 * 90 for text in drawing.texts)
    return next((turn for turn, count in turns.items() if count > _MOST * turns.total()), 0)


def _told_of_turn(hull: Hull, turn_deg: int) -> Hull:
    note = (
        f"The sheet was turned {turn_deg}° anticlockwise, which makes its lettering upright. "
        "Drawing coordinates are as turned; [hull.sheet] turn_deg overrides this."
    )
    return replace(hull, record=replace(hull.record, assumptions=(note, *hull.record.assumptions)))


def _read(drawing: Drawing, turn_deg: int, options: HullFile, given: Given) -> Hull:
    def completed(reading: SheetReading) -> SheetReading:
        whole_deg = turn_deg or reading.turn_deg
        texts = turned(drawing, whole_deg).texts
        hints = reading.hints
        if hints and whole_deg:
            hints = hints.model_copy(update={"turn_deg": whole_deg})
        return replace(reading, turn_deg=whole_deg, texts=texts, page=drawing.page, hints=hints)

    try:
        hull = read_sheet(turned(drawing, turn_deg), options, given)
    except DoubtfulSheet as doubt:
        doubt.reading = doubt.reading and completed(doubt.reading)
        raise
    return replace(hull, record=replace(hull.record, reading=completed(hull.record.reading)))
