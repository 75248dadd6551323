"""Holds the placed sections against what a hull can be."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.body_plan.pieces import Piece
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Placement
from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.polylines import crossings, runs, segments_of
from hullgeo.formats.sheet.reading import GIVE_BOTH_BODIES, Doubt
from hullgeo.geometry.arrays import Floats

# A river barge is about 40 depths long; a profile's buttocks, taken for sections, give 100.
_LONGEST_DEPTHS = 60
# Of the rectangle around it. A diamond fills half, and every deck fills more.
_FINEST_DECK = 0.45
# Shares of Lpp: the range of the hull's length, and how much of it must have sections.
_SHORTEST, _LONGEST = 0.85, 1.25
_DRAWN = 0.65
# With this many, the half-breadth plan can stand in for missing sections.
_FEWEST_WATERLINES = 3
# Of the depth.
_KEEL_MISS = 0.15
_AT_END = 0.01
# Of the depth: a keel is on a curve of the profile within the first, and over one beyond the
# second. One such keel may be a skeg's or a rudder's doing, but not this many.
_ON_CURVE = 0.03
_OVER_CURVE = 0.06
_HANGING_KEELS = 2
# Of the length: no skeg, rudder or dome lies further from an end.
_END_BODY = 0.3
# Of the depth: the profile dips this far below both sections of a bay only at an appendage.
_DOME_DIP = 0.03
_POINT_AT_CURVES = (
    "If that curve is a section, give a point on it in [hull.sheet] take; if not, in ignore."
)

# The longest bay, over the length and over the usual bay; one may be up to the third if its
# length times the change in area, both as shares, is under the last.
_LONG_BAY = 0.18
_USUAL_BAYS = 2.2
_LONGEST_BAY = 0.26
_SMALL_CHANGE = 0.015
# Of the fullest area: the deepest dip in the curve of areas, a curve that is fuller, and an end
# that is still full.
_DIP = 0.12
_FULLER = 1.01
_STILL_FULL = 0.4
# Of the half-breadth: a curve that may be the midship section, and one that is wider.
_WIDE = 0.97
_WIDER = 1.005
# The quantile of the bays' lengths that passes over the half stations.
_USUAL_BAY = 0.75
# Of Lpp: an end section this far inside its perpendicular leaves something out.
_SHORT_OF_END = 0.01
# Of the depth: the top of a broken midship section reaches the first from under the second.
_FRAGMENT_TOP = 0.9
_FRAGMENT_FOOT = 0.7


def check_shape(body: BodyPlan, placement: Placement, lines: PlanLines) -> None:
    """Stops where the sections cannot be one whole hull."""
    placed, lpp_m = placement.placed, placement.lpp_m
    ends_m = [placed[0].at, placed[-1].at, placement.post_m(-1), placement.post_m(1)]
    span_m = float(np.ptp([x_m for x_m in ends_m if x_m is not None]))
    areas = [sum(body.areas[section] for section in station.sections) for station in placed]
    is_faired = len(lines.levels_m) >= _FEWEST_WATERLINES
    shown_m = np.ptp([*(lines.extent_m or ()), placed[0].at, placed[-1].at]) * is_faired
    is_short = lpp_m and (max(span_m, shown_m) < _SHORTEST * lpp_m or span_m < _DRAWN * lpp_m)
    if lpp_m and (is_short or span_m > _LONGEST * lpp_m):
        if is_faired and shown_m > _SHORTEST * lpp_m > span_m:
            name = "aft" if placed[0].at > lpp_m - placed[-1].at else "fore"
            raise Doubt(
                f"the {name} body was not found in the body plan", GIVE_BOTH_BODIES, final=False
            )
        raise Doubt(
            f"the sections that were found span {span_m:.2f} m of Lpp = {lpp_m:g} m",
            "Check --lpp. If a part of the body plan was missed, give its window, or both, as "
            "[hull.sheet] body_plan.",
            final=False,
        )
    depth_m = body.deck * placement.scale.metres
    if span_m > _LONGEST_DEPTHS * depth_m:
        raise Doubt(
            f"the curves that were taken for sections make a hull {span_m:.1f} m long and only "
            f"{depth_m:.2f} m deep",
            "Check --lpp and --beam, or give the body plan's window as [hull.sheet] body_plan.",
            final=False,
        )
    if not is_faired:
        _check_fullness(placed)
    _check_whole(body, placement, areas)
    _check_bays(body, placed, areas, span_m, is_faired)
    _check_dips(placed, areas)


def _check_fullness(placed: tuple[Placed, ...]) -> None:
    """Stops where a few curves are far wider than the rest, as buttocks around a body plan are."""
    reach = [max(section.piece.reach for section in station.sections) for station in placed]
    x_m = [station.at for station in placed]
    if np.trapezoid(reach, x_m) < _FINEST_DECK * max(reach) * np.ptp(x_m):
        raise Doubt(
            "a few of the curves that were taken for sections are far wider than all the others, "
            "so they seem to belong to another view",
            "Give the body plan's window as [hull.sheet] body_plan, or a point on each such curve "
            "in [hull.sheet] ignore.",
            final=False,
        )


def _check_bays(
    body: BodyPlan, placed: tuple[Placed, ...], areas: list[float], span_m: float, is_faired: bool
) -> None:
    """Stops at a long bay in which the hull changes, unless the waterlines can bridge it."""
    widest = min(
        _LONG_BAY, _USUAL_BAYS * np.quantile(np.diff([s.at for s in placed]), _USUAL_BAY) / span_m
    )
    for (aft, before), (fore, after) in pairwise(zip(placed, areas, strict=True)):
        gap = (fore.at - aft.at) / span_m
        parallel = body.alike(aft.sections[0], fore.sections[0])
        change = gap * abs(after - before) / max(areas)
        is_bridged = is_faired and gap < 1 - _DRAWN
        if (
            gap > widest
            and not (parallel or is_bridged)
            and (change > _SMALL_CHANGE or gap > _LONGEST_BAY)
        ):
            raise Doubt(
                f"no section was found between x = {aft.at:.2f} and {fore.at:.2f} m, where the "
                "hull changes much",
                GIVE_STATIONS,
                final=False,
                is_fault=False,
            )


def _check_dips(placed: tuple[Placed, ...], areas: list[float]) -> None:
    rising = np.maximum.accumulate(areas)
    falling = np.maximum.accumulate(areas[::-1])[::-1]
    dip = (np.minimum(rising, falling) - areas) / max(areas)
    if dip.max() > _DIP:
        raise Doubt(
            f"the section at x = {placed[int(dip.argmax())].at:.2f} m is smaller than those on "
            "both sides of it",
            GIVE_STATIONS,
            final=False,
        )


def _check_whole(body: BodyPlan, placement: Placement, areas: list[float]) -> None:
    """Stops where a body, an end or the midship section has been missed."""
    by_plan = placement.match and placement.match.view.kind == "plan"
    cause, remedy = None, _POINT_AT_CURVES
    passed_over = [
        s for s in body.sections if not s.piece.boxy and s.piece.reach > _WIDE * body.half_breadth
    ]
    if placement.is_pointed:
        return
    if not by_plan and not (body.nest(0) and body.nest(1)):
        cause = "the body plan that was found shows the aft body or the fore body only"
        remedy = GIVE_BOTH_BODIES
    elif any(
        body.areas[section] > _FULLER * max(areas)
        for section in passed_over
        if not (by_plan and section.spare)
    ):
        cause = "the body plan has a curve that is fuller than all the curves that have a station"
    elif _has_frame_for_section(body, placement.placed, passed_over):
        cause = "the frame of the body plan fits a station, but the full sections are not square"
    elif not placement.match and any(_is_wider_fragment(body, s.piece) for s in passed_over):
        cause = "the widest curve of the body plan does not reach the keel, and has no station"
    if cause:
        raise Doubt(cause, remedy, final=False)
    if not placement.match:
        _check_ends(placement, areas)


def _has_frame_for_section(body: BodyPlan, placed: tuple[Placed, ...], wide: list[Section]) -> bool:
    """Amidships the waterlines above the bilge fit the grid's frame as well as the true section."""
    taken = [section for station in placed for section in station.sections]
    frames = [section for section in taken if section.spare and section.piece.boxy]
    left = [s for s in wide if not (s.spare or any(body.alike(s, other) for other in taken))]
    # A bilge that is rounded at the full breadth and depth is not square at another station.
    rivals = (*left, *body.rounded_bilges)
    return any(not body.alike(frame, section) for frame in frames for section in rivals)


def _check_ends(placement: Placement, areas: list[float]) -> None:
    """Stops where the sections end short of a perpendicular while the hull is still full."""
    placed = placement.placed
    lpp_m = placement.lpp_m or placed[-1].at
    for way, word, end, x_m in ((1, "forward", -1, lpp_m), (-1, "aft", 0, 0.0)):
        is_short = way * (x_m - placed[end].at) > _SHORT_OF_END * lpp_m
        if is_short and areas[end] > _STILL_FULL * max(areas) and placement.post_m(way) is None:
            raise Doubt(
                f"no section was found {word} of x = {placed[end].at:.2f} m, where the hull is "
                "still full",
                GIVE_STATIONS,
                final=False,
                is_fault=False,
            )


def check_keel(body: BodyPlan, placement: Placement, contours: Iterable[Floats]) -> None:
    """Stops where a section reaches far below the stem or stern that the profile shows."""
    outline, metres = segments_of(list(contours)), placement.scale.metres
    for station in placement.placed:
        # An end station may lie a hair outside the keel line's last point.
        drawn = crossings(outline, station.at, 0, _AT_END * body.deck * metres)
        # The outline may pass over a boss or the heel of a skeg, so the main curve is judged.
        keel_m = station.piece.points[0, 1] * metres
        if len(drawn) and drawn.min() - keel_m > _KEEL_MISS * body.deck * metres:
            raise Doubt(
                f"the section at x = {station.at:.2f} m starts {drawn.min() - keel_m:.2f} m below "
                "the keel line of the profile",
                GIVE_STATIONS,
                final=False,
            )


def check_hanging_keels(
    body: BodyPlan, placement: Placement, profile: Located, *, has_waterlines: bool
) -> None:
    """Stops where sections hang above the profile's underside, as misplaced ones do.

    Waterlines confirm the ends. Amidships they hardly tell one section from the next.
    """
    first, last = placement.placed[0].at, placement.placed[-1].at
    at_ends: list[float] = []
    amidships: list[float] = []
    for station in placement.placed:
        keel = min(section.piece.low for section in station.sections)
        under = (keel - profile.view.at(profile.axis.drawn(station.at))) / body.deck
        if not len(under) or np.abs(under).min() <= _ON_CURVE:
            continue
        if min(station.at - first, last - station.at) > _END_BODY * (last - first):
            amidships += [station.at] * bool(under.max() > _ON_CURVE)
        elif under.max() > _OVER_CURVE and not has_waterlines:
            at_ends.append(station.at)
    # Where all of them hang, the profile shows a bar keel that the sections leave out.
    is_odd = 0 < len(amidships) <= _HANGING_KEELS
    if is_odd or (len(at_ends + amidships) >= _HANGING_KEELS and not has_waterlines):
        hanging = [f"{x_m:.2f}" for x_m in sorted(at_ends + amidships)]
        raise Doubt(
            f"the sections at x = {', '.join(hanging)} m start above the keel line of the "
            "profile, so they seem to be at wrong stations",
            GIVE_STATIONS,
            final=False,
        )


def uncut_domes(body: BodyPlan, placement: Placement, contours: Iterable[Floats]) -> list[str]:
    """A warning for each stretch on which the profile hangs below the sections."""
    points, metres = np.vstack([np.empty((0, 2)), *contours]), placement.scale.metres
    placed = placement.placed
    midship = placed[len(placed) // 2]
    stern = replace(placed[0], at=points[:, 0].min(initial=placed[0].at))
    stem = replace(placed[-1], at=points[:, 0].max(initial=placed[-1].at))
    stations, dips = (stern, *placed, stem), []
    for aft, fore in pairwise(stations):
        keel_m = metres * min(s.piece.low for p in (aft, fore, midship) for s in p.sections)
        between = points[(points[:, 0] > aft.at) & (points[:, 0] < fore.at), 1]
        dips.append(keel_m - between.min(initial=keel_m))
    return [
        f"Between x = {stations[run][0].at:.2f} and {stations[run][-1].at:.2f} m the profile hangs "
        f"{max(dips[run.start : run.stop - 1]):.2f} m below the sections, as at a dome or a skeg. "
        "No section shows its full breadth, so the volume may be too small, most at a light "
        "draught. Draw a section there."
        for run in runs(np.array(dips) > _DOME_DIP * body.deck * metres)
    ]


def _is_wider_fragment(body: BodyPlan, piece: Piece) -> bool:
    """True for what may be the top of a broken midship section, whose breadth gives the scale."""
    is_tall = piece.top > _FRAGMENT_TOP * body.deck and piece.low < _FRAGMENT_FOOT * body.deck
    return is_tall and piece.reach > _WIDER * body.half_breadth
