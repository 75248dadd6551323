"""Closed loops from a drawing's separate lines and arcs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.formats.dxf import Curve
from hullgeo.geometry.arrays import Floats

# Ends that miss each other by less than this share of the lines' extent are joined.
_GAP = 2e-5
# A line that comes back to within this share of its length of its start was meant to close.
_UNCLOSED = 1e-3
# Area over girth squared of a rectangle ten times as long as it is thick.
_SLENDER = 0.021


@dataclass(frozen=True)
class Loops:
    """closed: (layer, points). strips: (layer, shape) of plates whose outlines share lines."""

    closed: list[tuple[str, Floats]]
    strips: list[tuple[str, BaseGeometry]]
    loose: list[BaseGeometry]


def is_slender(shape: BaseGeometry) -> bool:
    """True for plating and profiles; false for a box, a disc or a bar."""
    return bool(shape.area < _SLENDER * shape.length**2)


def chained(lines: Sequence[Floats]) -> list[BaseGeometry]:
    """Lines joined end to end, with those that are drawn twice taken once."""
    if not lines:
        return []
    lines = [np.array(line) for line in lines]
    ends = np.array([line[index] for line in lines for index in (0, -1)])
    gap = _GAP * np.ptp(np.vstack(lines), axis=0).max()
    points = shapely.points(ends)
    one, other = shapely.STRtree(points).query(points, "dwithin", gap)
    first = np.arange(len(ends))
    np.minimum.at(first, one, other)
    unique = {}
    for line, pair in zip(lines, ends[first].reshape(-1, 2, 2), strict=True):
        line[[0, -1]] = pair
        unique[min(line.tobytes(), line[::-1].tobytes())] = shapely.LineString(line)
    return _merged([line for line in unique.values() if line.length > 0])


def loops_of(curves: Sequence[Curve]) -> Loops:
    """Lines are joined within each layer, and what is left of them across the layers."""
    found = Loops([(c.layer, c.points[:, :2]) for c in curves if c.closed], [], [])
    layers = defaultdict(list)
    for curve in curves:
        if not curve.closed:
            layers[curve.layer].append(curve.points[:, :2])
    left = {layer: _close(layer, lines, found) for layer, lines in layers.items()}
    loose = [line for lines in left.values() for line in lines]
    if len(names := [layer for layer, lines in left.items() if lines]) > 1:
        loose = _close(" + ".join(names), [shapely.get_coordinates(x) for x in loose], found)
    return Loops(found.closed, found.strips, loose)


def _close(layer: str, lines: list[Floats], found: Loops) -> list[BaseGeometry]:
    """Adds what these lines close to `found`, and returns the rest."""
    chains, loose = chained(lines), []
    while chains:
        ends = shapely.get_coordinates([shapely.get_point(chains, end) for end in (0, -1)])
        gaps = np.linalg.norm(np.subtract(*ends.reshape(2, -1, 2)), axis=1)
        closed = gaps <= _UNCLOSED * shapely.length(chains)
        _, node, degree = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
        # A leader or an extension line that starts at a corner must not open the outline.
        dangling = (degree[node.ravel()] == 1).reshape(2, -1).any(axis=0) & ~closed
        if not (closed | dangling).any():
            break
        pieces = np.array(chains, dtype=object)
        found.closed.extend((layer, shapely.get_coordinates(chain)) for chain in pieces[closed])
        loose += list(pieces[dangling])
        chains = _merged(list(pieces[~closed & ~dangling]))
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(chains)]))
    strips = [face for face in faces if is_slender(face)]
    found.strips.extend((layer, strip) for strip in strips)
    metal = shapely.union_all(strips)
    return loose + [chain for chain in chains if (chain - metal).length > 0.01 * chain.length]


def _merged(lines: list[BaseGeometry]) -> list[BaseGeometry]:
    return list(shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines))))
