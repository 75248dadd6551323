import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullgeo.supports.balance import RigidShip, Track, settle
from hullgeo.supports.pose import Pose
from hullgeo.supports.springs import Springs
from hullgeo.weights.weight import Weight
from tests.hulls import box

G = 9.80665
HULL = box(60, 10, 5)
X_M = np.linspace(0, 60, 11)
BLOCKS = Springs(X_M, 0 * X_M, 1e8)
ABOVE = Pose(0.0, 1.0, 0.05)


def ship(lcg_m, level_m=None):
    return RigidShip(HULL, Weight(mass_t=900, lcg_m=lcg_m, vcg_m=3), level_m)


def test_equal_blocks_share_the_load_linearly():
    lever = X_M - 30
    expected_t = 900 * (1 / 11 - 4 * lever / (lever**2).sum())
    assert settle(ship(26), BLOCKS, ABOVE).loads.force_kn / G == pytest.approx(expected_t, rel=1e-4)


@given(st.floats(4, 56), st.floats(-1, 1.2))
def test_supports_never_pull_and_the_ship_balances(lcg_m, level_m):
    state = settle(ship(lcg_m, level_m), BLOCKS, ABOVE)
    load_t = state.loads.force_kn / G
    assert state.balanced
    assert load_t.min() >= 0
    assert load_t.sum() + state.buoyancy_t == pytest.approx(900, rel=1e-5)
    pose, centre = state.pose, state.immersion.centre_m
    moment_tm = load_t @ pose.to_yard(X_M, 0 * X_M)[0]
    moment_tm += state.buoyancy_t * pose.to_yard(centre[0], centre[2])[0]
    assert moment_tm == pytest.approx(900 * pose.to_yard(lcg_m, 3.0)[0], abs=0.1)


def test_afloat_she_has_the_box_s_draught_and_gm():
    state = settle(ship(30, 4.0), BLOCKS, ABOVE)
    draft_m = 900 / 1.025 / 600
    assert state.pose.z_m == pytest.approx(4 - draft_m, abs=1e-5)
    assert state.gm_m == pytest.approx(draft_m / 2 + 100 / 12 / draft_m - 3, abs=1e-5)


@pytest.mark.parametrize(("hold_z_m", "shift"), [(None, 0.0), (0.0, 3.0)])
def test_a_hold_below_the_centre_of_gravity_moves_the_load_downhill(hold_z_m, shift):
    tilt = math.atan(0.1)
    ways = Springs(X_M, 0 * X_M, 1e9, tilt_rad=tilt)
    state = settle(ship(30), ways, Pose(0, 0.1, tilt), Track(tilt, hold_z_m))
    assert state.drive_kn == pytest.approx(900 * G * math.sin(tilt))
    centre_m = np.average(X_M, weights=state.loads.force_kn)
    assert centre_m == pytest.approx(30 - 0.1 * shift, abs=1e-4)


def test_a_ship_beyond_her_supports_finds_no_balance():
    assert not settle(ship(50), Springs(X_M[:4], 0 * X_M[:4], 1e6), ABOVE).balanced


def test_two_lines_of_springs_heel_by_the_closed_form():
    ship = RigidShip(box(40, 10, 5), Weight(mass_t=400, lcg_m=20, vcg_m=3, tcg_m=-0.2), wind_knm=50)
    x_m, y_m = np.array([5.0, 5, 35, 35]), np.array([4.0, -4, 4, -4])
    springs = Springs(x_m, np.zeros(4), 2e4, y_m=y_m)
    state = settle(ship, springs, Pose(0, 0, 0), free_heel=True)
    weight_kn = 400 * 9.80665
    heel_rad = (0.2 * weight_kn + 50) / (4 * 2e4 * 4**2 - 3 * weight_kn)
    assert state.balanced
    assert state.pose.heel_rad == pytest.approx(heel_rad, rel=1e-4)
