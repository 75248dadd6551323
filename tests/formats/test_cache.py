"""A hull that was slow to read comes back from the cache the same, or is read again."""

import json
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

import numpy as np
import pytest

import hullgeo
from hullgeo.formats import load
from hullgeo.formats.cache import store
from hullgeo.formats.cache.packing import unpacked
from tests.hulls import box


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HULLGEO_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(store, "SLOW_S", 0.0)
    return tmp_path / "cache"


@pytest.fixture
def readings(monkeypatch):
    count, read = [], load.read_hull
    monkeypatch.setattr(load, "read_hull", lambda *a, **k: count.append(1) or read(*a, **k))
    return count


@pytest.fixture
def barge(tmp_path):
    return box(40, 8, 3).save(tmp_path / "barge.stl")


def test_a_lines_plan_comes_back_whole_with_its_warnings(folder, readings, samples):
    given = {"lpp_m": 57.36, "beam_m": 12, "draft_m": 2.7, "block_coefficient": 0.8}
    first, second = (hullgeo.load_hull(samples / "passenger/lines.dxf", **given) for _ in "12")
    assert len(readings) == 1
    assert first.record.warnings and second.record == first.record
    assert np.array_equal(first.vertices, second.vertices)
    results = [hullgeo.inspect_hull(hull) for hull in (first, second)]
    assert results[0].to_dict() == results[1].to_dict()
    assert second.record.reading.hints == first.record.reading.hints
    assert all(map(np.array_equal, first.record.reading.strokes, second.record.reading.strokes))


def test_other_content_options_or_version_are_read_again(folder, readings, barge, monkeypatch):
    hullgeo.load_hull(barge)
    assert hullgeo.load_hull(barge, lpp_m=39).lpp_m == 39
    assert hullgeo.load_hull(barge, baseline=-1).depth_m == pytest.approx(4)
    box(50, 8, 3).save(barge)
    assert hullgeo.load_hull(barge).length_m == pytest.approx(50)
    monkeypatch.setattr(store, "__version__", "next")
    hullgeo.load_hull(barge)
    assert len(readings) == 5


@pytest.mark.parametrize(
    "damage",
    [lambda b: b[:-9], lambda b: b[:-1] + b"\x7f", lambda b: b"", lambda b: pickle.dumps(b)],
)
def test_a_damaged_entry_is_replaced(folder, readings, barge, damage):
    hullgeo.load_hull(barge)
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [hullgeo.load_hull(barge).volume_m3 for _ in "12"] == pytest.approx([960, 960])
    assert len(readings) == 2


@pytest.mark.parametrize(
    "tree",
    [
        ["record", "pathlib", "Path", {}],
        ["record", "hullgeo.formats.load", "Path", {}],
        ["array", "|O", [1], 0],
    ],
)
def test_an_entry_can_make_nothing_but_plain_records(tree):
    body = json.dumps(tree).encode() + b"\n" + bytes(8)
    with pytest.raises(ValueError, match="not plain data"):
        unpacked(sha256(body).digest() + body)


def test_a_folder_that_cannot_be_written_is_ignored(folder, barge):
    folder.write_text("a file in its place")
    assert hullgeo.load_hull(barge).volume_m3 == pytest.approx(960)


def test_the_oldest_entries_go_when_it_is_full(folder, readings, barge, monkeypatch):
    hullgeo.load_hull(barge, lpp_m=39)
    (first,) = folder.iterdir()
    monkeypatch.setattr(store, "MAX_BYTES", 5 * first.stat().st_size)
    (folder / "notes.txt").write_text("not ours")
    for step in range(1, 9):
        hullgeo.load_hull(barge, lpp_m=39 + step / 10)
    assert not first.exists() and (folder / "notes.txt").exists()
    assert 0 < sum(path.stat().st_size for path in folder.glob("hull-*")) <= store.MAX_BYTES


def test_runs_at_the_same_time_leave_one_sound_entry(folder, barge):
    with ThreadPoolExecutor(6) as pool:
        hulls = list(pool.map(hullgeo.load_hull, [barge] * 24))
    assert [hull.volume_m3 for hull in hulls] == pytest.approx([960] * 24)
    (entry,) = folder.iterdir()
    assert unpacked(entry.read_bytes()).volume_m3 == pytest.approx(960)


def test_a_quick_hull_is_not_kept(folder, barge, monkeypatch):
    monkeypatch.setattr(store, "SLOW_S", float("inf"))
    hullgeo.load_hull(barge)
    assert not folder.exists()


def test_flags_and_the_environment_turn_it_off(folder, barge, command, monkeypatch):
    def kept(name, *flags):
        assert command("weight", shutil.copy(barge, name), "--mass", 200, *flags).code == 0
        return folder.exists()

    assert not kept("a.stl", "--no-cache")
    assert not kept("b.stl", "--no-files")
    with monkeypatch.context() as patch:
        patch.setenv("HULLGEO_CACHE", "off")
        assert not kept("c.stl")
    assert kept("d.stl")
