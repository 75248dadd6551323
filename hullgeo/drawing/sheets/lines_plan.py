"""A hull as a three-view lines plan."""

import numpy as np

from hullgeo.checks import Result
from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.sheets.hull_lines import STATIONS, Lines, LinesStation
from hullgeo.formats.sheet.polylines import along, outermost

GRID = Layer("GRID", colours.GREY, 0.09)
SECTIONS = Layer("SECTIONS", weight_mm=0.25)
WATERLINES = Layer("WATERLINES", colours.BLUE, 0.25)
BUTTOCKS = Layer("BUTTOCKS", colours.GREEN, 0.25)
OUTLINE = Layer("OUTLINE", weight_mm=0.35)


def lines_plan_drawing(lines: Lines, result: Result) -> DrawingSet:
    """Body plan, profile and half-breadth plan, with the particulars that reading it needs."""
    drawing = DrawingSet("Lines plan", result)
    sheet = drawing.sheet("Lines plan", paper="A1")
    _profile(sheet.view("Profile", true_position=True), lines)
    _half_breadth_plan(sheet.view("Half-breadth plan"), lines)
    _body_plan(sheet.detail("Body plan: aft body left, fore body right"), lines)
    hull = lines.hull
    rows = [
        ("Length overall", hull.length_m),
        ("Lpp", hull.lpp_m),
        ("Beam", 2 * _half_breadth_m(lines)),
        ("Highest point", hull.depth_m),
        ("Station spacing", hull.lpp_m / STATIONS),
    ]
    sheet.table("Particulars", ["Moulded", "m"], rows, digits=3)
    headings = ["Station", "x\nm", *(f"WL\n{z_m:g}" for z_m in lines.waterlines)]
    offsets = [_offsets(station, lines) for station in lines.stations if station.curves]
    sheet.table("Half-breadths in metres", headings, offsets, digits=3)
    return drawing


def _offsets(station: LinesStation, lines: Lines) -> list[str | float | None]:
    heights_m = np.array(list(lines.waterlines))
    found = np.fmax.reduce([outermost(curve, heights_m) for curve in station.curves])
    return [station.name, station.x_m, *(None if np.isnan(y_m) else y_m for y_m in found.tolist())]


def _half_breadth_m(lines: Lines) -> float:
    reaches = [curve[:, 0].max() for station in lines.stations for curve in station.curves]
    return float(max(reaches, default=lines.hull.high_m[1]))


def _body_plan(view: View, lines: Lines) -> None:
    hull, half_m = lines.hull, _half_breadth_m(lines)
    middle_m, top_m = hull.lpp_m / 2, 1.03 * hull.depth_m
    left_m, right_m = middle_m - 1.04 * half_m, middle_m + 1.04 * half_m
    for z_m in (0.0, *lines.waterlines):
        view.line([(left_m, z_m), (right_m, z_m)], GRID)
        view.tag((right_m, z_m), f"WL {z_m:g}" if z_m else "Baseline", "right")
    for y_m in (*lines.buttocks, *(-y_m for y_m in lines.buttocks)):
        view.line([(middle_m + y_m, 0), (middle_m + y_m, top_m)], GRID)
    view.line([(middle_m, min(0, hull.low_m[2])), (middle_m, top_m)], layers.CENTRE)
    named: list[LinesStation] = []
    for station in (station for station in lines.stations if station.curves):
        side = -1 if station.x_m <= middle_m + 1e-6 else 1
        for curve in station.curves:
            view.line(curve * [side, 1] + [middle_m, 0], SECTIONS)
        # Sections near midship lie too close together for a name each.
        main = max(station.curves, key=len)
        spot = along(main, np.array([0.72 if main[0, 1] < 0.02 * top_m else 0.5]))[0]
        if all(_apart_m(station, other) > 0.045 * half_m for other in named[-1:]):
            named.append(station)
            view.tag(
                spot * [side, 1] + [middle_m, 0], station.name, "left" if side > 0 else "right"
            )


def _apart_m(one: LinesStation, other: LinesStation) -> float:
    shares = np.linspace(0.1, 0.9, 9)
    first, second = (along(max(station.curves, key=len), shares) for station in (one, other))
    return float(np.hypot(*(first - second).T).mean())


def _grid(view: View, lines: Lines, levels: dict[float, str], top_m: float) -> None:
    hull = lines.hull
    spare_m = 0.01 * hull.length_m
    aft_m, fore_m = min(hull.low_m[0], 0) - spare_m, max(hull.high_m[0], hull.lpp_m) + spare_m
    for level_m, name in levels.items():
        view.line([(aft_m, level_m), (fore_m, level_m)], GRID)
        view.tag((fore_m, level_m), name, "right")
    for station in lines.stations:
        view.line([(station.x_m, 0), (station.x_m, top_m)], GRID)
        view.tag((station.x_m, 0), station.name, "below")


def _profile(view: View, lines: Lines) -> None:
    levels = {0.0: "Baseline"} | {z_m: f"WL {z_m:g}" for z_m in lines.waterlines}
    _grid(view, lines, levels, 1.03 * lines.hull.depth_m)
    for curves in lines.buttocks.values():
        for curve in curves:
            view.line(curve, BUTTOCKS)
    for ring in lines.outline:
        view.line(ring, OUTLINE)
    view.dimension((0, 0), (lines.hull.lpp_m, 0), "below", text="Lpp <>")


def _half_breadth_plan(view: View, lines: Lines) -> None:
    levels = {0.0: "Centreline"} | {y_m: f"Buttock {y_m:g}" for y_m in lines.buttocks}
    _grid(view, lines, levels, 1.03 * lines.hull.high_m[1])
    for curves in lines.waterlines.values():
        for curve in curves:
            view.line(curve, WATERLINES)
    for curve in lines.deck:
        view.line(curve, OUTLINE)
