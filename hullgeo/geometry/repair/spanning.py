"""Triangles that span a closed loop of points in space."""

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints

# The search for the minimum area takes time by the cube of the number of points.
_DECK_POINTS, _HOLE_POINTS = 150, 40


def flat_span(*loops: Floats) -> Ints:
    """Triangles over a flat outline and any holes in it, wound as the outline runs."""
    from manifold3d import triangulate

    normal = loop_vector(loops[0])
    axis = int(np.abs(normal).argmax())
    plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    outlines = [np.ascontiguousarray(loop[:, plane]) for loop in loops]
    return np.array(triangulate(outlines), dtype=np.int64)


def loop_vector(loop: Floats) -> Floats:
    """The normal times the area of a flat loop."""
    arms = loop - loop[0]
    return np.cross(arms[:-1], arms[1:]).sum(axis=0) / 2


def is_flat(loop: Floats) -> bool:
    normal = loop_vector(loop)
    area, size = np.linalg.norm(normal), np.ptp(loop, axis=0).max()
    return bool(area > 1e-4 * size**2 and np.ptp((loop - loop[0]) @ normal) < 1e-5 * size * area)


def least_span(loop: Floats, *, athwartships: bool) -> Ints:
    """The triangles of minimum area over a loop (Barequet & Sharir 1995), wound as it runs.

    athwartships: measure area by its shadows on the three planes, that on the centreplane
    most. A deck and a transom that are open together then get a cap each, straight across
    the ship, where a soap film would cut off the corner between them.
    """
    kept, ears = _thinned(loop, _DECK_POINTS if athwartships else _HOLE_POINTS)
    points, count = loop[kept] - loop[0], len(kept)
    cost, apex = np.zeros((count, count)), np.zeros((count, count), dtype=int)
    shadows = np.array([1.0, 4.0, 1.0]) * athwartships
    for gap in range(2, count):
        first = np.arange(count - gap)[:, None]
        last, middle = first + gap, first + np.arange(1, gap)
        vectors = np.cross(points[middle] - points[first], points[last] - points[first])
        areas = np.abs(vectors) @ shadows + 0.1 * np.linalg.norm(vectors, axis=-1)
        totals = cost[first, middle] + cost[middle, last] + areas
        best = totals.argmin(axis=1, keepdims=True)
        cost[first, last] = np.take_along_axis(totals, best, axis=1)
        apex[first, last] = first + 1 + best
    triangles, waiting = [], [(0, count - 1)]
    while waiting:
        a, c = waiting.pop()
        if c - a > 1:
            triangles.append((a, apex[a, c], c))
            waiting += [(a, apex[a, c]), (apex[a, c], c)]
    return np.vstack([*ears, kept[np.array(triangles)]])


def _thinned(loop: Floats, most: int) -> tuple[Ints, list[Ints]]:
    """Clip the smallest ears off a long loop: the points that are left, and the ears."""
    kept, ears = np.arange(len(loop)), list[Ints]()
    while len(kept) > most:
        before, after = np.roll(kept, 1), np.roll(kept, -1)
        sides = loop[before] - loop[kept], loop[after] - loop[kept]
        areas = np.linalg.norm(np.cross(*sides), axis=1)
        # Every other point at most, so that no two ears overlap.
        small = np.zeros(len(kept), dtype=bool)
        small[np.argsort(areas)[: max(2, min(len(kept) // 3, len(kept) - most))]] = True
        odd = np.arange(len(kept)) % 2 == 1
        small &= odd | ~(np.roll(small, 1) | np.roll(small, -1))
        if not small.any():
            small[areas.argmin()] = True
        ears.append(np.column_stack([before, kept, after])[small])
        kept = kept[~small]
    return kept, ears
