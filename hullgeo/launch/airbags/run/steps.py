"""A whole run, from rest until the ship floats or is lost."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

import numpy as np

from hullgeo.launch.airbags.run.rolling import NEAR_M, Rolling, Snapshot

# The ground carries no load, so the model goes on through a touch; this deep, it means nothing.
AGROUND_M = -1.0


@dataclass(frozen=True, eq=False)
class Run:
    """snapshots: all, by travel. steps: those on the whole multiples of the step.

    fallen: the state in which the ship was lost, which may be out of balance.
    """

    rolling: Rolling
    snapshots: tuple[Snapshot, ...]
    steps: tuple[Snapshot, ...]
    floats_off: bool
    fallen: Snapshot | None


def roll_out(
    rolling: Rolling, step_m: float, *, start: Snapshot | None = None, looks: int = 1
) -> Run:
    """Run a layout. The `looks` worst places for pressure and for clearance get finer steps."""
    case = rolling.case
    snapshots = [start or rolling.start]
    steps, fallen = snapshots[:], snapshots[0] if _lost(snapshots[0]) else None
    hull = case.body.hull
    last_m = case.ground.end_m + max(abs(hull.low_m[0]), abs(hull.high_m[0])) + step_m
    for number in count(1):
        if fallen or _afloat(snapshots[-1]) or snapshots[-1].travel_m > last_m:
            break
        before = snapshots[-2] if len(snapshots) > 1 else None
        for snapshot in rolling.advance(snapshots[-1], round(number * step_m, 9), before):
            if _lost(snapshot):
                fallen = snapshot
                break
            snapshots.append(snapshot)
        else:
            steps.append(snapshots[-1])
    floats_off = fallen is None and _afloat(snapshots[-1])
    extra = _closer_looks(rolling, snapshots, looks) if fallen is None else []
    ordered = sorted([*snapshots, *extra], key=lambda snapshot: snapshot.travel_m)
    return Run(rolling, tuple(ordered), tuple(steps), floats_off, fallen)


def first_travel_m(
    run: Run, has_happened: Callable[[Snapshot], bool], after_m: float = 0.0
) -> float | None:
    """The travel at which a condition first holds, found between the snapshots by bisection."""
    snapshots = [snapshot for snapshot in run.snapshots if snapshot.travel_m >= after_m]
    at = next((at for at, snapshot in enumerate(snapshots) if has_happened(snapshot)), None)
    if at is None:
        return None
    before, high_m = snapshots[max(at - 1, 0)], snapshots[at].travel_m
    while high_m - before.travel_m > 0.01:
        middle = run.rolling.advance(before, (before.travel_m + high_m) / 2)[-1]
        if has_happened(middle) or not middle.state.balanced:
            high_m = middle.travel_m
        else:
            before = middle
    return high_m


def _lost(snapshot: Snapshot) -> bool:
    return not snapshot.state.balanced or snapshot.clearance_m < AGROUND_M


def _afloat(snapshot: Snapshot) -> bool:
    return not snapshot.loaded.any() and snapshot.clearance_m >= 0


def _closer_looks(rolling: Rolling, snapshots: list[Snapshot], looks: int) -> list[Snapshot]:
    """A peak lies at a kink, which may fall between two steps."""
    intervals = set()
    for values in ([m.peak_kpa for m in snapshots], [-m.clearance_m for m in snapshots]):
        padded = np.pad(values, 1, constant_values=-np.inf)
        peaks = np.flatnonzero((padded[1:-1] >= padded[:-2]) & (padded[1:-1] > padded[2:]))
        for at in sorted(peaks, key=lambda at: -values[at])[:looks]:
            intervals |= {at - 1, at} & set(range(len(snapshots) - 1))
    extra = []
    for at in sorted(intervals):
        snapshot, end_m = snapshots[at], snapshots[at + 1].travel_m
        if end_m - snapshot.travel_m > 100 * NEAR_M:
            for travel_m in np.linspace(snapshot.travel_m, end_m, 5)[1:-1].tolist():
                found = [each for each in rolling.advance(snapshot, travel_m) if not _lost(each)]
                extra += found
                snapshot = found[-1] if found else snapshot
    return extra
