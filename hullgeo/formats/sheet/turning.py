"""Reads a sheet after the turn that its hints ask for, and keeps its lettering for the page."""

from dataclasses import replace

from hullgeo.formats.dxf import Drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.sheet.lines.turned import turned
from hullgeo.formats.sheet.read import read_sheet
from hullgeo.formats.sheet.reading import DoubtfulSheet, SheetReading
from hullgeo.geometry.hull import Hull


def read_as_turned(drawing: Drawing, options: HullFile, given: Given) -> Hull:
    turn_deg = options.sheet.turn_deg if options.sheet else 0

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
