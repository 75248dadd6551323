"""The lettering that a page keeps as text."""

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium

from hullgeo.formats.drawn import Text
from hullgeo.formats.pdf.paths import moved, to_paper, wide_text
from hullgeo.geometry.arrays import Floats

# All in ems, the font's size: a capital's height, the gap that is a space, and the widest
# gap within one label. Labels that are written one by one may stand closer than that.
_CAPITAL = 0.7
_SPACE = 0.15
_WIDEST_GAP = 0.9
_WIDEST_GAP_BETWEEN_TEXTS = 0.45
_OFF_THE_LINE = 0.2
_OVERLAP = 0.3
_SAME_PLACE = 0.1


@dataclass(frozen=True, eq=False)
class _Letter:
    """start, end: on its base line. owner: the text object that it belongs to."""

    sign: str
    start: Floats
    end: Floats
    along: Floats
    em: float
    owner: int


def texts_on(page: Any) -> list[Text]:
    """Letters that follow each other on a line make one text, however the file groups them."""
    lines: list[list[_Letter]] = []
    for letter in _letters(page):
        if len(lines) > 1:
            lines[-1] += _overprinted(lines[-2], lines[-1][-1], letter)
        if lines and _follows(lines[-1][-1], letter):
            lines[-1].append(letter)
        else:
            lines.append([letter])
    return [_text(line) for line in lines]


def _overprinted(before: list[_Letter], last: _Letter, letter: _Letter) -> list[_Letter]:
    """The letter between these two, if PDFium left it out for standing on the same one.

    Crowded station labels overlap in this way. before: the text that was written before.
    """
    if letter.owner != last.owner or _gap(last, letter) <= _SPACE:
        return []
    under = (other for other in before if math.dist(other.start, last.end) < _SAME_PLACE * last.em)
    return [replace(other, owner=last.owner) for other in under][:1]


def _letters(page: Any) -> Iterator[_Letter]:
    text, paper = page.get_textpage(), to_paper(page)
    x, y, m, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_MATRIX(), pdfium.FS_RECTF()
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(text, index)
        # PDFium gives the code 2 to a hyphen at the end of a line.
        sign = "-" if code == 2 else chr(min(code, 0x10FFFF))
        if sign.isspace() or not sign.isprintable():
            continue
        pdfium.FPDFText_GetCharOrigin(text, index, x, y)
        pdfium.FPDFText_GetMatrix(text, index, m)
        pdfium.FPDFText_GetLooseCharBox(text, index, box)
        axes = np.array([[m.a, m.b], [m.c, m.d]]) @ paper[:2, :2]
        along, upright = axes * pdfium.FPDFText_GetFontSize(text, index)
        start = moved((x.value, y.value), paper)
        middle = moved(((box.left + box.right) / 2, (box.top + box.bottom) / 2), paper)
        if along.any() and upright.any() and np.isfinite([along, upright, start, middle]).all():
            along = along / math.hypot(*along)
            end = start + 2 * ((middle - start) @ along) * along
            owner = ctypes.cast(pdfium.FPDFText_GetTextObject(text, index), ctypes.c_void_p)
            yield _Letter(sign, start, end, along, math.hypot(*upright), owner.value or 0)


def _gap(last: _Letter, letter: _Letter) -> float:
    return float((letter.start - last.end) @ last.along) / last.em


def _follows(last: _Letter, letter: _Letter) -> bool:
    step = letter.start - last.end
    aside = abs(step[0] * last.along[1] - step[1] * last.along[0]) / last.em
    widest = _WIDEST_GAP
    if letter.owner != last.owner:
        numbers = last.sign.isnumeric() and (letter.sign.isnumeric() or letter.sign == "-")
        widest = _SPACE if numbers else _WIDEST_GAP_BETWEEN_TEXTS
    parallel = letter.along @ last.along > 0.99
    return bool(parallel and aside < _OFF_THE_LINE and -_OVERLAP < _gap(last, letter) < widest)


def _text(line: list[_Letter]) -> Text:
    first, words = line[0], line[0].sign
    for last, letter in pairwise(line):
        words += " " * (_gap(last, letter) > _SPACE) + letter.sign
    height = _CAPITAL * first.em
    middle = (first.start + line[-1].end + height * first.along[::-1] * (-1, 1)) / 2
    return text_at(words, middle, height, math.degrees(math.atan2(*first.along[::-1])))


def text_at(words: str, middle: Any, height: float, rotation_deg: float) -> Text:
    """A PDF does not keep the point that a text was aligned to, so its middle stands for it."""
    place = np.array([*middle, 0.0])
    return Text(
        kind="TEXT", text=words, at=place, middle=place, height=height, rotation_deg=rotation_deg
    )


def comments_on(page: Any) -> list[tuple[str, Floats]]:
    """AutoCAD plots its own fonts as strokes, and adds each text as a comment on its box."""
    found, box = [], pdfium.FS_RECTF()
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        note = pdfium.FPDFPage_GetAnnot(page, index)
        author, words = (
            wide_text(partial(pdfium.FPDFAnnot_GetStringValue, note, key)).strip()
            for key in (b"T", b"Contents")
        )
        if "SHX" in author and words and pdfium.FPDFAnnot_GetRect(note, box):
            corners = moved([(box.left, box.bottom), (box.right, box.top)], to_paper(page))
            found.append((words, np.sort(corners, axis=0)))
        pdfium.FPDFPage_CloseAnnot(note)
    return found
