"""Sections, waterlines, buttocks and outlines of a hull, as shapely regions.

Each is a Polygon or a MultiPolygon, with holes where the hull has them, and is empty where the
plane misses the hull. A face that lies in the plane, such as a transom, belongs to the slice.
"""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.cuts import BODY_PLAN, PLAN, PROFILE, Cut, cut, tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane

_WINDING_CELLS = 2_000_000
# Of the hull's length: finer than any drawing shows.
_OUTLINE_DETAIL = 1e-5


def section(hull: Hull, x_m: float) -> BaseGeometry:
    """The hull's section at a station, in (y, z)."""
    return _region(cut(hull, BODY_PLAN[2], x_m), BODY_PLAN)


def waterline(hull: Hull, plane: WaterPlane) -> BaseGeometry:
    """The waterplane in the ship's (x, y), as the half-breadth plan shows it."""
    up = plane.up
    side = 1.0 if up[2] >= 0 else -1.0
    return _region(cut(hull, side * up, side * plane.level_m), PLAN)


def buttock(hull: Hull, y_m: float) -> BaseGeometry:
    """The hull's section along its length at y_m to port, in (x, z)."""
    return _region(cut(hull, PROFILE[2], -y_m), PROFILE)


def profile_outline(hull: Hull) -> BaseGeometry:
    """The hull's silhouette from the side, in (x, z)."""
    return hull.derived(_profile_outline)


def plan_outline(hull: Hull) -> BaseGeometry:
    """The hull's silhouette from above, in (x, y)."""
    return hull.derived(_plan_outline)


def rings(region: BaseGeometry) -> list[Floats]:
    """Every outer and inner boundary of a region, as closed arrays of points."""
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(region))]


def section_edges(hull: Hull, x_m: float) -> Floats:
    """The section's boundary as anticlockwise edges [edge, start or end, (y, z)], unordered."""
    outline = cut(hull, BODY_PLAN[2], x_m)
    if len(outline.sides) == 1:
        return outline.sides[0][..., 1:]
    loops = rings(shapely.orient_polygons(_region(outline, BODY_PLAN)))
    return np.concatenate(
        [np.empty((0, 2, 2)), *(np.stack([loop[:-1], loop[1:]], axis=1) for loop in loops)]
    )


def _profile_outline(hull: Hull) -> BaseGeometry:
    return _silhouette(hull, PROFILE)


def _plan_outline(hull: Hull) -> BaseGeometry:
    return _silhouette(hull, PLAN)


def _silhouette(hull: Hull, view: Floats) -> BaseGeometry:
    """The region inside the rim of the faces that look at the viewer."""
    points = hull.vertices @ view[:2].T
    a, b, c = (points.take(hull.faces[:, i], axis=0) for i in range(3))
    ab, ac = b - a, c - a
    facing = hull.faces[ab[:, 0] * ac[:, 1] - ab[:, 1] * ac[:, 0] > tolerance_m(hull) ** 2]
    rim = _unpaired(facing.ravel(), facing[:, [1, 2, 0]].ravel(), len(points))
    detail_m = _OUTLINE_DETAIL * hull.length_m
    # Faces seen edge-on leave hairline slits, which this closes.
    region = enclosed(points[rim]).buffer(detail_m / 10, join_style="mitre")
    return region.buffer(-detail_m / 10, join_style="mitre").simplify(detail_m)


def _unpaired(start: Ints, end: Ints, count: int) -> Ints:
    """The directed edges that are left when opposite ones cancel."""
    keys, edge = np.unique(np.minimum(start, end) * count + np.maximum(start, end), False, True)
    net = np.bincount(edge, np.sign(end - start)).astype(int)
    pairs = np.column_stack(np.divmod(keys, count))
    return np.repeat(np.where(net[:, None] > 0, pairs, pairs[:, ::-1]), np.abs(net), axis=0)


def _region(outline: Cut, view: Floats) -> BaseGeometry:
    first, *others = (enclosed(edges @ view[:2].T) for edges in outline.sides)
    return first.union(others[0]) if others else first


def enclosed(edges: Floats) -> BaseGeometry:
    """All that the edges wind round anticlockwise; they may touch, cross and double back."""
    edges = edges[(edges[:, 0] != edges[:, 1]).any(axis=1)]
    if not len(edges):
        return shapely.Polygon()
    edges = np.concatenate([edges, _bridges(edges)])
    lines = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(edges)), directed=True)
    cells = shapely.get_parts(shapely.polygonize([shapely.union_all(shapely.get_parts(lines))]))
    cells = cells[shapely.area(cells) > 1e-14 * np.ptp(edges, axis=(0, 1)).max() ** 2]
    inside = cells[_winding(shapely.get_coordinates(shapely.point_on_surface(cells)), edges) > 0]
    if len(inside) < 2:
        return inside[0] if len(inside) else shapely.Polygon()
    return shapely.union_all(inside)


def _bridges(edges: Floats) -> Floats:
    """Edges across the hairline gaps that are left where faces meet without sharing vertices."""
    points, index = np.unique(edges[..., 0] + 1j * edges[..., 1], return_inverse=True)
    index = index.reshape(-1, 2)
    surplus = np.bincount(index[:, 1], minlength=len(points))
    surplus -= np.bincount(index[:, 0], minlength=len(points))
    starts = np.repeat(points, np.maximum(-surplus, 0))
    bridges = []
    for end in np.repeat(points, np.maximum(surplus, 0)):
        nearest = np.abs(starts - end).argmin()
        bridges.append([(end.real, end.imag), (starts[nearest].real, starts[nearest].imag)])
        starts = np.delete(starts, nearest)
    return np.reshape(bridges, (-1, 2, 2))


def _winding(points: Floats, edges: Floats) -> Ints:
    (u0, v0), (u1, v1) = edges.transpose(1, 2, 0)
    counts = []
    for part in np.array_split(points, 1 + len(points) * len(edges) // _WINDING_CELLS):
        u, v = part[:, :1], part[:, 1:]
        left = (u1 - u0) * (v - v0) - (v1 - v0) * (u - u0)
        rising, falling = (v0 <= v) & (v < v1), (v1 <= v) & (v < v0)
        counts.append((rising & (left > 0)).sum(axis=1) - (falling & (left < 0)).sum(axis=1))
    return np.concatenate(counts)
