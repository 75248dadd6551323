"""The bytes of a hull file, and the limits on what is read."""

import gzip
import io
import zlib
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import read_bytes

MAX_BYTES = 500_000_000
MAX_FACES = 10_000_000
MAX_ENTITIES = 5_000_000
MAX_POINTS = 50_000_000


def suffix_of(path: Path) -> str:
    """The suffix that names the format, in lower case: ".stl" for "Hull.STL.gz"."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def file_bytes(path: Path) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    data = read_bytes(path, MAX_BYTES)
    if not data.startswith(b"\x1f\x8b\x08"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(
            str(path), "the gzip file is incomplete or damaged", "Compress or copy it again."
        ) from None
    if len(data) > MAX_BYTES:
        raise InputError(
            str(path),
            f"unpacked, the file is over the limit of {MAX_BYTES / 1e6:g} MB",
            "Export the hull alone, with a coarser mesh or in a binary format.",
        )
    return data


def limit_faces(source: str, count: int) -> None:
    if count > MAX_FACES:
        raise InputError(
            source,
            f"the mesh has {count:,} faces, and the limit is {MAX_FACES:,}",
            "Export the hull alone, with a coarser mesh.",
        )
