"""The schedules and notes of the airbag arrangement."""

import math
from collections.abc import Sequence

import numpy as np

from hullgeo.drawing.builder.sheet import Sheet
from hullgeo.drawing.phrases import Cell, counted
from hullgeo.drawing.sheets.airbags.parts import Site
from hullgeo.launch.airbags.checks.at_rest import bag_numbers
from hullgeo.launch.airbags.result import Launch, Step

Column = tuple[str, int, Sequence[Cell]]  # heading, digits, cells

# A greater clearance is that over a sea bed which was not given.
_DEEP_M = 1000.0


def _add_table(sheet: Sheet, title: str, columns: list[Column], failed: Sequence[int] = ()) -> None:
    """Without the columns that have nothing to say."""
    kept = [column for column in columns if any(cell is not None for cell in column[2])]
    if kept:
        headings, digits, cells = zip(*kept, strict=True)
        sheet.table(title, headings, list(zip(*cells, strict=True)), digits, failed)


def add_schedule(sheet: Sheet, site: Site) -> None:
    result = site.result
    # Bags that are laid ahead have their own table, on the launch's sheet.
    bags = site.carrying if result.launch and site.carrying else list(result.bags)
    fates = {fate.number: fate for fate in result.launch.fates} if result.launch else {}
    off_centre = any(bag.y_m for bag in bags)
    columns: list[Column] = [
        ("Bag\nno.", 0, [bag.number for bag in bags]),
        ("From AP\nmm", 0, [bag.x_m * 1000 for bag in bags]),
        ("To port\nmm", 0, [bag.y_m * 1000 if off_centre else None for bag in bags]),
        ("Pump\norder", 0, [bag.inflation_order for bag in bags]),
        ("To lift\nkPa", 0, [bag.lift_pressure_kpa for bag in bags]),
        ("Pump to\nkPa", 0, [bag.pressure_kpa for bag in bags]),
        ("Height\nmm", 0, [bag.height_m * 1000 for bag in bags]),
        ("Load\nt", 1, [bag.load_t for bag in bags]),
        ("Ld\nmm", 0, [bag.contact_length_m * 1000 for bag in bags]),
        ("Free at\nm", 1, [fates[b.number].free_travel_m if fates else None for b in bags]),
    ]
    over = [at for at, bag in enumerate(bags) if site.is_over_rating(bag.pressure_kpa)]
    _add_table(sheet, "Bag schedule", columns, over)


def add_waiting_schedule(sheet: Sheet, site: Site, launch: Launch) -> None:
    bags = sorted(site.waiting, key=lambda bag: (bag.along_ramp_m, bag.number))
    fates = {fate.number: fate for fate in launch.fates}
    carried = {fate.reused_as: fate.number for fate in launch.fates if fate.reused_as}
    off_centre = any(bag.y_m for bag in bags)
    columns: list[Column] = [
        ("Bag\nno.", 0, [bag.number for bag in bags]),
        ("From mark\nmm", 0, [bag.along_ramp_m * 1000 for bag in bags]),
        ("To port\nmm", 0, [bag.y_m * 1000 if off_centre else None for bag in bags]),
        ("Pump to\nkPa", 0, [bag.pressure_kpa for bag in bags]),
        ("Picked up\nat m", 1, [fates[bag.number].picked_up_travel_m for bag in bags]),
        ("Free at\nm", 1, [fates[bag.number].free_travel_m for bag in bags]),
        ("Or carry\nbag no.", 0, [carried.get(bag.number) for bag in bags]),
    ]
    _add_table(sheet, "Bags laid ahead", columns)


def add_stage_table(sheet: Sheet, site: Site, stages: Sequence[tuple[str, Step]]) -> None:
    steps = [step for _, step in stages]
    peaks = [max((bag.pressure_kpa for bag in step.bags), default=None) for step in steps]
    columns: list[Column] = [
        ("Stage", 0, [name for name, _ in stages]),
        ("Travel\nm", 1, [step.travel_m for step in steps]),
        ("Speed\nm/s", 2, [step.speed_m_s for step in steps]),
        ("Buoyancy\nt", 0, [step.buoyancy_t for step in steps]),
        ("Bags\nloaded", 0, [len(step.bags) for step in steps]),
        ("Highest\nkPa", 0, peaks),
        (
            "Clearance\nm",
            2,
            [step.clearance_m if step.clearance_m < _DEEP_M else None for step in steps],
        ),
    ]
    failed = [
        at
        for at, (step, peak) in enumerate(zip(steps, peaks, strict=True))
        if site.is_too_low(step.low_point) or site.is_over_rating(peak or 0.0)
    ]
    _add_table(sheet, "Stages", columns, failed)


def add_notes(sheet: Sheet, site: Site) -> None:
    result, size, rule = site.result, site.result.bag, site.result.rule
    if result.binding_limit and not result.ok:
        sheet.note(f"The limit that binds: {result.binding_limit}.")
    for remedy in result.remedies[:2]:
        sheet.note(f"Remedy: {remedy.text}")
    sheet.note(
        f"{counted(size.count, 'bag')} {size.type}, D {size.diameter_m:g} × {size.length_m:g} m "
        f"effective, {result.arrangement}; rated {size.rated_pressure_kpa:.0f} kPa, burst "
        f"{size.burst_pressure_kpa:.0f} kPa. CB/T 3837 asks for {rule.count} under the hull."
    )
    if site.waiting:
        where = ", scheduled on the sheet of the launch" if result.launch else ""
        numbers = bag_numbers(np.array([bag.waiting for bag in result.bags]))
        sheet.note(f"Not under load at the start: {numbers}{where}.")
    if result.lift and result.lift.height_m is not None:
        sheet.note(
            f"Pump in the order given until the baseline is {result.lift.height_m * 1000:.0f} "
            "above the ground, take out the blocks, then set each bag to its pressure."
        )
    elif result.lift and result.lift.highest_block_m is not None:
        highest_mm = math.floor(result.lift.highest_block_m * 100) * 10
        sheet.note(f"These bags lift her from blocks up to {highest_mm} high, and no higher.")
    if result.launch is None:
        sheet.note("Only the ship at rest is checked here, not her run down the ramp.")
    travel = " Free at: the ship's travel when the bag comes free." if result.launch else ""
    sheet.note(
        "Pump to: gauge pressure under the ship (100 kPa = 1 bar = 0.1 MPa). "
        f"Height, BL: baseline above ground. Ld: contact length.{travel}"
    )
    sheet.note("Dimensions in mm, to the bags' axes. The plan shows bags round, without end cones.")


def add_run_notes(sheet: Sheet, site: Site, launch: Launch) -> None:
    size, hauled = site.result.bag, site.result.ramp and site.result.ramp.operation == "haul"
    sheet.note(
        "Set the mark on the ramp under the aft perpendicular (AP) at the start. Distances from "
        "it are in mm along the ramp's surface, seaward. Travel is in m from the start."
    )
    held = "throughout" if hauled else f"for the first {launch.release_travel_m:.1f} m"
    sheet.note(
        f"The winch holds the ship {held}: up to {launch.winch_force_kn:.0f} kN, with a line "
        f"pull of {launch.winch_line_pull_kn:.0f} kN. Top speed {launch.max_speed_m_s:.2f} m/s."
    )
    feet_m = site.on_ramp([bag.along_ramp_m for bag in site.result.bags])[:, 1]
    wet = (feet_m < (site.water_level_m or 0.0)) & [bag.waiting for bag in site.result.bags]
    if wet.any():
        sheet.note(f"Tether what waits in the water, or it floats away: {bag_numbers(wet)}.")
    if size.needed < size.count:
        sheet.note(
            f"{size.needed} bags are enough if freed ones are carried round as the table says. "
            "Carry bags only while the winch holds the ship."
        )
    sheet.note(launch.ending)
