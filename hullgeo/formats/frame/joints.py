"""Where the closed boxes of a sectional pontoon meet end to end."""

import numpy as np

from hullgeo.formats.frame.datums import sign_of
from hullgeo.formats.frame.layout import NAMES
from hullgeo.formats.frame.outline import Outline
from hullgeo.formats.frame.views import crossings
from hullgeo.formats.shape import Shape
from hullgeo.geometry.repair.mesh import area_vectors

# Walls within this share of the length of each other touch.
_TOUCHING = 2e-4
# Each of the two walls fills at least this share of the rectangle round the section.
_FILLED = 0.3


def joints(shape: Shape, outline: Outline, forward: str, metres: float) -> list[float]:
    """The x, in the outline, of each plane where one wall faces forward and another aft.

    A bulkhead is a single wall, and so is no joint. The repair leaves out both kinds.
    """
    axis, vertices = NAMES.index(forward[1]), np.asarray(shape.vertices, dtype=float)
    slack_m = _TOUCHING * outline.length
    faces = np.asarray(shape.faces, dtype=np.int64)
    with np.errstate(all="ignore"):
        x_m = (vertices[:, axis] * sign_of(forward) * metres)[faces]
        inside = (
            np.abs(x_m[:, 0] - (outline.stern + outline.bow) / 2) < outline.length / 2 - slack_m
        )
        walls = np.flatnonzero(inside & (np.ptp(x_m, axis=1) <= slack_m))
        walls = walls[np.argsort(x_m[walls, 0])]
        areas_m2 = area_vectors(vertices, faces[walls])[:, axis] * metres**2
    places_m, found = x_m[walls, 0], []
    for group in np.split(np.arange(len(walls)), np.flatnonzero(np.diff(places_m) > slack_m) + 1):
        doubled_m2 = min(np.maximum(sign * areas_m2[group], 0).sum() for sign in (1, -1))
        if doubled_m2 > 0:
            place_m = float(places_m[group].mean())
            section = crossings(outline.mesh, 0, place_m + 2 * slack_m)[:, 1:]
            if len(section) and doubled_m2 > _FILLED * np.ptp(section, axis=0).prod():
                found.append(place_m)
    return found
