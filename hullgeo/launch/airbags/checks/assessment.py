"""One kind of bag in one layout, with its checks."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from hullgeo.checks import Check, at_most
from hullgeo.launch.airbags.checks.at_rest import layout_checks, rest_checks
from hullgeo.launch.airbags.checks.in_run import (
    ROLL_AFLOAT,
    bearing_checks,
    girder_of,
    rating_checks,
    run_checks,
)
from hullgeo.launch.airbags.lift.raising import Raised, lift_checks, off_the_blocks
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.rule import Rule
from hullgeo.launch.airbags.run.bag_history import carried_round
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot
from hullgeo.launch.airbags.run.steps import Run, roll_out
from hullgeo.strength.girder import Envelope
from hullgeo.strength.limits import girder_checks

STOCK = "Bags needed"
_QUICK_STEPS = 25  # in the ship's length
_QUICK_TOLERANCE = 1e-4
_GIRDER_STATES = 150
# Spare below these counts as small, where the limit itself is about zero.
_SCALES = {"m": 0.3, "t·m": 1000.0}


@dataclass(frozen=True, eq=False)
class Mechanics:
    """What a layout does, whatever the bags' rating. run: None without a ramp."""

    rolling: Rolling
    run: Run | None

    @classmethod
    def of(cls, case: Case, layout: Layout, *, quick: bool = False) -> "Mechanics":
        """quick: in long steps, for a search; the worst places are still looked at closely."""
        if case.ramp is None:
            return cls(Rolling(case, layout), None)
        if quick:
            rolling = Rolling(case, layout, _QUICK_TOLERANCE)
            return cls(rolling, roll_out(rolling, quick_step_m(case)))
        rolling = Rolling(case, layout)
        return cls(rolling, roll_out(rolling, case.ramp.step_m, looks=3))

    @property
    def snapshots(self) -> tuple[Snapshot, ...]:
        return self.run.snapshots if self.run else (self.rolling.start,)

    @property
    def peak_kpa(self) -> float:
        return max(snapshot.peak_kpa for snapshot in self.snapshots)

    @cached_property
    def lifted(self) -> Raised | None:
        return off_the_blocks(self.rolling.case, self.rolling.layout)

    @cached_property
    def carried(self) -> dict[int, int]:
        return carried_round(self.run) if self.run else {}

    @cached_property
    def girder(self) -> Envelope:
        """Shear and bending change slowly between the sudden snapshots, so some are passed over."""
        snapshots, stride = self.snapshots, len(self.snapshots) // _GIRDER_STATES + 1
        sudden = {at - side for at, m in enumerate(snapshots) if m.sudden for side in (0, 1)}
        kept = sorted({*range(0, len(snapshots), stride), *sudden, len(snapshots) - 1})
        return girder_of(self.rolling.case, [snapshots[at] for at in kept])

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        case = self.rolling.case
        checks = (
            *(run_checks(self.run) if self.run else ()),
            *bearing_checks(case, self.snapshots),
        )
        return checks + (girder_checks(self.girder, case.limits) if girder_limited(case) else ())


@dataclass(frozen=True, eq=False)
class Assessment:
    bag: BagType
    rule: Rule
    mechanics: Mechanics

    @property
    def case(self) -> Case:
        return self.mechanics.rolling.case

    @property
    def layout(self) -> Layout:
        return self.mechanics.rolling.layout

    @property
    def run(self) -> Run:
        """Of a case with a ramp."""
        assert self.mechanics.run is not None
        return self.mechanics.run

    @property
    def needed(self) -> int:
        """Bags that the yard must have."""
        return len(self.layout) - len(self.mechanics.carried)

    @cached_property
    def physical_checks(self) -> tuple[Check, ...]:
        mechanics = self.mechanics
        return (
            *(rating_checks(mechanics.run, self.bag) if mechanics.run else ()),
            *rest_checks(mechanics.rolling, self.bag),
            *mechanics.checks,
        )

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        checks = (
            *self.physical_checks,
            *lift_checks(self.case, self.bag, self.mechanics.lifted),
            *layout_checks(self.mechanics.rolling, self.rule),
        )
        if self.bag.stock is None:
            return checks
        return (
            *checks,
            at_most("bags_needed", STOCK, self.needed, self.bag.stock, "", "[airbags] stock"),
        )

    @cached_property
    def faults(self) -> tuple[Check, ...]:
        """The failed checks that other bags could mend, worst first."""
        failed = (check for check in self.checks if check.failed and check.name != ROLL_AFLOAT)
        return tuple(sorted(failed, key=margin))

    @property
    def passes(self) -> bool:
        return not self.faults

    @property
    def sound(self) -> bool:
        """It passes, or would with more bags in stock."""
        return all(check.name == STOCK for check in self.faults)

    @property
    def shortfall(self) -> float:
        """Zero when it passes, and greater the further it is from passing."""
        return shortfall(self.faults)

    @property
    def rank(self) -> tuple[float, int, float]:
        """Passing first, then the fewest bags, then the cheapest."""
        return round(self.shortfall, 3), self.needed, self.bag.fabric * self.layout.length_m

    def again(self, case: Case) -> "Assessment":
        """The same layout in another case, in long steps."""
        return replace(self, mechanics=Mechanics.of(case, self.layout, quick=True))


def quick_step_m(case: Case) -> float:
    return case.body.hull.length_m / _QUICK_STEPS


def girder_limited(case: Case) -> bool:
    limits = case.limits
    given = (name for name, value in limits.girder if name.startswith("max_") and value)
    return limits.sections is not None or any(given)


def shortfall(checks: Iterable[Check]) -> float:
    """A check that fails hopelessly is capped, so that the others still tell layouts apart."""
    return -sum(max(margin(check), -3.0) for check in checks if check.failed)


def margin(check: Check) -> float:
    """What is spare, as a share of the limit; below zero where the check fails."""
    if check.value is None or check.limit is None:
        return float("inf")
    spare = check.limit - check.value if check.bound == "max" else check.value - check.limit
    return spare / max(abs(check.limit), _SCALES.get(check.unit, 1.0))


def names(checks: Iterable[Check]) -> tuple[str, ...]:
    return tuple(check.name for check in checks)
