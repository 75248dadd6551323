"""One layout of bags of some kinds, with all its checks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks.at_rest import layout_checks
from hullgeo.launch.airbags.checks.conditions import (
    SOFT_CONDITIONS,
    Condition,
    Findings,
    rollings_of,
)
from hullgeo.launch.airbags.checks.dip import anti_tipping_check, lurch_checks
from hullgeo.launch.airbags.checks.girder import girder_limited, girder_of
from hullgeo.launch.airbags.checks.grading import ROLL_AFLOAT, STOCK, margin, shortfall, worst_of
from hullgeo.launch.airbags.lift.raising import Raised, lift_checks, off_the_blocks
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.rule import Rule
from hullgeo.launch.airbags.model.stock import kinds_of, needed_of
from hullgeo.launch.airbags.result import Sudden
from hullgeo.launch.airbags.run.bag_history import reused_bags
from hullgeo.launch.airbags.run.book import RunBook
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot
from hullgeo.launch.airbags.run.steps import Run, roll_out
from hullgeo.launch.airbags.run.tipping import lurches
from hullgeo.strength.girder import Envelope
from hullgeo.strength.limits import girder_checks


@dataclass(frozen=True, eq=False)
class Mechanics:
    """What a layout does, whatever the bags' ratings. others: the runs in other conditions."""

    rolling: Rolling
    run: Run
    others: Mapping[Condition, Run] = field(default_factory=dict)

    @classmethod
    def of(cls, case: Case, layout: Layout) -> "Mechanics":
        return cls.of_each([(case, layout)], coarse=False)[0]

    @classmethod
    def of_each(
        cls, tried: Sequence[tuple[Case, Layout]], *, coarse: bool, book: RunBook | None = None
    ) -> list["Mechanics"]:
        wanted = [rollings_of(case, layout, coarse=coarse) for case, layout in tried]
        runs = iter((book or roll_out)([rolling for each in wanted for rolling in each.values()]))
        found = [{condition: next(runs) for condition in each} for each in wanted]
        return [cls((run := each.pop(Condition.GIVEN)).rolling, run, each) for each in found]

    @property
    def snapshots(self) -> tuple[Snapshot, ...]:
        return self.run.snapshots

    @property
    def peak_kpa(self) -> float:
        return max(float(each.pressures.peak_kpa.max()) for each in self.findings if each.pressures)

    @cached_property
    def findings(self) -> tuple[Findings, ...]:
        runs = {Condition.GIVEN: self.run, **self.others}
        return tuple(Findings.of(run, condition) for condition, run in runs.items())

    @cached_property
    def lifted(self) -> Raised | None:
        return off_the_blocks(self.rolling.case, self.rolling.layout)

    @cached_property
    def carried(self) -> dict[int, int]:
        return reused_bags(self.run) if self.rolling.case.ramp else {}

    @cached_property
    def girder(self) -> Envelope:
        soft = self.others.get(Condition.SOFT)
        return girder_of(
            [self.run, soft] if soft and girder_limited(self.rolling.case) else [self.run]
        )

    @cached_property
    def lurches(self) -> Mapping[Condition, tuple[Sudden, ...]]:
        """Whether she tips hardly depends on the bags' stiffness, but how far she dips does."""
        if self.rolling.coarse or not self.rolling.case.ramp or not (given := lurches(self.run)):
            return {}
        soft = {each: run for each, run in self.others.items() if each in SOFT_CONDITIONS}
        return {Condition.GIVEN: given, **{each: lurches(run) for each, run in soft.items()}}

    @property
    def tipping(self) -> Sudden | None:
        return self.lurches[Condition.GIVEN][0] if self.lurches else None


@dataclass(frozen=True, eq=False)
class Assessment:
    """lots: the kinds that are pooled, if any; else all bags are of `bag` or of their own kind."""

    bag: BagType
    rule: Rule
    mechanics: Mechanics
    lots: tuple[BagType, ...] = ()

    @property
    def case(self) -> Case:
        return self.mechanics.rolling.case

    @property
    def layout(self) -> Layout:
        return self.mechanics.rolling.layout

    @property
    def run(self) -> Run:
        return self.mechanics.run

    @cached_property
    def kinds(self) -> tuple[BagType, ...]:
        """Of each bag."""
        return kinds_of(
            self.layout, self.lots or (self.bag,), self.run.peaks_kpa, self.mechanics.carried
        )

    @property
    def rated_kpa(self) -> Floats:
        return np.array([kind.rated_pressure_kpa for kind in self.kinds])

    @property
    def needed(self) -> int:
        """Bags that the yard must have."""
        return len(self.layout) - len(self.mechanics.carried)

    @cached_property
    def physical_checks(self) -> tuple[Check, ...]:
        """Each in the condition where it is worst."""
        mechanics, case = self.mechanics, self.case
        checks = [
            found.remarked(check)
            for found in mechanics.findings
            for check in found.for_kinds(self.kinds)
        ]
        if not mechanics.rolling.coarse:
            checks += self._dip_checks()
            checks += girder_checks(mechanics.girder, case.limits) if girder_limited(case) else ()
        return worst_of(checks)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return worst_of(
            (
                *self.physical_checks,
                *lift_checks(self.case, self.kinds, self.mechanics.lifted),
                *layout_checks(self.run, self.rule),
                *stock_checks(self.kinds, self.mechanics.carried),
            )
        )

    @cached_property
    def faults(self) -> tuple[Check, ...]:
        """The failed checks that other bags could cure, worst first."""
        failed = (check for check in self.checks if check.failed and check.key != ROLL_AFLOAT)
        return tuple(sorted(failed, key=margin))

    @property
    def passes(self) -> bool:
        return not self.faults

    @property
    def shortfall(self) -> float:
        """Zero when it passes, and larger the further it is from passing."""
        return shortfall(self.faults)

    @property
    def rank(self) -> tuple[float, int, float]:
        """Passing first, then the fewest bags, then the cheapest."""
        return (
            math.ceil(1000 * self.shortfall) / 1000,
            self.needed,
            fabric_of(self.layout, self.kinds),
        )

    def with_mechanics(self, mechanics: Mechanics) -> "Assessment":
        """The same bags in another case. The rule's count follows her weight."""
        factor = mechanics.rolling.case.body.weight.mass_t / self.case.body.weight.mass_t
        return Assessment(
            self.bag, self.rule.for_mass_times(factor, self.case.inputs.n1), mechanics, self.lots
        )

    def _dip_checks(self) -> Iterator[Check]:
        """A dip over the ramp's end is no fault in itself: it is judged by what it does."""
        if self.case.ramp:
            yield from anti_tipping_check(self.run)
        for condition, found in self.mechanics.lurches.items():
            for lurch in found:
                yield from lurch_checks(lurch, float(self.rated_kpa.min()), condition)


def stock_checks(kinds: Sequence[BagType], reused: Mapping[int, int]) -> tuple[Check, ...]:
    """Of all the lots that are used, or of the one that is furthest short."""
    needed = {
        kind: count for kind, count in needed_of(kinds, reused).items() if kind.stock is not None
    }
    if not needed:
        return ()
    count, stock, where = sum(needed.values()), sum(kind.stock or 0 for kind in needed), None
    short = max(needed, key=lambda kind: needed[kind] - (kind.stock or 0))
    if len(needed) > 1 and needed[short] > (short.stock or 0) and count <= stock:
        count, stock = needed[short], short.stock or 0
        where = f"{short.type}, {short.diameter_m:g} × {short.length_m:g} m"
    return (at_most(STOCK, "Bags needed", count, stock, "", "[airbags] stock", where),)


def fabric_of(layout: Layout, kinds: Sequence[BagType]) -> float:
    """Of the mean bag; see `BagType.fabric`."""
    return round(float(layout.lengths_m @ [kind.fabric for kind in kinds]) / len(layout), 6)
