"""Gives each section its x in metres: by the hints, a long view, the labels or the grid."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Evidence, Placement
from hullgeo.formats.sheet.lines.labels import Label
from hullgeo.formats.sheet.long_views.heights import voted_heights
from hullgeo.formats.sheet.long_views.matching import Match, best_match
from hullgeo.formats.sheet.long_views.views import OTHER_RATIOS, Kind, LongView, Ruler
from hullgeo.formats.sheet.polylines import distinct
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.formats.sheet.stations.bow import stern_likeness
from hullgeo.formats.sheet.stations.counting import Counting, Places, best_counting, side_datum
from hullgeo.formats.sheet.stations.given import by_hints
from hullgeo.formats.sheet.stations.labelled import Numbered, by_labels
from hullgeo.formats.sheet.stations.measures import STATION_COUNTS
from hullgeo.formats.sheet.stations.ordering import curve_count, in_order
from hullgeo.formats.sheet.stations.perpendiculars import (
    Numbering,
    numbering_of,
)
from hullgeo.formats.sheet.stations.ship_axis import bow_of, grid_of, on_grid
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.datums import Datum

# The cost under which a counting with a bare stem and a bare sternpost is believed.
_SURE_POSTS = 0.3
# Of Lpp: how far from its perpendicular an end station may stand.
_NEAR_PERPENDICULAR = 0.11
# Ranges: of a station grid's length over Lpp; of the labelled sections' span over that grid, and
# over the count of stations.
_SHORTEST_GRID = 0.85
_LONGEST_GRID = 1.3
_SHORTEST_SPAN = 0.75
_LONGEST_SPAN = 1.15
_FEWEST_SPANNED = 0.79
# Votes for numbers that count from the stern: custom, the aft body on the left, and the shape of
# the ends. A majority under the last is none.
_CUSTOM = 1.2
_BODY_SIDE = 0.8
_SHAPE = 3.5
_CLEAR_VOTE = 0.7
# Counts of curves and lines agree by chance below this many; and the stern likeness of a plain
# bow.
_FEWEST_COUNTED = 7
_PLAIN_BOW = 0.4
# In heights of its letters: how far beside, and how far from, its number AP or FP is written.
_IN_COLUMN = 2.5
_UNDER_NUMBER = 5
# At most this many views lend their grid, and this many rulers are tried.
_MAX_LENDERS = 6
_MAX_RULERS = 30
# Of the view's height: borrowed lines lie between the first two, and the third apart.
_LOWEST_LEVEL = 0.004
_HIGHEST_LEVEL = 0.999
_SAME_LEVEL = 1e-3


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


def unplaced(body: BodyPlan) -> Doubt:
    whole = ", each drawn on both sides" * body.is_separated
    return Doubt(
        f"the body plan has {curve_count(body)}{whole}, and neither labels, station grid nor "
        "half-breadth plan show their positions",
        GIVE_STATIONS,
    )


def _by_hints(evidence: Evidence, places: list[tuple[float, ...]]) -> Placement:
    """The plan, if there is one, tells the bow as it would without the hints."""
    plan, aft = None if evidence.hints.order else _match(evidence, "plan"), None
    if plan:
        with suppress(Doubt):
            bow = bow_of(evidence, grid_of(evidence, plan.view.ruler, plan.view), plan.placed)
            aft = plan.placed[0 if bow.value == "right" else -1].sections[0].half
    return by_hints(evidence, places, plan, aft)


def _match(evidence: Evidence, kind: Kind) -> Match | None:
    body = evidence.body
    for ratio in (1.0, *OTHER_RATIOS):
        levels = body.waterlines if kind == "plan" else body.buttocks
        views = evidence.views(kind, ratio)
        profiles = evidence.views("profile", ratio) if kind == "plan" else []
        if len(levels) >= 2:
            matches = [best_match(body, views, levels, profiles)]
        else:
            matches = [best_match(body, views, _borrowed_levels(evidence, kind, ratio), profiles)]
            matches.append(_by_voted_heights(body, views, profiles) if kind == "plan" else None)
        if any(matches):
            return min(filter(None, matches), key=lambda match: match.miss)
    return None


def _by_voted_heights(
    body: BodyPlan, plans: list[LongView], profiles: list[LongView]
) -> Match | None:
    """For a body plan with no grid: the waterlines at the heights where they fit the sections."""
    if not (body.nest(0) or body.nest(1)):
        return None
    plans = sorted(plans, key=lambda view: -len(view.strokes))[:_MAX_LENDERS]
    matches = (best_match(body, [plan], voted_heights(body, plan), profiles) for plan in plans)
    return next(filter(None, matches), None)


def _borrowed_levels(evidence: Evidence, kind: Kind, ratio: float) -> Floats:
    """For a body plan with no grid: the grid of the other long view."""
    body = evidence.body
    heights = np.array([ruler.y for ruler in evidence.rulers_at(ratio)])
    top = body.height if kind == "plan" else body.half_breadth
    others = evidence.views("profile" if kind == "plan" else "plan", ratio)
    found = [
        np.empty(0),
        *((heights - view.ruler.y) * view.sign / ratio for view in others[:_MAX_LENDERS]),
    ]
    levels = np.concatenate(found)
    return distinct(
        levels[(levels > _LOWEST_LEVEL * top) & (levels < _HIGHEST_LEVEL * top)], _SAME_LEVEL * top
    )


def _by_match(evidence: Evidence, kind: Kind) -> Placement | None:
    match = _match(evidence, kind)
    return _as_matched(evidence, match) if match else None


def _as_matched(evidence: Evidence, match: Match) -> Placement:
    name = "half-breadth plan" if match.view.kind == "plan" else "profile"
    how = f"Each section is placed where the {name} agrees with it."
    grid = grid_of(evidence, match.view.ruler, match.view)
    # A plan that placed the sections must also have the waterlines of the finished hull.
    laid = on_grid(evidence, grid, match.placed, how)
    return replace(laid, match=match, needs_proof=match.view.kind == "plan")


def _grids(evidence: Evidence) -> list[tuple[Ruler, Numbering]]:
    """The rulers that are about as long as the ship, those with most stations first."""
    length = evidence.drawn_lpp(1.0)
    rulers = [
        r
        for r in evidence.rulers
        if not length or _SHORTEST_GRID < np.ptp(r.stations) / length < _LONGEST_GRID
    ]
    rulers = sorted(rulers, key=lambda ruler: -len(ruler.stations))[:_MAX_RULERS]
    reach, uprights = evidence.body.half_breadth, evidence.linework.uprights
    return [(r, numbering_of(r, evidence.grid_labels, reach, uprights)) for r in rulers]


def _by_labels(evidence: Evidence) -> Placement | None:
    ruler, grid = next(((r, n) for r, n in _grids(evidence) if n.step), (None, None))
    ends = {}
    if grid and grid.step and grid.zero_x is not None:
        ends = {name: round((x - grid.zero_x) / grid.step, 3) for name, x in grid.ends.items()}
    numbered = by_labels(evidence.body, evidence.labels, ends)
    if numbered is None:
        return None
    how = "Each section is placed at the station of its label."
    placement = _on_numbered_grid(evidence, numbered, ruler, grid, how)
    placement = placement or _by_numbers_alone(evidence, numbered, how)
    return placement and replace(placement, needs_proof=not numbered.is_plain)


def _on_numbered_grid(
    evidence: Evidence, numbered: Numbered, ruler: Ruler | None, grid: Numbering | None, how: str
) -> Placement | None:
    if ruler and grid:
        placed = [replace(s, at=grid.x_of(s.at) or 0.0) for s in numbered.placed]
        placed.sort(key=lambda station: station.at)
        if _SHORTEST_SPAN < (placed[-1].at - placed[0].at) / np.ptp(ruler.stations) < _LONGEST_SPAN:
            return on_grid(evidence, grid_of(evidence, ruler), tuple(placed), how)
    return None


def _by_numbers_alone(evidence: Evidence, numbered: Numbered, how: str) -> Placement | None:
    """With no station grid, the labels are metres, or tenths or twentieths of Lpp."""
    given = evidence.given
    aft, fore = numbered.ends["aft"], numbered.ends["fore"]
    first, last = numbered.placed[0].at, numbered.placed[-1].at
    count = abs(fore - aft)
    if numbered.as_lengths and given.lpp_m and _spans(first, last, given.lpp_m):
        marks = _by_numbers("the zero of the labels", "the labels, which increase toward the bow")
        return Placement(numbered.placed, evidence.scale(None, False), given.lpp_m, (how,), **marks)
    if (
        numbered.frames
        or count not in STATION_COUNTS
        or not _FEWEST_SPANNED < (last - first) / count < _LONGEST_SPAN
    ):
        return None
    if not given.lpp_m:
        raise Doubt("station numbers cannot be used without the ship's length", "Give --lpp.")
    if _counts_from_bow(evidence, numbered.placed):
        aft, fore = max(aft, fore), min(aft, fore)
    placed = [
        replace(s, at=(s.at - aft) / (fore - aft) * given.lpp_m + 0.0) for s in numbered.placed
    ]
    placed.sort(key=lambda station: station.at)
    note = f"Station {aft:g} is the aft perpendicular and station {fore:g} the fore one."
    marks = _by_numbers(f"station {aft:g}", "the stations' numbers and the shape of the ends")
    return Placement(tuple(placed), evidence.scale(None, False), given.lpp_m, (how, note), **marks)


def _spans(first_m: float, last_m: float, lpp_m: float) -> bool:
    """True for stations from about the aft perpendicular to about the fore one."""
    return max(abs(first_m), abs(last_m - lpp_m)) < _NEAR_PERPENDICULAR * lpp_m


def _by_numbers(aft: str, bow: str) -> dict[str, Any]:
    """The datums of a body plan alone, which has no drawing x for them."""
    return {
        "aft_perpendicular": Datum(None, "read", aft, "[hull.sheet] stations_m"),
        "bow": Datum(None, "read", bow, "[hull.sheet] aft_body"),
    }


def _counts_from_bow(evidence: Evidence, placed: tuple[Placed, ...]) -> bool:
    low_half = placed[0].sections[0].half
    if evidence.aft_half is not None:
        return low_half != evidence.aft_half
    if any(label.end in ("aft", "fore") for label in evidence.labels):
        return _is_fore_number_lower(evidence.labels)
    vote = (
        _CUSTOM + _BODY_SIDE * (1 - 2 * low_half) + _SHAPE * stern_likeness(evidence.body, placed)
    )
    if evidence.body.is_double_ended(placed):
        return False
    if abs(vote) < _CLEAR_VOTE:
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
        places = _counted_lines(evidence, ruler)
        aft = evidence.aft_half or 0
        placed = in_order(body, aft, places) if len(places) >= _FEWEST_COUNTED else None
        if placed is None:
            continue
        if evidence.aft_half is None and stern_likeness(body, placed) < -_PLAIN_BOW:
            aft = 1
        leftward = _runs_leftward(evidence, numbering)
        placed = in_order(body, aft, places[::-1] if leftward else places)
        if placed:
            how = (
                "The curves were assigned in order to the lines of the station grid, one curve to "
                "each line."
            )
            laid = on_grid(
                evidence, grid_of(evidence, ruler), placed[:: -1 if leftward else 1], how
            )
            side = side_datum(evidence, placed, aft)
            return replace(laid, bow=side if side.doubt else laid.bow, needs_proof=True)
    return None


def _counted_lines(evidence: Evidence, ruler: Ruler) -> Places:
    """The lines that need a curve: all, all but a stem's and a sternpost's, or none if in doubt."""
    places: Places = [(x,) for x in ruler.stations.tolist()]
    if len(places) < _FEWEST_COUNTED or not (posts := _posts(evidence, ruler.stations)):
        return places
    # With one post the counts may agree by chance; two that close the hull cannot.
    return places[1:-1] if len(posts.posts_m) == 2 and posts.cost <= _SURE_POSTS else []


def _runs_leftward(evidence: Evidence, numbering: Numbering) -> bool:
    if len(numbering.ends) == 2:
        return numbering.ends["fore"] < numbering.ends["aft"]
    return evidence.hints.bow == "left" or (numbering.step or 0) < 0


def _is_fore_number_lower(labels: list[Label]) -> bool:
    """True where, anywhere on the sheet, FP is written beside a lower number than AP."""
    numbers = {}
    for end in (label for label in labels if label.end in ("aft", "fore")):
        apart = {
            label.numbers[0]: np.hypot(label.text.x - end.text.x, label.text.y - end.text.y)
            for label in labels
            if label.numbers and abs(label.text.x - end.text.x) < _IN_COLUMN * end.text.height
        }
        if apart and min(apart.values()) < _UNDER_NUMBER * end.text.height:
            numbers[end.end] = min(apart, key=apart.__getitem__)
    return numbers.get("fore") == 0 and numbers.get("aft") in STATION_COUNTS
