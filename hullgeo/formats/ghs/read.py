"""The hull of a GHS geometry file."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import KEYS, STATED, Clue, decided
from hullgeo.formats.frame.ends import contradiction
from hullgeo.formats.frame.origin import zero_as_baseline
from hullgeo.formats.frame.outline import Outline
from hullgeo.formats.frame.upright import up_clue
from hullgeo.formats.frame.views import Views
from hullgeo.formats.ghs.records import (
    AGAIN,
    DISPLACER,
    TANK,
    WINDAGE,
    Component,
    Model,
    Part,
    model_in,
)
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.shape import Shape
from hullgeo.formats.tables.text import read_text
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.datums import Datums
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import Station
from hullgeo.geometry.repair.mesh import Mesh

# Of a shape's half-breadth: a point this near the centreplane lies on it.
_ON_CENTREPLANE = 1e-3
# The format keeps four decimals of a foot at most.
_SAME_POINT_FT = 1e-3
# The keel is measured at these fractions of the length.
_KEEL_AT = (0.02, 0.1, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9, 0.98)


def read_ghs(path: Path, options: HullFile, given: Given) -> Shape:
    """The displacing parts of the model, with its critical points as openings."""
    source = str(path)
    model = model_in(read_text(path), source)
    parts = _displacers(model, source)
    hull = _combined(parts, source)
    datums = _datums(hull, given)
    record = Record(
        datums=datums,
        assumptions=tuple(_assumptions(model, parts)),
        warnings=tuple(dict.fromkeys(_warnings(model, parts))),
        openings=tuple(model.critical_points),
    )
    return Shape(
        hull.vertices,
        hull.faces,
        hull.caps,
        record,
        units="ft",
        forward="-x",
        up="+z",
        baseline=float(datums.baseline.value or 0) if datums.baseline else 0.0,
        centreline=0.0,
    )


def _datums(hull: Hull, given: Given) -> Datums:
    """The format prescribes them, but a program that writes it may keep its own axes."""
    foot_m, mesh = METRES_PER_UNIT["ft"], Mesh.of(hull.vertices, hull.faces)
    outline = Outline(mesh)
    keels_m = [outline.section(along)[:, 2].min() * foot_m for along in _KEEL_AT]
    by_shape = up_clue(Views(mesh), "z")
    upside_down = "The format has +z up, but the hull widens toward -z."
    # A skeg or a sponson may narrow upward, but it then stands on the baseline.
    is_upright = by_shape.value == "+z" or abs(mesh.low[2]) < _SAME_POINT_FT
    bow_doubt = contradiction(mesh, "-x") if is_upright else None
    return Datums(
        up=decided(KEYS["up"], read=Clue("+z", STATED, None if is_upright else upside_down)),
        bow=decided(KEYS["bow"], read=Clue("-x", STATED, bow_doubt)),
        baseline=zero_as_baseline(keels_m, mesh.extent[2] * foot_m, given.draft_m, foot_m),
    )


def _displacers(model: Model, source: str) -> list[Part]:
    """A file without parts gives its components, and one without those its first shape."""
    parts = [part for part in model.parts if part.kind == DISPLACER]
    if not model.shapes or (model.parts and not parts):
        raise InputError(source, "it has no hull in the GHS geometry format", AGAIN)
    first = next(iter(model.shapes.values()))
    components = tuple(model.components.values()) or (Component(first.name, first),)
    return parts or [Part(", ".join(c.name for c in components), DISPLACER, components)]


def _assumptions(model: Model, parts: list[Part]) -> Iterator[str]:
    yield f"A GHS file, in feet with x aft. The hull is: {', '.join(p.name for p in parts)}."
    if others := sum(part.kind in (TANK, WINDAGE) for part in model.parts):
        yield f"Left out its {others} tanks and windage parts."
    if (shell_ft := max(c.shape.shell_ft for part in parts for c in part.components)) > 0:
        shell_mm = 1000 * shell_ft * METRES_PER_UNIT["ft"]
        yield f"Its sections are not moulded: they include plating of up to {shell_mm:.0f} mm."
    if names := ", ".join(name for name, _ in model.critical_points):
        yield f"Its critical points are taken as openings that flood: {names[:300]}."


def _warnings(model: Model, parts: list[Part]) -> Iterator[str]:
    for component in (component for part in parts for component in part.components):
        if abs(component.effectiveness) not in (0, 1):
            yield (
                f"Component {component.name} has an effectiveness of "
                f"{component.effectiveness:g}, but is counted in full."
            )
        if component.shape.is_calibrated:
            yield (
                f"Shape {component.shape.name} has a property table, which GHS uses in place of "
                "its sections. The sections are used here, so the volumes may differ."
            )
    for part in model.parts:
        if part.kind not in (DISPLACER, TANK, WINDAGE):
            yield f"Left out part {part.name}, whose type {part.kind:g} is not known."
    if not model.components and len(model.shapes) > 1:
        yield (
            f"The file has {len(model.shapes)} shapes and no components, so only the first is "
            "read. Write it again with its parts."
        )


def _body(component: Component, source: str) -> Hull:
    stations, is_whole = component.shape.stations, True
    if component.side == 0:
        stations, is_whole = _both_sides(stations)
    hull = lofted(f"{source}, shape {component.shape.name}", stations, is_whole)
    if component.side < 0:
        hull = replace(hull, vertices=hull.vertices * [1, -1, 1], faces=hull.faces[:, ::-1])
    return replace(hull, vertices=hull.vertices + component.shift)


def _both_sides(stations: list[Station]) -> tuple[list[Station], bool]:
    """The sections of a symmetric shape, and whether they are whole loops or still halves."""
    curves = [station.curves[0] for station in stations]
    y = np.concatenate(curves)[:, 0]
    near = _ON_CENTREPLANE * np.abs(y).max()
    if y.min() < -near and y.max() > near:
        return stations, True
    curves = [np.column_stack([np.abs(curve[:, 0]), curve[:, 1]]) for curve in curves]
    is_whole = any(len(curve) > 3 and _is_apart(curve, near) for curve in curves)
    return [
        Station(station.x_m, _loops(curve, near) if is_whole else [curve])
        for station, curve in zip(stations, curves, strict=True)
    ], is_whole


def _is_apart(curve: Floats, near: float) -> bool:
    """True for a closed loop clear of the centreplane: one of two skegs, or of two hulls."""
    return bool(curve[:, 0].min() > near and np.abs(curve[0] - curve[-1]).max() < _SAME_POINT_FT)


def _loops(curve: Floats, near: float) -> list[Floats]:
    mirrored = curve[::-1] * [-1, 1]
    return [curve, mirrored] if _is_apart(curve, near) else [np.vstack([curve, mirrored])]


def _combined(parts: list[Part], source: str) -> Hull:
    """The union of the parts. A void is cut from its own part; a part of voids alone, from all."""
    components = [c for part in parts for c in part.components if c.effectiveness]
    if len(components) == 1 and components[0].effectiveness > 0:
        return _body(components[0], source)
    from manifold3d import Manifold

    whole, cuts = Manifold(), Manifold()
    for part in parts:
        solid, void = (
            sum(
                (_solid(c, source) for c in part.components if c.effectiveness * sign > 0),
                Manifold(),
            )
            for sign in (1, -1)
        )
        if solid.is_empty():
            cuts += void
        else:
            whole += solid - void
    if (whole := whole - cuts).is_empty():
        raise InputError(source, "its components leave no volume", AGAIN)
    mesh = whole.to_mesh64()
    return Hull(mesh.vert_properties[:, :3], mesh.tri_verts)


def _solid(component: Component, source: str) -> Any:
    from manifold3d import Error, Manifold, Mesh64

    body = _body(component, source)
    solid = Manifold(Mesh64(np.array(body.vertices), body.faces.astype(np.uint64)))
    if solid.status() != Error.NoError:
        raise InputError(source, f"the sections of {component.name} cross themselves", AGAIN)
    return solid
