"""Ships on airbags in balance in heave, pitch and heel, many at once.

These are the equations of `balance.settle` on `airbag.Cushions`, with one row of arrays for
each ship. A launch is planned from thousands of states, and NumPy solves a hundred of them in
little more time than one.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.geometry.hull import Hull
from hullgeo.supports.airbag import MIN_VOLUME_SHARE
from hullgeo.supports.balance import MAX_HEEL_RAD, MAX_PITCH_RAD
from hullgeo.supports.rows import Rows
from hullgeo.supports.water import Buoyancy

_MAX_ITERATIONS = 120
# A step is too long if the forces at its end push back by this share of their first push.
_OVERSHOOT = 0.5
_HALF_PI = math.pi / 2


@dataclass
class Ships(Rows):
    """free_surface_knm: the liquids' moment for one radian. wind_knm: to starboard.

    foot_x_m, foot_z_m: the track's point under the centre of gravity. tilt_rad: its slope.
    """

    weight_kn: Floats
    lcg_m: Floats
    tcg_m: Floats
    vcg_m: Floats
    free_surface_knm: Floats
    wind_knm: Floats
    level_m: Floats
    foot_x_m: Floats
    foot_z_m: Floats
    tilt_rad: Floats


@dataclass
class Bags(Rows):
    """Each [ship, bag], and the last two [ship, bag, strip]; see `Cushions`.

    A bag's strips lie at y = first_y_m + strip_m × (0, 1, 2...), and are width_m wide.
    """

    x_m: Floats
    ground_x_m: Floats
    ground_z_m: Floats
    tilt_rad: Floats
    diameter_m: Floats
    round_m3: Floats
    gas_kpa: Floats
    gas_m3: Floats
    exponent: Floats
    first_y_m: Floats
    strip_m: Floats
    width_m: Floats
    under_m: Floats


@dataclass
class Balance(Rows):
    """pose: the baseline's height over the foot, pitch and heel. left: what is not balanced.

    water: see `supports.water`. touched: ∫dy, ∫y dy and ∫y² dy over each bag's contact.
    """

    pose: Floats
    left: Floats
    water: Floats
    drive_kn: Floats
    ground_m: Floats
    contact_y_m: Floats
    contact_z_m: Floats
    area_m2: Floats
    yielding_m2: Floats
    volume_m3: Floats
    outside_kpa: Floats
    pressure_kpa: Floats
    touched: Floats


class BatchSolver:
    """For one hull on one ramp, which falls to starboard by cross_fall_rad."""

    def __init__(
        self, hull: Hull, buoyancy: Buoyancy, density_t_m3: float, cross_fall_rad: float
    ) -> None:
        self._buoyancy, self._unit_kn_m3 = buoyancy, density_t_m3 * GRAVITY_M_S2
        self._cross_fall_rad = cross_fall_rad
        self._sizes_m = np.array([1.0, hull.length_m, hull.beam_m])
        self._halves_m = np.array([1.0, hull.length_m / 2, hull.beam_m / 2])
        self._reach_m = 0.1 * (hull.high_m[2] - hull.low_m[2])

    def settle(
        self, ships: Ships, bags: Bags, guess: Floats, tolerance: float
    ) -> tuple[Balance, Mask]:
        """Newton's method, and which ships found a balance. Heel stops at MAX_HEEL_RAD."""
        now = found = self._forces(ships, bags, guess)
        rows, balanced = np.arange(len(guess)), np.zeros(len(guess), bool)
        base, step, push = guess.copy(), np.zeros_like(guess), np.zeros(len(guess))
        for _ in range(_MAX_ITERATIONS):
            error_kn = np.abs(now.left / self._sizes_m).max(axis=1)
            balanced[rows] = done = error_kn <= tolerance * ships.weight_kn
            going = ~done & (np.abs(now.pose[:, 1]) < MAX_PITCH_RAD)
            if not (left := np.count_nonzero(going)):
                break
            if left < len(rows):
                if now is not found:
                    found.put(rows, now)
                rows, base, step, push = rows[going], base[going], step[going], push[going]
                ships, bags, now = ships.take(going), bags.take(going), now.take(going)
            back = (now.left * step).sum(axis=1)
            too_far = back < -_OVERSHOOT * push
            onward = self._newton_step(ships, bags, now)
            if too_far.any():
                share = np.clip(push / np.where(too_far, push - back, 1.0), 0.1, 0.9)
                base = np.where(too_far[:, None], base, now.pose)
                step = np.where(too_far[:, None], step * share[:, None], onward)
                push = np.where(too_far, push * share, (now.left * onward).sum(axis=1))
            else:
                base, step, push = now.pose.copy(), onward, (now.left * onward).sum(axis=1)
            now = self._forces(ships, bags, base + step)
        if now is not found:
            found.put(rows, now)
        return found, balanced

    def gaps_m(self, bags: Bags, found: Balance) -> Floats:
        """The minimum height between the ground and the hull at each bag."""
        return bags.diameter_m - self._squash_m(bags, found.ground_m, found.pose[:, 2:]).max(axis=2)

    def gm_m(self, ships: Ships, found: Balance) -> Floats:
        """Resistance to a slow heel at constant total load, over the weight; see `with_roll`."""
        pressure, area = found.pressure_kpa, found.area_m2
        gas = (pressure > 0) * (pressure + found.outside_kpa) / found.volume_m3 * area**2
        powers = found.contact_y_m[..., None] ** np.arange(3)
        each = _HALF_PI * pressure[..., None] * found.touched + gas[..., None] * powers
        heave, cross, roll = (each.sum(axis=1) + self._unit_kn_m3 * found.water[:, [4, 6, 9]]).T
        roll += (pressure * area * found.contact_z_m).sum(axis=1) - ships.free_surface_knm
        roll += self._unit_kn_m3 * found.water[:, 3] - cross**2 / np.maximum(heave, 1e-12)
        return roll / ships.weight_kn - ships.vcg_m

    def _squash_m(self, bags: Bags, ground_m: Floats, heel_rad: Floats) -> Floats:
        """D − h at each strip."""
        lean = heel_rad - self._cross_fall_rad
        sin = np.sin(lean)
        top_m = ground_m * math.cos(self._cross_fall_rad) + bags.diameter_m - bags.first_y_m * sin
        squash_m = bags.under_m * -np.cos(lean)[..., None]
        squash_m += top_m[..., None]
        squash_m -= (bags.strip_m * sin)[..., None] * np.arange(squash_m.shape[2], dtype=float)
        return squash_m

    def _forces(self, ships: Ships, bags: Bags, pose: Floats) -> Balance:
        height_m, pitch_rad, heel_rad = pose.T
        angles = np.array([pitch_rad, heel_rad, ships.tilt_rad, heel_rad - self._cross_fall_rad])
        sines, cosines = np.sin(angles), np.cos(angles)
        (sin, sin_heel, sin_tilt, _), (cos, cos_heel, cos_tilt, _) = sines, cosines
        sin_b, sin_heel_b, _, sin_lean_b = sines[..., None]
        cos_b, cos_heel_b, _, cos_lean_b = cosines[..., None]
        at_x_m, at_z_m = ships.foot_x_m - height_m * sin_tilt, ships.foot_z_m + height_m * cos_tilt
        ground_m = (bags.ground_z_m - at_z_m[:, None]) * cos_b
        ground_m -= (bags.ground_x_m - at_x_m[:, None]) * sin_b

        # The width goes on growing below the ground, so that a balance exists there too.
        pressed_m = np.maximum(self._squash_m(bags, ground_m, heel_rad[:, None]), 0.0)
        weighted = pressed_m * bags.width_m
        powers = np.arange(pressed_m.shape[2], dtype=float)[:, None] ** np.arange(3)
        first, moment, _ = _summed(weighted, powers)
        length, by_strip, by_strip2 = _summed((pressed_m > 0) * bags.width_m, powers)
        second = np.einsum("ijk,ijk->ij", weighted, pressed_m)
        divisor, y0_m, strip_m = np.maximum(first, 1e-12), bags.first_y_m, bags.strip_m
        contact_y_m = y0_m + strip_m * moment / divisor
        contact_z_m = ground_m * math.cos(self._cross_fall_rad) + bags.diameter_m - second / divisor
        contact_z_m = (contact_z_m - contact_y_m * sin_lean_b) / cos_lean_b
        touched = np.empty((*first.shape, 3))
        touched[..., 0], touched[..., 1] = length, y0_m * length + strip_m * by_strip
        touched[..., 2] = y0_m * touched[..., 1] + strip_m * (y0_m * by_strip + strip_m * by_strip2)
        yielding_m2 = area_m2 = _HALF_PI * first
        if pressed_m.max(initial=0.0) > bags.diameter_m.min(initial=np.inf):
            held_m = np.minimum(pressed_m, bags.diameter_m[..., None])
            second = np.einsum("ijk,ijk->ij", held_m * bags.width_m, held_m)
            yielding_m2 = _HALF_PI * np.einsum("ijk,ijk->ij", weighted, held_m == pressed_m)
        volume_m3 = np.maximum(
            bags.round_m3 - _HALF_PI / 2 * second, MIN_VOLUME_SHARE * bags.round_m3
        )

        lever_m = bags.x_m - ships.lcg_m[:, None]
        side_m = contact_y_m * cos_heel_b - contact_z_m * sin_heel_b
        up_m = contact_y_m * sin_heel_b + contact_z_m * cos_heel_b
        depth_m = (ships.level_m - at_z_m)[:, None] - lever_m * sin_b - up_m * cos_b
        outside_kpa = ATMOSPHERE_KPA + self._unit_kn_m3 * np.maximum(depth_m, 0.0)
        inside_kpa = bags.gas_kpa * (bags.gas_m3 / volume_m3) ** bags.exponent
        pressure_kpa = np.maximum(inside_kpa - outside_kpa, 0.0)

        water = self._buoyancy(ships.level_m - at_z_m + ships.lcg_m * sin, pitch_rad, heel_rad)
        buoyancy_kn, in_x, in_y, in_z = self._unit_kn_m3 * water[:, :4].T
        # Moments are about the centre of gravity, through which the force along the track acts.
        in_x = in_x - buoyancy_kn * ships.lcg_m
        in_y, in_z = in_y - buoyancy_kn * ships.tcg_m, in_z - buoyancy_kn * ships.vcg_m
        gravity_y = ships.tcg_m * cos_heel - ships.vcg_m * sin_heel
        gravity_z = ships.tcg_m * sin_heel + ships.vcg_m * cos_heel
        lean, force_kn = bags.tilt_rad - pitch_rad[:, None], pressure_kpa * area_m2
        aft_kn, square_kn = force_kn * np.sin(lean), force_kn * np.cos(lean)
        aft, square = aft_kn.sum(axis=1), square_kn.sum(axis=1)
        turn, sinking_kn = pitch_rad - ships.tilt_rad, ships.weight_kn - buoyancy_kn
        sin_turn, cos_turn = np.sin(turn), np.cos(turn)
        left = np.empty_like(pose)
        left[:, 0] = square * cos_turn - aft * sin_turn - sinking_kn * cos_tilt
        left[:, 1] = (square_kn * lever_m + aft_kn * up_m).sum(axis=1) - aft * gravity_z
        left[:, 1] += in_x * cos - (in_y * sin_heel + in_z * cos_heel) * sin
        heel_knm = (square_kn * side_m).sum(axis=1) - square * gravity_y + ships.wind_knm
        heel_knm += (in_y * cos_heel - in_z * sin_heel) * cos + ships.free_surface_knm * sin_heel
        left[:, 2] = heel_knm * (np.sign(heel_knm) * heel_rad < MAX_HEEL_RAD - 1e-9)
        drive_kn = sinking_kn * sin_tilt + aft * cos_turn + square * sin_turn
        shape = (ground_m, contact_y_m, contact_z_m, area_m2, yielding_m2, volume_m3)
        return Balance(pose, left, water, drive_kn, *shape, outside_kpa, pressure_kpa, touched)

    def _newton_step(self, ships: Ships, bags: Bags, now: Balance) -> Floats:
        pressure, y_m, unit = now.pressure_kpa, now.contact_y_m, self._unit_kn_m3
        gas: Floats = bags.exponent * (pressure + now.outside_kpa) / now.volume_m3 * now.yielding_m2
        gas = (gas - unit * (now.outside_kpa > ATMOSPHERE_KPA)) * now.area_m2 * (pressure > 0)
        width = _HALF_PI * pressure
        down = np.maximum(width * now.touched[..., 0] + gas, 0.0)
        side = width * now.touched[..., 1] + gas * y_m
        lever_m, lcg_m = bags.x_m - ships.lcg_m[:, None], ships.lcg_m
        _, _, _, in_z, area, area_x, area_y, area_xx, area_xy, area_yy = unit * now.water.T
        # A trace of stiffness gives a direction to a ship that touches nothing, or one bag.
        trace = 1e-4 * ships.weight_kn / self._halves_m[1]
        upright = (pressure * now.area_m2 * now.contact_z_m).sum(axis=1) + in_z
        upright -= ships.weight_kn * ships.vcg_m
        heave = down.sum(axis=1) + area + trace
        cross = (down * lever_m).sum(axis=1) + area_x - lcg_m * area
        pitch = (down * lever_m**2).sum(axis=1) + area_xx - lcg_m * (2 * area_x - lcg_m * area)
        pitch = np.maximum(pitch + upright, cross**2 / heave) + trace * self._halves_m[1] ** 2
        with_heave = side.sum(axis=1) + area_y
        with_pitch = (side * lever_m).sum(axis=1) + area_xy - lcg_m * area_y
        roll = (width * now.touched[..., 2] + gas * y_m**2).sum(axis=1) + area_yy
        roll += upright - ships.free_surface_knm

        (force, moment, heel_knm), determinant = now.left.T, heave * pitch - cross**2
        rise = (pitch * force - cross * moment) / determinant
        turn = (heave * moment - cross * force) / determinant
        rise_by_heel = (pitch * with_heave - cross * with_pitch) / determinant
        turn_by_heel = (heave * with_pitch - cross * with_heave) / determinant
        roll -= with_heave * rise_by_heel + with_pitch * turn_by_heel
        # Where she is unstable, the step still goes the way that the moment turns her.
        roll = np.maximum(roll, 1e-3 * ships.weight_kn * self._sizes_m[2])
        heel = (heel_knm - with_heave * rise - with_pitch * turn) / roll * (heel_knm != 0)
        heel = np.clip(now.pose[:, 2] + heel, -MAX_HEEL_RAD, MAX_HEEL_RAD) - now.pose[:, 2]
        step = np.array([rise - rise_by_heel * heel, turn - turn_by_heel * heel, heel]).T
        return (
            step
            * (self._reach_m / np.maximum(np.abs(step) @ self._halves_m, self._reach_m))[:, None]
        )


def _summed(values: Floats, powers: Floats) -> Floats:
    """Over the strips, times each power of the strip's number: [power, ship, bag]."""
    return (values.reshape(-1, values.shape[2]) @ powers).T.reshape(3, *values.shape[:2])
