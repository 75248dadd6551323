"""A layout that the search has tried, with what each probe of it has shown."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from hullgeo.checks import Check
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks import grading
from hullgeo.launch.airbags.checks.assessment import fabric_of, stock_checks
from hullgeo.launch.airbags.checks.at_rest import layout_checks
from hullgeo.launch.airbags.checks.conditions import Condition, Findings, case_in, conditions_of
from hullgeo.launch.airbags.lift.raising import lift_checks, off_the_blocks
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.stock import kinds_of
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, Recipe
from hullgeo.launch.airbags.planner.margins import (
    BurstFindings,
    Change,
    Margin,
    burst_candidates,
    changed,
)
from hullgeo.launch.airbags.run.bag_history import reused_bags
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.steps import Run, roll_out

Goal = frozenset[Margin]

# A margin is worked in long steps only, so it must pass by a little more than their error.
_RESERVE = dict.fromkeys(grading.PRESSURE_KEYS, 0.005) | dict.fromkeys(grading.CLEARANCE_KEYS, 0.02)
# A soft bag that stays this far under its limit after a burst does so when stiff too.
_SAFE_WHEN_STIFF = 0.35
_HOPELESS = 3.0
# The margin of pressure that is gained by giving up one of clearance.
_AIR_WORTH = 0.4
_USUAL_LIFT = ("reach_of_bags_in_lift", "bag_pressure_in_lift")


@dataclass(frozen=True)
class Probe:
    """One run of a layout, or with no condition its lift. bag: the one that bursts.

    exact: stands for the whole assessment in the user's steps.
    """

    change: Change
    condition: Condition | None
    bag: int | None = None
    exact: bool = False


PLAIN = Probe(Change.NONE, Condition.GIVEN)
LIFT = Probe(Change.NONE, None)
EXACT = Probe(Change.NONE, None, exact=True)


@dataclass(frozen=True)
class Score:
    """faults: how far each check fails. pressure, air: the margins that want less air, and more."""

    faults: Mapping[str, tuple[float, str]]
    pressure: float
    air: float

    @classmethod
    def of(cls, checks: Iterable[Check], *, reserve: bool) -> "Score":
        faults: dict[str, tuple[float, str]] = {}
        pressure = air = math.inf
        for check in checks:
            spare, key = grading.margin(check), check.key
            spare -= _RESERVE.get(key, 0.0) * reserve
            if (check.failed or spare < -1e-6) and key != grading.ROLL_AFLOAT:
                faults[key] = max(
                    faults.get(key, (0.0, "")), (min(max(-spare, 1e-3), _HOPELESS), check.name)
                )
            if key in grading.PRESSURE_KEYS:
                pressure = min(pressure, spare)
            elif key in grading.CLEARANCE_KEYS or (key in grading.ROLL_KEYS and check.failed):
                air = min(air, spare)
        return cls(faults, pressure, air)

    @classmethod
    def worst(cls, scores: Iterable["Score"]) -> "Score":
        faults: dict[str, tuple[float, str]] = {}
        pressure = air = math.inf
        for score in scores:
            pressure, air = min(pressure, score.pressure), min(air, score.air)
            for key, fault in score.faults.items():
                faults[key] = max(faults.get(key, fault), fault)
        return cls(faults, pressure, air)

    @property
    def shortfall(self) -> float:
        return sum(short for short, _ in self.faults.values())

    @property
    def spare(self) -> float:
        return min(self.pressure, self.air)

    @property
    def outlook(self) -> float:
        """The shortfall that would be left at the best height."""
        traded = grading.PRESSURE_KEYS | grading.CLEARANCE_KEYS
        fixed = sum(short for key, (short, _) in self.faults.items() if key not in traded)
        return fixed + max(-min(self.pressure, 1.0) - _AIR_WORTH * min(self.air, 0.5), 0.0)

    @property
    def names(self) -> tuple[str, ...]:
        """Of the failed checks, worst first."""
        return tuple(name for _, name in sorted(self.faults.values(), reverse=True))


@dataclass(eq=False)
class Attempt:
    """scores, kinds: for each of the builder's supplies.

    peaks_kpa: of each bag, in each probe without a burst.
    """

    builder: LayoutBuilder
    recipe: Recipe
    layout: Layout
    scores: dict[Probe, list[Score]] = field(default_factory=dict)
    kinds: list[tuple[BagType, ...]] = field(default_factory=list)
    needed: int = 0
    peaks_kpa: dict[Probe, Floats] = field(default_factory=dict)
    _totals: dict[Goal, list[Score]] = field(default_factory=dict)

    @cached_property
    def conditions(self) -> list[Condition]:
        return conditions_of(self.builder.case, self.layout)

    @cached_property
    def bursts(self) -> list[int]:
        return burst_candidates(self.builder.case, self.layout)

    @cached_property
    def fabrics(self) -> list[float]:
        return [fabric_of(self.layout, kinds) for kinds in self.kinds]

    @property
    def is_confirmed(self) -> bool:
        """It has been run in the user's steps."""
        return EXACT in self.scores

    def totals(self, goal: Goal) -> list[Score]:
        """Of the probes so far."""
        if goal not in self._totals:
            wanted = [
                each for probe, each in self.scores.items() if probe.change.margin in {None, *goal}
            ]
            self._totals[goal] = [Score.worst(column) for column in zip(*wanted, strict=True)]
        return self._totals[goal]

    def supply(self, goal: Goal) -> int:
        """The cheapest that passes, of one type if it can be; or else the nearest to passing."""
        totals, supplies = self.totals(goal), self.builder.supplies
        return min(
            range(len(totals)),
            key=lambda at: (round(totals[at].shortfall, 3), len(supplies[at]), self.fabrics[at]),
        )

    def score(self, goal: Goal) -> Score:
        return self.totals(goal)[self.supply(goal)]

    def price(self, goal: Goal) -> tuple[float, ...]:
        """One size first, and the fewest bags; then no wait, the usual lines, and the lightest."""
        builder, supply, waits = self.builder, self.supply(goal), self.recipe.hold is not None
        pooled = len(set(self.kinds[supply])) > 1
        return (
            builder.mixes_sizes,
            self.needed,
            waits,
            not builder.is_usual,
            pooled,
            self.fabrics[supply],
        )

    def rank(self, goal: Goal) -> tuple[float, ...]:
        """At rest the lowest is best. For a run it is the one with the most to spare."""
        score, recipe = self.score(goal), self.recipe
        rest = -score.spare if self.builder.case.ramp else recipe.gap_m
        return (
            round(score.shortfall, 3),
            *self.price(goal),
            abs(recipe.trim_rad),
            rest,
            not recipe.even_air,
        )

    def missing(self, goal: Goal) -> list[Probe]:
        """The probes that are still needed to be sure of the goal."""
        return [probe for probe in self._probes(goal) if probe not in self.scores]

    def record(self, probe: Probe, checks: Iterable[Iterable[Check]]) -> None:
        reserve = probe.change is not Change.NONE
        self.scores[probe] = [Score.of(each, reserve=reserve) for each in checks]
        self._totals.clear()

    def _probes(self, goal: Goal) -> Iterator[Probe]:
        for change in Change:
            if change.margin not in {None, *goal}:
                continue
            if change is Change.BURST:
                for bag in self.bursts:
                    yield (soft := Probe(change, Condition.SOFT, bag))
                    if (
                        soft in self.scores
                        and self.scores[soft][self.supply(goal)].pressure < _SAFE_WHEN_STIFF
                    ):
                        yield Probe(change, Condition.GIVEN, bag)
                continue
            if change is not Change.BLOCKS:
                yield from (Probe(change, condition) for condition in self.conditions)
            if change.margin not in (Margin.TIDE, Margin.STIFFNESS):
                yield Probe(change, None)


def probe_all(work: Mapping[Attempt, Sequence[Probe]]) -> None:
    """Make every run in one batch, and record what each shows."""
    jobs: list[tuple[Attempt, Probe, Case, Layout]] = []
    for attempt, probes in work.items():
        cases: dict[Change, tuple[Case, Layout]] = {}
        for probe in dict.fromkeys([PLAIN, *probes]):
            if probe not in attempt.scores:
                if probe.change not in cases:
                    cases[probe.change] = changed(
                        probe.change, attempt.builder.case, attempt.layout
                    )
                jobs.append((attempt, probe, *cases[probe.change]))
    rollings = [
        Rolling(case_in(probe.condition, case), layout, probe.bag, coarse=True)
        for _, probe, case, layout in jobs
        if probe.condition
    ]
    runs = iter(roll_out(rollings))
    for attempt, probe, case, layout in jobs:
        if probe.condition:
            attempt.record(probe, _checks_of_run(attempt, probe, next(runs), probe.condition))
            continue
        lifted = off_the_blocks(case, layout)
        found = (lift_checks(case, kinds, lifted) for kinds in attempt.kinds)
        usual = probe.change is Change.BLOCKS
        attempt.record(
            probe, ([c for c in each if not usual or c.key in _USUAL_LIFT] for each in found)
        )


def _checks_of_run(
    attempt: Attempt, probe: Probe, run: Run, condition: Condition
) -> Iterator[tuple[Check, ...]]:
    builder, burst = attempt.builder, probe.change is Change.BURST
    findings = BurstFindings.of(run) if burst else Findings.of(run, condition)
    if not burst:
        attempt.peaks_kpa[probe] = run.peaks_kpa
    if burst or condition is not Condition.GIVEN:
        yield from (findings.for_kinds(kinds) for kinds in attempt.kinds)
        return
    reused = reused_bags(run) if run.case.ramp else {}
    if probe == PLAIN:
        attempt.kinds = [
            kinds_of(run.layout, lots, run.peaks_kpa, reused) for lots in builder.supplies
        ]
        attempt.needed = len(run.layout) - len(reused)
    factor, laid = (
        run.case.body.weight.mass_t / builder.case.body.weight.mass_t,
        dict[int, tuple[Check, ...]](),
    )
    for lots, kinds in zip(builder.supplies, attempt.kinds, strict=True):
        rule = builder.rule_of(lots).for_mass_times(factor, run.case.inputs.n1)
        if rule.count not in laid:
            laid[rule.count] = layout_checks(run, rule)
        yield (*findings.for_kinds(kinds), *laid[rule.count], *stock_checks(kinds, reused))
