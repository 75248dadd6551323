"""A DXF or DWG file as curves, texts and faces in world coordinates, with blocks expanded."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ezdxf.math import Matrix44

from hullgeo.errors import InputError
from hullgeo.formats.drawn import FILLS, Curve, Drawing, Item, Patch, Text
from hullgeo.formats.dxf.document import open_document
from hullgeo.formats.dxf.entities import LETTERING, items_of, plain
from hullgeo.formats.dxf.styles import INHERITED, Layers, Style, own_style
from hullgeo.formats.dxf.xclip import clipped, shown_area
from hullgeo.formats.source import MAX_ENTITIES, MAX_POINTS
from hullgeo.geometry.arrays import Floats

# The codes of $INSUNITS. US survey units, from 21, are 2 parts in a million longer.
_HEADER_UNITS = {
    **{1: "in", 2: "ft", 3: "mi", 4: "mm", 5: "cm", 6: "m", 7: "km", 8: "uin", 9: "mil", 10: "yd"},
    **{11: "angstrom", 12: "nm", 13: "um", 14: "dm", 15: "dam", 16: "hm"},
    **{21: "ft", 22: "in", 23: "yd", 24: "mi"},
}
BIND_XREF = "Bind it in the CAD program (in AutoCAD: XREF, Bind) and save again, or give that file."
_MAX_NESTING = 64
# No drawing reaches this far: a larger coordinate is damage.
_FAR = 1e15


def open_drawing(path: str | Path) -> Drawing:
    """Read model space, or the paper-space layouts where model space is empty."""
    document, repairs = open_document(Path(path))
    expansion = _Expansion(document, str(path))
    spaces = [document.modelspace()] if len(document.modelspace()) else list(document.layouts)
    items = expansion.of(entity for space in spaces for entity in space)
    curves = [item for item in items if isinstance(item, Curve)]
    return Drawing(
        source=str(path),
        curves=tuple(curve for curve in curves if curve.kind not in FILLS),
        texts=tuple(item for item in items if isinstance(item, Text)),
        patches=tuple(item for item in items if isinstance(item, Patch)),
        hatches=tuple(curve for curve in curves if curve.kind in FILLS),
        # ezdxf makes up a header for a file that has none; those are the oldest version.
        header_units=_HEADER_UNITS.get(document.units) if document.dxfversion > "AC1009" else None,
        repairs=(*repairs, *expansion.repairs()),
        unread=dict(expansion.unread),
        warnings=tuple(expansion.warnings()),
        xrefs=tuple(sorted(expansion.xrefs)),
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
        self._layers = Layers(document)
        self._blocks: dict[str, _Block] = {}
        self._dropped: list[str] = []
        self._absent: set[str] = set()
        self._cut: set[str] = set()
        self.xrefs: set[str] = set()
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
            yield f"Left out blocks that are undefined: {names}."
        if self._layers.all_off:
            yield "Every layer is marked as off, as LibreDWG writes them, so all are taken as on."

    def warnings(self) -> Iterator[str]:
        if self.xrefs:
            yield (
                f"Left out what the drawing links to in other files (XREF): "
                f"{', '.join(sorted(self.xrefs)[:5])}. {BIND_XREF}"
            )
        if self._cut:
            yield (
                f"The clipping boundary (XCLIP) of block {', '.join(sorted(self._cut)[:5])} cuts "
                "through closed outlines, which are left open, or faces, which are left whole."
            )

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
                f"with its blocks expanded the drawing exceeds the limit of {MAX_ENTITIES:,} "
                f"entities or {MAX_POINTS:,} points",
                "Copy the hull alone into a new drawing.",
            )
        return block

    def _items(self, entity: Any, within: tuple[str, ...]) -> list[Item]:
        # On a damaged entity ezdxf raises errors of every kind.
        try:
            items = list(items_of(entity, own_style(entity, within)))
        except Exception:
            self._drop(entity)
            return []
        if not items and entity.dxftype() not in LETTERING:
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
            block.references.append((inner, entity, own_style(entity, within)))
            block.entities += copies * (inner.entities + 1)
            block.points += copies * inner.points

    def _block(self, name: str, within: tuple[str, ...]) -> _Block | None:
        if name.lower() in (outer.lower() for outer in within):
            raise InputError(
                self._source,
                f'the block "{plain(name)}" contains itself',
                "Run AUDIT in the CAD program, or redefine that block, and save the file again.",
            )
        self._limit_nesting(len(within))
        if name.lower() not in self._blocks:
            layout = self._document.blocks.get(name)
            if layout is None or layout.block is None:
                self._absent.add(plain(name))
                return None
            if (layout.block.is_xref or layout.block.is_xref_overlay) and not len(layout):
                self.xrefs.add(plain(layout.block.dxf.get("xref_path") or name)[-80:])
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

    def _placed(self, block: _Block, matrix: Floats | None, outer: Style) -> Iterator[Item]:
        for item in block.items:
            style = self._layers.of_item({name: getattr(item, name) for name in INHERITED}, outer)
            yield replace(item, **style, **({} if matrix is None else _moved(item, matrix)))
        for inner, entity, own_look in block.references:
            style = self._layers.of_reference(own_look, outer)
            shown = self._shown(inner, entity, style)
            for own in self._matrices(entity):
                whole = own if matrix is None else own @ matrix
                if not np.abs(whole).max() < _FAR:
                    self._drop(entity)
                    break
                if shown is None:
                    yield from self._placed(inner, whole, style)
                else:
                    yield from (replace(item, **_moved(item, whole)) for item in shown)

    def _shown(self, block: _Block, reference: Any, style: Style) -> list[Item] | None:
        """What a clipped reference shows, in its block's coordinates; None if it is not clipped."""
        try:
            area = shown_area(reference)
        except Exception:  # ezdxf and shapely raise errors of every kind on a damaged boundary.
            self._drop(reference)
            return []
        if area is None:
            return None
        shown: list[Item] = []
        for item in self._placed(block, None, style):
            parts = list(clipped(item, area))
            if isinstance(item, Patch):
                is_cut = not shapely.intersects_xy(area, item.points[:, :2]).all()
            else:
                is_cut = isinstance(item, Curve) and item.closed
                is_cut = is_cut and any(isinstance(p, Curve) and not p.closed for p in parts)
            if parts and is_cut:
                self._cut.add(plain(reference.dxf.name))
            shown += parts
        return shown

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
