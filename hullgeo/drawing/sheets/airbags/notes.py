"""The notes of the airbag sheets. They are for the foreman, and name no key of the project file."""

from hullgeo.drawing.builder.sheet import Sheet
from hullgeo.drawing.phrases import check_sentence
from hullgeo.drawing.sheets.airbags.parts import Site
from hullgeo.launch.airbags.result import AirbagResult, Launch
from hullgeo.launch.airbags.yard import heights, phrases
from hullgeo.launch.airbags.yard.plain_words import without_keys

_REMEDIES_SHOWN = 2


def add_notes(sheet: Sheet, site: Site) -> None:
    result = site.result
    if result.binding_limit and not result.ok:
        sheet.note(f"The governing limit: {result.binding_limit}.")
    for remedy in result.remedies[:_REMEDIES_SHOWN]:
        sheet.note(f"Remedy, for the engineer: {without_keys(remedy.text)}")
    if result.remedies:
        sheet.note(phrases.REMEDY_CAUTION)
    for check in result.checks:
        if check.waived:
            sheet.note(f"WAIVED. {check_sentence(check)}")
    sheet.note(f"{phrases.count_text(result)} Arrangement: {result.arrangement}.")
    for kind in result.kinds:
        some = f"{kind.needed} of " if len(result.kinds) > 1 else "Bags: "
        sheet.note(
            f"{some}{phrases.kind_text(kind)} effective, with end cones of "
            f"{kind.end_cone_m * 1000:.0f}; rated {kind.rated_pressure_kpa:.0f} kPa, burst "
            f"{kind.burst_pressure_kpa:.0f} kPa."
        )
    if result.haul and site.waiting:
        freed = phrases.numbered(bag.number for bag in site.waiting)
        sheet.note(f"Shown where they come free during the haul: {freed}.")
    elif site.laid_from_m:
        later = phrases.numbered(site.laid_from_m)
        sheet.note(f"Laid later, with bags that have come free (dashed in profile): {later}.")
    for cradle in phrases.cradles(result):
        sheet.note(f"Cradle: {cradle}.")
    if platform := phrases.platform_text(result):
        sheet.note(f"Platform: {platform}. Heights of the ship are above its top.")
    if text := _lift_note(result):
        sheet.note(text)
    if attitude := phrases.attitude_text(result):
        sheet.note(attitude)
    if result.launch is None:
        sheet.note("Only the ship at rest is checked here, not its run down the ramp.")
    if result.launch is None and result.max_wind_m_s is not None:
        sheet.note(f"Wind: {phrases.wind_text(result)}.")
    if margins := phrases.margins_text(result):
        sheet.note(f"Margins: {margins}.")
    gauge = "Gauge" if result.haul else "Pump to"
    free = " Free at: the ship's travel when the bag comes free."
    frame = " Frame 24+150 is 150 forward of frame 24."
    sheet.note(
        f"Dimensions in mm, to the bags' axes; the plan shows the bags round. {gauge}: the "
        f"pressure under the ship (100 kPa = 1 bar). Height: {heights.datum(result)} above ground. "
        "AP: aft perpendicular. BL: baseline. Ld: contact "
        f"length.{free * bool(result.launch and not result.haul)}{frame * bool(result.frames)}"
    )


def _lift_note(result: AirbagResult) -> str | None:
    lift = result.lift
    if lift is None:
        return None
    if lift.height_m is None:
        verb, blocks = (
            "set the ship on" if result.haul else "lift the ship from",
            heights.highest_blocks(result),
        )
        return blocks and f"These bags {verb} blocks {blocks}, and no higher."
    bags = "the lifting bags" if lift.lifting_bags else "the bags"
    if lift.packing_m:
        bags += f", on packing {lift.packing_m * 1000:.0f} high,"
    height = f"until {heights.raised_to(result, lift.height_m)} the ground"
    if result.haul:
        return (
            f"At the berth, pump {bags} evenly {height}. Set the blocks in the order given, then "
            "deflate the rows in the order given, first to half their pressure."
        )
    return (
        f"Pump {bags} in the order given, first to half the lift pressure, then {height}. Take the "
        "blocks out in their order"
        + ", then the packing, under one row at a time" * (lift.packing_m > 0)
        + ", and change to the rolling bags one row at a time" * bool(lift.lifting_bags)
        + ". Then set each bag to its pressure."
    )


def add_run_notes(sheet: Sheet, site: Site, launch: Launch) -> None:
    result = site.result
    if preliminary := phrases.preliminary(result):
        sheet.note(preliminary)
    for name, limit in phrases.limits(result):
        sheet.note(f"{name}: {limit}.")
    sheet.note(phrases.count_text(result))
    sheet.note(
        "The stages give a bag's pressure above that of the water outside it. For a bag under "
        "water, a gauge in the air reads more."
    )
    if result.haul:
        sheet.note(
            "Set the mark on the ramp where the aft perpendicular (AP) will lie at the berth. "
            "Distances from it are along the ramp's surface, seaward."
        )
        sheet.note(
            "At each stop, brake the winch. Pull the empty bags in by ropes from both sides, then "
            "inflate them together. Pump to: gauge pressure, read in the air. Recover a bag at its "
            "stop; empty it first if it still carries load."
        )
        return
    sheet.note(
        "Set the mark on the ramp under the aft perpendicular (AP) at the start. Distances from "
        "it are in mm along the ramp's surface, seaward. Travel is in m from the start."
    )
    afloat_m = launch.float_off_travel_m or launch.steps[-1].travel_m
    held = f"for the first {launch.release_travel_m:.1f} m"
    sheet.note(
        f"The winch holds the ship {held if launch.release_travel_m < afloat_m else 'throughout'}. "
        f"Maximum speed {launch.max_speed_m_s:.2f} m/s. {launch.ending}"
    )
    if drags := phrases.drags_text(result):
        sheet.note(f"Drags: {drags}.")
    feet_m = site.on_ramp([bag.along_ramp_m for bag in site.waiting])[:, 1]
    level_m = site.berth_level_m or 0.0
    wet = [
        bag.number
        for bag, foot_m in zip(site.waiting, feet_m, strict=True)
        if foot_m < level_m and bag.inflate_at_m is None
    ]
    if wet:
        sheet.note(
            "Tie down the bags that wait in the water, or they float away: "
            f"{phrases.numbered(wet)}."
        )
    if result.bag.needed < result.bag.count:
        sheet.note("Move bags for reuse only while the winch holds the ship.")
