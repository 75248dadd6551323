"""The method statement of an airbag launch or haul-out. Every figure comes from the result."""

from collections.abc import Iterator

from hullgeo.drawing.phrases import (
    Cell,
    capitalised,
    check_figures,
    check_sentence,
    check_status,
    checks_summary,
    shown,
)
from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.yard import heights, phrases, schedules
from hullgeo.launch.airbags.yard.emergencies import emergencies
from hullgeo.launch.airbags.yard.plain_words import without_keys
from hullgeo.launch.airbags.yard.schedules import Schedule
from hullgeo.report.word import Grid, Paragraph, Part, docx_bytes
from hullgeo.version import __version__

_SIGNED_BY = ("Prepared by", "Checked by", "Launch master", "Owner's surveyor")
_SIGNATURE_MM = 11.0
_BOLD = 1.15  # the width of bold type
_TEXT_SHARE = 130  # characters of a cell, times the number of columns


def method_statement(result: AirbagResult) -> bytes:
    work = "hauling out" if result.haul else "launch" if result.launch else "lift"
    title = f"Method statement: {work} of {_name(result)} on airbags"
    sections = (
        ("Ship and weight", _ship(result)),
        ("Equipment", _equipment(result)),
        ("Limits", _limits(result)),
        ("Procedure", _procedure(result)),
        ("If something goes wrong", _emergencies(result)),
        ("Schedules", _schedules(result)),
        ("Checks and warnings", _checks(result)),
        ("Signatures", _signatures(result)),
    )
    parts: list[Part] = [Paragraph(title, "Title"), *_verdict(result)]
    for number, (heading, body) in enumerate(sections, start=1):
        parts += [Paragraph(f"{number}  {heading}", "Heading1"), *body]
    return docx_bytes(title, parts)


def _name(result: AirbagResult) -> str:
    return result.origin.ship_name if result.origin else "Ship"


def _pairs(*rows: tuple[str, Cell]) -> Grid:
    return Grid((), [row for row in rows if row[1]], widths=(1, 2.4))


def _table(schedule: Schedule) -> Iterator[Part]:
    if not schedule.rows:
        return
    headings = [heading.replace("\n", " ") for heading in schedule.headings]
    columns = list(zip(*schedule.rows, strict=True))
    # A long text wraps, so that figures and headings do not.
    longest = _TEXT_SHARE // len(columns)
    widths = [
        max(
            *(min(len(shown(cell, digits)), longest) for cell in column),
            *(_BOLD * len(word) for word in head.split()),
        )
        + 2
        for head, digits, column in zip(headings, schedule.digits, columns, strict=True)
    ]
    yield Paragraph(f"{schedule.title}:")
    yield Grid(headings, schedule.rows, schedule.digits, widths, failed=schedule.failed)


def _verdict(result: AirbagResult) -> Iterator[Part]:
    advice = "" if result.ok else "Do not carry out this plan."
    yield Paragraph(advice, lead=checks_summary(result.checks), alarm=not result.ok)
    for check in result.checks:
        if check.failed:
            yield Paragraph(check_sentence(check), "ListBullet", alarm=True)
    if preliminary := phrases.preliminary(result):
        yield Paragraph(preliminary, alarm=True)
    yield Paragraph(
        f"Calculated by hullgeo {__version__}. Read it with the drawing “Airbag arrangement”. The "
        "yard completes and signs it; it is not an approval by a classification society."
    )


def _ship(result: AirbagResult) -> Iterator[Part]:
    hull, ramp = result.hull, result.ramp
    assert hull is not None
    side = "port" if result.tcg_m > 0 else "starboard"
    across = f"{abs(result.tcg_m):.2f} m to {side}" if result.tcg_m else "on the centreline"
    afloat = next(
        (check.value for check in result.checks if check.key == "roll_stiffness_afloat"), None
    )
    ground = None
    if ramp and result.ground:
        slopes = dict.fromkeys(
            f"1 in {1 / slope:.3g}" if slope > 1e-3 else "level"
            for slope in (result.ground.slopes.min(), result.ground.slopes.max())
        )
        ground = f"{capitalised(ramp.surface or 'surface not stated')}; {' to '.join(slopes)}; "
        ground += f"it ends {result.ground.end_m:.1f} m from the mark"
    yield _pairs(
        ("Ship", _name(result)),
        ("Length overall × beam", f"{hull.length_m:.2f} × {hull.beam_m:.2f} m"),
        ("Weight", f"{result.mass_t:.1f} t" + ", with the cradles" * bool(result.cradles)),
        (
            "Centre of gravity",
            f"{result.lcg_m:.2f} m forward of the aft perpendicular (AP), {result.vcg_m:.2f} m "
            f"above the baseline, {across}",
        ),
        ("Draughts afloat", _draughts(result)),
        ("Stability afloat", None if afloat is None else f"GM {afloat:.2f} m"),
        ("Ramp", ground),
        ("Platform", capitalised(phrases.platform_text(result) or "")),
        ("End toward the water", capitalised(phrases.ends(result)[0]) if ramp else None),
    )


def _draughts(result: AirbagResult) -> str | None:
    if not (result.launch and result.launch.floats_off and result.hull):
        return None
    afloat = result.launch.steps[-1]
    water = afloat.pose.water_plane(afloat.water_level_m)
    aft_m, fore_m = (water.draft_m(x_m) for x_m in (0.0, result.hull.lpp_m))
    return f"{aft_m:.2f} m aft and {fore_m:.2f} m forward, above the baseline"


def _equipment(result: AirbagResult) -> Iterator[Part]:
    yield Paragraph(phrases.count_text(result))
    yield Grid(
        ("Bag, diameter × effective length", "Needed", "Rated kPa", "Burst kPa", "Rating from"),
        [
            [phrases.kind_text(k), k.needed, k.rated_pressure_kpa, k.burst_pressure_kpa, k.source]
            for k in result.kinds
        ],
        widths=(3, 1, 1.1, 1.1, 2),
    )
    lift = result.lift
    if lift and lift.lifting_bags:
        yield Paragraph(f"Lifting bags: {len(lift.lifting_bags)} more, as scheduled.")
    if lift and lift.packing_m:
        yield Paragraph(f"Packing: {lift.packing_m * 1000:.0f} mm high, under each bag that lifts.")
    for cradle in phrases.cradles(result):
        yield Paragraph(f"Cradle: {cradle}.")
    if drags := phrases.drags_text(result):
        yield Paragraph(f"Drags: {drags}.")
    yield from _table(schedules.rigging(result))


def _limits(result: AirbagResult) -> Iterator[Part]:
    launch, tide = result.launch, result.tide
    rated = "; ".join(
        f"{kind.rated_pressure_kpa:.0f} kPa"
        + f" for {phrases.kind_text(kind)}" * (len(result.kinds) > 1)
        for kind in result.kinds
    )
    peak = (
        f"; the calculated peak is {launch.peak_pressure_kpa:.0f} kPa while the ship moves"
        if launch
        else ""
    )
    lowest = f"; the calculated minimum is {launch.min_clearance_m:.2f} m" if launch else ""
    heel_deg = launch.max_heel_deg if launch else abs(result.heel_deg)
    times = "; ".join(f"{start} to {end}" for start, end in tide.times) if tide else None
    yield _pairs(
        *((name, capitalised(limit)) for name, limit in phrases.limits(result)),
        ("Times of a suitable tide", times),
        ("Bag pressure", f"Maximum {rated}{peak}"),
        ("Clearance under the hull", f"Minimum {result.inputs.min_clearance_m:.2f} m{lowest}"),
        ("Heel", f"Calculated maximum {heel_deg:.1f}°"),
        ("Margins", capitalised(phrases.margins_text(result) or "")),
        *(
            ("Margin that is not met", capitalised(without_keys(m)))
            for m in (result.margins.lacks if result.margins else ())
        ),
        *(
            (f"Waived: {check.name.lower()}", check.waived)
            for check in result.checks
            if check.waived
        ),
    )


def _procedure(result: AirbagResult) -> Iterator[Part]:
    yield Paragraph(
        "Pressures are what a gauge in the air reads (100 kPa = 1 bar). At a hold point, work "
        "stops until the launch master has checked and signed it:"
    )
    for step in result.procedure:
        yield Paragraph(step.action, "ListNumber", lead="HOLD POINT." * step.hold_point)


def _emergencies(result: AirbagResult) -> Iterator[Part]:
    for event, action in emergencies(result):
        yield Paragraph(action, lead=f"{event}.")


def _schedules(result: AirbagResult) -> Iterator[Part]:
    yield Paragraph(
        f"Height is that of the {heights.datum(result)} above the ground; Ld is the contact length."
        + " Frame 24+150 is 150 mm forward of frame 24." * bool(result.frames)
    )
    for schedule in (
        schedules.stops,
        schedules.under_the_ship,
        schedules.laid_ahead,
        schedules.holds,
        schedules.blocks,
        schedules.lifting_bags,
    ):
        yield from _table(schedule(result))


def _checks(result: AirbagResult) -> Iterator[Part]:
    checks = [check for check in result.checks if check.value is not None]
    rows = [[capitalised(c.name), *check_figures(c), c.unit, check_status(c)] for c in checks]
    failed = [at for at, check in enumerate(checks) if check.failed]
    yield Grid(
        ("Check", "Value", "Limit", "Unit", "Result"),
        rows,
        widths=(5, 1.3, 1.3, 1, 1.3),
        failed=failed,
    )
    for warning in dict.fromkeys(map(without_keys, result.warnings)):
        yield Paragraph(warning, "ListBullet")


def _signatures(result: AirbagResult) -> Iterator[Part]:
    yield Grid(
        ("Role", "Name", "Signature", "Date"),
        [[role, "", "", ""] for role in _SIGNED_BY],
        widths=(1.1, 1.5, 1.5, 1),
        row_mm=_SIGNATURE_MM,
    )
    yield Grid(
        ("Hold point", "Readings", "Signature", "Date and time"),
        [[f"Step {step.number}", "", "", ""] for step in result.procedure if step.hold_point],
        widths=(1.1, 1.5, 1.5, 1),
        row_mm=_SIGNATURE_MM,
    )
