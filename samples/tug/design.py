"""Writes hull.stl: a 26 m harbour tug with two chines, 9° of deadrise and a box skeg."""

from pathlib import Path

import trimesh

# x, then keel height, and (half-breadth, height) of the lower chine, the upper chine and the deck.
SECTIONS_M = (
    (-1.0, 2.7, (2.2, 2.9), (3.0, 3.3), (3.2, 4.2)),
    (3.0, 1.5, (3.0, 1.9), (4.0, 2.7), (4.1, 4.1)),
    (8.5, 0.0, (3.4, 0.55), (4.4, 1.6), (4.5, 4.1)),
    (17.0, 0.0, (3.4, 0.55), (4.4, 1.6), (4.5, 4.3)),
    (21.5, 0.0, (1.6, 0.7), (3.0, 2.1), (3.6, 4.4)),
    (24.0, 1.3, (0.5, 1.7), (1.5, 2.8), (2.2, 4.45)),
    (25.6, 4.0, (0.1, 4.1), (0.2, 4.3), (0.3, 4.5)),
)
SKEG_M = ((3.0, -0.4, 0.0), (9.0, 0.4, 2.0))


def tug():
    corners = [
        (x, side * y, z)
        for x, keel, *chines in SECTIONS_M
        for y, z in ((0.0, keel), *chines)
        for side in (1, -1)
    ]
    parts = [trimesh.convex.convex_hull(corners), trimesh.creation.box(bounds=SKEG_M)]
    return trimesh.boolean.union(parts, engine="manifold")


if __name__ == "__main__":
    tug().export(Path(__file__).parent / "hull.stl")
