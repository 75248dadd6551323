import numpy as np
import pytest

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from tests import hulls, spoilt
from tests.spoilt import box, soup_of, turned

SHIP = spoilt.ship()
TRUE = spoilt.as_hull(SHIP).immersed(WaterPlane(3.0))
TUBE = hulls.cylinder(30, 1, 24)
RAKED = hulls.from_rings(
    [[(x, -6, z), (x, 6, z), (x, 6, 4), (x, -6, 4)] for x, z in ((0, 0), (50, 0), (60, 3))]
)
PLAIN = {
    "box": box((0, -5, 0), (60, 5, 4)),
    "deep box": box((0, -1, 0), (30, 1, 3)),
    "cube": box((0, -5, 0), (10, 5, 10)),
    "square floater": box((0, -17, 0), (34, 17, 9)),
    "wide floater": box((0, -12, 0), (20, 12, 3)),
    "cylinder": soup_of(TUBE),
    "twin hull": soup_of(hulls.joined(TUBE.moved(y_m=4), TUBE.moved(y_m=-4))),
    "Wigley": soup_of(hulls.wigley(stations=21, waterlines=9)),
    "barge": soup_of(RAKED),
    "vee": soup_of(hulls.prism([(0, 0), (6, 3), (-6, 3)], 40)),
    "ship with a deckhouse": np.vstack([SHIP, box((5, -4, 4), (30, 4, 11))]),
}


@pytest.fixture
def read(tmp_path):
    return lambda soup, name="hull.stl", **keywords: load_hull(
        spoilt.write(soup, tmp_path / name), **keywords
    )


def assert_is_the_ship(hull, rel=1e-5):
    found = hull.immersed(WaterPlane(3.0))
    assert found.volume_m3 == pytest.approx(TRUE.volume_m3, rel=rel)
    assert found.centre_m == pytest.approx(TRUE.centre_m, abs=100 * rel)


def warns(hull, flag):
    return any(flag in warning for warning in hull.record.warnings)


@pytest.mark.parametrize("name", PLAIN)
def test_plain_bodies_are_left_as_they_are(read, name):
    hull, truth = read(PLAIN[name]), spoilt.as_hull(PLAIN[name])
    assert hull.record.warnings == ()
    assert (*hull.low_m, *hull.high_m) == pytest.approx((*truth.low_m, *truth.high_m), abs=1e-5)
    found, true = (each.immersed(WaterPlane(1.5)) for each in (hull, truth))
    assert found.centre_m == pytest.approx(true.centre_m, abs=1e-5)


@pytest.mark.parametrize("axes", ["-x-y+z", "+x-y-z", "-x+y-z", "+x-z+y", "+y-x+z", "-z-x+y"])
@pytest.mark.parametrize("half", [False, True])
def test_axes_are_found_and_said(read, axes, half):
    soup = spoilt.halved(spoilt.open_deck(SHIP, None), None) if half else SHIP
    hull = read(turned(soup, axes))
    assert_is_the_ship(hull)
    assert f"{axes[:2]} points forward and its {axes[4:]} up" in " ".join(hull.record.assumptions)


def test_turning_never_swaps_port_and_starboard(read):
    soup = np.vstack([SHIP, box((20, 3, 4), (22, 5, 8))])
    hull = read(turned(soup, "-x+y-z"), forward="-x", up="-z")
    assert hull.vertices[hull.vertices[:, 2] > 7, 1].min() == pytest.approx(3)


def test_doubtful_axes_name_their_flag(read):
    assert warns(read(turned(PLAIN["box"], "+x-z+y")), "--up")
    assert warns(read(turned(PLAIN["barge"], "-x-y+z")), "--forward")
    # It is alike at both ends, so either is right.
    assert not warns(read(turned(PLAIN["Wigley"], "+y-x+z")), "--forward")
    caisson = read(soup_of(hulls.prism([(-6, 0), (6, 0), (3, 5), (-3, 5)], 40)))
    assert warns(caisson, "--up")
    assert caisson.immersed(WaterPlane(1e-6)).waterplane_area_m2 == pytest.approx(480)


def test_a_hull_askew_to_the_axes_warns(read):
    cos, sin = np.cos(0.1), np.sin(0.1)
    assert warns(read(SHIP @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])), "square to")


@pytest.mark.parametrize("axes", ["+x+y+z", "+x-z+y"])
def test_a_box_in_glb_stands_on_the_axis_that_starts_at_zero(read, axes):
    hull = read(turned(PLAIN["box"], axes), "hull.glb")
    assert (hull.beam_m, hull.depth_m) == pytest.approx((10, 4))


def test_a_far_origin_is_moved_to_stern_keel_and_centreplane(read):
    hull = read(SHIP + np.array([300, -40, 7]))
    assert_is_the_ship(hull)
    assert hull.record.warnings == ()


def test_the_files_zero_is_the_aft_perpendicular_when_near_the_stern(read):
    assert read(SHIP - np.array([5, 0, 0])).low_m[0] == pytest.approx(-5)
    assert read(SHIP - np.array([7, 0, 0])).low_m[0] == pytest.approx(0)


def test_a_dome_hangs_below_the_baseline(read):
    assert read(np.vstack([SHIP, box((50, -1, -2), (55, 1, 1))])).low_m[2] == pytest.approx(-2)


def test_given_origins_are_file_coordinates(read):
    soup = turned((SHIP + np.array([9, 0, 2])) * 1000, "-x+y-z")
    keys = {"forward": "-X", "up": "z-", "aft_perpendicular": -9000, "baseline": -2000}
    assert_is_the_ship(read(soup, units="Millimetres", **keys))


@pytest.mark.parametrize(
    ("units", "metres"), [("mm", 1e-3), ("cm", 0.01), ("ft", 0.3048), ("in", 0.0254)]
)
def test_the_particulars_settle_the_unit(read, units, metres):
    hull = read(SHIP / metres, lpp_m=59, beam_m=12)
    assert_is_the_ship(hull)
    assert (hull.record.units, hull.record.warnings, hull.lpp_m) == (units, (), 59)


def test_a_unit_that_only_the_size_suggests_warns_or_is_refused(read):
    hull = read(SHIP * 1000)
    assert_is_the_ship(hull)
    assert warns(hull, "--units")
    assert warns(read(SHIP / 50), "--scale")
    with pytest.raises(InputError, match="--units"):
        read(SHIP * 20)


@pytest.mark.parametrize("size", [1 / 25, 1000 / 25, 1000 / 31.6])
def test_a_model_is_scaled_by_the_beam(read, size):
    hull = read(SHIP * size, lpp_m=60, beam_m=12)
    assert_is_the_ship(hull)
    assert hull.record.warnings == ()
    assert hull.record.datums.scale.value == pytest.approx(1 / size)


def test_a_given_scale(read):
    hull = read(SHIP * 40, units="mm", scale="1:25")
    assert_is_the_ship(hull)
    assert hull.record.warnings == ()


def test_particulars_that_do_not_fit(read):
    assert warns(read(SHIP, lpp_m=57, beam_m=14), "--beam")
    assert warns(read(SHIP, depth_m=8), "--depth")
    assert warns(read(SHIP, lpp_m=65), "--lpp")
    with pytest.raises(InputError, match="--lpp"):
        read(SHIP, lpp_m=110)
    with pytest.raises(InputError, match="--scale"):
        read(SHIP, lpp_m=150, units="m")


def test_a_half_closed_on_the_centreplane_is_mirrored_with_a_warning(read):
    half = soup_of(hulls.prism([(0, 0), (4, 1), (5, 4), (0, 4)], 40))
    hull = read(half)
    assert hull.volume_m3 == pytest.approx(2 * 40 * 15.5)
    assert warns(hull, "--centreline")
    assert read(half, centreline=2).volume_m3 == pytest.approx(40 * 15.5)


def test_a_box_that_lacks_a_side_is_not_silently_doubled(read):
    assert warns(read(PLAIN["box"][spoilt.normals(PLAIN["box"])[:, 1] < 0.9]), "--centreline")


def test_a_demihull_is_centred_unless_the_centreline_makes_it_a_pair(read):
    demihull = SHIP + np.array([0, 10, 0])
    assert_is_the_ship(read(demihull))
    assert read(demihull, centreline=0).beam_m == pytest.approx(32)
    assert_is_the_ship(read(spoilt.halved(SHIP, None) + np.array([0, 10, 0])))


@pytest.mark.parametrize(
    ("per_metre", "given", "flag"),
    [
        (1 / 0.3048, {}, "--units"),
        (1 / 0.0254, {}, "--units"),
        (1 / 3, {"lpp_m": 60}, "--scale"),
        (1 / 50, {"lpp_m": 60}, "--scale"),
        (1000 / 25, {"lpp_m": 60}, "--scale"),
        (1000 / 9, {"lpp_m": 60, "beam_m": 12}, None),
        (1000 / 29, {"lpp_m": 60, "beam_m": 12}, None),
    ],
)
def test_round_sizes_tell_the_unit_and_the_scale(read, per_metre, given, flag):
    hull = read(PLAIN["barge"] * per_metre, **given)
    assert hull.volume_m3 == pytest.approx(12 * (60 * 4 - 10 * 3 / 2), rel=1e-5)
    assert warns(hull, flag) if flag else hull.record.warnings == ()


def test_a_hull_too_large_for_metres_may_be_in_feet(read):
    assert warns(read(box((0, -45, 0), (330, 45, 20))), "could also be feet")
    assert not warns(read(box((0, -29, 0), (333, 29, 30))), "--units")


@pytest.mark.parametrize("axes", ["+x+y+z", "+x-z+y"])
def test_half_a_shell_is_mirrored_round_a_whole_deckhouse(read, axes):
    half = spoilt.halved(spoilt.open_deck(SHIP, None), None)
    assert_is_the_ship(read(turned(np.vstack([half, box((9, -2, 4), (20, 2, 9))]), axes)))
