"""The hints that point at curves and lines: join, take, order and fore_perpendicular."""

from dataclasses import replace
from itertools import product

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.sheet.body_plan.pieces import Piece, rising_parts
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section, body_of
from hullgeo.formats.sheet.body_plan.view import SAME, Baseline, BodyView
from hullgeo.formats.sheet.evidence import Evidence
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.polylines import distances, without_repeats
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.formats.sheet.stations.perpendiculars import Numbering
from hullgeo.geometry.arrays import Floats

# How far a typed point may lie from its curve: in tolerances of the sheet, 1 % of its size.
_NEAR_TOLERANCES = 2500
_AGAIN = "Point at the curve again, or delete the entry."
# The body plan is the nest that holds this fraction of the points.
_MOST_POINTS = 0.5
# In multiples of SAME: how much nearer a point may lie to another curve, or to a ruled line, than
# to its section. In slacks: how much nearer to its stroke than to the rising part.
_NEARER_CURVE = 5
_NEARER_RULE = 50
_NEARER_STROKE = 5


def with_joins(linework: Linework, hints: SheetHints) -> Linework:
    """Each pair of strokes made one, by a straight line between their nearest ends."""
    for pair in hints.join:
        first, second = (_stroke_at(linework, at, "join") for at in np.reshape(pair, (2, 2)))
        if first == second:
            continue
        ways = product(*([linework.strokes[i], linework.strokes[i][::-1]] for i in (first, second)))
        head, tail = min(ways, key=lambda way: float(np.hypot(*(way[0][-1] - way[1][0]))))
        strokes = list(linework.strokes)
        strokes[first] = without_repeats(np.vstack([head, tail]), linework.tolerance)
        del strokes[second]
        linework = replace(linework, strokes=strokes)
    return linework


def with_taken(bodies: list[BodyPlan], linework: Linework, hints: SheetHints) -> list[BodyPlan]:
    """The body plans, with every curve that `take` or `order` points at as a section."""
    points = np.reshape(
        [*hints.take, *(at for entry in hints.order for at in _pairs(entry))], (-1, 2)
    )
    if not len(points):
        return bodies
    # Of rival nests, the body plan is the one that the user points into.
    pointed = [body for body in bodies if _holds(body, points)]
    bodies = pointed or _from_points_alone(linework, hints, points) or bodies
    return [_taking(body, linework, points) for body in bodies[:1]]


def in_given_order(evidence: Evidence, places: list[tuple[float, ...]]) -> tuple[Placed, ...]:
    """Each entry of `stations_m` with the curves that the same entry of `order` points at."""
    placed = []
    for entry, stations in zip(evidence.hints.order, places, strict=True):
        parts = dict.fromkeys(_section_at(evidence.body, at)[0] for at in _pairs(entry))
        sections = tuple(sorted(parts, key=lambda section: -section.piece.top))
        placed += [Placed(x_m, sections) for x_m in stations]
    return tuple(placed)


def with_perpendiculars(numbering: Numbering, evidence: Evidence) -> Numbering:
    """The perpendiculars that the user pointed at, in place of the sheet's labels."""
    fore, aft = evidence.hints.fore_perpendicular, evidence.options.aft_perpendicular
    if fore is None:
        return numbering
    return replace(numbering, ends={"fore": fore} | ({} if aft is None else {"aft": aft}))


def _pairs(entry: tuple[float, ...]) -> Floats:
    return np.reshape(entry, (-1, 2))


def _stroke_at(linework: Linework, at: Floats, key: str) -> int:
    reach = _NEAR_TOLERANCES * linework.tolerance
    boxes = linework.boxes
    near = np.flatnonzero(((boxes[:, :2] - reach <= at) & (at <= boxes[:, 2:] + reach)).all(axis=1))
    apart = [distances(at[None], linework.strokes[index])[0] for index in near]
    if min(apart, default=np.inf) > reach:
        raise Doubt(f"[hull.sheet] {key}: no curve passes ({at[0]:.8g}, {at[1]:.8g})", _AGAIN)
    return int(near[np.argmin(apart)])


def _section_at(body: BodyPlan, at: Floats) -> tuple[Section, float]:
    """The nearest section, and its distance. Of coinciding ones, a spare one comes last."""
    apart = {s: min(distances(at[None], p.drawn)[0] for p in s.drawn) for s in body.sections}
    nearest = min(apart, key=lambda s: apart[s] + s.spare * SAME * body.half_breadth)
    return nearest, float(apart[nearest])


def _holds(body: BodyPlan, points: Floats) -> bool:
    inside = [
        ((points >= view.window[:2]) & (points <= view.window[2:])).all(axis=1)
        for view in body.views
    ]
    return bool(np.any(inside, axis=0).mean() >= _MOST_POINTS)


def _from_points_alone(linework: Linework, hints: SheetHints, points: Floats) -> list[BodyPlan]:
    """Where no nest was found: the curves pointed at, on the given centreline and baseline."""
    if not (hints.centreline and hints.baseline):
        return []
    centreline, baseline = hints.centreline[0], hints.baseline[0]
    pieces = tuple(_piece_at(linework, at, centreline, baseline) for at in points)
    given = Baseline(Clue(baseline, "the given baseline"), given=baseline)
    return [body_of((BodyView(centreline, baseline, pieces),), linework, given)]


def _taking(body: BodyPlan, linework: Linework, points: Floats) -> BodyPlan:
    for at in points:
        section, apart = _section_at(body, at)
        index = _stroke_at(linework, at, "take or order")
        own = distances(at[None], linework.strokes[index])[0]
        # A typed point may lie nearer to a line of the grid than to its section.
        slack = (
            (_NEARER_CURVE if linework.shaped[index] else _NEARER_RULE) * SAME * body.half_breadth
        )
        if apart <= own + slack:
            if section.spare:
                kept = (replace(s, spare=False) if s is section else s for s in body.sections)
                body = replace(body, sections=tuple(kept))
            continue
        number = int(np.argmin([abs(view.centreline - at[0]) for view in body.views]))
        view = body.views[number]
        piece = _piece_at(linework, at, view.centreline, view.baseline)
        half = number if len(body.views) == 2 else int(piece.side > 0)
        body = replace(body, sections=(*body.sections, Section((piece,), half)))
    return body


def _piece_at(linework: Linework, at: Floats, centreline: float, baseline: float) -> Piece:
    """The part of the stroke that rises through the point; failing that, all on its side."""
    index = _stroke_at(linework, at, "take or order")
    stroke, slack = linework.strokes[index], 2 * linework.tolerance
    own = distances(at[None], stroke)[0]
    for piece in rising_parts(stroke, index, centreline, slack):
        if distances(at[None], piece.drawn)[0] <= own + _NEARER_STROKE * slack:
            return replace(piece, points=piece.points - [0, baseline])
    side = 1 if at[0] >= centreline else -1
    drawn = stroke[(stroke[:, 0] - centreline) * side >= -slack]
    if len(drawn) < 2 or np.ptp(drawn[:, 1]) <= slack:
        raise Doubt(
            f"the curve at ({at[0]:.8g}, {at[1]:.8g}) is level, so it is not a section", _AGAIN
        )
    drawn = drawn if drawn[0, 1] <= drawn[-1, 1] else drawn[::-1]
    points = np.column_stack([np.abs(drawn[:, 0] - centreline), drawn[:, 1] - baseline])
    return Piece(points, drawn, index, side)
