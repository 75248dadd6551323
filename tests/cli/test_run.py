import subprocess
import sys
from pathlib import Path

import pytest

from hullgeo import load_project, run_project
from tests.hulls import box, save, wigley
from validation.case import ROOT


def test_run_gives_a_chapter_for_each_table(command):
    save(box(60, 10, 5), "box.stl")
    tables = '[hull]\nfile = "box.stl"\n[weight]\nmass_t = 900\n[airbags]\n[dock]\n'
    Path("box.toml").write_text(tables, encoding="utf-8")
    data = command("run", "box.toml", "--json").json
    assert {"inspect", "hydrostatics", "bonjean", "weight", "airbags", "dock"} <= data.keys()
    assert "slipway" not in data
    assert {check["chapter"] for check in data["checks"]} >= {"airbags", "dock"}
    assert sum("LCG is ASSUMED" in warning for warning in data["warnings"]) == 1


def test_an_overall_beam_is_not_held_against_one_demihull(command):
    save(wigley(30, 3, 1.5, 3, stations=21, waterlines=9), "demihull.stl")
    project = load_project(
        "demihull.stl",
        ship={"beam_m": 12, "draft_m": 1.5},
        catamaran={"separations_m": [9], "speeds_knots": [12]},
    )
    result = run_project(project)
    assert result.inspect.beam_m == pytest.approx(12)
    assert not any("beam" in warning.lower() for warning in result.inspect.warnings)


def test_an_empty_project_is_refused(command):
    Path("empty.toml").write_text("format = 1\n", encoding="utf-8")
    run = command("run", "empty.toml")
    assert run.code == 2
    assert "has nothing to calculate" in run.err


def test_a_fault_of_hullgeo_s_own_is_not_taken_for_a_failed_check(command, monkeypatch):
    monkeypatch.delenv("HULLGEO_DEBUG")
    monkeypatch.setattr("hullgeo.cli.job.Job.project", lambda _: 1 / 0)
    run = command("run", "any.toml")
    assert run.code == 3
    assert "Traceback" not in run.err


@pytest.mark.parametrize("start", [["cli.py"], ["-m", "hullgeo"]])
def test_help_loads_no_heavy_library(start):
    arguments = [sys.executable, "-X", "importtime", *start, "--help"]
    done = subprocess.run(arguments, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "side-launch" in done.stdout
    assert not {"numpy", "pydantic", "matplotlib", "rich"} & set(done.stderr.split())
