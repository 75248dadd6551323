import numpy as np
import openpyxl
import pytest
from pytest import approx

from hullgeo import InputError, load_project
from hullgeo.project.ship import mass_of, particulars_of, weight_of
from tests.hulls import box, prism

BOX = box(60, 10, 5)
VEE = prism([(0, 0), (5, 2), (5, 5), (-5, 5), (-5, 2)], 60)
HEAD = "name,mass_t,lcg_m,vcg_m,from_m,to_m\n"


@pytest.fixture
def listed(tmp_path):
    def weigh(text, **keys):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        project = load_project(weight={"items": tmp_path / "list.csv", **keys})
        return weight_of(project.with_hull(BOX))

    return weigh


def test_given_particulars_need_no_hull_and_assume_nothing():
    ship = particulars_of(load_project(ship={"lpp_m": 60, "block_coefficient": 0.7}))
    assert (ship.lpp_m, ship.block_coefficient, ship.assumptions) == (60, 0.7, ())
    with pytest.raises(InputError, match=r"\[ship\] beam_m: the rule needs it"):
        ship.need("beam_m", "the rule")
    assert mass_of(load_project(weight={"mass_t": 900})).mass_t == 900


def test_the_block_coefficient_is_the_hulls_at_the_design_draught():
    ship = particulars_of(load_project(ship={"draft_m": 4, "speed_knots": 12}).with_hull(VEE))
    assert (ship.beam_m, ship.depth_m, ship.block_coefficient) == approx((10, 5, 0.75))


def test_with_no_design_draught_it_is_taken_where_the_mass_floats():
    ship = particulars_of(load_project(weight={"mass_t": 1230}).with_hull(VEE))
    assert (ship.draft_m, ship.block_coefficient) == approx((3, 2 / 3))
    assert "where it floats this mass" in ship.assumed("block_coefficient")[0]


def test_a_given_block_coefficient_that_the_hull_denies_is_used_with_a_warning():
    ship = particulars_of(
        load_project(ship={"draft_m": 2, "block_coefficient": 0.6}).with_hull(BOX)
    )
    assert ship.block_coefficient == 0.6
    assert "the hull has 1.000" in ship.warnings[0]


def test_ayre_outside_its_range_warns():
    assert (
        "outside" in particulars_of(load_project(ship={"lpp_m": 30, "speed_knots": 13})).warnings[0]
    )


def test_an_assumed_centre_is_said():
    weight = weight_of(load_project(weight={"mass_t": 900}).with_hull(BOX.moved(x_m=-3)))
    assert (weight.lcg_m, weight.vcg_m) == approx((27, 3.5))
    assert [warning[:18] for warning in weight.warnings] == [
        "The LCG is ASSUMED",
        "The VCG is ASSUMED",
    ]


def test_a_list_is_summed_by_moments_and_spread_over_its_extents(listed):
    weight = listed(HEAD + "Hull,600,30,2,0,60\nEngine,50,4,3.3,,\nTotal,650,,,,\n")
    assert (weight.mass_t, weight.lcg_m, weight.vcg_m) == approx((650, 28, 2.1))
    assert weight.curve.aft_of(np.array([3, 5, 60]))[0] == approx([30, 100, 650])
    assert weight.warnings == ()


@pytest.mark.parametrize(
    "text",
    [
        "DAFTAR BERAT\n\nNo;Nama bagian;Berat (kg);LCG (m);KG (m)\n"
        "1;Lambung;600000;30;2\n2;Mesin;50000;4,0;3,3\n;Jumlah;650000;28;2,1\n",
        "Item,Qty,Weight,Total weight,LCG,VCG\nHull,1,600,600,30,2\nEngine,2,25,50,4,3.3\n",
        "Item,Qty,Unit weight (t),Weight,LCG,VCG\nHull,1,600,600,30,2\nEngine,2,25,50,4,3.3\n",
        "Item\tWeight [t]\tLCG (mm)\tVCG (mm)\nHull\t600\t30000\t2000\nEngine\t50\t4000\t3300\n",
    ],
)
def test_headings_and_units_as_people_type_them(listed, text):
    weight = listed(text)
    assert (weight.mass_t, weight.lcg_m, weight.vcg_m) == approx((650, 28, 2.1))


def test_a_weight_beside_a_quantity_is_not_guessed(listed):
    with pytest.raises(InputError, match="one piece or of all"):
        listed("Item,Qty,Weight,LCG,VCG\nHull,1,600,30,2\nEngine,2,25,4,3.3\n")


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Uraian", "Berat (ton)", "LCG", "VCG"], ["Lambung", 600, 30, 2]):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    assert weight_of(load_project(weight={"items": tmp_path / "list.xlsx"})).mass_t == 600


def test_heavy_point_masses_warn_unless_a_distribution_spreads_them(listed):
    text = "name,mass_t,lcg_m\nHull,600,30\n"
    assert ["VCG is ASSUMED" in listed(text).warnings[0], len(listed(text).warnings)] == [True, 2]
    spread = listed(text, distribution="uniform", vcg_m=2)
    assert (spread.curve.mass_t_m(np.array(7.0)), spread.warnings) == (approx(10), ())


def test_a_given_lcg_replaces_that_of_the_list_and_its_curve(listed):
    weight = listed(HEAD + "Hull,600,30,2,0,60\n", lcg_m=27)
    assert weight.curve.aft_of(np.array(60.0))[1] == approx(600 * 27)
    assert "in place of the list's 30.000" in weight.warnings[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Hull,-600,30,2,,", "the list sums to -600 t"),
        ("Hull,600,30,2,40,60", "C2 = 30: the item's centre lies outside"),
        ("Hull,600,30,2,10,", "only one end"),
        ("Hull,600,30,2,,\nPump,1,5,,,", "D3.*no VCG"),
        ("Hull,600,30,2,,\nPump,1,-20,1,,", "C3 = -20: .Pump. is outside the ship"),
        ("Hull,0,30,2,,", "has no mass"),
        ("Hull,600000,30,2,,", "list.csv, summed mass_t = 600000: the ship is too heavy"),
    ],
)
def test_a_faulty_list_names_the_cell(listed, rows, message):
    with pytest.raises(InputError, match=message):
        listed(HEAD + rows + "\n")
