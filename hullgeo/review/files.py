"""Which file is reviewed, and which two files may be written."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.source import suffix_of
from hullgeo.formats.traced import Trace, image_of, open_trace
from hullgeo.project.model import Project
from hullgeo.review.scan import is_scan

Load = Callable[[Path], Project]
_ELSEWHERE = "Review that file instead, or choose another folder with --out."


@dataclass(frozen=True)
class Files:
    """hull: what the project is to name. image: the scan that it is traced on, if it is."""

    project: Path
    hull: Path
    image: Path | None = None
    page: int | None = None

    def earlier_trace(self) -> Trace | None:
        return open_trace(self.hull) if self.image and self.hull.exists() else None


def files_of(source: Path, folder: Path, load: Load) -> Files:
    """A hull file gets its project in the folder. One that is there already is continued."""
    options = load(source).table("hull")
    is_project = not _same(options.file, source)
    project = source if is_project else folder / f"{source.stem}.toml"
    files = Files(project, options.file)
    if suffix_of(options.file) == ".trace":
        trace = open_trace(options.file)
        image = image_of(trace, options.file)
        if image and is_scan(image, trace.page):
            files = Files(project, options.file, image, trace.page)
    elif is_scan(options.file, options.page):
        path = project.with_name(f"{options.file.stem}.trace")
        files = Files(project, path, options.file, options.page)
        earlier = files.earlier_trace()
        if earlier and not (
            _same(image_of(earlier, path), options.file) and earlier.page == options.page
        ):
            raise InputError(str(path), "this was traced on another picture", _ELSEWHERE)
    if not is_project and project.exists():
        named = load(project).hull
        if not (named and (_same(named.file, files.hull) or _same(named.file, files.image))):
            raise InputError(str(project), "this project file is for another hull", _ELSEWHERE)
    return files


def name_from(folder: Path, path: Path) -> str:
    """The path as a file in the folder names it."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:
        # On Windows, another drive.
        return path.resolve().as_posix()


def _same(one: Path | None, other: Path | None) -> bool:
    return bool(one and other and one.resolve() == other.resolve())
