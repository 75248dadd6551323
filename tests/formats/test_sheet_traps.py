"""Small accidents on a sheet that could each give a wrong hull."""

import numpy as np
import pytest

from hullgeo.formats.sheet.body_plan.pieces import rising_parts
from hullgeo.formats.sheet.lines.joining import joined
from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.geometry.slicing import section
from tests.formats.plain_sheet import LEVELS_M, LPP_M, TENTHS, Sheet, assert_floats, plain


def sections_of(sheet):
    return [line for line in sheet.space.query("LWPOLYLINE") if len(line) == 16]


@pytest.mark.parametrize("is_in_profile", [True, False])
def test_a_baseline_label_that_stands_on_the_first_waterline(tmp_path, is_in_profile):
    sheet = plain()
    sheet.text("BL", 64.7, 0.8)
    if is_in_profile:
        sheet.text("BL", -1.5, 0.05)
    hull = sheet.read(tmp_path)
    if is_in_profile:
        assert_floats(hull, sheet)
        assert not hull.record.warnings
    else:
        assert "0.75 m lower" in hull.record.datums.baseline.doubt


def test_the_letters_ap_in_a_table_mark_no_perpendicular(tmp_path):
    sheet = plain()
    sheet.curve(38.5, [11, 14])
    sheet.text("AP", 38.3, 12)
    sheet.text("AP", 35.9, 13)
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert not hull.record.warnings


def test_a_lone_ap_at_the_pointed_end_is_in_doubt_or_overruled_by_the_numbers(tmp_path):
    bare, numbered = Sheet().body_plan(TENTHS[:-1]).long_views(TENTHS), plain()
    for sheet in (bare, numbered):
        sheet.text("AP", LPP_M - 0.1, -0.9)
    assert "shape of a stern" in bare.read(tmp_path).record.datums.bow.doubt
    assert_floats(numbered.read(tmp_path), numbered)


@pytest.mark.parametrize("name", [None, lambda x: f"{x / 4:g}"], ids=["bare", "numbered"])
def test_fp_on_a_section_does_not_mark_the_midship_station_behind_it(tmp_path, name):
    sheet = Sheet().body_plan(TENTHS[:-1], (20, 20)).long_views(TENTHS, name)
    sheet.text("FP", 19.8, 4.5)
    assert_floats(sheet.read(tmp_path), sheet)


def test_ap_that_has_run_together_with_the_next_number_marks_station_zero(tmp_path):
    sheet = plain()
    for foot, head in ((0, 5.5), (-8, -3.5)):
        sheet.curve(-0.2, [foot, head])
    sheet.text("-0.05 AP", -0.6, -0.9)
    assert sheet.read(tmp_path).record.datums.aft_perpendicular.value == 0


def test_the_figures_give_a_baseline_that_is_named_but_not_ruled(tmp_path):
    sheet = plain((1.0, 1.0))
    for line in sheet.space.query("LWPOLYLINE"):
        if len(line) == 2 and line[0][1] == line[1][1] == 0:
            sheet.space.delete_entity(line)
    for z, words in ((0.2, "Base"), *((z, f"{z:.3f}") for z in LEVELS_M)):
        sheet.space.add_text(words, height=0.3).set_placement((64.7, z))
    assert_floats(sheet.read(tmp_path), sheet)


def test_a_flat_bottom_above_an_even_grid_is_not_the_baseline(tmp_path):
    sheet = plain((0.4, 0.4))
    sheet.curve([55, 65], 0.4)
    assert_floats(sheet.read(tmp_path), sheet)


def test_a_leader_line_behind_the_stern_does_not_move_the_aft_perpendicular(tmp_path):
    stations = np.arange(0, 40, 2.0)
    sheet = Sheet().body_plan(stations).long_views(stations, lambda x: f"{x:.3f}")
    sheet.curve([-7, -6], [-7, -5])
    for entity in sheet.space:
        entity.translate(8, 0, 0)
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert hull.record.datums.aft_perpendicular.value == pytest.approx(8)


def test_with_no_labels_the_transoms_line_is_not_taken_for_the_aft_perpendicular(tmp_path):
    stations = np.arange(2.0, 40, 1.7)
    sheet = Sheet().body_plan(stations).long_views([0, *stations])
    for entity in sheet.space:
        entity.translate(100, 0, 0)
    datum = sheet.read(tmp_path, lpp_m=37.9).record.datums.aft_perpendicular
    assert (datum.value, datum.basis) == (pytest.approx(102), "guessed")


def test_the_two_sides_of_a_traced_section_are_one_section(tmp_path):
    sheet = Sheet().body_plan(TENTHS[:-1], (60, 74), whole=True).long_views(TENTHS)
    for line in sections_of(sheet)[::2]:
        points = np.array(line.get_points("xy"))
        points[1:, 0] -= 0.012
        line.set_points(points.tolist(), "xy")
    hull = sheet.read(tmp_path, sheet={"twin_hulls": False})
    assert_floats(hull, sheet)
    assert len(hull.record.reading.stations) == 10
    assert not hull.record.warnings


def test_the_propellers_circle_is_neither_a_boss_nor_a_bulb(tmp_path):
    sheet = Sheet((2.4, 0.0)).body_plan(TENTHS[:-1])
    sheet.space.add_circle((60, 1.2), 1.1)
    hull = sheet.read(tmp_path, sheet={"stations_m": TENTHS.tolist()})
    assert [station.parts for station in hull.record.reading.stations] == [1] * 10
    assert section(hull, 0.1).bounds[1] == pytest.approx(2.4, abs=0.02)


def test_sections_that_stop_under_the_highest_waterline_are_refused(tmp_path):
    """Their tops are lost, so the deck would be under water at a deep draught."""
    sheet = plain()
    z = 2.85 * np.linspace(0, 1, 16) ** 2
    for line, x in zip(sections_of(sheet)[2:4], TENTHS[2:4], strict=True):
        line.set_points(np.column_stack([60 - sheet.half_breadth(x, z), z]).tolist(), "xy")
    with pytest.raises(DoubtfulSheet, match="waterlines"):
        sheet.read(tmp_path)


def test_a_hull_that_is_short_of_lpp_without_its_left_out_curves_is_refused(tmp_path):
    stations = TENTHS[:-1]
    sheet = Sheet().body_plan(stations).long_views(stations, lambda x: f"{x:.3f}")
    assert sheet.read(tmp_path, lpp_m=41.5).length_m == pytest.approx(LPP_M, abs=0.1)
    sheet.curve(60 + np.array([0, 1.6, 1.7, 0.9]), [0, 1, 3, 5])
    with pytest.raises(DoubtfulSheet, match=r"fit no station, and without them .* 41\.5 m"):
        sheet.read(tmp_path, lpp_m=41.5)


def test_sections_that_deny_the_waterlines_need_a_sure_scale(tmp_path):
    """The labels place the sections, but the half-breadth plan is of a finer ship."""
    sheet = plain()
    for line in sheet.space.query("LWPOLYLINE"):
        if len(line) == 41:
            line.set_points([(x, (y + 8) ** 2 / 4 - 8) for x, y in line.get_points("xy")], "xy")
    for index, x in enumerate(TENTHS[:-1]):
        z = 2.6 + 0.2 * index
        sheet.text(f"{index}", 60 + np.sign(x - 21) * sheet.half_breadth(x, z), z)
    assert "No half-breadth plan" in " ".join(sheet.read(tmp_path).record.warnings)
    with pytest.raises(DoubtfulSheet, match="do not agree with the sheet's other curves"):
        sheet.read(tmp_path, beam_m=8.2)


def test_the_upright_top_of_a_broken_section_is_joined_but_a_line_of_the_grid_is_not():
    bilge = np.array([[0, 0], [3, 0], [3.8, 0.3], [4, 1], [4, 2.0]])
    for top, count in ((3.5, 1), (30.0, 2)):
        upright = np.array([[4, 2.15], [4, top]])
        assert len(joined([bilge, upright], ["0", "0"], 1e-4)) == count


@pytest.mark.parametrize("jog", [[], [[3.003, 4.002]]], ids=["exact", "with a jog"])
def test_a_section_ends_at_its_deck_edge_whatever_is_chained_to_it(jog):
    """Here the deck line, the frame of the grid and a diagonal that rises above the deck."""
    stroke = np.array([[0, 1], [2.5, 1], [3, 2], [3, 4], *jog, [4, 4.002], [4, 0], [0, 6.0]])
    tops = [piece.points[-1].tolist() for piece in rising_parts(stroke, 0, 0.0, 1e-3)]
    assert [3, 4] in tops
