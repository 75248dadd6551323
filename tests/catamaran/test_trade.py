"""The cross-deck's weight, the draught that follows from it, slenderness and the limits."""

import math

import pytest

from hullgeo import InputError, catamaran_spacing, propulsion_power
from tests.hulls import box, wigley

# Each float is 20 × 2 × 3 m and draws 1 m: the two displace 82 t.
FLOAT = box(20, 2, 3)
SLENDER = wigley(40, 3.2, 1.8, 4, stations=21, waterlines=9)


def study(hull=FLOAT, draft_m=1.0, tables=None, **keys):
    keys = {"speeds_knots": [8], "vcg_m": 2.0, "gz_spacings": 1} | keys
    return catamaran_spacing(hull, ship={"draft_m": draft_m}, catamaran=keys, **tables or {})


def test_the_difference_in_cross_deck_sinks_or_lifts_the_hulls():
    keys = {"cross_deck_t_m2": 0.25, "wet_deck_height_m": 2, "base_separation_m": 6}
    result = study(separations_m=[4, 6, 10], **keys)
    added_t = [-10, 0, 20]
    assert [v.cross_deck_mass_t for v in result.variants] == pytest.approx([10, 20, 40])
    assert [v.draft_m for v in result.variants] == pytest.approx([1 + t / 82 for t in added_t])
    wide = result.variants[-1]
    assert wide.vcg_m == pytest.approx((82 * 2 + 20 * 2.5) / 102)
    bmt_m = (2**2 / 12 + 5**2) / wide.draft_m
    assert wide.gm_m == pytest.approx(wide.draft_m / 2 + bmt_m - wide.vcg_m)
    assert wide.wet_deck_clearance_m == pytest.approx(2 - wide.draft_m)
    inertia_m2 = (0.35 * 12) ** 2 + 5**2
    assert wide.roll_period_s == pytest.approx(math.tau * (inertia_m2 / 9.80665 / wide.gm_m) ** 0.5)
    assert not any("same draught" in text for text in result.warnings)


def test_without_a_base_all_float_alike_and_the_result_says_so():
    result = study(separations_m=[4, 10], cross_deck_t_m2=0.25)
    assert [v.draft_m for v in result.variants] == [1, 1]
    assert any("from 10 to 40 t" in text for text in result.warnings)


def test_the_estimate_is_a_box_that_carries_the_loads():
    keys = {"wet_deck_height_m": 2, "vertical_acceleration_g": 1}
    near, far = study(separations_m=[6, 10], **keys).variants
    metal_m2 = 2 * 0.0059 * 20 + 2 * 410 * 6 / 120e3 + 410 / 70e3
    assert near.cross_deck_mass_t == pytest.approx(1.3 * 7.85 * metal_m2 * 4)
    assert far.cross_deck_mass_t > 2 * near.cross_deck_mass_t
    (light,) = study(separations_m=[6], cross_deck_material="5083-H116", **keys).variants
    assert light.cross_deck_mass_t < 0.6 * near.cross_deck_mass_t


def test_resistance_follows_the_draught_so_the_widest_does_not_win():
    keys = {"separations_m": [6, 6.3, 6.6, 8, 10, 12, 14, 16, 18], "speeds_knots": [22]}
    assert study(SLENDER, 1.6, **keys).best_separation_m >= 16
    keys |= {"base_separation_m": 8, "cross_deck_t_m2": 0.06}
    result = study(SLENDER, 1.6, **keys)
    assert result.best_separation_m < 14
    for variant in result.variants[1::3]:
        alone = study(SLENDER, variant.draft_m, separations_m=variant.separation_m, speeds_knots=22)
        assert variant.mean_effective_kw == pytest.approx(alone.chosen.mean_effective_kw, rel=2e-3)
    ship, power = {"draft_m": 1.6, "speed_knots": 22}, {"open_water_efficiency": 0.6}
    driven = propulsion_power(
        SLENDER, ship=ship, catamaran=keys, power=power | {"separation_m": 18}
    )
    assert driven.resistance_kn == pytest.approx(
        result.variants[-1].speeds[0].appended_kn, rel=1e-3
    )


def test_slenderness_keeps_the_displacement_and_is_limited_by_length():
    drawn = 20 / 40 ** (1 / 3)
    keys = {"separations_m": [6, 8], "slenderness": [drawn, 1.25 * drawn], "speeds_knots": 14}
    result = study(**keys)
    long = result.variants[3]
    assert (long.length_m, long.overall_beam_m, long.displacement_t) == pytest.approx((25, 9.6, 82))
    alone = study(box(25, 1.6, 3), separations_m=8, speeds_knots=14).chosen
    assert long.mean_effective_kw == pytest.approx(alone.mean_effective_kw)
    assert result.best_slenderness == pytest.approx(1.25 * drawn)
    assert study(**keys, max_length_m=22).best_slenderness == pytest.approx(drawn)


@pytest.mark.parametrize(
    ("key", "limit", "value"),
    [
        ("overall_beam", {"max_overall_beam_m": 9}, 10),
        ("tunnel_width", {"min_tunnel_width_m": 7}, 6),
        ("deck_area", {"min_deck_area_m2": 210}, 200),
        ("gm", {"min_gm_m": 15}, 0.5 + 1 / 3 + 16 - 2),
        ("ramp_width", {"max_ramp_width_m": 14}, 15),
        ("wet_deck_clearance", {"min_wet_deck_clearance_m": 2.5}, 2),
        (
            "wet_deck_clearance",
            {"base_separation_m": 3, "cross_deck_t_m2": 0.41, "wet_deck_height_m": 1.2},
            -0.3,
        ),
        ("length_overall", {"max_length_m": 19}, 20),
        ("roll_period", {"min_roll_period_s": 4}, math.tau * (28.25 / 9.80665 / (89 / 6)) ** 0.5),
    ],
)
def test_each_limit_fails_at_its_closed_form(key, limit, value):
    result = study(separations_m=8, **limit)
    (failed,) = [check for check in result.checks if check.failed]
    assert (failed.key, failed.value) == (key, pytest.approx(value))
    assert result.best_separation_m is None


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"base_separation_m": 1.5}, "overlap"),
        ({"base_separation_m": 8, "cross_deck_t_m2": 1}, "alone would weigh"),
        ({"base_separation_m": 3, "cross_deck_t_m2": 2}, "sinks the hulls"),
    ],
)
def test_a_base_that_cannot_be_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        study(separations_m=8, **keys)


def test_named_criteria_bound_the_choice():
    keys = {"separations_m": [6, 9, 20], "speeds_knots": 22, "gz_spacings": 3}
    free = study(SLENDER, 1.6, **keys)
    assert free.best_separation_m == 20
    assert any('criteria = "multihull"' in text for text in free.warnings)
    bound = study(SLENDER, 1.6, {"stability": {"criteria": "multihull"}}, **keys)
    assert [variant.within_limits for variant in bound.variants] == [True, True, False]
    (peak,) = (check for check in bound.variants[2].criteria if check.failed)
    assert (peak.key, peak.value) == (
        "heel_of_max_gz",
        pytest.approx(free.chosen.max_gz_heel_deg, abs=1),
    )


def test_free_surfaces_tanks_and_openings_count_at_every_spacing():
    tables = {
        "stability": {"free_surface_tm": 41, "openings_m": [[10, 4, 1.15]]},
        "weight": {"mass_t": 60, "tcg_m": 0.5},
        "tanks": [{"from_m": 0, "to_m": 6, "y_m": [0, 9], "fill": 0.1, "permeability": 1}],
    }
    near, far = study(tables=tables, separation_m=6, separations_m=[6, 12]).variants
    for variant in (near, far):
        arm_m = variant.separation_m / 2
        gm_m = 0.5 + 1 / 3 + arm_m**2 - 2 - (41 + 1.025 * 4) / 82
        assert variant.gm_m == pytest.approx(gm_m)
        (opening,) = variant.criteria
        sunk_m = (arm_m + 1) * (30 + 3.69 * 3) / 82 / gm_m
        assert opening.value == pytest.approx(0.15 - sunk_m, abs=3e-3)
    assert (near.within_limits, far.within_limits) == (False, True)


def test_the_ship_as_built_is_the_one_spacing_of_study_and_power():
    assert [variant.separation_m for variant in study(separation_m=7).variants] == [7]
    ship, power = {"draft_m": 1, "speed_knots": 8}, {"open_water_efficiency": 0.6}
    assert (
        propulsion_power(FLOAT, ship=ship, catamaran={"separation_m": 7}, power=power).separation_m
        == 7
    )
