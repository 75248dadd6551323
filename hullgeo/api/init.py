"""A project file to start from."""

from pathlib import Path

from hullgeo.api.entry import project_function
from hullgeo.checks import Check
from hullgeo.errors import InputError
from hullgeo.formats.sheet.reading import TO_REVIEW, DoubtfulSheet, SheetReading
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.starter import starter_text
from hullgeo.project.starter_result import Starter
from hullgeo.report.folder import write_files
from hullgeo.ship.model import hull_notes


@project_function("init")
def starter_project(project: Project, folder: str | Path = ".") -> Starter:
    """The text of a commented project file for a hull file.

    project: a project or a path, with whatever tables are known.
    folder: where the file will be saved; the hull's name in it is relative to that.

    An uncertain lines plan still gets one, with what was found as comments, and a check that fails.

    >>> "[hull]" in hullgeo.starter_project("samples/passenger/hull.stl").text
    True
    """
    try:
        hull = hull_of(project)
    except DoubtfulSheet as error:
        if error.reading is None or error.reading.hints is None:
            raise
        return Starter(
            project=project,
            folder=Path(folder),
            text=starter_text(
                project, None, error.reading, Path(folder), f"{error.cause}. {error.remedy}"
            ),
            doubt=error.reading,
            checks=(
                Check(
                    "Lines plan read", None, None, "", False, "see sheet.png", key="lines_plan_read"
                ),
            ),
            warnings=(
                f"The reading of the sheet is uncertain: {error.cause}. {error.remedy} {TO_REVIEW}",
            ),
        )
    reading = hull.record.reading if isinstance(hull.record.reading, SheetReading) else None
    warnings, assumptions = hull_notes(hull)
    text = starter_text(project, hull, reading, Path(folder))
    return Starter(
        project=project, folder=Path(folder), text=text, warnings=warnings, assumptions=assumptions
    )


def write_starter(result: Starter, folder: Path) -> list[Path]:
    """The project file, which is never overwritten, and the picture of a sheet in doubt."""
    project = result.project
    path = folder / f"{(project.source or project.table('hull').file).stem}.toml"
    if path.exists():
        raise InputError(
            str(path),
            "this project file already exists, and is never overwritten",
            "Move or delete it, or choose another folder with --out.",
        )
    # The hull's name in the text is relative to the folder.
    text = result.text if result.folder == folder else starter_project(project, folder).text
    files = {path: text.encode()}
    if result.doubt is not None:
        from hullgeo.report.sheet_picture import sheet_png

        files[folder / "sheet.png"] = sheet_png(result.doubt)
    write_files(files, inputs=project.input_files())
    return list(files)
