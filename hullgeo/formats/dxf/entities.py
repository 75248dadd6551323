"""One DXF entity as plain arrays: a curve, a text or a patch of faces."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import OCS, Vec3, bulge_to_arc
from ezdxf.render import MeshBuilder

from hullgeo.formats.drawn import Curve, Item, Patch, Text
from hullgeo.formats.dxf.acis import region_outlines, solid_faces
from hullgeo.formats.mesh.polygons import grid_quads
from hullgeo.geometry.arrays import Floats

# Chords of 2° lose 0.02 % of a circle's area.
_ARC_STEP_RAD = math.radians(2)
# A flattened spline keeps within this share of its own size.
_SAG = 2e-5


def plain(text: str) -> str:
    """Text with DXF escapes decoded, and with no bytes that the file's encoding left over."""
    if "\\" in text:
        text = decode_mif_to_unicode(decode_dxf_unicode(text))
    return re.sub("[\ud800-\udfff]", "\ufffd", text)


def items_of(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    """What an entity draws, in the coordinates of the block that holds it."""
    kind = style["kind"]
    if kind in _CURVES:
        yield _curve(_CURVES[kind](entity), style)
    elif kind in _READERS:
        yield from _READERS[kind](entity, style)


def _face(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    corners = [entity.dxf.get(f"vtx{index}") for index in range(4)]
    points = _array([corner for corner in corners if corner is not None])
    yield Patch(points=points, polygons=(range(len(points)),), **style)


def _polyline_or_mesh(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    if style["kind"] == "MESH" or (style["kind"] == "POLYLINE" and entity.dxf.flags & (16 | 64)):
        yield _patch(entity, style)
    else:
        points, width = _polyline(entity)
        yield _curve(points, style, width)


def _lettering(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    """Lettering that is itself invisible is data, or a state of a dynamic block: it is no label."""
    if style["hidden"] or getattr(entity, "is_invisible", False):
        return
    text = _mtext(entity, style) if entity.dxftype() == "MTEXT" else _text(entity, style)
    if text.text:
        yield text


def _leader(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    """Its text, or the attributes of its balloon. The leader's line is no part of the ship."""
    for part in entity.virtual_entities():
        for text in part.attribs if part.dxftype() == "INSERT" else [part]:
            if text.dxftype() in ("MTEXT", "ATTRIB"):
                yield from _lettering(text, style)


def _hatch(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    for outline in paths.from_hatch(entity):
        yield _curve(_flattened(outline), style | {"kind": "HATCH"})


def _region(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    return (_curve(outline, style) for outline in region_outlines(entity))


def _solid(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    if faces := solid_faces(entity):
        yield Patch(points=faces[0], polygons=faces[1], **style)


def _multiline(entity: Any, style: dict[str, Any]) -> Iterator[Item]:
    for part in entity.virtual_entities():
        if part.dxftype() in _CURVES:
            yield _curve(_CURVES[part.dxftype()](part), style)


LETTERING = ("TEXT", "ATTRIB", "ATTDEF", "MTEXT")
_READERS: dict[str, Callable[[Any, dict[str, Any]], Iterator[Item]]] = {
    "3DFACE": _face,
    **dict.fromkeys(("MESH", "POLYLINE", "LWPOLYLINE"), _polyline_or_mesh),
    **dict.fromkeys(LETTERING, _lettering),
    **dict.fromkeys(("MULTILEADER", "MLEADER"), _leader),
    **dict.fromkeys(("HATCH", "MPOLYGON"), _hatch),
    "REGION": _region,
    **dict.fromkeys(("3DSOLID", "BODY"), _solid),
    "MLINE": _multiline,
}


def _array(points: Any) -> Floats:
    return np.array([Vec3(point).xyz for point in points], dtype=float).reshape(-1, 3)


def _curve(points: Floats, style: dict[str, Any], width: float = 0.0) -> Curve:
    closed = len(points) > 3 and bool(
        np.abs(points[0] - points[-1]).max() <= 1e-9 * np.ptp(points, axis=0).max()
    )
    return Curve(points=points, closed=closed, width=width, **style)


def _to_world(points: Floats, entity: Any) -> Floats:
    ocs = OCS(entity.dxf.extrusion)
    return points @ _array([ocs.ux, ocs.uy, ocs.uz]) if ocs.transform else points


def _angles(start: float, sweep: float) -> Floats:
    return start + np.linspace(0, sweep, max(2, math.ceil(abs(sweep) / _ARC_STEP_RAD - 1e-9)) + 1)


def _sweep(start: float, end: float) -> float:
    """The anticlockwise angle from start to end; a whole turn where they meet."""
    sweep = (end - start) % math.tau
    return sweep if sweep > 1e-9 else math.tau


def _on_circle(centre: Any, radius: float, angles: Floats) -> Floats:
    ring = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    return np.array(Vec3(centre).xyz) + abs(radius) * ring


def _arc(entity: Any) -> Floats:
    dxf, start, sweep = entity.dxf, 0.0, math.tau
    if entity.dxftype() == "ARC":
        start, end = math.radians(dxf.start_angle), math.radians(dxf.end_angle)
        sweep = 0.0 if start == end else _sweep(start, end)
    return _to_world(_on_circle(dxf.center, dxf.radius, _angles(start, sweep)), entity)


def _ellipse(entity: Any) -> Floats:
    dxf = entity.dxf
    angles = _angles(dxf.start_param, _sweep(dxf.start_param, dxf.end_param))
    centre, major, minor = _array([dxf.center, dxf.major_axis, entity.minor_axis])
    return centre + np.outer(np.cos(angles), major) + np.outer(np.sin(angles), minor)


def _spline(entity: Any) -> Floats:
    given = _array([*entity.control_points, *entity.fit_points])
    size = float(np.ptp(given, axis=0).max())
    if not 0 < size < math.inf:
        return given
    if entity.closed and not len(entity.control_points) and (given[0] != given[-1]).any():
        entity.fit_points = [*given, given[0]]
    tool = entity.construction_tool()
    knots = np.array(tool.knots())
    knots = np.unique(knots[tool.degree : tool.count + 1])
    return _sampled(tool, knots, _SAG * size)


def _sampled(tool: Any, knots: Floats, sag: float) -> Floats:
    """Halve each span of a spline until its chord keeps to the curve, to a bounded depth."""
    steps = np.unique(np.linspace(knots[:-1], knots[1:], 2 if tool.degree == 1 else 4))
    points = _array(tool.points(steps))
    spans = np.arange(len(steps) - 1)
    for _ in range(7):
        middles = (steps[spans] + steps[spans + 1]) / 2
        found = _array(tool.points(middles))
        chords = points[spans + 1] - points[spans]
        off = np.linalg.norm(np.cross(found - points[spans], chords), axis=1)
        far = off > sag * np.linalg.norm(chords, axis=1)
        if not far.any():
            break
        steps = np.insert(steps, spans[far] + 1, middles[far])
        points = np.insert(points, spans[far] + 1, found[far], axis=0)
        first = spans[far] + np.arange(far.sum())
        spans = np.column_stack([first, first + 1]).ravel()
    return points


def _polyline(entity: Any) -> tuple[Floats, float]:
    """The points of a polyline, with its bulges as arcs, and its width."""
    dxf = entity.dxf
    if entity.dxftype() == "LWPOLYLINE":
        rows = np.array(entity.get_points("xybs"), dtype=float).reshape(-1, 4)
        points = np.column_stack([rows[:, :2], np.full(len(rows), dxf.elevation)])
        bulges, width = rows[:, 2], dxf.const_width or float(rows[:, 3].min())
    else:
        # A splined polyline also stores its control frame, which is not drawn.
        drawn = [vertex for vertex in entity.vertices if not vertex.dxf.flags & 16]
        drawn = drawn or entity.vertices
        points = _array([vertex.dxf.location for vertex in drawn])
        if entity.is_3d_polyline:
            return (np.vstack([points, points[:1]]) if entity.is_closed else points), 0.0
        if Vec3(dxf.elevation).z:
            points[:, 2] = Vec3(dxf.elevation).z
        bulges, width = np.array([vertex.dxf.bulge for vertex in drawn]), dxf.default_start_width
    if entity.is_closed:
        points = np.vstack([points, points[:1]])
    return _to_world(_with_arcs(points, bulges[: len(points) - 1]), entity), float(width)


def _with_arcs(points: Floats, bulges: Floats) -> Floats:
    parts, done = [], 0
    for index in np.flatnonzero(np.abs(bulges) > 1e-7).tolist():
        start, end = points[index], points[index + 1]
        if (start == end).all():
            continue
        centre, _, _, radius = bulge_to_arc(start[:2], end[:2], bulges[index])
        first = math.atan2(start[1] - centre.y, start[0] - centre.x)
        angles = _angles(first, 4 * math.atan(bulges[index]))[1:-1]
        parts += [points[done : index + 1], _on_circle((*centre, start[2]), radius, angles)]
        done = index + 1
    return np.vstack([*parts, points[done:]])


def _flattened(outline: Any) -> Floats:
    size = float(np.ptp(_array(outline.control_vertices()), axis=0).max())
    if not 0 < size < math.inf:
        raise ValueError("the outline has no size")
    return _array(outline.flattening(10 * _SAG * size))


def _filled_corners(entity: Any) -> Floats:
    return _array(entity.wcs_vertices(close=True))


_CURVES: dict[str, Callable[[Any], Floats]] = {
    "LINE": lambda entity: np.array([entity.dxf.start.xyz, entity.dxf.end.xyz]),
    "ARC": _arc,
    "CIRCLE": _arc,
    "ELLIPSE": _ellipse,
    "SPLINE": _spline,
    "SOLID": _filled_corners,
    "TRACE": _filled_corners,
}


def _patch(entity: Any, style: dict[str, Any]) -> Patch:
    if style["kind"] == "MESH":
        mesh = MeshBuilder.from_mesh(entity)
        smoothed = entity.dxf.subdivision_levels > 0
        return Patch(points=_array(mesh.vertices), polygons=mesh.faces, smoothed=smoothed, **style)
    if entity.is_poly_face_mesh:
        records = [vertex.dxf for vertex in entity.vertices if vertex.is_face_record]
        points = _array([v.dxf.location for v in entity.vertices if not v.is_face_record])
        # Indices count from 1, are negative for a hidden edge, and 0 where there is no corner.
        corners = ([record.get(f"vtx{index}", 0) for index in range(4)] for record in records)
        polygons = [[abs(corner) - 1 for corner in face if corner] for face in corners]
        return replace(Patch(points=points, polygons=polygons, **style), kind="POLYFACE")
    return replace(_polygon_mesh(entity, style), kind="POLYMESH")


def _polygon_mesh(entity: Any, style: dict[str, Any]) -> Patch:
    dxf = entity.dxf
    fitted = [vertex for vertex in entity.vertices if vertex.dxf.flags & 8]
    shape = (dxf.m_smooth_density, dxf.n_smooth_density) if fitted else (dxf.m_count, dxf.n_count)
    points = _array([vertex.dxf.location for vertex in fitted or entity.vertices])
    grid = np.arange(len(points)).reshape(shape)
    grid = np.pad(grid, ((0, int(entity.is_m_closed)), (0, int(entity.is_n_closed))), "wrap")
    return Patch(points=points, polygons=grid_quads(grid).tolist(), **style)


def _text(entity: Any, style: dict[str, Any]) -> Text:
    dxf = entity.dxf
    words = plain(entity.plain_text()).strip()
    aligned = (dxf.halign or dxf.valign) and dxf.hasattr("align_point")
    at = Vec3(dxf.align_point if aligned else dxf.insert)
    if aligned and dxf.halign in (3, 5):
        at = at.lerp(dxf.insert)
    across = {0: 0.5, 2: -0.5}.get(dxf.halign, 0.0)
    rise = 0.0 if dxf.halign == 4 else {2: 0.0, 3: -0.5}.get(dxf.valign, 0.5)
    step = Vec3(across * _width(words) * dxf.width, rise).rotate_deg(dxf.rotation) * dxf.height
    at, middle = _to_world(_array([at, at + step]), entity)
    return Text(
        text=words, at=at, middle=middle, height=dxf.height, rotation_deg=dxf.rotation, **style
    )


def _mtext(entity: Any, style: dict[str, Any]) -> Text:
    dxf = entity.dxf
    entity.text = plain(entity.text)
    words = entity.plain_text(fast=False).strip()
    lines = words.splitlines() or [""]
    row, column = divmod(dxf.attachment_point - 1, 3)
    size = Vec3(max(map(_width, lines)), 1 + 5 / 3 * (len(lines) - 1)) * dxf.char_height
    rotation = entity.get_rotation()
    step = Vec3((1 - column) * size.x / 2, (row - 1) * size.y / 2).rotate_deg(rotation)
    at, middle = _array([dxf.insert, dxf.insert + step])
    return Text(
        text=words, at=at, middle=middle, height=dxf.char_height, rotation_deg=rotation, **style
    )


def _width(words: str) -> float:
    """The width of a line in letter heights, roughly: the font is not at hand."""
    return sum(0.75 if ord(letter) < 0x2E80 else 1.3 for letter in words)
