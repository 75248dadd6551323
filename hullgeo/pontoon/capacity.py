"""The maximum load that passes a pontoon's checks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from hullgeo.checks import Check
from hullgeo.errors import InputError
from hullgeo.pontoon.cases import pontoon_case
from hullgeo.pontoon.checks import SAFETY_FACTORS, kind_of, pontoon_checks
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.criteria import case_criteria
from hullgeo.pontoon.inputs import Case, DeckLoad
from hullgeo.pontoon.loading import case_ship
from hullgeo.roots import root

_MIN_SHARE = 1e-4
_ACCURACY = 1e-4
_SCAN = 8
# Lloyd's Register sizes a floating dock for a ship of this share of its length.
_USUAL_LOAD_LENGTH = 0.8


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """limited_by: buoyancy, stability or strength. check: the one that binds. load: its layout."""

    capacity_t: float
    limited_by: str
    check: str
    load: str


def lifting_capacity(craft: Craft, cases: Sequence[Case]) -> Capacity:
    """Scale the heaviest case's loads and vessel, as they lie, until the first check fails."""
    case = max(cases, key=_payload_t)
    layout = f'as in "{case.name}"'
    if not _payload_t(case):
        case, layout = _usual_case(craft, case), "on deck over the middle 80 % of the length"
    ballast_t = sum(tank.mass_t for tank in case.ballast)
    sinking_t = (
        craft.hull.volume_m3 * craft.density_t_m3 - case_ship(craft, case).weight.mass_t - ballast_t
    )

    @cache
    def binding(payload_t: float) -> tuple[float, str, str]:
        try:
            checks = judged(craft, _with_payload(case, payload_t))
        except InputError:
            return -1.0, "buoyancy", "Stays afloat"
        return min((_margin(check), kind_of(check), check.name) for check in checks)

    # A load can relieve a light pontoon's hogging, so a failure when light does not settle it.
    given_t, least_t = _payload_t(case), _MIN_SHARE * sinking_t
    starts_t = (given_t, least_t, *(sinking_t * share / _SCAN for share in range(1, _SCAN)))
    start_t = next((t for t in starts_t if t < sinking_t and binding(t)[0] >= 0), None)
    capacity_t, failing_t = 0.0, least_t
    if start_t is not None:
        end_t = given_t if start_t < given_t < sinking_t else sinking_t
        capacity_t, failing_t = _edge(lambda t: binding(t)[0], start_t, end_t)
    _, limited_by, check = binding(failing_t)
    return Capacity(capacity_t=capacity_t, limited_by=limited_by, check=check, load=layout)


def judged(craft: Craft, case: Case) -> tuple[Check, ...]:
    """The checks of one case. The criteria take long, so they wait until the others pass."""
    result = pontoon_case(craft, case, tabulate=False)
    found = pontoon_checks(craft, [result])
    if found.ok and craft.ship.names_criteria:
        return found.checks + case_criteria(craft, case, result).checks
    return found.checks


def _edge(margin: Callable[[float], float], passing: float, failing: float) -> tuple[float, float]:
    """Two loads close together, of which the first passes and the second fails."""
    tried = {failing: min(margin(failing), -_ACCURACY)}
    root(lambda load: tried.setdefault(load, margin(load)), passing, failing, 0.0, _ACCURACY)
    failing = min(load for load, spare in tried.items() if spare < 0)
    return max(load for load, spare in tried.items() if spare >= 0 and load < failing), failing


def _margin(check: Check) -> float:
    """Above zero for a check that passes, and about linear in the load."""
    if check.value is None or check.limit is None:
        return -1.0 if check.failed else math.inf
    if check.key in SAFETY_FACTORS:
        return 1 - check.limit / check.value
    spare = check.value - check.limit if check.bound == "min" else check.limit - check.value
    spare /= max(abs(check.limit), 1.0)
    # A value that rounding puts just past its limit has passed.
    return max(spare, 0.0) if check.ok else spare


def _payload_t(case: Case) -> float:
    return sum(load.mass_t for load in case.loads) + (case.vessel.mass_t if case.vessel else 0.0)


def _with_payload(case: Case, payload_t: float) -> Case:
    factor = payload_t / _payload_t(case)
    loads = tuple(load.model_copy(update={"mass_t": load.mass_t * factor}) for load in case.loads)
    vessel = case.vessel and case.vessel.model_copy(update={"mass_t": case.vessel.mass_t * factor})
    return case.model_copy(update={"loads": loads, "vessel": vessel})


def _usual_case(craft: Craft, case: Case) -> Case:
    spare_m = (1 - _USUAL_LOAD_LENGTH) / 2 * craft.hull.length_m
    aft_m, fore_m = craft.hull.low_m[0] + spare_m, craft.hull.high_m[0] - spare_m
    load = DeckLoad(mass_t=craft.weight.mass_t, from_m=aft_m, to_m=fore_m)
    return case.model_copy(update={"loads": (load,)})
