"""The quick axes of a report's plots, held against matplotlib's own."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scipy import ndimage

from hullgeo.report.document import Plot
from hullgeo.report.plots import fill_figure, house_style


def shared(figure):
    top, bottom = figure.subplots(2, sharex=True)
    top.plot([0, 57.3], [-0.004, 0.021])
    bottom.plot([0, 57.3], [-21000, 9000])
    bottom.set(xlabel="Travel (m)", ylabel="Moment (t·m)")


def inverted(figure):
    axes = figure.subplots()
    axes.plot([1, 3], [0, 8])
    axes.set(xlim=(3, 1), ylim=(8, 0), xlabel="Two\nlines", ylabel="Depth (m)")
    axes.grid(False, axis="x")


def unusual(figure):
    log, huge = figure.subplots(2)
    log.loglog([1, 500], [2, 90])
    huge.barh(["aft", "fore"], [1e9, 3e9])
    huge.twiny()


def ink(draw, final):
    with house_style():
        figure = Figure(figsize=(6, 4), dpi=130, layout="constrained")
        canvas = FigureCanvasAgg(figure)
        fill_figure(figure, Plot("name", "Title", draw), final=final)
        canvas.draw()
        own = [axis.get_visible() for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)]
        return np.asarray(canvas.buffer_rgba())[..., :3].min(axis=2) < 240, own


@pytest.mark.parametrize("draw", [shared, inverted])
def test_every_tick_and_figure_is_where_matplotlib_puts_it(draw):
    (quick, own), (usual, _) = ink(draw, True), ink(draw, False)
    assert not any(own)
    for one, other in ((quick, usual), (usual, quick)):
        assert ndimage.distance_transform_edt(~other)[one].max() < 5


def test_an_unusual_axis_is_left_to_matplotlib():
    (quick, own), (usual, before) = ink(unusual, True), ink(unusual, False)
    assert own == before
    assert (quick == usual).all()
