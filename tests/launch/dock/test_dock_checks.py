"""Every check of a docking of the box of 60 × 12 × 5 m: its value by hand, and its failure."""

import pytest

from hullgeo import docking
from tests.hulls import from_rings
from validation.slipway import box_project

DRAFT_M, BLOCK_T = 720 / 738, 720 / 31
DOCK = {
    "length_m": 64, "breadth_m": 20, "wall_width_m": 2, "pontoon_depth_m": 2, "wall_height_m": 3,
    "mass_t": 800, "vcg_m": 2,
}  # fmt: skip
LIFT = {"hoists_m": [0, 30, 60], "hoist_capacity_t": 100, "rope_breaking_kn": 3000}


def docked(weight=None, tables=None, **keys):
    weight = {"mass_t": 720, "lcg_m": 30, "vcg_m": 2.5, "distribution": "uniform"} | (weight or {})
    keys = {"blocks_m": list(range(0, 61, 2)), "block_height_m": 1.5} | keys
    return docking(box_project(weight=weight, dock=keys, **tables or {}))


def floating(**keys):
    return {"kind": "floating", "floating": DOCK | keys}


def dock_gm_m():
    """With the water just under the keel, only the walls give a waterplane."""
    volume_m3, moment_m4 = 2560 + 256 * 1.5, 2560 + 384 * 2.75
    ballast_m3 = volume_m3 - 1520 / 1.025
    water_m4 = moment_m4 + 64 * (20**3 - 16**3) / 12 - 64 * 20**3 / 192 - ballast_m3**2 / 2560
    return (water_m4 - (800 * 2 + 720 * 6) / 1.025) / volume_m3


@pytest.mark.parametrize(
    ("key", "keys", "value"),
    [
        ("gm_until_keel_has_landed", {"min_gm_m": 11}, DRAFT_M / 2 + 12 / DRAFT_M - 2.5),
        ("keel_block_load", {"max_block_load_t": 20}, BLOCK_T),
        (
            "bilge_block_load",
            {
                "weight": {"tcg_m": 0.5},
                "max_block_load_t": 40,
                "bilge_blocks_m": [[20, 4], [40, 4]],
            },
            45,
        ),
        ("hull_above_floor", {"block_height_m": 0.2}, 0.2),
        ("water_depth_needed", {"water_depth_m": 2}, 1.5 + DRAFT_M + 0.3),
        (
            "water_depth_needed",
            {"water_depth_m": 3, "weight": {"tcg_m": 0.5}},
            1.8 + DRAFT_M + 6 * 0.5 / 10.32,
        ),
        (
            "openings_above_water",
            {"tables": {"stability": {"openings_m": [[9, 0, 0.5]]}}},
            0.5 - DRAFT_M,
        ),
        ("load_on_dock", floating(pontoon_depth_m=1.3), 720),
        ("gm_of_dock_and_ship", floating(min_gm_m=9), dock_gm_m()),
        ("freeboard_of_walls", floating(), 3 - 1.8 - DRAFT_M),
        ("room_beside_ship", floating(breadth_m=16.4), 0.2),
        ("trimming_moment", floating(length_m=70, pontoon_depth_m=1.37, middle_x_m=28), 1440),
        ("bending_of_dock", floating(max_moment_tm=100), 360 * 16 - 240 * BLOCK_T),
        ("load_per_metre", {"kind": "lift", "lift": LIFT}, BLOCK_T / 2),
        ("hoist_load", {"kind": "lift", "lift": LIFT}, 7.5 * BLOCK_T),
        (
            "safety_factor_of_ropes",
            {"kind": "lift", "lift": LIFT},
            3000 / (7.5 * BLOCK_T * 9.80665),
        ),
    ],
)
def test_each_check_fails_at_its_value_by_hand(key, keys, value):
    check = next(check for check in docked(**keys).checks if check.key == key)
    assert (check.ok, check.value) == (False, pytest.approx(value, rel=2e-3))


def test_the_limits_of_a_floating_dock_are_not_called_unconfirmed():
    assert not any("Unconfirmed" in text for text in docked(**floating()).warnings)


def test_a_slack_tank_lowers_gm_and_is_level_once_she_has_landed():
    tank = {"from_m": 20, "to_m": 40, "permeability": 1, "sounding_m": 1}
    wet = docked({"mass_t": 474, "lcg_m": 27}, {"tanks": [tank]})
    frozen = docked({"lcg_m": (474 * 27 + 246 * 30) / 720, "vcg_m": (474 * 2.5 + 123) / 720})
    assert wet.critical_reaction_t == pytest.approx(frozen.critical_reaction_t)
    assert wet.critical_gm_m == pytest.approx(frozen.critical_gm_m - 1.025 * 20 * 144 / 720)
    assert wet.trim_m > 1.03 * frozen.trim_m


def test_ballast_that_takes_off_the_trim_is_named_by_its_tank():
    tanks = [
        {"name": name, "from_m": x_m, "to_m": x_m + 6} for name, x_m in (("Aft", 0), ("Fore", 54))
    ]
    failing = docked({"lcg_m": 26}, {"tanks": tanks}, max_block_load_t=60)
    (remedy,) = failing.remedies
    assert (failing.ok, [fill.name for fill in remedy.fills]) == (False, ["Fore"])
    assert any(remedy.text in text for text in failing.warnings)
    assert docked({"lcg_m": 26}, remedy.changes, max_block_load_t=60).ok


@pytest.mark.parametrize("rake", [0, 0.02])
def test_chosen_blocks_keep_off_the_cut_up(rake):
    keel = [(x, z + rake * x) for x, z in ((0, 1.2), (10, 0), (60, 0))]
    hull = from_rings([[(x, -6, z), (x, 6, z), (x, 6, 6), (x, -6, 6)] for x, z in keel])
    result = docking(hull, weight={"mass_t": 720, "lcg_m": 28, "vcg_m": 2.5})
    assert (result.blocks[0].x_m, result.blocks[-1].x_m) == (10.5, 58.5)


def test_blocks_climb_only_at_the_end_that_g_needs():
    keel = ((0, 0.5), (16, 0), (52, 0), (60, 0.25))
    hull = from_rings([[(x, -6, z), (x, 6, z), (x, 6, 6), (x, -6, 6)] for x, z in keel])
    result = docking(hull, weight={"mass_t": 720, "lcg_m": 26, "vcg_m": 2.5})
    assert result.blocks[0].keel_m > 0.06 > result.blocks[-1].keel_m
    assert any("shaped caps" in text for text in result.warnings)


@pytest.mark.parametrize(("second_m", "warned"), [(2.1, True), (2.5, False)])
def test_blocks_that_overlap_are_warned_of(second_m, warned):
    warnings = docked(blocks_m=[58, 2, 30, second_m]).warnings
    assert any("overlap" in text for text in warnings) == warned
