"""A box barge hauled up a ramp of 1:20."""

import math
import tomllib
from functools import cache

import pytest

from hullgeo import InputError, airbag_launch, load_project
from hullgeo.checks import Result
from hullgeo.drawing.sheets.airbags.arrangement import arrangement_drawing
from hullgeo.launch.airbags.haul.search import HaulPlanner
from tests.launch.airbags.cases import BARGE, SIZE, WEIGHT
from tests.launch.airbags.checks.proof import fails, pinned
from tests.reports import assert_legible, words_on
from validation.plain_barge import PlainBarge

G, ANGLE = 9.80665, math.atan(1 / 20)
RAMP = {"slope": "1:20", "elevation_m": 1.0, "length_m": 100, "step_m": 4.0, "operation": "haul"}
LAID = {**SIZE, "fill_pressure_kpa": 25, "gas_exponent": 1.0, "margin": "none"}
ROWS_M = [*range(-45, 0, 12), *range(3, 60, 6)]


def hauled(airbags=(), ramp=(), quick=True):
    airbags = {**LAID, "positions_m": ROWS_M, **dict(airbags)}
    return airbag_launch(
        BARGE, quick=quick, weight=WEIGHT, airbags=airbags, ramp={**RAMP, **dict(ramp)}
    )


given = cache(hauled)


def failed(result):
    return {check.key for check in result.checks if check.failed}


def test_she_lands_afloat_with_nothing_under_her():
    haul = given().haul
    landed = haul.stops[0].before
    # 900 t float 1.463 m deep, 2 m aft of the middle: the bow draws 1.463 (1 − 6 × 2/60) m.
    bow_m = 900 / 1.025 / 600 * (1 - 6 * 2 / 60)
    assert haul.landing_travel_m == pytest.approx(60 + 20 * (1 + bow_m + 0.15), abs=0.8)
    assert (landed.bags, landed.buoyancy_t) == ((), pytest.approx(900, rel=1e-4))
    assert 0.15 <= landed.clearance_m < 0.19
    assert given().launch.float_off_travel_m == haul.landing_travel_m


def test_every_bag_goes_in_flat_at_a_stop_before_it_carries_anything():
    result, fed_at_m = given(), {}
    for stop in result.haul.stops:
        flat = {place.number for place in stop.before.places if place.height_m == 0}
        assert flat == {bag.number for bag in stop.fed}
        for bag in stop.fed:
            fed_at_m.setdefault(bag.number, stop.travel_m)
            assert 0.1 < bag.gap_m <= 0.9 * 1.5 + 0.01
            assert bag.along_ramp_m < 100
    assert result.ok
    for step in result.launch.steps:
        assert all(step.travel_m <= fed_at_m[bag.number] for bag in step.bags)
        if step.buoyancy_t == 0:
            on_bags_t = sum(bag.load_t for bag in step.bags)
            assert on_bags_t == pytest.approx(900 * math.cos(ANGLE), rel=1e-4)


def test_a_gauge_under_water_reads_the_head_as_well():
    stop = given().haul.stops[0]
    bag = stop.fed[-1]
    (place,) = (place for place in stop.after.places if place.number == bag.number)
    head_kpa = 1.025 * G * (bag.depth_m - place.height_m)
    assert head_kpa > 2
    assert bag.gauge_kpa == pytest.approx(place.pressure_kpa + head_kpa, abs=0.2)


@pytest.mark.parametrize("travel_m", [12, 36, 56])
def test_the_loads_agree_with_the_second_solver(travel_m):
    (step,) = (step for step in given().launch.steps if step.travel_m == travel_m)
    inside = [ROWS_M[place.number - 1] for place in step.places]
    plain = PlainBarge([(x_m, 0) for x_m in ROWS_M], slope=1 / 20, elevation=1.0, exponent=1.0)
    for number in [number for number, (x_m, _) in plain.bags.items() if x_m not in inside]:
        plain.burst(number)
    found = {bag.number: bag.load_t for bag in step.bags}
    assert found == pytest.approx(plain.solve(travel_m)[1], rel=0.01, abs=0.2)


def test_the_winch_works_against_the_high_friction():
    force_kn = 900 * G * (math.sin(ANGLE) + 0.03 * math.cos(ANGLE)) + 900 * 0.1 / 10
    assert given().launch.winch_force_kn == pytest.approx(force_kn, rel=1e-3)
    assert given().haul.stops[-1].winch_force_kn == pytest.approx(force_kn, rel=1e-3)
    assert failed(hauled(ramp={"winch_pull_kn": 900})) == {"winch_pull"}


def test_freed_bags_go_in_again():
    result = given()
    assert result.bag.needed == max(stop.bags_in for stop in result.haul.stops) < len(result.bags)


def test_a_short_stock_is_shifted_from_stern_to_bow():
    stock = [{"type": "QG6", "diameter_m": 1.5, "length_m": 12, "count": 10}]
    result = hauled({"stock": stock})
    assert result.bag.needed == max(stop.bags_in for stop in result.haul.stops) == 10


def test_too_few_bags_let_her_down_on_the_way_though_she_stands_at_the_berth():
    result = hauled({"positions_m": list(range(3, 60, 6))})
    assert "ground_clearance_at_rest" not in failed(result)
    assert "clearance_stern" in failed(result)


def test_a_ramp_that_ends_above_her_keel_fails():
    result = hauled({"positions_m": list(range(3, 60, 6))}, {"length_m": 10, "bed_m": [[10, -5]]})
    assert not result.ok
    assert "aground" in result.launch.ending
    assert result.to_dxf().modelspace().query('*[layer=="FAILED"]')


def test_a_hold_lets_the_tide_fall_and_sets_a_bag():
    hold = {"travel_m": 60, "water_level_m": -0.5, "bags": [{"number": 4, "pressure_kpa": 70}]}
    result = hauled(ramp={"holds": [hold]})
    *_, stop = (stop for stop in result.haul.stops if stop.travel_m == 60)
    assert (stop.water_level_m, dict(stop.reset)[4]) == (-0.5, pytest.approx(70, abs=0.05))
    assert {step.water_level_m for step in result.launch.steps if step.travel_m < 60} == {-0.5}
    assert {step.water_level_m for step in result.launch.steps if step.travel_m > 60} == {0.0}
    assert "fallen" in " ".join(step.action for step in result.procedure if step.hold_point)


def test_the_procedure_gives_the_level_that_was_chosen_from_the_tide():
    text = " ".join(step.action for step in hauled(ramp={"tide_m": [-1, 0.4]}).procedure)
    assert "Check the water level: +0.15 m" in text


def test_the_range_of_tide_ends_where_she_lands_too_hard_or_a_bag_is_not_held():
    result = hauled(quick=False)
    spare_m = result.haul.stops[0].before.clearance_m - 0.1
    assert result.tide.lowest_m == pytest.approx(-math.floor(spare_m * 20) / 20)
    assert 0 < result.tide.highest_m < 1.25 * 1.5
    assert {row.burst for row in result.what_if} > {None}


def test_a_bag_that_is_fed_in_is_held_by_the_hull_above_it():
    def gap_m(pose, x_m):
        """From her flat bottom square to the straight ramp."""
        yard_x_m, z_m = pose.to_yard(x_m, 0.0)
        return (z_m - 1 - yard_x_m / 20) * math.cos(ANGLE)

    stops = [stop for stop in given().haul.stops if stop.travel_m]
    widest_m = max(gap_m(stop.after.pose, bag.x_m) for stop in stops for bag in stop.fed)
    pinned(given(), fed_bag_held=(1.25 * 1.5 - widest_m, 0), within=0.01)


def test_a_bag_that_the_hull_does_not_hold_down_fails(monkeypatch):
    best, plan = [], HaulPlanner.plan
    monkeypatch.setattr(HaulPlanner, "plan", lambda self: best.append(plan(self)) or best[0])
    hauled()
    assessment = best[0].assessment
    checks = assessment.changed(assessment.case, rise_m=2.0).checks
    fails(Result(checks=checks), "fed_bag_held", alone=False)


def test_stern_first_is_the_mirror_image_of_bow_first():
    mirrored = airbag_launch(
        BARGE,
        quick=True,
        weight={**WEIGHT, "lcg_m": 32},
        airbags={**LAID, "positions_m": [60 - x_m for x_m in ROWS_M]},
        ramp={**RAMP, "first": "bow", "elevation_m": 1 + 60 * math.sin(ANGLE), "length_m": 160},
    )
    assert mirrored.ok
    assert mirrored.haul.landing_travel_m == pytest.approx(given().haul.landing_travel_m, abs=0.5)
    assert mirrored.launch.peak_pressure_kpa == pytest.approx(
        given().launch.peak_pressure_kpa, 0.02
    )


def test_a_ship_that_floats_at_her_berth_is_refused():
    with pytest.raises(InputError, match="floats at its berth"):
        hauled(ramp={"water_level_m": 7})


@cache
def sample(samples):
    return airbag_launch(samples / "hauling/haul.toml", quick=True)


def test_the_sample_passes_with_its_margins_and_its_layout_repeats_it(samples):
    result = sample(samples)
    assert (result.ok, result.margins.lacks) == (True, ())
    project = load_project(samples / "hauling/haul.toml", **tomllib.loads(result.layout_toml))
    again = airbag_launch(project, quick=True).to_dict()
    assert (again["haul"], again["bags"]) == (result.to_dict()["haul"], result.to_dict()["bags"])


def test_the_sheet_and_the_procedure_go_from_the_water_to_the_blocks(samples):
    result = sample(samples)
    pages = arrangement_drawing(result).pages("Ship")
    assert [page.title for page in pages] == ["At the berth", "Hauling out"]
    for page in pages:
        assert_legible(page)
    words = " ".join(words_on(pages[1]))
    assert (
        words.index("Bow landed") < words.index("First bags inflated") < words.index("At the berth")
    )
    assert "Stops of the winch" in words
    text = " ".join(step.action for step in result.procedure)
    order = ["bow lands", "Put in", "lay the packing", "Set the blocks", "Deflate the bags"]
    assert sorted(order, key=text.index) == order
    travels_m = [step.travel_m for step in result.procedure]
    assert travels_m == sorted(travels_m, reverse=True)
