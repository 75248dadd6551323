"""Draws a view at one scale: its shapes, then symbols, tags, dimensions and labels."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from hullgeo.drawing import layers
from hullgeo.drawing.builder.dimensions import add_dimensions
from hullgeo.drawing.builder.marks import (
    HEADING_HEIGHT,
    TEXT_HEIGHT,
    Circle,
    Fill,
    Insert,
    Lettering,
    Mark,
    Panel,
    Paper,
    Stroke,
    bounds,
    circle_points,
    corners,
    polyline,
)
from hullgeo.drawing.builder.placing import Clutter
from hullgeo.drawing.builder.view import Shape, Symbol, View
from hullgeo.geometry.arrays import Floats

TITLE_ROOM = 5.0

_GRAVITY_RADIUS = 1.7
_FLAG_RADIUS = 3.0
_HATCH_PITCH = 3.0
_HATCH_DEPTH = 1.5


def compose(view: View, scale: float, paper: Paper) -> Panel:
    units_per_m = paper.units_per_m(scale)
    clutter = Clutter()
    clutter.add(_scaled(shape, units_per_m) for shape in view.shapes)
    for symbol in view.symbols:
        marks = list(_symbol(symbol, symbol.points * units_per_m))
        clutter.add(marks)
        if symbol.kind in ("gravity", "flag", "water"):
            clutter.reserve(bounds(marks))
    labels = [(label, np.multiply(label.at, units_per_m)) for label in view.labels]
    for label, at in labels:
        if label.tag:
            clutter.add_tag(label, at)
    add_dimensions(clutter, view.chains, units_per_m)
    clutter.add_labels([(label, at) for label, at in labels if not label.tag])
    box = bounds(clutter.items)
    return Panel(clutter.items, box, scale=scale, true_position=view.true_position)


def titled(panel: Panel, view: View, left: float) -> Panel:
    """With title, scale and legend in a row on top, and a margin so that no line is clipped."""
    base = panel.box[3] + TITLE_ROOM - HEADING_HEIGHT
    title = Lettering(view.title, (left, base), HEADING_HEIGHT, layers.TEXT, bold=True)
    last = Lettering(f"1:{panel.scale}", title.point(title.width + 3.0), TEXT_HEIGHT, layers.TEXT)
    marks: list[Mark] = [title, last]
    for text, layer, fill in view.legend:
        start, end = last.box[2] + 7.0, last.box[2] + 15.0
        # A layer of its own keeps the samples out of what scripts read from the real layers.
        pen = replace(layer, name="LEGEND")
        if fill:
            swatch = corners((start, base, end, base + TEXT_HEIGHT))
            marks += [Fill([swatch], pen, layer.fill or layer.colour), Stroke(swatch, pen, True)]
        else:
            marks.append(polyline(pen, (start, base + 0.9), (end, base + 0.9)))
        last = Lettering(text, (end + 1.5, base), 0.9 * TEXT_HEIGHT, layers.TEXT)
        marks.append(last)
    box = left - 0.5, panel.box[1] - 0.5, max(panel.box[2], last.box[2]) + 0.5, title.box[3] + 0.5
    return replace(panel, items=[*panel.items, *marks], box=box)


def _scaled(shape: Shape | Insert, factor: float) -> Any:
    if isinstance(shape, Stroke):
        return replace(shape, points=shape.points * factor)
    if isinstance(shape, Fill):
        return replace(shape, rings=[ring * factor for ring in shape.rings])
    if isinstance(shape, Circle):
        x, y = shape.centre
        return replace(shape, centre=(x * factor, y * factor), radius=shape.radius * factor)
    parts: Any = shape.parts
    at = shape.at[0] * factor, shape.at[1] * factor
    return replace(shape, at=at, parts=[_scaled(part, factor) for part in parts])


def _symbol(symbol: Symbol, points: Floats) -> Iterator[Mark]:
    layer, at = symbol.layer, points[-1]
    centre = float(at[0]), float(at[1])
    if symbol.kind == "gravity":
        yield Fill([circle_points(centre, _GRAVITY_RADIUS)], layer, "#ffffff")
        for start in (0.0, 0.5):
            quarter = np.vstack([at, circle_points(centre, _GRAVITY_RADIUS, start, 0.25)])
            yield Fill([quarter], layer, layer.colour)
        yield Circle(centre, _GRAVITY_RADIUS, layer)
    elif symbol.kind == "flag":
        yield Circle(centre, _FLAG_RADIUS, layer)
    elif symbol.kind == "datum":
        yield Fill([at + np.array([(0, 0), (1.1, 2.2), (-1.1, 2.2)])], layer, layer.colour)
    elif symbol.kind == "water":
        yield Stroke(at + np.array([(0, 0), (1.2, 2), (-1.2, 2)]), layer, closed=True)
        for depth, half in ((0.7, 1.6), (1.4, 0.8)):
            yield Stroke(at + np.array([(-half, -depth), (half, -depth)]), layer)
    elif symbol.kind == "arrow":
        along = (at - points[0]) / max(float(np.hypot(*(at - points[0]))), 1e-9)
        back, across = at - 3.0 * along, 0.8 * np.array([-along[1], along[0]])
        yield Fill([np.array([at, back + across, back - across])], layer, layer.colour)
    else:
        for a, b in pairwise(points[np.argsort(points[:, 0], kind="stable")]):
            first = np.ceil(max(a[0], points[:, 0].min() + _HATCH_DEPTH) / _HATCH_PITCH)
            for x in np.arange(first * _HATCH_PITCH, b[0], _HATCH_PITCH):
                top = a + (b - a) * (x - a[0]) / (b[0] - a[0])
                yield polyline(layer, top, top - _HATCH_DEPTH)
