"""A mesh seen from outside, along each axis: the evidence for its axes."""

from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Mask, gather
from hullgeo.geometry.repair.halves import plane_slack
from hullgeo.geometry.repair.mesh import Mesh, area_vectors, unit
from hullgeo.geometry.repair.rays import LINES, cast, seen_along

# Two faces this share of the mesh's size apart have a body between them.
_THICK = 1e-6
# With no more than this share of the lines through a body, the mesh is an open sheet.
_CLOSED = 0.3
# A plane of symmetry lies within the first share of the extent of the middle, and a line's two
# ends mirror each other within the second.
_OFF_MIDDLE, _MIRRORED = 0.15, 0.01


class View:
    """The first and last faces that a grid of lines along one axis meets."""

    def __init__(self, mesh: Mesh, axis: int) -> None:
        self._mesh, self._axis = mesh, axis
        points, self._hits = seen_along(mesh, axis)
        self._span = self._hits.span()
        met = np.isfinite(self._span[0])
        self.points, self.first, self.last = points[met], self._span[0][met], self._span[1][met]

    @cached_property
    def through(self) -> Mask:
        """The lines that meet two faces or more, as they do in a closed body."""
        return self.last - self.first > _THICK * self._mesh.size

    @cached_property
    def middle(self) -> float:
        """The coordinate of the plane that the mesh is most nearly symmetric in."""
        halves = (self.first + self.last)[self.through] / 2
        return float(np.median(halves)) if len(halves) else float(self._mesh.low[self._axis])

    @cached_property
    def asymmetry(self) -> float:
        """The share of the lines along which the mesh is not symmetric, from 0 to 1."""
        low, extent = self._mesh.low[self._axis], self._mesh.extent[self._axis]
        if self.through.sum() <= _CLOSED * len(self.first) or abs(
            self.middle - low - extent / 2
        ) > (_OFF_MIDDLE * extent):
            return 1.0
        off = np.abs((self.first + self.last)[self.through] / 2 - self.middle)
        return float(np.mean(off > _MIRRORED * extent))

    def wall(self, coordinate: float) -> float:
        """The share of the lines whose first or last face lies on this plane."""
        off = np.minimum(np.abs(self.first - coordinate), np.abs(self.last - coordinate))
        return float(np.mean(off <= plane_slack(self._mesh, self._axis))) if len(off) else 0.0

    def outward(self) -> Floats:
        """The outward normals of the first and last faces, whichever way they are wound."""
        hits, (first, last) = self._hits, self._span
        side = (hits.at == last[hits.line]).astype(int) - (hits.at == first[hits.line])
        side *= (last - first)[hits.line] > _THICK * self._mesh.size
        vectors = area_vectors(self._mesh.vertices, self._mesh.faces[hits.face])
        return (unit(vectors) * (hits.sign * side)[:, None])[side != 0]


class Views:
    """The three views of a mesh, each made when it is first asked for."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._views: dict[int, View] = {}

    def along(self, axis: int) -> View:
        if axis not in self._views:
            self._views[axis] = View(self.mesh, axis)
        return self._views[axis]

    def plan_breadths(self, shares: list[float]) -> Floats:
        """How much of the maximum breadth the plan covers, at these shares of the length."""
        across = (np.arange(2 * LINES) + 0.50713) / (2 * LINES)
        places = np.array([(x, y, 0.0) for x in shares for y in across])
        first, _ = cast(self.mesh, 2, self.mesh.low + places * self.mesh.extent).span()
        return np.isfinite(first).reshape(len(shares), -1).mean(axis=1)


def crossings(mesh: Mesh, axis: int, level: float) -> Floats:
    """Where the edges of a mesh cross a plane square to an axis."""
    a, b, c = gather(mesh.columns[axis] > level, mesh.faces).T
    corners = mesh.vertices[mesh.faces[np.flatnonzero((a != b) | (b != c))]]
    starts, ends = corners.reshape(-1, 3), np.roll(corners, -1, axis=1).reshape(-1, 3)
    cut = (starts[:, axis] > level) != (ends[:, axis] > level)
    starts, spans = starts[cut], (ends - starts)[cut]
    return starts + spans * ((level - starts[:, axis]) / spans[:, axis])[:, None]
