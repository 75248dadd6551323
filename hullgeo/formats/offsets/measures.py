"""The unit of a table, and the places of its stations."""

import re
from dataclasses import dataclass, field

import numpy as np

from hullgeo.constants import METRES_PER_UNIT, USUAL_UNITS
from hullgeo.errors import InputError
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.formats.offsets.labels import FRAME, StationLabel, has, unit_in
from hullgeo.geometry.repair.mesh import Notes

WORDS = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "ft": "feet", "in": "inches"}


@dataclass(frozen=True)
class Reading:
    """What is known beside the table, and what the user is told."""

    source: str
    options: HullFile
    given: Given
    hints: OffsetsHints
    notes: Notes = field(default_factory=Notes)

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
    if beam_m := reading.given.beam_m:
        for unit in [stated] * bool(stated) + list(USUAL_UNITS):
            if unit and 0.85 <= 2 * half_beam * reading.metres(unit) / beam_m <= 1.15:
                against = f", though the table says {WORDS[stated]}" if stated else ""
                reading.notes.assumptions.append(
                    f"Units: {WORDS[unit]}, which fit the given beam{against * (unit != stated)}."
                )
                return unit
        raise InputError(
            reading.source,
            f"the largest half-breadth is {half_beam:g}, which in no unit fits a beam of "
            f"{beam_m:g} m",
            "Check --beam, and that the table holds half-breadths; for a model, give --scale.",
        )
    if stated:
        reading.notes.assumptions.append(f"Units: {WORDS[stated]}, as the table says.")
        return stated
    if not guess and (40 < half_beam < 400 or half_beam > 60_000):
        raise InputError(
            reading.source,
            f"the largest half-breadth is {half_beam:g}, which does not settle the table's unit",
            "Give --units (m, cm, mm, ft or in), or --beam.",
        )
    unit = guess or ("m" if half_beam <= 40 else "mm")
    reading.notes.warnings.append(
        f"The table names no unit; {WORDS[unit]} make the beam "
        f"{2 * half_beam * reading.metres(unit):.2f} m. Give --units or --beam to settle it."
    )
    return unit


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
    if own and 0.2 * beam_m <= span * reading.metres(own) <= 60 * beam_m:
        return own
    if lpp_m := reading.given.lpp_m:
        return fitting_unit(span, 0.8 * lpp_m, 1.35 * lpp_m, unit, reading)
    return fitting_unit(span, 0.8 * beam_m, (14 if unit == "ft" else 40) * beam_m, unit, reading)


@dataclass(frozen=True)
class Stations:
    """places: x in metres for each of the table's stations: none, one, or the ends of a run.

    way: 1 if x grows toward the bow, -1 if toward the stern, None if the table does not say.
    perpendiculars: the least and the greatest x of the two, where they are known.
    """

    places: list[tuple[float, ...]]
    way: int | None = None
    perpendiculars: tuple[float, float] | None = None


def placed_stations(
    labels: tuple[StationLabel, ...], places: list[tuple[float, ...]], heading: str
) -> Stations:
    """Stations whose positions the table gives."""
    ends = {label.end: at[0] for label, at in zip(labels, places, strict=True) if label.end and at}
    middle = np.mean([x for at in places for x in at] or [0.0])
    way = None
    if has("from (?:the )?(?:stem|bow|f ?p|fore\\w*)|aft of", heading):
        way = -1
    elif has("a ?p|aft perp\\w*|from (?:the )?(?:stern|transom)", heading):
        way = 1
    for end, x in ends.items():
        way = 1 if (x > middle) == (end in ("fore", "stem")) else -1
    if "aft" in ends and "fore" in ends:
        low, high = sorted([ends["aft"], ends["fore"]])
        return Stations(places, way, (low, high))
    return Stations(places, way)


def numbered_stations(labels: tuple[StationLabel, ...], corner: str, reading: Reading) -> Stations:
    """Stations that the table only numbers."""
    numbers = _with_ends(labels)
    flat = sorted(number for run in numbers for number in run)
    if len(set(flat)) < 2:
        raise reading.ask("the table does not say where its stations lie", "stations_m")
    named = {label.end: run[0] for label, run in zip(labels, numbers, strict=True) if run}
    first = 1.0 if flat[0] == 1 and flat[-1] in (11, 21) else 0.0
    usual = (first + count for count in (40, 20, 10) if 0 <= flat[-1] - first - count <= count / 10)
    last = next(usual, float(np.floor(flat[-1])))
    if "aft" in named and "fore" in named:
        first, last = sorted([named["aft"], named["fore"]])
    spacing_m, lpp_m = reading.hints.station_spacing_m, reading.given.lpp_m
    if has(FRAME, f"{corner} {labels[1].text}"):
        if not spacing_m:
            raise reading.ask("the table gives frame numbers, not positions", "station_spacing_m")
        return placed_stations(labels, [tuple(n * spacing_m for n in run) for run in numbers], "ap")
    if not spacing_m:
        if not lpp_m or last <= first:
            cause = "the table numbers its stations, but does not say how far apart they are"
            raise reading.ask(cause, "station_spacing_m or stations_m", "--lpp")
        spacing_m = lpp_m / (last - first)
        found = f"Stations {first:g} and {last:g} are taken as the perpendiculars, so stations are"
        is_usual = last - first in (10, 20, 40) or {"aft", "fore"} <= named.keys()
        (reading.notes.assumptions if is_usual else reading.notes.warnings).append(
            f"{found} {spacing_m:.4f} m apart; [hull.offsets] station_spacing_m overrides this."
        )
    places = [tuple((number - first) * spacing_m for number in run) for run in numbers]
    way = placed_stations(labels, places, corner).way
    return Stations(places, way, (0.0, lpp_m or (last - first) * spacing_m))


def _with_ends(labels: tuple[StationLabel, ...]) -> list[tuple[float, ...]]:
    """The numbers, with AP and FP given the whole number that follows their neighbour's."""
    numbers = [label.numbers for label in labels]
    known = [index for index, run in enumerate(numbers) if run]
    if len(known) < 2:
        return numbers
    rising = numbers[known[-1]][0] > numbers[known[0]][0]
    # A boat's table runs from "stem" through 1, 2, 3 to "transom", and has no station 0.
    counted_from_one = min(numbers[index][0] for index in known) == 1
    has_perpendiculars = any(label.end in ("aft", "fore") for label in labels)
    for inner, side in ((known[0], -1), (known[-1], 1)):
        outer = inner + side
        end = labels[outer].end if 0 <= outer < len(labels) else None
        if end in ("aft", "fore") or (end and counted_from_one and not has_perpendiculars):
            if (side > 0) == rising:
                numbers[outer] = (float(np.floor(max(numbers[inner]))) + 1,)
            else:
                numbers[outer] = (float(np.ceil(min(numbers[inner]))) - 1,)
    return numbers


def stated_length(words: str, texts: list[str], unit: str) -> float | None:
    """A length that a title or note gives after these words, as in "Lpp = 57.36 m"."""
    for text in texts:
        pattern = rf"\b(?:{words})\b[ :=]*(\(\w+\))?[ :=]*(\d+(?:[.,]\d+)?) ?(\w*)"
        if (found := re.search(pattern, text, re.IGNORECASE)) and (
            value := float(found[2].replace(",", "."))
        ):
            own = unit_in(found[3]) or unit_in(found[1] or "")
            return value * METRES_PER_UNIT[own or ("m" if unit == "mm" and value < 400 else unit)]
    return None
