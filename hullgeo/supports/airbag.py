"""Airbags between the ground and the hull's real bottom.

A bag is a cylinder of diameter D whose girth does not change, cut into strips along its axis.
Where the gap is h < D a strip touches over the width w = π (D − h)/2, and its section shrinks
to π h (2D − h)/4. The gas obeys p Vⁿ = constant, and the load is the pressure times the contact
area. The rubber's stretch and the end cones are left out.
"""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import Bottom
from hullgeo.supports.balance import Loads, RigidShip, State
from hullgeo.supports.pose import Pose, V

# Keeps the pressure of a bag that is pressed flat finite.
MIN_VOLUME_SHARE = 0.01


def contact_width_m(diameter_m: float, gap_m: float) -> float:
    return math.pi * max(diameter_m - gap_m, 0.0) / 2


def round_volume_m3(diameter_m: V, length_m: V) -> V:
    return math.pi * diameter_m**2 / 4 * length_m


def strips_covered(bottom: Bottom, y_m: Floats, length_m: Floats | float) -> Floats:
    """How many metres of each of the bottom's strips each bag spans: shape (bags, strips)."""
    inside_m = np.reshape(length_m, (-1, 1)) / 2 - np.abs(bottom.y_m - y_m[:, None])
    return np.clip(inside_m + bottom.strip_m / 2, 0.0, bottom.strip_m)


def contact_lengths(squash_m: Floats, covered_m: Floats, keel_m: Floats) -> tuple[Floats, Floats]:
    """Each bag's contact length Ld and its touching length.

    squash_m: D − h at its strips. keel_m: D − h under the lowest point of its section.
    """
    pressed_m = np.maximum(squash_m, 0.0) * (covered_m > 0)
    deepest_m = pressed_m.max(axis=1)
    # A sharp keel is lower than the middle of the strip that it lies in.
    deepest_m = np.where(
        deepest_m >= squash_m.max(axis=1), np.maximum(keel_m, deepest_m), deepest_m
    )
    # At the edge of the contact, a strip is touched over a part of its width only.
    change_m = np.pad(np.abs(np.diff(squash_m, axis=1)), ((0, 0), (1, 1)), "edge")
    steepness_m = np.maximum(np.minimum(change_m[:, 1:], change_m[:, :-1]), 1e-12)
    touched = np.clip(0.5 + squash_m / steepness_m, 0.0, 1.0)
    contact_m = (pressed_m * covered_m).sum(axis=1) / np.maximum(deepest_m, 1e-12)
    return contact_m, (touched * covered_m).sum(axis=1)


@dataclass(frozen=True, eq=False)
class Squeeze:
    """The bags' shape and pressure in one pose. Pressures are over that outside the bag.

    ground_m, contact_m: heights above the baseline of the ground at the centreline, and of the
    contact's middle. contact_y_m: that middle, to port.
    squash_m: D − h at each strip, below zero where the hull is clear.
    yielding_m2: the contact area that is not yet pressed flat, which is −dV/dh.
    """

    ground_m: Floats
    contact_m: Floats
    squash_m: Floats
    area_m2: Floats
    yielding_m2: Floats
    volume_m3: Floats
    outside_kpa: Floats
    pressure_kpa: Floats
    contact_y_m: Floats

    @property
    def load_t(self) -> Floats:
        return self.pressure_kpa * self.area_m2 / GRAVITY_M_S2


@dataclass(frozen=True, eq=False)
class Cushions:
    """Bags at fixed places on the ship and on the ground, as a support for `settle`.

    under_m: the bottom's height over each strip. ground_m: each bag's place, as yard x and z.
    gas_kpa, gas_m3: an absolute pressure and volume on each bag's curve p Vⁿ = constant.
    exponent: n; 0 for a bag that a pump holds at gas_kpa. Sizes and n are one for all bags, or
    one for each. cross_fall_rad: the ground's fall to starboard.
    """

    body: RigidShip
    diameter_m: Floats | float
    length_m: Floats | float
    x_m: Floats
    strips_y_m: Floats
    covered_m: Floats
    under_m: Floats
    ground_m: tuple[Floats, Floats]
    tilt_rad: Floats
    gas_kpa: Floats
    gas_m3: Floats
    exponent: Floats | float
    cross_fall_rad: float = 0.0
    # The solver's last pose is the one that its caller asks about next.
    _last: dict[Pose, Squeeze] = field(default_factory=dict, init=False)

    def squeeze(self, pose: Pose) -> Squeeze:
        if (bags := self._last.get(pose)) is None:
            self._last.clear()
            bags = self._last[pose] = self._squeeze(pose)
        return bags

    def _squeeze(self, pose: Pose) -> Squeeze:
        ground_m = pose.to_ship(*self.ground_m)[1]
        diameter_m, heel_rad = self.diameter_m + 0 * ground_m, pose.heel_rad - self.cross_fall_rad
        sin, cos, y_m = math.sin(heel_rad), math.cos(heel_rad), self.strips_y_m
        top_m = ground_m * math.cos(self.cross_fall_rad) + diameter_m
        squash_m = top_m[:, None] - (self.under_m * cos + y_m * sin if sin else self.under_m)
        # The width goes on growing below the ground, so that a balance exists there too.
        pressed_m = np.maximum(squash_m, 0.0)
        weighted = pressed_m * self.covered_m
        first, second = weighted.sum(axis=1), np.einsum("ij,ij->i", weighted, pressed_m)
        contact_y_m = weighted @ y_m / np.maximum(first, 1e-12)
        contact_m = (top_m - second / np.maximum(first, 1e-12) - contact_y_m * sin) / cos
        yielding_m2 = area_m2 = math.pi / 2 * first
        if (flat := pressed_m > diameter_m[:, None]).any():
            held_m = np.minimum(pressed_m, diameter_m[:, None])
            second = (held_m**2 * self.covered_m).sum(axis=1)
            yielding_m2 = math.pi / 2 * weighted.sum(axis=1, where=~flat)
        round_m3 = math.pi / 4 * diameter_m**2 * self.length_m
        volume_m3 = np.maximum(round_m3 - math.pi / 4 * second, MIN_VOLUME_SHARE * round_m3)
        outside_kpa = self._outside_kpa(pose, pose.heeled(contact_y_m, contact_m)[1])
        inside_kpa = self.gas_kpa * (self.gas_m3 / volume_m3) ** self.exponent
        pressure_kpa = np.maximum(inside_kpa - outside_kpa, 0.0)
        shape = (ground_m, contact_m, squash_m, area_m2, yielding_m2, volume_m3)
        return Squeeze(*shape, outside_kpa, pressure_kpa, contact_y_m)

    def __call__(self, pose: Pose) -> Loads:
        bags = self.squeeze(pose)
        touched_m, y_m = (bags.squash_m > 0) * self.covered_m, self.strips_y_m
        touching_m, width_kpa, at_m = (
            touched_m.sum(axis=1),
            math.pi / 2 * bags.pressure_kpa,
            bags.contact_y_m,
        )
        stiffness = width_kpa * touching_m
        stiffness += self.exponent * _gas_stiffness(bags) * bags.area_m2 * bags.yielding_m2
        inertia_m3 = touched_m @ y_m**2 - at_m * (2 * touched_m @ y_m - at_m * touching_m)
        force_kn = bags.pressure_kpa * bags.area_m2
        return Loads(
            self.x_m,
            bags.contact_m,
            force_kn,
            stiffness,
            self.tilt_rad,
            y_m=at_m,
            own_roll_knm=width_kpa * inertia_m3,
        )

    def with_roll(self, state: State, bags: Squeeze) -> State:
        """The state with the bags' resistance to a slow heel, at constant total load.

        Air moves freely along a bag, so within one bag only the change of contact width
        resists; the gas helps only where a bag lies off the centreline.
        """
        y_m, touched_m = self.strips_y_m, (bags.squash_m > 0) * self.covered_m
        width_kn_m2 = (math.pi / 2 * bags.pressure_kpa) @ touched_m
        gas, moment_m3 = _gas_stiffness(bags), bags.area_m2 * bags.contact_y_m
        heave = width_kn_m2.sum() + gas @ bags.area_m2**2
        heave += state.immersion.waterplane_area_m2 * self.body.density_t_m3 * GRAVITY_M_S2
        cross = width_kn_m2 @ y_m + gas @ (bags.area_m2 * moment_m3)
        roll = width_kn_m2 @ y_m**2 + gas @ moment_m3**2 - cross**2 / max(heave, 1e-12)
        return replace(state, loads=replace(state.loads, roll_knm=float(roll)))

    def area_moments_m3(self, bags: Squeeze) -> Floats:
        """Each contact area's moment about the centreline, to port positive."""
        return math.pi / 2 * (np.maximum(bags.squash_m, 0.0) * self.covered_m) @ self.strips_y_m

    def _outside_kpa(self, pose: Pose, contact_m: Floats) -> Floats:
        # The hull's buoyancy counts the water's pressure over the contact too, so the bag adds
        # what its own pressure is above that.
        if self.body.water_level_m is None:
            return np.full(len(self.x_m), ATMOSPHERE_KPA)
        depth_m = np.maximum(self.body.water_level_m - pose.to_yard(self.x_m, contact_m)[1], 0.0)
        return ATMOSPHERE_KPA + self.body.density_t_m3 * GRAVITY_M_S2 * depth_m


def _gas_stiffness(bags: Squeeze) -> Floats:
    """−dp/dV at constant temperature; zero for a slack bag."""
    return (bags.pressure_kpa > 0) * (bags.pressure_kpa + bags.outside_kpa) / bags.volume_m3
