"""The tanks: their plan, their contents and their sounding tables."""

import textwrap
from functools import partial
from itertools import cycle
from typing import TYPE_CHECKING

import shapely

from hullgeo.drawing import colours
from hullgeo.geometry.slicing import plan_outline, profile_outline, rings
from hullgeo.report.document import Block, Chapter, Column, Fact, Facts, Plot, Table, Text
from hullgeo.weights.result import TankTable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CENTRE = (
    Column("lcg_m", "LCG", "m", 3),
    Column("tcg_m", "TCG", "m", 3),
    Column("vcg_m", "VCG", "m", 3),
    Column("free_surface_tm", "FSM", "t·m", 1),
)
_TANKS = (
    Column("name", "Tank"),
    Column("capacity_m3", "Capacity", "m³"),
    Column("fill", "Fill", "", 3),
    Column("sounding_m", "Sounding", "m"),
    Column("mass_t", "Mass", "t"),
    *_CENTRE,
)
_SOUNDINGS = (
    Column("sounding_m", "Sounding", "m"),
    Column("fill", "Fill", "", 3),
    Column("volume_m3", "Volume", "m³"),
    Column("mass_t", "Mass", "t"),
    *_CENTRE,
)
_WIDTH_IN, _LEGEND_COLUMNS, _LABEL = 9.0, 3, 36


def chapter(result: TankTable) -> Chapter:
    totals = [
        Fact("Capacity", result.capacity_m3, "m³"),
        Fact("Contents", result.mass_t, "t"),
        Fact("LCG", result.lcg_m, "m", 3),
        Fact("TCG, to port", result.tcg_m, "m", 3),
        Fact("VCG", result.vcg_m, "m", 3),
        Fact("Free-surface moment", result.free_surface_tm, "t·m", 1),
    ]
    numbered = [
        [number, *(getattr(tank, column.key) for column in _TANKS)]
        for number, tank in enumerate(result.tanks, 1)
    ]
    soundings = [
        [tank.name, *(getattr(row, column.key) for column in _SOUNDINGS)]
        for tank in result.tanks
        for row in tank.soundings
    ]
    hull = result.hull
    views_in = _WIDTH_IN * (hull.beam_m + hull.high_m[2] - hull.low_m[2]) / hull.length_m
    legend_in = 0.22 * (1 + (len(result.tanks) - 1) // _LEGEND_COLUMNS)
    blocks: list[Block] = [
        Facts("All tanks", [fact for fact in totals if fact.value is not None], summary=True),
        Table("tanks", "Tanks", (Column("number", "#", "", 0), *_TANKS), numbered, summary=True),
        Plot(
            "tank-plan",
            "Tank plan: each tank's number, and its contents in blue",
            partial(_plan, result),
            (_WIDTH_IN, min(views_in, 8.0) + 1.2),
        ),
        Text(
            "Figures are for the ship upright and on an even keel. The capacity allows for the "
            "permeability. Fill is the fraction of the capacity. A sounding is the depth of liquid "
            "above the tank's lowest point. FSM is the free-surface moment. An empty tank is "
            "listed with the centre of the full tank."
        ),
        Plot(
            "tank-curves", "Sounding curves", partial(_curves, result), (_WIDTH_IN, 4 + legend_in)
        ),
        Table("soundings", "Sounding tables", (Column("name", "Tank"), *_SOUNDINGS), soundings),
    ]
    return Chapter("tanks", "Tanks", result, blocks)


def _plan(result: TankTable, figure: "Figure") -> None:
    hull = result.hull
    heights = hull.high_m[2] - hull.low_m[2], hull.beam_m
    profile, plan = figure.subplots(2, sharex=True, height_ratios=heights)
    _view(profile, result, profile_outline(hull), 2)
    _view(plan, result, plan_outline(hull), 1)
    profile.set(ylabel="z (m)")
    plan.set(xlabel="Forward of the aft perpendicular (m)", ylabel="To port (m)")


def _view(axes: "Axes", result: TankTable, outline: shapely.Geometry, axis: int) -> None:
    """axis: 1 for the plan, 2 for the profile."""
    for ring in rings(outline):
        axes.fill(*ring.T, facecolor=colours.HULL, edgecolor=colours.INK, linewidth=1.2)
    places: list[tuple[shapely.Point, list[str]]] = []
    for number, tank in enumerate(result.cut, 1):
        points = tank.space.corners[:, :, [0, axis]].reshape(-1, 2)
        shape = shapely.multipoints(points).convex_hull & outline
        aft_m, low_m, fore_m, high_m = shape.bounds
        top_m = low_m + tank.contents.sounding_m if axis == 2 else high_m
        for ring in rings(shape & shapely.box(aft_m, low_m, fore_m, top_m)) if tank.fill else ():
            axes.fill(*ring.T, facecolor=colours.BLUE, alpha=0.25, linewidth=0)
        for ring in rings(shape):
            axes.plot(*ring.T, color=colours.INK, linewidth=0.7)
        # Tanks that lie behind one another share one label.
        middle = shape.centroid if shape.contains(shape.centroid) else shape.representative_point()
        near_m = 0.013 * result.hull.length_m
        numbers = next(
            (
                found
                for at, found in places
                if abs(at.x - middle.x) < near_m * (1 + len(found))
                and abs(at.y - middle.y) < near_m
            ),
            None,
        )
        if numbers is None:
            places.append((middle, numbers := []))
        numbers.append(str(number))
    for at, numbers in places:
        axes.text(at.x, at.y, ", ".join(numbers), ha="center", va="center", fontsize=8)
    axes.set_aspect("equal")
    axes.margins(0.02, 0.08)
    axes.grid(False)


def _curves(result: TankTable, figure: "Figure") -> None:
    volume, surface = figure.subplots(1, 2, sharey=True)
    # Mirrored tanks have the same curves, and would hide each other.
    groups: dict[tuple[float, ...], list[int]] = {}
    for index, tank in enumerate(result.tanks):
        key = (round(value, 2) for row in tank.soundings for value in (row.volume_m3, row.mass_t))
        groups.setdefault(tuple(key), []).append(index)
    for indices, colour in zip(groups.values(), cycle(colours.SERIES), strict=False):
        tanks = [result.tanks[index] for index in indices]
        rows = tanks[0].soundings
        label = textwrap.shorten(", ".join(tank.name for tank in tanks), _LABEL, placeholder="…")
        volume.plot(
            [r.volume_m3 for r in rows], [r.sounding_m for r in rows], c=colour, label=label
        )
        slack = rows[1:-1]
        surface.plot([r.free_surface_tm for r in slack], [r.sounding_m for r in slack], c=colour)
        for tank in (tank for tank in tanks if tank.fill):
            volume.plot(tank.volume_m3, tank.sounding_m, "o", color=colour)
    volume.set(xlabel="Volume (m³); a dot marks the contents", ylabel="Sounding (m)")
    volume.set(xlim=(0, None), ylim=(0, None))
    surface.set(xlabel="Free-surface moment (t·m)", xlim=(0, None))
    figure.legend(loc="outside lower center", ncols=_LEGEND_COLUMNS)
