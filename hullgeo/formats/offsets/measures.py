"""The unit of a table, and what else is known while it is read."""

from dataclasses import dataclass, field

import numpy as np

from hullgeo.constants import METRES_PER_UNIT, UNIT_WORDS, USUAL_UNITS
from hullgeo.errors import InputError
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.geometry.datums import Basis, Datum, Particulars
from hullgeo.geometry.repair.mesh import RepairLog

# Offsets up to the first are metres, and from the second to the third millimetres.
_MAX_HALF_BEAM_M, _MIN_HALF_BEAM_MM, _MAX_MM = 40, 400, 60_000
# Flare and fenders take the widest offset this far from the moulded beam.
_BEAM_SLACK = 0.15
# The span of the stations, in beams where their unit is stated, and in Lpp.
_SPAN_BEAMS, _SPAN_LPP = (0.2, 60), (0.8, 1.35)
# With no unit, the longest span in beams. In feet, a longer one is in inches.
_SLENDEREST, _SLENDEREST_IN_FEET = 40, 14


class UnfitBeam(InputError):
    """Offsets that have the given beam in no unit, as a model's. unit: the table's own, if any."""

    half_beam: float = 0.0
    unit: str | None = None


@dataclass(frozen=True)
class Reading:
    """What is known beside the table, and what the user is told."""

    source: str
    options: HullFile
    given: Given
    hints: OffsetsHints
    notes: RepairLog = field(default_factory=RepairLog)
    datums: dict[str, Datum] = field(default_factory=dict)
    written: Particulars = field(default_factory=Particulars)

    def scaled(self, unit: str, basis: Basis, why: str, doubt: str | None = None) -> None:
        """Records how the unit was decided."""
        evidence = f"{UNIT_WORDS[unit]}, {why}"
        self.datums["scale"] = Datum(self.metres(unit), basis, evidence, "--units", doubt)
        self.notes.assumptions.append(f"Units: {evidence}.")

    def metres(self, unit: str) -> float:
        return METRES_PER_UNIT[unit] * (self.options.scale or 1.0)

    def ask(self, cause: str, keys: str, flags: str = "") -> InputError:
        """The refusal for something that the table leaves out."""
        hint = f"{keys} under [hull.offsets] in a project file"
        return InputError(
            self.source, cause, f"Give {flags}, or {hint}." if flags else f"Give {hint}."
        )

    def listed(self, name: str, count: int, what: str) -> list[float] | None:
        """A hint that gives a value for each of the table's stations, waterlines or buttocks."""
        values = getattr(self.hints, name)
        if values is not None and len(values) != count:
            raise InputError(
                f"[hull.offsets] {name} = {list(values)}",
                f"there are {len(values)} values, and {self.source} has {count} {what}",
                "Give one for each, in the table's order.",
            )
        return None if values is None else list(values)


def unit_of(
    half_beam: float, stated: str | None, reading: Reading, guess: str | None = None
) -> str:
    """The unit of the offsets: the user's, the one that fits the beam, or the table's own."""
    if reading.options.units:
        return reading.options.units
    if reading.given.beam_m:
        return _unit_by_beam(half_beam, stated, reading)
    if stated:
        reading.scaled(stated, "read", "as the table says")
        return stated
    if not guess and (_MAX_HALF_BEAM_M < half_beam < _MIN_HALF_BEAM_MM or half_beam > _MAX_MM):
        raise InputError(
            reading.source,
            f"the maximum half-breadth is {half_beam:g}, which does not show the table's unit",
            "Give --units (m, cm, mm, ft or in), or --beam.",
        )
    unit = guess or ("m" if half_beam <= _MAX_HALF_BEAM_M else "mm")
    beam_m = 2 * half_beam * reading.metres(unit)
    doubt = f"The table names no unit, and {UNIT_WORDS[unit]} make the beam {beam_m:.2f} m."
    reading.scaled(unit, "guessed", "by the size of the offsets", doubt)
    return unit


def units_that_fit(half_beam: float, reading: Reading, slack: float = _BEAM_SLACK) -> list[str]:
    """Those in which the offsets have the given beam."""
    beam_m = reading.given.beam_m or np.inf
    return [u for u in USUAL_UNITS if abs(2 * half_beam * reading.metres(u) / beam_m - 1) <= slack]


def _unit_by_beam(half_beam: float, stated: str | None, reading: Reading) -> str:
    if not (fitting := units_that_fit(half_beam, reading)):
        refusal = UnfitBeam(
            reading.source,
            f"the maximum half-breadth is {half_beam:g}, which does not fit a beam of "
            f"{reading.given.beam_m:g} m in any unit",
            "Check --beam, and that the table has half-breadths; for a model, give --scale.",
        )
        refusal.half_beam, refusal.unit = half_beam, stated
        raise refusal
    if stated in fitting:
        reading.scaled(stated, "read", "as the table says, which fit the given beam")
        return stated
    doubt = stated and f"The table says {UNIT_WORDS[stated]}, which do not fit the given beam."
    reading.scaled(fitting[0], "guessed", "which fit the given beam", doubt)
    return fitting[0]


def fitting_unit(
    span: float, low_m: float, high_m: float, unit: str, reading: Reading
) -> str | None:
    """The unit in which a span lies within bounds: the offsets' own, or another of its system."""
    others = ("in", "ft") if unit in ("ft", "in") else ("m", "mm")
    return next((u for u in (unit, *others) if low_m <= span * reading.metres(u) <= high_m), None)


def length_unit(
    span: float, own: str | None, unit: str, beam_m: float, reading: Reading
) -> str | None:
    """The unit of the stations' positions, which is often not that of the offsets."""
    # A title's unit may be meant for the offsets alone, so even a stated one must make a ship.
    if own and _SPAN_BEAMS[0] <= span * reading.metres(own) / beam_m <= _SPAN_BEAMS[1]:
        return own
    if lpp_m := reading.given.lpp_m:
        return fitting_unit(span, _SPAN_LPP[0] * lpp_m, _SPAN_LPP[1] * lpp_m, unit, reading)
    longest = _SLENDEREST_IN_FEET if unit == "ft" else _SLENDEREST
    return fitting_unit(span, _SPAN_LPP[0] * beam_m, longest * beam_m, unit, reading)
