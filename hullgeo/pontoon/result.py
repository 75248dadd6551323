"""The result of a pontoon's load cases."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.criteria import PontoonCriteria
from hullgeo.pontoon.sweep import SweptSize


@dataclass(frozen=True, kw_only=True)
class PontoonResult(Result):
    """capacity_t: the greatest load that passes every check, laid out as capacity_load says.

    limited_by: buoyancy, stability or strength. limiting_check: the check that binds.
    imo_criteria: one for each case; a guide, which fails no check and limits no capacity.
    """

    cases: tuple[CaseResult, ...]
    capacity_t: float
    limited_by: str
    limiting_check: str
    capacity_load: str
    own_mass_t: float
    deck_m: float
    material: str | None
    yield_mpa: float | None
    sweep: tuple[SweptSize, ...]
    imo_criteria: tuple[PontoonCriteria, ...]
    craft: Craft = internal()
