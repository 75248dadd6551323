"""GHS geometry files: shapes of sections, placed as components, gathered in parts.

After the format's description by Creative Systems (1999): feet, x aft, y to starboard, z up.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.shape import Shape
from hullgeo.formats.tables.text import read_text
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import Station

_DISPLACER = 1
_AGAIN = "Write the file again from GHS, or from the program that made it."


@dataclass(frozen=True)
class _Component:
    """side: 1 as given, -1 mirrored, 0 both. A negative effectiveness cuts the shape out."""

    shape: str
    side: float = 0.0
    effectiveness: float = 1.0
    shift: tuple[float, ...] = (0.0, 0.0, 0.0)


@dataclass
class _Model:
    shapes: dict[str, list[Station]] = field(default_factory=dict)
    components: dict[str, _Component] = field(default_factory=dict)
    displacers: dict[str, _Component] = field(default_factory=dict)
    other_parts: int = 0


class _Lines:
    def __init__(self, text: str, source: str) -> None:
        self._source, self._number, self._line = source, 0, ""
        self._lines = enumerate(map(str.strip, text.split("\n")), start=1)

    def __iter__(self) -> Iterator[str]:
        for number, line in self._lines:
            self._number, self._line = number, line
            yield line

    def text(self, *, may_be_blank: bool = False) -> str:
        for line in self:
            if (line or may_be_blank) and not line.startswith("\\"):
                return line
        raise InputError(self._source, "the file is cut short", _AGAIN)

    def numbers(self, count: int, what: str) -> list[float]:
        parts = self.text().split(",")[:count]
        try:
            values = [float(part) for part in parts]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e6 for value in values):
            raise self.fault(f"{what} should stand here")
        return values

    def count(self, value: float) -> int:
        if value < 1 or value % 1:
            raise self.fault("a count must be a whole number above zero")
        return int(value)

    def known(self, names: dict, what: str) -> str:
        if (name := self.text().upper()) not in names:
            raise self.fault(f"no {what} of this name comes before")
        return name

    def fault(self, cause: str) -> InputError:
        return InputError(f"{self._source}, line {self._number}: {self._line[:60]}", cause, _AGAIN)


def read_ghs(path: Path, options: HullFile, given: Given) -> Shape:
    """The displacing parts of the model; tanks and windage are left out."""
    model = _parsed(_Lines(read_text(path), str(path)))
    if not model.shapes or (model.other_parts and not model.displacers):
        raise InputError(str(path), "it holds no hull in the GHS geometry format", _AGAIN)
    first = next(iter(model.shapes))
    components = model.displacers or model.components or {first: _Component(first)}
    bodies = [(_body(model, c, str(path)), c.effectiveness) for c in components.values()]
    hull = _combined([(body, effect > 0) for body, effect in bodies if effect], str(path))
    assumptions = [f"A GHS file, in feet with x aft. The hull is: {', '.join(components)}."]
    if model.other_parts:
        assumptions.append(f"Left out its {model.other_parts} tanks and windage parts.")
    warnings = [
        f"Component {name} has an effectiveness of {c.effectiveness:g}, but is counted in full."
        for name, c in components.items()
        if abs(c.effectiveness) not in (0, 1)
    ]
    return Shape(
        hull.vertices,
        hull.faces,
        hull.caps,
        Record(assumptions=tuple(assumptions), warnings=tuple(warnings)),
        units="ft",
        forward="-x",
        up="+z",
        baseline=0.0,
        centreline=0.0,
    )


def _parsed(lines: _Lines) -> _Model:
    model = _Model()
    for line in lines:
        if line == "*":
            name = lines.text().upper()
            model.shapes[name] = _sections(lines)
        elif line == "**":
            name = lines.text().upper()
            (side,), (effectiveness,) = (lines.numbers(1, "a factor") for _ in range(2))
            shift = tuple(lines.numbers(3, "the component's x, y and z"))
            shape = lines.known(model.shapes, "shape")
            model.components[name] = _Component(shape, side, effectiveness, shift)
        elif line == "***":
            _part(lines, model)
        elif line == "****":
            return model
    if model.shapes:
        lines.text()
    return model


def _sections(lines: _Lines) -> list[Station]:
    stations = []
    for _ in range(lines.count(*lines.numbers(1, "the number of sections"))):
        x, count = lines.numbers(2, "a section's place and its number of points")
        points = [lines.numbers(2, "a point's y and z") for _ in range(lines.count(count))]
        stations.append(Station(x, [np.array(points)]))
    return stations


def _part(lines: _Lines, model: _Model) -> None:
    lines.text()
    lines.text(may_be_blank=True)
    (kind,) = lines.numbers(1, "the type of part")
    lines.numbers(1, "a specific gravity")
    lines.numbers(3, "a reference point")
    count = lines.count(*lines.numbers(1, "the number of components"))
    names = [lines.known(model.components, "component") for _ in range(count)]
    if kind == _DISPLACER:
        model.displacers |= {name: model.components[name] for name in names}
    else:
        model.other_parts += 1


def _body(model: _Model, component: _Component, source: str) -> Hull:
    stations = model.shapes[component.shape]
    y = np.concatenate([station.curves[0][:, 0] for station in stations])
    is_half = component.side == 0 and y.min() >= -1e-3 * y.max()
    hull = lofted(f"{source}, shape {component.shape}", stations, is_whole=not is_half)
    if component.side < 0:
        hull = replace(hull, vertices=hull.vertices * [1, -1, 1], faces=hull.faces[:, ::-1])
    return replace(hull, vertices=hull.vertices + component.shift)


def _combined(bodies: list[tuple[Hull, bool]], source: str) -> Hull:
    """The bodies that add, less those that are cut out of them."""
    if len(bodies) == 1 and bodies[0][1]:
        return bodies[0][0]
    from manifold3d import Error, Manifold, Mesh64

    whole = Manifold()
    for body, adds in sorted(bodies, key=lambda pair: not pair[1]):
        solid = Manifold(Mesh64(np.array(body.vertices), body.faces.astype(np.uint64)))
        if solid.status() != Error.NoError:
            raise InputError(source, "the sections of a component cross themselves", _AGAIN)
        whole = whole + solid if adds else whole - solid
    if whole.is_empty():
        raise InputError(source, "its components leave no volume", _AGAIN)
    mesh = whole.to_mesh64()
    return Hull(mesh.vert_properties[:, :3], mesh.tri_verts)
