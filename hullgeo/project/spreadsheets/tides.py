"""Reads a tide table."""

from datetime import datetime, timedelta
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.tables.table import METRES, Column, read_records

_COLUMNS = (
    Column("level_m", ("level", "height", "tide", "water level", "tinggi", "pasang"), units=METRES),
    Column("time", ("date time", "datetime", "date and time", "waktu", "jam"), kind="time"),
    Column("date", ("day", "tanggal"), kind="time", required=False),
)


def read_tide_table(path: Path) -> tuple[tuple[datetime, float], ...]:
    """Times and levels, on the ramp's datum. Bare times run on from the first day of year 1."""
    table: list[tuple[datetime, float]] = []
    for record in read_records(path, _COLUMNS):
        time, day = record["time"], record["date"]
        if day is not None and not isinstance(day, datetime):
            raise InputError(record.place("date"), "this is not a date", "Write it as 2025-03-14.")
        if not isinstance(time, datetime):
            start = day or (table[-1][0] if table else datetime.min)
            time += datetime.combine(start, datetime.min.time())
            if day is None and table and time < table[-1][0]:
                time += timedelta(days=1)
        if table and time <= table[-1][0]:
            raise InputError(
                record.place("time"),
                "this time is not later than the one above it",
                "List the times in order, each once.",
            )
        table.append((time, record["level_m"]))
    if len(table) < 2:
        raise InputError(
            str(path), "a tide table needs two times or more", "Add the other times and levels."
        )
    return tuple(table)
