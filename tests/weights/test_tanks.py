import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullgeo import InputError, intact_stability, launch_weight, load_project, tank_capacities
from hullgeo.project.ship import ship_of
from tests.hulls import box, cylinder, joined, prism, wigley

BOX = box(60, 10, 5)
WIGLEY = wigley(60, 10, 3, 5, stations=13, waterlines=5)
WEIGHT = {"mass_t": 900, "lcg_m": 30, "vcg_m": 3}
BOTTOM = {"from_m": 20, "to_m": 40, "z_m": [0, 2], "permeability": 1}


def tank(hull=BOX, **keys):
    return tank_capacities(hull, tanks=[BOTTOM | keys]).tanks[0]


def ship(*tanks, hull=BOX):
    return ship_of(load_project(weight=WEIGHT, tanks=list(tanks)).with_hull(hull))


@pytest.mark.parametrize("keys", [{"fill": 0.25}, {"mass_t": 102.5}, {"sounding_m": 0.5}])
def test_the_contents_are_a_fill_a_mass_or_a_sounding(keys):
    found = tank(**keys)
    assert (found.fill, found.mass_t, found.sounding_m) == approx((0.25, 102.5, 0.5))
    assert found.free_surface_tm == approx(1.025 * 20 * 10**3 / 12)


def test_a_full_or_empty_tank_has_no_free_surface():
    assert (tank(fill=1).free_surface_tm, tank().free_surface_tm, tank().mass_t) == (0, 0, 0)


def test_the_soundings_of_a_vee_run_from_its_keel_to_its_top():
    vee = prism([(0, 1), (5, 6), (-5, 6)], 60)
    rows = tank(vee, z_m=[-9, 4]).soundings
    depth_m = np.array([row.sounding_m for row in rows])
    assert depth_m[[0, -1]] == approx([0, 3])
    assert [row.volume_m3 for row in rows] == approx(20 * depth_m**2)
    assert [row.vcg_m for row in rows] == approx(1 + 2 / 3 * depth_m, abs=1e-3)
    inertia_m4 = 20 * (2 * depth_m[:-1]) ** 3 / 12
    assert [row.free_surface_tm for row in rows[:-1]] == approx(1.025 * inertia_m4)


@settings(max_examples=10)
@given(st.sampled_from([15, 17.3, 30]), st.floats(-3, 3), st.sampled_from([0.75, 1.1, 3, 4.9]))
def test_tanks_that_fill_a_hull_sum_to_it(x_m, y_m, z_m):
    tanks = [
        {"from_m": aft, "to_m": fore, "y_m": across, "z_m": up, "permeability": 1, "fill": 1}
        for aft, fore in ((-1, x_m), (x_m, 61))
        for across, up in (([-9, 9], [-1, z_m]), ([-9, y_m], [z_m, 9]), ([y_m, 9], [z_m, 9]))
    ]
    table = tank_capacities(WIGLEY, tanks=tanks)
    assert (table.capacity_m3, table.lcg_m) == approx((WIGLEY.volume_m3, 30), rel=1e-6)


@pytest.mark.parametrize(
    ("tanks", "message"),
    [
        ([BOTTOM | {"mass_t": 411}], "mass_t = 411: the tank holds only 410 t"),
        ([BOTTOM | {"fill": 50}], "overfull"),
        ([BOTTOM | {"sounding_m": 2.1}], "only 2.000 m high"),
        ([BOTTOM | {"fill": 0.5, "mass_t": 9}], "Keep one"),
        ([BOTTOM | {"from_m": 70, "to_m": 80}], "no part of the hull"),
        ([BOTTOM | {"to_m": 10}], "no length"),
        ([BOTTOM | {"density_t_m3": 850}], "no liquid"),
        ([BOTTOM, BOTTOM | {"from_m": 39, "to_m": 50}], 'overlaps "Tank 1" by 20 m³'),
        ([BOTTOM | {"name": "A"}, {"name": "A", "from_m": 0, "to_m": 5}], "two tanks have this"),
        ([], r"\[\[tanks\]\]"),
    ],
)
def test_a_faulty_tank_is_refused(tanks, message):
    with pytest.raises(InputError, match=message):
        tank_capacities(BOX, tanks=tanks)


def test_contents_that_sink_her_are_refused():
    with pytest.raises(InputError, match=r"and \[\[tanks\]\] together.*too heavy"):
        ship({"from_m": 0, "to_m": 60, "fill": 0.9})


def test_a_tank_across_two_hulls_says_that_it_is_one():
    pair = joined(*(box(60, 4, 5).moved(y_m=y_m) for y_m in (-6, 6)))
    table = tank_capacities(pair, tanks=[BOTTOM | {"fill": 0.5}])
    assert table.free_surface_tm == approx(1.025 * 20 * (16**3 - 8**3) / 12)
    assert "two parts, 8.00 m apart" in table.warnings[0]


def test_contents_enter_the_weight_and_its_curve():
    tanks = [BOTTOM | {"from_m": 0, "to_m": 12, "y_m": [0, 5], "fill": 0.5}]
    found = launch_weight(BOX, weight=WEIGHT | {"distribution": "uniform"}, tanks=tanks)
    moments = 900 * 30 + 61.5 * 6, 61.5 * 2.5, 900 * 3 + 61.5 * 0.5
    assert (found.lcg_m, found.tcg_m, found.vcg_m) == approx(np.divide(moments, 961.5))
    assert [each.mean_t_m for each in found.distribution] == approx([20.125] * 4 + [15] * 16)


@pytest.mark.parametrize("slope", [0.05, 0.25])
def test_liquid_runs_aft_on_a_slope(slope):
    level = ship(BOTTOM | {"fill": 0.5}).weight
    weight = level.at(math.atan(slope))
    # A wedge, and on the steeper slope a liquid that touches the top and bares the bottom.
    shift_m = 20**2 * slope / 12 if slope <= 0.1 else 5 - (2 / slope) ** 2 / 240
    assert weight.lcg_m == approx(30 - 205 * shift_m / 1105)
    assert level.gravity_at(math.atan(slope)) == approx(weight.gravity_m)
    mass_t, moment_tm = weight.curve.aft_of(np.array([60.0]))
    assert (mass_t[0], moment_tm[0]) == approx((1105, 1105 * weight.lcg_m), rel=1e-5)
    assert weight.load(BOX, 1.025).gravity_m == approx(level.gravity_m)


def test_liquid_in_a_round_tank_acts_at_its_axis():
    tanks = [{"from_m": 20, "to_m": 40, "fill": 0.2, "permeability": 1}]
    found = intact_stability(cylinder(60, 3, 90), weight=WEIGHT | {"vcg_m": 2}, tanks=tanks)
    gm_m = 900 / found.mass_t
    assert found.gm_m == approx(gm_m, rel=2e-3)
    expected = [gm_m * math.sin(math.radians(lever.heel_deg)) for lever in found.curve]
    assert [lever.gz_m for lever in found.curve] == approx(expected, abs=1e-3)
    assert found.curve[-1].area_m_rad == approx(gm_m, abs=1e-3)


def test_free_surfaces_of_tanks_a_list_and_the_key_add_up(tmp_path):
    (tmp_path / "list.csv").write_text("Item,Weight (t),LCG,VCG,FSM (t.m)\nAll,1025,30,3,200\n")
    found = intact_stability(
        BOX,
        weight={"items": tmp_path / "list.csv"},
        tanks=[BOTTOM | {"fill": 0.5}],
        stability={"free_surface_tm": 100},
    )
    moment_tm = 1025 * 3 + 205 * 0.5 + 300 + 1.025 * 20000 / 12
    assert found.gm_m == approx(1 + 100 / 24 - moment_tm / 1230)
