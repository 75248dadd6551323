"""The runs that one layout is judged on: stiff and soft bags, either wind, and G off centre."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from hullgeo.checks import Check
from hullgeo.launch.airbags.checks.at_rest import rest_checks
from hullgeo.launch.airbags.checks.girder import estimated_girder, girder_limited
from hullgeo.launch.airbags.checks.in_run import off_centre_check, run_checks
from hullgeo.launch.airbags.checks.pressure import Pressures, bearing_checks, rating_checks
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.strength.limits import girder_checks

# Of the beam: how well a yard knows where G lies across the ship.
TCG_DOUBT = 0.005
SOFT_EXPONENT = 1.0
_MIN_STEPS = 36  # in the ship's length
_MAX_STRIDE = 4


class Condition(Enum):
    """GIVEN is the run that the result shows. All but it and LEE have soft, isothermal bags."""

    GIVEN = auto()
    SOFT = auto()
    LEE = auto()
    SOFT_LEE = auto()
    STARBOARD = auto()
    PORT = auto()


SOFT_CONDITIONS = (Condition.SOFT, Condition.SOFT_LEE)
_SIDES = {Condition.STARBOARD: "starboard", Condition.PORT: "port"}
REMARKS = {
    Condition.SOFT: "soft bags",
    Condition.LEE: "wind from the other side",
    Condition.SOFT_LEE: "soft bags, wind from the other side",
}


def is_symmetric(case: Case, layout: Layout) -> bool:
    upright = not case.body.weight.tcg_m and not case.ground.cross_fall_rad
    return upright and case.survey.symmetric and layout.symmetric


def conditions_of(case: Case, layout: Layout) -> list[Condition]:
    """Less those that are the same as another, or its mirror image."""
    softens = case.ramp is not None and case.inputs.gas_exponent > SOFT_EXPONENT
    lopsided = not is_symmetric(case, layout)
    either_wind = lopsided and bool(case.body.wind_knm)
    wanted = (True, softens, either_wind, softens and either_wind, True, lopsided)
    return [each for each, needed in zip(Condition, wanted, strict=True) if needed]


def stride_in(condition: Condition, case: Case) -> int:
    """Of the other runs only the worst places are reported, and those get finer steps anyway."""
    if condition is Condition.GIVEN or case.ramp is None:
        return 1
    return min(max(int(case.body.hull.length_m / _MIN_STEPS / case.ramp.step_m), 1), _MAX_STRIDE)


def rollings_of(case: Case, layout: Layout, *, coarse: bool) -> dict[Condition, Rolling]:
    return {
        each: Rolling(
            case_in(each, case),
            layout,
            coarse=coarse,
            stride=1 if coarse else stride_in(each, case),
        )
        for each in conditions_of(case, layout)
    }


def case_in(condition: Condition, case: Case) -> Case:
    return case if condition is Condition.GIVEN else _varied(case, condition)


@remembered
def _varied(case: Case, condition: Condition) -> Case:
    if condition is not Condition.LEE and case.inputs.gas_exponent > SOFT_EXPONENT:
        case = variations.with_inputs(case, gas_exponent=SOFT_EXPONENT)
    if condition in (Condition.LEE, Condition.SOFT_LEE):
        return variations.with_wind_moment(case, -case.body.wind_knm)
    if condition in _SIDES:
        aside_m = TCG_DOUBT * case.beam_m
        return variations.with_tcg_moved(case, aside_m if condition is Condition.PORT else -aside_m)
    return case


@dataclass(frozen=True, eq=False)
class Findings:
    """What one run shows, whatever the bags' ratings. pressures: None where they are not judged."""

    checks: tuple[Check, ...]
    pressures: Pressures | None
    remark: str | None = None

    @classmethod
    def of(cls, run: Run, condition: Condition) -> "Findings":
        if condition in _SIDES:
            return cls((off_centre_check(run, _SIDES[condition]),), None)
        pressures = Pressures.of(run)
        checks = (*rest_checks(run), *run_checks(run), *bearing_checks(run, pressures))
        if run.rolling.coarse and girder_limited(run.case):
            checks += girder_checks(estimated_girder(run), run.case.limits)
        return cls(checks, pressures, REMARKS.get(condition))

    def for_kinds(self, kinds: tuple[BagType, ...]) -> tuple[Check, ...]:
        rated = rating_checks(self.pressures, kinds) if self.pressures else ()
        return (*rated, *self.checks)

    def remarked(self, check: Check) -> Check:
        if self.remark is None or check.where is None:
            return check
        return replace(check, where=f"{check.where}, {self.remark}")
