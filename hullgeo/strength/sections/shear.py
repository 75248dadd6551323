"""Shear stress over a section's height, by Jourawski's formula τ = Q S / (I t)."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry.arrays import Floats
from hullgeo.strength.sections.areas import area_moments, edges_of, first_moment_above, walls_at

_HEIGHTS = 24
_MOST_STEPS = 40
_HAIR_M = 1e-5


def connected_parts(shapes: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """The shapes' union as its separate parts; a hairline does not part two shapes."""
    grown = shapely.union_all(shapely.buffer(shapes, _HAIR_M, join_style="mitre"))
    return list(
        shapely.get_parts(grown.buffer(-_HAIR_M, join_style="mitre").simplify(_HAIR_M / 10))
    )


def jourawski(parts: Sequence[BaseGeometry]) -> tuple[Floats, Floats]:
    """Heights in m, and the shear stress at each for a unit vertical force, in 1/m².

    The stress is the mean over the walls that the height cuts. Separate parts bend alike, so
    each takes shear in proportion to its own inertia.
    """
    own = [area_moments(part) for part in parts]
    inertia = sum(moments.zz for moments in own)
    heights, stresses = [], []
    for part, moments in zip(parts, own, strict=True):
        edges = edges_of(part)
        z = _heights(edges, moments.z)
        walls = np.array([walls_at(edges, height) for height in z])
        heights.append(z)
        stresses.append(first_moment_above(edges, z, moments.z) / (inertia * walls))
    return np.concatenate(heights), np.concatenate(stresses)


def _heights(edges: Floats, axis: float) -> Floats:
    """Even steps, the neutral axis, and both sides of the widest horizontal faces."""
    y0, z0, y1, z1 = edges
    low, high = z0.min(), z0.max()
    flat = np.abs(z1 - z0) < 1e-9
    levels, index = np.unique(np.round(z0[flat], 7), return_inverse=True)
    widths = np.bincount(index, np.abs(y1 - y0)[flat], len(levels))
    steps = levels[np.argsort(-widths)[:_MOST_STEPS]]
    z = np.concatenate([np.linspace(low, high, _HEIGHTS), steps - _HAIR_M, steps + _HAIR_M])
    return np.append(z[(z > low) & (z < high)], axis)
