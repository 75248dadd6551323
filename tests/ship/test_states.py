import math
import pickle
from dataclasses import replace

import pytest
from pytest import approx

from hullgeo import InputError, Result, WaterPlane, load_project
from hullgeo.project.ship import ship_of
from hullgeo.ship.ballast import ballast_room_t, fill_tanks
from hullgeo.ship.states import State, afloat_checks, state_checks, with_ship
from hullgeo.strength.girder import girder_curves
from tests.hulls import box

BOX = box(60, 10, 5)
WEIGHT = {"mass_t": 1230, "lcg_m": 30, "vcg_m": 3, "distribution": "uniform"}
GM_M = 1 + 100 / 24 - 3
TANKS = [
    {"name": f"{end} {side}", "from_m": x_m, "to_m": x_m + 10, "y_m": y_m, "z_m": [0, 2]}
    for end, x_m in (("Aft", 0), ("Fore", 50))
    for side, y_m in (("port", [0, 5]), ("starboard", [-5, 0]))
]
SIDE_T = 100 * 0.98 * 1.025


def ship(**tables):
    return ship_of(load_project(**{"weight": WEIGHT} | tables).with_hull(BOX))


def by_key(result):
    return {check.key: check for check in result.checks}


def state(name, draft_m, heel_deg=0.0, **more):
    plane = WaterPlane.through(x_m=30, draft_m=draft_m, heel_rad=math.radians(heel_deg))
    return State(name, plane, **more)


@pytest.mark.parametrize(("heel_deg", "ok"), [(5, True), (20, False)])
def test_the_lowest_opening_and_the_largest_heel_govern(heel_deg, ok):
    stability = {"openings_m": [[10, 4, 3], [10, -4, 3]], "flooding_angle_deg": 15}
    states = [State("dry", None), state("upright", 2), state("heeled", 2, heel_deg)]
    opening, flooding = state_checks(ship(stability=stability), states).checks
    heel = math.radians(heel_deg)
    assert opening.value == approx(math.cos(heel) - 4 * math.sin(heel))
    assert (opening.where, opening.ok) == ("opening 2, heeled", ok)
    assert (flooding.value, flooding.ok) == (approx(heel_deg), ok)


def test_the_files_own_openings_count():
    hull = replace(BOX, record=replace(BOX.record, openings=(("Vent", (5.0, 0.0, 1.5)),)))
    check = by_key(afloat_checks(replace(ship(), hull=hull)))["openings_above_water"]
    assert (check.value, check.ok, check.where) == (approx(-0.5), False, '"Vent", afloat')


def test_only_the_deepest_deck_edge_is_warned_of():
    by_stern = State("tipped", WaterPlane.through(x_m=0, draft_m=5.4, pitch_rad=0.05))
    found = [state_checks(ship(), [each]) for each in (state("deep", 5.1), by_stern)]
    (warning,) = with_ship(Result(), ship(), *found).warnings
    assert "0.40 m under water (x = 0.0 m, tipped)" in warning
    assert not state_checks(ship(), [state("light", 2, 10)]).warnings


@pytest.mark.parametrize(("moment_tm", "ok"), [(123, True), (3690, False)])
def test_free_surfaces_lower_gm_in_every_state(moment_tm, ok):
    slack = ship(stability={"free_surface_tm": moment_tm})
    (supported,) = state_checks(slack, [state("a", 1, gm_m=5), state("b", 1, gm_m=2)]).checks
    assert (supported.value, supported.ok) == (approx(2 - moment_tm / 1230), ok)
    free = by_key(afloat_checks(slack))["gm_afloat"]
    assert (free.value, free.ok) == (approx(GM_M - moment_tm / 1230), ok)


def test_an_off_centre_g_that_capsizes_her_fails_though_gm_is_positive():
    checks = by_key(afloat_checks(ship(weight=WEIGHT | {"tcg_m": 3})))
    assert checks["gm_afloat"].ok and checks["max_gz_afloat"].failed
    # The lever is nearest zero at 85°, where the box lies wall-sided on her side, 4 m deep.
    sin, cos, tan = (f(math.radians(5)) for f in (math.sin, math.cos, math.tan))
    lever_m = -0.5 * cos - sin * (2 + 25 / 48 * (1 + tan**2 / 2) - 2)
    assert checks["max_gz_afloat"].value == approx(lever_m)


@pytest.mark.parametrize(("limit_tm", "ok"), [(1000, True), (900, False)])
def test_the_girders_limits_apply(limit_tm, ok):
    limited = ship(girder={"max_moment_tm": limit_tm})
    weight = limited.weight.plus(123, (30, 0, 3))
    plane = WaterPlane(2.2)
    curves = girder_curves(BOX, weight.curve, plane, 1.025, vcg_m=3)
    check = by_key(state_checks(limited, [State("loaded", plane, girder=curves)]))["girder_sagging"]
    assert (check.value, check.ok) == (approx(123 * 60 / 8), ok)


def test_of_two_checks_with_one_key_the_worse_stays():
    open_ship = ship(stability={"openings_m": [[10, 0, 3]]})
    high, low = (state_checks(open_ship, [state("s", draft_m)]) for draft_m in (1, 2.5))
    for first, second in ((high, low), (low, high)):
        assert [check.value for check in with_ship(first, open_ship, second).checks] == [0.5]


def test_ballast_goes_into_the_nearest_pair_without_a_list():
    filling = fill_tanks(ship(tanks=TANKS), 100, 58)
    assert [(each.name, each.fill) for each in filling.fills] == [
        ("Fore port", 0.5),
        ("Fore starboard", 0.5),
    ]
    assert filling.text.startswith('Fill "Fore port" to 50 % (sounding 1.00 m) and "Fore starb')
    weight = filling.ship.weight
    assert (weight.mass_t, weight.tcg_m) == approx((1230 + SIDE_T, 0))
    assert weight.free_surface_tm == approx(2 * 0.98 * 1.025 * 10 * 5**3 / 12)
    assert ship(**filling.keys).weight.gravity_m == approx(weight.gravity_m)


def test_ballast_meets_a_centre_between_tanks_or_on_one_side():
    between = fill_tanks(ship(tanks=TANKS), 2 * SIDE_T, 17.5)
    assert [each.fill for each in between.fills] == [0.75, 0.75, 0.25, 0.25]
    assert [each.name for each in fill_tanks(ship(tanks=TANKS), 50, 5, 4).fills] == ["Aft port"]


def test_ballast_stops_at_full_tanks_and_keeps_out_of_fuel():
    tanks = [TANKS[0] | {"sounding_m": 1}, TANKS[1] | {"density_t_m3": 0.85}]
    assert ballast_room_t(ship(tanks=tanks)) == approx(SIDE_T / 2)
    filling = fill_tanks(ship(tanks=tanks), 500, 5)
    assert (filling.added_t, filling.ship.weight.free_surface_tm) == approx((SIDE_T / 2, 0))
    assert fill_tanks(filling.ship, 10, 5) is None and fill_tanks(ship(), 10, 5) is None


def test_ballast_leaves_a_survey_as_it_was():
    survey = {"drafts": [{"x_m": x_m, "draft_m": 2} for x_m in (0, 60)]}
    tables = {"weight": {"vcg_m": 3}, "survey": survey}
    filling = fill_tanks(ship(**tables, tanks=TANKS), 100, 55)
    assert ship(**tables, **filling.keys).weight.mass_t == approx(1230 + filling.added_t)


def test_a_ship_with_slack_tanks_can_be_sent_to_another_process():
    slack = fill_tanks(ship(tanks=TANKS), 100, 55).ship
    assert pickle.loads(pickle.dumps(slack)).afloat().gm_m == slack.afloat().gm_m


@pytest.mark.parametrize("at_m", [[20000, 3000, 5200], [-20, 3, 5.2], [20, 30, 5.2], [20, 3, 52]])
def test_an_opening_that_is_not_on_the_ship_is_refused(at_m):
    with pytest.raises(InputError, match="not on the ship"):
        ship(stability={"openings_m": [[62, -6, 15], at_m]})
    assert ship(stability={"openings_m": [[62, -6, 15]]}).openings


@pytest.mark.parametrize(("z_m", "warned"), [(2, True), (7, False)])
def test_a_windage_measured_from_the_deck_is_warned_of(z_m, warned):
    warnings = ship(stability={"windage": {"area_m2": 90, "z_m": z_m}}).warnings
    assert any("below the deck at 5.00 m" in text for text in warnings) == warned


def test_a_wind_pressure_in_kilopascals_is_refused():
    with pytest.raises(InputError, match="Give it in Pa"):
        ship(stability={"wind_pressure_pa": 0.504})
