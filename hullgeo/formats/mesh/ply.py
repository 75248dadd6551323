"""PLY files, text and binary, with polygons of any size."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgeo.errors import InputError
from hullgeo.formats.mesh.lines import damaged, numbers, plain_text
from hullgeo.formats.mesh.polygons import triangulated
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.repair.mesh import spread

_CODES = {
    **{"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"},
    **{f"{'u' * u}int{8 * n}": f"{'iu'[u]}{n}" for u in (0, 1) for n in (1, 2, 4, 8)},
    **{"float": "f4", "double": "f8", "float32": "f4", "float64": "f8"},
}
_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_CORNERS = ("vertex_indices", "vertex_index")

# Each property's values one after another, and how many of them each row has.
Columns = dict[str, tuple[Floats, Ints]]


@dataclass(frozen=True)
class _Property:
    """code: NumPy's, for its values. count_code: for the length, if it is a list."""

    name: str
    code: str
    count_code: str | None


@dataclass(frozen=True)
class _Element:
    name: str
    rows: int
    properties: list[_Property]


def read_ply(data: bytes, source: str) -> Shape:
    end = re.search(rb"end_header[ \t]*(\r\n|\n|\r|$)", data[:100_000])
    if not end or b"ply" not in data[:10].lower():
        raise InputError(source, "this is not a PLY file", "Export the hull again.")
    try:
        order, elements = _header(plain_text(data[: end.start()]).decode("latin-1"))
        if sum(element.rows for element in elements) > len(data):
            raise damaged(source, "its header states more data than the file has")
        limit_faces(source, sum(e.rows for e in elements if e.name == "face"))
        body = data[end.end() :]
        with np.errstate(all="ignore"):
            found = _binary(body, elements, order) if order else _text(body, elements, source)
            return _shape(found, source)
    except InputError:
        raise
    except (KeyError, IndexError, ValueError, OverflowError):
        raise damaged(source, "its vertices and faces do not follow the PLY format") from None


def _header(text: str) -> tuple[str, list[_Element]]:
    """The byte order, which is "" for text, and the elements."""
    order, elements = "", list[_Element]()
    for word, *rest in filter(None, map(str.split, text.lower().split("\n"))):
        if word == "format":
            order = _ORDERS[rest[0]]
        elif word == "element":
            elements.append(_Element(rest[0], max(int(rest[1]), 0), []))
        elif word == "property":
            count_code = _CODES[rest[1]] if rest[0] == "list" else None
            elements[-1].properties.append(_Property(rest[-1], _CODES[rest[-2]], count_code))
    return order, [element for element in elements if element.rows]


def _shape(found: dict[str, Columns], source: str) -> Shape:
    if "face" not in found:
        raise InputError(source, "the file has no faces", "Export the hull as a polygon mesh.")
    vertices = np.column_stack([found["vertex"][axis][0] for axis in "xyz"]).astype(float)
    corners, sizes = found["face"].get(_CORNERS[0]) or found["face"][_CORNERS[1]]
    if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
        raise damaged(source, "a face refers to a vertex that does not exist")
    return Shape(*triangulated(vertices, corners.astype(np.int64), sizes))


def _text(body: bytes, elements: list[_Element], source: str) -> dict[str, Columns]:
    lines = [line for line in plain_text(body).split(b"\n") if line.strip()]
    if len(lines) < (stated := sum(element.rows for element in elements)):
        raise damaged(source, f"its header states {stated:,} lines, but it has {len(lines):,}")
    found, first = dict[str, Columns](), 0
    for element in elements:
        values, counts = numbers(lines[first : first + element.rows], source)
        first += element.rows
        ends = np.cumsum(counts)
        at, found[element.name] = ends - counts, {}
        for item in element.properties:
            sizes = values[at].astype(np.int64) if item.count_code else np.ones_like(at)
            at = at + bool(item.count_code)
            if ((sizes < 0) | (sizes > ends - at)).any():
                raise ValueError("a line is too short")
            row, rank = spread(sizes)
            found[element.name][item.name] = values[at[row] + rank], sizes
            at = at + sizes
    return found


def _binary(body: bytes, elements: list[_Element], order: str) -> dict[str, Columns]:
    found, start = dict[str, Columns](), 0
    raw = np.frombuffer(body, np.uint8)
    for element in elements:
        at, start = _row_starts(body, start, element, order)
        found[element.name] = {}
        for item in element.properties:
            sizes = np.ones_like(at)
            if item.count_code:
                sizes = _values(raw, at, order + item.count_code).astype(np.int64)
                at = at + _width(item.count_code)
            if item.name in ("x", "y", "z", *_CORNERS):
                row, rank = spread(sizes)
                values = _values(raw, at[row] + rank * _width(item.code), order + item.code)
                found[element.name][item.name] = values, sizes
            at = at + sizes * _width(item.code)
    return found


def _row_starts(body: bytes, start: int, element: _Element, order: str) -> tuple[Ints, int]:
    """Where each row begins, and where the last ends. Most files have rows of one length."""
    end, counts = _row(body, start, element, order)
    stop = start + (end - start) * element.rows
    if stop <= len(body):
        at = start + (end - start) * np.arange(element.rows)
        raw = np.frombuffer(body, np.uint8)
        if all((raw[at + (k - start)] == raw[k]).all() for k in counts):
            return at, stop
    starts = []
    for _ in range(element.rows):
        starts.append(start)
        start = _row(body, start, element, order)[0]
    return np.array(starts), start


def _row(body: bytes, at: int, element: _Element, order: str) -> tuple[int, list[int]]:
    """Where a row ends, and which of its bytes hold the lengths of lists."""
    counts: list[int] = []
    for item in element.properties:
        size = 1
        if item.count_code:
            stop = at + _width(item.count_code)
            size = int.from_bytes(body[at:stop], "little" if order == "<" else "big")
            counts += range(at, stop)
            at = stop
        at += size * _width(item.code)
    if at > len(body):
        raise IndexError("the file is incomplete")
    return at, counts


def _width(code: str) -> int:
    return int(code[-1])


def _values(raw: NDArray[np.uint8], at: Ints, code: str) -> Floats:
    windows = np.lib.stride_tricks.sliding_window_view(raw, _width(code))
    return windows[at].view(code).ravel()
