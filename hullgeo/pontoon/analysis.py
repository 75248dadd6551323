"""A pontoon's load cases, its lifting capacity, and a sweep of its sizes."""

from collections.abc import Iterator, Sequence

from hullgeo.inputs import unconfirmed_defaults
from hullgeo.pontoon.ballast import ballast_warnings
from hullgeo.pontoon.capacity import Capacity, lifting_capacity
from hullgeo.pontoon.cases import CaseResult, design_waves, pontoon_case
from hullgeo.pontoon.checks import pontoon_checks
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.criteria import PontoonCriteria, case_criteria, imo_guide
from hullgeo.pontoon.inputs import Case
from hullgeo.pontoon.joints import joint_warnings
from hullgeo.pontoon.loading import hangs_outboard
from hullgeo.pontoon.remedies import ballast_remedy
from hullgeo.pontoon.result import PontoonResult
from hullgeo.pontoon.sweep import SweptSize, metal_weight, swept
from hullgeo.progress import Progress, silent
from hullgeo.ship.ballast import ballast_room_t
from hullgeo.ship.states import with_ship
from hullgeo.ship.topsides import low_windage
from hullgeo.strength.structure import Structure, checks_buckling, section_warnings

# Beyond this the section bends about both of its axes.
_UPRIGHT_DEG = 5.0
_DECK_ROUNDING_M = 0.01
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
        progress("Comparing the sizes")
        variants += swept(craft, structure, cases)
    progress("Heeling each case")
    pairs = list(zip(cases, results, strict=True))
    named = [case_criteria(craft, *pair) if craft.ship.names_criteria else None for pair in pairs]
    guide = tuple(imo_guide(craft, *pair, own) for pair, own in zip(pairs, named, strict=True))
    failed = [
        result.name
        for result, own in zip(results, named, strict=True)
        if not pontoon_checks(craft, [result], [own] if own else []).ok
    ]
    failing = [pair for pair in pairs if craft.ship.tanks and pair[1].name in failed]
    remedies = [ballast_remedy(craft, *pair) for pair in failing]
    unchecked = tuple(_unchecked(craft))
    warnings = (
        *_case_warnings(craft, cases, results),
        *(
            f"{result.name} passes with ballast. {remedy.text}"
            if remedy
            else f"{result.name}: no ballast in the [[tanks]] was found that makes it pass."
            for (_, result), remedy in zip(failing, remedies, strict=True)
        ),
        *_criteria_warnings(craft, guide),
        *_section_warnings(craft),
        *joint_warnings(craft.couplings),
        *_capacity_warnings(capacity, unchecked, [each for each in results if each.name in failed]),
    )
    result = PontoonResult(
        cases=results,
        capacity_t=capacity.capacity_t,
        limited_by=capacity.limited_by,
        limiting_check=capacity.check,
        capacity_load=capacity.load,
        capacity_is_upper_bound=bool(unchecked),
        capacity_unchecked=unchecked,
        own_mass_t=craft.weight.mass_t,
        deck_m=craft.deck_m,
        material=craft.sections.material.name if craft.sections else None,
        yield_mpa=craft.sections.strength_mpa if craft.sections else None,
        sweep=tuple(variants),
        imo_criteria=guide,
        remedies=tuple(filter(None, remedies)),
        craft=craft,
        warnings=warnings,
        assumptions=tuple(_assumptions(craft, cases)),
    )
    return with_ship(result, craft.ship, pontoon_checks(craft, results, [*filter(None, named)]))


def _capacity_warnings(
    capacity: Capacity, unchecked: Sequence[str], failed: Sequence[CaseResult]
) -> Iterator[str]:
    if lighter := [case.name for case in failed if 0 < case.payload_t < capacity.capacity_t]:
        yield (
            f"The capacity is valid only for a load {capacity.load}. A lighter load fails in: "
            f"{', '.join(lighter)}."
        )
    if unchecked:
        yield (
            f"The capacity of {capacity.capacity_t:.1f} t is only an UPPER BOUND, because these "
            f"are not checked: {', '.join(unchecked)}."
        )


def _unchecked(craft: Craft) -> Iterator[str]:
    """The limits of strength that the inputs do not let the capacity keep."""
    girder = craft.ship.limits.girder
    # An allowed moment from the designer already covers buckling.
    has_moments = girder.max_moment_tm or (girder.max_hogging_tm and girder.max_sagging_tm)
    if craft.section and craft.sections:
        if not (has_moments or checks_buckling(craft.section, craft.sections.main)):
            yield "buckling"
        if not (girder.max_shear_t or craft.sections.main.shear_area_m2):
            yield "shear"
    else:
        yield from ["bending"] * (not has_moments) + ["shear"] * (not girder.max_shear_t)
    if not all(each.inputs.max_force_t and each.inputs.max_shear_t for each in craft.couplings):
        yield "couplings"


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
        yield from (f"{case.name}: {text}" for text in _below_deck_warnings(craft, case))
        yield from (f"{case.name}: {text}" for text in ballast_warnings(craft, case.ballast))
        if result.stages and craft.ship.tanks:
            needed_t, room_t = result.stages[0].ballast_t, ballast_room_t(result.ship)
            lack = " They CANNOT submerge the pontoon far enough." if needed_t > room_t else ""
            yield (
                f"{case.name}: the lift's ballast, up to {needed_t:.0f} t, is taken as lying low "
                f"in the whole hull, not in the [[tanks]], whose capacity is {room_t:.0f} t.{lack}"
            )
        if craft.sections and abs(heel_deg := result.heel_deg or 0.0) > _UPRIGHT_DEG:
            yield (
                f"{case.name}: the pontoon heels {abs(heel_deg):.0f}°, and the stresses, which are "
                "those of an upright section, may be too low."
            )
        for wave in list(design_waves(craft, case).values())[:1]:
            if wave.height_m > _BREAKING_STEEPNESS * wave.length_m:
                yield f"{case.name}: a wave of {wave.height_m:g} m on this length would break."
            if wave.length_m < craft.hull.length_m / 4:
                yield (
                    f"{case.name}: the wave is too short to give exact moments, or to be the "
                    "governing case."
                )
    yield from unconfirmed_defaults("pontoon", craft.inputs, "min_freeboard_m", "min_gm_m")


def _below_deck_warnings(craft: Craft, case: Case) -> Iterator[str]:
    """Heights are easily given from the deck, which makes the pontoon seem more stable."""
    for load in case.loads:
        if load.vcg_m is not None and load.vcg_m < craft.deck_m - _DECK_ROUNDING_M:
            yield (
                f"the load of {load.mass_t:g} t has vcg_m = {load.vcg_m:g}, below the deck at "
                f"{craft.deck_m:.2f} m. Unless it is inside the hull, GM is too high: measure "
                "vcg_m from the baseline, not from the deck."
            )
    if case.windage:
        yield from low_windage("the windage", case.windage, craft.deck_m)


def _criteria_warnings(craft: Craft, guide: Sequence[PontoonCriteria]) -> Iterator[str]:
    for case in guide:
        if case.in_scope and not case.met and not craft.ship.stability.given("criteria"):
            yield (
                f"{case.name}: the IMO criteria for a pontoon at sea are NOT met. To make them "
                'limit the capacity, give [stability] criteria = "pontoon".'
            )


def _section_warnings(craft: Craft) -> Iterator[str]:
    if craft.sections is None or craft.section is None:
        yield "There is no [section], so the stresses are not checked."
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
    yield "The IMO criteria for pontoons were not compared with the Code itself."
    if any(hangs_outboard(craft, load) for case in cases for load in case.loads):
        yield "A load outboard hangs from a jib. Swing, loss of the load and torsion are left out."
    bare = any((case.loads or case.vessel) and not case.windage for case in cases)
    if bare and not (craft.ship.stability.windage or craft.ship.names_criteria):
        yield ("In those criteria the cargo has no windage area, unless its case gives windage.")
    if any(case.vessel for case in cases):
        yield ("The vessel is rigid, on identical blocks; ballast keeps the lift on an even keel.")
