"""Body plans whose curves and stations can be counted in more than one way."""

import ezdxf
import numpy as np
import pytest

from hullgeo.formats.load import load_hull
from hullgeo.formats.sheet.lines.joining import joined
from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.geometry.plane import WaterPlane

LPP_M, BEAM_M, DEPTH_M, DRAFT_M = 100.0, 10.0, 8.0, 5.0
TENTHS = np.linspace(0, LPP_M, 11).tolist()


def parabolic(width):
    z = np.append(DRAFT_M * np.linspace(0, 1, 40), DEPTH_M)
    return np.column_stack([width * BEAM_M / 2 * (1 - np.clip(1 - z / DRAFT_M, 0, 1) ** 2), z])


def box(keel_m):
    return np.array([[0, keel_m], [BEAM_M / 2, keel_m], [BEAM_M / 2, DEPTH_M]])


def wigley():
    return [(n, parabolic(1 - (n / 5 - 1) ** 2)) for n in range(1, 10)]


def with_transom():
    """A wall of 0.8 of the beam aft and a parabolic bow: the waterplane fills 0.8 of L B."""
    return [(n, parabolic(1 - (0.2 if n < 5 else 1) * (n / 5 - 1) ** 2)) for n in range(10)]


@pytest.fixture
def read(tmp_path):
    def drawn(sections, *, aft=-1, twice=(), labels=False, lift=0.1, beam_m=BEAM_M, **hints):
        document = ezdxf.new()
        space = document.modelspace()
        space.add_line((0, -1), (0, DEPTH_M + 1))
        space.add_line((-6, 0), (6, 0))
        for number, points in sections:
            for side in (-1, 1) if number in twice else (aft if number <= 5 else -aft,):
                curve = points * [side, 1]
                space.add_lwpolyline(curve.tolist())
                if labels:
                    at = (curve[-1, 0], curve[-1, 1] + lift)
                    space.add_text(f"{number:g}", height=0.15).set_placement(at)
        document.saveas(tmp_path / "body.dxf")
        return load_hull(tmp_path / "body.dxf", lpp_m=LPP_M, beam_m=beam_m, sheet=hints or None)

    return drawn


def assert_floats(hull, volume_m3, lcb_m):
    wet = hull.immersed(WaterPlane(DRAFT_M))
    assert wet.volume_m3 == pytest.approx(volume_m3, rel=0.004)
    assert wet.centre_m[0] == pytest.approx(lcb_m, abs=0.2)


WIGLEY = (4 / 9 * LPP_M * BEAM_M * DRAFT_M, 50.0)
# The first moment about midship is (0.2 - 1) / 4 of the half-length squared, over an area of 1.6.
TRANSOM = (0.8 * 2 / 3 * LPP_M * BEAM_M * DRAFT_M, 50 - 50 * 0.2 / 1.6)


@pytest.mark.parametrize("hints", [{}, {"stations_m": TENTHS}, {"stations_m": TENTHS[1:-1]}])
def test_end_stations_may_be_the_bare_centreline(read, hints):
    assert_floats(read(wigley(), labels=not hints, **hints), *WIGLEY)


@pytest.mark.parametrize("aft", [-1, 1])
def test_midship_on_both_sides_does_not_stand_in_for_a_bare_stem(read, aft):
    assert_floats(read(with_transom(), aft=aft, twice=[5], stations_m=TENTHS), *TRANSOM)


@pytest.mark.parametrize(
    ("options", "is_guessed"),
    [({}, True), ({"aft": 1}, True), ({"aft_body": "left"}, False), ({"labels": True}, False)],
)
def test_a_side_that_nothing_marks_as_aft_needs_the_shape_to_confirm_it(read, options, is_guessed):
    hull = read(with_transom(), stations_m=TENTHS, **options)
    bow = hull.record.datums.bow
    assert ("confirmed by the shape" in bow.evidence) == is_guessed
    assert (bow.basis == "guessed") == is_guessed


def test_a_curve_that_was_drawn_twice_is_one_station(read):
    sections = [*with_transom(), (8, parabolic(0.64) + np.array([0, 0.006]))]
    assert_floats(read(sections, stations_m=TENTHS), *TRANSOM)


def test_a_full_bow_with_no_curve_at_the_stem_is_not_cut_off(read):
    sections = [(n, parabolic(1 - (0.2 if n < 5 else 1) * abs(n / 5 - 1) ** 6)) for n in range(10)]
    assert read(sections, labels=True).high_m[0] == pytest.approx(LPP_M)


@pytest.mark.parametrize("hints", [{}, {"stations_m": [0, 10, [20, 80], 90, 100]}])
def test_a_barge_keeps_her_rakes_straight(read, hints):
    keels = {0: 4.0, 1: 2.0, 9: 2.0, 10: 4.0}
    numbers = (0, 1, 2, 8, 9, 10) if hints else range(11)
    hull = read([(n, box(keels.get(n, 0.0))) for n in numbers], labels=True, lift=0.7, **hints)
    assert_floats(hull, BEAM_M * (LPP_M * DRAFT_M - 20 * 4.0), 50.0)


def test_labels_that_a_stray_curve_would_shift_are_not_believed(read):
    sections = [(n / 2, parabolic(1 - (n / 10 - 1) ** 2)) for n in range(1, 20)]
    assert_floats(read(sections, labels=True), *WIGLEY)
    with pytest.raises(DoubtfulSheet, match="stations_m"):
        read([*sections, (9.5, parabolic(0.05)), (9.5, parabolic(0.1))], labels=True)


def test_a_broken_section_that_the_deck_line_chains_to_another_is_joined():
    outer, inner = parabolic(1.0), parabolic(0.2)
    ring = np.vstack([outer[19::-1], inner[1:], outer[:19:-1]])
    (stroke,) = joined([ring], ["0"], 1e-6)
    assert stroke == pytest.approx(np.vstack([ring, ring[:1]]))


def test_a_midship_section_with_no_foot_stops_the_reading(read):
    sections = [(n, points[20:] if n == 5 else points) for n, points in wigley()]
    with pytest.raises(DoubtfulSheet, match="widest curve"):
        read(sections, labels=True)


def test_a_scale_that_only_the_beam_gives_is_warned_of_if_odd(read):
    hull = read(wigley(), labels=True, beam_m=11.7)
    assert any("unusual" in warning for warning in hull.record.warnings)


def test_a_transom_that_is_drawn_but_not_listed_does_not_shift_the_rest(reference):
    stations = [0, 5.45, 8.175, *np.arange(2, 15) * 5.45, *np.arange(8, 18) * 10.9]
    hints = {
        "body_plan": [[40, -34, 75, -4], [140, -34, 174, -4]],
        "stations_m": [*stations, *np.arange(35, 41) * 5.45, 220],
        "body_plan_only": True,
    }
    path = reference("hulls/bulk_carrier_freeship.dxf")
    hull = load_hull(path, lpp_m=218, beam_m=32.26, sheet=hints)
    assert hull.immersed(WaterPlane(14)).volume_m3 == pytest.approx(83452, rel=0.002)
