"""Parts of the hull within bounds, such as tanks, and what lies under a level in each of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry import kernel
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import crossing_edges, tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.geometry.slicing import enclosed

_BLOCK_FACES = 16
# Of the hull's volume: less than this is the rounding of a cut, not a space.
_EMPTY = 1e-9
_KEPT_SPACES = 500


@dataclass(frozen=True, eq=False, repr=False)
class Space:
    """A closed surface as triangles [face, corner, xyz], with outward faces."""

    corners: Floats

    @cached_property
    def low_m(self) -> Floats:
        return self.corners.min(axis=(0, 1))

    @cached_property
    def high_m(self) -> Floats:
        return self.corners.max(axis=(0, 1))

    @cached_property
    def volume_m3(self) -> float:
        return float(_plan_areas(self.corners) @ self.corners[:, :, 2].mean(axis=1))

    @property
    def gap_m(self) -> float:
        """The widest gap across the space, as between two demihulls; 0 if it has none."""
        y_m = self.corners[:, :, 1]
        starts, ends = np.sort(y_m.min(axis=1)), np.sort(y_m.max(axis=1))
        return float((starts[1:] - ends[:-1]).max(initial=0.0))

    def slabs(self, plane: WaterPlane, stations_m: Floats) -> tuple[Floats, Floats]:
        """The volume under a plane between each two stations, and its moment about x = 0.

        The field (0, 0, depth under the plane) has no flux through the plane or a station.
        """
        up = plane.up
        faces = self.corners[_plan_areas(self.corners) != 0]
        wet = _behind(faces, faces @ up - plane.level_m)
        sums = []
        for station_m in stations_m[:0:-1].tolist():
            wet = _behind(wet, wet[:, :, 0] - station_m)
            areas, height, x_m = _plan_areas(wet), (wet @ up - plane.level_m) / up[2], wet[:, :, 0]
            means = ((height * x_m).sum(axis=1) + height.sum(axis=1) * x_m.sum(axis=1)) / 12
            sums.append((areas @ height.mean(axis=1), areas @ means))
        volume_m3, moment_m4 = np.diff(sums[::-1], axis=0, prepend=0.0).T
        return volume_m3, moment_m4

    @cached_property
    def blocks(self) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """Corners, area vectors, means, sums and bounds, laid out as in `Kernel`."""
        points = np.ascontiguousarray(self.corners.reshape(-1, 3).T)
        faces = kernel.face_blocks(points, np.arange(points.shape[1]).reshape(-1, 3), _BLOCK_FACES)
        corners = points.take(faces.transpose(2, 0, 1), axis=1)
        areas, means = kernel.face_terms(corners)
        sums = (areas[:3].swapaxes(0, 1) @ means).reshape(-1, 30)
        low, high = corners.min(axis=1).min(axis=2), corners.max(axis=1).max(axis=2)
        return corners, areas[:3], means, sums, np.vstack([(low + high) / 2, (high - low) / 2])


def space_within(hull: Hull, low_m: Vector, high_m: Vector) -> Space | None:
    """The part of the hull inside a box, whose bounds may be infinite; None if there is none."""
    known = hull.derived(_known_spaces)
    if (low_m, high_m) not in known:
        if len(known) >= _KEPT_SPACES:
            known.clear()
        known[low_m, high_m] = _cut(hull, low_m, high_m)
    return known[low_m, high_m]


def _known_spaces(_: Hull) -> dict[tuple[Vector, Vector], Space | None]:
    return {}


def _face_ends(hull: Hull) -> tuple[Floats, Floats]:
    a, b, c = hull.vertices[:, 0].take(hull.faces.T)
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)


def _cut(hull: Hull, low_m: Vector, high_m: Vector) -> Space | None:
    near_m = tolerance_m(hull)
    aft_m, fore_m = hull.derived(_face_ends)
    within = (fore_m >= low_m[0] - near_m) & (aft_m <= high_m[0] + near_m)
    corners = hull.vertices.take(hull.faces[within], axis=0)
    for axis in (0, 2, 1):
        if low_m[axis] > hull.low_m[axis] + near_m:
            corners = _capped(corners, axis, -1, low_m[axis], near_m)
        if high_m[axis] < hull.high_m[axis] - near_m:
            corners = _capped(corners, axis, 1, high_m[axis], near_m)
    space = Space(corners)
    return space if len(corners) and space.volume_m3 > _EMPTY * hull.volume_m3 else None


def _capped(corners: Floats, axis: int, side: int, level_m: float, near_m: float) -> Floats:
    """What lies behind a plane square to an axis, closed by a flat face that looks to `side`."""
    heights = side * (corners[:, :, axis] - level_m)
    heights[np.abs(heights) <= near_m] = 0.0
    view = [(axis + 1) % 3, (axis + 2) % 3][::side]
    region = enclosed(crossing_edges(corners, heights, heights < 0)[:, :, view])
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(region))
    cap = np.full((len(pieces), 3, 3), float(level_m))
    flat = shapely.get_coordinates(shapely.orient_polygons(pieces))
    cap[:, :, view] = flat.reshape(-1, 4, 2)[:, :3]
    return np.concatenate([_behind(corners, heights), cap])


def _behind(corners: Floats, heights: Floats) -> Floats:
    """The parts of triangles where the height, which is given at their corners, is below zero."""
    behind = heights < 0
    count = behind @ np.ones(3, dtype=int)
    split = np.flatnonzero(count % 3)
    alone = count[split] == 1
    order = (np.argmax(behind[split] == alone[:, None], axis=1) + np.arange(3)[:, None]) % 3
    (a, b, c), (at_a, at_b, at_c) = corners[split, order], heights[split, order]
    ab, ac = _crossing(a, b, at_a, at_b), _crossing(a, c, at_a, at_c)
    tips = np.stack([a, ab, ac], axis=1)[alone]
    rest = (np.stack(each, axis=1)[~alone] for each in ((ab, b, c), (ab, c, ac)))
    return np.concatenate([corners[count == 3], tips, *rest])


def _crossing(a: Floats, b: Floats, at_a: Floats, at_b: Floats) -> Floats:
    # Always from the corner behind, so that two faces find the very same point on their edge.
    first = (at_a < 0)[:, None]
    start, end = np.where(first, a, b), np.where(first, b, a)
    under, over = np.minimum(at_a, at_b), np.maximum(at_a, at_b)
    along = (under / (under - over))[:, None]
    return np.where(along == 1.0, end, start + along * (end - start))


def _plan_areas(corners: Floats) -> Floats:
    ab, ac = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return (ab[:, 0] * ac[:, 1] - ab[:, 1] * ac[:, 0]) / 2


@dataclass(frozen=True, eq=False)
class Fillings:
    """What lies under the level in each space: one row for each. Points are in ship axes.

    moment_m4: the volume times its centre. surface_m: the centroid of the surface.
    inertia_m4: of the surface about that centroid: transverse, longitudinal and their product.
    """

    volume_m3: Floats
    moment_m4: Floats
    area_m2: Floats
    surface_m: Floats
    inertia_m4: Floats


class Spaces:
    """The method of `Kernel` for many spaces in one pass, each with a level of its own."""

    def __init__(self, spaces: Sequence[Space]) -> None:
        corners, areas, means, sums, bounds = zip(*(space.blocks for space in spaces), strict=True)
        self._corners, self._areas = np.concatenate(corners, 2), np.concatenate(areas, 1)
        self._means, self._sums = np.concatenate(means), np.concatenate(sums)
        self._bounds = np.concatenate(bounds, 1)
        counts = [len(each) for each in sums]
        self._starts = np.cumsum([0, *counts])
        self._owner = np.repeat(np.arange(len(spaces)), counts)
        self._boxes = np.array([(space.low_m, space.high_m) for space in spaces])
        self._tiny_m2 = 1e-11 * np.ptp(self._boxes, axis=1).max(axis=1) ** 2

    def level_range_m(self, up: Floats) -> tuple[Floats, Floats]:
        """Levels at which each space is surely empty, and surely full."""
        ends = self._boxes * up
        return ends.min(axis=1).sum(axis=1), ends.max(axis=1).sum(axis=1)

    def under(self, axes: Floats, levels_m: Floats) -> Fillings:
        """axes: the horizontal forward, horizontal port and vertical directions, as rows."""
        frame = np.zeros((len(levels_m), 4, 4))
        frame[:, :3, :3], frame[:, 2, 3], frame[:, 3, 3] = axes, -levels_m, 1.0
        terms = self._wetted_terms(axes[2], levels_m).take(kernel.SYMMETRIC, 1)
        (uu, uv, uh, u), (_, vv, vh, v), (_, _, hh, volume), (_, _, _, flux) = (
            frame @ terms @ frame.swapaxes(1, 2)
        ).transpose(1, 2, 0)
        free = -flux > self._tiny_m2
        divisor = np.where(free, flux, np.inf)
        f_u, f_v = u / divisor, v / divisor
        return Fillings(
            volume_m3=volume,
            moment_m4=np.array([uh, vh, hh / 2 + levels_m * volume]).T @ axes,
            area_m2=-flux * free,
            surface_m=np.array([f_u, f_v, levels_m]).T @ axes,
            inertia_m4=(np.array([v * f_v - vv, u * f_u - uu, u * f_v - uv]) * free).T,
        )

    def _wetted_terms(self, up: Floats, levels_m: Floats) -> Floats:
        level = levels_m.take(self._owner)
        above = up @ self._bounds[:3] - level
        reach = np.abs(up) @ self._bounds[3:] + kernel.BLOCK_MARGIN_M
        under, cut = (above <= -reach).astype(float), (np.abs(above) < reach).nonzero()[0]

        corners = self._corners.take(cut, 2).reshape(3, -1)
        heights = up.dot(corners).reshape(3, -1)
        heights -= np.repeat(level.take(cut) - kernel.WET_M, _BLOCK_FACES)
        wet = (heights < 0.0).view(np.uint8)
        pattern = wet[0] + 2 * wet[1] + 4 * wet[2]
        flux = up.dot(self._areas.take(cut, 1).reshape(3, -1))
        whole = flux * kernel.MOSTLY_WET.take(pattern)
        means = self._means.take(cut, 0).reshape(-1, 10)
        split = (pattern - 1 < 6).nonzero()[0]
        tips, share = kernel.cut_tips(corners, heights.ravel(), pattern.take(split), split)
        weighted = tips * (flux.take(split) * share)

        face_starts = cut.searchsorted(self._starts) * _BLOCK_FACES
        blocks, faces, pieces = (
            list(pairwise(starts.tolist()))
            for starts in (self._starts, face_starts, split.searchsorted(face_starts))
        )
        sums = np.array([under[i:j].dot(self._sums[i:j]) for i, j in blocks])
        wholes = np.array([whole[i:j].dot(means[i:j]) for i, j in faces])
        products = np.array([weighted[:, i:j] @ tips[:, i:j].T for i, j in pieces])
        return (
            up @ sums.reshape(-1, 3, 10) + wholes + products.reshape(-1, 100) @ kernel.TIP_TERMS.T
        )
