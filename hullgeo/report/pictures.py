"""Renders each plot and drawing once, for its own files and for the report."""

from dataclasses import dataclass, field
from itertools import count, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from hullgeo.report.contents import Contents, sheet_stem
from hullgeo.report.document import Drawing, Plot

if TYPE_CHECKING:
    from hullgeo.report.plots import Picture


@dataclass
class Pictures:
    """plots and sheets (as SVG) are keyed by the stem of their files.

    unshowable: characters of the ship's name that no installed font has.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    plots: dict[str, "Picture"] = field(default_factory=dict)
    sheets: dict[str, list[str]] = field(default_factory=dict)
    unshowable: str = ""

    def outdated_in(self, folder: Path) -> list[Path]:
        """Pictures of the further sheets of an earlier, longer drawing, which could mislead."""
        found: list[Path] = []
        for stem, sheets in self.sheets.items():
            later = (folder / _sheet_file(stem, number) for number in count(len(sheets) + 1))
            found += takewhile(_is_our_picture, later)
        return found


def render_pictures(contents: Contents) -> Pictures:
    pictures = Pictures()
    for _, drawing in contents.blocks(Drawing):
        _add_drawing(pictures, contents.stem(drawing), drawing, contents.ship_name)
    for chapter, plot in contents.blocks(Plot):
        from hullgeo.report.plots import render_plot

        picture = render_plot(plot, contents.ship_name, chapter.result.warnings)
        pictures.plots[contents.stem(plot)] = picture
        pictures.files[f"{contents.stem(plot)}.png"] = picture.png
    if pictures.files:
        from hullgeo.drawing.builder.fonts import unshowable

        pictures.unshowable = unshowable(contents.ship_name)
    return pictures


def _add_drawing(pictures: Pictures, stem: str, drawing: Drawing, ship_name: str) -> None:
    from hullgeo.drawing.writers.dxf import dxf_bytes
    from hullgeo.drawing.writers.raster import page_png, pages_pdf
    from hullgeo.drawing.writers.svg import page_svg

    pages = drawing.build().pages(ship_name)
    pictures.files[f"{stem}.dxf"] = dxf_bytes(pages)
    pictures.files[f"{stem}.pdf"] = pages_pdf(pages, f"{ship_name}: {drawing.title}")
    for number, page in enumerate(pages, start=1):
        pictures.files[_sheet_file(stem, number)] = page_png(page)
    pictures.sheets[stem] = [page_svg(page) for page in pages]


def _sheet_file(stem: str, number: int) -> str:
    return f"{sheet_stem(stem, number)}.png"


def _is_our_picture(path: Path) -> bool:
    from hullgeo.drawing.writers.raster import PNG_MARK

    try:
        with path.open("rb") as file:
            return PNG_MARK in file.read(200)
    except OSError:
        return False
