"""Of hundreds of stations, keeps those that the loft needs."""

import numpy as np

from hullgeo.formats.sheet.polylines import outermost
from hullgeo.geometry.loft import Station

_ALL_UP_TO = 40
_MAX_KEPT = 64
# Of the half-breadth: a section that lies this near to the mean of its neighbours adds nothing.
_ADDS_NOTHING = 0.0012
_HEIGHTS = 40
# The weights of a miss at the keel and at the deck; and how many even stations are always kept.
_KEEL_WEIGHT = 0.3
_DECK_WEIGHT = 0.1
_ALWAYS_KEPT = 11


def needed_stations(stations: list[Station]) -> list[Station]:
    if len(stations) <= _ALL_UP_TO:
        return stations
    points = np.vstack([curve for station in stations for curve in station.curves])
    heights = np.linspace(points[:, 1].min(), points[:, 1].max(), _HEIGHTS)
    x = np.array([station.x_m for station in stations])
    widths = np.nan_to_num(
        [np.fmax.reduce([outermost(curve, heights) for curve in s.curves]) for s in stations]
    )
    ends = np.array([np.quantile(np.vstack(s.curves)[:, 1], [0, 1]) for s in stations])
    # The keel bears on bags and blocks, so it counts as much as the whole side.
    table = np.hstack([widths / _HEIGHTS, ends * [_KEEL_WEIGHT, _DECK_WEIGHT]]) / points[:, 0].max()
    kept = sorted({*np.linspace(0, len(x) - 1, _ALWAYS_KEPT).round().astype(int).tolist()})
    while len(kept) < _MAX_KEPT:
        between = np.column_stack([np.interp(x, x[kept], column[kept]) for column in table.T])
        miss = np.abs(table - between).sum(axis=1)
        if miss.max() < _ADDS_NOTHING:
            break
        # Weighted by the bay's length, so that a ragged dome does not take them all.
        bays = np.append(np.diff(x[kept]), 0)[np.searchsorted(kept, np.arange(len(x)), "right") - 1]
        kept = sorted({*kept, int((miss * bays * (miss >= _ADDS_NOTHING)).argmax())})
    return [stations[index] for index in kept]
