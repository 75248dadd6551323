"""The frame of a sheet and its title block."""

import datetime
from collections.abc import Sequence

from hullgeo.checks import Result
from hullgeo.drawing import layers
from hullgeo.drawing.builder.fonts import wrapped
from hullgeo.drawing.builder.marks import Box, Lettering, Mark, Paper, Stroke, corners, polyline
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.phrases import checks_summary, counted, printable
from hullgeo.version import __version__

_WIDTH = 128.0
# From the bottom up: particulars, checks_summary, title, ship.
_ROWS = (8.0, 6.0, 7.0, 10.0)
_PAD = 1.5
_CAPTION_HEIGHT = 1.3


def frame_box(paper: Paper) -> Box:
    """The margins of ISO 5457: 20 mm for filing, and 10 mm elsewhere."""
    width, height = paper.size
    margin = 10.0 / paper.zoom
    return 2 * margin, margin, width - margin, height - margin


def title_box(paper: Paper) -> Box:
    _, bottom, right, _ = frame_box(paper)
    return right - _WIDTH, bottom, right, bottom + sum(_ROWS)


def border(
    paper: Paper, *, ship_name: str, title: str, result: Result, scale: str, sheet: str
) -> list[Mark]:
    left, bottom, right, top = title_box(paper)
    marks: list[Mark] = [
        Stroke(corners(frame_box(paper)), layers.FRAME, closed=True),
        polyline(layers.FRAME, (left, bottom), (left, top), (right, top)),
    ]
    edges = [bottom + sum(_ROWS[:count]) for count in range(len(_ROWS) + 1)]
    marks += [polyline(layers.TITLE_BLOCK, (left, y), (right, y)) for y in edges[1:-1]]
    marks += _fitted(ship_name, (left, edges[3], right, edges[4]), 4.0, bold=True)
    marks += _fitted(title, (left, edges[2], right, edges[3]), 2.8)
    status, layer = _status(result)
    marks += _fitted(status, (left, edges[1], right, edges[2]), 2.0, layer, bold=True)
    cells = (
        ("Scale", scale, 19.0),
        ("Paper", paper.name, 10.0),
        ("Sheet", sheet, 15.0),
        ("Date", datetime.date.today().isoformat(), 20.0),
        ("Calculated by", f"hullgeo {__version__}", 24.0),
        ("Checked", "", 20.0),
        ("Approved", "", 20.0),
    )
    return marks + _particulars(cells, left, edges[0], edges[1])


def _status(result: Result) -> tuple[str, Layer]:
    """On every sheet, as any one of them may be handed over alone."""
    text = checks_summary(result.checks)
    if result.warnings:
        text += f" {counted(len(result.warnings), 'warning')} on sheet 1."
    if not result.ok:
        return text, layers.FAILED
    return text.strip(), layers.WARNINGS if result.warnings else layers.TITLE_BLOCK


def _particulars(
    cells: Sequence[tuple[str, str, float]], left: float, bottom: float, top: float
) -> list[Mark]:
    marks: list[Mark] = []
    for caption, value, width in cells:
        at = left + _PAD, top - _CAPTION_HEIGHT - 1.0
        marks.append(Lettering(caption, at, _CAPTION_HEIGHT, layers.TITLE_BLOCK))
        marks.append(polyline(layers.TITLE_BLOCK, (left, bottom), (left, top)))
        marks += _fitted(value, (left, bottom, left + width, top - 2.5), 2.0, one_line=True)
        left += width
    return marks


def _fitted(
    text: str,
    box: Box,
    height: float,
    layer: Layer = layers.TITLE_BLOCK,
    bold: bool = False,
    one_line: bool = False,
) -> list[Mark]:
    """The text in its cell: on one line while that stays legible, and then on several."""
    left, bottom, right, top = box
    smallest_single = min(height, 2.4) * 0.75
    while True:
        lines = wrapped(printable(text), right - left - 2 * _PAD, height, bold)
        pitch = 1.5 * height
        several = not one_line and height <= smallest_single
        if len(lines) == 1 or (several and pitch * len(lines) <= top - bottom - 0.5):
            break
        height *= 0.96
    first = (top + bottom - height + pitch * (len(lines) - 1)) / 2
    return [
        Lettering(line, (left + _PAD, first - row * pitch), height, layer, bold=bold)
        for row, line in enumerate(lines)
        if line
    ]
