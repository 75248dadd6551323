"""The barge on ten equal bags, where everything at rest has a closed form."""

import math

import pytest
from scipy.optimize import brentq

from tests.launch.airbags.cases import (
    AIR_KPA,
    SIZE,
    G,
    column,
    failed_keys,
    inside_kpa,
    keyed,
    launch,
)

EVEN = {"mass_t": 900, "lcg_m": 30, "vcg_m": 3}
TEN = {**SIZE, "fill_pressure_kpa": 25, "positions_m": list(range(3, 60, 6))}
HEIGHT_M = brentq(
    lambda h: (inside_kpa(25, h) - AIR_KPA) * math.pi * (1.5 - h) / 2 * 10 * 10 - 900 * G, 0.1, 1.4
)
PRESSURE_KPA = inside_kpa(25, HEIGHT_M) - AIR_KPA
# Only the change of contact width resists: B² / 12 over the squash, less the height of G.
GM_M = 10**2 / 12 / (1.5 - HEIGHT_M) - 3
FLAT_RAMP = {"slope": "1:500", "elevation_m": 0.02, "length_m": 11, "step_m": 10}


def test_pressure_clearance_and_bearing_at_rest():
    bags = {**TEN, "ground_bearing_kpa": 300}
    result = launch(
        weight=EVEN, airbags=bags, girder={"bottom_plate_mm": 8, "frame_spacing_m": 0.6}
    )
    expected = {
        "bag_pressure_at_rest": (PRESSURE_KPA, 130),
        "ground_clearance_at_rest": (HEIGHT_M, 0.1),
        "ground_bearing": (2 * PRESSURE_KPA, 300),
        "plating_pressure": (PRESSURE_KPA, 4 * 235 * (8 / 0.6) ** 2 / 1000),
        "roll_stiffness_at_rest": (GM_M, 0.15),
        "bag_count": (10, 7),
        "min_spacing": (6, math.pi * 1.5 / 2 + 0.5),
        "max_spacing": (6, 6),
    }
    for key, pair in expected.items():
        assert (keyed(result, key).value, keyed(result, key).limit) == pytest.approx(
            pair, rel=1e-4
        ), key
    assert result.ok


@pytest.mark.parametrize(
    ("keys", "fails"),
    [
        ({"rated_pressure_kpa": 0.99 * PRESSURE_KPA, "n1": 0}, {"bag_pressure_at_rest"}),
        ({"n1": 6}, {"bag_count"}),
        ({"ground_bearing_kpa": 1.99 * PRESSURE_KPA}, {"ground_bearing"}),
        ({"min_clearance_m": HEIGHT_M + 0.001}, {"ground_clearance_at_rest"}),
        ({"min_gm_m": GM_M + 0.01}, {"roll_stiffness_at_rest"}),
        ({"positions_m": [3, 5.5, *range(11, 60, 6)]}, {"min_spacing"}),
        ({"positions_m": list(range(2, 60, 7))}, {"max_spacing"}),
        ({"blocks_m": [10]}, {"fouled_blocks"}),
    ],
)
def test_each_check_at_rest_fails_just_beyond_its_limit(keys, fails):
    assert failed_keys(launch(weight=EVEN, airbags={**TEN, **keys})) == fails


def test_thin_plating_fails():
    result = launch(weight=EVEN, airbags=TEN, girder={"bottom_plate_mm": 4, "frame_spacing_m": 0.6})
    assert failed_keys(result) == {"plating_pressure"}


@pytest.mark.parametrize("tcg_m", [0.1, -0.05])
def test_a_small_heel_matches_the_closed_form(tcg_m):
    result = launch(weight={**EVEN, "tcg_m": tcg_m}, airbags=TEN)
    heel_rad = -tcg_m / GM_M
    assert math.radians(result.heel_deg) == pytest.approx(heel_rad, rel=0.005)
    assert keyed(result, "heel").value == pytest.approx(abs(result.heel_deg))
    assert result.low_point.clearance_m == pytest.approx(HEIGHT_M - 5 * abs(heel_rad), abs=0.003)
    assert result.low_point.y_m == pytest.approx(math.copysign(5, tcg_m))
    further_rad = (abs(tcg_m) + 0.005 * 10) / GM_M
    assert keyed(result, "clearance_off_centre").value == pytest.approx(
        HEIGHT_M - 5 * further_rad, abs=0.005
    )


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
    assert failed_keys(result) == {"clearance_off_centre"}


def test_no_balance_in_heel_is_a_failure():
    result = launch(weight={**EVEN, "vcg_m": 9, "tcg_m": 1}, airbags={**TEN, "length_m": 6})
    assert {"heel", "ground_clearance_at_rest"} <= failed_keys(result)
    assert any("no equilibrium in heel" in warning for warning in result.warnings)


def test_two_lines_are_filled_to_keep_her_upright():
    result = launch(
        weight={**EVEN, "tcg_m": 0.3}, airbags={**SIZE, "length_m": 5, "margin": "none"}
    )
    load_t, y_m = column(result, "load_t"), column(result, "y_m")
    assert result.heel_deg == pytest.approx(0, abs=0.01)
    assert load_t[y_m > 0].sum() > load_t[y_m < 0].sum()
