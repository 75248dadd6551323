"""What `hullgeo inspect` returns."""

from dataclasses import dataclass, field

from hullgeo.checks import Result, internal
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.reading import SheetReading, SheetStation, WaterlineMisfit
from hullgeo.geometry.datums import Basis, Datum
from hullgeo.geometry.hull import Hull


@dataclass(frozen=True)
class DatumFindings:
    """One of scale, up, bow, baseline and aft_perpendicular; `Datum` explains the fields."""

    value: float | str | None
    basis: Basis
    evidence: str
    key: str
    doubt: str | None

    @classmethod
    def of(cls, datum: Datum) -> "DatumFindings":
        value = datum.value + 0.0 if isinstance(datum.value, float) else datum.value
        return cls(value, datum.basis, datum.evidence, datum.key, datum.doubt)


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
    datums: dict[str, DatumFindings] = field(default_factory=dict)
    hull: Hull = internal()
