"""Where and when each bag is picked up and comes free, and which can be carried round."""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.run.rolling import Status
from hullgeo.launch.airbags.run.steps import Run, first_travel_m

# The ship must run this far between freeing a bag and needing it, for it to be laid in time.
_LEAD_M = 2.0


@dataclass(frozen=True, eq=False)
class BagHistory:
    """For each bag; NaN where it does not happen.

    clear_travel_m: the ship has left it behind on dry ground.
    """

    picked_up_travel_m: Floats
    free_travel_m: Floats
    free_x_m: Floats
    clear_travel_m: Floats
    peak_kpa: Floats
    peak_load_t: Floats


def bag_history(run: Run) -> BagHistory:
    case, count = run.rolling.case, len(run.rolling.layout)
    travel_m = np.array([snapshot.travel_m for snapshot in run.snapshots])
    x_m, status, load_t, pressure_kpa = (
        np.array([getattr(snapshot, name) for snapshot in run.snapshots])
        for name in ("x_m", "status", "load_t", "pressure_kpa")
    )
    bags, loaded, out = np.arange(count), load_t > 0, status == Status.OUT
    used = loaded.any(axis=0)
    last = len(travel_m) - 1 - loaded[::-1].argmax(axis=0)
    freed, left = np.minimum(last + 1, len(travel_m) - 1), out.argmax(axis=0)
    elevation_m = case.ground.point(travel_m[left] + case.ground.seaward * x_m[left, bags])[1]
    dry = out.any(axis=0) & (elevation_m >= (case.body.water_level_m or 0.0))
    return BagHistory(
        picked_up_travel_m=np.where(used, travel_m[loaded.argmax(axis=0)], np.nan),
        free_travel_m=np.where(used & (freed > last), travel_m[freed], np.nan),
        free_x_m=x_m[freed, bags],
        clear_travel_m=np.where(dry, travel_m[left], np.nan),
        peak_kpa=(pressure_kpa * loaded).max(axis=0),
        peak_load_t=load_t.max(axis=0),
    )


def water_entry_m(run: Run, exact: bool = True) -> float | None:
    if exact:
        return first_travel_m(run, lambda snapshot: snapshot.state.buoyancy_t > 0)
    dry_m = [snapshot.travel_m for snapshot in run.snapshots if not snapshot.state.buoyancy_t]
    return max(dry_m, default=0.0) if len(dry_m) < len(run.snapshots) else None


def release_m(run: Run, ramp: Ramp | None, exact: bool = True) -> float:
    """The travel up to which the winch sets the speed."""
    end_m = run.snapshots[-1].travel_m
    if ramp is None or ramp.operation == "haul":
        return end_m
    if ramp.release_travel_m is not None:
        return ramp.release_travel_m
    entry_m = water_entry_m(run, exact)
    return end_m if entry_m is None else entry_m


def carried_round(run: Run) -> dict[int, int]:
    """Index of a freed bag to that of the waiting place that it can fill.

    Nobody goes near a ship that runs free, so a bag is carried only while the winch holds her.
    """
    history, held_m = bag_history(run), release_m(run, run.rolling.case.ramp, exact=False)
    waiting = np.flatnonzero(history.picked_up_travel_m > 0)
    places = sorted(waiting.tolist(), key=lambda bag: history.picked_up_travel_m[bag])
    freed = np.flatnonzero(history.clear_travel_m <= held_m)
    moves = {}
    for bag in sorted(freed.tolist(), key=lambda bag: history.clear_travel_m[bag]):
        due_m = history.clear_travel_m[bag] + _LEAD_M
        places = [place for place in places if history.picked_up_travel_m[place] >= due_m]
        if places:
            moves[bag] = places.pop(0)
    return moves
