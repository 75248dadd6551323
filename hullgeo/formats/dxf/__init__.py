"""DXF and DWG files as drawings."""

from hullgeo.formats.drawn import Curve, Drawing, Patch, Text
from hullgeo.formats.dxf.read import BIND_XREF, open_drawing

__all__ = ["BIND_XREF", "Curve", "Drawing", "Patch", "Text", "open_drawing"]
