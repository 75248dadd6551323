"""What a yard does: gauges, keel slope, holds, flat bags, cradles and mixed bags."""

import math
import tomllib

import numpy as np
import pytest

from hullgeo import InputError
from tests.hulls import prism
from tests.launch.airbags.cases import (
    AIR_KPA,
    LAID,
    LONG_RAMP,
    SIZE,
    G,
    column,
    failed_keys,
    inside_kpa,
    keyed,
    launch,
)

EVEN = {"mass_t": 900, "lcg_m": 30, "vcg_m": 3}
ROWS_M = list(range(3, 60, 6))
COS = math.cos(math.atan(1 / 20))
VEE = prism([(0, 0), (5, 1.5), (5, 5), (-5, 5), (-5, 1.5)], 60)


def laid(**own):
    """LAID, bag by bag; own: the keys of single bags, such as bag1={...}."""
    bags = [
        {"x_m": x_m, **own.get(f"bag{at}", {})} for at, x_m in enumerate(LAID["positions_m"], 1)
    ]
    return {**SIZE, "fill_pressure_kpa": 25, "bags": bags}


def test_gauge_pressures_fix_the_height():
    result = launch(
        weight=EVEN, airbags={**SIZE, "bags": [{"x_m": x, "pressure_kpa": 60} for x in ROWS_M]}
    )
    height_m = 1.5 - 900 * G / (60 * 100 * math.pi / 2)
    assert column(result, "gauge_kpa") == pytest.approx(60, abs=1e-4)
    assert column(result, "height_m") == pytest.approx(height_m, abs=1e-5)
    assert inside_kpa(result.bags[0].fill_pressure_kpa, height_m) == pytest.approx(60 + AIR_KPA)


def test_the_air_sets_a_given_keel_slope_round_the_bags_that_have_a_gauge():
    bags = [{"x_m": 3, "pressure_kpa": 90}, *({"x_m": x_m} for x_m in ROWS_M[1:])]
    result = launch(
        weight=EVEN, airbags={**SIZE, "bags": bags, "keel_slope": "1:200", "working_height_m": 0.5}
    )
    assert result.keel_slope == pytest.approx(1 / 200, abs=0.002 / 60)
    assert column(result, "height_m") == pytest.approx(0.5 + np.array(ROWS_M) / 200, abs=1e-3)
    assert result.bags[0].gauge_kpa == pytest.approx(90, abs=0.02)


def test_bags_of_several_sizes_each_follow_their_own_gas_law_and_rating():
    own = {"type": "QP3", "diameter_m": 1.8, "length_m": 10}
    bags = [{"x_m": x_m, **(own if x_m in (3, 57) else {})} for x_m in ROWS_M]
    result = launch(weight=EVEN, airbags={**SIZE, "fill_pressure_kpa": 25, "bags": bags})
    end, inner = result.bags[:2]
    assert end.pressure_kpa + AIR_KPA == pytest.approx(inside_kpa(25, end.height_m, 1.8, 10))
    assert inner.pressure_kpa + AIR_KPA == pytest.approx(inside_kpa(25, inner.height_m))
    assert [(kind.type, kind.count) for kind in result.kinds] == [("QG6", 8), ("QP3", 2)]
    assert (
        keyed(result, "bag_pressure_at_rest").limit,
        keyed(result, "bag_pressure_at_rest").ok,
    ) == (60, False)
    again = launch(weight=EVEN, airbags=tomllib.loads(result.layout_toml)["airbags"])
    assert again.bags == result.bags


def test_a_cradle_gives_a_vee_bottom_a_flat_one_and_adds_its_mass():
    cradle = {"from_m": 0, "to_m": 60, "width_m": 10, "bottom_m": -0.2, "mass_t": 20}
    bags = {**SIZE, "positions_m": ROWS_M, "working_height_m": 0.8, "cradles": [cradle]}
    result = launch(VEE, weight=EVEN, airbags=bags)
    assert result.mass_t == 920
    assert result.low_point.clearance_m == pytest.approx(0.6, abs=1e-4)
    assert column(result, "pressure_kpa") == pytest.approx(
        920 * G / (100 * math.pi / 2 * 0.9), rel=1e-4
    )


def test_a_skeg_that_cuts_into_a_bag_is_warned_of_and_a_vee_is_not():
    skeg = prism(
        [(0.2, -0.6), (0.2, 0), (5, 0), (5, 5), (-5, 5), (-5, 0), (-0.2, 0), (-0.2, -0.6)][::1], 60
    )
    bags = {**SIZE, "diameter_m": 1.8, "positions_m": ROWS_M, "fill_pressure_kpa": 25}
    for hull, warned in ((skeg, True), (VEE, False)):
        result = launch(hull, weight={**EVEN, "mass_t": 400}, airbags=bags)
        assert any("skeg or bar keel" in warning for warning in result.warnings) == warned


def test_end_cones_need_room_between_two_lines_but_add_no_air():
    bags = [{"x_m": x_m, "y_m": y_m} for x_m in ROWS_M for y_m in (3, -3)]
    keys = {**SIZE, "length_m": 5, "bags": bags, "fill_pressure_kpa": 25}
    usual, blunt = launch(airbags=keys), launch(airbags={**keys, "end_cone_m": 0.3})
    assert (keyed(usual, "line_gap").value, keyed(usual, "line_gap").limit) == pytest.approx(
        (1, 1.7)
    )
    assert (failed_keys(usual), failed_keys(blunt)) == ({"line_gap"}, set())
    assert column(usual, "load_t") == pytest.approx(column(blunt, "load_t"))
    (remedy,) = (text for text in usual.warnings if "have no room" in text)
    assert "0.70 m further apart" in remedy
    assert "at most 0.40 m long" in remedy
    apart = [{**bag, "y_m": math.copysign(3.35, bag["y_m"])} for bag in bags]
    assert launch(airbags={**keys, "bags": apart}).ok
    assert launch(airbags={**keys, "end_cone_m": 0.4}).ok


def test_a_platform_that_continues_the_lower_slope_makes_a_straight_ramp():
    knuckled = {"profile_m": [[-70, 3.3], [-30, 2.5], [100, -4]], "step_m": 4}
    raised = launch(airbags=LAID, ramp={**knuckled, "platform_m": [[-70, 4.5], [-30, 2.5]]})
    straight = launch(airbags=LAID, ramp=LONG_RAMP)
    assert [check.value for check in raised.checks] == pytest.approx(
        [check.value for check in straight.checks], abs=1e-3
    )
    (step,) = (step for step in raised.procedure if "platform" in step.action)
    assert "1200 mm high at 70.0 m landward of the mark" in step.action
    assert raised.to_dxf().modelspace().query('*[layer=="PLATFORM"]')


@pytest.fixture(scope="module")
def held():
    holds = [{"travel_m": 12, "water_level_m": 2.0, "bags": [{"number": 4, "pressure_kpa": 70}]}]
    return launch(
        airbags=laid(bag1={"x_m": -10}, bag2={"x_m": -4}, bag3={"x_m": 1}),
        ramp={**LONG_RAMP, "holds": holds},
    )


def test_a_hold_waits_for_the_tide_and_sets_a_gauge(held):
    (hold,) = held.launch.holds
    (setting,) = hold.bags
    assert (hold.travel_m, hold.from_level_m, hold.to_level_m) == (12, 0, 2)
    assert (setting.number, setting.to_kpa) == (4, pytest.approx(70))
    assert held.launch.release_travel_m == 12
    assert [step.water_level_m for step in held.launch.steps[:6]] == [0, 0, 0, 0, 2, 2]
    # The wedge under water, from the pose alone.
    pose = hold.after.pose
    draft_m = (2.0 - pose.z_m) / math.cos(pose.pitch_rad)
    wedge_t = 1.025 * 10 * draft_m**2 / math.tan(pose.pitch_rad) / 2
    assert hold.after.buoyancy_t == pytest.approx(wedge_t)
    assert wedge_t > 50
    assert sum(bag.load_t for bag in hold.after.bags) == pytest.approx(
        (900 - hold.after.buoyancy_t) * COS, rel=1e-5
    )


def test_the_air_has_cooled_by_the_end_of_a_hold(held):
    after = held.launch.holds[0].after
    heights_m = {place.number: place.height_m for place in after.places}
    for bag in after.bags[5:]:
        assert bag.pressure_kpa + AIR_KPA == pytest.approx(
            inside_kpa(25, heights_m[bag.number]), rel=1e-5
        )


def test_a_rising_tide_floats_the_bags_that_still_wait():
    result = launch(
        airbags=LAID, ramp={**LONG_RAMP, "holds": [{"travel_m": 4, "water_level_m": 0.4}]}
    )
    assert keyed(result, "waiting_bags_afloat").where == "bag 1"


def test_the_tide_can_float_her_off_during_a_hold():
    bags = {**LAID, "positions_m": ROWS_M}
    holds = [{"travel_m": 0, "water_level_m": 8}, {"travel_m": 30}]
    result = launch(weight=EVEN, airbags=bags, ramp={**LONG_RAMP, "holds": holds})
    assert result.launch.float_off_travel_m == 0
    assert result.launch.steps[-1].buoyancy_t == pytest.approx(900)
    assert any("that stop is not used" in warning for warning in result.warnings)


def test_a_fitting_must_clear_inflated_bags_and_passes_over_flat_ones():
    rudder = {"keep_out": [{"name": "Rudder", "from_m": -1.5, "to_m": -0.5, "lowest_m": 0.2}]}
    standing = launch(airbags={**laid(), **rudder}, ramp=LONG_RAMP)
    lowest_m = min(step.clearance_m for step in standing.launch.steps[:5])
    assert failed_keys(standing) == {"fittings_over_bags"}
    assert keyed(standing, "fittings_over_bags").value == pytest.approx(
        lowest_m + 0.2 - 1.5, abs=0.1
    )
    flat = {f"bag{at}": {"inflate_at_m": 1 - x_m} for at, x_m in ((1, -15), (2, -9), (3, -3))}
    fed = launch(airbags={**laid(**flat), **rudder}, ramp=LONG_RAMP)
    assert fed.ok
    assert [(hold.travel_m, hold.bags[0].was_flat) for hold in fed.launch.holds] == [
        (4, True),
        (10, True),
        (16, True),
    ]
    assert [each.picked_up_travel_m for each in fed.launch.fates[:3]] == [16, 10, 4]


def test_input_that_is_doubtful_or_has_no_effect_is_said():
    ramp = {
        **LONG_RAMP,
        "bed_m": [[60, -1.2], [100, -5], [150, -6]],
        "drags": [{"travel_m": 5000, "force_kn": 10}],
    }
    bags = {**LAID, "rated_pressure_kpa": 200}
    result = launch(airbags=bags, ramp=ramp)
    said = " ".join(result.warnings + result.assumptions)
    for words in ("0.80 m above the ramp", "does not act", "above the 130 kPa", "stay at -6 m"):
        assert words in said


def test_the_surface_sets_the_friction_unless_that_is_given():
    result = launch(airbags=LAID, ramp={**LONG_RAMP, "surface": "concrete"})
    assert result.launch.friction == (0.006, 0.01)
    assert result.launch.winch_force_kn == pytest.approx(
        900 * G * COS * (0.05 - 0.006) + 9, rel=1e-5
    )
    assert result.ramp.model_copy(update={"friction": (0.02, 0.02)}).friction_used == (0.02, 0.02)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"airbags": {"positions_m": list(np.linspace(0, 60, 5400))}}, "the limit is 600"),
        (
            {"ramp": {**LONG_RAMP, "holds": [{"travel_m": at} for at in range(51)]}},
            "the limit is 50",
        ),
        (
            {"weight": {"mass_t": 2800}, "airbags": {**SIZE, "contact_length_m": 0.1}},
            "the limit is 600",
        ),
        (
            {"airbags": {"bags": [{"x_m": 3, "pressure_kpa": 60}], "keel_slope": 0.01}},
            "Delete keel_slope",
        ),
        (
            {"airbags": {**SIZE, "bags": [{"x_m": x, "pressure_kpa": 0} for x in ROWS_M]}},
            "no equilibrium",
        ),
        ({"airbags": laid(bag1={"inflate_at_m": 3})}, "there is no .ramp."),
        (
            {"airbags": {"cradles": [{"from_m": 5, "to_m": 70, "width_m": 4, "bottom_m": -1}]}},
            "beyond the hull",
        ),
        (
            {"airbags": {"cradles": [{"from_m": 5, "to_m": 50, "width_m": 4, "bottom_m": 1}]}},
            "inside the hull",
        ),
        (
            {
                "airbags": LAID,
                "ramp": {
                    **LONG_RAMP,
                    "holds": [{"travel_m": 1, "bags": [{"number": 14, "pressure_kpa": 9}]}],
                },
            },
            "of a layout of 13",
        ),
        ({"ramp": {**LONG_RAMP, "platform_m": [[-70, 5], [0, 1.3]]}}, "ends 0.30 m above"),
        ({"ramp": {**LONG_RAMP, "platform_m": [[-70, 1], [0, 0]]}}, "3.50 m below the ramp"),
        ({"ramp": {**LONG_RAMP, "platform_m": [[-70, 5], [110, -4]]}}, "reaches the ramp's end"),
        ({"ramp": {**LONG_RAMP, "platform_m": [[-70, 5]]}}, "two points or more"),
        ({"ramp": {**LONG_RAMP, "slope": 3}}, "such a slope"),
        ({"airbags": {"diameter_m": 1200}}, "in metres"),
        ({"airbags": {**SIZE, "rated_pressure_kpa": 0.17}}, "in kPa"),
        ({"airbags": {**SIZE, "burst_pressure_kpa": 100}}, "below the rated pressure, 130"),
        ({"airbags": {"blocks_m": [-12, 6]}}, "x = -12: this row lies beyond the hull"),
        ({"airbags": {"keep_out": [{"from_m": 1000, "to_m": 3000}]}}, "lies beyond the hull"),
        ({"airbags": {"keep_out": [{"from_m": 1, "to_m": 3, "lowest_m": 100}]}}, "hull's top"),
        ({"ramp": {**LONG_RAMP, "tide_m": [2, -1]}}, "low water is above"),
    ],
)
def test_what_no_yard_could_do_is_refused(tables, words):
    with pytest.raises(InputError, match=words):
        launch(**tables)
