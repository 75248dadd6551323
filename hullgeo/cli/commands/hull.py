"""hullgeo init and inspect."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS
from hullgeo.cli.job import Job
from hullgeo.errors import InputError

Export = Annotated[
    list[Path] | None,
    typer.Option(
        "--export",
        metavar="FILE",
        help="Save the hull as .stl, .obj, .dxf (a lines plan) or .csv (offsets); repeat for more.",
        show_default=False,
    ),
]


@command("init", *HULL_FLAGS, *WEIGHT_FLAGS)
def init(job: Job) -> None:
    """Write a commented project file for a hull."""
    from hullgeo.api.init import starter_project
    from hullgeo.report.chapters.init import chapter
    from hullgeo.report.contents import Contents
    from hullgeo.report.document import Text
    from hullgeo.report.json_object import json_object, json_text
    from hullgeo.report.terminal import print_files, print_summary

    if job.no_files:
        raise InputError("--no-files", "init only writes a file", "Leave the flag out.")
    project = job.project()
    result = starter_project(project, job.out)
    files = result.write(job.out)
    advice = Text(f"Correct the project file, then run: hullgeo inspect {files[0]}", summary=True)
    contents = Contents(project.name, [replace(chapter(result), blocks=[advice])])
    if job.as_json:
        print(json_text(json_object(contents, files)))
    else:
        print_summary(contents)
        print_files(contents, files)
    raise typer.Exit(0 if result.ok else 1)


@command("inspect", *HULL_FLAGS)
def inspect(job: Job, export: Export = None) -> None:
    """Show how the hull was read, and what was repaired."""
    from hullgeo.api.inspect import inspect_hull
    from hullgeo.report.export import exported, losses, require_exportable

    if export and job.no_files:
        raise InputError("--no-files", "--export asks for a file", "Leave one of the two out.")
    project = job.project()
    for path in export or ():
        require_exportable(path)
        if path.exists() and any(i.exists() and path.samefile(i) for i in project.input_files()):
            raise InputError(f"--export {path}", "this is an input", "Choose another name.")
    result = inspect_hull(project)
    files = {path: exported(result.hull, path, project.name) for path in export or ()}
    lost = [text for path, content in files.items() for text in losses(result.hull, path, content)]
    result = replace(result, warnings=(*result.warnings, *lost))
    job.deliver(result, extra=files)
