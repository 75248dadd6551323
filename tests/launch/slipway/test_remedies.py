from dataclasses import replace

import pytest

from hullgeo import end_launch, load_project
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.slipway.sizing import size_ways
from hullgeo.report.chapters.slipway import chapter
from hullgeo.report.document import Table, Text
from validation.case import SAMPLES
from validation.slipway import box_launch, box_project

TIPPING = SAMPLES / "slipway" / "tipping.toml"


@pytest.fixture(scope="module")
def tipping():
    return end_launch(load_project(TIPPING))


def applied(launch, keys):
    """The launch worked afresh from the project file with these keys."""
    inputs, statics = load_project(TIPPING, slipway=keys).slipway, launch.statics
    return size_ways(statics.hull, statics.ship_weight, inputs, 1.025, Defaults("slipway"))


def test_each_remedy_removes_the_tipping_with_little_to_spare(tipping):
    remedies = [remedy for remedy in tipping.remedies if remedy.fault == "tipping"]
    assert tipping.tips
    assert len(remedies) == 5
    for remedy in remedies:
        cured = applied(tipping, remedy.changes)
        assert 0 <= cured.critical.anti_tipping_tm < -0.02 * tipping.min_anti_tipping_moment_tm
        assert cured.poppet_load_t == pytest.approx(remedy.fore_poppet_load_t)


def test_a_remedy_that_overloads_the_ways_says_so(tipping):
    left = {r.remedy: r.faults_left for r in tipping.remedies if r.fault == "tipping"}
    assert left["bow ballast"] == ("bow drop", "mean way pressure")
    assert left["higher tide"] == ("bow drop",)


def test_a_remedy_that_leaves_her_tender_says_so():
    launch = box_launch(way_end_depth_m=1.2, min_gm_m=6.0)
    assert {r.faults_left for r in launch.remedies if r.amount} == {("GM at stern lift",)}


def test_remedies_hold_on_ways_that_were_sized_for_the_ship():
    keys = {"way_end_depth_m": 0.0, "camber_m": 0.03, "lost_buoyancy": True, "step_m": 5}
    launch = end_launch(box_project(26.0, slipway=keys))
    hull, weight = launch.statics.hull, launch.statics.ship_weight
    remedies = [remedy for remedy in launch.remedies if remedy.fault == "tipping"]
    assert len(remedies) == 5
    for remedy in remedies:
        inputs = load_project(slipway={**keys, **remedy.changes}).slipway
        cured = size_ways(hull, weight, inputs, 1.025, Defaults("slipway"))
        assert not cured.tips
        assert cured.critical.anti_tipping_tm == pytest.approx(
            remedy.min_anti_tipping_moment_tm, abs=0.1
        )


def test_the_report_rounds_a_slope_to_the_steeper_side_and_claims_no_unchecked_limit(tipping):
    steeper = next(r for r in tipping.remedies if r.remedy == "steeper slope")
    remedies = (replace(steeper, amount=1 / 16.48 - tipping.ways.slope),)
    blocks = chapter(replace(tipping, remedies=remedies)).blocks
    table = next(b for b in blocks if isinstance(b, Table) and b.name == "slipway-remedies")
    assert table.rows[0][2] == "1:16.4"
    assert (
        "the checks of tipping and bow drop." in next(b for b in blocks if isinstance(b, Text)).text
    )


def test_only_more_water_over_the_way_end_cures_the_drop(tipping):
    cures = {r.remedy: r for r in tipping.remedies if r.fault == "bow drop" and r.amount}
    assert set(cures) == {"longer ways", "higher tide"}
    assert cures["higher tide"].amount == pytest.approx(tipping.drop_m, abs=0.005)
    assert cures["longer ways"].amount == pytest.approx(22 * tipping.drop_m, abs=0.2)
    assert applied(tipping, cures["longer ways"].changes).drop_m <= 0


def test_longer_cambered_ways_carry_the_same_arc_on():
    launch = box_launch(way_end_depth_m=1.2, camber_m=0.3)
    longer = next(remedy for remedy in launch.remedies if remedy.remedy == "longer ways")
    cured = box_launch(**longer.changes)
    assert cured.ok
    assert cured.stern_lift_travel_m == pytest.approx(launch.stern_lift_travel_m, abs=0.01)


def test_an_overloaded_way_end_is_relieved_to_its_limit():
    keys = {"way_end_depth_m": 0.4, "max_drop_m": 5, "max_way_end_pressure_t_m2": 20}
    launch = box_launch(**keys)
    assert {remedy.fault for remedy in launch.remedies} == {"way-end pressure"}
    tide = next(remedy for remedy in launch.remedies if remedy.remedy == "higher tide")
    assert 19.5 < box_launch(**{**keys, **tide.changes}).way_end_pressure_t_m2 <= 20
    assert launch.tide.lowest_m == pytest.approx(0.4 + tide.amount, abs=0.02)


def test_the_tide_ranges_from_no_drop_to_lifting_at_the_start():
    tide = box_launch().tide
    assert tide.lowest_m == 1.58
    # The stern lifts after 48.73 m, in which she goes down 48.73 sin α.
    assert tide.highest_m == pytest.approx(2.2 + 48.73 * 0.04994, abs=0.04)
    assert box_launch(way_end_depth_m=tide.highest_m).stern_lift_travel_m > 0


def test_no_tide_helps_an_overloaded_poppet_on_straight_ways():
    assert box_launch(max_poppet_load_t=200).tide is None


def test_a_shallow_bed_raises_the_lowest_tide():
    launch = box_launch(water_depth_m=2.0)
    assert launch.tide.lowest_m == pytest.approx(launch.water_depth_needed_m + 0.2, abs=0.011)
