"""The release that this code is timed beside. Both use this environment's libraries."""

import compileall
import io
import subprocess
import tarfile
from pathlib import Path

from validation.case import ROOT

RELEASE = "c2dda96"


def install_release(folder: Path) -> Path:
    """Unpack it from the git history, with its own samples. Returns its root."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder / "release", filter="data")
    # As pip does, so that neither is timed while it compiles.
    for package in (folder / "release/hullgeo", ROOT / "hullgeo"):
        compileall.compile_dir(package, quiet=1)
    return folder / "release"
