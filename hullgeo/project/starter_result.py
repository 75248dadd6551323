"""What `hullgeo init` returns."""

import os
from dataclasses import dataclass
from pathlib import Path

from hullgeo import upward
from hullgeo.checks import Result, internal
from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.project.model import Project


@dataclass(frozen=True, kw_only=True)
class Starter(Result):
    """text: the project file. doubt: what was understood of a sheet that could not be read."""

    text: str = internal()
    project: Project = internal()
    folder: Path = internal()
    doubt: SheetReading | None = internal(default=None)

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        return upward.outputs().write_starter(self, folder)
