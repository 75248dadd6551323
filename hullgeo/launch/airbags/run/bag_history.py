"""Where and when each bag is picked up and comes free, and which can be reused."""

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.run.states import Status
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
    case, states = run.case, run.states
    travel_m, x_m, loaded, out = (
        states.travel_m,
        states.x_m,
        states.loaded,
        states.status == Status.OUT,
    )
    bags, used = np.arange(len(run.layout)), loaded.any(axis=0)
    last = len(travel_m) - 1 - loaded[::-1].argmax(axis=0)
    freed, left = np.minimum(last + 1, len(travel_m) - 1), out.argmax(axis=0)
    elevation_m = case.ground.point(travel_m[left] + case.ground.seaward * x_m[left, bags])[1]
    dry = out.any(axis=0) & (elevation_m >= states.level_m[left])
    return BagHistory(
        picked_up_travel_m=np.where(used, travel_m[loaded.argmax(axis=0)], np.nan),
        free_travel_m=np.where(used & (freed > last), travel_m[freed], np.nan),
        free_x_m=x_m[freed, bags],
        clear_travel_m=np.where(dry, travel_m[left], np.nan),
        peak_kpa=run.peaks_kpa,
        peak_load_t=states.load_t.max(axis=0),
    )


@remembered
def water_entry_m(run: Run, *, exact: bool) -> float | None:
    if exact:
        return first_travel_m(run, lambda states: states.buoyancy_t > 0)
    wet = run.states.buoyancy_t > 0
    return float(run.states.travel_m[max(int(wet.argmax()) - 1, 0)]) if wet.any() else None


def release_m(run: Run, ramp: Ramp | None, exact: bool = True) -> float:
    """The travel up to which the winch sets the speed: at least to the last hold."""
    end_m = float(run.states.travel_m[-1])
    if ramp is None or ramp.operation == "haul":
        return end_m
    wanted_m = ramp.release_travel_m
    if wanted_m is None:
        wanted_m = water_entry_m(run, exact=exact)
    return max([end_m if wanted_m is None else wanted_m, *run.layout.stops_m])


def reused_bags(run: Run) -> dict[int, int]:
    """Index of a freed bag to that of the waiting place, for the same kind, that it can fill.

    Nobody goes near a ship that runs free, so a bag is carried only while the winch holds her.
    """
    layout, states, held_m = run.layout, run.states, release_m(run, run.case.ramp, exact=False)
    if not (states.status[states.travel_m <= held_m] == int(Status.OUT)).any():
        return {}
    history = bag_history(run)
    # A flat bag is laid before the hull comes over its place.
    reached_m = np.maximum(run.case.along_m(layout.x_m) - run.case.ends_m[1], 0.0)
    needed_m = np.where(layout.is_flat, reached_m, history.picked_up_travel_m)
    places = [at for at in np.argsort(needed_m, kind="stable").tolist() if needed_m[at] > 0]
    freed = np.flatnonzero(history.clear_travel_m <= held_m)
    sizes_m = zip(layout.diameters_m.tolist(), layout.lengths_m.tolist(), strict=True)
    kinds = [(size_m, layout.kinds.get(bag)) for bag, size_m in enumerate(sizes_m)]
    moves = {}
    for bag in freed[np.argsort(history.clear_travel_m[freed], kind="stable")].tolist():
        due_m = history.clear_travel_m[bag] + _LEAD_M
        fitting = (at for at in places if needed_m[at] >= due_m and kinds[at] == kinds[bag])
        if (place := next(fitting, None)) is not None:
            moves[bag] = place
            places.remove(place)
    return moves
