"""Tells whether a hull file is still the one whose reading the user confirmed."""

import hashlib
from pathlib import Path

from hullgeo.formats.inputs import HullFile
from hullgeo.formats.reuse import reused
from hullgeo.formats.source import file_bytes


def fingerprint_of(path: Path) -> str:
    """Line ends do not count, as copying a text file between systems may change them."""

    def hashed() -> str:
        return hashlib.sha256(file_bytes(path).replace(b"\r\n", b"\n")).hexdigest()[:16]

    return reused(("fingerprint", path), hashed)


def changed_since_review(options: HullFile) -> tuple[str, ...]:
    """A warning if the file differs from the one that `hullgeo review` saved its hints for."""
    if options.fingerprint is None or options.fingerprint.lower() == fingerprint_of(options.file):
        return ()
    return (
        f"{options.file.name} has changed since it was reviewed, so the saved hints and datums "
        "may no longer fit it. Run `hullgeo review` on the project, check the hull and save.",
    )
