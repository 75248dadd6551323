"""Whole runs, from rest until the ship floats or is lost."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.run.batch import Batch
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot
from hullgeo.launch.airbags.run.states import NEAR_M, States

_COARSE_STEPS = 25  # in the ship's length
# Bags in all the scenarios of one batch; more would outgrow the processor's cache.
_BATCH_BAGS = 9000
_LARGE_BLOCK_BYTES = 30_000_000
_CLOSER = 4  # steps in an interval that is looked at closely


@dataclass(frozen=True, eq=False)
class Run:
    """states: by travel. on_step: those of them that are the result's steps.

    fallen: the state in which the ship was lost, which may be out of balance.
    With no ramp there is only the state at rest, and that after a burst.
    """

    rolling: Rolling
    states: States
    on_step: Ints
    floats_off: bool
    fallen: Snapshot | None = None

    @classmethod
    def of(cls, rolling: Rolling, snapshots: Sequence[Snapshot], floats_off: bool = True) -> "Run":
        """From states that were solved one by one, in the order of travel."""
        states = States.joined([snapshot.alone for snapshot in snapshots])
        return cls(rolling, states, np.arange(len(states)), floats_off)

    @property
    def case(self) -> Case:
        return self.rolling.case

    @property
    def layout(self) -> Layout:
        return self.rolling.layout

    @property
    def start(self) -> Snapshot:
        return self.at(0)

    @cached_property
    def snapshots(self) -> tuple[Snapshot, ...]:
        return tuple(map(self.at, range(len(self.states))))

    @property
    def steps(self) -> tuple[Snapshot, ...]:
        return tuple(self.snapshots[row] for row in self.on_step)

    @cached_property
    def peaks_kpa(self) -> Floats:
        """Of each bag, while it carries load."""
        return self.states.working_kpa.max(axis=0)

    def at(self, row: int | np.integer) -> Snapshot:
        return Snapshot(self.rolling, self.states, int(row) % len(self.states))


def roll_out(rollings: Sequence[Rolling]) -> list[Run]:
    """Run each. The worst places for pressure and for clearance get finer steps."""
    # Once it has freed a block this large, glibc keeps a step's arrays for the next step. It would
    # otherwise return them to the system each time, which costs a twentieth of the time.
    np.empty(_LARGE_BLOCK_BYTES, np.uint8)
    alike: dict[object, list[Rolling]] = {}
    for each in sorted(rollings, key=lambda each: len(each.layout)):
        alike.setdefault((each.case.ground, each.case.survey, each.coarse), []).append(each)
    runs: dict[Rolling, Run] = {}
    for group in alike.values():
        batches = -(-sum(len(each.layout) for each in group) // _BATCH_BAGS)
        size = -(-len(group) // batches)
        for first in range(0, len(group), size):
            runs |= {run.rolling: run for run in _rolled(group[first : first + size])}
    return [runs[each] for each in rollings]


def first_travel_m(
    run: Run, has_happened: Callable[[States], Mask], after_m: float = 0.0
) -> float | None:
    """The travel at which a condition first holds, found between the states by bisection."""
    travel_m = run.states.travel_m
    rows = np.flatnonzero(has_happened(run.states) & (travel_m >= after_m))
    if not len(rows):
        return None
    before, high_m = run.at(max(rows[0] - 1, 0)), float(travel_m[rows[0]])
    while high_m - before.travel_m > 0.01:
        middle = run.rolling.advance(before, (before.travel_m + high_m) / 2)[-1]
        if has_happened(middle.states)[0] or not middle.balanced:
            high_m = middle.travel_m
        else:
            before = middle
    return high_m


def _rolled(rollings: Sequence[Rolling]) -> list[Run]:
    batch, case, coarse = Batch(rollings), rollings[0].case, rollings[0].coarse
    step_m = (
        case.ramp.step_m if case.ramp and not coarse else case.body.hull.length_m / _COARSE_STEPS
    )
    last_m = case.ground.end_m + float(np.abs(case.ends_m).max()) + step_m if case.ramp else -1.0
    steps_m = step_m * np.array([each.stride for each in rollings])
    found = [now := batch.start()]
    while True:
        going = ~(now.lost | _afloat(now))
        if np.count_nonzero(beyond := now.travel_m > last_m):
            going &= ~beyond | batch.due(now)
        if not (left := np.count_nonzero(going)):
            break
        now = now if left == len(going) else now.take(going)
        own_m = steps_m.take(now.scenario)
        to_m = ((np.floor(now.travel_m / own_m + 1e-6) + 1) * own_m).round(9)
        found.append(now := batch.advance(now, to_m))
    states = _in_order(found)
    del found
    if case.ramp:
        states = _in_order([states, *_closer_looks(batch, states, 1 if coarse else 3)])
    ends = np.searchsorted(states.scenario, np.arange(len(rollings) + 1)).tolist()
    lost, afloat, runs = states.lost, _afloat(states), []
    whole = np.abs(states.travel_m / step_m - np.rint(states.travel_m / step_m)) < 1e-7
    whole[1:] &= np.diff(states.travel_m) != 0
    whole[ends[:-1]] = True
    for rolling, first, end in zip(rollings, ends, ends[1:], strict=False):
        count, fallen = len(rolling.layout), None
        floats_off = bool(afloat[end - 1] and not lost[end - 1])
        if lost[end - 1]:
            fallen = Snapshot(rolling, states.take(slice(end - 1, end)).with_bags(count))
            end = max(end - 1, first + 1)
        # She may float off during a hold, and the steps end with her afloat.
        whole[end - 1] |= floats_off
        own = states.take(slice(first, end)).with_bags(count)
        runs.append(Run(rolling, own, np.flatnonzero(whole[first:end]), floats_off, fallen))
    return runs


def _in_order(parts: Sequence[States]) -> States:
    travel_m = np.concatenate([part.travel_m for part in parts])
    scenario = np.concatenate([part.scenario for part in parts])
    return States.joined(parts, np.lexsort((travel_m, scenario)))


def _afloat(states: States) -> Mask:
    return ~states.loaded.any(axis=1) & (states.clearance_m >= 0)


def _closer_looks(batch: Batch, states: States, looks: int) -> list[States]:
    """A peak lies at a kink, which may fall between two steps."""
    scenario, lost = states.scenario, states.lost
    joined = np.diff(scenario) == 0
    chosen = np.zeros(len(states), bool)
    for values in (states.working_kpa.max(axis=1), -states.clearance_m):
        rises, peak = np.diff(values) >= 0, np.ones(len(states), bool)
        peak[1:] &= rises | ~joined
        peak[:-1] &= ~rises | ~joined
        peaks = np.flatnonzero(peak)
        peaks = peaks[np.lexsort((-values[peaks], scenario[peaks]))]
        rank = np.arange(len(peaks)) - np.searchsorted(scenario[peaks], scenario[peaks])
        chosen[peaks[rank < looks]] = True
    wide = np.diff(states.travel_m) > 100 * NEAR_M
    sound = ~np.isin(scenario[1:], scenario[lost])
    rows = np.flatnonzero((chosen[1:] | chosen[:-1]) & joined & wide & sound)
    now, step_m, extra = states.take(rows), np.diff(states.travel_m)[rows] / _CLOSER, []
    for _ in range(_CLOSER - 1):
        if len(now):
            now = batch.advance(now, now.travel_m + step_m)
            now, step_m = now.take(kept := ~now.lost), step_m[kept]
            extra.append(now)
    return extra
