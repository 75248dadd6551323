"""The search for the fewest bags that pass, with the margins that can be had.

It goes in rounds, and each round's runs are solved as one batch. New layouts get only the few
probes that have failed others. The best one that passes those gets every probe, and the one that
fails it worst joins the few. Layouts that fail are cured, and those that pass are thinned out.
All this is in long steps; what is returned is run again in the user's.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.checks.conditions import Condition
from hullgeo.launch.airbags.inputs import MAX_BAGS
from hullgeo.launch.airbags.planner import moves
from hullgeo.launch.airbags.planner.attempt import (
    EXACT,
    LIFT,
    PLAIN,
    Attempt,
    Goal,
    Probe,
    probe_all,
)
from hullgeo.launch.airbags.planner.builder import LayoutBuilder, Recipe
from hullgeo.launch.airbags.planner.margins import MASS_FACTOR, Change, Margin, margins_of
from hullgeo.progress import Progress, silent

NO_MARGIN: Goal = frozenset()
_MAX_ROUNDS = 14
_PATIENCE = 2  # rounds without progress
_FIRST_SIZES = 4
_CURED_AT_ONCE = 2
_WATCHED = 3  # passing layouts that are kept up to date
# A layout that fails by more than this is not worth curing once another has passed.
_NEAR_MISS = 0.05
_PROGRESS = 0.9
_MORE_BAGS = 2.0


@dataclass(frozen=True, eq=False)
class Plan:
    """goal: the margins that it has, if it passes."""

    attempt: Attempt
    assessment: Assessment
    goal: Goal


class Planner:
    """Keeps its attempts, so that the runners-up and the nearest miss can be shown."""

    def __init__(self, builders: Sequence[LayoutBuilder], progress: Progress = silent) -> None:
        self.builders, self.progress, self.case = builders, progress, builders[0].case
        self.attempts: dict[tuple[LayoutBuilder, Recipe], Attempt] = {}
        self._exact: dict[Attempt, Mechanics] = {}
        diameters = {builder.lanes.diameter_m for builder in builders}
        self.margins = margins_of(self.case, diameter_is_free=len(diameters) > 1)

    @property
    def has_no_choice(self) -> bool:
        builder, *others = self.builders
        return self.case.inputs.fixed_layout and not (others or builder.height_is_free)

    @cached_property
    def is_stable_afloat(self) -> bool:
        case = self.case
        return (
            case.ramp is None
            or case.ship.carrying(case.body.weight).afloat().gm_m >= case.inputs.min_gm_m
        )

    def plan(self) -> Plan:
        """The passing layout with the fewest bags, or else the nearest miss."""
        if self.has_no_choice:
            return self._as_given()
        if not self.is_stable_afloat:
            # No layout cures that, so the first ones serve to show it.
            return self._plan(_Search(self, NO_MARGIN).first_round(), NO_MARGIN)
        goal = self.margins if self.case.inputs.margin == "standard" else NO_MARGIN
        if goal and (found := _Search(self, goal).best()):
            return self._plan(found, goal)
        if goal:
            if (plain := _Search(self, NO_MARGIN)).best(thin=False, exact=False) is None:
                return self._plan(plain.nearest, NO_MARGIN)
            while goal := goal - self._hardest(goal):
                if found := _Search(self, goal, self.attempts.values()).best():
                    return self._plan(found, goal)
        plain = _Search(self, NO_MARGIN)
        return self._plan(plain.best() or plain.nearest, NO_MARGIN)

    def first_pass(self) -> Plan | None:
        """A layout that passes in the user's steps, with no margin and not yet thinned out."""
        if self.has_no_choice:
            return given if (given := self._as_given()).assessment.passes else None
        found = _Search(self, NO_MARGIN).best(thin=False)
        return self._plan(found, NO_MARGIN) if found else None

    def first_hope(self) -> Attempt | None:
        """The same in long steps, which is far quicker."""
        return _Search(self, NO_MARGIN).best(thin=False, exact=False)

    def attempt(self, builder: LayoutBuilder, recipe: Recipe) -> Attempt:
        if (builder, recipe) not in self.attempts:
            self.attempts[builder, recipe] = Attempt(builder, recipe, builder.layout(recipe))
        return self.attempts[builder, recipe]

    def confirm(self, attempt: Attempt) -> list[Assessment]:
        """In the user's steps, for each of the builder's supplies."""
        if attempt not in self._exact:
            self.progress("Running the launch step by step")
            self._exact[attempt] = Mechanics.of(self.case, attempt.layout)
        builder, mechanics = attempt.builder, self._exact[attempt]
        found = [
            Assessment(lots[0], builder.rule_of(lots), mechanics, lots) for lots in builder.supplies
        ]
        if not attempt.is_confirmed:
            attempt.record(EXACT, (each.checks for each in found))
        return found

    def _plan(self, attempt: Attempt, goal: Goal) -> Plan:
        return Plan(attempt, self.confirm(attempt)[attempt.supply(goal)], goal)

    def _as_given(self) -> Plan:
        """There is nothing to search for, and so no need of a run in long steps."""
        builder = self.builders[0]
        attempt = self.attempt(builder, Recipe(builder.min_gap_m))
        best = min(
            self.confirm(attempt), key=lambda each: (each.rank[0], len(each.lots), each.rank)
        )
        return Plan(attempt, best, NO_MARGIN)

    def _hardest(self, goal: Goal) -> Goal:
        """The margin that the nearest miss is furthest from."""
        if Margin.WEIGHT in goal and _Search(self, goal).is_hopeless:
            return frozenset({Margin.WEIGHT})
        tried = [each for each in self.attempts.values() if PLAIN in each.scores]
        sound = [each for each in tried if not each.score(NO_MARGIN).faults]
        probed = [each for each in sound if each.score(goal).faults]
        nearest = min(probed or sound or tried, key=lambda each: each.rank(goal))
        probe_all({nearest: nearest.missing(goal)})
        lacking = {
            each: nearest.score(frozenset({each})).shortfall for each in Margin if each in goal
        }
        # The blocks are only assumed, so they give way first.
        if lacking.get(Margin.BLOCKS):
            return frozenset({Margin.BLOCKS})
        return frozenset({max(lacking, key=lacking.__getitem__)})


class _Bound(NamedTuple):
    """hopeless: the stock or the bottom is too small. bags: the fewest that could pass."""

    hopeless: bool
    mixed: bool
    bags: int


class _Search:
    """For one goal. known: attempts to go on from."""

    def __init__(self, planner: Planner, goal: Goal, known: Iterable[Attempt] = ()) -> None:
        self._planner, self._goal = planner, goal
        self._seen = dict.fromkeys(each for each in known if PLAIN in each.scores)
        # How much too hopeful the long steps have proved to be.
        self._error = -math.inf
        self._cured: set[Attempt] = set()
        self._thinned: set[Attempt] = set()
        self._held: set[LayoutBuilder] = set()
        self._bounds = {each: self._bound(each) for each in planner.builders}
        self._waiting = sorted(planner.builders, key=self._bounds.__getitem__)
        heavier = Change.HEAVIER if Margin.WEIGHT in goal else Change.NONE
        # Each with the place of its burst bag, as a share of the layout.
        conditions = (Condition.GIVEN, Condition.SOFT) if goal else (Condition.SOFT,)
        self._probes = [(LIFT, 0.0), *((Probe(heavier, each), 0.0) for each in conditions)]
        if planner.case.ramp is None or not goal:
            self._probes.append((Probe(heavier, Condition.STARBOARD), 0.0))
        if Margin.TIDE in goal:
            self._probes.append((Probe(Change.LOW_WATER, Condition.GIVEN), 0.0))
        if Margin.BLOCKS in goal:
            self._probes.append((Probe(Change.BLOCKS, None), 0.0))
        if Margin.BURST in goal:
            seaward = float(planner.case.ground.seaward > 0)
            ends = (seaward,) if planner.case.ramp else (0.0, 1.0)
            self._probes += [(Probe(Change.BURST, Condition.SOFT), end) for end in ends]

    @property
    def nearest(self) -> Attempt:
        return min(
            self._seen,
            key=lambda each: (
                self._bounds[each.builder].hopeless and bool(each.score(self._goal).faults),
                self._rank(each),
            ),
        )

    @property
    def is_hopeless(self) -> bool:
        return all(bound.hopeless for bound in self._bounds.values())

    def first_round(self) -> Attempt:
        self._run(self._next_sizes(math.inf), [])
        return self.nearest

    def best(self, *, thin: bool = True, exact: bool = True) -> Attempt | None:
        """thin: go on to fewer bags once a layout passes. exact: confirm it in the user's steps."""
        if Margin.WEIGHT in self._goal and self.is_hopeless:
            return None
        new, record, idle = self._next_sizes(math.inf), (math.inf, math.inf), 0
        for round_ in range(3 * _MAX_ROUNDS):
            passing = self._passing()
            sure = bool(passing) and not passing[0].missing(self._goal)
            if sure and not exact:
                return passing[0]
            if sure and not new:
                spare = passing[0].score(self._goal).spare
                self._planner.confirm(passing[0])
                if not passing[0].score(self._goal).faults:
                    return passing[0]
                self._error = max(self._error, spare - passing[0].score(self._goal).spare)
                idle = 0
            elif not passing and not new:
                return None
            elif self._run(new, passing):
                record, idle = (math.inf, math.inf), 0
            best = self.nearest
            now = (best.score(self._goal).shortfall, best.needed)
            better = now[0] < _PROGRESS * record[0] or (not now[0] and now < record)
            record, idle = (now, 0) if better else (record, idle + 1)
            goes_on = round_ < _MAX_ROUNDS and idle < _PATIENCE and (thin or now[0])
            new = self._onward() if goes_on else []
            if now[0] and not new and round_ < _MAX_ROUNDS:
                # Before giving up, other sizes get their turn.
                new, idle = self._next_sizes(_MORE_BAGS * best.needed), _PATIENCE - 1
        return None

    def _rank(self, attempt: Attempt) -> tuple[float, ...]:
        return attempt.rank(self._goal)

    def _passing(self) -> list[Attempt]:
        passing = (each for each in self._seen if not each.score(self._goal).faults)
        return sorted(
            passing, key=lambda each: (each.score(self._goal).spare < self._error, self._rank(each))
        )

    def _run(self, new: Sequence[Attempt], passing: Sequence[Attempt]) -> bool:
        """One round. True if the best layout so far has failed a probe that it had not had."""
        self._planner.progress(f"Planning: {len(self._planner.attempts)} layouts")
        work = {each: self._probes_for(each) for each in (*new, *passing[1:_WATCHED])}
        if passing:
            work[passing[0]] = passing[0].missing(self._goal)
        probe_all(work)
        self._seen |= dict.fromkeys(new)
        if not passing or not (best := passing[0]).score(self._goal).faults:
            return False
        supply = best.supply(self._goal)
        worst = max(work[best], key=lambda probe: best.scores[probe][supply].shortfall)
        share = (
            0.0
            if worst.bag is None
            else best.bursts.index(worst.bag) / max(len(best.bursts) - 1, 1)
        )
        self._probes.append((worst, share))
        return True

    def _probes_for(self, attempt: Attempt) -> list[Probe]:
        probes = []
        for probe, share in self._probes:
            if probe.change is Change.BURST:
                probe = replace(probe, bag=attempt.bursts[round(share * (len(attempt.bursts) - 1))])
            elif probe.condition and probe.condition not in attempt.conditions:
                mirrored = probe.condition is Condition.PORT
                probe = replace(
                    probe, condition=Condition.STARBOARD if mirrored else Condition.GIVEN
                )
            probes.append(probe)
        return probes

    def _onward(self) -> list[Attempt]:
        goal, passing, ranked = self._goal, self._passing(), sorted(self._seen, key=self._rank)
        recipes: list[tuple[LayoutBuilder, Recipe]] = []
        failing = [each for each in ranked if each.score(goal).faults and each not in self._cured]
        if passing:
            best = passing[0]
            for each in _of_other_sizes(passing, 2):
                if each not in self._thinned and self._bounds[each.builder].bags <= best.needed:
                    self._thinned.add(each)
                    recipes += [(each.builder, recipe) for recipe in moves.thinner(each, goal)]
            cheaper = (
                each
                for each in failing
                if (each.is_confirmed or each.price(goal) < best.price(goal))
                and not self._bounds[each.builder].hopeless
            )
            failing = [
                each
                for each in cheaper
                if each.is_confirmed or each.score(goal).outlook < _NEAR_MISS
            ]
        failing.sort(
            key=lambda each: (
                self._bounds[each.builder].hopeless,
                round(each.score(goal).outlook, 2),
                each.price(goal),
            )
        )
        for each in _of_other_sizes(failing, _CURED_AT_ONCE):
            self._cured.add(each)
            recipes += [(each.builder, r) for r in moves.cures(each, goal, more_bags=not passing)]
            if not passing and each.builder not in self._held:
                self._held.add(each.builder)
                recipes += [(each.builder, recipe) for recipe in moves.tide_holds(each, goal)]
        near = passing or ranked[0].score(goal).outlook < _NEAR_MISS
        return [*self._attempts(recipes), *self._next_sizes(ranked[0].needed if near else math.inf)]

    def _next_sizes(self, max_count: float) -> list[Attempt]:
        """The first recipes of some more sizes, of those that might need no more bags than this."""
        hopeful = [each for each in self._waiting if self._bounds[each].bags <= max_count]
        if self._seen and max_count < math.inf:
            hopeful = [each for each in hopeful if not self._bounds[each].hopeless]
        chosen = hopeful[: _FIRST_SIZES if self._planner.case.ramp else 2 * _FIRST_SIZES]
        self._waiting = [each for each in self._waiting if each not in chosen]
        return self._attempts(
            (each, recipe) for each in chosen for recipe in moves.first_recipes(each, self._goal)
        )

    def _attempts(self, recipes: Iterable[tuple[LayoutBuilder, Recipe]]) -> list[Attempt]:
        found = dict.fromkeys(self._planner.attempt(builder, recipe) for builder, recipe in recipes)
        return [
            each
            for each in found
            if each not in self._seen and (len(each.layout) <= MAX_BAGS or not self._seen)
        ]

    def _bound(self, builder: LayoutBuilder) -> _Bound:
        if builder.case.inputs.fixed_layout:
            return _Bound(False, False, 0)
        factor = MASS_FACTOR if Margin.WEIGHT in self._goal else 1.0
        count = moves.fewest_rows(builder, builder.min_gap_m, self._goal) * builder.lanes.abreast
        by_rule = min(
            rule.for_mass_times(factor, builder.case.inputs.n1).count
            for rule in builder.rules.values()
        ) * (not builder.case.waives("bag_count"))
        stock = max(sum(lot.stock or math.inf for lot in lots) for lots in builder.supplies)
        return _Bound(count > stock or count < by_rule, builder.mixes_sizes, max(count, by_rule))


def _of_other_sizes(attempts: Iterable[Attempt], count: int) -> Iterator[Attempt]:
    """The first few, with one of each size before a second of any."""
    attempts, first = list(attempts), dict[LayoutBuilder, Attempt]()
    for attempt in attempts:
        first.setdefault(attempt.builder, attempt)
    yield from list(dict.fromkeys([*first.values(), *attempts]))[:count]
