from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullgeo.constants import GRAVITY_M_S2, KNOT_M_S
from hullgeo.formats.load import load_hull
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.inputs import Water
from hullgeo.resistance import methods
from hullgeo.resistance.inputs import ResistanceInputs
from hullgeo.resistance.measure import measure_underwater
from hullgeo.resistance.prediction import ResistanceModel
from tests.hulls import box, from_rings, joined, prism, save, wigley
from validation.case import SAMPLES

BUILT_IN = ["auto", "michell", "molland", "holtrop", "holtrop-1982", "guldhammer"]
CURVE = np.array([[0.2, 0.002], [0.6, 0.004]])


@cache
def demihull(scale=1.0):
    hull = load_hull(SAMPLES / "catamaran/demihull.stl")
    return measure_underwater(Hull(hull.vertices * scale, hull.faces), 3.5 * scale)


def model(underwater=None, **keys):
    return ResistanceModel(underwater or demihull(), Water(), ResistanceInputs(**keys), CURVE)


def knots(froude, length_m=62.0):
    return (np.atleast_1d(froude) * np.sqrt(GRAVITY_M_S2 * length_m) / KNOT_M_S).tolist()


def totals(prediction):
    return np.array([[at.total_kn for at in row] for row in prediction.abreast])


def test_the_sample_has_the_papers_particulars():
    form = demihull().form
    assert (form.length_m, form.volume_m3) == pytest.approx((62, 831), rel=1e-4)
    assert form.block_coefficient == pytest.approx(0.523, abs=5e-4)


@pytest.mark.parametrize("method", [*BUILT_IN, "tank"])
def test_hulls_far_apart_are_two_lone_hulls(method):
    found = model(method=method).at(knots([0.25, 0.45, 0.9]), [6200])
    for twin, lone in zip(found.abreast[0], found.alone, strict=True):
        assert twin.total_kn == pytest.approx(2 * lone.total_kn, rel=1e-3)
        assert twin.interference == pytest.approx(1, abs=1e-3)


def test_auto_has_no_step_in_speed_or_spacing():
    # Halving the step halves the greatest change of a continuous curve, and not that of a step.
    by_speed = totals(model().at(knots(np.geomspace(0.25, 0.95, 151)), [15])).ravel()
    by_spacing = totals(model().at(knots(0.5), np.geomspace(8, 200, 301).tolist())).ravel()
    for values in (np.log(by_speed), np.log(by_spacing)):
        assert np.abs(np.diff(values)).max() < 0.55 * np.abs(values[2:] - values[:-2]).max()


@given(st.floats(0.1, 1.5), st.floats(8, 100), st.sampled_from(BUILT_IN))
def test_parts_add_up_and_are_never_negative(froude, separation_m, method):
    (at,) = model(method=method).at(knots(froude), [separation_m]).abreast[0]
    parts = [at.friction_kn, at.form_kn, at.viscous_interference_kn, at.wave_kn, at.transom_kn]
    assert min(parts) >= 0
    assert at.total_kn == pytest.approx(sum(parts) + at.correlation_kn)
    assert method == "molland" or 0 <= at.interference <= 2


@pytest.mark.parametrize("method", BUILT_IN)
def test_waves_and_transom_follow_froudes_law(method):
    ship = model(method=method).at(knots(0.45), [15]).abreast[0][0]
    small = model(demihull(0.1), method=method).at(knots(0.45, 6.2), [1.5]).abreast[0][0]
    # Guldhammer's residuary is parted by a form resistance, which follows Reynolds' law.
    assert 1000 * small.wave_kn == pytest.approx(
        ship.wave_kn, rel=0.05 if method == "guldhammer" else 1e-4
    )
    assert 1000 * small.transom_kn == pytest.approx(ship.transom_kn, rel=1e-4)


def test_the_waves_are_found_once_for_each_speed(monkeypatch):
    calls, michell = [], methods.michell
    monkeypatch.setattr(methods, "michell", lambda *a, **k: calls.append(k) or michell(*a, **k))
    model().at([10, 12, 14], np.linspace(10, 30, 50).tolist())
    assert len(calls) == 3


def test_molland_at_a_tabulated_point():
    (at,) = model(method="molland", correlation_allowance=0).at(knots(0.6), [0.3 * 62]).abreast[0]
    m = 62 / 831 ** (1 / 3)
    ship, tank = (
        0.075 / (np.log10(0.6 * np.sqrt(GRAVITY_M_S2 * length) * length / viscosity) - 2) ** 2
        for length, viscosity in ((62, 1.1892e-6), (1.6, 1.141e-6))
    )
    residuary = 1.042 * m**0.09 * 1.702 * m**-2.96
    expected = ship + residuary - (3.03 * m**-0.4 - 1) * (tank - ship)
    assert at.total_coefficient == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "area_m2", "form"),
    [
        ({"method": "tank"}, 576.52, 0.0),
        ({"method": "tank", "form_factor": 1.2}, 576.52, 0.2),
        ({"method": "yamagata"}, 831 ** (2 / 3), 0.0),
    ],
)
def test_a_given_curve_is_met(keys, area_m2, form):
    (lone,) = model(correlation_allowance=0, **keys).at(knots(0.4)).alone
    pressure_kpa = 1.025 / 2 * 0.4**2 * GRAVITY_M_S2 * 62
    expected_kn = lone.friction_kn * (1 + form) + 0.003 * pressure_kpa * area_m2
    assert lone.total_kn == pytest.approx(expected_kn, rel=1e-4)


def test_a_curve_from_a_catamaran_is_met_at_its_own_spacing():
    tested = model(method="tank", correlation_allowance=0, residuary_separation_ratio=0.25)
    (twin,) = tested.at(knots(0.4), [15.5]).abreast[0]
    pressure_kpa = 1.025 / 2 * 0.4**2 * GRAVITY_M_S2 * 62
    assert twin.total_kn - twin.friction_kn == pytest.approx(0.006 * pressure_kpa * 576.52, 1e-4)


@pytest.mark.parametrize(
    ("method", "froude", "words"),
    [
        ("molland", 0.3, "Froude number 0.3 (valid 0.4 to 1)"),
        ("guldhammer", 0.5, "Froude number 0.5 (valid 0.15 to 0.33)"),
        ("holtrop-1982", 0.5, "Froude number 0.5 (valid 0 to 0.45)"),
        ("auto", 1.4, "Froude number 1.4 (valid 0.2 to 1)"),
        ("tank", 0.7, "Froude number 0.7 (valid 0.2 to 0.6)"),
        ("michell", 0.25, "such a full hull"),
    ],
)
def test_a_method_warns_outside_its_range(method, froude, words):
    assert words in " ".join(model(method=method).at(knots(froude)).warnings)


@pytest.mark.parametrize("method", BUILT_IN)
def test_a_box_gets_a_figure_and_a_warning(method):
    found = model(measure_underwater(box(40, 12, 4), 1.0), method=method).at([2, 6, 12], [20])
    assert np.isfinite(totals(found)).all()
    assert not found.in_range


def test_a_raked_transom_with_a_rudder_behind_it_is_found():
    def ring(x_aft, x_top):
        return [(x_aft, -2, 0), (x_aft, 2, 0), (x_top, 2, 4), (x_top, -2, 4)]

    hull = joined(from_rings([ring(2, 1), ring(40, 40)]), box(0.6, 0.1, 1.0))
    assert measure_underwater(hull, 2.0).form.transom_area_m2 == pytest.approx(8.0)


def test_offsets_of_zero_at_the_keel_do_not_lift_the_baseline(tmp_path):
    outline = [(0, 0), (0, 0.1), (1, 1), (1, 3), (-1, 3), (-1, 1), (0, 0.1)]
    hull = prism(outline[3:] + outline[:3], 20)
    assert load_hull(save(hull, tmp_path / "hull.stl"), units="m").depth_m == pytest.approx(3)


def test_a_plate_of_no_thickness_is_not_wetted():
    plain = measure_underwater(wigley(stations=21, waterlines=9), 6.25).form
    finned = joined(wigley(stations=21, waterlines=9), box(20, 1e-7, 1.0).moved(x_m=40, z_m=-1))
    assert measure_underwater(finned, 6.25).form.wetted_area_m2 == pytest.approx(
        plain.wetted_area_m2
    )


def _stern(half_breadths, x_m):
    rings = [
        [(x, -y, 0), (x, y, 0), (x, y, 4), (x, -y, 4)]
        for x, y in zip(x_m, half_breadths, strict=True)
    ]
    return measure_underwater(from_rings(rings), 2.0).form


@pytest.mark.parametrize("run_m", [5, 8, 15])
def test_a_round_stern_has_no_transom(run_m):
    angle = np.linspace(0, np.pi / 2, 40)
    form = _stern([*(5 * np.sin(angle)), 5], [*(run_m * (1 - np.cos(angle))), 60])
    assert form.transom_area_m2 < 0.3


def test_a_transom_with_cut_corners_is_one_but_a_raked_bottom_is_not():
    assert _stern([4, 5, 5], [0, 0.3, 60]).transom_area_m2 == pytest.approx(20, rel=0.01)
    punt = from_rings(
        [[(x, -5, z), (x, 5, z), (x, 5, 4), (x, -5, 4)] for x, z in ((0, 3), (9, 0), (60, 0))]
    )
    assert measure_underwater(punt, 2.0).form.transom_area_m2 == 0


def test_the_volume_froude_number_counts_every_hull():
    found = model(measure_underwater(box(40, 5, 4), 2.5), method="holtrop").at([10], [20])
    speed_m_s = 10 * 1852 / 3600
    assert found.abreast[0][0].volume_froude_number == pytest.approx(speed_m_s / 98.0665**0.5)
    assert found.alone[0].volume_froude_number == pytest.approx(
        speed_m_s / 98.0665**0.5 * 2 ** (1 / 6)
    )


def test_the_series_is_interpolated_as_scipy_does():
    from scipy.interpolate import PchipInterpolator

    from hullgeo.resistance.molland import _between

    random = np.random.default_rng(1)
    known, values = np.sort(random.random(7)), random.normal(size=(7, 40))
    wanted = np.linspace(known[0], known[-1], 50)
    assert _between(known, values, wanted) == pytest.approx(
        PchipInterpolator(known, values)(wanted)
    )
