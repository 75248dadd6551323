"""The envelope of the hull girder's shear and bending, as every launch and docking shows it."""

from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.report.document import Block, Column, Plot, Table
from hullgeo.strength.girder import Envelope

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLUMNS = (
    Column("x_m", "x", "m"),
    Column("shear_t", "Shear", "t", 1),
    Column("hogging_tm", "Hogging", "t·m", 0),
    Column("sagging_tm", "Sagging", "t·m", 0),
)


def girder_blocks(envelope: Envelope, name: str) -> list[Block]:
    """A plot and a table, written to NAME.png and NAME.csv."""
    curves = envelope.shear_t, envelope.hogging_tm, envelope.sagging_tm

    def draw(figure: "Figure") -> None:
        shear, moment = figure.subplots(2, sharex=True)
        shear.plot(envelope.x_m, envelope.shear_t, color=colours.TEAL)
        shear.set(ylabel="Shear, magnitude (t)", ylim=(0, None))
        moment.plot(envelope.x_m, envelope.hogging_tm, color=colours.BLUE, label="Hogging")
        moment.plot(envelope.x_m, envelope.sagging_tm, color=colours.ORANGE, label="Sagging")
        moment.set(xlabel="x from the aft perpendicular (m)", ylabel="Bending moment (t·m)")
        moment.legend()

    peaks = [envelope.x_m[np.abs(curve).argmax()] for curve in curves]
    x_m = np.unique(np.round([*np.linspace(envelope.x_m[0], envelope.x_m[-1], 21), *peaks], 9))
    rows = np.column_stack([x_m, *(np.interp(x_m, envelope.x_m, curve) for curve in curves)])
    title = "Maximum shear and bending of the hull girder"
    return [Plot(name, title, draw), Table(name, title, _COLUMNS, rows.tolist())]
