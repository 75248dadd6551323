"""Lofts the placed sections with the sheet's stem, stern and sheer, and checks the result."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.sheet.body_plan.sections import Body, Placed
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Evidence, Placement
from hullgeo.formats.sheet.hull.misfit import (
    WARNED_PERCENT,
    is_beyond_belief,
    misfit_percent,
    misfit_text,
    waterline_misfits,
)
from hullgeo.formats.sheet.hull.rakes import with_rakes
from hullgeo.formats.sheet.hull.shape_checks import check_keel, check_shape
from hullgeo.formats.sheet.long_views.locating import Located, located, waterlines_in
from hullgeo.formats.sheet.long_views.outline import (
    deck_heights,
    end_contour,
    keel_points,
    sheer_of,
    waterline_ends,
)
from hullgeo.formats.sheet.reading import Doubt, Marked, SheetReading
from hullgeo.formats.sheet.stations.scale import usual
from hullgeo.formats.sheet.understood import reading_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import Profile, Station, loft

_ENDS = {-1: "stern", 1: "stem"}


def hull_from(evidence: Evidence, placement: Placement, source: str) -> Hull:
    body, placed, metres = evidence.body, placement.placed, placement.scale.metres
    placement = _checked(evidence, placement, check_shape)
    plan, profile = (located(evidence, placement, kind) for kind in ("plan", "profile"))
    heights_m = waterlines_in(plan, body, placed) if plan else {}
    ends = {
        way: waterline_ends(plan, heights_m, way) if plan else np.empty((0, 3)) for way in _ENDS
    }
    contours, notes = _contours(profile, body, placement, ends)
    placement = _checked(evidence, placement, partial(check_keel, contours=contours.values()))
    decks_m = deck_heights(profile, body, placed, metres)
    stations = [_station(body, *pair, metres) for pair in zip(placed, decks_m, strict=True)]
    stations = _with_transom(stations, ends[-1], contours.get(-1))
    stations = _with_pointed_ends(stations, contours, placement)
    stations = with_rakes(stations, contours.values())
    side_view = Profile(
        tuple(contours.values()),
        sheer_of(profile, placed, decks_m),
        _has_transom(plan, body) if plan and heights_m else None,
    )
    try:
        hull = loft(stations, side_view)
    except InputError as error:
        raise Doubt(f"the sections cannot be lofted: {error.cause}", GIVE_STATIONS) from None

    marks = [Marked("outline", profile.drawn(points)) for points in contours.values() if profile]
    marks += [Marked("waterline", plan.drawn(plan.strokes[i])) for i in heights_m if plan]
    reading = reading_of(source, evidence, placement, marks, (plan, profile))
    if plan and heights_m:
        reading = replace(reading, misfits=waterline_misfits(hull, plan, heights_m))
    try:
        checked, warnings = _judged(evidence, placement, reading, profile is not None)
    except Doubt as doubt:
        doubt.reading = reading
        raise
    if len(contours) < 2:
        missing = " or ".join(name for way, name in _ENDS.items() if way not in contours)
        warnings.append(f"No {missing} was found in a profile, so overhangs there are left out.")
    record = Record(
        source=source,
        units=placement.scale.unit,
        repairs=(*_completed(body, placed, decks_m, metres), *hull.record.repairs),
        assumptions=(
            _found(body, reading),
            placement.scale.note,
            *placement.notes,
            *notes,
            *hull.record.assumptions,
            *checked,
        ),
        warnings=(*placement.scale.warnings, *placement.warnings, *warnings, *hull.record.warnings),
        reading=reading,
    )
    return replace(hull, record=record, stated_lpp_m=placement.lpp_m)


def _checked(
    evidence: Evidence, placement: Placement, check: Callable[[Body, Placement], None]
) -> Placement:
    """An odd shape stops the reading, but only warns where the user gave the stations."""
    try:
        check(evidence.body, placement)
    except Doubt as doubt:
        if not evidence.hints.stations_m:
            raise
        warning = f"Check stations_m against the picture that `inspect` draws: {doubt.cause}."
        return replace(placement, warnings=(*placement.warnings, warning))
    return placement


def _station(body: Body, station: Placed, deck_m: float, metres: float) -> Station:
    main, *others = (section.piece for section in station.sections)
    points = main.points * metres
    if body.on_side(main):
        below = points[: np.flatnonzero(points[:, 1] < deck_m - 1e-6)[-1] + 1]
        points = np.vstack([below, [points[-1, 0], deck_m]])
    return Station(station.at, [points, *(piece.points * metres for piece in others)])


def _contours(
    profile: Located | None, body: Body, placement: Placement, ends: dict[int, Floats]
) -> tuple[dict[int, Floats], list[str]]:
    placed = placement.placed
    keel = keel_points(placed, placement.scale.metres)
    middle, length_m = (placed[0].at + placed[-1].at) / 2, placed[-1].at - placed[0].at
    contours, origins = {}, {}
    for way, name in _ENDS.items():
        known = np.vstack([keel, ends[way][:, :2]])
        drawn = end_contour(profile, body, placed, known, way) if profile else None
        post_m = placement.post_m(way)
        if drawn is not None and post_m is not None:
            # An upright stem hides in the station line, and a buttock may be taken for it.
            drawn = drawn if (way * (drawn[:, 0] - post_m)).max() > -0.01 * length_m else None
        if drawn is not None:
            contours[way], origins[name] = drawn, "the profile"
        elif len(ends[way]) >= 2:
            known = known[way * (known[:, 0] - middle) > 0.25 * length_m]
            contours[way] = known[np.lexsort([way * known[:, 0], known[:, 1].round(3)])]
            origins[name] = "the ends of the waterlines"
    if len(origins) == 2 and origins["stem"] == origins["stern"]:
        origins = {"stem and the stern": origins["stem"]}
    return contours, [f"The {name} came from {origin}." for name, origin in origins.items()]


def _with_transom(stations: list[Station], ends: Floats, stern: Floats | None) -> list[Station]:
    """Adds an upright transom that only the long views show."""
    first, length_m = stations[0], stations[-1].x_m - stations[0].x_m
    edge = first.curves[0]
    square = ends[ends[:, 2] > 0.1 * edge[:, 0].max()]
    if stern is None or not len(square) or np.ptp(square[:, 0]) > 0.003 * length_m:
        return stations
    x_m = float(square[:, 0].mean())
    if x_m > first.x_m - 0.003 * length_m:
        return stations
    foot_m = stern[np.abs(stern[:, 0] - x_m) < 0.002 * length_m, 1].min(initial=square[0, 1])
    rise = np.maximum.accumulate(edge[:, 1])
    # The first section, lifted to the transom's foot and drawn in to its half-breadths.
    z = np.interp(edge[:, 1], [rise[0], rise[-1]], [foot_m, max(rise[-1], square[-1, 1])])
    shrink = square[:, 2] / np.maximum(
        np.interp(square[:, 1], np.maximum.accumulate(z), edge[:, 0]), 1e-6
    )
    curve = np.column_stack([edge[:, 0] * np.interp(z, square[:, 1], np.minimum(shrink, 1.5)), z])
    return [Station(x_m, [curve]), *stations]


def _has_transom(plan: Located, body: Body) -> bool:
    """True where a curve of the plan is still wide at the very stern."""
    aft_m, fore_m = sorted(plan.axis.metres(np.array(plan.view.extent)))
    widths = plan.view.at(plan.axis.drawn(aft_m + 5e-4 * (fore_m - aft_m)))
    return bool(widths.max(initial=0) > 0.15 * body.half_breadth)


def _with_pointed_ends(
    stations: list[Station], contours: dict[int, Floats], placement: Placement
) -> list[Station]:
    """At an upright stem or sternpost the section is the centreline itself, and is not drawn."""
    for way in _ENDS:
        if way not in contours and (x_m := placement.post_m(way)) is not None:
            heights = np.vstack(stations[::-way][0].curves)[:, 1]
            post = np.array([[0.0, heights.min()], [0.0, heights.max()]])
            stations = [*stations[::way], Station(x_m, [post])][::way]
    return stations


def _judged(
    evidence: Evidence, placement: Placement, reading: SheetReading, has_profile: bool
) -> tuple[list[str], list[str]]:
    """What the checks show, as notes and warnings. Stops where they leave a doubt."""
    told = evidence.hints.stations_m is not None
    unplaced = sum(mark.role == "unplaced" for mark in reading.marks)
    warnings = []
    if unplaced:
        warnings.append(
            f"Curves of the body plan that fit no station were left out ({unplaced}); `inspect` "
            "shows them in red."
        )
    if reading.misfits:
        text, percent = misfit_text(reading.misfits), abs(misfit_percent(reading.misfits))
        if is_beyond_belief(reading.misfits) and not told:
            raise Doubt(text, f"See which view is wrong. {GIVE_STATIONS}")
        sentence = f"{text[0].upper()}{text[1:]}."
        return ([], [*warnings, sentence]) if percent > WARNED_PERCENT else ([sentence], warnings)
    if not told and (
        (placement.needs_proof and not has_profile and _has_curves(evidence)) or unplaced > 1
    ):
        raise Doubt(
            "the sections that were found do not agree with the sheet's other curves",
            GIVE_STATIONS,
        )
    if not (has_profile or evidence.options.scale or usual(placement.scale.metres, None)):
        warnings.append(
            f"The beam alone gave the scale, and 1:{placement.scale.ratio:.4g} is an unusual one. "
            "Check --beam, and that the widest section was found."
        )
    if not evidence.hints.body_plan_only:
        warnings.append(
            "No half-breadth plan that agrees with the sections was found, so the hull is not "
            "checked against the sheet's waterlines."
        )
    return [], warnings


def _has_curves(evidence: Evidence) -> bool:
    views = (*evidence.views("plan", 1.0), *evidence.views("profile", 1.0))
    return any(len(view.strokes) > 3 for view in views)


def _found(body: Body, reading: SheetReading) -> str:
    places = " and ".join(f"({view.centreline:.8g}, {view.baseline:.8g})" for view in body.views)
    return (
        f"The body plan has {len(reading.stations)} sections, with centreline and baseline "
        f"meeting at {places}."
    )


def _completed(body: Body, placed: tuple[Placed, ...], decks_m: Floats, metres: float) -> list[str]:
    pieces = [station.piece for station in placed]
    reach = body.half_breadth
    counts = {
        "along the flat of bottom to the centreline": {
            p for p in pieces if p.points[0, 0] > 0.01 * reach
        },
        "up the flat of side to the deck": {
            piece
            for piece, deck_m in zip(pieces, decks_m, strict=True)
            if body.on_side(piece) and piece.top * metres < 0.97 * deck_m
        },
    }
    return [
        f"Carried {len(found)} section{'s' * (len(found) > 1)} {where}."
        for where, found in counts.items()
        if found
    ]
