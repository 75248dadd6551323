import math
import tomllib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo import airbag_launch, load_project
from tests.hulls import box, cylinder, from_rings, joined, prism
from tests.launch.airbags.cases import SIZE, WEIGHT, check, failed, launch

G = 9.80665


def column(result, name):
    return np.array([getattr(bag, name) for bag in result.bags])


@settings(max_examples=6)
@given(st.floats(30, 90), st.floats(6, 30), st.floats(0.5, 2.0), st.floats(0.42, 0.58))
def test_a_chosen_layout_carries_the_ship_level_within_the_rule(length, beam, draft, lcg):
    mass = length * beam * draft
    weight = {"mass_t": mass, "lcg_m": lcg * length, "vcg_m": 2}
    result = launch(box(length, beam, 5), weight=weight, airbags={"type": "QG6", "margin": "none"})
    x_m, load_t = column(result, "x_m"), column(result, "load_t")
    assert result.ok
    assert load_t.sum() == pytest.approx(mass, rel=1e-6)
    assert load_t @ x_m / mass == pytest.approx(lcg * length, abs=1e-3)
    assert column(result, "height_m") == pytest.approx(result.rule.working_height_m, abs=1e-3)
    gaps_m = np.diff(np.unique(x_m))
    assert result.rule.min_spacing_m <= gaps_m.min()
    assert gaps_m.max() <= result.rule.max_spacing_m + 1e-6
    assert len(x_m) >= result.rule.count


def test_bags_lie_closer_where_the_ship_is_heavy():
    gaps_m = np.diff(column(launch(weight={**WEIGHT, "lcg_m": 25}), "x_m"))
    assert gaps_m[:3].mean() < 0.8 * gaps_m[-3:].mean()


@pytest.mark.parametrize(
    ("length_m", "arrangement", "offset_m"),
    [(10, "linear", 0), (8, "staggered", 1), (5, "two-line", 3.35)],
)
def test_the_arrangement_follows_from_beam_and_length(length_m, arrangement, offset_m):
    result = launch(airbags={"length_m": length_m, "diameter_m": 1.5})
    assert result.rule.arrangement == arrangement
    assert set(column(result, "y_m")) == {offset_m, -offset_m}


def test_a_catamaran_has_a_line_under_each_demihull():
    hulls = joined(*(box(40, 4, 5).moved(y_m=y_m) for y_m in (7, -7)))
    result = launch(hulls, weight={"mass_t": 300, "lcg_m": 20, "vcg_m": 4})
    assert result.rule.arrangement == "two-line"
    assert np.abs(column(result, "y_m")) == pytest.approx(7, abs=0.1)
    assert result.rule.contact_length_m == pytest.approx(4, abs=0.08)


def test_roll_stiffness_on_a_flat_bottom_comes_from_the_contact_width_alone():
    result = launch(weight={**WEIGHT, "lcg_m": 30}, airbags={**SIZE, "working_height_m": 0.5})
    expected_m = 10**2 / 12 / (1.5 - 0.5) - 3
    assert check(result, "Roll stiffness at rest").value == pytest.approx(expected_m, rel=1e-3)


def test_a_narrow_ship_is_raised_until_she_is_stiff_enough():
    weight = {"mass_t": 200, "lcg_m": 15, "vcg_m": 3}
    result = launch(
        box(30, 6, 5), weight=weight, airbags={"diameter_m": 1.5, "length_m": 6, "margin": "none"}
    )
    # B²/12 over the squash, less the VCG, reaches 0.15 m at a height of 0.548 m.
    assert result.ok
    assert 0.548 < column(result, "height_m").min() < 0.75
    assert result.lift.highest_block_m > 0.5


def test_bags_with_too_little_air_leave_the_hull_in_the_ground():
    bags = {**SIZE, "positions_m": list(range(3, 60, 6)), "fill_pressure_kpa": -80}
    result = launch(weight={**WEIGHT, "lcg_m": 30}, airbags=bags)
    # Pressed flat, each bag keeps the 2 m of its 12 that stick out.
    flat_kpa = (101.325 - 80) * 6 - 101.325
    assert column(result, "pressure_kpa") == pytest.approx(flat_kpa, rel=1e-3)
    assert check(result, "Ground clearance at rest").value < 0


def test_bags_given_side_by_side_get_a_length_that_fits_and_a_gap_check():
    bags = [{"x_m": x_m, "y_m": y_m} for x_m in range(3, 60, 6) for y_m in (3, -3)]
    assert launch(airbags={"bags": bags}).bag.length_m == 5
    close = launch(airbags={**SIZE, "length_m": 5.8, "bags": bags})
    assert failed(close) == {"Gap between bags side by side"}
    assert check(close, "Gap between bags side by side").value == pytest.approx(0.2)


def test_a_bag_at_the_hull_s_very_end_is_warned_of():
    result = launch(airbags={**SIZE, "positions_m": list(range(0, 61, 6))})
    assert any("bags 1, 11 reaches beyond" in warning for warning in result.warnings)


def test_a_round_hull_with_its_weight_above_its_axis_rolls_off():
    weight = {"mass_t": 150, "lcg_m": 20, "vcg_m": 3.1}
    result = launch(cylinder(40, 3), weight=weight, airbags={"type": "QG6"})
    assert "Roll stiffness at rest" in failed(result)


def test_bags_keep_out_of_zones_and_between_blocks():
    blocks_m = list(range(0, 61, 5))
    zone = {"name": "Sea chest", "from_m": 20, "to_m": 21}
    result = launch(airbags={"blocks_m": blocks_m, "keep_out": [zone]})
    x_m, flat_m = column(result, "x_m"), math.pi * result.bag.diameter_m / 4
    assert result.ok
    assert np.abs(x_m[:, None] - blocks_m).min() >= flat_m + 0.25
    assert np.abs(x_m - 20.5).min() >= flat_m + 0.5


def test_a_given_bag_in_a_zone_fails():
    bags = {**SIZE, "positions_m": list(range(3, 60, 6)), "keep_out": [{"from_m": 8, "to_m": 9}]}
    assert check(launch(airbags=bags), "Bags in a keep-out zone").where == "bag 2"


def test_high_blocks_decide_the_diameter():
    result = launch(airbags={"block_height_m": 1.2})
    squash_m = result.bag.diameter_m - 1.25
    needed_kpa = 900 * G / (len(result.bags) * 10 * math.pi * squash_m / 2)
    assert result.ok
    assert column(result, "lift_pressure_kpa").mean() == pytest.approx(needed_kpa, rel=1e-3)
    assert result.lift.highest_block_m >= 1.2 - 0.005
    assert sorted(column(result, "inflation_order")) == list(range(1, len(result.bags) + 1))


def test_bags_that_cannot_reach_the_blocks_fail():
    result = launch(airbags={"diameter_m": 1.0, "block_height_m": 1.2})
    assert "Reach of the bags in the lift" in failed(result)


def test_the_ship_is_raised_to_clear_a_low_fitting():
    gear = {"name": "Propeller", "from_m": 0, "to_m": 1, "lowest_m": -0.6}
    result = launch(airbags={"keep_out": [gear]})
    assert result.ok
    assert result.low_point.part == "Propeller"
    assert column(result, "height_m").min() >= 0.7


def test_a_raked_keel_lies_parallel_to_the_ground():
    ends = ((0.0, -0.6), (60.0, 0.6))
    hull = from_rings([[(x, -5, z), (x, 5, z), (x, 5, 5), (x, -5, 5)] for x, z in ends])
    result = launch(hull)
    keel_m = column(result, "height_m") + 0.02 * (column(result, "x_m") - 30)
    assert result.ok
    assert keel_m == pytest.approx(result.rule.working_height_m, abs=0.01)


def test_a_vee_bottom_needs_more_bags_than_a_flat_one():
    vee = prism([(0, 0), (5, 0.5), (5, 5), (-5, 5), (-5, 0.5)], 60)
    bags = {"type": "QG6", "diameter_m": 1.0}
    result = launch(vee, airbags=bags)
    # Over 10 m the squash falls from 0.7 to 0.2 m.
    assert result.rule.contact_length_m == pytest.approx(10 * 0.45 / 0.7, rel=2e-3)
    assert result.rule.count > launch(airbags=bags).rule.count


def test_added_bags_are_said():
    result = launch(airbags=SIZE)
    assert (result.rule.count, len(result.bags)) == (7, 11)
    assert any("Bags were added" in warning for warning in result.warnings)


def test_a_bag_of_the_user_s_own():
    result = launch(airbags={"type": "Ours", "diameter_m": 2.5, "rated_pressure_kpa": 80})
    assert result.rule.bearing_kn_m == pytest.approx(80 * math.pi * 0.7 * 2.5 / 2)
    assert result.bag.burst_pressure_kpa == 240


def test_the_stock_holds_the_choice():
    stock = [{**SIZE, "count": 6}, {**SIZE, "type": "QP5", "diameter_m": 1.2, "count": 12}]
    assert launch(airbags={"stock": stock, "margin": "none"}).bag.type == "QP5"
    assert failed(launch(airbags={"stock": stock[:1]})) == {"Bags needed"}


def test_the_written_layout_gives_the_same_result():
    first = launch(airbags={"length_m": 8, "keep_out": [{"from_m": 20, "to_m": 21}], "k1": 1.3})
    again = launch(airbags=tomllib.loads(first.layout_toml)["airbags"])
    assert (again.bags, again.rule, again.checks) == (first.bags, first.rule, first.checks)


def test_particulars_alone_give_the_rule_and_say_what_is_assumed():
    ship = {"lpp_m": 57.36, "beam_m": 12, "block_coefficient": 0.653}
    result = airbag_launch(load_project(ship=ship, weight={"mass_t": 891.64}))
    assert (result.bags, result.rule.contact_length_m) == ((), 10)
    assert any("contact length is ASSUMED" in warning for warning in result.warnings)


def test_a_bag_under_a_rake_is_not_left_slack(samples):
    bags = {"type": "QP5", "diameter_m": 1.2, "length_m": 12, "working_height_m": 0.4}
    positions_m = [*range(8, 66, 6), 68]
    project = load_project(
        samples / "barge/hull.stl",
        weight={"mass_t": 900},
        airbags={**bags, "positions_m": positions_m},
    )
    result = airbag_launch(project)
    assert column(result, "pressure_kpa").min() > 1
    assert column(result, "height_m") == pytest.approx(0.4, abs=1e-3)
