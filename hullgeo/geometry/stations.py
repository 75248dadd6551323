"""Many stations cut in one pass, for a table of section areas."""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.cuts import crossing_edges, tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import section_edges


@dataclass(frozen=True, eq=False)
class StationCuts:
    """The edges of all sections, as `section_edges` gives them, and the station of each edge."""

    edges: Floats
    stations: Ints
    count: int

    def each(self) -> list[Floats]:
        """The edges of each station."""
        order = np.argsort(self.stations, kind="stable")
        return np.split(
            self.edges[order], np.searchsorted(self.stations[order], range(1, self.count))
        )

    def areas_m2(self, drafts_m: Floats, slope: float = 0.0) -> Floats:
        """Of each section under the line z = its own draught − slope · y."""
        y = self.edges[..., 0]
        height = self.edges[..., 1] + slope * y - drafts_m[self.stations, None]
        areas = _edge_areas(y[:, 0], y[:, 1], height[:, 0], height[:, 1])
        return np.maximum(np.bincount(self.stations, areas, self.count), 0.0)

    def area_table_m2(self, levels_m: Floats) -> Floats:
        """Of each section under each of these rising levels, as [station, level]."""
        (y0, z0), (y1, z1) = self.edges.transpose(1, 2, 0)
        size = len(levels_m) + 1
        first, last = np.searchsorted(levels_m, np.sort([z0, z1], axis=0))
        # An edge counts whole from the first level above it, and in part at those that it spans.
        whole = np.bincount(
            self.stations * size + last, (y0 + y1) * (z1 - z0) / 2, self.count * size
        )
        edge, level = _spans(first, last)
        parts = _edge_areas(
            y0[edge], y1[edge], z0[edge] - levels_m[level], z1[edge] - levels_m[level]
        )
        partly = np.bincount(self.stations[edge] * size + level, parts, self.count * size)
        table = whole.reshape(-1, size).cumsum(axis=1) + partly.reshape(-1, size)
        return np.maximum(table[:, :-1], 0.0)

    def girths_m(self, level_m: float) -> Floats:
        """Of each section under a level, without the waterline."""
        low, high = np.sort(self.edges[..., 1], axis=1).T
        share = np.clip((level_m - low) / np.maximum(high - low, 1e-12), 0.0, 1.0)
        lengths = np.hypot(*(self.edges[:, 1] - self.edges[:, 0]).T)
        return np.bincount(self.stations, share * lengths, self.count).astype(float)


def cut_stations(hull: Hull, x_m: Floats) -> StationCuts:
    """x_m: rising. A station in the plane of a transom or a step is cut on its own."""
    aft_m, fore_m, walls_m = hull.derived(_face_ends_m)
    near_m = 2 * tolerance_m(hull)
    on_wall = np.searchsorted(walls_m, x_m - near_m) < np.searchsorted(
        walls_m, x_m + near_m, "right"
    )
    plain = np.flatnonzero(~on_wall)
    face, index = _spans(*(np.searchsorted(x_m[plain], ends, "right") for ends in (aft_m, fore_m)))
    corners, stations = hull.vertices.take(hull.faces.take(face, axis=0), axis=0), plain[index]
    heights = corners[..., 0] - x_m[stations, None]
    edges, owners = [crossing_edges(corners, heights, heights < 0)[..., 1:]], [stations]
    for station in np.flatnonzero(on_wall):
        edges.append(section_edges(hull, float(x_m[station])))
        owners.append(np.full(len(edges[-1]), station))
    return StationCuts(np.concatenate(edges), np.concatenate(owners), len(x_m))


def _face_ends_m(hull: Hull) -> tuple[Floats, Floats, Floats]:
    """Each face's aft and fore x, then the x of those that stand square across the ship."""
    a, b, c = hull.vertices[:, 0].take(hull.faces.T)
    aft_m, fore_m = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    return aft_m, fore_m, np.unique(aft_m[fore_m - aft_m <= 2 * tolerance_m(hull)])


def _spans(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """Each row's index, once with every number from its first up to before its last."""
    counts = last - first
    row = np.repeat(np.arange(len(first)), counts)
    return row, np.arange(len(row)) - (np.cumsum(counts) - counts - first)[row]


def _edge_areas(y0: Floats, y1: Floats, h0: Floats, h1: Floats) -> Floats:
    """∫ y dz along the part of each edge whose height h is below zero."""
    wet0, wet1, rise = np.minimum(h0, 0.0), np.minimum(h1, 0.0), h1 - h0
    run = (y1 - y0) / np.where(rise == 0, 1.0, rise)
    return (y0 + run * ((wet0 + wet1) / 2 - h0)) * (wet1 - wet0)
