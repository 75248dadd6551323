"""Immersed volume, centres and waterplane of a closed mesh, exact at any trim and heel.

By the divergence theorem all of them follow from the wetted surface alone, through the sum
of (up · area vector) × mean(q qᵀ) over its triangles, with q = (x, y, z, 1). That sum is
linear in `up`, so a block of faces that lies fully submerged adds sums stored beforehand,
and only blocks that straddle the plane are clipped.

On a small mesh the cost is the number of NumPy calls, so they are few, and each runs along
the faces: they are the last axis of the arrays.
"""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask, dots, gather, pieces, vector_areas
from hullgeo.geometry.plane import Vector, WaterPlane

_CHUNK_FACES = 8192
# Up to this many faces, storing the terms of all costs less than asking which are stored.
_FILLED_AT_ONCE = 100_000
# A vertex is wet only this far under the water, so a face in the plane is dry whatever rounds.
WET_M = 1e-12
# This sends a block that only touches the plane to the exact test.
BLOCK_MARGIN_M = 1e-9

# For each pattern of wet corners (bit i for corner i): the lone corner first, winding kept.
_LONE_FIRST = np.array([[(c + i) % 3 for c in (0, 0, 1, 2, 2, 1, 0, 0)] for i in range(3)])
# A face with two wet corners counts whole, less its dry tip; one with one, its wet tip.
_TIP_SIGN = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])
MOSTLY_WET = np.array([0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0])

# The ten different terms of the symmetric q qᵀ, and where each stands in the full matrix.
_ROW, _COLUMN = np.triu_indices(4)
SYMMETRIC = np.zeros((4, 4), dtype=np.intp)
SYMMETRIC[_ROW, _COLUMN] = SYMMETRIC[_COLUMN, _ROW] = np.arange(10)

# From a triangle's corners: its middle, and two vectors for its spread about the middle.
_FACTORS = np.array([[1, 1, 1], [-1, 1, 0], [-1, -1, 2]]) / np.sqrt([[9], [24], [72]])


def _tip_terms() -> Floats:
    """Turns the products of a tip's ten numbers (see `cut_tips`) into its mean q qᵀ."""
    # A point of the tip is corner + s·edge + t·edge: the means of the products of (1, s, t).
    means = np.array([[12, 4, 4], [4, 2, 1], [4, 1, 2]]) / 12
    parts = np.zeros((3, 4, 10))
    parts[:, :3, :9] = np.eye(9).reshape(3, 3, 9).swapaxes(0, 1)
    parts[0, 3, 9] = 1.0
    return np.einsum("ab,aip,bjq->ijpq", means, parts, parts)[_ROW, _COLUMN].reshape(10, 100)


TIP_TERMS = _tip_terms()


@dataclass(frozen=True, slots=True)
class Immersion:
    """What lies under a water plane. Centres are in ship axes.

    The waterplane's second moments are about horizontal axes through its own centroid.
    A dry hull has zero volume and areas; its centres then mean nothing.
    """

    volume_m3: float
    centre_m: Vector
    waterplane_area_m2: float
    flotation_m: Vector
    transverse_inertia_m4: float
    longitudinal_inertia_m4: float
    product_inertia_m4: float
    wetted_area_m2: float


DRY = Immersion(0.0, (0.0, 0.0, 0.0), 0.0, (0.0, 0.0, 0.0), 0.0, 0.0, 0.0, 0.0)


class Kernel:
    """A mesh sorted along a Morton curve into blocks, each with its bounds and summed moments."""

    def __init__(self, vertices: Floats, faces: Ints) -> None:
        points = np.ascontiguousarray(vertices.T)
        low, high = points.min(axis=1), points.max(axis=1)
        # Moments about the middle of the hull lose fewest digits.
        self._origin = ((low + high) / 2).tolist()
        self._tiny_m3 = 1e-14 * float(np.prod(high - low))
        self._points = points - np.reshape(self._origin, (3, 1))
        self._faces = face_blocks(self._points, faces)
        blocks, size, _ = self._faces.shape
        # [axis, corner, block, face]
        self._corners = np.empty((3, 3, blocks, size))
        # [area vector and area, block, face], and [block, face, term of the mean q qᵀ]
        self._areas, self._means = np.empty((4, blocks, size)), np.empty((blocks, size, 10))
        # Those three are filled for a large mesh's block when the water first cuts it: one state
        # needs a few per cent of them.
        self._unfilled = np.ones(blocks, dtype=bool) if len(faces) > _FILLED_AT_ONCE else None
        self._sums = np.empty((blocks, 31))
        low, high = np.empty((2, 3, blocks))
        ones, starts = np.ones(size), np.arange(0, _CHUNK_FACES, size)
        # A chunk at a time, so that each step finds the last one's result in the cache.
        for part in pieces(blocks, _CHUNK_FACES // size):
            corners, areas, means = self._terms(part, keep=self._unfilled is None)
            self._sums[part, :30] = (areas[:3].swapaxes(0, 1) @ means).reshape(-1, 30)
            self._sums[part, 30] = areas[3] @ ones
            corners = corners.reshape(3, 3, -1)
            for bound, extreme in ((low, np.minimum), (high, np.maximum)):
                bound[:, part] = extreme.reduceat(
                    extreme.reduce(corners, 1), starts[: len(areas[3])], 1
                )
        self._bounds = np.vstack([(low + high) / 2, (high - low) / 2, np.ones(blocks)])

    def _terms(self, blocks: slice | Ints, *, keep: bool) -> tuple[Floats, Floats, Floats]:
        corners = gather(self._points, self._faces[blocks].transpose(2, 0, 1))
        areas, means = face_terms(corners)
        if keep:
            self._corners[:, :, blocks], self._areas[:, blocks] = corners, areas
            self._means[blocks] = means
        return corners, areas, means

    def immersed(self, plane: WaterPlane) -> Immersion:
        directions = plane.directions
        level = self._level(directions[2], plane.level_m)
        terms, wetted_m2, _ = self._wetted_terms(directions[2], level)
        return self._immersion(directions, level, terms, wetted_m2)

    def immersed_with_waterline(self, plane: WaterPlane) -> tuple[Immersion, Floats]:
        """`immersed`, and the waterline's edges as [x y or z, end, edge], in no order."""
        directions = plane.directions
        level = self._level(directions[2], plane.level_m)
        terms, wetted_m2, tips = self._wetted_terms(directions[2], level)
        points = tips[:9].reshape(3, 3, -1)
        edges = points[:, 1:] + (points[:, :1] + np.reshape(self._origin, (3, 1, 1)))
        return self._immersion(directions, level, terms, wetted_m2), edges

    def faces_near(self, normal: Floats, level_m: float, margin_m: float) -> Ints:
        """The faces of every block that comes within a margin of the plane."""
        x, y, z = normal.tolist()
        _, near = self._sort_blocks((x, y, z), self._level((x, y, z), level_m), margin_m)
        return self._faces.take(near, 0).reshape(-1, 3)

    def _level(self, up: Vector, level_m: float) -> float:
        x0, y0, z0 = self._origin
        return level_m - (up[0] * x0 + up[1] * y0 + up[2] * z0)

    def _immersion(
        self, directions: tuple[Vector, ...], level: float, terms: Floats, wetted_m2: float
    ) -> Immersion:
        forward, port, up = directions
        x0, y0, z0 = self._origin
        if not wetted_m2:
            return DRY
        # To horizontal axes with their origin on the water: (forward, port, height, 1).
        frame = np.array((*forward, 0.0, *port, 0.0, *up, -level, 0.0, 0.0, 0.0, 1.0)).reshape(4, 4)
        (uu, uv, uh, u), (_, vv, vh, v), (_, _, hh, volume), (_, _, _, flux) = (
            frame.dot(terms.take(SYMMETRIC)).dot(frame.T).tolist()
        )
        if volume <= self._tiny_m3:
            return DRY

        def in_ship_axes(u: float, v: float, h: float) -> Vector:
            return (
                x0 + u * forward[0] + v * port[0] + h * up[0],
                y0 + u * forward[1] + v * port[1] + h * up[1],
                z0 + u * forward[2] + v * port[2] + h * up[2],
            )

        b_u, b_v = uh / volume, vh / volume
        centre = in_ship_axes(b_u, b_v, hh / (2 * volume) + level)
        if -flux <= 1e-12 * wetted_m2:
            flotation = in_ship_axes(b_u, b_v, level)
            return Immersion(volume, centre, 0.0, flotation, 0.0, 0.0, 0.0, wetted_m2)
        f_u, f_v = u / flux, v / flux
        inertias = (v * f_v - vv, u * f_u - uu, u * f_v - uv)
        return Immersion(volume, centre, -flux, in_ship_axes(f_u, f_v, level), *inertias, wetted_m2)

    def _sort_blocks(self, up: Vector, level: float, margin: float) -> tuple[Mask, Ints]:
        """Which blocks lie wholly under the plane, and the numbers of those that straddle it."""
        x, y, z = up
        a, b, c = abs(x), abs(y), abs(z)
        ends = np.array((x, y, z, a, b, c, margin - level, x, y, z, -a, -b, -c, -margin - level))
        top_under, foot_under = ends.reshape(2, 7).dot(self._bounds) < 0.0
        return top_under, (top_under ^ foot_under).nonzero()[0]

    def _wetted_terms(self, up: Vector, level: float) -> tuple[Floats, float, Floats]:
        """The ten terms of Σ (up · area vector) × mean(q qᵀ), the wetted area, and the tips."""
        under, cut = self._sort_blocks(up, level, BLOCK_MARGIN_M)
        if self._unfilled is not None and len(new := cut[self._unfilled.take(cut)]):
            self._terms(new, keep=True)
            self._unfilled[new] = False
        normal = np.array(up)
        sums = under.astype(float).dot(self._sums)
        terms = normal.dot(sums[:30].reshape(3, 10))

        corners = self._corners.take(cut, 2).reshape(3, -1)
        heights = normal.dot(corners)
        heights -= level - WET_M
        wet = (heights < 0.0).view(np.uint8).reshape(3, -1)
        pattern = wet[0] + 2 * wet[1] + 4 * wet[2]
        areas = self._areas.take(cut, 1).reshape(4, -1)
        flux, area = normal.dot(areas[:3]), areas[3]
        whole = MOSTLY_WET.take(pattern)
        terms += (flux * whole).dot(self._means.take(cut, 0).reshape(-1, 10))

        # Unsigned, pattern 0 less one wraps round, so this picks the patterns 1 to 6.
        split = (pattern - 1 < 6).nonzero()[0]
        tips, share = cut_tips(corners, heights, pattern.take(split), split)
        terms += TIP_TERMS.dot((tips * (flux.take(split) * share)).dot(tips.T).ravel())
        return terms, float(sums[30] + whole.dot(area) + share.dot(area.take(split))), tips


def cut_tips(corners: Floats, heights: Floats, pattern: Ints, split: Ints) -> tuple[Floats, Floats]:
    """The tips that the water cuts off these faces, and each one's signed share of its face.

    A tip is ten numbers: for x, y and z its corner and its two edges from there, then a 1.
    """
    index = (_LONE_FIRST * (len(heights) // 3)).take(pattern, 1)
    index += split
    height = heights.take(index)
    along = height[0] / (height[0] - height[1:])
    tips = np.empty((10, len(split)))
    tips[9] = 1.0
    # No index is out of range; "clip" only lets NumPy write straight into `tips`.
    points = corners.take(index, 1, out=tips[:9].reshape(3, 3, -1), mode="clip")
    edges = points[:, 1:]
    edges -= points[:, :1]
    edges *= along
    return tips, _TIP_SIGN.take(pattern) * along[0] * along[1]


def face_blocks(points: Floats, faces: Ints, size: int | None = None) -> Ints:
    """The faces as [block, face, corner], the last block filled up with faces of no area."""
    # Larger blocks cost more clipping and less summing; these sizes balance the two.
    size = size or (16 if len(faces) < 100_000 else 32 if len(faces) < 500_000 else 64)
    order = _morton_order(points, faces)
    blocks = np.empty((len(faces) + -len(faces) % size, 3), dtype=np.int64)
    faces.take(order, 0, out=blocks[: len(faces)], mode="clip")
    blocks[len(faces) :] = blocks[len(faces) - 1, 0]
    return blocks.reshape(-1, size, 3)


def face_terms(corners: Floats) -> tuple[Floats, Floats]:
    """For each face: its area vector and area, and the ten terms of its mean q qᵀ."""
    shape, corners = corners.shape[2:], corners.reshape(3, 3, -1)
    areas, means = np.empty((4, corners.shape[2])), np.empty((10, corners.shape[2]))
    vectors = vector_areas(corners, out=areas[:3])
    np.sqrt(dots(vectors, vectors), out=areas[3])
    # Over a triangle, mean(p pᵀ) is the sum of g gᵀ over the three vectors g of _FACTORS.
    x, y, z = _FACTORS @ corners
    for term, one, other in ((0, x, x), (1, x, y), (2, x, z), (4, y, y), (5, y, z), (7, z, z)):
        np.einsum("ij,ij->j", one, other, out=means[term])
    means[3], means[6], means[8], means[9] = x[0], y[0], z[0], 1.0
    return areas.reshape(4, *shape), means.T.reshape(*shape, 10)


def _morton_order(points: Floats, faces: Ints) -> Ints:
    """The faces in the order of their middles along a Morton curve through 1024³ cells."""
    low, reach = points.min(axis=1, keepdims=True), np.ptp(points, axis=1, keepdims=True)
    x, y, z = ((points - low) * (1023 / np.maximum(reach, 1e-12))).astype(np.int64)
    # Each axis has 12 bits, so that one sum adds up a face's corners along all three.
    packed = x | y << 12 | z << 24
    keys = np.arange(len(faces))
    for part in pieces(len(faces)):
        a, b, c = gather(packed, faces[part].T)
        sums = a + b + c
        for axis, codes in enumerate(_MORTON_CODES):
            keys[part] |= gather(codes, sums >> 12 * axis & 4095)
    # Sorting keys that carry their own index is several times faster than argsort.
    keys.sort()
    keys &= (1 << 32) - 1
    return keys


def _morton_codes() -> Ints:
    """[axis, the sum of three cells]: the bits of their mean, spread out above an index's 32."""
    cells = np.tile(np.arange(4096) // 3, (3, 1))
    # Water lies nearly level, so low blocks are cut least often.
    cells[:2] >>= 1
    for shift, mask in ((16, 0x030000FF), (8, 0x0300F00F), (4, 0x030C30C3), (2, 0x09249249)):
        cells = (cells | cells << shift) & mask
    return cells << np.arange(32, 35)[:, None]


_MORTON_CODES = _morton_codes()
