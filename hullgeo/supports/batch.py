"""Ships on airbags in balance in heave, pitch and heel, many at once.

These are the equations of `balance.settle` on `airbag.Cushions`, with one entry of each array for
each ship. A launch is planned from thousands of states, and NumPy solves a hundred of them in
little more time than one.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.geometry.hull import Hull
from hullgeo.supports.balance import MAX_HEEL_RAD, MAX_PITCH_RAD
from hullgeo.supports.batch_bags import Bags, Overhead, Placed, Pressed, strip_sums
from hullgeo.supports.rows import Rows
from hullgeo.supports.water import Buoyancy

_MAX_ITERATIONS = 120
# A step is too long if the forces at its end push back by this share of their first push.
_OVERSHOOT = 0.5


@dataclass
class Ships(Rows):
    """free_surface_knm: the liquids' moment for one radian. wind_knm: to starboard.

    Her foot is the track's point under the centre of gravity. depth_m: of the water over it.
    tilt_rad: the track's slope.
    """

    weight_kn: Floats
    lcg_m: Floats
    tcg_m: Floats
    vcg_m: Floats
    free_surface_knm: Floats
    wind_knm: Floats
    depth_m: Floats
    tilt_rad: Floats


class Balance(NamedTuple):
    """pose: for each ship, the baseline's height over the foot, pitch and heel.

    water: see `supports.water`. gm_m: the resistance to a slow heel at constant total load, over
    the weight; see `Cushions.with_roll`. The last three are for each bag. ground_m: the ground
    above the baseline. gap_m: the minimum height between ground and hull, or NO_HULL_M.
    """

    balanced: Mask
    pose: Floats
    water: Floats
    drive_kn: Floats
    gm_m: Floats
    bags: Pressed
    ground_m: Floats
    gap_m: Floats


class _Trial(NamedTuple):
    """One pose of each ship, as columns. attitudes: see `Placed`. left: what is not balanced."""

    pose: Floats
    attitudes: Floats
    water: Floats
    left: Floats
    drive_kn: Floats
    bags: Pressed


class _Fleet:
    """The ships that are still being solved, with the bags under them. rows: their numbers."""

    def __init__(self, rows: Ints, ships: Ships, bags: Bags, overhead: Overhead) -> None:
        self.rows, self.ships, self.bags, self.overhead = rows, ships, bags, overhead
        self.sin_tilt, self.cos_tilt = np.sin(ships.tilt_rad), np.cos(ships.tilt_rad)
        self.centre_m = np.array([ships.lcg_m, ships.tcg_m, ships.vcg_m])
        self._firsts = bags.ship.searchsorted(np.arange(len(rows)))

    def only(self, kept: Mask) -> "_Fleet":
        theirs = kept.take(self.bags.ship).nonzero()[0]
        bags = self.bags.take(theirs)
        bags.ship = kept.cumsum().take(bags.ship) - 1
        return _Fleet(self.rows[kept], self.ships.take(kept), bags, self.overhead.take(theirs))

    def summed(self, *values: Floats) -> Floats:
        """Each over the bags of each ship."""
        return np.add.reduceat(np.array(values), self._firsts, axis=1)


class BatchSolver:
    """For one hull on one ramp, which falls to starboard by cross_fall_rad."""

    def __init__(
        self, hull: Hull, buoyancy: Buoyancy, density_t_m3: float, cross_fall_rad: float
    ) -> None:
        self._buoyancy, self._unit_kn_m3 = buoyancy, density_t_m3 * GRAVITY_M_S2
        self._cross_fall_rad = cross_fall_rad
        self._length_m, self._beam_m = hull.length_m, hull.beam_m
        self._sizes_m = np.array([[1.0], [hull.length_m], [hull.beam_m]])
        self._halves_m = np.array([1.0, hull.length_m / 2, hull.beam_m / 2])
        self._reach_m = 0.1 * (hull.high_m[2] - hull.low_m[2])

    def settle(
        self, ships: Ships, bags: Bags, overhead: Overhead, guess: Floats, tolerance: float
    ) -> Balance:
        """By Newton's method, from a guess of each pose. Heel stops at MAX_HEEL_RAD."""
        fleet = _Fleet(np.arange(len(guess)), ships, bags.take(overhead.bag), overhead)
        sums = np.zeros((8, len(bags)))
        found, balanced = self._iterated(fleet, guess.T.copy(), tolerance, sums)
        placed = Placed(bags, found.attitudes, self._cross_fall_rad)
        pressed = Pressed(bags, placed, sums, self._unit_kn_m3)
        under = Placed(fleet.bags, found.attitudes, self._cross_fall_rad)
        squash_m = under.squash_m(fleet.bags, overhead.under_m)
        deepest = squash_m.argmax(axis=1) + np.arange(0, squash_m.size, squash_m.shape[1])
        gap_m = np.full(len(bags), NO_HULL_M)
        gap_m[overhead.bag] = np.minimum(
            fleet.bags.diameter_m - squash_m.take(deepest) * under.cos_lean, NO_HULL_M
        )
        gm_m = self._gm_m(ships, bags, pressed, found.water)
        return Balance(
            balanced, found.pose.T, found.water.T, found.drive_kn, gm_m, pressed,
            placed.ground_m, gap_m,
        )  # fmt: skip

    def _iterated(
        self, fleet: _Fleet, guess: Floats, tolerance: float, sums: Floats
    ) -> tuple[_Trial, Mask]:
        """The last trial of each ship, and whether it balances. Fills the sums of all bags."""
        now = found = self._trial(fleet, guess)
        balanced = np.zeros(len(fleet.rows), bool)
        base, step, push = guess, np.zeros_like(guess), np.zeros_like(guess[0])
        for tries_left in reversed(range(_MAX_ITERATIONS)):
            error_kn = np.abs(now.left / self._sizes_m).max(axis=0)
            balanced[fleet.rows] = done = error_kn <= tolerance * fleet.ships.weight_kn
            going = ~done & (np.abs(now.pose[1]) < MAX_PITCH_RAD)
            left = np.count_nonzero(going) if tries_left else 0
            if left < len(going):
                sums[:, fleet.overhead.bag] = now.bags.sums
                if len(going) == len(balanced):
                    found = now
                else:
                    for kept, new in zip(found[:-1], now[:-1], strict=True):
                        kept[..., fleet.rows] = new
            if not left:
                break
            onward = self._newton_step(fleet, now)
            back, forth = (now.left * step).sum(axis=0), (now.left * onward).sum(axis=0)
            # A step back from beyond the heel's limit may go against the forces from its start.
            too_far = going & (push > 0.0) & (back < -_OVERSHOOT * push)
            if np.count_nonzero(too_far):
                share = np.clip(push / np.where(too_far, push - back, 1.0), 0.1, 0.9)
                base = np.where(too_far, base, now.pose)
                step = np.where(too_far, step * share, onward)
                push = np.where(too_far, push * share, forth)
            else:
                base, step, push = now.pose, onward, forth
            if left < len(going):
                base, step = base.compress(going, 1), step.compress(going, 1)
                fleet, push = fleet.only(going), push[going]
            now = self._trial(fleet, base + step)
        return found, balanced

    def _trial(self, fleet: _Fleet, pose: Floats) -> _Trial:
        ships, bags, (height_m, pitch_rad, heel_rad) = fleet.ships, fleet.bags, pose
        turn_rad = pitch_rad - ships.tilt_rad
        sin_turn, cos_turn = np.sin(turn_rad), np.cos(turn_rad)
        angles = np.array([pitch_rad, heel_rad, heel_rad - self._cross_fall_rad])
        attitudes = np.empty((8, len(height_m)))
        sin, sin_heel, _ = np.sin(angles, out=attitudes[:3])
        cos, cos_heel, _ = np.cos(angles, out=attitudes[3:6])
        attitudes[6] = height_m * cos_turn
        attitudes[7] = level_m = ships.depth_m - height_m * fleet.cos_tilt
        placed = Placed(bags, attitudes, self._cross_fall_rad)
        pressed = Pressed(bags, placed, strip_sums(bags, placed, fleet.overhead), self._unit_kn_m3)

        # A bag's force is square to the ground; these are its parts in the ship's axes.
        aft_kn = pressed.force_kn * (bags.sin_tilt * placed.cos - bags.cos_tilt * placed.sin)
        square_kn = pressed.force_kn * (bags.cos_tilt * placed.cos + bags.sin_tilt * placed.sin)
        side_m = pressed.contact_y_m * placed.cos_heel - pressed.contact_z_m * placed.sin_heel
        aft, square, pitch_knm, heel_knm = fleet.summed(
            aft_kn, square_kn, square_kn * bags.lever_m + aft_kn * pressed.up_m, square_kn * side_m
        )
        water = self._buoyancy(level_m + ships.lcg_m * sin, pitch_rad, heel_rad).T
        lift = self._unit_kn_m3 * water[:4]
        # Moments are about the centre of gravity, through which the force along the track acts.
        in_x, in_y, in_z = lift[1:] - lift[0] * fleet.centre_m
        gravity_y = ships.tcg_m * cos_heel - ships.vcg_m * sin_heel
        gravity_z = ships.tcg_m * sin_heel + ships.vcg_m * cos_heel
        sinking_kn = ships.weight_kn - lift[0]
        heave_kn = square * cos_turn - aft * sin_turn - sinking_kn * fleet.cos_tilt
        pitch_knm += in_x * cos - (in_y * sin_heel + in_z * cos_heel) * sin - aft * gravity_z
        heel_knm += ships.wind_knm - square * gravity_y + ships.free_surface_knm * sin_heel
        heel_knm += (in_y * cos_heel - in_z * sin_heel) * cos
        heel_knm *= np.sign(heel_knm) * heel_rad < MAX_HEEL_RAD - 1e-9
        drive_kn = sinking_kn * fleet.sin_tilt + aft * cos_turn + square * sin_turn
        left = np.array([heave_kn, pitch_knm, heel_knm])
        return _Trial(pose, attitudes, water, left, drive_kn, pressed)

    def _newton_step(self, fleet: _Fleet, now: _Trial) -> Floats:
        ships, bags, unit, lever_m = fleet.ships, now.bags, self._unit_kn_m3, fleet.bags.lever_m
        gas = fleet.bags.exponent * bags.bulk_kpa_m3 * bags.yielding_m2
        down, side, rolling = bags.springs(gas - unit * (bags.outside_kpa > ATMOSPHERE_KPA))
        down = np.maximum(down, 0.0)
        ahead = down * lever_m
        # Each beside the water's term of the same kind.
        terms = fleet.summed(
            bags.force_kn * bags.contact_z_m, down, ahead, side, ahead * lever_m, side * lever_m,
            rolling,
        )  # fmt: skip
        water, lcg_m = unit * now.water[3:], ships.lcg_m
        upright, heave, cross, with_heave, pitch, with_pitch, roll = terms + water
        shift = lcg_m * water[1:4]
        # A trace of stiffness gives a direction to a ship that touches nothing, or one bag.
        trace = 2e-4 / self._length_m * ships.weight_kn
        upright -= ships.weight_kn * ships.vcg_m
        heave += trace
        cross -= shift[0]
        with_pitch -= shift[2]
        pitch += lcg_m * shift[0] - 2 * shift[1] + upright
        pitch = np.maximum(pitch, cross * cross / heave) + trace * (self._length_m / 2) ** 2
        roll += upright - ships.free_surface_knm

        # Heave and pitch, for the forces that are left and for a unit of heel.
        forces, moments = np.array([[now.left[0], with_heave], [now.left[1], with_pitch]])
        determinant, heel_knm, heel_rad = heave * pitch - cross * cross, now.left[2], now.pose[2]
        rises = (pitch * forces - cross * moments) / determinant
        turns = (heave * moments - cross * forces) / determinant
        taken = with_heave * rises + with_pitch * turns
        # Where she is unstable, the step still goes the way that the moment turns her.
        roll = np.maximum(roll - taken[1], 1e-3 * self._beam_m * ships.weight_kn)
        heel = (heel_knm - taken[0]) / roll * (heel_knm != 0)
        heel = np.minimum(np.maximum(heel_rad + heel, -MAX_HEEL_RAD), MAX_HEEL_RAD) - heel_rad
        step = np.array([rises[0] - rises[1] * heel, turns[0] - turns[1] * heel, heel])
        return step * (self._reach_m / np.maximum(self._halves_m.dot(np.abs(step)), self._reach_m))

    def _gm_m(self, ships: Ships, bags: Bags, pressed: Pressed, water: Floats) -> Floats:
        heave, cross, roll = pressed.springs(pressed.bulk_kpa_m3 * pressed.area_m2)
        each = np.array([heave, cross, roll + pressed.force_kn * pressed.contact_z_m])
        terms = np.add.reduceat(each, bags.ship.searchsorted(np.arange(len(ships))), axis=1)
        heave, cross, roll = terms + self._unit_kn_m3 * water.take((4, 6, 9), 0)
        roll += self._unit_kn_m3 * water[3] - ships.free_surface_knm
        return (roll - cross * cross / np.maximum(heave, 1e-12)) / ships.weight_kn - ships.vcg_m
