"""Reads a weight list from CSV or xlsx."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.formats.tables.table import METRES, TONNES, Column, Record, read_records
from hullgeo.formats.tables.text import fold
from hullgeo.weights.inputs import WeightInputs
from hullgeo.weights.items import Item, WeightList

_LONGEST_GROUP = 500
_WHOLE_MASS = ("total mass", "total weight", "berat total", "total berat", "jumlah berat")
_MASS_OF_ONE = ("unit mass", "unit weight", "weight each", "berat satuan", "berat per unit")
_MIDSHIPS, _AP = r"midship|\b(ms|mid|tengah)\b", r"\b(ap|a p|aft perpendicular)\b"
_FROM_MIDSHIPS = tuple(
    f"{name} {word} {place}"
    for name in ("lcg", "x")
    for word in ("", "from", "fwd of", "forward of", "dari")
    for place in ("midships", "midship", "amidships", "ms", "mid")
)
_FREE_SURFACE = (
    *("fsm", "free surface", "free surface moment", "fs moment", "fs mom", "fs mt", "fsmt", "fs"),
    *("fsm max", "max fsm", "total fsm", "momen permukaan bebas"),
)
_TONNE_METRES = {
    **dict.fromkeys(("tm", "t.m", "mt.m", "te.m", "ton.m", "tonne.m", "tonnes.m", "mt"), 1.0),
    **{"kg.m": 1e-3, "kn.m": 1 / GRAVITY_M_S2, "lt.ft": TONNES["lt"] * METRES["ft"]},
}
# Columns that only number the rows, or hold moments that the reader works out itself.
_LABEL = (
    r"(item |pos |part |drawing |dwg |group )?(no|nr|nomor|number|id|code|kode|pos|ref|swbs|sfi)?"
    r"|item|(?!.*\b(fs|free)\b).*\b(mom|momen|moment|[lvt]mom)\b.*"
)
# Of a column's largest figure: what rounding leaves in a printed moment.
_ROUNDED = 0.005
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
    Column(
        "lcg_m",
        ("lcg", "xg", "x", "lcg from ap", "lcg ap", "lcg dari ap", *_FROM_MIDSHIPS),
        units=METRES | {f"m from {place}": 1.0 for place in ("midships", "midship", "amidships")},
    ),
    Column("free_surface_tm", _FREE_SURFACE, required=False, units=_TONNE_METRES),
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
    """The items of a list whose LCG is measured from the aft perpendicular."""
    return weight_list_in(WeightInputs(sheet=sheet), path, lambda: 0.0).items


def weight_list_in(inputs: WeightInputs, path: Path, midships_m: Callable[[], float]) -> WeightList:
    """A list with English or Indonesian headings. Totals rows are left out.

    midships_m: the x of midships, asked only of a list that is measured from there.
    """
    records = read_records(path, _COLUMNS, sheet=inputs.sheet)
    has_vcg = any(record["vcg_m"] is not None for record in records)
    items = tuple(_item(record, number, has_vcg) for number, record in enumerate(records, 1))
    _refuse_sums(items, records)
    if (total_t := sum(item.mass_t for item in items)) <= 0:
        raise InputError(
            path.name,
            f"the list sums to {total_t:g} t" if total_t else "the list has no mass",
            "Give each item a row, with its mass in tonnes. Only a deduction is negative.",
        )
    assumptions: tuple[str, ...] = ()
    if _is_from_midships(inputs, records[0]):
        x_m = midships_m()
        items = tuple(_moved(item, x_m) for item in items)
        assumptions = (f"The list's LCG is from midships, x = {x_m:g} m, and positive forward.",)
    if any(item.tcg_m for item in items):
        # Many offices count it to starboard, and nothing in a list shows which.
        assumptions += ("The list's TCG is positive to port.",)
    return WeightList(items, _unused_columns(records), assumptions)


def _heading(record: Record, name: str) -> str:
    header = record.header
    index = next(found.index for found in header.found if found.column.name == name)
    return _heading_at(record, index)


def _heading_at(record: Record, index: int) -> str:
    grid, row = record.header.grid, record.header.row
    return grid.text(row, index) or (grid.text(row - 1, index) if row else "")


def _is_from_midships(inputs: WeightInputs, record: Record) -> bool:
    heading = _heading(record, "lcg_m")
    says_midships, says_ap = (re.search(words, fold(heading)) for words in (_MIDSHIPS, _AP))
    if inputs.given("lcg_from") and (says_ap if inputs.lcg_from == "midships" else says_midships):
        raise InputError(
            f'[weight] lcg_from = "{inputs.lcg_from}"',
            f'the list\'s column has the heading "{heading}"',
            "Correct the key or the heading, so that they agree.",
        )
    return bool(says_midships) or inputs.lcg_from == "midships"


def _moved(item: Item, x_m: float) -> Item:
    if item.from_m is None or item.to_m is None:
        return replace(item, lcg_m=item.lcg_m + x_m)
    return replace(item, lcg_m=item.lcg_m + x_m, from_m=item.from_m + x_m, to_m=item.to_m + x_m)


def _unused_columns(records: list[Record]) -> tuple[str, ...]:
    """A warning on columns of numbers that were not read, unless they follow from the others."""
    header = records[0].header
    grid, taken = header.grid, {found.index for found in header.found}
    names = []
    for index in sorted(set(range(grid.width)) - taken):
        values = [rough_number(grid.rows[record.row][index]) for record in records]
        heading = _heading_at(records[0], index)
        is_label = not heading or "%" in heading or re.fullmatch(_LABEL, fold(heading))
        if any(values) and not is_label and not _is_product(values, records):
            names.append(f'"{heading}"')
    if not names:
        return ()
    return (
        f"{grid.source}: the numbers under {', '.join(names)} are not used. The columns that count "
        "are mass_t, lcg_m, vcg_m, tcg_m, from_m, to_m and free_surface_tm.",
    )


def _is_product(values: list[float | None], records: list[Record]) -> bool:
    """True for a column of moments, or of the mass in another unit."""
    given = np.abs([value or 0.0 for value in values])
    for lever in ("lcg_m", "vcg_m", "tcg_m", None):
        product = np.abs([r["mass_t"] * ((r[lever] or 0.0) if lever else 1.0) for r in records])
        scale = given.sum() / product.sum() if product.any() else 0.0
        is_unit = any(abs(scale * factor - 1) < _ROUNDED for factor in TONNES.values())
        if is_unit and np.abs(given - scale * product).max() <= _ROUNDED * given.max():
            return True
    return False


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
                is_varied = np.ptp(centres[group[mass[group] != 0]], axis=0).any()
                if np.abs(centre - centres[index]).max() < 0.006 and is_varied:
                    first, end = sorted(records[row].row + 1 for row in group[[0, -1]])
                    raise InputError(
                        records[index].place("mass_t"),
                        f'"{items[index].name}" has the mass and the centre of rows {first} to '
                        f"{end} together, so they would count twice",
                        'Name it "Total" or delete it. If it is an item, move it to another row.',
                    )


def _item(record: Record, number: int, has_vcg: bool) -> Item:
    if (record["free_surface_tm"] or 0.0) < 0 <= record["mass_t"]:
        raise InputError(
            record.place("free_surface_tm"),
            "a free-surface moment cannot be negative",
            "Give the surface's inertia times the liquid's density, in t·m.",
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
        free_surface_tm=record["free_surface_tm"] or 0.0,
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
    heading = _heading(record, "mass_t")
    if heading != "mass_t" and not any(name in fold(heading) for name in _WHOLE_MASS):
        raise InputError(
            record.place("quantity"),
            f'with this quantity, "{heading}" could be the mass of one piece or of all',
            'Use the heading "Total weight", with its unit, for the column with the mass of all '
            "pieces.",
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
