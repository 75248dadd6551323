"""Refuses vertices and faces that are not a closed surface with outward faces."""

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Ints

# Of the volume. Hairline gaps between unwelded faces stay below it, and change no result.
_MAX_LEAK = 1e-4
_REPAIR = "Use Hull.from_mesh(vertices, faces), which repairs a mesh and says how."


def mesh_arrays(vertices: ArrayLike, faces: ArrayLike) -> tuple[Floats, Ints]:
    """Finite points, and triangles whose corners are among them."""
    points = _rows("vertices", vertices, "Give the x, y and z of each vertex, in metres.")
    corners = _rows("faces", faces, "Give three vertex numbers for each triangle.")
    unfit = (corners != corners.round()) | (corners < 0) | (corners >= len(points))
    if unfit.any():
        raise InputError(
            f"faces[{np.argwhere(unfit)[0, 0]}]",
            f"{corners[unfit][0]:g} is not the number of a vertex",
            f"Number the vertices from 0 to {len(points) - 1}.",
        )
    return points, corners.astype(np.int64)


def _rows(name: str, values: ArrayLike, remedy: str) -> Floats:
    try:
        rows = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        rows = np.empty(0)
    if rows.ndim != 2 or rows.shape[1] != 3 or not len(rows) or not np.isfinite(rows).all():
        raise InputError(name, "this must be rows of three finite numbers", remedy)
    return rows


def require_closed(vertices: Floats, faces: Ints) -> None:
    """By the divergence theorem, so faces need not share their vertices.

    Over a closed surface ∫ n dA is zero, and ∫ p n dA gives the same volume along each axis.
    """
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    a, b, c = ((vertices - (low + high) / 2).take(corner, axis=0) for corner in faces.T)
    areas = np.cross(b - a, c - a) / 2
    volumes = (a + b + c).T @ areas / 3
    volume_m3 = float(np.trace(volumes)) / 3
    leaks_m3 = np.append(np.diag(volumes) - volume_m3, areas.sum(axis=0) * (high - low) / 2)
    place = f"a hull of {len(faces)} faces"
    if np.abs(leaks_m3).max() > _MAX_LEAK * abs(volume_m3):
        raise InputError(place, "it is not closed, or some of its faces point inward", _REPAIR)
    if volume_m3 <= _MAX_LEAK**2 * np.prod(high - low):
        raise InputError(place, "it is inside out, or encloses no volume", _REPAIR)
