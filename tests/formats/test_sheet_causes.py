"""Sheets that are hard to read: each is read correctly, or refused for its true cause."""

import numpy as np
import pytest

from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import section
from tests.formats.plain_sheet import (
    DEPTH_M,
    DRAFT_M,
    LEVELS_M,
    LPP_M,
    TENTHS,
    Sheet,
    assert_floats,
    plain,
)

KEEL_LINE_M, WET_DECK_M = 6.0, 4.0


def catamaran(outer, inner, cross_deck=False):
    """The two sides of each demihull are these fractions of the plain sheet's half-breadths."""
    sheet = Sheet()
    z = DEPTH_M * np.linspace(0, 1, 16) ** 2
    inside = z[::-1] * (WET_DECK_M / DEPTH_M if cross_deck else 1)
    for x in TENTHS[:-1]:
        y = np.r_[-inner * sheet.half_breadth(x, inside), outer * sheet.half_breadth(x, z)]
        points = np.column_stack([KEEL_LINE_M + y, np.r_[inside, z]])
        points = np.vstack([[0, WET_DECK_M], points]) if cross_deck else points
        sheet.curve(60 + np.sign(x - 21) * points[:, 0], points[:, 1])
    for z_m in (0, *LEVELS_M):
        sheet.curve([51, 69], z_m)
        x = np.linspace(0, LPP_M, 41)
        for share in (outer, -inner) if z_m else ():
            sheet.curve(x, KEEL_LINE_M - 12 + share * sheet.half_breadth(x, z_m))
    for y in (-KEEL_LINE_M, 0, KEEL_LINE_M):
        sheet.curve(60 + y, [-0.3, 5.5])
    for y in (-12, KEEL_LINE_M - 12):
        sheet.curve([-1, LPP_M + 1], y)
    for x in TENTHS:
        sheet.curve(x, [-12, -3])
    return sheet, 2 * (KEEL_LINE_M + 4 * outer)


@pytest.mark.parametrize(
    ("inner", "cause"), [(0.3, "two sides of each section differ"), (0.0, "only one side")]
)
def test_asymmetric_demihulls_are_refused(tmp_path, inner, cause):
    sheet, beam_m = catamaran(0.5, inner)
    for hints in (None, {"stations_m": TENTHS.tolist()}):
        with pytest.raises(DoubtfulSheet, match=cause):
            sheet.read(tmp_path, beam_m=beam_m, sheet=hints)


def test_demihulls_drawn_with_their_cross_deck_are_read_even_if_asymmetric(tmp_path):
    sheet, beam_m = catamaran(0.5, 0.3, cross_deck=True)
    hull = sheet.read(tmp_path, beam_m=beam_m)
    assert_floats(hull, sheet, hulls=0.8)
    assert hull.record.reading.misfits
    assert section(hull, 20).bounds == pytest.approx((-8, 0, 8, DEPTH_M), abs=0.01)


def test_a_missing_body_is_named_as_the_cause(tmp_path):
    sheet = plain(drawn=TENTHS[4:-1])
    with pytest.raises(DoubtfulSheet, match="the aft body was not found") as refusal:
        sheet.read(tmp_path)
    assert "body_plan" in refusal.value.remedy


def test_sections_that_hang_above_the_keel_of_the_profile_are_placed_by_it_instead(tmp_path):
    """A barge whose aft labels have slipped, on a sheet with no half-breadth plan."""
    sheet = Sheet()
    stations = np.array([0, 2, 4, 6, 8, 12, 16, 20, 24, 28, 32, 34, 36, 38, 40])
    named = {2: 6, 4: 8, 6: 12, 8: 16}
    keels = np.interp(stations, [0, 10, 30, 40], [2.5, 0, 0, 3.0])
    turn = np.linspace(0, np.pi / 2, 9)
    for x, keel in zip(stations, keels, strict=True):
        if x not in (12, 16, 24, 28):
            y = np.r_[0, 3.5 + 0.5 * np.sin(turn), 4] * np.sign(x - 21)
            sheet.curve(60 + y, np.r_[keel, keel + 0.5 - 0.5 * np.cos(turn), DEPTH_M])
            sheet.text(f"{named.get(x, x) / 4:g}", 60 + y[1] / 2, keel + 0.05)
        sheet.curve(x, [0, 5.5])
    for line in (([-1, 41], 0), ([55, 65], 0), (60, [0, 5.5]), (58, [0, 5.5]), (57, [0, 5.5])):
        sheet.curve(*line)
    sheet.curve([0, 0, 10, 30, 40, 40], [DEPTH_M, 2.5, 0, 0, 3, DEPTH_M])
    section_m2 = 8 * DRAFT_M - 2 * (1 - np.pi / 4) * 0.25
    volume_m3 = 40 * section_m2 - 8 * (2.5 + 3) * 10 / 2
    assert sheet.read(tmp_path).immersed(WaterPlane(DRAFT_M)).volume_m3 == pytest.approx(
        volume_m3, rel=0.005
    )


@pytest.mark.parametrize("is_drawn", [True, False])
def test_the_break_of_a_poop_is_a_step_where_the_profile_shows_it(tmp_path, is_drawn):
    sheet = plain((0.0, 0.5), TENTHS[3:-1])
    for x in TENTHS[:3]:
        z = np.append(np.interp(np.linspace(0, 1, 16) ** 2, [0, 1], [sheet.keel(x), DEPTH_M]), 7)
        sheet.curve(60 - sheet.half_breadth(x, np.minimum(z, DEPTH_M)), z)
    if is_drawn:
        sheet.curve([0, 9, 9], [7, 7, DEPTH_M])
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    tops = [section(hull, x_m).bounds[3] for x_m in (8.9, 9.1)]
    assert (tops == pytest.approx([7, DEPTH_M], abs=0.01)) == is_drawn
    assert any("taken as a slope" in note for note in hull.record.assumptions) != is_drawn


def test_waterlines_that_end_square_are_found_and_check_a_barge(tmp_path):
    sheet, rake = Sheet(), ([0, 12, 28, 40], [2.4, 0, 0, 2.4])

    def half(x, z):
        flat = np.interp(x, rake[0], [2.4, 3, 3, 2.0])
        return flat + (z - np.interp(x, *rake)) / DEPTH_M

    for x in TENTHS:
        z = np.array([np.interp(x, *rake), DEPTH_M])
        sheet.curve(60 + np.sign(x - 21) * np.r_[0, half(x, z)], np.r_[z[0], z])
        sheet.curve(x, [-8, -3.5])
    for z_m in LEVELS_M:
        inset = max(12 - 5 * z_m, 0)
        x = np.unique([inset, 12, 28, 40 - inset])
        sheet.curve(np.r_[x[0], x, x[-1]], np.r_[0, half(x, z_m), 0] - 8)
        sheet.curve([55, 65], z_m)
    for line in (([-1, 41], -8), ([55, 65], 0), (60, [0, 5.5])):
        sheet.curve(*line)
    misfits = sheet.read(tmp_path, sheet={"bow": "right"}).record.reading.misfits
    assert [row.height_m for row in misfits] == pytest.approx(LEVELS_M)


def test_of_two_revisions_the_one_with_the_given_beam_is_read_with_a_warning(tmp_path):
    sheet = plain()
    for line in list(sheet.space.query("LWPOLYLINE")):
        sheet.curve(*(np.array(line.get_points("xy")) * [1.02, 1] - [0, 40]).T)
    hull = sheet.read(tmp_path)
    assert_floats(hull, sheet)
    assert any("different one at (61.2, -40)" in warning for warning in hull.record.warnings)


def test_whole_sections_that_start_on_the_sides_of_a_skeg_keep_their_centreline(tmp_path):
    sheet = Sheet().body_plan(TENTHS[6:-1], (50, 62), whole=True).long_views(TENTHS)
    for x in TENTHS[:6]:
        z = DEPTH_M * np.linspace(0, 1, 16) ** 2
        for hand in (-1, 1):
            sheet.curve(50 + hand * np.maximum(sheet.half_breadth(x, z), 0.1), z)
    for hints in (None, {"body_plan": [[45.5, -0.5, 54.5, 5.5], [57.5, -0.5, 66.5, 5.5]]}):
        hull = sheet.read(tmp_path, sheet=hints)
        assert_floats(hull, sheet)
        assert hull.record.reading.hints.centreline == (50, 62)
