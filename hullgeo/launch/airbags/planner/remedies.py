"""The smallest single change that makes a failing launch pass. Each is proved by a run."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from hullgeo.errors import InputError
from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.checks.at_rest import layout_checks
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.checks.grading import WAITING_WET, shortfall
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.lift.raising import lift_checks
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import CATALOGUE, BagType
from hullgeo.launch.airbags.planner.moves import relaid
from hullgeo.launch.airbags.planner.search import Plan, Planner
from hullgeo.launch.airbags.planner.sizes import builders_for
from hullgeo.launch.airbags.planner.winch_remedies import winch_remedies
from hullgeo.launch.airbags.result import AirbagRemedy
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.steps import roll_out
from hullgeo.launch.airbags.summary.layout_file import chosen_holds, layout_keys
from hullgeo.progress import Progress
from hullgeo.ship.ballast import ballast_room_t, fill_tanks

Change = dict[str, Any]

_SCAN = (0.1, 0.2, 0.35, 0.6, 1.0)  # of the most that a lever can give
_AT_ONCE = 4

_FREED = {
    **dict.fromkeys(("type", "diameter_m", "length_m", "rated_pressure_kpa", "burst_pressure_kpa")),
    **dict.fromkeys(("working_height_m", "fill_pressure_kpa", "arrangement")),
    **dict.fromkeys(("stock", "positions_m", "bags"), ()),
}


# Three sizes span the catalogue well enough to say whether other bags would help.
_OTHER_BAGS = tuple(bag for bag in CATALOGUE if bag.diameter_m in (1.0, 1.5, 2.0))


@dataclass(frozen=True)
class _Lever:
    """Something that can be given in whole steps, up to `most` of them."""

    kind: str
    unit: str
    step: float
    most: int
    apply: Callable[[float], Case]
    describe: Callable[[float], tuple[str, Change]]


def remedies(
    nearest: Plan, bags: tuple[BagType, ...], ramp: Ramp, progress: Progress
) -> tuple[AirbagRemedy, ...]:
    """nearest: the planner's nearest miss. bags: the types that it could choose from."""
    assessment = nearest.assessment
    case, run = assessment.case, assessment.run
    if run.at(-1).travel_m == 0 and not case.inputs.fixed_layout:
        return ()
    found = list(winch_remedies(run, ramp)) if assessment.passes else []
    # A slower release or more tackle is less of a change than any other.
    for lever in () if found or _beyond_levers(assessment) else _levers(case, ramp):
        progress(f"Looking for a remedy: {lever.kind}")
        if (amount := _smallest(lever, nearest, bags, ramp)) is not None:
            text, change = lever.describe(amount)
            found.append(
                AirbagRemedy(
                    kind=lever.kind, text=text, amount=amount, unit=lever.unit, change=change
                )
            )
    if not assessment.passes:
        progress("Looking for a remedy: bags")
        found += _other_bags(case, bags, ramp)
    return tuple(found)


def _beyond_levers(assessment: Assessment) -> bool:
    """Bags that cannot lift her, are badly spaced or cannot start fail on any tide and any ramp."""
    lifted = assessment.mechanics.lifted
    if any(check.failed for check in lift_checks(assessment.case, assessment.kinds, lifted)):
        return True
    if not assessment.case.inputs.fixed_layout:
        return False
    laid = layout_checks(assessment.run, assessment.rule)
    misplaced = any(check.failed and check.key != WAITING_WET for check in laid)
    return misplaced or assessment.run.at(-1).travel_m == 0


def _levers(case: Case, ramp: Ramp) -> Iterator[_Lever]:
    def tide(rise_m: float) -> tuple[str, Change]:
        level_m = round(ramp.start_level_m + rise_m, 6)
        text = f"Launch on a tide {rise_m:g} m higher, at water_level_m = {level_m:g}."
        return text, {"ramp": {"water_level_m": level_m}}

    def longer(extra_m: float) -> tuple[str, Change]:
        end = case.ground.lengthened(extra_m).ramp_m[-1].round(4).tolist()
        keys: dict[str, object] = {"length_m": end[0]}
        if ramp.profile_m:
            keys = {"profile_m": [*map(list, ramp.surface_m[:-1]), end]}
        if ramp.surface_m != ramp.profile_m:
            keys["bed_m"] = case.ground.bed_m.tolist()
        return f"Extend the ramp by {extra_m:g} m at its last slope, to {end}.", {"ramp": keys}

    def raised(rise_m: float) -> Case:
        return variations.with_water_level(case, round(ramp.start_level_m + rise_m, 6))

    hull = case.body.hull
    room_m = case.tide_m[1] - ramp.start_level_m if case.tide_m else math.inf
    if (tenths := math.floor(min(10 * room_m, 48) + 1e-6)) > 0:
        yield _Lever("tide", "m", 0.1, tenths, raised, tide)
    most = math.ceil(1.5 * hull.length_m)
    yield _Lever("ramp", "m", 1.0, most, lambda by: variations.with_longer_ramp(case, by), longer)
    # With tanks, the ballast must go into them. A survey's weight cannot be written over.
    has_room = ballast_room_t(case.ship) > 0 if case.ship.tanks else not case.surveyed
    for share in (0.9, 0.1) if has_room else ():
        yield _ballast(case, round(hull.low_m[0] + share * hull.length_m, 1))


def _ballast(case: Case, x_m: float) -> _Lever:
    def apply(mass_t: float) -> Case:
        filling = fill_tanks(case.ship, mass_t, x_m)
        return variations.with_ship(
            case, filling.ship if filling else variations.ballasted(case.ship, mass_t, x_m)
        )

    def describe(mass_t: float) -> tuple[str, Change]:
        if filling := fill_tanks(case.ship, mass_t, x_m):
            return filling.text, filling.keys
        weight = apply(mass_t).ship.weight
        keys: dict[str, object] = {
            "mass_t": weight.mass_t,
            "lcg_m": weight.lcg_m,
            "vcg_m": weight.vcg_m,
            "tcg_m": weight.tcg_m,
            "items": None,
        }
        return f"Add {mass_t:g} t of ballast at x = {x_m:g} m.", {"weight": keys}

    step_t = float(f"{case.body.weight.mass_t / 100:.1g}")
    return _Lever("ballast", "t", step_t, 24, apply, describe)


def _smallest(lever: _Lever, nearest: Plan, bags: tuple[BagType, ...], ramp: Ramp) -> float | None:
    """Narrow it down with the nearest miss's recipe, then prove it as the user's next run would."""

    def amount(steps: int) -> float:
        return round(steps * lever.step, 6)

    def missed(tried: Sequence[int]) -> dict[int, float]:
        return dict(
            zip(
                tried,
                _shortfalls([lever.apply(amount(each)) for each in tried], nearest, ramp),
                strict=True,
            )
        )

    @cache
    def planner(steps: int) -> Planner | None:
        return _planner(lever.apply(amount(steps)), bags)

    def proved(steps: int) -> bool:
        return _is_proved(planner(steps), ramp)

    # More is not always better: a high tide takes the ground that bags wait on.
    scan = {0: _shortfall(nearest.assessment, ramp)} | missed(
        sorted({math.ceil(lever.most * share) for share in _SCAN})
    )
    while passing := [steps for steps in scan if steps and not scan[steps]]:
        high = min(passing)
        low = max(steps for steps in scan if steps < high)
        if high == low + 1:
            return next(
                map(amount, filter(proved, (high, high + 1, math.ceil(1.25 * high) + 1))), None
            )
        scan |= missed(
            np.unique(np.linspace(low, high, _AT_ONCE + 2).round().astype(int))[1:-1].tolist()
        )
    # Another recipe may succeed where this one came close.
    closest = min(scan, key=scan.__getitem__)
    near = [steps for steps in scan if steps <= closest and scan[steps] < 0.5 * scan[0]]
    fixed = nearest.assessment.case.inputs.fixed_layout
    if not near or fixed or not _has_hope(planner(closest), ramp):
        return None
    return next(map(amount, filter(proved, near)), None)


def _shortfalls(cases: Sequence[Case], nearest: Plan, ramp: Ramp) -> list[float]:
    """Of the nearest miss's recipe, laid again for each case."""
    builders = [replace(nearest.attempt.builder, case=case) for case in cases]
    layouts = [builder.layout(relaid(builder, nearest.attempt.recipe)) for builder in builders]
    found = Mechanics.of_each(list(zip(cases, layouts, strict=True)), coarse=True)
    return [
        min(
            _shortfall(Assessment(lots[0], builder.rule_of(lots), mechanics, lots), ramp)
            for lots in builder.supplies
        )
        for builder, mechanics in zip(builders, found, strict=True)
    ]


def _planner(case: Case, bags: tuple[BagType, ...]) -> Planner | None:
    try:
        return Planner(builders_for(case, bags))
    except InputError:
        return None


def _is_proved(planner: Planner | None, ramp: Ramp) -> bool:
    """The search finds a layout that passes every check."""
    with suppress(InputError):
        if planner and (found := planner.first_pass()):
            return not _shortfall(found.assessment, ramp)
    return False


def _has_hope(planner: Planner | None, ramp: Ramp) -> bool:
    """The same in long steps. It only says where to look further, and proves nothing."""
    with suppress(InputError):
        if planner and (found := planner.first_hope()):
            (run,) = roll_out([Rolling(planner.case, found.layout, coarse=True)])
            # Where the motion fails in long steps, the user's steps decide.
            return not shortfall(dynamics_of(run, ramp).checks) or _is_proved(planner, ramp)
    return False


def _shortfall(assessment: Assessment, ramp: Ramp) -> float:
    return shortfall(assessment.checks) or shortfall(dynamics_of(assessment.run, ramp).checks)


def _other_bags(case: Case, bags: tuple[BagType, ...], ramp: Ramp) -> Iterator[AirbagRemedy]:
    inputs = case.inputs
    held = any(getattr(inputs, name) != free for name, free in _FREED.items())
    freed = variations.with_inputs(case, **_FREED)
    # Holds name their bags by number, which holds for the given layout only.
    if (inputs.tethered and not held) or any(hold.bags for hold in ramp.holds):
        return

    @cache
    def search(tethered: bool) -> Planner | None:
        other = variations.with_inputs(freed, tethered=tethered)
        planner = _planner(other, _OTHER_BAGS if held else bags)
        return planner if _has_hope(planner, ramp) else None

    # Tethered bags can wait wherever loose ones can, so if they fail the search is over.
    # A given layout is often the only fault, and loose bags are then tried at once.
    if not inputs.fixed_layout and search(True) is None:
        return
    for tethered in (False, True) if held and not inputs.tethered else (True,):
        planner = search(tethered)
        assessment = planner.plan().assessment if planner else None
        if assessment and not _shortfall(assessment, ramp):
            how = ", tied down so that they can wait under water" * (tethered != inputs.tethered)
            yield _bags_remedy(assessment, how)
            return


def _bags_remedy(assessment: Assessment, how: str) -> AirbagRemedy:
    bag, layout = assessment.bag, assessment.layout
    size = f"{bag.type} bags of {bag.diameter_m:g} × {layout.length_m:g} m"
    return AirbagRemedy(
        kind="bags",
        text=f"Use {assessment.needed} {size}{how}, laid as in remedy-layout.toml.",
        amount=assessment.needed,
        unit="bags",
        change={"airbags": dict.fromkeys(_FREED) | layout_keys(assessment)}
        | ({"ramp": {"holds": holds}} if (holds := chosen_holds(assessment)) else {}),
    )
