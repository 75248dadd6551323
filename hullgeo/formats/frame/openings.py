"""Carries the openings that a file lists into metres and ship axes, with its hull."""

from collections.abc import Sequence

import numpy as np

Openings = tuple[tuple[str, tuple[float, float, float]], ...]


def placed_openings(
    openings: Openings,
    forward: str,
    up: str,
    metres: float,
    origin_m: Sequence[float],
    centreline: float,
) -> Openings:
    """origin_m: the ship's origin, once turned and scaled. centreline: a file coordinate."""
    x, z = (np.eye(3)["xyz".index(axis[1])] * int(f"{axis[0]}1") for axis in (forward, up))
    y = np.cross(z, x)
    placed = []
    for name, point in openings:
        turned = np.array([x, y, z]) @ (point - centreline * np.abs(y))
        x_m, y_m, z_m = (turned * metres - origin_m).tolist()
        placed.append((name, (x_m, y_m, z_m)))
    return tuple(placed)
