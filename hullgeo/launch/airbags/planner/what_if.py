"""The chosen layout when things are not as planned."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hullgeo.checks import Check
from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.checks.conditions import Condition, case_in, rollings_of
from hullgeo.launch.airbags.checks.dynamics import Dynamics, dynamics_of
from hullgeo.launch.airbags.checks.grading import (
    CLEARANCES,
    FLOATS_OFF,
    STALL,
    margin,
    names,
    worst_of,
)
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.planner.margins import (
    LCG_SHARE,
    MASS_FACTOR,
    STIFF_EXPONENT,
    BurstFindings,
    Change,
    burst_candidates,
    changed,
)
from hullgeo.launch.airbags.result import WhatIf
from hullgeo.launch.airbags.run.book import RunBook
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.steps import Run

MAX_BURSTS = 100
# Real bags stretch, and may be this much softer than isothermal ones.
SOFTER_EXPONENT = 0.8


@dataclass(frozen=True)
class WhatIfTable:
    """rows: worst first. all_bursts: every bag was tried."""

    rows: tuple[WhatIf, ...]
    all_bursts: bool


def expect_what_if(assessment: Assessment, book: RunBook) -> None:
    """The table's runs join the book's next batch."""
    for _, case in cases(assessment.case):
        book.expect(rollings_of(case, assessment.layout, coarse=True).values())
    book.expect(_burst_rollings(assessment))


def what_if_table(assessment: Assessment, ramp: Ramp, book: RunBook) -> WhatIfTable:
    """The bags keep their air, whatever the ship turns out to weigh."""
    changes, layout = dict(cases(assessment.case)), assessment.layout
    rows = []
    for name, mechanics in zip(
        changes,
        Mechanics.of_each([(case, layout) for case in changes.values()], coarse=True, book=book),
        strict=True,
    ):
        other = assessment.with_mechanics(mechanics)
        rows.append(_row(name, other.run, other.physical_checks, dynamics_of(other.run, ramp)))
    (low, high), held_m = ramp.friction_used, dynamics_of(assessment.run, ramp).release_m
    for name, friction in (("half the low one", low / 2), ("1.5 times the high one", 1.5 * high)):
        dynamics = dynamics_of(
            assessment.run,
            ramp.model_copy(update={"friction": (friction, friction)}),
            held_m=held_m,
        )
        rows.append(
            _row(
                f"Friction {friction:.4g}, {name}",
                assessment.run,
                assessment.physical_checks,
                dynamics,
            )
        )

    runs = book(_burst_rollings(assessment))
    for bag, run, soft in zip(_bursts(assessment), runs[::2], runs[1::2], strict=True):
        checks = worst_of(
            c for each in (run, soft) for c in BurstFindings.of(each).for_kinds(assessment.kinds)
        )
        rows.append(_row(f"Bag {bag + 1} bursts", run, checks, dynamics_of(run, ramp), bag + 1))
    all_bursts = len(_loaded_bags(assessment)) <= MAX_BURSTS
    return WhatIfTable(tuple(sorted(rows, key=lambda row: row.margin)), all_bursts)


def _loaded_bags(assessment: Assessment) -> list[int]:
    """The most heavily loaded first."""
    load_t = assessment.run.states.load_t.max(axis=0)
    bags = burst_candidates(assessment.case, assessment.layout)
    return sorted((bag for bag in bags if load_t[bag] > 0), key=lambda bag: -load_t[bag])


def _bursts(assessment: Assessment) -> list[int]:
    return sorted(_loaded_bags(assessment)[:MAX_BURSTS])


def _burst_rollings(assessment: Assessment) -> list[Rolling]:
    """For each bag, with the others stiff and then soft."""
    stiff, layout = changed(Change.BURST, assessment.case, assessment.layout)
    both = (stiff, case_in(Condition.SOFT, stiff))
    return [Rolling(case, layout, bag, coarse=True) for bag in _bursts(assessment) for case in both]


def cases(case: Case) -> Iterator[tuple[str, Case]]:
    shift_m = LCG_SHARE * case.lpp_m
    yield "Weight +5 %", variations.with_mass_times(case, MASS_FACTOR)
    yield "Weight −5 %", variations.with_mass_times(case, 2 - MASS_FACTOR)
    for sign, way in ((1, "forward"), (-1, "aft")):
        yield f"LCG {shift_m:.2f} m {way}", variations.with_lcg_moved(case, sign * shift_m)
    for exponent in (SOFTER_EXPONENT, 1.0, STIFF_EXPONENT):
        yield f"Gas exponent {exponent}", variations.with_inputs(case, gas_exponent=exponent)


def _row(
    name: str, run: Run, static: Sequence[Check], dynamics: Dynamics, burst: int | None = None
) -> WhatIf:
    checks = (*static, *dynamics.checks)
    failed, value = (
        [check for check in checks if check.failed],
        {check.key: check.value for check in checks},
    )
    stalls = (
        any(check.key == STALL for check in failed) and dynamics.motion.stall_travel_m is not None
    )
    # These two sit on their limits whenever they pass, which says nothing of the margin.
    graded = [check for check in checks if check.failed or check.key not in (STALL, FLOATS_OFF)]
    return WhatIf(
        case=name,
        floats_off=run.floats_off and not stalls,
        peak_pressure_kpa=max(value["peak_bag_pressure"] or 0.0, float(run.peaks_kpa.max())),
        min_clearance_m=min(value[key] or 0.0 for key in CLEARANCES),
        max_speed_m_s=value.get("max_speed"),
        margin=min(margin(check) for check in graded),
        fails=names(failed),
        burst=burst,
    )
