"""Dates and times of day as people type them in a table."""

import re
from datetime import datetime, time, timedelta

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import Grid

_CLOCK = re.compile(r"(\d{1,2})[:.h]?(\d\d)(?::(\d\d))?\s*([ap]m)?", re.IGNORECASE)
_ZONE = re.compile(r"(?:(?<=\d)|(?<=[AP]M ))\s*((?![AP]M)[A-Z]{1,4}(?:[+-]\d[\d:]*)?)$")
_OFFSET = re.compile(r"(?<=\d:\d\d)\s*([+-]\d\d:?\d\d)$")
_DATE = re.compile(r"(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?:[T, ]+(.+))?")
_WEEKDAY, _MONTH = r"(?:[A-Za-z]+[.,]* )?", r"(?P<month>[A-Za-z]{3})[A-Za-z]*"
_YEAR_ON = r"[-., ]+(?P<year>\d{4}|\d\d)(?:[, ]+(?P<clock>.+))?"
_NAMED = (
    re.compile(rf"{_WEEKDAY}(?P<day>\d\d?)[-. ]+{_MONTH}{_YEAR_ON}"),
    re.compile(rf"{_WEEKDAY}{_MONTH}[. ]+(?P<day>\d\d?){_YEAR_ON}"),
)
# English and Indonesian.
_MONTHS = {
    **{"jan": 1, "feb": 2, "mar": 3, "apr": 4, "may": 5, "jun": 6},
    **{"jul": 7, "aug": 8, "sep": 9, "oct": 10, "nov": 11, "dec": 12},
    **{"mei": 5, "agu": 8, "agt": 8, "okt": 10, "des": 12},
}
# A spreadsheet counts days from here; five digits span 1954 to 2173.
_EPOCH, _SERIAL = datetime(1899, 12, 30), re.compile(r"[2-9]\d{4}(?:[.,]\d+)?")


def read_time(grid: Grid, row: int, column: int) -> datetime | timedelta:
    """A date with its time (midnight if it has none), or a time of day as the time since 0:00."""
    cell = grid.rows[row][column]
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, time):
        return datetime.combine(datetime.min, cell) - datetime.min
    text, zone = _without_zone(grid.text(row, column))
    if zone and row and (above := _without_zone(grid.text(row - 1, column))[1]) not in ("", zone):
        raise InputError(
            grid.place(row, column),
            f"the time zone changes here, from {above} to {zone}",
            "Give all times in one zone.",
        )
    try:
        return _parsed(text, grid, row, column)
    except InputError:
        raise
    except (ValueError, KeyError):
        raise InputError(
            grid.place(row, column),
            "this is not a date or a time",
            "Write it as 2025-03-14 06:30, or as 06:30.",
        ) from None


def _without_zone(text: str) -> tuple[str, str]:
    found = _ZONE.search(text) or _OFFSET.search(text)
    return (text[: found.start()].strip(), found[1]) if found else (text, "")


def _parsed(text: str, grid: Grid, row: int, column: int) -> datetime | timedelta:
    if _SERIAL.fullmatch(text):
        return _EPOCH + timedelta(minutes=round(1440 * float(text.replace(",", "."))))
    if named := _NAMED[0].fullmatch(text) or _NAMED[1].fullmatch(text):
        year, month, day = named["year"], _MONTHS[named["month"].lower()], int(named["day"])
        clock = named["clock"]
    elif dated := _DATE.fullmatch(text):
        first, mark, second, third, clock = dated.groups()
        if len(first) == 4:
            year, month, day = first, int(second), int(third)
        else:
            year, month, day = third, int(second), int(first)
            if mark != "." and day != month and not _day_comes_first(grid, row, column):
                month, day = day, month
    else:
        return _clock(text)
    return datetime(int(year) + 2000 * (len(year) < 4), month, day) + _clock(clock or "0:00")


def _clock(text: str) -> timedelta:
    if not (match := _CLOCK.fullmatch(text)):
        raise ValueError(text)
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    if match[4] and hours <= 12:
        hours = hours % 12 + 12 * (match[4].lower() == "pm")
    since = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if max(minutes, seconds) > 59 or since > timedelta(days=1):
        raise ValueError(text)
    return since


def _day_comes_first(grid: Grid, row: int, column: int) -> bool:
    for other in range(len(grid.rows)):
        dated = _DATE.fullmatch(grid.text(other, column))
        if dated and len(dated[1]) < 4 and max(int(dated[1]), int(dated[3])) > 12:
            return int(dated[1]) > 12
    raise InputError(
        grid.place(row, column),
        "this is ambiguous, as either the day or the month could come first",
        "Write the year first, as 2025-03-14.",
    )
