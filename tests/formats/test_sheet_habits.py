"""The habits of real offices and design programs, on a hull whose volume has a closed form."""

from dataclasses import replace

import numpy as np
import pytest

import hullgeo
from hullgeo.formats.inputs import Given
from hullgeo.formats.sheet.lines.level_marks import named_base, zero_of_heights
from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.formats.sheet.stations.measures import Figures, scale_by_labels
from tests.formats.plain_sheet import BEAM_M, DRAFT_M, LPP_M, TENTHS, Sheet, assert_floats, plain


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


def test_station_numbers_are_not_metres_on_a_boat_of_about_twenty_metres():
    numbers = Figures(step=1.05, span=21.0, breadths=[4.0], as_lengths=False)
    assert scale_by_labels(numbers, Given(21.0, 4.0)) is None
    assert scale_by_labels(replace(numbers, step=1.0), Given(21.0, 4.0)) == 1.0
