"""Tables as other people type them, of a hull whose volume has a closed form."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo import InputError, WaterPlane, load_hull
from tests.formats.offsets.typed import X, Z, across, assert_true, breadth, edited, table

BEAM = 6.75
SHIP = {"lpp_m": 50, "beam_m": BEAM}
NUMBERED = table("Station", "{n}", "WL {z:g} m")
EVEN = np.linspace(0, 4, 9)


def counted(heading="{n}", stations=range(11), corner="Station"):
    """Waterlines 0.5 m apart."""
    rows = [[s, *abs(breadth(x, EVEN)).round(3)] for s, x in zip(stations, X, strict=True)]
    return [[corner, *(heading.format(n=n, t=n / 6, p=100 * n / 6) for n in range(9))], *rows]


def shares(rows, full):
    body = ([row[0], *(round(float(y) / 3.36 * full, 4) for y in row[1:])] for row in rows[1:])
    return [rows[0], *body]


BY_WATERLINE = [
    counted("{t:.6g}")[0],
    *([n, *[round(abs(breadth(x, 3)) / 3.36, 4)] * 9] for n, x in enumerate(X)),
    ["Max half beam", *(breadth(15, EVEN) / 3.36).round(4)],
]
SERIES = {"lpp_m": 50, "beam_m": 6.72, "draft_m": 3}
CELLS = [
    (i, x, j, z, abs(round(breadth(x, z), 3))) for i, x in enumerate(X) for j, z in enumerate(EVEN)
]
KNOWN = {**SHIP, "depth_m": 4, "draft_m": 3}
HABITS = {
    "a row for each offset": (
        [["station", "waterline", "half_breadth"], *([i, j, y] for i, _, j, _, y in CELLS)],
        KNOWN,
    ),
    "points at numbered stations": (
        [["Station", "y", "z"], *(["" if j else i, y, z] for i, _, j, z, y in CELLS)],
        SHIP,
    ),
    "bare points, height first": ([[x, z, y] for _, x, _, z, y in CELLS], SHIP),
    "a block for each section": (
        [
            row
            for i, x, j, z, y in CELLS
            for row in ([[], [f"Station {i}", f"x = {x}"], ["y", "z"]] * (not j) + [[y, z]])
        ],
        SHIP,
    ),
    "two columns for each section": (
        [
            [cell for n in range(11) for cell in (f"St {n}", "")],
            ["y", "z"] * 11,
            *([cell for x in X for cell in (abs(breadth(x, z)), z)] for z in Z),
        ],
        SHIP,
    ),
    "simpson's multipliers": ([NUMBERED[0], ["SM", 1, 4, 2, 4, 2, 4, 1], *NUMBERED[1:]], SHIP),
    "waterlines in centimetres": (
        [["Station", *(f"WL {100 * z:g}" for z in Z)], *NUMBERED[1:]],
        KNOWN,
    ),
    "lettered waterlines": (
        [["Station", *(f"WL {letter}" for letter in "ABCDEFG")], *NUMBERED[1:]],
        {**SHIP, "offsets": {"waterlines_m": Z.tolist()}},
    ),
    "numbered waterlines, by the depth": (counted(), {**SHIP, "depth_m": 4, "draft_m": 3}),
    "a zero in the corner": (table("0"), {}),
    "a zero in the corner, across": (across(table("0")), {}),
    "stations from amidships": (
        counted("WL {n}", range(-5, 6)),
        {**SHIP, "depth_m": 4, "draft_m": 3},
    ),
    "shares of the length": (
        [NUMBERED[0], *([n / 10, *row[1:]] for n, row in enumerate(NUMBERED[1:]))],
        SHIP,
    ),
    "a midship station": (edited(NUMBERED, {(6, 0): "Midship"}), SHIP),
    "shares of the half-beam": (shares(NUMBERED, 1), SERIES),
    "per cent of the half-beam": (shares(NUMBERED, 100), SERIES),
    "shares of the draught": (counted("{t:.4f} T"), {**SHIP, "draft_m": 3}),
    "per cent of the draught": (counted("{p:.2f}% WL"), {**SHIP, "draft_m": 3}),
    "a series with a maximum for each waterline": (BY_WATERLINE, SERIES),
    "whole breadths": (table("Station", "{n}", "WL {z:g} m", unit=0.5), SHIP),
    "notes under the table": (
        [*NUMBERED, ["Stem contour", "", 48, 49], [2.96], ["Lwl", 50, 50]],
        SHIP,
    ),
    "depths under the deck": (
        [["Waterlines: depth below the deck"], [], ["x (m)", *(4 - Z)], *table()[1:]],
        SHIP,
    ),
    "the draught in a title": (
        [["Draught = 3.0 m"], [], *edited(NUMBERED, {(0, 6): "DWL"})],
        SHIP,
    ),
    "portuguese": (table("Baliza", "{n}", "LA {z:.2f}"), SHIP),
    "german": (across(table("Spant", "Spt {n}", "WL {mm:g}")), SHIP),
    "bare points": ([[x, abs(round(breadth(x, z), 4)), z] for x in X for z in Z], SHIP),
}


@pytest.mark.parametrize("habit", HABITS)
def test_habits(read, habit):
    rows, keywords = HABITS[habit]
    assert_true(read(rows, **keywords))


def warnings_of(hull):
    return " ".join(hull.record.warnings)


def test_bare_whole_numbers_are_heights_only_with_a_warning_or_the_depth(read):
    rows = [["Station", 0, 1, 2, 3], *([n, 3, 3, 3, 3] for n in range(11))]
    assert "only numbered" in warnings_of(read(rows, lpp_m=40, beam_m=6))
    assert "numbered" not in warnings_of(read(rows, lpp_m=40, beam_m=6, depth_m=3))
    with pytest.raises(InputError, match="does not give their heights"):
        read(rows, lpp_m=40, beam_m=6, depth_m=9, draft_m=6.5)


@pytest.mark.parametrize("run", ["4,5,6", "4, 5, 6", "4 & 6", "4/5/6", "4 thru 6", "St 4..6"])
def test_a_row_for_several_stations(read, run):
    rows = [["Station", "WL 0 m", "WL 2 m"], *([s, 4, 4] for s in (0, run, 10))]
    hull = read(rows, lpp_m=40, beam_m=8)
    assert "through 4 stations" in " ".join(hull.record.assumptions)


def test_top_waterlines_at_the_bow_alone_do_not_turn_the_table(read):
    rows = [["STN/WL", *(f"{z}.0m" for z in range(0, 18, 2))]]
    rows += [[n, *[7 - n / 5] * (9 if n > 8 else 7)] for n in range(11)]
    assert read(rows, lpp_m=100, beam_m=14).immersed(WaterPlane(1)).volume_m3 == pytest.approx(1200)


def boat(*lines):
    """Each line is a name, a height and a half-breadth; the boat is 9 m long."""
    heights = [["" if at else "Heights", n, z, z, z] for at, (n, z, _) in enumerate(lines)]
    widths = [["" if at else "Half-breadths", n, y, y, y] for at, (n, _, y) in enumerate(lines)]
    return [["Offsets in m"], ["", "Position", 0, 4, 9], *heights, *widths]


def test_heights_that_are_measured_down_from_a_base(read):
    hull = read(boat(("Sheer", 0.5, 1), ("Chine", 1.2, 1), ("Keel", 1.5, 0)))
    assert hull.immersed(WaterPlane(0.3)).volume_m3 == pytest.approx(9 * 0.3)
    assert hull.record.datums.up.value == "-z" and hull.depth_m == pytest.approx(1)


def test_sections_that_narrow_upward_are_in_doubt_until_up_is_given(read):
    rows = [["x (m)", *(4 - Z)], *table()[1:]]
    assert read(rows, **SHIP).record.datums.up.doubt
    assert_true(read(rows, up="-z", **SHIP))


@pytest.mark.parametrize("name", ["Plank 1", "Garboard", "Point B"])
def test_a_line_of_any_name_is_used_if_it_lies_on_the_hull(read, name):
    hull = read(boat(("Cabin top", 1.6, 0.5), ("Sheer", 1, 1), (name, 0.25, 1), ("Keel", 0, 0)))
    assert hull.volume_m3 == pytest.approx(9 * 1.75)
    assert '"cabin top" is not used' in warnings_of(hull)


def test_ditto_marks(read):
    rows = [["x (m)", "WL 0 m", "WL 2 m"], [0, 3, 3], [20, '"', "do."], [40, '"', 3]]
    assert read(rows, units="m").volume_m3 == pytest.approx(480)


def test_eighths_with_commas_and_a_code_after_each_name(read):
    rows = [
        ["axis", "name", "id", 0, 1, 2],
        ["length", "Station", "st", "0,0,0", "5,0,0", "10,0,0"],
        *(
            [role, name, code, *[value] * 3]
            for role, name, code, value in (
                ("height", "Gunwale", "gh", "2,0,0"),
                ("height", "Bottom", "bh", "0,0,0"),
                ("width", "Gunwale", "gw", "2,0,0"),
                ("width", "Bottom", "bw", "1,6,0"),
            )
        ),
    ]
    assert read(rows).volume_m3 == pytest.approx(10 * 2 * 3.5 * 0.3048**3)


def test_heights_from_the_waterline_are_in_doubt_until_the_draught_shows_it(read):
    rows = [["Station", *(f"z = {z - 3:g}" for z in Z)], *NUMBERED[1:]]
    assert "3.000 m above the keel" in warnings_of(read(rows, **SHIP, depth_m=4))
    assert_true(hull := read(rows, **KNOWN))
    assert (hull.record.datums.baseline.value, hull.record.warnings) == (-3, ())


def test_lines_that_are_named_in_the_headings_of_columns(read):
    head = ["x (m)", "sheer_hb", "sheer_ht", "bilge 1 hb", "bilge 1 ht", "keel_ht"]
    hull = read([head, *([x, 1, 1, 1, 0.25, 0] for x in (0, 4, 9))], units="m")
    assert hull.volume_m3 == pytest.approx(9 * 1.75)


@pytest.mark.parametrize("base", [0.4, -0.5])
def test_a_base_far_from_the_keel_is_in_doubt(read, base):
    rows = boat(("Sheer", 1 + base, 1), ("Chine", 0.3 + base, 1), ("Keel", base, 0))
    assert f"{abs(base):.3f} m" in read(rows).record.datums.baseline.doubt
    assert read(rows, baseline=base).depth_m == pytest.approx(1)


def with_counts(flat_at=None):
    """A wall-sided hull 6 m wide, whose waterlines close in 12 m to a stem at x = 36 + z."""
    halves = {x: np.minimum(3, (36 - x + np.array([0, 0.5, 1, 2])) / 4) for x in range(0, 36, 2)}
    rows = [[x, *y, 2, y[-1], 0] for x, y in halves.items()]
    for row in rows if flat_at else ():
        row.insert(flat_at, row[1])
    head = [f"{n} // count" for n in (4, 18, 1, 1, 1, 1, int(bool(flat_at)), "37,0", "6,0", "1,0")]
    lines = ["0 0,5 1 2", "0 0 0 0", *(" ".join(map(str, row)) for row in rows), "36 36,5 37 38"]
    return "\n".join([*head, *lines])


@pytest.fixture(scope="module")
def read_text(tmp_path_factory):
    path = tmp_path_factory.mktemp("counted") / "offsets.txt"

    def read_text(text):
        path.write_text(text)
        return load_hull(path, units="m")

    return read_text


@pytest.mark.parametrize("flat_at", [None, 1, 8])
def test_the_layout_with_counts_reaches_its_stem(read_text, flat_at):
    hull = read_text(with_counts(flat_at))
    assert (hull.high_m[0], hull.lpp_m, hull.beam_m) == pytest.approx((38, 37, 6), abs=0.05)
    assert hull.immersed(WaterPlane(1)).volume_m3 == pytest.approx(183, rel=3e-3)


def test_counts_that_do_not_fit_are_refused(read_text):
    with pytest.raises(InputError, match="require 21 rows of numbers, and it has 20"):
        read_text(with_counts().rpartition("\n")[0])


@settings(max_examples=40)
@given(st.integers(0, len(with_counts())), st.integers(0, 5), st.text("019-, \n", max_size=3))
def test_a_spoilt_file_with_counts_is_read_or_refused(read_text, start, length, slip):
    try:
        assert (
            read_text(with_counts()[:start] + slip + with_counts()[start + length :]).volume_m3 > 0
        )
    except InputError as refusal:
        assert refusal.cause and refusal.remedy


@pytest.mark.parametrize(
    ("name", "draft_m", "volume_m3", "keywords"),
    [
        (
            "numbered_waterlines.csv",
            1,
            40,
            {"lpp_m": 40, "beam_m": 6, "depth_m": 2, "draft_m": 1.5},
        ),
        ("depths_from_base.csv", 0.3, 1.89, {"units": "m"}),
        ("plank_lines.csv", 0.5, 4.725, {}),
        ("zero_corner.csv", 1, 160, {}),
        ("offsets_with_counts.txt", 1, 160, {}),
        ("fractions_of_half_beam.csv", 1, 160, {"lpp_m": 40, "beam_m": 6}),
    ],
)
def test_reference_tables(reference, name, draft_m, volume_m3, keywords):
    hull = load_hull(reference(f"cases/files/{name}"), **keywords)
    assert hull.immersed(WaterPlane(draft_m)).volume_m3 == pytest.approx(volume_m3, rel=1e-3)
