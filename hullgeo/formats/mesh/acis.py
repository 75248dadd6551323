"""The faces of an ACIS solid in a DXF, where all of them are flat and have straight edges."""

from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats

# No list in a sound solid is this long; a damaged one may run in a circle.
_MAX_LINKS = 1_000_000


class _NotFlat(Exception):
    """A face or an edge is curved, and only an ACIS kernel can mesh it."""


def flat_faces(entity: Any) -> tuple[Floats, list[range]] | None:
    """Points and polygons of the whole entity; None if any part of it cannot be read."""
    from ezdxf.acis import api

    # On data of a version that it does not know, ezdxf raises errors of every kind.
    try:
        polygons = [polygon for body in api.load_dxf(entity) for polygon in _polygons(body)]
    except Exception:
        return None
    if not polygons:
        return None
    ends = np.cumsum([len(polygon) for polygon in polygons]).tolist()
    return np.vstack(polygons), list(map(range, [0, *ends], ends))


def _chain(first: Any, link: str) -> list[Any]:
    """The members of a linked list, which may close on its first."""
    members: list[Any] = []
    while not first.is_none and not (members and first is members[0]):
        members.append(first)
        first = getattr(first, link)
        if len(members) > _MAX_LINKS:
            raise _NotFlat
    return members


def _polygons(body: Any) -> list[Floats]:
    shells = [
        s for lump in _chain(body.lump, "next_lump") for s in _chain(lump.shell, "next_shell")
    ]
    polygons = []
    for face in (face for shell in shells for face in _chain(shell.face, "next_face")):
        if face.surface.type != "plane-surface":
            raise _NotFlat
        loops = [_corners(loop) for loop in _chain(face.loop, "next_loop")]
        polygons += loops if len(loops) == 1 else _pierced(loops)
    if body.transform.is_none:
        return polygons
    matrix = np.array(list(body.transform.matrix.rows()))
    return [polygon @ matrix[:3, :3] + matrix[3, :3] for polygon in polygons]


def _corners(loop: Any) -> Floats:
    coedges = _chain(loop.coedge, "next_coedge")
    if any(coedge.edge.curve.type != "straight-curve" for coedge in coedges):
        raise _NotFlat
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
