"""One layout in one case, state by state."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.launch.airbags.result import LowPoint
from hullgeo.launch.airbags.run.batch import Batch, Scenario
from hullgeo.launch.airbags.run.states import NEAR_M, States
from hullgeo.launch.airbags.run.states import Status as Status
from hullgeo.supports.airbag import Cushions, round_volume_m3
from hullgeo.supports.balance import Loads, RigidShip, State, Track
from hullgeo.supports.pose import Pose


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The ship and every bag of the layout in one state: a row of `States`, which see."""

    scenario: Scenario
    states: States
    row: int = 0

    @property
    def alone(self) -> States:
        """As a batch of one."""
        return replace(self.states.take(slice(self.row, self.row + 1)), scenario=np.zeros(1, int))

    @property
    def travel_m(self) -> float:
        return float(self.states.travel_m[self.row])

    @property
    def level_m(self) -> float:
        return float(self.states.level_m[self.row])

    @property
    def sudden(self) -> bool:
        return bool(self.states.sudden[self.row])

    @property
    def balanced(self) -> bool:
        return bool(self.states.balanced[self.row])

    @property
    def pose(self) -> Pose:
        return Pose(*self.states.pose[self.row].tolist())

    @property
    def heel_rad(self) -> float:
        return float(self.states.pose[self.row, 3])

    @property
    def height_m(self) -> float:
        return float(self.states.attitude[self.row, 0])

    @property
    def track(self) -> Track:
        return Track(float(self.states.tilt_rad[self.row]))

    @property
    def buoyancy_t(self) -> float:
        return float(self.states.buoyancy_t[self.row])

    @property
    def gm_m(self) -> float:
        """Roll stiffness over the weight, less the free surfaces."""
        return float(self.states.gm_m[self.row])

    @property
    def clearance_m(self) -> float:
        return float(self.states.low_m[self.row].min())

    @property
    def low_point(self) -> LowPoint:
        return self.lowest_of(int(self.states.low_m[self.row].argmin()))

    @property
    def x_m(self) -> Floats:
        return self.states.x_m[self.row]

    @property
    def status(self) -> Ints:
        return self.states.status[self.row]

    @property
    def gap_m(self) -> Floats:
        return self.states.gap_m[self.row]

    @property
    def ground_m(self) -> Floats:
        return self.states.ground_m[self.row]

    @property
    def pressure_kpa(self) -> Floats:
        return self.states.pressure_kpa[self.row] * (self.status < Status.BURST)

    @property
    def gauge_kpa(self) -> Floats:
        """What a gauge in the air reads."""
        above_kpa = self.states.pressure_kpa[self.row] + self.states.outside_kpa[self.row]
        return (above_kpa - ATMOSPHERE_KPA) * (self.status < Status.BURST)

    @property
    def fill_kpa(self) -> Floats:
        """The pressure of each bag with the air that it now holds, round and free."""
        layout = self.scenario.layout
        round_m3 = round_volume_m3(layout.diameters_m, layout.lengths_m)
        return self.states.air_kj[self.row] / round_m3 - ATMOSPHERE_KPA

    @cached_property
    def load_t(self) -> Floats:
        return self.alone.load_t[0]

    @property
    def loaded(self) -> Mask:
        return self.states.force_kn[self.row] > 0

    @property
    def peak_kpa(self) -> float:
        return float(self.pressure_kpa[self.loaded].max(initial=0.0))

    @property
    def body(self) -> RigidShip:
        """With the water at this state's level."""
        body = self.scenario.case.body
        return body if body.water_level_m is None else replace(body, water_level_m=self.level_m)

    @cached_property
    def cushions(self) -> Cushions:
        """The bags as a support, to ask for their forces in other poses."""
        case, row, states = self.scenario.case, self.row, self.states
        hull, along_m = case.body.hull, case.along_m(self.x_m, self.travel_m)
        x_m = np.clip(self.x_m, hull.low_m[0], hull.high_m[0])
        under_m = case.bottom.across(x_m)
        under_m[self.gap_m >= NO_HULL_M] = NO_HULL_M
        return replace(
            self.scenario.layout.cushions(case),
            body=self.body,
            x_m=x_m,
            under_m=under_m,
            ground_m=case.ground.point(along_m),
            tilt_rad=case.ground.tilt_rad(along_m),
            gas_kpa=states.air_kj[row] / states.cool_m3[row],
            gas_m3=states.cool_m3[row],
            exponent=case.inputs.gas_exponent,
        )

    @property
    def loads(self) -> Loads:
        """Of the bags that carry some."""
        case, states, at = self.scenario.case, self.states, (self.row, self.loaded)
        x_m, y_m, z_m = states.x_m[at], states.contact_y_m[at], states.contact_z_m[at]
        tilt_rad = case.ground.tilt_rad(case.along_m(x_m, self.travel_m))
        return Loads(x_m, z_m, states.force_kn[at], 0 * x_m, tilt_rad, y_m=y_m)

    @cached_property
    def state(self) -> State:
        """In the form that the other supports give."""
        body, pose, loads, states = self.body, self.pose, self.loads, self.states
        drive_kn = float(states.drive_kn[self.row])
        state = State(body, pose, loads, body.immersed(pose), drive_kn, 0.0, 0.0, self.balanced)
        roll_knm = (self.gm_m - state.gm_m) * body.weight_kn
        return replace(state, loads=replace(loads, roll_knm=roll_knm))

    def lowest_of(self, part: int) -> LowPoint:
        """part: an index into PARTS."""
        states, at = self.states, (self.row, part)
        low = (states.low_m[at], states.low_x_m[at], states.low_section[at])
        return self.scenario.case.underside.low_point(*low, self.heel_rad)


@dataclass(frozen=True, eq=False)
class Rolling(Scenario):
    """A scenario that can be solved by itself. `roll_out` runs many of them together."""

    @cached_property
    def start(self) -> Snapshot:
        return Snapshot(self, self._batch.start())

    def advance(self, snapshot: Snapshot, travel_m: float) -> list[Snapshot]:
        """The states up to this travel."""
        states, found = snapshot.alone, []
        while states.travel_m[0] < travel_m - NEAR_M and states.balanced[0]:
            states = self._batch.advance(states, np.array([travel_m]))
            found.append(Snapshot(self, states))
        return found

    def solve(
        self,
        travel_m: float = 0.0,
        x_m: Floats | None = None,
        status: Ints | None = None,
        *,
        level_m: float | None = None,
        fill_kpa: Floats | None = None,
        gauge_kpa: Floats | None = None,
        guess: Snapshot | None = None,
        sealed: Snapshot | None = None,
    ) -> Snapshot:
        """One isothermal state. What is not given is as at the start.

        gauge_kpa: the pressure that a pump holds in each bag, or NaN where it is sealed.
        sealed: the bags keep their air of this state, and follow the case's gas_exponent from it.
        """
        at = self._batch.at_rest()
        at.travel_m[0] = travel_m
        if level_m is not None:
            at.level_m[0] = level_m
        if x_m is not None:
            at.x_m = np.array([x_m], float)
        if status is not None:
            at.status = np.array([status], int)
        if fill_kpa is not None:
            at.air_kj = (fill_kpa + ATMOSPHERE_KPA) * self._batch.round_m3
        if gauge_kpa is not None:
            at.pumped_kpa[0] = gauge_kpa
        if sealed is not None:
            at.air_kj, at.cool_m3, at.held[0] = sealed.alone.air_kj, sealed.alone.cool_m3, False
        if guess is not None:
            at.guess = guess.alone.attitude
        return Snapshot(self, self._batch.solve(at))

    @cached_property
    def _batch(self) -> Batch:
        return Batch([self])
