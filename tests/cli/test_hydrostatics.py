import ezdxf
import numpy as np
import pytest
from pytest import approx

from hullgeo import Hull, hydrostatic_table, load_project
from hullgeo.api.hydrostatics import bonjean_table
from hullgeo.api.stability import intact_stability
from tests.hulls import box, save

BOX = box(60, 10, 5)


@pytest.fixture
def hull(tmp_path):
    return save(BOX, tmp_path / "box.stl")


def test_hydrostatics(command, hull):
    run = command("hydrostatics", hull, "--draft", "2,5", "--draft", 1, "--trim", 1, "--json")
    first, second = run.json["rows"]
    assert run.code == 0
    assert (first["displacement_t"], first["lcb_m"]) == approx((1537.5, 28))
    assert (second["draft_m"], second["lcf_m"]) == approx((1, 30))


def test_bonjean(command, hull):
    waterline = ("--draft-aft", 3, "--draft-fore", 1)
    stations = ("--station", 0, "--station", 30, "--station", 70)
    run = command("bonjean", hull, *stations, "--draft", 2, "--draft", 0, *waterline, "--json")
    assert run.json["area_m2"] == [approx([20, 0]), approx([20, 0]), [0, 0]]
    assert run.json["moment_m3"][1] == approx([20, 0])
    assert run.json["centroid_z_m"][0] == [approx(1), None]
    assert run.json["integration"]["lcb_m"] == approx(25)
    assert "no section at x = 70 m" in run.json["warnings"][0]
    drawing = ezdxf.readfile("box-out/bonjean.dxf")
    assert not drawing.audit().has_errors
    # The 50 m² of the midship section stand 5 m forward of it, at the deck.
    curves = drawing.modelspace().query("LWPOLYLINE[layer=='BONJEAN']")
    assert approx((35000, 5000)) in [curve.get_points("xy")[-1] for curve in curves]


def test_a_failed_criterion_exits_with_1_and_writes_its_files(command, hull, tmp_path):
    run = command(
        "stability", hull, "--mass", 1230, "--lcg", 30, "--vcg", 5.1, "--heel", 10, "--json"
    )
    assert run.code == 1
    assert (run.json["draft_aft_m"], run.json["gm_m"]) == approx((2, 1 + 100 / 24 - 5.1))
    assert [point["heel_deg"] for point in run.json["curve"]] == [10]
    assert (tmp_path / "box-out" / "gz-curve.png").exists()


@pytest.mark.parametrize(
    ("name", "mass_t"), [("estimate.toml", 891.64), ("list.toml", 890), ("weights.csv", 890)]
)
def test_weight(command, samples, name, mass_t):
    result = command("weight", samples / "weight" / name, "--json").json
    assert result["mass_t"] == approx(mass_t, abs=0.01)
    parts = np.array([(part["mass_t"], part["lcg_m"]) for part in result["distribution"]])
    assert parts[:, 0].sum() == approx(result["mass_t"])
    assert parts.prod(axis=1).sum() == approx(result["mass_t"] * result["lcg_m"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("hydrostatics --draft 6", "--draft 6: the water covers the deck"),
        ("hydrostatics --draft -1", "--draft -1: the water does not reach"),
        ("hydrostatics --draft two", "--draft two: this must be a number"),
        ("hydrostatics --draft nan", "--draft nan"),
        ("hydrostatics --heel 95", "--heel 95"),
        ("hydrostatics --density 1025", "t/m³"),
        ("hydrostatics --design-draft 7", "--design-draft 7: the water covers the deck"),
        ("bonjean --draft 2500", "--draft 2500: this is above the deck"),
        ("bonjean --draft-aft 2", "both --draft-aft and --draft-fore"),
        ("bonjean --design-draft 2 --ordinates 10", "--ordinates 10"),
        ("bonjean --design-draft 2 --rule gauss", "--rule gauss"),
        ("stability", "no weight is given"),
        ("stability --mass -5", "--mass"),
        ("stability --mass 4000", "--mass 4000: the ship is too heavy to float"),
        ("stability --mass 900 --lcg 75", "--lcg 75: the centre of gravity is outside the hull"),
        ("stability --mass 2000 --lcg 10", "--lcg 10: with this centre"),
        ("stability --mass 900 --heel 200", "--heel 200"),
        ("weight --mass 900 --vcg 3500", "--vcg 3500"),
    ],
)
def test_bad_input(command, hull, tmp_path, arguments, message):
    name, *flags = arguments.split()
    run = command(name, hull, *flags)
    assert (run.code, run.out) == (2, "")
    assert message in run.err
    assert not (tmp_path / "box-out").exists()


def test_the_default_table_has_the_design_draught_and_survives_trim():
    project = load_project(ship={"draft_m": 2.7}).with_hull(BOX)
    drafts = [row.draft_m for row in hydrostatic_table(project, trim_m=3).rows]
    assert drafts == approx(sorted([2.7, *np.arange(1, 26) / 5]))


def test_the_displacement_table_leaves_the_perpendiculars_for_an_overhang():
    project = load_project(ship={"lpp_m": 50, "draft_m": 2}).with_hull(BOX.moved(x_m=-5))
    table = bonjean_table(project).integration
    assert (table.from_m, table.to_m, table.volume_m3) == approx((-5, 55, 1200))


def test_an_immersed_cap_is_warned_of():
    deck = np.flatnonzero((BOX.vertices[BOX.faces, 2] == 5).all(axis=1))
    project = load_project(weight={"mass_t": 1230}).with_hull(
        Hull(BOX.vertices, BOX.faces, caps=deck)
    )

    def warns(result):
        return any("A cap" in warning for warning in result.warnings)

    assert not warns(hydrostatic_table(project, [4]))
    assert warns(hydrostatic_table(project, [4], heel_deg=20))
    assert warns(intact_stability(project, [10]))
