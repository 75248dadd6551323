"""Keeps a barge's rakes straight and their knuckles sharp, which a smooth loft would round."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.polylines import crossings, outermost, segments_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.loft import Station

_STEPS = 8
# Of the depth: keels that differ by less are level, or in one line.
_LEVEL = 0.01
# Of a section's height: where two are compared, clear of bottom and sheer.
_LOWEST = 0.05
_HIGHEST = 0.9
_HEIGHTS = 12
# Of the half-breadth: two sections that are the same, and the mean breadth of a near rectangle.
_SAME_SIDE = 0.01
_SLAB = 0.85


def with_rakes(stations: list[Station], contours: Iterable[Floats]) -> list[Station]:
    """Adds sections between wall-sided ones whose bottoms rise, by lifting the deeper of the two.

    The bottom follows the profile's contours, or else the line of a straight rake.
    """
    outline = segments_of(list(contours))
    added = []
    for index, pair in enumerate(pairwise(stations)):
        deep, high = sorted(pair, key=_keel)
        depth_m = float(np.ptp(deep.curves[0][:, 1]))
        if _keel(high) - _keel(deep) < _LEVEL * depth_m or not _are_slabs(deep, high):
            continue
        beyond = index + 2 if high is pair[1] else index - 1
        line = [deep, high, *(stations[beyond : beyond + 1] if beyond >= 0 else [])]
        inner = index - 1 if high is pair[1] else index + 2
        behind = stations[inner] if 0 <= inner < len(stations) else deep
        for x_m in np.linspace(pair[0].x_m, pair[1].x_m, _STEPS + 1)[1:-1].tolist():
            drawn = crossings(outline, x_m, 0)
            keel_m = float(drawn.min()) if len(drawn) else _straight(line, behind, x_m, depth_m)
            if keel_m is not None and keel_m < _keel(high):
                added.append(_lifted(deep, high, x_m, max(keel_m, _keel(deep))))
    return sorted([*stations, *added], key=lambda station: station.x_m)


def _keel(station: Station) -> float:
    return float(station.curves[0][:, 1].min())


def _are_slabs(deep: Station, high: Station) -> bool:
    """True where one section is the other lifted, and both are all but rectangles."""
    if len(deep.curves) > 1 or len(high.curves) > 1:
        return False
    rise = np.ptp(high.curves[0][:, 1]) * np.linspace(_LOWEST, _HIGHEST, _HEIGHTS)
    one, other = (outermost(s.curves[0], _keel(s) + rise) for s in (deep, high))
    reach = deep.curves[0][:, 0].max()
    return bool(np.abs(one - other).max() < _SAME_SIDE * reach and one.mean() > _SLAB * reach)


def _straight(line: list[Station], behind: Station, x_m: float, depth_m: float) -> float | None:
    """The height of a straight rake through these stations, outward; None for a curved one."""
    x, z = np.array([(station.x_m, _keel(station)) for station in line]).T
    slopes = np.diff(z) / np.diff(x)
    if np.ptp(slopes) * abs(x[1] - x[0]) > _LEVEL * depth_m:
        return None
    is_foot = abs(_keel(behind) - z[0]) < _LEVEL * depth_m
    is_in_line = abs(z[0] + slopes[0] * (behind.x_m - x[0]) - _keel(behind)) < _LEVEL * depth_m
    return float(z[0] + slopes[0] * (x_m - x[0])) if is_foot or is_in_line else None


def _lifted(deep: Station, high: Station, x_m: float, keel_m: float) -> Station:
    share = (x_m - deep.x_m) / (high.x_m - deep.x_m)
    deck_m = (1 - share) * deep.curves[0][-1, 1] + share * high.curves[0][-1, 1]
    points = deep.curves[0] + [0.0, keel_m - _keel(deep)]
    below = points[points[:, 1] < deck_m - 1e-6]
    edge = outermost(points, np.array([min(deck_m, points[-1, 1])]))[0]
    return Station(x_m, [np.vstack([below, [edge, deck_m]])])
