"""A two-dimensional lines plan to a hull, or to the reason why it cannot be read."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.formats.dxf import Drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.reuse import reused
from hullgeo.formats.sheet.body_plan.baseline import on_baseline
from hullgeo.formats.sheet.body_plan.finding import body_plans, likeness
from hullgeo.formats.sheet.body_plan.overlaid import is_overlaid, separated
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, body_of
from hullgeo.formats.sheet.body_plan.twin_hulls import (
    has_line_between,
    is_asymmetric,
    possible_offsets,
)
from hullgeo.formats.sheet.evidence import Evidence
from hullgeo.formats.sheet.hull.build import hull_from
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.lines.labels import labels_in, particulars_in
from hullgeo.formats.sheet.lines.linework import Linework, linework_of
from hullgeo.formats.sheet.lines.turned import turned
from hullgeo.formats.sheet.pointed import with_joins, with_taken
from hullgeo.formats.sheet.reading import Doubt, DoubtfulSheet, SheetReading, SureDoubt
from hullgeo.formats.sheet.revisions import other_ships, revision_first
from hullgeo.formats.sheet.stations.labelled import labels_beside
from hullgeo.formats.sheet.stations.placing import unplaced, ways_to_place
from hullgeo.formats.sheet.understood import reading_of
from hullgeo.geometry.datums import Datum
from hullgeo.geometry.hull import Hull

# A body plan has at least this many sections, unless the user points at it.
_FEWEST = 5
# A rival must look this much like a body plan, against the likeliest, to be tried after it.
_RIVAL = 0.5
_LEVEL_SHEET = 1.5
# With more stations than this for each curve, a body plan with equal sides is a double-ender's.
_ONE_BODY = 1.5
# Length over the beam across both hulls.
_SLIMMEST_CATAMARAN = 6.0
# With given stations this many sections will do. A section reaches this fraction of the depth.
_FEWEST_GIVEN = 3
_WHOLE = 0.7


def read_sheet(drawing: Drawing, options: HullFile, given: Given) -> Hull:
    """The hull of a lines plan, in metres and ship axes; `record.reading` is a `SheetReading`.

    Raises `DoubtfulSheet` where the sheet can be read in more than one way, or in none.
    """
    try:
        return _read_upright(drawing, options, given)
    except DoubtfulSheet as doubt:
        # Hints are in the drawing's own coordinates, so with them it is never turned.
        has_hints = _hints_of(options) != SheetHints() or options.aft_perpendicular is not None
        is_upright = doubt.reading is not None and bool(doubt.reading.misfits)
        for way in () if has_hints or is_upright or _lies_level(drawing) else (1, -1):
            with suppress(DoubtfulSheet):
                return _read_turned(drawing, options, given, way)
        raise


def _lies_level(drawing: Drawing) -> bool:
    """True where the long lines run across the sheet, as the long views of an upright one do."""
    width, height = np.sum([np.ptp(c.points[:, :2], axis=0) ** 2 for c in drawing.curves], axis=0)
    return bool(width > _LEVEL_SHEET * height)


def _read_turned(drawing: Drawing, options: HullFile, given: Given, way: int) -> Hull:
    """A sheet that was laid on its side for the plotter. way: +1 to turn it clockwise."""
    turn_deg = -90 * way % 360
    hull = _read_upright(turned(drawing, turn_deg), options, given)
    if not hull.record.reading.misfits:
        raise DoubtfulSheet(drawing.source, "no waterlines confirm it", "Turn it upright.")
    note = f"The sheet was turned 90° {'anti' * (way < 0)}clockwise, and its coordinates with it."
    reading = replace(hull.record.reading, turn_deg=turn_deg)
    up = Datum("-x" if way > 0 else "+x", "read", "the sections and their waterlines", "--up")
    datums, assumptions = replace(hull.record.datums, up=up), (note, *hull.record.assumptions)
    record = replace(hull.record, assumptions=assumptions, reading=reading, datums=datums)
    return replace(hull, record=record)


def _hints_of(options: HullFile) -> SheetHints:
    """[hull.sheet], with what --baseline, --centreline and --forward mean on a sheet."""
    flags = {
        "baseline": None if options.baseline is None else (options.baseline,),
        "centreline": None if options.centreline is None else (options.centreline,),
        "bow": {"+x": "right", "-x": "left"}.get(options.forward or ""),
    }
    stated = {name: value for name, value in flags.items() if value is not None}
    return (options.sheet or SheetHints()).model_copy(update=stated)


def _read_upright(drawing: Drawing, options: HullFile, given: Given) -> Hull:
    hints = _hints_of(options)
    key = ("linework", drawing.curves, drawing.texts, options.layers)
    linework = reused(key, lambda: linework_of(drawing, options.layers))
    given, notes = _with_stated_particulars(linework, options, given)
    doubts = []
    try:
        linework = reused(("joined", linework, hints.join), partial(with_joins, linework, hints))
        bodies = with_taken(revision_first(_bodies(linework, hints), given.beam_m), linework, hints)
    except Doubt as doubt:
        reading = SheetReading(drawing.source, linework.strokes)
        raise DoubtfulSheet(drawing.source, doubt.cause, doubt.remedy, reading) from None
    for body in (each for found in bodies for each in _readings(found, linework, hints, given)):
        is_page = drawing.page is not None
        evidence = Evidence(linework, body, options, hints, given, drawing.header_units, is_page)
        try:
            hull = _hull_of(evidence, drawing.source)
        except Doubt as doubt:
            refusal = DoubtfulSheet(drawing.source, doubt.cause, doubt.remedy, doubt.reading)
            if isinstance(doubt, SureDoubt):
                raise refusal from None
            doubts.append((_standing(body, bodies[0], doubt), refusal))
        else:
            assumptions = (*notes, *hull.record.assumptions)
            warnings = (*other_ships(body, bodies), *hull.record.warnings)
            record = replace(hull.record, assumptions=assumptions, warnings=warnings)
            return replace(hull, record=record)
    if not doubts:
        raise _no_body_plan(drawing.source, linework, hints)
    raise max(doubts, key=lambda pair: pair[0])[1]


def _readings(
    body: BodyPlan, linework: Linework, hints: SheetHints, given: Given
) -> Iterator[BodyPlan]:
    """The ways to take one body plan: as a catamaran's, as it stands, or as two bodies overlaid."""
    offsets = [] if hints.twin_hulls is False else possible_offsets(body.views, linework)
    is_between = bool(offsets) and has_line_between(body.views, linework)
    twins = [replace(body, twin_offset=offset) for offset in offsets]
    if is_between:
        body = replace(body, line_between=offsets[0])
        yield replace(twins.pop(), line_between=offsets[0])
    if not hints.twin_hulls:
        is_whole = is_overlaid(body) and not hints.order
        places = [float(np.mean(entry)) for entry in hints.stations_m or ()]
        # Each curve is either a station of both bodies, as a double-ender's is, or of one.
        if not is_whole or not places or len(places) > _ONE_BODY * len(body.nest(0)):
            yield body
        if is_whole:
            yield separated(body, places or _labelled_places(body, linework))
    if hints.twin_hulls or (given.lpp_m or np.inf) < _SLIMMEST_CATAMARAN * (given.beam_m or 0):
        yield from twins


def _labelled_places(body: BodyPlan, linework: Linework) -> list[float]:
    return sorted(
        {n for label in labels_beside(body, labels_in(linework.texts)) for n in label.numbers}
    )


def _standing(body: BodyPlan, likeliest: BodyPlan, doubt: Doubt) -> tuple[bool, bool, bool, bool]:
    """Which refusal names the true cause: that of the reading which got furthest."""
    reading = doubt.reading
    is_first = body.views is likeliest.views
    is_placed = bool(reading and reading.stations)
    is_plain = not body.twin_offset or (is_placed and bool(body.line_between))
    return (
        bool(reading and reading.misfits),
        is_first and is_plain,
        is_placed,
        body.is_separated and not is_placed,
    )


def _hull_of(evidence: Evidence, source: str) -> Hull:
    """By the first way of placing the sections that applies and passes the checks."""
    first = None
    for way in ways_to_place(evidence):
        placement = None
        try:
            if placement := way():
                return hull_from(evidence, placement, source)
        except Doubt as doubt:
            doubt.reading = doubt.reading or reading_of(source, evidence, placement)
            first = first or doubt
            if doubt.final:
                break
    first = first or unplaced(evidence.body)
    first.reading = first.reading or reading_of(source, evidence, None)
    raise first


def _with_stated_particulars(
    linework: Linework, options: HullFile, given: Given
) -> tuple[Given, tuple[str, ...]]:
    """With no size given at all, the sheet's own table of particulars will do."""
    if given.lpp_m or given.beam_m or options.units or options.scale:
        return given, ()
    stated = particulars_in(linework.texts)
    if stated.lpp_m is None:
        return given, ()
    note = f"Lpp {stated.lpp_m:g} m and beam {stated.beam_m:g} m were read from the sheet's text."
    return replace(given, lpp_m=stated.lpp_m, beam_m=stated.beam_m), (note,)


def _bodies(linework: Linework, hints: SheetHints) -> list[BodyPlan]:
    plans = body_plans(linework, hints)
    if not hints.order and is_asymmetric([view for views in plans[:2] for view in views]):
        raise Doubt(
            "the two sides of each section differ, as those of an asymmetric demihull do",
            "A lines plan is read only for hulls that are symmetric. Give a mesh of this one. If "
            "the sheet shows two ships, give the window of one as [hull.sheet] body_plan.",
        )
    is_told = hints.centreline or hints.order
    if plans and len(plans[0]) == 2 and not (is_told or all(view.mirrored for view in plans[0])):
        raise Doubt(
            "the sections in a window of body_plan are not the same on both sides of the "
            "centreline that was found",
            "Give the drawing x of both centrelines as [hull.sheet] centreline.",
        )
    pointed = hints.stations_m and (hints.body_plan or hints.centreline)
    bodies = [
        body_of(found[0], linework, found[1])
        for views in plans
        if likeness(views) >= _RIVAL * likeness(plans[0])
        and (found := on_baseline(views, linework, hints.baseline))
    ]
    fewest = 2 if pointed or hints.order else _FEWEST_GIVEN if hints.stations_m else _FEWEST
    return [body for body in bodies if _is_nest(body, fewest)]


def _is_nest(body: BodyPlan, fewest: int) -> bool:
    """True for enough sections of about one height, as a hull's are and a structure's are not."""
    nests = [*body.nest(0), *body.nest(1)]
    return (
        bool(nests) and sum(s.copies for s in nests if s.piece.top > _WHOLE * body.deck) >= fewest
    )


def _no_body_plan(source: str, linework: Linework, hints: SheetHints) -> DoubtfulSheet:
    reading = SheetReading(source, linework.strokes, windows=hints.body_plan or ())
    if hints.body_plan or hints.centreline or hints.baseline:
        return DoubtfulSheet(
            source,
            "no sections rise from a centreline and baseline where [hull.sheet] says",
            "Check body_plan, centreline and baseline against the picture: they are in drawing "
            "coordinates. Or leave them out.",
            reading,
        )
    return DoubtfulSheet(
        source,
        f"no body plan was found (a group of {_FEWEST} or more sections on one centreline), so "
        "this is not a lines plan, or one with fewer sections, such as a barge's",
        "Give the ship's lines plan, a mesh or an offsets table. If the sheet does have a body "
        "plan, give its window as [hull.sheet] body_plan = [x0, y0, x1, y1], with stations_m.",
        reading,
    )
