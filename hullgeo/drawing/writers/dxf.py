"""Sheets as one DXF file.

Model space holds everything at 1:1 in millimetres, arranged as on the sheets, for programs that
show no paper space. Each sheet is also a layout, with a viewport on each of its panels.
"""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import ezdxf
import numpy as np
from ezdxf.colors import DXF_DEFAULT_COLORS, int2rgb
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from hullgeo.drawing import colours
from hullgeo.drawing.builder import dimensions
from hullgeo.drawing.builder.marks import (
    TEXT_HEIGHT,
    XY,
    Circle,
    Dimension,
    Fill,
    Insert,
    Item,
    Lettering,
    Page,
    Panel,
    Stroke,
    corners,
)
from hullgeo.drawing.layers import LINETYPES, Layer

_VIEWPORTS = "VIEWPORTS"
# LibreCAD takes a style's name as the name of one of its own fonts; other programs use the file.
_PLAIN, _BOLD, _CJK = "unicode", "iso3098", "wqy-unicode"
_FONTS = {_PLAIN: "arial.ttf", _BOLD: "arialbd.ttf", _CJK: "simsun.ttc"}
_ALIGNMENTS = {"left": 0, "centre": 1, "right": 2}
# Paler fills only tint the paper. On CAD's dark screen they would hide the white lines.
_PALEST_FILL = 222
# A linear dimension with a block of its own, and its text where the file puts it.
_DIMENSION_TYPE = 32 + 128
_SCALES_LINETYPES = 1


@dataclass(frozen=True)
class _Placement:
    """Takes a point p of a panel to p * factor + offset."""

    factor: float
    offset: XY = (0.0, 0.0)

    def __call__(self, points: Any) -> Any:
        return (np.multiply(points, self.factor) + self.offset).round(3).tolist()


def dxf_bytes(pages: Sequence[Page]) -> bytes:
    # With no clock time and no random identifier, the same pages give the same bytes.
    options = ezdxf.options
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        return _written(pages)
    finally:
        options.write_fixed_meta_data_for_testing = before


def _written(pages: Sequence[Page]) -> bytes:
    writer = _Writer()
    placements = _in_model_space(pages)
    for number, (page, (whole, places)) in enumerate(zip(pages, placements, strict=True), start=1):
        for panel, place in zip(page.panels, places, strict=True):
            writer.add(writer.model, panel.items, place)
        writer.add(writer.model, page.border, whole)
        writer.add_layout(number, page, places)
    sheets = [
        whole(corners((0.0, 0.0, *page.paper.size)))
        for page, (whole, _) in zip(pages, placements, strict=True)
    ]
    return writer.finish(np.array(sheets))


def _in_model_space(pages: Sequence[Page]) -> list[tuple[_Placement, list[_Placement]]]:
    """Of each page and its panels. Pages lie under one another, enlarged by their scale."""
    laid, top, scale = [], 0.0, 1.0
    for page in pages:
        scale = max((panel.scale for panel in page.panels if panel.scale), default=scale)
        factor, height = scale * page.paper.zoom, page.paper.size[1]
        whole = _Placement(factor, (0.0, top - height * factor))
        laid.append([whole, *(_in_its_slot(panel, whole, page) for panel in page.panels)])
        top -= 1.05 * height * factor
    anchors = (
        place.offset
        for page, places in zip(pages, laid, strict=True)
        for panel, place in zip(page.panels, places[1:], strict=True)
        if panel.true_position
    )
    x, y = next(anchors, (0.0, 0.0))
    moved = [[_Placement(p.factor, (p.offset[0] - x, p.offset[1] - y)) for p in ps] for ps in laid]
    return [(places[0], places[1:]) for places in moved]


def _middle(panel: Panel) -> Any:
    return np.reshape(panel.box, (2, 2)).mean(axis=0)


def _in_its_slot(panel: Panel, whole: _Placement, page: Page) -> _Placement:
    """A detail at a larger scale than its page is smaller than its slot, as all is 1:1."""
    factor = panel.scale * page.paper.zoom if panel.scale else whole.factor
    x, y = (
        np.subtract(whole(_middle(panel) + panel.shift), _middle(panel) * factor).round().tolist()
    )
    return _Placement(factor, (x, y))


def _rgb(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


@cache
def _colour(colour: str) -> dict[str, int]:
    """Ink is colour 7, which CAD shows in black or white to suit its background."""
    if colour == colours.INK:
        return {"color": 7}
    palette = np.array([int2rgb(value) for value in DXF_DEFAULT_COLORS[10:]])
    nearest = 10 + int(np.argmin(((palette - _rgb(colour)) ** 2).sum(axis=1)))
    return {"color": nearest, "true_color": int(colour[1:], 16)}


def _weight(layer: Layer) -> int:
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * layer.weight_mm))


def _literal(text: str) -> str:
    """MTEXT that shows this very text, whatever formatting codes it resembles."""
    text = re.sub(r"[\\{}]", lambda found: "\\" + found[0], text).replace("^", "^ ")
    return re.sub(r"%(?=%)|(?<=%)%|(?<=\\)[UM](?=\+)", lambda found: f"{{{found[0]}}}", text)


def _font(mark: Lettering) -> str:
    if re.search("[\u2e80-\U0002ffff]", mark.text):
        return _CJK
    return _BOLD if mark.bold and mark.text.isascii() else _PLAIN


def _style_name(factor: float) -> str:
    return f"HULLGEO-{factor:g}"


def _dimension_style(factor: float) -> dict[str, Any]:
    return {
        "dimscale": factor,
        "dimtxt": TEXT_HEIGHT,
        "dimtsz": dimensions.TICK,
        "dimasz": 2 * dimensions.TICK,
        "dimgap": dimensions.TEXT_GAP,
        "dimexo": dimensions.ORIGIN_GAP,
        "dimexe": dimensions.OVERSHOOT,
        "dimtxsty": _PLAIN,
        "dimlfac": 1.0,
        "dimdec": 0,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimtmove": 2,
    }


class _Writer:
    def __init__(self) -> None:
        self.doc: Any = ezdxf.new("R2010", units=ezdxf.units.MM)
        self.model = self.doc.modelspace()
        self._pens: dict[str, Layer] = {}
        self._dimension_factors: set[float] = set()
        self._blocks: dict[tuple[str, bytes], str] = {}
        for name, font in _FONTS.items():
            self.doc.styles.add(name, font=font)
        for name, dashes in LINETYPES.items():
            if dashes:
                signed = [-length if at % 2 else length for at, length in enumerate(dashes)]
                self.doc.linetypes.add(name, [sum(dashes), *signed], description=name.lower())
        self.doc.layers.add(_VIEWPORTS, plot=False, color=8)

    def add(self, space: Any, items: Sequence[Item], place: _Placement, own: bool = True) -> None:
        """own: on their own layers. In a block they lie on layer 0, to take the reference's."""
        for item in items:
            if isinstance(item, Dimension):
                self._add_dimension(space, item, place)
                continue
            pen = self._pen(item.layer, place) if own else {}
            if isinstance(item, Lettering):
                self._add_text(space, item, place, pen)
            elif isinstance(item, Stroke) and len(item.points) == 2:
                space.add_line(*place(item.points), dxfattribs=pen)
            elif isinstance(item, Stroke):
                space.add_lwpolyline(place(item.points), "xy", close=item.closed, dxfattribs=pen)
            elif isinstance(item, Circle):
                space.add_circle(place(item.centre), item.radius * place.factor, dxfattribs=pen)
            elif isinstance(item, Insert):
                space.add_blockref(self._block(item, place), place(item.at), dxfattribs=pen)
            elif np.mean(_rgb(item.colour)) <= _PALEST_FILL:
                self._add_hatch(space, item, place, pen)

    def add_layout(self, number: int, page: Page, places: Sequence[_Placement]) -> None:
        name = f"{number} " + re.sub(r'[<>/\\":;?*|=`,]', "", page.title)[:60]
        if number == 1:
            self.doc.layouts.rename("Layout1", name)
        layout = self.doc.layouts.get(name) if number == 1 else self.doc.layouts.new(name)
        paper = page.paper
        size = paper.width_mm, paper.height_mm
        medium = f"ISO_full_bleed_{paper.name}"
        layout.page_setup(size, (0, 0, 0, 0), "mm", name=medium, device="DWG To PDF.pc3")
        on_paper = _Placement(paper.zoom)
        self.add(layout, page.border, on_paper)
        for panel, place in zip(page.panels, places, strict=True):
            # A little larger than its panel, as the font may differ.
            width, height = np.subtract(panel.box[2:], panel.box[:2]) + 2.0
            viewport = layout.add_viewport(
                center=on_paper(_middle(panel) + panel.shift),
                size=(width * paper.zoom, height * paper.zoom),
                view_center_point=place(_middle(panel)),
                view_height=height * place.factor,
                dxfattribs={"layer": _VIEWPORTS},
            )
            viewport.set_flag_state(ezdxf.const.VSF_LOCK_ZOOM, True)

    def finish(self, sheets: np.ndarray) -> bytes:
        """sheets: the corners of each in model space. The file opens on the first."""
        header = self.doc.header
        # LibreCAD redraws dimensions from the header's settings alone. The smallest never collide.
        for name, value in _dimension_style(min(self._dimension_factors, default=1.0)).items():
            header[f"${name.upper()}"] = value
        header["$PSLTSCALE"], header["$LWDISPLAY"] = 0, 1
        # Each layout has its own flag for $PSLTSCALE, which AutoCAD prefers to the header's.
        for layout in self.doc.layouts:
            layout.dxf_layout.dxf.layout_flags &= ~_SCALES_LINETYPES
        smallest = min(self._dimension_factors, default=None)
        header["$DIMSTYLE"] = "Standard" if smallest is None else _style_name(smallest)
        low, high = sheets.min(axis=(0, 1)).tolist(), sheets.max(axis=(0, 1)).tolist()
        self.model.reset_extents((*low, 0.0), (*high, 0.0))
        self.doc.set_modelspace_vport(np.ptp(sheets[0][:, 1]), sheets[0].mean(axis=0).tolist())
        # ezdxf would add these in the order of a set.
        for kind in sorted(self.doc.entitydb.dxf_types_in_use()):
            self.doc.classes.add_class(kind)
        stream = io.StringIO(newline="\r\n")
        self.doc.write(stream)
        return self.doc.encode(stream.getvalue())

    def _pen(self, layer: Layer, place: _Placement) -> dict[str, Any]:
        """An entity's attributes: its layer, and where it differs from that layer's first use."""
        if layer.name not in self._pens:
            self._pens[layer.name] = layer
            style = {"linetype": layer.linetype, "lineweight": _weight(layer)}
            self.doc.layers.new(layer.name, style | _colour(layer.colour))
        first = self._pens[layer.name]
        pen: dict[str, Any] = {"layer": layer.name}
        if layer != first:
            pen |= {"linetype": layer.linetype, "lineweight": _weight(layer)}
            pen |= _colour(layer.colour) if layer.colour != first.colour else {}
        if LINETYPES[layer.linetype]:
            pen["ltscale"] = place.factor
        return pen

    def _add_text(
        self, space: Any, mark: Lettering, place: _Placement, pen: dict[str, Any]
    ) -> None:
        height = round(mark.height * place.factor, 3)
        pen = {**pen, "style": _font(mark), "rotation": mark.angle_deg}
        if LINETYPES[mark.layer.linetype]:
            pen["linetype"] = "Continuous"
        if re.search(r"%%|[\\^]", mark.text):
            # TEXT has no sure way to escape these.
            attach = {"attachment_point": 7 + _ALIGNMENTS[mark.align], "char_height": height}
            space.add_mtext(_literal(mark.text), pen | attach | {"insert": place(mark.at)})
            return
        pen |= {"text": mark.text, "height": height, "insert": place(mark.point(0.0))}
        if mark.align != "left":
            pen |= {"halign": _ALIGNMENTS[mark.align], "align_point": place(mark.at)}
        space.new_entity("TEXT", pen)

    def _add_hatch(self, space: Any, fill: Fill, place: _Placement, pen: dict[str, Any]) -> None:
        colour = _colour(fill.colour)
        hatch = space.add_hatch(colour["color"], pen | colour)
        for at, ring in enumerate(fill.rings):
            hatch.paths.add_polyline_path(place(ring), flags=0 if at else 1)

    def _block(self, insert: Insert, place: _Placement) -> str:
        """The name of the block, which is defined on its first use with this shape."""
        x, y = insert.at
        inside = _Placement(place.factor, (-x * place.factor, -y * place.factor))
        points = [inside(part.points) for part in insert.parts if isinstance(part, Stroke)]
        key = insert.name, (np.concatenate(points).round(1) + 0.0).tobytes()
        if key not in self._blocks:
            name = re.sub(r"[^\w-]", "_", insert.name)
            name += f"_{len(self._blocks) + 1}" if name in self.doc.blocks else ""
            self.add(self.doc.blocks.new(name), insert.parts, inside, own=False)
            self._blocks[key] = name
        return self._blocks[key]

    def _add_dimension(self, space: Any, dimension: Dimension, place: _Placement) -> None:
        style = _style_name(place.factor)
        if place.factor not in self._dimension_factors:
            self._dimension_factors.add(place.factor)
            self.doc.dimstyles.new(style, _dimension_style(place.factor))
        figure = dimension.figure
        block = self.doc.blocks.new_anonymous_block("D")
        self.add(block, dimension.parts, place)
        attributes = {
            "dimstyle": style,
            "dimtype": _DIMENSION_TYPE,
            "geometry": block.name,
            "angle": dimension.angle_deg,
            "defpoint": place(dimension.line_at),
            "defpoint2": place(dimension.a),
            "defpoint3": place(dimension.b),
            "text": _literal(dimension.text),
            "text_midpoint": place(figure.point(figure.width / 2, figure.height / 2)),
        }
        if figure.angle_deg != dimension.angle_deg:
            attributes["text_rotation"] = figure.angle_deg or 360.0
        space.new_entity("DIMENSION", self._pen(figure.layer, place) | attributes)
