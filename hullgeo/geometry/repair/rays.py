"""Where lines along an axis meet a mesh. It needs neither closed nor well-wound faces."""

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask, gather, pieces
from hullgeo.geometry.repair.mesh import Mesh, Unsound, spread, sums

# Lines along each side of the usual grid.
LINES = 40
_CHUNK_PAIRS = 100_000
_MOST_PAIRS = 15_000_000


@dataclass(frozen=True, eq=False)
class Hits:
    """For each meeting: the line, the face, the coordinate along the axis, and the sign of the
    face's normal along the axis."""

    lines: int
    line: Ints
    face: Ints
    at: Floats
    sign: Floats

    def span(self) -> tuple[Floats, Floats]:
        """The first and last meeting of each line; +inf and -inf where it meets nothing."""
        first, last = np.full(self.lines, np.inf), np.full(self.lines, -np.inf)
        np.minimum.at(first, self.line, self.at)
        np.maximum.at(last, self.line, self.at)
        return first, last

    def per_line(self, weights: np.ndarray) -> Floats:
        return sums(self.line, weights, self.lines)


_SEEN: WeakKeyDictionary[Mesh, dict[int, tuple[Floats, Hits]]] = WeakKeyDictionary()


def grid(mesh: Mesh, axis: int, count: int) -> Floats:
    """count² points for lines along an axis, spread over the mesh's bounds.

    The uneven offsets keep them off the edges of meshes with round coordinates.
    """
    shares = np.zeros((count, count, 3))
    shares[..., (axis + 1) % 3] = (np.arange(count)[:, None] + 0.50713) / count
    shares[..., (axis + 2) % 3] = (np.arange(count) + 0.48931) / count
    return mesh.low + shares.reshape(-1, 3) * mesh.extent


def seen_along(mesh: Mesh, axis: int) -> tuple[Floats, Hits]:
    """The usual grid and its `cast`, made once: finding the axes and checking a solid share it."""
    seen = _SEEN.setdefault(mesh, {})
    if axis not in seen:
        points = grid(mesh, axis, LINES)
        seen[axis] = points, cast(mesh, axis, points)
    return seen[axis]


def cast(mesh: Mesh, axis: int, points: Floats) -> Hits:
    """Every meeting of the mesh with the lines through these points, along an axis."""
    across = [(axis + 1) % 3, (axis + 2) % 3]
    cells = int(np.clip(np.sqrt(len(mesh.faces) + 20 * len(points)) / 2, 64, 512))
    rows, columns = (_cells(mesh, points[:, k], k, cells) for k in across)
    keys = rows.astype(np.int64) * cells + columns
    order = np.argsort(keys)
    counts = np.bincount(keys, minlength=cells**2)
    before = np.append(0, np.cumsum(counts))
    table = np.pad(counts.reshape(cells, cells).cumsum(axis=0).cumsum(axis=1), (1, 0))

    # Only the points in the cells under a face's bounding box can meet it.
    faces, (top, bottom, left, right) = _boxes(mesh, across, (rows, columns), cells)
    inside = table[bottom, right] - table[top, right] - table[bottom, left] + table[top, left]
    if inside.sum() > _MOST_PAIRS + 20 * len(mesh.faces):
        raise Unsound("its faces do not form a surface")
    busy = np.flatnonzero(inside)
    chunk_of = np.cumsum((inside + bottom - top)[busy]) // _CHUNK_PAIRS
    found = []
    for chunk in np.split(busy, np.flatnonzero(np.diff(chunk_of)) + 1):
        box, row = spread((bottom - top)[chunk])
        box = chunk[box]
        row = (top[box] + row) * cells
        begins = before[row + left[box]]
        run, rank = spread(before[row + right[box]] - begins)
        found.append(_meetings(mesh, axis, points, order[begins[run] + rank], faces[box[run]]))
    return Hits(len(points), *(np.concatenate(part) for part in zip(*found, strict=True)))


def _cells(mesh: Mesh, values: Floats, axis: int, cells: int) -> Ints:
    scaled = (values - mesh.low[axis]) * (cells / max(mesh.extent[axis], 1e-9 * mesh.size))
    return np.clip(scaled, 0, cells - 1).astype(np.int16)


def _boxes(
    mesh: Mesh, across: list[int], places: tuple[Ints, Ints], cells: int
) -> tuple[Ints, list[Ints]]:
    """The faces that reach a row and a column with points in it, and their ranges of cells."""
    of_vertices = [_cells(mesh, mesh.columns[axis], axis, cells) for axis in across]
    # For both axes in one word: the band of each vertex, which is odd in a row that has points,
    # and the same even number through all the empty rows between two such.
    bands = np.zeros(len(mesh.vertices), dtype=np.int32)
    for shift, in_cell, taken in zip((0, 16), of_vertices, places, strict=True):
        used = np.bincount(taken, minlength=cells) > 0
        bands |= gather((2 * np.cumsum(used) - used << shift).astype(np.int32), in_cell)
    reaching = np.empty(len(mesh.faces), dtype=bool)
    for piece in pieces(len(reaching)):
        a, b, c = gather(bands, mesh.faces[piece].T)
        halves = (a ^ b | a ^ c | a & 0x10001).view(np.int16) != 0
        reaching[piece] = halves.view(np.int16) == 0x101
    faces, bounds = np.flatnonzero(reaching), []
    corners = np.ascontiguousarray(gather(mesh.faces, faces, 0).T)
    for in_cell in of_vertices:
        spanned = gather(in_cell, corners)
        bounds += [spanned.min(axis=0).astype(np.int64), spanned.max(axis=0).astype(np.int64) + 1]
    return faces, bounds


def _meetings(
    mesh: Mesh, axis: int, points: Floats, line: Ints, face: Ints
) -> tuple[Ints, Ints, Floats, Floats]:
    corners = np.ascontiguousarray(gather(mesh.faces, face, 0).T)
    u, v = (
        gather(mesh.columns[k], corners) - points[line, k] for k in ((axis + 1) % 3, (axis + 2) % 3)
    )
    weights = u[[1, 2, 0]] * v[[2, 0, 1]] - u[[2, 0, 1]] * v[[1, 2, 0]]
    total = weights.sum(axis=0)
    met = ((weights >= 0).all(axis=0) | (weights <= 0).all(axis=0)) & (total != 0)
    at = (weights[:, met] * mesh.columns[axis][corners[:, met]]).sum(axis=0) / total[met]
    return line[met], face[met], at, np.sign(total[met])


def neighbours(mesh: Mesh, points: Floats, normals: Floats) -> tuple[Ints, Ints, Floats]:
    """Each point's line along the axis nearest to its normal: the point, the face that the line
    meets, and how far along the axis that is."""
    steepest = np.abs(normals).argmax(axis=1)
    found: list[Any] = [(np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64), np.empty(0))]
    for axis in np.unique(steepest):
        chosen = np.flatnonzero(steepest == axis)
        hits = cast(mesh, axis, points[chosen])
        found.append((chosen[hits.line], hits.face, hits.at - points[chosen[hits.line], axis]))
    point, face, distance = map(np.concatenate, zip(*found, strict=True))
    return point, face, distance


def touching(mesh: Mesh, points: Floats, normals: Floats, reach: float) -> Mask:
    """True for each point that has a face within reach, about along its normal."""
    point, _, distance = neighbours(mesh, points, normals)
    return np.bincount(point[np.abs(distance) <= reach], minlength=len(points)) > 0


def samples(mesh: Mesh, labels: Ints, counts: Ints) -> tuple[Floats, Ints]:
    """counts[k] points spread by area over the faces with label k, and the face of each."""
    order = np.argsort(labels, kind="stable")
    totals = np.bincount(labels, mesh.areas, len(counts))
    label, rank = spread(counts)
    reached = (np.cumsum(totals) - totals)[label] + totals[label] * (rank + 0.5) / counts[label]
    sizes = np.bincount(labels, minlength=len(counts))
    ends = np.cumsum(sizes)
    place = np.searchsorted(np.cumsum(mesh.areas[order]), reached)
    face = order[np.clip(place, (ends - sizes)[label], ends[label] - 1)]
    weights = np.random.default_rng(0).dirichlet([2, 2, 2], len(face))
    return np.einsum("ij,ijk->ik", weights, mesh.vertices[mesh.faces[face]]), face
