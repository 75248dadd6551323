"""Gives each section its x in metres: by the hints, a long view, the labels or the grid."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from hullgeo.formats.inputs import Given
from hullgeo.formats.sheet.body_plan.sections import Body, Placed
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Axis, Evidence, Placement
from hullgeo.formats.sheet.long_views.matching import Match, best_match
from hullgeo.formats.sheet.long_views.views import OTHER_RATIOS, Kind, Ruler
from hullgeo.formats.sheet.pointed import with_perpendiculars
from hullgeo.formats.sheet.polylines import distinct
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.formats.sheet.stations.counting import Counting, Places, best_counting, side_warnings
from hullgeo.formats.sheet.stations.given import by_hints
from hullgeo.formats.sheet.stations.labelled import by_labels, curve_count, in_order
from hullgeo.formats.sheet.stations.perpendiculars import (
    Numbering,
    bow_direction,
    numbering_of,
    perpendiculars,
    stern_likeness,
)
from hullgeo.formats.sheet.stations.scale import stated_scale, usual
from hullgeo.geometry.arrays import Floats

_SURE_POSTS = 0.3


def ways_to_place(evidence: Evidence) -> Iterator[Callable[[], Placement | None]]:
    """The ways to place the sections, surest first. Each gives None where it does not apply."""
    if evidence.hints.stations_m:
        places = list(evidence.hints.stations_m)
        yield lambda: _by_hints(evidence, places)
        return
    yield lambda: _by_match(evidence, "plan")
    yield lambda: _by_labels(evidence)
    yield lambda: _by_match(evidence, "profile")
    yield lambda: _by_count(evidence)


def unplaced(body: Body) -> Doubt:
    return Doubt(
        f"the body plan has {curve_count(body)}, and neither labels, station grid nor "
        "half-breadth plan tell where they stand",
        GIVE_STATIONS,
    )


def _by_hints(evidence: Evidence, places: list[tuple[float, ...]]) -> Placement:
    """The plan, if there is one, tells the bow as it would without the hints."""
    plan, aft = None if evidence.hints.order else _match(evidence, "plan"), None
    if plan:
        reach = evidence.body.half_breadth * plan.view.ratio
        with suppress(Doubt):
            way, _ = _bow(
                evidence, plan.placed, numbering_of(plan.view.ruler, evidence.labels, reach)
            )
            aft = plan.placed[::way][0].sections[0].half
    return by_hints(evidence, places, plan, aft)


def _match(evidence: Evidence, kind: Kind) -> Match | None:
    body = evidence.body
    for ratio in (1.0, *OTHER_RATIOS):
        levels = body.waterlines if kind == "plan" else body.buttocks
        if len(levels) < 2:
            levels = _borrowed_levels(evidence, kind, ratio)
        profiles = evidence.views("profile", ratio) if kind == "plan" else []
        if match := best_match(body, evidence.views(kind, ratio), levels, profiles):
            return match
    return None


def _borrowed_levels(evidence: Evidence, kind: Kind, ratio: float) -> Floats:
    """For a body plan with no grid: the grid of the other long view."""
    body = evidence.body
    heights = np.array([ruler.y for ruler in evidence.rulers_at(ratio)])
    top = body.height if kind == "plan" else body.half_breadth
    others = evidence.views("profile" if kind == "plan" else "plan", ratio)
    found = [np.empty(0), *((heights - view.ruler.y) * view.sign / ratio for view in others[:6])]
    levels = np.concatenate(found)
    return distinct(levels[(levels > 0.004 * top) & (levels < 0.999 * top)], 1e-3 * top)


def _by_match(evidence: Evidence, kind: Kind) -> Placement | None:
    if (match := _match(evidence, kind)) is None:
        return None
    name = "half-breadth plan" if match.view.kind == "plan" else "profile"
    how = f"Each section stands where the {name} agrees with it."
    return replace(
        _on_ruler(evidence, match.view.ruler, match.view.ratio, match.placed, how), match=match
    )


def _on_ruler(
    evidence: Evidence, ruler: Ruler, ratio: float, placed: tuple[Placed, ...], how: str
) -> Placement:
    """Sections at their drawing x, turned into metres from the aft perpendicular."""
    given, options = evidence.given, evidence.options
    numbering = numbering_of(ruler, evidence.labels, evidence.body.half_breadth * ratio)
    numbering = with_perpendiculars(numbering, evidence)
    way, why = _bow(evidence, placed, numbering)
    ends = perpendiculars(ruler.stations, placed, numbering, evidence.drawn_lpp(ratio))
    length = (ends.right - ends.left) / ratio if ends else None
    scale = evidence.scale(length, bool(ends and ends.marked))
    span_m = (placed[-1].at - placed[0].at) / ratio * scale.metres
    if ends and given.lpp_m and not ends.marked:
        ends = ends if abs((length or 0) * scale.metres / given.lpp_m - 1) < 0.03 else None
    warnings: tuple[str, ...] = ()
    if options.aft_perpendicular is not None:
        origin = options.aft_perpendicular
    elif ends:
        origin = ends.left if way > 0 else ends.right
    else:
        origin = _unmarked_origin(placed, numbering, way)
    if ends is None and not stated_scale(options, given, evidence.header_units):
        _check_length(given, span_m, usual(scale.metres, options.units) is not None)
    if options.aft_perpendicular is None and not (ends and ends.sure):
        warnings = (
            f"The sheet does not mark the aft perpendicular: it was taken at drawing x = "
            f"{origin:.8g}. [hull] aft_perpendicular moves it.",
        )
    if way < 0 and why.startswith("by the shape"):
        warnings += (
            "By the shape of her ends the bow is drawn to the left. If it is not, give "
            '[hull.sheet] bow = "right".',
        )
    axis = Axis(origin, way * scale.metres / ratio)
    stations = [
        replace(s, at=round((s.at - origin) * axis.per_unit, 6) + 0.0) for s in placed[::way]
    ]
    note = (
        f"The bow is to the {'right' if way > 0 else 'left'} ({why}), and the aft perpendicular "
        f"at drawing x = {origin:.8g}."
    )
    lpp_m = given.lpp_m or (length * scale.metres if ends and length else None)
    return Placement(tuple(stations), scale, lpp_m, (how, note), warnings, axis=axis)


def _bow(evidence: Evidence, placed: tuple[Placed, ...], numbering: Numbering) -> tuple[int, str]:
    forward = evidence.options.forward
    if evidence.hints.bow or forward in ("+x", "-x"):
        right = evidence.hints.bow == "right" if evidence.hints.bow else forward == "+x"
        return (1 if right else -1), "as given"
    return bow_direction(evidence.body, placed, numbering, evidence.aft_half)


def _unmarked_origin(placed: tuple[Placed, ...], numbering: Numbering, way: int) -> float:
    """Station 0 or the drawing's own zero, if near the stern; else the aftmost station."""
    stern, span = placed[::way][0].at, placed[-1].at - placed[0].at
    near = (numbering.ends.get("aft"), numbering.zero_x, 0.0)
    return next((x for x in near if x is not None and abs(x - stern) < 0.1 * span), stern)


def _check_length(given: Given, span_m: float, usual_scale: bool) -> None:
    """With no perpendiculars to measure, the sections must at least span about Lpp."""
    if given.lpp_m and not (usual_scale and 0.85 < span_m / given.lpp_m < 1.2):
        raise Doubt(
            f"no two stations lie Lpp = {given.lpp_m:g} m apart: at the scale that the beam "
            f"gives, the sections span {span_m:.2f} m",
            "Check --lpp and --beam. If they are right, give the drawing's --units and --scale.",
        )


def _grids(evidence: Evidence) -> list[tuple[Ruler, Numbering]]:
    """The rulers that are about as long as the ship, those with most stations first."""
    length = evidence.drawn_lpp(1.0)
    rulers = [r for r in evidence.rulers if not length or 0.85 < np.ptp(r.stations) / length < 1.3]
    rulers = sorted(rulers, key=lambda ruler: -len(ruler.stations))[:30]
    return [(r, numbering_of(r, evidence.labels, evidence.body.half_breadth)) for r in rulers]


def _by_labels(evidence: Evidence) -> Placement | None:
    body, given = evidence.body, evidence.given
    ruler, grid = next(((r, n) for r, n in _grids(evidence) if n.step), (None, None))
    ends = {}
    if grid and grid.step and grid.zero_x is not None:
        ends = {name: round((x - grid.zero_x) / grid.step, 3) for name, x in grid.ends.items()}
    numbered = by_labels(body, evidence.labels, ends)
    if numbered is None:
        return None
    how = "Each section stands at the station that its label names."
    if ruler and grid:
        placed = [replace(s, at=grid.x_of(s.at) or 0.0) for s in numbered.placed]
        placed.sort(key=lambda station: station.at)
        if 0.75 < (placed[-1].at - placed[0].at) / np.ptp(ruler.stations) < 1.15:
            return _on_ruler(evidence, ruler, 1.0, tuple(placed), how)
    aft, fore = numbered.ends["aft"], numbered.ends["fore"]
    first, last = numbered.placed[0].at, numbered.placed[-1].at
    count = abs(fore - aft)
    if numbered.frames or count not in (10, 20) or not 0.79 < (last - first) / count < 1.15:
        return None
    if not given.lpp_m:
        raise Doubt("station numbers mean nothing without the ship's length", "Give --lpp.")
    if _counts_from_bow(evidence, numbered.placed):
        aft, fore = max(aft, fore), min(aft, fore)
    placed = [
        replace(s, at=(s.at - aft) / (fore - aft) * given.lpp_m + 0.0) for s in numbered.placed
    ]
    placed.sort(key=lambda station: station.at)
    note = f"Station {aft:g} is the aft perpendicular and station {fore:g} the fore one."
    return Placement(tuple(placed), evidence.scale(None, False), given.lpp_m, (how, note))


def _counts_from_bow(evidence: Evidence, placed: tuple[Placed, ...]) -> bool:
    low_half = placed[0].sections[0].half
    if evidence.aft_half is not None:
        return low_half != evidence.aft_half
    if any(label.end in ("aft", "fore") for label in evidence.labels):
        return False
    vote = 1.2 + (0.8 - 1.6 * low_half) + 3.5 * stern_likeness(evidence.body, placed)
    if evidence.body.is_double_ended(placed):
        return False
    if abs(vote) < 0.7:
        raise Doubt(
            "it is not clear whether the stations are numbered from the stern or the bow",
            'Give [hull.sheet] aft_body = "left" or "right".',
        )
    return vote < 0


def _posts(evidence: Evidence, grid: Floats) -> Counting | None:
    """The counting of the curves to this grid, if it leaves an end station bare."""
    x_m = (grid - grid[0]) / np.ptp(grid) * (evidence.given.lpp_m or 1.0)
    counting, _ = best_counting(evidence, [(at,) for at in x_m.tolist()], evidence.aft_half)
    return counting if counting and counting.posts_m else None


def _by_count(evidence: Evidence) -> Placement | None:
    """One curve for each line of the station grid, where the two counts are the same."""
    body = evidence.body
    for ruler, numbering in _grids(evidence):
        places: Places = [(x,) for x in ruler.stations.tolist()]
        if len(places) >= 7 and (posts := _posts(evidence, ruler.stations)):
            # With one post the counts may agree by chance; two that close the hull cannot.
            if len(posts.posts_m) < 2 or posts.cost > _SURE_POSTS:
                continue
            places = places[1:-1]
        aft = evidence.aft_half or 0
        placed = in_order(body, aft, places) if len(places) >= 7 else None
        if placed is None:
            continue
        if evidence.aft_half is None and stern_likeness(body, placed) < -0.4:
            aft = 1
        leftward = evidence.hints.bow == "left" or (numbering.step or 0) < 0
        if len(numbering.ends) == 2:
            leftward = numbering.ends["fore"] < numbering.ends["aft"]
        placed = in_order(body, aft, places[::-1] if leftward else places)
        if placed:
            how = "The curves were dealt in order to the lines of the station grid, one each."
            laid = _on_ruler(evidence, ruler, 1.0, placed[:: -1 if leftward else 1], how)
            side = side_warnings(evidence, placed, aft) if evidence.aft_half is None else ()
            return replace(laid, warnings=(*laid.warnings, *side), needs_proof=True)
    return None
