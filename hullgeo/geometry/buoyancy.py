"""The immersed volume along the length, slab by slab, exact for the mesh.

The mesh is cut once at a set of stations. In each slab the water is a plane z = h(x, y), and
the field (0, 0, z − h) has no flux through the water or through a station, so the slab's volume
and moments follow from its wetted faces alone. Blocks of faces fully submerged add sums
stored beforehand, and only those that straddle the water are clipped.
"""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane

_FEWEST_SLABS, _MOST_SLABS = 40, 160
_CUT_BUDGET = 12_000  # a mesh of long, thin faces gets fewer slabs
_MOST_STEPS = 40
_BLOCK_FACES = 4
_GAUSS = np.array([-1.0, 1.0]) / math.sqrt(3)


class Profile(Protocol):
    """The water's height above the water plane, along the ship."""

    def elevation_m(self, x_m: Floats) -> Floats: ...


@dataclass(frozen=True)
class Wave:
    """A cosine wave along the ship, about the water plane; its height is from trough to crest."""

    height_m: float
    length_m: float
    crest_x_m: float

    def elevation_m(self, x_m: Floats) -> Floats:
        return self.height_m / 2 * np.cos(2 * np.pi * (x_m - self.crest_x_m) / self.length_m)


@dataclass(frozen=True, eq=False)
class Slabs:
    """The immersed volume between each two stations, and its moments about x, y and z = 0."""

    stations_m: Floats
    volume_m3: Floats
    moment_m4: Floats

    def end_areas_m2(self) -> tuple[Floats, Floats]:
        """The ends, aft and fore, of the straight area curve with each slab's volume and centre."""
        run = np.diff(self.stations_m)
        offset = self.moment_m4[:, 0] - self.volume_m3 * (self.stations_m[:-1] + run / 2)
        mean, tilt = self.volume_m3 / run, 6 * offset / run**2
        return mean - tilt, mean + tilt


def immersed_slabs(hull: Hull, plane: WaterPlane, wave: Profile | None = None) -> Slabs:
    """The hull's immersed volume along its length, at any trim and at a heel below 90°."""
    mesh = hull.derived(_SlabMesh)
    half = np.diff(mesh.stations) / 2
    up_x, up_y, up_z = plane.up
    height = (plane.level_m - up_x * mesh.middles) / up_z
    slope = np.full_like(height, -up_x / up_z)
    if wave is not None:
        aft, fore = wave.elevation_m(mesh.middles + _GAUSS[:, None] * half)
        height, slope = height + (aft + fore) / 2, slope + (fore - aft) / (2 * _GAUSS[1] * half)
    across = -up_y / up_z
    one, x, y, z, xx, xy, xz, yy, yz, zz = mesh.wetted_sums(height, slope, across)
    volume = z - height * one - slope * x - across * y
    about_x = xz - height * x - slope * xx - across * xy + mesh.middles * volume
    about_y = yz - height * y - slope * xy - across * yy
    surface = height * (height * one + 2 * (slope * x + across * y))
    surface += slope * (slope * xx + 2 * across * xy) + across**2 * yy
    return Slabs(mesh.stations, volume, np.column_stack([about_x, about_y, (zz - surface) / 2]))


class _SlabMesh:
    """The faces that are not upright, cut at the stations, with x from their slab's middle."""

    def __init__(self, hull: Hull) -> None:
        corners = hull.vertices[hull.faces]
        vectors = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        seen = np.abs(vectors[:, 2]) > 1e-14 * np.abs(vectors).max(axis=1)
        self.stations = _stations(hull, corners, vectors, seen)
        self.middles = (self.stations[:-1] + self.stations[1:]) / 2
        corners, areas, slabs = _cut(corners[seen], vectors[seen, 2], self.stations)
        corners[:, :, 0] -= self.middles[slabs, None]
        faces, real = _blocks(slabs, corners[:, :, 2].sum(axis=1), len(self.middles))
        # Corner, then axis, lead: every step below works on long contiguous rows.
        self._corners = np.ascontiguousarray(corners.transpose(1, 2, 0)[:, :, faces])
        self._areas = areas[faces] * real
        self._slabs = slabs[faces[:, 0]]
        low, high = self._corners.min(axis=(0, 3)), self._corners.max(axis=(0, 3))
        self._centres, self._reach = (low + high) / 2, (high - low) / 2
        self._sums = _integrals(self._corners, self._areas).sum(axis=2)

    def wetted_sums(self, height: Floats, slope: Floats, across: float) -> Floats:
        """For each slab, ∫ (1, x, y, z, xx, xy, xz, yy, yz, zz) n_z dA over its wetted faces."""
        h, s = height[self._slabs], slope[self._slabs]
        (x, y, z), (dx, dy, dz) = self._centres, self._reach
        above = z - h - s * x - across * y
        reach = dz + np.abs(s) * dx + abs(across) * dy
        cut = np.flatnonzero(np.abs(above) < reach)
        under = np.flatnonzero(above <= -reach)
        sums = self._slab_sums(self._sums.take(under, axis=1), self._slabs[under])

        corners = self._corners.take(cut, axis=2).reshape(3, 3, -1)
        areas, slabs = self._areas[cut].ravel(), np.repeat(self._slabs[cut], _BLOCK_FACES)
        heights = corners[:, 2] - height[slabs] - slope[slabs] * corners[:, 0]
        heights -= across * corners[:, 1]
        wet = heights < 0
        count = wet.sum(axis=0)
        sums += self._slab_sums(_integrals(corners, areas * (count >= 2)), slabs)

        # A face with two wet corners has counted whole, less its dry tip; one with one, its tip.
        split = np.flatnonzero(count % 3)
        single = count[split] == 1
        order = (np.argmax(wet[:, split] == single, axis=0) + np.arange(3)[:, None]) % 3
        tips, h = corners[order, :, split].transpose(0, 2, 1), heights[order, split]
        along = h[0] / (h[0] - h[1:])
        tips[1:] = tips[0] + along[:, None] * (tips[1:] - tips[0])
        share = np.where(single, 1.0, -1.0) * along[0] * along[1]
        return sums + self._slab_sums(_integrals(tips, areas[split] * share), slabs[split])

    def _slab_sums(self, values: Floats, slabs: Ints) -> Floats:
        sums = np.zeros((len(values), len(self.middles)))
        if len(slabs):
            starts = slabs.searchsorted(np.arange(len(self.middles) + 1))
            filled = starts[:-1] < starts[1:]
            sums[:, filled] = np.add.reduceat(values, starts[:-1][filled], axis=1)
        return sums


def _integrals(corners: Floats, areas: Floats) -> Floats:
    """The ten integrals of `wetted_sums` over triangles given as [corner, axis, ...]."""
    a, b, c = corners
    total = a + b + c
    out = np.empty((10, *areas.shape))
    out[0] = areas
    out[1:4] = total * (areas / 3)
    for i, row in enumerate((slice(4, 7), slice(7, 9), slice(9, 10))):
        out[row] = a[i] * a[i:] + b[i] * b[i:] + c[i] * c[i:] + total[i] * total[i:]
    out[4:] *= areas / 12
    return out


def _stations(hull: Hull, corners: Floats, vectors: Floats, seen: Mask) -> Floats:
    """Even stations, and one at each transverse wall, where the area curve steps."""
    aft, fore = hull.low_m[0], hull.high_m[0]
    extent = np.ptp(corners[:, :, 0], axis=1) / hull.length_m
    cuts = max(_CUT_BUDGET, len(corners) / 8)
    count = int(np.clip(cuts / max(extent[seen].sum(), 1.0), _FEWEST_SLABS, _MOST_SLABS))
    near = 1e-4 * hull.length_m
    walls = extent < 1e-6
    cells, index = np.unique(np.round(corners[walls, 0, 0] / near), return_inverse=True)
    areas = np.bincount(index, np.abs(vectors[walls, 0]), len(cells))
    places = np.zeros(len(cells))
    places[index] = corners[walls, 0, 0]
    stations = [aft, fore]
    steps = places[np.argsort(-areas)[: min(_MOST_STEPS, int((areas > 0).sum()))]]
    for x_m in (*steps, *np.linspace(aft, fore, count // 20 * 20 + 1)):
        if min(abs(x_m - other) for other in stations) > near:
            stations.append(x_m)
    return np.sort(stations)


def _cut(corners: Floats, areas: Floats, stations: Floats) -> tuple[Floats, Floats, Ints]:
    """Triangles that each lie in one slab, with their areas in plan and their slabs."""
    corners = np.take_along_axis(corners, np.argsort(corners[:, :, :1], axis=1), axis=1)
    first, last = _slab_range(corners[:, 0, 0], corners[:, 2, 0], stations)
    whole = first == last
    parts = [(corners[whole], areas[whole], first[whole])]
    aft, middle, fore = corners[~whole].transpose(1, 0, 2)
    share = (middle[:, 0] - aft[:, 0]) / (fore[:, 0] - aft[:, 0])
    opposite = aft + share[:, None] * (fore - aft)
    for apex, part in ((aft, share), (fore, 1 - share)):
        keep = part > 1e-12
        wedges = apex[keep], middle[keep], opposite[keep], (areas[~whole] * part)[keep]
        parts += _cut_wedges(*wedges, stations)
    corners, areas, slabs = (np.concatenate(column) for column in zip(*parts, strict=True))
    return corners[areas != 0], areas[areas != 0], slabs[areas != 0]


def _cut_wedges(
    apex: Floats, left: Floats, right: Floats, areas: Floats, stations: Floats
) -> list[tuple[Floats, Floats, Ints]]:
    """Cuts triangles whose base, from left to right, lies at one x."""
    ends = np.sort([apex[:, 0], left[:, 0]], axis=0)
    first, last = _slab_range(ends[0], ends[1], stations)
    counts = last - first + 1
    face = np.repeat(np.arange(len(apex)), counts)
    slabs = np.arange(len(face)) - (np.cumsum(counts) - counts - first)[face]
    apex, left, right = apex[face], (left - apex)[face], (right - apex)[face]
    along = (stations[[slabs, slabs + 1]] - apex[:, 0]) / left[:, 0]
    near, far = np.sort(np.clip(along, 0.0, 1.0), axis=0)
    a, b, c, d = (apex + t[:, None] * side for t in (near, far) for side in (left, right))
    strip = areas[face] * (far - near)
    return [
        (np.stack([a, c, d], axis=1), strip * far, slabs),
        (np.stack([a, d, b], axis=1), strip * near, slabs),
    ]


def _slab_range(aft: Floats, fore: Floats, stations: Floats) -> tuple[Ints, Ints]:
    first = np.searchsorted(stations[1:-1], aft, side="right")
    return first, np.maximum(first, np.searchsorted(stations[1:-1], fore))


def _blocks(slabs: Ints, heights: Floats, count: int) -> tuple[Ints, Mask]:
    """Rows of faces of one slab and like height, and which entries are not padding."""
    order = np.lexsort((heights, slabs))
    sizes = np.bincount(slabs, minlength=count)
    padded = -(-sizes // _BLOCK_FACES) * _BLOCK_FACES
    slab = np.repeat(np.arange(count), padded)
    place = np.arange(len(slab)) - (np.cumsum(padded) - padded)[slab]
    faces = order[(np.cumsum(sizes) - sizes)[slab] + np.minimum(place, sizes[slab] - 1)]
    return faces.reshape(-1, _BLOCK_FACES), (place < sizes[slab]).reshape(-1, _BLOCK_FACES)
