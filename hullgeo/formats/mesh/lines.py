"""The numbers on the lines of a text mesh, read in bulk."""

import re
from collections.abc import Iterator

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Ints

_CHUNK_BYTES = 4_000_000
_SPACES = bytes.maketrans(b"\r\t", b"\n ")


def plain_text(data: bytes) -> bytes:
    """One byte a letter, no byte-order mark, and only spaces and line feeds between words."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        data = data.decode("utf-16", "replace").encode()
    return data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n").translate(_SPACES)


def chunks(text: bytes) -> Iterator[bytes]:
    """Whole lines, a few megabytes at a time, as words take many times their size in memory."""
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + _CHUNK_BYTES) + 1 or len(text)
        yield b"\n" + text[start:end]
        start = end


def numbers(rows: list[bytes], source: str, kind: type = float) -> tuple[np.ndarray, Ints]:
    """All the numbers in these rows, and how many each row has. A comma is a decimal mark."""
    text = b"\n".join(rows).replace(b",", b".") + b"\n"
    letters = np.frombuffer(text, dtype=np.uint8)
    gaps = letters <= 32
    ends = np.flatnonzero(gaps[1:] & ~gaps[:-1])
    counts = np.diff(np.searchsorted(ends, np.flatnonzero(letters == 10)), prepend=0)
    words = text.split()
    try:
        values = np.fromiter(map(kind, words), np.dtype(kind), len(words))
    except (ValueError, OverflowError):
        values = None
    if values is None or len(values) != len(ends):
        pattern = rb"[-+]?\d{1,18}" if kind is int else rb"(?i)[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?"
        word = next((word for word in words if not re.fullmatch(pattern, word)), b"")
        raise damaged(
            source, f"{word[:30].decode('latin-1')!a} is found where a number is expected"
        )
    return values, counts[: len(rows)]


def points(rows: list[bytes], source: str) -> Floats:
    """The first three numbers of each row."""
    values, counts = numbers(rows, source)
    if (counts < 3).any():
        raise damaged(source, "a vertex has fewer than three coordinates")
    return values[(np.cumsum(counts) - counts)[:, None] + np.arange(3)]


def damaged(source: str, fault: str) -> InputError:
    return InputError(
        source, f"the file is damaged or incomplete: {fault}", "Export or copy it again."
    )
