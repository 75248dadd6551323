"""What the headings of a table of offsets mean, in English and in other shipbuilding languages."""

import re
from dataclasses import dataclass
from typing import Literal

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.formats.tables.headings import METRES
from hullgeo.formats.tables.numbers import mixed_number, plain_label, rough_number
from hullgeo.formats.tables.text import fold

Role = Literal["breadth", "height"]
Kind = Literal["waterline", "buttock", "named", "position", "unused"]

STATION = (
    r"stations?|stn|sta|st|sections?|sec|ord(?:inates?)?|gading|spant|spt|balizas?"
    r"|seccion(?:es)?|estacion|estacao|couples?|posta|no|站号?"
)
FRAME = r"frames?|fr|cuadernas?|caverna|шп|шпангоуты?|肋位"
_SIZE = r"\d+ \d+/\d+|\d+/\d+|\d*[.,]\d+|\d+"
_NUMBER = rf"-?(?:{_SIZE})"
_THROUGH = r"-|~|to|thru|through|s/d|s\.d\.?|bis|÷|\.{2,3}"
_IMPERIAL = r"""\D*(\d{1,3})(?:-(?=\d+-)|' ?-? ?)(\d\d?)(?:-([0-7])|")\D*"""
_ENDS = {
    "aft": r"a ?p|aft perp\w*|艉垂线|尾垂线",
    "fore": r"f ?p|fore?(?:ward)? perp\w*|艏垂线|首垂线",
    "stern": r"transom|stern|tr|buritan|艉封板|尾封板",
    "stem": r"stem|bow|bulb|haluan",
    "middle": r"a?mid(?:ships?)?|⊗",
}
_ROLES: dict[Role, str] = {
    "breadth": r"breadths?|widths?|beam|hb|lebar|y|(?:halb)?breiten?|bocas?|(?:semi)?mangas?"
    r"|largeurs?|полушироты|半宽",
    "height": r"heights?|tinggi|ht|above|z|depths|hohen?|alturas?|hauteurs?|высоты|高度",
}
_WATERLINE = (
    r"w ?l|water ?(?:lines?|planes?)|garis air|drafts?|draughts?|sarat|z|wasserlinien?|l ?a"
    r"|linhas? d agua|lineas? de agua|lignes? d eau|вл|水线"
)
_DESIGN_WATERLINE = r"[dlc] ?w ?l|design (?:wl|water ?line)|设计水线"
_BUTTOCK = r"butt(?:ocks?|s)?|btk|schnitte?|батоксы?|纵剖线"
_POSITION = r"x|pos|positions?|dist|distance|location|length|from (?:the )?\w+|jarak|posisi"
# The first that fits is the line's name.
_NAMES = {
    "unused": r"bulwarks?|coaming|skeg|rail|forecastle|fcle|poop|camber|crown|diag\w*|kubu"
    r"|deck (?:at )?(?:cl|c l|cent\w+)|area|sum|total|remarks?|notes?|舷墙.*|.*楼甲板.*",
    "deck": r"deck|sheer|gunwale|geladak|dk|conves|cubierta|pont|палуба|.*甲板.*",
    "chine": r"chines?|knuckle|rabbet|折角线",
    "keel": r"keel|bottom|fob|siding|profile|fairbody|cent(?:re|er) ?line|cl|c l|lunas|tan"
    r"|kiel|quilha|quilla|平底线|中纵剖线",
}
_UNITS = {factor: name for name, factor in METRES_PER_UNIT.items()}


def has(pattern: str, text: str) -> bool:
    """True if the text holds one of these words, a number glued to it or not."""
    words = re.sub(r"(?<=\d)(?=\D)|(?<=\D)(?=\d)", " ", fold(text))
    return re.search(rf"(?<!\w)(?:{pattern})(?!\w)", " ".join(words.split())) is not None


def unit_in(text: str, *, after_number: bool = True) -> str | None:
    """The unit of length that a heading or a note names."""
    text = plain_label(text).replace("_", " ")
    for found in re.finditer(r"[^\W\d]+", text):
        before, after = text[: found.start()].rstrip(), text[found.end() :].lstrip()
        if found[0] not in METRES or (found[0] == "in" and after[:1].isalnum()):
            continue
        if after_number or not before[-1:].isdigit():
            return _UNITS[METRES[found[0]]]
    return None


@dataclass(frozen=True)
class StationLabel:
    """numbers: one, or the ends of a run such as 3-7. end: aft, fore, stern, stem or middle.

    is_odd: the text is mistyped, or is a note.
    """

    text: str
    numbers: tuple[float, ...] = ()
    end: str | None = None
    is_odd: bool = False

    @property
    def is_maximum(self) -> bool:
        """True for the row in which a standard series gives each waterline's widest offset."""
        return self.is_odd and has("max(?:imum)?", self.text)


def station_label(text: str) -> StationLabel | None:
    """Reads 0.5, 9½, 3-7, "4,5,6", St 4, x = 12 m, AP, "10 (FP)", transom and a lone letter."""
    if not text or len(text) > 30:
        return None
    if (number := rough_number(text)) is not None:
        return StationLabel(text, (number,))
    words, end = plain_label(text), None
    if (inches := _inches(words)) is not None and not re.search(r"[^\W\d]", words):
        return StationLabel(text, (inches,))
    for name, pattern in _ENDS.items():
        dotted = rf"(?<![^\W\d])(?:{pattern.replace(' ?', '[. ]*')})(?![^\W\d])\.?"
        if re.search(dotted, words):
            end, words = name, re.sub(dotted, "", words).strip(" ()=/")
            break
    words = re.sub(
        rf"^(?:{STATION}|{FRAME}|[sx#])[.:=_ ]*(?=[-\d]|$)| ?(?:站|#|m?m|ft)$", "", words
    )
    if numbers := _numbers(words):
        return StationLabel(text, numbers, end)
    if (end and not words) or re.fullmatch("[a-e]", words):
        return StationLabel(text, end=end)
    return None


def _numbers(words: str) -> tuple[float, ...]:
    """One number, or the first and the last of a run or of a list."""
    listed = re.split(r" ?(?:[,;&+/]|and|dan) ?", words)
    if all(re.fullmatch(r"\d+(?:\.\d+)?", part) for part in listed):
        numbers = [float(part) for part in listed]
        # 4,5 is one number, and 1/2 another.
        is_list = len(listed) > 2 or (len(listed) == 2 and not re.fullmatch(r"\d+[,/]\d+", words))
        if is_list and numbers == sorted(set(numbers)):
            return numbers[0], numbers[-1]
    found = re.fullmatch(rf"({_NUMBER})(?: ?(?:{_THROUGH}) ?({_NUMBER}))?", words)
    return tuple(mixed_number(part) for part in found.groups() if part) if found else ()


@dataclass(frozen=True)
class Heading:
    """What one line of offsets holds.

    level: the number in the heading of a waterline or buttock; None for the design waterline.
    is_length: that number is surely a length, not a serial number. is_worded: words say what
    the line is. is_height: words call the number a height. of_draft: it is a share of the draught.
    """

    text: str
    kind: Kind
    role: Role = "breadth"
    name: str = ""
    level: float | None = None
    level_unit: str | None = None
    is_length: bool = False
    is_worded: bool = True
    is_height: bool = False
    of_draft: bool = False

    @property
    def key(self) -> tuple[str, str, str, float | None]:
        return self.kind, self.role, self.name, self.level


def is_corner(text: str) -> bool:
    """True for what heads a row of headings or of sums, and so is no station's name."""
    words = f"{STATION}|{FRAME}|{_WATERLINE}|{_POSITION}|level|sum|total|jumlah|s ?m|simpson\\w*"
    if has("max(?:imum)?", text):
        return False
    return (has(words, text) or bool(role_in(text)) or _is_unit(text)) and not re.search(
        r"\d", text
    )


def role_in(text: str) -> Role | None:
    """Which of the two a group heading announces."""
    if has(_ROLES["breadth"], text) or has(_WATERLINE.replace("|z|", "|"), text):
        return "breadth"
    return "height" if has(f"{_ROLES['height']}|{_BUTTOCK}", text) else None


def heading_of(texts: list[str], group: Role | None) -> Heading | None:
    """texts: the cells over a line, from the top. group: the role of the lines before it."""
    names = [text for text in texts if not _is_unit(text)]
    if not names:
        return None
    heading = _heading(names, texts, group)
    # A line's name may be followed by a short code for it.
    if (
        heading.kind == "unused"
        and not heading.is_worded
        and re.fullmatch("[a-zA-Z]{1,3}", names[-1])
    ):
        before = _heading(names[:-1], texts, group) if len(names) > 1 else heading
        return before if before.kind == "named" else heading
    return heading


def _heading(names: list[str], texts: list[str], group: Role | None) -> Heading:
    own = names[-1]
    worded = next((text for text in reversed(names) if rough_number(text) is None), "")
    role = next(filter(None, map(role_in, reversed(texts))), group)
    has_number = re.search(r"\d", plain_label(own)) is not None
    if has(_NAMES["unused"], worded):
        return Heading(worded, "unused")
    if has(_DESIGN_WATERLINE, own) and not has_number:
        return Heading(own, "waterline")
    name = next((name for name, words in _NAMES.items() if has(words, own)), None)
    if name and not (has_number and has(f"{_WATERLINE}|{_BUTTOCK}", own)):
        return _named(own, name, role, " ".join(texts), group)
    if letter := re.fullmatch(rf"(?:{_WATERLINE}) ([a-l])", fold(own)):
        return Heading(own, "waterline", level=ord(letter[1]) - ord("a") + 1.0)
    if has_number:
        return _levelled(own, "" if worded == own else worded, role)
    if has("base ?line|base|b ?l|基线", own) and role != "height" and not role_in(own):
        return Heading(own, "waterline", level=0.0, is_length=True)
    is_position = has(f"{_POSITION}|{STATION}|{FRAME}", own)
    return Heading(own, "position") if is_position else _unknown(own, role)


def _unknown(own: str, role: Role | None) -> Heading:
    """Its name is kept, as any line with both heights and half-breadths is used."""
    words = re.sub(rf"\b(?:half|{'|'.join(_ROLES.values())})\b", " ", fold(own)).split()
    name = " ".join(word for word in words if word not in METRES)
    return Heading(own, "unused", role or "breadth", name, is_worded=False)


def _inches(text: str) -> float | None:
    """A label's length in feet-inches-eighths, or in feet and inches with their marks."""
    if not (found := re.fullmatch(_IMPERIAL, text)):
        return None
    feet, inches, eighths = (float(part or 0) for part in found.groups())
    return (12 * feet + inches + eighths / 8) * (-1 if re.search(r"(^|[\s=(])-\d", text) else 1)


def _is_unit(text: str) -> bool:
    return fold(text) in METRES


def _named(own: str, name: str, role: Role | None, above: str, group: Role | None) -> Heading:
    if has("flat|fob|siding|tan|平底线", own) and name == "keel":
        role = "breadth"
    elif name == "keel" and group != "breadth" and not has(f"bottom|{_ROLES['breadth']}", above):
        role = "height"
    if name == "chine":
        marks = re.findall(r"\d+|upper|lower|inner|outer|knuckle|rabbet", fold(own))
        name = " ".join([name, *marks])
    return Heading(own, "named", role or "breadth", name)


def _spelt(heading: str) -> str:
    """A program writes 0.5 as 0_5 in a name."""
    return re.sub(r"(?<=\d)_(?=\d)", ".", plain_label(heading)).replace("_", " ")


def _levelled(own: str, above: str, role: Role | None) -> Heading:
    """A waterline or a buttock. above: the words over a bare number."""
    title, plain = f"{above} {own}".strip(), _spelt(own)
    is_bare = rough_number(own) is not None
    is_waterline = has(_WATERLINE, title)
    is_buttock = has(_BUTTOCK, title) or has("b ?l|b", own)
    if (level := _inches(plain)) is not None and (is_waterline or is_buttock):
        role = "breadth" if is_waterline else "height"
        kind: Kind = "waterline" if is_waterline else "buttock"
        return Heading(title, kind, role, level=level, level_unit="in", is_length=True)
    # "WL 3 (1.5 m)" gives both the serial number and the height.
    found = re.fullmatch(rf"\D*?(?:(\d+)[ (=:@]+(?:[a-z] ?= ?)?)??({_SIZE})(\D*)", plain)
    of_draft = bool(found and re.fullmatch(r" ?(?:%|x? ?t\b|% ?[td]\b)\D*", found[3]))
    is_waterline = is_waterline or (of_draft and role != "height")
    has_own_name = re.match(rf"(?!half|{'|'.join(_ROLES.values())})[^\W\d]{{3}}", fold(own))
    is_level = is_bare or is_waterline or is_buttock
    if not found or not (is_level or (not has_own_name and (unit_in(own) or role_in(own)))):
        return _unknown(own, role)
    serial, number, tail = found.groups()
    if is_waterline or is_buttock:
        role = "breadth" if is_waterline else "height"
    level_unit = {"'": "ft", '"': "in"}.get(tail.strip()[:1]) or unit_in(tail.partition("(")[0])
    # Serial numbers are whole, but for a half near the keel.
    is_length = bool(
        level_unit
        or of_draft
        or serial
        or has("z", title)
        or re.fullmatch(r"\d*[.,](?!5$)\d+|[1-9]\d*[.,]5", number)
        or (is_bare and not has("no|number|nr", above))
    )
    sign = -1 if re.search(r"(^|[\s=(])-\d", plain) else 1
    return Heading(
        title,
        "buttock" if role == "height" else "waterline",
        role or "breadth",
        level=sign * mixed_number(number),
        level_unit=level_unit,
        is_length=is_length,
        is_worded=is_waterline or is_buttock,
        is_height=bool(serial)
        or has("z|drafts?|draughts?", title)
        or bool(re.search("[.,]0", number)),
        of_draft=of_draft,
    )
