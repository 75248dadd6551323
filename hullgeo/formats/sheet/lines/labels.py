"""What the lettering says: station numbers, perpendiculars and the table of particulars."""

import re
from dataclasses import dataclass
from typing import Literal

from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.tables.numbers import mixed_number, plain_label
from hullgeo.geometry.datums import Particulars

_WORD = r"(?:station|stn|sta|sec(?:tion)?|ord(?:inate)?|gading|spant|no|st|s|#|站)"
_FRAME = r"(?:frame|fr|f)"
_NUMBER = r"-?\d+(?:[.,]\d+)?(?: \d+/\d+)?|-?\d+/\d+"
_RANGE = re.compile(rf"({_NUMBER})(?: ?(?:-|~|\.\.+|to|thru|s/?d|&|, ) ?{_WORD}?\.? ?({_NUMBER}))*")
_LENGTH = re.compile(r"(?:x ?= ?)?(?:(-?\d+(?:[.,]\d+)?) ?m|(-?\d+[.,]\d{3}))")
_ENDS = {
    "aft": re.compile(r"\ba\.? ?p\b\.?|aft perp\w*|艉垂线|尾垂线|\bкп\b|\bppar\b|^all$"),
    "fore": re.compile(
        r"\bf\.? ?p\b\.?|fore?(?:ward)? perp\w*|艏垂线|首垂线|\bнп\b|\bppav\b|^vll$"
    ),
}
_PARTICULARS = {
    "lpp_m": r"l\.? ?b\.? ?p|l\.? ?p\.? ?p|length (?:between|b\.? ?p)[\w. ]*?|垂线间长",
    # A bare "B 1" names a buttock.
    "beam_m": r"b(?=\.? ?[:=(]| ?\d+[.,]\d| ?\d+ ?m$|$)"
    r"|b\.? ?ml?d|(?:mou?lded )?(?:beam|breadth)(?:,? \(?mo?u?ld\w*\)?)?|lebar|型宽",
    "depth_m": r"d\.? ?ml?d|(?:mou?lded )?depth(?:,? \(?mo?u?ld\w*\)?)?(?: to \w+ deck)?|型深",
    "draft_m": r"(?:design(?:ed)? )?(?:draft|draught)(?:,? \(?(?:design|mo?u?ld)\w*\)?)?"
    r"|sarat|设计吃水",
}
# Figures outside these are not a ship's in metres.
_MIN_LENGTH_BEAMS, _MAX_LPP_M = 1.5, 500
_VALUE = r"(\d+(?:[.,]\d+)?) ?(?:m|met\w+)?\.?"
# A text of this many letters is a note.
_LONGEST_LABEL = 40
# A table's value is within this many heights of its letters of its row, and among this many cells.
_IN_ROW = 0.7
_NEXT_CELLS = 3


@dataclass(frozen=True)
class Label:
    """A station's name. numbers: one, or the ends of a run. end: for AP and FP.

    frame: the numbers count frames, whose spacing the label does not tell.
    is_length: it is written as an x in metres, with the unit or with three decimals.
    """

    text: Lettering
    numbers: tuple[float, ...] = ()
    end: Literal["aft", "fore", "transom"] | None = None
    frame: bool = False
    is_length: bool = False


def labels_in(texts: list[Lettering]) -> list[Label]:
    return [
        label
        for text in texts
        if len(text.text) < _LONGEST_LABEL and (label := station_label(text))
    ]


def station_label(text: Lettering) -> Label | None:
    """Reads AP, F.P., 0.5, 9½, 9 1/2, 3-7, ST 4, Fr. 12, "0 (AP)" and "transom"."""
    words = _plain(text.text)
    if re.fullmatch(r"transom|tr\.?|spiegel|espejo|tableau|транец|艉封板|尾封板", words):
        return Label(text, end="transom")
    if found := _LENGTH.fullmatch(words):
        return Label(text, (mixed_number(found[1] or found[2]),), is_length=True)
    end: Literal["aft", "fore"] | None = None
    for name in ("aft", "fore"):
        if _ENDS[name].search(words):
            end, words = name, _ENDS[name].sub("", words).strip(" ()=/")
    words = re.sub(rf"^{_WORD}s?\.? ?(?=-?\d|$)|(?<=\d) ?(?:站|#|st\.?)$", "", words)
    words, frame = re.subn(rf"^{_FRAME}\.? ?(?=-?\d)", "", words)
    if found := _RANGE.fullmatch(words):
        numbers = sorted({mixed_number(part) for part in found.groups() if part})
        return Label(text, tuple(numbers), end, bool(frame))
    return Label(text, end=end) if end and not words else None


def _plain(text: str) -> str:
    # Stacked fractions lose their space: 9½ arrives as 91/2.
    return plain_label(re.sub(r"(?<=\d)(?=(?:1/[24]|3/4)\b)", " ", text))


def particulars_in(texts: list[Lettering]) -> Particulars:
    """The main dimensions that the sheet states in metres: in one text, or along a table's row."""
    found: dict[str, float] = {}
    for name, pattern in _PARTICULARS.items():
        heading = rf"(?:{pattern})\.?(?: ?\((?:m|{pattern})\))* ?[:=]? ?"
        for text in texts:
            for line in map(_plain, text.text.splitlines()):
                if re.fullmatch(heading, line):
                    line += " " + _next_in_row(text, texts)
                if value := re.fullmatch(heading + _VALUE, line):
                    found.setdefault(name, mixed_number(value[1]))
    lpp_m, beam_m = found.get("lpp_m", 0.0), found.get("beam_m", 0.0)
    if not 0 < _MIN_LENGTH_BEAMS * beam_m < lpp_m < _MAX_LPP_M:
        return Particulars()
    return Particulars(**{name: value for name, value in found.items() if 0 < value <= lpp_m})


def _next_in_row(heading: Lettering, texts: list[Lettering]) -> str:
    row = [t for t in texts if abs(t.y - heading.y) < _IN_ROW * heading.height and t.x > heading.x]
    cells = (
        _plain(text.text).lstrip(":= ")
        for text in sorted(row, key=lambda text: text.x)[:_NEXT_CELLS]
    )
    return next((cell for cell in cells if re.fullmatch(_VALUE, cell)), "")
