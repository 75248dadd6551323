"""A result in a script gives what the command gives."""

import csv
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

import hullgeo
from tests.hulls import box

WEIGHT = {"mass_t": 891.6, "lcg_m": 27.5, "vcg_m": 3.6}


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.fixture(scope="module")
def result(samples):
    return hullgeo.airbag_launch(samples / "passenger/hull.stl", weight=WEIGHT)


@pytest.fixture(scope="module")
def written(result, tmp_path_factory):
    return result.write(tmp_path_factory.mktemp("script"))


def test_write_and_to_dict_give_the_commands_files_and_json(result, written, samples, command):
    flags = ["--mass", 891.6, "--lcg", 27.5, "--vcg", 3.6, "--json", "--out", "out"]
    run = command("airbags", samples / "passenger/hull.stl", *flags)
    assert contents("out") == contents(written[0].parent)
    assert [Path(name).name for name in run.json["files"]] == [path.name for path in written]
    assert result.to_dict() == run.json | {"files": []}


def test_tables_and_figures_are_named_as_the_files(result, written):
    def stems(suffix):
        return {path.stem for path in written if path.suffix == suffix}

    assert set(result.tables()) == stems(".csv")
    assert set(result.figures()) == stems(".png")
    rows = list(
        csv.DictReader(io.StringIO((written[0].parent / "bags.csv").read_text("utf-8-sig")))
    )
    loads_t = result.tables()["bags"]["load_t"]
    assert loads_t == pytest.approx([float(row["load_t"]) for row in rows])


def test_the_dxf_document_has_each_bag_at_its_place(result):
    bags = result.to_dxf().modelspace().query('INSERT[layer=="AIRBAGS"]')
    assert sorted(bag.dxf.insert.x / 1000 for bag in bags) == pytest.approx(
        sorted(bag.x_m for bag in result.bags), abs=1e-3
    )


def test_a_result_without_a_drawing_says_so():
    with pytest.raises(hullgeo.InputError, match="no drawing"):
        hullgeo.hydrostatic_table(box(40, 6, 2)).to_dxf()


def test_a_notebook_gets_the_verdict_the_checks_and_a_picture_and_text_stays_text():
    weight = {"mass_t": 246, "lcg_m": 20, "vcg_m": 3.45}
    result = hullgeo.intact_stability(box(40, 6, 2), weight=weight, ship={"name": "<script>"})
    html = result._repr_html_()
    assert "FAIL: " in html and "Initial GM" in html and "data:image/png" in html
    assert "<script>" not in html
    assert "ok=False" in repr(result) and "FAIL " in repr(result)


def test_a_starter_writes_a_project_that_opens_and_never_twice(tmp_path, samples):
    starter = hullgeo.starter_project(samples / "passenger/hull.stl")
    (path,) = starter.write(tmp_path / "start")
    assert hullgeo.inspect_hull(path).beam_m == pytest.approx(12)
    assert starter.to_dict()["ok"]
    with pytest.raises(hullgeo.InputError, match="never overwritten"):
        starter.write(tmp_path / "start")


def test_no_files_prints_the_verdict_and_writes_nothing(command, samples):
    run = command("stability", samples / "weight/list.toml", "--no-files")
    assert run.code == 0 and run.out.splitlines()[-1].startswith("PASS")
    assert (
        command("weight", samples / "weight/list.toml", "--no-files", "--json").json["files"] == []
    )
    assert not list(Path().iterdir())


def test_the_verdict_comes_before_the_drawing(command, samples, monkeypatch, capsys):
    from hullgeo.report import deliver

    printed = []
    monkeypatch.setattr(
        deliver, "write_report", lambda *_: printed.extend(capsys.readouterr()) or []
    )
    command("stability", samples / "weight/list.toml")
    assert "PASS: " in printed[0]


@pytest.mark.parametrize(
    "given",
    ["bonjean passenger/lines.dxf --lpp 57.36 --beam 12", "slipway slipway/end-launch.toml"],
)
def test_files_are_the_same_with_the_cache_and_the_second_core(tmp_path, samples, given):
    script = (
        "import sys; from hullgeo.cli import main\n"
        "try: main(sys.argv[1:])\n"
        "finally: print('matplotlib' in sys.modules, 'hullgeo.formats.dxf_hull' in sys.modules)"
    )

    def run(out, cores):
        env = os.environ | {"HULLGEO_CORES": cores, "HULLGEO_CACHE": str(tmp_path / "cache")}
        words = [sys.executable, "-c", script, *given.split(), "--out", tmp_path / out]
        done = subprocess.run(
            words, cwd=samples, env=env, capture_output=True, text=True, check=True
        )
        return done.stdout.splitlines()[-1]

    assert run("plain", "1") == f"True {'.dxf' in given}"
    # This process neither drew a picture nor read the lines plan.
    assert run("quick", "2") == "False False"
    assert contents(tmp_path / "quick") == contents(tmp_path / "plain")


def test_a_second_process_that_cannot_fork_gives_the_same_files(tmp_path, samples, command):
    """As on Windows and macOS."""
    script = (
        "import sys; from hullgeo.api import second_core; second_core._CAN_FORK = False\n"
        "from hullgeo.cli import main; main(sys.argv[1:])"
    )
    given = ["slipway", samples / "slipway/end-launch.toml", "--out"]
    env = os.environ | {"HULLGEO_CORES": "2"}
    subprocess.run([sys.executable, "-c", script, *given, "two"], env=env, check=True)
    command(*given, "one")
    assert contents(tmp_path / "two") == contents(tmp_path / "one")


def test_the_command_draws_what_a_dead_second_process_did_not(result):
    from hullgeo.api.outputs import contents_of
    from hullgeo.api.second_core import SecondCore

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    child = subprocess.Popen([sys.executable, "-c", "print('broken')"], **pipes)
    core = SecondCore(child)
    core.begin(result)
    assert 0 in [drawn.number for drawn in core.rendered(contents_of(result))]
    child.wait()
