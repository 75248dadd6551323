"""The hull that every input ends as."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from hullgeo import upward
from hullgeo.checks import Check
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.closure import mesh_arrays, require_closed
from hullgeo.geometry.datums import Datums, Particulars
from hullgeo.geometry.kernel import Immersion, Kernel
from hullgeo.geometry.plane import WaterPlane

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from trimesh import Trimesh

    from hullgeo.geometry.slices import HullButtock, HullSection, HullWaterline

T = TypeVar("T")


@dataclass(frozen=True)
class Record:
    """How a hull was read.

    repairs: what was changed. assumptions: what was detected or taken by default.
    warnings: what could make a figure wrong. reading: the reader's own account, for `inspect`.
    datums: how it was placed in ship axes. written: the particulars that the file states.
    openings: the name and the point of each that the file lists, in the axes of the vertices.
    joints_m: the x of each plane where two closed parts of the file meet end to end.
    checks: where the hull fails to agree with its own file; every result repeats them.
    path: where the file is, so that no output replaces it.
    """

    source: str = ""
    units: str = "m"
    repairs: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    reading: Any = field(default=None, repr=False, compare=False)
    datums: Datums = field(default_factory=Datums)
    written: Particulars = field(default_factory=Particulars)
    openings: tuple[tuple[str, tuple[float, float, float]], ...] = ()
    joints_m: tuple[float, ...] = ()
    checks: tuple[Check, ...] = ()
    path: str = field(default="", compare=False)

    def with_points(self, move: Callable[[Floats], Floats]) -> "Record":
        """The record of a hull whose every point has been moved in this way."""
        moved = ((name, move(np.array(point)).tolist()) for name, point in self.openings)
        openings = tuple((name, (x, y, z)) for name, (x, y, z) in moved)
        joints_m = sorted(float(move(np.array([x_m, 0.0, 0.0]))[0]) for x_m in self.joints_m)
        return replace(self, openings=openings, joints_m=tuple(joints_m))


@dataclass(frozen=True, eq=False, repr=False)
class Hull:
    """A closed triangle mesh with outward faces, in metres and ship axes. It never changes.

    x runs forward from the aft perpendicular, y to port, z up from the baseline.
    stated_lpp_m: the length between perpendiculars, where the user or the file gave it.
    caps: the indices of the faces that were added to close an opening.
    known_closed: skips the test of the surface, for one that was repaired or made from a hull.

    A surface that is open or inside out raises `InputError`: see `from_mesh`. Most hulls come
    from `load_hull`.

    >>> hull = hullgeo.load_hull("samples/passenger/hull.stl", lpp_m=57.36)
    >>> round(hull.beam_m, 2)
    12.0
    """

    vertices: Floats
    faces: Ints
    record: Record = Record()
    stated_lpp_m: float | None = None
    caps: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int64))
    known_closed: bool = False

    def __post_init__(self) -> None:
        if not self.known_closed:
            require_closed(*mesh_arrays(self.vertices, self.faces))
            object.__setattr__(self, "known_closed", True)
        for name, kind in (("vertices", np.float64), ("faces", np.int64), ("caps", np.int64)):
            given = getattr(self, name)
            # Another hull's array cannot change, so it need not be copied.
            shared = (
                isinstance(given, np.ndarray) and given.base is None and not given.flags.writeable
            )
            array = (np.asarray if shared else np.array)(given, dtype=kind, order="C")
            array.flags.writeable = False
            object.__setattr__(self, name, array)

    def __repr__(self) -> str:
        size = f"{self.length_m:.2f} x {self.beam_m:.2f} x {self.depth_m:.2f} m"
        return f"Hull({self.record.source!r}, {size}, {len(self.faces)} faces)"

    def _repr_html_(self) -> str:
        return upward.outputs().hull_html(self)

    def __getstate__(self) -> dict[str, Any]:
        # The indices are larger than the mesh, and are built again when they are needed.
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @classmethod
    def from_mesh(
        cls, vertices: ArrayLike, faces: ArrayLike, *, lpp_m: float | None = None
    ) -> "Hull":
        """A hull from any triangles, repaired as `load_hull` repairs them.

        vertices: rows of x, y, z, in metres and ship axes, of both sides. They are not moved.
        faces: rows of three vertex numbers, from 0. lpp_m: the length between perpendiculars.
        `record.repairs` says what was changed. A mesh with too much missing raises `InputError`.

        >>> import trimesh
        >>> box = trimesh.creation.box(bounds=[(0, -3, 0), (40, 3, 2)])
        >>> open_deck = box.faces[box.face_normals[:, 2] < 0.5]
        >>> barge = hullgeo.Hull.from_mesh(box.vertices, open_deck)
        >>> round(barge.volume_m3), barge.record.repairs
        (480, ('Closed the open deck with a cap of 240.00 m².',))
        """
        from hullgeo.geometry.variants import repaired

        return repaired(vertices, faces, lpp_m)

    @cached_property
    def low_m(self) -> tuple[float, float, float]:
        """The minimum x, y and z."""
        return _each_axis(np.min, self.vertices)

    @cached_property
    def high_m(self) -> tuple[float, float, float]:
        """The maximum x, y and z."""
        return _each_axis(np.max, self.vertices)

    @property
    def length_m(self) -> float:
        """Length overall."""
        return self.high_m[0] - self.low_m[0]

    @property
    def beam_m(self) -> float:
        """Breadth overall."""
        return self.high_m[1] - self.low_m[1]

    @property
    def depth_m(self) -> float:
        """Height of the highest point above the baseline."""
        return self.high_m[2]

    @property
    def lpp_m(self) -> float:
        """x of the fore perpendicular: as stated, or else the fore end of the hull."""
        return self.high_m[0] if self.stated_lpp_m is None else self.stated_lpp_m

    @cached_property
    def volume_m3(self) -> float:
        """The whole enclosed volume."""
        return self.immersed(WaterPlane(self.high_m[2] + 1.0)).volume_m3

    def immersed(self, plane: WaterPlane) -> Immersion:
        """Volume, centres and waterplane under a water plane; exact for the mesh."""
        return self._kernel.immersed(plane)

    def immersed_with_waterline(self, plane: WaterPlane) -> tuple[Immersion, Floats]:
        """`immersed`, and the waterline's edges as [x y or z, end, edge], in no order."""
        return self._kernel.immersed_with_waterline(plane)

    def faces_near(self, normal: Floats, level_m: float, margin_m: float) -> Ints:
        """Every face that comes within a margin of the plane normal · p = level, and some more."""
        return self._kernel.faces_near(normal, level_m, margin_m)

    def section(self, x_m: float, draft_m: float | None = None) -> "HullSection":
        """The section at a station, with its area, centroid, moments, girth and outline.

        x_m: forward of the aft perpendicular, within the hull's length.
        draft_m: the section ends at this height above the baseline. Default: the whole section.

        >>> cut = barge.section(x_m=20, draft_m=1.5)
        >>> cut.area_m2, cut.centroid_z_m, cut.girth_m, cut.outline.bounds
        (9.0, 0.75, 9.0, (-3.0, 0.0, 3.0, 1.5))
        """
        from hullgeo.geometry.slices import section_of

        return section_of(self, x_m, draft_m)

    def waterline(self, z_m: float) -> "HullWaterline":
        """The level waterplane at z_m above the baseline, within the hull's height.

        >>> barge.waterline(z_m=1).area_m2
        240.0
        """
        from hullgeo.geometry.slices import waterline_of

        return waterline_of(self, z_m)

    def buttock(self, y_m: float) -> "HullButtock":
        """The section along the hull at y_m to port, within the hull's breadth.

        >>> barge.buttock(y_m=2).outline.bounds
        (0.0, 0.0, 40.0, 2.0)
        """
        from hullgeo.geometry.slices import buttock_of

        return buttock_of(self, y_m)

    def scaled(self, *, length: float = 1.0, beam: float = 1.0, depth: float = 1.0) -> "Hull":
        """A stretched hull. length, beam and depth are factors above zero; Lpp follows the length.

        The aft perpendicular, the centreline and the baseline stay where they are.

        >>> barge.scaled(length=1.2).lpp_m
        48.0
        """
        from hullgeo.geometry.variants import scaled

        return scaled(self, length, beam, depth)

    def mirrored(self) -> "Hull":
        """The mirror image about the centreline: port becomes starboard.

        >>> barge.moved(y_m=1).mirrored().low_m
        (0.0, -4.0, 0.0)
        """
        from hullgeo.geometry.variants import mirrored

        return mirrored(self)

    def twinned(self, separation_m: float) -> "Hull":
        """A catamaran with no cross-deck: this hull to port, and its mirror image to starboard.

        separation_m: from centre to centre, so large that the hulls do not overlap. A hull's
        centre is its y = 0, or the middle of its breadth if it lies completely to one side.

        >>> barge.twinned(separation_m=15).beam_m
        21.0
        """
        from hullgeo.geometry.variants import twinned

        return twinned(self, separation_m)

    def moved(self, *, x_m: float = 0.0, y_m: float = 0.0, z_m: float = 0.0) -> "Hull":
        """The hull shifted by x_m, y_m and z_m. The perpendiculars and the baseline stay.

        >>> barge.moved(z_m=0.5).depth_m
        2.5
        """
        shift_m = np.array([x_m, y_m, z_m])
        record = self.record.with_points(lambda point: point + shift_m)
        return replace(self, vertices=self.vertices + shift_m, record=record)

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the hull as .stl or .obj, which keep it exactly, or as .dxf lines or .csv offsets.

        path: the file, whose suffix gives the format.

        Lines or offsets that do not read back within 0.5 % of the volume give a Python warning.
        The file that the hull was read from is never replaced.

        >>> hullgeo.load_hull(barge.save("barge.stl")).lpp_m
        40.0
        """
        return upward.outputs().save_hull(self, path)

    def to_trimesh(self) -> "Trimesh":
        """A copy as a `trimesh.Trimesh`, in metres and ship axes.

        >>> barge.to_trimesh().is_watertight
        True
        """
        from trimesh import Trimesh

        return Trimesh(self.vertices.copy(), self.faces.copy(), process=False)

    def plot(self) -> "Figure":
        """The profile, the plan and the body plan, as a matplotlib figure.

        >>> barge.plot().savefig("barge.png")
        """
        return upward.outputs().plot_hull(self)

    def derived(self, build: Callable[["Hull"], T]) -> T:
        """`build(self)`, worked out once: for the indices and tables that other modules keep."""
        if build not in self._derived:
            self._derived[build] = build(self)
        return self._derived[build]

    @cached_property
    def _derived(self) -> dict[Any, Any]:
        return {}

    @cached_property
    def _kernel(self) -> Kernel:
        return Kernel(self.vertices, self.faces)


def require_hull(hull: object) -> None:
    """For the functions that scripts call directly."""
    if not isinstance(hull, Hull):
        raise InputError(
            f"hull = a {type(hull).__name__}",
            "this is not a Hull",
            "Make one with load_hull(path) or Hull.from_mesh(vertices, faces).",
        )


def _each_axis(extreme: Callable[[Floats], Any], vertices: Floats) -> tuple[float, float, float]:
    # Column by column is several times quicker than a reduction across rows of three.
    x, y, z = (float(extreme(column)) for column in vertices.T)
    return x, y, z
