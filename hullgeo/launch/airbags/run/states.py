"""The ship and her bags at some travels, as arrays."""

from dataclasses import dataclass, fields
from enum import IntEnum
from typing import Self

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.supports.balance import MAX_HEEL_RAD
from hullgeo.supports.rows import Rows

NEAR_M = 1e-7
# The ground carries no load, so the model goes on through a touch; this deep, it means nothing.
AGROUND_M = -1.0


class Status(IntEnum):
    WAITING = 0
    ROLLING = 1
    LEFT_BEHIND = 2
    OUT = 3
    OFF_THE_END = 4
    FLOATED = 5
    BURST = 6
    FLAT = 7


@dataclass
class Situations(Rows):
    """What is known of a state before it is solved. The last five fields are [state, bag].

    scenario: which of the batch it is. guess: of height, pitch and heel. actions: how many of
    the crew's are done. sudden: a bag was lost or picked up since the state before, at this
    travel. held: she is stopped, so the air is isothermal.
    x_m: each bag's x on the ship. air_kj: p·V of its air at the outside temperature, which it
    had at the volume cool_m3. pumped_kpa: the gauge that a pump holds, or NaN.
    """

    scenario: Ints
    travel_m: Floats
    level_m: Floats
    guess: Floats
    actions: Ints
    sudden: Mask
    held: Mask
    x_m: Floats
    status: Ints
    air_kj: Floats
    cool_m3: Floats
    pumped_kpa: Floats


@dataclass
class States(Rows):
    """Solved states: of many scenarios at one step, or of one along its run.

    attitude: the baseline's height over the track under the centre of gravity, pitch and heel.
    rate: its change for each metre, over the last run_m. pose: x, z, pitch and heel, as in `Pose`.
    low_m, low_x_m, low_section: the minimum clearance of each part of the hull, and its place.
    From x_m on, the fields are [state, bag]. pressure_kpa: over the water outside the bag.
    gap_m: the minimum height between ramp and hull. ground_m: the ramp above the baseline.
    """

    scenario: Ints
    travel_m: Floats
    level_m: Floats
    actions: Ints
    sudden: Mask
    held: Mask
    balanced: Mask
    attitude: Floats
    rate: Floats
    run_m: Floats
    pose: Floats
    tilt_rad: Floats
    buoyancy_t: Floats
    lcb_m: Floats
    drive_kn: Floats
    gm_m: Floats
    low_m: Floats
    low_x_m: Floats
    low_section: Ints
    x_m: Floats
    status: Ints
    air_kj: Floats
    cool_m3: Floats
    pressure_kpa: Floats
    outside_kpa: Floats
    force_kn: Floats
    contact_y_m: Floats
    contact_z_m: Floats
    gap_m: Floats
    ground_m: Floats

    @property
    def loaded(self) -> Mask:
        return self.force_kn > 0

    @property
    def load_t(self) -> Floats:
        return self.force_kn / GRAVITY_M_S2

    @property
    def working_kpa(self) -> Floats:
        """The pressure of each bag that carries load, and zero for the others."""
        return self.pressure_kpa * self.loaded

    @property
    def clearance_m(self) -> Floats:
        return self.low_m.min(axis=1)

    @property
    def toppled(self) -> Mask:
        """She finds no balance in heel."""
        return np.abs(self.pose[:, 3]) > MAX_HEEL_RAD - 1e-6

    @property
    def lost(self) -> Mask:
        return (
            ~self.balanced
            | (self.clearance_m < AGROUND_M)
            | (self.toppled & self.loaded.any(axis=1))
        )

    def with_bags(self, count: int) -> Self:
        """Cut down to this many bags, or filled up with burst ones."""
        if (extra := count - self.x_m.shape[1]) == 0:
            return self
        arrays = list(vars(self).values())
        if extra < 0:
            return type(self)(
                *arrays[:_FIRST_OF_BAGS], *(a[:, :count] for a in arrays[_FIRST_OF_BAGS:])
            )
        wide = [np.pad(array, ((0, 0), (0, extra)), "edge") for array in arrays[_FIRST_OF_BAGS:]]
        states = type(self)(*arrays[:_FIRST_OF_BAGS], *wide)
        states.status[:, -extra:], states.force_kn[:, -extra:] = Status.BURST, 0.0
        return states


_FIRST_OF_BAGS = [each.name for each in fields(States)].index("x_m")
