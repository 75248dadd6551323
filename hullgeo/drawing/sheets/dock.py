"""The docking plan: keel and bilge blocks, with their heights taken from the hull."""

import numpy as np
import shapely

from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.sheet import DrawingSet, Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.geometry.slicing import plan_outline, profile_outline, section
from hullgeo.launch.dock.blocks import BilgeBlock
from hullgeo.launch.dock.floating import DockHull
from hullgeo.launch.dock.result import Docking

_KEEL_BLOCKS = layers.Layer("KEEL-BLOCKS", colours.ORANGE, 0.35, fill="#fbe3c0")
_BILGE_BLOCKS = layers.Layer("BILGE-BLOCKS", colours.GREEN, 0.35, fill="#d3ecdd")
_DOCK = layers.Layer("DOCK", colours.GREY, 0.35, fill=colours.LIGHT)
_MOST_TAGS = 45
FLOORS = {"graving": "dock floor", "floating": "pontoon deck", "lift": "platform"}


def docking_plan(docked: Docking) -> DrawingSet:
    drawing = DrawingSet("Docking plan", docked)
    x_m = docked.landing.plan.x_m
    sheet = drawing.sheet("Keel and bilge blocks", finest_m=float(np.median(np.diff(x_m))))
    _profile(sheet.view("Profile"), docked)
    _plan(sheet.view("Plan", true_position=True), docked)
    middle_m = docked.landing.weight.lcg_m
    pair = min(docked.bilge_blocks, key=lambda block: abs(block.x_m - middle_m), default=None)
    at_m = pair.x_m if pair else float(x_m[np.abs(x_m - middle_m).argmin()])
    _section(sheet.detail(f"Section at x = {at_m:g} m"), docked, at_m, pair)
    _schedules(sheet, docked)
    sheet.note(f"x is from the aft perpendicular. Heights are above the {FLOORS[docked.kind]}.")
    sheet.note("Heights are to the moulded hull: deduct the plating, and add for soft caps.")
    if docked.unstable_level_m is not None:
        sheet.note(
            "Bilge blocks must be in contact before the water falls to "
            f"{docked.unstable_level_m:.2f} m."
        )
    return drawing


def _profile(view: View, docked: Docking) -> None:
    hull, weight, plan = docked.landing.hull, docked.landing.weight, docked.landing.plan
    half_m, margin_m = docked.inputs.block_length_m / 2, 0.04 * hull.length_m
    aft_m, fore_m = hull.low_m[0] - margin_m, hull.high_m[0] + margin_m
    if docked.floating:
        dock = docked.floating.dock
        ends_m = dock.middle_x_m - dock.length_m / 2, dock.middle_x_m + dock.length_m / 2
        view.rectangle((ends_m[0], -dock.pontoon_depth_m), (ends_m[1], 0.0), _DOCK, fill=True)
        view.rectangle((ends_m[0], 0.0), (ends_m[1], dock.wall_height_m), layers.HIDDEN)
    elif docked.lift:
        hoists = docked.lift.hoists
        view.rectangle((hoists[0].x_m, -margin_m / 4), (hoists[-1].x_m, 0.0), _DOCK, fill=True)
        for hoist in hoists:
            view.line([(hoist.x_m, 0.0), (hoist.x_m, docked.entry_level_m)], layers.HIDDEN)
    else:
        view.ground([(aft_m, 0.0), (fore_m, 0.0)])
    placed = shapely.transform(
        profile_outline(hull), lambda points: np.column_stack(plan.pose.to_yard(*points.T))
    )
    view.shape(placed, layers.HULL, fill=True)
    for block in docked.blocks:
        corners = (block.x_m - half_m, 0.0), (block.x_m + half_m, block.height_m)
        view.rectangle(*corners, _KEEL_BLOCKS, fill=True)
    level_m = docked.float_off_level_m
    view.water(aft_m - margin_m, fore_m, level_m, f"Floats at {level_m:.2f} m")
    view.gravity(plan.pose.to_yard(weight.lcg_m, weight.vcg_m), f"G {weight.mass_t:.0f} t")
    first = docked.blocks[docked.landing.first]
    if docked.critical_reaction_t > 1e-3 * weight.mass_t:
        text = f"Critical reaction {docked.critical_reaction_t:.1f} t"
        view.label((first.x_m, first.height_m / 2), text, side="below")
    last = docked.blocks[-1]
    view.dimension((last.x_m, 0.0), (last.x_m, last.height_m), "right")
    for x_m, name in ((0.0, "AP"), (hull.lpp_m, "FP")):
        view.line([(x_m, 0.0), (x_m, placed.bounds[3])], layers.CENTRE)
        view.tag((x_m, placed.bounds[3]), name)


def _plan(view: View, docked: Docking) -> None:
    hull, inputs, offset_m = docked.landing.hull, docked.inputs, docked.keel_offset_m
    half_m = inputs.block_width_m / 2
    block = [shapely.box(-inputs.block_length_m / 2, -half_m, inputs.block_length_m / 2, half_m)]
    view.shape(plan_outline(hull), layers.HULL)
    view.line([(hull.low_m[0], 0.0), (hull.high_m[0], 0.0)], layers.CENTRE)
    every = 1 if len(docked.blocks) <= _MOST_TAGS else 5
    for keel in docked.blocks:
        for y_m in sorted({-offset_m + 0.0, offset_m}):
            view.insert("KEEL_BLOCK", block, (keel.x_m, y_m), _KEEL_BLOCKS, fill=True)
        if keel.number == 1 or keel.number % every == 0:
            view.tag((keel.x_m, offset_m + half_m), str(keel.number))
    for bilge in docked.bilge_blocks:
        for y_m in (-bilge.y_m, bilge.y_m):
            view.insert("BILGE_BLOCK", block, (bilge.x_m, y_m), _BILGE_BLOCKS, fill=True)
        view.tag((bilge.x_m, half_m - bilge.y_m), f"B{bilge.number}")
    ends_m = sorted({0.0, docked.blocks[0].x_m, docked.blocks[-1].x_m, hull.lpp_m})
    view.chain([(x_m, 0.0) for x_m in ends_m], "below")
    if docked.lift is None:
        return
    for hoist in docked.lift.hoists:
        for side in (-0.5, 0.5):
            view.circle((hoist.x_m, side * docked.lift.width_m), hull.beam_m / 30, _DOCK, True)
        view.tag((hoist.x_m, docked.lift.width_m / 2 + hull.beam_m / 30), f"H{hoist.number}")


def _section(view: View, docked: Docking, x_m: float, pair: BilgeBlock | None) -> None:
    hull, plan = docked.landing.hull, docked.landing.plan
    half_m, base_m = docked.inputs.block_width_m / 2, plan.pose.to_yard(x_m, 0.0)[1]
    outline = shapely.transform(section(hull, x_m), lambda points: points + np.array([0.0, base_m]))
    if docked.floating:
        view.shape(_dock_section(docked.floating.dock), _DOCK, fill=True)
    elif docked.lift:
        side_m = docked.lift.width_m / 2
        view.rectangle((-side_m, -0.01 * hull.length_m), (side_m, 0.0), _DOCK, fill=True)
    else:
        view.ground([(-0.6 * hull.beam_m, 0.0), (0.6 * hull.beam_m, 0.0)])
    view.shape(outline, layers.HULL, fill=True)
    view.line([(0.0, 0.0), (0.0, outline.bounds[3])], layers.CENTRE)
    height_m = float(np.interp(x_m, plan.x_m, plan.heights_m))
    for y_m in {-plan.offset_m + 0.0, plan.offset_m}:
        view.rectangle((y_m - half_m, 0.0), (y_m + half_m, height_m), _KEEL_BLOCKS, fill=True)
    view.dimension((-plan.offset_m - half_m, 0.0), (-plan.offset_m - half_m, height_m), "left")
    if spread_m := pair.y_m if pair else plan.offset_m:
        view.chain([(-spread_m, 0.0), (0.0, 0.0), (spread_m, 0.0)], "below")
    if pair is None:
        return
    heights_m = [
        h or pair.height_m for h in (pair.outer_height_m, pair.height_m, pair.inner_height_m)
    ]
    y_m = pair.y_m + half_m * np.array([-1, 1, 1, 0, -1])
    for side in (-1, 1):
        view.shape(np.column_stack([side * y_m, [0.0, 0.0, *heights_m]]), _BILGE_BLOCKS, fill=True)
    view.dimension((pair.y_m, 0.0), (pair.y_m, pair.height_m), "right")


def _dock_section(dock: DockHull) -> shapely.Polygon:
    outer_m, inner_m = dock.breadth_m / 2, dock.breadth_m / 2 - dock.wall_width_m
    whole = shapely.box(-outer_m, -dock.pontoon_depth_m, outer_m, dock.wall_height_m)
    return whole.difference(shapely.box(-inner_m, 0.0, inner_m, dock.wall_height_m))


def _schedules(sheet: Sheet, docked: Docking) -> None:
    limit_t, rows = docked.inputs.max_block_load_t, docked.landing.plan.rows
    sheet.table(
        "Keel blocks" if rows == 1 else "Keel blocks, each of two rows",
        ["No.", "x\nm", "Height\nm", "Dry\nt", "Max.\nt"],
        [
            [
                block.number,
                block.x_m,
                block.height_m,
                block.load_t / rows,
                block.greatest_load_t / rows,
            ]
            for block in docked.blocks
        ],
        digits=[0, 2, 3, 1, 1],
        failed=[
            row
            for row, block in enumerate(docked.blocks)
            if limit_t and block.greatest_load_t / rows > limit_t
        ],
    )
    if docked.bilge_blocks:
        sheet.table(
            "Bilge blocks, both sides",
            ["No.", "x\nm", "y\nm", "Inner\nm", "Middle\nm", "Outer\nm"],
            [
                [f"B{b.number}", b.x_m, b.y_m, b.inner_height_m, b.height_m, b.outer_height_m]
                for b in docked.bilge_blocks
            ],
            digits=[0, 2, 2, 3, 3, 3],
        )
