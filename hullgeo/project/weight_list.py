"""Reads a weight list from CSV or xlsx."""

import re
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.tables.table import METRES, TONNES, Column, Record, read_records
from hullgeo.formats.tables.text import fold
from hullgeo.weights.items import Item

_LONGEST_GROUP = 500
_WHOLE_MASS = ("total mass", "total weight", "berat total", "total berat", "jumlah berat")
_MASS_OF_ONE = ("unit mass", "unit weight", "weight each", "berat satuan", "berat per unit")
_COLUMNS = (
    Column(
        "name",
        (
            *("item", "description", "part", "component", "designation", "group"),
            *("nama", "nama bagian", "nama item", "bagian", "uraian", "komponen", "keterangan"),
        ),
        kind="text",
        required=False,
    ),
    Column(
        "mass_t",
        (*_WHOLE_MASS, "mass", "weight", "wt", "w", "berat", "massa"),
        units=TONNES,
        adds_up=True,
    ),
    Column("quantity", ("qty", "count", "pcs", "jumlah", "jml"), kind="text", required=False),
    Column("each", _MASS_OF_ONE, kind="text", required=False),
    Column("lcg_m", ("lcg", "xg", "x", "lcg from ap", "lcg ap", "lcg dari ap"), units=METRES),
    Column("vcg_m", ("vcg", "kg", "zg", "z", "vcg from base"), required=False, units=METRES),
    Column("tcg_m", ("tcg", "yg", "y"), required=False, units=METRES),
    Column(
        "from_m",
        ("from", "start", "aft end", "x aft", "x from", "dari", "awal", "mulai"),
        required=False,
        units=METRES,
    ),
    Column(
        "to_m",
        ("to", "end", "fore end", "x fore", "x to", "sampai", "hingga", "akhir"),
        required=False,
        units=METRES,
    ),
)


def read_weight_list(path: Path, sheet: str | None = None) -> tuple[Item, ...]:
    """The items of a list with English or Indonesian headings. Totals rows are left out."""
    records = read_records(path, _COLUMNS, sheet=sheet)
    has_vcg = any(record["vcg_m"] is not None for record in records)
    items = tuple(_item(record, number, has_vcg) for number, record in enumerate(records, 1))
    _refuse_sums(items, records)
    if not any(item.mass_t for item in items):
        raise InputError(
            path.name, "the list holds no mass", "Give each item a row, with its mass in tonnes."
        )
    return items


def _refuse_sums(items: tuple[Item, ...], records: list[Record]) -> None:
    """A group's row has the mass and the centre of the rows next to it, whatever its name."""
    mass = np.array([item.mass_t for item in items])
    centres = np.array([(item.lcg_m, item.vcg_m or 0.0) for item in items])
    for index in np.flatnonzero(mass).tolist():
        after = np.arange(index + 1, min(index + _LONGEST_GROUP, len(items)))
        for rows in (after, np.arange(index - 1, max(index - _LONGEST_GROUP, -1), -1)):
            sums = np.cumsum(mass[rows])
            for last in np.flatnonzero(np.abs(sums[1:] / mass[index] - 1) < 2e-4)[:1] + 1:
                group = rows[: last + 1]
                centre = mass[group] @ centres[group] / sums[last]
                # Items that all stand amidships may add up by chance.
                is_varied = np.ptp(centres[group[mass[group] > 0]], axis=0).any()
                if np.abs(centre - centres[index]).max() < 0.006 and is_varied:
                    first, end = sorted(records[row].row + 1 for row in group[[0, -1]])
                    raise InputError(
                        records[index].place("mass_t"),
                        f'"{items[index].name}" has the mass and the centre of rows {first} to '
                        f"{end} together, so they would count twice",
                        'Name it "Total" or delete it. If it is an item, move it to another row.',
                    )


def _item(record: Record, number: int, has_vcg: bool) -> Item:
    if record["mass_t"] < 0:
        raise InputError(
            record.place("mass_t"),
            "a mass cannot be negative",
            "Take a deduction off the item that it belongs to.",
        )
    if has_vcg and record["mass_t"] and record["vcg_m"] is None:
        raise InputError(
            record.place("vcg_m"),
            "this item has no VCG, though others have",
            "Give its height above the baseline, in metres.",
        )
    _require_whole_mass(record)
    from_m, to_m = _extent(record)
    return Item(
        name=record["name"] or f"Item {number}",
        mass_t=record["mass_t"],
        lcg_m=record["lcg_m"],
        vcg_m=record["vcg_m"],
        tcg_m=record["tcg_m"] or 0.0,
        from_m=from_m,
        to_m=to_m,
        place=record.place("lcg_m"),
    )


def _require_whole_mass(record: Record) -> None:
    """Beside a quantity, a plain "Weight" may be that of one piece or of them all."""
    if (
        record["each"]
        or not record["quantity"]
        or re.match(r"1([.,]0*)?(\s|$)", record["quantity"])
    ):
        return
    header = record.header
    index = next(found.index for found in header.found if found.column.name == "mass_t")
    heading = header.grid.text(header.row, index)
    if heading != "mass_t" and not any(name in fold(heading) for name in _WHOLE_MASS):
        raise InputError(
            record.place("quantity"),
            f'with this quantity, "{heading}" could be the mass of one piece or of all',
            'Head the column that holds the mass of all pieces "Total weight", with its unit.',
        )


def _extent(record: Record) -> tuple[float, float] | tuple[None, None]:
    ends = record["from_m"], record["to_m"]
    if ends == (None, None):
        return None, None
    if None in ends:
        raise InputError(
            record.place("to_m" if ends[0] is None else "from_m"),
            "the item has only one end",
            "Give both from_m and to_m, or neither.",
        )
    from_m, to_m = sorted(ends)
    if not from_m <= record["lcg_m"] <= to_m:
        raise InputError(
            record.place("lcg_m"),
            f"the item's centre lies outside its extent, {from_m:g} to {to_m:g} m",
            "Measure all three in metres forward of the aft perpendicular.",
        )
    return from_m, to_m
