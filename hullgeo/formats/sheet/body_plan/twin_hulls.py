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
# Of the height: the two sides of one section share their keel this closely. Of a view's curves,
# this fraction pair off so if they are whole sections, and a view needs this many pairs.
_SAME_KEEL = 0.005
_PAIRED = 0.8
_FEWEST_PAIRS = 3
# The outer sides of the aft body and the fore body agree this well in breadth.
_SAME_SHIP = 0.8
# Of the height: the ship's centreline is drawn over this much of it.
_TALL = 0.5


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


def has_one_side(views: tuple[BodyView, ...]) -> bool:
    """True where every view has its sections on one side of its centreline."""
    return all(len({piece.side for piece in view.tall}) == 1 for view in views)


def is_asymmetric(views: list[BodyView]) -> bool:
    """True for an aft body and a fore body of whole sections whose two sides differ."""
    return (
        len(views) == 2
        and _SAME_SHIP < views[0].half_breadth / views[1].half_breadth < 1 / _SAME_SHIP
        and all(not view.mirrored and _sides_pair_off(view) for view in views)
    )


def _sides_pair_off(view: BodyView) -> bool:
    """True where each curve has one on the other side that starts on the same keel."""
    left, right = (
        np.sort([piece.low for piece in view.tall if piece.side == side]) for side in (-1, 1)
    )
    if len(left) != len(right) or len(left) < _FEWEST_PAIRS:
        return False
    return bool((np.abs(left - right) < _SAME_KEEL * view.height).mean() >= _PAIRED)


def _are_in_line(views: tuple[BodyView, ...]) -> bool:
    return abs(views[0].baseline - views[1].baseline) < _ON_LINE * views[0].half_breadth


def _uprights_beside(view: BodyView, linework: Linework) -> Floats:
    x, foot, head = (linework.uprights - [view.centreline, *[view.baseline] * 2]).T
    off = np.abs(x) / view.half_breadth
    is_tall = np.minimum(head, view.height) - np.maximum(foot, 0) > _TALL * view.height
    found = np.abs(x[is_tall & (off > _NEAREST) & (off < _FARTHEST)])
    return distinct(found, _ON_LINE * view.half_breadth)
