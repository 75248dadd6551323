"""A pontoon's load cases, its lifting capacity, and a sweep of its sizes."""

from collections.abc import Iterator, Sequence
from functools import partial

from hullgeo.geometry.caps import cap_warnings
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.pontoon.capacity import lifting_capacity, pontoon_checks
from hullgeo.pontoon.cases import CaseResult, design_waves, pontoon_case
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.criteria import PontoonCriteria, imo_pontoon_criteria
from hullgeo.pontoon.inputs import Case
from hullgeo.pontoon.result import PontoonResult
from hullgeo.pontoon.sweep import SweptSize, metal_weight, swept
from hullgeo.progress import Progress, silent
from hullgeo.strength.structure import Structure, section_warnings

# Beyond this the section bends about both of its axes.
_UPRIGHT_DEG = 5.0
_BREAKING_STEEPNESS = 1 / 7
_MISFIT = 1.5


def analyse_pontoon(
    craft: Craft, structure: Structure | None, progress: Progress = silent
) -> PontoonResult:
    """Every case, then the capacity and the sweep. A sweep needs the structure."""
    inputs = craft.inputs
    cases = [
        case.model_copy(update={"name": case.name or f"Case {number}"})
        for number, case in enumerate(inputs.cases or (Case(name="Light"),), 1)
    ]
    results = tuple(pontoon_case(craft, case) for case in cases)
    progress("Finding the capacity")
    capacity = lifting_capacity(craft, cases)
    variants: list[SweptSize] = []
    if structure and (inputs.sweep.thickness_mm or inputs.sweep.diameter_m):
        progress("Sweeping the sizes")
        variants += swept(craft, structure, cases)
    progress("Heeling each case")
    criteria = tuple(map(partial(imo_pontoon_criteria, craft), cases, results))
    warnings = (
        *cap_warnings(craft.hull, *(case.plane for case in results)),
        *_case_warnings(craft, cases, results),
        *_criteria_warnings(criteria),
        *_section_warnings(craft),
    )
    return PontoonResult(
        cases=results,
        capacity_t=capacity.capacity_t,
        limited_by=capacity.limited_by,
        limiting_check=capacity.check,
        capacity_load=capacity.load,
        own_mass_t=craft.weight.mass_t,
        deck_m=craft.deck_m,
        material=craft.sections.material.name if craft.sections else None,
        yield_mpa=craft.sections.strength_mpa if craft.sections else None,
        sweep=tuple(variants),
        imo_criteria=criteria,
        craft=craft,
        checks=tuple(c for group in pontoon_checks(craft, results).values() for c in group),
        warnings=warnings,
        assumptions=tuple(_assumptions(craft, cases)),
    )


def _case_warnings(
    craft: Craft, cases: Sequence[Case], results: Sequence[CaseResult]
) -> Iterator[str]:
    for case, result in zip(cases, results, strict=True):
        yield from result.notes
        for loads, what, vcg_m in (
            (case.loads, "a load", craft.deck_m),
            (case.ballast, "ballast", craft.deck_m / 2),
        ):
            if any(load.vcg_m is None for load in loads):
                yield f"{case.name}: the VCG of {what} is ASSUMED at {vcg_m:.2f} m. Give its vcg_m."
        if any(tank.breadth_m != 0 and tank.ends_m[0] == tank.ends_m[1] for tank in case.ballast):
            yield f"{case.name}: ballast at a point has no free surface. Give its from_m and to_m."
        if craft.sections and abs(heel_deg := result.heel_deg or 0.0) > _UPRIGHT_DEG:
            yield (
                f"{case.name}: she heels {abs(heel_deg):.0f}°, and the stresses, which are those "
                "of an upright section, may be too low."
            )
        for wave in list(design_waves(craft, case).values())[:1]:
            if wave.height_m > _BREAKING_STEEPNESS * wave.length_m:
                yield f"{case.name}: a wave of {wave.height_m:g} m on this length would break."
            if wave.length_m < craft.hull.length_m / 4:
                yield f"{case.name}: the wave is too short for exact moments, or to govern."
    yield from unconfirmed_defaults("pontoon", craft.inputs, "min_freeboard_m", "min_gm_m")


def _criteria_warnings(criteria: Sequence[PontoonCriteria]) -> Iterator[str]:
    for case in criteria:
        if case.in_scope and not case.met:
            yield f"{case.name}: the IMO criteria for a pontoon at sea are NOT met."


def _section_warnings(craft: Craft) -> Iterator[str]:
    if craft.sections is None or craft.section is None:
        yield "There is no [section], so the cases and the capacity are not checked for strength."
        return
    yield from craft.sections.warnings
    main, beam_m = craft.sections.main, craft.hull.beam_m
    yield from section_warnings(craft.section, main, with_shear=True)
    breadth_m = None if craft.section.shell_mm else main.breadth_m
    if breadth_m and not 1 / _MISFIT < breadth_m / beam_m < _MISFIT:
        yield (
            f"The section is {breadth_m:.2f} m wide, and the hull {beam_m:.2f} m. Check the "
            "section's units, and whether it needs mirror = true."
        )
    if (metal_t := metal_weight(craft.sections, craft.hull).mass_t) > 1.001 * craft.weight.mass_t:
        yield (
            f"The pontoon's own weight, {craft.weight.mass_t:.1f} t, is less than the metal of its "
            f"section alone, {metal_t:.1f} t."
        )


def _assumptions(craft: Craft, cases: Sequence[Case]) -> Iterator[str]:
    if craft.inputs.deck_m is None:
        yield f"Freeboard is measured to {craft.deck_m:.2f} m; [pontoon] deck_m overrides this."
    if craft.sections:
        yield from craft.sections.girder_assumptions
    if any(case.vessel or any(tank.breadth_m is None for tank in case.ballast) for case in cases):
        yield f"Ballast has its free surface in {craft.inputs.tanks_across} tanks side by side."
    yield "The IMO criteria for pontoons are a guide, and were not compared with the Code itself."
    if any((case.loads or case.vessel) and not case.windage for case in cases):
        yield "In those criteria the cargo catches no wind, unless its case gives windage."
    if any(case.vessel for case in cases):
        yield "The vessel is rigid, on like blocks; ballast keeps the lift on an even keel."
