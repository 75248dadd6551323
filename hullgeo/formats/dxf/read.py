"""A DXF or DWG file as curves, texts and faces in world coordinates, with blocks expanded."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.math import Matrix44

from hullgeo.errors import InputError
from hullgeo.formats.drawn import Curve, Drawing, Item, Patch, Text
from hullgeo.formats.dxf.document import open_document
from hullgeo.formats.dxf.entities import items_of, plain
from hullgeo.formats.source import MAX_ENTITIES, MAX_POINTS
from hullgeo.geometry.arrays import Floats

_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_MAX_NESTING = 64
# No drawing reaches this far: a larger coordinate is damage.
_FAR = 1e15
_BY_BLOCK, _BY_LAYER = 0, 256


def open_drawing(path: str | Path) -> Drawing:
    """Read model space, or the paper-space layouts where model space is empty."""
    document, repairs = open_document(Path(path))
    expansion = _Expansion(document, str(path))
    spaces = [document.modelspace()] if len(document.modelspace()) else list(document.layouts)
    items = expansion.of(entity for space in spaces for entity in space)
    curves = [item for item in items if isinstance(item, Curve)]
    fills = ("HATCH", "SOLID", "TRACE")
    return Drawing(
        source=str(path),
        curves=tuple(curve for curve in curves if curve.kind not in fills),
        texts=tuple(item for item in items if isinstance(item, Text)),
        patches=tuple(item for item in items if isinstance(item, Patch)),
        hatches=tuple(curve for curve in curves if curve.kind in fills),
        # ezdxf makes up a header for a file that has none; those are the oldest version.
        header_units=_HEADER_UNITS.get(document.units) if document.dxfversion > "AC1009" else None,
        repairs=(*repairs, *expansion.repairs()),
        unread=dict(expansion.unread),
    )


@dataclass
class _Block:
    """A block's own items, its references to others, and its size when expanded."""

    items: list[Item] = field(default_factory=list)
    references: list[tuple["_Block", Any, dict[str, Any]]] = field(default_factory=list)
    entities: int = 0
    points: int = 0
    nesting: int = 0


class _Expansion:
    """Reads each block once, and sizes the whole before it copies anything."""

    def __init__(self, document: Any, source: str) -> None:
        self._document, self._source = document, source
        self._layers = {plain(layer.dxf.name).lower(): layer for layer in document.layers}
        self._blocks: dict[str, _Block] = {}
        self._dropped: list[str] = []
        self._absent: set[str] = set()
        self.unread: Counter[str] = Counter()

    def of(self, entities: Iterable[Any]) -> list[Item]:
        with np.errstate(all="ignore"):
            return list(self._placed(self._read(entities, ()), None, {}))

    def repairs(self) -> Iterator[str]:
        if self._dropped:
            yield (
                f"Left out {len(self._dropped)} damaged "
                f"{'entity' if len(self._dropped) == 1 else 'entities'}, with coordinates that "
                f"are missing or not numbers: {', '.join(self._dropped[:5])}."
            )
        if self._absent:
            names = ", ".join(sorted(self._absent)[:5])
            yield f"Left out blocks that are undefined or lie in another file: {names}."

    def _read(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Block:
        block = _Block()
        for entity in entities:
            kind = entity.dxftype()
            if kind == "ATTDEF" and within and not entity.is_const:
                continue
            if kind in ("INSERT", "ACAD_TABLE"):
                self._refer(block, entity, within)
            for part in entity.attribs if kind == "INSERT" else [entity]:
                items = self._items(part, within)
                block.items += items
                block.entities += len(items)
                block.points += sum(len(_points_of(item)) for item in items)
        if block.entities > MAX_ENTITIES or block.points > MAX_POINTS:
            raise InputError(
                self._source,
                f"with its blocks expanded the drawing passes the limit of {MAX_ENTITIES:,} "
                f"entities or {MAX_POINTS:,} points",
                "Copy the hull alone into a new drawing.",
            )
        return block

    def _items(self, entity: Any, within: tuple[str, ...]) -> list[Item]:
        # On a damaged entity ezdxf raises errors of every kind.
        try:
            items = list(items_of(entity, _style(entity, within)))
        except Exception:
            self._drop(entity)
            return []
        if not items:
            self.unread[entity.dxftype()] += 1
        if not all(np.abs(_points_of(item)).max(initial=0) < _FAR for item in items):
            self._drop(entity)
            return []
        return [item for item in items if len(_points_of(item)) > 1]

    def _drop(self, entity: Any) -> None:
        self._dropped.append(f"{entity.dxftype()} {plain(str(entity.dxf.handle))}")

    def _refer(self, block: _Block, entity: Any, within: tuple[str, ...]) -> None:
        inserted = entity.dxftype() == "INSERT"
        name = str(entity.dxf.get("name" if inserted else "geometry", ""))
        inner = self._block(name, within) if name else None
        if inner is None:
            return
        block.nesting = max(block.nesting, inner.nesting + 1)
        self._limit_nesting(block.nesting)
        if inner.entities:
            copies = math.prod(_grid(entity)) if inserted else 1
            block.references.append((inner, entity, _style(entity, within)))
            block.entities += copies * (inner.entities + 1)
            block.points += copies * inner.points

    def _block(self, name: str, within: tuple[str, ...]) -> _Block | None:
        if name.lower() in (outer.lower() for outer in within):
            raise InputError(
                self._source,
                f'the block "{plain(name)}" holds itself',
                "Run AUDIT in the CAD program, or redefine that block, and save the file again.",
            )
        self._limit_nesting(len(within))
        if name.lower() not in self._blocks:
            layout = self._document.blocks.get(name)
            if layout is None or layout.block is None or (layout.block.is_xref and not len(layout)):
                self._absent.add(plain(name))
                return None
            self._blocks[name.lower()] = self._read(layout, (*within, name))
        return self._blocks[name.lower()]

    def _limit_nesting(self, depth: int) -> None:
        if depth > _MAX_NESTING:
            raise InputError(
                self._source,
                f"blocks are nested more than {_MAX_NESTING} deep",
                "Explode them in the CAD program, and save the file again.",
            )

    def _placed(
        self, block: _Block, matrix: Floats | None, outer: dict[str, Any]
    ) -> Iterator[Item]:
        for item in block.items:
            style = self._resolved({name: getattr(item, name) for name in _INHERITED}, outer)
            yield replace(item, **style, **({} if matrix is None else _moved(item, matrix)))
        for inner, entity, style in block.references:
            for own in self._matrices(entity):
                whole = own if matrix is None else own @ matrix
                if not np.abs(whole).max() < _FAR:
                    self._drop(entity)
                    break
                yield from self._placed(inner, whole, self._resolved(style, outer))

    def _matrices(self, entity: Any) -> Iterator[Floats]:
        """The 4 × 4 matrices, for row vectors, of each copy that a reference makes."""
        dxf = entity.dxf
        try:
            inserted = entity.dxftype() == "INSERT"
            matrix = entity.matrix44() if inserted else Matrix44.translate(*dxf.insert)
        except (ArithmeticError, TypeError, ValueError):
            self._drop(entity)
            return
        for row, column in np.ndindex(_grid(entity) if inserted else (1, 1)):
            copy = np.array(list(matrix.rows()))
            if row or column:
                step = complex(column * dxf.column_spacing, row * dxf.row_spacing)
                step *= np.exp(1j * np.radians(dxf.rotation))
                copy[3, :3] += entity.ocs().to_wcs((step.real, step.imag, 0)).xyz
            yield copy

    def _resolved(self, style: dict[str, Any], outer: dict[str, Any]) -> dict[str, Any]:
        """Layer 0 and "by block" take after the reference, and "by layer" after the layer."""
        name, linetype, colour, hidden = (style[key] for key in _INHERITED)
        name = outer.get("layer", name) if name == "0" else name
        layer = self._layers.get(name.lower())
        if linetype == "BYBLOCK":
            linetype = outer.get("linetype", "CONTINUOUS")
        elif linetype == "BYLAYER":
            linetype = plain(layer.dxf.linetype).upper() if layer else "CONTINUOUS"
        if colour == _BY_BLOCK:
            colour = outer.get("colour", 7)
        elif colour == _BY_LAYER:
            colour = layer.color if layer else 7
        off = layer is not None and (layer.is_off() or layer.is_frozen())
        hidden = hidden or off or outer.get("hidden", False)
        return dict(zip(_INHERITED, (name, linetype, colour, hidden), strict=True))


_INHERITED = ("layer", "linetype", "colour", "hidden")


def _style(entity: Any, within: tuple[str, ...]) -> dict[str, Any]:
    dxf = entity.dxf
    graphic = dxf.is_supported("layer")
    return {
        "kind": entity.dxftype(),
        "handle": str(dxf.handle),
        "block": plain(within[-1]) if within else "",
        "layer": plain(dxf.layer) if graphic else "0",
        "linetype": plain(dxf.linetype).upper() if graphic else "BYLAYER",
        "colour": dxf.color if graphic else _BY_LAYER,
        "hidden": graphic and bool(dxf.invisible),
    }


def _grid(insert: Any) -> tuple[int, int]:
    """The rows and columns of a multiple insert."""
    dxf = insert.dxf
    rows, columns = (dxf.row_count, dxf.row_spacing), (dxf.column_count, dxf.column_spacing)
    return max(1, rows[0]) if rows[1] else 1, max(1, columns[0]) if columns[1] else 1


def _points_of(item: Any) -> Floats:
    return np.array([item.at, item.middle]) if isinstance(item, Text) else item.points


def _moved(item: Item, matrix: Floats) -> dict[str, Any]:
    """The fields of an item that a block reference changes."""
    linear = matrix[:3, :3]
    points = _points_of(item) @ linear + matrix[3, :3]
    if isinstance(item, Text):
        angle = np.radians(item.rotation_deg)
        along = np.array([np.cos(angle), np.sin(angle), 0]) @ linear
        upright = np.array([-np.sin(angle), np.cos(angle), 0]) @ linear
        return {
            "at": points[0],
            "middle": points[1],
            "height": item.height * float(np.linalg.norm(upright)),
            "rotation_deg": math.degrees(math.atan2(along[1], along[0])),
        }
    if isinstance(item, Curve) and item.width:
        return {"points": points, "width": item.width * float(np.linalg.norm(linear[0]))}
    return {"points": points}
