"""The barge on ten equal bags, where everything at rest has a closed form."""

import math

import pytest
from scipy.optimize import brentq

from hullgeo import airbag_launch, load_project
from tests.launch.airbags.cases import AIR_KPA, SIZE, G, column, inside_kpa, keyed, launch
from tests.launch.airbags.checks.proof import fails, pinned

EVEN = {"mass_t": 900, "lcg_m": 30, "vcg_m": 3}
TEN = {**SIZE, "fill_pressure_kpa": 25, "positions_m": list(range(3, 60, 6))}
HEIGHT_M = brentq(
    lambda h: (inside_kpa(25, h) - AIR_KPA) * math.pi * (1.5 - h) / 2 * 10 * 10 - 900 * G, 0.1, 1.4
)
PRESSURE_KPA = inside_kpa(25, HEIGHT_M) - AIR_KPA
# Only the change of contact width resists: B² / 12 over the squash, less the height of G.
GM_M = 10**2 / 12 / (1.5 - HEIGHT_M) - 3
FLAT_RAMP = {"slope": "1:500", "elevation_m": 0.02, "length_m": 11, "step_m": 10}


def ten(girder=None, **keys):
    return launch(weight=EVEN, airbags={**TEN, **keys}, girder=girder or {})


def rule_count(mass_t, block, n1=2):
    """K₁ Q g / (Cb R Ld) + N₁, with the 215 kN/m of ISO 14409's table."""
    return math.ceil(1.2 * mass_t * G / (block * 215 * 10) + n1)


def test_pressure_clearance_and_bearing_at_rest():
    result = ten({"bottom_plate_mm": 8, "frame_spacing_m": 0.6}, ground_bearing_kpa=300)
    pinned(
        result,
        rel=1e-4,
        bag_pressure_at_rest=(PRESSURE_KPA, 130),
        ground_clearance_at_rest=(HEIGHT_M, 0.1),
        ground_bearing=(2 * PRESSURE_KPA, 300),
        plating_pressure=(PRESSURE_KPA, 4 * 235 * (8 / 0.6) ** 2 / 1000),
        roll_stiffness_at_rest=(GM_M, 0.15),
        bag_count=(10, rule_count(900, 1)),
    )
    assert result.ok


def test_each_check_at_rest_fails_just_beyond_its_limit():
    fails(ten(rated_pressure_kpa=0.99 * PRESSURE_KPA, n1=0), "bag_pressure_at_rest")
    fails(ten(n1=6), "bag_count")
    fails(ten(ground_bearing_kpa=1.99 * PRESSURE_KPA), "ground_bearing")
    fails(ten(min_clearance_m=HEIGHT_M + 0.001), "ground_clearance_at_rest")
    fails(ten(min_gm_m=GM_M + 0.01), "roll_stiffness_at_rest")
    fails(ten({"bottom_plate_mm": 4, "frame_spacing_m": 0.6}), "plating_pressure")


def test_the_spacings_are_those_of_the_closest_and_of_the_widest_pair():
    result = ten(positions_m=[3, 9, 15, 17.5, 23, 29, 36, 42, 48, 54, 58])
    pinned(result, min_spacing=(2.5, math.pi * 1.5 / 2 + 0.5), max_spacing=(7, 6))
    fails(result, "min_spacing", "max_spacing")


def test_bags_are_counted_in_a_zone_on_a_block_and_against_the_stock():
    # A flat bag reaches π D / 4 = 1.18 m to each side, and half a block is 0.25 m.
    result = ten(
        keep_out=[{"from_m": 10.1, "to_m": 13.9}, {"from_m": 22.3, "to_m": 25.7}],
        blocks_m=[34.4, 40.5, 46.4, 49.6],
        stock=[{**SIZE, "count": 9}],
    )
    pinned(result, keep_out=(2, 0), fouled_blocks=(3, 0), bags_needed=(10, 9))
    fails(result, "keep_out", "fouled_blocks", "bags_needed")


def test_two_lines_need_room_for_both_cones():
    bags = [{"x_m": x_m, "y_m": y_m} for x_m in TEN["positions_m"] for y_m in (3.25, -3.25)]
    result = ten(positions_m=[], bags=bags, length_m=5)
    pinned(result, line_gap=(1.5, 2 * 0.75 + 0.2))
    fails(result, "line_gap")


def test_the_girder_is_a_beam_on_two_rows():
    """An even 5 t/m, and 150 t at 9 m from each end."""
    limits = {"max_shear_t": 104, "max_hogging_tm": 200, "max_sagging_tm": 890}
    result = launch(
        weight={**EVEN, "mass_t": 300, "distribution": "uniform"},
        airbags={**TEN, "positions_m": [9, 51]},
        girder={**limits, "max_stress_mpa": 18, "max_shear_stress_mpa": 12},
        section={"shell_mm": 8, "shear_area_m2": 0.08},
    )
    shear_t, sagging_tm, modulus_m3 = 150 - 45, 150 * 21 - 5 * 30**2 / 2, 0.008 * (50 + 25 / 3)
    pinned(
        result,
        rel=0.006,
        girder_shear=(shear_t, 104),
        girder_hogging=(5 * 9**2 / 2, 200),
        girder_sagging=(sagging_tm, 890),
        girder_bending_stress=(sagging_tm * G / 1000 / modulus_m3, 18),
        girder_shear_stress=(shear_t * G / 1000 / 0.08, 12),
    )
    fails(result, "girder_shear", "girder_hogging", "girder_sagging", alone=False)
    fails(result, "girder_bending_stress", "girder_shear_stress", alone=False)


def test_particulars_alone_are_held_against_the_spacing_and_the_stock():
    result = airbag_launch(
        load_project(
            ship={"lpp_m": 30, "beam_m": 12, "block_coefficient": 0.6},
            weight={"mass_t": 1100},
            airbags={"stock": [{**SIZE, "count": 12}]},
        )
    )
    count = rule_count(1100, 0.6)
    pinned(
        result, even_spacing=(30 / (count - 1), math.pi * 1.5 / 2 + 0.5), bags_in_stock=(12, count)
    )
    fails(result, "even_spacing", "bags_in_stock")


@pytest.mark.parametrize("tcg_m", [0.1, -0.05])
def test_a_small_heel_matches_the_closed_form(tcg_m):
    result = launch(weight={**EVEN, "tcg_m": tcg_m}, airbags=TEN)
    heel_rad = -tcg_m / GM_M
    assert math.radians(result.heel_deg) == pytest.approx(heel_rad, rel=0.005)
    pinned(result, heel=(abs(math.degrees(heel_rad)), 10), rel=0.005)
    assert result.low_point.clearance_m == pytest.approx(HEIGHT_M - 5 * abs(heel_rad), abs=0.003)
    assert result.low_point.y_m == pytest.approx(math.copysign(5, tcg_m))
    further_rad = (abs(tcg_m) + 0.005 * 10) / GM_M
    pinned(result, clearance_off_centre=(HEIGHT_M - 5 * further_rad, 0), within=0.005)


def test_a_cross_fall_leans_her_further_than_the_ground():
    result = launch(
        weight=EVEN, airbags=TEN, ramp={**FLAT_RAMP, "water_level_m": -1, "cross_fall": 0.01}
    )
    assert math.radians(result.heel_deg) == pytest.approx(0.01 * (GM_M + 3) / GM_M, rel=0.005)


def test_the_wind_heels_her_by_its_moment_about_the_keel():
    result = launch(
        weight=EVEN,
        airbags=TEN,
        ramp={**FLAT_RAMP, "water_level_m": -1, "wind_m_s": 26},
        stability={"windage": {"area_m2": 100, "z_m": 8}},
    )
    moment_knm = 0.504 * (60 * 5 * 2.5 + 100 * 8)
    assert math.radians(result.heel_deg) == pytest.approx(moment_knm / (900 * G * GM_M), rel=0.005)


def test_free_surfaces_take_from_the_roll_stiffness():
    result = launch(weight={**EVEN, "tcg_m": 0.1}, airbags=TEN, stability={"free_surface_tm": 900})
    assert math.radians(result.heel_deg) == pytest.approx(-0.1 / (GM_M - 1), rel=0.005)


def test_a_gm_above_the_minimum_does_not_save_a_ship_whose_g_may_be_off_centre():
    low = {**SIZE, "positions_m": TEN["positions_m"], "working_height_m": 0.25}
    result = launch(weight={**EVEN, "vcg_m": 10**2 / 12 / 1.25 - 0.2}, airbags=low)
    assert keyed(result, "roll_stiffness_at_rest").value == pytest.approx(0.2, abs=0.002)
    fails(result, "clearance_off_centre")


def test_no_balance_in_heel_is_a_failure():
    result = launch(weight={**EVEN, "vcg_m": 9, "tcg_m": 1}, airbags={**TEN, "length_m": 6})
    fails(result, "heel", "ground_clearance_at_rest", alone=False)
    assert any("no equilibrium in heel" in warning for warning in result.warnings)


def test_two_lines_are_filled_to_keep_her_upright():
    result = launch(
        weight={**EVEN, "tcg_m": 0.3}, airbags={**SIZE, "length_m": 5, "margin": "none"}
    )
    load_t, y_m = column(result, "load_t"), column(result, "y_m")
    assert result.heel_deg == pytest.approx(0, abs=0.01)
    assert load_t[y_m > 0].sum() > load_t[y_m < 0].sum()
