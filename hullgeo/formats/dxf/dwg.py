"""A DWG file as DXF, through a converter that the user has installed."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from hullgeo.errors import InputError
from hullgeo.formats.source import file_bytes

T = TypeVar("T")

_ODA = "the ODA File Converter"
_TIMEOUT_S = 120
_SAVE_AS_DXF = "Save the drawing as DXF (in AutoCAD: SAVEAS, file type DXF)"


def converted(path: Path, load: Callable[[bytes], T]) -> tuple[T, str]:
    """The DXF of the first converter whose output loads, and that converter's name."""
    faults = []
    with tempfile.TemporaryDirectory() as folder:
        # The ODA converter takes whole folders, and a plain name suits both converters.
        source, target = Path(folder, "in", "hull.dwg"), Path(folder, "out", "hull.dxf")
        source.parent.mkdir()
        target.parent.mkdir()
        source.write_bytes(file_bytes(path))
        for name, command in _converters(source, target):
            if not (data := _output(command, target, may_crash=name == _ODA)):
                faults.append(f"{name} could not convert this DWG file")
                continue
            try:
                return load(data), name
            except InputError:
                faults.append(f"{name} wrote only a part of this DWG file, or a damaged DXF")
    if faults:
        raise InputError(
            str(path),
            ", and ".join(faults),
            f"The drawing itself may be correct. {_SAVE_AS_DXF}.",
        )
    raise InputError(
        str(path),
        "this is a DWG file, and no converter for it is installed",
        f"{_SAVE_AS_DXF}, or install the ODA File Converter or LibreDWG (dwg2dxf).",
    )


def _output(command: list[str], target: Path, may_crash: bool) -> bytes | None:
    """may_crash: on Linux the ODA converter crashes as it ends, after a good conversion."""
    target.unlink(missing_ok=True)
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_TIMEOUT_S
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    if not target.is_file() or not target.stat().st_size:
        return None
    data = file_bytes(target)
    return data if done.returncode == 0 or (may_crash and data.rstrip()[-3:] == b"EOF") else None


def _converters(source: Path, target: Path) -> Iterator[tuple[str, list[str]]]:
    if oda := _oda():
        folders = [str(source.parent), str(target.parent)]
        yield _ODA, [oda, *folders, "ACAD2018", "DXF", "0", "1"]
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
