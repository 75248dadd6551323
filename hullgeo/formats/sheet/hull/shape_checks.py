"""Holds the placed sections against what a hull can be."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.body_plan.pieces import Piece
from hullgeo.formats.sheet.body_plan.sections import Body
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Placement
from hullgeo.formats.sheet.long_views.outline import keel_points
from hullgeo.formats.sheet.polylines import crossings, segments_of
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.geometry.arrays import Floats

# A river barge is about 40 depths long; a profile's buttocks, taken for sections, give 100.
_LONGEST_DEPTHS = 60
# Of the depth.
_KEEL_MISS = 0.15


def check_shape(body: Body, placement: Placement) -> None:
    """Stops where the sections cannot be one whole hull."""
    placed, lpp_m = placement.placed, placement.lpp_m
    ends_m = [placed[0].at, placed[-1].at, placement.post_m(-1), placement.post_m(1)]
    span_m = float(np.ptp([x_m for x_m in ends_m if x_m is not None]))
    areas = [sum(body.areas[section] for section in station.sections) for station in placed]
    fullest = max(areas)
    if lpp_m and not 0.85 < span_m / lpp_m < 1.25:
        raise Doubt(
            f"the sections that were found span {span_m:.2f} m of Lpp = {lpp_m:g} m",
            GIVE_STATIONS,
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
    _check_whole(body, placement, areas)
    widest = min(0.18, 2.2 * np.quantile(np.diff([s.at for s in placed]), 0.75) / span_m)
    for (aft, before), (fore, after) in pairwise(zip(placed, areas, strict=True)):
        gap = (fore.at - aft.at) / span_m
        parallel = body.alike(aft.sections[0], fore.sections[0])
        change = gap * abs(after - before) / fullest
        if gap > widest and not parallel and (change > 0.015 or gap > 0.26):
            raise Doubt(
                f"no section was found between x = {aft.at:.2f} and {fore.at:.2f} m, where the "
                "hull changes much",
                GIVE_STATIONS,
                final=False,
            )
    rising = np.maximum.accumulate(areas)
    falling = np.maximum.accumulate(areas[::-1])[::-1]
    dip = (np.minimum(rising, falling) - areas) / fullest
    if dip.max() > 0.12:
        raise Doubt(
            f"the section at x = {placed[int(dip.argmax())].at:.2f} m is smaller than those on "
            "both sides of it",
            GIVE_STATIONS,
            final=False,
        )


def _check_whole(body: Body, placement: Placement, areas: list[float]) -> None:
    """Stops where a body, an end or the midship section has been missed."""
    placed, by_plan = placement.placed, placement.match and placement.match.view.kind == "plan"
    cause = None
    passed_over = [
        s for s in body.sections if not s.piece.boxy and s.piece.reach > 0.97 * body.half_breadth
    ]
    if not by_plan and not (body.nest(0) and body.nest(1)):
        cause = "the body plan that was found shows the aft body or the fore body only"
    elif any(body.areas[section] > 1.01 * max(areas) for section in passed_over):
        cause = "the body plan has a curve that is fuller than any that found a station"
    elif not placement.match and any(_is_wider_fragment(body, s.piece) for s in passed_over):
        cause = "the widest curve of the body plan does not reach the keel, and found no station"
    elif not placement.match:
        lpp_m = placement.lpp_m or placed[-1].at
        for way, word, end, x_m in ((-1, "aft", 0, 0.0), (1, "forward", -1, lpp_m)):
            is_short = way * (x_m - placed[end].at) > 0.01 * lpp_m
            if is_short and areas[end] > 0.4 * max(areas) and placement.post_m(way) is None:
                cause = (
                    f"no section was found {word} of x = {placed[end].at:.2f} m, where the hull "
                    "is still full"
                )
    if cause:
        raise Doubt(cause, GIVE_STATIONS, final=False)


def check_keel(body: Body, placement: Placement, contours: Iterable[Floats]) -> None:
    """Stops where a section reaches far below the stem or stern that the profile shows."""
    outline, metres = segments_of(list(contours)), placement.scale.metres
    for station in placement.placed:
        drawn = crossings(outline, station.at, 0)
        keel_m = keel_points((station,), metres)[:, 1].min()
        if len(drawn) and drawn.min() - keel_m > _KEEL_MISS * body.deck * metres:
            raise Doubt(
                f"the section at x = {station.at:.2f} m starts {drawn.min() - keel_m:.2f} m below "
                "the keel line of the profile",
                GIVE_STATIONS,
                final=False,
            )


def _is_wider_fragment(body: Body, piece: Piece) -> bool:
    """True for what may be the top of a broken midship section, whose breadth gives the scale."""
    is_tall = piece.top > 0.9 * body.deck and piece.low < 0.7 * body.deck
    return is_tall and piece.reach > 1.005 * body.half_breadth
