"""Ships rolled down one ramp on their layouts, all at once, in balance at every travel.

A bag that the hull presses on rolls half as far as the ship, so it creeps toward the landward
end; any other stays where it is on the ground. A step ends wherever a bag is suddenly lost or
picked up, and the ship is solved on both sides of that instant.
"""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.run.holds import actions_of
from hullgeo.launch.airbags.run.states import NEAR_M, Situations, States, Status
from hullgeo.supports.airbag import round_volume_m3
from hullgeo.supports.batch import BatchSolver, Ships
from hullgeo.supports.batch_bags import Bags, Overhead
from hullgeo.supports.water import MeshBuoyancy, section_buoyancy

# A bag that comes free under water floats up against the hull, and goes on with it this long.
_ESCAPE_GAP = 1.25
_NO_WATER_M = -1e5
_TOLERANCE = {False: 5e-7, True: 3e-4}
_TOLERANCE_AT_REST = 1e-8
# Plain numbers, which NumPy compares far quicker than an enum's members.
_WAITING, _ROLLING, _LEFT_BEHIND, _OUT, _OFF_THE_END, _FLOATED, _BURST, _FLAT = map(int, Status)


@dataclass(frozen=True, eq=False)
class Scenario:
    """One layout in one case. burst: the index of a bag that bursts as she starts.

    coarse: solve with wide strips and Bonjean curves, as a search does.
    stride: its steps are this many of the ramp's.
    """

    case: Case
    layout: Layout
    burst: int | None = None
    coarse: bool = False
    stride: int = 1

    @property
    def key(self) -> Hashable:
        """All that `Batch` reads: scenarios with the same key have the same states."""
        case, inputs = self.case, self.case.inputs
        water = (case.body.water_level_m, case.body.density_t_m3)
        run = (self.layout, self.burst, self.coarse, self.stride, case.ramp and case.ramp.step_m)
        bags = (inputs.gas_exponent, inputs.tethered, inputs.keel_slope)
        return *run, case.ground, case.survey, *water, *_weights(case), *bags


class Batch:
    """Scenarios that share the hull, the ground and `coarse`."""

    def __init__(self, scenarios: Sequence[Scenario]) -> None:
        case, coarse = scenarios[0].case, scenarios[0].coarse
        hull, self._case, self._tolerance = case.body.hull, case, _TOLERANCE[coarse]
        buoyancy = section_buoyancy(hull) if coarse and case.ramp else MeshBuoyancy(hull)
        self._solver = BatchSolver(
            hull, buoyancy, case.body.density_t_m3, case.ground.cross_fall_rad
        )
        self._sign = -case.ground.seaward
        # Places on the ship are measured toward her landward end, the way the bags creep.
        self._exit_m, self._entry_m = (-case.ends_m).tolist()
        self.width = max(len(each.layout) for each in scenarios)

        rows = np.empty((5, len(scenarios), self.width))
        self._absent = np.zeros(rows.shape[1:], bool)
        for at, each in enumerate(scenarios):
            layout, count = each.layout, len(each.layout)
            rows[:, at, :count] = (
                layout.x_m,
                layout.fill_kpa,
                layout.diameters_m,
                layout.y_m,
                layout.lengths_m,
            )
            rows[:, at, count:], self._absent[at, count:] = rows[:, at, :1], True
        self._x_m, self._fill_kpa, self._diameter_m, y_m, length_m = rows
        self.round_m3 = round_volume_m3(self._diameter_m, length_m)
        lanes, lane = np.unique(y_m + 1j * length_m, return_inverse=True)
        self._lane, cutter = lane.reshape(y_m.shape), case.survey.strips
        self._underside = case.underside
        self._strips = (cutter.wide if coarse else cutter.fine)(
            np.column_stack([lanes.real, lanes.imag])
        )

        self._scenarios = scenarios
        self._weights = np.array([_weights(each.case) for each in scenarios]).T
        exponent = np.array([[each.case.inputs.gas_exponent] * self.width for each in scenarios])
        first_y_m, strip_m = self._strips.first_y_m[self._lane], self._strips.strip_m[self._lane]
        self._fixed = np.array([self._diameter_m, self.round_m3, exponent, first_y_m, strip_m])
        self._loose = np.array([not each.case.inputs.tethered for each in scenarios])
        self._burst = np.array([-1 if each.burst is None else each.burst for each in scenarios])
        levels_m = [each.case.body.water_level_m for each in scenarios]
        self._level_m = np.array([_NO_WATER_M if each is None else each for each in levels_m])
        self._actions = [
            list(actions_of(each.layout, level_m, coarse=coarse))
            for each, level_m in zip(scenarios, self._level_m.tolist(), strict=True)
        ]
        self._action_m = np.full((len(scenarios), max(map(len, self._actions)) + 1), np.inf)
        for row, actions in zip(self._action_m, self._actions, strict=True):
            row[: len(actions)] = [action.travel_m for action in actions]

    def at_rest(self) -> Situations:
        count, place_m = len(self._x_m), self._sign * self._x_m
        status = np.where(place_m >= self._entry_m - NEAR_M, _LEFT_BEHIND, _WAITING)
        status[place_m > self._exit_m + NEAR_M] = _OUT
        for row, each in zip(status, self._scenarios, strict=True):
            row[list(each.layout.flat)] = _FLAT
        status[self._absent] = _BURST
        case, gap_m = self._case, 0.4 * self._diameter_m.max(axis=1)
        pose, (track, foot_m) = case.level_pose(0.0), case.track(0.0)
        x_m, z_m = pose.to_yard(case.body.weight.lcg_m, 0.0)
        height_m = (z_m - foot_m[1]) * math.cos(track.tilt_rad) - (x_m - foot_m[0]) * math.sin(
            track.tilt_rad
        )
        guess = np.tile([height_m, pose.pitch_rad, pose.heel_rad], (count, 1))
        guess[:, 0] += gap_m
        return Situations(
            scenario=np.arange(count),
            travel_m=np.zeros(count),
            level_m=self._level_m.copy(),
            guess=guess,
            actions=np.zeros(count, int),
            sudden=np.zeros(count, bool),
            held=np.ones(count, bool),
            x_m=self._x_m,
            status=status,
            air_kj=(self._fill_kpa + ATMOSPHERE_KPA) * self.round_m3,
            cool_m3=self.round_m3,
            pumped_kpa=np.full(status.shape, np.nan),
        )

    def start(self, at_rest: Situations | None = None) -> States:
        states = self.solve(at_rest or self.at_rest())
        states.status[states.status == _LEFT_BEHIND] = _WAITING
        return states

    def due(self, now: States) -> Mask:
        """Whether something is still to happen at this very travel."""
        return self._action_due(now) | self._burst_due(now)

    def advance(self, now: States, to_m: Floats) -> States:
        """Each one's next state: after an event or an action, or further on toward to_m."""
        place_m, changed = self._sign * now.x_m, now.status.copy()
        on_ship_m, on_ramp_m = self._room_m(now.travel_m, place_m)
        edge_m = self._case.bottom.lowest_m[0 if self._sign > 0 else -1]
        # Waiting bags that the very end of the hull will press all at once, as a transom does.
        meets = (now.status == _WAITING) & (place_m < self._entry_m + NEAR_M)
        meets &= edge_m < now.ground_m + self._diameter_m[now.scenario]
        _lose(changed, on_ship_m, on_ramp_m, NEAR_M)
        changed[meets & (place_m > self._entry_m - NEAR_M)] = _ROLLING
        bursts = self._burst_due(now)
        sudden = bursts | (~now.sudden & (changed != now.status).any(axis=1))
        if np.count_nonzero(bursts):
            changed[bursts, self._burst[now.scenario[bursts]]] = _BURST
        acts = ~sudden & self._action_due(now)

        event_m = np.where(now.loaded, 2 * np.minimum(on_ship_m, on_ramp_m), np.inf)
        event_m = np.where(meets, self._entry_m - place_m, event_m)
        to_m = np.minimum(to_m, self._action_m[now.scenario, now.actions])
        travel_m = now.travel_m + event_m.min(axis=1, where=event_m > NEAR_M, initial=np.inf)
        travel_m = np.where(travel_m > to_m - NEAR_M, to_m, travel_m)
        travel_m = np.where(sudden | acts, now.travel_m, travel_m)
        run_m = travel_m - now.travel_m
        place_m, status = place_m + self._crept_m(now, place_m, run_m[:, None]), now.status.copy()
        _lose(status, *self._room_m(travel_m, place_m), -NEAR_M)
        status[sudden] = changed[sudden]
        then = Situations(
            scenario=now.scenario,
            travel_m=travel_m,
            level_m=now.level_m.copy(),
            guess=now.attitude + now.rate * np.minimum(run_m, 4 * now.run_m)[:, None],
            actions=now.actions + acts,
            sudden=sudden,
            held=acts,
            x_m=self._sign * place_m,
            status=status,
            air_kj=now.air_kj,
            cool_m3=now.cool_m3,
            pumped_kpa=np.full(status.shape, np.nan),
        )
        for row in acts.nonzero()[0].tolist():
            self._act(now, then, row)
        states, moved = self.solve(then), run_m > 100 * NEAR_M
        rate = (states.attitude - now.attitude) / np.maximum(run_m, NEAR_M)[:, None]
        states.rate, states.run_m = (
            np.where(moved[:, None], rate, now.rate),
            np.where(moved, run_m, now.run_m),
        )
        return states

    def solve(self, at: Situations) -> States:
        case, ground, rows = self._case, self._case.ground, at.scenario
        weights, shape = self._weights.take(rows, 1), at.x_m.shape
        centre_m = at.travel_m + ground.seaward * weights[1]
        tilt_rad, foot_x_m, foot_z_m = ground.chords(at.travel_m + case.ends_m[:, None], centre_m)
        ships = Ships(*np.array([*weights, at.level_m - foot_z_m, tilt_rad]))
        along_m = at.travel_m[:, None] - self._sign * at.x_m
        ground_x_m, ground_z_m, *slope = ground.places(along_m)
        places = (ground_x_m - foot_x_m[:, None], ground_z_m - foot_z_m[:, None], *slope)
        bags, overhead = self._bags(at, ships.lcg_m, places)
        tolerance = self._tolerance if np.count_nonzero(at.travel_m) else _TOLERANCE_AT_REST
        found = self._solver.settle(ships, bags, overhead, at.guess, tolerance)
        gap_m, diameter_m = found.gap_m.reshape(shape), bags.diameter_m.reshape(shape)
        outside_kpa = found.bags.outside_kpa.reshape(shape)

        wet = ground_z_m < at.level_m[:, None] - NEAR_M
        free = (at.status == _ROLLING) & (gap_m >= diameter_m)
        status = np.where(gap_m < diameter_m, _ROLLING, at.status)
        status[free & ~wet] = _LEFT_BEHIND
        status[free & wet & (gap_m > _ESCAPE_GAP * diameter_m)] = _FLOATED
        air_kj, cool_m3 = at.air_kj, at.cool_m3
        if np.count_nonzero(at.held):
            held, idle = at.held[:, None], (status == _WAITING) | (status == _LEFT_BEHIND)
            status[held & idle & wet & self._loose[rows, None]] = _FLOATED
            volume_m3 = found.bags.volume_m3.reshape(shape)
            pumped_kj = (at.pumped_kpa + ATMOSPHERE_KPA) * volume_m3
            air_kj = np.where(np.isnan(pumped_kj), air_kj, pumped_kj)
            # From here on the air is squeezed too fast to lose its heat.
            cool_m3 = np.where(held, np.minimum(volume_m3, air_kj / outside_kpa), cool_m3)

        (height_m, pitch_rad, heel_rad), lcg_m = found.pose.T, ships.lcg_m
        x_m = foot_x_m - height_m * np.sin(tilt_rad) - lcg_m * np.cos(pitch_rad)
        z_m = foot_z_m + height_m * np.cos(tilt_rad) - lcg_m * np.sin(pitch_rad)
        pose = np.array([x_m, z_m, pitch_rad, heel_rad]).T
        volume_m3 = np.maximum(found.water[:, 0], 0.0)
        low_m, low_x_m, low_section = self._underside.by_part(pose, tilt_rad)
        return States(
            scenario=rows,
            travel_m=at.travel_m,
            level_m=at.level_m,
            actions=at.actions,
            sudden=at.sudden,
            held=at.held,
            balanced=found.balanced,
            attitude=found.pose,
            rate=np.zeros(at.guess.shape),
            run_m=np.zeros(len(rows)),
            pose=pose,
            tilt_rad=tilt_rad,
            buoyancy_t=volume_m3 * case.body.density_t_m3,
            lcb_m=found.water[:, 1] / np.maximum(volume_m3, 1e-12),
            drive_kn=found.drive_kn,
            gm_m=found.gm_m,
            low_m=low_m,
            low_x_m=low_x_m,
            low_section=low_section,
            x_m=at.x_m,
            status=status,
            air_kj=air_kj,
            cool_m3=cool_m3,
            pressure_kpa=found.bags.pressure_kpa.reshape(shape),
            outside_kpa=outside_kpa,
            force_kn=found.bags.force_kn.reshape(shape),
            contact_y_m=found.bags.contact_y_m.reshape(shape),
            contact_z_m=found.bags.contact_z_m.reshape(shape),
            gap_m=gap_m,
            ground_m=found.ground_m.reshape(shape),
        )

    def _bags(
        self, at: Situations, lcg_m: Floats, places: Sequence[Floats]
    ) -> tuple[Bags, Overhead]:
        """places: the fields of `Bags` that say where they lie on the ground."""
        stations_m, strips, rows = self._case.bottom.x_m, self._strips, at.scenario
        x_m = np.minimum(np.maximum(at.x_m, stations_m[0]), stations_m[-1])
        diameter_m, round_m3, exponent, first_y_m, strip_m = self._fixed.take(rows, 1)
        gas_kpa = at.air_kj / at.cool_m3
        exponent[at.held] = 1.0
        if np.count_nonzero(pumped := ~np.isnan(at.pumped_kpa)):
            gas_kpa[pumped], exponent[pumped] = at.pumped_kpa[pumped] + ATMOSPHERE_KPA, 0.0
        sizes = (diameter_m, round_m3, gas_kpa, at.cool_m3, exponent, first_y_m, strip_m)
        bags = Bags(
            np.arange(len(rows)).repeat(self.width),
            *[each.ravel() for each in (x_m - lcg_m[:, None], *places, *sizes)],
        )

        under = (at.status != _WAITING) | (self._sign * at.x_m > self._entry_m + NEAR_M)
        under &= at.status <= _LEFT_BEHIND
        # The solver wants a bag for every ship, so a ship with none gets one that is out of reach.
        bare = ~under.any(axis=1)
        under[:, 0] |= bare
        bag = under.ravel().nonzero()[0]
        lane = self._lane.take(rows, 0).take(bag)
        place = (x_m.take(bag) - stations_m[0]) / (stations_m[1] - stations_m[0])
        under_m, share = strips.under_m(lane, place), None
        if np.count_nonzero(bare):
            under_m[bare.take(bags.ship.take(bag))] = 2 * NO_HULL_M
        if strips.share is not None:
            share = strips.share.take(lane, 0)
            np.putmask(under_m, share == 0, 2 * NO_HULL_M)
        return bags, Overhead(bag, under_m, share)

    def _action_due(self, now: States) -> Mask:
        return self._action_m[now.scenario, now.actions] <= now.travel_m + NEAR_M

    def _burst_due(self, now: States) -> Mask:
        bag = self._burst[now.scenario]
        status = now.status[np.arange(len(bag)), bag]
        return (bag >= 0) & (status <= _LEFT_BEHIND)

    def _act(self, now: States, then: Situations, row: int) -> None:
        action = self._actions[now.scenario[row]][now.actions[row]]
        then.level_m[row], status = action.level_m, then.status[row]
        for bag in (*action.filled, *action.pumped):
            from_kpa = now.pressure_kpa[row, bag] + now.outside_kpa[row, bag] - ATMOSPHERE_KPA
            if status[bag] == _FLAT:
                from_kpa = now.outside_kpa[row, bag] - ATMOSPHERE_KPA
                place_m = self._sign * now.x_m[row, bag]
                status[bag] = _OUT if place_m > self._exit_m else _WAITING
            if bag in action.pumped and status[bag] <= _LEFT_BEHIND:
                then.pumped_kpa[row, bag] = from_kpa + action.share * (
                    action.pumped[bag] - from_kpa
                )

    def _room_m(self, travel_m: Floats, place_m: Floats) -> tuple[Floats, Floats]:
        """How far each bag is from the ship's landward end, and from the ramp's end."""
        return self._exit_m - place_m, (self._case.ground.end_m - travel_m)[:, None] + place_m

    def _crept_m(self, now: States, place_m: Floats, run_m: Floats) -> Floats:
        """How far each bag goes along the ship while she runs this much further."""
        rolling = now.status == _ROLLING
        moved_m = np.where(rolling, run_m / 2, run_m)
        still = ~rolling & (now.status <= _LEFT_BEHIND) & (place_m + run_m > self._entry_m + NEAR_M)
        rows, bags = np.nonzero(still & (run_m > 0))
        if not len(rows):
            return moved_m
        # A bag that lies still starts to roll at the first station that is low enough to touch it.
        last = len(self._case.bottom.x_m) - 1
        station_m, scenario = (self._exit_m - self._entry_m) / last, now.scenario[rows]
        from_m, run_m = place_m[rows, bags, None], run_m[rows]
        stations = np.maximum(np.ceil((from_m - self._entry_m) / station_m), 0).astype(np.intp)
        stations = np.minimum(stations + np.arange(math.ceil(run_m.max() / station_m) + 1), last)
        first = self._lane[scenario, bags, None] * (last + 1)
        lows_m = self._strips.lows_m.take(first + (stations if self._sign > 0 else last - stations))
        top_m = now.ground_m[rows, bags] + self._diameter_m[scenario, bags]
        low = lows_m < top_m[:, None]
        nearest = low.argmax(axis=1) + np.arange(0, low.size, low.shape[1])
        ahead_m = self._entry_m + stations.take(nearest) * station_m - from_m[:, 0]
        met_m = np.where(low.take(nearest), np.maximum(ahead_m, 0.0), np.inf)
        moved_m[rows, bags] = (run_m[:, 0] + np.minimum(met_m, run_m[:, 0])) / 2
        return moved_m


def _lose(status: Ints, on_ship_m: Floats, on_ramp_m: Floats, margin_m: float) -> None:
    status[(status == _ROLLING) & (on_ramp_m < margin_m)] = _OFF_THE_END
    status[(status <= _LEFT_BEHIND) & (on_ship_m < margin_m)] = _OUT


def _weights(case: Case) -> tuple[float, ...]:
    body, weight = case.body, case.body.weight
    centre_m = (weight.lcg_m, weight.tcg_m, weight.vcg_m)
    return body.weight_kn, *centre_m, weight.free_surface_tm * GRAVITY_M_S2, body.wind_knm
