"""A project file to start from."""

from dataclasses import dataclass
from pathlib import Path

from hullgeo.api.entry import project_function
from hullgeo.checks import Check, Result, internal
from hullgeo.formats.sheet.reading import DoubtfulSheet, SheetReading
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.starter import starter_text
from hullgeo.ship.model import hull_notes


@dataclass(frozen=True, kw_only=True)
class Starter(Result):
    """text: the project file. doubt: what was understood of a sheet that could not be read."""

    text: str = internal()
    doubt: SheetReading | None = internal(default=None)


@project_function("init")
def starter_project(project: Project, folder: str | Path = ".") -> Starter:
    """The text of a commented project file for a hull file.

    project: a project or a path, with whatever tables are known.
    folder: where the file will be saved; the hull's name in it is relative to that.

    A lines plan in doubt still gets one, with what was found as comments, and a check that fails.

    >>> "[hull]" in hullgeo.starter_project("samples/passenger/hull.stl").text
    True
    """
    try:
        hull = hull_of(project)
    except DoubtfulSheet as error:
        if error.reading is None or error.reading.hints is None:
            raise
        return Starter(
            text=starter_text(
                project, None, error.reading, Path(folder), f"{error.cause}. {error.remedy}"
            ),
            doubt=error.reading,
            checks=(
                Check(
                    "Lines plan read", None, None, "", False, "see sheet.png", key="lines_plan_read"
                ),
            ),
            warnings=(f"The sheet is in doubt: {error.cause}. {error.remedy}",),
        )
    reading = hull.record.reading if isinstance(hull.record.reading, SheetReading) else None
    warnings, assumptions = hull_notes(hull)
    text = starter_text(project, hull, reading, Path(folder))
    return Starter(text=text, warnings=warnings, assumptions=assumptions)
