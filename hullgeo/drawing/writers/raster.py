"""Sheets as PDF, or on any canvas of matplotlib.

Marks go straight to matplotlib's renderers: an artist for each would take ten times as long.
"""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from hullgeo.drawing.builder import fonts
from hullgeo.drawing.builder.marks import Circle, Fill, Lettering, Page, Stroke
from hullgeo.drawing.layers import LINETYPES, Layer
from hullgeo.drawing.phrases import printable
from hullgeo.drawing.writers.pdf_lettering import PdfLettering
from hullgeo.geometry.arrays import Floats
from hullgeo.version import __version__

_MM_PER_INCH = 25.4


def paint_page(page: Page, renderer: Any, width_dots: float, dpi: float) -> None:
    """Draw a sheet with any of matplotlib's renderers, across a canvas of this width."""
    with _plain_style():
        _Painter(renderer, width_dots / page.paper.size[0], dpi, page.paper.zoom).paint(page)


def pages_pdf(pages: Sequence[Page], title: str) -> bytes:
    """One page a sheet, at full size, with text that can be searched."""
    from matplotlib.backends.backend_pdf import PdfFile, RendererPdf

    stream = io.BytesIO()
    with _plain_style():
        about = {
            "Title": printable(title),
            "Creator": f"hullgeo {__version__}",
            "CreationDate": None,
        }
        file = PdfFile(stream, metadata=about)
        lettering = PdfLettering(file)
        for page in pages:
            width, height = page.paper.width_mm / _MM_PER_INCH, page.paper.height_mm / _MM_PER_INCH
            file.newPage(width, height)
            renderer = RendererPdf(file, 72, height, width)
            zoom = page.paper.zoom
            _Painter(renderer, zoom * 72 / _MM_PER_INCH, 72, zoom, lettering).paint(page)
            renderer.finalize()
        file.finalize()
        file.close()
    return stream.getvalue()


def text_strip(
    paragraphs: Sequence[tuple[str, str]], width_px: int, height_px: float
) -> NDArray[np.uint8]:
    """Pixels of (text, colour) paragraphs, wrapped to the width, with capitals this high."""
    margin, pitch = height_px, 1.75 * height_px
    lines = [
        (line, colour)
        for text, colour in paragraphs
        for line in fonts.wrapped(printable(text), width_px - 2 * margin, height_px)
    ]
    top = round(pitch * len(lines) + margin)
    with _plain_style():
        renderer = _white_canvas(width_px, top, 72)
        painter = _Painter(renderer, 1.0, 72, 1.0)
        for row, (line, colour) in enumerate(lines, start=1):
            painter.letter(
                Lettering(line, (margin, top - row * pitch), height_px, Layer("", colour))
            )
    return np.asarray(renderer.buffer_rgba())


@contextmanager
def _plain_style() -> Iterator[None]:
    style: Any = {"text.hinting": "no_hinting", "pdf.fonttype": 3, "pdf.use14corefonts": False}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _white_canvas(width: int, height: int, dpi: float) -> RendererAgg:
    renderer = RendererAgg(width, height, dpi)
    np.asarray(renderer.buffer_rgba()).fill(255)
    return renderer


@lru_cache(maxsize=64)
def _font(families: tuple[str, ...], size_pt: float, bold: bool) -> FontProperties:
    weight = "bold" if bold else "normal"
    return FontProperties(family=list(families), style="normal", weight=weight, size=size_pt)


def _path(points: Floats, closed: bool) -> Path:
    return Path(np.vstack([points, points[:1]]), closed=True) if closed else Path(points)


class _Painter:
    def __init__(
        self,
        renderer: Any,
        dots_per_unit: float,
        dpi: float,
        zoom: float,
        pdf: PdfLettering | None = None,
    ) -> None:
        self.renderer, self.pdf = renderer, pdf
        self.dots = dots_per_unit
        self.points = dots_per_unit * 72 / dpi
        self.zoom = zoom
        self.pens: dict[Layer | None, Any] = {}

    def paint(self, page: Page) -> None:
        place = lru_cache(lambda shift: Affine2D().translate(*shift).scale(self.dots))
        for mark, shift in page.placed():
            if isinstance(mark, Lettering):
                self.letter(mark, shift)
            elif isinstance(mark, Fill):
                path = Path.make_compound_path(*(_path(ring, True) for ring in mark.rings))
                self.renderer.draw_path(self._pen(None), path, place(shift), to_rgba(mark.colour))
            else:
                self.renderer.draw_path(self._pen(mark.layer), self._outline(mark), place(shift))

    def letter(self, mark: Lettering, shift: tuple[float, float] = (0.0, 0.0)) -> None:
        x, y = (self.dots * (at + by) for at, by in zip(mark.point(0.0), shift, strict=True))
        if self.renderer.flipy():
            y = self.renderer.height - y
        size_pt = mark.height / fonts.CAP_HEIGHT_EM * self.points
        font = _font(fonts.families_for(mark.text), size_pt, mark.bold)
        pen, text, angle = self._pen(mark.layer), mark.text, mark.angle_deg
        if not text.strip():
            return
        if not (self.pdf and self.pdf.write(self.renderer, pen, (x, y), text, font, angle)):
            self.renderer.draw_text(pen, x, y, text, font, angle)

    @staticmethod
    def _outline(mark: Stroke | Circle) -> Path:
        if isinstance(mark, Circle):
            return Path.circle(mark.centre, mark.radius)
        return _path(mark.points, mark.closed)

    def _pen(self, layer: Layer | None) -> Any:
        """The graphics state of a layer; None draws no line."""
        if layer not in self.pens:
            pen = self.pens[layer] = self.renderer.new_gc()
            pen.set_joinstyle("round")
            pen.set_snap(False)
            pen.set_linewidth(layer.weight_mm / self.zoom * self.points if layer else 0.0)
            if layer:
                pen.set_foreground(layer.colour)
                pen.set_dashes(0, [d * self.points for d in LINETYPES[layer.linetype]] or None)
        return self.pens[layer]
