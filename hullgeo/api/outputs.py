"""The methods of a result and of a hull that write or draw: see `hullgeo.upward`."""

import io
import os
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from hullgeo.checks import Result
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.report.contents import Contents
from hullgeo.report.document import Drawing, Plot

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document
    from matplotlib.figure import Figure

    from hullgeo.project.starter_result import Starter

Place = str | os.PathLike[str]


def chapters_module(command: str) -> ModuleType:
    """It has `chapter(result)`, or `chapters(result)` if the command joins several."""
    return import_module(f"hullgeo.report.chapters.{command.replace('-', '_')}")


def contents_of(result: Result) -> Contents:
    """The chapters that the result's command shows."""
    if (origin := result.origin) is None:
        raise InputError(
            f"a {type(result).__name__}",
            "this is a part of a calculation, and has no files of its own",
            "Use the result of a project function, such as airbag_launch.",
        )
    module = chapters_module(origin.command)
    combined = hasattr(module, "chapters")
    chapters = module.chapters(result) if combined else [module.chapter(result)]
    return Contents(origin.ship_name, chapters, origin.inputs, combined)


def write(result: Result, folder: Place) -> list[Path]:
    from hullgeo.report.deliver import write_report

    return write_report(contents_of(result), _path("folder", folder))


def write_starter(result: "Starter", folder: Place) -> list[Path]:
    from hullgeo.api import init

    return init.write_starter(result, _path("folder", folder))


def to_dict(result: Result) -> dict[str, Any]:
    from hullgeo.report.json_object import json_object

    return json_object(contents_of(result), [])


def tables(result: Result) -> dict[str, dict[str, list[Any]]]:
    from hullgeo.drawing.phrases import plain

    return {
        stem: {
            column.key: [plain(row[at]) for row in table.rows]
            for at, column in enumerate(table.columns)
        }
        for stem, table in contents_of(result).tables.items()
    }


def figures(result: Result) -> dict[str, "Figure"]:
    from hullgeo.report.figures import figures_of

    return dict(figures_of(contents_of(result)))


def to_dxf(result: Result, name: str | None) -> "Document":
    import ezdxf

    from hullgeo.drawing.writers.dxf import dxf_bytes

    contents = contents_of(result)
    drawings = {contents.stem(block): block for _, block in contents.blocks(Drawing)}
    if name is None and len(drawings) == 1:
        (name,) = drawings
    if not drawings:
        raise InputError("to_dxf()", "this result has no drawing", "Use figures() for its plots.")
    if name not in drawings:
        cause = "this does not name one of the result's drawings"
        raise InputError(f"name = {name!r}", cause, f"Give one of: {', '.join(drawings)}.")
    content = dxf_bytes(drawings[name].build().pages(contents.ship_name))
    return ezdxf.read(io.StringIO(content.decode(), newline=None))


def result_html(result: Result) -> str | None:
    from hullgeo.report.notebook import contents_html

    return None if result.origin is None else contents_html(contents_of(result))


def save_hull(hull: Hull, path: Place) -> Path:
    import warnings

    from hullgeo.report.export import exported, losses
    from hullgeo.report.folder import write_files

    path = _path("path", path)
    content = exported(hull, path, path.stem, "path =")
    write_files({path: content}, inputs=[Path(hull.record.path)] if hull.record.path else [])
    for loss in losses(hull, path, content):
        warnings.warn(loss, stacklevel=3)
    return path


def plot_hull(hull: Hull) -> "Figure":
    from hullgeo.report.figures import plot_figure

    return plot_figure(_preview(hull), hull.record.source, hull.record.warnings)


def hull_html(hull: Hull) -> str:
    from hullgeo.report import notebook

    return notebook.hull_html(hull, _preview(hull))


def _preview(hull: Hull) -> Plot:
    from hullgeo.report.hull_picture import preview_plot

    return preview_plot(hull, "The hull")


def _path(name: str, place: object) -> Path:
    if not isinstance(place, str | os.PathLike):
        raise InputError(
            f"{name} = {place!r:.60}", "this is not a path", 'Give one, such as "out".'
        )
    return Path(place)
