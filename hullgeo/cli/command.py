"""Gives every command the same INPUT, --out, output flags and handling of errors."""

import inspect
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from hullgeo.cache_use import CacheUse, using_cache
from hullgeo.cli.flags import Flag
from hullgeo.cli.job import Job
from hullgeo.errors import InputError

CommandBody = Callable[..., None]
COMMANDS: dict[str, CommandBody] = {}

_BAD_INPUT = 2
_OWN_FAULT = 3


def command(name: str, *flags: Flag) -> Callable[[CommandBody], CommandBody]:
    """Register `body(job, ...)`. Its further parameters are typer options of its own."""

    def register(body: CommandBody) -> CommandBody:
        def run(
            context: typer.Context,
            source: Path,
            out: Path | None,
            as_json: bool,
            no_files: bool,
            no_cache: bool,
            **options: Any,
        ) -> None:
            values = {flag: options.pop(_identifier(flag)) for flag in flags}
            given = {flag: value for flag, value in values.items() if value not in (None, [])}
            out = out or Path(f"{source.stem}-out")
            use = CacheUse.READ if no_files else CacheUse.READ_AND_WRITE
            with using_cache(CacheUse.NONE if no_cache else use):
                job = Job(source, given, out, as_json, no_files, context.obj)
                _guarded(job, lambda: body(job, **options))

        own = list(inspect.signature(body).parameters.values())[1:]
        parameters = [
            _CONTEXT,
            _SOURCE,
            *own,
            *map(_flag_parameter, flags),
            _OUT,
            _JSON,
            _NO_FILES,
            _NO_CACHE,
        ]
        parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        run.__doc__ = body.__doc__
        COMMANDS[name] = run
        return body

    return register


def _guarded(job: Job, work: Callable[[], None]) -> None:
    try:
        work()
    except InputError as error:
        print(f"error: {job.located(error)}", file=sys.stderr)
        raise typer.Exit(_BAD_INPUT) from None
    except (typer.Exit, BrokenPipeError):
        raise
    except Exception as error:
        if os.environ.get("HULLGEO_DEBUG"):
            raise
        # Python's own exit code, 1, would tell a script that the work was done.
        print(
            f"error: hullgeo itself failed on {job.input} ({type(error).__name__}: {error}).\n"
            "Please report it with the input; HULLGEO_DEBUG=1 shows where it happened.",
            file=sys.stderr,
        )
        raise typer.Exit(_OWN_FAULT) from None


def _parameter(name: str, kind: Any, info: Any, default: Any) -> inspect.Parameter:
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, annotation=Annotated[kind, info], default=default
    )


def _identifier(flag: Flag) -> str:
    return "_".join(flag.path)


def _flag_parameter(flag: Flag) -> inspect.Parameter:
    # Taken as text, so that the project's own validation reads it, decimal commas included.
    option = typer.Option(flag.name, metavar=flag.metavar, help=flag.help)
    return _parameter(
        _identifier(flag), list[str] | None if flag.repeatable else str | None, option, None
    )


_CONTEXT = inspect.Parameter("context", inspect.Parameter.KEYWORD_ONLY, annotation=typer.Context)
_SOURCE = _parameter(
    "source",
    Path,
    typer.Argument(metavar="INPUT", help="A project file (.toml) or a hull file."),
    inspect.Parameter.empty,
)
_OUT = _parameter(
    "out",
    Path | None,
    typer.Option("--out", metavar="DIR", help="Folder for the files. Default: INPUT-STEM-out."),
    None,
)
_JSON = _parameter("as_json", bool, typer.Option("--json", help="Print one JSON object."), False)
_NO_FILES = _parameter(
    "no_files", bool, typer.Option("--no-files", help="Calculate and print; write nothing."), False
)
_NO_CACHE = _parameter(
    "no_cache",
    bool,
    typer.Option("--no-cache", help="Read the hull from its file, and keep no copy."),
    False,
)
