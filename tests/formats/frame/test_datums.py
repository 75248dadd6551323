"""Each datum against the evidence: what warns, what is confirmed, and what is said to be unused."""

from dataclasses import replace

import numpy as np
import pytest

from hullgeo import at_draft
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import Clue, confirming_keys, decided
from hullgeo.formats.frame.evidence import weighed
from hullgeo.formats.inputs import Given
from hullgeo.formats.load import load_hull
from hullgeo.geometry.datums import Particulars
from tests import hulls, spoilt
from tests.spoilt import box, soup_of


def wall_sided(*stations):
    """Each station is (x, half-breadth, keel); the deck is 4 m up."""
    rings = [[(x, -y, z), (x, y, z), (x, y, 4), (x, -y, 4)] for x, y, z in stations]
    return soup_of(hulls.from_rings(rings))


# Its waterline at 2 m runs from x = 0 to 50, and its counter reaches 4 m further aft.
COUNTER = wall_sided((-4, 4, 3), (0, 4, 2), (5, 4, 0), (40, 4, 0), (50, 0.01, 0))
RAKED_KEEL = wall_sided((0, 4, 0), (40, 4, 0.8), (50, 0.01, 1))
BOX = box((0, -4, 0), (50, 4, 4))
SIZE = {"lpp_m": 50, "beam_m": 8}


@pytest.fixture
def read(tmp_path):
    return lambda soup, **keys: load_hull(spoilt.write(soup, tmp_path / "hull.stl"), **keys)


def doubts(hull):
    return {name: datum.doubt for name, datum in hull.record.datums.items() if datum.doubt}


def test_given_then_read_then_guessed():
    mark, shape = Clue(100.0, 'the line labelled "BL"'), Clue(520.0, "the keel")
    assert decided("key", guessed=shape).basis == "guessed"
    assert decided("key", read=mark, guessed=shape).value == 100
    assert decided("key", given=102.0, read=mark, step_m=1e-3).doubt is None
    against = decided("key", given=520.0, read=mark, step_m=1e-3)
    assert (against.value, against.basis) == (520, "given")
    assert '0.420 m from the line labelled "BL"' in against.doubt


@pytest.mark.parametrize("draft_m", [2, None])
@pytest.mark.parametrize("aft_x", [-25, -50, 300])
def test_the_aft_perpendicular_keeps_its_default_and_names_the_value_to_set(read, aft_x, draft_m):
    soup = COUNTER + np.array([aft_x, 0, 0])
    hull = read(soup, **SIZE, draft_m=draft_m)
    assert hull.low_m[0] == 0
    assert list(doubts(hull)) == ["aft_perpendicular"]
    (warning,) = hull.record.warnings
    for words in ("4.00 m", f"--aft-perpendicular {aft_x}.", "hullgeo review hull.stl"):
        assert words in warning
    settled = read(soup, **SIZE, draft_m=draft_m, aft_perpendicular=aft_x)
    assert (settled.low_m[0], settled.record.warnings) == (-4, ())


def test_an_overhang_far_from_zero_is_doubted_without_particulars(read):
    assert list(doubts(read(COUNTER + np.array([300, 0, 0])))) == ["aft_perpendicular"]
    assert not doubts(read(COUNTER))


def test_a_raked_keel_is_in_doubt_until_the_depth_or_the_displacement_confirms_it(read):
    assert "0.500 m lower" in doubts(read(RAKED_KEEL, **SIZE))["baseline"]
    assert "--baseline 0." in doubts(read(RAKED_KEEL, **SIZE, depth_m=4))["baseline"]
    assert not doubts(read(RAKED_KEEL, **SIZE, depth_m=3.5))
    # At 2 m above the middle of the keel: 8 × 40 × 2.1 in the body, and 40 × 1.633 in the bow.
    assert not doubts(read(RAKED_KEEL, draft_m=2, displacement_t=737.3 * 1.025))
    assert not read(RAKED_KEEL, **SIZE, baseline=0).record.warnings


def test_a_zero_on_a_dome_or_above_a_bar_keel_is_a_rival_baseline(read):
    dome = np.vstack([BOX, box((44, -1, -2), (48, 1, 1))])
    assert "2.000 m" in doubts(read(dome + np.array([0, 0, 2]), forward="+x"))["baseline"]
    assert not doubts(read(dome, forward="+x"))
    bar = np.vstack([BOX, box((0, -0.03, -0.2), (50, 0.03, 1))])
    assert "bar keel" in doubts(read(bar))["baseline"]


def test_a_stretched_hull_names_the_scale_that_fits(read):
    assert "--scale 0.90909" in doubts(read(BOX * 1.1, **SIZE))["scale"]
    assert not read(BOX * 1.1, **SIZE, scale=0.90909).record.warnings


@pytest.mark.parametrize("draft_m", [2, None])
def test_a_flared_model_is_scaled_by_its_waterline(read, draft_m):
    section = [(-3.4, 0), (3.4, 0), (4.6, 4), (-4.6, 4)]
    hull = read(soup_of(hulls.prism(section, 50)) / 31.7, **SIZE, draft_m=draft_m)
    assert at_draft(hull, 2).volume_m3 == pytest.approx(740, rel=1e-4)


def test_a_rudder_abaft_the_transom_is_no_stem(read):
    soup = np.vstack(
        [wall_sided((0, 4, 0), (40, 4, 0), (50, 0.01, 0)), box((-1, -0.1, 0), (0.1, 0.1, 2))]
    )
    for axes in ("+x+y+z", "-x-y+z"):
        hull = read(spoilt.turned(soup, axes))
        assert (hull.record.datums.bow.value, hull.record.warnings) == (axes[:2], ())


def test_an_open_raked_transom_is_no_stem(read):
    soup = wall_sided((-3, 4, 3.9), (0, 4, 0), (40, 4, 0), (50, 0.01, 0))
    normals = spoilt.normals(soup)
    shell = soup[(normals[:, 2] < 0.9) & (normals[:, 0] > -0.5)]
    for axes in ("+x+y+z", "-x-y+z"):
        assert read(spoilt.turned(shell, axes)).record.datums.bow.value == axes[:2]


def test_two_unlike_ends_that_could_each_be_the_bow_are_in_doubt(read):
    canoe = wall_sided((0, 0.01, 2), (10, 4, 0), (20, 4, 0), (30, 0.01, 0))
    scow = wall_sided((0, 4, 3), (5, 4, 0), (38, 4, 0), (50, 4, 3))
    assert "either may be the deeper" in doubts(read(canoe))["bow"]
    assert "raked at both ends" in doubts(read(scow))["bow"]
    assert not doubts(read(scow, forward="+x"))
    assert not doubts(read(wall_sided((0, 4, 3), (8, 4, 0), (42, 4, 0), (50, 4, 3))))
    # A deck that rises toward the deeper end confirms it.
    canoe[..., 2] += 0.02 * canoe[..., 0] * (canoe[..., 2] == 4)
    assert not doubts(read(canoe))


def test_a_raked_barge_upside_down_far_from_zero_is_not_in_doubt(read):
    barge = wall_sided((0, 4, 0), (40, 4, 0), (50, 4, 3)) + np.array([0, 0, 9])
    hull = read(spoilt.turned(barge, "+x-y-z"), **SIZE)
    assert (hull.record.datums.up.value, hull.record.warnings) == ("-z", ())


def test_the_fore_perpendicular_stands_above_a_bulb_that_breaks_the_surface(read):
    bulb = box((45, -0.5, 0.5), (52, 0.5, 2.1))
    assert not doubts(read(np.vstack([COUNTER, bulb]), **SIZE, draft_m=2))


def test_with_no_draught_a_zero_two_percent_off_is_in_doubt(read):
    assert "1.00 m" in doubts(read(COUNTER + np.array([1, 0, 0]), **SIZE))["aft_perpendicular"]


def test_the_block_coefficient_is_held_against_the_volume(read):
    assert not doubts(read(BOX, **SIZE, draft_m=2, block_coefficient=0.97))
    assert "25.0 % more" in doubts(read(BOX, **SIZE, draft_m=2, block_coefficient=0.8))["baseline"]


def test_particulars_written_in_the_file_count_too(read):
    hull = read(BOX)
    hull = replace(hull, record=replace(hull.record, written=Particulars(lpp_m=50, depth_m=5)))
    record = weighed(hull, Given(lpp_m=49.5), "hull.stl")
    assert "the file states 50 m" in record.warnings[0]
    assert "the depth is 5 m" in record.datums.baseline.doubt


def test_the_confirming_keys_give_the_same_hull_and_end_all_doubt(read):
    soup = spoilt.turned((COUNTER + np.array([300, 0, 7])) * 1000, "-x+y-z")
    hull = read(soup)
    keys = {name: v for each in confirming_keys(hull.record).values() for name, v in each.items()}
    again = read(soup, **keys)
    assert again.vertices == pytest.approx(hull.vertices)
    assert {datum.basis for _, datum in again.record.datums.items()} == {"given"}
    assert hull.record.warnings
    assert not again.record.warnings


def test_inspect_lists_the_datums(command, tmp_path):
    path = spoilt.write(BOX * 1000 + np.array([0, 0, 500]), tmp_path / "box.stl")
    datums = command("inspect", path, "--units", "mm", "--json", "--no-files").json["datums"]
    assert {name: (each["value"], each["basis"]) for name, each in datums.items()} == {
        "scale": (0.001, "given"),
        "up": ("+z", "guessed"),
        "bow": ("+x", "guessed"),
        "baseline": (500, "guessed"),
        "aft_perpendicular": (0, "guessed"),
    }
    assert all(each["evidence"] for each in datums.values())


@pytest.mark.parametrize(
    "arguments", [("inspect",), ("init",), ("hydrostatics", "--draft", 1), ("bonjean",)]
)
def test_a_wrong_displacement_fails_a_check(command, tmp_path, arguments):
    name, *rest = arguments
    path = spoilt.write(BOX, tmp_path / "box.stl")
    for displacement_t, percent, code in ((1025, 20, 1), (800, 2.5, 0)):
        flags = ("--design-draft", 2, "--displacement", displacement_t, "--json")
        run = command(
            name, path, *rest, *flags, f"--out={code}" if name == "init" else "--no-files"
        )
        (check,) = (each for each in run.json["checks"] if each["key"] == "displacement")
        assert (check["value"], check["limit"], run.code) == (pytest.approx(percent), 3, code)


def test_what_cannot_be_honoured_is_refused_or_warned_of(read):
    with pytest.raises(InputError, match="no layers"):
        read(BOX, layers="HULL")
    unused = {"sheet": {"baseline": 1}, "offsets": {"station_spacing_m": 5}, "page": 2}
    for name, value in {**unused, "displacement_t": 800}.items():
        (warning,) = read(BOX, **{name: value}).record.warnings
        assert name in warning
        assert "is not" in warning


def test_boxes_that_touch_have_joints_and_a_bulkhead_is_none(read):
    boxes = np.vstack([box((x, -4, 0), (x + 12, 4, 2)) for x in (100, 112, 124)])
    assert read(boxes).record.joints_m == pytest.approx((12, 24))
    wall = box((20, -4, 0), (21, 4, 4))
    assert read(np.vstack([BOX, wall[spoilt.normals(wall)[:, 0] > 0.9]])).record.joints_m == ()


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("dtmb5415.stl", (142, 19.06, 6.15)),
        ("kcs.stl", (230, 32.2, 10.8)),
        ("barge.obj", (100, 40, 4)),
    ],
)
def test_real_hulls_with_their_particulars_have_no_doubt(reference, name, given):
    keys = dict(zip(("lpp_m", "beam_m", "draft_m"), given, strict=True))
    assert not doubts(load_hull(reference(f"hulls/{name}"), **keys))
