"""From a case to its result: choose what is left out, check it, and say what would help."""

import math
from collections.abc import Sequence
from dataclasses import replace

from hullgeo.checks import Check
from hullgeo.errors import InputError
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.at_rest import MIN_GM
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.checks.girder import girder_limited
from hullgeo.launch.airbags.checks.grading import FLOATS_OFF, ROLL_AFLOAT, margin, worst_of
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.lift.remedy import packing_remedy
from hullgeo.launch.airbags.lift.summary import lift_summary
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.requirements import (
    require_count,
    require_ground,
    require_numbers,
    tall_enough,
)
from hullgeo.launch.airbags.planner.builder import LayoutBuilder
from hullgeo.launch.airbags.planner.remedies import remedies
from hullgeo.launch.airbags.planner.search import Planner
from hullgeo.launch.airbags.planner.sizes import builders_for
from hullgeo.launch.airbags.planner.tide import TideTable, weather_limits
from hullgeo.launch.airbags.planner.what_if import MAX_BURSTS, expect_what_if, what_if_table
from hullgeo.launch.airbags.planner.winch_remedies import speed_warnings
from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.run.book import RunBook
from hullgeo.launch.airbags.run.states import Status
from hullgeo.launch.airbags.summary import messages, run_messages
from hullgeo.launch.airbags.summary.choice import bag_sizes, options_of, with_margins
from hullgeo.launch.airbags.summary.launch import launch_of
from hullgeo.launch.airbags.summary.layout_file import chosen_holds, layout_keys, layout_toml
from hullgeo.launch.airbags.summary.schedule import schedule
from hullgeo.progress import Progress, silent
from hullgeo.ship.states import afloat_checks, merged_checks
from hullgeo.strength.limits import girder_checks


def plan_launch(
    case: Case, *, tides: TideTable = (), quick: bool = False, progress: Progress = silent
) -> AirbagResult:
    """quick: leave out the what-if table, the limits of tide and wind, and the remedies."""
    builders = checked_builders(case)
    planner = Planner(builders, progress)
    plan = planner.plan()
    assessment, ramp = plan.assessment, case.ramp
    result = replace(at_rest(assessment, plan.attempt.builder), options=options_of(planner, plan))
    if ramp:
        result = with_run(result, assessment, ramp)
    if assessment.passes and not (quick and planner.has_no_choice):
        result = with_margins(result, planner, plan)
    if quick:
        return result
    if ramp is None:
        return replace(result, remedies=packing_remedy(result, assessment))
    if any(check.failed and check.key == ROLL_AFLOAT for check in result.checks):
        none = (
            "The ship is not stable enough afloat. No launch plan can correct this: lower the VCG."
        )
        result = replace(result, warnings=(*result.warnings, none))
    elif not result.ok:
        none = (
            "No single change of tide, ramp, ballast, bags or winch was found that makes the "
            "launch pass."
        )
        bags = tall_enough(case.inputs, case.keel_m)
        found = packing_remedy(result, assessment) or remedies(plan, bags, ramp, progress)
        result = replace(result, remedies=found, warnings=(*result.warnings, *[none] * (not found)))
    if tides and not result.ok:
        unused = "No times are taken from [ramp] tide_table until the launch passes every check."
        result = replace(result, warnings=(*result.warnings, unused))
    if assessment.run.floats_off:
        progress("Trying the what-if cases")
        return _with_what_if(result, assessment, ramp, tides)
    return result


def checked_builders(case: Case) -> list[LayoutBuilder]:
    """Input that no layout can be tried on is refused here."""
    bags = tall_enough(case.inputs, case.keel_m)
    require_ground(case)
    builders = builders_for(case, bags)
    require_numbers(case, builders[0].lanes.arrangement)
    require_count(case, [rule for builder in builders for rule in builder.rules.values()])
    return builders


def _require_balance(assessment: Assessment) -> None:
    start, case = assessment.run.start, assessment.case
    if start.balanced:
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
        f"the ship, with its centre of gravity at x = {lcg_m:.2f} m, has no equilibrium on bags "
        f"from x = {x_m.min():g} to {x_m.max():g} m",
        "Bags must lie under the bottom on both sides of the centre of gravity; check both.",
    )


def at_rest(assessment: Assessment, builder: LayoutBuilder) -> AirbagResult:
    """The result, without its run."""
    _require_balance(assessment)
    case, layout, start = assessment.case, assessment.layout, assessment.run.start
    lifted, survey, checks = (
        assessment.mechanics.lifted,
        builder.survey(builder.min_gap_m),
        assessment.checks,
    )
    if not girder_limited(case):
        checks += girder_checks(assessment.mechanics.girder, case.limits)
    kinds, lift = bag_sizes(assessment), lift_summary(case, layout, assessment.kinds, lifted)
    checks = worst_of((*checks, *lift.checks))
    keel_rad = -case.ground.seaward * (start.pose.pitch_rad + math.atan(case.keel_rise))
    warnings = [
        text
        for kind in dict.fromkeys(assessment.kinds)
        for text in messages.rule_warnings(case.inputs, kind)
    ]
    if case.inputs.keel_slope is not None and not builder.air_is_free:
        warnings.append(
            "[airbags] keel_slope is not used: the slope follows from the given bag pressures."
        )
    return AirbagResult(
        mass_t=case.body.weight.mass_t,
        lcg_m=case.body.weight.lcg_m,
        vcg_m=case.body.weight.vcg_m,
        tcg_m=case.body.weight.tcg_m,
        heel_deg=round(math.degrees(start.heel_rad), 6) + 0.0,
        keel_slope=round(math.tan(keel_rad), 7) + 0.0,
        bag=replace(
            kinds[0], count=len(layout), needed=assessment.needed, spares=case.inputs.spares
        ),
        kinds=kinds,
        cradles=case.survey.cradles,
        rule=assessment.rule,
        arrangement=layout.arrangement,
        options=(),
        bags=schedule(assessment),
        low_point=start.low_point,
        lift=lift.lift,
        binding_limit=binding_limit(checks),
        inputs=case.inputs,
        ramp=case.ramp,
        keel_m=case.keel_m,
        keel_is_raked=bool(case.keel_rise),
        hull=case.body.hull,
        ground=case.ground,
        pose=start.pose,
        keep_out=(*case.inputs.keep_out, *survey.hanging),
        usable_m=survey.ranges_m,
        layout_toml=layout_toml(layout_keys(assessment), chosen_holds(assessment)),
        checks=checks,
        warnings=(
            *dict.fromkeys(warnings),
            *messages.hanging_warnings(assessment, survey.hanging),
            *messages.layout_warnings(assessment, survey.fewest_rows),
        ),
        assumptions=(
            *messages.rule_assumptions(case.inputs, assessment.rule.working_height_m),
            *messages.layout_assumptions(assessment),
            *lift.assumptions,
        ),
    )


def with_run(result: AirbagResult, assessment: Assessment, ramp: Ramp) -> AirbagResult:
    run = assessment.run
    dynamics = dynamics_of(run, ramp)
    launch, checks = launch_of(assessment, run, dynamics), (*result.checks, *dynamics.checks)
    if run.floats_off and not launch.floats_off:
        # She would float, but stalls before; the stall's own check fails.
        checks = tuple(check for check in checks if check.key != FLOATS_OFF)
    checks, afloat_warnings = with_afloat_checks(assessment.case, checks)
    return replace(
        result,
        launch=launch,
        checks=checks,
        binding_limit=binding_limit(checks),
        warnings=(
            *result.warnings,
            *run_messages.run_warnings(assessment, ramp, launch),
            *speed_warnings(run, ramp, dynamics),
            *dynamics.warnings,
            *afloat_warnings,
        ),
        assumptions=(*result.assumptions, *run_messages.run_assumptions(ramp, launch)),
    )


def with_afloat_checks(
    case: Case, checks: tuple[Check, ...]
) -> tuple[tuple[Check, ...], tuple[str, ...]]:
    """With those of the ship afloat; and their warnings."""
    afloat = afloat_checks(case.ship.carrying(case.body.weight), case.inputs.min_gm_m, MIN_GM)
    # Her GM afloat keeps the name that it has in the run, which she may not reach the end of.
    others = (
        replace(c, key=ROLL_AFLOAT, name="Roll stiffness afloat") if c.key == "gm_afloat" else c
        for c in afloat.checks
    )
    return merged_checks(checks, others), afloat.warnings


def _with_what_if(
    result: AirbagResult, assessment: Assessment, ramp: Ramp, tides: TideTable
) -> AirbagResult:
    expect_what_if(assessment, book := RunBook())
    tide, wind_m_s = weather_limits(assessment, tides, book) if result.ok else (None, None)
    table = what_if_table(assessment, ramp, book)
    warnings, failing = list(result.warnings), [row for row in table.rows if row.fails]
    if failing and result.ok:
        warnings.append(
            f"{len(failing)} of the {len(table.rows)} what-if cases fail a check. The worst: "
            f"{failing[0].case} ({', '.join(failing[0].fails)})."
        )
    if not table.all_bursts:
        warnings.append(f"A burst was tried for the {MAX_BURSTS} most heavily loaded bags only.")
    if tide and tides and not tide.times:
        warnings.append("The tide table never gives a water level at which this layout passes.")
    return replace(
        result, what_if=table.rows, tide=tide, max_wind_m_s=wind_m_s, warnings=tuple(warnings)
    )


def binding_limit(checks: Sequence[Check]) -> str | None:
    """The limit that is furthest from being met. Not floating off follows from another."""
    failed = sorted((c for c in checks if c.failed), key=lambda c: (c.key == FLOATS_OFF, margin(c)))
    return failed[0].name if failed else None
