"""Pixels as a PNG file, and the pictures of sheets that are already drawn as PDF."""

import struct
import zlib
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hullgeo.drawing.builder.marks import Page

PNG_MARK = b"Software\0hullgeo"

_PIXELS_PER_UNIT = 5.6
_METRES_PER_INCH = 0.0254


def page_pngs(pdf: bytes, pages: Sequence[Page]) -> list[bytes]:
    """A picture of each page of the PDF that was made of these pages."""
    import pypdfium2

    pictures = []
    with pypdfium2.PdfDocument(pdf) as document:
        for page, printed in zip(pages, document, strict=True):
            # A little under the whole number of pixels, as the renderer rounds up.
            scale = (round(page.paper.size[0] * _PIXELS_PER_UNIT) - 0.01) / printed.get_width()
            bitmap = printed.render(scale=scale, rev_byteorder=True)
            pictures.append(png_bytes(bitmap.to_numpy(), 72 * scale))
    return pictures


def png_bytes(pixels: NDArray[np.uint8], dpi: float) -> bytes:
    """Rows of RGB or RGBA pixels. Pillow's search for a row filter would triple the time."""
    height, width, _ = pixels.shape
    # Each row starts with the number of its filter, and 0 is none.
    rows = np.zeros((height, 1 + 3 * width), dtype=np.uint8)
    for colour in range(3):
        rows[:, 1 + colour :: 3] = pixels[..., colour]
    per_metre = round(dpi / _METRES_PER_INCH)
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
        b"tEXt" + PNG_MARK,
        b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 2),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
