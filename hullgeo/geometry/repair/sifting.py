"""Leaves out the faces that would mislead every later step."""

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, Unsound, counted
from hullgeo.geometry.repair.topology import welded, without_twins

# No file's coordinates reach this far: a larger one is damage.
_FAR = 1e12


def sifted(vertices: Floats, faces: Ints, caps: Mask, notes: RepairLog) -> Mesh:
    """The faces that can be used, welded where their corners are the very same."""

    def noted(before: Mesh, after: Mesh, what: str) -> Mesh:
        if count := len(before.faces) - len(after.faces):
            notes.repairs.append(f"Left out {counted(count, 'face')} {what}.")
        if len(after.faces) < 4:
            raise Unsound(f"it has only {counted(len(after.faces), 'usable face')}")
        return after

    mesh = Mesh(vertices, faces, caps)
    if len(faces) and not -_FAR < vertices.min() <= vertices.max() < _FAR:
        sound = np.abs(vertices).max(axis=1)[faces].max(axis=1) < _FAR
        mesh = noted(mesh, mesh.taken(sound).compact(), "with coordinates that are not numbers")
    whole = welded(mesh)
    whole = Mesh(whole.vertices.astype(float), whole.faces, whole.caps)
    if not whole.edges.closed:
        whole = whole.taken(whole.areas > 1e-14 * whole.size**2)
    mesh = noted(mesh, whole, "of no area")
    if not mesh.edges.closed or mesh.edges.patches.max() > 0:
        mesh = noted(mesh, without_twins(mesh), "given twice")
        mesh = noted(mesh, _without_strays(mesh.compact()), "far from the hull")
    if mesh.size < 1e-9 or mesh.extent.min() <= 1e-6 * mesh.size:
        raise Unsound("its faces lie in one plane, and enclose no volume")
    return mesh


def _without_strays(mesh: Mesh) -> Mesh:
    """Drop what a wide gap separates from the rest along some axis, if it is a small part of it."""
    kept = np.ones(len(mesh.faces), dtype=bool)
    for column in mesh.columns:
        a, b, c = column[mesh.faces].T
        least, most = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        order = np.argsort(least)
        gaps = np.append(0.0, least[order[1:]] - np.maximum.accumulate(most[order])[:-1])
        clusters = np.empty(len(order), dtype=int)
        clusters[order] = np.cumsum(gaps > 0.2 * mesh.size)
        areas = np.bincount(clusters, mesh.areas)
        kept &= (areas >= 0.05 * areas.max())[clusters]
    return mesh if kept.all() or not kept.any() else _without_strays(mesh.taken(kept).compact())
