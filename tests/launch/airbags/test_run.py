import math
from datetime import datetime

import numpy as np
import pytest

from hullgeo import afloat, airbag_launch, load_project
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.launch.airbags.planner.tide import windows
from tests.launch.airbags.cases import BARGE, LAID, LONG_RAMP, WEIGHT, check, failed, launch

SHORT_RAMP = {**LONG_RAMP, "length_m": 30, "step_m": 2.0}
ANGLE = math.atan(1 / 20)


@pytest.fixture(scope="module")
def long():
    return launch(airbags=LAID, ramp={**LONG_RAMP, "step_m": 2.0})


@pytest.fixture(scope="module")
def short():
    return launch(airbags=LAID, ramp=SHORT_RAMP)


def test_forces_and_moments_balance_at_every_step(long, short):
    for step in (*long.launch.steps, *short.launch.steps):
        pose, wet = step.pose, BARGE.immersed(step.pose.water_plane(0.0))
        gravity = np.array(pose.to_yard(28.0, 3.0))
        up_ramp = np.array([math.cos(ANGLE), math.sin(ANGLE)])
        load_t = sum(bag.load_t for bag in step.bags)
        assert load_t == pytest.approx((900 - step.buoyancy_t) * math.cos(ANGLE), abs=1e-3)
        moment_tm = step.buoyancy_t * (
            pose.to_yard(wet.centre_m[0], wet.centre_m[2])[0] - gravity[0]
        )
        for bag in step.bags:
            moment_tm += bag.load_t * (pose.to_yard(bag.x_m, 0.0) - gravity) @ up_ramp
        assert moment_tm == pytest.approx(0, abs=0.05)


def test_the_last_step_is_the_free_floating_one(long):
    last, free = long.launch.steps[-1], afloat(BARGE, **WEIGHT)
    assert long.ok
    assert (last.bags, last.buoyancy_t) == ((), pytest.approx(900))
    assert last.pose.water_plane(0.0).draft_m(0.0) == pytest.approx(free.draft_aft_m, abs=1e-4)
    assert last.travel_m - 2 < long.launch.float_off_travel_m <= last.travel_m


def test_steps_are_whole_and_bags_creep_at_half_the_travel(long):
    steps = long.launch.steps
    assert [step.travel_m for step in steps] == [2 * at for at in range(len(steps))]
    at_20_m = {bag.number: bag.x_m for bag in steps[10].bags}
    assert at_20_m[1] == pytest.approx((20 - 15) / 2)
    assert at_20_m[4] == pytest.approx(3 + 10)
    assert max(at_20_m) == 11


def test_halving_the_step_hardly_moves_the_peak(short, samples):
    finer = launch(airbags=LAID, ramp={**SHORT_RAMP, "step_m": 1.0})
    assert finer.launch.peak_pressure_kpa == pytest.approx(short.launch.peak_pressure_kpa, rel=1e-3)
    bags = {"type": "QG6", "diameter_m": 1.5, "positions_m": [-25, -14, -3, *range(10, 50, 5)]}
    coarse, fine = (
        airbag_launch(
            load_project(
                samples / "passenger/hull.stl",
                weight={"mass_t": 890},
                airbags={**bags, "fill_pressure_kpa": 15},
                ramp={"slope": "1:15", "elevation_m": 1.8, "length_m": 90, "step_m": step_m},
            ),
            quick=True,
        ).launch.peak_pressure_kpa
        for step_m in (2.0, 1.0)
    )
    assert coarse == pytest.approx(fine, rel=0.01)


def test_a_short_ramp_overloads_the_last_bags_and_drops_the_bow(short):
    assert {"Peak bag pressure", "Clearance of the forefoot"} <= failed(short)
    tip, drop = short.launch.sudden
    assert (tip.kind, drop.kind) == ("tipping", "bow drop")
    assert drop.clearance_m < short.launch.min_clearance_m
    assert any("rolls off the ramp's end" in fate.how for fate in short.launch.fates)


@pytest.mark.parametrize(
    ("profile_m", "words"),
    [
        ([[-70, -3], [60, 4]], "rises toward the sea"),
        ([[-70, 5], [10, 1]], "1.00 m above the water"),
    ],
)
def test_a_ramp_that_does_not_lead_into_the_water_is_said(profile_m, words):
    bags = {**LAID, "positions_m": list(range(3, 60, 6))}
    result = launch(airbags=bags, ramp={"profile_m": profile_m, "step_m": 4})
    assert any(words in warning for warning in result.warnings)


def test_bags_wait_under_water_only_if_tethered():
    bags = {**LAID, "positions_m": [-21, *LAID["positions_m"]]}
    loose, tied = (launch(airbags={**bags, "tethered": t}, ramp=LONG_RAMP) for t in (False, True))
    assert check(loose, "Bags waiting in the water").where == "bag 1"
    assert loose.launch.fates[0].how == "floats away"
    assert tied.launch.fates[0].picked_up_travel_m == pytest.approx(21)


def test_bow_first_mirrors_stern_first(long):
    mirrored = launch(
        weight={**WEIGHT, "lcg_m": 32},
        airbags={**LAID, "positions_m": [60 - x for x in LAID["positions_m"]]},
        ramp={
            "profile_m": [[0, 1 + 60 * math.sin(ANGLE)], [100 + 60 * math.cos(ANGLE), -4]],
            "first": "bow",
            "step_m": 2.0,
        },
    ).launch
    assert mirrored.peak_pressure_kpa == pytest.approx(long.launch.peak_pressure_kpa, rel=1e-5)
    assert mirrored.float_off_travel_m == pytest.approx(long.launch.float_off_travel_m, abs=0.02)
    assert mirrored.max_speed_m_s == pytest.approx(long.launch.max_speed_m_s, rel=1e-3)


def test_hauling_up_works_against_the_high_friction():
    result = launch(airbags=LAID, ramp={**LONG_RAMP, "operation": "haul"})
    expected_kn = 900 * 9.80665 * (math.sin(ANGLE) + 0.03 * math.cos(ANGLE)) + 9
    assert result.launch.winch_force_kn == pytest.approx(expected_kn, rel=1e-5)
    assert result.launch.max_speed_m_s == 0.1


def test_a_stall_at_the_low_friction_ends_the_steps():
    result = launch(airbags=LAID, ramp={**LONG_RAMP, "friction": 0.06, "release_travel_m": 0})
    assert not result.launch.floats_off
    assert len(result.launch.steps) == 1
    assert not any(each.name.startswith("Floats off") and each.ok for each in result.checks)
    assert [stage.travel_m for stage in result.launch.stages if stage.name == "Stall"] == [0]


def test_a_quay_face_that_is_not_quite_plumb_is_a_step():
    plumb, drawn = (
        launch(airbags=LAID, ramp={"profile_m": [[-70, 4.5], [45, -1.25], foot], "step_m": 4})
        for foot in ([45, -5], [45.05, -5])
    )
    for name in ("max_speed_m_s", "min_clearance_m", "stern_lift_travel_m"):
        assert getattr(drawn.launch, name) == pytest.approx(getattr(plumb.launch, name), rel=1e-3)
    assert any("level with the foot" in warning for warning in drawn.warnings)


def test_the_girder_s_limit_is_held_through_the_run(long):
    peak_tm = check(long, "Hull girder hogging").value
    result = launch(airbags=LAID, ramp=LONG_RAMP, girder={"max_hogging_tm": 0.9 * peak_tm})
    assert failed(result) == {"Hull girder hogging"}


def test_a_knuckle_is_rounded_to_its_radius():
    ramp = Ramp(profile_m=[[-100, 2], [0, 0], [100, -10]], knuckle_radius_m=500)
    turn = math.atan(0.1) - math.atan(0.02)
    below_m = 500 * (1 / math.cos(turn / 2) - 1)
    assert Ground.of(ramp, 60).elevation_m(np.zeros(1))[0] == pytest.approx(-below_m, rel=0.01)


def test_the_tide_follows_a_cosine_between_high_and_low_water():
    table = [(datetime(2027, 1, 1, hour), level) for hour, level in ((0, -1), (6, 1), (12, -1))]
    assert windows(table, 0.5, 2) == [(datetime(2027, 1, 1, 4), datetime(2027, 1, 1, 8))]


def test_the_girder_s_curves_close_at_the_bow_at_every_step(long, short):
    for girder in (long.launch.girder, short.launch.girder):
        left_tm = max(girder.hogging_tm[-1], -girder.sagging_tm[-1])
        assert left_tm < 1e-3 * abs(girder.max_moment_tm)
