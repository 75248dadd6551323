"""Welds equal vertices, drops equal faces, and winds neighbours alike."""

from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Ints, Mask, gather, pieces
from hullgeo.geometry.repair.edges import Edges, components
from hullgeo.geometry.repair.hashing import first_alike, own_firsts
from hullgeo.geometry.repair.mesh import Mesh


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
        # A seam was sewn with a twist. Trust the longest edges.
        trusted = _longest_tree(mesh, edges)
        kept, flipped = _two_windings(count, a[trusted], b[trusted], clash[trusted])
    return kept > flipped


def _two_windings(count: int, a: Ints, b: Ints, clash: Mask) -> Ints:
    """Labels for each face as it is and flipped, equal where the windings agree."""
    sources = np.concatenate([a, a + count])
    targets = np.concatenate([b + count * clash, b + count * ~clash])
    return components(2 * count, sources, targets).reshape(2, count)


def _longest_tree(mesh: Mesh, edges: Edges) -> Ints:
    """The pairs that form a spanning tree of the faces, with the longest edges."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    one, other = edges.pairs
    spans = mesh.vertices[edges.starts[one]] - mesh.vertices[edges.ends[one]]
    order = np.argsort(-np.linalg.norm(spans, axis=1))
    links = np.array([one[order] // 3, other[order] // 3], dtype=np.int32)
    links, ranks = np.unique(links, axis=1, return_index=True)
    graph = coo_array((ranks + 1.0, tuple(links)), shape=(len(mesh.faces),) * 2)
    return order[minimum_spanning_tree(graph).data.astype(int) - 1]
