"""A ship's resistance in calm, deep water, part by part."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2, KNOT_M_S
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.hydrostatics.inputs import Water
from hullgeo.resistance import guldhammer, holtrop
from hullgeo.resistance.flow import Flow, ittc_1957, outside
from hullgeo.resistance.inputs import ResistanceInputs
from hullgeo.resistance.measure import Underwater
from hullgeo.resistance.methods import METHODS, Answer, Tow

_AIR_T_M3 = 1.225e-3
_LEAST_REYNOLDS, _TOP_FROUDE = 1e3, 5.0
_MODEL_LENGTH_M = 10.0
_SURE_INTERFERENCE_FROUDE = 0.38


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """The whole ship at one speed. total_kn is the bare hull's: the six parts that follow it.

    volume_froude_number: V / √(g ∇^⅓), with ∇ the volume of all its hulls.
    interference: wave resistance over that of two lone demihulls; None where there is none.
    appended_kn: the total with appendages and still air. effective_kw goes with it.
    """

    speed_knots: float
    froude_number: float
    volume_froude_number: float
    total_kn: float
    friction_kn: float
    form_kn: float
    viscous_interference_kn: float
    wave_kn: float
    transom_kn: float
    correlation_kn: float
    interference: float | None
    total_coefficient: float
    appendage_kn: float
    air_kn: float
    appended_kn: float
    effective_kw: float


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """alone: one hull by itself, at each speed. abreast: two hulls, at each separation."""

    alone: tuple[Resistance, ...]
    abreast: tuple[tuple[Resistance, ...], ...]
    form_factor: float
    correlation_allowance: float
    reason: str
    in_range: bool
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ResistanceModel:
    """A hull with the method that gives its resistance.

    frontal_area_m2: of one hull above the water. tunnel_front_m2_m: what each metre of
    separation adds to twice that, from a separation of one demihull's beam.
    """

    underwater: Underwater
    water: Water
    inputs: ResistanceInputs
    curve: Floats | None = None
    frontal_area_m2: float = 0.0
    tunnel_front_m2_m: float = 0.0

    def at(self, speeds_knots: Sequence[float], separations_m: Sequence[float] = ()) -> Prediction:
        """With no separations the hull is a monohull. The waves are found once for each speed."""
        case = self.case(speeds_knots, separations_m)
        flow, answer, allowance = case.flow, METHODS[self.inputs.method](case), self._allowance()
        knots = np.asarray(speeds_knots, dtype=float)
        alone, *abreast = _records(speed_knots=knots, **self._columns(case, answer))
        return Prediction(
            alone=alone,
            abreast=tuple(abreast),
            form_factor=1 + alone[-1].form_kn / alone[-1].friction_kn,
            correlation_allowance=allowance,
            reason=answer.reason,
            in_range=not answer.warnings,
            warnings=answer.warnings + self._scale_warnings(flow) + _slow_warnings(case),
        )

    def grid(
        self, speeds_knots: Sequence[float], separations_m: Sequence[float]
    ) -> dict[str, Floats]:
        """The fields of `Resistance` as arrays [separation, speed], with the lone hull first."""
        case = self.case(speeds_knots, separations_m)
        return self._columns(case, METHODS[self.inputs.method](case))

    def _columns(self, case: Tow, answer: Answer) -> dict[str, Floats]:
        flow, parts, allowance = case.flow, answer.parts, self._allowance()
        hulls = np.where(np.isinf(case.spacings), 1.0, 2.0)[:, None]
        lone_wave_kn = np.where(parts.wave_kn[0] > 0, parts.wave_kn[0], np.nan)
        columns = {
            "friction_kn": hulls * flow.friction_kn,
            "form_kn": hulls * parts.form_kn[0],
            "viscous_interference_kn": hulls * (parts.form_kn - parts.form_kn[0]),
            "wave_kn": hulls * parts.wave_kn,
            "transom_kn": hulls * parts.transom_kn,
            "correlation_kn": hulls * allowance * flow.reference_kn,
        }
        total_kn = np.sum(list(columns.values()), axis=0)
        # A lone demihull has half of the ship's appendages.
        appendage_kn = self._appendage_kn(flow, allowance) * hulls / hulls.max()
        air_kn = self._air_kn(case)
        appended_kn = total_kn + appendage_kn + air_kn
        return dict(
            **columns,
            froude_number=flow.froude,
            volume_froude_number=flow.speeds_m_s
            / np.sqrt(GRAVITY_M_S2 * np.cbrt(hulls * flow.form.volume_m3)),
            total_kn=total_kn,
            interference=parts.wave_kn / lone_wave_kn,
            total_coefficient=total_kn / (hulls * flow.reference_kn),
            appendage_kn=appendage_kn,
            air_kn=air_kn,
            appended_kn=appended_kn,
            effective_kw=appended_kn * flow.speeds_m_s,
        )

    def case(self, speeds_knots: Sequence[float], separations_m: Sequence[float] = ()) -> Tow:
        flow = Flow(self.underwater.form, np.asarray(speeds_knots, float) * KNOT_M_S, self.water)
        _require_speeds(flow)
        separations = np.asarray(separations_m, dtype=float)
        return Tow(flow, self.underwater.offsets, separations, self.inputs, self.curve)

    def _allowance(self) -> float:
        form = self.underwater.form
        if self.inputs.correlation_allowance is not None:
            return self.inputs.correlation_allowance
        if self.inputs.method == "guldhammer":
            return guldhammer.correlation_allowance(form.volume_m3 * self.water.density_t_m3)
        return holtrop.correlation_allowance(form)

    def _appendage_kn(self, flow: Flow, allowance: float) -> Floats:
        friction = ittc_1957(flow.reynolds)
        areas = [a.area_m2 * (a.form_factor * friction + allowance) for a in self.inputs.appendages]
        return flow.pressure_kpa * sum(areas)

    def _air_kn(self, case: Tow) -> Floats:
        tunnels_m = case.separations_m - self.underwater.form.beam_m
        twin_m2 = 2 * self.frontal_area_m2 + self.tunnel_front_m2_m * tunnels_m
        areas_m2 = np.append(self.frontal_area_m2, twin_m2)
        if self.inputs.frontal_area_m2 is not None:
            areas_m2[:] = self.inputs.frontal_area_m2
            areas_m2[0] /= 2 if len(twin_m2) else 1
        pressure_kpa = _AIR_T_M3 * case.flow.speeds_m_s**2 / 2
        return self.inputs.air_drag_coefficient * np.outer(areas_m2, pressure_kpa)

    def _scale_warnings(self, flow: Flow) -> tuple[str, ...]:
        warnings = outside("The ITTC 1957 line", ("Reynolds number", flow.reynolds, 5e5, 1e11))
        if flow.form.length_m < _MODEL_LENGTH_M and self.inputs.correlation_allowance is None:
            warnings += (
                f"A ship's correlation allowance is added to a hull {flow.form.length_m:.1f} m "
                "long. For a model in a tank, set correlation_allowance = 0.",
            )
        return warnings


def _slow_warnings(case: Tow) -> tuple[str, ...]:
    if not len(case.separations_m) or case.flow.froude.min() >= _SURE_INTERFERENCE_FROUDE:
        return ()
    return (
        f"Below a Froude number of {_SURE_INTERFERENCE_FROUDE} the humps and hollows of "
        "interference occur at different speeds in tank tests and in theory. Do not rely on a "
        "difference of a few per cent between spacings there.",
    )


def _require_speeds(flow: Flow) -> None:
    if not flow.reynolds.min() >= _LEAST_REYNOLDS:
        raise InputError(
            f"speed_knots = {flow.speeds_m_s.min() / KNOT_M_S:g}",
            "this speed is almost zero, and is below the range of the friction line",
            "Give a speed above zero, in knots.",
        )
    if flow.froude.max() > _TOP_FROUDE:
        raise InputError(
            f"speed_knots = {flow.speeds_m_s.max() / KNOT_M_S:g}",
            f"this is a Froude number of {flow.froude.max():.3g} on a waterline of "
            f"{flow.form.length_m:.3g} m, far beyond any displacement hull",
            "Give the speed in knots, and check the hull's units.",
        )


def _records(**columns: Floats) -> list[tuple[Resistance, ...]]:
    table = np.stack(np.broadcast_arrays(*columns.values()), axis=-1)
    cells = np.where(np.isnan(table), np.array(None), table).tolist()
    return [
        tuple(Resistance(**dict(zip(columns, values, strict=True))) for values in row)
        for row in cells
    ]
