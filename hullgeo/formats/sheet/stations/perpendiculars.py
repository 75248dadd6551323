"""Which end of the long views is the bow, and which stations are the perpendiculars."""

from dataclasses import dataclass

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import Body, Placed
from hullgeo.formats.sheet.lines.labels import Label
from hullgeo.formats.sheet.long_views.views import Ruler
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.geometry.arrays import Floats


@dataclass(frozen=True)
class Numbering:
    """The labels of a station grid: number n stands at zero_x + n × step. ends: x of AP and FP."""

    zero_x: float | None
    step: float | None
    ends: dict[str, float]

    def x_of(self, number: float) -> float | None:
        return (
            None if self.zero_x is None or self.step is None else self.zero_x + number * self.step
        )


def numbering_of(ruler: Ruler, labels: list[Label], reach: float) -> Numbering:
    """Reads the labels in line with the stations, in either long view."""
    stations = ruler.stations
    pitch = float(np.median(np.diff(stations)))
    pairs, ends = set(), {}
    for label in sorted(labels, key=lambda label: -abs(label.text.y - ruler.y)):
        x = float(stations[np.abs(stations - label.text.x).argmin()])
        close = abs(x - label.text.x) < min(0.45 * pitch, 2.5 * label.text.height + 0.05 * pitch)
        if close and abs(label.text.y - ruler.y) < 6 * reach:
            if label.end in ("aft", "fore"):
                ends[str(label.end)] = x
            if len(label.numbers) == 1:
                pairs.add((label.numbers[0], x))
    if len(ends) == 2 and abs(ends["fore"] - ends["aft"]) < 0.5 * np.ptp(stations):
        ends = {}
    return Numbering(*_line_through(np.reshape(sorted(pairs), (-1, 2)), pitch, len(stations)), ends)


def _line_through(pairs: Floats, pitch: float, count: int) -> tuple[float | None, float | None]:
    """The straight line that most (number, x) lie on, if those are a fair share of the grid."""
    numbers, x = pairs[:: 1 + len(pairs) // 120].T
    first, second = np.nonzero((numbers[:, None] < numbers) & (np.abs(x[:, None] - x) > 2 * pitch))
    if not len(first):
        return None, None
    steps = (x[second] - x[first]) / (numbers[second] - numbers[first])
    zeros = x[first] - steps * numbers[first]
    on = np.abs(zeros[:, None] + steps[:, None] * numbers - x) < 0.02 * pitch
    best = on[on.sum(axis=1).argmax()]
    if best.sum() < max(4, 0.3 * count):
        return None, None
    step, zero = np.polyfit(numbers[best], x[best], 1)
    return float(zero), float(step)


def stern_likeness(body: Body, placed: tuple[Placed, ...]) -> float:
    """From -1 to 1: how much more the first end looks like a stern than the last does.

    A stern is wide on deck and has flat sections; a bow is narrow, steep and high.
    """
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
    is_barge = reach[[0, -1]].min() > 0.98
    signs = (
        more_at_first(reach, 0.0) / 0.3,
        -more_at_first(top, 0.04) / 0.06,
        more_at_first(keel, 0.07) / (-0.3 if is_barge else 0.15),
    )
    return float(np.clip(signs, -1, 1) @ [0.5, 0.25, 0.25])


def bow_direction(
    body: Body, placed: tuple[Placed, ...], numbering: Numbering, aft_half: int | None
) -> tuple[int, str]:
    """+1 where the bow is to the right, and why. aft_half: that of the aft body, if known."""
    if len(numbering.ends) == 2:
        return (1 if numbering.ends["fore"] > numbering.ends["aft"] else -1), "AP and FP are marked"
    middle = (placed[0].at + placed[-1].at) / 2
    for name, x in numbering.ends.items():
        return (1 if (x > middle) == (name == "fore") else -1), "a perpendicular is marked"
    halves = np.array([station.sections[0].half for station in placed])
    left_first = np.sign((halves - halves.mean()) @ np.arange(len(halves)))
    if aft_half is not None and left_first:
        return int(left_first) * (1 - 2 * aft_half), "the aft body's side is given"
    if body.is_double_ended(placed):
        return 1, "both ends are alike"
    # Numbers count from the bow in America, and some offices draw the bow to the left.
    custom = 1.0 + 0.25 * left_first + 1.2 * np.sign(numbering.step or 0.0)
    shape = stern_likeness(body, placed)
    vote = custom + 3.5 * shape
    if abs(vote) < 0.7:
        raise Doubt(
            "it is not clear which end of the profile is the bow",
            'Give [hull.sheet] bow = "right" or "left".',
        )
    return (1 if vote > 0 else -1), (
        "by the shape of the ends" if shape * vote > 0 and abs(shape) > 0.2 else "as is the custom"
    )


@dataclass(frozen=True)
class Ends:
    """The drawing x of the left and right perpendiculars. marked: labels say so."""

    left: float
    right: float
    marked: bool
    sure: bool = True


def perpendiculars(
    stations: Floats, placed: tuple[Placed, ...], numbering: Numbering, length: float | None
) -> Ends | None:
    """By their labels, or else as the ends of a grid of tenths; length is Lpp as drawn."""
    span = placed[-1].at - placed[0].at
    if marked := _marked(stations, numbering, span, length):
        return Ends(min(marked), max(marked), True)
    first, second = np.triu_indices(len(stations), 1)
    left, right = stations[first], stations[second]
    long = (right - left > 0.8 * span) & (right - left < 1.26 * span)
    left, right = left[long], right[long]
    if not len(left):
        return None
    tenths = left[:, None] + (right - left)[:, None] * np.linspace(0, 1, 11)
    found = (np.abs(tenths[..., None] - stations).min(axis=2) < 1e-3 * span).sum(axis=1)
    miss = np.abs((right - left) / length - 1) if length else np.zeros(len(left))
    # The stations of the middle body may be left out, or lie in a gap cut for the body plan.
    score = np.where(miss < 0.004, 12, np.where(miss < 0.03, 3, 0)) + np.where(found >= 7, found, 0)
    for x in numbering.ends.values():
        score += 20 * ((left == x) | (right == x))
    best = np.flatnonzero(score == score.max())
    if score.max() < 7:
        return None
    at_zero = best[np.minimum(np.abs(left[best]), np.abs(right[best])) < 1e-3 * span]
    off_centre = np.abs(left + right - placed[0].at - placed[-1].at)[best]
    pick = at_zero[0] if len(at_zero) else best[off_centre.argmin()]
    return Ends(float(left[pick]), float(right[pick]), False, len(best) == 1)


def _marked(
    stations: Floats, numbering: Numbering, span: float, length: float | None
) -> tuple[float, float] | None:
    if len(numbering.ends) == 2:
        return numbering.ends["aft"], numbering.ends["fore"]
    if numbering.zero_x is None or numbering.step is None:
        return None
    step = abs(numbering.step)
    counts = [count for count in (10, 20) if 0.85 < count * step / span < 1.26]
    if length and abs(length / step - round(length / step)) < 0.002 * length / step:
        counts.insert(0, round(length / step))
    for count in counts:
        ends = numbering.zero_x, numbering.zero_x + count * numbering.step
        near = [float(stations[np.abs(stations - x).argmin()]) for x in ends]
        first, last = (
            n if abs(n - x) < 0.05 * step else x for n, x in zip(near, ends, strict=True)
        )
        if 0.85 < count * step / span < 1.26:
            return first, last
    return None
