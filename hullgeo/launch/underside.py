"""Where ways and blocks can meet the hull."""

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import NO_HULL_M, bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import section_edges
from hullgeo.geometry.stations import cut_stations

# A tunnel is higher than this share of the hull's height; a bar keel or a duct is not.
_TUNNEL = 0.15


def bottom_height_m(hull: Hull, x_m: float, y_m: float) -> float | None:
    """The hull's lowest point above (x, y), exact for the mesh; None where there is no hull."""
    return _lowest_m(hull, section_edges(hull, x_m), y_m)


def bottom_heights_m(hull: Hull, x_m: Floats, y_m: float) -> Floats:
    """The same at each of these rising x; NaN where there is no hull."""
    return np.array(
        [_lowest_m(hull, edges, y_m) for edges in cut_stations(hull, x_m).each()], float
    )


def _lowest_m(hull: Hull, edges: Floats, y_m: float) -> float | None:
    (y0, z0), (y1, z1) = edges.transpose(1, 2, 0)
    near_m = 1e-6 * hull.beam_m
    over = (np.minimum(y0, y1) - near_m <= y_m) & (y_m <= np.maximum(y0, y1) + near_m)
    upright = np.abs(y1 - y0) <= near_m
    share = np.clip((y_m - y0) / np.where(upright, 1.0, y1 - y0), 0.0, 1.0)
    heights = np.where(upright, np.minimum(z0, z1), z0 + share * (z1 - z0))[over]
    return float(heights.min()) if len(heights) else None


def lane_heights_m(hull: Hull, x_m: Floats, y_m: float) -> Floats:
    """The bottom's height along a line at y_m, from the survey's grid; NaN with no hull above."""
    bottom = bottom_of(hull)
    if not hull.low_m[1] <= y_m <= hull.high_m[1]:
        return np.full(len(x_m), np.nan)
    heights = bottom.across(x_m)[:, np.abs(bottom.y_m - y_m).argmin()]
    return np.where(heights <= hull.high_m[2], heights, np.nan)


def keel_offset_m(hull: Hull) -> float:
    """Half the distance between the keels of a twin hull; 0 for a single hull."""
    bottom = bottom_of(hull)
    heights = bottom.across(hull.low_m[0] + hull.length_m * np.linspace(0.3, 0.7, 9))
    lowest = heights.min(axis=1, keepdims=True)
    centre = heights[:, np.abs(bottom.y_m).argmin(), None]
    if np.median(centre - lowest) < _TUNNEL * (hull.high_m[2] - hull.low_m[2]):
        return 0.0
    keels = (heights <= lowest + 0.002 * hull.beam_m) & (heights < NO_HULL_M)
    return round(float(np.abs(bottom.y_m) @ keels.sum(axis=0) / keels.sum()), 2)


def keel_points_m(hull: Hull) -> Floats:
    """Rows of (x, z) along the lower edge of the profile: its corners, and many between."""
    bottom = bottom_of(hull)
    x_m = np.union1d(bottom.keel_m[:, 0], np.linspace(hull.low_m[0], hull.high_m[0], 301)[1:-1])
    return np.column_stack([x_m, bottom.keel_at(x_m)])
