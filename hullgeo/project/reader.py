"""A project file, or a hull file, with overrides, as a Project."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import read_text
from hullgeo.inputs import Inputs
from hullgeo.project.faults import fault_of
from hullgeo.project.model import FORMAT, Project
from hullgeo.project.rivals import displaced_by
from hullgeo.project.spelling import respelt
from hullgeo.project.syntax import parse_toml


def load_project(path: str | os.PathLike[str] | None = None, **tables: Any) -> Project:
    """Read a project file, or make a project of a hull file or of the keywords alone.

    path: a project file (.toml) or a hull file.
    tables: each keyword is a table whose keys override the file's, at any depth. A key replaces
    those that give the same thing in another way. None removes a key. A file name is relative to
    the current folder. An array or a range can be used instead of a list.

    >>> hullgeo.load_project("samples/weight/list.toml", weight={"mass_t": 900}).weight.mass_t
    900.0
    """
    if not (path is None or isinstance(path, str | os.PathLike)):
        raise InputError(
            f"path = a {type(path).__name__}",
            "this is not the name of a file",
            "Give a path. For a hull in memory, use load_project(...).with_hull(hull).",
        )
    return read_project(path, tables)


def overridden(project: Project, tables: Mapping[str, Any]) -> Project:
    """The project with the tables laid over it, as `load_project` lays them over a file."""
    if not tables:
        return project
    laid_over = respelt(tables, Project)
    changed = _validated(_opened(project, laid_over), laid_over, Path(), project.source, {})
    new_file = "file" in (laid_over.get("hull") or ())
    return changed if new_file or project.own_hull is None else changed.with_hull(project.own_hull)


def _opened(table: Inputs, over: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that were given. Tables that are to be overridden become dictionaries too."""
    given = {name: getattr(table, name) for name in table.model_fields_set}
    for name, value in given.items():
        if isinstance(value, Inputs) and isinstance(over.get(name), Mapping):
            given[name] = _opened(value, over[name])
    return given


def read_project(
    path: str | os.PathLike[str] | None,
    overrides: Mapping[str, Mapping[str, Any]],
    flags: Mapping[tuple[str, ...], str] | None = None,
) -> Project:
    """`load_project`, where `flags` names the flag behind an overridden key, for messages."""
    source = None if path is None else Path(path)
    folder = source.parent if source else Path()
    laid_over = respelt(overrides, Project, str if folder == Path() else _from_current_folder)
    data: dict[str, Any] = {}
    if source and source.name.lower().endswith((".toml", ".toml.txt")):
        data = _tables_of(read_text(source), source)
    elif source and "file" not in (laid_over.get("section") or ()):
        data = {"hull": {"file": source.name}}
    return _validated(data, laid_over, folder, source, flags or {})


def _validated(
    data: dict[str, Any],
    laid_over: dict[str, Any],
    folder: Path,
    source: Path | None,
    flags: Mapping[tuple[str, ...], str],
) -> Project:
    keys = list(_keys(laid_over))
    for key in keys:
        for rival in displaced_by(key):
            _remove(data, rival)
    data = _merged(data, laid_over)
    try:
        project = Project.model_validate(data, context={"folder": folder})
    except ValidationError as error:
        origins = dict.fromkeys(keys, "") | dict(flags)
        raise fault_of(error, data, str(source or ""), origins) from None
    project._source = source
    return project


def _remove(table: dict[str, Any], key: tuple[str, ...]) -> None:
    name, inner = key[0], table.get(key[0])
    if len(key) == 1:
        table.pop(name, None)
    elif isinstance(inner, Inputs | dict):
        table[name] = _opened(inner, {}) if isinstance(inner, Inputs) else inner
        _remove(table[name], key[1:])


def _from_current_folder(name: str) -> str:
    return str(Path(name.strip()).absolute()) if name.strip() and name[0] != "~" else name


def project_in_text(text: str, source: Path) -> Project:
    """The project that this file would be, if it held this text."""
    return _validated(_tables_of(text, source), {}, source.parent, source, {})


def _tables_of(text: str, source: Path) -> dict[str, Any]:
    parsed = parse_toml(text, str(source))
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
