"""Joints, hooks, tanks and limits of a box pontoon of 40 × 15 × 3 m, against closed forms."""

import math

import pytest

from hullgeo import InputError, pontoon_strength
from tests.hulls import box, joined, save

BOX = box(40, 15, 3)
MODULE = {"mass_t": 800, "from_m": 16, "to_m": 24, "vcg_m": 4}
CRANE = {"mass_t": 120, "from_m": 16, "to_m": 24, "vcg_m": 5}
HOOK = {"mass_t": 25, "x_m": 20, "vcg_m": 28}
DRAFT_M = 1150 / 615
GM_M = DRAFT_M / 2 + 15**2 / 12 / DRAFT_M - (350 * 1.7 + 800 * 4) / 1150
VESSEL = {"mass_t": 100, "lcg_m": 20, "kg_m": 2, "draft_m": 1, "blocks_m": [10, 30], "keel_m": 1.9}
# Thin walls of 6 mm.
MODULUS_M3 = 0.006 * (15 * 3 + 3)


def pontoon(*loads, hull=BOX, case=None, keys=None, **tables):
    weight = {"mass_t": 350, "lcg_m": 20, "vcg_m": 1.7, "distribution": "uniform"}
    keys = {"cases": [{"loads": list(loads), **(case or {})}], **(keys or {})}
    return pontoon_strength(hull, **{"weight": weight, "pontoon": keys, **tables})


@pytest.fixture(scope="module")
def strict():
    joints = [{"x_m": 16, "lever_m": 2.5, "max_force_t": 900, "max_shear_t": 300}]
    return pontoon(
        MODULE,
        keys={"min_freeboard_m": 1.2, "min_gm_m": 8, "joints": joints},
        girder={
            "max_moment_tm": 1500,
            "max_shear_t": 150,
            "max_stress_mpa": 100,
            "max_shear_stress_mpa": 50,
        },
        stability={"openings_m": [[20, 7, 1.2]], "free_surface_tm": 1150},
        section={
            "shell_mm": 6,
            "min_safety_factor": 3,
            "shear_area_m2": 0.036,
            "stiffener_spacing_m": 0.6,
        },
    )


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("freeboard", 3 - DRAFT_M),
        ("gm", GM_M - 1),
        ("openings_above_water", 1.2 - DRAFT_M),
        ("girder_shear", 320),
        ("girder_sagging", 3200),
        ("girder_bending_stress", 3200 * 9.80665e-3 / MODULUS_M3),
        ("girder_shear_stress", 320 * 9.80665e-3 / 0.036),
        ("safety_factor", 235 * MODULUS_M3 / (3200 * 9.80665e-3)),
        (
            "combined_safety_factor",
            235 / math.hypot(2560 * 9.80665e-3 / MODULUS_M3, 3**0.5 * 320 * 9.80665e-3 / 0.036),
        ),
        (
            "buckling_factor",
            4 * math.pi**2 * 206e3 / 10.92 * 1e-4 * MODULUS_M3 / (3200 * 9.80665e-3),
        ),
        ("coupling_force", 20 * 16**2 / 2 / 2.5),
        ("joint_shear", 320),
    ],
)
def test_each_check_fails_at_its_value_by_hand(strict, key, value):
    check = next(check for check in strict.checks if check.key == key)
    assert (check.ok, check.value) == (False, pytest.approx(value, rel=0.01))


def test_a_lift_fails_on_its_freeboard_and_gm():
    result = pontoon(case={"vessel": VESSEL}, keys={"min_gm_m": 9, "tanks_across": 1})
    failing = {check.key: check.value for check in result.checks if check.failed}
    # The ballast's free surface is as wide as the pontoon, so its last tonnes are the worst.
    draft_m = result.cases[0].stages[-1].draft_m
    mass_t = 615 * draft_m
    gm_m = draft_m / 2 - (350 * 1.7 + 100 * 3.9 + (mass_t - 450) ** 2 / 1230) / mass_t
    assert failing == pytest.approx(
        {"freeboard_during_lift": 0.1, "gm_during_lift": gm_m}, abs=2e-3
    )


def test_the_girders_limits_bound_the_capacity():
    result = pontoon(MODULE, girder={"max_moment_tm": 1500, "max_shear_t": 200})
    assert (result.capacity_t, result.limited_by) == (pytest.approx(375, rel=2e-4), "strength")
    assert not result.capacity_is_upper_bound


def test_a_capacity_says_when_buckling_is_not_checked():
    bare = pontoon(MODULE, section={"shell_mm": 6})
    framed = pontoon(MODULE, section={"shell_mm": 6, "frame_spacing_m": 0.6})
    assert (bare.capacity_unchecked, framed.capacity_unchecked) == (("buckling",), ())
    assert any("UPPER BOUND" in text for text in bare.warnings)
    assert framed.capacity_t < bare.capacity_t / 5


def test_the_pontoon_criteria_bind_only_when_named():
    tall = {"mass_t": 1000, "from_m": 2, "to_m": 38, "vcg_m": 9.5}
    case = {"windage": {"area_m2": 450, "z_m": 9.5}}
    assert pontoon(tall, case=case).ok
    named = pontoon(tall, case=case, stability={"criteria": "pontoon"})
    assert {c.key for c in named.checks if c.failed} == {
        "gz_area_to_peak",
        "stability_range",
        "wind_heel",
    }
    assert (named.capacity_t < 1000, named.limited_by) == (True, "stability")


def test_a_hook_over_the_side_heels_her_as_a_wall_sided_box():
    case = pontoon(CRANE, HOOK | {"tcg_m": 16}).cases[0]
    draft_m, tan = 495 / 615, math.tan(math.radians(-case.heel_deg))
    bm_m = 18.75 / draft_m
    assert case.gm_m == pytest.approx(draft_m / 2 + bm_m - (595 + 600 + 700) / 495)
    assert tan * (case.gm_m + bm_m * tan**2 / 2) == pytest.approx(25 * 16 / 495)


def test_a_hook_beyond_the_bow_bends_the_girder_from_the_crane():
    hook = HOOK | {"x_m": 50, "vcg_m": 3.1}
    at_end, at_crane = (pontoon(hook | keys).cases[0] for keys in ({}, {"base_x_m": 30}))
    assert at_end.draft_fore_m == pytest.approx(at_crane.draft_fore_m)
    assert (at_end.end_moment_tm, at_crane.end_moment_tm) == pytest.approx((0, 0), abs=1e-3)
    assert at_end.stations[10].moment_tm == pytest.approx(at_crane.stations[10].moment_tm, rel=1e-3)
    assert at_end.stations[35].moment_tm - at_crane.stations[35].moment_tm == pytest.approx(
        25 * 15, rel=2e-3
    )


@pytest.mark.parametrize("gap_m", [0, 0.05])
def test_the_joint_of_two_boxes_in_a_file_is_found(tmp_path, gap_m):
    half = box(20 - gap_m / 2, 15, 3)
    path = save(joined(half, half.moved(x_m=20 + gap_m / 2)), tmp_path / "boxes.obj")
    result = pontoon(MODULE, hull=path, ship={"lpp_m": 40}, section={"shell_mm": 6})
    (joint,) = result.cases[0].joints
    assert (joint.x_m, joint.moment_tm, joint.force_t) == pytest.approx(
        (20, -3200, 3200 / 3), rel=3e-3
    )
    assert "couplings" in result.capacity_unchecked


def test_couplings_limit_the_capacity_also_on_a_wave():
    joints = [{"x_m": 20, "lever_m": 2, "max_force_t": 1000, "max_shear_t": 50}]
    result = pontoon(MODULE, keys={"joints": joints, "wave_height_m": 1})
    wave_tm = 1.025 * 15 * 40**2 / (4 * math.pi**2)
    assert result.cases[0].waves[1].joints[0].moment_tm == pytest.approx(-3200 - wave_tm, rel=1e-4)
    assert result.capacity_t == pytest.approx((2000 - wave_tm) / 4, rel=1e-3)


def test_a_slack_tank_shifts_and_the_curves_still_close():
    tanks = [{"name": "Mid", "from_m": 10, "to_m": 30, "permeability": 1}]
    load = {"mass_t": 100, "x_m": 32, "tcg_m": 3, "vcg_m": 4}
    case = pontoon(
        load, case={"tank_fills": {"Mid": 1 / 3}, "wave_height_m": 0.5}, tanks=tanks
    ).cases[0]
    assert case.displacement_t == pytest.approx(757.5)
    assert case.fluid_vcg_m - case.vcg_m == pytest.approx(1.025 * 20 * 15**3 / 12 / 757.5)
    assert [state.end_moment_tm for state in (case, *case.waves)] == pytest.approx(
        [0] * 3, abs=0.05
    )


def test_a_remedy_names_the_tanks_that_level_her():
    tanks = [
        {"name": name, "from_m": 10, "to_m": 30, "y_m": y_m}
        for name, y_m in (("Port", [4.5, 7.5]), ("Starboard", [-7.5, -4.5]))
    ]
    loads, keys = (CRANE, HOOK | {"tcg_m": 30}), {"min_freeboard_m": 1.8}
    failing = pontoon(*loads, keys=keys, tanks=tanks)
    (remedy,) = failing.remedies
    assert (failing.ok, [fill.name for fill in remedy.fills]) == (False, ["Starboard"])
    assert pontoon(*loads, case=remedy.changes, keys=keys, tanks=tanks).ok


def test_ballast_that_lies_too_low_is_warned_of():
    result = pontoon(case={"ballast": [{"mass_t": 123, "from_m": 18, "to_m": 22, "vcg_m": 0.3}]})
    assert any("centre 1.00 m up" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"case": {"ballast": [{"mass_t": 320, "from_m": 0, "to_m": 4}]}}, "holds only 184.5 t"),
        ({"case": {"ballast": [{"mass_t": 100, "from_m": 0, "to_m": 4}] * 2}}, "holds only 184.5"),
        ({"case": {"tank_fills": {"Aft": 1}}}, "has this name"),
        ({"case": {"loads": [HOOK | {"tcg_m": 16000}]}}, "outside the deck"),
        ({"case": {"loads": [{"mass_t": 5, "x_m": 45}]}}, "jib's head"),
        ({"case": {"loads": [HOOK | {"base_x_m": 45}]}}, "outside the deck"),
        ({"keys": {"joints": [{"x_m": 40}]}}, "not within the hull"),
        ({"keys": {"joints": [{"x_m": 20, "lever_m": 1800}]}}, "only 3.00 m deep"),
    ],
)
def test_bad_input_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        pontoon(**given)


def test_the_capacity_names_a_lighter_case_that_fails(samples):
    joints = [{"x_m": 24.06, "lever_m": 1.8, "max_force_t": 240}]
    result = pontoon_strength(
        samples / "pontoon/sectional.toml",
        pontoon={"joints": joints},
        stability={"criteria": "none"},
    )
    assert [joint.x_m for joint in result.cases[0].joints] == pytest.approx([12.02, 24.06])
    assert any(text.endswith("fails in: Lift over the bow.") for text in result.warnings)


def test_tanks_too_small_for_a_lift_are_said_to_be():
    result = pontoon(case={"vessel": VESSEL}, tanks=[{"from_m": 18, "to_m": 22, "permeability": 1}])
    assert any("up to 1434 t" in text and "CANNOT submerge" in text for text in result.warnings)


def test_heights_measured_from_the_deck_are_warned_of(strict):
    low = pontoon(CRANE | {"vcg_m": 2}, case={"windage": {"area_m2": 50, "z_m": 2}})
    assert sum("below the deck at 3.00 m" in text for text in low.warnings) == 2
    assert not any("below the deck" in text for text in strict.warnings)


def test_ballast_wider_than_the_hull_is_refused():
    ballast = {"mass_t": 50, "from_m": 10, "to_m": 30, "breadth_m": 20}
    with pytest.raises(InputError, match=r"only 15\.00 m wide"):
        pontoon(case={"ballast": [ballast]})
