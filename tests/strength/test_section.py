import csv
import math

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullgeo import InputError, load_project
from hullgeo.api.section import section_properties
from hullgeo.strength.rules.scantlings import lightest_profile, stiffener_modulus_cm3
from hullgeo.strength.sections.profiles import CATALOGUE, profile_named
from tests.hulls import box, from_rings, prism

HULL = box(60, 12, 4)
SHIP = {"lpp_m": 60, "beam_m": 12, "depth_m": 4, "draft_m": 2.7, "block_coefficient": 0.7}
SUMS = {"area_cm2": 720, "moment_cm3": 119146, "inertia_cm4": 29341995}
BRYAN = math.pi**2 * 206_000 / (12 * 0.91)


def section(hull=None, **keys):
    project = load_project(section=keys)
    return section_properties(project.with_hull(hull) if hull else project)


def plate(start, end, thickness_mm=10):
    return {"from_m": start, "to_m": end, "thickness_mm": thickness_mm}


points = st.tuples(st.integers(0, 8), st.integers(0, 8)).map(lambda p: (p[0] / 2, p[1] / 2))
plates = st.lists(
    st.tuples(points, points, st.integers(5, 40)).filter(lambda p: p[0] != p[1]),
    min_size=1,
    max_size=6,
)


@given(plates)
def test_order_repeats_and_mirroring_do_not_change_a_section(ends):
    side = [plate(*one) for one in ends]
    other = [plate((-a[0], a[1]), (-b[0], b[1]), mm) for a, b, mm in ends]
    half = section(plates=side, mirror=True, frame_spacing_m=0.6)
    whole = section(plates=other[::-1] + side + side, frame_spacing_m=0.6)
    for name in ("area_m2", "inertia_m4", "lateral_inertia_m4", "modulus_top_m3"):
        assert getattr(half, name) == pytest.approx(getattr(whole, name), rel=1e-4)
    assert 0 < half.shear_area_m2 < half.area_m2


def test_crossing_plates_count_their_overlap_once():
    cross = section(plates=[plate((-1, 0), (1, 0), 100), plate((0, -1), (0, 1), 100)])
    assert [row.area_m2 for row in cross.members] == pytest.approx([0.2, 0.19])


def test_a_centre_girder_is_not_doubled_by_the_mirror():
    result = section(mirror=True, plates=[plate((0, 0), (0, 1)), plate((2, 0), (2, 1))])
    assert [(row.count, round(row.area_m2, 9)) for row in result.members] == [(1, 0.01), (2, 0.02)]


def test_a_sloping_wall_carries_shear_along_itself():
    vee = section(mirror=True, plates=[plate((0, 0), (3, 3), 4)])
    assert vee.shear_area_m2 == pytest.approx(2 / 3 * 2 * 0.004 * 3, rel=5e-3)


def test_one_side_alone_is_warned_of():
    half = section(plates=[plate((0, 0), (6, 0)), plate((6, 0), (6, 4))])
    assert any("mirror = true" in warning for warning in half.warnings)


def test_zones_thicken_and_open_the_hull():
    zones = [
        {"part": "bottom", "thickness_mm": 12},
        {"part": "side", "z_m": [3, 4], "thickness_mm": 16},
        {"part": "deck", "y_m": [0, 4], "x_m": [20, 40], "opening": True},
    ]
    result = section(HULL, shell_mm=8, zones=zones)
    closed = 12 * 0.012 + 2 * 0.016 + 6 * 0.008 + 12 * 0.008
    for station in result.stations:
        area = closed - 8 * 0.008 * (20 <= station.x_m <= 40)
        assert station.area_m2 == pytest.approx(area)
    assert result.area_m2 == pytest.approx(closed - 8 * 0.008)


def test_members_end_where_the_hull_narrows():
    rings = [[(x, -b, 0), (x, b, 0), (x, b, 4), (x, -b, 4)] for x, b in ((0, 6), (40, 6), (60, 1))]
    result = section(from_rings(rings), shell_mm=10, mirror=True, plates=[plate((3, 0), (3, 4))])
    assert result.area_m2 == pytest.approx(0.32 + 2 * 0.0399)
    assert result.stations[-1].area_m2 == pytest.approx((4 * 1.375 + 8) * 0.01)


def test_plating_buckles_between_its_longitudinals():
    rows = [
        {"at_m": (0, z), "to_m": (5.25, z), "count": 8, "profile": "FB150x15", "direction_deg": up}
        for z, up in ((0, 90), (4, 270))
    ]
    rows.append(
        {
            "at_m": (6, 0.4),
            "to_m": (6, 3.6),
            "count": 9,
            "profile": "FB150x15",
            "direction_deg": 180,
        }
    )
    result = section(HULL, shell_mm=8, mirror=True, stiffeners=rows, moments_tm=[-3000])
    stress = 3000 * 9.80665e-3 * 2 / result.inertia_m4
    assert result.moments[0].buckling_factor == pytest.approx(
        4 * BRYAN * (8 / 750) ** 2 / stress, 1e-4
    )
    assert result.moments[0].buckling_member == "Deck plating"


def test_a_change_of_strake_does_not_support_the_plating():
    strake = [{"part": "deck", "y_m": [0, 3], "thickness_mm": 12}]
    result = section(HULL, shell_mm=10, zones=strake, frame_spacing_m=0.6, moments_tm=-1000)
    critical = BRYAN * (10 / 600) ** 2 * (1 + (0.6 / 12) ** 2) ** 2
    assert result.section.sagging_buckling.critical_mpa == pytest.approx(critical)


def test_a_free_edge_buckles_as_an_outstand():
    channel = prism([(-1, 0), (1, 0), (1, 1), (-1, 1)], 20)
    open_top = [{"part": "deck", "opening": True}]
    result = section(channel, shell_mm=10, zones=open_top, frame_spacing_m=2)
    critical = (0.425 + 0.25) * BRYAN * 0.01**2
    assert result.section.sagging_buckling.critical_mpa == pytest.approx(critical)


def test_bare_plating_is_not_judged_for_buckling():
    result = section(HULL, shell_mm=8, moments_tm=1000)
    assert result.checks[2].ok is None
    assert any("Buckling is NOT checked" in text for text in result.warnings)


def test_one_listed_stiffener_does_not_make_a_whole_deck_one_field():
    keys = {"shell_mm": 10, "stiffeners": [{"at_m": (1.2, 0), "profile": "L100x65x11"}]}
    result = section(HULL, **keys, moments_tm=-2000)
    assert result.checks[2].ok is None
    assert any("NOT checked" in text and "Deck plating" in text for text in result.warnings)
    assert section(HULL, **keys, moments_tm=-2000, frame_spacing_m=3).checks[2].failed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"plates": [plate((0, 0), (0, 4), 0.008)]}, "are in millimetres"),
        ({"plates": [plate((0, 0), (0, 4000))]}, "are in metres"),
        ({"sums": SUMS, "top_m": 4.73, "shear_t": 10}, "Shear stress is NOT checked"),
    ],
)
def test_doubtful_sections_are_warned_of(keys, words):
    assert any(words in warning for warning in section(**keys).warnings)


def test_shear_and_bending_combine_at_the_corner():
    result = section(HULL, shell_mm=10, moments_tm=8000, shear_t=500)
    bending = 8000 * 9.80665e-3 * 1.995 / result.inertia_m4
    shear = 500 * 9.80665e-3 * (12.01 * 0.01 * 2) / (result.inertia_m4 * 0.02)
    assert result.moments[0].combined_stress_mpa == pytest.approx(
        math.hypot(bending, 3**0.5 * shear), 1e-4
    )


@pytest.mark.parametrize(
    "name", ["L 100x65x11", "l-100X65X11", "L100×65×11,0", "L 100 x 65 x 11 mm"]
)
def test_profiles_are_read_as_people_type_them(name):
    assert profile_named(name).name == "L100x65x11"


def test_the_lightest_profile_is_the_lightest_that_will_do():
    def on_plating(name):
        return section(
            plates=[plate((-0.3, -0.004), (0.3, -0.004), 8)],
            stiffeners=[{"at_m": (0, 0), "profile": name}],
        )

    chosen = lightest_profile(91.43, 8, 0.6)
    built = on_plating(chosen)
    assert (
        91.43 <= built.modulus_top_m3 * 1e6 == pytest.approx(stiffener_modulus_cm3(chosen, 8, 0.6))
    )
    strong = [name for name in CATALOGUE[::4] if stiffener_modulus_cm3(name, 8, 0.6) >= 91.43]
    assert min(on_plating(name).area_m2 for name in strong) >= built.area_m2


def test_given_pressures_size_and_check_a_panel():
    panel = {"kind": "deck", "pressure_kpa": [30, 40, 100], "thickness_mm": 8, "profile": "HP200x9"}
    result = section_properties(
        load_project(ship=SHIP, scantlings={"span_m": 2, "panels": [panel]})
    )
    fore = result.scantlings.panels[2]
    assert fore.thickness_mm == pytest.approx(1.21 * 0.6 * 10 + 1.5)
    assert fore.modulus_cm3 == pytest.approx(83.3 / 150 * 0.6 * 4 * 100)
    assert [(check.ok, check.where) for check in result.checks] == [(False, "fore"), (True, "fore")]
    assert result.area_m2 is None


def test_the_rule_girder_adds_the_wave_to_the_still_water():
    project = load_project(
        ship=SHIP, section={"shell_mm": 8}, scantlings={"still_water_moments_tm": -2000}
    )
    check = section_properties(project.with_hull(HULL)).checks[0]
    wave_knm = 0.11 * 6.5 * math.sqrt(60 / 90) * 60**2 * 12 * 1.4
    assert check.limit == pytest.approx((2000 * 9.80665 + wave_knm) / (18.5 * math.sqrt(60)) / 1000)


def test_a_table_of_breadths_and_heights(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(
        "Member;n;Breadth (cm);Height (cm);z (cm)\n"
        "Bottom;1;200;1;0,5\nSide;2;1;98;50\nDeck;1;200;1;99,5\n"
    )
    result = section(table=table, top_m=1)
    assert result.inertia_m4 == pytest.approx((2 - 1.98 * 0.98**3) / 12)
    assert result.shear_area_m2 is None


def test_the_written_table_and_drawing_read_back(command, samples, tmp_path):
    first = command("section", samples / "pontoon" / "decks.toml", "--json", "--out", "o").json
    with (tmp_path / "o" / "section-members.csv").open(encoding="utf-8-sig") as file:
        assert [row[0] for row in csv.reader(file)][-1] == "Total"
    assert "NEUTRAL-AXIS" in ezdxf.readfile(tmp_path / "o" / "section.dxf").layers
    tabled = section(table=tmp_path / "o" / "section-members.csv", top_m=4.73)
    drawn = section(file=tmp_path / "o" / "section.dxf", layers="STRUCTURE")
    for name in ("area_m2", "inertia_m4", "modulus_top_m3"):
        assert getattr(tabled, name) == pytest.approx(first[name], rel=1e-4)
        assert getattr(drawn, name) == pytest.approx(first[name], rel=1e-3)


def test_the_papers_moment_fails_on_welded_strength(command, samples):
    run = command("section", samples / "pontoon" / "paper.toml", "--json")
    assert run.code == 1
    assert "welded strength 125 MPa" in run.json["checks"][0]["source"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"plates": [plate((0, 0), (1, 0), 0)]}, "thickness_mm"),
        ({"plates": [plate((1, 0), (1, 0))]}, "no width"),
        ({"stiffeners": [{"at_m": (0, 0), "profile": "Z100"}]}, "profile is not known"),
        ({"stiffeners": [{"at_m": (0, 0), "profile": "HP125x7"}]}, "no bulb flat"),
        ({"stiffeners": [{"at_m": (0, 0), "profile": "FB10x100"}]}, "thicker than"),
        ({"shell_mm": 8, "material": "cheese"}, "material is not known"),
        ({"tubes": [{"centre_m": (0, 0), "diameter_m": 0.1, "thickness_mm": 60}]}, "radius"),
        ({"shell_mm": 8, "station_m": 70}, "no hull there"),
        ({"shell_mm": 8, "zones": [{"opening": True}]}, "no plating"),
        ({"shell_mm": 8, "top_m": 1}, "neutral axis"),
        ({"mirror": True}, "no members"),
        ({"sums": SUMS}, "top_m"),
        (
            {"sums": {"area_cm2": 720, "moment_cm3": 119146, "inertia_cm4": 2934}},
            "these sums are not possible",
        ),
    ],
)
def test_bad_sections_are_refused(keys, words):
    with pytest.raises(InputError, match=words):
        section(HULL, **keys)
