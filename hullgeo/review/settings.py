"""The keys of a project that the page may change. It can reach no other, and no file name."""

from collections.abc import Iterator, Mapping
from typing import Any

from hullgeo.errors import InputError
from hullgeo.formats.inputs import HullFile
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.project.model import Project
from hullgeo.project.reader import overridden

# By dotted name, such as "hull.sheet.baseline". A key that is not given is absent.
Settings = dict[str, Any]

_PARTICULARS = ("name", "lpp_m", "beam_m", "depth_m", "draft_m", "displacement_t")
_NOT_FOR_THE_PAGE = ("file", "fingerprint", "sheet", "offsets")
KEYS = (
    *(f"ship.{name}" for name in _PARTICULARS),
    *(f"hull.{name}" for name in HullFile.model_fields if name not in _NOT_FOR_THE_PAGE),
    *(f"hull.sheet.{name}" for name in SheetHints.model_fields),
    "water.density_t_m3",
)


def settings_of(project: Project) -> Settings:
    tables = project.model_dump(mode="json", include={"ship", "hull", "water"}, exclude_unset=True)
    return {name: value for name, value in _flat(tables, "") if name in KEYS}


def with_settings(project: Project, settings: Settings) -> Project:
    """The project with exactly these settings."""
    for name in settings.keys() - set(KEYS):
        raise InputError(name[:80], "the page cannot change this key", "Edit the project file.")
    tables: dict[str, Any] = {}
    for name in KEYS:
        *outer, last = name.split(".")
        table = tables
        for part in outer:
            table = table.setdefault(part, {})
        table[last] = settings.get(name)
    if all(value is None for value in tables["hull"]["sheet"].values()):
        # Even an empty table would say that the file is a lines plan.
        had_empty = project.hull and project.hull.sheet and not project.hull.sheet.model_fields_set
        tables["hull"]["sheet"] = {} if had_empty else None
    return overridden(project, tables)


def changes(before: Settings, after: Settings) -> dict[tuple[str, ...], Any]:
    """As the project file is to have them: a list of one is written as its entry."""
    return {
        tuple(name.split(".")): _short(name, after.get(name))
        for name in KEYS
        if before.get(name) != after.get(name)
    }


def _short(name: str, value: Any) -> Any:
    if value and name == "hull.sheet.stations_m":
        return [entry[0] if len(entry) == 1 else entry for entry in value]
    one_or_two = ("hull.sheet.body_plan", "hull.sheet.centreline", "hull.sheet.baseline")
    return value[0] if value and name in one_or_two and len(value) == 1 else value


def _flat(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{name}.")
        elif value is not None:
            yield prefix + name, value
