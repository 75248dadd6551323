"""Curves that were exploded or broken, joined again as a draughtsman's eye joins them."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from hullgeo.formats.sheet.polylines import run_of, square_segments, without_repeats
from hullgeo.geometry.arrays import Floats, Ints

_SMOOTH_RAD = math.radians(25)
_SQUARE_RAD = math.radians(100)
_HAIRPIN_RAD = math.radians(140)
# A gap left for a label, as a share of the length of the longer curve beside it.
_GAP = 0.15
_RING_GAP = 0.03
# More ends than this near one end are lettering or hatching.
_CROWD = 400
_GAP_PASSES = 3
# What a join costs, in radians of turn: from one layer to another, and (saved) to the next
# entity.
_OTHER_LAYER = 0.2
_NEXT_ENTITY = 0.15
# Of the shorter curve: ends this near touch, at a chine and elsewhere.
_TOUCH_AT_CHINE = 0.04
_TOUCH = 0.01
# Ends that face each other across a gap: the turn in smooth turns, the sideways miss over the gap
# and over the shorter curve, and how far they may overlap.
_GAP_TURN = 1.5
_ASIDE_OF_GAP = 0.06
_ASIDE_OF_CURVE = 0.004
_OVERLAP = 0.1
# The widest gap: of the shorter curve; beside a stub, of the stub and of the longer curve; and
# beside a ruled line, which is seldom part of a curve.
_GAP_OF_SHORTER = 0.2
_GAP_OF_STUB = 1.5
_GAP_OF_LONGER = 0.03
_GAP_AT_RULE = 0.02
# Of its length: a curve whose ends are this near is closed.
_CLOSED = 1e-5
# Ends are searched this many at a time, as hatching would give too many pairs at once.
_BATCH = 256
# A sideways miss costs this many times as much as the gap's width.
_ASIDE_COST = 10


def joined(curves: list[Floats], layers: Sequence[str], tolerance: float) -> list[Floats]:
    """Chains of curves: first those whose ends meet, then those that line up across a gap."""
    if not curves:
        return []
    layer = np.unique(layers, return_inverse=True)[1]
    chains, firsts = _chains(curves, _meeting(curves, layer, tolerance), tolerance)
    for _ in range(_GAP_PASSES):
        layer = layer[firsts]
        links = _facing(chains, layer)
        if not links:
            break
        chains, firsts = _chains(chains, links, tolerance)
    return _rings_closed(chains, tolerance)


def _rings_closed(chains: list[Floats], tolerance: float) -> list[Floats]:
    """Bridges a gap between a chain's own ends: keel and deck line chain two sections in a ring."""
    places, outward = _ends(chains)
    gap = places[::2] - places[1::2]
    width = np.hypot(*gap.T)
    ahead = np.minimum((gap * outward[1::2]).sum(axis=1), -(gap * outward[::2]).sum(axis=1))
    closed = list(chains)
    for index in np.flatnonzero((width > tolerance) & (ahead > math.cos(_SMOOTH_RAD) * width)):
        points = chains[index]
        if width[index] < _RING_GAP * run_of(points)[-1]:
            closed[index] = np.vstack([points, points[:1]])
    return closed


def _ends(curves: list[Floats]) -> tuple[Floats, Floats]:
    """The place and outward direction of each end: 2 i is the start of curve i, 2 i + 1 its end."""
    tips = np.array([points[[0, 1, -1, -2]] for points in curves]).reshape(-1, 2, 2)
    outward = tips[:, 0] - tips[:, 1]
    return tips[:, 0], outward / np.maximum(np.hypot(*outward.T), 1e-300)[:, None]


def _near(places: Floats, reach: Floats) -> tuple[Ints, Ints]:
    """The pairs of ends of different curves, of which one lies within the other's reach."""
    tree = shapely.STRtree(shapely.points(places))
    boxes = shapely.box(*(places - reach[:, None]).T, *(places + reach[:, None]).T)
    found = []
    for start in range(0, len(boxes), _BATCH):
        first, second = tree.query(boxes[start : start + _BATCH])
        sparse = np.bincount(first, minlength=1)[first] <= _CROWD
        found.append(np.column_stack([first + start, second])[sparse])
    pairs = np.sort(np.concatenate(found), axis=1)
    pairs = pairs[pairs[:, 0] // 2 != pairs[:, 1] // 2]
    return np.divmod(np.unique(pairs[:, 0] * len(places) + pairs[:, 1]), len(places))


def _turn(outward: Floats, first: Ints, second: Ints) -> Floats:
    return np.arccos(np.clip(-(outward[first] * outward[second]).sum(axis=1), -1.0, 1.0))


def _meeting(curves: list[Floats], layer: Ints, tolerance: float) -> dict[int, int]:
    """Links between ends that meet: the smoothest first, then corners that leave no choice."""
    places, outward = _ends(curves)
    first, second = _near(places, np.full(len(places), tolerance))
    turn = _turn(outward, first, second)
    alike = layer[first // 2] == layer[second // 2]
    # Exploding a curve leaves its parts one after another in the file.
    in_turn = alike & (second == first + 1)
    cost = turn + _OTHER_LAYER * ~alike - _NEXT_ENTITY * in_turn
    ruled = np.array([len(points) == 2 and square_segments(points)[0] for points in curves])
    rules = ruled[first // 2].astype(int) + ruled[second // 2]
    sharpest = np.where(rules > 0, _SQUARE_RAD, _HAIRPIN_RAD)
    smooth = (turn < _SMOOTH_RAD) | (in_turn & (turn < sharpest))
    links = _cheapest(first[smooth], second[smooth], cost[smooth], {})

    taken = np.zeros(len(places), bool)
    taken[list(links)] = True
    corner = ~taken[first] & ~taken[second] & (turn < sharpest)
    corner &= alike | (rules == 0)
    return _cheapest(first[corner], second[corner], (cost + 2 * rules)[corner], links)


def _facing(chains: list[Floats], layer: Ints) -> dict[int, int]:
    """Links across gaps, between ends that point at each other or all but touch."""
    places, outward = _ends(chains)
    length = np.repeat([run_of(points)[-1] for points in chains], 2)
    ruled = np.repeat([square_segments(points).all() for points in chains], 2)
    first, second = _near(places, np.where(ruled, 0.0, _GAP * length))
    # A ring, such as a waterline drawn on both sides, has no end to join.
    is_open = np.repeat(np.hypot(*(places[::2] - places[1::2]).T), 2) > _CLOSED * length
    first, second = (ends[is_open[first] & is_open[second]] for ends in (first, second))
    gap = places[second] - places[first]
    width, turn = np.hypot(*gap.T), _turn(outward, first, second)
    heading = outward[first] - outward[second]
    heading /= np.maximum(np.hypot(*heading.T), 1e-12)[:, None]
    ahead = (gap * heading).sum(axis=1)
    aside = np.abs(gap[:, 0] * heading[:, 1] - gap[:, 1] * heading[:, 0])
    shorter = np.minimum(length[first], length[second])
    alike = layer[first // 2] == layer[second // 2]
    at_chine = alike & (ahead > aside) & (turn < _SQUARE_RAD)
    touching = (width < np.where(at_chine, _TOUCH_AT_CHINE, _TOUCH) * shorter) & (
        turn < _HAIRPIN_RAD
    )
    touching &= ~ruled[first] & ~ruled[second]
    in_line = (turn < _GAP_TURN * _SMOOTH_RAD) & (
        aside < _ASIDE_OF_GAP * np.abs(ahead) + _ASIDE_OF_CURVE * shorter
    )
    longer = np.maximum(length[first], length[second])
    in_line &= (ahead > -_OVERLAP * shorter) & alike
    in_line &= (width < _GAP_OF_SHORTER * shorter) | (
        width < np.minimum(_GAP_OF_STUB * shorter, _GAP_OF_LONGER * longer)
    )
    # The upright top of a broken section is shorter than the rest of it.
    is_top = np.abs(heading[:, 0]) < np.abs(heading[:, 1])
    is_top &= ~ruled[np.where(length[first] == longer, first, second)]
    in_line &= ~(ruled[first] | ruled[second]) | is_top | (width < _GAP_AT_RULE * shorter)
    keep = touching | in_line
    cost = (width + _ASIDE_COST * aside) * (1 + turn)
    return _cheapest(first[keep], second[keep], cost[keep], {})


def _cheapest(first: Ints, second: Ints, cost: Floats, links: dict[int, int]) -> dict[int, int]:
    order = np.argsort(cost, kind="stable")
    for one, other in zip(first[order].tolist(), second[order].tolist(), strict=True):
        if one not in links and other not in links:
            links[one], links[other] = other, one
    return links


def _chains(
    curves: list[Floats], links: dict[int, int], tolerance: float
) -> tuple[list[Floats], list[int]]:
    """The chains, and the index of the first curve of each."""
    ends = range(2 * len(curves))
    done = [False] * len(curves)
    chains, firsts = [], []
    # Free ends first; what is left then are rings.
    for start in [*(end for end in ends if end not in links), *ends[::2]]:
        parts, end = [], start
        while end >= 0 and not done[end // 2]:
            done[end // 2] = True
            parts.append(curves[end // 2][:: -1 if end % 2 else 1])
            end = links.get(end ^ 1, -1)
        if parts:
            chain = parts[0] if len(parts) == 1 else without_repeats(np.vstack(parts), tolerance)
            chains.append(chain if len(chain) > 1 else parts[0])
            firsts.append(start // 2)
    return chains, firsts
