"""The pages of a PDF file as drawings."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2

from hullgeo.errors import InputError
from hullgeo.formats.drawn import Curve, Drawing
from hullgeo.formats.pdf.lettering.comments import commented
from hullgeo.formats.pdf.lettering.read import lettered
from hullgeo.formats.pdf.paths import MM_PER_POINT, Stroke, painted_on
from hullgeo.formats.pdf.plotting import as_line, dashes_joined, grid_step, without_stairs
from hullgeo.formats.pdf.texts import texts_on
from hullgeo.formats.source import file_bytes

_MAX_PAGES = 60
# A colour with no part darker than this is the paper's.
_WHITE = 250
# A section or a waterline is at least this long on paper; a letter is not.
_LINE_MM = 8.0
# A lines plan has at least this many curved lines: two sections, with hints.
_MIN_CURVES = 2
# Pictures over this share of a page, with few curves beside them, make it a scan.
_SCAN_SHARE = 0.15
_CURVES_ON_A_SCAN = 5
# The side, in pixels, of the picture in which layers are looked for.
_PROOF_PIXELS = 1500
_INKED_SHARE = 0.5


def open_pdf(path: str | Path, page: int | None = None) -> Drawing:
    """One page, counted from 1; by default the one that looks most like a lines plan."""
    return drawn_pages(Path(path), page)[0]


def drawn_pages(path: Path, page: int | None = None) -> list[Drawing]:
    """The pages that hold curves, those with the most first. A scan is refused."""
    pages = list(_pages(path, page))
    drawn = [
        (count, drawing)
        for drawing, pictured in pages
        if (count := _curve_count(drawing))
        >= (_CURVES_ON_A_SCAN if pictured > _SCAN_SHARE else _MIN_CURVES)
    ]
    if drawn:
        return [drawing for _, drawing in sorted(drawn, key=lambda pair: -pair[0])]
    place = f"{path}, page = {page}" if page else str(path)
    if any(pictured > _SCAN_SHARE for _, pictured in pages):
        raise InputError(
            place,
            "this PDF has a scanned picture, not drawn lines",
            f'Trace the sections with: hullgeo review "{path}". Or ask for the DXF, or for a '
            "PDF printed from the CAD program.",
        )
    raise InputError(
        place,
        "no curves are drawn here, so this is not a lines plan",
        "Choose another page." if page else "Give the PDF or the DXF of the ship's lines plan.",
    )


def _pages(path: Path, wanted: int | None) -> Iterator[tuple[Drawing, float]]:
    """Each page, and the share of it that pictures cover."""
    try:
        with closing(pypdfium2.PdfDocument(file_bytes(path))) as document:
            for number in _numbers(path, wanted, len(document)):
                with closing(document[number - 1]) as page:
                    yield _drawing(page, str(path), number)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            cause, remedy = "the PDF is locked with a password", "Print it to a PDF without one."
        else:
            cause, remedy = "this is not a PDF file, or it is damaged", "Copy or print it again."
        raise InputError(str(path), cause, remedy) from None


def _numbers(path: Path, wanted: int | None, count: int) -> range:
    if wanted is not None and not 1 <= wanted <= count:
        cause = f"the PDF has {count} page{'s' * (count != 1)}"
        raise InputError(f"{path}, page = {wanted}", cause, "Count the pages from 1.")
    if wanted is None and count > _MAX_PAGES:
        cause = f"the PDF has {count} pages, and at most {_MAX_PAGES} are searched"
        raise InputError(str(path), cause, "Give the lines plan's page with --page.")
    return range(wanted, wanted + 1) if wanted else range(1, count + 1)


def _drawing(page: Any, source: str, number: int) -> tuple[Drawing, float]:
    painted = painted_on(page)
    step = grid_step(painted.strokes)
    off = _layers_off(page, painted.strokes)
    texts, strokes = commented(page, painted.strokes)
    spelt, letters = lettered(strokes, painted.fills, max(page.get_size()) * MM_PER_POINT)
    strokes, fills = ([m for m in marks if m not in letters] for marks in (strokes, painted.fills))
    bars = [as_line(fill) for fill in fills]
    fills = [fill for fill, bar in zip(fills, bars, strict=True) if bar is None]
    strokes = dashes_joined([*strokes, *filter(None, bars)], step)
    curves = (_curve(stroke, "POLYLINE", step, off) for stroke in strokes)
    drawing = Drawing(
        source=source,
        curves=tuple(curve for curve in curves if len(curve.points) > 1),
        texts=(*texts_on(page), *texts, *spelt),
        hatches=tuple(_curve(fill, "HATCH", 0.0, off) for fill in fills),
        header_units="mm",
        page=number,
        resolution=step,
    )
    return drawing, painted.image_mm2 / (np.prod(page.get_size()) * MM_PER_POINT**2)


def _curve(stroke: Stroke, kind: str, step: float, off: set[str]) -> Curve:
    """Where the PDF has no layers, each pen stands for one."""
    pen, points = stroke.pen, without_stairs(stroke.points, step)
    red, green, blue, opacity = pen.colour
    return Curve(
        kind=kind,
        points=np.column_stack([points, np.zeros(len(points))]),
        closed=len(points) > 3 and bool((points[0] == points[-1]).all()),
        layer=pen.layer or f"pen-{red:02x}{green:02x}{blue:02x}-{pen.width_mm:.2f}",
        handle=str(stroke.order),
        linetype="DASHED" if pen.dashed else "CONTINUOUS",
        hidden=not opacity or min(red, green, blue) >= _WHITE or pen.layer in off,
    )


def _layers_off(page: Any, strokes: list[Stroke]) -> set[str]:
    """PDFium does not tell which layers are off, but it leaves them out of a picture."""
    layers: dict[str, list[Any]] = {}
    for stroke in strokes:
        if stroke.pen.layer:
            layers.setdefault(stroke.pen.layer, []).append(stroke.points)
    if not layers:
        return set()
    from scipy.ndimage import binary_dilation

    scale = _PROOF_PIXELS / max(page.get_size())
    picture = page.render(scale=scale, grayscale=True, draw_annots=False).to_numpy()
    ink = binary_dilation(picture.reshape(picture.shape[:2]) < _WHITE, np.ones((3, 3)))[::-1].T
    off = set()
    for name, curves in layers.items():
        pixels = (np.vstack(curves) * scale / MM_PER_POINT).astype(int)
        if ink[tuple(np.clip(pixels, 0, np.array(ink.shape) - 1).T)].mean() < _INKED_SHARE:
            off.add(name)
    return off


def _curve_count(drawing: Drawing) -> int:
    """The lines of some size that are neither level nor upright; exploded ones count by length."""
    slanted = 0.0
    for curve in drawing.curves:
        steps = np.abs(np.diff(curve.points[:, :2], axis=0))
        length = np.hypot(*steps[steps.min(axis=1) > 0.01 * steps.max(axis=1)].T).sum()
        slanted += min(1.0, length / _LINE_MM)
    return int(slanted)
