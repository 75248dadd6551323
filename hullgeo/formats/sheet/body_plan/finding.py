"""Finds the body plan: the likeliest view, or pair of views, among the nests of a sheet."""

import numpy as np

from hullgeo.formats.reuse import reused
from hullgeo.formats.sheet.body_plan.nests import RULED, centrelines, nests_of, rooted_on, view_of
from hullgeo.formats.sheet.body_plan.pieces import Piece, rising_parts
from hullgeo.formats.sheet.body_plan.view import BodyView, distinct_count, shaped_or_all
from hullgeo.formats.sheet.inputs import SheetHints, Window
from hullgeo.formats.sheet.lines.linework import Linework

# Limits on the search, which a sheet full of hatching would exhaust.
_MOST_CENTRELINES = 600
_MOST_NESTS = 40
# A nest inside a view, with less than this share of its curves, is a part of that view.
_PART_OF_VIEW = 0.3
_PLAIN_LIKENESS = 7
# How many body plans are tried, and the share of the half-breadth by which two may overlap.
_MOST_PLANS = 4
_OVERLAP = 0.2
# The aft and the fore body of one ship agree this well in breadth, and in height.
_MATE_BREADTH = 0.88
_MATE_HEIGHT = 0.6
# Neither body has less than this share of the other's curves.
_MATE_CURVES = 0.2
# In tolerances of the sheet: the error of a typed centreline.
_TYPED = 100
# Of the half-breadth: the range of a skeg's half-thickness.
_THINNEST_SKEG = 0.002
_THICKEST_SKEG = 0.1


def body_plans(linework: Linework, hints: SheetHints) -> list[tuple[BodyView, ...]]:
    """What could be the body plan, likeliest first: one view, or two with the left one first.

    Two views that the hints name keep the hints' order.
    """
    count = max(len(hint or ()) for hint in (hints.body_plan, hints.centreline))
    if count == 2:
        first, second = (_views(linework, hints, index) for index in (0, 1))
        second = [view for view in second if first and not _overlap(view, first[0])]
        return [(first[0], second[0])] if second else []
    views = _views(linework, hints, 0)
    plans: list[tuple[BodyView, ...]] = []
    while views and len(plans) < _MOST_PLANS:
        view = views[0]
        views = [other for other in views if not _overlap(view, other)]
        mate = next((other for other in views if _are_mates(view, other)), None)
        if mate is None:
            plans.append((view,))
        else:
            views = [other for other in views if not _overlap(mate, other)]
            plans.append(tuple(sorted((view, mate), key=lambda each: each.window[0])))
    return sorted(plans, key=likeness, reverse=True)


def likeness(views: tuple[BodyView, ...]) -> float:
    return sum(view.likeness for view in views)


def _overlap(one: BodyView, other: BodyView) -> bool:
    a, b = one.window, other.window
    width = min(a[2], b[2]) - max(a[0], b[0])
    return width > _OVERLAP * one.half_breadth and a[1] < b[3] and b[1] < a[3]


def _are_mates(one: BodyView, other: BodyView) -> bool:
    """True for the aft body and the fore body of one ship."""
    return (
        _MATE_BREADTH < one.half_breadth / other.half_breadth < 1 / _MATE_BREADTH
        and _MATE_HEIGHT < one.height / other.height < 1 / _MATE_HEIGHT
        and min(one.distinct_curves, other.distinct_curves) > 1
        and other.distinct_curves > _MATE_CURVES * one.distinct_curves
        # Straight lines beside a body of curves are what is left of a fan of waterlines.
        and (one.is_mostly_straight or not other.is_mostly_straight)
        and one.mirrored
        and other.mirrored
    )


def _views(linework: Linework, hints: SheetHints, index: int) -> list[BodyView]:
    window = hints.body_plan[index % len(hints.body_plan)] if hints.body_plan else None
    places = centrelines(linework)
    if hints.centreline:
        places = np.array([_snapped(hints.centreline[index % len(hints.centreline)], linework)])
    elif window:
        places = places[(places >= window[0]) & (places <= window[2])]
    nests = reused(
        ("nests", linework, places.tobytes(), window),
        lambda: [
            (distinct_count(nest), len(nest), centreline, nest)
            for centreline in places[:_MOST_CENTRELINES]
            for nest in nests_of(rooted_on(linework, centreline, window))
        ],
    )
    views: list[BodyView] = []
    fewest = 0.0
    for count, _, centreline, nest in sorted(nests, key=lambda row: (-row[0], -row[1]))[
        :_MOST_NESTS
    ]:
        if count < fewest or any(_is_part_of(view, centreline, nest) for view in views):
            continue
        if view := view_of(linework, centreline, nest, window, hints):
            view = view if hints.centreline else _recentred(view, linework, window, hints)
            views.append(view)
            # A view with both bodies needs no mate, and a far smaller nest is no rival.
            if not view.mirrored and view.likeness > _PLAIN_LIKENESS:
                fewest = max(fewest, _PART_OF_VIEW * min(count, view.likeness))
    return sorted(views, key=lambda view: -view.likeness)


def _recentred(
    view: BodyView, linework: Linework, window: Window | None, hints: SheetHints
) -> BodyView:
    """Sections that start on a skeg's sides are found on one side of it, beside the centreline."""
    x = np.concatenate([piece.drawn[:, 0] for piece in shaped_or_all(view.pieces)])
    middle, slack = float(x.min() + x.max()) / 2, 2 * linework.tolerance
    x, foot, head = linework.uprights.T
    off = np.abs(x - view.centreline) / view.half_breadth
    is_beside = (off > _THINNEST_SKEG) & (off < _THICKEST_SKEG)
    is_middle = (np.abs(x - middle) <= slack) & (not view.mirrored)
    span = np.minimum(head - view.baseline, view.height) - np.maximum(foot - view.baseline, 0)
    is_ruled = (span > RULED * view.height) & (not view.is_ruled)
    lines = np.flatnonzero(is_beside & (is_middle | is_ruled))
    if not len(lines):
        return view
    at, strokes = float(x[lines[0]]), sorted({p.stroke for p in view.pieces if not p.boxy})
    nest = [p for i in strokes for p in rising_parts(linework.strokes[i], i, at, slack)]
    centred = view_of(linework, at, nest, window, hints) if nest else None
    return centred if centred and (centred.mirrored or is_ruled[lines[0]]) else view


def _is_part_of(view: BodyView, centreline: float, nest: list[Piece]) -> bool:
    strokes = {piece.stroke for piece in (*view.pieces, *view.strays)}
    rooted = sum(piece.points[0, 0] == 0 for piece in view.pieces)
    return (
        centreline != view.centreline
        and len(nest) < _PART_OF_VIEW * rooted
        and all(piece.stroke in strokes for piece in nest)
    )


def _snapped(x: float, linework: Linework) -> float:
    """A typed centreline, moved on to the line that it was rounded from."""
    places = centrelines(linework)
    near = places[np.abs(places - x) < _TYPED * linework.tolerance]
    return float(near[np.abs(near - x).argmin()]) if len(near) else x
