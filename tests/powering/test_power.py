import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook
from scipy.optimize import brentq, minimize_scalar

from hullgeo import InputError, load_project
from hullgeo.api.power import propulsion_power
from hullgeo.constants import KNOT_M_S
from hullgeo.powering.wageningen import wageningen_b
from tests.hulls import box, wigley

SHIP = {"speed_knots": 14, "screws": 2, "block_coefficient": 0.523, "draft_m": 3.5}
THRUST_KN, ADVANCE_M_S = 98.3 * 1.15 / (1 - 0.1692) / 2, 14 * KNOT_M_S * (1 - 0.2115)


def power(ship=SHIP, **keys):
    return propulsion_power(load_project(ship=ship, power={"resistance_kn": 98.3} | keys))


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text.replace(" | ", "\n"), encoding="utf-8")
        return tmp_path / "table.csv"

    return write


@given(st.integers(2, 7), st.floats(0.3, 1.05), st.floats(0.5, 1.4), st.floats(0.01, 50))
def test_no_propeller_beats_an_ideal_disc(blades, area, pitch, loading):
    curves = wageningen_b(blades=blades, area_ratio=area, pitch_ratio=pitch)
    advance = curves.advance(loading)
    assert curves.kt(advance) == pytest.approx(loading * advance**2, abs=1e-9)
    assert 0 < curves.efficiency(advance) < 2 / (1 + np.sqrt(1 + 8 * loading / np.pi))


def test_the_best_pitch_is_that_of_a_scalar_search():
    def efficiency(pitch):
        curves = wageningen_b(blades=5, area_ratio=0.9, pitch_ratio=pitch)
        loading = THRUST_KN / (1.025 * (ADVANCE_M_S * 1.926) ** 2)
        return curves.efficiency(brentq(lambda j: curves.kt(j) - loading * j**2, 0.01, 1.2))

    best = minimize_scalar(lambda pitch: -efficiency(pitch), bounds=(0.5, 1.4))
    found = power(propeller={"blades": 5, "area_ratio": 0.9, "max_diameter_m": 1.926}).propeller
    assert (found.diameter_m, found.pitch_ratio) == pytest.approx((1.926, best.x), abs=0.002)
    assert found.efficiency == pytest.approx(-best.fun, abs=1e-6)


@pytest.mark.parametrize("keys", [{}, {"rpm": 363.37}, {"reynolds_correction": True}])
def test_the_propeller_gives_the_thrust_and_absorbs_the_power(keys):
    found = power(propeller=keys)
    screw, turns = found.propeller, found.propeller.rpm / 60
    assert screw.kt * 1.025 * turns**2 * screw.diameter_m**4 == pytest.approx(THRUST_KN, 1e-5)
    assert 2 * (2 * np.pi * turns * screw.torque_kn_m) == pytest.approx(found.delivered_kw, 1e-5)
    assert screw.rpm == pytest.approx(keys.get("rpm", screw.rpm))
    assert found.ok


def test_too_little_room_fails_the_cavitation_checks():
    found = power(propeller={"max_diameter_m": 1.0})
    failed = [check.name for check in found.checks if check.failed]
    # Nothing is gained by giving up pitch, and efficiency with it.
    assert found.propeller.pitch_ratio > 0.6
    assert failed == ["Blade area ratio, Keller", "Blade area ratio, Burrill"]


def test_a_guessed_room_fails_no_check_and_holds_no_giant():
    small = power(SHIP | {"draft_m": 1.5}, propeller={"blades": 4})
    assert [check.ok for check in small.checks] == [None] * 3
    assert "would cavitate" in " ".join(small.warnings)
    tanker = power({"speed_knots": 15, "block_coefficient": 0.8, "draft_m": 21}, resistance_kn=2e3)
    assert tanker.propeller.diameter_m == pytest.approx(10)


def test_a_curve_in_power_replaces_that_of_the_study(table):
    own = {"residuary_curve": [[0.1, 0.002], [0.6, 0.002]], "open_water_efficiency": 0.6}
    file = table("froude,residuary | 0.1,0.009 | 0.6,0.009")
    study = {"method": "tank", "residuary_file": file, "residuary_separation_ratio": 0.3}
    ship, own["separation_m"] = {"draft_m": 1, "speed_knots": 8}, 8
    both, alone = (
        propulsion_power(load_project(ship=ship, **tables).with_hull(box(20, 2, 3)))
        for tables in ({"power": own, "catamaran": study}, {"power": own | {"method": "tank"}})
    )
    assert both.resistance_kn == pytest.approx(alone.resistance_kn)


def test_with_no_draught_the_efficiency_is_assumed():
    found = power({"speed_knots": 14, "screws": 2, "block_coefficient": 0.523})
    assert found.mcr_per_engine_kw == pytest.approx(812.71, abs=0.01)
    assert "ASSUMED: 0.55" in found.warnings[0]


def test_particulars_alone_give_holtrops_example_roughly():
    # The example has a bulb and a transom, which particulars do not tell.
    ship = {
        "lpp_m": 205,
        "beam_m": 32,
        "draft_m": 10,
        "block_coefficient": 0.5716,
        "speed_knots": 25,
    }
    found = propulsion_power(load_project(ship=ship))
    assert found.resistance_kn == pytest.approx(1793, rel=0.15)
    assert "ESTIMATED form" in found.warnings[0]


def test_a_catamaran_has_two_hulls_and_two_screws():
    hull, ship = wigley(stations=21, waterlines=9), {"draft_m": 6.25, "speed_knots": 20}
    keys = {"open_water_efficiency": 0.6, "frontal_area_m2": 0}
    one, two = (
        propulsion_power(load_project(ship=ship, power=keys | more).with_hull(hull))
        for more in ({}, {"separation_m": 5000})
    )
    assert (one.screws, two.screws) == (1, 2)
    assert two.effective_kw == pytest.approx(2 * one.effective_kw, rel=1e-3)


def test_engines_are_scored_by_the_formula_and_a_weak_one_is_excluded(table):
    path = table("Model,MCR (kW),SFOC,Price | Weak,800,150,1 | A,900,200,150 | B,1000,220,100")
    found = power(open_water_efficiency=0.55, engines={"file": path}).engines
    weak, a, b = found.candidates
    assert (weak.total_percent, weak.excluded) == (None, "short of 812.7 kW")
    surplus = [200 - 100 * kw / 812.71 for kw in (900, 1000)]
    assert a.total_percent == pytest.approx((20 * 100 + 15 * 50 + 15 * surplus[0]) / 50, 1e-4)
    assert b.total_percent == pytest.approx((20 * 90 + 15 * 100 + 15 * surplus[1]) / 50, 1e-4)
    assert found.chosen == "B"
    thrifty = {"file": path, "weights": {"price": 0}}
    assert power(open_water_efficiency=0.55, engines=thrifty).engines.chosen == "A"


def test_no_engine_with_power_enough_fails_a_check(table):
    found = power(engines={"file": table("name,power_kw | Weak,300")})
    assert (found.engines.chosen, found.match, found.ok) == (None, None, False)


def test_a_workbook_in_horsepower_with_scores_as_fractions(tmp_path):
    book = Workbook()
    for row in (["Engine", "Power (hp)", "Reliability"], ["A", 1400, 0.75], ["B", 1400, 0.9]):
        book.active.append(row)
    book.save(tmp_path / "engines.xlsx")
    a, b = power(engines={"file": tmp_path / "engines.xlsx"}).engines.candidates
    assert (a.power_kw, b.scores_percent["reliability"]) == pytest.approx((1043.98, 90))


@pytest.mark.parametrize("gears", [[], [4.0, 7.0]])
def test_the_propeller_curve_meets_the_engines_rating(table, gears):
    found = power(engines={"file": table("name,power_kw,rpm | A,900,1800"), "gear_ratios": gears})
    match = found.match
    assert match.gear_ratio == pytest.approx(
        gears[1] if gears else 1800 * match.power_load ** (1 / 3) / found.propeller.rpm
    )
    # With resistance as the speed squared, power goes with the cube of both speed and rpm.
    assert match.engine_rpm == pytest.approx(1800 * match.power_load ** (1 / 3), rel=1e-3)
    assert match.top_speed_knots == pytest.approx(14 / match.power_load ** (1 / 3), rel=2e-3)
    assert match.trial_speed_knots > match.top_speed_knots


def test_a_gear_that_overspeeds_the_engine_fails_a_check(table):
    engines = {"file": table("name,power_kw,rpm,gear_ratio | A,1200,1800,6")}
    found = power(engines=engines, propeller={"rpm": 363})
    assert [check.name for check in found.checks if check.failed] == ["Engine speed in service"]


def test_generator_sets_carry_the_greatest_load_with_one_spare(table):
    loads = table(
        "name,power_kw,count,efficiency,duty,sailing,harbour | Pumps,45,4,0.9,continuous,80%,0.1"
        " | Galley,20,1,,intermittent,1, | Winch,20,1,,i,1, | Crane,30,1,,i,0.5,1"
    )
    plant = power(open_water_efficiency=0.55, generators={"loads": loads, "set_kw": 75}).generators
    assert [each.load_kw for each in plant.conditions] == pytest.approx([160 + 27.5, 20 + 30])
    assert ([each.running for each in plant.conditions], plant.count) == ([3, 1], 4)


@pytest.mark.parametrize(
    ("heading", "crane", "pump"),
    [
        ("sailing", "1 %", "0.5"),
        ("sailing", "1%", "50"),
        ("Sailing (%)", "1", "50"),
        ("Sailing (%)", "0.01", "0.5"),
    ],
)
def test_one_per_cent_is_not_full_load(table, heading, crane, pump):
    loads = table(f"name,power_kw,{heading} | Crane,200,{crane} | Pump,40,{pump}")
    plant = power(open_water_efficiency=0.55, generators={"loads": loads, "set_kw": 75}).generators
    assert plant.load_kw == pytest.approx(22)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ship": {"screws": 2}}, "service speed"),
        ({"ship": {"speed_knots": 0}}, "speed_knots = 0"),
        ({"ship": {"speed_knots": 14}}, "block_coefficient"),
        ({"resistance_kn": None, "separation_m": 14}, r"or give \[power\] resistance_kn"),
        ({"sea_margin": 15}, "sea_margin = 15"),
        ({"propeller": {"rpm": 20}}, "no B-series propeller"),
        ({"propeller": {"diameter_m": 1926}}, "break the surface"),
        ({"propeller": {"x_m": 2}}, "no room to measure"),
        ({"generators": {"set_kw": 75}}, "loads or load_kw"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        power(**keys)


@pytest.mark.parametrize(
    ("text", "weights", "words"),
    [
        ("name,power_kw | A,900", {"power": 0}, "sum to zero"),
        ("name,power_kw | A,900 | A,950", {}, "used twice"),
        ("name,power_kw,sfoc | A,900,0", {}, "above zero"),
        ("name,power_kw,fuel_score | A,900,120", {}, "from 0 to 100"),
        ("name,power_kw,fuel_score | A,900,0.9 | B,900,80", {}, "others in its column"),
    ],
)
def test_a_bad_table_is_refused(table, text, weights, words):
    with pytest.raises(InputError, match=words):
        power(open_water_efficiency=0.55, engines={"file": table(text), "weights": weights})


def test_the_sample_goes_through_to_engines_and_generators(command, samples):
    run = command("power", samples / "catamaran/ship.toml", "--json")
    found = run.json
    assert (run.code, found["engines"]["chosen"], found["generators"]["count"]) == (
        0,
        "Example 8L",
        4,
    )
    service_kn = 1.15 * found["resistance"]["appended_kn"]
    assert found["effective_kw"] == pytest.approx(service_kn * 14 * KNOT_M_S)
    assert found["mcr_kw"] == pytest.approx(found["delivered_kw"] / 0.98**2 / 0.9)
    assert found["mcr_per_engine_kw"] == pytest.approx(found["mcr_kw"] / 2)


def test_the_candidates_follow_burrills_chart_and_none_beats_the_design():
    result = propulsion_power(
        ship={"speed_knots": 14, "screws": 2, "block_coefficient": 0.523, "draft_m": 3.5},
        power={
            "resistance_kn": 98.3,
            "propeller": {"blades": 5, "diameter_m": 1.926, "rpm": 363.37},
        },
    )
    rows = result.propeller_candidates
    assert [row.name for row in rows] == ["B5-45", "B5-60", "B5-75", "B5-90", "B5-105"]
    assert (rows[0].cavitates, rows[-1].cavitates) == (True, False)
    assert max(r.efficiency for r in rows if not r.cavitates) <= result.propeller.efficiency + 1e-4
    square = (14 * 1852 / 3600 * (1 - 0.2115)) ** 2 + (0.7 * 3.14159 * 363.37 / 60 * 1.926) ** 2
    projected_m2 = 0.6 * 3.14159 * 1.926**2 / 4 * (1.067 - 0.229 * rows[1].pitch_ratio)
    thrust_kn = 98.3 * 1.15 / (1 - 0.1692) / 2
    assert rows[1].thrust_loading == pytest.approx(
        thrust_kn / projected_m2 / (0.5125 * square), 1e-4
    )
    head_kpa = 101.325 - 2.278 + 1.025 * 9.80665 * (3.5 - 0.963)
    assert rows[1].cavitation_number == pytest.approx(head_kpa / (0.5125 * square), 1e-4)


@pytest.mark.parametrize(
    ("key", "engine", "value"),
    [
        ("engine_mcr", "800,1600,4", 812.71),
        ("engine_speed_in_service", "1000,1600,5", 5 * 363.37),
        ("engine_torque_in_service", "1000,1600,2", 0.09 * 812.71 * 1600 / (2 * 363.37)),
        ("propeller_diameter", "1000,1600,4", 1.926),
        ("blade_area_ratio_keller", "1000,1600,4", 0.2 + 2.8 * 68.034 / (1.926**2 * 124.549)),
    ],
)
def test_each_check_fails_at_its_value_by_hand(tmp_path, key, engine, value):
    (tmp_path / "e.csv").write_text(f"name,power_kw,rpm,gear_ratio\nOne,{engine}\n")
    sizes = {"diameter_m": 1.926, "max_diameter_m": 1.8, "area_ratio": 0.45, "keller_margin": 0.2}
    result = propulsion_power(
        ship={"speed_knots": 14, "screws": 2, "block_coefficient": 0.523, "draft_m": 3.5},
        power={
            "resistance_kn": 98.3,
            "open_water_efficiency": 0.55,
            "propeller": {"blades": 5, "rpm": 363.37, **sizes},
            "engines": {"file": tmp_path / "e.csv"},
        },
    )
    checks = {check.key: check for check in result.checks}
    found = checks[key].limit if checks[key].bound == "min" else checks[key].value
    assert (checks[key].ok, found) == (False, pytest.approx(value, rel=1e-4))
    assert checks["blade_area_ratio_burrill"].failed


@pytest.mark.parametrize(("shaft_depth_m", "warned"), [(8, True), (2.8, False)])
def test_a_propeller_far_below_the_keel_is_warned_of(shaft_depth_m, warned):
    result = power(propeller={"shaft_depth_m": shaft_depth_m, "diameter_m": 3})
    assert any("6.00 m below the keel" in text for text in result.warnings) == warned
    assert any("below the keel" in text for text in result.warnings) == warned


@pytest.mark.parametrize(("share", "warned"), [(0.9, True), (1.1, False)])
def test_a_given_resistance_below_the_friction_alone_is_warned_of(share, warned):
    speed_m_s, area_m2 = 10 * KNOT_M_S, 60 * (10 + 2 * 2)
    coefficient = 0.075 / (np.log10(speed_m_s * 60 / 1.1892e-6) - 2) ** 2
    friction_kn = coefficient * 1.025 / 2 * speed_m_s**2 * area_m2
    keys = {"resistance_kn": share * friction_kn, "open_water_efficiency": 0.5}
    project = load_project(ship={"speed_knots": 10, "draft_m": 2}, power=keys)
    warnings = propulsion_power(project.with_hull(box(60, 10, 5))).warnings
    assert any("less than the friction" in text for text in warnings) == warned
