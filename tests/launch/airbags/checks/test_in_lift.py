"""The lift of a box off its blocks, against p = W / (n B π (D − h) / 2)."""

import math

import pytest

from hullgeo import InputError, airbag_launch
from tests.hulls import box
from tests.launch.airbags.cases import BARGE
from tests.launch.airbags.checks.proof import fails, pinned

G = 9.80665
ROWS_M = list(range(3, 60, 6))
BLOCKS_M = list(range(6, 60, 6))
LAID = {"type": "QG6", "diameter_m": 1.5, "length_m": 12, "positions_m": ROWS_M}


def lifted(quick=True, weight=(), girder=None, **airbags):
    return airbag_launch(
        BARGE,
        quick=quick,
        weight={"mass_t": 900, "lcg_m": 30, "vcg_m": 3, "distribution": "uniform", **dict(weight)},
        airbags={**LAID, "fill_pressure_kpa": 0, "block_height_m": 0.95, **airbags},
        girder=girder or {},
    )


def even_kpa(gap_m, rows=10, diameter_m=1.5):
    return 900 * G / (rows * 10 * math.pi * (diameter_m - gap_m) / 2)


def keyed(result):
    return {check.key: check for check in result.checks}


def test_ground_and_plating_are_judged_in_the_lift():
    result = lifted(ground_bearing_kpa=200, girder={"bottom_plate_mm": 7, "frame_spacing_m": 0.7})
    kpa = even_kpa(1.0)
    pinned(result, bag_pressure_in_lift=(kpa, 130), ground_bearing=2 * kpa, plating_pressure=kpa)
    fails(result, "ground_bearing", "plating_pressure")


def test_blocks_too_high_fail_and_the_packing_that_is_offered_passes():
    result = lifted(quick=False, block_height_m=1.25)
    fails(result, "bag_pressure_in_lift")
    # At 130 kPa the gap is 1.068 m, so 1.3 m takes 0.232 m of packing.
    assert result.lift.highest_block_m == pytest.approx(1.068 - 0.05, abs=0.006)
    (remedy,) = result.remedies
    assert (remedy.kind, remedy.amount) == ("packing", 0.3)
    packed = lifted(block_height_m=1.25, packing_m=0.3)
    assert packed.ok
    assert packed.lift.pressure_kpa == pytest.approx(even_kpa(1.0), rel=1e-3)
    assert packed.lift.highest_block_m == pytest.approx(1.068 + 0.25, abs=0.006)


def test_bags_that_do_not_reach_her_fail():
    result = lifted(block_height_m=1.6)
    pinned(result, reach_of_bags_in_lift=(1.5, 1.65))
    fails(result, "reach_of_bags_in_lift")


def test_packing_comes_out_with_one_row_empty():
    result = lifted(packing_m=0.5)
    # Without an end row, the next one takes 1/9 + 3 × 24/2160 of the weight, at a gap of 0.4 m.
    expected_kpa = even_kpa(0.4, rows=1) * (1 / 9 + 3 * 24 / 2160)
    pinned(result, bag_pressure_one_row_empty=(expected_kpa, 130))
    # The next two rows then carry 130 and 122.5 t, and the moment peaks over the third.
    pinned(result, girder_hogging=15 * 21**2 / 2 - 130 * 12 - 122.5 * 6)
    # She is lower than in the lift, and so less stiff in roll.
    pinned(result, roll_stiffness_in_lift=10**2 / 12 / (1.5 - 0.4) - 3)
    assert result.lift.packing_layers == 2
    assert "2 layers of 250 mm" in " ".join(step.action for step in result.procedure)
    weak = lifted(packing_m=0.5, rated_pressure_kpa=70)
    fails(weak, "bag_pressure_one_row_empty", "bag_count")


def test_the_row_that_is_hardest_to_spare_is_at_the_heavy_end():
    result = lifted(packing_m=0.5, weight={"lcg_m": 31})
    # The nine rows that are left have their middle at 27 m, 4 m aft of G.
    pinned(result, bag_pressure_one_row_empty=even_kpa(0.4, rows=1) * (1 / 9 + 4 * 24 / 2160))


def test_two_rows_cannot_spare_one():
    """One row cannot balance her."""
    result = lifted(weight={"mass_t": 200}, positions_m=[27, 33], packing_m=0.3)
    pinned(result, rows_for_changeover=(2, 3))
    fails(result, "rows_for_changeover", alone=False)
    four = lifted(weight={"mass_t": 200}, positions_m=[21, 27, 33, 39], packing_m=0.3)
    # Without an end row, the next one takes 1/3 + 3 × 6/72 of the weight.
    pinned(four, bag_pressure_one_row_empty=even_kpa(0.4, rows=1) * 200 / 900 * (1 / 3 + 1 / 4))
    assert "rows_for_changeover" not in keyed(four)


def test_a_narrow_ship_is_not_lowered_for_the_changeover_until_she_falls_over():
    result = airbag_launch(
        box(60, 6, 5),
        weight={"mass_t": 400, "lcg_m": 30, "vcg_m": 3},
        airbags={**LAID, "working_height_m": 0.9, "block_height_m": 1.2, "packing_m": 0.3},
    )
    # At the usual 0.4 m, B²/12 over the squash is 2.73 m, which is less than her VCG.
    height_m = result.lift.changeover_height_m
    gm_m = 6**2 / 12 / (1.5 - height_m) - 3
    assert result.ok
    assert height_m < 0.8
    pinned(result, roll_stiffness_in_lift=gm_m, rel=0.005)
    # The small-angle heel is a little too large, as the bags stiffen.
    assert 0 < keyed(result)["heeled_clearance_in_lift"].value - (height_m - 3 * 0.03 / gm_m) < 0.03


def test_separate_lifting_bags_lift_her_alone():
    lifting = {"type": "QG7", "diameter_m": 1.8}
    result = lifted(block_height_m=1.25, blocks_m=BLOCKS_M, lifting_bags=lifting)
    bags = result.lift.lifting_bags
    assert result.ok
    assert [bag.x_m for bag in bags] == ROWS_M
    assert [bag.pressure_kpa for bag in bags] == pytest.approx([even_kpa(1.3, 10, 1.8)] * 10, 1e-3)
    assert keyed(result)["bag_pressure_in_lift"].limit == 130
    assert {bag.lift_pressure_kpa for bag in result.bags} == {None}
    assert result.bag.needed == 10


def test_lifting_bags_near_their_rating_are_levelled_and_still_balance_her():
    lifting = {"type": "QG7", "diameter_m": 1.8, "positions_m": ROWS_M}
    result = lifted(weight={"lcg_m": 28.5}, block_height_m=1.25, lifting_bags=lifting)
    bags = result.lift.lifting_bags
    # A straight line would need 1 + 1.5 × 27/297 times the mean of 112 kPa on the aft bag.
    assert result.lift.pressure_kpa == pytest.approx(0.95 * 130, abs=0.01)
    assert sum(bag.load_t for bag in bags) == pytest.approx(900, rel=1e-3)
    assert sum(bag.load_t * bag.x_m for bag in bags) / 900 == pytest.approx(28.5, abs=0.01)
    fails(lifted(block_height_m=1.4, lifting_bags=lifting), "bag_pressure_in_lift", alone=False)


def test_the_blocks_share_her_weight_and_can_be_overloaded():
    result = lifted(weight={"lcg_m": 28}, blocks_m=BLOCKS_M, block_load_t=110, block_height_m=0.8)
    # 900/9 + 900 × 2 × 24/2160 on the aft row.
    assert result.lift.blocks[0].load_t == pytest.approx(120, rel=2e-3)
    pinned(result, block_load=(120, 110), rel=2e-3)
    fails(result, "block_load")
    for step in result.lift.transfer:
        assert step.on_bags_t + sum(step.block_loads_t) == pytest.approx(900, rel=1e-3)
    assert sorted(row.removal_order for row in result.lift.blocks) == list(range(1, 10))
    assert not result.lift.blocks_assumed
    assert lifted().lift.blocks_assumed


def test_the_girder_is_judged_on_the_blocks():
    result = lifted(blocks_m=[18, 42], girder={"max_moment_tm": 2000})
    # An overhang of 18 m at 15 t/m.
    check = keyed(result)["girder_hogging"]
    assert (check.value, check.ok) == (pytest.approx(15 * 18**2 / 2, rel=0.01), False)
    assert check.where.startswith(("x = 18.0 m", "x = 42.0 m"))


def test_heel_in_the_lift_follows_the_closed_form():
    result = lifted(weight={"tcg_m": -0.2})
    stiffness_knm = 10 * even_kpa(1.0) * math.pi * 10**3 / 24 - 900 * G * 3
    heel_rad = 900 * G * 0.2 / stiffness_knm
    assert result.lift.heel_deg == pytest.approx(math.degrees(heel_rad), rel=0.02)
    pinned(result, heeled_clearance_in_lift=(1 - 5 * 1.25 * heel_rad, 0), within=0.003)
    pinned(lifted(), roll_stiffness_in_lift=(stiffness_knm / (900 * G), 0.15))


def test_a_low_lift_on_short_bags_fails_in_heel():
    result = lifted(length_m=6, arrangement="linear", block_height_m=0.4, weight={"mass_t": 700})
    fails(result, "heeled_clearance_in_lift", "roll_stiffness_in_lift", alone=False)


@pytest.mark.parametrize(
    ("airbags", "words"),
    [
        ({"packing_m": 0.9}, "at most 0.85 m"),
        ({"lifting_bags": {"type": "QG7", "diameter_m": 1.7}}, "catalogue has no"),
        (
            {
                "blocks_m": BLOCKS_M,
                "lifting_bags": {"type": "QG7", "diameter_m": 1.8, "positions_m": [9, 12]},
            },
            "x = 12",
        ),
    ],
)
def test_a_lift_that_cannot_be_laid_is_refused(airbags, words):
    with pytest.raises(InputError, match=words):
        lifted(**airbags)


def test_packing_without_blocks_is_said_to_be_unused():
    result = airbag_launch(BARGE, weight={"mass_t": 900}, airbags={**LAID, "packing_m": 0.3})
    assert any("packing_m is given but NOT used" in warning for warning in result.warnings)


def test_the_lift_on_soft_ground_fails(reference):
    checks = keyed(airbag_launch(reference("cases/airbags/lift-on-soft-ground.toml"), quick=True))
    found = [
        (round(checks[key].value), checks[key].ok) for key in ("ground_bearing", "plating_pressure")
    ]
    assert found == [(224, False), (112, False)]
