"""Which end of the long views is the bow, and which stations are the perpendiculars."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.lines.labels import Label
from hullgeo.formats.sheet.long_views.views import LongView, Ruler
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
# Of the stations' spacing: how near to its line a number puts a station.
_IN_STEP = 0.02
_SAMPLED_LABELS = 80
# Of the largest section: areas that differ by less are the same at both ends.
_SAME_ENDS = 0.02
# In half-breadths: how far from its grid a label may stand. Then how far beside its line: in
# spacings of the stations, and in heights of its letters.
_LABEL_REACH = 6
_BESIDE_OF_PITCH = 0.45
_BESIDE_OF_HEIGHT = 2.5
# In heights of its letters: how far above or below its line AP or FP may stand.
_PAST_LINE_END = 5
# Of the grid's length: a perpendicular lies this near to its end, the two lie further apart than
# the second, and lines nearer than the third are one.
_FROM_GRID_END = 0.15
_ENDS_APART = 0.5
_SAME_PLACE = 1e-3
# Differences between the ends that make a stern certain: in breadth on deck over the half-
# breadth, and in the heights of the deck and of the keel over the depth.
_WIDER = 0.3
_LOWER_DECK = 0.06
_HIGHER_KEEL = 0.15
# Of the half-breadth: the ends of a barge.
_BARGE_ENDS = 0.98
# The range of Lpp over the hull's length: as any pair of stations, and as the numbers give it.
_SHORTEST = 0.8
_LONGEST = 1.26
_SHORTEST_NUMBERED = 0.85
# Points for a pair of stations as the perpendiculars: for being Lpp apart exactly or nearly, for
# each tenth that is ruled (if enough are), and for a label.
_EXACT = 0.004
_EXACT_POINTS = 12
_NEAR = 0.03
_NEAR_POINTS = 3
_FEWEST_TENTHS = 7
_LABEL_POINTS = 20
# Of the stations' spacing: a label may always stand this far beside its line, and a number puts a
# perpendicular on a line this near.
_ALWAYS_BESIDE = 0.05
_ON_LINE = 0.05
# This fraction of the labels, written as lengths, makes all of them lengths.
_MOST_LENGTHS = 0.8
# Labels stand where they were inserted if this quantile of their misses shrinks to this fraction.
_USUAL_LABEL = 0.3
_NEARER_INSERTED = 0.5
# The labels that make a numbering: at least the first, and this fraction of the lines up to the
# last.
_FEWEST_LABELS = 4
_LABELLED = 0.3
_ENOUGH_LABELS = 9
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
# Of Lpp: it is a whole number of the labels' steps to within this.
_WHOLE_STEPS = 0.002


@dataclass(frozen=True)
class Numbering:
    """The labels of a station grid: number n stands at zero_x + n × step. ends: x of AP and FP.

    as_lengths: the numbers are written with a unit, or with three decimals.
    """

    zero_x: float | None
    step: float | None
    ends: dict[str, float]
    as_lengths: bool = False

    def x_of(self, number: float) -> float | None:
        return (
            None if self.zero_x is None or self.step is None else self.zero_x + number * self.step
        )


def numbering_of(ruler: Ruler, labels: list[Label], reach: float) -> Numbering:
    """Reads the labels in line with the stations, in either long view."""
    stations = ruler.stations
    pitch = float(np.median(np.diff(stations)))
    labels = [label for label in labels if abs(label.text.y - ruler.y) < _LABEL_REACH * reach]
    labels.sort(key=lambda label: -abs(label.text.y - ruler.y))
    pairs, ends, lengths = set(), {}, set()
    for label, at in zip(labels, _places(labels, stations), strict=True):
        x = float(stations[np.abs(stations - at).argmin()])
        if abs(x - at) < min(
            _BESIDE_OF_PITCH * pitch, _BESIDE_OF_HEIGHT * label.text.height + _ALWAYS_BESIDE * pitch
        ):
            if label.end in ("aft", "fore"):
                ends[str(label.end)] = x
            if len(label.numbers) == 1:
                pairs.add((label.numbers[0], x))
                lengths |= {(label.numbers[0], x)} if label.is_length else set()
    if len(ends) == 2 and abs(ends["fore"] - ends["aft"]) < _ENDS_APART * np.ptp(stations):
        ends = {}
    on = _in_line(np.reshape(sorted(pairs), (-1, 2)), pitch, len(stations))
    if not len(on):
        return Numbering(None, None, ends)
    step, zero = np.polyfit(on[:, 0], on[:, 1], 1)
    as_lengths = sum(tuple(pair) in lengths for pair in on.tolist()) > _MOST_LENGTHS * len(on)
    return Numbering(float(zero), float(step), ends, as_lengths)


def with_own_lines(
    numbering: Numbering, ruler: Ruler, labels: list[Label], uprights: Floats
) -> Numbering:
    """With AP and FP on the lines beside their labels, which need not be stations."""
    ends, span = dict(numbering.ends), float(np.ptp(ruler.stations))
    x, foot, head = uprights.T
    for label in labels:
        text = label.text
        if label.end not in ("aft", "fore") or not len(x):
            continue
        apart = np.abs(x - text.x)
        apart[np.maximum(foot - text.y, text.y - head) > _PAST_LINE_END * text.height] = np.inf
        line = float(x[apart.argmin()])
        is_at_end = np.abs(ruler.stations[[0, -1]] - line).min() < _FROM_GRID_END * span
        is_station = np.abs(ruler.stations - line).min() < _SAME_PLACE * span
        if apart.min() < _BESIDE_OF_HEIGHT * text.height and is_at_end and not is_station:
            ends[label.end] = line
    if len(ends) == 2 and abs(ends["fore"] - ends["aft"]) < _ENDS_APART * span:
        return numbering
    return replace(numbering, ends=ends)


def _places(labels: list[Label], stations: Floats) -> Floats:
    """The x of each label: its middle, or where it was inserted if that is nearer to the lines."""
    both = np.reshape([(n.text.x, (n.text.anchor or (n.text.x,))[0]) for n in labels], (-1, 2))
    if not len(both):
        return both[:, 0]
    off = np.quantile(np.abs(both[..., None] - stations).min(axis=2), _USUAL_LABEL, axis=0)
    return both[:, int(off[1] < _NEARER_INSERTED * off[0])]


def _in_line(pairs: Floats, pitch: float, count: int) -> Floats:
    """The (number, x) that lie on one straight line, if those are a fair share of the grid."""
    numbers, x = pairs[:: 1 + len(pairs) // _SAMPLED_LABELS].T
    first, second = np.nonzero((numbers[:, None] < numbers) & (np.abs(x[:, None] - x) > 2 * pitch))
    if not len(first):
        return pairs[:0]
    steps = (x[second] - x[first]) / (numbers[second] - numbers[first])
    zeros = x[first] - steps * numbers[first]
    on = np.abs(zeros[:, None] + steps[:, None] * pairs[:, 0] - pairs[:, 1]) < _IN_STEP * pitch
    best = on[on.sum(axis=1).argmax()]
    # Of hundreds of stations, only every fifth or tenth may be labelled.
    return (
        pairs[best]
        if best.sum() >= max(_FEWEST_LABELS, min(_LABELLED * count, _ENOUGH_LABELS))
        else pairs[:0]
    )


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


def bow_clue(
    body: BodyPlan,
    placed: tuple[Placed, ...],
    numbering: Numbering,
    aft_half: int | None,
    plan: LongView | None,
) -> tuple[Clue, bool]:
    """The bow's side, or None; and whether the sheet marks it. aft_half: if the hints tell."""

    def side(way: float) -> str:
        return "right" if way > 0 else "left"

    marks, middle = numbering.ends, (placed[0].at + placed[-1].at) / 2
    if marks:
        way = marks.get("fore", middle) - marks.get("aft", middle)
        return Clue(side(way), "the labels of the perpendiculars"), True
    halves = np.array([station.sections[0].half for station in placed])
    left_first = np.sign((halves - halves.mean()) @ np.arange(len(halves)))
    if aft_half is not None and left_first:
        return Clue(side(left_first * (1 - 2 * aft_half)), "the given side of the aft body"), False
    rising = np.sign(numbering.step or 0.0)
    if body.is_double_ended(placed):
        return Clue(side(rising or 1), "convention, as both ends are alike"), False
    shape = stern_likeness(body, placed, plan)
    labels = _LABELS * (1 + numbering.as_lengths) * rising
    vote = _CUSTOM + _BODY_SIDE * left_first + labels + _SHAPE * shape
    if abs(vote) < _CLEAR_VOTE:
        if not _floats_either_way(body, placed):
            return Clue(None, "nothing"), False
        vote, shape = rising or 1.0, 0.0
    is_plain = shape * np.sign(vote) > _PLAIN_SHAPE
    if rising * vote > 0 and shape * np.sign(vote) > -_PLAIN_SHAPE:
        return Clue(side(vote), "the stations' labels, which increase toward the bow"), bool(
            is_plain
        )
    if is_plain and vote > 0 and (not rising or shape > _SURE_SHAPE):
        return Clue(side(vote), "the shape of the ends"), False
    evidence = "the shape of the ends" if is_plain else "custom"
    doubt = (
        f"No label marks it, and by {evidence} it was taken to be on the {side(vote)}. If it is on "
        f"the {side(-vote)}, bow and stern are swapped."
    )
    return Clue(side(vote), evidence, doubt), False


@dataclass(frozen=True)
class Ends:
    """The drawing x of the left and right perpendiculars. marked: labels say so."""

    left: float
    right: float
    marked: bool
    sure: bool = True


def perpendiculars(
    stations: Floats, extent: tuple[float, float], numbering: Numbering, length: float | None
) -> Ends | None:
    """By their labels, or else as the ends of a grid of tenths; length is Lpp as drawn."""
    span = extent[1] - extent[0]
    if marked := _marked(stations, numbering, span, length):
        return Ends(min(marked), max(marked), True)
    first, second = np.triu_indices(len(stations), 1)
    left, right = stations[first], stations[second]
    long = (right - left > _SHORTEST * span) & (right - left < _LONGEST * span)
    left, right = left[long], right[long]
    if not len(left):
        return None
    tenths = left[:, None] + (right - left)[:, None] * np.linspace(0, 1, 11)
    after = np.searchsorted(stations, tenths).clip(1, len(stations) - 1)
    apart = np.minimum(np.abs(stations[after] - tenths), np.abs(stations[after - 1] - tenths))
    found = (apart < _SAME_PLACE * span).sum(axis=1)
    miss = np.abs((right - left) / length - 1) if length else np.zeros(len(left))
    # The stations of the middle body may be left out, or lie in a gap cut for the body plan.
    score = np.where(
        miss < _EXACT, _EXACT_POINTS, np.where(miss < _NEAR, _NEAR_POINTS, 0)
    ) + np.where(found >= _FEWEST_TENTHS, found, 0)
    for x in numbering.ends.values():
        score += _LABEL_POINTS * ((left == x) | (right == x))
    best = np.flatnonzero(score == score.max())
    if score.max() < _FEWEST_TENTHS:
        return None
    at_zero = best[np.minimum(np.abs(left[best]), np.abs(right[best])) < _SAME_PLACE * span]
    off_centre = np.abs(left + right - sum(extent))[best]
    pick = at_zero[0] if len(at_zero) else best[off_centre.argmin()]
    return Ends(
        float(left[pick]),
        float(right[pick]),
        False,
        len(best) == 1 and bool(found[pick] >= _FEWEST_TENTHS),
    )


def _marked(
    stations: Floats, numbering: Numbering, span: float, length: float | None
) -> tuple[float, float] | None:
    if len(numbering.ends) == 2:
        return numbering.ends["aft"], numbering.ends["fore"]
    if numbering.zero_x is None or numbering.step is None:
        return None
    step = abs(numbering.step)
    counts = [count for count in (10, 20) if _SHORTEST_NUMBERED < count * step / span < _LONGEST]
    if length and abs(length / step - round(length / step)) < _WHOLE_STEPS * length / step:
        counts.insert(0, round(length / step))
    for count in counts:
        ends = numbering.zero_x, numbering.zero_x + count * numbering.step
        near = [float(stations[np.abs(stations - x).argmin()]) for x in ends]
        first, last = (
            n if abs(n - x) < _ON_LINE * step else x for n, x in zip(near, ends, strict=True)
        )
        if _SHORTEST_NUMBERED < count * step / span < _LONGEST:
            return first, last
    return None
