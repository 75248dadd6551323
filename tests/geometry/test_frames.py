import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo import InputError, load_project
from hullgeo.geometry.frames import Frames

ZONES = [{"number": 0, "x_m": -0.3, "spacing_m": 0.5}, {"number": 20, "spacing_m": 0.6}]


def frames(zones):
    return Frames.of(load_project(ship={"frames": zones}).ship.frames)


@pytest.mark.parametrize(
    ("x_m", "name"),
    [(-0.3, "0"), (9.7, "20"), (9.65, "19+450"), (16.0, "30+300"), (-1.1, "-2+200"), (10.3, "21")],
)
def test_a_place_is_named_from_the_frame_aft_of_it(x_m, name):
    assert frames(ZONES).name(x_m) == name


def test_frame_0_is_at_the_aft_perpendicular_unless_a_zone_says_otherwise():
    zones = [{"number": -4, "spacing_m": 0.5}, {"number": 10, "spacing_m": 0.7}]
    assert frames(zones).x_m(12) == pytest.approx(6.4)
    assert frames([zones[0], {**zones[1], "x_m": 6}]).x_m(0) == pytest.approx(1.0)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(-50, 400))
def test_every_frame_is_named_by_its_own_number(number):
    assert frames(ZONES).name(frames(ZONES).x_m(number)) == str(number)


@pytest.mark.parametrize(
    ("zones", "words"),
    [
        (ZONES[::-1], "from aft to forward"),
        ([{"number": 0, "spacing_m": 600}], "in metres"),
        ([ZONES[0], {**ZONES[1], "x_m": 12}], "at x = 9.7 m"),
    ],
)
def test_frames_that_cannot_be_are_refused(zones, words):
    with pytest.raises(InputError, match=words):
        frames(zones)
