"""Plots as PNG, in the house style."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.text import Text
from numpy.typing import NDArray

from hullgeo.drawing import colours
from hullgeo.drawing.builder import fonts
from hullgeo.drawing.phrases import printable
from hullgeo.drawing.writers.png import png_bytes
from hullgeo.drawing.writers.raster import text_strip
from hullgeo.drawing.writers.rulers import use_rulers
from hullgeo.report.document import Plot
from hullgeo.report.pictures import Picture

_DPI = 130

_STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": colours.GREY,
    "axes.formatter.limits": (-5, 8),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.labelcolor": colours.INK,
    "axes.linewidth": 0.8,
    "axes.prop_cycle": cycler(color=colours.SERIES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    # A fixed place saves measuring everything else on the axes.
    "axes.titley": 1.0,
    "font.size": 9.5,
    "grid.color": colours.LIGHT,
    "grid.linewidth": 0.6,
    "legend.edgecolor": colours.LIGHT,
    "legend.fontsize": 9,
    "legend.framealpha": 0.92,
    "lines.linewidth": 1.6,
    "lines.markersize": 5,
    "text.color": colours.INK,
    "text.parse_math": False,
    "xtick.color": colours.GREY,
    "xtick.labelcolor": colours.INK,
    "ytick.color": colours.GREY,
    "ytick.labelcolor": colours.INK,
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.rc_context(), warnings.catch_warnings():
        # The user's own matplotlibrc must not change the report.
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def fill_figure(figure: Figure, plot: Plot, *, final: bool = False) -> None:
    """final: nobody will change the figure, so its axes may be drawn the quick way."""
    plot.draw(figure)
    figure.suptitle(plot.title, x=0.008, ha="left", fontsize=11.5, fontweight="bold")
    _letter_ticks(figure)
    if final:
        use_rulers(figure)
    _find_fonts(figure)


def render_plot(plot: Plot, ship_name: str, cautions: Sequence[str]) -> Picture:
    with house_style():
        figure = Figure(figsize=plot.size_in, dpi=_DPI, layout="constrained")
        canvas = FigureCanvasAgg(figure)
        fill_figure(figure, plot, final=True)
        canvas.draw()
        pixels = np.asarray(canvas.buffer_rgba())
        height_px, width_px, _ = pixels.shape
        footer = _footer(ship_name, tuple(cautions), width_px)
    return Picture(png_bytes(np.vstack([pixels, footer]), _DPI), width_px, height_px)


def _letter_ticks(figure: Figure) -> None:
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        formatter = axis.get_major_formatter()
        if isinstance(formatter, ticker.LogFormatter):
            # Its powers of ten need maths, which is off so that a user's $ stays text.
            axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(ticker.LogFormatter())
        elif not isinstance(formatter, ticker.ScalarFormatter):
            # Names on an axis become text only when asked for, and they may need a font.
            axis.get_majorticklabels()


def _find_fonts(artist: Artist) -> None:
    if isinstance(artist, Text):
        words = artist.get_text()
        if not (words.isascii() and words.isprintable()):
            artist.set_text("\n".join(map(printable, words.split("\n"))))
            artist.set_fontfamily(fonts.families_for(words))
    for child in artist.get_children():
        if child.get_visible():
            _find_fonts(child)


@lru_cache(maxsize=4)
def _footer(ship_name: str, cautions: tuple[str, ...], width_px: int) -> NDArray[np.uint8]:
    paragraphs = [(ship_name, colours.GREY)]
    paragraphs += [(f"WARNING: {text}", colours.RED) for text in cautions]
    return text_strip(paragraphs, width_px, height_px=9.5)
