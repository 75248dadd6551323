"""Where the balance is lost suddenly: tipping, and the drop off the last bag."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.launch.airbags.result import Sudden
from hullgeo.launch.airbags.run.rolling import Snapshot, Status
from hullgeo.launch.airbags.run.states import AGROUND_M
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.supports.balance import forces
from hullgeo.supports.pose import Pose

_LEVEL_RAD = 2e-3
# Less hull than this landward of the last bag, and the ship drops off it; more, and she tips.
_END_SHARE = 0.15
_MIN_DROP_M = 0.02
# A swing is measured in falls to the new balance. On linear springs it ends at twice the fall.
_LINEAR_SWING, _MAX_SWING, _SWING_STEP = 2.0, 3.0, 0.2


@dataclass(frozen=True, eq=False)
class _Overhang:
    """A snapshot at which the ship leans out over her seaward bag, at pivot_m."""

    before: Snapshot
    snapshot: Snapshot
    pivot_m: float
    level_rad: float
    at_least_tm: float


def min_anti_tipping(run: Run) -> tuple[float, float] | None:
    """The minimum anti-tipping moment in t·m, and its travel.

    It is the moment of weight and buoyancy about the seaward bag, with the ship turned back
    about that bag to the ramp's slope. Below zero, only a deeper dip of her end holds her.
    """
    least = None
    for overhang in sorted(_overhangs(run), key=lambda each: each.at_least_tm):
        if least and overhang.at_least_tm >= least[0]:
            break
        found = (_turned_back_tm(run, overhang), overhang.snapshot.travel_m)
        least = min(found, least or found)
    return least


def _overhangs(run: Run) -> Iterator[_Overhang]:
    case, sign = run.case, -run.case.ground.seaward
    hull, rest = case.body.hull, run.snapshots[0]
    landward_m = max(sign * hull.low_m[0], sign * hull.high_m[0]) - _END_SHARE * hull.length_m
    trim_rad = rest.pose.pitch_rad - rest.track.tilt_rad
    fallen = [run.fallen] if run.fallen and run.fallen.travel_m else []
    for before, snapshot in pairwise([rest, *run.snapshots, *fallen]):
        level_rad = snapshot.track.tilt_rad + trim_rad
        dip_rad = sign * (snapshot.pose.pitch_rad - level_rad)
        bearing = snapshot.loaded
        if snapshot is run.fallen:
            bearing = before.loaded & (snapshot.status <= Status.LEFT_BEHIND)
        places_m = sign * snapshot.x_m[bearing]
        if not bearing.any() or dip_rad < -_LEVEL_RAD or places_m.min() > landward_m:
            continue
        # The other bags' moment, less the most that the dip can have added in buoyancy.
        pivot_m = sign * float(places_m.min())
        water = snapshot.state.immersion
        lever_m = water.flotation_m[0] - pivot_m
        second_m4 = water.longitudinal_inertia_m4 + water.waterplane_area_m2 * lever_m**2
        held_tm = float(snapshot.load_t[bearing] @ (places_m - places_m.min()))
        held_tm -= second_m4 * case.body.density_t_m3 * max(dip_rad, 0.0)
        yield _Overhang(
            before, snapshot, pivot_m, level_rad, -math.inf if snapshot is run.fallen else held_tm
        )


def _turned_back_tm(run: Run, overhang: _Overhang) -> float:
    case, snapshot = run.case, overhang.snapshot
    held = _carried_to(run, overhang.before, snapshot) if snapshot is run.fallen else snapshot.pose
    pivot = (overhang.pivot_m, 0.0)
    pose = Pose.placing(pivot, held.to_yard(*pivot), overhang.level_rad, held.heel_rad)
    water, weight = snapshot.body.immersed(pose), case.body.weight
    # The force along the ramp acts through the centre of gravity, so levers start there.
    buoyancy_t = water.volume_m3 * case.body.density_t_m3
    gravity_x = pose.to_yard(weight.lcg_m, weight.vcg_m)[0]
    lifting_tm = buoyancy_t * (gravity_x - pose.to_yard(water.centre_m[0], water.centre_m[2])[0])
    resting_tm = (weight.mass_t - buoyancy_t) * math.cos(pose.pitch_rad) * (weight.lcg_m - pivot[0])
    return -case.ground.seaward * (resting_tm + lifting_tm)


def lurches(run: Run) -> tuple[Sudden, ...]:
    """The worst lurches while she tips: by fall, which comes first, by clearance and by pressure.

    A dip that grows with the travel is in the steps; only the loss of a bag makes her lurch.
    """
    found = [
        each
        for each in _overhangs(run)
        if (each.snapshot.sudden or each.snapshot is run.fallen)
        and each.at_least_tm < 0
        and _turned_back_tm(run, each) < 0
    ]
    if not found:
        return ()
    falls_m = {each: _fall_m(run, each.before, each.snapshot, 0) for each in found}
    worst = (
        max(found, key=falls_m.__getitem__),
        min(found, key=lambda each: 2 * each.snapshot.clearance_m - each.before.clearance_m),
        max(found, key=lambda each: 2 * _peak_kpa(each.snapshot) - _peak_kpa(each.before)),
    )
    return tuple(_lurch(run, each, falls_m[each]) for each in dict.fromkeys(worst))


def _peak_kpa(snapshot: Snapshot) -> float:
    return float(snapshot.states.working_kpa[snapshot.row].max())


def _lurch(run: Run, overhang: _Overhang, fall_m: float) -> Sudden:
    """She swings on until the work done on her is spent."""
    after, clearance_m, pressure_kpa = overhang.snapshot, AGROUND_M, None
    if after is run.fallen:
        share = _LINEAR_SWING
        fall_m = min(fall_m, run.case.body.hull.depth_m)
    else:
        start = _carried_to(run, overhang.before, after)
        share = _spent_at(start, after)
        pose = start.toward(after.pose, share)
        bags = after.cushions.squeeze(pose)
        clearance_m = run.case.underside.lowest(pose, after.track.tilt_rad).clearance_m
        pressure_kpa = float(bags.pressure_kpa[bags.area_m2 > 0].max(initial=0.0))
    return Sudden(
        kind="tipping",
        travel_m=after.travel_m,
        fall_m=fall_m,
        overshoot_m=fall_m * (share - 1),
        clearance_m=clearance_m,
        pressure_kpa=pressure_kpa,
    )


def bow_drop(run: Run) -> Sudden | None:
    """The fall off the last bag. Afloat the ship is a linear spring, so she dips twice as far."""
    resting = np.flatnonzero(run.states.loaded.any(axis=1))
    if not len(resting) or resting[-1] + 1 == len(run.states):
        return None
    before, after = run.at(resting[-1]), run.at(resting[-1] + 1)
    fall_m = _fall_m(run, before, after, 1)
    if not after.sudden or fall_m < _MIN_DROP_M:
        return None
    pose = before.pose.toward(after.pose, _LINEAR_SWING)
    return Sudden(
        kind=f"{run.case.ends[1]} drop",
        travel_m=after.travel_m,
        fall_m=fall_m,
        overshoot_m=fall_m,
        clearance_m=run.case.underside.lowest(pose, after.track.tilt_rad).clearance_m,
        pressure_kpa=None,
    )


def _carried_to(run: Run, snapshot: Snapshot, later: Snapshot) -> Pose:
    """The pose of one snapshot, moved along the track to a later one's travel."""
    case = run.case
    return case.pose_on(*case.track(later.travel_m), *snapshot.alone.attitude[0].tolist())


def _fall_m(run: Run, before: Snapshot, after: Snapshot, end: int) -> float:
    """How far the seaward (0) or landward (1) end comes down, the travel aside."""
    case = run.case
    ends_m = (case.body.hull.low_m[0], case.body.hull.high_m[0])[:: -int(case.ground.seaward)]
    high, low = _carried_to(run, before, after), after.pose
    return high.to_yard(ends_m[end], 0.0)[1] - low.to_yard(ends_m[end], 0.0)[1]


def _spent_at(start: Pose, snapshot: Snapshot) -> float:
    """How far along the line from start through the balance the work returns to zero."""
    body, end, cushions = snapshot.body, snapshot.pose, snapshot.cushions
    centre = (body.weight.lcg_m, body.weight.vcg_m)
    heave_m = end.to_yard(*centre)[1] - start.to_yard(*centre)[1]

    def power(share: float) -> float:
        state = forces(body, cushions, start.toward(end, share), snapshot.track)
        return state.heave_kn * heave_m + state.pitch_knm * (end.pitch_rad - start.pitch_rad)

    work, before = 0.0, power(0.0)
    for share in np.arange(_SWING_STEP, _MAX_SWING + 1e-9, _SWING_STEP).tolist():
        now = power(share)
        work, before = work + (gain := (before + now) / 2), now
        if share > 1 and work <= 0 and gain < 0:
            return max(share - _SWING_STEP * work / gain, 1.0)
    return _MAX_SWING
