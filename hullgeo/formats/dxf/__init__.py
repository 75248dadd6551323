"""DXF and DWG files as drawings."""

from hullgeo.formats.drawn import Curve, Drawing, Patch, Text
from hullgeo.formats.dxf.read import open_drawing

__all__ = ["Curve", "Drawing", "Patch", "Text", "open_drawing"]
