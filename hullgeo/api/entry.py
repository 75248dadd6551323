"""What every project function shares: the forms of its input, and the origin of its result."""

import inspect
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import wraps
from typing import Any, TypeVar

from hullgeo.checks import Origin, Result
from hullgeo.errors import InputError
from hullgeo.formats.tables.warned import table_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.project.given import with_given
from hullgeo.project.model import Project
from hullgeo.project.reader import load_project, overridden

R = TypeVar("R", bound=Result)

_TABLES = tuple(name for name in Project.model_fields if name != "format")


def project_function(command: str) -> Callable[[Callable[..., R]], Callable[..., R]]:
    """Lets `work(project, ...)` take a project, a hull or a path, and tables as keywords.

    command: its name on the command line, which also names its chapter of the report.
    """

    def decorate(work: Callable[..., R]) -> Callable[..., R]:
        own = inspect.signature(work)

        @wraps(work)
        def call(project: object = None, *arguments: Any, **keywords: Any) -> R:
            tables = {name: keywords.pop(name) for name in list(keywords) if name in _TABLES}
            _require_fitting(work.__name__, own, arguments, keywords)
            given = project_of(project, tables)
            with table_warnings() as on_tables:
                result = with_given(work(given, *arguments, **keywords), given, command)
            if on_tables:
                warnings = tuple(dict.fromkeys((*on_tables, *result.warnings)))
                result = replace(result, warnings=warnings)
            return replace(result, origin=Origin(command, given.name, (*given.input_files(),)))

        first, *rest = own.parameters.values()
        first = first.replace(annotation=Project | Hull | str | os.PathLike | None, default=None)
        tables = inspect.Parameter("tables", inspect.Parameter.VAR_KEYWORD)
        call.__signature__ = own.replace(parameters=[first, *rest, tables])  # type: ignore[attr-defined]
        return call

    return decorate


def project_of(source: object, tables: Mapping[str, Any]) -> Project:
    """The project that a function's first argument stands for, with the tables laid over it."""
    if isinstance(source, Project):
        return overridden(source, tables)
    if isinstance(source, Hull):
        return overridden(load_project().with_hull(source), tables)
    if source is None or isinstance(source, str | os.PathLike):
        return load_project(source, **tables)
    raise InputError(
        f"project = a {type(source).__name__}",
        "this is not a project, a hull or the name of a file",
        "Give the result of load_project or load_hull, or a path. Give tables as keywords, "
        'such as weight={"mass_t": 890}.',
    )


def _require_fitting(
    function: str, own: inspect.Signature, arguments: tuple[Any, ...], keywords: dict[str, Any]
) -> None:
    for name in keywords:
        if name not in own.parameters:
            raise InputError(
                f"{function}({name}=...)", "there is no such keyword", _hint(name, own)
            )
    if not callable(keywords.get("progress", print)):
        cause = "this is not a function"
        raise InputError("progress", cause, "Give one that takes a text, such as print.")
    try:
        own.bind(None, *arguments, **keywords)
    except TypeError as error:
        remedy = f"Give tables as keywords; help(hullgeo.{function}) lists the arguments."
        raise InputError(function, str(error), remedy) from None


def _hint(name: str, own: inspect.Signature) -> str:
    from hullgeo.project.spelling import keys_of

    for table in _TABLES:
        if name in keys_of(Project.model_fields[table].annotation):
            return f'It is a key of a table: write {table}={{"{name}": ...}}.'
    near = get_close_matches(name, [*own.parameters, *_TABLES], 1)
    return f"Did you mean {near[0]}?" if near else f"The tables are: {', '.join(_TABLES)}."
