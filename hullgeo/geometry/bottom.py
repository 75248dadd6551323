"""The hull seen from below: the height of its bottom everywhere, and its keel line."""

from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.hull import Hull

NO_HULL_M = 1e3
_STATIONS = 1201
_STRIPS = 240


@dataclass(frozen=True, eq=False)
class Bottom:
    """Heights above the baseline on a fine grid; NO_HULL_M where no hull is overhead.

    x_m: the stations, from end to end. y_m: the middles of equal strips, from side to side.
    lowest_m: the lowest point of each station's section.
    keel_m: rows of (x, z), the lower edge of the hull's profile, within a millimetre.
    """

    x_m: Floats
    y_m: Floats
    z_m: Floats
    lowest_m: Floats
    keel_m: Floats

    @property
    def strip_m(self) -> float:
        return float(self.y_m[1] - self.y_m[0])

    def across(self, x_m: Floats) -> Floats:
        """The height of every strip at each x: shape (len(x_m), strips)."""
        place = (x_m - self.x_m[0]) / (self.x_m[1] - self.x_m[0])
        row = np.minimum(np.maximum(place, 0), len(self.x_m) - 2).astype(int)
        aft = self.z_m[row]
        heights = aft + (place - row)[:, None] * (self.z_m[row + 1] - aft)
        heights[(x_m < self.x_m[0] - 1e-9) | (x_m > self.x_m[-1] + 1e-9)] = NO_HULL_M
        return heights

    def keel_at(self, x_m: Floats) -> Floats:
        """The height of the hull's lowest point at each x."""
        return np.interp(x_m, self.keel_m[:, 0], self.keel_m[:, 1], NO_HULL_M, NO_HULL_M)


def bottom_of(hull: Hull) -> Bottom:
    return hull.derived(_survey)


def _survey(hull: Hull) -> Bottom:
    (aft_m, starboard_m, _), (fore_m, _, _) = hull.low_m, hull.high_m
    x_m = np.linspace(aft_m, fore_m, _STATIONS)
    strip_m = hull.beam_m / _STRIPS
    y_m = starboard_m + strip_m * (np.arange(_STRIPS) + 0.5)
    # The end stations are taken just inside, so that a transom's lower edge is found.
    inset_m = 1e-7 * hull.length_m
    station, near, far = _cuts(hull, np.clip(x_m, aft_m + inset_m, fore_m - inset_m))

    lowest_m = np.full(_STATIONS, NO_HULL_M)
    np.minimum.at(lowest_m, station, np.minimum(near[:, 1], far[:, 1]))
    cut, strip = _spanned(y_m, near[:, 0], far[:, 0])
    rise = (far[:, 1] - near[:, 1]) / np.maximum(far[:, 0] - near[:, 0], 1e-12)
    z_m = np.full(_STATIONS * _STRIPS, NO_HULL_M)
    heights = near[:, 1][cut] + (y_m[strip] - near[:, 0][cut]) * rise[cut]
    np.minimum.at(z_m, station[cut] * _STRIPS + strip, heights)
    keel_m = _keel_line(hull, x_m, lowest_m)
    return Bottom(x_m, y_m, z_m.reshape(_STATIONS, _STRIPS), lowest_m, keel_m)


def _cuts(hull: Hull, x_m: Floats) -> tuple[Ints, Floats, Floats]:
    """Where stations cross the faces that look down: the station, and both ends as (y, z)."""
    x, y = hull.vertices[:, 0][hull.faces], hull.vertices[:, 1][hull.faces]
    turn = (x[:, 1] - x[:, 0]) * (y[:, 2] - y[:, 0]) - (x[:, 2] - x[:, 0]) * (y[:, 1] - y[:, 0])
    faces = np.take_along_axis(hull.faces[turn < 0], np.argsort(x[turn < 0], axis=1), axis=1)
    aft, middle, fore = hull.vertices[faces].transpose(1, 2, 0)
    face, station = _spanned(x_m, aft[0], fore[0])
    at_m = x_m[station]

    def on_edge(start: Floats, end: Floats, edge: Ints) -> Floats:
        slopes = (end[1:] - start[1:]) / np.maximum(end[0] - start[0], 1e-12)
        return start[1:].take(edge, axis=1) + (at_m - start[0][edge]) * slopes.take(edge, axis=1)

    one = on_edge(aft, fore, face)
    short_edge = face + len(faces) * (at_m >= middle[0][face])
    other = on_edge(np.hstack([aft, middle]), np.hstack([middle, fore]), short_edge)
    in_order = one[0] <= other[0]
    return station, np.where(in_order, one, other).T, np.where(in_order, other, one).T


def _spanned(grid: Floats, low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Every pair of an interval and a grid point within it."""
    first = np.searchsorted(grid, low - 1e-12)
    counts = np.searchsorted(grid, high + 1e-12) - first
    interval = np.repeat(np.arange(len(low)), counts)
    return interval, np.arange(len(interval)) - (np.cumsum(counts) - counts - first)[interval]


def _keel_line(hull: Hull, x_m: Floats, lowest_m: Floats) -> Floats:
    found = lowest_m < NO_HULL_M
    line = np.column_stack([x_m, lowest_m])[found]
    # A corner between two stations can be lower than both.
    corners = hull.vertices[:, ::2]
    corners = corners[corners[:, 1] < np.interp(corners[:, 0], *line.T) - 1e-4]
    corners = corners[np.argsort(corners[:, 1], kind="stable")]
    _, lowest = np.unique(np.searchsorted(x_m, corners[:, 0]), return_index=True)
    points = np.vstack([corners[lowest], line])
    _, in_order = np.unique(points[:, 0], return_index=True)
    tolerance_m = min(1e-3, 2e-5 * hull.length_m)
    return shapely.get_coordinates(shapely.LineString(points[in_order]).simplify(tolerance_m))
