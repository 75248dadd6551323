"""Tables of one hull, whose volume has a closed form."""

import numpy as np
import pytest

from hullgeo.geometry.plane import WaterPlane

# A hull of 50 m with parabolic waterlines and sections, a transom, and upright sides above 3 m.
X, Z = np.linspace(0, 50, 11), np.array([0, 0.5, 1, 1.5, 2.25, 3, 4])


def breadth(x, z):
    along = np.polyval([-1.5, 0.75, 0.75], x / 50)
    return 4 * along * (1 - (1 - np.minimum(z, 3) / 3) ** 2)


def table(corner="x (m)", station="{x:g}", waterline="{z:g}", offset="{y:.3f}", unit=1.0):
    rows = [[corner, *(waterline.format(z=z, mm=z * 1000, n=n) for n, z in enumerate(Z))]]
    for n, x in enumerate(X):
        offsets = (offset.format(y=abs(y) / unit) for y in breadth(x, Z))
        rows.append([station.format(x=x, mm=x * 1000, n=n), *offsets])
    return rows


def across(rows):
    return [list(row) for row in zip(*rows, strict=True)]


def edited(rows, cells):
    rows = [list(row) for row in rows]
    for (row, column), value in cells.items():
        rows[row][column] = value
    return rows


def assert_true(hull):
    """The waterline's area is 0.625 of 50 x 8 m, and its centre 0.4 of the length from aft."""
    wet = hull.immersed(WaterPlane(3.0))
    assert wet.volume_m3 == pytest.approx(0.625 * 50 * 8 * 3 * 2 / 3, rel=3e-3)
    assert wet.centre_m[0] == pytest.approx(20.0, abs=0.05)
