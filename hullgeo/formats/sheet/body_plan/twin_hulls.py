"""Where a body plan could be that of a catamaran's demihull, drawn clear of the centreline."""

import numpy as np

from hullgeo.formats.sheet.body_plan.view import BodyView
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.polylines import distinct
from hullgeo.geometry.arrays import Floats

# In half-breadths of a demihull: the range of its distance from the ship's centreline.
_NEAREST, _FARTHEST = 1.15, 12.0
_ON_LINE = 0.01
_MAX_OFFSETS = 2


def has_line_between(views: tuple[BodyView, ...], linework: Linework) -> bool:
    """True for two views on one baseline, with a centreline drawn halfway between them."""
    if len(views) != 2 or not _are_in_line(views):
        return False
    half_way = abs(views[1].centreline - views[0].centreline) / 2
    apart = np.abs(_uprights_beside(views[0], linework) - half_way)
    return bool((apart < _ON_LINE * views[0].half_breadth).any())


def possible_offsets(views: tuple[BodyView, ...], linework: Linework) -> list[float]:
    """The distances from the centre of these sections at which the ship's centreline could lie."""
    if len(views) == 2:
        return [abs(views[1].centreline - views[0].centreline) / 2] if _are_in_line(views) else []
    return _uprights_beside(views[0], linework)[:_MAX_OFFSETS].tolist()


def _are_in_line(views: tuple[BodyView, ...]) -> bool:
    return abs(views[0].baseline - views[1].baseline) < _ON_LINE * views[0].half_breadth


def _uprights_beside(view: BodyView, linework: Linework) -> Floats:
    x, foot, head = (linework.uprights - [view.centreline, *[view.baseline] * 2]).T
    off = np.abs(x) / view.half_breadth
    is_tall = np.minimum(head, view.height) - np.maximum(foot, 0) > 0.5 * view.height
    found = np.abs(x[is_tall & (off > _NEAREST) & (off < _FARTHEST)])
    return distinct(found, _ON_LINE * view.half_breadth)
