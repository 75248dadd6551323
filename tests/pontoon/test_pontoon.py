import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullgeo import InputError, load_project
from hullgeo.api.pontoon import pontoon_strength
from hullgeo.pontoon.cases import pontoon_case
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case, Pontoon
from hullgeo.ship.model import Ship
from hullgeo.weights.distribution import trapezoid_curve
from hullgeo.weights.weight import Weight
from tests.hulls import box, cylinder, joined, prism, wigley

BARGE = box(60, 12, 4)
TUBE = cylinder(31, 0.87, 24)
HULLS = [BARGE, wigley(60, 16, 3, 5, 21, 9), joined(TUBE.moved(y_m=4), TUBE.moved(y_m=-4))]
VESSEL = {"mass_t": 480, "lcg_m": 30, "kg_m": 2, "draft_m": 1.5, "blocks_m": [10, 30, 50]}


def barge(*cases, hull=BARGE, section=None, **pontoon):
    tables = {
        "water": {"density_t_m3": 1},
        "weight": {"mass_t": 360, "lcg_m": 30, "vcg_m": 2, "distribution": "uniform"},
        "pontoon": {"cases": list(cases), **pontoon},
    }
    tables |= {"section": section} if section else {}
    return pontoon_strength(load_project(**tables).with_hull(hull))


def cargo(mass_t, from_m=20, to_m=40, **keys):
    return {"loads": [{"mass_t": mass_t, "from_m": from_m, "to_m": to_m, "vcg_m": 4, **keys}]}


loads = st.tuples(
    st.floats(0.01, 0.12),
    st.floats(0.15, 0.6),
    st.floats(0, 0.3),
    st.floats(0, 1.2),
    st.floats(-0.1, 0.1),
)


@given(st.sampled_from(HULLS), st.lists(loads, max_size=3), st.floats(0, 0.4))
def test_the_curves_close_at_the_fore_end(hull, shares, wave):
    length, most = hull.length_m, hull.volume_m3
    curve = trapezoid_curve(0.2 * most, 0.48 * length, 0, length, 0.7)
    own = Weight(mass_t=0.2 * most, lcg_m=0.48 * length, vcg_m=0.4 * hull.depth_m, curve=curve)
    case = Case(
        wave_height_m=wave * hull.depth_m,
        loads=[
            {
                "mass_t": mass * most,
                "from_m": aft * length,
                "to_m": aft * length + round(span * length, 3),
                "vcg_m": z * hull.depth_m,
                "tcg_m": y * hull.beam_m,
            }
            for mass, aft, span, z, y in shares
        ],
    )
    result = pontoon_case(Craft(Pontoon(), Ship(hull=hull, weight=own, density_t_m3=1.0)), case)
    for state in (result, *result.waves):
        assert abs(state.end_shear_t) < 1e-5 * state.max_shear_t
        assert abs(state.end_moment_tm) < 1e-5 * abs(state.max_moment_tm)


def test_any_number_of_stations_has_the_same_peaks():
    few, many = (barge(cargo(300, 11, 23), stations=count).cases[0] for count in (3, 501))
    assert (len(few.stations), len(many.stations)) == (3, 501)
    assert few.max_moment_tm == many.max_moment_tm
    assert min(s.moment_tm for s in many.stations) == pytest.approx(few.max_moment_tm, rel=1e-4)


def test_buoyancy_limits_a_strong_stable_barge():
    result = barge(cargo(500, vcg_m=1))
    assert (result.capacity_t, result.limited_by) == (
        pytest.approx(720 * 3.7 - 360, 2e-4),
        "buoyancy",
    )


def test_strength_limits_a_thin_barge():
    result = barge(cargo(500, vcg_m=1), section={"shell_mm": 5, "shear_area_m2": 100})
    modulus = (12.005 * 4.005**3 - 11.995 * 3.995**3) / 12 / 2.0025
    capacity = 235 / 1.5 * modulus / 9.80665e-3 * 8 / 40
    assert (result.capacity_t, result.limited_by) == (pytest.approx(capacity, 2e-4), "strength")


def test_stability_limits_a_high_load():
    result = barge(cargo(100, vcg_m=15))
    mass = 360 + result.capacity_t
    gm = mass / 1440 + 12**2 / 12 * 720 / mass - (720 + 15 * result.capacity_t) / mass
    assert (gm, result.limited_by) == (pytest.approx(1.0, abs=2e-3), "stability")


def test_a_load_that_relieves_the_hogging_still_has_a_capacity():
    ends = [{"mass_t": 400, "x_m": x_m, "vcg_m": 1} for x_m in (0, 60)]
    section = {"shell_mm": 5, "shear_area_m2": 100}
    result = barge(cargo(1, vcg_m=1) | {"ballast": ends}, section=section)
    assert not result.ok
    assert (result.capacity_t, result.limited_by) == (pytest.approx(2664 - 1160, 2e-4), "buoyancy")


def test_slack_ballast_lowers_gm():
    tank = {"mass_t": 120, "from_m": 20, "to_m": 40, "vcg_m": 0.25}
    widths = ({"breadth_m": 0}, {"breadth_m": 12}, {})
    full, slack, halves = barge(*({"ballast": [tank | width]} for width in widths)).cases
    assert full.gm_m - slack.gm_m == pytest.approx(20 * 12**3 / 12 / 480)
    assert full.gm_m - halves.gm_m == pytest.approx(2 * 20 * 6**3 / 12 / 480)


def test_a_vessel_bears_on_its_blocks_and_never_pulls():
    even, aft = barge({"vessel": VESSEL}, {"vessel": VESSEL | {"lcg_m": 12}}, min_gm_m=0).cases
    assert [block.load_t for block in even.blocks] == pytest.approx([160] * 3)
    assert [block.load_t for block in aft.blocks] == pytest.approx([432, 48, 0], abs=1e-4)
    assert abs(aft.end_moment_tm) < 1e-3


def test_a_dock_is_least_stable_with_the_keel_clear_and_the_floor_awash():
    walls = [box(60, 2, 6).moved(y_m=side * 7, z_m=2) for side in (-1, 1)]
    result = barge(
        {"vessel": VESSEL | {"keel_m": 3}}, hull=joined(box(60, 16, 2), *walls), tanks_across=4
    )
    stages = {stage.name: stage for stage in result.cases[0].stages}
    assert result.deck_m == pytest.approx(2)
    assert stages["Blocks touch"].freeboard_m == pytest.approx(3.5)
    assert stages["Blocks touch"].ballast_t == pytest.approx(1920 + 240 * 2.5 - 360)

    mass, ballast = 1920 + 240, 1920 + 240 - 840
    righting = 1920 * 1 + 240 * 2.5 + 2 * (60 * 2**3 / 12 + 120 * 7**2)
    upsetting = 360 * 2 + 480 * 5 + ballast**2 / (2 * 960) + 4 * 60 * 4**3 / 12
    assert stages["Keel clear"].gm_m == pytest.approx((righting - upsetting) / mass, rel=2e-3)


def test_a_capsized_pontoon_fails():
    result = barge(cargo(900, tcg_m=5.5, vcg_m=7), min_gm_m=0)
    assert result.cases[0].heel_deg is None
    assert [check.name for check in result.checks if check.failed] == ["Floats without capsizing"]


def test_freeboard_is_measured_at_the_side_of_a_cambered_deck():
    hull = prism([(-6, 0), (6, 0), (6, 4), (3, 4.18), (0, 4.24), (-3, 4.18), (-6, 4)], 60)
    assert barge(hull=hull).cases[0].freeboard_m == pytest.approx(3.5)


def test_a_section_that_does_not_fit_the_hull_is_warned_of():
    tube = {"centre_m": (4, 0.87), "diameter_m": 1.74, "thickness_mm": 7}
    assert any("1.74 m wide" in text for text in barge(section={"tubes": [tube]}).warnings)


def test_the_imo_criteria_of_a_half_sunk_box():
    windage = {"windage": {"area_m2": 200, "z_m": 7}}
    found = barge(cargo(1440, vcg_m=3, tcg_m=0) | windage, hull=box(60, 15, 4)).imo_criteria[0]
    # The waterline halves the section at any heel; past the deck edge it cuts deck and bottom.
    heel = np.radians(np.linspace(math.degrees(math.atan(4 / 15)), 90, 100_001))
    cut = 2 / np.tan(heel)
    across, down = 3.75 - cut**2 / 45, cut * 2 / 22.5
    gz = across * np.cos(heel) - (down + 0.8) * np.sin(heel)
    height = across * np.sin(heel) + (down + 0.8) * np.cos(heel)
    assert found.area_m_rad == pytest.approx(height[gz.argmax()] - 1.8, abs=1e-3)
    assert found.range_deg == pytest.approx(np.degrees(heel[gz > 0][-1]), abs=0.01)
    lever, gm = 0.54 * (120 * 2 + 200 * 6) / (9.80665 * 1800), 1 + 15**2 / 24 - 2.8
    assert found.wind_heel_deg == pytest.approx(math.degrees(lever / gm), rel=2e-3)
    assert found.max_wind_heel_deg == pytest.approx(math.degrees(math.atan(1 / 7.5)))
    assert (found.in_scope, found.met) == (True, True)


def test_the_imo_criteria_warn_within_their_scope_and_fail_nothing():
    wide, narrow = (
        barge(cargo(60 * beam * 3.6 - 360), hull=box(60, beam, 4)) for beam in (15, 11.9)
    )
    for result, in_scope in ((wide, True), (narrow, False)):
        assert (result.imo_criteria[0].in_scope, result.imo_criteria[0].met) == (in_scope, False)
        assert any("IMO" in warning for warning in result.warnings) == in_scope
    assert wide.ok


def test_a_project_with_no_cases_floats_light():
    project = load_project(weight={"mass_t": 738}).with_hull(BARGE)
    result = pontoon_strength(project)
    assert result.cases[0].draft_aft_m == pytest.approx(1)
    assert any("trapezoid" in text for text in result.assumptions)


def test_a_sweep_gives_what_the_changed_project_gives(samples):
    path = samples / "pontoon" / "bare.toml"
    thin, wide = pontoon_strength(
        load_project(path, pontoon={"sweep": {"thickness_mm": 5, "diameter_m": 1.88}})
    ).sweep
    assert 15.35 - thin.own_mass_t == pytest.approx(
        2.7 * 31 * 2 * 3.14159 * 0.002 * (2.66 - 0.024), 1e-3
    )
    tubes = [
        {"centre_m": (4.41, 0.94), "diameter_m": 1.88, "thickness_mm": 7},
        {"centre_m": (5.605, 4.27), "diameter_m": 0.92, "thickness_mm": 7},
    ]
    changed = load_project(
        path, section={"tubes": tubes}, weight={"mass_t": wide.own_mass_t}, pontoon={"deck_m": 1.88}
    )
    assert wide.capacity_t == pytest.approx(pontoon_strength(changed).capacity_t, rel=5e-4)


def test_the_sample_passes_with_its_fixed_keys(command, samples):
    run = command("pontoon", samples / "pontoon" / "decks.toml", "--json", "--no-files")
    light, loaded = run.json["cases"]
    assert (run.code, light["name"], len(light["stations"])) == (0, "Light", 41)
    assert loaded["safety_factor"] == pytest.approx(125 / loaded["stress_top_mpa"])
    assert loaded["draft_aft_m"] > loaded["draft_fore_m"] > light["draft_fore_m"]
    assert loaded["max_moment_tm"] < 0 < loaded["max_shear_t"]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (cargo(3000), "sinks the pontoon"),
        (cargo(10, 50, 70), "outside the deck"),
        (cargo(10, tcg_m=7), "outside the deck"),
        (cargo(10, 40, 20), "Swap them"),
        (cargo(2000, 0, 5), "sinks by the stern"),
        ({"loads": [{"mass_t": 5}]}, "needs one position"),
        ({"vessel": VESSEL | {"lcg_m": 55}}, "tip off its blocks"),
    ],
)
def test_bad_cases_are_refused(case, words):
    with pytest.raises(InputError, match=words):
        barge(case)
