"""Lines of plain ASCII, written straight into matplotlib's PDF file.

Its renderer shapes and places each glyph in Python, which is most of the time of a sheet.
"""

import math
from typing import Any

import matplotlib
from matplotlib import font_manager

# The file's list of glyphs is not public, so any other version writes all text itself.
_KNOWN_MATPLOTLIB = (3, 11)


class PdfLettering:
    def __init__(self, file: Any) -> None:
        self._file = file
        self._listed: dict[object, set[str]] = {}

    def write(
        self, renderer: Any, pen: Any, at: tuple[float, float], text: str, prop: Any, angle: float
    ) -> bool:
        """False if this text is left to the renderer."""
        if matplotlib.__version_info__[:2] != _KNOWN_MATPLOTLIB:
            return False
        if not (text.isascii() and text.isprintable()):
            return False
        path = font_manager.findfont(prop)
        listed = self._listed.setdefault(path, set())
        for char in sorted(set(text) - listed):
            font = font_manager.get_font(path)
            glyph = font.get_char_index(ord(char))
            if self._file._character_tracker.track_glyph(font, char, glyph) != (0, ord(char)):
                return False
            listed.add(char)
        renderer.check_gc(pen, pen.get_rgb())
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        place = " ".join(f"{value:.4f}" for value in (cos, sin, -sin, cos, *at))
        font_name = self._file.fontName(path).pdfRepr().decode()
        size_pt, codes = prop.get_size_in_points(), text.encode().hex()
        self._file.write(f"BT {font_name} {size_pt:.4f} Tf {place} Tm <{codes}> Tj ET\n".encode())
        return True
