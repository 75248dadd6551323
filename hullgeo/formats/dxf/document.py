"""Opens a DXF or DWG file as an ezdxf document, forgiving what can be forgiven."""

import io
import logging
import re
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from hullgeo.errors import InputError
from hullgeo.formats.dxf.dwg import converted
from hullgeo.formats.source import file_bytes

_BINARY = b"AutoCAD Binary DXF"
_SECTION = re.compile(rb"(?im)^\s{0,8}0[ \t]*\r*\n[ \t]*SECTION[ \t]*\r*$")
_REAL_CODE = re.compile(rb"\s*([1-5]\d|2[1-3]\d)")
_REAL = re.compile(rb"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_SAVE_AGAIN = "Open the drawing in a CAD program and save it again as DXF."

# ezdxf logs each oddity of a file, which would otherwise reach standard error.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def open_document(path: Path) -> tuple[Document, tuple[str, ...]]:
    """The document, and what was done to open it."""
    data = file_bytes(path)
    if not re.match(rb"AC[12][\d.]{3}", data):
        return _document(path, data)
    (document, repairs), converter = converted(path, lambda dxf: _document(path, dxf))
    return document, (f"Converted the DWG to DXF with {converter}.", *repairs)


def _document(path: Path, data: bytes) -> tuple[Document, tuple[str, ...]]:
    binary = data.startswith(_BINARY)
    if not binary:
        data = _whole_text(path, data)
        if re.search(rb"SECTION[ \t]", data[:100_000]):
            data = _tidied(data)
    # On a damaged file ezdxf raises errors of every kind.
    try:
        return _load(data, binary), ()
    except Exception as error:
        fault = error
    if not binary:
        try:
            document, _ = recover.read(io.BytesIO(_tidied(data)))
        except Exception as error:
            fault = error
        else:
            return document, ("Recovered a DXF file with faults in its structure or its numbers.",)
    detail = " ".join(ascii(str(fault))[1:-1].split())[:100].rstrip(".")
    raise InputError(str(path), f"the DXF file is damaged ({detail})", _SAVE_AGAIN)


def _load(data: bytes, binary: bool) -> Document:
    if binary:
        return Document.load(binary_tags_loader(data))
    encoding = dxf_stream_info(io.TextIOWrapper(io.BytesIO(data), "utf-8", "ignore")).encoding
    return Document.read(io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape"))


def _tidied(data: bytes) -> bytes:
    """Without trailing spaces, and with every coordinate a number.

    ezdxf would recover "3,5" as 3. Here it is 3.5, and what is no number at all becomes NaN,
    so that its entity is dropped and reported.
    """
    lines = [line.rstrip() for line in data.split(b"\n")]
    for index in range(0, len(lines) - 1, 2):
        if _REAL_CODE.fullmatch(lines[index]):
            value = lines[index + 1].replace(b",", b".")
            lines[index + 1] = value if _REAL.fullmatch(value) else b"nan"
    return b"\n".join(lines)


def _whole_text(path: Path, data: bytes) -> bytes:
    """The text as ezdxf wants it. A file that lost part of its entities is refused."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        data = data.decode("utf-16", "replace").encode()
    data = data.removeprefix(b"\xef\xbb\xbf").lstrip().rstrip(b"\x00\x1a \t\r\n") + b"\n"
    if b"\n" not in data[:200]:
        data = data.replace(b"\r", b"\n")
    if not _SECTION.search(data[:100_000]):
        raise InputError(str(path), "this is not a DXF file", _SAVE_AGAIN)
    if data[-8:].rstrip().upper().endswith(b"EOF"):
        return data
    entities, end = data.find(b"\nENTITIES"), data.rfind(b"\nENDSEC")
    if not 0 <= entities < end:
        raise InputError(
            str(path),
            "the DXF file is incomplete, so part of the drawing is missing",
            "Copy or save it again.",
        )
    return data[:end] + b"\nENDSEC\n0\nEOF\n"
