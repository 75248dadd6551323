"""Faces of a repaired solid that lie on each other: its volume is right, its wetted area is not.

They come from a bulkhead that was sewn to the shell on one side, and was then capped.
"""

import numpy as np

from hullgeo.geometry.arrays import Mask
from hullgeo.geometry.repair.mesh import Mesh, unit
from hullgeo.geometry.repair.rays import LINES, cast, seen_along

# Faces within this fraction of the hull's size lie on each other.
_SAME_PLACE = 1e-4
# Moves a point off the edges of a mesh with round coordinates.
_ASKEW = np.array([0.013, 0.007, 0.003])


def layered(solid: Mesh) -> float:
    """About what fraction of the surface lies in pairs of layers that no water can reach."""
    area = 0.0
    for axis in range(3):
        _, hits = seen_along(solid, axis)
        order = np.lexsort((hits.at, hits.line))
        line, at, face = hits.line[order], hits.at[order], hits.face[order]
        paired = (np.diff(line) == 0) & (np.diff(at) < _SAME_PLACE * solid.size)
        # The line leaves the solid and enters it again. At a fin it enters first.
        paired &= (np.arange(len(line)) - np.searchsorted(line, line))[:-1] % 2 == 1
        paired &= np.abs(unit(solid.vectors[face[1:]])).argmax(axis=1) == axis
        if paired.any():
            # Two parts may have a real gap between them.
            paired &= np.diff(solid.edges.patches[face]) == 0
        area += 2 * paired.sum() * np.prod(np.delete(solid.extent, axis)) / LINES**2
    return float(area / solid.areas.sum())


def buried(solid: Mesh) -> Mask:
    """The faces that have the solid on both of their sides."""
    reach = 2 * _SAME_PLACE * solid.size
    steps, centres = reach * unit(solid.vectors), solid.centres + reach * _ASKEW
    points = np.vstack([centres + steps, centres - steps])
    hits = cast(solid, 1, points)
    inside = hits.per_line(hits.sign * (hits.at > points[hits.line, 1])) > 0
    return inside[: len(steps)] & inside[len(steps) :]
