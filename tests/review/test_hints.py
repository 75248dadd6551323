"""The hints that the page sets, as the reader takes them."""

import numpy as np
import pytest

from hullgeo import InputError, at_draft, load_hull
from tests.review import drawings
from tests.review.drawings import ORIGIN, STATIONS_M, drawn, section, write_sheet


def point_on(curve):
    return (curve[len(curve) * 3 // 4] + ORIGIN).tolist()


def volume_m3(path, **hints):
    hull = load_hull(path, lpp_m=40, beam_m=8, sheet={"stations_m": STATIONS_M, **hints})
    assert len(hull.record.reading.stations) == len(STATIONS_M)
    return at_draft(hull, 3).volume_m3


RIGHT = pytest.approx(drawings.volume_m3(), rel=0.005)


def test_order_places_curves_that_are_all_on_one_side(tmp_path):
    curves = [section(x) for x in STATIONS_M]
    order = [point_on(curve) for curve in curves]
    path = write_sheet(tmp_path / "a.dxf", curves)
    assert volume_m3(path, order=order) == RIGHT
    ahead, astern = (
        at_draft(load_hull(path, beam_m=8, sheet={"stations_m": STATIONS_M, "order": o}), 3).lcb_m
        for o in (order, order[::-1])
    )
    assert ahead < 19.5 and ahead + astern == pytest.approx(40, abs=0.02)


def test_join_makes_one_section_of_two_curves_far_apart(tmp_path):
    curves = [drawn(x) for x in STATIONS_M]
    lower, upper = curves[2][:36], curves[2][48:]
    path = write_sheet(tmp_path / "a.dxf", [*curves[:2], lower, upper, *curves[3:]])
    assert volume_m3(path, join=[point_on(lower) + point_on(upper)]) == RIGHT


def test_take_makes_a_section_of_a_curve_that_starts_clear_of_the_keel(tmp_path):
    curves = [drawn(x) for x in STATIONS_M]
    curves[0] = curves[0][18:]
    path = write_sheet(tmp_path / "a.dxf", curves)
    assert volume_m3(path, take=[point_on(curves[0])]) == RIGHT


def test_turn_deg_lets_hints_serve_a_sheet_on_its_side(tmp_path):
    path = write_sheet(tmp_path / "a.dxf", turn=np.exp(-0.5j * np.pi))
    assert volume_m3(path, turn_deg=90, centreline=100, baseline=20) == RIGHT


def test_the_perpendiculars_that_were_pointed_at_replace_the_marked_ones(samples):
    path = samples / "passenger/lines.dxf"
    marked = load_hull(path, lpp_m=57.36, beam_m=12)
    reading = marked.record.reading
    drawn_x = {number: x for number, x, _ in reading.station_lines[::-1]}
    first, last = reading.stations[0], reading.stations[-1]
    per_m = (drawn_x[last.number] - drawn_x[1]) / (last.x_m - first.x_m)
    aft, fore = (drawn_x[1] + (x_m - first.x_m) * per_m for x_m in (1, 56))
    moved = load_hull(path, beam_m=12, aft_perpendicular=aft, sheet={"fore_perpendicular": fore})
    assert (moved.lpp_m, moved.low_m[0]) == pytest.approx((55, marked.low_m[0] - 1), abs=0.01)


@pytest.mark.parametrize(
    ("hints", "said"),
    [
        ({"take": [[0, 0]]}, "no curve passes"),
        ({"join": [[0, 0, 1, 1]]}, "no curve passes"),
        ({"order": [[100, 21]]}, "order has 1 entries"),
        ({"fore_perpendicular": 3}, "has no use"),
    ],
)
def test_a_hint_that_cannot_be_used_is_refused(sheet, hints, said):
    with pytest.raises(InputError, match=said):
        volume_m3(sheet, **hints)
