"""The chosen layout when things are not as planned."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.launch.airbags.checks.assessment import (
    Assessment,
    Mechanics,
    margin,
    names,
    quick_step_m,
)
from hullgeo.launch.airbags.checks.dynamics import STALL, dynamics_of
from hullgeo.launch.airbags.checks.in_run import FLOATS_OFF
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.result import WhatIf
from hullgeo.launch.airbags.run.bag_history import bag_history
from hullgeo.launch.airbags.run.steps import Run, roll_out
from hullgeo.progress import Progress

MOST_BURSTS = 30


def what_if_table(
    assessment: Assessment, run: Run, ramp: Ramp, progress: Progress
) -> tuple[WhatIf, ...]:
    """Worst first. The bags keep their air, whatever the ship turns out to weigh."""
    rows = []
    for name, case in _cases(assessment.case):
        progress(f"What if: {name}")
        rows.append(_row(name, assessment.again(case), ramp))
    low, high = ramp.friction
    for name, friction in (("half the low one", low / 2), ("1.5 times the high one", 1.5 * high)):
        other = ramp.model_copy(update={"friction": (friction, friction)})
        rows.append(_row(f"Friction {friction:.4g}, {name}", assessment, other))
    rolling = assessment.again(assessment.case).mechanics.rolling
    for bag in burst_candidates(run):
        progress(f"What if: bag {bag + 1} bursts")
        start = rolling.without(np.arange(len(assessment.layout)) == bag)
        burst = Mechanics(rolling, roll_out(rolling, quick_step_m(assessment.case), start=start))
        rows.append(_row(f"Bag {bag + 1} bursts", replace(assessment, mechanics=burst), ramp))
    return tuple(sorted(rows, key=lambda row: row.margin))


def burst_candidates(run: Run) -> list[int]:
    """Each bag that carries load, less its mirror image; of very many, the most heavily loaded."""
    layout, load_t = run.rolling.layout, bag_history(run).peak_load_t
    alike = {
        (layout.x_m[bag], abs(layout.y_m[bag]), layout.fill_kpa[bag]): bag
        for bag in np.flatnonzero(load_t > 0)[::-1].tolist()
    }
    return sorted(sorted(alike.values(), key=lambda bag: -load_t[bag])[:MOST_BURSTS])


def holds(assessment: Assessment, ramp: Ramp) -> bool:
    """The layout's own checks count too: a tide can float waiting bags, or end their reuse."""
    if any(check.failed for check in assessment.checks):
        return False
    return not any(check.failed for check in dynamics_of(assessment.run, ramp, exact=False).checks)


def _cases(case: Case) -> Iterator[tuple[str, Case]]:
    for sign, way in ((1, "forward"), (-1, "aft")):
        yield (
            f"Weight {'+' if sign > 0 else '−'}5 %",
            variations.with_mass_times(case, 1 + 0.05 * sign),
        )
        shift_m = 0.01 * case.lpp_m
        yield f"LCG {shift_m:.2f} m {way}", variations.with_lcg_moved(case, sign * shift_m)
    for exponent in (1.0, 1.4):
        yield f"Gas exponent {exponent}", variations.with_inputs(case, gas_exponent=exponent)


def _row(name: str, assessment: Assessment, ramp: Ramp) -> WhatIf:
    dynamics = dynamics_of(assessment.run, ramp, exact=False)
    checks = (*assessment.physical_checks, *dynamics.checks)
    fails = names(check for check in checks if check.failed)
    stalls = STALL in fails and dynamics.motion.stall_travel_m is not None
    value = {check.name: check.value for check in checks}
    # These two sit on their limits whenever they pass, which says nothing of the margin.
    graded = [c for c in checks if c.failed or c.name not in (STALL, FLOATS_OFF)]
    clearances = [
        c.value for c in checks if c.name.startswith("Clearance of") and c.value is not None
    ]
    return WhatIf(
        case=name,
        floats_off=assessment.run.floats_off and not stalls,
        peak_pressure_kpa=value["Peak bag pressure"],
        min_clearance_m=min(clearances),
        max_speed_m_s=value.get("Greatest speed"),
        margin=min(margin(check) for check in graded),
        fails=fails,
    )
