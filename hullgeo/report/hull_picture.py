"""The three views of a hull as it was read, with the faces that were added."""

from typing import TYPE_CHECKING

import numpy as np
import shapely

from hullgeo.drawing import colours
from hullgeo.drawing.sheets.hull_lines import Lines, lines_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import plan_outline, profile_outline, rings, section
from hullgeo.report.document import Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ADDED = "#f5c98a"
_WIDTH_IN = 10.0
_BODY_PLAN_IN = 3.6


def preview_plot(hull: Hull, title: str = "The hull as it was read") -> Plot:
    spans = np.subtract(hull.high_m, hull.low_m)
    heights_in = [*np.clip(9.0 * (spans[[2, 1]] / spans[0] + 0.03), 0.5, 3.6), _BODY_PLAN_IN]
    size_in = (_WIDTH_IN, sum(heights_in) + 2.9)
    return Plot("preview", title, lambda f: _draw(f, hull, heights_in), size_in)


def _draw(figure: "Figure", hull: Hull, heights_in: list[float]) -> None:
    from matplotlib.patches import Patch

    lines = lines_of(hull)
    profile, plan, body = figure.subplots(3, height_ratios=heights_in)
    buttocks = [curve for curves in lines.buttocks.values() for curve in curves]
    _view(profile, hull, (0, 2), "Profile, with buttocks", rings(profile_outline(hull)))
    _curves(profile, buttocks, colours.GREEN)
    _view(plan, hull, (0, 1), "Plan, with waterlines to port", rings(plan_outline(hull)))
    _curves(plan, [curve for curves in lines.waterlines.values() for curve in curves], colours.BLUE)
    _view(body, hull, (1, 2), "Sections: aft body left, fore body right", [])
    _curves(body, _sections(lines), colours.INK)
    for x_m, name in ((0.0, "AP"), (hull.stated_lpp_m, "FP")):
        if x_m is not None:
            profile.axvline(x_m, color=colours.GREY, lw=0.8, ls="-.")
            profile.annotate(f" {name}", (x_m, 0.02), xycoords=("data", "axes fraction"), size=8)
    if len(hull.caps):
        key = Patch(color=_ADDED, label="Faces added to close the hull")
        figure.legend(handles=[key], loc="outside lower right", frameon=False)


def _view(axes: "Axes", hull: Hull, shown: tuple[int, int], title: str, edge: list[Floats]) -> None:
    from matplotlib.collections import PolyCollection

    caps = hull.vertices[hull.faces[hull.caps]]
    if shown == (1, 2):
        # Seen end on, a deck with sheer would hide the sections.
        normals = np.abs(np.cross(caps[:, 1] - caps[:, 0], caps[:, 2] - caps[:, 0]))
        caps = caps[normals[:, 0] > normals[:, 2]]
    axes.add_collection(PolyCollection(list(caps[..., shown]), color=_ADDED, linewidths=3))
    _curves(axes, edge, colours.INK, 1.1)
    low, high = np.take(hull.low_m, shown), np.take(hull.high_m, shown)
    margin = 0.015 * (high - low).max()
    axes.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))
    axes.set(xlabel=f"{'xyz'[shown[0]]} (m)", ylabel=f"{'xyz'[shown[1]]} (m)", aspect="equal")
    axes.set_title(title)


def _curves(axes: "Axes", curves: list[Floats], colour: str, width: float = 0.7) -> None:
    from matplotlib.collections import LineCollection

    axes.add_collection(LineCollection(curves, colors=colour, linewidths=width))


def _sections(lines: Lines) -> list[Floats]:
    """Each body on its own side of the ship, so that an unequal pair of sides shows."""
    hull = lines.hull
    middle_m = (hull.low_m[0] + hull.high_m[0]) / 2
    curves: list[Floats] = []
    for station in lines.stations:
        side = -1 if station.x_m < middle_m else 1
        for ring in rings(section(hull, station.x_m)):
            half = shapely.LineString(ring).intersection(shapely.box(0, -1e9, side * 1e9, 1e9))
            curves += map(shapely.get_coordinates, shapely.get_parts(half))
    return curves
