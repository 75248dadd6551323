"""One load case of a pontoon: afloat in true balance, in still water and on a wave."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from hullgeo.checks import internal
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.buoyancy import Wave
from hullgeo.geometry.plane import WaterPlane
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case
from hullgeo.pontoon.joints import JointLoad
from hullgeo.pontoon.lift import Stage, lift_stages
from hullgeo.pontoon.loading import BlockLoad, Loading, keel_m, loading_of, place_of
from hullgeo.pontoon.seaway import poised
from hullgeo.ship.model import Ship
from hullgeo.strength.girder import GirderCurves, girder_curves
from hullgeo.strength.safety_factors import Stresses, stresses
from hullgeo.strength.stress import MPA_PER_T_M2, GirderSections

_FINE_STATIONS = 401


@dataclass(frozen=True, kw_only=True)
class LoadStation:
    """At a point load the shear is that just forward of it. Tension and hogging are positive."""

    x_m: float
    weight_t_m: float
    buoyancy_t_m: float
    load_t_m: float
    shear_t: float
    moment_tm: float
    deflection_mm: float | None = None
    stress_top_mpa: float | None = None
    stress_bottom_mpa: float | None = None
    shear_stress_mpa: float | None = None
    combined_stress_mpa: float | None = None


@dataclass(frozen=True, kw_only=True)
class Bending(Stresses):
    """The girder in one state. Peaks are those of the exact curves; see `GirderCurves`.

    max_deflection_mm: from the line between the ends, with the sign of the moment.
    """

    name: str
    max_shear_t: float
    max_shear_x_m: float
    max_moment_tm: float
    max_moment_x_m: float
    end_shear_t: float
    end_moment_tm: float
    max_deflection_mm: float | None
    joints: tuple[JointLoad, ...]
    stations: tuple[LoadStation, ...]
    curves: GirderCurves = internal()
    plane: WaterPlane = internal()


@dataclass(frozen=True, kw_only=True)
class CaseResult(Bending):
    """The figures are in still water; `waves` has them with a crest and a trough amidships.

    gm_m and fluid_vcg_m allow for free surfaces. A pontoon that capsizes has no heel_deg and no
    freeboard_m.
    """

    displacement_t: float
    payload_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fluid_vcg_m: float
    draft_aft_m: float
    draft_fore_m: float
    heel_deg: float | None
    freeboard_m: float | None
    gm_m: float
    waves: tuple[Bending, ...]
    blocks: tuple[BlockLoad, ...]
    stages: tuple[Stage, ...]
    notes: tuple[str, ...] = internal()
    ship: Ship = internal()


def pontoon_case(craft: Craft, case: Case, *, tabulate: bool = True) -> CaseResult:
    """Float the case and integrate its girder. tabulate: also fill in the stations."""
    loading, name = loading_of(craft, case), case.name or ""
    total = loading.total
    try:
        state = loading.ship.afloat()
    except InputError as error:
        remedy = "Move the loads toward the middle, lighten them, or trim with ballast."
        raise InputError(place_of(case), error.cause, remedy) from None
    deck_m = min(craft.deck_m, keel_m(craft, case.vessel)) if case.vessel else craft.deck_m
    waves, shifted = [], loading.at(state.plane)
    for side, wave in design_waves(craft, case).items():
        plane = _on(craft, case, shifted, state.plane, wave)
        waves.append(Bending(**_bending(craft, shifted, side, plane, wave, tabulate)))
    return CaseResult(
        **_bending(craft, shifted, name, state.plane, None, tabulate),
        displacement_t=total.mass_t,
        payload_t=loading.payload_t,
        lcg_m=total.lcg_m,
        tcg_m=total.tcg_m,
        vcg_m=total.vcg_m,
        fluid_vcg_m=loading.fluid_vcg_m,
        draft_aft_m=state.draft_aft_m,
        draft_fore_m=state.draft_fore_m,
        heel_deg=state.heel_deg,
        freeboard_m=None if state.capsizes else _freeboard_m(craft, state.plane, deck_m),
        gm_m=state.gm_m,
        waves=tuple(waves),
        blocks=loading.blocks,
        stages=lift_stages(craft, case.vessel, loading) if case.vessel else (),
        ship=loading.ship,
        notes=tuple(f"{name}: {warning}" for warning in state.warnings),
    )


def design_waves(craft: Craft, case: Case) -> dict[str, Wave]:
    height_m = craft.inputs.wave_height_m if case.wave_height_m is None else case.wave_height_m
    length_m = craft.inputs.wave_length_m or craft.hull.length_m
    middle_m = (craft.hull.low_m[0] + craft.hull.high_m[0]) / 2
    crests_m = {"hogging": middle_m, "sagging": middle_m + length_m / 2} if height_m else {}
    return {side: Wave(height_m, length_m, x_m) for side, x_m in crests_m.items()}


def _on(craft: Craft, case: Case, loading: Loading, still: WaterPlane, wave: Wave) -> WaterPlane:
    volume_m3 = loading.total.mass_t / craft.density_t_m3
    plane = poised(craft.hull, volume_m3, loading.gravity_m, still, wave)
    if plane is None:
        raise InputError(
            place_of(case),
            f"on a wave {wave.height_m:g} m high the pontoon goes down by one end",
            "Lighten the load, or lower wave_height_m.",
        )
    return plane


def _freeboard_m(craft: Craft, plane: WaterPlane, deck_m: float) -> float:
    """The minimum at the four corners of the deck."""
    low, high = craft.hull.low_m, craft.hull.high_m
    corners = np.array(list(product((low[0], high[0]), (low[1], high[1]), [deck_m])))
    return float((corners @ plane.up).min() - plane.level_m)


def _bending(
    craft: Craft, loading: Loading, name: str, plane: WaterPlane, wave: Wave | None, tabulate: bool
) -> dict[str, Any]:
    """The fields of a `Bending`."""
    hull, sections = craft.hull, craft.sections
    curves = girder_curves(
        hull,
        loading.total.curve,
        plane,
        craft.density_t_m3,
        vcg_m=loading.gravity_m[2],
        tcg_m=loading.total.tcg_m,
        couples=loading.couples(plane.pitch_rad, plane.heel_rad),
        wave=wave,
    )
    ends_m, peaks_m = (hull.low_m[0], hull.high_m[0]), (curves.max_shear_x_m, curves.max_moment_x_m)
    x_m = np.unique([*np.linspace(*ends_m, _FINE_STATIONS), *curves.knots_m, *peaks_m])
    found, deflection_mm = Stresses(), None
    if sections:
        x_m = np.union1d(x_m, np.clip(sections.x_m, *ends_m))
        # A point load's couple makes the moment step, so its peak may lie just aft of a knot.
        moment_tm = curves.moment_tm(x_m)
        moment_tm[np.searchsorted(x_m, curves.max_moment_x_m)] = curves.max_moment_tm
        found = stresses(sections, x_m, moment_tm, curves.shear_magnitude_t(x_m))
        deflection_mm = _deflection_mm(sections, x_m, moment_tm)
    stations: tuple[LoadStation, ...] = ()
    if tabulate:
        at_m = np.linspace(*ends_m, craft.inputs.stations)
        bent_mm = None if deflection_mm is None else np.interp(at_m, x_m, deflection_mm)
        stations = _stations(loading, curves, sections, at_m, bent_mm)
    peaks = ("max_shear_t", "max_shear_x_m", "max_moment_tm", "max_moment_x_m")
    return {
        **vars(found),
        **{key: getattr(curves, key) for key in (*peaks, "end_shear_t", "end_moment_tm")},
        "name": name,
        "max_deflection_mm": None if deflection_mm is None else float(max(deflection_mm, key=abs)),
        "joints": tuple(coupling.load(curves) for coupling in craft.couplings),
        "stations": stations,
        "curves": curves,
        "plane": plane,
    }


def _deflection_mm(sections: GirderSections, x_m: Floats, moment_tm: Floats) -> Floats:
    """By bending alone: the curvature M/EI integrated twice."""
    stiffness = sections.material.elastic_modulus_mpa * sections.along(x_m, lambda s: s.inertia_m4)
    shape = -MPA_PER_T_M2 * moment_tm / stiffness
    for _ in range(2):
        shape = np.append(0.0, np.cumsum(np.diff(x_m) * (shape[1:] + shape[:-1]) / 2))
    return 1000 * (shape - shape[-1] * (x_m - x_m[0]) / (x_m[-1] - x_m[0]))


def _stations(
    loading: Loading,
    curves: GirderCurves,
    sections: GirderSections | None,
    x_m: Floats,
    deflection_mm: Floats | None,
) -> tuple[LoadStation, ...]:
    moment_tm, shear_t = curves.moment_tm(x_m), curves.shear_t(x_m)
    columns: dict[str, Floats | None] = {
        "x_m": x_m,
        "weight_t_m": loading.total.curve.mass_t_m(np.minimum(x_m, x_m[-1] - 1e-9)),
        "buoyancy_t_m": curves.buoyancy_t_m(x_m),
        "load_t_m": curves.load_t_m(x_m),
        "shear_t": shear_t,
        "moment_tm": moment_tm,
        "deflection_mm": deflection_mm,
    }
    if sections:
        columns["stress_top_mpa"] = sections.top_mpa(x_m, moment_tm)
        columns["stress_bottom_mpa"] = sections.bottom_mpa(x_m, moment_tm)
        columns["shear_stress_mpa"] = sections.shear_mpa(x_m, shear_t)
        if columns["shear_stress_mpa"] is not None:
            columns["combined_stress_mpa"] = sections.combined_mpa(x_m, moment_tm, shear_t)
    known = {name: values.tolist() for name, values in columns.items() if values is not None}
    rows = zip(*known.values(), strict=True)
    return tuple(LoadStation(**dict(zip(known, row, strict=True))) for row in rows)
