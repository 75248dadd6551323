"""A box barge on airbags in heave, pitch and heel, solved plainly and with nothing from hullgeo.

It works in the ramp's own axes: s up the ramp, y to port and n square to the ramp. The barge is
turned by full rotation matrices. Bags and buoyancy are summed over fine grids, and a general root
finder makes the force along n and the moments about G vanish.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, fsolve

G, AIR_KPA, DENSITY = 9.80665, 101.325, 1.025
LENGTH, DEPTH, DIAMETER = 60.0, 5.0, 1.5


def middles(start, end, count):
    return start + (np.arange(count) + 0.5) * (end - start) / count


@dataclass(frozen=True, eq=False)
class PlainState:
    """The barge at one travel. pose: her height over the ramp, her tilt to it, and her heel."""

    barge: "PlainBarge"
    travel: float
    pose: np.ndarray

    def point(self, x, y=0.0, z=0.0):
        """A point of the barge, in the ramp's axes."""
        origin, turn = self.barge._axes(self.travel, self.pose)
        return origin + turn @ [x, y, z]

    def above_water(self, x, y=0.0, z=0.0):
        return -self.barge._depth(self.point(x, y, z))

    def clearance(self, aft=0.0, fore=LENGTH):
        """Of the bilges between these x, as far as they are over the ramp."""
        gaps, end = [math.inf], -self.barge.end
        for y in (self.barge.beam / 2, -self.barge.beam / 2):
            (s0, _, n0), (s1, _, n1) = self.point(aft, y), self.point(fore, y)
            if s1 >= end:
                gaps += [n1, np.interp(max(s0, end), [s0, s1], [n0, n1])]
        return min(gaps)

    @property
    def pressures_kpa(self):
        """By bag number, over the water outside; only of bags that carry load."""
        found = {}
        for number, (forces, places, (inside, _)) in self._pressed.items():
            depth = max(self.barge._depth(places).mean(), 0.0)
            if forces.any():
                found[number] = inside - AIR_KPA - DENSITY * G * depth
        return found

    @property
    def on_bags_t(self):
        return sum(forces.sum() for forces, _, _ in self._pressed.values()) / G

    @property
    def gaps(self):
        return {number: places[:, 2].min() for number, (_, places, _) in self._pressed.items()}

    @property
    def wet(self):
        return self.above_water(0.0) < 0

    @property
    def gm(self):
        """The righting moment for each radian of a small further heel, over the weight."""
        turned = self.barge._unbalance(self.travel, self.pose + np.array([0, 0, 1e-4]))
        return -turned[2] * self.barge.beam / 1e-4

    def swung_from(self, before, share):
        """On the straight line from an earlier pose (share 0) through this one (share 1)."""
        return PlainState(self.barge, self.travel, before.pose + share * (self.pose - before.pose))

    def turning_share(self, before):
        """Where a swing along that line ends: the work that was done on her is spent."""
        shares = np.linspace(0.0, 3.0, 31)
        states = [self.swung_from(before, share) for share in shares]
        rise = self.point(*self.barge.gravity)[2] - before.point(*self.barge.gravity)[2]
        # The moment about y is positive bow down, and the tilt is positive bow up.
        way = np.array([rise, -LENGTH * (self.pose[1] - before.pose[1]), 0.0])
        power = np.array([self.barge._unbalance(self.travel, s.pose) @ way for s in states])
        work = np.append(0.0, np.cumsum(power[1:] + power[:-1]))
        return brentq(lambda share: np.interp(share, shares, work), 1.0, 3.0)

    @property
    def _pressed(self):
        return self.barge._pressed(self.travel, self.pose)


class PlainBarge:
    """bags: (x, y) of each at the start, aft to forward. gravity: G in the barge's axes.

    columns: how many stand side by side in the sum for buoyancy. Two are exact while upright.
    """

    def __init__(
        self,
        bags,
        *,
        beam=10.0,
        mass=900.0,
        gravity=(28.0, 0.0, 3.0),
        bag_length=12.0,
        fill_kpa=25.0,
        exponent=1.4,
        slope=0.0,
        elevation=10.0,
        ramp_end=1000.0,
        level=0.0,
        columns=40,
    ):
        self.bags = dict(enumerate(bags, start=1))
        self.beam, self.mass, self.gravity = beam, mass, np.array(gravity)
        self.bag_length, self.elevation, self.level = bag_length, elevation, level
        self.columns, self.last_pose = columns, [0.6, 0, 0]
        angle = math.atan(slope)
        self.up = np.array([math.sin(angle), 0.0, math.cos(angle)])
        self.end = ramp_end / math.cos(angle)
        round_m3 = math.pi * DIAMETER**2 / 4 * bag_length
        # A point on each bag's curve p Vⁿ = constant. It is filled slowly, and squeezed fast.
        self.gas = dict.fromkeys(self.bags, (AIR_KPA + fill_kpa, round_m3))
        self.exponent, self.held_kpa = 1.0, {}
        self._seal(0.0)
        self.exponent = exponent

    def burst(self, number):
        del self.bags[number]

    def pump(self, travel, gauges_kpa):
        """Bring some bags to these gauge pressures at this travel, and close their valves."""
        self.held_kpa = gauges_kpa
        self._seal(travel)
        self.held_kpa = {}

    def solve(self, travel):
        """The heel to starboard in degrees, and by bag number the loads in tonnes."""
        pose = self._pose(travel)
        loads = {n: bag[0].sum() / G for n, bag in self._pressed(travel, pose).items()}
        return math.degrees(pose[2]), {n: load for n, load in loads.items() if load > 0}

    def at(self, travel):
        return PlainState(self, travel, self._pose(travel))

    def _seal(self, travel):
        for number, (_, _, gas) in self._pressed(travel, self._pose(travel)).items():
            self.gas[number] = gas

    def _pose(self, travel):
        pose, _, found, why = fsolve(
            lambda pose: self._unbalance(travel, pose), self.last_pose, xtol=1e-9, full_output=True
        )
        assert found == 1, why
        self.last_pose = [*pose[:2], 0]
        return pose

    def _axes(self, travel, pose):
        """The barge's origin, and the matrix whose columns are her x, y and z."""
        height, tilt, heel = pose
        cos, sin = math.cos(tilt), math.sin(tilt)
        pitched = np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, cos]])
        cos, sin = math.cos(heel), math.sin(heel)
        turn = pitched @ np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
        lcg = self.gravity[0]
        return np.array([lcg - travel, 0.0, height]) - lcg * turn[:, 0], turn

    def _depth(self, points):
        return self.level - self.elevation - points @ self.up

    def _pressed(self, travel, pose):
        """For each bag under the barge: its strips' forces, their places, and its gas."""
        origin, turn = self._axes(travel, pose)
        normal, found = turn[:, 2], {}
        for number, (start, middle) in self.bags.items():
            # A bag rolls half as far as the barge, once her stern has reached it.
            x = start + travel / 2 if start >= 0 else (start + travel) / 2
            if not (0 <= x <= LENGTH and travel - x <= self.end):
                continue
            edge = self.beam / 2 * math.cos(pose[2])
            sides = (
                max(middle - self.bag_length / 2, -edge),
                min(middle + self.bag_length / 2, edge),
            )
            y, strip = middles(*sides, 200), (sides[1] - sides[0]) / 200
            s = np.full_like(y, x - travel)
            gap = (origin @ normal - s * normal[0] - y * normal[1]) / normal[2]
            squash = np.maximum(DIAMETER - gap, 0.0)
            if not squash.any():
                continue
            volume = math.pi / 4 * (DIAMETER**2 * self.bag_length - strip * (squash**2).sum())
            pressure, known = self.gas[number]
            inside = pressure * (known / volume) ** self.exponent
            if number in self.held_kpa:
                inside = AIR_KPA + self.held_kpa[number]
            places = np.column_stack([s, y, gap])
            outside = AIR_KPA + DENSITY * G * np.maximum(self._depth(places), 0.0)
            forces = np.maximum(inside - outside, 0.0) * math.pi / 2 * squash * strip
            found[number] = (forces, places, (inside, volume))
        return found

    def _unbalance(self, travel, pose):
        origin, turn = self._axes(travel, pose)
        centre = origin + turn @ self.gravity
        force, moment = -self.mass * G * self.up, np.zeros(3)
        for forces, places, _ in self._pressed(travel, pose).values():
            force = force + np.array([0, 0, forces.sum()])
            moment += np.cross(forces @ (places - centre), [0, 0, 1])

        # Buoyancy, as columns of the barge that stand on her bottom.
        across = middles(-self.beam / 2, self.beam / 2, self.columns)
        x, y = np.meshgrid(middles(0, LENGTH, 240), across)
        feet = origin + np.outer(x, turn[:, 0]) + np.outer(y, turn[:, 1])
        wet = np.clip(self._depth(feet) / (turn[:, 2] @ self.up), 0.0, DEPTH)
        lifts = DENSITY * G * wet * LENGTH * self.beam / x.size
        force = force + lifts.sum() * self.up
        moment += np.cross(lifts @ (feet + np.outer(wet / 2, turn[:, 2]) - centre), self.up)
        return np.array([force[2], moment[1] / LENGTH, moment[0] / self.beam]) / (self.mass * G)
