"""The deck edge, and the height of points above the water."""

from collections.abc import Sequence

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.geometry.slicing import section_edges
from hullgeo.hydrostatics.particulars import midship_depth_m

# A side that leans inward by less than this for each metre of height is still the side.
_TUMBLEHOME = 0.3
# Of the depth amidships: a section at the ship's end that is lower is a bulb or a rudder.
_APPENDAGE = 0.75
_STATIONS = np.array([1e-4, *np.linspace(0, 1, 21)[1:-1], 1 - 1e-4])


def deck_edges_m(hull: Hull) -> Floats:
    """Rows of (x, y, z): the top of each side, at 21 stations from end to end."""
    return hull.derived(_deck_edges_m)


def heights_above_m(points_m: Floats | Sequence[Vector], plane: WaterPlane) -> Floats:
    """How far each point is above the water; negative under it."""
    return np.reshape(points_m, (-1, 3)) @ plane.up - plane.level_m


def _deck_edges_m(hull: Hull) -> Floats:
    edges, lowest_m = [], _APPENDAGE * midship_depth_m(hull)
    for share in _STATIONS.tolist():
        x_m = hull.low_m[0] + share * hull.length_m
        points = section_edges(hull, x_m).reshape(-1, 2)
        is_end = abs(share - 0.5) > 0.42
        if len(points) and not (is_end and points[:, 1].max() < lowest_m):
            edges += [(x_m, *points[(points @ [side, _TUMBLEHOME]).argmax()]) for side in (-1, 1)]
    return np.reshape(edges, (-1, 3))
