"""Rhino's surfaces and curves as points."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.mesh.lines import damaged
from hullgeo.formats.mesh.polygons import grid_quads
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.repair.mesh import unit

# No surface gets more steps than this along one side, unless it has over half as many spans.
_MAX_STEPS = 96
# Each span is tried at this many steps, to see how much it bends.
_TRIAL_STEPS = 4

# Points and quads; a triangle repeats its last corner.
Part = tuple[Floats, Ints]


def xyz(points: Iterable[Any]) -> Floats:
    return np.array([(point.X, point.Y, point.Z) for point in points]).reshape(-1, 3)


def curve_points(curve: Any) -> Floats:
    """At every knot, so that knuckles stay sharp, and between them."""
    spline = curve.ToNurbsCurve()
    knots = np.unique(np.clip(list(spline.Knots), spline.Domain.T0, spline.Domain.T1))
    each = 1 if spline.Degree == 1 else max(_TRIAL_STEPS, _MAX_STEPS // len(knots))
    return xyz(map(spline.PointAt, _divided(knots, [each] * (len(knots) - 1))))


class Mesher:
    """rendered: a render mesh stood in for some surface."""

    def __init__(self, rhino: Any, source: str) -> None:
        self._rhino, self._source = rhino, source
        self.rendered = False

    def parts(self, geometry: Any, sag: float) -> Iterator[Part]:
        """sag: how far the mesh may lie from the surface."""
        rhino = self._rhino
        if isinstance(geometry, rhino.Mesh):
            yield self._mesh(geometry)
        elif isinstance(geometry, rhino.Extrusion):
            saved = geometry.GetMesh(rhino.MeshType.Any)
            self.rendered |= saved is not None
            yield from self.parts(saved or geometry.ToBrep(True), sag)
        elif isinstance(geometry, rhino.Brep):
            yield from (self._face(face, sag) for face in geometry.Faces)
        elif isinstance(geometry, rhino.Surface):
            yield _surface(geometry, sag)
        elif isinstance(geometry, rhino.SubD):
            raise InputError(self._source, "it has SubD objects", "Convert them with ToNURBS.")

    def _face(self, face: Any, sag: float) -> Part:
        if face.DuplicateFace(False).IsSurface:
            return _surface(face, sag)
        if (saved := face.GetMesh(self._rhino.MeshType.Any)) is None:
            raise InputError(
                self._source,
                "it has trimmed surfaces that were saved without their render meshes",
                'Shade the model and save it without "Save small"; or export STEP or IGES.',
            )
        self.rendered = True
        return self._mesh(saved)

    def _mesh(self, mesh: Any) -> Part:
        points = xyz(mesh.Vertices)
        quads = np.array([mesh.Faces[k] for k in range(len(mesh.Faces))], dtype=np.int64)
        if len(quads) and not 0 <= quads.min() <= quads.max() < len(points):
            raise damaged(self._source, "a face refers to a vertex that does not exist")
        return points, quads.reshape(-1, 4)


def _surface(surface: Any, sag: float) -> Part:
    """A grid through every knot, with as many steps in each span as its bend needs."""
    knots = [np.array(surface.GetSpanVector(side)) for side in (0, 1)]
    trial = _grid(surface, *(_divided(k, [_TRIAL_STEPS] * (len(k) - 1)) for k in knots))
    steps = []
    for side, rows in enumerate((trial, trial.swapaxes(0, 1))):
        spans = len(knots[side]) - 1
        # The sag of a chord falls as the square of its length.
        needed = np.ceil(_TRIAL_STEPS * np.sqrt(_sags(rows) / max(sag, 1e-300)))
        most = 1 if surface.Degree(side) == 1 else max(2, _MAX_STEPS // spans)
        steps.append(_divided(knots[side], np.clip(np.nan_to_num(needed), 1, most).tolist()))
    points = _grid(surface, *steps)
    numbers = np.arange(points.size // 3).reshape(points.shape[:2])
    return points.reshape(-1, 3), grid_quads(numbers)


def _sags(rows: Floats) -> Floats:
    """For each span down the rows of a trial grid, the maximum sag or twist of one step."""
    chords = unit(rows[2:] - rows[:-2])
    # A step's sag is a quarter of that of two steps together.
    bends = np.linalg.norm(np.cross(rows[1:-1] - rows[:-2], chords), axis=-1).max(axis=1) / 4
    # Those across a knot are left out, as the mesh has a corner there.
    bends = np.append(bends, 0).reshape(-1, _TRIAL_STEPS)[:, :-1]
    a, b, c, d = rows[:-1, :-1], rows[1:, :-1], rows[1:, 1:], rows[:-1, 1:]
    twists = np.abs((unit(np.cross(c - a, d - b)) * (a - b + c - d)).sum(axis=-1)).max(axis=1) / 16
    return np.maximum(bends.max(axis=1), twists.reshape(-1, _TRIAL_STEPS).max(axis=1))


def _divided(knots: Floats, counts: list[int]) -> list[float]:
    spans = zip(knots[:-1], knots[1:], counts, strict=True)
    parts = [np.linspace(start, end, int(count), endpoint=False) for start, end, count in spans]
    return np.concatenate([*parts, knots[-1:]]).tolist()


def _grid(surface: Any, us: list[float], vs: list[float]) -> Floats:
    return xyz(surface.PointAt(u, v) for u in us for v in vs).reshape(len(us), len(vs), 3)
