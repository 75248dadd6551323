import math

import numpy as np
import pytest

from hullgeo import InputError, load_project
from hullgeo.geometry.plane import WaterPlane
from hullgeo.project.ship import girder_limits_of
from hullgeo.strength.girder import girder_curves, girder_envelope
from hullgeo.strength.limits import girder_checks, plating_check
from hullgeo.weights.weight import Patch, WeightCurve
from tests.hulls import box

HULL = box(60, 12, 5)
EVEN = WeightCurve((Patch(0, 60, 10, 10),))


def on_blocks(*blocks, **options):
    return girder_curves(HULL, EVEN, None, 1.025, WeightCurve(points=blocks), vcg_m=3, **options)


def limits_of(**tables):
    return girder_limits_of(load_project(**tables).with_hull(HULL))


def test_a_beam_on_its_ends_sags():
    curves = on_blocks((0, 300), (60, 300))
    assert (curves.max_moment_tm, curves.max_moment_x_m) == pytest.approx((-10 * 60**2 / 8, 30))
    assert curves.max_shear_t == pytest.approx(300)
    assert (curves.end_shear_t, curves.end_moment_tm) == pytest.approx((0, 0), abs=1e-9)


def test_an_overhang_hogs_and_its_shear_jumps():
    curves = on_blocks((20, 450), (60, 150))
    assert curves.max_moment_tm == pytest.approx(10 * 20**2 / 2)
    assert curves.shear_t([20]) == pytest.approx(-250)
    assert curves.shear_t([20], aft_side=True) == pytest.approx(200)


def test_the_peak_of_a_cubic_is_found_between_the_knots():
    triangle, ends = WeightCurve((Patch(0, 60, 0, 20),)), WeightCurve(points=((0, 200), (60, 400)))
    curves = girder_curves(HULL, triangle, None, 1.025, ends, vcg_m=3)
    assert curves.max_moment_x_m == pytest.approx(60 / math.sqrt(3))
    assert curves.max_moment_tm == pytest.approx(-2 * 600 * 60 / (9 * math.sqrt(3)))


def test_an_unbalanced_state_is_not_corrected():
    curves = girder_curves(HULL, EVEN, WaterPlane(0.5), 1.0, vcg_m=3)
    assert (curves.end_shear_t, curves.end_moment_tm) == pytest.approx((240, 240 * 30))


@pytest.mark.parametrize("vertical", [False, True])
def test_a_ship_held_at_its_keel_on_a_slope_closes(vertical):
    pitch = 0.08
    aft = 600 * (30 + 3 * math.tan(pitch)) / 60
    share = 1.0 if vertical else math.cos(pitch)
    options = {"vertical_supports": True} if vertical else {"keel_force": math.tan(pitch)}
    curves = on_blocks((0, aft * share), (60, (600 - aft) * share), pitch_rad=pitch, **options)
    assert (curves.end_shear_t, curves.end_moment_tm) == pytest.approx((0, 0), abs=1e-8)


def test_the_couple_of_b_under_g_closes_a_trimmed_box():
    slope, draft, vcg = 0.05, 2.0, 4.5
    lcb, kb = 30 - slope * 60**2 / (12 * draft), draft / 2 + slope**2 * 60**2 / (24 * draft)
    weight = WeightCurve(points=((lcb + (vcg - kb) * slope, 60 * 12 * draft),))
    plane = WaterPlane.through(x_m=30, draft_m=draft, pitch_rad=math.atan(slope))
    curves = girder_curves(HULL, weight, plane, 1.0, vcg_m=vcg)
    assert (curves.end_shear_t, curves.end_moment_tm) == pytest.approx((0, 0), abs=1e-7)
    assert curves.buoyancy_t_m(np.array([0, 60])) == pytest.approx([12 * 3.5, 12 * 0.5])


@pytest.fixture(scope="module")
def envelope():
    states = [on_blocks((0, 300), (60, 300)), on_blocks((20, 450), (60, 150))]
    return girder_envelope(states, ["on its ends", "overhanging"])


def test_without_limits_nothing_is_judged(envelope):
    checks = girder_checks(envelope, limits_of())
    assert [check.value for check in checks] == pytest.approx([300, 2000, 4500])
    assert [check.ok for check in checks] == [None] * 3
    assert checks[1].where == "x = 20.0 m, overhanging"
    assert plating_check(100, limits_of()).ok is None


def test_hogging_and_sagging_have_their_own_limits(envelope):
    limits = limits_of(girder={"max_shear_t": 310, "max_moment_tm": 5000, "max_hogging_tm": 1900})
    assert [check.ok for check in girder_checks(envelope, limits)] == [True, False, True]


def test_the_section_turns_the_moment_into_stress(envelope):
    bending = girder_checks(envelope, limits_of(section={"shell_mm": 10}))[3]
    modulus = (12.01 * 5.01**3 - 11.99 * 4.99**3) / 12 / 2.505
    assert (bending.value, bending.limit) == pytest.approx((4500 * 9.80665e-3 / modulus, 175))


def test_plating_fails_at_three_plastic_hinges():
    limits = limits_of(
        girder={"bottom_plate_mm": 8, "frame_spacing_m": 0.5, "material": "5083-H116"}
    )
    plastic_moment_knm_m = 125e3 * 0.008**2 / 4
    check = plating_check(130, limits)
    assert (check.limit, check.ok) == (pytest.approx(16 * plastic_moment_knm_m / 0.5**2), False)


def test_half_a_panel_is_refused():
    with pytest.raises(InputError, match="frame_spacing_m"):
        limits_of(girder={"bottom_plate_mm": 8})


def test_a_solvers_leftover_is_not_reported_as_hogging():
    envelope = girder_envelope([on_blocks((0, 300 - 1e-6), (60, 300))], ["on its ends"])
    hogging = girder_checks(envelope, limits_of())[1]
    assert (hogging.value, hogging.where) == (0, None)


def test_a_ship_that_runs_down_a_slope_of_another_pitch_closes():
    pitch, tilt = 0.02, 0.08
    lean, normal = tilt - pitch, 600 * math.cos(tilt)
    # The supports act square to the slope, and their line passes through G.
    blocks = [(30 + 3 * math.tan(lean) + side, normal * math.cos(lean) / 2) for side in (-20, 20)]
    curves = on_blocks(*blocks, pitch_rad=pitch, keel_force=-math.tan(lean), track_rad=tilt)
    assert (curves.end_shear_t, curves.end_moment_tm) == pytest.approx((0, 0), abs=1e-8)
