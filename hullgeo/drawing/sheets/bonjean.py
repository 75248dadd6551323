"""Bonjean curves on the ship's profile."""

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.sheet import DrawingSet, Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.phrases import length_label
from hullgeo.geometry.slicing import profile_outline, rings
from hullgeo.hydrostatics.bonjean_table import BonjeanTable
from hullgeo.hydrostatics.drafts import round_drafts

_CURVES = layers.Layer("BONJEAN", colours.ORANGE, weight_mm=0.35)
_READINGS = layers.Layer("READINGS", colours.GREEN, weight_mm=0.5)
# Of the ship's length: how tall the profile with enlarged heights may stand.
_ENLARGED_HEIGHT = 0.35


def bonjean_drawing(result: BonjeanTable) -> DrawingSet:
    """Each curve stands on its station, and its area is measured forward from there."""
    hull = result.hull
    drawing = DrawingSet("Bonjean curves", result)
    sheet = drawing.sheet("Profile")
    view = sheet.view("Profile", true_position=True)
    _profile(view, result, 1, marks=4)
    foot_m = min(hull.low_m[2], 0.0)
    name = length_label(hull)
    view.dimension((0, foot_m), (hull.lpp_m, foot_m), "below", text=name)
    room = _ENLARGED_HEIGHT * hull.length_m / (hull.depth_m - foot_m)
    if stretch := next((times for times in (10, 5, 4, 2) if times <= room), None):
        _profile(sheet.view(f"Heights × {stretch}, lengths at"), result, stretch, marks=12)
    sheet.note(
        "Area of both sides, measured forward from its station: 1 m of the ship's length is "
        f"{result.area_scale_m2_m:g} m²."
    )
    _schedule(sheet, result)
    return drawing


def _profile(view: View, result: BonjeanTable, stretch: int, marks: int) -> None:
    hull, scale, table = result.hull, result.area_scale_m2_m, result.integration

    def line(x_m: ArrayLike, z_m: ArrayLike, layer: layers.Layer) -> None:
        view.line(np.column_stack(np.broadcast_arrays(x_m, z_m)) * (1, stretch), layer)

    for ring in rings(profile_outline(hull)):
        view.shape(ring * (1, stretch), layers.HULL)
    ends_m = min(hull.low_m[0], 0.0), max(hull.high_m[0], hull.lpp_m)
    line(ends_m, 0.0, layers.CENTRE)
    for draft_m in round_drafts(hull, hull.depth_m, marks):
        line(ends_m, draft_m, layers.HULL_LINES)
        view.tag((ends_m[0], draft_m * stretch), f"{draft_m:g} m", side="left")
    if table:
        line(ends_m, [table.plane.draft_m(x_m) for x_m in ends_m], layers.WATER)
    foot_m = min(hull.low_m[2], 0.0)
    for curve in result.drawn:
        line(curve.x_m, (foot_m, curve.heights_m[-1]), layers.HULL_LINES)
        line(curve.x_m + curve.area_m2 / scale, curve.heights_m, _CURVES)
        view.tag((curve.x_m, foot_m * stretch), str(curve.number), side="below")
        if curve.wet_area_m2 and table:
            reach_m = curve.x_m, curve.x_m + curve.wet_area_m2 / scale
            line(reach_m, table.plane.draft_m(curve.x_m), _READINGS)


def _schedule(sheet: Sheet, result: BonjeanTable) -> None:
    headings, digits = ["Station", "x\nm", "To the deck\nm²"], [0, 3, 2]
    if table := result.integration:
        headings, digits = [*headings, "To the waterline\nm²"], [*digits, 2]
        sheet.note(
            f"Waterline: {result.draft_aft_m:.3f} m aft, {result.draft_fore_m:.3f} m forward. "
            f"Volume {table.exact_volume_m3:.2f} m³, LCB {table.exact_lcb_m:.3f} m (exact). "
            "The level line from each station to its curve is the immersed area."
        )
    rows = [(c.number, c.x_m, float(c.area_m2[-1]), c.wet_area_m2) for c in result.drawn]
    sheet.table("Section areas", headings, [row[: len(headings)] for row in rows], digits)
