"""A scan or a photograph as grey pixels, with dark ink on light paper."""

import io
import math
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

from hullgeo.errors import InputError
from hullgeo.formats.source import suffix_of
from hullgeo.formats.tables.text import read_bytes

MAX_IMAGE_BYTES = 200_000_000
# An A0 sheet at 300 dpi has 139 million.
MAX_PIXELS = 150_000_000
# A browser pans a picture of this size smoothly. Snapping still uses every pixel.
_SHOWN_PIXELS = 36_000_000
_SHOWN_SIDE = 16_000
_PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
# A PDF page is a scan if pictures cover this much of it, and it has next to no curves.
_COVERED = 0.3
_FEW_PATHS = 50
_LEAST_DPI = 150
_SMALLER = "Crop it to the lines plan, or scan it in grey at 200 to 300 dpi."


@dataclass(frozen=True, eq=False)
class Scan:
    """Pixel (0, 0) covers x and y from 0 to 1, at the top left."""

    image: Image.Image

    @cached_property
    def grey(self) -> NDArray[np.uint8]:
        """Blurred a little against noise. A blueprint's white lines are made dark."""
        grey = np.asarray(self.image.filter(ImageFilter.GaussianBlur(1)))
        sample = grey[:: 1 + len(grey) // 1000].astype(np.float32)
        # Against the paper close by, ink stands out to one side and noise to both.
        relief = sample - (np.roll(sample, 8, axis=1) + np.roll(sample, -8, axis=1)) / 2
        return 255 - grey if np.mean(relief**3) > 0 else grey

    @cached_property
    def shown(self) -> bytes:
        """The picture for the page, as JPEG. Nothing else of the file reaches the browser."""
        width, height = self.image.size
        shrink = max(math.sqrt(width * height / _SHOWN_PIXELS), max(width, height) / _SHOWN_SIDE)
        buffer = io.BytesIO()
        self.image.reduce(math.ceil(shrink)).save(buffer, "JPEG", quality=85)
        return buffer.getvalue()


def is_scan(path: Path, page: int | None) -> bool:
    return suffix_of(path) in _PICTURES or (
        suffix_of(path) == ".pdf" and _scanned_page(path, page) is not None
    )


def open_scan(path: Path, page: int | None = None) -> Scan:
    """page: of a PDF or a TIFF, from 1."""
    if suffix_of(path) == ".pdf":
        return Scan(_rendered(path, page))
    data = read_bytes(path, MAX_IMAGE_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF"))
            _turn_to(image, path, page or 1)
            _limit(path, *image.size)
            return Scan(_greyed(ImageOps.exif_transpose(image)))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise _too_large(path, "has more pixels than that") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise InputError(
            str(path),
            "this is not a PNG, JPEG or TIFF picture, or it is damaged",
            "Save or copy it again.",
        ) from None


def _turn_to(image: Image.Image, path: Path, page: int) -> None:
    count = getattr(image, "n_frames", 1)
    if page > count:
        raise InputError(f"{path}, page = {page}", f"the last page is {count}", "Correct it.")
    image.seek(page - 1)


def _greyed(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        values = np.nan_to_num(np.asarray(image, dtype=np.float32))
        return Image.fromarray((values.clip(0) * (255 / (values.max() or 1))).astype(np.uint8))
    if not image.has_transparency_data:
        return image.convert("L")
    grey, alpha = image.convert("RGBA").convert("LA").split()
    return Image.composite(grey, Image.new("L", image.size, 255), alpha)


def _limit(path: Path, width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise _too_large(path, f"has {width:,} × {height:,}")


def _too_large(path: Path, has: str) -> InputError:
    cause = f"the limit is {MAX_PIXELS / 1e6:g} million pixels, and the picture {has}"
    return InputError(str(path), cause, _SMALLER)


def _scanned_page(path: Path, page: int | None) -> tuple[Any, float] | None:
    """The named page, or else the first, with its pixels to the point; None if it has curves."""
    import pypdfium2 as pdfium

    try:
        document = pdfium.PdfDocument(read_bytes(path, MAX_IMAGE_BYTES))
        found = None
        for number in [page - 1] if page else range(len(document)):
            sheet = document[number]
            items = list(sheet.get_objects())
            if sum(item.type == pdfium.raw.FPDF_PAGEOBJ_PATH for item in items) > _FEW_PATHS:
                return None
            pictures = [item for item in items if isinstance(item, pdfium.PdfImage)]
            areas = [_area(*picture.get_bounds()) for picture in pictures]
            if not found and sum(areas) > _COVERED * math.prod(sheet.get_size()):
                pixels = math.prod(pictures[int(np.argmax(areas))].get_px_size())
                found = sheet, math.sqrt(pixels / max(areas))
    except pdfium.PdfiumError:
        # The reader of vector PDFs says what is wrong with the file.
        return None
    return found


def _area(left: float, bottom: float, right: float, top: float) -> float:
    return abs((right - left) * (top - bottom))


def _rendered(path: Path, page: int | None) -> Image.Image:
    found = _scanned_page(path, page)
    if found is None:
        raise InputError(str(path), "this PDF has no scanned page", "Check [hull] page.")
    sheet, scale = found
    width, height = sheet.get_size()
    _limit(path, round(width * scale), round(height * scale))
    scale = max(scale, min(_LEAST_DPI / 72, math.sqrt(_SHOWN_PIXELS / (width * height))))
    return sheet.render(scale=scale, grayscale=True).to_pil().convert("L")
