"""Design loads, plate thicknesses and stiffeners for each region, by the BKI formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
import shapely

from hullgeo.brief import Brief
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.strength.inputs import Panel, Scantlings
from hullgeo.strength.materials import Material
from hullgeo.strength.rules import bki
from hullgeo.strength.sections.areas import AreaMoments, area_moments
from hullgeo.strength.sections.profiles import CATALOGUE, profile_named
from hullgeo.strength.sections.section import CrossSection

REGIONS = ("aft", "mid", "fore")
SOURCE = "BKI Volume II"
USUAL_PANELS = tuple(Panel(kind=kind) for kind in ("deck", "side", "bottom"))
_MIN_FRAME_BRACKET_FACTOR = 0.6

Stiffening = Literal["longitudinal", "main frame", "beam"]


@dataclass(frozen=True, kw_only=True)
class RuleShip:
    """The particulars and coefficients that the formulas take."""

    length_m: float
    beam_m: float | None
    depth_m: float
    draft_m: float
    block_coefficient: float
    wave_coefficient: float
    length_coefficient: float
    service_factor: float
    basic_load_kpa: float
    material: str
    material_factor: float


@dataclass(frozen=True, kw_only=True)
class PanelSize:
    """One panel in one region. profile is the lightest that will do, or None if none does.

    stiffener_factor: σpr in MPa for a longitudinal; n c for a main frame; c m for a beam.
    girder_stress_mpa: the hull girder's, in a longitudinal.
    """

    name: str
    kind: str
    region: str
    z_m: float
    spacing_m: float
    span_m: float
    pressure_kpa: float
    pressure_given: bool
    stiffener_pressure_kpa: float
    plate_coefficient: float
    corrosion_mm: float
    load_thickness_mm: float
    min_thickness_mm: float
    thickness_mm: float
    stiffener: Stiffening
    girder_stress_mpa: float | None
    stiffener_factor: float
    modulus_cm3: float
    profile: str | None
    profile_modulus_cm3: float | None
    profile_mass_kg_m: float | None


@dataclass(frozen=True, kw_only=True)
class RuleGirder:
    wave_hogging_tm: float
    wave_sagging_tm: float
    allowed_stress_mpa: float
    required_modulus_m3: float
    min_modulus_m3: float
    min_inertia_m4: float


@dataclass(frozen=True, kw_only=True)
class RuleScantlings(Brief):
    ship: RuleShip
    panels: tuple[PanelSize, ...]
    girder: RuleGirder | None


def rule_ship(
    inputs: Scantlings,
    material: Material,
    *,
    length_m: float,
    beam_m: float | None,
    depth_m: float,
    draft_m: float,
    block_coefficient: float,
) -> RuleShip:
    """The rule's coefficients for these particulars, or those that the user gave."""
    block = max(block_coefficient, inputs.min_block_coefficient)
    c0 = inputs.wave_coefficient or bki.wave_coefficient(length_m)
    cl = inputs.length_coefficient or bki.length_coefficient(length_m)
    p0 = bki.basic_load_kpa(block_coefficient=block, c0=c0, cl=cl, service=inputs.service_factor)
    return RuleShip(
        length_m=length_m,
        beam_m=beam_m,
        depth_m=depth_m,
        draft_m=draft_m,
        block_coefficient=block,
        wave_coefficient=c0,
        length_coefficient=cl,
        service_factor=inputs.service_factor,
        basic_load_kpa=inputs.basic_load_kpa or p0,
        material=material.name,
        material_factor=inputs.material_factor or material.factor,
    )


def bki_scantlings(
    inputs: Scantlings, ship: RuleShip, material: Material, section: CrossSection | None = None
) -> RuleScantlings:
    """Size every panel aft, amidships and forward, and the hull girder amidships."""
    girder = _girder(inputs, ship)
    panels = tuple(
        _size(
            panel,
            region,
            inputs,
            ship,
            material,
            _girder_mpa(panel, region, inputs, ship, girder, section),
        )
        for panel in inputs.panels or USUAL_PANELS
        for region in range(len(REGIONS))
    )
    return RuleScantlings(ship=ship, panels=panels, girder=girder)


def stiffener_modulus_cm3(profile: str, plate_mm: float, breadth_m: float) -> float:
    """The lesser section modulus of a profile on this breadth of plating."""
    bar, plate_mm2 = _profile_moments(profile), 1000 * breadth_m * plate_mm
    axis = (bar.area * bar.z - plate_mm2 * plate_mm / 2) / (bar.area + plate_mm2)
    inertia = bar.zz + bar.area * (bar.z - axis) ** 2
    inertia += plate_mm2 * (plate_mm**2 / 12 + (axis + plate_mm / 2) ** 2)
    return inertia / max(profile_named(profile).height_mm - axis, axis + plate_mm) / 1000


def lightest_profile(
    modulus_cm3: float, plate_mm: float, breadth_m: float, stock: Sequence[str] = CATALOGUE
) -> str | None:
    strong = [p for p in stock if stiffener_modulus_cm3(p, plate_mm, breadth_m) >= modulus_cm3]
    return min(strong, key=lambda profile: _profile_moments(profile).area, default=None)


@lru_cache(maxsize=512)
def _profile_moments(profile: str) -> AreaMoments:
    return area_moments(shapely.Polygon(profile_named(profile).outline_mm))


def effective_breadth_m(spacing_m: float, span_m: float) -> float:
    """Shear lag keeps the plating of a short stiffener from working in full."""
    return min(spacing_m, span_m / 3)


def _size(
    panel: Panel,
    region: int,
    inputs: Scantlings,
    ship: RuleShip,
    material: Material,
    girder_mpa: float,
) -> PanelSize:
    k, spacing_m = ship.material_factor, panel.spacing_m or inputs.spacing_m
    span_m, z_m = panel.span_m or inputs.span_m, _load_point_m(panel, ship)
    longitudinal = (panel.framing or inputs.framing) == "longitudinal"
    on_plate, on_stiffener = (
        _load_kpa(panel, region, z_m, f, inputs, ship) for f in (bki.PLATING, bki.STIFFENERS)
    )
    c = bki.plate_coefficient(panel.kind, ship.length_m, longitudinal)
    net_mm = bki.net_thickness_mm(coefficient=c, spacing_m=spacing_m, load_kpa=on_plate, k=k)
    corrosion_mm, least_mm = inputs.corrosion_mm, panel.min_thickness_mm
    if corrosion_mm is None:
        corrosion_mm = bki.corrosion_mm(net_mm, k) if material.is_steel else 0.0
    if least_mm is None:
        least_mm = bki.min_thickness_mm(panel.kind, ship.length_m, REGIONS[region] == "mid", k)
    thickness_mm = max(net_mm + corrosion_mm, least_mm)

    beam = {"spacing_m": spacing_m, "span_m": span_m, "load_kpa": on_stiffener}
    m = inputs.bracket_factor
    stiffener: Stiffening = "longitudinal"
    if longitudinal:
        factor = _stiffener_stress_mpa(inputs, ship, girder_mpa)
        modulus_cm3 = bki.longitudinal_modulus_cm3(stress_mpa=factor, m=m, **beam)
    else:
        stiffener, factor = "beam", inputs.beam_factor * m
        if panel.kind == "side":
            n = inputs.frame_factor or bki.main_frame_factor(ship.length_m)
            stiffener, factor = "main frame", n * max(m, _MIN_FRAME_BRACKET_FACTOR)
        modulus_cm3 = bki.beam_modulus_cm3(c=factor, k=k, **beam)
    plating = panel.thickness_mm or thickness_mm, effective_breadth_m(spacing_m, span_m)
    profile = lightest_profile(modulus_cm3, *plating, inputs.profiles or CATALOGUE)
    return PanelSize(
        name=panel.name or panel.kind.capitalize(),
        kind=panel.kind,
        region=REGIONS[region],
        z_m=z_m,
        spacing_m=spacing_m,
        span_m=span_m,
        pressure_kpa=on_plate,
        pressure_given=bool(panel.pressure_kpa),
        stiffener_pressure_kpa=on_stiffener,
        plate_coefficient=c,
        corrosion_mm=corrosion_mm,
        load_thickness_mm=net_mm + corrosion_mm,
        min_thickness_mm=least_mm,
        thickness_mm=thickness_mm,
        stiffener=stiffener,
        girder_stress_mpa=girder_mpa if longitudinal and not inputs.stiffener_stress_mpa else None,
        stiffener_factor=factor,
        modulus_cm3=modulus_cm3,
        profile=profile,
        profile_modulus_cm3=stiffener_modulus_cm3(profile, *plating) if profile else None,
        profile_mass_kg_m=_profile_moments(profile).area * material.density_t_m3 / 1000
        if profile
        else None,
    )


def _load_point_m(panel: Panel, ship: RuleShip) -> float:
    z_m = {"bottom": 0.0, "side": ship.draft_m / 3}.get(panel.kind, ship.depth_m)
    z_m = z_m if panel.z_m is None else panel.z_m
    if "deck" in panel.kind and not panel.pressure_kpa and z_m < ship.draft_m:
        raise InputError(
            f"[scantlings] panels, z_m = {z_m:g}",
            f"the rule's deck load is for a deck above the draught of {ship.draft_m:g} m",
            "Correct the height, or give this panel its pressure_kpa.",
        )
    return z_m


def _load_kpa(
    panel: Panel, region: int, z_m: float, f: float, inputs: Scantlings, ship: RuleShip
) -> float:
    if panel.pressure_kpa:
        return panel.pressure_kpa[region % len(panel.pressure_kpa)]
    p0, position = ship.basic_load_kpa * f, inputs.positions[region]
    if "deck" in panel.kind:
        cd = bki.deck_factor(position, ship.length_m)
        load = bki.deck_load_kpa(p0=p0, draft_m=ship.draft_m, depth_m=ship.depth_m, z_m=z_m, cd=cd)
        given = inputs.min_deck_load_kpa
        return max(load, max(16 * f, 0.7 * p0) if given is None else given)
    cf = bki.shell_factor(position, ship.block_coefficient)
    if inputs.end_factors and REGIONS[region] != "mid":
        cf = inputs.end_factors[region // 2]
    if panel.kind == "side":
        return bki.side_load_kpa(p0=p0, draft_m=ship.draft_m, z_m=z_m, cf=cf)
    return bki.bottom_load_kpa(p0=p0, draft_m=ship.draft_m, cf=cf)


def _girder_mpa(
    panel: Panel,
    region: int,
    inputs: Scantlings,
    ship: RuleShip,
    girder: RuleGirder | None,
    section: CrossSection | None,
) -> float:
    """The hull girder's bending stress at the panel, and at most what the rule allows it."""
    if inputs.girder_stress_mpa is not None:
        return inputs.girder_stress_mpa
    allowed_mpa, z_m = _allowed_mpa(inputs, ship), _load_point_m(panel, ship)
    share = abs(2 * z_m / ship.depth_m - 1)
    if section and girder and inputs.still_water_moments_tm:
        share = girder.required_modulus_m3 * abs(z_m - section.neutral_axis_m) / section.inertia_m4
    position = min(inputs.positions[region], 1.0)
    return allowed_mpa * min(share, 1.0) * bki.girder_stress_share(position)


def _allowed_mpa(inputs: Scantlings, ship: RuleShip) -> float:
    return inputs.max_stress_mpa or bki.girder_stress_mpa(ship.length_m, ship.material_factor)


def _stiffener_stress_mpa(inputs: Scantlings, ship: RuleShip, girder_mpa: float) -> float:
    stress_mpa = inputs.stiffener_stress_mpa or bki.stiffener_stress_mpa(
        length_m=ship.length_m, k=ship.material_factor, girder_mpa=girder_mpa
    )
    if stress_mpa <= 0:
        name = "max_stress_mpa" if inputs.girder_stress_mpa is None else "girder_stress_mpa"
        raise InputError(
            f"[scantlings] {name} = {getattr(inputs, name):g}",
            "the hull girder alone uses all the stress that the rule allows a longitudinal",
            "Strengthen the section, or use a stronger material.",
        )
    return stress_mpa


def _girder(inputs: Scantlings, ship: RuleShip) -> RuleGirder | None:
    if ship.beam_m is None:
        return None
    k, c0 = ship.material_factor, ship.wave_coefficient
    size = {
        "length_m": ship.length_m,
        "beam_m": ship.beam_m,
        "block_coefficient": ship.block_coefficient,
    }
    coefficient = c0 * ship.length_coefficient * ship.service_factor
    waves_tm = np.array(bki.wave_moments_knm(**size, coefficient=coefficient)) / GRAVITY_M_S2
    totals_tm = np.add.outer(inputs.still_water_moments_tm or [0.0], waves_tm)
    allowed_mpa = _allowed_mpa(inputs, ship)
    least_m3 = bki.min_modulus_m3(**size, c0=c0, k=k)
    return RuleGirder(
        wave_hogging_tm=float(waves_tm[0]),
        wave_sagging_tm=float(waves_tm[1]),
        allowed_stress_mpa=allowed_mpa,
        required_modulus_m3=float(np.abs(totals_tm).max()) * GRAVITY_M_S2 / allowed_mpa / 1000,
        min_modulus_m3=least_m3,
        min_inertia_m4=0.03 * least_m3 * ship.length_m / k,
    )
