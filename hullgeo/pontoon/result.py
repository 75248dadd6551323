"""The result of a pontoon's load cases."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.criteria import PontoonCriteria
from hullgeo.pontoon.remedies import CaseRemedy
from hullgeo.pontoon.sweep import SweptSize


@dataclass(frozen=True, kw_only=True)
class PontoonResult(Result):
    """capacity_t: the maximum load that passes every check, laid out as capacity_load says.

    limited_by: buoyancy, stability or strength. limiting_check: the check that governs.
    capacity_unchecked: what could not be checked, so that the capacity is only an upper bound.
    imo_criteria: one for each case; a guide, unless [stability] names the pontoon criteria.
    remedies: for each failing case that ballast in the [[tanks]] can correct.
    """

    cases: tuple[CaseResult, ...]
    capacity_t: float
    limited_by: str
    limiting_check: str
    capacity_load: str
    capacity_is_upper_bound: bool
    capacity_unchecked: tuple[str, ...]
    own_mass_t: float
    deck_m: float
    material: str | None
    yield_mpa: float | None
    sweep: tuple[SweptSize, ...]
    imo_criteria: tuple[PontoonCriteria, ...]
    remedies: tuple[CaseRemedy, ...]
    craft: Craft = internal()
