"""Text from files as people save them: with a byte-order mark, in UTF-16 or in a code page."""

import codecs
import re
import unicodedata
from pathlib import Path

from hullgeo.errors import InputError

MAX_TYPED_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_EAST_ASIAN = ("gb2312", "cp932", "cp949", "cp950", "gb18030")
_CYRILLIC_WORD = re.compile(r"[А-ЯЁЄІЇҐ]?[а-яёєіїґ]*|[А-ЯЁЄІЇҐ]+")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def read_bytes(path: Path, limit_bytes: int = MAX_TYPED_BYTES) -> bytes:
    """The content of a file that exists, is not empty and is within the limit."""
    if path.is_dir():
        raise InputError(str(path), "this is a folder, not a file", "Name a file in it.")
    try:
        with path.open("rb") as file:
            # Asking for more than a large file holds makes it slower to read.
            fits = 0 < path.stat().st_size <= limit_bytes
            data = file.read(-1 if fits else limit_bytes + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(str(path), "there is no such file", _nearest_file(path)) from None
    except OSError as error:
        raise InputError(
            str(path),
            f"the file cannot be read ({error.strerror})",
            "Close any program that has it open, and check its permissions.",
        ) from None
    if len(data) > limit_bytes:
        raise InputError(
            str(path),
            f"the file is over the limit of {limit_bytes / 1e6:g} MB for its kind",
            "Check that it is the right file, and save only what is needed.",
        )
    if not data:
        raise InputError(str(path), "the file is empty", "Save or copy it again.")
    return data


def _nearest_file(path: Path) -> str:
    from difflib import get_close_matches

    try:
        names = {entry.name.lower(): entry.name for entry in path.parent.iterdir()}
    except (OSError, ValueError):
        names = {}
    near = get_close_matches(path.name.lower(), names, n=1, cutoff=0.8)
    return f"Did you mean {names[near[0]]}?" if near else "Check its name and its folder."


def read_text(path: Path) -> str:
    """The text of a typed file, with `\\n` for every line end."""
    return text_of(read_bytes(path), str(path))


def text_of(data: bytes, place: str) -> str:
    """`decode`, refusing what is blank or is not text."""
    text = decode(data)
    if not text.strip():
        raise InputError(place, "the file is empty", "Save or copy it again.")
    head = text[:4000]
    if len(re.findall("[\x01-\x08\x0e-\x19\x1c-\x1f]", head)) > max(2, len(head) / 50):
        raise InputError(place, "this is not a text file", "Check its name and its extension.")
    return text


def decode(data: bytes) -> str:
    """Bytes as text. A code page is a guess, which can change letters but never a number."""
    text = _decoded(data).replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\x00\x1a]", "", text))


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    head = data[:2000]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.3 * len(head):
            return data.decode(encoding, errors="replace")
    text = data.decode("utf-8", errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if not strays:
        return text
    # UTF-8 into which another editor put a letter or two.
    if 2 * strays <= len(re.findall("[\x80-\ud7ff\ue000-\uffff]", text)):
        return _STRAY_BYTE.sub(
            lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", errors="replace"), text
        )
    return data.decode(_code_page(data), errors="replace")


def _code_page(data: bytes) -> str:
    """Statistical detectors misjudge the few words of a table, so plain signs come first."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if re.search(rb"\xa1[\xaa\xad]", sample) and _fits(sample, "gbk"):
        return "gb18030"
    if sum(map(len, runs)) < 1.6 * len(runs) and not re.search(rb"[\x81-\x83\x8d-\x90]", sample):
        return "cp1252"
    words = re.findall(r"[^\x00-\x7f№°«»–—\xa0]+", sample.decode("cp1251", errors="replace"))
    if all(_CYRILLIC_WORD.fullmatch(word) for word in words):
        return "cp1251"
    fitting = [encoding for encoding in _EAST_ASIAN if _fits(sample, encoding)]
    if not fitting:
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=fitting).best()
    chosen = best.encoding if best and best.coherence else fitting[0]
    return "gb18030" if chosen == "gb2312" else chosen


def _fits(data: bytes, encoding: str) -> bool:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return False
    # Almost any byte is a half-width kana, which nobody types.
    return not re.search("[\uff61-\uff9f]", text)


def fold(text: str) -> str:
    """A name for comparing: lower case, without accents, its words separated by single spaces."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))
