"""What the page shows of a lines plan: all that is drawn, and how it was understood."""

from dataclasses import asdict
from typing import Any

import numpy as np

from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.geometry.arrays import Floats

_MOST_TEXTS = 20_000
_LONGEST_TEXT = 200
# Coordinates are sent to this many digits of the size of the longer curves.
_DIGITS = 7


def backdrop(reading: SheetReading) -> dict[str, Any]:
    """The curves and the lettering, where the reader has them."""
    digits = _digits(reading)
    texts = [text for text in reading.texts if not text.hidden][:_MOST_TEXTS]
    return {
        "digits": digits,
        "strokes": [_flat(points, digits) for points in reading.strokes],
        "texts": [(t.text[:_LONGEST_TEXT], *t.middle[:2].tolist(), t.height) for t in texts],
    }


def sheet_view(reading: SheetReading) -> dict[str, Any]:
    digits = _digits(reading)
    return {
        "marks": [
            {"role": mark.role, "number": mark.number, "points": _flat(mark.points, digits)}
            for mark in reading.marks
        ],
        "windows": reading.windows,
        "found": reading.hints.model_dump(mode="json") if reading.hints else {},
        "stations": [asdict(station) for station in reading.stations],
        "station_lines": reading.station_lines,
        "misfits": [asdict(misfit) for misfit in reading.misfits],
        # Hints are coordinates, which mean something only on this page and at this turn.
        "frame": {"hull.sheet.turn_deg": reading.turn_deg or None, "hull.page": reading.page},
    }


def _digits(reading: SheetReading) -> int:
    some = reading.strokes[:: 1 + len(reading.strokes) // 200]
    size = np.quantile([np.ptp(points, axis=0).max() for points in some] or [1.0], 0.9)
    return max(0, _DIGITS - 1 - int(np.floor(np.log10(size or 1.0))))


def _flat(points: Floats, digits: int) -> list[float]:
    return points.round(digits).ravel().tolist()
