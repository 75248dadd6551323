"""Reads the labels of a station grid, and finds which of its lines are the perpendiculars."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.formats.sheet.lines.labels import Label
from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.sheet.long_views.views import Ruler
from hullgeo.formats.sheet.stations.measures import STATION_COUNTS
from hullgeo.geometry.arrays import Floats

# Of the stations' spacing: how near to its line a number puts a station.
_IN_STEP = 0.02
_SAMPLED_LABELS = 80
# In half-breadths: how far from its grid a label may stand. Then how far beside its line: in
# spacings of the stations, and in heights of its letters.
_LABEL_REACH = 6
_BESIDE_OF_PITCH = 0.45
_BESIDE_OF_HEIGHT = 2.5
# In heights of its letters: how far above or below its line AP or FP may stand.
_PAST_LINE_END = 5
# Likewise from the grid, under a row of numbers and a dimension line. This fraction of the stations
# are ruled there.
_PAST_GRID = 12
_RULED_THERE = 0.4
# Of the grid's length: a perpendicular lies this near to its end, the two lie further apart than
# the second, and lines nearer than the third are one.
_FROM_GRID_END = 0.15
_ENDS_APART = 0.5
_SAME_PLACE = 1e-3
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


def numbering_of(ruler: Ruler, labels: list[Label], reach: float, uprights: Floats) -> Numbering:
    """Reads the labels in line with the stations, in either long view."""
    stations = ruler.stations
    pitch = float(np.median(np.diff(stations)))
    labels = [label for label in labels if abs(label.text.y - ruler.y) < _LABEL_REACH * reach]
    labels = _believable(labels, ruler, uprights)
    labels.sort(key=lambda label: -abs(label.text.y - ruler.y))
    pairs, ends, lengths, marks = set(), {}, set(), {}
    for label, at in zip(labels, _places(labels, stations), strict=True):
        x = float(stations[np.abs(stations - at).argmin()])
        if abs(x - at) < min(
            _BESIDE_OF_PITCH * pitch, _BESIDE_OF_HEIGHT * label.text.height + _ALWAYS_BESIDE * pitch
        ):
            if label.end in ("aft", "fore"):
                ends[str(label.end)], marks[str(label.end)] = x, label.text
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
    middle, length = (on[:, 1].min() + on[:, 1].max()) / 2, np.ptp(on[:, 1])
    ends = {name: x for name, x in ends.items() if abs(x - middle) > _ENDS_APART * length / 2}
    for name in () if as_lengths else ends:
        if (at := _on_round_station(marks[name], zero, step, stations)) is not None:
            ends[name] = at
    return Numbering(float(zero), float(step), ends, as_lengths)


def _on_round_station(text: Lettering, zero: float, step: float, stations: Floats) -> float | None:
    """Station 0, 10 or 20, if it passes through this AP or FP as its close neighbour does."""
    numbers = (stations - zero) / step
    is_round = np.abs(numbers[:, None] - [0, *STATION_COUNTS]).min(axis=1) < _IN_STEP
    is_covered = np.abs(stations - text.x) < len(text.text) * text.height / 2
    return next(iter(stations[is_round & is_covered].tolist()), None)


def with_own_lines(
    numbering: Numbering, ruler: Ruler, labels: list[Label], uprights: Floats
) -> Numbering:
    """With AP and FP on the lines beside their labels, which need not be stations."""
    ends, span = dict(numbering.ends), float(np.ptp(ruler.stations))
    x, foot, head = uprights.T
    for label in _believable(labels, ruler, uprights):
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


def _is_by_grid(label: Label, ruler: Ruler, uprights: Floats) -> bool:
    """True for a label that is level with the stations of a long view, as none in a table is."""
    x, foot, head = uprights.T
    y, reach = label.text.y, _PAST_GRID * label.text.height
    apart = np.abs(x[(foot - y < reach) & (y - head < reach), None] - ruler.stations)
    is_ruled = apart.min(axis=0, initial=np.inf) < _SAME_PLACE * np.ptp(ruler.stations)
    return bool(abs(y - ruler.y) < reach or is_ruled.mean() > _RULED_THERE)


def _believable(labels: list[Label], ruler: Ruler, uprights: Floats) -> list[Label]:
    """Without a stray AP or FP, or one that has run together with the next station's number."""
    labels = [label for label in labels if not label.end or _is_by_grid(label, ruler, uprights)]
    alone = {label.end for label in labels if label.end and not label.numbers}
    return [n for n in labels if n.end not in alone or all(number % 1 == 0 for number in n.numbers)]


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
    counts = [
        count for count in STATION_COUNTS if _SHORTEST_NUMBERED < count * step / span < _LONGEST
    ]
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
