"""Exact integrals over plane shapes in (y, z)."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry.arrays import Floats


@dataclass(frozen=True)
class AreaMoments:
    """An area, its centroid, and its second moments about that centroid."""

    area: float
    y: float
    z: float
    zz: float
    yy: float
    yz: float


def edges_of(shape: BaseGeometry) -> Floats:
    """Rows y0, z0, y1, z1 of the boundary's edges, with the inside on their left."""
    loops = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    points, loop = shapely.get_coordinates(loops, return_index=True)
    return np.hstack([points[:-1], points[1:]])[loop[:-1] == loop[1:]].T


def area_moments(shape: BaseGeometry) -> AreaMoments:
    """By Green's theorem."""
    y, z = shape.centroid.coords[0]
    y0, z0, y1, z1 = edges_of(shape) - np.array([[y], [z], [y], [z]])
    cross = y0 * z1 - y1 * z0
    zz = cross @ (z0 * z0 + z0 * z1 + z1 * z1) / 12
    yy = cross @ (y0 * y0 + y0 * y1 + y1 * y1) / 12
    yz = cross @ (y0 * z1 + y1 * z0 + 2 * (y0 * z0 + y1 * z1)) / 24
    return AreaMoments(shape.area, y, z, float(zz), float(yy), float(yz))


def first_moment_above(edges: Floats, heights: Floats, axis: float) -> Floats:
    """The first moment, about z = axis, of the area above each height."""
    y0, z0, y1, z1 = edges[:, edges[1] != edges[3]]
    start, end = (np.maximum(z, heights[:, None]) for z in (z0, z1))
    slope = (y1 - y0) / (z1 - z0)
    middle, rise = (start + end) / 2, end - start
    return (rise * ((y0 + slope * (middle - z0)) * (middle - axis) + slope * rise**2 / 12)).sum(1)


def walls_at(edges: Floats, height: float) -> float:
    """The thickness of all the walls that a height cuts, each measured square to itself."""
    y0, z0, y1, z1 = edges[:, (edges[1] < height) != (edges[3] < height)]
    crossings = y0 + (y1 - y0) * (height - z0) / (z1 - z0)
    order = np.argsort(crossings)
    widths = np.diff(crossings[order].reshape(-1, 2)).ravel()
    sines = (np.abs(z1 - z0) / np.hypot(y1 - y0, z1 - z0))[order].reshape(-1, 2)
    return float(widths @ sines.max(axis=1))
