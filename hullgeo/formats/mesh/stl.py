"""STL files, binary and text."""

import re

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.mesh.lines import chunks, damaged, plain_text, points
from hullgeo.formats.mesh.mark import with_mark
from hullgeo.formats.shape import Shape
from hullgeo.geometry.arrays import Floats

FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_HEAD = 84
_VERTEX = re.compile(rb"vertex +((?:[-+.\d]|nan|inf)\S*+ +\S++ +\S++)")


def read_stl(data: bytes, source: str) -> Shape:
    # A binary file may begin with "solid" too, so its size decides.
    stated = int.from_bytes(data[80:_HEAD], "little")
    is_text = len(data) != _HEAD + stated * FACET.itemsize and re.search(
        rb"(?i)facet\s+normal|outer\s+loop|endsolid", plain_text(data[:2000])
    )
    corners = _text(data, source) if is_text else _binary(data, stated, source)
    return with_mark(Shape(corners, np.arange(len(corners)).reshape(-1, 3)), data[:80])


def _binary(data: bytes, stated: int, source: str) -> Floats:
    held, spare = divmod(len(data) - _HEAD, FACET.itemsize)
    if held < 1 or not re.search(rb"[\x00-\x08]", data[80:2000]):
        raise InputError(
            source, "this is not an STL file, or is incomplete", "Export the hull again as STL."
        )
    if stated > held:
        raise damaged(source, f"its header states {stated:,} faces, but it has {held:,}")
    # Some programs never go back to write the count; others pad the end.
    count = held if not spare and data[_HEAD + stated * FACET.itemsize :].strip(b"\0") else stated
    # A face's 36 bytes are copied faster as one item than as nine numbers.
    facets = np.ndarray(count, "V36", data, _HEAD + 12, (FACET.itemsize,))
    return facets.copy().view("<f4").reshape(-1, 3)


def _text(data: bytes, source: str) -> Floats:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff") or b"\n" not in data[:2000]:
        data = plain_text(data)
    tail = data[-2000:].lower()
    if tail.rfind(b"endsolid") <= tail.rfind(b"endfacet"):
        raise damaged(source, 'it does not end with "endsolid"')
    parts, facets = [], 0
    for chunk in chunks(data):
        text = plain_text(chunk).lower()
        facets += text.count(b"endloop")
        # Each vertex is written about six times, and need be parsed only once.
        seen: dict[bytes, int] = {}
        order = [seen.setdefault(row, len(seen)) for row in _VERTEX.findall(text)]
        parts.append(points(list(seen), source)[order])
    corners = np.vstack(parts)
    if len(corners) != 3 * facets:
        raise damaged(source, "a facet does not have three vertices")
    return corners
