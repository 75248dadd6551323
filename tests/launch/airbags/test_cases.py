"""Layouts that once passed although they are unsafe, against figures worked independently."""

import math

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
    assert "no equilibrium" in keyed(result, "heel").where


def test_a_barge_with_a_crane_to_one_side_loses_her_clearance(result_of):
    """Upright she clears by 0.171 m. The check is that of soft bags, 7 mm below the steps."""
    result = result_of("barge-off-centre", ramp={"step_m": 2})
    step = min(result.launch.steps, key=lambda step: step.clearance_m)
    x_m, y_m, z_m = result.hull.vertices.T
    heel_rad = math.radians(step.heel_deg)
    x_m, z_m = step.pose.to_yard(x_m, y_m * math.sin(heel_rad) + z_m * math.cos(heel_rad))
    lowest_m = (z_m - 0.4 - x_m / 25)[x_m > -47.5].min() * math.cos(math.atan(1 / 25))
    assert step.heel_deg == pytest.approx(-0.65, abs=0.01)
    assert step.clearance_m == pytest.approx(lowest_m, abs=2e-4)
    assert lowest_m == pytest.approx(0.045, abs=0.005)
    assert result.launch.min_clearance_m == pytest.approx(step.clearance_m - 0.007, abs=0.002)
    assert not result.ok


def test_a_rudder_strikes_the_waiting_bags(result_of):
    result = result_of("rudder-over-bags", ramp={"step_m": 2})
    assert keyed(result, "fittings_over_bags").value == pytest.approx(0.6 - 1.5, abs=0.02)
    assert failed_keys(result) == {"fittings_over_bags"}


def test_a_raked_keel_at_rest_is_clear_of_the_ground(result_of):
    result = result_of("raked-keel-at-rest")
    assert result.ok
    assert 0.4 < result.low_point.clearance_m < 0.7


def test_a_layout_stored_by_release_0_1_gives_the_loads_that_it_gave_then(samples):
    """The loads are those that release c2dda96 printed for its own layout.toml."""
    stored = {
        8.3: (14.379, 2.192), 11.2: (13.974, 19.259), 14.5: (13.513, 83.2),
        19.2: (12.856, 165.302), 24.9: (12.06, 197.763), 30.9: (11.223, 195.739),
        36.9: (10.385, 151.509), 42.9: (9.547, 63.685), 48.9: (8.709, 11.838),
    }  # fmt: skip
    bags = [
        {"x_m": x_m, "y_m": 0.0, "fill_pressure_kpa": fill} for x_m, (fill, _) in stored.items()
    ]
    project = load_project(
        samples / "passenger/hull.stl",
        ship={"lpp_m": 57.36, "draft_m": 2.7},
        weight={"mass_t": 891.6, "lcg_m": 27.5, "vcg_m": 3.6},
        airbags={"type": "QG6", "diameter_m": 1.5, "length_m": 12.0, "bags": bags},
        ramp={"profile_m": [[-70, 4.9], [28, 0.0], [84, -4.0]], "step_m": 10},
    )
    loads_t = [bag.load_t for bag in airbag_launch(project, quick=True).bags]
    assert loads_t == pytest.approx([load_t for _, load_t in stored.values()], abs=0.001)
