"""What the lettering says of level lines: which is the baseline, and which the design waterline."""

import re
from dataclasses import dataclass

import numpy as np

from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.tables.numbers import mixed_number, plain_label
from hullgeo.geometry.arrays import Floats, Mask

_BASE = re.compile(
    r"(?:mou?lded |mld\.? )?(?:b\.? ?/?l\.?|base(?: ?-?line)?|basis(?:linie|lijn)?|garis dasar"
    r"|(?:linha|l[ií]nea|ligne)(?: de| di)? base|kaide hatt[ıi]|оп|ол|基线|基線)"
    r"(?: ?\(?(?:b\.?l\.?|±?0(?:[.,]0+)?(?: ?m+)?)\)?)?"
)
_DESIGN = re.compile(
    r"(?:[dlck]\.? ?w\.? ?l\.?|(?:design|load) (?:water ?line|wl)|квл|设计水线)"
    r"(?: ?=? ?\d+(?:[.,]\d+)?(?: ?m+)?)?"
)
_WORD = r"(?:w\.? ?l\.?|water ?line|l\.?a\.?|вл|水线|z ?=)"
_HEIGHT = re.compile(
    rf"(?P<before>{_WORD})? ?(?P<value>-?\d+(?:[.,]\d+)?) ?m{{0,2}} ?"
    rf"(?P<after>{_WORD}|ab(?:ove )?b\.?l\.?)?"
)
# In heights of its letters: a label stands on its line or just over it, and is seldom under it.
_USUAL_LIFT = 0.4
_MAX_LIFT = 1.7
# In heights of its letters: how far from the end of its line a label may stand, and how far out
# of line with the others of its column.
_BEYOND_END = 12
_COLUMN_WIDTH = 2.5
# Of the spacing of the labels: their figures may be rounded.
_IN_STEP = 0.12
# Where rounding has put some out of step, the others may all be off by this much.
_ROUNDED_AWAY = 0.4
# Figures that are not rounded fit their lines this closely.
_EXACT = 0.02
_FEWEST_FIGURES = 3
_MAX_FIGURES = 150
# In heights of its letters: a label that was inserted on its line.
_INSERTED_ON = 1e-3
# The fractions of a column's figures that must rise evenly, and must stand on ruled lines.
_MOST_EVEN = 0.7
_MOST_RULED = 0.8


@dataclass(frozen=True)
class LevelMark:
    """The drawing y of a line that the lettering names, and the evidence as a phrase.

    word_y: where its name is written; None if a column of figures counts from it.
    """

    y: float
    evidence: str
    word_y: float | None = None


def named_base(texts: list[Lettering], rules: Floats) -> list[LevelMark]:
    """The lines labelled BL or the like. rules: rows (y, x from, x to)."""
    return _named(_BASE, texts, rules)


def named_design_waterline(texts: list[Lettering], rules: Floats) -> list[LevelMark]:
    return _named(_DESIGN, texts, rules)


def _named(pattern: re.Pattern[str], texts: list[Lettering], rules: Floats) -> list[LevelMark]:
    found = []
    for text in texts:
        if not pattern.fullmatch(plain_label(text.text)):
            continue
        lift = (text.y - rules[:, 0]) / (text.height or 1.0)
        fits = np.flatnonzero(_beside(text, rules) & (np.abs(lift) < _MAX_LIFT))
        if len(fits):
            # A program inserts the label on its line; a draughtsman puts it just above.
            is_on = (
                np.abs(rules[fits, 0] - (text.anchor or (0, np.inf))[1])
                < _INSERTED_ON * text.height
            )
            y = rules[fits[np.where(is_on, -1, np.abs(lift[fits] - _USUAL_LIFT)).argmin()], 0]
            found.append(LevelMark(float(y), f'the line labelled "{text.text.strip()}"', text.y))
    return found


def _beside(text: Lettering, rules: Floats) -> Mask:
    reach = _BEYOND_END * text.height
    return (text.x > rules[:, 1] - reach) & (text.x < rules[:, 2] + reach)


def zero_of_heights(texts: list[Lettering], rules: Floats) -> LevelMark | None:
    """The height from which a column of waterline labels counts."""
    figures = [
        (text, mixed_number(found["value"]), bool(found["before"] or found["after"]))
        for text in texts
        if (found := _HEIGHT.fullmatch(plain_label(text.text)))
        and (_beside(text, rules) & (np.abs(text.y - rules[:, 0]) < _MAX_LIFT * text.height)).any()
    ]
    table = np.reshape([(t.x, t.y, t.height, value, named) for t, value, named in figures], (-1, 5))
    table = table[np.argsort(-table[:, 4], kind="stable")[:_MAX_FIGURES]]
    columns = {
        tuple(np.flatnonzero(np.abs(table[:, 0] - x) < _COLUMN_WIDTH * height))
        for x, _, height, *_ in table
    }
    columns.add(tuple(np.flatnonzero(table[:, 4])))
    for column in sorted(columns, key=lambda rows: (-len(rows), rows)):
        if (y := _zero(table[list(column), 1:4], np.unique(rules[:, 0]))) is not None:
            return LevelMark(y, "the labels of the waterlines")
    return None


def _zero(figures: Floats, levels: Floats) -> float | None:
    """figures: rows (y, letter height, value). None unless they rise evenly along ruled lines."""
    y, heights, values = np.unique(figures, axis=0).T
    if len(np.unique(values)) < _FEWEST_FIGURES or not np.ptp(y):
        return None
    first, second = np.nonzero(values[:, None] < values)
    slope = float(np.median((y[second] - y[first]) / (values[second] - values[first])))
    zeros, pitch = y - slope * values, slope * float(np.median(np.diff(np.unique(values))))
    even = np.abs(zeros - np.median(zeros)) < _IN_STEP * pitch
    if len(np.unique(values[even])) < max(_FEWEST_FIGURES, _MOST_EVEN * len(np.unique(values))):
        return None
    # Crowded labels lie nearer to the next line than to their own, so all are moved as one.
    y, height = y[even], float(np.median(heights))
    lifts = y[0] - levels[np.abs(y[0] - levels) < _MAX_LIFT * height]
    hits = [(_apart(y - lift, levels) < _IN_STEP * pitch).mean() for lift in lifts]
    if max(hits, default=0.0) < _MOST_RULED:
        return None
    best = lifts[np.array(hits) == max(hits)]
    lift = best[np.abs(best / height - _USUAL_LIFT).argmin()]
    on = levels[np.abs(y[:, None] - lift - levels).argmin(axis=1)]
    slope, zero = np.polyfit(values[even], on, 1).tolist()
    nearest = float(levels[np.abs(levels - zero).argmin()])
    if abs(nearest - zero) < (2 * _IN_STEP if even.all() else _ROUNDED_AWAY) * pitch:
        return nearest
    # Waterlines that are only counted, from 1, may start at the baseline.
    is_count = values[even].min() == 1 and not (values[even] % 1).any()
    # Rounded figures cannot place a line that is not ruled.
    is_exact = even.all() and np.abs(zero + slope * values - on).max() < _EXACT * pitch
    return zero if is_exact and not is_count else None


def _apart(values: Floats, levels: Floats) -> Floats:
    return np.abs(values[:, None] - levels).min(axis=1)
