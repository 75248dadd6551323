"""Welds equal vertices, drops equal faces, and winds neighbours alike."""

from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask, gather, pieces
from hullgeo.geometry.repair.edges import Edges, components
from hullgeo.geometry.repair.hashing import first_alike, own_firsts
from hullgeo.geometry.repair.mesh import Mesh, unit


def welded(mesh: Mesh) -> Mesh:
    """Vertices at the very same place made one. They must all be finite."""
    first = first_alike(mesh.vertices)
    kept = np.flatnonzero(own_firsts(first))
    numbers = np.empty(len(first), dtype=np.int32)
    numbers[kept] = np.arange(len(kept))
    for piece in pieces(len(first)):
        first[piece] = gather(numbers, first[piece])
    return replace(mesh, vertices=gather(mesh.vertices, kept, 0)).renumbered(first).compact()


def without_twins(mesh: Mesh) -> Mesh:
    """One of each set of faces that have the same corners."""
    return mesh.taken(own_firsts(first_alike(np.sort(mesh.faces, axis=1))))


def misturned(mesh: Mesh) -> Mask:
    """The faces to flip, so that each patch is wound one way."""
    count, edges = len(mesh.faces), mesh.edges
    if not edges.clashing.any():
        return np.zeros(count, dtype=bool)
    a, b, clash = edges.pairs[0] // 3, edges.pairs[1] // 3, edges.clashing
    kept, flipped = _two_windings(count, a, b, clash)
    if (kept == flipped).any():
        # A seam was sewn with a twist. Trust the joints of large faces that lie flat.
        trusted = _surest_tree(mesh, edges)
        kept, flipped = _two_windings(count, a[trusted], b[trusted], clash[trusted])
    return kept > flipped


def bends(mesh: Mesh) -> Floats:
    """For each pair of sides, the cosine of the bend there: 1 if flat, -1 if folded right back."""
    one, other = unit(mesh.vectors)[np.array(mesh.edges.pairs) // 3]
    return np.einsum("ij,ij->i", one, other) * np.where(mesh.edges.clashing, -1, 1)


def _two_windings(count: int, a: Ints, b: Ints, clash: Mask) -> Ints:
    """Labels for each face as it is and flipped, equal where the windings agree."""
    sources = np.concatenate([a, a + count])
    targets = np.concatenate([b + count * clash, b + count * ~clash])
    return components(2 * count, sources, targets).reshape(2, count)


def _surest_tree(mesh: Mesh, edges: Edges) -> Ints:
    """The pairs that form a spanning tree of the faces, through the surest joints."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    one, other = edges.pairs
    a, b = one // 3, other // 3
    # A twist folds two faces onto each other, or lies in the slivers that bridge a crack.
    order = np.argsort(-np.minimum(mesh.areas[a], mesh.areas[b]) * (1 + bends(mesh)))
    links = np.array([a[order], b[order]], dtype=np.int32)
    links, ranks = np.unique(links, axis=1, return_index=True)
    graph = coo_array((ranks + 1.0, tuple(links)), shape=(len(mesh.faces),) * 2)
    return order[minimum_spanning_tree(graph).data.astype(int) - 1]
