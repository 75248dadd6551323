"""The airbag arrangement, from which a foreman lays the bags."""

import math
from dataclasses import replace

import numpy as np

from hullgeo.drawing import layers
from hullgeo.drawing.builder.marks import corners
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.view import Side, View
from hullgeo.drawing.phrases import length_label
from hullgeo.drawing.sheets.airbags.notes import add_notes
from hullgeo.drawing.sheets.airbags.parts import (
    AIRBAGS,
    BLOCKS,
    BOTTOM,
    CONTACT,
    CRADLES,
    END_CONES,
    FLAT_OF_BOTTOM,
    FRAMES,
    KEEP_OUT,
    LIFTING_BAGS,
    NUMBERS,
    Site,
    cone,
    draw_bag,
    draw_low_point,
    draw_site,
    posed,
    ship_in_yard,
)
from hullgeo.drawing.sheets.airbags.section import add_section
from hullgeo.drawing.sheets.airbags.stages import add_run_sheet
from hullgeo.drawing.sheets.airbags.tables import add_table
from hullgeo.geometry.bottom import bottom_of
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import plan_outline, waterline
from hullgeo.launch.airbags.result import AirbagResult, BagAtRest
from hullgeo.launch.airbags.yard import heights, phrases, schedules
from hullgeo.launch.airbags.yard.plain_words import without_keys

# The flat of bottom is the waterline this far above the keel, less what hangs lower.
_FLAT_M = 0.003
_NARROWEST_FLAT = 0.08  # of the beam
# Centrelines and ground run on past the ship by this share of its length.
_OVERRUN = 0.02
_MAX_FRAME_LABELS = 16


def arrangement_drawing(result: AirbagResult) -> DrawingSet:
    """The ship at rest on its bags; with a ramp, a second sheet of the launch or the haul."""
    site = Site.of(result)
    texts = (phrases.preliminary(result), *map(without_keys, result.warnings))
    warnings = tuple(dict.fromkeys(filter(None, texts)))
    drawing = DrawingSet("Airbag arrangement", replace(result, warnings=warnings))
    pitches_m = np.diff(np.unique([bag.x_m for bag in result.bags]))
    # One close pair is no reason for a larger paper.
    finest_m = float(np.quantile(pitches_m, 0.25)) if len(pitches_m) else None
    sheet = drawing.sheet("At the berth" if result.haul else "At rest", finest_m=finest_m)
    _profile(sheet.view("Profile"), site)
    sea = f", sea to the {'left' if site.ground.seaward < 0 else 'right'}" if result.ramp else ""
    _plan(sheet.view(f"Plan{sea}", true_position=True), site)
    add_section(sheet, site)
    for schedule in (schedules.under_the_ship, schedules.blocks, schedules.lifting_bags):
        add_table(sheet, schedule(result))
    add_notes(sheet, site)
    if result.launch is not None:
        add_run_sheet(drawing, site, result.launch, finest_m)
    return drawing


def _span_m(site: Site) -> tuple[float, float]:
    """Of the hull and all the bags, in x."""
    x_m = [site.hull.low_m[0], site.hull.high_m[0], *(bag.x_m for bag in site.result.bags)]
    overrun_m = max(_OVERRUN * site.hull.length_m, site.result.bag.diameter_m)
    return min(x_m) - overrun_m, max(x_m) + overrun_m


def _profile(view: View, site: Site) -> None:
    result, hull, pose = site.result, site.hull, site.pose
    bags = site.result.bags
    along_m = [bag.along_ramp_m for bag in bags]
    feet, poses = site.on_ramp(along_m), site.standing_at(along_m)
    lowest_m = min(feet[:, 1].min(), ship_in_yard(hull, pose).bounds[1])
    draw_site(view, site, pose, _span_m(site), lowest_m - 0.02 * hull.length_m, site.berth_level_m)
    _frame_scale(view, site)

    rows: dict[float, list[int]] = {}
    for at, bag in enumerate(bags):
        rows.setdefault(bag.x_m, []).append(at)
    for row in rows.values():
        at = max(row, key=lambda each: bags[each].pressure_kpa)
        bag = bags[at]
        height_m = (
            bag.diameter_m if bag.waiting else bag.height_m + heights.underside_m(result, bag.x_m)
        )
        height_m = height_m if bag.inflate_at_m is None else 0.0
        draw_bag(view, site, bag.number, poses[at], height_m, bag.pressure_kpa)
        view.tag(feet[at], str(bags[row[0]].number), "below", NUMBERS, offset_mm=2.2)

    for name, x_m in (("AP", 0.0), ("FP", hull.lpp_m)):
        top_m = hull.depth_m if result.frames is None else _frame_scale_m(site)
        ends = posed(np.array([(x_m, 0.0), (x_m, top_m)]), pose)
        view.line(ends, layers.CENTRE)
        view.tag(ends[1], name, offset_mm=1.0 if result.frames is None else 5.5)
    view.line(posed(np.array([(hull.low_m[0], 0.0), (hull.high_m[0], 0.0)]), pose), layers.CENTRE)
    if result.lcg_m is not None and result.vcg_m is not None:
        text = f"G: {result.mass_t:.1f} t, x = {result.lcg_m:.2f} m, z = {result.vcg_m:.2f} m"
        view.gravity(pose.to_yard(result.lcg_m, result.vcg_m), text)
    _heights(view, site)
    view.key(_slope_text(site), layers.GROUND)
    if result.low_point and site.is_too_low(result.low_point):
        draw_low_point(view, site, pose, result.low_point)


def _slope_text(site: Site) -> str:
    along_m = np.array([bag.along_ramp_m for bag in site.carrying or site.result.bags])
    slopes = np.abs(np.tan(site.ground.tilt_rad(along_m)))
    ends = (slopes.min(), slopes.max())
    names = dict.fromkeys(f"1 in {1 / slope:.3g}" if slope > 1e-3 else "level" for slope in ends)
    return f"Ground under the ship: {' to '.join(names)}"


def _heights(view: View, site: Site) -> None:
    """The baseline over the ground at both perpendiculars, to be checked with a rule."""
    ends: tuple[tuple[float, Side], ...] = ((0.0, "left"), (site.hull.lpp_m, "right"))
    for x_m, side in ends:
        along_m = site.ground.seaward * x_m
        if along_m <= site.ground.end_m:
            _, ground_m = site.pose.to_ship(*site.on_ramp([along_m])[0])
            a, b = posed(np.array([(x_m, ground_m), (x_m, 0.0)]), site.pose)
            if ground_m < 0:
                view.dimension(a, b, side, "BL <>", offset_mm=0.0, aligned=True)


def _frame_scale_m(site: Site) -> float:
    """Its height: above the hull, where the figures cross no line of it."""
    return site.hull.high_m[2] + 0.012 * site.hull.length_m


def _frame_scale(view: View, site: Site) -> None:
    frames, hull = site.result.frames, site.hull
    if frames is None:
        return
    first, last = frames.aft_of(hull.low_m[0]) + 1, frames.aft_of(hull.high_m[0])
    every = next(n for n in (5, 10, 20, 50, 100, 1000) if last - first <= n * _MAX_FRAME_LABELS)
    z_m, tick_m = _frame_scale_m(site), 0.004 * hull.length_m
    view.line(posed(np.array([(frames.x_m(n), z_m) for n in (first, last)]), site.pose), FRAMES)
    minor = every // 5
    for number in range(math.ceil(first / minor) * minor, last + 1, minor):
        top_m = z_m + tick_m * (1 if number % every else 2)
        tick = posed(np.array([(frames.x_m(number), z) for z in (z_m, top_m)]), site.pose)
        view.line(tick, FRAMES)
        if number % every == 0:
            view.tag(tick[1], str(number), "above", FRAMES, offset_mm=0.5)
    view.key("Frames", FRAMES)


def _plan(view: View, site: Site) -> None:
    result, hull = site.result, site.hull
    ends_m = [
        bag.y_m + side * (bag.length_m / 2 + bag.end_cone_m)
        for bag in site.result.bags
        for side in (1, -1)
    ]
    port_m, starboard_m = max(hull.high_m[1], *ends_m), min(hull.low_m[1], *ends_m)
    view.shape(plan_outline(hull), layers.HULL_LINES, fill=True, outline=False)
    _obstacles(view, site)
    for bag in result.bags:
        for patch in bag.patch_m:
            view.shape(patch, CONTACT, fill=True)
    _bottom(view, site)
    view.shape(plan_outline(hull), layers.HULL)
    view.line([(x_m, 0.0) for x_m in _span_m(site)], layers.CENTRE)
    for name, x_m in (("AP", 0.0), ("FP", hull.lpp_m)):
        view.line([(x_m, starboard_m), (x_m, port_m)], layers.CENTRE)
        view.tag((x_m, port_m), name, offset_mm=4.5)
    _bags_in_plan(view, site, port_m, starboard_m)
    _plan_dimensions(view, site, starboard_m)
    if result.lcg_m is not None:
        view.gravity((result.lcg_m, result.tcg_m), "")
    if result.low_point and site.is_too_low(result.low_point):
        point, bottom = result.low_point, bottom_of(hull)
        heights_m = bottom.across(np.array([point.x_m]))[0] + 1e-4 * np.abs(bottom.y_m)
        text = f"Clearance {point.clearance_m * 1000:z.0f}"
        view.flag((point.x_m, point.y_m or bottom.y_m[heights_m.argmin()]), text, "above")


def _bottom(view: View, site: Site) -> None:
    """The flat of bottom, if there is one, and the wider outline that a round bag can reach."""
    hull, bags = site.hull, site.carrying
    keel_m = float(bottom_of(hull).keel_at(np.array([hull.low_m[0] + hull.length_m / 2]))[0])
    above, below = (waterline(hull, WaterPlane(keel_m + side * _FLAT_M)) for side in (1, -1))
    flat = above.difference(below)
    if not flat.buffer(-_NARROWEST_FLAT * hull.beam_m / 2).is_empty:
        view.shape(flat, FLAT_OF_BOTTOM)
        view.key("Flat of bottom", FLAT_OF_BOTTOM)
    if bags:
        aft, fore = bags[0], bags[-1]
        pitch_rad = math.atan2(fore.height_m - aft.height_m, max(fore.x_m - aft.x_m, 1e-9))
        top_m = aft.diameter_m - aft.height_m
        reach = WaterPlane.through(x_m=aft.x_m, draft_m=top_m, pitch_rad=pitch_rad)
        view.shape(waterline(hull, reach), BOTTOM)
        view.key("Bottom that a bag can reach", BOTTOM)
        view.key("Contact of bag and hull", CONTACT, fill=True)


def _obstacles(view: View, site: Site) -> None:
    inputs, hull = site.result.inputs, site.hull
    for zone in site.result.keep_out:
        view.rectangle((zone.from_m, hull.low_m[1]), (zone.to_m, hull.high_m[1]), KEEP_OUT, True)
        middle = ((zone.from_m + zone.to_m) / 2, 0.8 * hull.high_m[1])
        name = "" if zone.name == "Keep out" else f": {zone.name}"
        view.label(middle, f"Keep out{name}", KEEP_OUT)
    for cradle in site.result.cradles:
        half_m = cradle.width_m / 2
        aft, fore = (cradle.from_m, cradle.y_m - half_m), (cradle.to_m, cradle.y_m + half_m)
        view.rectangle(aft, fore, CRADLES, fill=True)
    if site.result.cradles:
        view.key("Cradle", CRADLES, fill=True)
    lift = site.result.lift
    blocks_m = [row.x_m for row in lift.blocks] if lift and lift.blocks else inputs.blocks_m
    half = np.array([inputs.block_length_m / 2, hull.beam_m / 10])
    if blocks_m:
        view.key("Row of blocks", BLOCKS)
    for x_m in blocks_m:
        view.rectangle(np.subtract((x_m, 0.0), half), np.add((x_m, 0.0), half), BLOCKS)
    for row in lift.blocks if lift else ():
        view.tag((row.x_m, half[1]), f"B{row.number}", "above", BLOCKS)
    for bag in lift.lifting_bags if lift else ():
        at, half = np.array([bag.x_m, bag.y_m]), np.array([bag.diameter_m, bag.length_m]) / 2
        view.rectangle(at - half, at + half, LIFTING_BAGS)
    if lift and lift.lifting_bags:
        view.key("Lifting bag", LIFTING_BAGS)


def _bags_in_plan(view: View, site: Site, port_m: float, starboard_m: float) -> None:
    rows: dict[tuple[float, bool], list[BagAtRest]] = {}
    for bag in site.result.bags:
        radius_m, half_m, middle = bag.diameter_m / 2, bag.length_m / 2, (bag.x_m, bag.y_m)
        name = f"AIRBAG-D{bag.diameter_m * 1000:.0f}-L{bag.length_m * 1000:.0f}"
        view.insert(name, [corners((-radius_m, -half_m, radius_m, half_m))], middle, AIRBAGS)
        for side in (1, -1) if bag.end_cone_m else ():
            outline = np.add(cone(bag.diameter_m, bag.end_cone_m), (0.0, half_m)) * (1, side)
            view.line(outline + middle, END_CONES, closed=True)
        rows.setdefault((bag.x_m, bag.y_m >= 0), []).append(bag)
    for (x_m, to_port), bags in rows.items():
        over = any(site.is_over_rating(bag.number, bag.pressure_kpa) for bag in bags)
        view.tag(
            (x_m, port_m if to_port else starboard_m),
            ", ".join(str(bag.number) for bag in bags),
            "above" if to_port else "below",
            layers.FAILED if over else NUMBERS,
        )


def _plan_dimensions(view: View, site: Site, starboard_m: float) -> None:
    hull, bags = site.hull, site.result.bags
    rows_m = sorted({0.0, *(bag.x_m for bag in bags)})
    view.chain([(x_m, starboard_m) for x_m in rows_m], "below")
    view.dimension((0.0, starboard_m), (hull.lpp_m, starboard_m), "below", length_label(hull))

    # The aftmost bag of each lane.
    lanes = {round(bag.y_m, 3): bag for bag in reversed(bags)}
    outer = lanes[max(lanes)]
    ends = [(outer.x_m, outer.y_m + side * outer.length_m / 2) for side in (-1, 1)]
    if any(lanes):
        middles = [(bag.x_m, bag.y_m) for bag in lanes.values()]
        view.chain([*middles, (outer.x_m, 0.0)], "left")
    view.chain(ends, "left", "Bag <>")
