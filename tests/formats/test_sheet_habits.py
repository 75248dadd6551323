"""The habits of real offices and design programs, on a hull whose volume has a closed form."""

from dataclasses import replace

import numpy as np
import pytest

import hullgeo
from hullgeo.formats.inputs import Given
from hullgeo.formats.sheet.lines.labels import particulars_in, station_label
from hullgeo.formats.sheet.lines.level_marks import named_base, zero_of_heights
from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.formats.sheet.stations.measures import Figures, scale_by_labels
from tests.formats.plain_sheet import (
    BEAM_M,
    DRAFT_M,
    LEVELS_M,
    LPP_M,
    TENTHS,
    Sheet,
    assert_floats,
    plain,
)


def test_a_marked_baseline_wins_over_a_keel_with_drag(tmp_path):
    sheet = plain((0.2, 1.0))
    sheet.text("BL", 64.7, 0.05)
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert hull.record.datums.baseline.basis == "read"
    assert not hull.record.warnings


def test_an_unmarked_baseline_clear_of_the_keel_is_taken_but_doubted(tmp_path):
    sheet = plain((0.4, 0.4))
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert "0.40 m higher" in hull.record.datums.baseline.doubt


def test_a_given_baseline_is_used_and_warned_of_where_it_contradicts_the_mark(tmp_path):
    sheet = plain((0.4, 0.4))
    sheet.text("Base line", -3, 0.05)
    hull = sheet.read(tmp_path, baseline=0.4)
    assert_floats(hull, sheet, DRAFT_M - 0.4)
    assert hull.record.reading.misfits[0].height_m == pytest.approx(0.35)
    assert any("0.400 m from" in warning for warning in hull.record.warnings)


def test_stations_labelled_in_metres_give_the_scale_and_the_aft_perpendicular(tmp_path):
    stations = np.arange(1, 40, 2.0)
    sheet = Sheet().body_plan(stations).long_views(stations, lambda x: f"{x:.3f}".replace(".", ","))
    hull = sheet.read(tmp_path, lpp_m=None, beam_m=None)
    assert_floats(hull, sheet)
    assert (hull.record.datums.scale.value, hull.record.datums.scale.basis) == (1, "read")


@pytest.mark.parametrize("drawn", [TENTHS[2:-1], TENTHS[[0, 1, 4, 5, 6, 7, 8, 9]]])
def test_waterlines_shape_the_hull_where_sections_are_missing(tmp_path, drawn):
    sheet = plain(drawn=drawn)
    assert_floats(sheet.read(tmp_path), sheet)


def test_a_catamaran_is_read_whole_or_as_one_demihull_by_her_beam(tmp_path):
    sheet = Sheet().body_plan(TENTHS[:-1], (60, 74), whole=True).long_views(TENTHS, None, -15)
    hull = sheet.read(tmp_path, beam_m=14 + BEAM_M)
    assert_floats(hull, sheet, hulls=2)
    assert hull.beam_m == pytest.approx(22, abs=0.01)
    one = sheet.read(tmp_path)
    assert_floats(one, sheet)
    assert any("14.000 m from centre to centre" in warning for warning in one.record.warnings)


def test_bodies_drawn_over_each_other_are_counted_once_and_told_apart(tmp_path):
    sheet = Sheet().body_plan(TENTHS[:-1], whole=True)
    with pytest.raises(DoubtfulSheet, match="10 distinct curves, each drawn on both sides"):
        sheet.read(tmp_path)
    assert_floats(sheet.read(tmp_path, sheet={"stations_m": TENTHS.tolist()}), sheet)


def test_given_stations_that_the_waterlines_contradict_fail_a_check(tmp_path):
    plain().document.saveas(tmp_path / "lines.dxf")
    ship = {"lpp_m": LPP_M, "beam_m": BEAM_M}
    for stations, fails in ((TENTHS[:-1], False), ([0, 4, 8, 10, 12, 14, 16, 20, 24, 36], True)):
        hull = {"file": tmp_path / "lines.dxf", "sheet": {"stations_m": list(stations)}}
        result = hullgeo.inspect_hull(hullgeo.Project(ship=ship, hull=hull))
        assert any(check.failed for check in result.checks) == fails


def test_particulars_on_a_frozen_layer_are_ignored(tmp_path):
    sheet = plain()
    sheet.document.layers.add("OLD").freeze()
    for y, (words, layer) in enumerate(
        [("LPP 50 m", "OLD"), ("BEAM 10 m", "OLD"), ("LPP 40 m", "0"), ("BEAM 8 m", "0")]
    ):
        sheet.text(words, 50, -5 - y, layer)
    assert_floats(sheet.read(tmp_path, lpp_m=None, beam_m=None), sheet)


RULES = np.array([(y, 0.0, 10.0) for y in (2.0, 3.0, 3.5, 4.0, 4.5)])


@pytest.mark.parametrize("words", ["BL", "B.L.", "Base 0,000", "BaSe0,000", "BASELINE", "基线"])
def test_names_of_the_baseline(words):
    assert [mark.y for mark in named_base([Lettering(words, 11, 2.1, 0.2)], RULES)] == [2.0]


@pytest.mark.parametrize("pattern", ["{:.3f}", "WL {:g}", "{:g} WL"])
def test_crowded_waterline_labels_count_from_the_baseline(pattern):
    texts = [Lettering(pattern.format(y - 2), 11, y + 0.3, 0.55) for y in RULES[1:, 0]]
    assert zero_of_heights(texts, RULES).y == 2.0


def test_rounded_heights_do_not_put_the_baseline_between_two_lines():
    rules = np.array([(0.152 * n, 0.0, 10.0) for n in range(7)])
    texts = [Lettering(f"{y:.1f}", 10.2, y + 0.02, 0.05) for y in rules[1:, 0]]
    for lost in range(len(texts)):
        mark = zero_of_heights(texts[:lost] + texts[lost + 1 :], rules)
        assert mark is None or mark.y == 0


def test_station_numbers_are_not_metres_on_a_boat_of_about_twenty_metres():
    numbers = Figures(step=1.05, span=21.0, breadths=[4.0], as_lengths=False)
    assert scale_by_labels(numbers, Given(21.0, 4.0)) is None
    assert scale_by_labels(replace(numbers, step=1.0), Given(21.0, 4.0)) == 1.0


@pytest.mark.parametrize("is_marked", [True, False])
def test_stations_that_divide_the_overall_length_are_no_perpendiculars(tmp_path, is_marked):
    sheet = plain()
    for words, x in (("AP", 1.0), ("FP", 38.5)) if is_marked else ():
        sheet.curve(x, [-1, 5.5])
        sheet.text(words, x - 0.1, -1.3)
    if is_marked:
        hull = sheet.read(tmp_path, lpp_m=37.5)
        assert hull.record.datums.aft_perpendicular.value == pytest.approx(1)
        assert hull.low_m[0] == pytest.approx(-1)
    else:
        doubt = sheet.read(tmp_path, lpp_m=39.3).record.datums.aft_perpendicular.doubt
        assert "4.000 m apart and none lies Lpp from there" in doubt


def test_a_diagonal_that_is_chained_to_a_waterline_is_no_part_of_it(tmp_path):
    sheet = plain()
    x = np.linspace(LPP_M, 0, 41)
    sheet.curve(x, -8 - 1.1 * sheet.half_breadth(x, 3.0))
    for line in sheet.space.query("LWPOLYLINE"):
        if line[0][:2] == pytest.approx((0, sheet.half_breadth(0, 3.0) - 8)):
            line.append_points(sheet.space[-1].get_points())
    sheet.space.delete_entity(sheet.space[-1])
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert len(hull.record.reading.misfits) == 5


def test_a_labelled_transom_takes_no_station_number(tmp_path):
    sheet = Sheet().body_plan([-1.5, *TENTHS[:-1]])
    for index, x in enumerate([-1.5, *TENTHS[:-1]]):
        z = 2.6 + 0.2 * index
        y = 60 + np.sign(x - 21) * sheet.half_breadth(x, z)
        sheet.text(f"{x / 4:g}" if index else "TRANSOM", y, z)
    assert_floats(sheet.read(tmp_path), sheet)


def test_a_dome_that_no_section_cuts_is_warned_of(tmp_path):
    sheet = Sheet().body_plan(TENTHS[:-1]).long_views(TENTHS)
    turn = np.linspace(0, np.pi, 12)
    dome = 38 - 1.5 * np.cos(turn), -np.sin(turn)
    sheet.curve(np.r_[20, dome[0], 40, 40], np.r_[0, dome[1], 0, 5])
    x = np.linspace(0, 38, 39)
    sheet.curve(x, np.minimum(5 * (1 / sheet.half_breadth(x, 5.0)) ** 2, 5))
    sheet.curve(61, [0, 5.5])
    assert any("hangs 0.99 m below" in text for text in sheet.read(tmp_path).record.warnings)


def test_a_beam_on_a_waterline_of_a_flared_hull_gives_full_size(tmp_path):
    stations = np.linspace(0, 39, 14)
    sheet = Sheet().body_plan(stations).long_views(stations)
    hull = sheet.read(tmp_path, lpp_m=38, beam_m=2 * sheet.half_breadth(21, DRAFT_M))
    assert hull.record.datums.scale.value == 1


def test_a_buttocks_label_is_not_the_beam_and_russian_perpendiculars_are_known():
    lines = ["B 1", "LBP 40 m", "BREADTH MLD 8.00 m"]
    assert particulars_in([Lettering(w, 0, y, 0.2) for y, w in enumerate(lines)]).beam_m == 8
    assert [station_label(Lettering(w, 0, 0, 1)).end for w in ("КП", "НП")] == ["aft", "fore"]


def test_waterlines_place_the_sections_though_no_view_rules_their_heights(tmp_path):
    sheet = Sheet().body_plan(np.delete(TENTHS, [3, 10])).long_views(TENTHS)
    for line in sheet.space.query("LWPOLYLINE"):
        if len(line) == 2 and line[0][1] == line[1][1] > 0:
            sheet.space.delete_entity(line)
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert [row.height_m for row in hull.record.reading.misfits] == pytest.approx(
        LEVELS_M, abs=0.02
    )


def test_numbers_count_from_the_bow_where_fp_is_written_under_zero(tmp_path):
    sheet = Sheet().body_plan(TENTHS[:-1])
    for index, x in enumerate(TENTHS[:-1]):
        z = 2.6 + 0.2 * index
        sheet.text(f"{10 - index}", 60 + np.sign(x - 21) * sheet.half_breadth(x, z), z)
    for number, end, x in (("10", "A.P.", 0), ("0", "F.P.", 20)):
        sheet.text(number, x, -0.5)
        sheet.text(end, x, -0.8)
    assert_floats(sheet.read(tmp_path), sheet)
