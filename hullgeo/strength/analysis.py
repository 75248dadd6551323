"""The properties of a structural section, given moments, and rule scantlings."""

from dataclasses import replace
from typing import Any

import numpy as np

from hullgeo.strength.inputs import Scantlings, Section
from hullgeo.strength.materials import material_named
from hullgeo.strength.result import GivenMoment, SectionResult, SectionStation
from hullgeo.strength.rules.scantling_checks import scantling_findings
from hullgeo.strength.rules.scantlings import (
    bki_scantlings,
    rule_ship,
)
from hullgeo.strength.safety_factors import strength_checks, stresses
from hullgeo.strength.sections.section import CrossSection
from hullgeo.strength.stress import GirderSections
from hullgeo.strength.structure import Structure, girder_sections, section_warnings

_MODULI = ("area_m2", "neutral_axis_m", "inertia_m4", "modulus_bottom_m3", "modulus_top_m3")
_FURTHER = (
    *("bottom_m", "top_m", "centroid_y_m", "lateral_inertia_m4", "product_inertia_m4"),
    *("first_moment_m3", "shear_area_m2"),
)


def _figures(section: CrossSection, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(section, name) for name in names}


def analyse_section(structure: Structure) -> SectionResult:
    """Its properties, and its stresses under the moments that [section] gives."""
    inputs, girder = structure.section, girder_sections(structure)
    main = girder.main
    warnings = girder.warnings
    moments = _given_moments(inputs, girder, structure.station_m or 0.0)
    checks = []
    if moments:
        states = [(f"{moment.moment_tm:g} t·m", moment) for moment in moments]
        checks = strength_checks(states, girder, inputs, located=False)
        warnings += tuple(section_warnings(inputs, main, with_shear=inputs.shear_t is not None))
    along = zip(girder.x_m.tolist(), girder.sections, strict=True) if structure.hull else ()
    return SectionResult(
        **_figures(main, _MODULI + _FURTHER),
        mass_t_m=main.area_m2 * girder.material.density_t_m3,
        station_m=structure.station_m,
        material=girder.material.name,
        yield_mpa=girder.strength_mpa,
        members=main.rows,
        stations=tuple(
            SectionStation(x_m=x_m, **_figures(section, _MODULI)) for x_m, section in along
        ),
        moments=moments,
        section=main,
        checks=tuple(checks),
        warnings=warnings,
        assumptions=girder.assumptions,
    )


def _given_moments(inputs: Section, girder: GirderSections, x_m: float) -> tuple[GivenMoment, ...]:
    shear = None if inputs.shear_t is None else np.array([inputs.shear_t])
    return tuple(
        GivenMoment(
            moment_tm=moment_tm,
            shear_t=inputs.shear_t,
            **vars(stresses(girder, np.array([x_m]), np.array([moment_tm]), shear)),
        )
        for moment_tm in inputs.moments_tm or (() if shear is None else (0.0,))
    )


def with_scantlings(result: SectionResult, inputs: Scantlings, **particulars: Any) -> SectionResult:
    """Add the rule's sizes. particulars: the keywords of `rule_ship`."""
    material = material_named(inputs.material or result.material or "mild steel")
    sizes = bki_scantlings(
        inputs, rule_ship(inputs, material, **particulars), material, result.section
    )
    found = scantling_findings(inputs, sizes, result.section)
    return replace(
        result,
        scantlings=sizes,
        checks=result.checks + found.checks,
        warnings=result.warnings + found.warnings,
        assumptions=result.assumptions + found.assumptions,
    )
