"""The drawing of a side launch: the ways, and the ship's section at her critical moments."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.drawing import layers
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.sheets.slipway import CRADLE, GROUND_WAYS
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import plan_outline, section
from hullgeo.launch.side.result import Event, SideLaunchResult

_MOMENTS = (Event.LEAVING, Event.MAX_HEEL, Event.DEEPEST, Event.ROLL_BACK)


def side_launch_drawing(launch: SideLaunchResult) -> DrawingSet:
    drawing = DrawingSet("Side launch", launch)
    sheet = drawing.sheet("Ways and cradle")
    _plan(sheet.view("Plan at the start", true_position=True), launch)
    start, ways = sheet.detail("Section at the start"), launch.ways
    _scene(start, launch, 0, quay_line(launch)[0, 0], launch.body.hull.beam_m / 3)
    inner, outer = launch.body.placed(launch.cradle.ends_m, launch.history.states[0])
    start.dimension(inner, outer, "below", "Cradle <>", offset_mm=7, aligned=True)
    if ways.run_to_way_end_m:
        end = (0.0, -ways.way_end_depth_m)
        start.dimension(outer, end, "below", "Run <>", offset_mm=7, aligned=True)
    sheet.note(
        f"{len(ways.ways_m)} ways, each {ways.sliding_width_m:.2f} m wide, at a slope of "
        f"1:{1 / ways.slope:.4g}. Mean pressure {launch.initial_pressure_t_m2:.1f} t/m²; trigger "
        f"load up to {launch.start.greatest_trigger_load_t:.0f} t in all."
    )
    rows = {
        launch.events[name]: name.value for name in reversed(_MOMENTS) if launch.events.get(name)
    }
    if rows:
        sheet, beam_m = drawing.sheet("Critical moments"), launch.body.hull.beam_m
        right_m = launch.history.states[list(rows), 0].max() + beam_m
        for row in sorted(rows):
            heel_deg, time_s = np.degrees(launch.history.states[row, 2]), launch.history.time_s[row]
            view = sheet.view(f"{rows[row]}: {time_s:.1f} s, heel {heel_deg:.1f}°")
            _scene(view, launch, row, -beam_m, right_m)
        sheet.note("The section is that at the centre of gravity; the ends may lie deeper.")
    return drawing


def ship_section(launch: SideLaunchResult) -> BaseGeometry:
    """The hull's section at G, in ship y and z."""
    return section(launch.body.hull, launch.body.weight.lcg_m)


def cradle_section(launch: SideLaunchResult) -> BaseGeometry:
    """The wedge between the sliding surface and the hull, in ship y and z."""
    ends, hull = launch.cradle.ends_m[:, 1:], ship_section(launch)
    top_m = max(ends[:, 1].max(), hull.bounds[1]) + 0.1 * launch.body.hull.depth_m
    wedge = shapely.Polygon([*ends, (ends[1, 0], top_m), (ends[0, 0], top_m)])
    left, _, right, high = hull.bounds
    return wedge.difference(hull.union(shapely.box(left, top_m, right, max(high, top_m))))


def quay_line(launch: SideLaunchResult) -> Floats:
    """The ways from their head to their end, then the quay's face down to the bed."""
    ways = launch.ways
    head_m = ways.run_to_way_end_m + 1.15 * ways.cradle_width_m
    head = -head_m * np.cos(ways.slope_rad), head_m * np.sin(ways.slope_rad) - ways.way_end_depth_m
    bed_m = max(launch.water_depth_m or launch.water_depth_needed_m, ways.way_end_depth_m)
    return np.array([head, (0.0, -ways.way_end_depth_m), (0.0, -bed_m)])


def _scene(view: View, launch: SideLaunchResult, row: int, left_m: float, right_m: float) -> None:
    body, state, quay = launch.body, launch.history.states[row], quay_line(launch)

    def placed(points: Floats) -> Floats:
        return body.placed(
            np.column_stack([np.full(len(points), body.weight.lcg_m), points]), state
        )

    quay[0] = left_m, -left_m * launch.ways.slope - launch.ways.way_end_depth_m
    view.ground(quay[:2])
    view.line(quay[1:], layers.GROUND)
    if launch.water_depth_m is not None:
        view.ground([quay[2], (right_m, quay[2, 1])])
    view.shape(shapely.transform(cradle_section(launch), placed), CRADLE, fill=True)
    view.shape(shapely.transform(ship_section(launch), placed), layers.HULL, fill=True)
    view.water(right_m, -max(launch.ways.way_end_depth_m, 0.0) / launch.ways.slope, 0.0)
    view.gravity(state[:2])


def _plan(view: View, launch: SideLaunchResult) -> None:
    ways, body = launch.ways, launch.body
    inner_m, outer_m = launch.cradle.ends_m[:, 1]
    run_m = ways.run_to_way_end_m * np.cos(ways.slope_rad)
    end_m, head_m = outer_m + body.seaward * run_m, inner_m - 0.15 * (outer_m - inner_m)
    half_m = ways.sliding_width_m / 2
    view.shape(plan_outline(body.hull), layers.HULL)
    view.line([(body.hull.low_m[0], 0.0), (body.hull.high_m[0], 0.0)], layers.CENTRE)
    view.line([(body.hull.low_m[0], end_m), (body.hull.high_m[0], end_m)], layers.GROUND)
    for x_m in ways.ways_m:
        view.rectangle((x_m - half_m, head_m), (x_m + half_m, end_m), GROUND_WAYS, fill=True)
        view.rectangle((x_m - half_m, inner_m), (x_m + half_m, outer_m), CRADLE, fill=True)
    side = "above" if body.seaward < 0 else "below"
    view.chain([(x_m, head_m) for x_m in sorted({0.0, *ways.ways_m})], side)  # type: ignore[arg-type]
    view.gravity(body.gravity_m[:2], f"G {body.weight.mass_t:.0f} t")
    view.tag((0.0, 0.0), "AP")
    view.label((body.hull.high_m[0], end_m), "Way ends")
    bow_m = body.hull.high_m[0]
    view.arrow(
        (bow_m, outer_m), (bow_m, outer_m + body.seaward * max(run_m, 2.0) / 2), "To the water"
    )
