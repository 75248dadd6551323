"""A result's plots and sheets as matplotlib figures, for scripts."""

import io
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from hullgeo.drawing import colours
from hullgeo.drawing.builder.marks import Page
from hullgeo.drawing.writers.raster import paint_page
from hullgeo.report.contents import Contents, sheet_stem
from hullgeo.report.document import Drawing, Plot
from hullgeo.report.plots import fill_figure, house_style

_SHEET_WIDTH_IN = 16.0
_FOOTER_PT = 7.5
# At that size: characters across an inch, and the inches that a line takes.
_FOOTER_CHARACTERS_IN = 16
_FOOTER_LINE_IN = 0.13


class _Shown(Figure):
    """Shows itself in a notebook even where pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        stream = io.BytesIO()
        self.savefig(stream, format="png")
        return stream.getvalue()


class _Sheet(Artist):
    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page

    def draw(self, renderer: Any) -> None:
        figure: Any = self.figure
        paint_page(self.page, renderer, figure.bbox.width, figure.dpi)


def figures_of(contents: Contents) -> Iterator[tuple[str, Figure]]:
    """Each named as its PNG file."""
    for _, drawing in contents.blocks(Drawing):
        for number, page in enumerate(drawing.build().pages(contents.ship_name), start=1):
            yield sheet_stem(contents.stem(drawing), number), _sheet_figure(page)
    for chapter, plot in contents.blocks(Plot):
        yield contents.stem(plot), plot_figure(plot, contents.ship_name, chapter.result.warnings)


def plot_figure(plot: Plot, ship_name: str, cautions: Sequence[str]) -> Figure:
    """The warnings stand under the plot, as in its file, so that they travel with it."""
    width_in, height_in = plot.size_in
    lines = [
        line
        for text in cautions
        for line in textwrap.wrap(f"WARNING: {text}", round(_FOOTER_CHARACTERS_IN * width_in))
    ]
    footer_in = _FOOTER_LINE_IN * (len(lines) + 1)
    with house_style():
        figure = _Shown(figsize=(width_in, height_in + footer_in), layout="constrained")
        footer = footer_in / (height_in + footer_in)
        figure.set_layout_engine("constrained", rect=(0, footer, 1, 1 - footer))
        figure.text(0.008, footer, ship_name, size=_FOOTER_PT, color=colours.GREY, va="top")
        figure.text(0.008, 0, "\n".join(lines), size=_FOOTER_PT, color=colours.RED, va="bottom")
        fill_figure(figure, plot)
        # Ticks are made when they are first drawn, and take the style of that time.
        figure.draw_without_rendering()
    return figure


def _sheet_figure(page: Page) -> Figure:
    width, height = page.paper.size
    figure = _Shown(figsize=(_SHEET_WIDTH_IN, _SHEET_WIDTH_IN * height / width), facecolor="white")
    figure.add_artist(_Sheet(page))
    return figure
