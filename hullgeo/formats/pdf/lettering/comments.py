"""Stroked lettering that AutoCAD spells out in comments."""

from typing import Any

import numpy as np

from hullgeo.formats.drawn import Text
from hullgeo.formats.pdf.paths import Stroke
from hullgeo.formats.pdf.texts import comments_on, text_at

# A comment's box may cut the strokes of its letters by this much.
_BOX_MARGIN_MM = 0.3


def commented(page: Any, strokes: list[Stroke]) -> tuple[list[Text], list[Stroke]]:
    """The texts that AutoCAD's comments spell out, and the strokes that are not their letters."""
    comments = comments_on(page)
    if not comments or not strokes:
        return [], strokes
    low = np.array([stroke.points.min(axis=0) for stroke in strokes])
    high = np.array([stroke.points.max(axis=0) for stroke in strokes])
    texts, taken = [], np.zeros(len(strokes), bool)
    for words, box in comments:
        own = ((low >= box[0] - _BOX_MARGIN_MM) & (high <= box[1] + _BOX_MARGIN_MM)).all(axis=1)
        taken |= own
        width, height = box[1] - box[0]
        upright = len(words) > 2 and height > width
        size = float(width if upright else height)
        texts.append(text_at(words, box.mean(axis=0), size, 90.0 * upright))
    return texts, [stroke for stroke, gone in zip(strokes, taken, strict=True) if not gone]
