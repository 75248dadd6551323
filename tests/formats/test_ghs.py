import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane

CUBIC_FOOT = 0.3048**3
HALF = [(0, 0), (10, 0), (10, 8), (0, 8)]


def shape(name, points, *places):
    section = [f"{y}.,{z}.,0,0,DK" for y, z in points]
    lines = (line for x in places for line in (f"{x}.,{len(points)}", *section))
    return ["*", name, str(len(places)), *lines, "0.,0.,0."]


def component(name, of, side=0, effectiveness=1, shift="0,0,0"):
    return ["**", name, str(side), str(effectiveness), shift, of]


def part(kind, *components):
    return [
        "***",
        "PART",
        "SEA WATER",
        str(kind),
        "1.025",
        "0,0,0",
        str(len(components)),
        *components,
    ]


def model(*records):
    return "\n".join(["Barge", "\\A comment", "P:M", *(ln for r in records for ln in r), "****"])


HULL = [shape("S0", HALF, -100, -50, 0), component("HULL", "S0")]
BARGE = model(*HULL, part(1, "HULL"))


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("ghs") / "model.GF"

    def read(text):
        path.write_text(text)
        return load_hull(path)

    return read


def test_a_half_is_mirrored_and_tanks_are_left_out(read):
    tank = [shape("S1", [(0, 0), (30, 0), (30, 9)], -20, -10), component("TANK", "S1")]
    hull = read(model(*HULL, part(1, "HULL"), *tank, part(4, "TANK"), ["0"]))
    assert hull.volume_m3 == pytest.approx(16000 * CUBIC_FOOT)
    assert (hull.low_m[0], hull.high_m[0]) == pytest.approx((0, 30.48))


def test_components_are_shifted_sided_added_and_cut_out(read):
    block = shape("S1", [(0, 0), (4, 0), (4, 8), (0, 8)], -10, 0)
    sponson = component("SPONSON.P", "S1", side=-1, shift="-80,-8,0")
    well = component("WELL", "S1", effectiveness=-1, shift="-40,0,0")
    hull = read(model(*HULL, block, sponson, well, part(1, "HULL", "SPONSON.P", "WELL")))
    wet = hull.immersed(WaterPlane(0.3048))
    assert wet.volume_m3 == pytest.approx((2000 + 20 - 80) * CUBIC_FOOT)
    assert wet.centre_m[1] == pytest.approx(20 * 11 / 1940 * 0.3048)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BARGE.partition("-50.")[0], "incomplete"),
        (BARGE.removesuffix("****"), "incomplete"),
        (BARGE.replace("10.,8.", "1O.,8.", 1), "line 10: 1O.,8.,0,0,DK: a point's y and z"),
        (BARGE.replace("0,0,0\nS0", "0,0,0\nS9"), "no shape of this name"),
        ("Minutes of the meeting", "no hull"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@settings(max_examples=50)
@given(st.integers(0, len(BARGE)), st.integers(0, 9), st.text("*,.-019e\n", max_size=3))
def test_a_spoilt_file_is_read_or_refused(read, start, length, slip):
    try:
        assert read(BARGE[:start] + slip + BARGE[start + length :]).volume_m3 > 0
    except InputError as refusal:
        assert "model.GF" in refusal.place


def block(name, half, depth, *places):
    return shape(name, [(0, 0), (half, 0), (half, depth), (0, depth)], *places)


def test_two_parts_may_use_one_component_name(read):
    sides = [[*component("C", "S", shift=f"0,{y},0"), *part(1, "C")] for y in (20, -20)]
    assert read(model(block("S", 5, 10, 0, 100), *sides)).volume_m3 == pytest.approx(
        20000 * CUBIC_FOOT
    )


WELL = [block("W", 4, 10, -60, -40), component("WELL", "W", effectiveness=-1, shift="0,0,-1")]


def test_a_void_belongs_to_its_own_part(read):
    plug = [block("P", 3, 8, -59, -41), component("PLUG", "P"), part(1, "PLUG")]
    hull = read(model(*HULL, *WELL, part(1, "HULL", "WELL"), *plug))
    assert hull.volume_m3 == pytest.approx((16000 - 1280 + 864) * CUBIC_FOOT)


def test_a_part_of_voids_alone_is_cut_from_the_rest(read):
    hull = read(model(*HULL, *WELL, part(1, "HULL"), part(1, "WELL")))
    assert hull.volume_m3 == pytest.approx((16000 - 1280) * CUBIC_FOOT)


def test_a_thin_loop_off_the_centreline_is_not_joined_to_its_mirror(read):
    sections = [
        line
        for x, z in ((-20, 0.1), (-10, 2.5), (0, 4.9))
        for line in (f"{x},5", "8,0", "9,0", f"9,{z}", f"8,{z}", "8,0")
    ]
    skegs = [["*", "K", "3", *sections], component("SKEGS", "K", shift="0,0,-5")]
    hull = read(model(*HULL, *skegs, part(1, "HULL", "SKEGS")))
    assert hull.volume_m3 == pytest.approx((16000 + 100) * CUBIC_FOOT)


def test_a_port_half_is_mirrored_too(read):
    hull = read(model(block("S0", -10, 8, -100, 0), component("HULL", "S0"), part(1, "HULL")))
    assert hull.volume_m3 == pytest.approx(16000 * CUBIC_FOOT)


def test_a_critical_point_is_an_opening_in_ship_axes(read):
    hull = read(model(*HULL, part(1, "HULL"), ["*CRT", "1, ER vent", "-30,9,8.5"]))
    ((name, point),) = hull.record.openings
    assert name == "ER vent" and point == pytest.approx((9.144, -2.7432, 2.5908))


def test_what_would_change_the_volume_in_ghs_is_told(read):
    table = ["0.05,0.04,0.03", "PROP, 1", "8,16100,-50,0,4,2000,-50,0,100,4"]
    hull = read(model(HULL[0][:-1], table, HULL[1], part(1, "HULL"), part(7, "HULL")))
    assert "plating of up to 15 mm" in " ".join(hull.record.assumptions)
    assert "property table" in hull.record.warnings[0] and "type 7" in hull.record.warnings[1]


@pytest.mark.parametrize(("bow_x", "doubted"), [(-100, []), (100, ["bow"])])
def test_a_bow_against_the_format_is_in_doubt(tmp_path, bow_x, doubted):
    sections = [(0, HALF), (0.7 * bow_x, HALF), (bow_x, [(0, 0), (0.1, 0), (0.1, 8), (0, 8)])]
    lines = [
        line
        for x, points in sorted(sections)
        for line in (f"{x},4", *(f"{y},{z}" for y, z in points))
    ]
    (tmp_path / "hull.gf").write_text(model(["*", "S0", "3", *lines]))
    datums = load_hull(tmp_path / "hull.gf").record.datums
    assert [name for name, datum in datums.items() if datum.doubt] == doubted
