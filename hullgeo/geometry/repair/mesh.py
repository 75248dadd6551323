"""A mesh under repair, and what is reported of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.repair.edges import Edges, pieces


class Unsound(Exception):
    """The faces cannot be closed into a hull. The argument is the cause, as a clause."""


@dataclass
class RepairLog:
    """What the user is told, gathered while a hull is read."""

    repairs: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def counted(count: int, noun: str) -> str:
    """A number with its noun, such as 1 face or 1,200 faces."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles in any state. caps: true for each face that was added to close an opening."""

    vertices: Floats
    faces: Ints
    caps: Mask

    @classmethod
    def of(cls, vertices: Floats, faces: Ints) -> "Mesh":
        return cls(vertices, faces, np.zeros(len(faces), dtype=bool))

    @cached_property
    def edges(self) -> Edges:
        return Edges(self.faces)

    @cached_property
    def columns(self) -> Floats:
        """The vertices as three rows, x, y and z, which NumPy goes through much faster."""
        return np.ascontiguousarray(self.vertices.T)

    @cached_property
    def low(self) -> Floats:
        return self.columns.min(axis=1)

    @cached_property
    def high(self) -> Floats:
        return self.columns.max(axis=1)

    @property
    def extent(self) -> Floats:
        return self.high - self.low

    @property
    def size(self) -> float:
        """The maximum extent; tolerances are shares of it."""
        return float(self.extent.max())

    @cached_property
    def vectors(self) -> Floats:
        """Each face's normal times its area."""
        return area_vectors(self.vertices, self.faces)

    @cached_property
    def areas(self) -> Floats:
        return np.sqrt(np.einsum("ij,ij->i", self.vectors, self.vectors))

    @cached_property
    def centres(self) -> Floats:
        return self.vertices[self.faces].mean(axis=1)

    @cached_property
    def volumes(self) -> Floats:
        """Each face's share of the volume, which sums to that of any closed part."""
        volumes, middle = np.empty(len(self.faces)), (self.low + self.high)[:, None] / 2
        for piece in pieces(len(volumes)):
            corners = self.columns.take(self.faces[piece, 0], axis=1) - middle
            volumes[piece] = np.einsum("ij,ij->j", corners, self.vectors[piece].T) / 3
        return volumes

    def moved(self, vertices: Floats) -> "Mesh":
        """The same faces on other coordinates, with what is known of their edges."""
        mesh = replace(self, vertices=vertices)
        vars(mesh)["edges"] = self.edges
        return mesh

    def taken(self, which: Mask | Ints) -> "Mesh":
        """The faces of a mask or of a list of indices; the vertices keep their numbers."""
        if which.dtype == bool and which.all():
            return self
        index = np.flatnonzero(which) if which.dtype == bool else which
        return Mesh(self.vertices, self.faces.take(index, axis=0), self.caps[index])

    def flipped(self, which: Mask) -> "Mesh":
        if not which.any():
            return self
        return replace(self, faces=np.where(which[:, None], self.faces[:, ::-1], self.faces))

    def extended(self, faces: Ints, caps: Mask) -> "Mesh":
        return Mesh(self.vertices, np.vstack([self.faces, faces]), np.append(self.caps, caps))

    def renumbered(self, numbers: Ints) -> "Mesh":
        """Each vertex replaced by the one it names, less the faces that collapse."""
        faces = numbers.take(self.faces)
        a, b, c = faces.T
        return replace(self, faces=faces).taken((a != b) & (b != c) & (c != a))

    def compact(self) -> "Mesh":
        """Without the vertices that no face uses."""
        used = np.zeros(len(self.vertices), dtype=bool)
        used[self.faces] = True
        if used.all():
            return self
        kept, numbers = np.flatnonzero(used), np.empty(len(used), dtype=np.int64)
        numbers[kept] = np.arange(len(kept))
        return Mesh(self.vertices.take(kept, axis=0), numbers.take(self.faces), self.caps)


def sums(labels: Ints, values: np.ndarray, count: int = 0) -> Floats:
    """The sum of the values under each label."""
    return np.bincount(labels, values, count).astype(float)


def area_vectors(vertices: Floats, faces: Ints) -> Floats:
    vectors = np.empty((3, len(faces)))
    for piece in pieces(len(faces)):
        a, b, c = vertices.take(faces[piece].T, axis=0)
        u, v = (b - a).T, (c - a).T
        for axis, (j, k) in enumerate(((1, 2), (2, 0), (0, 1))):
            vectors[axis, piece] = (u[j] * v[k] - u[k] * v[j]) * 0.5
    return vectors.T


def unit(vectors: Floats) -> Floats:
    """Vectors of length 1; those of no length stay zero."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For counts [2, 0, 3]: the owners [0, 0, 2, 2, 2] and the ranks [0, 1, 0, 1, 2]."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
