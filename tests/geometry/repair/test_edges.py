"""Hashing and edge matching, against dictionaries and SciPy."""

from collections import defaultdict

import numpy as np
import pytest
import trimesh
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hullgeo.geometry.repair.edges import Edges, components
from hullgeo.geometry.repair.hashing import first_alike

BALL = trimesh.creation.icosphere(5).faces
TETRAHEDRON = np.array([[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]])


@pytest.mark.parametrize("kind", ["f4", "f8", "i8"])
def test_each_row_finds_the_first_that_equals_it(kind):
    rng = np.random.default_rng(1)
    rows = rng.integers(0, 20, (40_000, 3)).astype(kind) * rng.choice([-1, 1], (40_000, 3))
    rows, seen = rows.astype(kind), {}
    assert first_alike(rows).tolist() == [
        seen.setdefault(tuple(row), at) for at, row in enumerate(rows.tolist())
    ]


@pytest.mark.parametrize(
    ("faces", "closed"),
    [
        (BALL, True),
        (np.random.default_rng(2).permutation(BALL), True),
        (BALL[1:], False),
        # In these every edge has an even number of faces, but not always two.
        (np.vstack([TETRAHEDRON, TETRAHEDRON]), False),
        (np.vstack([TETRAHEDRON, np.array([0, 1, 4, 5])[TETRAHEDRON]]), False),
    ],
    ids=["ball", "shuffled", "hole", "twice", "shared edge"],
)
def test_sides_are_paired_only_on_edges_of_two_faces(faces, closed):
    sides = defaultdict(list)
    for side, ends in enumerate(np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)).tolist()):
        sides[tuple(ends)].append(side)
    edges = Edges(np.array(faces))
    assert edges.closed is closed
    assert sorted(np.transpose(edges.pairs).tolist()) == [s for s in sides.values() if len(s) == 2]
    assert sorted(edges.lone) == [s[0] for s in sides.values() if len(s) == 1]


def test_linked_nodes_share_a_label():
    a, b = np.random.default_rng(3).integers(0, 50_000, (2, 30_000))
    graph = coo_array((np.ones(len(a)), (a, b)), shape=(50_000, 50_000))
    assert (components(50_000, a, b) == connected_components(graph, directed=False)[1]).all()
