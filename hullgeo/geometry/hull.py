"""The hull that every input ends as."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from hullgeo.checks import Check
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.datums import Datums, Written
from hullgeo.geometry.kernel import Immersion, Kernel
from hullgeo.geometry.plane import WaterPlane

T = TypeVar("T")


@dataclass(frozen=True)
class Record:
    """How a hull was read.

    repairs: what was changed. assumptions: what was detected or taken by default.
    warnings: what could make a figure wrong. reading: the reader's own account, for `inspect`.
    datums: how it was placed in ship axes. written: the particulars that the file states.
    checks: the hull against the given displacement; every result repeats them.
    openings: the name and the point of each that the file lists, in the axes of the vertices.
    """

    source: str = ""
    units: str = "m"
    repairs: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    reading: Any = field(default=None, repr=False, compare=False)
    datums: Datums = field(default_factory=Datums)
    written: Written = field(default_factory=Written)
    checks: tuple[Check, ...] = ()
    openings: tuple[tuple[str, tuple[float, float, float]], ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Hull:
    """A closed triangle mesh with outward faces, in metres and ship axes. It never changes.

    x runs forward from the aft perpendicular, y to port, z up from the baseline.
    stated_lpp_m: the length between perpendiculars, where the user or the file gave it.
    caps: the indices of the faces that were added to close an opening.
    """

    vertices: Floats
    faces: Ints
    record: Record = Record()
    stated_lpp_m: float | None = None
    caps: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int64))

    def __post_init__(self) -> None:
        for name, kind in (("vertices", np.float64), ("faces", np.int64), ("caps", np.int64)):
            array = np.array(getattr(self, name), dtype=kind, order="C")
            array.flags.writeable = False
            object.__setattr__(self, name, array)

    def __repr__(self) -> str:
        size = f"{self.length_m:.2f} x {self.beam_m:.2f} x {self.depth_m:.2f} m"
        return f"Hull({self.record.source!r}, {size}, {len(self.faces)} faces)"

    @cached_property
    def low_m(self) -> tuple[float, float, float]:
        """The least x, y and z."""
        return _each_axis(np.min, self.vertices)

    @cached_property
    def high_m(self) -> tuple[float, float, float]:
        """The greatest x, y and z."""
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

    def moved(self, *, x_m: float = 0.0, y_m: float = 0.0, z_m: float = 0.0) -> "Hull":
        return replace(self, vertices=self.vertices + np.array([x_m, y_m, z_m]))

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


def _each_axis(extreme: Callable[[Floats], Any], vertices: Floats) -> tuple[float, float, float]:
    # Column by column is several times quicker than a reduction across rows of three.
    x, y, z = (float(extreme(column)) for column in vertices.T)
    return x, y, z
