import math

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from hullgeo import intact_stability
from tests.hulls import box, cylinder, joined

BARGE, BARGE_SECTION = box(40, 15, 3), shapely.box(-7.5, 0, 7.5, 3)
TWIN = joined(*(box(30, 3, 3).moved(y_m=y_m) for y_m in (-4, 4)))
TWIN_SECTION = shapely.box(-5.5, 0, -2.5, 3) | shapely.box(2.5, 0, 5.5, 3)
CARGO = {"area_m2": 450, "z_m": 9.5}


def stability(hull, mass_t, vcg_m, tcg_m=0, **keys):
    weight = {"mass_t": mass_t, "lcg_m": hull.length_m / 2, "vcg_m": vcg_m, "tcg_m": tcg_m}
    return intact_stability(hull, [0], weight=weight, stability=keys)


def by_key(result):
    return {check.key: check for check in result.checks}


def failed(result):
    return {check.key for check in result.checks if check.failed}


def prism_gz(section, area_m2, vcg_m):
    """GZ against the heel in radians, by clipping the section; and the heel of its maximum."""

    def gz_m(heel):
        turned = shapely.affinity.rotate(section, heel, (0, vcg_m), use_radians=True)
        level = brentq(lambda z: (turned & shapely.box(-99, -99, 99, z)).area - area_m2, -50, 50)
        return -(turned & shapely.box(-99, -99, 99, level)).centroid.x

    return gz_m, minimize_scalar(lambda heel: -gz_m(heel), bounds=(0.05, 0.6)).x


def test_the_pontoon_criteria_against_a_clipped_section():
    result = stability(BARGE, 922.5, 5, criteria="pontoon", windage=CARGO)
    gz_m, peak = prism_gz(BARGE_SECTION, 22.5, 5)
    lever_m = 540 * (60 * 1.5 + 450 * 8.75) / (9806.65 * 922.5)
    expected = {
        "gz_area_to_peak": (quad(gz_m, 0, peak, epsabs=1e-5)[0], 0.08),
        "stability_range": (math.degrees(brentq(gz_m, peak, 1.5)), 20),
        "wind_heel": (
            math.degrees(brentq(lambda heel: gz_m(heel) - lever_m, 0, peak)),
            math.degrees(math.atan(0.75 / 7.5)),
        ),
        "initial_gm": (8.25, 0),
    }
    for key, check in by_key(result).items():
        assert (check.value, check.limit) == approx(expected.pop(key), rel=1e-3)
    assert result.ok and not expected


def test_tall_cargo_misses_all_three_pontoon_criteria():
    result = stability(BARGE, 1350, 7.48, criteria="pontoon", windage=CARGO)
    assert failed(result) == {"gz_area_to_peak", "stability_range", "wind_heel"}


def test_an_opening_ends_a_pontoons_range():
    result = stability(BARGE, 922.5, 5, criteria="pontoon", openings_m=[[20, 7.5, 2.5]])
    assert by_key(result)["stability_range"].value == approx(math.degrees(math.atan(1 / 7.5)), 1e-3)


def test_the_multihull_criteria_against_a_clipped_section():
    result = stability(TWIN, 184.5, 3, criteria="multihull", heeling_moment_tm=40)
    gz_m, peak = prism_gz(TWIN_SECTION, 6, 3)
    wind_m = 1.5 * 500 * 60 * 1.5 / (9806.65 * 184.5)
    lever_m = wind_m + 40 / 184.5
    wind, start = (brentq(lambda heel, m=m: gz_m(heel) - m, 0, peak) for m in (wind_m, lever_m))
    rolled = quad(lambda heel: gz_m(heel) - lever_m, start, start + math.radians(15), epsabs=1e-4)
    expected = {
        "multihull_gz_area": (quad(gz_m, 0, peak, epsabs=1e-4)[0], 0.055 * 30 / math.degrees(peak)),
        "heel_of_max_gz": (math.degrees(peak), 10),
        "wind_heel": (math.degrees(wind), 10),
        "residual_gz_area": (rolled[0], 0.028),
        "initial_gm": (0.5 + 16.75 - 3, 0),
    }
    for key, check in by_key(result).items():
        assert (check.value, check.limit) == approx(expected.pop(key), rel=1e-2)
    assert result.ok and not expected
    assert failed(stability(TWIN, 184.5, 3)) == {"heel_of_max_gz"}


def test_a_deep_and_high_multihull_fails_each_criterion():
    result = stability(TWIN, 500, 6.6, criteria="multihull", windage={"area_m2": 300, "z_m": 9})
    assert failed(result) == {
        "multihull_gz_area",
        "heel_of_max_gz",
        "wind_heel",
        "residual_gz_area",
    }


def test_the_weather_criterion_on_a_cylinder():
    hull, mass_t = cylinder(60, 3, 120), 60 * 4.5 * math.pi * 1.025
    result = stability(hull, mass_t, 2.5, windage={"area_m2": 20, "z_m": 7}, bilge_keel_area_m2=7.2)
    lever_m = 504 * (180 * 3 + 20 * 5.5) / (9806.65 * mass_t)
    assert by_key(result)["wind_heel"].value == approx(math.degrees(math.asin(lever_m / 0.5)), 5e-3)
    weather = result.weather
    assert (weather.k, weather.x1, weather.x2, weather.r) == approx((0.88, 1, 1, 0.63), 2e-3)
    start, gust = math.radians(weather.heel_deg - weather.roll_deg), math.asin(3 * lever_m)
    a, b = (
        quad(lambda heel: 0.5 * math.sin(heel) - 1.5 * lever_m, gust, end)[0]
        for end in (start, math.radians(50))
    )
    assert by_key(result)["weather_areas"].value == approx(b / a, rel=1e-2)


def test_the_weather_criterion_needs_windage_and_can_fail():
    hull = box(60, 10, 6)
    assert stability(hull, 1845, 3.6).weather is None
    assert failed(stability(hull, 1845, 3.6, windage={"area_m2": 1500, "z_m": 12})) == {
        "wind_heel",
        "weather_areas",
    }
    overturned = stability(hull, 1845, 3.6, windage={"area_m2": 9000, "z_m": 30})
    assert by_key(overturned)["wind_heel"].failed and overturned.weather.heel_deg is None


def test_the_limiting_kg_of_a_cylinder():
    result = stability(cylinder(60, 3, 120), 800, 1.0, free_surface_tm=80)
    assert result.max_vcg_m == approx(3 - 0.055 / (1 - math.cos(math.pi / 6)) - 0.1, abs=2e-3)


@pytest.mark.parametrize(
    ("hull", "mass_t", "keys"),
    [
        (box(60, 10, 6), 1845, {"windage": {"area_m2": 200, "z_m": 8}, "tcg_m": 0.02}),
        (box(60, 10, 6), 1845, {"criteria": "none", "tcg_m": 0.4}),
        (BARGE, 1350, {"criteria": "pontoon", "windage": CARGO}),
        (TWIN, 184.5, {"criteria": "multihull"}),
    ],
)
def test_the_criteria_turn_at_the_limiting_kg(hull, mass_t, keys):
    limit_m = stability(hull, mass_t, 2, **keys).max_vcg_m
    below, above = (
        stability(hull, mass_t, vcg_m, **keys) for vcg_m in limit_m + np.array([-5e-3, 5e-3])
    )
    assert (below.ok, above.ok) == (True, False)
    assert above.max_vcg_m == approx(limit_m, abs=2e-3)


def test_no_height_passes_where_she_floods_early():
    assert stability(box(60, 10, 6), 1845, 3, flooding_angle_deg=20).max_vcg_m is None
