import tomllib

import pytest

from tests.hulls import box
from tests.launch.airbags.cases import (
    LONG_RAMP,
    SIZE,
    TIDAL_RAMP,
    WEIGHT,
    column,
    failed_keys,
    keyed,
    launch,
)


def again(result, airbags=None, ramp=None, **tables):
    """The written layout as a user's next run, exactly solved."""
    written = tomllib.loads(result.layout_toml)
    ramp = {**result.ramp.model_dump(exclude_unset=True), **written.get("ramp", {}), **(ramp or {})}
    return launch(
        result.hull, airbags={**written["airbags"], **(airbags or {})}, ramp=ramp, **tables
    )


@pytest.mark.parametrize(
    "change",
    [
        {"weight": {**WEIGHT, "mass_t": 945}},
        {"weight": {**WEIGHT, "lcg_m": 27.4}},
        {"weight": {**WEIGHT, "lcg_m": 28.6}},
        {"ramp": {"water_level_m": -0.25}},
        {"ramp": {"water_level_m": 0.25}},
    ],
)
def test_the_plan_passes_with_each_standard_change(planned, change):
    assert (planned.ok, planned.margins.lacks) == (True, ())
    assert again(planned, **change).ok


def test_the_plan_stands_any_one_burst_and_states_its_limits(planned):
    bursts = [row for row in planned.what_if if row.burst]
    assert len(bursts) == len(planned.bags)
    assert all(row.min_clearance_m > 0 and row.peak_pressure_kpa < 260 for row in bursts)
    assert planned.tide.highest_m - planned.tide.lowest_m >= 0.5
    assert "Gas exponent 0.8" in {row.case for row in planned.what_if}
    assert again(planned, ramp={"wind_m_s": planned.max_wind_m_s}).ok


def test_quick_never_changes_the_plan(planned):
    assert launch(airbags=SIZE, ramp=TIDAL_RAMP).layout_toml == planned.layout_toml


def test_without_margins_fewer_bags_do():
    keys = {"type": "QP3", "diameter_m": 1.0, "length_m": 10}
    standard, none = (launch(airbags={**keys, "margin": each}) for each in ("standard", "none"))
    assert (standard.ok, none.ok) == (True, True)
    assert none.bag.needed == none.rule.count < standard.bag.needed


def test_a_margin_that_cannot_be_had_is_named():
    result = launch(
        airbags={"stock": [{"type": "QP3", "diameter_m": 1.0, "length_m": 10, "count": 12}]}
    )
    assert result.ok
    assert result.margins.lacks == ("5 % more weight (Bags under the hull)",)
    assert any("leaves 0 spare bags" in warning for warning in result.warnings)
    assert "The stock has 12: get 2 more." in result.procedure[0].action


def test_usual_blocks_decide_the_diameter_where_none_are_given():
    result = launch(airbags={"type": "QG6"})
    assert result.lift.highest_block_m >= 0.8
    assert any("usual blocks" in text for text in result.assumptions)


def test_no_bag_is_offered_that_cannot_lift_her():
    result = launch(airbags={"block_height_m": 1.4})
    assert min(option.diameter_m for option in result.options) > 1.45


def test_the_planner_waits_for_the_tide_where_only_that_helps():
    ramp = {**LONG_RAMP, "length_m": 22, "water_level_m": 0}
    result = launch(airbags={**SIZE, "margin": "none"}, ramp={**ramp, "tide_m": [0, 3]})
    (hold,) = result.launch.holds
    assert (result.ok, hold.to_level_m) == (True, 3)
    assert again(result).launch.steps == result.launch.steps
    assert not again(result, ramp={"holds": []}).ok


def test_waiting_bags_are_laid_flat_under_a_rudder():
    rudder = {"name": "Rudder", "from_m": -1.5, "to_m": -0.5, "lowest_m": 0.2}
    result = launch(airbags={**SIZE, "margin": "none", "keep_out": [rudder]}, ramp=TIDAL_RAMP)
    assert result.ok
    assert [bag.inflate_at_m is not None for bag in result.bags] == [
        bag.waiting for bag in result.bags
    ]
    assert result.bags[0].waiting


@pytest.mark.parametrize(
    "other",
    [{"type": "QP5"}, {"length_m": 10}, {"diameter_m": 1.2}, {}],
    ids=["type", "length", "diameter", "purchase"],
)
def test_lots_that_are_too_few_alone_are_pooled(other):
    result = launch(
        airbags={"stock": [{**SIZE, "count": 7}, {**SIZE, **other, "count": 7}], "margin": "none"}
    )
    assert (result.ok, result.bag.needed, len(result.kinds)) == (True, 11, 1 + bool(other))
    repeated = launch(airbags=tomllib.loads(result.layout_toml)["airbags"])
    assert (repeated.ok, repeated.bags) == (True, result.bags)


def test_three_lines_are_tried_unasked_under_a_wide_heavy_ship():
    weight = {"mass_t": 9000, "lcg_m": 30, "vcg_m": 3}
    result = launch(box(60, 40, 5), weight=weight, airbags={**SIZE, "margin": "none"})
    assert (result.ok, result.arrangement) == (True, "three-line")
    assert sorted(set(column(result, "y_m"))) == [-13.7, 0, 13.7]


def test_waived_rules_let_the_planner_use_fewer_bags():
    stock = {"stock": [{**SIZE, "count": 8}], "margin": "none"}
    assert failed_keys(launch(airbags=stock)) == {"bags_needed"}
    result = launch(airbags=stock, waivers=[{"check": "max_spacing", "reason": "A stiff barge."}])
    assert result.ok
    assert keyed(result, "max_spacing").waived == "A stiff barge."
    assert keyed(result, "max_spacing").value > 6


def test_of_arrangements_with_as_many_bags_the_standard_s_is_taken():
    assert launch(box(60, 18, 5), airbags={**SIZE, "margin": "none"}).arrangement == "staggered"
