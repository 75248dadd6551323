"""Reads the classic section table from CSV or xlsx."""

import math
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.tables.table import METRES, Column, Record, read_records
from hullgeo.strength.sections.section import Row

_AREAS = {"m2": 1.0, "m²": 1.0, "cm2": 1e-4, "cm²": 1e-4, "mm2": 1e-6, "mm²": 1e-6}
_INERTIAS = {"m4": 1.0, "m⁴": 1.0, "cm4": 1e-8, "cm⁴": 1e-8, "mm4": 1e-12, "mm⁴": 1e-12}
_NAMES = ("member", "item", "part", "description", "nama", "nama bagian", "bagian")
_OWN = ("own inertia", "io", "i0", "i own", "momen inersia individu")
_COLUMNS = (
    Column("name", _NAMES, kind="text", required=False),
    Column(
        "area_m2",
        ("area", "total area", "luas", "luas total"),
        required=False,
        units=_AREAS,
        adds_up=True,
    ),
    Column("z_m", ("z", "lever", "centroid", "titik berat", "titik berat thd base"), units=METRES),
    Column("count", ("n", "number", "quantity", "qty", "jumlah"), required=False),
    Column("breadth_m", ("breadth", "width", "b", "lebar"), required=False, units=METRES),
    Column("height_m", ("height", "h", "tinggi"), required=False, units=METRES),
    Column("angle_deg", ("angle", "sudut"), required=False),
    Column("own_inertia_m4", _OWN, required=False, units=_INERTIAS),
)
# No ship's girder is this large; the table is in other units than it says.
_MOST_HEIGHT_M, _MOST_AREA_M2 = 60.0, 10.0


def read_section_table(path: Path) -> tuple[Row, ...]:
    """Each row has its height z, and an area or else a breadth and a height.

    An area and an own inertia are those of the whole row; breadth and height are of one member,
    and are multiplied by the count.
    """
    records = read_records(path, _COLUMNS)
    return tuple(_row(record, number) for number, record in enumerate(records, 1))


def _row(record: Record, number: int) -> Row:
    for name in ("area_m2", "count", "breadth_m", "height_m", "own_inertia_m4"):
        value = record[name]
        if value is not None and (value < 0 or (value == 0 and name != "own_inertia_m4")):
            raise InputError(
                record.place(name), "this must be above zero", "Correct it, or delete the row."
            )
    count, breadth, height = record["count"] or 1, record["breadth_m"], record["height_m"]
    if count != round(count):
        raise InputError(record.place("count"), "a count must be whole", "Correct it.")
    area, own = record["area_m2"], record["own_inertia_m4"]
    if breadth and height:
        angle = math.radians(record["angle_deg"] or 0.0)
        area = area or count * breadth * height
        depth_m2 = (height * math.cos(angle)) ** 2 + (breadth * math.sin(angle)) ** 2
        own = area * depth_m2 / 12 if own is None else own
    if area is None:
        raise InputError(
            record.place("area_m2"),
            "this member has no area",
            "Give its area, or its breadth and its height.",
        )
    if abs(record["z_m"]) > _MOST_HEIGHT_M or area > _MOST_AREA_M2:
        raise InputError(
            record.place("area_m2" if area > _MOST_AREA_M2 else "z_m"),
            f"a member of {area:g} m² at {record['z_m']:g} m is too large for a ship",
            "Put each column's unit in its heading, as in z_cm or area_cm2.",
        )
    return Row.of(record["name"] or f"Row {number}", int(count), area, record["z_m"], own or 0.0)
