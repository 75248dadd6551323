"""The faces of a 3D DXF: 3DFACE, polyface mesh, polygon mesh and MESH."""

from collections import defaultdict
from itertools import chain

import numpy as np

from hullgeo.formats.dxf import Drawing, Patch
from hullgeo.formats.mesh.lines import damaged
from hullgeo.formats.mesh.polygons import triangulated
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces
from hullgeo.geometry.hull import Record
from hullgeo.geometry.repair.mesh import Mesh, counted, unit
from hullgeo.geometry.repair.rays import samples, touching

_KINDS = {"POLYFACE": "polyface", "POLYMESH": "polygon-mesh"}
_CAGE = (
    "A MESH is smoothed in CAD, and the file has only its control faces, which enclose more than "
    "the surface does. Refine it (in AutoCAD: MESHREFINE) and set its smoothness to none, or "
    "export it as STL."
)


def read_faces(drawing: Drawing) -> Shape:
    """Exports often hold one surface twice, as two kinds of entity; the larger is taken."""
    limit_faces(drawing.source, sum(len(patch.polygons) for patch in drawing.patches))
    kinds = defaultdict(list)
    for patch in drawing.patches:
        kinds[patch.kind].append(patch)
    meshes = {kind: _mesh(patches, drawing.source) for kind, patches in kinds.items()}
    first, *others = sorted(meshes, key=lambda kind: -meshes[kind].areas.sum())
    whole, repairs = meshes[first], []
    for kind in others:
        mesh = meshes[kind]
        if _lies_on(mesh, whole):
            name = _KINDS.get(kind, kind)
            faces = sum(len(patch.polygons) for patch in kinds[kind])
            repairs.append(f"Left out {counted(faces, f'{name} face')} that repeat other faces.")
        else:
            faces_too = np.vstack([whole.faces, mesh.faces + len(whole.vertices)])
            whole = Mesh.of(np.vstack([whole.vertices, mesh.vertices]), faces_too)
    is_cage = any(patch.smoothed for patch in drawing.patches)
    record = Record(repairs=tuple(repairs), warnings=(_CAGE,) if is_cage else ())
    return Shape(whole.vertices, whole.faces, record=record, header_units=drawing.header_units)


def _mesh(patches: list[Patch], source: str) -> Mesh:
    polygons = [polygon for patch in patches for polygon in patch.polygons]
    corners = np.fromiter(chain.from_iterable(polygons), np.int64)
    sizes = np.fromiter(map(len, polygons), np.int64)
    counts = np.array([len(patch.points) for patch in patches])
    owner = np.repeat(np.arange(len(patches)), [len(patch.polygons) for patch in patches])
    owner = np.repeat(owner, sizes)
    if ((corners < 0) | (corners >= counts[owner])).any():
        raise damaged(source, "a face refers to a vertex that does not exist")
    vertices = np.vstack([patch.points for patch in patches])
    return Mesh.of(*triangulated(vertices, corners + (np.cumsum(counts) - counts)[owner], sizes))


def _lies_on(mesh: Mesh, other: Mesh) -> bool:
    """True if nearly all of a mesh lies as near to the other as two meshings of a surface do."""
    if not mesh.areas.sum():
        return False
    points, face = samples(mesh, np.zeros(len(mesh.faces), dtype=int), np.array([500]))
    near = touching(other, points, unit(mesh.vectors[face]), 0.03 * other.extent.min())
    return bool(near.mean() > 0.9)
