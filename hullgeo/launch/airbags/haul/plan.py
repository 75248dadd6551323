"""From a case to the result of its haul-out."""

from collections.abc import Iterator
from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.launch.airbags.checks.dynamics import dynamics_of
from hullgeo.launch.airbags.checks.grading import names
from hullgeo.launch.airbags.haul.assessing import HaulAssessment
from hullgeo.launch.airbags.haul.margins import weather_limits, what_if_table
from hullgeo.launch.airbags.haul.search import Attempt, HaulPlanner
from hullgeo.launch.airbags.haul.summary import summarised
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.lift.remedy import packing_remedy
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.plan import at_rest, binding_limit, checked_builders, with_afloat_checks
from hullgeo.launch.airbags.planner.margins import TIDE_BAND_M
from hullgeo.launch.airbags.planner.tide import TideTable
from hullgeo.launch.airbags.planner.winch_remedies import winch_remedies
from hullgeo.launch.airbags.result import AirbagRemedy, AirbagResult, Margins, Option
from hullgeo.launch.airbags.summary import messages, run_messages
from hullgeo.launch.airbags.summary.choice import OPTIONS
from hullgeo.launch.airbags.summary.layout_file import layout_keys, layout_toml
from hullgeo.progress import Progress, silent

_HIGHER_TIDES_M = (0.25, 0.5, 1.0, 1.5, 2.0, 3.0)


def plan_haul(
    case: Case,
    ramp: Ramp,
    *,
    tides: TideTable = (),
    quick: bool = False,
    progress: Progress = silent,
) -> AirbagResult:
    """quick: leave out the what-if table, the limits of tide and wind, and the remedies."""
    given, assumptions = case, list(_assumptions(case, ramp))
    if case.tide_m and not ramp.given("water_level_m"):
        case = variations.with_water_level(case, _landing_level_m(case.tide_m))
    # No bag of a haul waits on the ramp, so none can float away from there.
    case = variations.with_inputs(case, tethered=True)
    planner = HaulPlanner(checked_builders(case), progress)
    best = planner.plan()
    assessment = best.assessment
    result, dynamics = at_rest(assessment, best.builder), dynamics_of(assessment.run, ramp)
    launch, haul = summarised(assessment, ramp, dynamics)
    checks, afloat_warnings = with_afloat_checks(case, (*result.checks, *dynamics.checks))
    warnings = [*result.warnings, *run_messages.run_warnings(assessment, ramp, launch)]
    warnings += [*_unused(given, ramp, assessment), *dynamics.warnings, *afloat_warnings]
    if best.lacks:
        warnings.append(messages.lacking_margins(case.inputs, best.lacks))
    keys = {key: value for key, value in layout_keys(assessment).items() if key != "tethered"}
    result = replace(
        result,
        launch=launch,
        haul=haul,
        checks=checks,
        binding_limit=binding_limit(checks),
        options=_options(best, planner),
        margins=Margins(kind=case.inputs.margin, lacks=best.lacks) if assessment.passes else None,
        inputs=given.inputs,
        layout_toml=layout_toml(keys),
        warnings=tuple(warnings),
        assumptions=(*result.assumptions, *assumptions),
    )
    if quick:
        return result
    if not result.ok:
        progress("Looking for remedies")
        return replace(
            result, remedies=(*packing_remedy(result, assessment), *_remedies(best, ramp))
        )
    progress("Trying the what-if cases")
    tide, wind_m_s = weather_limits(assessment, tides)
    return replace(result, what_if=what_if_table(assessment), tide=tide, max_wind_m_s=wind_m_s)


def _landing_level_m(tide_m: tuple[float, float]) -> float:
    """High water gives the most depth over the ramp; just below it, the level lasts a while."""
    return round(max(tide_m[1] - TIDE_BAND_M / 2, sum(tide_m) / 2), 6)


def _assumptions(case: Case, ramp: Ramp) -> Iterator[str]:
    if not ramp.given("water_level_m"):
        level = (
            f"{_landing_level_m(case.tide_m):g} m, near high water"
            if case.tide_m
            else "elevation 0"
        )
        yield (f"No [ramp] water_level_m is given: the ship lands with the water at {level}.")
    yield from run_messages.friction_assumptions(ramp)
    yield "In a haul, travel is the remaining distance to the berth."


def _unused(case: Case, ramp: Ramp, assessment: HaulAssessment) -> Iterator[str]:
    if any(bag.inflate_at_m is not None for bag in case.inputs.bags):
        yield (
            "[airbags] bags, inflate_at_m is not used: in a haul, each bag is put in as soon as "
            "there is room."
        )
    course, landed_m = assessment.course, assessment.course.positions[0].travel_m
    for hold in ramp.holds:
        if hold.travel_m > landed_m:
            yield (
                f"The hold at {hold.travel_m:g} m is made at {landed_m:g} m, where the ship lands."
            )
        at_m = min(hold.travel_m, landed_m)
        reset = {
            bag + 1 for stop in course.stops if stop.after.travel_m == at_m for bag in stop.reset
        }
        for number in sorted({bag.number for bag in hold.bags} - reset):
            yield (
                f"At the hold at {hold.travel_m:g} m, bag {number} is not under the ship, so its "
                "pressure is not set."
            )


def _options(best: Attempt, planner: HaulPlanner) -> tuple[Option, ...]:
    """The bag in use, then the best that was tried of other kinds that can lift her."""
    tried = (each for attempt in planner.attempts for each in attempt.supplies)
    options: dict[object, Option] = {}
    for each in (best.assessment, *sorted(tried, key=lambda each: each.rank)):
        if not options or not any(check.key.endswith("_in_lift") for check in each.faults):
            option = Option(
                type=each.bag.type,
                diameter_m=each.bag.diameter_m,
                length_m=each.layout.length_m,
                arrangement=each.layout.arrangement,
                count=each.needed,
                peak_pressure_kpa=each.mechanics.peak_kpa,
                rated_pressure_kpa=each.bag.rated_pressure_kpa,
                fails=names(each.faults),
            )
            options.setdefault((each.bag, option.length_m, option.arrangement), option)
    return tuple(options.values())[:OPTIONS]


def _remedies(best: Attempt, ramp: Ramp) -> Iterator[AirbagRemedy]:
    case = best.builder.case
    if best.assessment.passes:
        yield from (
            each for each in winch_remedies(best.assessment.run, ramp) if each.kind == "tackle"
        )
        return
    if ramp.holds or any(check.key.endswith("_in_lift") for check in best.assessment.faults):
        return
    for rise_m in _HIGHER_TIDES_M:
        level_m = round((case.body.water_level_m or 0.0) + rise_m, 6)
        if case.tide_m and level_m > case.tide_m[1]:
            return
        higher = replace(best.builder, case=variations.with_water_level(case, level_m))
        try:
            found = HaulPlanner([higher], silent).tried(best.recipe)
        except InputError:
            return
        if found.passes and not any(check.failed for check in dynamics_of(found.run, ramp).checks):
            text = f"Haul the ship out with {rise_m:g} m more water, at {level_m:+.2f} m."
            change: dict[str, dict[str, object]] = {"ramp": {"water_level_m": level_m}}
            yield AirbagRemedy(kind="tide", text=text, amount=rise_m, unit="m", change=change)
            return
