import tomllib

import pytest

from hullgeo import airbag_launch, load_project
from hullgeo.launch.airbags.planner.what_if import WhatIfTable
from tests.launch.airbags.cases import LAID, LONG_RAMP, SIZE, WEIGHT, failed, launch


@pytest.fixture
def no_what_if(monkeypatch):
    """The table is slow, and has its own tests."""
    monkeypatch.setattr(
        "hullgeo.launch.airbags.plan.what_if_table", lambda *_: WhatIfTable((), True)
    )
    monkeypatch.setattr("hullgeo.launch.airbags.plan.expect_what_if", lambda *_: None)


@pytest.fixture
def no_other_bags(monkeypatch):
    """That remedy is a whole search, and has its own test."""
    monkeypatch.setattr("hullgeo.launch.airbags.planner.remedies._other_bags", lambda *_: ())


def test_a_plan_passes_and_waits_on_dry_ground(planned):
    waiting = [bag for bag in planned.bags if bag.waiting]
    assert planned.ok
    assert waiting
    assert all(2 - bag.along_ramp_m / 20 > 0 for bag in waiting)


def test_a_bag_is_carried_round_only_after_it_is_free_and_before_the_release(planned):
    fates = {fate.number: fate for fate in planned.launch.fates}
    carried = [fate for fate in fates.values() if fate.reused_as]
    assert planned.bag.needed == planned.bag.count - len(carried) < planned.bag.count
    for fate in carried:
        assert fate.free_travel_m < fates[fate.reused_as].picked_up_travel_m
        assert fate.free_travel_m <= planned.launch.release_travel_m


def test_the_written_layout_repeats_the_run(planned):
    keys = tomllib.loads(planned.layout_toml)["airbags"]
    again = launch(airbags=keys, ramp=planned.ramp.model_dump(exclude_unset=True))
    assert again.launch.steps == planned.launch.steps


def test_what_if_is_worst_first_and_only_warns(planned):
    rows = {row.case: row for row in planned.what_if}
    assert [row.margin for row in planned.what_if] == sorted(row.margin for row in rows.values())
    assert {f"Bag {bag.number} bursts" for bag in planned.bags} <= set(rows)
    peak_kpa = planned.launch.peak_pressure_kpa
    assert rows["Weight −5 %"].peak_pressure_kpa < peak_kpa < rows["Weight +5 %"].peak_pressure_kpa
    assert rows["Gas exponent 1.4"].peak_pressure_kpa == pytest.approx(peak_kpa, rel=0.01)
    assert planned.ok


def test_what_if_gives_the_highest_pressure_where_a_weaker_bag_is_nearer_its_rating(monkeypatch):
    monkeypatch.setattr("hullgeo.launch.airbags.plan.remedies", lambda *_: ())
    bags = [{"x_m": x_m, "type": "QP3" if x_m == 51 else "QG6"} for x_m in LAID["positions_m"]]
    keys = {**SIZE, "fill_pressure_kpa": 25, "bags": bags, "margin": "none"}
    result = launch(airbags=keys, ramp=LONG_RAMP, quick=False)
    (row,) = (row for row in result.what_if if row.case == "Gas exponent 1.4")
    assert row.peak_pressure_kpa == pytest.approx(result.launch.peak_pressure_kpa, rel=0.01)


def test_a_what_if_case_that_stalls_does_not_float_off(planned):
    (row,) = (row for row in planned.what_if if row.case.startswith("Friction 0.06"))
    assert (row.floats_off, row.fails) == (False, ("Travel before a stall",))


def test_the_range_of_tide_is_the_one_that_passes(planned):
    keys, tide = tomllib.loads(planned.layout_toml)["airbags"], planned.tide
    ramp = planned.ramp.model_dump(exclude_unset=True, exclude={"tide_m"})
    levels_m = (tide.lowest_m - 0.1, tide.lowest_m, tide.highest_m, tide.highest_m + 0.1)
    passes = [launch(airbags=keys, ramp={**ramp, "water_level_m": m}).ok for m in levels_m]
    assert passes == [False, True, True, False]


def test_the_remedy_for_a_given_layout_is_the_least_that_passes(no_what_if, no_other_bags):
    ramp = {**LONG_RAMP, "length_m": 45}
    result = launch(airbags=LAID, ramp=ramp, quick=False)
    (longer,) = (remedy for remedy in result.remedies if remedy.kind == "ramp")
    assert result.binding_limit in failed(result)
    assert launch(airbags=LAID, ramp={**ramp, **longer.change["ramp"]}).ok
    assert not launch(airbags=LAID, ramp={**ramp, "length_m": 45 + longer.amount - 1}).ok


def test_a_stock_that_just_suffices_is_found():
    ramp, tied = {**LONG_RAMP, "elevation_m": 0.2}, {"tethered": True, "margin": "none"}
    # Eleven rows are the fewest that cover 60 m at the greatest spacing.
    result = launch(airbags={**tied, "stock": [{**SIZE, "count": 11}]}, ramp=ramp)
    assert (result.ok, result.bag.needed) == (True, 11)


def test_a_weak_winch_and_a_stall_have_remedies_that_pass(no_what_if):
    for keys, kind in (({"winch_pull_kn": 200}, "tackle"), ({"friction": 0.06}, "release")):
        ramp = {**LONG_RAMP, **keys}
        (remedy,) = launch(airbags=LAID, ramp=ramp, quick=False).remedies
        assert remedy.kind == kind
        assert launch(airbags=LAID, ramp={**ramp, **remedy.change["ramp"]}).ok
    # 900 t × g × (0.06 cos α − sin α)
    assert "pull the ship toward the water with up to 88 kN" in remedy.text


def test_a_launch_that_fails_says_why_the_tide_table_gives_no_times(samples, no_what_if):
    ramp = {**LONG_RAMP, "step_m": 10, "tide_table": samples / "passenger/tides.csv"}
    result = launch(airbags=LAID, ramp=ramp, weight={**WEIGHT, "vcg_m": 9}, quick=False)
    assert any("No times are taken from [ramp] tide_table" in text for text in result.warnings)


def test_a_ship_that_is_unstable_afloat_is_told_so(no_what_if):
    result = launch(weight={**WEIGHT, "vcg_m": 7}, airbags=LAID, ramp=LONG_RAMP, quick=False)
    assert any("lower the VCG" in warning for warning in result.warnings)


def test_a_layout_that_cannot_start_gets_other_bags():
    bags = {**LAID, "fill_pressure_kpa": -80}
    (remedy,) = launch(airbags=bags, ramp=LONG_RAMP, quick=False).remedies
    keys = {name: value for name, value in remedy.change["airbags"].items() if value is not None}
    assert launch(airbags=keys, ramp=LONG_RAMP).ok


@pytest.mark.parametrize(
    ("name", "arrangement"),
    [("passenger", "linear"), ("barge", "two-line"), ("catamaran", "two-line")],
)
def test_the_sample_launches_pass(samples, name, arrangement):
    # The passenger ship's mesh loads faster than her lines plan, which the manual's test runs.
    hull = {"hull": {"file": samples / name / "hull.stl"}} if name == "passenger" else {}
    project = load_project(samples / name / "launch.toml", ramp={"step_m": 3}, **hull)
    result = airbag_launch(project, quick=True)
    assert (result.ok, result.launch.floats_off, result.arrangement) == (True, True, arrangement)


def test_the_low_water_sample_fails_and_each_remedy_passes(samples, no_what_if, no_other_bags):
    path = samples / "passenger/low-water.toml"
    cheap = {"airbags": {"margin": "none", "length_m": 12}, "ramp": {"step_m": 3}}
    result = airbag_launch(load_project(path, **cheap))
    assert not result.ok
    assert {remedy.kind for remedy in result.remedies} >= {"tide", "ramp"}
    for remedy in result.remedies:
        tables = {t: cheap.get(t, {}) | remedy.change.get(t, {}) for t in cheap | remedy.change}
        assert airbag_launch(load_project(path, **tables), quick=True).ok
