"""Gives the stated stations to the curves of the body plan, where they can be counted many ways.

Midship may be drawn on both sides, the middle body once or often, the aft body on either side,
and an end station may be the bare centreline. Equal counts alone therefore prove nothing.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.evidence import Evidence
from hullgeo.formats.sheet.stations.bow import stern_likeness
from hullgeo.formats.sheet.stations.labelled import Numbered
from hullgeo.formats.sheet.stations.ordering import countings, stretched
from hullgeo.geometry.datums import Datum

Places = list[tuple[float, ...]]
# Costs. A counting this near to the best is worth a warning, and one this odd is none at all.
_CLOSE = 0.2
_ODD = 1.0
# Of the depth: a stray curve this tall may be a part of a section.
_FRAGMENT = 0.15
# Costs of a counting: of a blunt stern and a blunt bow, the aft body on the right, a stretched
# middle body, an unlisted transom, a post, and a post beyond an overhang.
_BLUNT_STERN = 0.35
_BLUNT_BOW = 0.6
_AFT_ON_RIGHT = 0.7
_STRETCHED = 0.45
_UNLISTED_TRANSOM = 0.5
_POST = 0.1
_POST_PAST_OVERHANG = 0.4
# Of a curve in the wrong body, the fullest off midship, a pair on a lean curve, and a middle body
# that runs on past its pair.
_ASTRAY = 0.4
_OFF_CENTRE = 0.2
_LEAN_PAIR = 1.5
_SPILT = 0.5
# Of a wavering curve of areas, and its limit. Agreement with the lettering earns the last.
_WAVERING = 0.25
_MAX_WAVERING = 0.7
_LETTERING = 1.5
# Of Lpp: how near to its perpendicular an end station, and a post, stands; and a curve to its
# label.
_NEAR_PERPENDICULAR = 0.11
_POST_WITHIN = 0.03
_AT_LABEL = 0.004
# Of the fullest area: a pair of stations belongs to no leaner curve.
_FULL = 0.98
# Of no more stations than this, none is taken for a post or an unlisted transom.
_FEW_STATIONS = 5
# In half-breadths: AP or FP names a body between these distances from the centreline, and up to the
# third above the sections.
_MARK_FROM = 0.2
_MARK_TO = 1.3
_MARK_OVER = 0.3
# An end is carried on through this many sections. Of the depth: the keel of an overhang.
_END_SECTIONS = 3
_OVERHANG = 0.25
# Of the length: a station this near to midship belongs to either body.
_AT_MIDSHIP = 0.01


@dataclass(frozen=True)
class Counting:
    """posts_m: the end stations that got no curve. aft: the half taken as the aft body."""

    placed: tuple[Placed, ...]
    posts_m: tuple[float, ...]
    aft: int
    cost: float


def best_counting(
    evidence: Evidence, places: Places, aft: int | None
) -> tuple[Counting | None, tuple[str, ...]]:
    """The likeliest counting, if any, and what is to be said of it. aft: its half, if known."""
    found = sorted(_countings(evidence, places, aft), key=lambda counting: counting.cost)
    if not found:
        return None, ()
    best = found[0]
    warnings = []
    rivals = (d for d in found if d.aft == best.aft and d.cost < best.cost + _CLOSE)
    if any(rival.posts_m != best.posts_m for rival in rivals):
        warnings.append(
            "stations_m fits the curves in more than one way. Check the picture that "
            "`inspect` draws, and give one entry for each number in it."
        )
    if best.posts_m and _has_fragments(evidence.body):
        warnings.append(
            f"The entry {best.posts_m[0]:g} of stations_m has no curve and was taken as the "
            "centreline only, while parts of curves in the body plan were left out. If a section "
            "is broken, the others are at wrong stations: repair it with [hull.sheet] join."
        )
    return best, tuple(warnings)


def _has_fragments(body: BodyPlan) -> bool:
    pieces = (section.piece for section in body.sections if section.spare)
    return any(
        not (p.boxy or p.is_straight) and p.top - p.low > _FRAGMENT * body.deck for p in pieces
    )


def side_datum(evidence: Evidence, placed: tuple[Placed, ...], aft: int) -> Datum:
    """The bow, where no long view tells which half of the body plan is the aft body."""
    body, key = evidence.body, "[hull.sheet] aft_body"
    if evidence.aft_half is not None:
        return Datum(None, "given", key, key)
    if body.is_separated:
        doubt = (
            "The aft and fore bodies are drawn over each other, and were separated by their shape. "
            "Check the numbers in the picture that `inspect` draws."
        )
        return Datum(None, "guessed", "the shape of the sections", "[hull.sheet] order", doubt)
    if aft:
        doubt = (
            "By its labels or its shape the right of the body plan is the aft body. If it is the "
            "left, bow and stern are swapped."
        )
        return Datum(None, "guessed", "the labels or the shape of the sections", key, doubt)
    if evidence.numbered or _marked_aft(evidence) is not None:
        return Datum(None, "read", "the labels in the body plan", key)
    doubt = (
        "Nothing in the body plan marks the aft body, so the left was taken, as is usual. If it is "
        "the right, bow and stern are swapped."
    )
    return Datum(None, "guessed", "custom", key, None if body.is_double_ended(placed) else doubt)


def perpendiculars_of(places: Places, lpp_m: float | None) -> tuple[float, float]:
    """0 and Lpp, if the stations are measured from the one and reach about to the other."""
    first, last = places[0][0], places[-1][-1]
    if lpp_m and max(abs(first), abs(last - lpp_m)) < _NEAR_PERPENDICULAR * lpp_m:
        return 0.0, lpp_m
    return first, last


def _countings(evidence: Evidence, places: Places, known_aft: int | None) -> Iterator[Counting]:
    body, first, last = evidence.body, places[0][0], places[-1][-1]
    stern_m, stem_m = perpendiculars_of(places, evidence.given.lpp_m)
    middle, near = (stern_m + stem_m) / 2, _POST_WITHIN * (stem_m - stern_m)
    numbered, marked = evidence.numbered, _marked_aft(evidence)
    # An end entry may be a post if it is a single station, at its perpendicular.
    sterns = (0, 1) if len(places) > _FEW_STATIONS and places[0][-1] < stern_m + near else (0,)
    stems = (0, 1) if len(places) > _FEW_STATIONS and places[-1][0] > stem_m - near else (0,)
    for aft, stern, stem in product((0, 1) if known_aft is None else (known_aft,), sterns, stems):
        own = places[stern : len(places) - stem]
        posts = (first,) * stern + (last,) * stem
        for placed, odd in _counted(body, aft, own, may_skip=not stern):
            odd += _middle_cost(body, placed, own, aft, middle) + _unfairness(body, placed)
            odd += _end_cost(body, placed, first if stern else None, _BLUNT_STERN)
            odd += _end_cost(body, placed[::-1], last if stem else None, _BLUNT_BOW)
            odd -= _label_agreement(numbered, placed, middle)
            if not posts or odd <= _ODD:
                # By custom the aft body is on the left.
                side = (
                    _AFT_ON_RIGHT * aft * (not body.is_separated)
                    - stern_likeness(body, placed)
                    - _LETTERING * (aft == marked)
                )
                yield Counting(placed, posts, aft, odd + side)


def _counted(
    body: BodyPlan, aft: int, places: Places, *, may_skip: bool
) -> list[tuple[tuple[Placed, ...], float]]:
    """The countings that fit, with their costs. may_skip: the first curve may be no station."""
    found = [(placed, 0.0) for placed in countings(body, aft, places)]
    if loose := stretched(body, aft, places):
        found.append((loose, _STRETCHED))
    # A transom's edge is often drawn but not listed. That alone must not excuse a wrong count.
    if found and may_skip:
        longer = [(-np.inf,), *places]
        skipping = [*countings(body, aft, longer), stretched(body, aft, longer)]
        found += [
            (placed[1:], _UNLISTED_TRANSOM)
            for placed in skipping
            if placed and len(placed) > _FEW_STATIONS
        ]
    return found


def _unfairness(body: BodyPlan, placed: tuple[Placed, ...]) -> float:
    """How much the slope of the curve of areas wavers, as it does where uneven stations slip."""
    x = np.array([station.at for station in placed])
    areas = np.array([sum(body.areas[s] for s in station.sections) for station in placed])
    slopes = np.diff(areas / areas.max()) / np.diff(x / np.ptp(x))
    halves = np.split(slopes, [areas.argmax()])
    steepness = [np.abs(half) for half in halves if len(half)]
    wavering = sum(np.abs(np.diff(s)).sum() - (2 * s.max() - s[0] - s[-1]) for s in steepness)
    return min(_WAVERING * float(wavering), _MAX_WAVERING)


def _marked_aft(evidence: Evidence) -> int | None:
    """The half that the letters AP and FP in a single body plan make the aft body."""
    view, *others = evidence.body.views
    reach = view.half_breadth
    halves = {
        int((label.text.x > view.centreline) == (label.end == "aft"))
        for label in evidence.labels
        if label.end in ("aft", "fore")
        and _MARK_FROM * reach < abs(label.text.x - view.centreline) < _MARK_TO * reach
        and 0 < label.text.y - view.baseline < view.height + _MARK_OVER * reach
    }
    return halves.pop() if len(halves) == 1 and not others else None


def _end_cost(
    body: BodyPlan, inward: tuple[Placed, ...], post_m: float | None, blunt: float
) -> float:
    """How ill an end closes: on its last curve, which costs `blunt` at most, or on a post."""
    reach = (
        np.array([station.piece.reach for station in inward[:_END_SECTIONS]]) / body.half_breadth
    )
    if post_m is None:
        return min(float(reach[0]), blunt)
    x = np.array([station.at - post_m for station in inward[:_END_SECTIONS]])
    left = min(abs(np.polyfit(x[:n], reach[:n], n - 1)[-1]) for n in (2, _END_SECTIONS))
    # A section that starts above the keel is an overhang, and so the last one.
    return _POST + float(left) + _POST_PAST_OVERHANG * (inward[0].piece.low > _OVERHANG * body.deck)


def _middle_cost(
    body: BodyPlan, placed: tuple[Placed, ...], places: Places, aft: int, middle_m: float
) -> float:
    """The bodies meet at midship, and a pair belongs to the fullest curve."""
    near = _AT_MIDSHIP * (placed[-1].at - placed[0].at)
    mains = {station.at: station.sections[0] for station in placed}
    fullest = max(mains.values(), key=body.areas.__getitem__)
    full = [x for x, section in mains.items() if body.alike(section, fullest)]
    astray = any(
        (x - middle_m) * (1 if section.half == aft else -1) > near and x not in full
        for x, section in mains.items()
    )
    off_centre = not full[0] - near <= middle_m <= full[-1] + near
    pairs = [entry for entry in places if len(entry) > 1]
    lean_pair = any(body.areas[mains[x]] < _FULL * body.areas[fullest] for x, *_ in pairs)
    # A pair is the whole of the middle body, so no curve beside it is the same again.
    spilt = len(pairs) == 1 and (full[0] < pairs[0][0] or full[-1] > pairs[0][-1])
    return _ASTRAY * astray + _OFF_CENTRE * off_centre + _LEAN_PAIR * lean_pair + _SPILT * spilt


def _label_agreement(
    numbered: Numbered | None, placed: tuple[Placed, ...], middle_m: float
) -> float:
    """Up to 1.5 where every curve stands at its label; less if they count from the bow."""
    if numbered is None:
        return 0.0
    aft, fore = numbered.ends["aft"], numbered.ends["fore"]
    at = {station.sections[0]: station.at / (2 * middle_m or 1) for station in placed}
    shares = [
        ((station.at - aft) / (fore - aft or 1), at[station.sections[0]])
        for station in numbered.placed
        if station.sections[0] in at
    ]
    named, given = np.reshape(shares or [(0.0, np.inf)], (-1, 2)).T
    onward, back = ((np.abs(x - given) < _AT_LABEL).mean() for x in (named, 1 - named))
    return float(max(_LETTERING * onward, 1.0 * back))
