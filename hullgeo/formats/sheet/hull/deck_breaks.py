"""Keeps the break of a poop or a forecastle a step, which a smooth loft would make a slope."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.polylines import outermost, segments_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.loft import Station
from hullgeo.geometry.slicing import section

# Of the depth: a smaller step between two deck edges is sheer.
_MIN_STEP = 0.1
# A step is this many times as steep as the sheer in the bays beside it.
_STEEPER = 3
# Of the step: how far the ends of a bulkhead may be from the two decks, which have sheer.
_ENDS_WITHIN = 0.3
# Of the bay: the distance between the two sections of a step, and between them and a drawn one.
_THICKNESS = 0.002


@dataclass(frozen=True, eq=False)
class DeckBreak:
    """A step between two drawn sections, `low` and `high`.

    x_m, decks_m: its place, and its foot and head. Both are None unless the profile shows it.
    """

    low: Station
    high: Station
    x_m: float | None = None
    decks_m: tuple[float, float] | None = None

    @property
    def note(self) -> str:
        if self.x_m is not None:
            return f"The deck has a step at x = {self.x_m:.2f} m, as in the profile."
        aft_m, fore_m = sorted((self.low.x_m, self.high.x_m))
        return (
            f"The deck changes height by {_top(self.high) - _top(self.low):.2f} m between x = "
            f"{aft_m:.2f} and {fore_m:.2f} m. No profile shows a step, so it is taken as a slope."
        )


def deck_breaks(stations: list[Station], profile: Located | None, deck_m: float) -> list[DeckBreak]:
    decked = [station for station in stations if station.curves[0][-1, 0] > 0]
    rises = np.abs(np.diff([_top(station) for station in decked]))
    slopes = np.pad(rises / np.diff([station.x_m for station in decked]), 1)
    is_step = (rises > _MIN_STEP * deck_m) & (
        slopes[1:-1] > _STEEPER * np.maximum(slopes[:-2], slopes[2:])
    )
    return [
        _in_profile(*sorted(pair, key=_top), profile=profile)
        for pair, found in zip(pairwise(decked), is_step, strict=True)
        if found
    ]


def with_steps(stations: list[Station], breaks: list[DeckBreak], faired: Hull) -> list[Station]:
    """The stations with two more at each step. faired: their loft, which gives the shape below."""
    for step in breaks:
        if step.x_m is None or step.decks_m is None:
            continue
        aft_m, fore_m = sorted((step.low.x_m, step.high.x_m))
        between = [station for station in stations if aft_m < station.x_m < fore_m]
        new = list(_stepped(step, step.x_m, step.decks_m, between, faired))
        if all(len(station.curves[0]) for station in new):
            stations = sorted([*(s for s in stations if s not in between), *new], key=_x_of)
    return stations


def _x_of(station: Station) -> float:
    return station.x_m


def _top(station: Station) -> float:
    return float(station.curves[0][-1, 1])


def _in_profile(low: Station, high: Station, *, profile: Located | None) -> DeckBreak:
    """With the bulkhead that rises from the one deck to the other, if it is drawn."""
    if profile is None:
        return DeckBreak(low, high)
    lines = segments_of(list(profile.strokes.values()))
    rows = np.column_stack([lines[..., 0].mean(axis=1), np.sort(lines[..., 1], axis=1)])
    is_steep = np.ptp(lines[..., 0], axis=1) < np.ptp(lines[..., 1], axis=1)
    x, foot, head = np.vstack([rows[is_steep], profile.uprights]).T
    miss = np.maximum(np.abs(foot - _top(low)), np.abs(head - _top(high)))
    share = (x - low.x_m) / (high.x_m - low.x_m)
    miss[(share < -_THICKNESS) | (share > 1 + _THICKNESS)] = np.inf
    if miss.min(initial=np.inf) > _ENDS_WITHIN * (_top(high) - _top(low)):
        return DeckBreak(low, high)
    best = miss.argmin()
    return DeckBreak(low, high, float(x[best]), (float(foot[best]), float(head[best])))


def _stepped(
    step: DeckBreak, x_m: float, decks_m: tuple[float, float], between: list[Station], faired: Hull
) -> Iterator[Station]:
    """The two sections of the step, and those made earlier in its bay, each up to its own deck."""
    low, high = step.low, step.high
    bay_m = high.x_m - low.x_m
    share = float(np.clip((x_m - low.x_m) / bay_m, _THICKNESS, 1 - 2 * _THICKNESS))
    corners = [0.0, share, share + _THICKNESS, 1.0]
    others = ((station.x_m - low.x_m) / bay_m for station in between)
    for at in (*corners[1:3], *(own for own in others if abs(own - share) > 2 * _THICKNESS)):
        deck_m = float(np.interp(at, corners, [_top(low), *decks_m, _top(high)]))
        curve = _half_section(faired, low.x_m + at * bay_m, min(deck_m, decks_m[0], _top(low)))
        if len(curve) and deck_m > curve[-1, 1]:
            curve = _carried_up(curve, high.curves[0], deck_m)
        yield Station(low.x_m + at * bay_m, [curve])


def _half_section(hull: Hull, x_m: float, deck_m: float) -> Floats:
    """From the keel to this height; empty where the hull is in several parts."""
    half = section(hull, x_m) & shapely.box(0, hull.low_m[2], hull.beam_m, deck_m)
    if half.is_empty or not isinstance(half, shapely.Polygon):
        return np.empty((0, 2))
    ring = shapely.get_coordinates(shapely.orient_polygons(half).exterior)[:-1]
    ring = np.roll(ring, -np.lexsort(ring.T[::-1])[0], axis=0)
    return ring[: np.isclose(ring[:, 1], ring[:, 1].max()).argmax() + 1]


def _carried_up(curve: Floats, taller: Floats, deck_m: float) -> Floats:
    """With the topside of the taller section, moved and stretched to fit."""
    (y_m, z_m), top_m = curve[-1], taller[-1, 1]
    topside = taller[np.argmax(taller[:, 1] > z_m) :]
    shift_m = y_m - np.nan_to_num(outermost(taller, curve[-1:, 1])[0], nan=y_m)
    heights = np.interp(topside[:, 1], [z_m, top_m], [z_m, deck_m])
    return np.vstack([curve, np.column_stack([np.maximum(topside[:, 0] + shift_m, 0), heights])])
