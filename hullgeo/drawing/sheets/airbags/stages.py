"""The second sheet of the arrangement: the stages of the launch or of the haul."""

import numpy as np
import shapely

from hullgeo.drawing import layers
from hullgeo.drawing.builder.marks import corners
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.sheets.airbags.notes import add_run_notes
from hullgeo.drawing.sheets.airbags.parts import (
    NUMBERS,
    RIGGING,
    Site,
    draw_bag,
    draw_low_point,
    draw_site,
    posed,
    ship_in_yard,
)
from hullgeo.drawing.sheets.airbags.tables import add_stage_table, add_table
from hullgeo.geometry.slicing import profile_outline
from hullgeo.launch.airbags.result import Launch, Step
from hullgeo.launch.airbags.yard import schedules
from hullgeo.launch.airbags.yard.phrases import numbered
from hullgeo.supports.pose import Pose

# More views than this would make them all too small to read.
_MAX_VIEWS = 6
_ROOM_FOR_TABLES = 1.5
# The anchor is drawn this share of the ship's length beyond her; the yard chooses its place.
_ANCHOR_AHEAD = 0.06
_WATER_SIGN = 0.03  # of the view's width


def add_run_sheet(drawing: DrawingSet, site: Site, launch: Launch, finest_m: float | None) -> None:
    stages, haul = _stages(site, launch), site.result.haul
    ships = np.array([ship_in_yard(site.hull, step.pose).bounds for _, step in stages])
    laid_m = [] if haul else [bag.along_ramp_m for bag in site.result.bags]
    feet = site.on_ramp([0.0, _anchor_m(site), *laid_m])
    overrun_m = 0.04 * site.hull.length_m
    from_m = min(ships[:, 0].min(), feet[:, 0].min()) - overrun_m / 2
    to_m = max(ships[:, 2].max(), feet[:, 0].max()) + overrun_m / 2
    # The water's sign and level stand seaward of the ship.
    if site.ground.seaward < 0:
        from_m = min(from_m, ships[:, 0].min() - _WATER_SIGN * (to_m - from_m))
    else:
        to_m = max(to_m, ships[:, 2].max() + _WATER_SIGN * (to_m - from_m))
    keel_m = min(ships[:, 1].min(), feet[:, 1].min())
    bed_m = site.ground.elevation_m(np.linspace(from_m, to_m, 200))
    floor_m = bed_m[bed_m > keel_m - 2 * overrun_m].min(initial=keel_m - overrun_m / 2) - 1e-3

    finest_m = finest_m if site.waiting and not haul else None
    sheet, level_m = drawing.sheet("Hauling out" if haul else "Launch", finest_m=finest_m), None
    sheet.roomier = _ROOM_FOR_TABLES
    for at, (name, step) in enumerate(stages):
        where = f"{step.travel_m:.1f} m from the berth" if haul else f"at {step.travel_m:.1f} m"
        view = sheet.view(f"{name}, {where}" if step.travel_m else name)
        changed, level_m = step.water_level_m != level_m, step.water_level_m
        draw_site(view, site, step.pose, (from_m, to_m), floor_m, level_m, named=changed)
        _draw_step(view, site, step)
        if at == 0:
            _setting_out(view, site, from_m, to_m, floor_m)
            _rigging(view, site, step)
    for schedule in (schedules.stops, schedules.laid_ahead, schedules.holds):
        add_table(sheet, schedule(site.result))
    add_stage_table(sheet, site, stages)
    add_table(sheet, schedules.rigging(site.result))
    add_run_notes(sheet, site, launch)


def _stages(site: Site, launch: Launch) -> list[tuple[str, Step]]:
    """In the order of the work, with those at one step merged, and a failed clearance's place."""
    named = [(stage.name, stage.step) for stage in launch.stages]
    lowest = min(launch.steps, key=lambda step: step.clearance_m)
    worst_shown_m = min(step.clearance_m for _, step in named)
    if site.is_too_low(lowest.low_point) and lowest.clearance_m < worst_shown_m - 1e-3:
        named.append(("Minimum clearance", lowest))
    tidal = [hold for hold in launch.holds if hold.to_level_m != hold.from_level_m]
    for hold in tidal[: max(_MAX_VIEWS - len(named), 1)]:
        named.append(("End of the hold", hold.after))
    way = -1 if site.result.haul else 1
    merged: dict[tuple[float, float, int], tuple[str, Step]] = {}
    for name, step in sorted(named, key=lambda stage: way * stage[1].travel_m):
        state = step.travel_m, step.water_level_m, len(step.bags)
        earlier = merged.get(state)
        merged[state] = (f"{earlier[0]} and {name.lower()}" if earlier else name, step)
    return list(merged.values())


def _draw_step(view: View, site: Site, step: Step) -> None:
    result = site.result
    # Of two bags abreast, the harder one is drawn.
    places = {round(p.x_m, 3): p for p in sorted(step.places, key=lambda p: p.pressure_kpa)}
    for place in places.values():
        foot = Pose(place.x_m, place.z_m, place.tilt_rad)
        draw_bag(view, site, place.number, foot, place.height_m, place.pressure_kpa, step.travel_m)
    if result.lcg_m is not None and result.vcg_m is not None:
        view.gravity(step.pose.to_yard(result.lcg_m, result.vcg_m), "")
    if loaded := [place for place in step.places if place.loaded]:
        rated_kpa = {p.number: result.bags[p.number - 1].rated_pressure_kpa for p in loaded}
        hardest = max(loaded, key=lambda place: place.pressure_kpa / rated_kpa[place.number])
        at = hardest.x_m, hardest.z_m + hardest.height_m / 2
        text = f"Bag {hardest.number}: {hardest.pressure_kpa:.0f} kPa"
        if site.is_over_rating(hardest.number, hardest.pressure_kpa):
            view.flag(at, f"{text}, over the rated {rated_kpa[hardest.number]:.0f} kPa")
        elif step.travel_m:
            view.label(at, text, NUMBERS, "below")
    if site.result.haul and (flat := [place for place in step.places if not place.height_m]):
        text = f"{numbered(place.number for place in flat).capitalize()}, flat"
        view.label((flat[-1].x_m, flat[-1].z_m), text, NUMBERS, "below")
    if site.is_too_low(step.low_point):
        draw_low_point(view, site, step.pose, step.low_point)


def _setting_out(view: View, site: Site, from_m: float, to_m: float, floor_m: float) -> None:
    """The mark, and from it the waiting bags and the ramp's end."""
    waiting = [] if site.result.haul else site.waiting
    rows = {bag.along_ramp_m: bag.number for bag in reversed(waiting)}
    for foot, number in zip(site.on_ramp(list(rows)), rows.values(), strict=True):
        view.tag(foot, str(number), "below", NUMBERS, offset_mm=2.0)
    mark, end = site.on_ramp([0.0, site.ground.end_m])
    view.datum(mark)
    text = "MARK: the AP at the berth" if site.result.haul else "MARK, under the AP"
    view.label(mark, text, layers.TEXT, "right")
    if from_m <= end[0] <= to_m and end[1] >= floor_m:
        text = f"Ramp's end, {site.ground.end_m:.1f} m from the mark"
        view.label(end, text, side="below" if site.result.haul else "above")
    view.chain(site.on_ramp(sorted({0.0, *rows})), "below", offset_mm=9.0, aligned=True)


def _anchor_m(site: Site) -> float:
    """The anchor's place in the picture, along the ramp."""
    hull = site.hull
    landward_m = min(site.ground.seaward * end[0] for end in (hull.low_m, hull.high_m))
    return landward_m - _ANCHOR_AHEAD * hull.length_m


def _rigging(view: View, site: Site, step: Step) -> None:
    rigging, hull = site.result.rigging, site.hull
    if rigging is None:
        return
    outline = shapely.get_coordinates(profile_outline(hull).intersection(_lower_part(site)))
    eye = step.pose.to_yard(*outline[(site.ground.seaward * outline[:, 0]).argmin()])
    (foot,), size_m = site.standing_at([_anchor_m(site)]), 0.012 * hull.length_m
    view.shape(posed(corners((-size_m, -size_m, size_m, size_m)), foot), RIGGING, fill="#aab4bf")
    top = foot.to_yard(0.0, size_m)
    view.line([eye, top], RIGGING)
    view.label(top, f"Anchor {rigging.anchor_kn:.0f} kN", RIGGING, "below")


def _lower_part(site: Site) -> shapely.Geometry:
    """The part of the profile in which the pad eye is drawn."""
    low, high = site.hull.low_m, site.hull.high_m
    return shapely.box(low[0], low[2], high[0], low[2] + (high[2] - low[2]) / 4)
