"""Tables as programs and model makers write them, and cells that are left blank."""

import pytest

from hullgeo.errors import InputError
from tests.formats.offsets.typed import X, Z, across, assert_true, breadth, edited, table

SHIP = {"lpp_m": 50, "beam_m": 6.75}


def test_a_model_is_scaled_if_both_its_length_and_its_beam_fit(read):
    points = [[x / 16, abs(breadth(x, z)) / 16, z / 16] for x in X for z in Z]
    hull = read([["x", "y", "z"], *points], lpp_m=50, beam_m=6.72, draft_m=3)
    assert_true(hull)
    assert hull.record.datums.scale.value == pytest.approx(16, rel=1e-3)
    with pytest.raises(InputError, match="in any unit"):
        read([["x", "y", "z"], *points], lpp_m=80, beam_m=6.72)
    # Numbered stations fit any Lpp, so nothing confirms a scale.
    with pytest.raises(InputError, match="in any unit"):
        read(table("Station", "{n}", "WL {z:g} m", unit=16), **SHIP)


@pytest.mark.parametrize("turn", [list, across])
def test_a_bare_matrix_needs_its_stations_and_waterlines(read, turn):
    rows = turn([row[1:] for row in table()[1:]])
    with pytest.raises(InputError, match="stations_m and waterlines_m"):
        read(rows, **SHIP)
    assert_true(read(rows, **SHIP, offsets={"stations_m": list(X), "waterlines_m": list(Z)}))


@pytest.mark.parametrize(("heading", "whole_m"), [("y_over_B2", 3.375), ("y/B", 6.75)])
def test_points_as_ratios(read, heading, whole_m):
    rows = [[x / 50, z / 3, abs(breadth(x, z)) / whole_m] for x in X for z in Z]
    assert_true(read([["x/L", "z/T", heading], *rows], **SHIP, draft_m=3))
    with pytest.raises(InputError, match="--design-draft"):
        read([["x/L", "z/T", heading], *rows], **SHIP)


@pytest.mark.parametrize("cell", ["{y:.3f},{z:.2f}", "({z:.2f}, {y:.3f})"])
def test_a_point_in_each_cell(read, cell):
    rows = [[cell.format(y=abs(breadth(x, z)), z=z) for x in X] for z in Z]
    assert_true(read([[f"STN {n}" for n in range(11)], *rows], **SHIP))


@pytest.mark.parametrize(
    "points",
    [[(0, 3), (-2, 2), (2, 2), (-2, 0), (2, 0)], [(0, 0), (2, 2), (0, 3), (2, 0)]],
)
def test_points_out_of_order_are_sorted_with_a_warning(read, points):
    rows = ([x, y, z + x / 100] for x in (0, 10, 20) for y, z in points)
    hull = read([["x (m)", "y (m)", "z (m)"], *rows])
    assert hull.volume_m3 == pytest.approx(20 * (8 + 2))
    assert "not in order" in hull.record.warnings[0]


BOX = [["x (m)", "WL 0 m", "WL 1 m", "WL 2 m"], *([x, 3, 3, 3] for x in range(0, 50, 10))]


def test_a_blank_within_the_flat_of_bottom_is_filled_with_a_warning(read):
    hull = read(edited(BOX, {(3, 1): ""}), beam_m=6)
    assert hull.volume_m3 == pytest.approx(480)
    assert "no value in B4" in hull.record.warnings[0]


def test_a_blank_at_the_end_of_the_baseline_is_said_to_be_a_rising_keel(read):
    hull = read(edited(BOX, {(5, 1): ""}), beam_m=6)
    assert hull.volume_m3 < 479
    assert "where that is blank: B6" in " ".join(hull.record.assumptions)


def test_a_flat_bottom_above_the_base_stays_there(read):
    section = [(0, 0), (3, 0), (3, 0.5), (3, 1), (3, 2)]
    rows = ([x, y, z + x / 40] for x in (0, 10, 20) for y, z in section)
    hull = read([["x (m)", "y (m)", "z (m)"], *rows], beam_m=6)
    assert hull.volume_m3 == pytest.approx(240)
