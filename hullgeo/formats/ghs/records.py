"""The records of a GHS geometry file: shapes of sections, placed as components, gathered in parts.

After the format's description by Creative Systems (1999): feet, x aft, y to starboard, z up.
"""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.loft import Station

AGAIN = "Write the file again from GHS, or from the program that made it."
DISPLACER, TANK, WINDAGE = 1, 4, 10

Point = tuple[float, float, float]


@dataclass
class Sections:
    """A shape. shell_ft: the thickest plating that its outlines include.

    is_calibrated: the file has a table of volumes for it, which GHS prefers to the sections.
    """

    name: str
    stations: list[Station]
    shell_ft: float = 0.0
    is_calibrated: bool = False


@dataclass(frozen=True)
class Component:
    """side: 1 as given, -1 mirrored, 0 both. A negative effectiveness cuts the shape out."""

    name: str
    shape: Sections
    side: float = 0.0
    effectiveness: float = 1.0
    shift: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Part:
    name: str
    kind: float
    components: tuple[Component, ...]


@dataclass
class Model:
    """A name stands for its latest definition: parts may reuse the names of components."""

    shapes: dict[str, Sections] = field(default_factory=dict)
    components: dict[str, Component] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    critical_points: list[tuple[str, Point]] = field(default_factory=list)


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
        raise InputError(self._source, "the file is incomplete", AGAIN)

    def numbers(self, count: int, what: str) -> list[float]:
        parts = re.split(r"\s*,\s*|\s+", self.text())[:count]
        try:
            values = [float(part) for part in parts]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e6 for value in values):
            raise self.fault(f"{what} is expected here")
        return values

    def point(self, what: str) -> Point:
        x, y, z = self.numbers(3, f"the x, y and z of {what}")
        return x, y, z

    def count(self, value: float) -> int:
        if value < 1 or value % 1:
            raise self.fault("a count must be a whole number above zero")
        return int(value)

    def known(self, names: Container[str], what: str) -> str:
        if (name := self.text().upper()) not in names:
            raise self.fault(f"no {what} of this name comes before")
        return name

    def fault(self, cause: str) -> InputError:
        return InputError(f"{self._source}, line {self._number}: {self._line[:60]}", cause, AGAIN)


def model_in(text: str, source: str) -> Model:
    lines, model = _Lines(text, source), Model()
    shape = None
    for line in lines:
        if line == "****":
            return model
        if record := _RECORDS.get(line.upper()):
            shape = record(lines, model)
        elif shape:
            _after_sections(shape, line)
    if model.shapes:
        lines.text()
    return model


def _shape(lines: _Lines, model: Model) -> Sections:
    shape = Sections(lines.text().upper(), [])
    for _ in range(lines.count(*lines.numbers(1, "the number of sections"))):
        x, count = lines.numbers(2, "a section's place and its number of points")
        points = [lines.numbers(2, "a point's y and z") for _ in range(lines.count(count))]
        shape.stations.append(Station(x, [np.array(points)]))
    model.shapes[shape.name] = shape
    return shape


def _after_sections(shape: Sections, line: str) -> None:
    """The optional lines of a shape: its shell's three thicknesses, and a property table."""
    if line.upper().startswith("PROP"):
        shape.is_calibrated = True
    elif re.fullmatch(r"(\s*-?(\d+\.?\d*|\.\d+)\s*(,|$)){3}", line):
        shape.shell_ft = max(float(part) for part in line.split(",")[:3])


def _component(lines: _Lines, model: Model) -> None:
    name = lines.text().upper()
    (side,), (effectiveness,) = (lines.numbers(1, "a factor") for _ in range(2))
    shift = lines.point("the component")
    shape = model.shapes[lines.known(model.shapes, "shape")]
    model.components[name] = Component(name, shape, side, effectiveness, shift)


def _part(lines: _Lines, model: Model) -> None:
    name = lines.text().partition("\\")[0].strip()
    lines.text(may_be_blank=True)
    (kind,) = lines.numbers(1, "the type of part")
    lines.numbers(1, "a specific gravity")
    lines.point("a reference point")
    count = lines.count(*lines.numbers(1, "the number of components"))
    names = [lines.known(model.components, "component") for _ in range(count)]
    model.parts.append(Part(name, kind, tuple(model.components[name] for name in names)))


def _critical_point(lines: _Lines, model: Model) -> None:
    number, _, description = lines.text().partition(",")
    name = description.strip(' "') or f"Critical point {number.strip()}"
    model.critical_points.append((name[:60], lines.point("the critical point")))


_RECORDS = {"*": _shape, "**": _component, "***": _part, "*CRT": _critical_point}
