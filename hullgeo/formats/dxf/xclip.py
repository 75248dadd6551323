"""Block references that show only a part of their block (XCLIP)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from ezdxf.xclip import XClip

from hullgeo.formats.clipping import inside, window
from hullgeo.formats.drawn import FILLS, Curve, Item, Patch, Text

# An inverted boundary shows all outside it, up to this many times its own size away.
_OUTSIDE = 1000


def shown_area(reference: Any) -> Any:
    """The area that a reference shows, in its block's coordinates; None if it shows all."""
    if reference.dxftype() != "INSERT" or not (clip := XClip(reference)).is_clipping_enabled:
        return None
    path = clip.get_block_clipping_path()
    corners = np.array([(point.x, point.y) for point in path.inner_polygon()])
    outline = shapely.box(*corners.ravel()) if len(corners) == 2 else shapely.Polygon(corners)
    area = shapely.make_valid(outline, method="structure")
    if path.is_inverted_clip:
        return window(area.envelope.buffer(_OUTSIDE * area.length), cut_out=area)
    return window(area)


def clipped(item: Item, area: Any) -> Iterator[Item]:
    """What shows of an item. A cut outline is open, a cut hatch still an area; faces stay whole."""
    if isinstance(item, Text):
        if shapely.contains_xy(area, *item.middle[:2]):
            yield item
    elif isinstance(item, Patch):
        if shapely.intersects_xy(area, item.points[:, :2]).any():
            yield item
    elif isinstance(item, Curve):
        yield from _clipped_curve(item, area)


def _clipped_curve(item: Curve, area: Any) -> Iterator[Curve]:
    if (parts := inside(item.points, area)) and parts[0] is item.points:
        yield item
    elif item.kind in FILLS and item.closed:
        shape = shapely.make_valid(shapely.Polygon(item.points), method="structure") & area
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            points = shapely.get_coordinates(ring)
            yield replace(item, points=np.insert(points, 2, item.points[0, 2], axis=1))
    else:
        yield from (replace(item, points=part, closed=False) for part in parts)
