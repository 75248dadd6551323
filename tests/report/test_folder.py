import errno
from pathlib import Path

import pytest

from hullgeo.errors import InputError
from hullgeo.report.folder import write_files


@pytest.fixture
def folder(tmp_path):
    for name in ("a.csv", "b.dxf"):
        (tmp_path / name).write_bytes(b"old")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def write(folder, **options):
    write_files({folder / name: b"new" for name in ("0.png", "a.csv", "b.dxf")}, **options)


def refuse(monkeypatch, method, name, code):
    """Makes the system refuse one file, as Windows does while another program holds it."""
    real = getattr(Path, method)

    def fake(path, *arguments, **options):
        if name in path.name and "rb" not in (*arguments, options.get("mode")):
            raise OSError(code, "Refused", str(path))
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, method, fake)


def test_files_are_replaced_and_nothing_is_left_behind(folder):
    write(folder)
    assert contents(folder) == dict.fromkeys(("0.png", "a.csv", "b.dxf"), b"new")


def test_an_input_is_never_overwritten(folder):
    with pytest.raises(InputError, match="input would be overwritten"):
        write(folder, inputs=[folder / ".." / folder.name / "b.dxf"])
    assert contents(folder) == {"a.csv": b"old", "b.dxf": b"old"}


@pytest.mark.parametrize("method", ["open", "replace"])
def test_a_locked_file_leaves_the_folder_as_it_was(folder, monkeypatch, method):
    refuse(monkeypatch, method, "b.dxf", errno.EACCES)
    with pytest.raises(InputError, match=r"b\.dxf: this file is open in another program"):
        write(folder)
    assert contents(folder) == {"a.csv": b"old", "b.dxf": b"old"}


@pytest.mark.parametrize(("code", "remedy"), [(errno.EACCES, "--out"), (errno.ENOSPC, "space")])
def test_an_unwritable_folder_is_explained_and_not_left_half_made(
    tmp_path, monkeypatch, code, remedy
):
    refuse(monkeypatch, "write_bytes", "b.dxf", code)
    with pytest.raises(InputError, match="cannot be written to") as caught:
        write(tmp_path / "deep" / "out")
    assert remedy in caught.value.remedy
    assert not list(tmp_path.iterdir())


def test_a_file_in_the_folders_place_and_a_folder_in_a_files(folder):
    with pytest.raises(InputError, match="a file already has the name"):
        write(folder / "a.csv")
    (folder / "0.png").mkdir()
    with pytest.raises(InputError, match="a folder has the name"):
        write(folder)
