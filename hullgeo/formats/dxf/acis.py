"""Regions and solids, which a DXF keeps as ACIS data. Only flat, straight-edged faces are read."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats

# No list in a sound solid is this long; a damaged one may run in a circle.
_MAX_LINKS = 100_000


def region_outlines(entity: Any) -> list[Floats]:
    """A REGION's boundaries and holes, closed; none if any part of it cannot be read."""
    return [np.vstack([loop, loop[:1]]) for loops in _faces(entity) for loop in loops]


def solid_faces(entity: Any) -> tuple[Floats, list[range]] | None:
    """A solid's points and polygons; None if any part of it cannot be read."""
    polygons = [p for loops in _faces(entity) for p in (_pierced(loops) if loops[1:] else loops)]
    if not polygons:
        return None
    ends = np.cumsum([len(polygon) for polygon in polygons]).tolist()
    return np.vstack(polygons), list(map(range, [0, *ends], ends))


def _faces(entity: Any) -> list[list[Floats]]:
    """The corners of each loop of each face."""
    from ezdxf.acis import api

    # On data of a version that it does not know, ezdxf raises errors of every kind.
    try:
        return [loops for body in api.load_dxf(entity) for loops in _faces_of(body)]
    except Exception:
        return []


def _faces_of(body: Any) -> Iterator[list[Floats]]:
    matrix = np.eye(4) if body.transform.is_none else np.array(list(body.transform.matrix.rows()))
    shells = (s for lump in _linked(body.lump, "lump") for s in _linked(lump.shell, "shell"))
    for face in (face for shell in shells for face in _linked(shell.face, "face")):
        if face.surface.type != "plane-surface":
            raise ValueError("the face is curved")
        loops = _linked(face.loop, "loop")
        yield [_corners(loop) @ matrix[:3, :3] + matrix[3, :3] for loop in loops]


def _linked(first: Any, kind: str) -> Iterator[Any]:
    record = first
    for _ in range(_MAX_LINKS):
        if record.is_none:
            return
        yield record
        if (record := getattr(record, f"next_{kind}")) is first:
            return
    raise ValueError("the records have no end")


def _corners(loop: Any) -> Floats:
    coedges = list(_linked(loop.coedge, "coedge"))
    if any(coedge.edge.curve.type != "straight-curve" for coedge in coedges):
        raise ValueError("the edge is curved")
    starts = (each.edge.end_vertex if each.sense else each.edge.start_vertex for each in coedges)
    return np.array([vertex.point.location.xyz for vertex in starts])


def _pierced(loops: list[Floats]) -> list[Floats]:
    """Triangles for a face with openings in it, such as a deck round a moonpool."""
    from ezdxf.math.triangulation import mapbox_earcut_3d

    outer, *holes = sorted(loops, key=lambda loop: -np.ptp(loop, axis=0).sum())
    triangles = mapbox_earcut_3d(outer.tolist(), [hole.tolist() for hole in holes])
    corners = np.vstack(loops)
    found = np.array([[point.xyz for point in triangle] for triangle in triangles])
    # Back to the very same numbers, so that the faces weld to their neighbours.
    return list(corners[np.abs(found[:, :, None] - corners).sum(axis=-1).argmin(axis=-1)])
