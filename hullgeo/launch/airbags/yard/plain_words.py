"""Messages for those who never see the project file: the same facts, without its keys."""

import re

_UNITS = {
    "m_s": "m/s",
    "t_m3": "t/m³",
    "kpa": "kPa",
    "mpa": "MPa",
    "kn": "kN",
    "deg": "°",
    "mm": "mm",
    "m2": "m²",
    "tm": "t·m",
    "m": "m",
    "t": "t",
    "s": "s",
}
_WORDS = {
    "bed": "sea bed",
    "lpp": "Lpp",
    "lcg": "LCG",
    "vcg": "VCG",
    "tcg": "TCG",
    "draft": "draught",
    "max": "maximum",
    "min": "minimum",
    "gm": "GM",
    "profile": "ramp's profile",
}
_TABLE = r"\[\[?[a-z][a-z_.]*\]\]?"
# A name with an underscore, unless it is part of a file's name or of the user's quoted words.
_NAME = r"(?<![\w./\\\"-])[a-z][a-z0-9]*(?:_[a-z0-9]+)+(?![\w\"/\\-]|\.\w)"
_FLAG = r"(?<![\w-])--([a-z][a-z-]*)"
_VALUE = r"(?: = (\"[^\"]*\"|[(\[][^)\]]*[)\]]|[^\s,;]*[^\s,;.]))?"
_KEY = re.compile(rf"(?:{_TABLE} (\w+)(?= = )|(?:{_TABLE} )?({_NAME})|\b(\w+)(?= = [(\"])){_VALUE}")
_FOR_THE_ENGINEER = re.compile(rf"{_TABLE}|{_NAME}|\bhullgeo \w|\w = [\"\[]")
_ADVICE = re.compile(
    r"(Give|Set|Add|Change|Use|Delete|Leave|Write|Name|Run|See|Check|To|If|Confirm)\b"
)
_UNCONFIRMED = "Unconfirmed customary values"


def without_keys(message: str) -> str:
    """Advice on what to type is left out, and any other key is put into words."""
    if message.startswith(_UNCONFIRMED):
        names = (_in_words(name)[0] for name in re.findall(r"(\w+) = ", message))
        return f"These values are customary, and not confirmed for this yard: {', '.join(names)}."
    message = re.sub(rf" \((?:see )?(?:{_TABLE}|{_NAME}|{_FLAG})[^()]*\)", "", message)
    first, *others = re.split(r"(?<=[.!?]) (?=[A-Z\[`])", message)
    kept = [each for each in others if not (_ADVICE.match(each) and _FOR_THE_ENGINEER.search(each))]
    text = " ".join([first, *(each for each in kept if not re.search(f"{_FLAG}|`", each))])
    text = re.sub(_FLAG, lambda flag: flag[1].replace("-", " "), _KEY.sub(_key_in_words, text))
    text = re.sub(_TABLE, lambda table: table[0].strip("[]").replace(".", " "), text)
    return text[:1].upper() + text[1:]


def _in_words(name: str) -> tuple[str, str]:
    """A key's words and its unit."""
    suffix = next((suffix for suffix in _UNITS if name.endswith(f"_{suffix}")), "")
    words = name.removesuffix(f"_{suffix}").split("_")
    return " ".join(_WORDS.get(word, word) for word in words), _UNITS.get(suffix, "")


def _key_in_words(found: re.Match[str]) -> str:
    words, unit = _in_words(found[1] or found[2] or found[3])
    return f"{words} {found[4]} {unit}".strip() if found[4] else words
