"""The blocks' loads, against statics by hand."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.launch.airbags.lift.transfer import block_loads_t, transfer

BLOCKS_M = np.array([0.0, 10.0, 20.0, 30.0])


def test_blocks_share_an_eccentric_load_in_a_straight_line():
    # W/n + W e x/Σx², with e = −2 m and Σx² = 500 m².
    assert block_loads_t(BLOCKS_M, 400, 13) == pytest.approx([124, 108, 92, 76])


def test_a_block_cannot_pull():
    assert block_loads_t(BLOCKS_M, 100, 2) == pytest.approx([80, 20, 0, 0])


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 200), min_size=2, max_size=12, unique=True), st.floats(0.01, 0.99))
def test_the_blocks_always_balance_the_load(places, share):
    blocks_m = np.sort(places).astype(float)
    centre_m = blocks_m[0] + share * np.ptp(blocks_m)
    loads_t = block_loads_t(blocks_m, 50, centre_m)
    assert loads_t.min() >= 0
    assert (loads_t.sum(), loads_t @ blocks_m / 50) == pytest.approx((50, centre_m))


def test_the_weight_passes_to_the_bags_in_two_rounds_and_the_end_blocks_go_last():
    rows, steps = transfer(
        BLOCKS_M,
        numbers=np.array([1, 2, 3]),
        x_m=np.array([5.0, 15.0, 25.0]),
        order=np.array([2, 1, 3]),
        pressure_kpa=np.full(3, 80.0),
        load_t=np.full(3, 100.0),
    )
    assert [step.on_bags_t for step in steps] == pytest.approx([50, 100, 150, 200, 250, 300])
    assert [step.pressure_kpa for step in steps] == [40] * 3 + [80] * 3
    # Bags 2 and 1 are half full: 200 t are left, 2.5 m forward of the middle.
    assert steps[1].block_loads_t == pytest.approx([35, 45, 55, 65])
    assert [row.load_t for row in rows] == pytest.approx([75] * 4)
    assert {rows[0].removal_order, rows[-1].removal_order} == {3, 4}
