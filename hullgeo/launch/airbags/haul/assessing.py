"""A haul's checks: its course in every condition that a launch is judged in."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.checks import Check, at_least
from hullgeo.launch.airbags.checks.assessment import Assessment, Mechanics
from hullgeo.launch.airbags.checks.conditions import Condition, case_in, conditions_of
from hullgeo.launch.airbags.checks.grading import FLOATS_OFF
from hullgeo.launch.airbags.haul.course import Course, Position, at_berth, replayed
from hullgeo.launch.airbags.haul.sequence import FREE_GAP
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.result import Sudden
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot
from hullgeo.launch.airbags.run.steps import Run

# A haul begins afloat, and nothing drops off its last bag.
_OF_A_LAUNCH = (FLOATS_OFF, "end_drop")


@dataclass(frozen=True, eq=False)
class HaulMechanics(Mechanics):
    """The runs hold the course backward, from the berth out, as those of a launch do."""

    course: Course = field(kw_only=True)
    _variants: dict[object, "HaulMechanics"] = field(default_factory=dict, init=False)

    @classmethod
    def along(
        cls, course: Course, case: Case, layout: Layout, *, coarse: bool, rise_m: float = 0.0
    ) -> "HaulMechanics":
        """rise_m: of every water level."""
        positions = course.with_tide(rise_m) if rise_m else list(course.positions)
        runs = {
            each: _run(Rolling(case_in(each, case), layout, coarse=coarse), course, positions)
            for each in conditions_of(case, layout)
        }
        run = runs.pop(Condition.GIVEN)
        return cls(run.rolling, run, runs, course=course)

    def variant(self, case: Case, rise_m: float) -> "HaulMechanics":
        """Kept, as each supply of bags asks for the same ones."""
        weight, layout = case.body.weight, self.rolling.layout
        key = (weight.mass_t, weight.lcg_m, case.body.wind_knm, case.inputs, rise_m)
        if key not in self._variants:
            course = self.course.planned
            self._variants[key] = self.along(course, case, layout, coarse=True, rise_m=rise_m)
        return self._variants[key]

    @cached_property
    def carried(self) -> dict[int, int]:
        return self.course.reused(self.rolling.layout)

    @cached_property
    def lurches(self) -> Mapping[Condition, tuple[Sudden, ...]]:
        return {}


@dataclass(frozen=True, eq=False)
class HaulAssessment(Assessment):
    mechanics: HaulMechanics

    @property
    def course(self) -> Course:
        return self.mechanics.course

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        shared = super().checks
        return (*(check for check in shared if check.key not in _OF_A_LAUNCH), *self._pinned())

    @property
    def rank(self) -> tuple[float, int, float]:
        # Not rounded, or the narrowest miss would rank as a pass.
        return self.shortfall, *super().rank[1:]

    def changed(self, case: Case, rise_m: float = 0.0) -> "HaulAssessment":
        """The same stops and air, with another ship or tide."""
        mechanics = self.mechanics.variant(case, rise_m)
        rule = self.with_mechanics(mechanics).rule
        return replace(self, rule=rule, mechanics=mechanics)

    def _dip_checks(self) -> Iterator[Check]:
        """On the winch she never dips: every state is a balance."""
        yield from ()

    def _pinned(self) -> Iterator[Check]:
        """A bag that is inflated under water floats away unless the hull is just above it."""
        run, rooms = self.run, []
        for stop in self.course.stops if run.fallen is None else ():
            state, fed = run.at(self.course.row_of(stop.after)), list(stop.fed)
            if fed and stop.after.travel_m:
                room_m = (FREE_GAP * self.layout.diameters_m - state.gap_m)[fed]
                where = f"bag {fed[room_m.argmin()] + 1}, {state.travel_m:.1f} m of travel"
                rooms.append((float(room_m.min()), where))
        if rooms:
            name, source = "Hull's hold on a bag that is fed in", f"{FREE_GAP} D less the gap"
            yield at_least("fed_bag_held", name, min(rooms)[0], 0.0, "m", source, min(rooms)[1])


def _run(rolling: Rolling, course: Course, positions: Sequence[Position]) -> Run:
    if not course.arrives:
        positions = [*positions, at_berth(rolling, positions[-1].level_m)]
    states = replayed(rolling, course.rows, positions)
    lost = np.flatnonzero(states.lost)
    if not (len(lost) or course.arrives):
        lost = np.array([len(states) - 2])
    fallen = Snapshot(rolling, states.take(lost[:1])) if len(lost) else None
    # The berth is kept in any case, as the first state of a run is the one at rest.
    kept = np.append(np.arange(lost[0] if len(lost) else len(states) - 1), len(states) - 1)
    states = states.take(kept[::-1])
    step_m = rolling.case.ramp.step_m if rolling.case.ramp else 1.0
    steps = states.travel_m / step_m
    whole = np.abs(steps - np.rint(steps)) < 1e-7
    whole[1:] &= np.diff(states.travel_m) != 0
    whole[-1] = True
    return Run(rolling, states, np.flatnonzero(whole), True, fallen)
