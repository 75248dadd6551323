"""A sheet as SVG, which stays sharp in the report and in its print."""

from collections.abc import Sequence
from html import escape
from itertools import groupby

from hullgeo.drawing.builder.fonts import CAP_HEIGHT_EM
from hullgeo.drawing.builder.marks import XY, Circle, Fill, Lettering, Mark, Page, circle_points
from hullgeo.drawing.builder.title_block import frame_box
from hullgeo.drawing.layers import LINETYPES, Layer
from hullgeo.geometry.arrays import Floats


def page_svg(page: Page) -> str:
    """An <svg> element for an HTML page, cropped to the frame. All text in it is escaped."""
    left, bottom, right, top = frame_box(page.paper)
    window = (left - 1, -top - 1, right - left + 2, top - bottom + 2)
    parts = [
        f'<svg viewBox="{_figures(window)}" role="img" fill="none" '
        'stroke-linejoin="round" font-family="DejaVu Sans,Verdana,Arial,sans-serif" '
        f'text-rendering="geometricPrecision" aria-label="{escape(page.title)}">'
    ]
    for (layer, shift), run in groupby(page.placed(), lambda placed: (placed[0].layer, placed[1])):
        parts.append(_group(layer, shift, page.paper.zoom))
        parts += (_element(mark) for mark, _ in run)
        parts.append("</g>")
    return "".join([*parts, "</svg>"])


def _path_data(points: Floats, closed: bool = False) -> str:
    """The `d` of a path, with y turned downwards as SVG has it."""
    return "M" + " ".join(f"{x:.2f},{-y:.2f}" for x, y in points.tolist()) + "Z" * closed


def _figures(values: Sequence[float]) -> str:
    return " ".join(f"{value:.1f}" for value in values)


def _group(layer: Layer, shift: XY, zoom: float) -> str:
    dashes = _figures(LINETYPES[layer.linetype]) or "none"
    return (
        f'<g transform="translate({shift[0]:.2f} {-shift[1]:.2f})" stroke="{escape(layer.colour)}" '
        f'stroke-width="{layer.weight_mm / zoom:.2f}" stroke-dasharray="{dashes}">'
    )


def _element(mark: Mark) -> str:
    if isinstance(mark, Lettering):
        return _text(mark)
    if isinstance(mark, Fill):
        rings = "".join(_path_data(ring, closed=True) for ring in mark.rings)
        return f'<path d="{rings}" fill="{escape(mark.colour)}" stroke="none"/>'
    if isinstance(mark, Circle):
        return f'<path d="{_path_data(circle_points(mark.centre, mark.radius), closed=True)}"/>'
    return f'<path d="{_path_data(mark.points, mark.closed)}"/>'


def _text(mark: Lettering) -> str:
    x, y = mark.at[0], -mark.at[1]
    style = {"centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}.get(mark.align, "")
    style += ' font-weight="bold"' * mark.bold
    if mark.angle_deg:
        style += f' transform="rotate({-mark.angle_deg:.2f} {x:.2f} {y:.2f})"'
    return (
        f'<text x="{x:.2f}" y="{y:.2f}" font-size="{mark.height / CAP_HEIGHT_EM:.2f}" '
        f'fill="{escape(mark.layer.colour)}" stroke="none"{style}>{escape(mark.text)}</text>'
    )
