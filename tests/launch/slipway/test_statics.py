import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo import InputError, end_launch, load_project
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.run import girder_of
from hullgeo.launch.slipway.sizing import size_ways
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Weight
from tests.hulls import box, joined
from validation.slipway import BOX_WAYS, box_launch, box_project

BOX = box(60, 12, 5)
SIN, COS = math.sin(math.atan(0.05)), math.cos(math.atan(0.05))


def on_ways(lcg_m=30.0, **keys):
    weight = Weight(mass_t=720, lcg_m=lcg_m, vcg_m=2.5, curve=linear_curve(720, lcg_m, 0, 60))
    return size_ways(BOX, weight, Slipway(**{**BOX_WAYS, **keys}), 1.025, Defaults("slipway"))


def failed(launch):
    return {check.name for check in launch.checks if check.failed}


@pytest.mark.parametrize(
    ("lcg_m", "depth_m", "tips", "drops"),
    [(30, 2.2, False, False), (30, 0.4, False, True), (27, 0.1, True, True)],
)
def test_verdicts_on_the_box(lcg_m, depth_m, tips, drops):
    launch = box_launch(lcg_m, way_end_depth_m=depth_m)
    assert launch.tips is tips
    assert launch.drops is drops
    assert ("Anti-tipping moment" in failed(launch), "Bow drop" in failed(launch)) == (tips, drops)
    assert (launch.float_off_travel_m is None) == drops
    assert any(step.phase == "tipping" for step in launch.steps) == tips
    assert launch.initial_pressure_t_m2 == pytest.approx(720 / (2 * 0.6 * 48))
    assert launch.drop_m == pytest.approx(max(720 / 738 + 0.6 - depth_m, 0), abs=0.3 * tips + 1e-6)


@settings(max_examples=15)
@given(
    lcg_m=st.floats(25, 34),
    depth_m=st.floats(0.2, 2.5),
    camber_m=st.floats(0, 0.4),
    keel_slope=st.floats(0.03, 0.055),
    volume_m3=st.sampled_from([0.0, 40.0]),
)
def test_every_position_balances(lcg_m, depth_m, camber_m, keel_slope, volume_m3):
    keys = {"camber_m": camber_m, "keel_slope": keel_slope, "cradle_volume_m3": volume_m3}
    statics = on_ways(lcg_m, way_end_depth_m=depth_m, cradle_mass_t=50, cradle_height_m=1.0, **keys)
    for travel_m in np.linspace(0, statics.last_contact_m, 9).tolist():
        position = statics.at(travel_m)
        # The girder integrates weight and buoyancy on its own, so it closes only in a true balance.
        girder = girder_of(statics, position)
        assert position.load_t >= 0
        assert girder.end_shear_t == pytest.approx(0, abs=1e-3)
        assert girder.end_moment_tm == pytest.approx(0, abs=1e-5 * 770 * 60)
        aft_m, fore_m = statics.bearing_span_m(travel_m)
        if position.load_t > 1:
            assert aft_m - 0.01 <= statics.reaction_m(position)[0] <= fore_m + 0.01


def test_steep_ways_find_their_balance():
    launch = box_launch(36.0, slope="1:5", cradle_height_m=3.0, way_end_depth_m=6.0)
    assert launch.steps[-1].phase == "afloat"
    assert launch.steps[-1].buoyancy_t == pytest.approx(720)


def test_a_pivot_far_below_the_baseline_finds_its_balance():
    ways = {"slope": 0.02, "keel_slope": 0.06, "sliding_fore_m": 60, "run_to_way_end_m": 0}
    weight = {"mass_t": 1800, "lcg_m": 28.2, "vcg_m": 5.0}
    launch = end_launch(box_project(weight=weight, slipway={**ways, "way_end_depth_m": 1.0}))
    assert launch.tips
    assert launch.run.lost_at_m is None


def test_the_poppet_load_falls_from_stern_lift_to_nothing():
    launch = box_launch()
    loads_t = [s.load_t for s in launch.steps if s.travel_m >= launch.stern_lift_travel_m]
    assert loads_t[0] == pytest.approx(launch.fore_poppet_load_t)
    assert np.all(np.diff(loads_t) < 0)
    assert loads_t[-1] == launch.poppet_load_at_way_end_t == 0


def test_gm_at_stern_lift_is_that_of_the_wedge():
    launch = box_launch()
    buoyancy_t = 720 - launch.fore_poppet_load_t
    wet_m = math.sqrt(2 * buoyancy_t / 1.025 / 12 / 0.05)
    km_m = wet_m * 0.05 / 3 + (wet_m / COS) * 12**3 / 12 / (buoyancy_t / 1.025)
    gm_m = (buoyancy_t * km_m - 0.6 * launch.fore_poppet_load_t) / 720 - 2.5
    assert launch.min_gm_m == pytest.approx(gm_m, rel=1e-4)


def test_the_cradle_adds_its_mass_and_its_buoyancy():
    statics = on_ways(27.0, cradle_mass_t=80, cradle_volume_m3=80 / 1.025, way_end_depth_m=3)
    assert statics.weight.lcg_m == pytest.approx((720 * 27 + 80 * 30) / 800)
    assert statics.weight.vcg_m == pytest.approx((720 * 2.5 - 80 * 0.3) / 800)
    assert statics.floating.water_plane(0).draft_m(30) == pytest.approx(720 / 738, rel=1e-6)


def test_a_level_keel_enters_the_water_all_at_once():
    assert on_ways(keel_slope=0.0, slope=0.2).ways.ground_length_m == pytest.approx(
        50 + math.hypot(48, 9.6)
    )
    statics = on_ways(keel_slope=0.0)
    assert statics.ways.heel_m == pytest.approx((6, -0.6 - 48 * 0.05))
    assert statics.held(60.0).pose.pitch_rad == pytest.approx(0)


def test_a_ship_far_by_the_stern_lifts_her_bow_first():
    launch = box_launch(22.0, slope="1:40", run_to_way_end_m=140, way_end_depth_m=3.4)
    assert launch.stern_lift_travel_m is launch.fore_poppet_load_t is None
    assert not launch.tips
    # She floats when the aft end of the sliding ways, not the poppet, is deep enough.
    pitch = math.atan(launch.trim_m / 60)
    heel_depth_m = (launch.draft_aft_m + 0.6) * math.cos(pitch) - 6 * math.sin(pitch)
    left_m = (3.4 - heel_depth_m) / math.sin(math.atan(1 / 40))
    assert launch.float_off_travel_m == pytest.approx(140 - left_m, rel=1e-4)
    assert any("bow lifts first" in warning for warning in launch.warnings)


def test_the_forefoot_is_held_against_the_floor():
    launch = box_launch(sliding_fore_m=44.0, way_height_m=0.2)
    # Afloat and level, the stem is 16 m up the slope from the poppet.
    assert launch.forefoot_clearance_m == pytest.approx(0.6 - 16 * 0.05, abs=1e-3)
    assert "Keel above the slip's floor" in failed(launch)


def test_a_dropping_bow_dips_twice_the_drop():
    launch = box_launch(way_end_depth_m=1.2, sliding_fore_m=60.0)
    assert launch.forefoot_clearance_m == pytest.approx(0.6 - 2 * launch.drop_m, abs=2e-3)


def test_too_much_friction_needs_a_push():
    launch = box_launch(static_friction=0.06)
    assert launch.start.push_kn == pytest.approx(720 * 9.80665 * (0.06 * COS - SIN))
    assert failed(launch) == {"Push needed to start"}
    assert box_launch(static_friction=0.06, push_kn=100).ok


def test_an_assumed_friction_at_rest_only_warns():
    launch = box_launch(friction=0.045)
    assert launch.ok
    assert any("assumed static_friction = 0.05625" in text for text in launch.warnings)
    assert failed(box_launch(friction=0.045, push_kn=10)) == {"Push needed to start"}
    assert failed(box_launch(friction=0.06)) == {"Push needed to start", "Travel reached"}


def test_the_warnings_give_amounts_that_can_be_typed_in():
    launch = box_launch(way_end_depth_m=1.2, cradle_height_m=0.597, sliding_width_m=0.3, step_m=20)
    said = " ".join(launch.warnings)
    # The poppet's foot floats 720 / 738 + 0.597 = 1.573 m deep, and 720 / (96 × 16) is 0.469 m.
    assert "floats off with 1.58 m" in said
    assert "sliding_width_m = 0.47" in said
    assert "step_m = 20 is long" in said
    assert said.count("Unconfirmed") == 1


def test_a_ship_that_capsizes_afloat_fails_in_spite_of_her_gm():
    weight = {"mass_t": 2200, "lcg_m": 30, "vcg_m": 4.5, "tcg_m": 1.0}
    launch = end_launch(box_project(weight=weight, slipway={"step_m": 5}))
    assert failed(launch) == {"Greatest righting lever afloat"}


def test_a_drag_stalls_her_where_it_has_taken_her_energy():
    drive_kn = 720 * 9.80665 * (SIN - 0.02 * COS)
    launch = box_launch(drags=[{"travel_m": 4, "force_kn": 3 * drive_kn}])
    assert launch.stall_travel_m == pytest.approx(6.0)
    assert failed(launch) == {"Travel reached"}
    assert launch.steps[-1].speed_m_s is None


def test_the_winch_sets_the_speed_and_bears_the_drive():
    launch = box_launch(kind="rails", winch=True, trolley_spacing_m=4.0, step_m=1.0)
    assert launch.max_speed_m_s == pytest.approx(0.1)
    assert launch.winch_force_kn == pytest.approx(720 * (9.80665 * (SIN - 0.02 * COS) + 0.1 / 10))
    trolley = next(check for check in launch.checks if check.name == "Trolley load")
    # Just before stern lift the load has gathered on the foremost trolleys.
    last_t = max(step.load_t for step in launch.steps if (step.reaction_x_m or 0) > 54 - 4 / 3)
    assert last_t / 2 <= trolley.value < 1.05 * last_t / 2


def test_friction_rises_as_the_pressure_falls():
    steps = box_launch(friction_exponent=0.5, static_friction=0.04).steps
    step = next(step for step in steps if step.buoyancy_t > 50)
    assert step.friction == pytest.approx(0.02 * math.sqrt(720 / step.load_t))
    assert steps[-2].friction == 0.04


@pytest.mark.parametrize("rule", ["simpson", "trapezoid", "tchebycheff"])
def test_the_hand_method_comes_near_the_exact_one(rule):
    launch = box_launch(rule=rule)
    hand = launch.hand
    assert len(hand.steps) == 10
    # The areas of a wedge are linear, so every rule has its volume exactly.
    assert [step.difference_percent for step in hand.steps] == pytest.approx([0] * 10, abs=1e-6)
    assert hand.stern_lift_travel_m == pytest.approx(48.73, rel=0.005)
    assert abs(hand.trials[-1].unbalanced_tm) < 1e-4 * 720 * 24
    assert hand.trials[-1].draft_aft_m == pytest.approx(hand.exact_draft_aft_m, rel=0.01)


def test_ways_are_sized_for_a_bare_hull_and_each_choice_is_said():
    launch = end_launch(box_project())
    assert launch.ok
    assert launch.mass_t == pytest.approx(792)
    assert launch.ways.slope == pytest.approx(1 / 19)
    # 16 t/m² at 60 m, on two ways of 48 m, rounded up to 5 cm.
    assert launch.ways.sliding_width_m == 0.55
    assert launch.steps[0].buoyancy_t == 0
    said = " ".join(launch.assumptions + launch.warnings)
    for name in (*BOX_WAYS, "way_spacing_m"):
        assert name in said


def test_the_ways_of_a_twin_hull_lie_under_its_keels():
    twin = joined(*(box(40, 3, 4).moved(y_m=y_m) for y_m in (-5, 5)))
    project = load_project(weight={"mass_t": 240, "vcg_m": 3})
    assert end_launch(project.with_hull(twin)).ways.way_spacing_m == pytest.approx(10, abs=0.06)


@pytest.mark.parametrize(
    ("keys", "place", "cause"),
    [
        ({"sliding_fore_m": 70}, "sliding_fore_m = 70", "the ways miss the hull"),
        ({"way_spacing_m": 14}, "way_spacing_m = 14", "the ways miss the hull"),
        ({"sliding_aft_m": 35}, "sliding_aft_m = 35", "lies outside the sliding ways"),
        ({"sliding_fore_m": 25}, "sliding_fore_m = 25", "lies outside the sliding ways"),
        ({"way_end_depth_m": -3}, "way_end_depth_m = -3", "the water never reaches the ship"),
        ({"way_end_depth_m": 9}, "way_end_depth_m = 9", "already lifts the ship"),
        ({"keel_slope": 0.08}, "cradle_height_m = 0.6", "below the sliding surface"),
        ({"camber_m": 2}, "camber_m = 2", "slopes the wrong way"),
        ({"ground_length_m": 60}, "ground_length_m = 60", "off the ways"),
        ({"step_m": 0.001}, "step_m = 0.001", "steps"),
        ({"slope": 20}, "slope = 20", "1:500"),
        ({"cradle_mass_t": 60000}, "cradle_mass_t = 60000", "sinks"),
        ({"ballast_t": 5000}, "ballast_t = 5000", "sinks"),
        ({"run_to_way_end_m": 50000}, "run_to_way_end_m = 50000", "too long for ways"),
        ({"friction": 2}, "friction = 2", "friction is not realistic"),
        ({"cradle_height_m": 600}, "cradle_height_m = 600", "too large for metres"),
    ],
)
def test_ways_that_cannot_launch_her_are_refused(keys, place, cause):
    with pytest.raises(InputError) as refusal:
        box_launch(**keys)
    assert place in refusal.value.place
    assert cause in refusal.value.cause
