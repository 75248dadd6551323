import json

import pytest

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull

BOX = {
    "hullgeo_trace": 1,
    "image": "scan.png",
    "pixel_mm": 10,
    "sections": [{"x_m": [0, 30], "curves": [[[0, 0], [3, 0], [3, 2]]]}],
}


def read(folder, **changes):
    (folder / "box.trace").write_text(json.dumps(BOX | changes))
    return load_hull(folder / "box.trace")


def test_notes_lose_their_control_codes(tmp_path):
    hull = read(tmp_path, warnings=["\x1b[32mTraced\nby eye\x1b[0m\0"])
    assert (hull.volume_m3, hull.record.warnings) == (pytest.approx(360), ("Traced by eye",))


@pytest.mark.parametrize(("version", "remedy"), [(2, "Upgrade"), ("1", "Restore the file")])
def test_only_a_later_version_asks_for_an_upgrade(tmp_path, version, remedy):
    with pytest.raises(InputError, match=remedy):
        read(tmp_path, hullgeo_trace=version)
