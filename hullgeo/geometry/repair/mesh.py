"""A mesh under repair, and what is reported of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask, dots, gather, pieces, vector_areas
from hullgeo.geometry.repair.edges import Edges

# Each face needs some twenty numbers while it is measured.
_FACE_PIECE = 8192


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
    def _measures(self) -> Floats:
        """Rows for the x, y and z of `vectors`, for `areas` and for `volumes`."""
        rows = np.empty((5, len(self.faces)))
        if not len(self.faces):
            return rows
        middle = (self.low + self.high)[:, None] / 2
        for piece in pieces(len(self.faces), _FACE_PIECE):
            corners, part = gather(self.columns, self.faces[piece].T), rows[:, piece]
            vectors = vector_areas(corners, out=part[:3])
            np.sqrt(dots(vectors, vectors), out=part[3])
            np.multiply(dots(corners[:, 0] - middle, vectors), 1 / 3, out=part[4])
        return rows

    @property
    def vectors(self) -> Floats:
        """Each face's normal times its area."""
        return self._measures[:3].T

    @property
    def areas(self) -> Floats:
        return self._measures[3]

    @property
    def volumes(self) -> Floats:
        """Each face's share of the volume, which sums to that of any closed part."""
        return self._measures[4]

    @cached_property
    def centres(self) -> Floats:
        return self.vertices[self.faces].mean(axis=1)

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
        faces, whole = np.empty(self.faces.shape, np.int64), np.empty(len(self.faces), dtype=bool)
        for piece in pieces(len(faces)):
            faces[piece] = part = numbers.take(self.faces[piece])
            a, b, c = part.T
            whole[piece] = (a != b) & (b != c) & (c != a)
        return replace(self, faces=faces).taken(whole)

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
    if len(labels) and count <= 1 and not labels.any():
        return np.array([values.sum()], dtype=float)
    return np.bincount(labels, values, count).astype(float)


def area_vectors(vertices: Floats, faces: Ints) -> Floats:
    return vector_areas(vertices[faces].T).T


def unit(vectors: Floats) -> Floats:
    """Vectors of length 1; those of no length stay zero."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For counts [2, 0, 3]: the owners [0, 0, 2, 2, 2] and the ranks [0, 1, 0, 1, 2]."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
