"""Places the sections at the stations that the user gave."""

from dataclasses import replace
from itertools import product

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, narrows
from hullgeo.formats.sheet.evidence import Axis, Evidence, Placement
from hullgeo.formats.sheet.long_views.matching import Match
from hullgeo.formats.sheet.pointed import in_given_order
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.formats.sheet.stations.counting import best_counting, perpendiculars_of, side_datum
from hullgeo.formats.sheet.stations.ordering import curve_count
from hullgeo.formats.sheet.stations.scale import Scale, guessed_scale
from hullgeo.geometry.arrays import Floats

# The widest breadth counts, unless it is out by the first and another is within the second.
_EXACT_BEAM, _ROUNDED_BEAM = 0.0005, 0.005
_ELSEWHERE = (
    "The half-breadth plan puts the sections at other positions than stations_m. Leave stations_m "
    "out to see where."
)
# Of the length: a typed station that is the drawn one.
_SAME_STATION = 0.002


def by_hints(
    evidence: Evidence, places: list[tuple[float, ...]], plan: Match | None, aft: int | None
) -> Placement:
    """aft: the half of the body plan that the long views make the aft body, if they tell."""
    body, given = evidence.body, evidence.given
    flat = np.array([x_m for entry in places for x_m in entry])
    scale = _scale(evidence, plan, flat)
    note = ("The sections are at the given stations.",)
    if evidence.hints.order:
        return Placement(
            in_given_order(evidence, places), scale, given.lpp_m, note, is_pointed=True
        )
    aft = aft if evidence.aft_half is None else evidence.aft_half
    counting, warnings = best_counting(evidence, places, aft)
    is_told = aft is not None
    aft = counting.aft if counting else aft or 0
    middle_m = sum(perpendiculars_of(places, given.lpp_m)) / 2
    if plan and (agreed := _agreeing(plan, places, scale, aft, middle_m)):
        placed, axis = agreed
        if _faces_as_hinted(evidence, placed, axis):
            posts = tuple(
                x for x in flat[[0, -1]].tolist() if not placed[0].at <= x <= placed[-1].at
            )
            return Placement(placed, scale, given.lpp_m, note, match=plan, axis=axis, posts_m=posts)
    elsewhere = (_ELSEWHERE,) if plan else ()
    if plan and (renumbered := _as_numbered(body, plan, places, aft)):
        return Placement(renumbered, scale, given.lpp_m, note, elsewhere, is_disputed=True)
    if len(places) > 1 and not (body.nest(0) and body.nest(1)):
        raise Doubt(
            "the body plan that was found has sections on one side only, so the aft body cannot "
            "be distinguished from the fore body",
            "Give [hull.sheet] body_plan as two windows, or draw the two bodies on either side.",
        )
    if counting is None:
        raise Doubt(
            f"stations_m has {len(places)} entries, but the body plan has {curve_count(body)}",
            "Give one entry for each curve that is numbered in the picture, or name a point on "
            "each curve that is not a section in [hull.sheet] ignore.",
        )
    warnings += elsewhere
    side = None if is_told else side_datum(evidence, counting.placed, aft)
    posts = counting.posts_m
    return Placement(
        counting.placed,
        scale,
        given.lpp_m,
        note,
        warnings,
        posts_m=posts,
        bow=side,
        is_disputed=bool(plan),
    )


def _scale(evidence: Evidence, plan: Match | None, flat: Floats) -> Scale:
    """Lpp is no measure here, as the stations are in metres already."""
    if evidence.given.beam_m or evidence.options.units or evidence.options.scale:
        no_lpp = replace(evidence, given=replace(evidence.given, lpp_m=None))
        return no_lpp.scale(None, False, _scale_by_plan(evidence, plan, flat))
    return guessed_scale(evidence.header_units, evidence.body.breadths[0], float(np.ptp(flat)))


def _faces_as_hinted(evidence: Evidence, placed: tuple[Placed, ...], axis: Axis) -> bool:
    bow = "right" if axis.per_unit > 0 else "left"
    aft_half = placed[0].sections[0].half
    return evidence.hints.bow in (None, bow) and evidence.aft_half in (None, aft_half)


def _scale_by_plan(evidence: Evidence, plan: Match | None, flat: Floats) -> float | None:
    """The scale at which the plan's end stations are the given ones, if a beam confirms it."""
    if plan is None or not evidence.given.beam_m:
        return None
    metres = float(np.ptp(flat)) / (plan.placed[-1].at - plan.placed[0].at) * plan.view.ratio
    errors = [abs(b * metres / evidence.given.beam_m - 1) for b in evidence.body.breadths]
    return metres if min(errors) < _ROUNDED_BEAM and errors[0] > _EXACT_BEAM else None


def _as_numbered(
    body: BodyPlan, plan: Match, places: list[tuple[float, ...]], aft: int
) -> tuple[Placed, ...] | None:
    """Corrected stations, one for each curve as the picture of the unaided reading numbers them."""
    runs = body.runs(plan.placed[:: 1 if plan.placed[0].sections[0].half == aft else -1])
    if len(runs) != len(places):
        return None
    pairs = zip(places, runs, strict=True)
    return tuple(Placed(at, run[0].sections) for entry, run in pairs for at in entry)


def _agreeing(
    plan: Match, places: list[tuple[float, ...]], scale: Scale, aft: int, middle_m: float
) -> tuple[tuple[Placed, ...], Axis] | None:
    """The plan's own placing, where it is the given one but for a curve or a post at either end."""
    flat = np.array([x_m for entry in places for x_m in entry])
    drawn = np.array([station.at for station in plan.placed])
    near = _SAME_STATION * float(np.ptp(flat))
    for way in (1, -1) if plan.placed[0].sections[0].half == aft else (-1, 1):
        per_unit = way * scale.metres / plan.view.ratio
        axes = [
            Axis(x - x_m / per_unit, per_unit) for x_m, x in product(flat[:2], drawn[::way][:2])
        ]
        # Even stations also agree when slipped by one, but the plan is then off centre.
        centre = np.array(plan.view.extent).mean(keepdims=True)
        for axis in sorted(axes, key=lambda axis: abs(axis.metres(centre)[0] - middle_m)):
            at = axis.metres(drawn)
            apart = np.abs(at[:, None] - flat)
            named = np.any([(at > e[0] - near) & (at < e[-1] + near) for e in places], axis=0)
            inside = (at > flat[0]) & (at < flat[-1])
            met = apart.min(axis=0) < near
            met[0] |= flat[0] < at.min() and narrows(plan.placed[::way])
            met[-1] |= flat[-1] > at.max() and narrows(plan.placed[::-way])
            if met.all() and named[inside].all() and (~named).sum() <= 2:
                at = np.where(apart.min(axis=1) < near, flat[apart.argmin(axis=1)], at)
                pairs = zip(plan.placed, at.tolist(), strict=True)
                return tuple([replace(s, at=x_m) for s, x_m in pairs][::way]), axis
    return None
