"""Projects from outside, with their right results."""

import pytest

import hullgeo


@pytest.mark.parametrize(
    ("function", "name", "key", "value"),
    [
        ("pontoon_strength", "pontoon-free-surface", "gm", -0.35),
        ("pontoon_strength", "pontoon-free-surface", "openings_above_water", -0.345),
        ("pontoon_strength", "pontoon-girder-limit", "girder_sagging", 3200),
        ("end_launch", "slipway-opening", "openings_above_water", -0.44),
        ("end_launch", "slipway-tcg", "mean_way_pressure", 22.5),
    ],
)
def test_a_case_fails_where_it_should(reference, function, name, key, value):
    result = getattr(hullgeo, function)(reference(f"cases/ship/{name}/p.toml"))
    check = next(check for check in result.checks if check.key == key)
    assert (check.ok, check.value) == (False, pytest.approx(value, rel=0.01))


@pytest.mark.parametrize("name", ["touching", "gapped"])
def test_a_sectional_pontoon_has_its_joint(reference, name):
    result = hullgeo.pontoon_strength(reference(f"cases/ship/sectional-pontoon/{name}.toml"))
    (joint,) = result.cases[0].joints
    assert (joint.x_m, joint.moment_tm, joint.force_t) == pytest.approx((12, -175, 97.2), rel=0.01)


def test_a_demihull_is_launched_and_docked_as_the_whole_ship(reference):
    path = reference("cases/ship/demihull-launch/p.toml")
    launch, docked = hullgeo.end_launch(path, slipway={"step_m": 5}), hullgeo.docking(path)
    assert launch.gm_without_cradle_m == pytest.approx(docked.gm_m)
    assert (launch.ways.way_spacing_m, docked.keel_offset_m) == pytest.approx((15.5, 7.75), abs=0.1)


def test_a_round_stern_has_no_transom(reference):
    result = hullgeo.propulsion_power(reference("cases/ship/phantom-transom/p.toml"))
    assert (result.form.transom_area_m2, result.resistance.transom_kn) == (0, 0)
