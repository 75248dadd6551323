"""Stem, stern and transom: what the long views add beyond the last sections."""

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan
from hullgeo.formats.sheet.evidence import Placement
from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.long_views.outline import end_contour, keel_points, waterline_ends
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Station

ENDS = {-1: "stern", 1: "stem"}
# Of the length: how far short of a post the stem may end, where the end's points start from
# midship, and how upright a transom is.
_SHORT_OF_POST = 0.01
_END_FROM = 0.25
_UPRIGHT = 0.003
# Of the half-breadth: a waterline that ends square, and a stern that is a transom.
_SQUARE_END = 0.1
_TRANSOM = 0.15
# Of the length: over a longer end, an unknown keel matters.
_LONG_END = 0.06
# Of the fullest section: twin hulls close beyond a section with less area under the cross-deck.
_CLOSING = 0.6
# Of the last section's breadth: what is left of it at such a stem.
_KNIFE = 0.01
_TUNNEL_ENDS = (
    "The sections show two hulls joined by a cross-deck. Their stems and sterns are taken as "
    "upright, and only their outer sides can be checked against the waterlines."
)
# Of the length: the stern's points that lie on a transom, and where its breadth is measured.
_ON_TRANSOM = 0.002
_INSIDE_STERN = 5e-4
# A transom is at most this many times as wide as the section before it.
_MAX_WIDENING = 1.5


def end_contours(
    profile: Located | None, body: BodyPlan, placement: Placement, ends: dict[int, Floats]
) -> tuple[dict[int, Floats], list[str], list[str]]:
    """The stern (-1) and stem (+1) as (x, z) from the keel up; then notes, and warnings."""
    if body.tunnel:
        return {}, [], [_TUNNEL_ENDS]
    contours, origins, warnings = {}, {}, []
    for way, name in ENDS.items():
        if profile and (drawn := _drawn(profile, body, placement, ends[way], way)) is not None:
            contours[way], origins[name] = drawn, "the profile"
        elif len(ends[way]) >= 2:
            contours[way] = _through_waterline_ends(body, placement, ends[way], way)
            origins[name] = "the ends of the waterlines"
            warnings += _unknown_keel(placement, ends[way], way)
    if len(origins) == 2 and origins["stem"] == origins["stern"]:
        origins = {"stem and the stern": origins["stem"]}
    return (
        contours,
        [f"The {name} came from {origin}." for name, origin in origins.items()],
        warnings,
    )


def _drawn(
    profile: Located, body: BodyPlan, placement: Placement, ends: Floats, way: int
) -> Floats | None:
    placed, post_m = placement.placed, placement.post_m(way)
    known = np.vstack([keel_points(placed, placement.scale.metres), ends[:, :2]])
    drawn = end_contour(profile, body, placed, known, way)
    if drawn is None or post_m is None:
        return drawn
    # An upright stem hides in the station line, and a buttock may be taken for it.
    short_m = -(way * (drawn[:, 0] - post_m)).max()
    return drawn if short_m < _SHORT_OF_POST * (placed[-1].at - placed[0].at) else None


def _through_waterline_ends(body: BodyPlan, placement: Placement, ends: Floats, way: int) -> Floats:
    placed, metres = placement.placed, placement.scale.metres
    middle, length_m = (placed[0].at + placed[-1].at) / 2, placed[-1].at - placed[0].at
    keel = keel_points(placed, metres)
    known = np.vstack([keel, ends[:, :2]])
    if ends[0, 2] > _SQUARE_END * body.half_breadth * metres:
        known = np.vstack([known, _transom_foot(keel[::-way][:2], ends[0])])
    known = known[way * (known[:, 0] - middle) > _END_FROM * length_m]
    known = known[np.lexsort([way * known[:, 0], known[:, 1].round(3)])]
    is_end = (known[:, None] == ends[:, :2]).all(axis=2).any(axis=1)
    return known[is_end | (way * (known[:, 0] - known[:1, 0]) >= 0)]


def _unknown_keel(placement: Placement, ends: Floats, way: int) -> list[str]:
    placed = placement.placed
    end_m, last_m = way * (way * ends[:, 0]).max(), placed[::-way][0].at
    is_long = way * (end_m - last_m) > _LONG_END * (placed[-1].at - placed[0].at)
    if not is_long or placement.post_m(way) is not None:
        return []
    return [
        f"Neither a section nor the profile shows the keel between x = {last_m:.2f} and "
        f"{end_m:.2f} m. It was estimated from the ends of the waterlines."
    ]


def _transom_foot(keels: Floats, lowest: Floats) -> tuple[float, float]:
    """Where the keel, carried straight on from the last sections, meets a square end."""
    (x0, z0), (x1, z1) = keels
    z_m = z0 + (z1 - z0) * (lowest[0] - x0) / ((x1 - x0) or np.inf)
    return float(lowest[0]), float(np.clip(z_m, min(z0, lowest[1]), lowest[1]))


def with_transom(stations: list[Station], ends: Floats, stern: Floats | None) -> list[Station]:
    """Adds an upright transom that only the long views show."""
    first, length_m = stations[0], stations[-1].x_m - stations[0].x_m
    edge = first.curves[0]
    square = ends[ends[:, 2] > _SQUARE_END * edge[:, 0].max()]
    if stern is None or not len(square) or np.ptp(square[:, 0]) > _UPRIGHT * length_m:
        return stations
    x_m = float(square[:, 0].mean())
    if x_m > first.x_m - _UPRIGHT * length_m:
        return stations
    foot_m = stern[np.abs(stern[:, 0] - x_m) < _ON_TRANSOM * length_m, 1].min(initial=square[0, 1])
    rise = np.maximum.accumulate(edge[:, 1])
    # The first section, lifted to the transom's foot and drawn in to its half-breadths.
    z = np.interp(edge[:, 1], [rise[0], rise[-1]], [foot_m, max(rise[-1], square[-1, 1])])
    shrink = square[:, 2] / np.maximum(
        np.interp(square[:, 1], np.maximum.accumulate(z), edge[:, 0]), 1e-6
    )
    curve = np.column_stack(
        [edge[:, 0] * np.interp(z, square[:, 1], np.minimum(shrink, _MAX_WIDENING)), z]
    )
    return [Station(x_m, [curve]), *stations]


def has_transom(plan: Located, body: BodyPlan) -> bool:
    """True where a curve of the plan is still wide at the aft end of the hull."""
    aft_m, fore_m = sorted(plan.axis.metres(np.array(plan.view.extent)))
    widths = plan.view.at(plan.axis.drawn(aft_m + _INSIDE_STERN * (fore_m - aft_m)))
    return bool(widths.max(initial=0) > _TRANSOM * body.half_breadth)


def with_pointed_ends(
    stations: list[Station], contours: dict[int, Floats], placement: Placement
) -> list[Station]:
    """At an upright stem or sternpost the section is the centreline itself, and is not drawn."""
    for way in ENDS:
        if way not in contours and (x_m := placement.post_m(way)) is not None:
            heights = np.vstack(stations[::-way][0].curves)[:, 1]
            post = np.array([[0.0, heights.min()], [0.0, heights.max()]])
            stations = [*stations[::way], Station(x_m, [post])][::way]
    return stations


def with_twin_ends(stations: list[Station], lines: PlanLines, lpp_m: float | None) -> list[Station]:
    """Closes twin hulls under a cross-deck, each on its own keel line, where the waterlines end."""
    areas = [_area_beside_tunnel(station.curves[0]) for station in stations]
    for way, area in zip(ENDS, (areas[0], areas[-1]), strict=True):
        last, tips = stations[::-way][0], waterline_ends(lines, way)
        x_m = float(tips[:, 0].mean()) if len(tips) else lpp_m and lpp_m * (way > 0)
        length_m = stations[-1].x_m - stations[0].x_m
        if x_m is None or way * (x_m - last.x_m) < _UPRIGHT * length_m:
            continue
        curve = last.curves[0].copy()
        if area < _CLOSING * max(areas):
            keel_m = curve[curve[:, 1].argmin(), 0]
            curve[1:, 0] = keel_m + _KNIFE * (curve[1:, 0] - keel_m)
        stations = [*stations[::way], Station(x_m, [curve])][::way]
    return stations


def _area_beside_tunnel(curve: Floats) -> float:
    """The area of one hull, up to the underside of the cross-deck."""
    return float(np.trapezoid(curve[:, 0], np.minimum(curve[:, 1], curve[0, 1])))
