"""One use of a command: its input, its flags and where its results go."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from hullgeo.cli.flags import Flag
from hullgeo.errors import InputError
from hullgeo.progress import Progress, silent

if TYPE_CHECKING:
    from hullgeo.api.second_core import SecondCore
    from hullgeo.checks import Result
    from hullgeo.project.model import Project


@dataclass(frozen=True)
class Job:
    input: Path
    flags: Mapping[Flag, str | list[str]]
    out: Path
    as_json: bool
    no_files: bool = False
    second_core: "SecondCore | None" = None

    def project(self, **tables: Mapping[str, Any]) -> "Project":
        """The project, with the flags and then these tables laid over it."""
        from hullgeo.project.reader import read_project

        overrides: dict[str, Any] = {name: dict(table) for name, table in tables.items()}
        for flag, value in self.flags.items():
            table = overrides
            for name in flag.path[:-1]:
                table = table.setdefault(name, {})
            table.setdefault(flag.path[-1], value)
        return read_project(self.input, overrides, {flag.path: flag.name for flag in self.flags})

    def deliver(self, result: "Result", extra: Mapping[Path, bytes] | None = None) -> None:
        """Print the summary or the JSON, write the files, and end with the exit code."""
        if self.second_core:
            self.second_core.begin(result)
        from hullgeo.api.outputs import contents_of
        from hullgeo.report.deliver import deliver
        from hullgeo.report.pictures import render_all

        renderer = self.second_core.rendered if self.second_core else render_all
        out = None if self.no_files else self.out
        raise typer.Exit(
            deliver(
                contents_of(result), out=out, as_json=self.as_json, extra=extra, renderer=renderer
            )
        )

    @contextmanager
    def progress(self) -> Iterator[Progress]:
        """A function that shows what long work is doing, on a terminal only."""
        if self.as_json or not sys.stderr.isatty():
            yield silent
            return
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("Reading") as status:
            yield lambda doing: status.update(Text(doing))

    def located(self, error: InputError) -> str:
        """The error's message. A key that it names is put with its flag or its file."""
        message = str(error) + self._pictured(error)
        if not message.startswith("["):
            return message
        for flag in self.flags:
            key = f"[{'.'.join(flag.path[:-1])}] {flag.path[-1]} ="
            if message.startswith(key):
                return flag.name + message.removeprefix(key)
        return f"{self.input}, {message}"

    def _pictured(self, error: InputError) -> str:
        """Draws what was understood of a lines plan in doubt, and says where the picture is."""
        if self.no_files or (reading := getattr(error, "reading", None)) is None:
            return ""
        from hullgeo.report.folder import write_files
        from hullgeo.report.sheet_picture import sheet_png

        path = self.out / "sheet.png"
        try:
            write_files({path: sheet_png(reading)}, inputs=[self.input])
        except InputError:
            return ""
        return f" {path} shows what was understood."
