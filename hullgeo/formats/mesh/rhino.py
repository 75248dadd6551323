"""Rhino 3dm files, through the `cad` extra.

openNURBS cannot mesh a trimmed surface, so that needs the render mesh that Rhino saved.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.drawn import Curve, Drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.mesh.brep import require_extra
from hullgeo.formats.mesh.lines import damaged
from hullgeo.formats.mesh.polygons import triangulated
from hullgeo.formats.mesh.rhino_surfaces import Mesher, Part, curve_points, xyz
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import MAX_ENTITIES, file_bytes, limit_faces
from hullgeo.geometry.arrays import Floats

_UNITS = {
    **{"Meters": "m", "Centimeters": "cm", "Millimeters": "mm", "Feet": "ft", "Inches": "in"},
    **{"Decimeters": "dm", "Dekameters": "dam", "Hectometers": "hm", "Kilometers": "km"},
    **{"Yards": "yd", "Miles": "mi", "Mils": "mil", "Microinches": "uin", "Microns": "um"},
    **{"Nanometers": "nm", "Angstroms": "angstrom"},
}
# The mesh keeps within this share of the model's minimum extent.
_SAG = 1e-4
# A model is taken to be at least this share of its length deep, even if it is a flat sheet.
_THINNEST = 0.02
_MAX_NESTING = 16
_RENDERED = (
    "Trimmed surfaces were read from the render meshes that Rhino saved, which lose volume "
    "if they are coarse. For the surfaces themselves, export STEP or IGES."
)


@dataclass(frozen=True, eq=False)
class _Placed:
    """An object's geometry, and the 4 × 4 matrix of the blocks that hold it."""

    name: Any
    geometry: Any
    matrix: Floats

    def moved(self, points: Floats) -> Floats:
        return points @ self.matrix[:3, :3].T + self.matrix[:3, 3]


def read_3dm(path: Path, options: HullFile, given: Given) -> Shape:
    data, source = file_bytes(path), str(path)
    require_extra("rhino3dm", source)
    # Its own type stubs do not match it.
    rhino: Any = import_module("rhino3dm")

    model = rhino.File3dm.FromByteArray(data) if data.startswith(b"3D Geometry") else None
    if model is None:
        raise damaged(source, "it is not a complete 3dm file")
    scene = _Scene(rhino, model, source, options.layers or ())
    top = (item for item in model.Objects if not item.Attributes.IsInstanceDefinitionObject)
    objects = [placed for item in top for placed in scene.placed(item, np.eye(4), 0, False)]
    kinds = (rhino.Mesh, rhino.Brep, rhino.Surface, rhino.SubD)
    if surfaces := [each for each in objects if isinstance(each.geometry, kinds)]:
        shape = _meshed(Mesher(rhino, source), surfaces, source)
    elif curves := [each for each in objects if isinstance(each.geometry, rhino.Curve)]:
        from hullgeo.formats.stations.read import read_station_curves

        drawn = [Curve(kind="SPLINE", points=c.moved(curve_points(c.geometry))) for c in curves]
        shape = read_station_curves(Drawing(source, tuple(drawn)), options, given)
    else:
        remedy = "Embed its linked blocks" if scene.linked else "Turn the hull's layer on"
        raise InputError(source, "it shows no surfaces and no meshes", f"{remedy}, and save it.")
    record = replace(
        shape.record,
        assumptions=(*shape.record.assumptions, *scene.assumptions()),
        warnings=(*shape.record.warnings, *scene.warnings()),
    )
    units = _UNITS.get(model.Settings.ModelUnitSystem.name)
    return replace(shape, record=record, header_units=units, header_is_chosen=True)


def _meshed(mesher: Mesher, surfaces: list[_Placed], source: str) -> Shape:
    """Each surface is meshed once, as finely as the size of the whole needs."""
    boxes = ((each, each.geometry.GetBoundingBox()) for each in surfaces)
    extent = np.ptp(np.vstack([each.moved(xyz([box.Min, box.Max])) for each, box in boxes]), axis=0)
    sag = _SAG * max(extent.min(), _THINNEST * extent.max())
    made: dict[Any, list[Part]] = {}
    points, quads, vertices, faces = [], [], 0, 0
    for each in surfaces:
        if each.name not in made:
            stretch = max(float(np.abs(each.matrix[:3, :3]).max()), 1e-12)
            made[each.name] = list(mesher.parts(each.geometry, sag / stretch))
        for own_points, own_quads in made[each.name]:
            points.append(each.moved(own_points))
            quads.append(own_quads + vertices)
            vertices, faces = vertices + len(own_points), faces + len(own_quads)
            limit_faces(source, faces)
    if not faces:
        raise InputError(source, "its surfaces have no faces", "Export the hull again.")
    shape = Shape(*triangulated(np.vstack(points), np.vstack(quads).ravel(), np.full(faces, 4)))
    return replace(shape, record=replace(shape.record, warnings=(_RENDERED,) * mesher.rendered))


class _Scene:
    """The objects that Rhino shows, or those on the chosen layers, with blocks expanded."""

    def __init__(self, rhino: Any, model: Any, source: str, layers: tuple[str, ...]) -> None:
        self._rhino, self._model, self._source = rhino, model, source
        by_id = {layer.Id: layer for layer in model.Layers}
        lines = {layer.Index: _with_parents(layer, by_id) for layer in model.Layers}
        self._names = {index: line[0].Name for index, line in lines.items()}
        self._off = {i for i, line in lines.items() if not all(each.Visible for each in line)}
        known = {
            index: {name.lower() for each in line for name in (each.Name, each.FullPath)}
            for index, line in lines.items()
        }
        for name in layers:
            if not any(name.lower() in names for names in known.values()):
                raise InputError(
                    f"{source}, layers = {name!r}",
                    "the file has no such layer",
                    f"Choose from: {', '.join(sorted(set(self._names.values()))[:30])}.",
                )
        wanted = {name.lower() for name in layers}
        self._chosen = {index for index, names in known.items() if names & wanted}
        # A layer that is asked for by name is read even when it is off.
        self._off -= {i for i in self._chosen if self._names[i].lower() in wanted}
        self._off -= {i for i in self._chosen if lines[i][0].FullPath.lower() in wanted}
        self._count = 0
        self._hidden: set[str] = set()
        self.linked: set[str] = set()

    def placed(self, item: Any, matrix: Floats, depth: int, chosen: bool) -> Iterator[_Placed]:
        """chosen: a block that holds this object is on a chosen layer."""
        self._count += 1
        if depth > _MAX_NESTING or self._count > MAX_ENTITIES:
            raise damaged(self._source, "a block contains itself, or blocks are nested too deep")
        layer, geometry = item.Attributes.LayerIndex, item.Geometry
        chosen = chosen or not self._chosen or layer in self._chosen
        if layer in self._off or not item.Attributes.Visible:
            self._hidden |= {self._names.get(layer, "")} if chosen else set()
        elif isinstance(geometry, self._rhino.InstanceReference):
            block = self._model.InstanceDefinitions.FindId(geometry.ParentIdefId)
            found = map(self._model.Objects.FindId, block.GetObjectIds() if block else ())
            if not (members := [member for member in found if member]) and chosen:
                self.linked.add(block.Name if block else "one with no name")
            own = [getattr(geometry.Xform, f"M{k // 4}{k % 4}") for k in range(16)]
            for member in members:
                yield from self.placed(member, matrix @ np.reshape(own, (4, 4)), depth + 1, chosen)
        elif chosen:
            yield _Placed(item.Attributes.Id, geometry, matrix)

    def assumptions(self) -> Iterator[str]:
        if self._hidden:
            names = ", ".join(sorted(self._hidden)[:5])
            yield f"Left out what is hidden on the layers {names}; --layer chooses layers."

    def warnings(self) -> Iterator[str]:
        if self.linked:
            yield (
                "Part of the model is missing, as these blocks are linked to other files: "
                f"{', '.join(sorted(self.linked)[:5])}. Embed them with Rhino's BlockManager, and "
                "save the file again."
            )


def _with_parents(layer: Any, by_id: dict[Any, Any]) -> list[Any]:
    line = [layer]
    while line[-1].ParentLayerId in by_id and len(line) <= _MAX_NESTING:
        line.append(by_id[line[-1].ParentLayerId])
    return line
