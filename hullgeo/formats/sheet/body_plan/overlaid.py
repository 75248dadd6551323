"""Separates the aft body from the fore body, where every section is drawn on both sides."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Section
from hullgeo.geometry.arrays import Floats

# The search keeps this many of the fairest ways to share out the curves.
_KEPT = 60
# The fullest section stands within this share of the length from midship.
_FULLEST_WITHIN = 0.25
_HEIGHTS = 12
# With a post at neither, either or both ends, the given stations fit the curves in up to three
# ways.
_MAX_GRIDS = 3
# Square roots of the lowest and highest sampled height: most samples lie low, where sections
# differ.
_LOWEST = 0.03
_HIGHEST = 0.97
# Two chains of curves that start at the fullest: their unfairness, and their members.
_Sharing = tuple[float, tuple[tuple[int, ...], tuple[int, ...]]]


def is_overlaid(body: BodyPlan) -> bool:
    """True for one view whose two sides show the same curves."""
    return len(body.views) == 1 and bool(body.nest(0) and body.nest(1)) and body.views[0].mirrored


def separated(body: BodyPlan, places: Sequence[float] = ()) -> BodyPlan:
    """The body plan with each distinct curve once, in the body to which it joins most fairly.

    places: the stations along the ship, if known; otherwise they are taken as evenly spaced.
    """
    curves: list[Section] = []
    for section in sorted([*body.nest(0), *body.nest(1)], key=lambda s: -body.areas[s]):
        twin = next((i for i, other in enumerate(curves) if body.alike(section, other)), None)
        if twin is None:
            curves.append(section)
        else:
            curves[twin] = replace(curves[twin], drawn=curves[twin].drawn + section.drawn)
            body.areas[curves[twin]] = body.areas[section]
    count, shapes = len(curves), np.array([_shape(body, section) for section in curves])
    # End stations may have no curve, being the bare centreline.
    grids = [np.array(places[skip : skip + count]) for skip in range(len(places) - count + 1)]
    grids = grids if 0 < len(grids) <= _MAX_GRIDS else [np.arange(count, dtype=float)]
    _, (aft, _) = min(
        _fairest(shapes, x, fullest)
        for x in grids
        for fullest in range(count)
        if abs(x[fullest] - (x[0] + x[-1]) / 2)
        <= max(_FULLEST_WITHIN * np.ptp(x), np.diff(x).max())
    )
    shared = [replace(s, half=int(index not in aft)) for index, s in enumerate(curves)]
    # A bulb is far commoner than a boss, so closed curves go to the narrower end.
    ends = [min((s.piece.reach for s in shared if s.half == half), default=0.0) for half in (0, 1)]
    lobes = [replace(s, half=int(np.argmin(ends))) for s in body.lobes(0)]
    spare = [section for section in body.sections if section.spare]
    return replace(body, sections=(*shared, *lobes, *spare), is_separated=True)


def _shape(body: BodyPlan, section: Section) -> Floats:
    """A curve as figures that change smoothly along the ship."""
    piece = section.piece
    rise = np.linspace(_LOWEST, _HIGHEST, _HEIGHTS) ** 2 * (max(piece.top, body.deck) - piece.low)
    widths = np.nan_to_num(body.half_breadths(piece, piece.low + rise))
    return np.append(widths, [piece.low, piece.top] * (_HEIGHTS // 3)) / body.half_breadth


def _fairest(shapes: Floats, x: Floats, fullest: int) -> _Sharing:
    """Shares out the curves, largest first, to the stations on either side of the fullest."""
    sides = x[fullest::-1], x[fullest:]
    kept: list[_Sharing] = [(0.0, ((0,), (0,)))]
    for curve in range(1, len(shapes)):
        grown: list[_Sharing] = []
        for cost, chains in kept:
            for side, (chain, at) in enumerate(zip(chains, sides, strict=True)):
                if len(chain) < len(at):
                    longer = (*chain, curve)
                    pair = (longer, chains[1]) if side == 0 else (chains[0], longer)
                    grown.append((cost + _bend(shapes[list(longer[-3:])], at[: len(longer)]), pair))
        kept = sorted(grown)[:_KEPT]
    return kept[0]


def _bend(shapes: Floats, x: Floats) -> float:
    """The strain of a batten through the last curves of a chain, which starts level."""
    steps = np.abs(np.diff(x[-len(shapes) :]))
    slopes = np.diff(shapes, axis=0) / steps[:, None]
    change = slopes[-1] - (slopes[0] if len(slopes) > 1 else 0.0)
    return float((change**2).mean() / (steps.sum() / 2))
