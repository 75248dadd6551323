"""The cache's folder. Whatever goes wrong here, the hull is simply read from its file."""

import hashlib
import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from hullgeo.cache_use import CacheUse, cache_use
from hullgeo.formats.cache.packing import packed, unpacked
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.source import suffix_of
from hullgeo.geometry.hull import Hull
from hullgeo.version import __version__

# A hull that is read faster than this gains nothing that a user would notice.
SLOW_S = 0.3
MAX_BYTES = 256 * 2**20
# Of that: one huge mesh must not push all the others out.
_MAX_SHARE = 0.25


def cached(options: HullFile, given: Given, read: Callable[[], Hull]) -> Hull:
    """`read()`, or what it gave before for the same content, options, particulars and program."""
    if (entry := _entry(options, given)) is None:
        return read()
    with suppress(Exception):
        hull = unpacked(entry.read_bytes())
        with suppress(OSError):
            os.utime(entry)
        return replace(hull, record=replace(hull.record, path=str(options.file.absolute())))
    start = time.perf_counter()
    hull = read()
    slow = time.perf_counter() - start >= SLOW_S
    # A file that was saved again meanwhile may not be the one that was read.
    if slow and cache_use.get() is CacheUse.READ_AND_WRITE and entry == _entry(options, given):
        with suppress(OSError, TypeError):
            _keep(entry, packed(hull))
    return hull


def cache_folder() -> Path | None:
    """HULLGEO_CACHE names another folder, or is "off"."""
    named = os.environ.get("HULLGEO_CACHE", "").strip()
    if cache_use.get() is CacheUse.NONE or named.lower() in ("off", "0", "no", "false"):
        return None
    if named:
        return Path(named)
    from platformdirs import user_cache_path

    return user_cache_path("hullgeo", appauthor=False)


def _entry(options: HullFile, given: Given) -> Path | None:
    try:
        if (folder := cache_folder()) is None or not options.file.is_file():
            return None
        if suffix_of(options.file) == ".trace":
            # Its warnings depend on its picture too.
            return None
        with options.file.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256")
        keys = (options, sorted(options.model_fields_set), given, __version__, _readers())
    except (OSError, RuntimeError):
        return None
    digest.update(ascii(keys).encode())
    return folder / f"hull-{digest.hexdigest()}.cache"


@cache
def _readers() -> list[tuple[int, int]]:
    """The size and time of the code that reads a hull, which can change within one version."""
    package = Path(__file__).parents[2]
    paths = sorted(
        path for name in ("formats", "geometry") for path in (package / name).rglob("*.py")
    )
    return [(status.st_size, status.st_mtime_ns) for status in map(Path.stat, paths)]


def _keep(entry: Path, content: bytes) -> None:
    if len(content) > _MAX_SHARE * MAX_BYTES:
        return
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Another run sees the whole entry or none of it.
    part = entry.with_name(f"{entry.name}.{os.urandom(8).hex()}")
    try:
        part.write_bytes(content)
        part.replace(entry)
    finally:
        part.unlink(missing_ok=True)
    _trim(entry.parent)


def _trim(folder: Path) -> None:
    """Remove the entries that were used longest ago, until the rest fit."""
    entries = []
    for path in folder.glob("hull-*.cache*"):
        with suppress(OSError):
            status = path.stat()
            entries.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for _, size, path in sorted(entries, reverse=True):
        total += size
        if total > MAX_BYTES:
            path.unlink(missing_ok=True)
