"""Writes a set of files: all of them or none, and never over an input."""

import errno
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from hullgeo.errors import InputError

_ELSEWHERE = "Choose another folder with --out."


def write_files(
    files: Mapping[Path, bytes], *, inputs: Sequence[Path] = (), outdated: Sequence[Path] = ()
) -> None:
    """Write the files and remove the outdated ones. On any failure, all is left as it was."""
    with ExitStack() as undo:
        for path, content in files.items():
            with _explained(path):
                _refuse_unfit(path, inputs)
                for folder in reversed(path.parents):
                    if not folder.exists():
                        folder.mkdir()
                        undo.callback(folder.rmdir)
                undo.callback(_remove, _beside(path, "part"))
                _beside(path, "part").write_bytes(content)
        touched = [*files, *(path for path in outdated if not _is_input(path, inputs))]
        for path in touched:
            with _explained(path):
                if path.exists():
                    undo.callback(path.replace(_beside(path, "old")).replace, path)
                if path in files:
                    undo.callback(_remove, _beside(path, "part").replace(path))
        undo.pop_all()
    for path in touched:
        _remove(_beside(path, "old"))


def _beside(path: Path, kind: str) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.{kind}")


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _is_input(path: Path, inputs: Sequence[Path]) -> bool:
    return path.exists() and any(source.exists() and path.samefile(source) for source in inputs)


def _refuse_unfit(path: Path, inputs: Sequence[Path]) -> None:
    if _is_input(path, inputs):
        raise InputError(str(path), "this input would be overwritten by an output", _ELSEWHERE)
    if path.is_dir():
        raise InputError(str(path), "a folder has the name of this output file", _ELSEWHERE)
    if path.exists():
        # Fails on Windows while Excel or AutoCAD holds the file.
        path.open("r+b").close()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _input_error(path, error) from None


def _input_error(path: Path, error: OSError) -> InputError:
    if isinstance(error, PermissionError) and str(error.filename) == str(path) and _is_file(path):
        return InputError(
            str(path),
            "this file is open in another program, or read-only, so nothing was written",
            "Close it in Excel, AutoCAD or the PDF viewer, or choose another folder with --out.",
        )
    if any(map(_is_file, path.parents)):
        return InputError(
            str(path.parent), "a file already has the name of this folder", _ELSEWHERE
        )
    remedy = "Free some space on the disk." if error.errno == errno.ENOSPC else _ELSEWHERE
    reason = (error.strerror or "unknown error").lower()
    return InputError(str(path.parent), f"this folder cannot be written to ({reason})", remedy)


def _is_file(path: Path) -> bool:
    # Unlike Path.is_file, this never raises.
    return os.path.isfile(path)  # noqa: PTH113
