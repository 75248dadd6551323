"""Writes hull.stl: a 46 m river ferry with a flat bottom, a chamfered bilge and raked ends."""

from pathlib import Path

import trimesh

DEPTH_M, CHAMFER_M = 2.8, 0.45
# x, the height of the bottom there, and the half-breadth.
BOTTOM_M = ((0.0, 1.3, 5.0), (6.5, 0.0, 5.5), (37.0, 0.0, 5.5), (42.0, 0.7, 4.9), (46.0, 2.1, 3.8))


def ferry():
    corners = [
        (x, side * y, z)
        for x, keel, half in BOTTOM_M
        for y, z in ((half - CHAMFER_M, keel), (half, keel + CHAMFER_M), (half, DEPTH_M))
        for side in (1, -1)
    ]
    return trimesh.convex.convex_hull(corners)


if __name__ == "__main__":
    ferry().export(Path(__file__).parent / "hull.stl")
