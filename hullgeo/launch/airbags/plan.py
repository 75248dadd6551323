"""From a case to its result: choose what is left out, check it, and say what would help."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.checks import Check
from hullgeo.errors import InputError
from hullgeo.launch.airbags.checks.assessment import Assessment, girder_limited, margin, names
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.checks.in_run import FLOATS_OFF, ROLL_AFLOAT
from hullgeo.launch.airbags.inputs import Airbags, Ramp
from hullgeo.launch.airbags.lift.raising import highest_block_m
from hullgeo.launch.airbags.lift.result import Lift
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType, bag_types
from hullgeo.launch.airbags.planner.at_rest import OPTIONS, choose_at_rest
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, builders_for
from hullgeo.launch.airbags.planner.remedies import remedies
from hullgeo.launch.airbags.planner.search import Planner
from hullgeo.launch.airbags.planner.tide import TideTable, passing_levels
from hullgeo.launch.airbags.planner.what_if import MOST_BURSTS, burst_candidates, what_if_table
from hullgeo.launch.airbags.result import AirbagResult, BagSize, Option
from hullgeo.launch.airbags.run.rolling import Status
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.airbags.summary import messages
from hullgeo.launch.airbags.summary.launch import launch_of
from hullgeo.launch.airbags.summary.layout_file import layout_keys, layout_toml
from hullgeo.launch.airbags.summary.schedule import schedule
from hullgeo.progress import Progress, silent
from hullgeo.strength.limits import girder_checks

_LONGEST_RUN_M = 1500.0


def plan_launch(
    case: Case, *, tides: TideTable = (), quick: bool = False, progress: Progress = silent
) -> AirbagResult:
    """quick: leave out the what-if table, the range of tide and the remedies."""
    bags = tall_enough(case.inputs, case.keel_m)
    _require_ground(case)
    builders = builders_for(case, bags)
    if case.ramp is None:
        assessments = choose_at_rest(builders)
        return _at_rest(assessments[0], assessments[1:], builders)
    planner = Planner(builders, progress)
    attempt = planner.plan()
    assessment = planner.confirmed(attempt)
    others = [
        each.assessment for each in planner.best_of_each() if each.builder is not attempt.builder
    ]
    run = assessment.run
    result = _with_run(_at_rest(assessment, others, builders), assessment, run, case.ramp)
    if quick:
        return result
    if result.ok:
        return _with_what_if(result, assessment, run, case.ramp, tides, progress)
    if any(check.failed and check.name == ROLL_AFLOAT for check in result.checks):
        none = "She is not stable enough afloat, which no launch mends. Lower her VCG."
    else:
        none = "No change of tide, ramp, ballast, bags or winch alone was found that passes."
        found = remedies(replace(attempt, assessment=assessment), bags, case.ramp, progress)
        result = replace(result, remedies=found)
    if not result.remedies:
        result = replace(result, warnings=(*result.warnings, none))
    if run.floats_off:
        return _with_what_if(result, assessment, run, case.ramp, tides, progress)
    return result


def tall_enough(inputs: Airbags, keel_m: float) -> tuple[BagType, ...]:
    """The allowed bags that reach a keel this far above the baseline at the working height."""
    bags, height_m = bag_types(inputs), inputs.working_height_m
    if height_m is None:
        return bags
    place = f"[airbags] working_height_m = {height_m:g}"
    if height_m + keel_m <= 0:
        raise InputError(
            place,
            f"the keel, {-keel_m:.2f} m below the baseline, would be in the ground",
            f"Use a height above {-keel_m:.2f} m.",
        )
    reaching = tuple(bag for bag in bags if bag.diameter_m > height_m + keel_m + 1e-9)
    if not reaching:
        diameter_m = max(bag.diameter_m for bag in bags)
        raise InputError(
            place,
            f"the bags (diameter {diameter_m} m) would not touch the hull",
            f"Use a height below {round(diameter_m - keel_m, 3)} m, or a larger bag.",
        )
    return reaching


def bag_size(bag: BagType, length_m: float, count: int, needed: int) -> BagSize:
    return BagSize(
        type=bag.type,
        diameter_m=bag.diameter_m,
        length_m=length_m,
        rated_pressure_kpa=bag.rated_pressure_kpa,
        burst_pressure_kpa=bag.burst_pressure_kpa,
        source=bag.source,
        count=count,
        needed=needed,
    )


def _require_ground(case: Case) -> None:
    inputs, ground, lcg_m = case.inputs, case.ground, case.body.weight.lcg_m
    if ground.seaward * lcg_m >= ground.end_m:
        raise InputError(
            f"[ramp] the end at {ground.ramp_m[-1, 0]:g} m",
            "the ship's centre of gravity is beyond it at the start",
            "Measure distances seaward from the aft perpendicular; those on land are negative.",
        )
    edge_m = ground.water_edge_m(case.body.water_level_m or 0.0)
    if case.ramp and (dry_m := ground.end_m if edge_m is None else edge_m) > _LONGEST_RUN_M:
        raise InputError(
            "[ramp] " + ("profile_m" if case.ramp.profile_m else "length_m"),
            f"the ramp stays dry for {dry_m:.0f} m, and at most {_LONGEST_RUN_M:g} m are followed",
            "Give distances and elevations in metres, and check water_level_m.",
        )
    name = "bags" if inputs.bags else "positions_m"
    hull = case.body.hull
    for x_m in inputs.positions_m or [bag.x_m for bag in inputs.bags]:
        behind = ground.seaward * x_m < min(
            ground.seaward * end[0] for end in (hull.low_m, hull.high_m)
        )
        if ground.seaward * x_m > ground.end_m or behind:
            where = f"beyond the {case.ends[1]}" if behind else "beyond the ramp's end"
            raise InputError(
                f"[airbags] {name}, x = {x_m:g}",
                f"this bag lies {where}, where the ship never rests on it",
                "Give x in metres forward of the aft perpendicular, under the hull or on the ramp.",
            )


def _require_balance(assessment: Assessment) -> None:
    start, case = assessment.mechanics.rolling.start, assessment.case
    if start.state.balanced:
        return
    x_m, lcg_m = assessment.layout.x_m, case.body.weight.lcg_m
    under_m = x_m[start.status == Status.ROLLING]
    given_air = case.inputs.fill_pressure_kpa is not None or case.inputs.bags
    if given_air and len(under_m) and under_m.min() < lcg_m < under_m.max():
        raise InputError(
            f"[airbags] fill_pressure_kpa = {assessment.layout.fill_kpa.min():g}",
            "the bags hold too little air to carry the ship, even when pressed flat",
            "Give the gauge pressure of a round, free bag in kPa, or leave it to be chosen.",
        )
    place = f"[weight] lcg_m = {lcg_m:g}"
    if case.inputs.fixed_layout:
        place = f"[airbags] {'bags' if case.inputs.bags else 'positions_m'}"
    raise InputError(
        place,
        f"the ship, with her centre of gravity at x = {lcg_m:.2f} m, finds no balance on bags "
        f"from x = {x_m.min():g} to {x_m.max():g} m",
        "Bags must lie under the bottom on both sides of the centre of gravity; check both.",
    )


def _at_rest(
    assessment: Assessment, others: Sequence[Assessment], builders: Sequence[LayoutBuilder]
) -> AirbagResult:
    _require_balance(assessment)
    case, layout, rolling = assessment.case, assessment.layout, assessment.mechanics.rolling
    builder = next(builder for builder in builders if assessment.bag in builder.bags)
    start, lifted = rolling.start, assessment.mechanics.lifted
    survey = builder.survey(builder.least_gap_m)
    checks = assessment.checks
    if not girder_limited(case):
        checks += girder_checks(assessment.mechanics.girder, case.limits)
    return AirbagResult(
        mass_t=case.body.weight.mass_t,
        lcg_m=case.body.weight.lcg_m,
        vcg_m=case.body.weight.vcg_m,
        tcg_m=case.body.weight.tcg_m,
        bag=bag_size(assessment.bag, layout.length_m, len(layout), assessment.needed),
        rule=assessment.rule,
        arrangement=layout.arrangement,
        options=tuple(map(_option, (assessment, *others[: OPTIONS - 1]))),
        bags=schedule(assessment),
        low_point=rolling.underside.lowest(start.gaps),
        lift=Lift(
            height_m=lifted.height_m if lifted else None,
            pressure_kpa=float(np.max(lifted.pressure_kpa)) if lifted else None,
            highest_block_m=highest_block_m(case, layout, assessment.bag),
        ),
        binding_limit=_binding(checks),
        inputs=case.inputs,
        ramp=case.ramp,
        hull=case.body.hull,
        ground=case.ground,
        pose=start.state.pose,
        keep_out=(*case.inputs.keep_out, *survey.hanging),
        usable_m=survey.ranges_m,
        layout_toml=layout_toml(layout_keys(assessment)),
        checks=checks,
        warnings=(
            *messages.rule_warnings(case.inputs, assessment.bag),
            *messages.hanging_warnings(assessment, survey.hanging),
            *messages.layout_warnings(assessment, survey.fewest_rows),
        ),
        assumptions=(
            *messages.rule_assumptions(case.inputs, assessment.rule.working_height_m),
            *messages.layout_assumptions(assessment),
        ),
    )


def _with_run(result: AirbagResult, assessment: Assessment, run: Run, ramp: Ramp) -> AirbagResult:
    dynamics = dynamics_of(run, ramp)
    launch, checks = launch_of(assessment, run, dynamics), (*result.checks, *dynamics.checks)
    if run.floats_off and not launch.floats_off:
        # She would float, but stalls before; the stall's own check fails.
        checks = tuple(check for check in checks if check.name != FLOATS_OFF)
    return replace(
        result,
        launch=launch,
        checks=checks,
        binding_limit=_binding(checks),
        warnings=(
            *result.warnings,
            *messages.run_warnings(assessment, ramp, launch),
            *dynamics.warnings,
        ),
        assumptions=(*result.assumptions, *messages.run_assumptions(ramp, launch)),
    )


def _with_what_if(
    result: AirbagResult,
    assessment: Assessment,
    run: Run,
    ramp: Ramp,
    tides: TideTable,
    progress: Progress,
) -> AirbagResult:
    table = what_if_table(assessment, run, ramp, progress)
    tide = passing_levels(assessment, ramp, tides, progress) if result.ok else None
    warnings, failing = list(result.warnings), [row for row in table if row.fails]
    if failing and result.ok:
        warnings.append(
            f"{len(failing)} of the {len(table)} what-if cases fail a check. The worst: "
            f"{failing[0].case} ({', '.join(failing[0].fails)})."
        )
    if len(burst_candidates(run)) == MOST_BURSTS:
        warnings.append(f"A burst was tried for the {MOST_BURSTS} most heavily loaded bags only.")
    if tide and tides and not tide.times:
        warnings.append("The tide table never gives a water level at which this layout passes.")
    return replace(result, what_if=table, tide=tide, warnings=tuple(warnings))


def _binding(checks: Sequence[Check]) -> str | None:
    """The limit that is furthest from being met. Not floating off follows from another."""
    failed = sorted(
        (c for c in checks if c.failed), key=lambda c: (c.name == FLOATS_OFF, margin(c))
    )
    return failed[0].name if failed else None


def _option(assessment: Assessment) -> Option:
    return Option(
        type=assessment.bag.type,
        diameter_m=assessment.bag.diameter_m,
        length_m=assessment.layout.length_m,
        arrangement=assessment.layout.arrangement,
        count=assessment.needed,
        peak_pressure_kpa=assessment.mechanics.peak_kpa,
        rated_pressure_kpa=assessment.bag.rated_pressure_kpa,
        fails=names(assessment.faults),
    )
