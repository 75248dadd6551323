"""A prismatic hull from a section's own tubes and closed cells."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull, Record
from hullgeo.strength.sections.areas import edges_of
from hullgeo.strength.sections.members import Member, areas_of
from hullgeo.strength.sections.shear import connected_parts

_SIDES = 96


def prismatic_hull(members: Sequence[Member], length_m: float) -> Hull:
    """Every tube, and every cell that plates close, from x = 0 to length_m with flat ends."""
    tubes = [_disc(member.shape) for member in members if member.kind == "tube"]
    outline = areas_of(shapely.union_all([*tubes, *_cells(members)]).simplify(1e-5))
    if outline.is_empty:
        raise InputError(
            f"[pontoon] length_m = {length_m:g}",
            "nothing in [section] floats: it has no tube and no closed cell",
            "Close the plating, or give the pontoon a [hull] file.",
        )
    y0, z0, y1, z1 = edges_of(outline)
    aft, fore = np.zeros_like(y0), np.full_like(y0, length_m)
    quads = np.array([[aft, y0, z0], [aft, y1, z1], [fore, y1, z1], [fore, y0, z0]])
    walls = quads.transpose(2, 0, 1)[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    ends = shapely.get_coordinates(shapely.orient_polygons(triangles)).reshape(-1, 4, 2)[:, :3]
    caps = [np.insert(ends[:, ::-1], 0, 0.0, axis=2), np.insert(ends, 0, length_m, axis=2)]
    corners = np.concatenate([walls, *caps]).reshape(-1, 3)
    vertices, index = np.unique(corners, axis=0, return_inverse=True)
    note = (
        f"The hull is the section's tubes and closed cells, {outline.area:.3f} m² in all, "
        f"over {length_m:g} m with flat ends. Open plates and bracing displace nothing."
    )
    return Hull(vertices, index.reshape(-1, 3), Record("[section]", assumptions=(note,)), length_m)


def _disc(tube: BaseGeometry) -> BaseGeometry:
    """A polygon with the area of the tube's outer circle."""
    left, low, right, high = tube.bounds
    step = math.tau / _SIDES
    radius = (high - low) / 2 * math.sqrt(step / math.sin(step))
    angles = step * (np.arange(_SIDES) + 0.5)
    ring = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return shapely.Polygon(ring + np.array([left + right, low + high]) / 2)


def _cells(members: Sequence[Member]) -> list[BaseGeometry]:
    """Each space that plating encloses, with its walls."""
    walls = [member for member in members if member.kind in ("plate", "solid")]
    cells = []
    for part in connected_parts([member.shape for member in walls]) if walls else ():
        solid = shapely.Polygon(part.exterior)
        reach = max(2 * part.area / part.length, *(member.thickness_m for member in walls))
        holes = [shapely.Polygon(ring) for ring in part.interiors]
        cells += [areas_of(hole.buffer(2 * reach, join_style="mitre") & solid) for hole in holes]
    return cells
