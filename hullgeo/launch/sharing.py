"""How equal ways share a load that is not at their middle."""

import numpy as np

from hullgeo.geometry.arrays import Floats


def load_shares(places_m: Floats, centre_m: float) -> Floats:
    """Each way's share of a rigid load: 1/n + e·y/Σy², without the ways that would have to pull.

    A load outside the ways bears wholly on the outermost.
    """
    bearing = np.ones(len(places_m), dtype=bool)
    while True:
        middle_m = places_m[bearing].mean()
        arms_m = np.where(bearing, places_m - middle_m, 0.0)
        tilt = (centre_m - middle_m) / (arms_m @ arms_m) if arms_m.any() else 0.0
        shares = bearing / bearing.sum() + tilt * arms_m
        if shares.min() >= 0:
            return shares
        bearing[shares.argmin()] = False
