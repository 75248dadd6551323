"""Which tanks to fill, so that a failing case passes."""

from dataclasses import dataclass

from hullgeo.hydrostatics.floating import plane_for_volume
from hullgeo.launch.ballasting import BallastRemedy, at_both_ends, least_ballast, levelling
from hullgeo.pontoon.capacity import judged
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case
from hullgeo.pontoon.loading import case_ship
from hullgeo.ship.ballast import Filling


@dataclass(frozen=True, kw_only=True)
class CaseRemedy(BallastRemedy):
    """changes: the keys of that case, in [pontoon], that apply it."""

    case: str


def ballast_remedy(craft: Craft, case: Case, result: CaseResult) -> CaseRemedy | None:
    """Ballast that levels her, or else that relieves her sagging; None if neither passes."""
    ship, total = case_ship(craft, case), result.ship.weight
    wet = plane_for_volume(craft.hull, total.mass_t / craft.density_t_m3)[1]
    trimming_tm = total.mass_t * (wet.centre_m[0] - total.lcg_m)
    heeling_tm = total.mass_t * (wet.centre_m[1] - total.tcg_m)
    stowages = [levelling(ship, wet.flotation_m[0], trimming_tm, heeling_tm)]
    if result.max_moment_tm < 0:
        stowages.append(at_both_ends(ship))

    def keys(filling: Filling) -> dict[str, dict[str, float]]:
        return {"tank_fills": case.tank_fills | {each.name: each.fill for each in filling.fills}}

    def passes(filling: Filling) -> bool:
        return not any(
            check.failed for check in judged(craft, case.model_copy(update=keys(filling)))
        )

    if (found := least_ballast(ship, stowages, passes)) is None:
        return None
    return CaseRemedy(
        case=result.name,
        text=found.text,
        added_t=found.added_t,
        fills=found.fills,
        changes=keys(found),
    )
