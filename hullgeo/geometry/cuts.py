"""Where a plane cuts the hull, as directed edges: enough for any integral round a section."""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.geometry.hull import Hull

# Rows: the two axes of the view, then the normal that makes them right-handed.
BODY_PLAN = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]])
PROFILE = np.array([[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, -1.0, 0.0]])
PLAN = np.eye(3)

# Mesh files hold single precision, so a transom "at 57.36" lies a few millionths away.
_SINGLE_PRECISION = 2e-7
# For each pattern of corners behind the plane (bit i for corner i): (behind, beyond) of the
# edge that the cut starts on, then of the edge that it ends on.
_CROSSED = np.array(
    [
        [0, 0, 0, 0],
        [0, 2, 0, 1],
        [1, 0, 1, 2],
        [0, 2, 1, 2],
        [2, 1, 2, 0],
        [2, 1, 0, 1],
        [1, 0, 2, 0],
        [0, 0, 0, 0],
    ]
)
_BITS = np.array([1, 2, 4])


@dataclass(frozen=True)
class Cut:
    """Edges [edge, start or end, xyz] that run anticlockwise round the hull about the normal.

    Where faces lie in the plane the hull has one outline just behind it and another just
    beyond, and `sides` holds both; otherwise it holds one.
    """

    sides: tuple[Floats, ...]


def tolerance_m(hull: Hull) -> float:
    """A vertex this near a plane lies on it."""
    return _SINGLE_PRECISION * max(map(abs, hull.low_m + hull.high_m))


def cut(hull: Hull, normal: Floats, level_m: float) -> Cut:
    """The hull's outline in the plane normal · p = level_m."""
    near_m = tolerance_m(hull)
    corners = hull.vertices.take(hull.faces_near(normal, level_m, 2 * near_m), axis=0)
    # Term by term, so that a vertex has the very same height in each of its faces.
    heights = np.full(corners.shape[:2], -level_m, dtype=float)
    for axis in np.flatnonzero(normal):
        heights += corners[..., axis] * normal[axis]
    on_plane = np.abs(heights) <= near_m
    heights[on_plane] = 0.0
    behind = crossing_edges(corners, heights, heights < 0)
    flat = corners[on_plane @ _BITS == 7]
    if len(flat) and (flat[:, 0] != flat[:, 1]).any():
        return Cut((behind, crossing_edges(corners, heights, heights <= 0)))
    return Cut((behind,))


def crossing_edges(corners: Floats, heights: Floats, behind: Mask) -> Floats:
    pattern = behind @ _BITS
    crossed = np.flatnonzero((pattern != 0) & (pattern != 7))
    index = _CROSSED.take(pattern.take(crossed), axis=0) + 3 * crossed[:, None]
    points, height = corners.reshape(-1, 3).take(index, axis=0), heights.take(index)
    along = (height[:, ::2] / (height[:, ::2] - height[:, 1::2]))[..., None]
    # This form returns a vertex on the plane exactly, so neighbouring edges meet exactly.
    start, end = points[:, ::2], points[:, 1::2]
    return np.where(along == 1.0, end, start + along * (end - start))
