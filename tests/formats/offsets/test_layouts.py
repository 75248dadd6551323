import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.formats.offsets.export import offsets_csv
from hullgeo.geometry.plane import WaterPlane
from tests import hulls
from tests.formats.offsets.typed import X, Z, across, assert_true, breadth, edited, table

MM = {"offset": "{y:.0f}", "unit": 0.001}
BOTH = [[name, *row] for name, row in zip(["Station", *map(str, range(11))], table(), strict=True)]
NUMBERED = table("Station", "{n}", "WL {z:g} m")
LPP = {"lpp_m": 50}
STYLES = {
    "bare": (table(""), LPP),
    "bare across": (across(table("")), LPP),
    "positions": (table(), {}),
    "positions across": (across(table("z \\ x")), {}),
    "positions headed station": (table("Station"), {}),
    "positions in labels": (across(table("", "x = {x:g} m", "z = {z:g} m")), {}),
    "script names": (table("x_m", waterline="z_{z:.2f}"), {}),
    "numbered": (NUMBERED, LPP),
    "numbered across": (across(table("Waterline", "St. {n}", "{mm:g} WL", **MM)), LPP),
    "numbered bare across": (across(table("Station", "{n}")), LPP),
    "perpendiculars": (edited(NUMBERED, {(1, 0): "A.P.", (11, 0): "FP"}), LPP),
    "bow first": (NUMBERED[:1] + NUMBERED[:0:-1], LPP),
    "deck first": ([[row[0], *row[:0:-1]] for row in NUMBERED], LPP),
    "counted from the bow": (
        NUMBERED[:1] + [[str(n), *row[1:]] for n, row in enumerate(NUMBERED[:0:-1])],
        LPP,
    ),
    "titles": (
        [["Table of offsets, hull 112"], ["Lpp", "50", "m"], ["Half-breadths in mm"], []]
        + [["", *row] for row in table("Station", "{n}", "WL {mm:g}", **MM)]
        + [[], ["Drawn", "2024"]],
        {},
    ),
    "millimetres at stations in metres": (table(waterline="WL {z:.2f}", **MM), {}),
    "all millimetres": (table("x", "{mm:g}", "{mm:g}", **MM), {"beam_m": 6.75}),
    "feet": (table(waterline="WL {z:g} m", unit=0.3048), {"beam_m": 6.75}),
    "heights under the numbers": (
        [table("Station", waterline="WL{n}")[0], ["z (m)", *map(str, Z)], *NUMBERED[1:]],
        LPP,
    ),
    "number and position": (BOTH, {}),
    "number and position across": (across(BOTH), {}),
    "counted rows": (
        [[n or "No.", *row] for n, row in enumerate(NUMBERED[:5] + NUMBERED[6:])],
        LPP,
    ),
    "stations last": ([row[::-1] for row in BOTH], {}),
    "number and height": (table(waterline="W.L.{n} ({z:g} m)"), {}),
    "heights at the side": (across(table("Height", "St {n}")), LPP),
    "dashes": ([[cell.replace("0.000", "—") for cell in row] for row in NUMBERED], LPP),
    "blanks": ([[cell.replace("0.000", "") for cell in row] for row in table()], {}),
    "empty rows": ([NUMBERED[0], [], *NUMBERED[1:5], [""] * 8, *NUMBERED[5:]], LPP),
    "missing value": (edited(NUMBERED, {(5, 4): ""}), LPP),
    "indonesian": (table("Gading", "{n}", "Garis air {z:.2f}"), LPP),
    "hints": (
        table("Station", "{n}", "WL {n}"),
        {"offsets": {"station_spacing_m": 5, "waterlines_m": Z.tolist()}},
    ),
    "points": (
        [["x", "y", "z"]] + [[x, abs(round(breadth(x, z), 4)), z] for z in Z for x in X],
        {},
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_styles(read, style):
    rows, keywords = STYLES[style]
    hull = read(rows, **keywords)
    assert_true(hull)
    assert not any("Left out" in warning for warning in hull.record.warnings)


def test_semicolons_decimal_commas_and_utf16(read):
    assert_true(read([[cell.replace(".", ",") for cell in row] for row in table()], ";", "utf-16"))


def test_a_workbook_with_merged_headings_and_other_sheets(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Draught", "Volume", "LCB"], [1, 90, 20], [2, 280, 20], [3, 500, 20]]:
        book.active.append(row)
    sheet = book.create_sheet("Lines")
    sheet.append(["Station", "Waterlines (m)"])
    for row in table("", "{n}"):
        sheet.append([float(cell) if cell else None for cell in row])
    sheet.merge_cells("A1:A2")
    sheet.merge_cells("B1:H1")
    book.save(tmp_path / "offsets.xlsx")
    assert_true(load_hull(tmp_path / "offsets.xlsx", lpp_m=50))


@pytest.mark.parametrize(
    ("cell", "name", "typo"),
    [
        ((5, 4), "E6", "24.3"),
        ((5, 4), "E6", "0.243"),
        ((5, 6), "G6", "3.942"),
        ((4, 7), "H5", "0.336"),
    ],
)
def test_a_mistyped_offset_is_left_out_and_named(read, cell, name, typo):
    hull = read(edited(table(), {cell: typo}), units="m")
    assert_true(hull)
    (warning,) = hull.record.warnings
    assert f"cell {name} = {typo}" in warning


@pytest.mark.parametrize(("cell", "typo"), [((5, 0), "2O"), ((1, 0), "O"), ((0, 5), "2.Z5")])
def test_a_mistyped_heading_is_named(read, cell, typo):
    hull = read(edited(table(), {cell: typo}), units="m")
    assert any(f" {typo}" in warning for warning in hull.record.warnings)
    assert (hull.high_m[0] - hull.low_m[0], hull.depth_m) == (45 if typo == "O" else 50, 4)


def test_outliers_can_be_kept(read):
    rows = edited(table(), {(5, 6): "3.942"})
    assert read(rows, offsets={"keep_outliers": True}).beam_m == pytest.approx(2 * 3.942)


def test_a_boat_in_feet_inches_and_eighths(read):
    rows = [
        ["Station", "", "0", "1", "2"],
        ["Heights", "Sheer", "2-0-0", "2-0-0", "2-0-0"],
        ["", "Chine", "0-6-0", "0-6-0", "0-6-0"],
        ["", "Keel", "0-0-0", "0-0-0", "0-0-0"],
        ["Half-breadths", "Sheer", "2-6-4", "2-6-4", "2' 6 1/2\""],
        ["", "Chine", "2-0-0", "2-0-0", "2-0-0"],
    ]
    area_in2 = 24 * 6 + (24 + 30.5) * 18
    assert read(rows, lpp_m=4).volume_m3 == pytest.approx(4 * area_in2 * 0.0254**2)


def test_a_round_bilge_stays_round(read):
    heights = np.array([0, 0.25, 0.5, 1, 1.3, 2, 3])
    breadths = 4.7 + np.sqrt(1.3**2 - np.maximum(1.3 - heights, 0) ** 2)
    hull = read([["x", *heights], [0, *breadths], [40, *breadths]])
    lost_m2 = 12 * 3 - hull.volume_m3 / 40
    assert lost_m2 == pytest.approx((2 - np.pi / 2) * 1.3**2, rel=0.01)


def test_a_box_stays_a_box_and_a_run_of_stations_counts(read):
    rows = [["Station", "0.0", "1.0", "3.0"], *([name, 5, 5, 5] for name in ("0", "1-9", "10"))]
    hull = read(rows, lpp_m=40, depth_m=4)
    assert hull.volume_m3 == pytest.approx(40 * 10 * 4)


def test_the_design_waterline_sets_the_spacing(read):
    rows = [["Station", "WL 0", "WL 1", "DWL", "WL 3"], *([n, 5, 5, 5, 5] for n in range(11))]
    assert read(rows, lpp_m=40, draft_m=2.4).depth_m == pytest.approx(3.6)


@pytest.mark.parametrize(
    ("rows", "keywords", "message"),
    [
        (NUMBERED, {}, "how far apart they are.\nGive --lpp"),
        (table(waterline="WL {n}"), {}, "does not give their heights"),
        (table(waterline="WL {n}"), {"draft_m": 3.1}, "does not give their heights"),
        (table("Frame", "{n}"), LPP, "frame numbers"),
        (NUMBERED, {"offsets": {"stations_m": [0, 5]}}, "there are 2 values, and .* 11 stations"),
        (edited(table(), {(5, 4): "2.4O3"}), {}, "cell E6 = 2.4O3: this is not a number"),
        (edited(table(), {(5, 4): "-2.4"}), {}, "cell E6 = -2.4: a half-breadth cannot"),
        (edited(table(), {(5, 0): "200"}), {}, "stations 200 and 25: they are out of order"),
        (edited(table(), {(0, 3): "10"}), {}, "neither rise nor fall"),
        (table(), {"beam_m": 40}, "does not fit a beam"),
        (table(unit=0.01), {}, "does not show the table's unit"),
        ([["name", "mass_t", "lcg_m"], ["Hull", 300, 20], ["Engine", 20, 8]], {}, "no table"),
    ],
)
def test_refusals(read, rows, keywords, message):
    with pytest.raises(InputError, match=message):
        read(rows, **keywords)


@pytest.mark.parametrize(
    ("hull", "heading"),
    [
        (hulls.wigley(stations=41, waterlines=17), b"WL 1 m"),
        (hulls.joined(*(hulls.box(30, 3, 2).moved(y_m=y) for y in (-4, 4))), b"loop"),
    ],
)
def test_an_export_reads_back(tmp_path, hull, heading):
    (tmp_path / "out.csv").write_bytes(text := offsets_csv(hull))
    again = load_hull(tmp_path / "out.csv")
    assert heading in text and not again.record.warnings
    for plane in (WaterPlane(1.5), WaterPlane(20.0)):
        own, back = hull.immersed(plane), again.immersed(plane)
        assert back.volume_m3 == pytest.approx(own.volume_m3, rel=3e-3)
        assert back.centre_m == pytest.approx(own.centre_m, abs=0.02)


SLIPS = ["", "-", "0", "x", "1e300", "1-2-3", "3/4", "AP", "Deck", "Keel", "WL 2", "Chine", "99999"]


@settings(max_examples=40)
@given(
    st.sampled_from(sorted(STYLES)),
    st.lists(st.tuples(st.integers(0, 99), st.integers(0, 99), st.sampled_from(SLIPS)), max_size=4),
    st.integers(2, 20),
)
def test_a_spoilt_table_is_read_or_refused(read, style, slips, height):
    rows, keywords = STYLES[style]
    rows = [list(row) for row in rows[:height] if row]
    for row, column, slip in slips:
        rows[row % len(rows)][column % len(rows[row % len(rows)])] = slip
    try:
        assert read(rows, **keywords).volume_m3 > 0
    except InputError as refusal:
        assert refusal.cause and refusal.remedy


def eighths(length_m):
    feet, rest = divmod(round(length_m / 0.0254 * 8), 96)
    return f"{feet}-{rest // 8}-{rest % 8}"


ROWS = table()
POINTS = [[x, f"{abs(breadth(x, z)):.3f}", z] for z in (*Z[::2], *Z[1::2]) for x in X]
IN_FEET = [[x / 0.3048, *(abs(breadth(x, Z)) / 0.3048).round(4)] for x in X]
LAYOUTS = {
    "stations in two blocks": ([*ROWS[:7], [], ROWS[0], *ROWS[7:]], {}),
    "fore body first": ([ROWS[0], *ROWS[6:], [], *ROWS[:7]], {}),
    "waterlines in two blocks": ([*(r[:5] for r in ROWS), [], *(r[:1] + r[5:] for r in ROWS)], {}),
    "full breadths": ([["Full breadths (m)"], [], *table(unit=0.5)], {}),
    "feet, told by Lpp": ([["x", *(Z / 0.3048).round(4)], *IN_FEET], LPP),
    "waterlines in eighths": (
        [["x", *(f"WL {eighths(z)}" for z in Z)]]
        + [[eighths(x), *map(eighths, abs(breadth(x, Z)))] for x in X],
        {},
    ),
    "points in any order": ([list("xyz"), *POINTS], {}),
    "points of both sides": ([list("xyz"), *POINTS, *([x, f"-{y}", z] for x, y, z in POINTS)], {}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    rows, keywords = LAYOUTS[layout]
    assert_true(read(rows, **keywords))


def test_a_table_that_goes_on_under_other_headings_is_refused(read):
    with pytest.raises(InputError, match="continues here with more stations"):
        read([*ROWS[:7], [], *(row[:-1] for row in (ROWS[0], *ROWS[7:]))])


def test_a_file_that_stops_within_a_row_is_refused(tmp_path):
    text = "\n".join(",".join(row) for row in [*ROWS[:8], ROWS[8][:4]])
    (tmp_path / "cut.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="row 9: the file stops"):
        load_hull(tmp_path / "cut.csv")
