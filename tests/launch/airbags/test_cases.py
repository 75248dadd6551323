"""Layouts that once passed although they are unsafe, against figures worked independently."""

import pytest

from hullgeo import airbag_launch, load_project
from tests.launch.airbags.cases import failed_keys, keyed


@pytest.fixture
def result_of(reference):
    def launched(name, **tables):
        return airbag_launch(
            load_project(reference(f"cases/airbags/{name}.toml"), **tables), quick=True
        )

    return launched


def test_short_bags_let_the_bilge_into_the_ground(result_of):
    result = result_of("short-bags-heel")
    assert {"heel", "ground_clearance_at_rest"} <= failed_keys(result)
    assert "no balance" in keyed(result, "heel").where


def test_a_barge_with_a_crane_to_one_side_loses_her_clearance(result_of):
    result = result_of("barge-off-centre", ramp={"step_m": 2})
    assert result.heel_deg == pytest.approx(-0.65, abs=0.01)
    assert result.launch.min_clearance_m < 0.05
    assert not result.ok


def test_a_rudder_strikes_the_waiting_bags(result_of):
    result = result_of("rudder-over-bags", ramp={"step_m": 2})
    assert keyed(result, "fittings_over_bags").value == pytest.approx(0.6 - 1.5, abs=0.02)
    assert failed_keys(result) == {"fittings_over_bags"}


def test_a_raked_keel_at_rest_is_clear_of_the_ground(result_of):
    result = result_of("raked-keel-at-rest")
    assert result.ok
    assert 0.4 < result.low_point.clearance_m < 0.7
