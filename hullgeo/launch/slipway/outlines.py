"""The cradle and the ground ways as they are seen from the side."""

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.underside import lane_heights_m


def cradle_ring(launch: EndLaunch, aft_m: float, fore_m: float) -> Floats:
    """The cradle between two stations, from the sliding surface up to the hull, in ship axes."""
    ways, hull = launch.ways, launch.statics.hull
    x_m = np.linspace(aft_m, fore_m, 61)
    surface_m = np.interp(x_m, *np.transpose([ways.heel_m, ways.poppet_m]))
    top_m = lane_heights_m(hull, x_m, ways.lanes_m[-1])
    # Where the hull is narrower than the ways, a cross-beam carries her by the keel.
    top_m = np.where(np.isnan(top_m), np.interp(x_m, *launch.statics.underside_m[:-2].T), top_m)
    top = np.column_stack([x_m, np.maximum(top_m, surface_m + 1e-3)])
    return np.vstack([np.column_stack([x_m, surface_m])[[0, -1]], top[::-1]])


def ground_line(launch: EndLaunch, to_m: float | None = None) -> Floats:
    """The sliding surface of the ground ways, from their end landward, in yard axes."""
    length_m = launch.ways.ground_length_m
    along_m = np.linspace(0.0, length_m if to_m is None else min(to_m, length_m), 41)
    return np.array([launch.ways.point(at_m) for at_m in along_m])
