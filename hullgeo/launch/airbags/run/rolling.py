"""The ship rolled down the ramp on a layout, in balance at every travel.

A bag that the hull presses on rolls half as far as the ship, so it creeps toward the landward
end; any other stays where it is on the ground. A step ends wherever a bag is lost or picked up
at a stroke, and the ship is solved on both sides of that instant.
"""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.clearance import Gaps, Underside
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.supports.airbag import Cushions
from hullgeo.supports.balance import State, Track, settle
from hullgeo.supports.pose import Pose

NEAR_M = 1e-7
# A bag that comes free under water floats up against the hull, and goes on with it this long.
_ESCAPE_GAP = 1.25


class Status(IntEnum):
    WAITING = 0
    ROLLING = 1
    LEFT_BEHIND = 2
    OUT = 3
    OFF_THE_END = 4
    FLOATED = 5
    BURST = 6


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The ship and every bag of the layout at one travel.

    x_m: each bag's x on the ship. gap_m: least height between ramp and hull at the bag.
    height_m: of the baseline, above the track under the centre of gravity.
    sudden: a bag was lost or picked up since the snapshot before, at this same travel.
    """

    travel_m: float
    x_m: Floats
    status: Ints
    pressure_kpa: Floats
    load_t: Floats
    gap_m: Floats
    ground_m: Floats
    state: State
    track: Track
    height_m: float
    gaps: Gaps
    sudden: bool = False

    @property
    def loaded(self) -> Mask:
        return self.load_t > 0

    @property
    def clearance_m(self) -> float:
        return float(self.gaps.gap_m.min())

    @property
    def peak_kpa(self) -> float:
        return float(self.pressure_kpa[self.loaded].max(initial=0.0))


class Rolling:
    """Moves one layout in one case. `start` is the state at rest; `advance` goes on from any."""

    def __init__(self, case: Case, layout: Layout, tolerance: float = 1e-7) -> None:
        self.case, self.layout, self.tolerance = case, layout, tolerance
        self.underside = Underside(case)
        self._all = layout.cushions(case)
        self._sign = -case.ground.seaward
        hull = case.body.hull
        # Places on the ship are reckoned toward her landward end, the way the bags creep.
        self._entry_m, self._exit_m = sorted(
            self._sign * end[0] for end in (hull.low_m, hull.high_m)
        )
        self._lows: dict[float, tuple[Floats, Floats]] = {}
        self.start = self._at_rest()

    def advance(
        self, snapshot: Snapshot, travel_m: float, before: Snapshot | None = None
    ) -> list[Snapshot]:
        """The snapshots up to this travel. `before`, an earlier one, improves the first guess."""
        snapshots: list[Snapshot] = []
        while snapshot.travel_m < travel_m - NEAR_M and snapshot.state.balanced:
            status = self._after_events(snapshot)
            if (status != snapshot.status).any():
                guess = (snapshot.height_m, snapshot.state.pose.pitch_rad)
                following = self._solve(snapshot.travel_m, snapshot.x_m, status, guess, sudden=True)
            else:
                to_m = min(travel_m, snapshot.travel_m + self._to_next_event_m(snapshot))
                to_m = travel_m if to_m > travel_m - NEAR_M else to_m
                x_m, status = self._crept(snapshot, to_m - snapshot.travel_m)
                following = self._solve(to_m, x_m, status, _guess(before, snapshot, to_m))
            before, snapshot = snapshot, following
            snapshots.append(snapshot)
        return snapshots

    def without(self, burst: Mask) -> Snapshot:
        """The start, after these bags have burst."""
        start = self.start
        status = np.where(burst, Status.BURST, start.status)
        return self._solve(0.0, start.x_m, status, (start.height_m, start.state.pose.pitch_rad))

    def cushions(self, travel_m: float, x_m: Floats, status: Ints) -> tuple[Cushions, Ints]:
        """The bags under the hull as a support, and their indices."""
        place_m = self._sign * x_m
        under = (status != Status.WAITING) | (place_m > self._entry_m + NEAR_M)
        index = np.flatnonzero(under & (status <= Status.LEFT_BEHIND))
        ground, along_m = self.case.ground, travel_m - place_m[index]
        hull = self.case.body.hull
        on_ship_m = np.minimum(np.maximum(x_m[index], hull.low_m[0]), hull.high_m[0])
        return replace(
            self._all,
            x_m=on_ship_m,
            covered_m=self._all.covered_m[index],
            under_m=self.case.bottom.across(on_ship_m),
            ground_m=ground.point(along_m),
            tilt_rad=ground.tilt_rad(along_m),
            gas_kpa=self._all.gas_kpa[index],
            gas_m3=self._all.gas_m3[index],
        ), index

    def _at_rest(self) -> Snapshot:
        case, layout = self.case, self.layout
        place_m = self._sign * layout.x_m
        status = np.where(place_m >= self._entry_m - NEAR_M, Status.LEFT_BEHIND, Status.WAITING)
        status[place_m > self._exit_m + NEAR_M] = Status.OUT
        if not case.inputs.tethered:
            status[(status == Status.WAITING) & self._wet(self._all.ground_m[1])] = Status.FLOATED
        pose = case.level_pose(0.4 * layout.diameter_m)
        guess = (_height_m(case, pose, *case.track(0.0)), pose.pitch_rad)
        start = self._solve(0.0, layout.x_m, status, guess)

        status = np.where(start.status == Status.LEFT_BEHIND, Status.WAITING, start.status)
        if not case.inputs.tethered:
            status[(status == Status.WAITING) & self._wet(self._all.ground_m[1])] = Status.FLOATED
        # From here on the air is squeezed too fast to lose its heat.
        bags = self._all.squeeze(start.state.pose)
        gas = self._all.gas_kpa * self._all.gas_m3
        volume_m3 = np.minimum(bags.volume_m3, gas / bags.outside_kpa)
        self._all = replace(
            self._all, gas_kpa=gas / volume_m3, gas_m3=volume_m3, exponent=case.inputs.gas_exponent
        )
        return replace(start, status=status)

    def _solve(
        self,
        travel_m: float,
        x_m: Floats,
        status: Ints,
        guess: tuple[float, float],
        sudden: bool = False,
    ) -> Snapshot:
        case, count, diameter_m = self.case, len(x_m), self.layout.diameter_m
        track, foot_m = case.track(travel_m)
        cushions, index = self.cushions(travel_m, x_m, status)
        state = settle(
            case.body, cushions, case.pose_on(track, foot_m, *guess), track, self.tolerance
        )
        bags = cushions.squeeze(state.pose)

        pressure_kpa = np.maximum(self.layout.fill_kpa, 0.0)
        load_t, gap_m = np.zeros(count), np.full(count, NO_HULL_M)
        pressure_kpa[index], load_t[index] = bags.pressure_kpa, bags.load_t
        squash_m = bags.squash_m.max(axis=1, where=cushions.covered_m > 0, initial=-NO_HULL_M)
        gap_m[index] = diameter_m - squash_m

        place_m = case.ground.point(case.along_m(x_m, travel_m))
        free = (status == Status.ROLLING) & (gap_m >= diameter_m)
        wet = self._wet(place_m[1])
        status = np.where(gap_m < diameter_m, Status.ROLLING, status)
        status[free & ~wet] = Status.LEFT_BEHIND
        status[free & wet & (gap_m > _ESCAPE_GAP * diameter_m)] = Status.FLOATED
        return Snapshot(
            travel_m=travel_m,
            x_m=x_m,
            status=status,
            pressure_kpa=pressure_kpa,
            load_t=load_t,
            gap_m=gap_m,
            ground_m=state.pose.to_ship(*place_m)[1],
            state=cushions.with_roll(state, bags),
            track=track,
            height_m=_height_m(case, state.pose, track, foot_m),
            gaps=self.underside.gaps(state.pose, track.tilt_rad),
            sudden=sudden,
        )

    def _wet(self, elevation_m: Floats) -> Mask:
        level_m = self.case.body.water_level_m
        return elevation_m < (-np.inf if level_m is None else level_m - NEAR_M)

    def _room_m(self, travel_m: float, x_m: Floats) -> tuple[Floats, Floats]:
        """How far each bag is from the ship's landward end, and from the ramp's end."""
        place_m = self._sign * x_m
        return self._exit_m - place_m, self.case.ground.end_m - (travel_m - place_m)

    def _meets_edge(self, snapshot: Snapshot) -> Mask:
        """Waiting bags that the very end of the hull will press at a stroke, as a transom does."""
        edge_m = self.case.bottom.lowest_m[0 if self._sign > 0 else -1]
        ahead = (snapshot.status == Status.WAITING) & (
            self._sign * snapshot.x_m < self._entry_m + NEAR_M
        )
        return ahead & (edge_m < snapshot.ground_m + self.layout.diameter_m)

    def _to_next_event_m(self, snapshot: Snapshot) -> float:
        lost_m = 2 * np.minimum(*self._room_m(snapshot.travel_m, snapshot.x_m))[snapshot.loaded]
        met_m = (self._entry_m - self._sign * snapshot.x_m)[self._meets_edge(snapshot)]
        ahead_m = np.concatenate([lost_m, met_m])
        return float(ahead_m[ahead_m > NEAR_M].min(initial=np.inf))

    def _after_events(self, snapshot: Snapshot) -> Ints:
        if snapshot.sudden:
            return snapshot.status
        status = self._after_losses(snapshot.travel_m, snapshot.x_m, snapshot.status, NEAR_M)
        arrived = self._sign * snapshot.x_m > self._entry_m - NEAR_M
        status[self._meets_edge(snapshot) & arrived] = Status.ROLLING
        return status

    def _after_losses(self, travel_m: float, x_m: Floats, status: Ints, margin_m: float) -> Ints:
        on_ship_m, on_ramp_m = self._room_m(travel_m, x_m)
        status = status.copy()
        status[(status == Status.ROLLING) & (on_ramp_m < margin_m)] = Status.OFF_THE_END
        status[(status <= Status.LEFT_BEHIND) & (on_ship_m < margin_m)] = Status.OUT
        return status

    def _crept(self, snapshot: Snapshot, run_m: float) -> tuple[Floats, Ints]:
        """Where the bags are on the ship after it has run this much further."""
        place_m, rolling = self._sign * snapshot.x_m, snapshot.status == Status.ROLLING
        moved_m = np.where(rolling, run_m / 2, run_m)
        still = ~rolling & (snapshot.status <= Status.LEFT_BEHIND)
        for bag in np.flatnonzero(still & (place_m + run_m > self._entry_m + NEAR_M)).tolist():
            places_m, lows_m = self._lows_over(bag)
            span = slice(*np.searchsorted(places_m, [place_m[bag], place_m[bag] + run_m]))
            touches = lows_m[span] < snapshot.ground_m[bag] + self.layout.diameter_m
            if touches.any():
                moved_m[bag] = (run_m + places_m[span][touches.argmax()] - place_m[bag]) / 2
        x_m = self._sign * (place_m + moved_m)
        return x_m, self._after_losses(snapshot.travel_m + run_m, x_m, snapshot.status, -NEAR_M)

    def _lows_over(self, bag: int) -> tuple[Floats, Floats]:
        """Along the ship, the lowest of the bottom over this bag's lane."""
        lane, bottom, order = self.layout.y_m[bag], self.case.bottom, int(self._sign)
        if lane not in self._lows:
            over = self._all.covered_m[bag] > 0
            lows_m = bottom.z_m.min(axis=1, where=over, initial=NO_HULL_M)
            self._lows[lane] = (self._sign * bottom.x_m[::order], lows_m[::order])
        return self._lows[lane]


def _height_m(case: Case, pose: Pose, track: Track, foot_m: tuple[float, float]) -> float:
    return Pose(*foot_m, track.tilt_rad).to_ship(*pose.to_yard(case.body.weight.lcg_m, 0.0))[1]


def _guess(before: Snapshot | None, snapshot: Snapshot, travel_m: float) -> tuple[float, float]:
    """Height and pitch at the next travel, carried on from the last two snapshots."""
    height_m, pitch_rad = snapshot.height_m, snapshot.state.pose.pitch_rad
    if before is None or snapshot.travel_m - before.travel_m < NEAR_M:
        return height_m, pitch_rad
    share = min((travel_m - snapshot.travel_m) / (snapshot.travel_m - before.travel_m), 2.0)
    return (
        height_m + share * (height_m - before.height_m),
        pitch_rad + share * (pitch_rad - before.state.pose.pitch_rad),
    )
