"""Fonts and the width of text. DejaVu Sans comes with matplotlib; others fill its gaps."""

import logging
import os
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING

# matplotlib is imported when a text is first measured, which many commands never do.
if TYPE_CHECKING:
    from matplotlib.font_manager import FontEntry
    from matplotlib.ft2font import FT2Font

FAMILY = "DejaVu Sans"
# CAD measures text by the height of its capitals, and fonts by the em.
CAP_HEIGHT_EM = 0.729

_FALLBACKS = (
    "Microsoft YaHei",
    "PingFang SC",
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Malgun Gothic",
    "SimSun",
    "Arial Unicode MS",
)

# A fallback font with no bold face is no concern of the user's.
logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)


@cache
def _face(bold: bool) -> "FT2Font":
    from matplotlib import font_manager
    from matplotlib.ft2font import FT2Font

    weight = "bold" if bold else "normal"
    face = FT2Font(
        font_manager.findfont(font_manager.FontProperties(family=[FAMILY], weight=weight))
    )
    face.set_size(1000, 72)
    return face


@cache
def _advance_em(char: str, bold: bool) -> float:
    if not _face(bold).get_char_index(ord(char)):
        return 0.0 if unicodedata.combining(char) else 1.0
    face = _face(bold)
    return face.load_char(ord(char)).linearHoriAdvance / 65536 / 1000


@lru_cache(maxsize=4096)
def text_width(text: str, height: float, bold: bool = False) -> float:
    """The width of one line, in the unit of its capitals' height. CAD's Arial is narrower."""
    return sum(_advance_em(char, bold) for char in text) * height / CAP_HEIGHT_EM


def wrapped(text: str, width: float, height: float, bold: bool = False) -> list[str]:
    """The text in lines no wider than `width`, broken at spaces where it has them."""
    if text_width(text, height, bold) <= width:
        return [text]
    lines, start, space, used = [], 0, -1, 0.0
    for at, char in enumerate(text):
        used += text_width(char, height, bold)
        if char == " ":
            space = at
        elif used > width and at > start:
            end = space if space > start else at
            lines.append(text[start:end])
            start = end + 1 if end == space else end
            used = text_width(text[start : at + 1], height, bold)
    return [*lines, text[start:]]


@cache
def _learn_new_fonts() -> None:
    """matplotlib's list is a cache, which misses fonts that were installed after it was made."""
    from matplotlib import font_manager

    known = {str(font.fname) for font in font_manager.fontManager.ttflist}
    for path in set(font_manager.findSystemFonts()) - known:
        # A damaged or bitmap-only font is of no use in a drawing.
        with suppress(OSError, RuntimeError):
            font_manager.fontManager.addfont(path)


def _other_fonts() -> Iterator["FontEntry"]:
    from matplotlib import font_manager

    def rank(font: "FontEntry") -> tuple[int, bool]:
        liked = _FALLBACKS.index(font.name) if font.name in _FALLBACKS else len(_FALLBACKS)
        return liked, font.weight != 400

    _learn_new_fonts()
    # Last Resort has a box for every character.
    return (
        font
        for font in sorted(font_manager.fontManager.ttflist, key=rank)
        if "Last" not in font.name and font.style == "normal"
    )


@cache
def _open(path: str) -> "FT2Font | None":
    from matplotlib.ft2font import FT2Font

    try:
        return FT2Font(path)
    except (OSError, RuntimeError):
        return None


if hasattr(os, "register_at_fork"):
    # Two processes cannot read one open font file.
    os.register_at_fork(after_in_child=_face.cache_clear)
    os.register_at_fork(after_in_child=_open.cache_clear)


@cache
def _family_with(char: str) -> str | None:
    if char.isspace() or _face(False).get_char_index(ord(char)):
        return FAMILY
    for font in _other_fonts():
        face = _open(font.fname)
        if face is not None and face.get_char_index(ord(char)):
            return font.name
    return None


def families_for(text: str) -> tuple[str, ...]:
    """The installed font families that together can show this text, DejaVu Sans first."""
    found = {_family_with(char) for char in set(text)} - {FAMILY}
    return (FAMILY, *sorted(family for family in found if family))


def unshowable(text: str) -> str:
    """The characters of the text that no installed font has."""
    return "".join(char for char in dict.fromkeys(text) if _family_with(char) is None)
