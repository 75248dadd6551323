"""The drawing of an end launch: ways, cradle, poppets, and the ship's critical positions."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.sheet import DrawingSet, Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import plan_outline, profile_outline, section
from hullgeo.launch.slipway.assembly import float_span_m
from hullgeo.launch.slipway.outlines import cradle_ring, ground_line
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.slipway.statics import Position
from hullgeo.launch.underside import bottom_height_m
from hullgeo.supports.pose import Pose

GROUND_WAYS = layers.Layer("GROUND-WAYS", colours.BROWN, 0.35, fill=colours.GROUND)
CRADLE = layers.Layer("CRADLE", colours.ORANGE, 0.35, fill="#fbe3c0")
POPPETS = layers.Layer("POPPETS", colours.ORANGE, 0.5, fill="#f0b462")
_FLOATS = layers.Layer("FLOATS", colours.TEAL, 0.35, fill="#c9ecef")
# Of the hull's depth: ground ways whose height is not given are drawn this high.
_DRAWN_HEIGHT = 0.1
_FIGURES = {
    "travel_m": "Travel\nm",
    "time_s": "Time\ns",
    "speed_m_s": "Speed\nm/s",
    "pitch_deg": "Keel slope\ndeg",
    "buoyancy_t": "Buoyancy\nt",
    "load_t": "On the ways\nt",
}


def slipway_drawing(launch: EndLaunch) -> DrawingSet:
    drawing = DrawingSet("End launch", launch)
    _arrangement(drawing.sheet("Ways, cradle and poppets"), launch)
    sheet = drawing.sheet("Critical positions")
    positions = critical_positions(launch)
    left_m = min(_stern_x_m(launch, position.pose) for _, position in positions)
    right_m = max(p.pose.to_yard(launch.statics.hull.high_m[0], 0.0)[0] for _, p in positions)
    for name, position in positions:
        view = sheet.view(f"{name}: {position.travel_m:.2f} m of travel")
        _scene(view, launch, position.pose, min(left_m, 0.0), right_m)
        _forces(view, launch, position)
    steps = {step.travel_m: step for step in launch.steps}
    rows = [
        [name, *(getattr(steps[position.travel_m], key) for key in _FIGURES)]
        for name, position in positions
    ]
    if launch.ways.lost_buoyancy:
        sheet.note(
            "Water pressure cannot act between the sliding ways and the ground ways. This loss is "
            "deducted from the buoyancy, which can therefore be negative at water entry."
        )
    sheet.table("Positions", ["Position", *_FIGURES.values()], rows, digits=[0, 2, 1, 2, 2, 1, 1])
    return drawing


def critical_positions(launch: EndLaunch) -> list[tuple[str, Position]]:
    """The positions to show, in the order of the run."""
    positions, peak = launch.run.positions, launch.statics.way_end_peak
    named = {"Stern lift": launch.stern_lift_travel_m, "Bow lift": launch.statics.bow_lift_m}
    if launch.tips:
        named["Tipping"] = launch.min_anti_tipping_travel_m
    elif peak:
        named["Maximum way-end pressure"] = peak.travel_m
    named["Bow drop" if launch.drops else "Float-off"] = launch.statics.last_contact_m
    named["Water entry"] = launch.water_entry_travel_m
    rows: dict[int, str] = {}
    for name, travel_m in named.items():
        if travel_m is not None and travel_m <= positions[-1].travel_m + 1e-3:
            rows.setdefault(int(np.argmin([abs(p.travel_m - travel_m) for p in positions])), name)
    rows.setdefault(len(positions) - 1, "Last equilibrium")
    return [(rows[row], positions[row]) for row in sorted(rows)]


def _stern_x_m(launch: EndLaunch, pose: Pose) -> float:
    hull = launch.statics.hull
    return pose.to_yard(hull.low_m[0], hull.high_m[2])[0]


def _placed(region: BaseGeometry | Floats, pose: Pose) -> BaseGeometry:
    region = region if isinstance(region, BaseGeometry) else shapely.Polygon(region)
    return shapely.transform(region, lambda points: np.column_stack(pose.to_yard(*points.T)))


def _poppet_spans_m(launch: EndLaunch) -> list[tuple[float, float]]:
    ways = launch.ways
    aft_m, fore_m, length_m = ways.sliding_aft_m, ways.sliding_fore_m, ways.poppet_length_m
    return [(aft_m, aft_m + length_m), (fore_m - length_m, fore_m)]


def _way_height_m(launch: EndLaunch) -> float:
    return launch.inputs.way_height_m or _DRAWN_HEIGHT * launch.statics.hull.depth_m


def _scene(view: View, launch: EndLaunch, pose: Pose, left_m: float, right_m: float) -> None:
    ways, hull = launch.ways, launch.statics.hull
    left_m -= 0.08 * hull.length_m
    top = ground_line(launch, max(right_m, 0.0) + 0.02 * hull.length_m)
    floor = top - [0.0, _way_height_m(launch)]
    shore_m = float(np.interp(0.0, top[:, 1], top[:, 0]))
    view.shape(_placed(profile_outline(hull), pose), layers.HULL, fill=True)
    view.shape(np.vstack([top, floor[::-1]]), GROUND_WAYS, fill=True)
    if launch.inputs.way_height_m is not None:
        view.ground(floor)
    if launch.inputs.water_depth_m is not None:
        view.ground([(left_m, -launch.inputs.water_depth_m), (0.0, -launch.inputs.water_depth_m)])
    ring = cradle_ring(launch, ways.sliding_aft_m, ways.sliding_fore_m)
    view.shape(_placed(ring, pose), CRADLE, fill=True)
    for span_m in _poppet_spans_m(launch):
        view.shape(_placed(cradle_ring(launch, *span_m), pose), POPPETS, fill=True)
    if ways.float_volume_m3:
        aft_m, fore_m = float_span_m(hull, ways)
        view.shape(_placed(shapely.box(aft_m, 0.0, fore_m, ways.float_height_m), pose), _FLOATS)
    view.water(left_m, shore_m, 0.0)


def _forces(view: View, launch: EndLaunch, position: Position) -> None:
    statics, pose = launch.statics, position.pose
    view.gravity(pose.to_yard(launch.lcg_m, launch.vcg_m), f"G {launch.mass_t:.0f} t")
    if position.buoyancy_t > 1e-3 * launch.mass_t:
        lcb_m, _, kb_m = position.state.immersion.centre_m
        view.circle(pose.to_yard(lcb_m, kb_m), 0.003 * statics.hull.length_m, layers.WATER, True)
        view.label(pose.to_yard(lcb_m, kb_m), f"B {position.buoyancy_t:.0f} t", layers.WATER)
    way_end = launch.ways.point(0.0)
    if position.phase == "tipping":
        moment_tm = launch.min_anti_tipping_moment_tm
        view.flag(way_end, f"Tips: {moment_tm:.0f} t·m; {position.load_t:.0f} t on the way end")
    elif launch.drops and position.travel_m == statics.last_contact_m:
        view.flag(
            way_end, f"Drops {launch.drop_m:.2f} m with {position.load_t:.0f} t on the poppet"
        )
    elif position.load_t > 0:
        text = f"Reaction {position.load_t:.0f} t"
        if position.travel_m == launch.stern_lift_travel_m:
            text = f"Fore poppet {position.load_t:.0f} t"
        elif statics.way_end_peak and position.travel_m == statics.way_end_peak.travel_m:
            view.label(way_end, f"{launch.way_end_pressure_t_m2:.1f} t/m²", side="below")
        view.label(pose.to_yard(*statics.reaction_m(position)), text, side="below")
    else:
        text = f"Afloat at {launch.draft_aft_m:.2f} m aft, {launch.draft_fore_m:.2f} m forward"
        view.label(pose.to_yard(launch.lcg_m, 0.0), text, side="below")


def _arrangement(sheet: Sheet, launch: EndLaunch) -> None:
    ways, hull, pose = launch.ways, launch.statics.hull, launch.ways.pose(0.0)
    profile = sheet.view("Profile at the start", true_position=True)
    _scene(profile, launch, pose, min(_stern_x_m(launch, pose), 0.0), ways.ground_length_m)
    end, heel, poppet = ways.point(0.0), pose.to_yard(*ways.heel_m), pose.to_yard(*ways.poppet_m)
    profile.gravity(pose.to_yard(launch.lcg_m, launch.vcg_m), f"G {launch.mass_t:.0f} t")
    profile.label(end, f"Way end, {ways.way_end_depth_m:.2f} m under water")
    profile.label(pose.to_yard(ways.sliding_fore_m - ways.poppet_length_m / 2, 0.0), "Fore poppet")
    profile.label(pose.to_yard(ways.sliding_aft_m + ways.poppet_length_m / 2, 0.0), "Aft poppet")
    if ways.run_to_way_end_m:
        profile.dimension(end, heel, "below", "Run to the way end <>", offset_mm=9, aligned=True)
    profile.dimension(heel, poppet, "below", "Sliding ways <>", offset_mm=9, aligned=True)

    plan, half_m = sheet.view("Plan"), ways.sliding_width_m / 2
    head_m = ground_line(launch)[-1, 0]
    outline = shapely.transform(
        plan_outline(hull), lambda xy: np.column_stack([pose.to_yard(xy[:, 0], 0.0)[0], xy[:, 1]])
    )
    plan.shape(outline, layers.HULL)
    plan.line([(0.0, 0.0), (max(head_m, outline.bounds[2]), 0.0)], layers.CENTRE)
    for y_m in ways.lanes_m:
        plan.rectangle((0.0, y_m - half_m), (head_m, y_m + half_m), GROUND_WAYS, fill=True)
        plan.rectangle((heel[0], y_m - half_m), (poppet[0], y_m + half_m), CRADLE, fill=True)
        for span_m in _poppet_spans_m(launch):
            aft_m, fore_m = np.interp(
                span_m, (ways.heel_m[0], ways.poppet_m[0]), (heel[0], poppet[0])
            )
            plan.rectangle((aft_m, y_m - half_m), (fore_m, y_m + half_m), POPPETS, fill=True)
    if ways.ways > 1:
        plan.dimension((0.0, ways.lanes_m[0]), (0.0, ways.lanes_m[-1]), "left", offset_mm=6)
    middle_m = (ways.sliding_aft_m + ways.sliding_fore_m) / 2
    for name, x_m in (("Midway", middle_m), ("Fore poppet", ways.sliding_fore_m)):
        _section(sheet.detail(f"{name}, x = {x_m:.2f} m"), launch, x_m)
    sheet.table("Ways", ["Item", "Value", "Unit"], _schedule(launch), digits=2)
    sheet.note(
        "Cradle and poppets are shown in outline only; their structure is not designed here."
    )
    if launch.inputs.way_height_m is None:
        sheet.note("The height of the ground ways is not given, and is not to scale.")


def _section(view: View, launch: EndLaunch, x_m: float) -> None:
    ways, hull = launch.ways, launch.statics.hull
    x_m = min(x_m, hull.high_m[0] - 1e-4 * hull.length_m)
    surface_m = float(np.interp(x_m, *np.transpose([ways.heel_m, ways.poppet_m])))
    half_m, floor_m = ways.sliding_width_m / 2, surface_m - _way_height_m(launch)
    outline = section(hull, x_m)
    view.shape(outline, layers.HULL, fill=True)
    view.line([(0.0, floor_m), (0.0, hull.high_m[2])], layers.CENTRE)
    keel_m = outline.bounds[1]
    for y_m in ways.lanes_m:
        view.rectangle((y_m - half_m, floor_m), (y_m + half_m, surface_m), GROUND_WAYS, fill=True)
        top_m = bottom_height_m(hull, x_m, y_m)
        edges = [
            (y, bottom_height_m(hull, x_m, y)) for y in np.linspace(y_m + half_m, y_m - half_m, 7)
        ]
        top = [
            (y, z if z is not None else top_m if top_m is not None else keel_m) for y, z in edges
        ]
        view.shape([(y_m - half_m, surface_m), (y_m + half_m, surface_m), *top], CRADLE, fill=True)
    outer_m = ways.lanes_m[-1]
    view.dimension((outer_m - half_m, floor_m), (outer_m + half_m, floor_m), "below")
    if ways.ways > 1:
        view.dimension((-outer_m, floor_m), (outer_m, floor_m), "below")
    view.dimension((outer_m + half_m, surface_m), (0.0, 0.0), "right")


def _schedule(launch: EndLaunch) -> list[list[str | float | None]]:
    ways = launch.ways
    return [
        ["Slope", f"1:{1 / ways.slope:.4g}", ""],
        ["Camber", ways.camber_m, "m"],
        ["Ground ways", ways.ground_length_m, "m"],
        ["Sliding ways, aft end at x", ways.sliding_aft_m, "m"],
        ["Fore poppet at x", ways.sliding_fore_m, "m"],
        ["Ways", f"{ways.ways} × {ways.sliding_width_m:.2f}", "m"],
        ["Mean pressure", launch.initial_pressure_t_m2, "t/m²"],
        ["Trigger load, maximum", launch.start.greatest_trigger_load_t, "t"],
        ["Fore poppet load", launch.fore_poppet_load_t, "t"],
    ]
