from pathlib import Path

import ezdxf
import pytest

from tests.hulls import box, save

SHIP = '[hull]\nfile = "box.stl"\n[weight]\nmass_t = 900\nlcg_m = 28\nvcg_m = 3\n'
RAMP = '[ramp]\nslope = "1:20"\nelevation_m = 1\nlength_m = 100\nstep_m = 4\n'


@pytest.fixture
def project(tmp_path):
    save(box(60, 10, 5), tmp_path / "box.stl")

    def write(text):
        (tmp_path / "ferry.toml").write_text(SHIP + text, encoding="utf-8")
        return "ferry.toml"

    return write


def bags_drawn(folder):
    document = ezdxf.readfile(Path(folder) / "airbag-arrangement.dxf")
    assert not document.audit().has_errors
    return document.modelspace().query('INSERT[layer=="AIRBAGS"]')


@pytest.mark.parametrize(
    ("name", "flags", "code"),
    [
        ("barge.obj", ["--mass", 3000], 0),
        ("ship_3dface.dxf", ["--mass", 2500], 0),
        ("coaster_sheet.dxf", ["--mass", 600, "--lpp", 64.55, "--beam", 10.77], 0),
        ("dtmb5415.stl", ["--mass", 2500], 1),
    ],
)
def test_a_real_hull_gives_a_drawing(command, reference, name, flags, code):
    run = command("airbags", reference(f"hulls/{name}"), *flags, "--out", "out", "--json")
    assert run.code == code
    assert len(bags_drawn("out")) == len(run.json["bags"])
    assert sum(bag["load_t"] for bag in run.json["bags"]) == pytest.approx(flags[1])
    if code:
        assert run.json["binding_limit"] == "Ground clearance at rest"
        assert run.json["low_point"]["x_m"] > 130
        assert any("3.02 m below its keel" in warning for warning in run.json["warnings"])


def test_a_failing_run_exits_1_and_writes_every_file(command, project):
    bags = '[airbags]\ntype = "QG6"\ndiameter_m = 1.5\npositions_m = [6, 22, 38, 54]\n'
    run = command("airbags", project(bags + RAMP), "--quick", "--json")
    assert run.code == 1
    assert run.json["launch"]["steps"][0].keys() >= {"travel_m", "speed_m_s", "lcb_m", "bags"}
    assert all(Path(name).exists() for name in run.json["files"])
    assert len(bags_drawn("ferry-out")) == 4


def test_flags_override_the_file(command, project):
    run = command(
        "airbags",
        project('[airbags]\ntype = "QP3"\n'),
        "--type",
        "qg6",
        "--mass",
        "800,5",
        "--json",
    )
    assert (run.json["bag"]["type"], run.json["mass_t"]) == ("QG6", 800.5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "[airbags]\ndiameter_m = 1.0\nworking_height_m = 1.2",
            "error: ferry.toml, [airbags] working_height_m = 1.2: the bags (diameter 1.0 m) would "
            "not touch the hull.\nUse a height below 1.0 m, or a larger bag.\n",
        ),
        ('[airbags]\ntype = "QG66"', "Did you mean QG6?"),
        ('[airbags]\ntype = "QG6"\ndiameter_m = 1.1', "Use 0.8, 1.0, 1.2, 1.5, 1.8, 2.0 m"),
        ("[airbags]\npositions_m = [40, 46, 52]", "has no equilibrium on bags"),
        ("[airbags]\npositions_m = [10, 40, 70]", "x = 70: this bag lies beyond the bow"),
        ("[airbags]\nfill_pressure_kpa = -150", "holds no air"),
        ("[airbags]\nkeep_out = [{from_m = -1, to_m = 61}]", "no room for two rows"),
        ("[ramp]\nprofile_m = [[60, -2], [-70, 3]]", "from the land to the sea"),
        ("[ramp]\nprofile_m = [[-90, 4], [-40, 2]]", "centre of gravity is beyond it"),
        ("[airbags]\ndiameter_m = 1\nlength_m = 12\nfill_pressure_kpa = -95", "too little air"),
        ("[ramp]\nprofile_m = [[-70, 4], [30, -1], [30, -2], [90, -5]]", "cannot roll over"),
        ("[ramp]\nprofile_m = [[-70000, 3000], [60000, -2000]]", "stays dry for"),
        ("[ramp]\nwater_level_m = 1", "the ramp has no shape"),
        ("[airbags]\npositions_m = [-120, 10, 40]\n" + RAMP, "beyond the ramp's end"),
    ],
)
def test_bad_input_gets_one_message_and_no_files(command, project, text, message):
    run = command("airbags", project(text))
    assert (run.code, run.out) == (2, "")
    assert message in run.err
    assert not Path("ferry-out").exists()


def test_an_error_in_a_flag_names_the_flag(command, project):
    run = command("airbags", project(""), "--diameter", 1, "--working-height", 1.2)
    assert run.err.startswith("error: --working-height 1.2: the bags")
