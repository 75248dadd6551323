"""Which end of the long views is the bow."""

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.long_views.views import LongView
from hullgeo.formats.sheet.stations.perpendiculars import Numbering
from hullgeo.geometry.arrays import Floats

# Votes for a bow to the right: custom, the side of the aft body, the way the labels rise (they
# count from the bow in America), and the shape of the ends, which outweighs them all.
_CUSTOM, _BODY_SIDE, _LABELS, _SHAPE = 1.0, 0.25, 1.2, 3.5
# A majority under the first is none; a stern likeness over the second confirms a guess.
_CLEAR_VOTE = 0.7
_PLAIN_SHAPE = 0.2
# With this stern likeness and the bow on the right, numbers that rise to the stern leave no doubt.
_SURE_SHAPE = 0.5
# Of the plan's length: how far from its ends the breadths of stern and bow are compared, and
# how far short of an end the sections may stop and still show it.
_END_INSET = 0.02
_SHOWS_END = 0.07
# Of the largest section: areas that differ by less are the same at both ends.
_SAME_ENDS = 0.02
# Differences between the ends that make a stern certain: in breadth on deck over the half-
# breadth, and in the heights of the deck and of the keel over the depth.
_WIDER = 0.3
_LOWER_DECK = 0.06
_HIGHER_KEEL = 0.15
# Of the half-breadth: the ends of a barge.
_BARGE_ENDS = 0.98
# The plan alone gives no more stern likeness than this.
_BY_PLAN = 0.6
# Of the length: how far from the ends the decks and the keels are compared. Of the depth: the
# difference between a barge's rakes that makes the bow certain.
_DECK_INSET = 0.04
_KEEL_INSET = 0.07
_LONGER_RAKE = 0.3
# The weights of breadth, deck and keel in the stern likeness.
_BREADTH_WEIGHT = 0.5
_DECK_WEIGHT = 0.25
_KEEL_WEIGHT = 0.25


def stern_likeness(
    body: BodyPlan, placed: tuple[Placed, ...], plan: LongView | None = None
) -> float:
    """From -1 to 1: how much more the first end looks like a stern than the last does.

    A stern is wide on deck and has flat sections; a bow is narrow, steep and high.
    Where the sections stop short of an end, the half-breadth plan tells.
    """
    if plan is not None:
        # The outermost stroke may be a leader line.
        x = np.sort([np.quantile(points[:, 0], [0, 1]) for points in plan.strokes.values()], axis=0)
        left, right = x[:2, 0][-1], x[-2:, 1][0]
        length = right - left
        if max(placed[0].at - left, right - placed[-1].at) > _SHOWS_END * length:
            inset = _END_INSET * length
            first, last = (plan.at(x).max(initial=0.0) for x in (left + inset, right - inset))
            return _BY_PLAN * float(np.clip((first - last) / body.half_breadth / _WIDER, -1, 1))
    at = np.array([station.at for station in placed])
    open_ = [station for station in placed if not station.piece.lobe]
    shares = (np.array([station.at for station in open_]) - at[0]) / np.ptp(at)
    pieces = [station.piece for station in open_]
    reach = np.array([piece.reach for piece in pieces]) / body.half_breadth
    top = np.array([max(piece.top, body.deck) for piece in pieces]) / body.deck
    keel = np.array([piece.low for piece in pieces]) / body.deck

    def more_at_first(values: Floats, share: float) -> float:
        first, last = np.interp([share, 1 - share], shares, values)
        return float(first - last)

    # A barge is as wide at both ends, and her longer rake is the bow.
    is_barge = reach[[0, -1]].min() > _BARGE_ENDS
    signs = (
        more_at_first(reach, 0.0) / _WIDER,
        -more_at_first(top, _DECK_INSET) / _LOWER_DECK,
        more_at_first(keel, _KEEL_INSET) / (-_LONGER_RAKE if is_barge else _HIGHER_KEEL),
    )
    return float(np.clip(signs, -1, 1) @ [_BREADTH_WEIGHT, _DECK_WEIGHT, _KEEL_WEIGHT])


def _floats_either_way(body: BodyPlan, placed: tuple[Placed, ...]) -> bool:
    """True where only the decks tell one end from the other."""
    x = np.array([station.at for station in placed])
    areas = np.array([body.areas[station.sections[0]] for station in placed])
    mirrored = np.interp(x[0] + x[-1] - x, x, areas)
    return bool(np.abs(areas - mirrored).max() < _SAME_ENDS * areas.max())


def _marked_way(marks: dict[str, float], placed: tuple[Placed, ...]) -> int:
    middle = (placed[0].at + placed[-1].at) / 2
    return 1 if marks.get("fore", middle) > marks.get("aft", middle) else -1


def bow_against_mark(
    body: BodyPlan, placed: tuple[Placed, ...], numbering: Numbering, plan: LongView | None
) -> int:
    """The way that a plain bow points, where a lone AP or FP says the opposite; otherwise 0."""
    if len(numbering.ends) != 1:
        return 0
    way = _marked_way(numbering.ends, placed)
    return -way if way * stern_likeness(body, placed, plan) < -_SURE_SHAPE else 0


def bow_clue(
    body: BodyPlan,
    placed: tuple[Placed, ...],
    numbering: Numbering,
    aft_half: int | None,
    plan: LongView | None,
) -> tuple[Clue, bool]:
    """The bow's side, or None; and whether the sheet marks it. aft_half: if the hints tell."""
    if numbering.ends:
        way = _marked_way(numbering.ends, placed)
        doubt = (
            f"The label AP or FP puts it on the {_side(way)}, but that end has the shape of a "
            "stern. If the label means something else, bow and stern are swapped."
        )
        is_odd = bow_against_mark(body, placed, numbering, plan) != 0
        return Clue(_side(way), "the labels of the perpendiculars", doubt if is_odd else None), True
    halves = np.array([station.sections[0].half for station in placed])
    left_first = np.sign((halves - halves.mean()) @ np.arange(len(halves)))
    if aft_half is not None and left_first:
        return Clue(_side(left_first * (1 - 2 * aft_half)), "the given side of the aft body"), False
    rising = np.sign(numbering.step or 0.0)
    if body.is_double_ended(placed):
        return Clue(_side(rising or 1), "convention, as both ends are alike"), False
    shape = stern_likeness(body, placed, plan)
    labels = _LABELS * (1 + numbering.as_lengths) * rising
    vote = _CUSTOM + _BODY_SIDE * left_first + labels + _SHAPE * shape
    if abs(vote) < _CLEAR_VOTE:
        if not _floats_either_way(body, placed):
            return Clue(None, "nothing"), False
        vote, shape = rising or 1.0, 0.0
    return _by_vote(vote, shape, rising)


def _side(way: float) -> str:
    return "right" if way > 0 else "left"


def _by_vote(vote: float, shape: float, rising: float) -> tuple[Clue, bool]:
    """Each is positive for a bow to the right. A vote that nothing confirms is in doubt."""
    is_plain = shape * np.sign(vote) > _PLAIN_SHAPE
    if rising * vote > 0 and shape * np.sign(vote) > -_PLAIN_SHAPE:
        return Clue(_side(vote), "the stations' labels, which increase toward the bow"), bool(
            is_plain
        )
    if is_plain and vote > 0 and (not rising or shape > _SURE_SHAPE):
        return Clue(_side(vote), "the shape of the ends"), False
    evidence = "the shape of the ends" if is_plain else "custom"
    doubt = (
        f"No label marks it, and by {evidence} it was taken to be on the {_side(vote)}. If it is "
        f"on the {_side(-vote)}, bow and stern are swapped."
    )
    return Clue(_side(vote), evidence, doubt), False
