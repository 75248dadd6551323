"""Resistance against closed forms, worked examples and towing tanks."""

from dataclasses import fields, replace

import numpy as np

from hullgeo.api.catamaran import catamaran_spacing
from hullgeo.constants import GRAVITY_M_S2, KNOT_M_S
from hullgeo.formats.load import load_hull
from hullgeo.hydrostatics.inputs import Water
from hullgeo.project.reader import load_project
from hullgeo.resistance import guldhammer, holtrop
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.inputs import Appendage, ResistanceInputs
from hullgeo.resistance.measure import Underwater, measure_underwater
from hullgeo.resistance.prediction import ResistanceModel
from hullgeo.resistance.slender import FITTED
from tests.hulls import wigley
from validation import calibration
from validation.calibration import FAST, LEFT_OUT, SLOW
from validation.case import Comparison, case, reference_file
from validation.tanks import column, dtmb_model, kcs_model, npl_models, records, wigley_model

TITLE = "Resistance"
NOTES = """\
Errors against a tank are rms, in per cent of the measured total resistance, so their reference
is zero. [Resistance](resistance.md) has the errors of every method and the limits of the fit.

Holtrop & Mennen (1982) write the correlation allowance on the hull's wetted area alone, but both of
their examples can be reproduced only with the appendages' area added; hullgeo adds it.

Amiadji et al. (2017) give no lines, so their 98.2 to 98.5 kN cannot be reproduced. See
[the sample](catamaran.md#the-sample-and-its-paper).
"""

HOLTROP_WATER = Water(density_t_m3=1.025, viscosity_m2_s=1.1883e-6)
SHIP_OF_1982 = HullForm(
    length_m=205, beam_m=32, draft_m=10, volume_m3=37500, wetted_area_m2=0,
    midship_coefficient=0.98, waterplane_coefficient=0.75, lcb_percent=-0.75,
    transom_area_m2=16, bulb_area_m2=20, bulb_height_m=4,
)  # fmt: skip
SHIP_OF_1984 = HullForm(
    length_m=50, beam_m=12, draft_m=3.2, trim_m=0.2, volume_m3=900, wetted_area_m2=0,
    midship_coefficient=0.78, waterplane_coefficient=0.80, lcb_percent=-4.5,
    half_entrance_deg=25, transom_area_m2=10,
)  # fmt: skip


def with_area(form):
    return replace(form, wetted_area_m2=holtrop.wetted_area_m2(form))


def _holtrop(form, speeds_knots, appendage_factor, **keys):
    appendages = (Appendage(area_m2=50, form_factor=appendage_factor),)
    inputs = ResistanceInputs(appendages=appendages, **keys)
    return ResistanceModel(Underwater(with_area(form)), HOLTROP_WATER, inputs).at(speeds_knots)


def _study(hull, draft_m, water, **keys):
    project = load_project(ship={"draft_m": draft_m}, water=water, catamaran=keys)
    return catamaran_spacing(project.with_hull(hull))


@case
def holtrop_and_mennen_1982():
    """The worked example of Holtrop & Mennen (1982): a 205 m ship at 25 knots."""
    found = _holtrop(SHIP_OF_1982, [25], 1.5, method="holtrop-1982", stern_shape=10)
    (at,) = found.alone
    area_m2 = holtrop.wetted_area_m2(SHIP_OF_1982)
    yield Comparison("wetted area, m²", 7381.45, area_m2, relative=1e-5)
    yield Comparison("1 + k", 1.156, found.form_factor, absolute=0.0005)
    yield Comparison("CA", 0.000352, found.correlation_allowance, absolute=5e-7)
    yield Comparison("friction, kN", 869.63, at.friction_kn, relative=0.005)
    yield Comparison("waves and bulb, kN", 557.11 + 0.049, at.wave_kn, relative=0.005)
    yield Comparison("total, kN", 1793.26, at.appended_kn, relative=0.005)
    yield Comparison("effective power, kW", 23063, at.effective_kw, relative=0.005)


@case
def holtrop_1984():
    """The worked example of Holtrop (1984): a 50 m twin-screw ship from 25 to 35 knots."""
    speeds = (25, 27, 29, 31, 33, 35)
    found = _holtrop(SHIP_OF_1984, speeds, 3.0, method="holtrop")
    yield Comparison("1 + k", 1.297, found.form_factor, absolute=0.0005)
    printed = zip((475, 512, 539, 564, 590, 618), (662, 715, 756, 807, 864, 925), strict=True)
    for at, (wave_kn, total_kn) in zip(found.alone, printed, strict=True):
        yield Comparison(f"waves at {at.speed_knots:g} knots, kN", wave_kn, at.wave_kn, 0.005)
        yield Comparison(f"total at {at.speed_knots:g} knots, kN", total_kn, at.appended_kn, 0.005)


@case
def guldhammer_fit():
    """Guldhammer's fit of the charts, against a separate evaluation of the same formulas."""
    for m, cp, froude, value in (
        (6, 0.6, 0.25, 0.8139),
        (5, 0.8, 0.18, 1.2018),
        (7, 0.55, 0.32, 1.1533),
    ):
        found = guldhammer.chart(m, cp, np.array(froude)).item()
        yield Comparison(f"1000 CR at M {m}, CP {cp}, Fn {froude}", value, found, absolute=5e-5)


@case
def wigley_by_michell():
    """Michell's integral on a Wigley mesh, against its closed-form amplitude at Fn 0.15 to 1."""
    rows = records("wigley_michell")
    speeds_m_s = column(rows, "Fn") * np.sqrt(GRAVITY_M_S2 * 100)
    speeds = (speeds_m_s / KNOT_M_S).tolist()
    keys = {"speeds_knots": speeds, "separations_m": [20, 30, 40, 50, 2000], "gz_spacings": 1}
    study = _study(wigley(), 6.25, {"density_t_m3": 1}, method="michell", **keys)
    lone_kn = column(rows, "Cw_x1000") / 1000 * speeds_m_s**2 / 2 * 1487.91

    def worst(quantity, reference, found):
        i = np.abs(np.divide(found, reference) - 1).argmax()
        return Comparison(f"{quantity}, worst at Fn {rows[i]['Fn']}", reference[i], found[i], 0.005)

    yield worst("one hull, kN", lone_kn, [at.wave_kn for at in study.lone_demihull])
    for tenths, variant in zip((2, 3, 4, 5), study.variants, strict=False):
        twin_kn = 2 * lone_kn * column(rows, f"tau_sL0{tenths}")
        yield worst(f"two at s/L 0.{tenths}, kN", twin_kn, [at.wave_kn for at in variant.speeds])
    apart = [at.interference for at in study.variants[-1].speeds]
    yield worst("interference at s/L 20", np.ones(len(rows)), apart)


@case
def npl_hull_by_michell():
    """Plain Michell on NPL hull 4b at Fn 0.5, with an open stern, against a separate program."""
    (model,) = (each for each in npl_models() if each.name == "4b")
    speed_m_s = model.speed_m_s(0.5)
    keys = {"speeds_knots": speed_m_s / KNOT_M_S, "separation_ratios": [0.2, 0.5]}
    study = _study(model.hull, model.draft_m, {"density_t_m3": 1}, method="michell", **keys)
    unit_kn = speed_m_s**2 / 2 * model.area_m2 / 1000
    yield Comparison("1000 Cw alone", 2.02, study.lone_demihull[0].wave_kn / unit_kn, 0.005)
    for value, variant in zip((2.95, 2.17), study.variants, strict=True):
        found = variant.speeds[0].wave_kn / unit_kn / 2
        yield Comparison(f"1000 Cw at s/L {variant.separation_ratio:.1f}", value, found, 0.005)


@case
def npl_catamarans():
    """`auto` on the seven NPL catamarans of Molland et al. (1994), rebuilt as meshes."""
    errors = {FAST: [], SLOW: []}
    for model in npl_models():
        froude, columns = np.unique(model.froude, return_inverse=True)
        study = _study(
            model.hull,
            model.draft_m,
            {"density_t_m3": 1, "viscosity_m2_s": model.viscosity_m2_s},
            speeds_knots=(model.speed_m_s(froude) / KNOT_M_S).tolist(),
            separation_ratios=[0.2, 0.3, 0.4, 0.5],
            correlation_allowance=0,
            gz_spacings=1,
        )
        total_kn = np.array([[at.total_kn for at in variant.speeds] for variant in study.variants])
        rows = np.maximum(np.round(10 * model.spacing).astype(int) - 2, 0)
        error = total_kn[rows, columns] / (2 * model.measured_kn) - 1
        for band, found in errors.items():
            found.append(error[calibration.in_band(model, band, twin=True)])
    for band, limit in ((FAST, 5), (SLOW, 10)):
        name = f"Fn {band[0]} to {band[1]}"
        yield Comparison(name, 0, calibration.rms_percent(errors[band]), absolute=limit)
        left_out = calibration.error_percent(npl_models(), LEFT_OUT, band)
        yield Comparison(f"{name}, each hull left out of the fit", 0, left_out, absolute=limit)
    spacing = calibration.spacing_error_percent(npl_models(), LEFT_OUT, FAST)
    yield Comparison("effect of spacing alone, Fn 0.4 to 1.0", 0, spacing, absolute=5)


@case
def constants_of_auto():
    """The constants in the source, against a fit to the same tank tests from a neutral guess."""
    fresh = calibration.fit()
    for name in (field.name for field in fields(FITTED)):
        yield Comparison(name, getattr(fresh, name), getattr(FITTED, name), relative=0.01)


@case
def other_tank_tests():
    """`auto` on the Wigley catamaran of Insel (1990), and on two monohulls not in the fit."""
    for name, model, band, twin in (
        ("Wigley catamaran", wigley_model(), (0.4, 0.9), True),
        ("Wigley catamaran", wigley_model(), (0.25, 0.4), True),
        ("KCS", kcs_model(), (0.1, 0.29), False),
        ("DTMB 5415", dtmb_model(), (0.1, 0.45), False),
    ):
        error = calibration.error_percent([model], "auto", band, twin)
        yield Comparison(f"{name}, Fn {band[0]} to {band[1]}", 0, error, absolute=10)


@case
def kcs_form():
    """Holtrop's parameters measured on the KCS mesh, against published particulars."""
    form, scale = measure_underwater(kcs_model().hull, kcs_model().draft_m).form, 31.6
    yield Comparison("waterline length, m", 232.5, form.length_m * scale, 0.002)
    yield Comparison("wetted area, m²", 9530, form.wetted_area_m2 * scale**2, 0.005)
    yield Comparison("midship coefficient", 0.985, form.midship_coefficient, 0.005)
    yield Comparison("waterplane coefficient", 0.822, form.waterplane_coefficient, 0.005)
    yield Comparison("LCB, % of L", -0.94, form.lcb_percent, absolute=0.02)
    yield Comparison("bulb area, m²", 29.3, form.bulb_area_m2 * scale**2, 0.01)
    yield Comparison("bulb height, m", 5.23, form.bulb_height_m * scale, 0.01)
    yield Comparison("half angle of entrance, °", 12.6, form.half_entrance_deg, absolute=1)


@case
def half_of_a_demihull():
    """A spacing study from half of an F50 demihull, against its clipped volume."""
    hull = load_hull(reference_file("hulls/demihull_half.dxf"), baseline=-265.4)
    study = _study(hull, 0.2654, {}, speeds_knots=[8, 16], separations_m=[5, 7.475])
    yield Comparison("volume of one demihull, m³", 1.1958, study.demihull.volume_m3, 0.001)
