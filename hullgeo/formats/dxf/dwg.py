"""A DWG file as DXF, through a converter that the user has installed."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.source import file_bytes

_TIMEOUT_S = 120
_SAVE_AS_DXF = "Save the drawing as DXF (in AutoCAD: SAVEAS, file type DXF)"


def dwg_as_dxf(path: Path) -> tuple[bytes, str]:
    """The DXF's bytes and the converter's name."""
    tried = []
    with tempfile.TemporaryDirectory() as folder:
        # The ODA converter takes whole folders, and a plain name suits both converters.
        source, target = Path(folder, "in", "hull.dwg"), Path(folder, "out", "hull.dxf")
        source.parent.mkdir()
        target.parent.mkdir()
        source.write_bytes(file_bytes(path))
        for name, command in _converters(source, target):
            tried.append(name)
            target.unlink(missing_ok=True)
            try:
                done = subprocess.run(
                    command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_TIMEOUT_S
                )
            except (OSError, subprocess.TimeoutExpired):
                continue
            if done.returncode == 0 and target.is_file() and target.stat().st_size:
                return file_bytes(target), name
    if tried:
        cause = f"{' and '.join(tried)} could not convert this DWG file"
        raise InputError(str(path), cause, f"{_SAVE_AS_DXF}.")
    raise InputError(
        str(path),
        "this is a DWG file, and no converter for it is installed",
        f"{_SAVE_AS_DXF}, or install the ODA File Converter or LibreDWG (dwg2dxf).",
    )


def _converters(source: Path, target: Path) -> Iterator[tuple[str, list[str]]]:
    if oda := _oda():
        folders = [str(source.parent), str(target.parent)]
        yield "the ODA File Converter", [oda, *folders, "ACAD2018", "DXF", "0", "1"]
    if libre := shutil.which("dwg2dxf"):
        yield "LibreDWG", [libre, "-y", "-o", str(target), str(source)]


def _oda() -> str | None:
    """The ODA converter; its installers for Windows and macOS do not put it on the PATH."""
    if found := shutil.which("ODAFileConverter"):
        return found
    programs = Path(os.environ.get("PROGRAMFILES", "C:/Program Files"))
    places = [
        *sorted(programs.glob("ODA/*/ODAFileConverter.exe")),
        *Path("/Applications").glob("ODAFileConverter.app/Contents/MacOS/ODAFileConverter"),
    ]
    return str(places[-1]) if places else None
