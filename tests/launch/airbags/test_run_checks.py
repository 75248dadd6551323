"""Each check of a run: its value from outside, and a case in which it fails."""

import math

import numpy as np
import pytest

from hullgeo import afloat
from tests.hulls import from_rings
from tests.launch.airbags.cases import (
    AIR_KPA,
    BARGE,
    LAID,
    LONG_RAMP,
    WEIGHT,
    G,
    failed_keys,
    inside_kpa,
    keyed,
    launch,
)

ANGLE = math.atan(1 / 20)
RAMP = {**LONG_RAMP, "step_m": 2.0}
RAKED = from_rings(
    [[(x, -5, z), (x, 5, z), (x, 5, 5), (x, -5, 5)] for x, z in ((0, 0), (40, 0), (60, 2))]
)
SHORT = {**LONG_RAMP, "length_m": 30, "step_m": 2.0}


@pytest.fixture(scope="module")
def long():
    return launch(airbags=LAID, ramp=RAMP)


@pytest.fixture(scope="module")
def soft():
    return launch(airbags={**LAID, "gas_exponent": 1.0}, ramp=RAMP)


@pytest.fixture(scope="module")
def short():
    return launch(airbags=LAID, ramp={**SHORT, "max_bow_drop_m": 0.05})


def heights_m(step):
    return {place.number: place.height_m for place in step.places}


def test_every_pressure_follows_the_gas_law_over_the_water_outside(long):
    start, deepest_m, peak_kpa = long.launch.steps[0], 0.0, 0.0
    for step in long.launch.steps:
        for bag in step.bags:
            cool_kpa = inside_kpa(25, heights_m(start)[bag.number])
            inside = cool_kpa * (inside_kpa(25, heights_m(step)[bag.number]) / cool_kpa) ** 1.4
            depth_m = max(-step.pose.to_yard(bag.x_m, 0.0)[1], 0.0)
            assert bag.pressure_kpa == pytest.approx(
                inside - AIR_KPA - 1.025 * G * depth_m, abs=1e-4
            )
            deepest_m, peak_kpa = max(deepest_m, depth_m), max(peak_kpa, bag.pressure_kpa)
    assert deepest_m > 1
    # A peak may lie between two steps.
    for key, limit_kpa in (("peak_bag_pressure", 130), ("burst_pressure", 390)):
        assert peak_kpa <= keyed(long, key).value < 1.05 * peak_kpa
        assert keyed(long, key).limit == limit_kpa
    assert keyed(long, "ground_bearing").value == 2 * keyed(long, "peak_bag_pressure").value
    assert keyed(long, "pressure_of_free_bag").value == pytest.approx(25)


def test_pressure_is_judged_with_the_stiff_bag_and_clearance_with_the_soft(long, soft):
    assert long.launch.peak_pressure_kpa > 1.05 * soft.launch.peak_pressure_kpa
    assert long.launch.min_clearance_m == pytest.approx(soft.launch.min_clearance_m)
    assert long.launch.min_clearance_m < min(step.clearance_m for step in long.launch.steps) - 0.02


def test_the_clearances_are_those_of_the_barge_s_ends_over_the_ramp(soft):
    def above_m(x_m):
        points = np.array([step.pose.to_yard(x_m, 0.0) for step in soft.launch.steps])
        return ((points[:, 1] - 1 - points[:, 0] / 20) * math.cos(ANGLE))[points[:, 0] > -100].min()

    for key, x_m in (("clearance_stern", 0), ("clearance_forefoot", 60)):
        assert above_m(x_m) - 0.03 < keyed(soft, key).value <= above_m(x_m) + 1e-9
    assert keyed(soft, "clearance_keel").value == pytest.approx(
        min(above_m(10), above_m(50)), abs=0.03
    )


def test_the_roll_stiffness_is_the_minimum_of_each_phase(soft):
    def gm_m(step):
        """The contact widths' growth, and the waterplane's, less the weight's overturning."""
        water = BARGE.immersed(step.pose.water_plane(0.0))
        bags_tm = sum(bag.pressure_kpa for bag in step.bags) * math.pi / 2 * 10**3 / 12 / G
        return (
            bags_tm + 1.025 * (water.transverse_inertia_m4 + water.volume_m3 * water.centre_m[2])
        ) / 900 - 3

    for key, wet in (("roll_stiffness_on_bags", False), ("roll_stiffness_partly_afloat", True)):
        values = [gm_m(s) for s in soft.launch.steps if s.bags and bool(s.buoyancy_t) == wet]
        assert keyed(soft, key).value == pytest.approx(min(values), abs=0.25 * np.ptp(values))
        assert keyed(soft, key).value <= min(values) + 1e-3
    assert keyed(soft, "roll_stiffness_afloat").value == pytest.approx(
        afloat(BARGE, **WEIGHT).gm_m, abs=0.002
    )


def test_the_room_between_bags_is_half_their_waiting_distance_less_their_widths(soft):
    room_m = min(
        3 - sum(math.pi * (1.5 - heights_m(step)[n]) / 2 + heights_m(step)[n] for n in pair) / 2
        for step in soft.launch.steps
        for pair in ((1, 2), (2, 3))
        if set(pair) <= {bag.number for bag in step.bags}
    )
    assert keyed(soft, "room_between_bags").value == pytest.approx(room_m, abs=0.02)


def test_the_winch_and_the_speed_follow_from_the_slope(long):
    slope = math.sin(ANGLE) - 0.005 * math.cos(ANGLE)
    pull_kn = 1.35 * (900 * G * slope + 900 * 0.1 / 10)
    assert keyed(long, "winch_pull").value == pytest.approx(pull_kn, rel=1e-5)
    free = launch(airbags=LAID, ramp={**LONG_RAMP, "release_travel_m": 0, "max_speed_m_s": 3})
    assert free.launch.steps[4].speed_m_s == pytest.approx(math.sqrt(2 * G * slope * 16), rel=1e-5)
    assert keyed(free, "max_speed").value == pytest.approx(
        max(s.speed_m_s for s in free.launch.steps), rel=0.01
    )
    assert failed_keys(free) == {"max_speed"}


def test_the_open_water_is_that_of_a_run_out_against_a_square_law(long):
    last = long.launch.steps[-1]
    length_m = 900 * 1.075 / (1.025 * 0.1 * (900 / 1.025) ** (2 / 3) / 2)
    stop_m = last.travel_m + length_m * math.log(last.speed_m_s / 0.5)
    assert keyed(long, "open_water_needed").value == pytest.approx(
        stop_m - math.hypot(100, 5), rel=1e-4
    )
    assert long.launch.run_out_m == pytest.approx(stop_m - long.launch.float_off_travel_m, rel=1e-4)


def test_a_long_run_out_is_warned_of_with_drags_that_cure_it(long):
    (warning,) = (text for text in long.warnings if "travels" in text)
    words = warning.split()
    force_kn, from_m = (float(words[words.index("kN") + at]) for at in (-1, 2))
    cured = launch(
        airbags=LAID, ramp={**RAMP, "drags": [{"travel_m": from_m, "force_kn": force_kn}]}
    )
    assert 250 < cured.launch.run_out_m <= 302
    assert not any("travels" in text for text in cured.warnings)


def test_limits_just_below_the_values_fail(long):
    def just(key, factor):
        return factor * keyed(long, key).value

    bags = {
        **LAID,
        "rated_pressure_kpa": 24,
        "burst_pressure_kpa": just("burst_pressure", 0.9),
        "min_clearance_m": 1.2,
        "min_gm_m": 20,
    }
    ramp = {
        **LONG_RAMP,
        "winch_pull_kn": just("winch_pull", 0.99),
        "rope_breaking_kn": just("winch_pull", 4.99),
        "holding_kn": just("winch_pull", 0.99),
        "water_width_m": just("open_water_needed", 0.9),
    }
    result = launch(airbags=bags, ramp=ramp, stability={"openings_m": [[0, 4, 1.5]]})
    passing = {each.key for each in result.checks if each.ok}
    assert passing == {
        "floats_off",
        "heel",
        "room_between_bags",
        "clearance_off_centre",
        "min_spacing",
        "max_spacing",
        "stall",
        *passing & {"clearance_in_drop"},
    }
    assert {
        "pressure_of_free_bag",
        "burst_pressure",
        "openings_above_water",
        "open_water_needed",
    } <= failed_keys(result)


def test_the_drop_off_the_last_bag_is_to_her_free_draught_and_dips_twice_as_far(short):
    drop, free = short.launch.sudden[-1], afloat(BARGE, **WEIGHT)
    assert {"end_drop", "clearance_in_drop"} <= failed_keys(short)
    assert keyed(short, "end_drop").value >= drop.fall_m > 0.05
    # The ramp ends 0.5 m under water, and her forefoot is still over it.
    assert drop.clearance_m == pytest.approx(0.5 - free.draft_fore_m - drop.fall_m, abs=0.15)


def test_the_anti_tipping_moment_is_the_weight_s_about_the_last_bag():
    bags = {**LAID, "positions_m": list(range(3, 60, 6))}
    result = launch(
        airbags=bags, ramp={**LONG_RAMP, "elevation_m": 9, "length_m": 250, "step_m": 1}
    )
    found = keyed(result, "anti_tipping_moment")
    travel_m = float(found.where.split()[0])
    assert found.value == pytest.approx(900 * math.cos(ANGLE) * (28 - 3 - travel_m / 2), rel=1e-3)
    assert found.ok is None
    assert {"floats_off", "clearance_stern"} <= failed_keys(result)


def test_a_dip_over_the_ramp_s_end_does_not_fail_by_itself():
    bags = {
        **LAID,
        "type": "QG7",
        "diameter_m": 2.0,
        "rated_pressure_kpa": 300,
        "positions_m": [-16, -8, *range(3, 50, 6)],
    }
    result = launch(
        RAKED, weight={**WEIGHT, "lcg_m": 24}, airbags=bags, ramp={**LONG_RAMP, "length_m": 48}
    )
    assert keyed(result, "anti_tipping_moment").value < 0
    assert result.ok


def test_a_lurch_is_judged_by_its_overshoot(short):
    dip = short.launch.sudden[0]
    assert dip.kind == "tipping"
    # On springs that stiffen, she overshoots by less than her fall.
    assert 0.5 * dip.fall_m < dip.overshoot_m <= 1.05 * dip.fall_m
    assert (
        keyed(short, "bag_pressure_in_dip").value,
        keyed(short, "bag_pressure_in_dip").limit,
    ) == (dip.pressure_kpa, 260)
    assert keyed(short, "clearance_in_dip").value == dip.clearance_m
