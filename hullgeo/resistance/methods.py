"""Each resistance method, for one hull alone and with another abreast."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.resistance import guldhammer, holtrop, molland, slender
from hullgeo.resistance.flow import Flow, Parts, outside, smooth_step
from hullgeo.resistance.inputs import ResistanceInputs
from hullgeo.resistance.michell import Offsets, michell

# A method with less of a say than this does not bring its range to `auto`.
_NOTED_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class Tow:
    """A hull at its speeds (columns) and separations (rows). The first row is the lone hull.

    curve: the user's points of (Froude number, residuary coefficient).
    """

    flow: Flow
    offsets: Offsets | None
    separations_m: Floats
    inputs: ResistanceInputs
    curve: Floats | None = None

    @property
    def spacings(self) -> Floats:
        return np.append(math.inf, self.separations_m / self.flow.form.length_m)

    @property
    def year(self) -> holtrop.Year:
        return 1982 if self.inputs.method == "holtrop-1982" else 1984

    @cached_property
    def form_factor(self) -> float:
        return self.inputs.form_factor or holtrop.form_factor(
            self.flow.form, year=self.year, stern=self.inputs.stern_shape
        )

    @cached_property
    def by_holtrop(self) -> Parts:
        return holtrop.holtrop(self.flow, year=self.year)

    @cached_property
    def theory(self) -> tuple[Floats, Floats]:
        """Michell's wave resistance of the lone hull, and the interference in each row."""
        shape = (len(self.spacings), len(self.flow.speeds_m_s))
        wave_kn, interference = np.zeros(shape[1]), np.ones(shape)
        if self.offsets is None:
            return wave_kn, interference
        hollow = self.inputs.method != "michell" or self.inputs.transom == "hollow"
        hollow_m = slender.hollow_length_m(self.offsets) if hollow else math.inf
        density = self.flow.water.density_t_m3
        for column, speed in enumerate(self.flow.speeds_m_s):
            waves = michell(self.offsets, speed_m_s=speed, density_t_m3=density, hollow_m=hollow_m)
            wave_kn[column] = waves.wave_kn
            interference[1:, column] = waves.interference(self.separations_m)
        return wave_kn, interference


@dataclass(frozen=True, eq=False)
class Answer:
    """The parts for one hull in every row, and what was used and why."""

    parts: Parts
    reason: str
    warnings: tuple[str, ...] = ()


def holtrop_share(flow: Flow) -> Floats:
    """How far `auto` follows Holtrop and not thin-ship theory, smoothly in form and speed.

    The theory fails on a beamy hull, and makes far too much of a full hull's waves at low speed.
    """
    form = flow.form
    beamy = smooth_step(form.length_over_beam, 7.0, 5.0)
    full = smooth_step(form.block_coefficient, 0.45, 0.55)
    covered = smooth_step(form.length_over_beam, 16.0, 12.0) * smooth_step(flow.froude, 0.6, 0.4)
    return beamy + (1 - beamy) * full * covered


def auto(case: Tow, fit: slender.Calibration = slender.FITTED) -> Answer:
    flow, form = case.flow, case.flow.form
    if case.offsets is None:
        reason = "Holtrop (1984), because the particulars are known and the lines are not."
        return replace(_holtrop(case), reason=reason)
    theory_kn, interference = case.theory[0], _interference(case)
    wave_kn = slender.wave_gain(flow.froude, fit) * theory_kn * interference
    sinkage_m = slender.transom_sinkage_m(flow, wave_kn, fit)
    transom_kn = slender.transom_kn(flow, case.offsets, sinkage_m, fit)
    share, full = holtrop_share(flow), case.by_holtrop
    parts = Parts(
        form_kn=_form_kn(case, fit),
        wave_kn=share * full.wave_kn * interference + (1 - share) * wave_kn,
        transom_kn=share * full.transom_kn + (1 - share) * transom_kn,
    )
    warnings = _close_warnings(case)
    for used, notes in ((share, holtrop.range_warnings), (1 - share, slender.range_warnings)):
        if (used >= _NOTED_SHARE).any():
            warnings += notes(form, flow.froude[used >= _NOTED_SHARE])
    return Answer(parts, _auto_reason(case, share), warnings)


def _auto_reason(case: Tow, share: Floats) -> str:
    form, least, most = case.flow.form, round(100 * share.min()), round(100 * share.max())
    hull = f"(block coefficient {form.block_coefficient:.2f}, L/B {form.length_over_beam:.1f})"
    if most == 0:
        reason = f"Calibrated thin-ship theory, because the hull is slender or fast {hull}."
    elif least == 100:
        reason = (
            f"Holtrop (1984), because the hull is too full or wide for thin-ship theory {hull}."
        )
    else:
        span = (
            f"{most} %"
            if least == most
            else f"from {most} % at low speed to {least} % at high speed"
        )
        reason = (
            f"Holtrop (1984), {span}, and calibrated thin-ship theory for the rest, because the "
            f"hull's form is between full and slender {hull}."
        )
    return reason + _interference_note(case)


def _michell(case: Tow) -> Answer:
    assert case.offsets is not None
    flow, (wave_kn, interference) = case.flow, case.theory
    transom_kn, stern = np.zeros_like(interference), "the stern left open"
    if case.inputs.transom == "hollow":
        transom_kn = slender.transom_kn(flow, case.offsets, transom_kn)
        stern = "a hollow behind the transom, and the pressure that it loses"
    warnings = outside(
        "Thin-ship theory",
        ("B/L", 1 / flow.form.length_over_beam, 0.0, 0.145),
        ("Froude number", flow.froude, 0.0, 1.0),
    )
    if holtrop_share(flow).max() >= _NOTED_SHARE:
        warnings += (
            "Thin-ship theory overestimates the wave resistance of such a full hull, especially "
            "at low speed.",
        )
    if flow.form.transom_area_m2 > 0 and case.inputs.transom == "open":
        warnings += ('Plain theory leaves out the drag of the transom; see transom = "hollow".',)
    return Answer(
        Parts(_form_kn(case), wave_kn * interference, transom_kn),
        f"Michell's integral, uncalibrated, with {stern}.",
        warnings + _close_warnings(case),
    )


def _molland(case: Tow) -> Answer:
    warnings = molland.range_warnings(case.flow.form, case.flow.froude, case.spacings[1:])
    reason = "Molland's regression of the Southampton series, with its own form factors."
    return Answer(molland.molland(case.flow, case.spacings), reason, warnings + _unused(case))


def _holtrop(case: Tow) -> Answer:
    lone = case.by_holtrop
    return Answer(
        Parts(_form_kn(case), lone.wave_kn * _interference(case), lone.transom_kn),
        f"Holtrop's regression of {case.year}.{_interference_note(case)}",
        holtrop.range_warnings(case.flow.form, case.flow.froude, case.year) + _close_warnings(case),
    )


def _guldhammer(case: Tow) -> Answer:
    form, froude = case.flow.form, case.flow.froude
    case, unused = replace(case, inputs=_without_form_factor(case)), _unused(case)
    residuary_kn = guldhammer.guldhammer_harvald(form, froude) * case.flow.reference_kn
    return Answer(
        _from_residuary(case, residuary_kn),
        f"Guldhammer and Harvald's charts.{_interference_note(case)}",
        guldhammer.range_warnings(form, froude) + _close_warnings(case) + unused,
    )


def _user_curve(case: Tow) -> Answer:
    assert case.curve is not None
    flow, (froude, coefficient) = case.flow, case.curve.T
    area_m2, basis = flow.form.wetted_area_m2, "the wetted area"
    if case.inputs.method == "yamagata":
        area_m2, basis = flow.form.volume_m3 ** (2 / 3), "the volume to the power 2/3"
    residuary_kn = np.interp(flow.froude, froude, coefficient) * flow.pressure_kpa * area_m2
    return Answer(
        _from_residuary(case, residuary_kn, case.inputs.residuary_separation_ratio),
        f"The given residuary curve, as a coefficient on ½ρV² times {basis} of each hull, and "
        f"kept constant beyond its ends.{_interference_note(case)}",
        outside("The residuary curve", ("Froude number", flow.froude, froude[0], froude[-1]))
        + _close_warnings(case),
    )


def _from_residuary(case: Tow, residuary_kn: Floats, tested: float | None = None) -> Parts:
    """Parts the residuary into form and waves, for only the waves interfere.

    tested: the s/L at which it was measured; its interference there is taken out.
    """
    friction_kn = case.flow.friction_kn
    form_kn = (case.form_factor - 1) * friction_kn
    if case.inputs.form_factor:
        residuary_kn = residuary_kn + form_kn
    interference, viscous = _interference(case), _viscous(case)
    if tested:
        there = replace(case, separations_m=np.array([tested * case.flow.form.length_m]))
        interference = interference / _interference(there)[1]
        if not case.inputs.form_factor:
            form_kn = _form_kn(there)[1]
        viscous = viscous / _viscous(there)[1]
    form_kn = np.minimum(form_kn, residuary_kn)
    return Parts(
        form_kn=(friction_kn + form_kn) * viscous - friction_kn,
        wave_kn=(residuary_kn - form_kn) * interference,
        transom_kn=np.zeros_like(friction_kn),
    )


def _interference(case: Tow) -> Floats:
    return slender.wave_interference(case.theory[1], case.flow.froude)


def _viscous(case: Tow, fit: slender.Calibration = slender.FITTED) -> Floats:
    """Viscous resistance in each row over that of the lone hull."""
    added = slender.viscous_interference(case.flow.form, fit)
    return 1 + added * molland.nearness(case.spacings)[:, None]


def _form_kn(case: Tow, fit: slender.Calibration = slender.FITTED) -> Floats:
    return (case.form_factor * _viscous(case, fit) - 1) * case.flow.friction_kn


def _without_form_factor(case: Tow) -> ResistanceInputs:
    return case.inputs.model_copy(update={"form_factor": None})


def _unused(case: Tow) -> tuple[str, ...]:
    if case.inputs.form_factor is None:
        return ()
    return (
        "form_factor is not used: this method's residuary resistance includes the form resistance.",
    )


def _interference_note(case: Tow) -> str:
    return " Wave interference is by Michell's integral." if len(case.separations_m) else ""


def _close_warnings(case: Tow) -> tuple[str, ...]:
    if case.spacings.min() >= 0.199:
        return ()
    return (
        f"At s/L {case.spacings.min():.2f} the hulls are closer than any tested (0.2). Waves may "
        "break in the tunnel, and the resistance may be higher than shown.",
    )


METHODS: dict[str, Callable[[Tow], Answer]] = {
    "auto": auto,
    "michell": _michell,
    "molland": _molland,
    "holtrop": _holtrop,
    "holtrop-1982": _holtrop,
    "guldhammer": _guldhammer,
    "yamagata": _user_curve,
    "tank": _user_curve,
}
