"""Writes sectional.stl: twelve boxes of 12 × 3 × 2 m, three long and four wide, 40 mm apart."""

from pathlib import Path

import trimesh

LENGTH_M, BREADTH_M, DEPTH_M, GAP_M = 12.0, 3.0, 2.0, 0.04


def pontoon() -> trimesh.Trimesh:
    boxes = []
    for row in range(3):
        for column in range(4):
            x_m, y_m = row * (LENGTH_M + GAP_M), (column - 2) * (BREADTH_M + GAP_M) + GAP_M / 2
            corners = [(x_m, y_m, 0.0), (x_m + LENGTH_M, y_m + BREADTH_M, DEPTH_M)]
            boxes.append(trimesh.creation.box(bounds=corners))
    return trimesh.util.concatenate(boxes)


if __name__ == "__main__":
    pontoon().export(Path(__file__).with_name("sectional.stl"))
