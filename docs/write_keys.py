"""Writes project-file.md from the models of the project file: python docs/write_keys.py."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from hullgeo.inputs import Inputs
from hullgeo.project.model import Project

PAGE = Path(__file__).parent / "project-file.md"
_HEAD = """\
# The project file

A project file is TOML. `hullgeo init HULL` writes one to start from, and flags override it. Every
table is optional until a command needs it. An unknown key is refused, with the nearest valid name.
A file's name is relative to the project file. Each quantity ends in its [unit](conventions.md).

A default marked † is a customary figure that has not been confirmed against its source. A result
that uses one says so; give the key to set your own value and remove the warning.

`make docs` writes this page from the program's own models.
"""


def page() -> str:
    return "\n".join([_HEAD, *_table(Project, ())])


def _table(
    model: type[Inputs], path: tuple[str, ...], many: bool = False, about: str = ""
) -> Iterator[str]:
    name = ".".join(path)
    yield (
        f"{'#' * min(len(path) + 1, 3)} `{f'[[{name}]]' if many else f'[{name}]'}`\n"
        if path
        else "## At the top\n"
    )
    if about:
        yield f"{about}\n"
    inner = {
        key: found
        for key, info in model.model_fields.items()
        if (found := _model_in(info.annotation))
    }
    rows = [_row(key, info) for key, info in model.model_fields.items() if key not in inner]
    if rows:
        yield "\n".join(["| key | default | meaning |", "| --- | --- | --- |", *rows, ""])
    for key, found in inner.items():
        info = model.model_fields[key]
        yield from _table(
            found, (*path, key), "tuple" in str(info.annotation), info.description or ""
        )


def _model_in(kind: object) -> type[Inputs] | None:
    if isinstance(kind, type) and not get_args(kind) and issubclass(kind, Inputs):
        return kind
    return next(filter(None, map(_model_in, get_args(kind))), None)


def _choices(kind: object) -> Iterator[object]:
    if get_origin(kind) is Literal:
        yield from get_args(kind)
    else:
        for inner in get_args(kind):
            yield from _choices(inner)


def _row(key: str, info: FieldInfo) -> str:
    default = "needed" if info.is_required() else ""
    if not info.is_required() and info.default not in (None, (), {}):
        default = f"`{json.dumps(info.default, default=str)}`"
    if isinstance(info.json_schema_extra, dict) and info.json_schema_extra.get("unconfirmed"):
        default += " †"
    meaning = (info.description or "").replace("|", "\\|")
    if choices := ", ".join(f"`{json.dumps(each)}`" for each in _choices(info.annotation)):
        meaning += f" Values: {choices}."
    return f"| `{key}` | {default} | {meaning} |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
