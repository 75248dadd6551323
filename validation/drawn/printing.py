"""Prints a drawn sheet to a vector PDF, at whatever scale fits the page."""

import numpy as np
from matplotlib import rc_context
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.textpath import TextPath

_A1_IN = (33.1, 23.4)
_MARGIN = 0.03


def print_pdf(curves, texts, size, path, *, stroked):
    """curves: (points, layer). texts: (words, middle). size: the height of the lettering.

    stroked: the letters are drawn as lines, as a plotter's fonts are.
    """
    points = np.vstack([*(curve for curve, _ in curves), *(at for _, at in texts)])
    low, extent = points.min(axis=0), np.ptp(points, axis=0)
    inches = (1 - 2 * _MARGIN) * min(_A1_IN / extent)
    start = low - _MARGIN * np.array(_A1_IN) / inches
    stop = start + np.array(_A1_IN) / inches
    with rc_context({"path.simplify": False, "pdf.use14corefonts": True}):
        figure = Figure(figsize=_A1_IN)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(start[0], stop[0]), ylim=(start[1], stop[1]))
        axes.set_axis_off()
        layers = sorted({layer for _, layer in curves})
        colours = [f"C{layers.index(layer)}" for _, layer in curves]
        axes.add_collection(LineCollection([c for c, _ in curves], colors=colours, linewidths=0.3))
        for words, at in texts:
            if stroked:
                axes.add_collection(LineCollection(_letters(words, at, size), color="k", lw=0.2))
            else:
                points_high = 1.35 * 72 * size * inches
                axes.text(*at, words, size=points_high, ha="center", va="center", weight="medium")
        figure.savefig(path, format="pdf")


def _letters(words, at, size):
    outlines = TextPath((0, 0), words, size=10).to_polygons()
    points = np.vstack(outlines)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return [(outline - middle) * size / 7.3 + at for outline in outlines]
