"""A project file, or a hull file, with overrides, as a Project."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import read_text
from hullgeo.project.faults import fault_of
from hullgeo.project.model import FORMAT, Project
from hullgeo.project.spelling import respelt
from hullgeo.project.syntax import parse_toml

# An overriding key, and the keys of the file's table that give the same thing another way.
_DISPLACES: dict[tuple[str, ...], tuple[str, ...]] = {
    ("weight", "mass_t"): ("items", "sheet"),
    ("weight", "items"): ("mass_t", "lcg_m", "vcg_m", "tcg_m", "sheet"),
    ("catamaran", "separations_m"): ("overall_beams_m",),
    ("catamaran", "overall_beams_m"): ("separations_m",),
}


def load_project(path: str | Path | None = None, **tables: Mapping[str, Any]) -> Project:
    """Read a project file (.toml), or make a project of a hull file or of the keywords alone.

    Each keyword is a table whose keys override the file's, at any depth:
    `load_project("ferry.toml", weight={"mass_t": 900})`. A value of None removes the file's key,
    and a file name is relative to the current folder.
    """
    return read_project(path, tables)


def read_project(
    path: str | Path | None,
    overrides: Mapping[str, Mapping[str, Any]],
    flags: Mapping[tuple[str, ...], str] | None = None,
) -> Project:
    """`load_project`, where `flags` names the flag behind an overridden key, for messages."""
    source = None if path is None else Path(path)
    folder = source.parent if source else Path()
    laid_over = respelt(overrides, Project, str if folder == Path() else _from_current_folder)
    data: dict[str, Any] = {}
    if source and source.name.lower().endswith((".toml", ".toml.txt")):
        data = _tables_of(source)
    elif source and "file" not in (laid_over.get("section") or ()):
        data = {"hull": {"file": source.name}}
    keys = list(_keys(laid_over))
    for overridden in keys:
        for name in _DISPLACES.get(overridden, ()):
            if isinstance(table := data.get(overridden[0]), dict):
                table.pop(name, None)
    data = _merged(data, laid_over)
    try:
        project = Project.model_validate(data, context={"folder": folder})
    except ValidationError as error:
        origins = dict.fromkeys(keys, "") | dict(flags or {})
        raise fault_of(error, data, str(source or ""), origins) from None
    project._source = source
    return project


def _from_current_folder(name: str) -> str:
    return str(Path(name.strip()).absolute()) if name.strip() and name[0] != "~" else name


def _tables_of(source: Path) -> dict[str, Any]:
    parsed = parse_toml(read_text(source), str(source))
    try:
        data = respelt(parsed, Project)
    except InputError as error:
        raise InputError(f"{source}, {error.place}", error.cause, error.remedy) from None
    # Before all else: a newer file may hold keys that are unknown here.
    version = data.get("format", FORMAT)
    if str(version) not in map(str, range(1, FORMAT + 1)):
        if str(version).isdigit() and int(version) > FORMAT:
            cause = f"the file is for a newer hullgeo; this one reads format {FORMAT}"
            remedy = "Upgrade hullgeo."
        else:
            cause, remedy = "there is no such format", f"Write format = {FORMAT}, or leave it out."
        raise InputError(f"{source}, format = {version}", cause, remedy)
    return data


def _keys(table: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    for name, value in table.items():
        if isinstance(value, Mapping):
            yield from ((name, *inner) for inner in _keys(value))
        elif value is not None:
            yield (name,)


def _merged(under: Any, over: Any) -> Any:
    if not isinstance(over, Mapping):
        return over
    merged = dict(under) if isinstance(under, Mapping) else {}
    for name, value in over.items():
        merged[name] = _merged(merged.get(name), value)
    return {name: value for name, value in merged.items() if value is not None}
