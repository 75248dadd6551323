import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from hullgeo.roots import minimum, root

SHAPES = [math.atan, math.sinh, lambda x: x**3, lambda x: max(x, 0.01 * x), lambda x: (x > 0) - 0.5]


@given(st.floats(-3, 7), st.sampled_from(SHAPES), st.sampled_from([1, -1]))
def test_a_root_is_found_to_its_tolerance(where, shape, sign):
    assert root(lambda x: sign * shape(x - where), -4, 8, 1e-8) == pytest.approx(where, abs=1e-8)


def test_a_root_takes_no_more_calls_than_scipy():
    calls = []
    found = root(lambda x: calls.append(x) or math.cos(x) - x**3, 0, 4, 1e-10)
    known, report = brentq(lambda x: math.cos(x) - x**3, 0, 4, xtol=1e-10, full_output=True)
    assert found == pytest.approx(known, abs=1e-10)
    assert len(calls) <= report.function_calls + 1


def test_a_root_at_an_end_or_none_at_all():
    assert (root(lambda x: x, 0, 1, 1e-9), root(lambda x: -x, -1, 0, 1e-9)) == (0, 0)
    assert root(lambda x: -x, 0, 1, 1e-9) == 0
    with pytest.raises(ValueError, match="no change of sign"):
        root(math.exp, 0, 1, 1e-9)


@given(st.floats(-6, 10), st.sampled_from([abs, math.cosh, lambda x: x**4]))
def test_a_minimum_is_found_inside_or_at_an_end(where, shape):
    found = minimum(lambda x: shape(x - where), -4, 8, 1e-4)
    assert found == pytest.approx(min(max(where, -4), 8), abs=1e-4)
