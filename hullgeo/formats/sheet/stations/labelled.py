"""Places sections at the station numbers that are written beside them."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section
from hullgeo.formats.sheet.lines.labels import Label
from hullgeo.formats.sheet.polylines import distances
from hullgeo.formats.sheet.stations.ordering import orders, with_lobes

# Shares of the half-breadth: how far a label may stand from its curve, and the price of a
# label that is left over, as those of waterlines and buttocks are.
_REACH = 0.3
_UNUSED = 0.02
# Shares of the half-breadth: a label that touches a curve, and one that stands clear of it. This
# many that touch the wrong curve show that the count has slipped.
_TOUCHES = 0.03
_CLEAR = 0.09
_SLIPPED = 3
# In heights of its letters: a figure this near to a line of the grid names it.
_NAMES_LEVEL = 1.2
_NAMES_UPRIGHT = 1.5
# Of the half-breadth: a label is about as near to the middle body as to any curve, and a half
# station's label stands by it.
_AS_NEAR = 0.05
_BY_MIDDLE = 0.1
# In station numbers: any step that keeps a transom beyond the last station.
_PAST_END = 0.25
# Fewer figures are neither a set of labels, nor a row or column of the grid's.
_FEWEST_FIGURES = 3
# The quantile that is the last station's number, whatever strays are higher. Numbers run past the
# fore perpendicular by up to a tenth.
_LAST_NUMBER = 0.97
_LAST_OF_TEN = 11
_LAST_OF_TWENTY = 22
_PAST_TENS = 0.1
# In half-breadths: how far out the waterlines' column of figures stands, and the buttocks' row
# runs.
_COLUMN_TO = 1.5
_ROW_TO = 1.1
# The worth of a multiple of a quarter, and the fraction of it that is owed in the middle body.
_QUARTER = 0.25
_QUARTER_WORTH = 3.0
_OWED_AMIDSHIPS = 0.01
# The price of a label's distance: more up to _CLOSE, where it tells curves apart, than beyond. A
# label that is used earns this many times _UNUSED.
_CLOSE = 0.08
_CLOSE_PRICE = 0.3
_FAR_PRICE = 0.1
_USED = 3


@dataclass(frozen=True)
class Numbered:
    """Sections at their station numbers, rising. ends: the numbers of AP and FP, if marked.

    is_plain: hardly any label stands nearer to another curve than to the one that it was given.
    """

    placed: tuple[Placed, ...]
    ends: dict[str, float]
    frames: bool
    as_lengths: bool
    is_plain: bool


def by_labels(body: BodyPlan, labels: list[Label], ends: dict[str, float]) -> Numbered | None:
    """Each curve at the number written beside it; None unless every curve has one.

    ends: the numbers of "aft" and "fore" where the station grid tells them.
    """
    near = labels_beside(body, labels)
    numbers = [number for label in near for number in label.numbers]
    if len(numbers) < _FEWEST_FIGURES:
        return None
    ends = _ends(near, numbers) | ends
    near = _numbered(near, ends) + _transoms(near, [*numbers, *ends.values()])
    trials = [trial for low in (0, 1) if (trial := _trial(body, near, low))]
    if not trials:
        return None
    _, low, pairs = min(trials, key=lambda trial: trial[0])
    pairs = _without_transom(pairs, near)
    near = [label for label in near if label.end != "transom"]
    taken = {label.numbers for _, label in pairs}
    # A label such as 3-7 names a curve of its own, which was not found.
    is_lost = any(len(label.numbers) > 1 and label.numbers not in taken for label in near)
    if is_lost or _astray(body, pairs, _CLEAR) >= _SLIPPED:
        return None
    frames = any(label.frame for _, label in pairs)
    as_lengths = all(label.is_length for _, label in pairs)
    is_plain = _astray(body, pairs, _TOUCHES) < _SLIPPED - 1
    return Numbered(_at_numbers(body, low, pairs, near), ends, frames, as_lengths, is_plain)


def _numbered(labels: list[Label], ends: dict[str, float]) -> list[Label]:
    """With the numbers for which AP and FP stand."""
    return [
        label if label.numbers or label.end is None else replace(label, numbers=(ends[label.end],))
        for label in labels
        if label.end != "transom"
    ]


def _at_numbers(
    body: BodyPlan, low: int, pairs: list[tuple[Section, Label]], near: list[Label]
) -> tuple[Placed, ...]:
    """The labelled curves with their bulbs, and the other stations of the middle body."""
    stations = with_lobes(body, low, [(section,) for section, _ in pairs])
    stations = [group for group in stations if not group[0].piece.lobe]
    found = {station.at: station for station in _middle_body(body, pairs, near)}
    found |= {
        number: Placed(number, group)
        for group, (_, label) in zip(stations, pairs, strict=True)
        for number in label.numbers
    }
    _add_lone_lobes(found, body, near)
    return tuple(found[number] for number in sorted(found))


def _add_lone_lobes(found: dict[float, Placed], body: BodyPlan, near: list[Label]) -> None:
    """A bulb or boss beyond the last open section stands at its own label."""
    for lobe in (s for s in body.sections if s.piece.lobe and not s.spare):
        if not any(lobe in station.sections for station in found.values()):
            label = min(near, key=lambda label: _gaps(body, [lobe], label)[0])
            if not min(found) <= label.numbers[0] <= max(found):
                found[label.numbers[0]] = Placed(label.numbers[0], (lobe,))


def _transoms(labels: list[Label], numbers: list[float]) -> list[Label]:
    """The word "transom" as a number just beyond either end, so that its curve takes no other."""
    return [
        replace(label, numbers=(number,))
        for label in labels
        if label.end == "transom"
        for number in (min(numbers) - _PAST_END, max(numbers) + _PAST_END)
    ]


def _without_transom(
    pairs: list[tuple[Section, Label]], labels: list[Label]
) -> list[tuple[Section, Label]]:
    """A transom's place is not known, unless the end station's label has no other curve."""
    named = sorted((n for n in labels if n.end != "transom"), key=lambda label: label.numbers)
    taken = {label.numbers for _, label in pairs}
    kept = []
    for index, (section, label) in enumerate(pairs):
        end = named[-1 if index else 0]
        if label.end != "transom":
            kept.append((section, label))
        elif end.numbers not in taken:
            kept.append((section, end))
    return kept


def labels_beside(body: BodyPlan, labels: list[Label]) -> list[Label]:
    """The labels that may name sections."""
    near = [label for label in labels if _gaps(body, body.sections, label).min() < _REACH]
    return _off_the_grid(body, near)


def _astray(body: BodyPlan, pairs: list[tuple[Section, Label]], clear: float) -> int:
    """How many labels touch another curve, and stand this far clear of their own."""
    curves = [section for section, _ in pairs]
    gaps = np.array([_gaps(body, curves, label) for _, label in pairs])
    outer = ~np.array(_in_middle_body(body, curves))
    return int((outer & (gaps.min(axis=1) < _TOUCHES) & (gaps.diagonal() > clear)).sum())


def _ends(labels: list[Label], numbers: list[float]) -> dict[str, float]:
    """The numbers that AP and FP stand for: as written with them, else 0 and 10 or 20."""
    written = {str(label.end): label.numbers[0] for label in labels if label.end and label.numbers}
    last = float(np.quantile(numbers, _LAST_NUMBER, method="lower"))
    count = (
        10.0
        if last <= _LAST_OF_TEN
        else 20.0
        if last <= _LAST_OF_TWENTY
        else float(np.ceil(last / 10 - _PAST_TENS) * 10)
    )
    return {"aft": 0.0, "fore": count} | written


def _gaps(
    body: BodyPlan, sections: list[Section] | tuple[Section, ...], label: Label
) -> np.ndarray:
    """A label's distance from each curve, over the half-breadth."""
    middle = label.text.x, label.text.y
    at = np.array([middle, label.text.anchor or middle])
    view = min(body.views, key=lambda view: abs(view.centreline - at[0, 0]))
    if np.abs(at[0] - [view.centreline, view.baseline]).max() > 2 * (
        body.half_breadth + body.height
    ):
        return np.full(len(sections), np.inf)
    gaps = [min(distances(at, piece.drawn).min() for piece in s.drawn) for s in sections]
    return np.array(gaps) / body.half_breadth


def _off_the_grid(body: BodyPlan, labels: list[Label]) -> list[Label]:
    """Leaves out the rows and columns of figures that name the waterlines and buttocks."""
    x, y, height = np.reshape([(n.text.x, n.text.y, n.text.height) for n in labels], (-1, 3)).T
    keep = np.ones(len(labels), bool)
    for view in body.views:
        off, up = np.abs(x - view.centreline), y - view.baseline
        on_level = (
            np.abs(up[:, None] - np.append(body.waterlines, 0)).min(axis=1) < _NAMES_LEVEL * height
        )
        offsets = np.append(body.buttocks, [0, body.half_breadth])
        on_upright = np.abs(off[:, None] - offsets).min(axis=1) < _NAMES_UPRIGHT * height
        column = on_level & (off > view.half_breadth) & (off < _COLUMN_TO * view.half_breadth)
        row = on_upright & (up < 0) & (off < _ROW_TO * view.half_breadth)
        for line, place in ((column, x), (row, y)):
            in_line = (np.abs(place[:, None] - place) < height) & line
            keep &= ~(line & (in_line.sum(axis=1) >= _FEWEST_FIGURES))
    return [label for label, kept in zip(labels, keep, strict=True) if kept]


def _trial(
    body: BodyPlan, labels: list[Label], low: int
) -> tuple[float, int, list[tuple[Section, Label]]] | None:
    """The cheapest pairing with the numbers rising from this half's end to the other's."""
    labels = sorted(labels, key=lambda label: label.numbers)
    best = None
    for order in orders(body, low):
        gaps = np.array([_gaps(body, order, label) for label in labels]).T
        cost, picks = _rising(gaps, labels, order, body)
        if picks and (best is None or cost < best[0] - 1e-9):
            best = cost, low, [(s, labels[pick]) for s, pick in zip(order, picks, strict=True)]
    return best


def _rising(
    gaps: np.ndarray, labels: list[Label], order: list[Section], body: BodyPlan
) -> tuple[float, list[int]]:
    """One label for each curve, in rising order, near its curve and with few numbers left out.

    Beside the fullest curve the numbers that stand by it are free: they name the middle body.
    """
    first, last = np.array([[label.numbers[0], label.numbers[-1]] for label in labels]).T
    numbers = np.unique(first)
    # Whole, half and quarter numbers are likelier a station's than a waterline's height.
    worth = np.where(numbers % _QUARTER == 0, _QUARTER_WORTH, 1.0)
    before, reached = numbers < first[:, None], numbers <= last[:, None]
    below, up_to = before @ worth, reached @ worth
    skipped = _UNUSED * np.maximum(below - up_to[:, None], 0)
    middle = _in_middle_body(body, order)
    by_middle = first[gaps[middle].min(axis=0) < gaps.min(axis=0) + _AS_NEAR]
    owed = worth * np.where(np.isin(numbers, by_middle), _OWED_AMIDSHIPS, 1.0)
    skipped_amidships = _UNUSED * np.maximum(before @ owed - (reached @ owed)[:, None], 0)
    gaps = np.where(
        gaps < _REACH,
        _CLOSE_PRICE * np.minimum(gaps, _CLOSE) + _FAR_PRICE * gaps - _USED * _UNUSED,
        np.inf,
    )
    totals = gaps[0] + _UNUSED * below
    back: list[np.ndarray] = []
    for index in range(1, len(order)):
        allowed = last[:, None] < first
        if body.alike(order[index - 1], order[index]):
            allowed |= (first[:, None] == first) & (last[:, None] == last)
        free = middle[index - 1] or middle[index]
        steps = np.where(
            allowed, totals[:, None] + (skipped_amidships if free else skipped), np.inf
        )
        back.append(steps.argmin(axis=0))
        totals = steps.min(axis=0) + gaps[index]
    totals = totals + _UNUSED * (worth.sum() - up_to)
    if not np.isfinite(totals.min()):
        return np.inf, []
    picks = [int(totals.argmin())]
    for step in reversed(back):
        picks.append(int(step[picks[-1]]))
    return float(totals.min()), picks[::-1]


def _in_middle_body(body: BodyPlan, order: list[Section]) -> list[bool]:
    fullest = max(order, key=body.areas.__getitem__)
    return [body.alike(section, fullest) for section in order]


def _middle_body(
    body: BodyPlan, pairs: list[tuple[Section, Label]], labels: list[Label]
) -> list[Placed]:
    """The stations whose labels stand by the fullest curve, and have no curve of their own."""
    middle = np.flatnonzero(_in_middle_body(body, [section for section, _ in pairs]))
    low = pairs[middle[0] - 1][1].numbers[-1] if middle[0] else -np.inf
    high = pairs[middle[-1] + 1][1].numbers[0] if middle[-1] + 1 < len(pairs) else np.inf
    curves = [pairs[index][0] for index in middle]
    twins = [s for s in body.sections if not s.spare and body.alike(s, curves[0])]
    # The labels of coincident curves are stacked, and the last of them stands well clear.
    return [
        Placed(number, (curves[0],))
        for label in labels
        for number in label.numbers
        if low < number < high
        and _gaps(body, twins, label).min() < (_BY_MIDDLE if number % 1 else _REACH)
    ]
