"""An entity's layer, linetype, colour and visibility, as CAD resolves them through blocks."""

from typing import Any

from hullgeo.formats.dxf.entities import plain

Style = dict[str, Any]

INHERITED = ("layer", "linetype", "colour", "hidden")
_BY_BLOCK, _BY_LAYER, _INK = 0, 256, 7


def own_style(entity: Any, within: tuple[str, ...]) -> Style:
    """within: the names of the blocks that hold it, from the outside in."""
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


class Layers:
    """all_off: every layer is marked as off, which is how LibreDWG 0.13 writes any drawing."""

    def __init__(self, document: Any) -> None:
        self._layers = {plain(layer.dxf.name).lower(): layer for layer in document.layers}
        drawn_on = [layer for name, layer in self._layers.items() if name != "defpoints"]
        self.all_off = bool(drawn_on) and all(layer.is_off() for layer in drawn_on)

    def of_item(self, style: Style, outer: Style) -> Style:
        """outer: the style of the reference that shows it, as `of_reference` gives it."""
        resolved = self.of_reference(style, outer)
        layer = self._layers.get(resolved["layer"].lower())
        resolved["hidden"] |= layer is not None and layer.is_off() and not self.all_off
        return resolved

    def of_reference(self, style: Style, outer: Style) -> Style:
        """Layer 0 and "by block" take after the reference, and "by layer" after the layer.

        A frozen layer hides all of a reference. One that is off hides only what lies on it.
        """
        name, linetype, colour, hidden = (style[key] for key in INHERITED)
        name = outer.get("layer", name) if name == "0" else name
        layer = self._layers.get(name.lower())
        if linetype == "BYBLOCK":
            linetype = outer.get("linetype", "CONTINUOUS")
        elif linetype == "BYLAYER":
            linetype = plain(layer.dxf.linetype).upper() if layer else "CONTINUOUS"
        if colour == _BY_BLOCK:
            colour = outer.get("colour", _INK)
        elif colour == _BY_LAYER:
            colour = layer.color if layer else _INK
        hidden = hidden or (layer is not None and layer.is_frozen()) or outer.get("hidden", False)
        return dict(zip(INHERITED, (name, linetype, colour, hidden), strict=True))
