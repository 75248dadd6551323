"""Where a hull is in separate lengths, as a sectional pontoon is."""

import numpy as np

from hullgeo.geometry.hull import Hull

# A station stays this far inside a box, clear of its end wall.
_INSET_M = 0.01


def gaps_m(hull: Hull) -> list[tuple[float, float]]:
    """The aft and fore x of each stretch with no hull at all."""
    return hull.derived(_gaps_m)


def solid_station_m(hull: Hull, x_m: float) -> float:
    """This x, or the station just aft of the gap in which it lies."""
    within = (aft for aft, fore in gaps_m(hull) if aft - _INSET_M < x_m < fore + _INSET_M)
    return next((aft_m - _INSET_M for aft_m in within), x_m)


def _gaps_m(hull: Hull) -> list[tuple[float, float]]:
    x_m = hull.vertices[:, 0][hull.faces]
    starts, ends = np.sort(x_m.min(axis=1))[1:], np.sort(x_m.max(axis=1))[:-1]
    apart = starts > ends
    return list(zip(ends[apart].tolist(), starts[apart].tolist(), strict=True))
