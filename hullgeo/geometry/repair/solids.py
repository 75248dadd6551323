"""The outer envelope of closed parts: their union, with no voids and no open holds."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, gather
from hullgeo.geometry.repair.edges import components
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, Unsound, counted

_MOST_PARTS = 5000


def united(mesh: Mesh, labels: Ints, notes: RepairLog) -> Mesh:
    """The union of closed, outward parts; labels run from 0 and give each face's part."""
    count = int(labels.max()) + 1
    if count > _MOST_PARTS:
        raise Unsound(f"the mesh has more than {_MOST_PARTS:,} separate parts")
    if count == 1:
        return mesh
    groups = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
    if not _bounds_meet(mesh, groups):
        return mesh
    whole = _union([_solid(mesh.taken(group)) for group in groups])
    if whole.areas.sum() > (1 - 1e-9) * mesh.areas.sum():
        return mesh
    notes.repairs.append(
        f"United {counted(count, 'closed part')} that overlap, touch or lie inside one another; "
        "only the outer envelope displaces water."
    )
    return whole


def _bounds_meet(mesh: Mesh, groups: Sequence[Ints]) -> bool:
    corners = [mesh.columns.take(mesh.faces[group].ravel(), axis=1) for group in groups]
    low = np.array([part.min(axis=1) for part in corners])
    high = np.array([part.max(axis=1) for part in corners])
    return any(
        ((low[:k] <= high[k]) & (high[:k] >= low[k])).all(axis=1).any() for k in range(len(groups))
    )


def _solid(mesh: Mesh) -> Any:
    """A manifold3d solid. A fourth property, 1 on caps, carries them through its operations."""
    from manifold3d import Error, Manifold, Mesh64

    used, faces = np.unique(2 * mesh.faces + mesh.caps[:, None], return_inverse=True)
    twins = np.flatnonzero(np.diff(used // 2) == 0).astype(np.uint64)
    seams = {"merge_from_vert": twins + 1, "merge_to_vert": twins} if len(twins) else {}
    rows = np.column_stack([mesh.vertices[used // 2], used % 2])
    solid = Manifold(Mesh64(rows, faces.reshape(-1, 3).astype(np.uint64), **seams))
    if solid.status() != Error.NoError:
        raise Unsound("its parts overlap, and one of them is not a solid that can be united")
    return solid


def _union(solids: list[Any]) -> Mesh:
    from manifold3d import Manifold, OpType

    raw = Manifold.batch_boolean(solids, OpType.Add).to_mesh64()
    rows, faces = np.array(raw.vert_properties), np.array(raw.tri_verts, dtype=np.int64)
    if not len(faces):
        raise Unsound("its faces enclose no volume")
    numbers = np.arange(len(rows))
    numbers[np.array(raw.merge_from_vert, dtype=int)] = raw.merge_to_vert
    mesh = Mesh(rows[:, :3], numbers[faces], rows[faces, 3].mean(axis=1) > 0.5)
    labels = mesh.edges.patches
    voids = np.bincount(labels, mesh.volumes) <= 0
    return mesh.taken(~voids[labels]).compact()


def lidded(mesh: Mesh, notes: RepairLog) -> Mesh:
    """Put a lid on each deep basin, at the height where the sea would spill in.

    A hull that is modelled as plating with a thickness is closed, and encloses only its steel.
    """
    basins = _basins(mesh)
    if not basins:
        return mesh
    solid = _solid(mesh)
    lids = [lid for point, level in basins for lid in _lid(solid, point, level, 1e-6 * mesh.size)]
    notes.repairs.append(
        f"Closed {counted(len(basins), 'deep hold')}, open at the top, at the height where water "
        "would flow in."
    )
    return _union([solid, *lids])


def _basins(mesh: Mesh) -> list[tuple[Floats, float]]:
    """For each basin that reaches below half depth: a point on its floor, and its brim's height."""
    heights, plan = mesh.columns[2], mesh.extent[0] * mesh.extent[1]
    half = mesh.low[2] + mesh.extent[2] / 2
    a, b, c = gather(heights < half, mesh.faces).T
    low = np.flatnonzero(a | b | c)
    rising = mesh.vectors[low, 2]
    if rising[rising > 0].sum() < 0.05 * plan:
        return []
    edges = mesh.edges
    tops = np.maximum(heights[edges.starts], heights[edges.ends])

    def joined_below(level: float) -> Ints:
        return components(len(heights), edges.starts[tops < level], edges.ends[tops < level])

    lowest = mesh.faces[low, heights[mesh.faces[low]].argmin(axis=1)]
    pool = joined_below(half)[lowest]
    floors = np.bincount(pool, rising)
    outside = lowest[floors[pool] < 0]
    found = []
    for label in np.flatnonzero(floors > 0.02 * plan):
        face = np.flatnonzero(pool == label)[rising[pool == label].argmax()]
        levels = np.append(np.unique(tops[tops >= half]), np.inf)
        while len(levels) > 1:
            labels = joined_below(levels[len(levels) // 2])
            spills = (labels[outside] == labels[lowest[face]]).any()
            levels = levels[: len(levels) // 2] if spills else levels[len(levels) // 2 :]
        if np.isfinite(levels[0]):
            found.append((mesh.centres[low[face]], float(levels[0])))
    return found


def _lid(solid: Any, floor: Floats, level: float, thickness: float) -> list[Any]:
    from manifold3d import CrossSection, JoinType
    from shapely import Point, Polygon

    rings = [Polygon(ring) for ring in solid.slice(level - thickness).to_polygons()]
    holes = [ring for ring in rings if not ring.exterior.is_ccw]
    if not holes:
        return []
    hole = min(holes, key=Point(floor[:2]).distance)
    outline = CrossSection([np.array(hole.exterior.coords)[:0:-1].copy()])
    lid = outline.offset(4 * thickness, JoinType.Miter).extrude(thickness)
    return [lid.translate((0, 0, level - 1.5 * thickness)).set_properties(1, lambda *_: [1.0])]
