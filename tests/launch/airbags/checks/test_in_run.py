"""Each check of a run: its value by the second solver or by hand, and a case in which it fails."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from tests.hulls import from_rings
from tests.launch.airbags.cases import LAID, LONG_RAMP, WEIGHT, G, keyed, launch
from tests.launch.airbags.checks.proof import fails, pinned
from validation.plain_barge import PlainBarge

ANGLE = math.atan(1 / 20)
RAMP = {**LONG_RAMP, "step_m": 2.0, "bed_m": [[100, -8]]}
SHORT = {**LONG_RAMP, "length_m": 30, "step_m": 2.0, "bed_m": [[30, -8]]}
RAKED = from_rings(
    [[(x, -5, z), (x, 5, z), (x, 5, 5), (x, -5, 5)] for x, z in ((0, 0), (40, 0), (60, 2))]
)
OPENING_M = (0, 4, 4)
RUDDER = {"name": "Rudder", "from_m": -1.5, "to_m": -0.5, "lowest_m": 1.0}
# Afloat: the mean draught, and the trim that puts B under G, from the BM of a box.
DRAFT_M = 900 / 1.025 / 600
TRIM = 2 / (DRAFT_M / 2 + 60**2 / 12 / DRAFT_M - 3)
# Bags are met and come out at multiples of 3 m. Both sides of such an instant are solved.
INSTANT_M = 1e-4
TRAVELS_M = [0.0, *(at + side for at in range(3, 133, 3) for side in (-INSTANT_M, INSTANT_M))]


def plain(exponent, ramp_end=100, columns=2, **keys):
    bags = [(x_m, 0) for x_m in LAID["positions_m"]]
    on_ramp = {"slope": 1 / 20, "elevation": 1, "ramp_end": ramp_end}
    return PlainBarge(bags, exponent=exponent, columns=columns, **on_ramp, **keys)


@cache
def states(exponent):
    barge = plain(exponent)
    return [barge.at(travel_m) for travel_m in TRAVELS_M]


@cache
def long():
    keys = {**LAID, "keep_out": [RUDDER]}
    return launch(airbags=keys, ramp=RAMP, stability={"openings_m": [OPENING_M]})


@cache
def short():
    return launch(airbags=LAID, ramp={**SHORT, "max_bow_drop_m": 0.05})


def test_the_pressures_are_those_of_the_stiff_bag_over_the_water_outside():
    barge = plain(1.4)
    stiff = [barge.at(travel_m) for travel_m in TRAVELS_M if 44 < travel_m < 58]
    peak_kpa = max(max(state.pressures_kpa.values()) for state in stiff)
    pinned(
        long(),
        peak_bag_pressure=(peak_kpa, 130),
        burst_pressure=(peak_kpa, 390),
        ground_bearing=2 * peak_kpa,
        plating_pressure=peak_kpa,
        pressure_of_free_bag=(25, 130),
    )
    assert peak_kpa > 1.05 * max(max(s.pressures_kpa.values(), default=0) for s in states(1.0))
    deep = long().launch.steps[50]
    assert deep.pose.to_yard(deep.bags[0].x_m, 0.0)[1] < -0.5
    found = {bag.number: bag.pressure_kpa for bag in deep.bags}
    assert found == pytest.approx(barge.at(100).pressures_kpa, abs=0.05)


def test_the_clearances_are_those_of_the_soft_bag():
    def lowest_m(aft_m, fore_m):
        return min(state.clearance(aft_m, fore_m) for state in states(1.0))

    # Her keel is watched every 2 m, and stern and forefoot are 15 % of her length.
    pinned(
        long(),
        within=0.002,
        clearance_stern=(lowest_m(0, 8), 0.1),
        clearance_keel=(lowest_m(10, 50), 0.1),
        clearance_forefoot=(lowest_m(52, 60), 0.1),
    )
    assert long().launch.min_clearance_m < min(s.clearance_m for s in long().launch.steps) - 0.02


def test_with_g_off_centre_her_bilge_comes_nearer_the_ground():
    barge = plain(1.0, columns=20, gravity=(28, 0.005 * 10, 3))
    lowest_m = min(barge.at(at_m).clearance() for at_m in TRAVELS_M if 47 < at_m < 58)
    pinned(long(), clearance_off_centre=(lowest_m, 0), within=0.002)


def test_the_roll_stiffness_is_the_minimum_of_each_phase():
    stiff, soft = plain(1.4), plain(1.0, columns=40)
    dry_m = [b.at(s.travel).gm for s in states(1.0)[:10] for b in (stiff, soft) if not s.wet]
    last_m = soft.at(132).gm
    assert max(dry_m) > min(dry_m) + 0.3
    pinned(
        long(),
        rel=0.003,
        roll_stiffness_on_bags=(min(dry_m), 0.15),
        roll_stiffness_partly_afloat=(last_m, 0.15),
    )
    # The trim raises B by its lever times the angle, over two.
    afloat_m = DRAFT_M / 2 + 10**2 / 12 / DRAFT_M - 3 + 2 * TRIM / 2
    pinned(long(), roll_stiffness_afloat=(afloat_m, 0.15))


def test_the_room_between_bags_is_half_their_waiting_distance_less_their_widths():
    def half_m(gap_m):
        return (math.pi * (1.5 - gap_m) / 2 + gap_m) / 2

    gaps = [state.gaps for state in states(1.0) if 45 < state.travel < 60]
    room_m = min(3 - half_m(gaps_m[1]) - half_m(gaps_m[2]) for gaps_m in gaps)
    pinned(long(), room_between_bags=(room_m, 0), within=0.002)
    close = {**LAID, "positions_m": [-6, -3, *range(3, 60, 6)]}
    fails(launch(airbags=close, ramp=LONG_RAMP), "room_between_bags", alone=False)


def test_a_rudder_clears_a_round_bag_by_its_height_less_the_diameter():
    # It is over a waiting bag from 1.5 to 0.5 m before her stern meets that bag.
    barge = plain(1.0)
    over = [(barge.at(met_m - off_m), off_m) for met_m in (3, 9, 15) for off_m in (1.5, 0.5)]
    lowest_m = min(state.point(-off_m, 0, 1.0)[2] for state, off_m in over)
    pinned(long(), fittings_over_bags=(lowest_m - 1.5, 0), within=0.01)


def test_the_openings_and_the_water_needed_follow_her_stern():
    lowest_m = min(state.above_water(*OPENING_M) for state in states(1.0))
    pinned(long(), openings_above_water=(lowest_m, 0), within=0.005)
    # Her stern is deepest as it leaves the ramp.
    pinned(long(), water_depth_needed=(0.1 - plain(1.4).at(102).above_water(0), 8), within=0.005)


def test_a_shoal_in_the_run_out_is_held_against_her_draught_aft():
    result = launch(airbags=LAID, ramp={**LONG_RAMP, "bed_m": [[100, -5], [200, -5], [220, -1]]})
    pinned(result, water_depth_needed=(DRAFT_M + 30 * TRIM + 0.1, 1), within=0.005)
    fails(result, "water_depth_needed")


def test_the_winch_holds_her_weight_along_the_slope_and_stops_her():
    force_kn = 900 * G * (math.sin(ANGLE) - 0.005 * math.cos(ANGLE)) + 900 * 0.1 / 10
    holding_kn = 1.35 * force_kn / math.cos(math.radians(20))
    tackle = {"rope_parts": 4, "rope_angle_deg": 20}
    limits = {
        "winch_pull_kn": 0.99 * holding_kn / 4,
        "rope_breaking_kn": 0.99 * 5 * holding_kn / 4,
        "holding_kn": 0.99 * holding_kn,
    }
    result = launch(airbags=LAID, ramp={**LONG_RAMP, **tackle, **limits})
    pinned(
        result,
        rel=1e-5,
        winch_pull=holding_kn / 4,
        rope_breaking_load=5 * holding_kn / 4,
        holding_force=holding_kn,
    )
    fails(result, "winch_pull", "rope_breaking_load", "holding_force")


def test_the_speed_and_the_open_water_follow_from_the_equation_of_motion():
    """With the second solver's buoyancy, from the release until she has slowed to 0.5 m/s."""
    on_bags_t = [state.on_bags_t / math.cos(ANGLE) for state in states(1.0)]

    def rate(travel_m, squared):
        resting_t = np.interp(travel_m, TRAVELS_M, on_bags_t, right=0)
        push_kn = resting_t * G * (math.sin(ANGLE) - 0.005 * math.cos(ANGLE))
        drag_kn = 1.025 * 0.1 * max((900 - resting_t) / 1.025, 0) ** (2 / 3) * squared / 2
        return 2 * (push_kn - drag_kn) / (900 + 0.075 * (900 - resting_t))

    travels_m = np.linspace(10, 900, 8901)
    speeds_m_s = solve_ivp(rate, (10, 900), [0.1**2], t_eval=travels_m, max_step=2).y[0] ** 0.5
    stop_m = travels_m[speeds_m_s > 0.5].max()
    limits = {"release_travel_m": 10, "max_speed_m_s": 6, "water_width_m": 500}
    result = launch(airbags={**LAID, "gas_exponent": 1.0}, ramp={**RAMP, **limits})
    pinned(
        result,
        rel=0.002,
        max_speed=(speeds_m_s.max(), 6),
        open_water_needed=(stop_m - math.hypot(100, 5), 500),
    )
    fails(result, "max_speed", "open_water_needed")
    assert result.launch.run_out_m == pytest.approx(stop_m - 132.4, rel=0.003)


def test_she_stalls_where_the_high_friction_has_spent_her_speed():
    ramp = {**LONG_RAMP, "friction": [0.005, 0.06], "release_travel_m": 4, "winch_speed_m_s": 1}
    result = launch(airbags=LAID, ramp=ramp)
    slowing_m_s2 = G * (0.06 * math.cos(ANGLE) - math.sin(ANGLE))
    pinned(result, stall=4 + 1**2 / 2 / slowing_m_s2)
    fails(result, "stall")
    assert result.launch.floats_off


def test_a_long_run_out_is_warned_of_with_drags_that_cure_it():
    (warning,) = (text for text in long().warnings if "travels" in text)
    words = warning.split()
    force_kn, from_m = (float(words[words.index("kN") + at]) for at in (-1, 2))
    drags = [{"travel_m": from_m, "force_kn": force_kn}]
    cured = launch(airbags=LAID, ramp={**RAMP, "drags": drags})
    assert 250 < cured.launch.run_out_m <= 302
    assert not any("travels" in text for text in cured.warnings)


def test_limits_just_beyond_the_values_fail():
    limits = {
        "rated_pressure_kpa": 24,
        "burst_pressure_kpa": 0.99 * keyed(long(), "burst_pressure").value,
        "min_clearance_m": 0.62,
        "min_gm_m": 7.1,
        "keep_out": [{**RUDDER, "lowest_m": 0.8}],
    }
    result = launch(
        airbags={**LAID, **limits}, ramp=LONG_RAMP, stability={"openings_m": [[0, 4, 2.1]]}
    )
    fails(
        result,
        "bag_count",
        "bag_pressure_at_rest",
        "peak_bag_pressure",
        "burst_pressure",
        "pressure_of_free_bag",
        "clearance_stern",
        "clearance_keel",
        "clearance_forefoot",
        "ground_clearance_at_rest",
        "fittings_over_bags",
        "roll_stiffness_at_rest",
        "roll_stiffness_on_bags",
        "roll_stiffness_partly_afloat",
        "roll_stiffness_afloat",
        "openings_above_water",
    )


def test_her_list_afloat_is_held_against_the_flooding_angle():
    result = launch(
        weight={**WEIGHT, "tcg_m": 0.1},
        airbags=LAID,
        ramp=LONG_RAMP,
        stability={"flooding_angle_deg": 1.5},
    )
    heel_deg = plain(1.4, columns=40, gravity=(28, 0.1, 3)).solve(140)[0]
    pinned(result, heel_against_flooding_angle=(abs(heel_deg), 1.5), rel=0.005)
    fails(result, "heel_against_flooding_angle")


def test_a_ship_that_capsizes_afloat_fails_on_her_righting_lever():
    """GM is positive, but G lies further out than B ever goes."""
    result = launch(
        weight={"mass_t": 900, "lcg_m": 30, "vcg_m": 6.2, "tcg_m": 0.5},
        airbags=LAID,
        ramp=LONG_RAMP,
    )

    def lever_m(heel_rad):
        """Of a section whose bilge is out of the water, and whose deck is dry: a triangle."""
        wide_m = math.sqrt(2 * 10 * DRAFT_M / math.tan(heel_rad))
        across_m, up_m = 5 - wide_m / 3 - 0.5, wide_m * math.tan(heel_rad) / 3 - 6.2
        return across_m * math.cos(heel_rad) + up_m * math.sin(heel_rad)

    best_m = max(lever_m(math.radians(heel_deg)) for heel_deg in (20, 25, 30))
    pinned(result, max_gz_afloat=(best_m, 0), within=0.002)
    fails(result, "max_gz_afloat", alone=False)


def test_a_water_level_that_the_tide_never_gives_fails():
    result = launch(airbags=LAID, ramp={**LONG_RAMP, "water_level_m": 0, "tide_m": [-2, -0.3]})
    pinned(result, level_beyond_tide=(0.3, 0))
    fails(result, "level_beyond_tide")


def test_loose_bags_below_the_water_are_counted():
    # The water's edge is 20 m seaward.
    result = launch(airbags={**LAID, "positions_m": [-27, -21, *LAID["positions_m"]]}, ramp=SHORT)
    pinned(result, waiting_bags_afloat=(2, 0))
    fails(result, "waiting_bags_afloat", alone=False)


def test_the_drop_off_the_last_bag_is_to_her_free_draught_and_dips_twice_as_far():
    # The bag from x = 15 m comes out at her bow after 90 m.
    drops = []
    for barge in (plain(1.4, ramp_end=30), plain(1.0, ramp_end=30)):
        before, after = barge.at(90 - INSTANT_M), barge.at(90 + INSTANT_M)
        assert after.above_water(60) == pytest.approx(30 * TRIM - DRAFT_M, abs=0.002)
        fall_m = before.above_water(60) - after.above_water(60)
        drops.append((fall_m, after.swung_from(before, 2).point(60)[2]))
    pinned(
        short(),
        within=0.005,
        end_drop=(max(fall_m for fall_m, _ in drops), 0.05),
        clearance_in_drop=(min(gap_m for _, gap_m in drops), 0),
    )
    fails(short(), "end_drop", "clearance_in_drop", alone=False)


def test_a_lurch_goes_on_until_the_work_done_on_her_is_spent():
    # The bag from x = 3 m rolls off the ramp's end.
    lost_m, swings = 2 * (math.hypot(30, 1.5) + 3), []
    for barge in (plain(1.4, ramp_end=30), plain(1.0, ramp_end=30)):
        before, after = barge.at(lost_m - INSTANT_M), barge.at(lost_m + INSTANT_M)
        swings.append(after.swung_from(before, after.turning_share(before)))
    stiff, soft = swings
    assert short().launch.sudden[0].travel_m == pytest.approx(lost_m)
    assert soft.clearance() < stiff.clearance() - 0.01
    pinned(short(), clearance_in_dip=(soft.clearance(), 0), within=0.003)
    pinned(short(), bag_pressure_in_dip=(max(stiff.pressures_kpa.values()), 260), rel=0.005)


def test_a_lurch_over_a_dry_step_fails():
    ramp = {**SHORT, "length_m": 20, "water_level_m": -1.5}
    result = launch(airbags={**LAID, "rated_pressure_kpa": 100}, ramp=ramp)
    fails(result, "clearance_in_dip", "bag_pressure_in_dip", alone=False)
    assert result.launch.sudden[0].kind == "tipping"


def test_the_anti_tipping_moment_is_the_weight_s_about_the_last_bag():
    bags = {**LAID, "positions_m": list(range(3, 60, 6))}
    ramp = {**LONG_RAMP, "elevation_m": 9, "length_m": 250, "step_m": 1}
    result = launch(airbags=bags, ramp=ramp)
    found = keyed(result, "anti_tipping_moment")
    travel_m = float(found.where.split()[0])
    pinned(result, anti_tipping_moment=900 * math.cos(ANGLE) * (28 - 3 - travel_m / 2))
    assert found.ok is None
    # Her stern strikes on dry ground, and the run keeps its steps up to there.
    pinned(result, floats_off=(0, 900))
    fails(result, "floats_off", "clearance_stern", alone=False)
    assert 30 < result.launch.steps[-1].travel_m < 50
    assert not result.launch.floats_off


def test_a_dip_over_the_ramp_s_end_does_not_fail_by_itself():
    bags = {
        **LAID,
        "type": "QG7",
        "diameter_m": 2.0,
        "rated_pressure_kpa": 300,
        "positions_m": [-16, -8, *range(3, 50, 6)],
    }
    result = launch(
        RAKED, weight={**WEIGHT, "lcg_m": 24}, airbags=bags, ramp={**LONG_RAMP, "length_m": 48}
    )
    assert keyed(result, "anti_tipping_moment").value < 0
    assert result.ok
