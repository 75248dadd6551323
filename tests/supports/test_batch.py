"""The solver for many ships at once, against the one for a single ship."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.geometry.bottom import bottom_of
from hullgeo.supports.airbag import Cushions, round_volume_m3, strips_covered
from hullgeo.supports.balance import RigidShip, Track, settle
from hullgeo.supports.batch import BatchSolver, Ships
from hullgeo.supports.batch_bags import Bags, Overhead
from hullgeo.supports.pose import Pose
from hullgeo.supports.water import MeshBuoyancy, section_buoyancy
from hullgeo.weights.weight import Weight
from tests.hulls import prism, wigley

HULL = prism([(0, 0), (4, 0.2), (5, 1), (5, 5), (-5, 5), (-5, 1), (-4, 0.2)], 40)
X_M, Y_M, TILT = np.repeat(np.arange(4.0, 40, 8), 2), np.tile([2.5, -2.5], 5), 0.04


@settings(max_examples=10)
@given(st.floats(-0.3, 0.3), st.floats(-1, 2.2), st.floats(-0.02, 0.02), st.floats(0.8, 1.4))
def test_each_row_settles_as_a_single_ship_does(tcg_m, level_m, cross_fall, exponent):
    bottom, masses_t, each = bottom_of(HULL), np.array([200.0, 300.0, 450.0]), np.ones((3, 10))
    ground_m, round_m3 = (X_M * np.cos(TILT), X_M * np.sin(TILT)), round_volume_m3(1.5, 4.0)
    covered_m, under_m, gas_kpa = strips_covered(bottom, Y_M, 4.0), bottom.across(X_M), 110 + X_M
    columns = (19.0, tcg_m, 2.5, 0.0, 80.0, level_m - 19 * np.sin(TILT), TILT)
    ships = Ships(masses_t * 9.80665, *(np.full(3, value) for value in columns))
    places = (X_M - 19, (X_M - 19) * np.cos(TILT), (X_M - 19) * np.sin(TILT))
    sizes = (1.5, round_m3, gas_kpa, round_m3, exponent, bottom.y_m[0], bottom.strip_m)
    values = (*places, np.sin(TILT), np.cos(TILT), *sizes)
    bags = Bags(np.arange(3).repeat(10), *((each * value).ravel() for value in values))
    strips = (np.tile(s, (3, 1)) for s in (under_m, covered_m / bottom.strip_m))
    # One starts nearly in balance, and the others far from it.
    guess = np.array([[0.9, TILT, 0.0], [3.0, 0.0, 0.05], [0.1, 0.1, 0.0]])
    solver = BatchSolver(HULL, MeshBuoyancy(HULL), 1.025, cross_fall)
    found = solver.settle(ships, bags, Overhead(np.arange(30), *strips), guess, 1e-9)
    assert found.balanced.all()
    for row, mass_t in enumerate(masses_t):
        ship = RigidShip(
            HULL, Weight(mass_t=mass_t, lcg_m=19, tcg_m=tcg_m, vcg_m=2.5), level_m, wind_knm=80
        )
        gas = (gas_kpa, each[0] * round_m3, exponent, cross_fall)
        single = Cushions(
            ship, 1.5, 4.0, X_M, bottom.y_m, covered_m, under_m, ground_m, each[0] * TILT, *gas
        )
        start = Pose.placing((19, 0), Pose(0, 0, TILT).to_yard(19, 0.7), TILT)
        state = settle(ship, single, start, Track(TILT), 1e-9, free_heel=True)
        assert found.pose[row, 1:] == pytest.approx(
            [state.pose.pitch_rad, state.pose.heel_rad], abs=1e-6
        )
        assert found.bags.force_kn.reshape(3, 10)[row] == pytest.approx(
            state.loads.force_kn, abs=0.01
        )


def test_the_buoyancy_from_sections_is_near_the_mesh():
    hull, poses = wigley(), np.array([[6.0, 0.0, 0.0], [4.0, 0.03, 0.02], [8.0, 0.05, -0.03]]).T
    exact, table = MeshBuoyancy(hull)(*poses), section_buoyancy(hull)(*poses)
    assert table[:, 0] == pytest.approx(exact[:, 0], rel=0.003)
    assert table[:, 1:4] / table[:, :1] == pytest.approx(exact[:, 1:4] / exact[:, :1], abs=0.02)


def test_a_thin_layer_of_water_is_added_as_the_mesh_would_give_it(monkeypatch):
    start, move = np.array([[2.0], [0.03], [0.1]]), np.array([[4e-5], [-1e-6], [5e-6]])
    before, after = MeshBuoyancy(HULL)(*start), MeshBuoyancy(HULL)(*(start + move))
    buoyancy = MeshBuoyancy(HULL)
    buoyancy(*start)
    monkeypatch.setattr(type(HULL), "immersed", None)
    gained = buoyancy(*(start + move)) - before
    assert gained[0, :4] == pytest.approx((after - before)[0, :4], rel=1e-4)
    with pytest.raises(TypeError):
        buoyancy(*(start + 3 * move))
