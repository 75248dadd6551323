"""A case held against the stability criteria that are named, or the pontoons' as a guide."""

from dataclasses import dataclass, replace

from hullgeo.hydrostatics.criteria import Criteria, PontoonFigures
from hullgeo.hydrostatics.inputs import CriteriaSet
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case


@dataclass(frozen=True, kw_only=True)
class PontoonCriteria(PontoonFigures):
    """The figures of the IMO criteria for pontoons in one case."""

    name: str
    met: bool


def case_criteria(
    craft: Craft, case: Case, result: CaseResult, name: CriteriaSet | None = None
) -> Criteria:
    """name: the set, in place of [stability] criteria."""
    windage = [(case.windage.area_m2, case.windage.z_m)] if case.windage else []
    found = result.ship.criteria(windage, craft.deck_m, name)
    checks = (
        replace(c, where=", ".join(filter(None, [result.name, c.where]))) for c in found.checks
    )
    return replace(found, checks=tuple(checks))


def imo_guide(
    craft: Craft, case: Case, result: CaseResult, named: Criteria | None
) -> PontoonCriteria:
    """named: the case by the set that the user named, which may be this one."""
    found = named if named and named.pontoon else case_criteria(craft, case, result, "pontoon")
    assert found.pontoon
    return PontoonCriteria(**vars(found.pontoon), name=result.name, met=found.ok)
