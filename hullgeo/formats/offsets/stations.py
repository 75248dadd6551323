"""Where a table's stations lie along the ship."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.gather import read_columns
from hullgeo.formats.offsets.layout.labels import FRAME, STATION, StationLabel, has, unit_in
from hullgeo.formats.offsets.layout.table import Table
from hullgeo.formats.offsets.measures import Reading, length_unit
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Profile, Station

# Stations are counted up to this number, in halves, thirds, quarters and eighths.
_MAX_COUNT, _PARTS = 45, 24
# A table may skip every other station. Longer steps are lengths.
_MAX_STEP = 2
# The usual numbers of spaces between the perpendiculars.
_USUAL_COUNTS = (40, 20, 10)
# Stations count from amidships if those aft of zero reach this share of those forward of it.
_BALANCED = 0.75
# The perpendiculars, where positions are shares of the length or of half of it.
_SHARES = ((0, 1), (-0.5, 0.5), (-1, 1))


@dataclass(frozen=True)
class Stations:
    """places: x in metres for each of the table's stations: none, one, or the ends of a run.

    way: 1 if x grows toward the bow, -1 if toward the stern, None if the table does not say.
    perpendiculars: the minimum and the maximum x of the two, where they are known.
    is_numbered: the table gives no positions, so they come from Lpp or a spacing.
    """

    places: list[tuple[float, ...]]
    way: int | None = None
    perpendiculars: tuple[float, float] | None = None
    is_numbered: bool = False


@dataclass(frozen=True, eq=False)
class Sections:
    """What a file of offsets gives, in metres. unit: its own. is_whole: the curves are loops.

    base_m: where its heights are depths under a base, the height of that base.
    """

    sections: list[Station]
    stations: Stations
    unit: str
    reading: Reading
    is_whole: bool = False
    profile: Profile | None = None
    base_m: float | None = None


def placed_stations(
    labels: tuple[StationLabel, ...], places: list[tuple[float, ...]], heading: str
) -> Stations:
    """Stations whose positions the table gives."""
    ends = {label.end: at[0] for label, at in zip(labels, places, strict=True) if label.end and at}
    ends.pop("middle", None)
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
    is_marked = {"aft", "fore"} <= named.keys()
    first, last = sorted([named["aft"], named["fore"]]) if is_marked else _usual_ends(flat)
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
        is_usual = last - first in _USUAL_COUNTS or is_marked or (first, last) in _SHARES
        (reading.notes.assumptions if is_usual else reading.notes.warnings).append(
            f"{found} {spacing_m:.4f} m apart; [hull.offsets] station_spacing_m overrides this."
        )
    places = [tuple((number - first) * spacing_m for number in run) for run in numbers]
    way = placed_stations(labels, places, corner).way
    return Stations(places, way, (0.0, lpp_m or (last - first) * spacing_m), is_numbered=True)


def _usual_ends(numbers: list[float]) -> tuple[float, float]:
    """The numbers of the two perpendiculars, where none is labelled so."""
    low, high = numbers[0], numbers[-1]
    if _BALANCED * high <= -low <= high / _BALANCED:
        half = min(-low, high)
        half = next((n / 2 for n in (*_USUAL_COUNTS, 1) if n / 2 <= half <= 0.55 * n), half // 1)
        return -half, half
    first = 1.0 if low == 1 and high in (11, 21) else 0.0
    usual = (first + n for n in _USUAL_COUNTS if 0 <= high - first - n <= n / 10)
    return first, next(usual, float(np.floor(high)))


def _with_ends(labels: tuple[StationLabel, ...]) -> list[tuple[float, ...]]:
    """The numbers, with AP and FP given the whole number that follows their neighbour's."""
    numbers = [label.numbers for label in labels]
    known = [index for index, run in enumerate(numbers) if run]
    if len(known) < 2:
        return numbers
    for index in (i for i in range(known[0], known[-1]) if labels[i].end == "middle"):
        if not numbers[index] and numbers[index - 1] and numbers[index + 1]:
            numbers[index] = ((numbers[index - 1][-1] + numbers[index + 1][0]) / 2,)
    rising = numbers[known[-1]][0] > numbers[known[0]][0]
    # A boat's table runs from "stem" through 1, 2, 3 to "transom", and has no station 0.
    counted_from_one = min(numbers[index][0] for index in known) == 1
    has_perpendiculars = any(label.end in ("aft", "fore") for label in labels)
    for inner, side in ((known[0], -1), (known[-1], 1)):
        outer = inner + side
        end = labels[outer].end if 0 <= outer < len(labels) else None
        is_tip = end in ("stern", "stem") and counted_from_one and not has_perpendiculars
        if end in ("aft", "fore") or is_tip:
            if (side > 0) == rising:
                numbers[outer] = (float(np.floor(max(numbers[inner]))) + 1,)
            else:
                numbers[outer] = (float(np.ceil(min(numbers[inner]))) - 1,)
    return numbers


def stations_of(table: Table, unit: str, beam_m: float, reading: Reading) -> Stations:
    labels = table.stations
    if listed := reading.listed("stations_m", len(labels), "stations"):
        return Stations([(x,) for x in listed], way=1)
    _check_order(table, [label.numbers for label in labels])
    is_spaced = reading.options.offsets and reading.options.offsets.station_spacing_m
    for places, own, heading in () if is_spaced else positions_in(table):
        span = float(np.ptp([x for at in places for x in at] or [0.0]))
        if span and (along := length_unit(span, own, unit, beam_m, reading)):
            _check_order(table, places)
            places = [tuple(x * reading.metres(along) for x in at) for at in places]
            return placed_stations(labels, places, heading)
    return numbered_stations(labels, table.corner, reading)


def positions_in(table: Table) -> Iterator[tuple[list[tuple[float, ...]], str | None, str]]:
    """Each line that may hold the stations' positions, with its unit and its heading."""
    labels = table.stations
    for line in table.of_kind("position"):
        # The stations' numbers often stand over again before the heights.
        is_new = [line.grid.text(*cell) for cell in line.cells] != [s.text for s in labels]
        if is_new and not has(FRAME, line.heading.text):
            (column,), shown = read_columns([line], False)
            yield column.values, shown or line.unit, line.heading.text
    numbers = np.array([number for label in labels for number in label.numbers] or [0.0])
    words = f"{table.corner} {labels[1].text}"
    is_counted = are_counted(numbers)
    if len(numbers) > 2 and np.abs(np.diff(numbers)).min() > _MAX_STEP and not has(STATION, words):
        is_counted = False
    if (has("x|position|distance|jarak|stations? (?:m|ft)", words) or not is_counted) and not has(
        FRAME, words
    ):
        own = unit_in(re.split(r"[/\\]", table.corner)[0]) or unit_in(labels[1].text)
        yield [label.numbers for label in labels], own, table.corner


def are_counted(numbers: Floats) -> bool:
    """True for what could be station numbers, and need not be positions."""
    parts = numbers * _PARTS
    return bool(numbers.max() <= _MAX_COUNT and np.abs(parts - parts.round()).max() < 0.1)


def _check_order(table: Table, places: list[tuple[float, ...]]) -> None:
    known = [(label, at[0]) for label, at in zip(table.stations, places, strict=True) if at]
    steps = np.sign(np.diff([x for _, x in known]))
    way = 1 if steps.sum() >= 0 else -1
    if len(against := np.flatnonzero(steps == -way)):
        (before, _), (after, _) = known[against[0] : against[0] + 2]
        raise InputError(
            f"{table.grid.source}, stations {before.text} and {after.text}",
            "they are out of order with the rest",
            "Correct the one that is mistyped, or sort the stations.",
        )
