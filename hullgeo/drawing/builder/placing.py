"""Finds places for labels that cover no other text, and as few lines as may be."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.drawing import layers
from hullgeo.drawing.builder import fonts
from hullgeo.drawing.builder.marks import (
    LINE_PITCH,
    TEXT_HEIGHT,
    Box,
    Fill,
    Item,
    Lettering,
    Mark,
    Stroke,
    bounds,
    circle_points,
    flattened,
    polyline,
)
from hullgeo.drawing.builder.view import Label
from hullgeo.geometry.arrays import Floats, Mask

_BEARINGS_DEG = {"right": 0.0, "above": 90.0, "left": 180.0, "below": 270.0}
_LEADER_BEARINGS_DEG = (0, 25, 60, 90, 120, 155, 180, 205, 240, 270, 300, 335)
_LEADER_LENGTHS = (4.0, 6.0, 8.5, 11.0, 14.0, 18.0, 23.0, 29.0, 36.0, 45.0)
_LONGEST_LINE = 70.0
_CLEAR = 0.3
_TAG_TIERS = 3
_SHORTEST_PART = 1.0

# What a place costs, in millimetres of leader.
_COST_ON_LINE = 40.0
_COST_LEADER_THROUGH_TEXT = 45.0
_COST_LEADER_ACROSS_LINE = 0.7
_COST_WRONG_SIDE = 7.0
_COST_TALLER_VIEW = 0.6
_COST_WIDER_VIEW = 1.2


class Clutter:
    """What is already on a view, in the units of the sheet."""

    def __init__(self) -> None:
        self.items: list[Item] = []
        self._texts = np.zeros((0, 4))
        self._lines: list[shapely.Geometry] = []

    def add(self, items: Iterable[Item]) -> None:
        items = list(items)
        self.items += items
        for mark in flattened(items):
            if isinstance(mark, Lettering):
                self.reserve(mark.box)
            elif isinstance(mark, Stroke):
                points = np.vstack([mark.points, mark.points[:1]]) if mark.closed else mark.points
                self._lines.append(shapely.linestrings(points))

    def reserve(self, box: Box) -> None:
        """Keeps text out of this box."""
        self._texts = np.vstack([self._texts, box])

    def is_free(self, box: Box) -> bool:
        return not self._on_text(np.array([box]))[0]

    def crosses_line(self, box: Box) -> bool:
        return bool(shapely.intersects(shapely.box(*box), self._lines).any())

    def clear_of_text(self, stroke: Stroke) -> list[Stroke]:
        """The parts of a straight line that pass through no text."""
        start, end = stroke.points
        run = np.where(np.abs(end - start) < 1e-9, 1e-9, end - start)
        sides = (self._texts.reshape(-1, 2, 2) + np.array([[-_CLEAR], [_CLEAR]]) - start) / run
        enter, leave = sides.min(axis=1).max(axis=1), sides.max(axis=1).min(axis=1)
        hit = (enter < leave) & (enter < 1) & (leave > 0)
        parts, reached = [], 0.0
        for first, last in [*sorted(zip(enter[hit], leave[hit], strict=True)), (1.0, 1.0)]:
            if (first - reached) * np.hypot(*run) > _SHORTEST_PART:
                parts.append(polyline(stroke.layer, start + reached * run, start + first * run))
            reached = max(reached, last)
        return parts

    def add_tag(self, tag: Label, at: Floats) -> None:
        lines, size = _measured(tag)
        toward = _direction(np.array([_BEARINGS_DEG[tag.side]]))
        step = float(np.abs(toward[0]) @ size) + 2.5 * _CLEAR
        for tier in range(_TAG_TIERS):
            end = at + toward * (tag.offset_mm + tier * step)
            (box,) = _boxes(end, toward, size).tolist()
            if self.is_free(box):
                self.add(_lettered(tag, lines, box))
                return
        self.add_labels([(tag, at)])

    def add_labels(self, labels: Sequence[tuple[Label, Floats]]) -> None:
        extent = bounds(self.items)
        for label, at in labels:
            lines, size = _measured(label)
            end, box = self._best_place(label, at, size, extent)
            pen = replace(label.layer, weight_mm=0.13, linetype="Continuous")
            dot = Fill([circle_points(tuple(at), 0.35)[:-1:6]], pen, pen.colour)
            self.add([polyline(pen, at, end), dot, *_lettered(label, lines, box)])
            extent = (*np.minimum(extent[:2], box[:2]), *np.maximum(extent[2:], box[2:]))

    def _best_place(
        self, label: Label, at: Floats, size: Floats, extent: Box
    ) -> tuple[Floats, Box]:
        bearings, lengths = (a.ravel() for a in np.meshgrid(_LEADER_BEARINGS_DEG, _LEADER_LENGTHS))
        toward = _direction(bearings)
        while True:
            ends = at + toward * lengths[:, None]
            boxes = _boxes(ends + 0.6 * toward, toward, size)
            covered = self._on_text(boxes + np.array([-1.5, -0.3, 1.5, 0.3]))
            if not covered.all():
                break
            lengths = lengths + _LEADER_LENGTHS[-1]

        leaders = shapely.linestrings(np.stack([at + 3.2 * toward, ends], axis=1))
        padded = shapely.box(*(boxes + np.array([-0.4, -0.4, 0.4, 0.4])).T)
        lines, texts = shapely.STRtree(self._lines), shapely.STRtree(shapely.box(*self._texts.T))
        beyond = np.maximum(extent[:2] - boxes[:, :2], 0) + np.maximum(boxes[:, 2:] - extent[2:], 0)
        turned = np.radians(bearings - _BEARINGS_DEG[label.side])
        on_lines = _hits(lines, padded)
        cost = (
            lengths
            + _COST_ON_LINE * np.sqrt(on_lines)
            + _COST_LEADER_THROUGH_TEXT * _hits(texts, leaders)
            + _COST_LEADER_ACROSS_LINE * _hits(lines, leaders)
            + _COST_WRONG_SIDE * (1 - np.cos(turned)) / 2
            + beyond @ (_COST_WIDER_VIEW, _COST_TALLER_VIEW)
            # A slanting leader cannot be taken for a line of the drawing.
            + 3.0 * (bearings % 90 == 0)
        )
        best = np.argmin(np.where(covered, np.inf, cost))
        return ends[best], tuple(boxes[best].tolist())

    def _on_text(self, boxes: Floats) -> Mask:
        low, high = boxes[:, None, :2] - _CLEAR, boxes[:, None, 2:] + _CLEAR
        overlaps = (low < self._texts[:, 2:]) & (high > self._texts[:, :2])
        return (overlaps[..., 0] & overlaps[..., 1]).sum(axis=1) > 0


def _hits(tree: shapely.STRtree, shapes: np.ndarray) -> Floats:
    return np.bincount(tree.query(shapes, "intersects")[0], minlength=len(shapes)).astype(float)


def _direction(bearings_deg: Floats) -> Floats:
    return np.column_stack([np.cos(np.radians(bearings_deg)), np.sin(np.radians(bearings_deg))])


def _boxes(ends: Floats, toward: Floats, size: Floats) -> Floats:
    """Boxes of this size that touch each end and lie beyond it."""
    low = ends + size / 2 * (np.sign(toward.round(6)) * (np.abs(toward) > (0.1, 0.5)) - 1)
    return np.hstack([low, low + size])


def _is_bold(label: Label) -> bool:
    return label.layer == layers.FAILED


def _measured(label: Label) -> tuple[list[str], Floats]:
    bold = _is_bold(label)
    lines = [
        part
        for line in label.lines
        for part in fonts.wrapped(line, _LONGEST_LINE, TEXT_HEIGHT, bold)
    ]
    width = max(fonts.text_width(line, TEXT_HEIGHT, bold) for line in lines)
    return lines, np.array([width, 1.3 * TEXT_HEIGHT + LINE_PITCH * (len(lines) - 1)])


def _lettered(label: Label, lines: Sequence[str], box: Box) -> list[Mark]:
    left, _, right, top = box
    first = top - 1.05 * TEXT_HEIGHT
    # CAD's font differs in width, so a single line is held by its middle.
    centred = len(lines) == 1 and label.tag
    return [
        Lettering(
            line,
            ((left + right) / 2 if centred else left, first - row * LINE_PITCH),
            TEXT_HEIGHT,
            label.layer,
            "centre" if centred else "left",
            bold=_is_bold(label),
        )
        for row, line in enumerate(lines)
    ]
