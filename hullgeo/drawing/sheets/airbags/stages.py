"""The second sheet of the arrangement: the stages of the launch, and the bags laid ahead."""

import numpy as np

from hullgeo.drawing import layers
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.sheets.airbags.parts import (
    NUMBERS,
    Site,
    draw_bag,
    draw_low_point,
    draw_site,
    ship_in_yard,
)
from hullgeo.drawing.sheets.airbags.tables import (
    add_run_notes,
    add_stage_table,
    add_waiting_schedule,
)
from hullgeo.launch.airbags.result import Launch, Step
from hullgeo.supports.pose import Pose


def add_run_sheet(drawing: DrawingSet, site: Site, launch: Launch, finest_m: float | None) -> None:
    stages = _stages(site, launch)
    ships = np.array([ship_in_yard(site.hull, step.pose).bounds for _, step in stages])
    feet = site.on_ramp([0.0, *(bag.along_ramp_m for bag in site.result.bags)])
    overrun_m = 0.04 * site.hull.length_m
    from_m = min(ships[:, 0].min(), feet[:, 0].min()) - overrun_m
    to_m = max(ships[:, 2].max(), feet[:, 0].max()) + overrun_m
    keel_m = min(ships[:, 1].min(), feet[:, 1].min())
    bed_m = site.ground.elevation_m(np.linspace(from_m, to_m, 200))
    floor_m = bed_m[bed_m > keel_m - 2 * overrun_m].min(initial=keel_m - overrun_m / 2) - 1e-3

    sheet = drawing.sheet("Launch", finest_m=finest_m if site.waiting else None)
    for at, (name, step) in enumerate(stages):
        view = sheet.view(f"{name}, at {step.travel_m:.1f} m" if step.travel_m else name)
        draw_site(view, site, step.pose, (from_m, to_m), floor_m, named=at == 0)
        _draw_step(view, site, step)
        if at == 0:
            _setting_out(view, site, from_m, to_m, floor_m)
    add_waiting_schedule(sheet, site, launch)
    add_stage_table(sheet, site, stages)
    add_run_notes(sheet, site, launch)


def _stages(site: Site, launch: Launch) -> list[tuple[str, Step]]:
    """In order of travel, with those at one step merged, and the place of a failed clearance."""
    named = [(stage.name, stage.step) for stage in launch.stages]
    lowest = min(launch.steps, key=lambda step: step.clearance_m)
    worst_shown_m = min(step.clearance_m for _, step in named)
    if site.is_too_low(lowest.low_point) and lowest.clearance_m < worst_shown_m - 1e-3:
        named.append(("Least clearance", lowest))
    merged: dict[float, tuple[str, Step]] = {}
    for name, step in sorted(named, key=lambda stage: stage[1].travel_m):
        earlier = merged.get(step.travel_m)
        merged[step.travel_m] = (f"{earlier[0]} and {name.lower()}" if earlier else name, step)
    return list(merged.values())


def _draw_step(view: View, site: Site, step: Step) -> None:
    result = site.result
    # Of two bags abreast, the harder one is drawn.
    places = {round(p.x_m, 3): p for p in sorted(step.places, key=lambda p: p.pressure_kpa)}
    for place in places.values():
        foot = Pose(place.x_m, place.z_m, place.tilt_rad)
        draw_bag(view, site, foot, place.height_m, place.pressure_kpa)
    if result.lcg_m is not None and result.vcg_m is not None:
        view.gravity(step.pose.to_yard(result.lcg_m, result.vcg_m), "")
    if loaded := [place for place in step.places if place.loaded]:
        hardest = max(loaded, key=lambda place: place.pressure_kpa)
        at = hardest.x_m, hardest.z_m + hardest.height_m / 2
        text = f"Bag {hardest.number}: {hardest.pressure_kpa:.0f} kPa"
        if site.is_over_rating(hardest.pressure_kpa):
            view.flag(at, f"{text}, over the rated {result.bag.rated_pressure_kpa:.0f} kPa")
        elif step.travel_m:
            view.label(at, text, NUMBERS, "below")
    if site.is_too_low(step.low_point):
        draw_low_point(view, site, step.pose, step.low_point)


def _setting_out(view: View, site: Site, from_m: float, to_m: float, floor_m: float) -> None:
    """The mark, and from it the waiting bags and the ramp's end."""
    rows = {bag.along_ramp_m: bag.number for bag in reversed(site.waiting)}
    for foot, number in zip(site.on_ramp(list(rows)), rows.values(), strict=True):
        view.tag(foot, str(number), "below", NUMBERS, offset_mm=2.0)
    mark, end = site.on_ramp([0.0, site.ground.end_m])
    view.datum(mark)
    view.label(mark, "MARK, under the AP", layers.TEXT, "right")
    along_m = {0.0, *rows}
    if from_m <= end[0] <= to_m and end[1] >= floor_m:
        view.label(end, f"Ramp's end, {site.ground.end_m:.1f} m from the mark", side="above")
    view.chain(site.on_ramp(sorted(along_m)), "below", offset_mm=9.0, aligned=True)
