"""Tables of engines and generator sets, and the electrical load list."""

from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.tables.table import METRES, TONNES, Column, Record, read_records
from hullgeo.formats.tables.text import fold
from hullgeo.powering.analysis import Machinery
from hullgeo.powering.generators import Consumer
from hullgeo.powering.inputs import EngineWeights, GeneratorWeights, Power
from hullgeo.powering.selection import Machine

_KILOWATTS = {"kw": 1.0, "ekw": 1.0, "bkw": 1.0, "w": 1e-3, "watt": 1e-3, "mw": 1e3}
_KILOWATTS |= {"hp": 0.7457, "bhp": 0.7457, "ps": 0.7355, "mhp": 0.7355}
_SFOC = {"g/kwh": 1.0, "kg/kwh": 1e3, "g/hph": 1 / 0.7457, "g/bhph": 1 / 0.7457}
_PER_CENT = {"%": 1.0, "percent": 1.0}

_POWER = Column("power_kw", ("power", "mcr", "rated power", "rating", "daya"), units=_KILOWATTS)
_FIGURES = (
    Column("rpm", ("rated rpm", "speed", "rated speed", "putaran"), required=False),
    Column("sfoc_g_kwh", ("sfoc", "sfc", "fuel consumption"), required=False, units=_SFOC),
    Column("price", ("cost", "harga"), required=False),
    Column("length_m", ("length", "dimension", "panjang"), required=False, units=METRES),
    Column("mass_t", ("mass", "weight", "dry weight", "berat"), required=False, units=TONNES),
    Column("gearbox_price", ("gear price", "gearbox cost"), required=False),
    Column("gear_ratio", ("gearbox ratio", "reduction", "ratio"), required=False),
    Column("frequency_hz", ("frequency", "hz", "frekuensi"), required=False, units={"hz": 1.0}),
)
_MAY_BE_ZERO = ("price", "gearbox_price")
_CRITERIA = {**EngineWeights.model_fields, **GeneratorWeights.model_fields}
_CONDITIONS = {
    "sailing": ("sea", "at sea", "berlayar"),
    "manoeuvring": ("maneuvering", "manuver"),
    "working": ("operating", "cargo", "bongkar muat"),
    "harbour": ("harbor", "port", "in port", "berlabuh"),
}
_DUTIES = {
    False: ("", "continuous", "c", "cl", "kontinu"),
    True: ("intermittent", "i", "il", "intermiten"),
}


def machinery_of(inputs: Power) -> Machinery:
    """The tables that [power] names."""
    engines, plant = inputs.engines, inputs.generators
    return Machinery(
        engines=read_machines(engines.file, engines.sheet) if engines else (),
        consumers=read_consumers(plant.loads, plant.loads_sheet) if plant and plant.loads else (),
        generators=read_machines(plant.file, plant.sheet) if plant and plant.file else (),
    )


def read_machines(path: Path, sheet: str | None) -> tuple[Machine, ...]:
    """Engines or generator sets. A column CRITERION_score gives that score in place of a figure."""
    name = Column("name", ("model", "engine", "generator", "genset", "type", "nama"), kind="text")
    scores = [
        Column(f"{c}_score", (c,) if c.endswith("ability") else (), required=False, units=_PER_CENT)
        for c in _CRITERIA
    ]
    records = read_records(path, (name, _POWER, *_FIGURES, *scores), sheet=sheet)
    shares = {column.name: _shares(records, column.name) for column in scores}
    machines: dict[str, Machine] = {}
    for i, row in enumerate(records):
        if row["name"] in machines:
            raise InputError(row.place("name"), "this name is used twice", "Give each its own.")
        for column in (_POWER, *_FIGURES):
            _require_size(row, column.name, zero=column.name in _MAY_BE_ZERO)
        machines[row["name"]] = Machine(
            **{column.name: row[column.name] for column in (name, _POWER, *_FIGURES)},
            scores={
                column.removesuffix("_score"): 100 * share
                for column, values in shares.items()
                if (share := values[i]) is not None
            },
        )
    return tuple(machines.values())


def read_consumers(path: Path, sheet: str | None) -> tuple[Consumer, ...]:
    """A load list, with a load factor for each condition that it has a column for."""
    factors = {"load_factor": ("factor", "lf", "faktor beban"), **_CONDITIONS}
    columns = (
        Column("name", ("consumer", "item", "equipment", "description", "nama"), kind="text"),
        _POWER,
        Column("count", ("quantity", "qty", "running", "jumlah"), required=False),
        Column("efficiency", ("efisiensi",), required=False, units=_PER_CENT),
        Column("duty", ("service",), kind="text", required=False),
        *(Column(name, also, required=False, units=_PER_CENT) for name, also in factors.items()),
    )
    records = read_records(path, columns, sheet=sheet)
    conditions = [name for name in _CONDITIONS if any(row[name] is not None for row in records)]
    shares = {name: _shares(records, name) for name in ("efficiency", "load_factor", *conditions)}
    consumers = tuple(
        _consumer(row, {name: values[i] for name, values in shares.items()}, conditions)
        for i, row in enumerate(records)
    )
    if not any(each.power_kw * max(each.factors.values()) for each in consumers):
        raise InputError(path.name, "the loads sum to zero", "Fill in powers and load factors.")
    return consumers


def _consumer(row: Record, shares: dict[str, float | None], conditions: list[str]) -> Consumer:
    for name in ("power_kw", "count"):
        _require_size(row, name, zero=True)
    _require_size(row, "efficiency", zero=False)
    count = 1.0 if row["count"] is None else row["count"]
    load = 1.0 if shares["load_factor"] is None else shares["load_factor"]
    duty = fold(row["duty"] or "")
    if duty not in _DUTIES[False] + _DUTIES[True]:
        raise InputError(
            row.place("duty"), "this is not a known duty", "Write continuous or intermittent."
        )
    return Consumer(
        name=row["name"],
        power_kw=row["power_kw"] * count / (shares["efficiency"] or 1.0),
        factors={name: load * (shares[name] or 0.0) for name in conditions} or {"all": load},
        intermittent=duty in _DUTIES[True],
    )


def _require_size(row: Record, name: str, *, zero: bool) -> None:
    if row[name] is not None and (row[name] < 0 or not (zero or row[name])):
        cause = "this cannot be negative" if zero else "this must be above zero"
        raise InputError(row.place(name), cause, "Correct it.")


def _shares(records: list[Record], name: str) -> list[float | None]:
    """A column as fractions. A spreadsheet keeps 91 % as 0.91, whatever its heading says."""
    header = records[0].header
    found = next((each for each in header.found if each.column.name == name), None)
    if found is None:
        return [None] * len(records)
    filled = [row for row in records if row[name] is not None]
    bare = {
        row.row: row[name] for row in filled if "%" not in header.grid.text(row.row, found.index)
    }
    per_cent = any(value >= 2 for value in bare.values())
    shares = {}
    for row in filled:
        shares[row.row] = row[name] / (100 if per_cent or row.row not in bare else 1)
        if not 0 <= shares[row.row] <= 1:
            raise InputError(
                row.place(name), "this must lie from 0 to 100 %", "Write it as 0.8 or 80 %."
            )
        if per_cent and not found.unit and 0 < bare.get(row.row, 0) <= 1:
            raise InputError(
                row.place(name),
                "this may be a fraction, but others in its column are in per cent",
                "Write them all one way, or add the % sign.",
            )
    return [shares.get(row.row) for row in records]
