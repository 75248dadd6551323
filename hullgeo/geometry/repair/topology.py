"""Welds equal vertices, drops equal faces, and winds neighbours alike."""

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.repair.edges import Edges, components, pieces
from hullgeo.geometry.repair.mesh import Mesh

_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], dtype=np.uint64)


def first_alike(rows: Floats | Ints, seed: int = 0) -> Ints:
    """For each row of three, the index of the first equal row. Hashing beats sorting here."""
    bits = max(len(rows).bit_length() - (seed == 0), 1)
    table = np.full(1 << bits, -1, dtype=np.int32)
    first, clashes = np.empty(len(rows), dtype=np.int64), [np.empty(0, dtype=np.int64)]
    mixers = _MIXERS * np.uint64(2 * seed + 1)
    for piece in pieces(len(rows)):
        # Adding zero turns -0.0 into 0.0, whose bits differ.
        part = rows[piece] + 0
        words = part.view(f"u{part.itemsize}")
        if part.itemsize == 8:
            # A round number has its bits at the top, where a product would lose them.
            words = words ^ words >> np.uint64(32)
        keys = words[:, 0] * mixers[0] + words[:, 1] * mixers[1] + words[:, 2] * mixers[2]
        slots = (keys >> np.uint64(64 - bits)).view(np.int64)
        free = np.flatnonzero(table.take(slots) < 0)[::-1]
        table[slots.take(free)] = free + piece.start
        first[piece] = table.take(slots)
        x, y, z = (rows.take(first[piece], axis=0) != part).T
        clashes.append(np.flatnonzero(x | y | z) + piece.start)
    if len(waiting := np.concatenate(clashes)):
        first[waiting] = waiting[first_alike(rows.take(waiting, axis=0), seed + 1)]
    return first


def welded(mesh: Mesh) -> Mesh:
    """Vertices at the very same place made one. They must all be finite."""
    return mesh.renumbered(first_alike(np.ascontiguousarray(mesh.vertices))).compact()


def without_twins(mesh: Mesh) -> Mesh:
    """One of each set of faces that have the same corners."""
    first = first_alike(np.sort(mesh.faces, axis=1))
    single = first == np.arange(len(first))
    return mesh if single.all() else mesh.taken(single)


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
