"""Every check of an end launch on the box of 60 × 12 × 5 m: its value by hand, and its failure."""

import math

import numpy as np
import pytest

from hullgeo import end_launch
from tests.hulls import box
from validation.slipway import BOX_WAYS, box_launch, box_project

SIN, COS, G = math.sin(math.atan(0.05)), math.cos(math.atan(0.05)), 9.80665
DRAFT_M = 720 / 738
DRIVE_KN = 720 * G * (SIN - 0.02 * COS)
WINCH_KN = 1.35 * (DRIVE_KN + 720 * 0.1 / 10)
TANK = {"name": "Fore", "from_m": 48, "to_m": 60, "permeability": 1}


def wedge(travel_m, depth_m):
    """The draught at the stern, the wet length and the buoyancy, with the box held on the ways."""
    draft_m = (depth_m + (travel_m - 44) * SIN) / COS - 0.6
    return draft_m, draft_m / 0.05, 1.025 * 12 * draft_m**2 / 0.1


def way_end_t_m2():
    travel_m = np.linspace(50, 68.75, 2000)
    draft_m, length_m, buoyancy_t = wedge(travel_m, 1.2)
    weight_m = 30 - (travel_m - 44) - 3.1 * 0.05
    centre_m = length_m / 3 - (travel_m - 44) - (draft_m / 3 + 0.6) * 0.05
    load_t, bearing_m = 720 - buoyancy_t, 98 - travel_m
    share = (720 * weight_m - buoyancy_t * centre_m) / load_t / bearing_m
    return (
        load_t / (1.2 * bearing_m) * np.where(share < 1 / 3, 2 / (3 * share), 4 - 6 * share)
    ).max()


def gm_at_stern_lift_m():
    draft_m, length_m, buoyancy_t = wedge(48.73, 2.2)
    water_tm = buoyancy_t * draft_m / 3 + 1.025 * length_m / COS * 12**3 / 12
    return (water_tm - 0.6 * (720 - buoyancy_t)) / 720 - 2.5


def launched(weight=None, tables=None, **keys):
    weight = {"mass_t": 720, "lcg_m": 30, "vcg_m": 2.5, "distribution": "uniform"} | (weight or {})
    return end_launch(
        box_project(weight=weight, slipway=BOX_WAYS | {"step_m": 5} | keys, **tables or {})
    )


def check_of(launch, key):
    return next(check for check in launch.checks if check.key == key)


@pytest.fixture(scope="module")
def strict():
    limits = {
        "allowed_pressure_t_m2": 10, "max_poppet_load_t": 300, "trolley_spacing_m": 2,
        "max_trolley_load_t": 100, "way_height_m": 0.1, "min_clearance_m": 0.5, "water_depth_m": 2,
        "min_gm_m": 11, "winch": True, "max_speed_m_s": 0.05, "water_width_m": 30,
        "winch_pull_kn": 100, "rope_breaking_kn": 100, "holding_kn": 100,
        "berth_blocks_m": [10, 50], "max_block_load_t": 300,
    }  # fmt: skip
    tables = {"stability": {"openings_m": [[0, 0, 1.4]]}, "girder": {"max_shear_t": 200}}
    return launched(tables=tables, **limits)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("mean_way_pressure", 720 / (1.2 * 48)),
        ("fore_poppet_load", 720 - wedge(48.73, 2.2)[2]),
        ("trolley_load", 360 - wedge(48.73, 2.2)[2] / 2),
        ("keel_above_floor", 0.1 + 0.6 - 6 * 0.05),
        ("water_depth_needed", 2.2 - (50 - 48.73) * SIN + 0.5),
        ("gm_while_pivoting", gm_at_stern_lift_m()),
        ("gm_afloat", DRAFT_M / 2 + 12 / DRAFT_M - 2.5),
        ("speed", 0.1),
        ("water_width_needed", 85.5 - 44),
        ("winch_pull", WINCH_KN),
        ("rope_breaking_load", 5 * WINCH_KN),
        ("holding_force", WINCH_KN),
        ("berth_block_load", 720 * (20 + 2.5 * 0.05) / 40),
        ("openings_above_water", (1.4 - wedge(48.73, 2.2)[0]) * COS),
        ("girder_shear", (720 * (20 + 2.5 * 0.05) / 40 - 120) * COS),
    ],
)
def test_a_limit_fails_at_its_value_by_hand(strict, key, value):
    check = check_of(strict, key)
    assert (check.ok, check.value) == (False, pytest.approx(value, rel=2e-3))


@pytest.mark.parametrize(
    ("key", "keys", "value"),
    [
        ("push_needed_to_start", {"static_friction": 0.07}, 720 * G * (0.07 * COS - SIN)),
        ("anti_tipping_moment", {"way_end_depth_m": 0.4, "min_anti_tipping_moment_tm": 4e3}, 3562),
        (
            "way_end_pressure",
            {"way_end_depth_m": 1.2, "max_way_end_pressure_t_m2": 5},
            way_end_t_m2(),
        ),
        ("bow_drop", {"way_end_depth_m": 1.2}, DRAFT_M + 0.6 - 1.2),
        (
            "travel_reached",
            {"drags": [{"travel_m": 5, "force_kn": 1000}]},
            5000 / (1000 - DRIVE_KN),
        ),
        (
            "final_speed",
            {"winch": True, "winch_speed_m_s": 1, "water_drag_coefficient": 0, "water_width_m": 99},
            1,
        ),
    ],
)
def test_a_fault_fails_at_its_value_by_hand(key, keys, value):
    check = check_of(box_launch(**keys), key)
    assert (check.ok, check.value) == (False, pytest.approx(value, rel=2e-3))


@pytest.mark.parametrize(("ways", "factor"), [(2, 1.5), (3, 1.75)])
def test_an_off_centre_g_overloads_one_way(ways, factor):
    launch = launched({"tcg_m": -1}, ways=ways, way_spacing_m=4, allowed_pressure_t_m2=13)
    check = check_of(launch, "mean_way_pressure")
    assert (check.ok, check.value) == (False, pytest.approx(factor * 720 / (ways * 0.6 * 48)))
    assert check.where.endswith("starboard way")
    # At stern lift 720 t·m is more than the poppets can hold, so one takes all and she heels.
    assert check_of(launch, "fore_poppet_load").value == pytest.approx(ways * 303.9, rel=1e-3)
    assert launch.steps[0].heel_deg == 0
    assert launch.steps[-1].heel_deg == pytest.approx(math.degrees(math.atan(1 / 10.29)), rel=0.01)


def test_sized_ways_are_wide_enough_for_the_loaded_one():
    weight = {"mass_t": 720, "lcg_m": 30, "vcg_m": 2.5, "tcg_m": 0.5}
    launch = end_launch(box_project(weight=weight, slipway={"cradle_mass_t": 0, "step_m": 5}))
    assert (launch.ways.sliding_width_m, launch.ok) == (0.6, True)


@pytest.mark.parametrize(
    ("limits", "most_t_m2"), [({}, 32), ({"max_way_end_pressure_t_m2": 22}, 20)]
)
def test_sized_ways_keep_a_margin_on_the_way_end_and_on_tipping(limits, most_t_m2):
    keys = {"cradle_mass_t": 0, "slope": "1:20", "step_m": 5} | limits
    launch = end_launch(box_project(20.0, slipway=keys))
    assert launch.way_end_pressure_t_m2 <= most_t_m2
    assert launch.min_anti_tipping_moment_tm >= 0.05 * 720 * 48
    shallower = end_launch(box_project(20.0, slipway=keys | {"way_end_depth_m": 1.0}))
    assert shallower.way_end_pressure_t_m2 > most_t_m2


def test_a_margin_that_no_depth_gives_and_a_crushed_way_end_are_said():
    keys = {"run_to_way_end_m": 0, "min_anti_tipping_moment_tm": 1e5, "step_m": 5}
    launch = end_launch(box_project(20.0, slipway=keys))
    assert any("No depth of the way end" in text for text in launch.warnings)
    assert any(
        "no limit is given" in text for text in box_launch(20.0, way_end_depth_m=1.0).warnings
    )


def test_a_deck_under_water_is_said():
    weight = {"mass_t": 720, "lcg_m": 30, "vcg_m": 2.5}
    launch = end_launch(box(60, 12, 1.5), weight=weight, slipway=BOX_WAYS | {"step_m": 5})
    under_m = (wedge(launch.stern_lift_travel_m, 2.2)[0] - 1.5) * COS
    assert any(f"The deck edge goes {under_m:.2f} m" in text for text in launch.warnings)


def test_the_transfer_moves_all_the_load_from_blocks_to_ways():
    berth = box_launch(berth_blocks_m=list(range(6, 55, 2))).berth
    assert [s.on_blocks_t + s.on_ways_t for s in berth.transfer] == pytest.approx([720] * 9)
    assert (berth.transfer[0].on_ways_t, berth.transfer[-1].on_blocks_t) == pytest.approx(
        (0, 0), abs=1e-4
    )
    assert berth.transfer[-1].max_way_pressure_t_m2 == pytest.approx(
        12.5 * (1 + 6 * 0.155 / 48), rel=2e-3
    )
    assert berth.max_block_load_t > 1.1 * max(block.load_t for block in berth.blocks)


def test_liquid_runs_aft_on_the_ways_and_its_surface_lowers_gm():
    tank = {"from_m": 20, "to_m": 40, "permeability": 1, "sounding_m": 1}
    launch = launched({"mass_t": 474}, {"tanks": [tank]})
    shift_tm = 1.025 * 12 * 20**3 / 12 * 0.05
    vcg_m = (474 * 2.5 + 246 * 0.5 + shift_tm * 0.025) / 720
    frozen = launched({"lcg_m": 30 - shift_tm / 720, "vcg_m": vcg_m})
    assert launch.stern_lift_travel_m == pytest.approx(frozen.stern_lift_travel_m, rel=1e-5)
    assert launch.min_gm_m == pytest.approx(frozen.min_gm_m - 1.025 * 20 * 144 / 720, rel=1e-4)
    assert launch.float_off_travel_m == pytest.approx(85.5, abs=0.01)
    assert max(abs(girder.end_moment_tm) for girder in launch.run.girders) < 0.1


def test_a_ballast_remedy_names_the_tank_and_cures_when_applied():
    keys, tanks = {"way_end_depth_m": 0.1}, [TANK, TANK | {"name": "Aft", "from_m": 0, "to_m": 12}]
    launch = launched({"lcg_m": 27}, {"tanks": tanks}, **keys)
    remedy = next(r for r in launch.remedies if (r.fault, r.remedy) == ("tipping", "bow ballast"))
    assert launch.tips
    assert remedy.text.startswith('Fill "Fore" to')
    cured = launched({"lcg_m": 27}, {"tanks": list(remedy.tanks)}, **keys | remedy.changes)
    assert 0 <= cured.min_anti_tipping_moment_tm < 150
    assert cured.mass_t == pytest.approx(720 + remedy.amount)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"drags": [{"travel_m": 5000, "force_kn": 100}]}, "drag at 5000 m"),
        ({"cradle_volume_m3": 400}, "lifts 410 t"),
        ({"cradle_mass_t": 400}, "very heavy"),
        ({"slope": 0.2, "way_end_depth_m": 1, "keel_slope": 0.02}, "which is high"),
    ],
)
def test_an_unusual_or_unused_value_is_named(keys, words):
    assert any(words in warning for warning in launched(**keys).warnings)
    assert not any(words in warning for warning in launched().warnings)
