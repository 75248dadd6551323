"""Puts what was understood into a `SheetReading`, however far the reading got."""

from collections.abc import Sequence

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Section
from hullgeo.formats.sheet.evidence import Evidence, Placement
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.reading import Marked, Role, SheetReading, SheetStation
from hullgeo.formats.sheet.stations.ordering import orders, with_lobes

# Of the depth: a curve that ends lower is not missed if it finds no station.
_SLIGHT = 0.6
# The hints have this many significant digits, and give stations only if they are this far apart.
_DIGITS = 5
_APART_M = 2e-4


def reading_of(
    source: str,
    evidence: Evidence,
    placement: Placement | None,
    marks: Sequence[Marked] = (),
    views: Sequence[Located | None] = (),
    lift: float | None = None,
) -> SheetReading:
    body = evidence.body
    stations: tuple[SheetStation, ...] = ()
    if placement:
        runs = body.runs(placement.placed)
        groups = [tuple(section for s in run for section in s.sections) for run in runs]
        stations = tuple(
            SheetStation(number, run[0].at, run[-1].at if run[1:] else None, len(run[0].sections))
            for number, run in enumerate(runs, 1)
        )
    else:
        aft = evidence.aft_half or 0
        groups = with_lobes(body, aft, [(section,) for section in next(orders(body, aft))])
    lines = [
        (station.number, view.axis.drawn(x_m), view.view.ruler.y)
        for view in views
        if view
        for station in stations
        for x_m in (station.x_m, station.to_m)
        if x_m is not None
    ]
    return SheetReading(
        source=source,
        strokes=evidence.linework.strokes,
        marks=(*marks, *_section_marks(body, groups)),
        windows=tuple(view.window for view in body.views),
        hints=_hints(evidence, placement, stations, body.baseline.lift if lift is None else lift),
        stations=stations,
        station_lines=tuple(lines),
        scale=placement.scale.ratio if placement else None,
        lpp_m=placement.lpp_m if placement else None,
        beam_m=body.breadths[0] * placement.scale.metres if placement else None,
    )


def _section_marks(body: BodyPlan, groups: list[tuple[Section, ...]]) -> list[Marked]:
    numbers = {section: number for number, group in enumerate(groups, 1) for section in group}
    marks = []
    for section in body.sections:
        twins = (number for other, number in numbers.items() if body.alike(section, other))
        number = numbers.get(section) or next(twins, None)
        slight = section.spare or section.piece.top < _SLIGHT * body.deck
        role: Role = "section" if number else "ignored" if slight else "unplaced"
        marks += [Marked(role, piece.drawn, number) for piece in section.drawn]
    return marks


def _hints(
    evidence: Evidence, placement: Placement | None, stations: tuple[SheetStation, ...], lift: float
) -> SheetHints:
    """The hints that say what was found, with the aft view first."""
    body = evidence.body
    aft = placement.placed[0].sections[0].half if placement else evidence.aft_half or 0
    views = body.views[:: 1 - 2 * aft]
    digits = max(0, _DIGITS - int(np.floor(np.log10(body.half_breadth))))
    found = {
        "body_plan": [[round(value, digits - 2) for value in view.window] for view in views],
        "centreline": [round(view.centreline, digits + 1) for view in views],
        "baseline": [round(view.baseline - lift, digits + 1) for view in views],
    }
    if placement and (np.diff([station.at for station in placement.placed]) > _APART_M).all():
        found["stations_m"] = [
            [round(x_m, 4) for x_m in (station.x_m, station.to_m) if x_m is not None]
            for station in stations
        ]
    words = {"aft_body": ("left", "right")[aft]} if placement and len(views) == 1 else {}
    twin = {"twin_hulls": True} if body.twin_offset and placement else {}
    own = {"twin_hulls", "ignore", "take", "join", "body_plan_only", "bow"}
    own |= {"order", "stations_m"} if evidence.hints.order else set()
    kept = evidence.hints.model_dump(include=own, exclude_unset=True)
    return SheetHints.model_validate(found | words | twin | kept)
