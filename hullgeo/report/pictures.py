"""Renders each plot and drawing once, for its own files and for the report."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from hullgeo.report.contents import Contents, sheet_stem
from hullgeo.report.document import Chapter, Drawing, Plot

if TYPE_CHECKING:
    from hullgeo.drawing.builder.marks import Page


@dataclass(frozen=True)
class Picture:
    """A PNG whose top `plot_px` rows are the plot; the ship's name and warnings stand below."""

    png: bytes
    width_px: int
    plot_px: int


@dataclass(frozen=True)
class Sheets:
    """A drawing as one PDF, and each of its pages as SVG."""

    pages: list["Page"]
    pdf: bytes
    svgs: list[str]


@dataclass(frozen=True)
class SheetFiles:
    """All the files of a drawing by name, and each of its pages as SVG."""

    files: dict[str, bytes]
    svgs: list[str]


@dataclass(frozen=True)
class Rendered:
    """All of a picture that needs matplotlib. number: its place in `pictures_of`.

    unshowable: characters of the ship's name that no installed font has.
    """

    number: int
    made: Picture | Sheets | SheetFiles
    unshowable: str


# Gives every picture of the contents, in any order.
Renderer = Callable[[Contents], Iterator[Rendered]]


@dataclass
class Pictures:
    """plots and sheets (as SVG) are keyed by the stem of their files."""

    files: dict[str, bytes] = field(default_factory=dict)
    plots: dict[str, Picture] = field(default_factory=dict)
    sheets: dict[str, list[str]] = field(default_factory=dict)
    unshowable: str = ""

    def outdated_in(self, folder: Path) -> list[Path]:
        """Pictures of the further sheets of an earlier, longer drawing, which could mislead."""
        found: list[Path] = []
        for stem, sheets in self.sheets.items():
            later = (folder / f"{sheet_stem(stem, n)}.png" for n in count(len(sheets) + 1))
            found += takewhile(_is_our_picture, later)
        return found


def pictures_of(contents: Contents) -> list[tuple[Chapter, Drawing | Plot]]:
    return [*contents.blocks(Drawing), *contents.blocks(Plot)]


def render(contents: Contents, number: int) -> Rendered:
    from hullgeo.drawing.builder.fonts import unshowable

    (chapter, block), name = pictures_of(contents)[number], contents.ship_name
    if isinstance(block, Drawing):
        return Rendered(number, _sheets(block, name), unshowable(name))
    from hullgeo.report.plots import render_plot

    return Rendered(number, render_plot(block, name, chapter.result.warnings), unshowable(name))


def finished(contents: Contents, drawn: Rendered) -> Rendered:
    """With the files of a drawing that need no matplotlib: its DXF and its PNGs."""
    stem = contents.stem(pictures_of(contents)[drawn.number][1])
    return replace(drawn, made=_with_files(stem, drawn.made))


def render_all(contents: Contents) -> Iterator[Rendered]:
    return (render(contents, number) for number in range(len(pictures_of(contents))))


def gather_pictures(contents: Contents, rendered: Iterator[Rendered]) -> Pictures:
    pictures, blocks, files = Pictures(), pictures_of(contents), {}
    for each in rendered:
        stem = contents.stem(blocks[each.number][1])
        if isinstance(made := _with_files(stem, each.made), SheetFiles):
            pictures.sheets[stem], files[each.number] = made.svgs, made.files
        else:
            pictures.plots[stem], files[each.number] = made, {f"{stem}.png": made.png}
        pictures.unshowable = each.unshowable
    for number in sorted(files):
        pictures.files |= files[number]
    return pictures


def _sheets(drawing: Drawing, ship_name: str) -> Sheets:
    from hullgeo.drawing.writers.raster import pages_pdf
    from hullgeo.drawing.writers.svg import page_svg

    pages = list(drawing.build().pages(ship_name))
    pdf = pages_pdf(pages, f"{ship_name}: {drawing.title}")
    return Sheets(pages, pdf, [page_svg(page) for page in pages])


def _with_files(stem: str, made: Picture | Sheets | SheetFiles) -> Picture | SheetFiles:
    if not isinstance(made, Sheets):
        return made
    from hullgeo.drawing.writers.dxf import dxf_bytes
    from hullgeo.drawing.writers.png import page_pngs

    files = {f"{stem}.dxf": dxf_bytes(made.pages), f"{stem}.pdf": made.pdf}
    pngs = enumerate(page_pngs(made.pdf, made.pages), start=1)
    files |= {f"{sheet_stem(stem, number)}.png": png for number, png in pngs}
    return SheetFiles(files, made.svgs)


def _is_our_picture(path: Path) -> bool:
    from hullgeo.drawing.writers.png import PNG_MARK

    try:
        with path.open("rb") as file:
            return PNG_MARK in file.read(200)
    except OSError:
        return False
