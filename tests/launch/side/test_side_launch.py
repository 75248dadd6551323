import math

import numpy as np
import pytest
import shapely
from shapely.affinity import rotate, translate

from hullgeo import InputError, side_launch
from validation.slipway import box_project

WAYS = {"slope": "1:8", "run_to_way_end_m": 8.0, "friction": 0.03, "duration_s": 8.0}


def launched(weight=None, stability=None, **keys):
    weight = {"mass_t": 720.0, "lcg_m": 30.0, "vcg_m": 2.5, **(weight or {})}
    project = box_project(weight=weight, stability=stability or {}, side_launch={**WAYS, **keys})
    return side_launch(project)


def failed(launch):
    return {check.name for check in launch.checks if check.failed}


@pytest.fixture(scope="module")
def launch():
    return launched(way_end_depth_m=-1.0)


def test_she_slides_with_gravity_less_friction(launch):
    slope = math.atan(1 / 8)
    step = next(step for step in launch.steps if step.time_s >= 3)
    assert step.phase == "sliding"
    drive = 9.80665 * (math.sin(slope) - 0.03 * math.cos(slope))
    assert step.speed_m_s == pytest.approx(drive * step.time_s, rel=0.002)
    assert step.way_load_t == pytest.approx(720 * math.cos(slope), rel=0.002)


def test_drag_and_friction_only_take_energy_away(launch):
    energy_kj = np.array([step.energy_kj for step in launch.steps])
    assert np.diff(energy_kj).max() < 1e-3 * energy_kj[0]
    assert 0 < energy_kj[-1] < 0.1 * energy_kj[0]


def test_the_depth_needed_is_that_of_the_cradles_outer_corner(launch):
    deepest = max(launch.steps, key=lambda step: step.depth_m)
    slope, heel = math.atan(1 / 8), math.radians(deepest.heel_deg)
    below_m = 2.5 + launch.ways.cradle_height_m
    corner_m = below_m * math.cos(heel) + 6 * math.sin(heel + slope) - deepest.height_m
    assert launch.water_depth_needed_m == pytest.approx(corner_m + 0.1)


def test_a_higher_drop_heels_her_more_and_needs_more_water(launch):
    lower = launched(way_end_depth_m=0.5)
    assert lower.max_heel_deg < launch.max_heel_deg
    assert lower.water_depth_needed_m < launch.water_depth_needed_m


def test_launching_to_port_mirrors_launching_to_starboard():
    starboard, port = launched({"tcg_m": 0.2}), launched({"tcg_m": -0.2}, side="port")
    assert port.max_heel_deg == pytest.approx(starboard.max_heel_deg, rel=1e-3)
    assert port.quay_clearance_m == pytest.approx(starboard.quay_clearance_m, rel=1e-2)


def test_only_an_opening_on_the_seaward_side_goes_under():
    seaward, landward = ({"openings_m": [[30, y_m, 2.5]]} for y_m in (-6, 6))
    assert "Openings above the water" in failed(launched(None, seaward, way_end_depth_m=-1.0))
    assert launched(None, landward, way_end_depth_m=-1.0).min_opening_freeboard_m > 0


def test_a_top_heavy_ship_capsizes():
    launch = launched({"mass_t": 2000.0, "vcg_m": 5.3}, way_end_depth_m=-1.5, duration_s=20)
    assert launch.capsizes
    assert "Heel against vanishing stability" in failed(launch)


def test_a_slow_ship_rolls_back_near_the_quay():
    keys = {"run_to_way_end_m": 0.0, "slope": "1:20", "drag_coefficient": 6.0, "friction": 0.04}
    launch = launched(min_clearance_m=0.5, **keys)
    assert "Clearance from the quay" in failed(launch)
    y_m, z_m, heel = launch.history.states[launch.events["Nearest the quay"], :3]
    hull = rotate(shapely.box(-6, -2.5, 6, 2.5), -heel, (0, 0), use_radians=True)
    quay = shapely.LineString([(-20, 1), (0, 0), (0, -20)])
    assert launch.quay_clearance_m == pytest.approx(translate(hull, y_m, z_m).distance(quay))


def test_on_long_wet_ways_she_floats_off_without_tipping():
    launch = launched(way_end_depth_m=5.0, run_to_way_end_m=45.0)
    assert launch.leaves_ways
    assert launch.tipping_time_s is None


def test_friction_above_the_slope_holds_her():
    launch = launched(friction=0.2)
    assert not launch.leaves_ways
    assert {"Push needed to start", "Load left on the ways"} <= failed(launch)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"ways_m": [10, 70]}, "misses the hull"),
        ({"ways_m": [35, 50]}, "outside the sliding ways"),
        ({"cradle_width_m": 0.1}, "outside the sliding ways"),
        ({"cradle_width_m": 12000}, "out of scale"),
        ({"roll_gyradius_m": 0.35}, "out of scale"),
        ({"roll_gyradius_m": 4200}, "out of scale"),
        ({"cradle_height_m": 0.3}, "below the ways"),
        ({"way_end_depth_m": -20}, "the water never reaches the ship"),
        ({"way_end_depth_m": 6}, "already carries"),
    ],
)
def test_ways_that_cannot_launch_her_are_refused(keys, cause):
    with pytest.raises(InputError) as refusal:
        launched(**keys)
    assert next(iter(keys)) in refusal.value.place
    assert cause in refusal.value.cause


def test_the_limits_of_heel_water_and_girder_fail_at_their_values():
    limits = {"max_heel_deg": 5, "water_width_m": 0.5, "water_depth_m": 1, "min_gm_m": 11}
    ways = {"way_end_depth_m": 2.5, "run_to_way_end_m": 28, "start_heel_deg": 12, "friction": 0.06}
    ways |= {
        "ways_m": [10, 40],
        "sliding_width_m": 2,
        "cradle_mass_t": 0,
        "allowed_pressure_t_m2": 16,
    }
    project = box_project(
        stability={"flooding_angle_deg": 8},
        girder={"max_hogging_tm": 2000},
        side_launch=WAYS | ways | limits | {"min_clearance_m": 20},
    )
    launch = side_launch(project)
    failing = {check.key: check.value for check in launch.checks if check.failed}
    section = shapely.box(-6, -2.5, 6, 2.5)
    reach_m = max(rotate(section, -s.heel_deg).bounds[2] + s.sway_m for s in launch.steps)
    expected = {
        "mean_way_pressure": 480 / 24,
        "max_heel": 12,
        "heel_against_flooding_angle": 12,
        "water_width_needed": reach_m,
        "gm_afloat": 360 / 738 + 12 * 738 / 720 - 2.5,
        "girder_hogging": 12 * 20**2 / 2,
    }
    assert {key: failing[key] for key in expected} == pytest.approx(expected, rel=5e-3)
    assert {"water_depth_needed", "clearance_from_quay"} <= set(failing)


def test_a_ship_that_stays_on_the_ways_leaves_them_her_weight():
    (check,) = (c for c in launched(friction=0.2).checks if c.key == "load_left_on_ways")
    assert (check.ok, check.value) == (False, pytest.approx(720 * 8 / 65**0.5, rel=1e-6))


def test_heel_is_held_to_the_closed_form_of_vanishing_stability_on_the_weaker_side():
    # Half immersed, the box's waterline passes through its middle at every heel. With the deck
    # edge under, B is then B/4 - D² cot²/12B to the side, and D² cot/6B below that middle.
    beam_m, depth_m, tcg_m, cot = 12, 5, 0.2, 1 / math.tan(math.radians(60))
    side_m = beam_m / 4 - (depth_m * cot) ** 2 / (12 * beam_m)
    vcg_m = depth_m / 2 + cot * (side_m - tcg_m) - depth_m**2 * cot / (6 * beam_m)
    launch = launched({"mass_t": 60 * 12 * 2.5 * 1.025, "vcg_m": vcg_m, "tcg_m": tcg_m})
    (check,) = (each for each in launch.checks if each.key == "heel_against_vanishing_stability")
    assert check.limit == pytest.approx(60, abs=0.02)
    heels_deg = np.degrees(np.abs(launch.history.states[:, 2]))
    assert check.value == pytest.approx(heels_deg.max())
    assert not check.failed
