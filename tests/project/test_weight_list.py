import pytest

from hullgeo import launch_weight
from hullgeo.errors import InputError
from hullgeo.project.spreadsheets.weight_list import read_weight_list

PARTS = "fore,200,40,2\naft,300,20,3\n"


def read(folder, rows):
    (folder / "list.csv").write_text(f"name,mass_t,lcg_m,vcg_m\n{rows}", encoding="utf-8")
    return read_weight_list(folder / "list.csv")


@pytest.mark.parametrize("rows", [f"Hull,500,28,2.6\n{PARTS}", f"{PARTS}Hull,500,28,2.6\n"])
def test_a_group_beside_its_parts_is_not_counted_twice(tmp_path, rows):
    with pytest.raises(InputError, match='"Hull" has the mass and the centre of rows'):
        read(tmp_path, f"{rows}Engine,100,12,3\n")


def test_masses_that_add_up_by_chance_all_count(tmp_path):
    assert sum(item.mass_t for item in read(tmp_path, f"Ballast,500,28,1\n{PARTS}")) == 1000


def weigh(tmp_path, text, **keys):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    weight = {"items": tmp_path / "list.csv", "distribution": "uniform", **keys}
    return launch_weight(ship={"lpp_m": 60}, weight=weight)


def test_a_negative_item_is_a_deduction(tmp_path):
    found = weigh(tmp_path, "name,mass_t,lcg_m,vcg_m\nAs designed,600,30,3\nHatches,-100,40,5\n")
    assert (found.mass_t, found.lcg_m, found.vcg_m) == pytest.approx((500, 28, 2.6))
    assert sum(each.mass_t for each in found.distribution) == pytest.approx(500)


@pytest.mark.parametrize(
    ("heading", "keys"),
    [
        ("LCG (m)", {"lcg_from": "midships"}),
        ("LCG from midships (m)", {}),
        ("LCG (m from midships)", {}),
    ],
)
def test_a_list_may_be_measured_from_midships(tmp_path, heading, keys):
    found = weigh(tmp_path, f"Item,Weight,{heading},VCG,From,To\nSteel,500,-2,3,-20,10\n", **keys)
    assert (found.lcg_m, found.items[0].from_m, found.items[0].to_m) == (28, 10, 40)


def test_a_heading_that_denies_lcg_from_is_refused(tmp_path):
    with pytest.raises(InputError, match="so that they agree"):
        weigh(tmp_path, "Item,Weight,LCG from AP,VCG\nSteel,500,2,3\n", lcg_from="midships")


@pytest.mark.parametrize(
    "heading", ["FSM (t.m)", "Free surface moment", "FSM [t·m]", "FS mom (tm)"]
)
def test_the_free_surface_column_is_summed(tmp_path, heading):
    found = weigh(tmp_path, f"Item,Weight,LCG,VCG,{heading}\nShip,500,30,3,\nOil,9,9,1,70\n")
    assert (found.free_surface_tm, found.warnings) == (70, ())


def test_only_numbers_that_could_matter_are_said_to_be_unused(tmp_path):
    rows = "1,Steel,500,30,3,15000,1500,83,25\n2,Outfit,100,20,5,2000,500,17,10\n"
    found = weigh(tmp_path, "No,Item,Weight,LCG,VCG,W x LCG,V moment,Share %,Margin (t)\n" + rows)
    (warning,) = found.warnings
    assert 'the numbers under "Margin (t)" are not used' in warning


@pytest.mark.parametrize("tcg_m", [0, 2])
def test_the_side_of_a_listed_tcg_is_stated(tmp_path, tcg_m):
    found = weigh(tmp_path, f"Item,Weight,LCG,VCG,TCG\nSteel,500,20,3,{tcg_m}\n")
    assert ("The list's TCG is positive to port." in found.assumptions) == bool(tcg_m)
