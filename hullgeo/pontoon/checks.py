"""The checks of a pontoon's cases."""

from collections.abc import Iterator, Sequence
from typing import Literal

from hullgeo.checks import Check, Result, at_least
from hullgeo.geometry.plane import WaterPlane
from hullgeo.pontoon.cases import Bending, CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.joints import joint_checks
from hullgeo.pontoon.lift import Stage
from hullgeo.ship.states import State, merged_checks, state_checks
from hullgeo.strength.limits import GIRDER_KEYS
from hullgeo.strength.safety_factors import strength_checks

Kind = Literal["buoyancy", "stability", "strength"]

SAFETY_FACTORS = ("safety_factor", "combined_safety_factor", "buckling_factor")
_BUOYANCY = ("freeboard", "freeboard_during_lift", "openings_above_water")
_STRENGTH = (*SAFETY_FACTORS, "coupling_force", "joint_shear", *GIRDER_KEYS)


def kind_of(check: Check) -> Kind:
    return (
        "buoyancy"
        if check.key in _BUOYANCY
        else "strength"
        if check.key in _STRENGTH
        else "stability"
    )


def pontoon_checks(
    craft: Craft, cases: Sequence[CaseResult], criteria: Sequence[Result] = ()
) -> Result:
    """Each check where it is worst. criteria: each case by the set that the user named."""
    bent = [state for case in cases for state in girder_states(case)]
    checks = list(_floating_checks(craft, cases))
    if craft.sections and craft.section:
        checks += strength_checks(bent, craft.sections, craft.section)
    checks += joint_checks(craft.couplings, [(where, state.joints) for where, state in bent])
    # A wave may wash over the deck and its openings; the freeboard is for that.
    states = [State(where, None, girder=state.curves) for where, state in bent]
    states += [State(case.name, case.plane) for case in cases]
    states += [State(where, WaterPlane(stage.draft_m)) for where, stage in _lifting(cases)]
    found = [state_checks(craft.ship, states), *criteria]
    return Result(
        checks=merged_checks(checks, (check for each in found for check in each.checks)),
        warnings=tuple(text for each in found for text in each.warnings),
        assumptions=tuple(text for each in found for text in each.assumptions),
    )


def girder_states(case: CaseResult) -> list[tuple[str, Bending]]:
    """The case in still water and on each wave, with their names."""
    return [(case.name, case), *((f"{case.name}, {wave.name} wave", wave) for wave in case.waves)]


def _lifting(cases: Sequence[CaseResult]) -> list[tuple[str, Stage]]:
    return [
        (f"{case.name}, {stage.name.lower()} at a draught of {stage.draft_m:.2f} m", stage)
        for case in cases
        for stage in case.stages
    ]


def _floating_checks(craft: Craft, cases: Sequence[CaseResult]) -> Iterator[Check]:
    afloat, lifting = [(case.name, case) for case in cases], _lifting(cases)
    for key, name, field, states in (
        ("freeboard", "Freeboard", "freeboard_m", afloat),
        ("freeboard_during_lift", "Freeboard during the lift", "freeboard_m", lifting),
        ("gm", "GM", "gm_m", afloat),
        ("gm_during_lift", "GM during the lift", "gm_m", lifting),
    ):
        values = [(getattr(state, field), where) for where, state in states]
        if known := [pair for pair in values if pair[0] is not None]:
            (value, where), limit = min(known), f"min_{field}"
            yield at_least(
                key, name, value, getattr(craft.inputs, limit), "m", f"[pontoon] {limit}", where
            )
    for case in cases:
        if case.heel_deg is None:
            name, source = "Floats without capsizing", "Balance in heel"
            yield Check(name, None, None, "", False, source, where=case.name, key="no_capsize")
