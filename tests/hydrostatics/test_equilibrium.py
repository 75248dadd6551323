import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import simpson
from scipy.optimize import brentq

from hullgeo import InputError, afloat, gz_curve
from tests.hulls import box, cylinder, joined, wigley

BOX = box(60, 10, 5)
TUBES = joined(*(cylinder(60, 1, 24).moved(y_m=y, z_m=z) for y in (-4, 4) for z in (0, 3)))
HULLS = [BOX, TUBES, wigley(60, 10, 3, 5, stations=11, waterlines=5)]


def test_trim_puts_b_plumb_under_g():
    # B of a box trimmed by the slope s lies BML·s aft and BML·s²/2 up.
    slope = brentq(lambda s: 30 - 150 * s - 28 - s * (1 + 75 * s**2 - 3), 0, 0.1)
    state = afloat(BOX, 1230, 28, 3)
    assert (state.draft_aft_m, state.draft_fore_m) == approx((2 + 30 * slope, 2 - 30 * slope))
    assert state.gm_m == approx(1 + 75 * slope**2 + 100 / 24 - 3)
    assert (state.heel_deg, state.warnings) == (0, ())


def test_heavy_trim_lifts_the_bow_clear():
    state = afloat(BOX, 410, 12, 0.7)
    wet_m = 60 * state.draft_aft_m / state.trim_m
    assert state.draft_fore_m < 0
    assert wet_m * state.draft_aft_m / 2 * 10 == approx(400)
    assert wet_m / 3 - 12 == approx((state.draft_aft_m / 3 - 0.7) * state.trim_m / 60)


def test_weight_to_port_lists_her_to_port():
    gm_m, bm_m = 1 + 100 / 24 - 3, 100 / 24
    tan = brentq(lambda t: t * (gm_m + bm_m / 2 * t**2) - 0.4, 0, 1)
    state = afloat(BOX, 1230, 30, 3, tcg_m=0.4)
    assert state.heel_deg == approx(-math.degrees(math.atan(tan)))
    assert "to port" in state.warnings[0]
    assert afloat(BOX, 1230, 30, 3, tcg_m=0.4, upright=True).heel_deg == 0


def test_negative_gm_lolls_toward_the_weight_or_capsizes():
    lolling = afloat(BOX, 1230, 30, 5.2, tcg_m=1e-4)
    assert lolling.gm_m == approx(1 + 100 / 24 - 5.2)
    assert lolling.heel_deg < -7
    assert "GM is negative" in lolling.warnings[0]
    capsized = afloat(BOX, 1230, 30, 8)
    assert capsized.capsizes and capsized.heel_deg is None
    assert capsized.draft_m == approx(2)


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        ((-5, 30, 2), "above zero"),
        ((3075, 30, 2), "too heavy to float"),
        ((1e-6, 30, 2), "far too small"),
        ((1000, 61, 2), "outside the hull"),
        ((1000, 30, 2, 6), "outside the hull"),
        ((1000, 30, math.inf), "finite"),
        ((2000, 10, 2.5), "sinks by the stern"),
    ],
)
def test_a_weight_that_cannot_float_is_refused(weight, words):
    with pytest.raises(InputError, match=words):
        afloat(BOX, *weight)


@given(
    st.sampled_from(HULLS),
    st.floats(0.01, 0.97),
    st.floats(22, 38),
    st.floats(0, 7),
    st.floats(-1, 1),
    st.floats(-180, 180),
)
def test_every_pose_is_in_balance(hull, fill, lcg_m, vcg_m, tcg_m, heel_deg):
    mass_t, gravity_m = fill * hull.volume_m3 * 1.025, np.array([lcg_m, tcg_m, vcg_m])
    try:
        rest = afloat(hull, mass_t, lcg_m, vcg_m, tcg_m)
    except InputError as error:
        assume("sinks by" not in error.cause)
        raise
    curve = gz_curve(hull, mass_t, lcg_m, vcg_m, [heel_deg], tcg_m=tcg_m)
    for plane, gz_m in ((curve.planes[0], curve.gz_m[0]), (rest.plane, 0.0)):
        wet = hull.immersed(plane)
        forward_m, port_m, _ = plane.axes @ (gravity_m - wet.centre_m)
        assert wet.volume_m3 * 1.025 == approx(mass_t, rel=1e-8)
        assert forward_m == approx(0, abs=1e-6)
        assert (plane is rest.plane and rest.capsizes) or port_m == approx(gz_m, abs=1e-6)


def test_heels_come_back_in_the_order_asked_for():
    curve = gz_curve(BOX, 1537.5, 30, 2, [90, -20, 20, 0, 180, 20])
    assert curve.gz_m[[0, 3, 4]] == approx([0.5, 0, 0], abs=1e-9)
    assert curve.gz_m[[1, 5]] == approx([-curve.gz_m[2], curve.gz_m[2]])
    assert curve.kn_m[0] == approx(2.5)


def test_a_twin_hull_with_one_side_flying():
    curve = gz_curve(TUBES, 60, 30, 2, [40])
    # The lee tube alone carries her, and its buoyancy acts through its axis.
    sin, cos = math.sin(math.radians(40)), math.cos(math.radians(40))
    assert curve.gz_m[0] == approx(4 * cos - (2 - 1) * sin, abs=1e-3)


def test_the_area_is_the_integral_of_the_levers():
    curve = gz_curve(HULLS[2], 700, 29.5, 2.5, np.linspace(0, 60, 61))
    integral = simpson(curve.gz_m, x=np.radians(curve.heels_deg))
    assert curve.area_m_rad[-1] == approx(integral, rel=5e-4)
