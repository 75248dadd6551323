"""The lift of a box off its blocks, against p = W / (n B π (D − h) / 2)."""

import math

import pytest

from hullgeo import InputError, airbag_launch
from tests.launch.airbags.cases import BARGE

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


def failed(result):
    return {check.key for check in result.checks if check.failed}


def test_ground_and_plating_are_judged_in_the_lift():
    result = lifted(ground_bearing_kpa=200, girder={"bottom_plate_mm": 7, "frame_spacing_m": 0.7})
    checks = keyed(result)
    assert checks["bag_pressure_in_lift"].value == pytest.approx(even_kpa(1.0), rel=1e-3)
    assert checks["ground_bearing"].value == pytest.approx(2 * even_kpa(1.0), rel=1e-3)
    assert checks["plating_pressure"].value == pytest.approx(even_kpa(1.0), rel=1e-3)
    assert failed(result) == {"ground_bearing", "plating_pressure"}


def test_blocks_too_high_fail_and_the_packing_that_is_offered_passes():
    result = lifted(quick=False, block_height_m=1.25)
    assert failed(result) == {"bag_pressure_in_lift"}
    # At 130 kPa the gap is 1.068 m, so 1.3 m takes 0.232 m of packing.
    assert result.lift.highest_block_m == pytest.approx(1.068 - 0.05, abs=0.006)
    (remedy,) = result.remedies
    assert (remedy.kind, remedy.amount) == ("packing", 0.3)
    packed = lifted(block_height_m=1.25, packing_m=0.3)
    assert packed.ok
    assert packed.lift.pressure_kpa == pytest.approx(even_kpa(1.0), rel=1e-3)
    assert packed.lift.highest_block_m == pytest.approx(1.068 + 0.25, abs=0.006)


def test_bags_that_do_not_reach_her_fail():
    check = keyed(lifted(block_height_m=1.6))["reach_of_bags_in_lift"]
    assert (check.value, check.limit, check.ok) == (1.5, pytest.approx(1.65), False)


def test_packing_comes_out_with_one_row_empty():
    result = lifted(packing_m=0.5)
    # Without an end row, the next one takes 1/9 + 3 × 24/2160 of the weight, at a gap of 0.4 m.
    expected_kpa = even_kpa(0.4, rows=1) * (1 / 9 + 3 * 24 / 2160)
    assert keyed(result)["bag_pressure_one_row_empty"].value == pytest.approx(expected_kpa, 1e-3)
    assert result.lift.packing_layers == 2
    assert "2 layers of 250 mm" in " ".join(step.action for step in result.procedure)
    weak = lifted(packing_m=0.5, rated_pressure_kpa=70)
    assert failed(weak) == {"bag_pressure_one_row_empty", "bag_count"}


def test_two_rows_cannot_spare_one():
    result = lifted(weight={"mass_t": 200}, positions_m=[27, 33], packing_m=0.3)
    assert "rows_for_changeover" in failed(result)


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
    assert "bag_pressure_in_lift" in failed(lifted(block_height_m=1.4, lifting_bags=lifting))


def test_the_blocks_share_her_weight_and_can_be_overloaded():
    result = lifted(weight={"lcg_m": 28}, blocks_m=BLOCKS_M, block_load_t=110, block_height_m=0.8)
    # 900/9 + 900 × 2 × 24/2160 on the aft row.
    assert result.lift.blocks[0].load_t == pytest.approx(120, rel=2e-3)
    assert keyed(result)["block_load"].value >= 120 * 0.998
    assert failed(result) == {"block_load"}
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
    checks = keyed(result)
    assert checks["heeled_clearance_in_lift"].value == pytest.approx(1 - 5 * 1.25 * heel_rad, 0.02)
    upright_m = keyed(lifted())["roll_stiffness_in_lift"].value
    assert upright_m == pytest.approx(stiffness_knm / (900 * G), rel=0.01)


def test_a_low_lift_on_short_bags_fails_in_heel():
    result = lifted(length_m=6, arrangement="linear", block_height_m=0.4, weight={"mass_t": 700})
    assert {"heeled_clearance_in_lift", "roll_stiffness_in_lift"} <= failed(result)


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
