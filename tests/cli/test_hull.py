import re
from pathlib import Path

import ezdxf
import pytest

from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.project.hull import hull_of
from hullgeo.project.reader import load_project
from hullgeo.report.export import exported, losses
from tests import hulls


def test_inspect_says_what_was_read_and_exports(command, samples):
    run = command("inspect", samples / "passenger/lines.dxf", "--json", "--export", "ship.stl")
    assert run.code == 0
    assert (run.json["units"], run.json["lpp_m"]) == ("mm", 57.36)
    assert run.json["length_m"] == pytest.approx(62.8, abs=0.05)
    assert {"ship.stl", "preview.png", "sheet.png"} <= {Path(f).name for f in run.json["files"]}
    assert load_hull("ship.stl").volume_m3 == pytest.approx(run.json["volume_m3"], rel=1e-5)


@pytest.mark.parametrize("name", ["box.stl", "box.step"])
def test_export_refuses_the_input_and_unknown_kinds(command, name):
    before = hulls.save(hulls.box(60, 10, 4), Path("box.stl")).read_bytes()
    run = command("inspect", "box.stl", "--export", name)
    assert run.code == 2
    assert run.err.startswith(f"error: --export {name}")
    assert Path("box.stl").read_bytes() == before


@pytest.mark.parametrize(
    ("hull", "volume_m3"),
    [(hulls.box(60, 10, 4), 60 * 10 * 3), (hulls.wigley(draft=3, depth=5), 4 / 9 * 100 * 10 * 3)],
)
def test_a_lines_plan_reads_back(tmp_path, hull, volume_m3):
    path = tmp_path / "lines.dxf"
    path.write_bytes(exported(hull, path, "Test"))
    assert not ezdxf.readfile(path).audit().has_errors
    assert load_hull(path).immersed(WaterPlane(3)).volume_m3 == pytest.approx(volume_m3, rel=0.003)


def test_an_export_that_loses_the_hull_says_so():
    path = Path("lines.dxf")
    assert "off" in losses(hulls.box(60, 10, 4), path, exported(hulls.wigley(), path, ""))[0]


def test_init_shows_hints_as_comments_and_never_overwrites(command, samples):
    sheet = samples / "passenger/lines.dxf"
    name = 'The "Fortune" 海\\P'
    (path,) = map(Path, command("init", sheet, "--json", "--name", name).json["files"])
    project = load_project(path)
    assert project.name == name
    assert not project.hull.sheet.model_fields_set, "a guess would pass for the user's own"
    assert (project.ship.lpp_m, project.ship.beam_m) == (None, None)
    hints = r"^# (?=(body_plan|centreline|baseline|stations_m|aft_body|lpp_m|beam_m) = )"
    path.write_text(re.sub(hints, "", path.read_text("utf-8"), flags=re.MULTILINE), "utf-8")
    project = load_project(path)
    assert project.hull.sheet.stations_m
    assert hull_of(project).volume_m3 == pytest.approx(load_hull(sheet).volume_m3, rel=1e-4)
    assert not hull_of(project).record.warnings
    assert not project.given("weight"), "`run` would ask for a weight"
    path.write_text("mine")
    assert command("init", sheet).code == 2
    assert path.read_text() == "mine"


def test_every_starter_is_a_valid_table(command):
    command("init", hulls.save(hulls.box(60, 10, 4), Path("box.stl")), "--mass", "900")
    path = Path("box-out/box.toml")
    text = re.sub(r"^# (?=\[|\w+ = )", "", path.read_text("utf-8"), flags=re.MULTILINE)
    path.write_text(text, "utf-8")
    project = load_project(path)
    assert project.weight.mass_t == 900
    assert all([project.ramp, project.slipway, project.dock, project.pontoon, project.power])


def test_a_sheet_in_doubt_stops_with_a_picture_and_init_shows_its_hints(command, samples):
    arguments = (samples / "passenger/lines.dxf", "--lpp", "70", "--beam", "12")
    run = command("hydrostatics", *arguments)
    assert run.code == 2
    assert "sheet.png" in run.err
    assert [path.name for path in Path("lines-out").iterdir()] == ["sheet.png"]
    assert command("init", *arguments).code == 1
    assert "\n# body_plan = [" in Path("lines-out/lines.toml").read_text("utf-8")
