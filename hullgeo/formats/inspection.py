"""What `hullgeo inspect` returns."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.reading import SheetReading, SheetStation, WaterlineMisfit
from hullgeo.geometry.hull import Hull


@dataclass(frozen=True)
class SheetFindings:
    """How a lines plan was read. scale: 50 for a body plan drawn at 1:50."""

    scale: float | None
    stations: tuple[SheetStation, ...]
    waterlines: tuple[WaterlineMisfit, ...]
    hints: SheetHints | None = internal()
    reading: SheetReading = internal()


@dataclass(frozen=True, kw_only=True)
class Inspection(Result):
    """Sizes are overall, in ship axes. lpp_m is None unless the user or the file states it."""

    source: str
    units: str
    length_m: float
    beam_m: float
    depth_m: float
    lpp_m: float | None
    low_m: tuple[float, float, float]
    high_m: tuple[float, float, float]
    volume_m3: float
    faces: int
    added_faces: int
    repairs: tuple[str, ...]
    sheet: SheetFindings | None
    hull: Hull = internal()
