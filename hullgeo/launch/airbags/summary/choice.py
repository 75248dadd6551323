"""The bags that were chosen, the runners-up, and the margins that the choice has."""

from collections import Counter
from dataclasses import replace

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.grading import names
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.stock import needed_of
from hullgeo.launch.airbags.planner.attempt import PLAIN, Score, probe_all
from hullgeo.launch.airbags.planner.margins import USUAL_BLOCKS_M, Change, Margin, in_words
from hullgeo.launch.airbags.planner.search import Plan, Planner
from hullgeo.launch.airbags.result import AirbagResult, BagSize, Margins, Option
from hullgeo.launch.airbags.summary.messages import lacking_margins

OPTIONS = 5
_CANNOT_LIFT = ("reach_of_bags_in_lift", "bag_pressure_in_lift")


def bag_size(bag: BagType, length_m: float, count: int, needed: int, cone_m: float) -> BagSize:
    return BagSize(
        type=bag.type,
        diameter_m=bag.diameter_m,
        length_m=length_m,
        rated_pressure_kpa=bag.rated_pressure_kpa,
        burst_pressure_kpa=bag.burst_pressure_kpa,
        source=bag.source,
        count=count,
        needed=needed,
        end_cone_m=cone_m,
    )


def bag_sizes(assessment: Assessment) -> tuple[BagSize, ...]:
    """Each kind in use, the most numerous first. The spares are of that one."""
    inputs, lengths_m = assessment.case.inputs, assessment.layout.lengths_m.tolist()
    kinds = [replace(kind, length_m=m) for kind, m in zip(assessment.kinds, lengths_m, strict=True)]
    needed = needed_of(kinds, assessment.mechanics.carried)
    first, *others = (
        bag_size(kind, kind.length_m or 0.0, count, needed[kind], inputs.cone_m(kind.diameter_m))
        for kind, count in Counter(kinds).most_common()
    )
    return replace(first, spares=inputs.spares), *others


def options_of(planner: Planner, plan: Plan) -> tuple[Option, ...]:
    """The bag in use, then the best that was tried of other kinds that can lift her."""
    assessment, main = plan.assessment, bag_sizes(plan.assessment)[0]
    chosen = Option(
        type=main.type,
        diameter_m=main.diameter_m,
        length_m=main.length_m,
        arrangement=assessment.layout.arrangement,
        count=assessment.needed,
        peak_pressure_kpa=assessment.mechanics.peak_kpa,
        rated_pressure_kpa=main.rated_pressure_kpa,
        fails=names(assessment.faults),
    )
    ranked = []
    for attempt in (each for each in planner.attempts.values() if PLAIN in each.scores):
        layout, builder = attempt.layout, attempt.builder
        for at, score in enumerate(attempt.totals(plan.goal)):
            bag, *pooled = builder.supplies[at]
            if not pooled and not any(key in score.faults for key in _CANNOT_LIFT):
                option = Option(
                    type=bag.type,
                    diameter_m=bag.diameter_m,
                    length_m=builder.lanes.length_m,
                    arrangement=layout.arrangement,
                    count=attempt.needed,
                    peak_pressure_kpa=float(attempt.peaks_kpa[PLAIN].max()),
                    rated_pressure_kpa=bag.rated_pressure_kpa,
                    fails=score.names,
                )
                ranked.append(
                    ((round(score.shortfall, 3), attempt.needed, attempt.fabrics[at]), option)
                )
    options: dict[object, Option] = {}
    for option in (chosen, *(option for _, option in sorted(ranked, key=lambda each: each[0]))):
        options.setdefault(
            (option.type, option.diameter_m, option.length_m, option.arrangement), option
        )
    return tuple(options.values())[:OPTIONS]


def with_margins(result: AirbagResult, planner: Planner, plan: Plan) -> AirbagResult:
    """For a layout that passes: the standard margins that it lacks, in its result and its notes."""
    attempt, case = plan.attempt, planner.case
    if case.inputs.margin == "none":
        return replace(result, margins=Margins(kind="none", lacks=()))
    supply = attempt.builder.supplies.index(plan.assessment.lots)
    probe_all({attempt: []})
    while missing := attempt.missing(planner.margins):
        probe_all({attempt: missing})
    lacks = []
    for change in (each for each in Change if each.margin in planner.margins):
        score = Score.worst(
            each[supply] for probe, each in attempt.scores.items() if probe.change is change
        )
        if score.faults:
            lacks.append(f"{in_words(change, case, attempt.layout)} ({', '.join(score.names)})")
    warnings, assumptions = list(result.warnings), list(result.assumptions)
    if lacks:
        warnings.append(lacking_margins(case.inputs, lacks))
    if Margin.BLOCKS in planner.margins:
        assumptions.append(
            f"No [airbags] block_height_m is given: usual blocks, {USUAL_BLOCKS_M} m high, are"
            " assumed for the choice of diameter."
        )
    margins = Margins(kind="standard", lacks=tuple(lacks))
    return replace(
        result, margins=margins, warnings=tuple(warnings), assumptions=tuple(assumptions)
    )
