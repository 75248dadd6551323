"""The least single change that makes a failing launch pass. Each is proved by a run."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from hullgeo.errors import InputError
from hullgeo.launch.airbags.checks.assessment import Assessment, shortfall
from hullgeo.launch.airbags.checks.at_rest import WAITING_WET, layout_checks
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import CATALOGUE, BagType
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, builders_for
from hullgeo.launch.airbags.planner.search import Attempt, Planner, relaid
from hullgeo.launch.airbags.planner.winch_remedies import winch_remedies
from hullgeo.launch.airbags.result import AirbagRemedy
from hullgeo.launch.airbags.summary.layout_file import layout_keys
from hullgeo.progress import Progress

Change = dict[str, dict[str, object]]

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
    nearest: Attempt, bags: tuple[BagType, ...], ramp: Ramp, progress: Progress
) -> tuple[AirbagRemedy, ...]:
    """nearest: the planner's nearest miss. bags: the types that it could choose from."""
    case, assessment, run = nearest.builder.case, nearest.assessment, nearest.assessment.run
    if run.snapshots[-1].travel_m == 0 and not case.inputs.fixed_layout:
        return ()
    found = list(winch_remedies(run, ramp)) if assessment.passes else []
    # A slower release or more tackle is less of a change than any other.
    for lever in () if found or _beyond_levers(assessment) else _levers(case, ramp):
        progress(f"Looking for a remedy: {lever.kind}")
        if (amount := _least(lever, nearest, bags, ramp)) is not None:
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
    """A given layout that is badly spaced, or cannot start, fails on any tide and any ramp."""
    if not assessment.case.inputs.fixed_layout:
        return False
    laid = layout_checks(assessment.mechanics.rolling, assessment.rule)
    misplaced = any(check.failed and check.name != WAITING_WET for check in laid)
    return misplaced or assessment.mechanics.snapshots[-1].travel_m == 0


def _levers(case: Case, ramp: Ramp) -> Iterator[_Lever]:
    def tide(rise_m: float) -> tuple[str, Change]:
        level_m = round(ramp.water_level_m + rise_m, 6)
        text = f"Launch on a tide {rise_m:g} m higher, at water_level_m = {level_m:g}."
        return text, {"ramp": {"water_level_m": level_m}}

    def longer(extra_m: float) -> tuple[str, Change]:
        end = case.ground.lengthened(extra_m).ramp_m[-1].round(4).tolist()
        keys: dict[str, object] = {"length_m": end[0]}
        if ramp.profile_m:
            keys = {"profile_m": [*map(list, ramp.surface_m[:-1]), end]}
        if ramp.surface_m != ramp.profile_m:
            keys["bed_m"] = case.ground.bed_m.tolist()
        return f"Carry the ramp {extra_m:g} m further at its last slope, to {end}.", {"ramp": keys}

    def raised(rise_m: float) -> Case:
        return variations.with_water_level(case, round(ramp.water_level_m + rise_m, 6))

    hull = case.body.hull
    yield _Lever("tide", "m", 0.1, 48, raised, tide)
    most = math.ceil(1.5 * hull.length_m)
    yield _Lever("ramp", "m", 1.0, most, lambda by: variations.with_longer_ramp(case, by), longer)
    for share in (0.9, 0.1):
        yield _ballast(case, round(hull.low_m[0] + share * hull.length_m, 1))


def _ballast(case: Case, x_m: float) -> _Lever:
    def apply(mass_t: float) -> Case:
        return variations.with_ballast(case, mass_t, x_m)

    def describe(mass_t: float) -> tuple[str, Change]:
        weight = apply(mass_t).body.weight
        keys: dict[str, object] = {
            "mass_t": weight.mass_t,
            "lcg_m": weight.lcg_m,
            "vcg_m": weight.vcg_m,
            "tcg_m": weight.tcg_m,
            "items": None,
        }
        return f"Take {mass_t:g} t of ballast at x = {x_m:g} m.", {"weight": keys}

    step_t = float(f"{case.body.weight.mass_t / 100:.1g}")
    return _Lever("ballast", "t", step_t, 24, apply, describe)


def _least(lever: _Lever, nearest: Attempt, bags: tuple[BagType, ...], ramp: Ramp) -> float | None:
    """Bisect with the nearest miss's recipe, then prove it as the user's next run would."""

    def amount(steps: int) -> float:
        return round(steps * lever.step, 6)

    def missed(steps: int) -> float:
        builder = LayoutBuilder(
            lever.apply(amount(steps)), nearest.builder.lanes, nearest.builder.bags
        )
        attempt = Planner([builder]).tuned(builder, relaid(builder, nearest.recipe), 2)
        return _shortfall(attempt.assessment, ramp, exact=False)

    def proved(steps: int) -> bool:
        return _proved(lever.apply(amount(steps)), bags, ramp) is not None

    # More is not always better: a high tide takes the ground that bags wait on.
    scan = {0: _shortfall(nearest.assessment, ramp, exact=True)}
    for high in sorted({math.ceil(lever.most * share) for share in (0.1, 0.2, 0.35, 0.6, 1.0)}):
        low, scan[high] = max(scan), missed(high)
        if scan[high] == 0:
            high = bisect_left(range(high), True, low + 1, key=lambda steps: not missed(steps))
            candidates = (high, high + 1, math.ceil(1.25 * high) + 1)
            return next(map(amount, filter(proved, candidates)), None)
        if len(scan) > 2 and all(worse > 1.02 * less for less, worse in pairwise(scan.values())):
            return None
    # Another recipe may succeed where this one came close.
    closest = min(scan, key=scan.__getitem__)
    near = [steps for steps in scan if steps <= closest and scan[steps] < 0.5 * scan[0]]
    if not near or nearest.builder.case.inputs.fixed_layout or not proved(closest):
        return None
    return amount(next(filter(proved, near[:-1]), closest))


def _proved(case: Case, bags: tuple[BagType, ...], ramp: Ramp) -> Planner | None:
    """The search, if it finds a layout that passes every check."""
    try:
        planner = Planner(builders_for(case, bags))
    except InputError:
        return None
    if (attempt := planner.first_pass()) is None:
        return None
    return None if _shortfall(planner.confirmed(attempt), ramp, exact=True) else planner


def _shortfall(assessment: Assessment, ramp: Ramp, *, exact: bool) -> float:
    return shortfall((*assessment.checks, *dynamics_of(assessment.run, ramp, exact=exact).checks))


def _other_bags(case: Case, bags: tuple[BagType, ...], ramp: Ramp) -> Iterator[AirbagRemedy]:
    inputs = case.inputs
    held = any(getattr(inputs, name) != free for name, free in _FREED.items())
    freed = variations.with_inputs(case, **_FREED)
    if inputs.tethered and not held:
        return

    @cache
    def search(tethered: bool) -> Planner | None:
        other = variations.with_inputs(freed, tethered=tethered)
        return _proved(other, _OTHER_BAGS if held else bags, ramp)

    # Tethered bags can wait wherever loose ones can, so if they fail the search is over.
    # A given layout is often the only fault, and loose bags are then tried at once.
    if not inputs.fixed_layout and search(True) is None:
        return
    for tethered in (False, True) if held and not inputs.tethered else (True,):
        planner = search(tethered)
        assessment = planner.confirmed(planner.plan()) if planner else None
        if assessment and not _shortfall(assessment, ramp, exact=True):
            how = ", tethered so that they can wait under water" * (tethered != inputs.tethered)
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
        change={"airbags": dict.fromkeys(_FREED) | layout_keys(assessment)},
    )
