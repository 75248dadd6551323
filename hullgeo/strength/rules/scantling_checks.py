"""What is built, held against the rule's scantlings."""

from collections.abc import Sequence

from hullgeo.checks import Check, Result, at_least
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.strength.inputs import Panel, Scantlings
from hullgeo.strength.rules import bki
from hullgeo.strength.rules.scantlings import (
    SOURCE,
    USUAL_PANELS,
    PanelSize,
    RuleScantlings,
    effective_breadth_m,
    stiffener_modulus_cm3,
)
from hullgeo.strength.sections.section import CrossSection


def scantling_findings(
    inputs: Scantlings, sizes: RuleScantlings, section: CrossSection | None
) -> Result:
    """Checks of what is built against the rule, and all that is unconfirmed or assumed."""
    checks = []
    for number, panel in enumerate(inputs.panels):
        checks += _panel_checks(panel, sizes.panels[3 * number : 3 * number + 3])
    if section and sizes.girder and inputs.still_water_moments_tm:
        least_m3 = min(section.modulus_top_m3, section.modulus_bottom_m3)
        needed_m3 = sizes.girder.required_modulus_m3
        checks.append(
            at_least(
                "section_modulus_with_waves",
                "Section modulus, with waves",
                least_m3,
                needed_m3,
                "m³",
                SOURCE,
            )
        )
    warnings = [
        "The BKI formulas were not compared with the rule book. Unconfirmed in particular: the "
        "loads at the ends, the minimum loads and thicknesses, corrosion additions, "
        "the stiffeners' stress, k of aluminium, and the girder. [scantlings] overrides each.",
        *unconfirmed_defaults("scantlings", inputs, "service_factor", "min_block_coefficient"),
    ]
    if sizes.ship.length_m >= bki.SHORT_SHIP_M:
        warnings.append(
            "From 90 m the rules also size plating for the hull girder's stress, which is left out."
        )
    elif sizes.girder:
        warnings.append("The wave moments come from IACS UR S11, which is for ships from 90 m.")
    if short := sorted({size.name for size in sizes.panels if size.profile is None}):
        warnings.append(f"No profile in stock is strong enough for: {', '.join(short)}.")
    assumptions = [
        f"Stiffener {name[:-2]} is taken as {getattr(inputs, name):g} m."
        for name in ("spacing_m", "span_m")
        if not inputs.given(name)
        and any(getattr(panel, name) is None for panel in inputs.panels or USUAL_PANELS)
    ]
    stresses_mpa = [size.girder_stress_mpa for size in sizes.panels if size.girder_stress_mpa]
    if stresses_mpa and inputs.girder_stress_mpa is None:
        carried = f"The longitudinals carry up to {max(stresses_mpa):.0f} MPa of hull girder stress"
        if section and sizes.girder and inputs.still_water_moments_tm:
            assumptions.append(f"{carried}, from the section and its still-water and wave moments.")
        else:
            warnings.append(
                f"{carried}. This is ASSUMED from the maximum that the rule allows. For lighter "
                "ones, give girder_stress_mpa, or [section] and still_water_moments_tm."
            )
    if inputs.given("beam_factor") and all(size.stiffener != "beam" for size in sizes.panels):
        warnings.append(
            "[scantlings] beam_factor is not used: no deck or bottom is framed transversely. "
            "The side's main frames take frame_factor."
        )
    return Result(checks=tuple(checks), warnings=tuple(warnings), assumptions=tuple(assumptions))


def _panel_checks(panel: Panel, sizes: Sequence[PanelSize]) -> list[Check]:
    checks = []
    if panel.thickness_mm:
        size = max(sizes, key=lambda size: size.thickness_mm)
        name, needed_mm = f"{size.name}: plate thickness", size.thickness_mm
        checks.append(
            at_least(
                "plate_thickness", name, panel.thickness_mm, needed_mm, "mm", SOURCE, size.region
            )
        )
    if panel.profile:
        size = max(sizes, key=lambda size: size.modulus_cm3)
        breadth_m = effective_breadth_m(size.spacing_m, size.span_m)
        cm3 = stiffener_modulus_cm3(
            panel.profile, panel.thickness_mm or size.thickness_mm, breadth_m
        )
        name = f"{size.name}: modulus of {panel.profile}"
        checks.append(
            at_least("stiffener_modulus", name, cm3, size.modulus_cm3, "cm³", SOURCE, size.region)
        )
    return checks
