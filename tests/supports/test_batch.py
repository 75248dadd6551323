"""The solver for many ships at once, against the one for a single ship."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.geometry.bottom import bottom_of
from hullgeo.supports.airbag import Cushions, round_volume_m3, strips_covered
from hullgeo.supports.balance import MAX_HEEL_RAD, RigidShip, Track, settle
from hullgeo.supports.batch import BatchSolver, Ships
from hullgeo.supports.batch_bags import Bags, Overhead
from hullgeo.supports.pose import Pose
from hullgeo.supports.water import MeshBuoyancy, section_buoyancy
from hullgeo.weights.weight import Weight
from tests.hulls import prism, wigley

HULL = prism([(0, 0), (4, 0.2), (5, 1), (5, 5), (-5, 5), (-5, 1), (-4, 0.2)], 40)
X_M, Y_M, TILT = np.repeat(np.arange(4.0, 40, 8), 2), np.tile([2.5, -2.5], 5), 0.04


BOTTOM, GAS_KPA, ROUND_M3 = bottom_of(HULL), 110 + X_M, round_volume_m3(1.5, 4.0)
COVERED_M, UNDER_M = strips_covered(BOTTOM, Y_M, 4.0), BOTTOM.across(X_M)


def fleet(masses_t, tcg_m, level_m, exponent):
    count = len(masses_t)
    columns = (19.0, tcg_m, 2.5, 0.0, 80.0, level_m - 19 * np.sin(TILT), TILT)
    ships = Ships(masses_t * 9.80665, *(np.full(count, value) for value in columns))
    places = (X_M - 19, (X_M - 19) * np.cos(TILT), (X_M - 19) * np.sin(TILT))
    sizes = (1.5, ROUND_M3, GAS_KPA, ROUND_M3, exponent, BOTTOM.y_m[0], BOTTOM.strip_m)
    values = (*places, np.sin(TILT), np.cos(TILT), *sizes)
    bags = Bags(np.arange(count).repeat(10), *(np.resize(value, 10 * count) for value in values))
    strips = (np.tile(each, (count, 1)) for each in (UNDER_M, COVERED_M / BOTTOM.strip_m))
    return ships, bags, Overhead(np.arange(10 * count), *strips)


@pytest.mark.filterwarnings("error")
def test_a_guess_beyond_the_limit_of_heel_settles_on_that_limit():
    solver = BatchSolver(HULL, MeshBuoyancy(HULL), 1.025, 0.0)
    heights_m = np.linspace(0.0, 2.0, 41)
    guess = np.column_stack([heights_m, np.full(41, TILT), np.full(41, MAX_HEEL_RAD + 0.05)])
    found = solver.settle(*fleet(np.full(41, 200.0), -3.5, -9.0, 1.4), guess, 1e-6)
    assert found.balanced.all()
    assert found.pose[:, 2] == pytest.approx(MAX_HEEL_RAD)


def test_bags_that_are_pressed_flat_report_the_whole_weight():
    solver, masses_t = BatchSolver(HULL, MeshBuoyancy(HULL), 1.025, 0.0), np.array([200.0, 900.0])
    guess = np.array([[0.9, TILT, 0.0]] * 2)
    found = solver.settle(*fleet(masses_t, -3.5, -9.0, 0.8), guess, 1e-9)
    assert found.gap_m.min() < 0
    assert found.bags.force_kn.reshape(2, 10).sum(axis=1) == pytest.approx(
        masses_t * 9.80665 * np.cos(TILT)
    )


@settings(max_examples=10)
@given(st.floats(-0.3, 0.3), st.floats(-1, 2.2), st.floats(-0.02, 0.02), st.floats(0.8, 1.4))
def test_each_row_settles_as_a_single_ship_does(tcg_m, level_m, cross_fall, exponent):
    masses_t, each = np.array([200.0, 300.0, 450.0]), np.ones(10)
    ground_m = (X_M * np.cos(TILT), X_M * np.sin(TILT))
    # One starts nearly in balance, and the others far from it.
    guess = np.array([[0.9, TILT, 0.0], [3.0, 0.0, 0.05], [0.1, 0.1, 0.0]])
    solver = BatchSolver(HULL, MeshBuoyancy(HULL), 1.025, cross_fall)
    found = solver.settle(*fleet(masses_t, tcg_m, level_m, exponent), guess, 1e-9)
    assert found.balanced.all()
    for row, mass_t in enumerate(masses_t):
        ship = RigidShip(
            HULL, Weight(mass_t=mass_t, lcg_m=19, tcg_m=tcg_m, vcg_m=2.5), level_m, wind_knm=80
        )
        gas = (GAS_KPA, each * ROUND_M3, exponent, cross_fall)
        single = Cushions(
            ship, 1.5, 4.0, X_M, BOTTOM.y_m, COVERED_M, UNDER_M, ground_m, each * TILT, *gas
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
