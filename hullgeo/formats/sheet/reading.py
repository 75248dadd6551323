"""What was understood of a sheet, for its picture and for the hints that `init` writes."""

from dataclasses import dataclass
from typing import Literal

from hullgeo.errors import InputError
from hullgeo.formats.drawn import Text
from hullgeo.formats.sheet.inputs import SheetHints, Window
from hullgeo.geometry.arrays import Floats

TO_REVIEW = "To correct the reading by clicking, run `hullgeo review` on the same input."
GIVE_BOTH_BODIES = "Give the windows of the aft body and the fore body as [hull.sheet] body_plan."

Role = Literal["section", "unplaced", "ignored", "waterline", "outline"]


@dataclass(frozen=True, eq=False)
class Marked:
    """A curve where it lies on the sheet. number: a section's, from 1 at the stern."""

    role: Role
    points: Floats
    number: int | None = None


@dataclass(frozen=True)
class SheetStation:
    """One curve of the body plan at its station; `to_m` ends a parallel middle body."""

    number: int
    x_m: float
    to_m: float | None
    parts: int


@dataclass(frozen=True)
class WaterlineMisfit:
    """The lofted hull against one waterline of the half-breadth plan; positive is fuller."""

    height_m: float
    mean_mm: float
    worst_mm: float
    worst_x_m: float
    area_percent: float


@dataclass(frozen=True, eq=False)
class SheetReading:
    """strokes: everything drawn. hints: those that say what was found, ready to correct.

    station_lines: the drawing x and y at which each section was put in a long view.
    """

    source: str
    strokes: list[Floats]
    marks: tuple[Marked, ...] = ()
    windows: tuple[Window, ...] = ()
    hints: SheetHints | None = None
    stations: tuple[SheetStation, ...] = ()
    station_lines: tuple[tuple[int, float, float], ...] = ()
    misfits: tuple[WaterlineMisfit, ...] = ()
    scale: float | None = None
    lpp_m: float | None = None
    beam_m: float | None = None
    turn_deg: int = 0
    texts: tuple[Text, ...] = ()
    page: int | None = None


class Doubt(Exception):
    """Raised inside the reader, which adds the file and what was understood."""

    def __init__(
        self, cause: str, remedy: str, *, final: bool = True, is_fault: bool = True
    ) -> None:
        """final: no other way of placing the sections may overrule it.

        is_fault: it stands even where the user gave the stations, who may know of no more.
        """
        super().__init__(cause, remedy)
        self.cause, self.remedy, self.final, self.is_fault = cause, remedy, final, is_fault
        self.reading: SheetReading | None = None


class SureDoubt(Doubt):
    """The sheet was understood, and cannot be read. No other view of it may overrule this."""


class DoubtfulSheet(InputError):
    """A sheet that cannot be read with confidence. `reading` holds what was understood."""

    def __init__(
        self, place: str, cause: str, remedy: str, reading: SheetReading | None = None
    ) -> None:
        super().__init__(place, cause, remedy)
        self.reading = reading

    def __str__(self) -> str:
        return f"{super().__str__()} {TO_REVIEW}"
