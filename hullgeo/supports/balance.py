"""A rigid ship in balance in heave, pitch and, where asked, heel, on any kind of support.

Its weight is carried by its buoyancy and by supports that push but cannot pull. What is left
over along the track is taken by a winch, by friction or by the ship's own inertia.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2, SEA_WATER_T_M3
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.kernel import DRY, Immersion
from hullgeo.geometry.plane import WaterPlane
from hullgeo.supports.pose import Pose
from hullgeo.weights.weight import Weight

_MAX_STEPS = 120
MAX_PITCH_RAD = math.radians(35)
# A ship that still leans further at this heel has no balance on her supports.
MAX_HEEL_RAD = math.radians(15)


@dataclass(frozen=True)
class Loads:
    """What the supports do to the ship in one pose; one entry for each support.

    x_m, z_m: where the force acts, in ship axes. tilt_rad: the slope of the ground that it is
    square to, rising toward the bow; 0 for a vertical force. stiffness_kn_m: its growth as
    the ship comes down. roll_knm: the moment of all supports against one radian of heel.
    y_m: where each force acts across the ship. own_roll_knm: each support's own resistance to
    heel, about its y_m. couple_knm: a heeling moment beside that of the forces, to starboard.
    """

    x_m: Floats
    z_m: Floats
    force_kn: Floats
    stiffness_kn_m: Floats
    tilt_rad: Floats | float = 0.0
    roll_knm: float = 0.0
    y_m: Floats | float = 0.0
    own_roll_knm: Floats | float = 0.0
    couple_knm: float = 0.0


Support = Callable[[Pose], Loads]


@dataclass(frozen=True)
class RigidShip:
    """The ship, and the water around it. water_level_m is None where there is none.

    wind_knm: the wind's heeling moment, to starboard.
    """

    hull: Hull
    weight: Weight
    water_level_m: float | None = None
    density_t_m3: float = SEA_WATER_T_M3
    wind_knm: float = 0.0

    @property
    def weight_kn(self) -> float:
        return self.weight.mass_t * GRAVITY_M_S2

    def water_plane(self, pose: Pose) -> WaterPlane | None:
        return None if self.water_level_m is None else pose.water_plane(self.water_level_m)

    def immersed(self, pose: Pose) -> Immersion:
        plane = self.water_plane(pose)
        if plane is None:
            return DRY
        low, high = self.hull.low_m, self.hull.high_m
        lowest_m = pose.to_yard(low[0] if pose.pitch_rad > 0 else high[0], low[2])[1]
        lowest_m -= self.hull.beam_m * abs(math.sin(pose.heel_rad))
        return DRY if lowest_m - pose.z_m >= plane.level_m else self.hull.immersed(plane)


@dataclass(frozen=True)
class Track:
    """The line that the ship runs along; the solver moves it square to that line only.

    tilt_rad: the line's slope, rising toward the bow. hold_z_m: height above the baseline of
    the force along the line. By default it acts through the centre of gravity, as inertia does.
    """

    tilt_rad: float = 0.0
    hold_z_m: float | None = None


@dataclass(frozen=True)
class State:
    """The forces in one pose.

    drive_kn: the sum along the track, toward the stern. heave_kn, pitch_knm, heel_knm: what
    is left unbalanced. balanced: false where the solver found no balance.
    """

    body: RigidShip
    pose: Pose
    loads: Loads
    immersion: Immersion
    drive_kn: float
    heave_kn: float
    pitch_knm: float
    balanced: bool
    heel_knm: float = 0.0

    @property
    def buoyancy_t(self) -> float:
        return self.immersion.volume_m3 * self.body.density_t_m3

    @property
    def gm_m(self) -> float:
        """Roll stiffness of water and supports, less the weight's overturning, over the weight."""
        water, loads = self.immersion, self.loads
        afloat_m4 = water.volume_m3 * water.centre_m[2] + water.transverse_inertia_m4
        righting_knm = afloat_m4 * self.body.density_t_m3 * GRAVITY_M_S2
        righting_knm += float(loads.force_kn @ loads.z_m) + loads.roll_knm
        return righting_knm / self.body.weight_kn - self.body.weight.vcg_m


def settle(
    body: RigidShip,
    support: Support,
    start: Pose,
    track: Track | None = None,
    tolerance: float = 1e-7,
    *,
    free_heel: bool = False,
) -> State:
    """Let the ship come to rest from `start`, by Newton's method with a line search.

    The baseline under the centre of gravity keeps its place along the track. tolerance is a
    share of the weight for forces, and of weight × length or beam for moments. Without
    free_heel she is held at the heel of `start`.
    """
    track = track or Track()
    sin, cos = math.sin(track.tilt_rad), math.cos(track.tilt_rad)
    anchor = (body.weight.lcg_m, 0.0)
    sizes_m = np.array([1.0, body.hull.length_m / 2, body.hull.beam_m / 2])
    reach_m = 0.1 * (body.hull.high_m[2] - body.hull.low_m[2])

    def moved(state: State, step: Floats) -> State:
        (heave_m, pitch_rad, heel_rad), now = step.tolist(), state.pose
        x_m, z_m = now.to_yard(*anchor)
        at_m = (x_m - heave_m * sin, z_m + heave_m * cos)
        pose = Pose.placing(anchor, at_m, now.pitch_rad + pitch_rad, now.heel_rad + heel_rad)
        return forces(body, support, pose, track, tolerance, free_heel=free_heel)

    state = forces(body, support, start, track, tolerance, free_heel=free_heel)
    for _ in range(_MAX_STEPS):
        over = abs(state.pose.heel_rad) > MAX_HEEL_RAD and free_heel
        if state.balanced or over or abs(state.pose.pitch_rad) > MAX_PITCH_RAD:
            break
        step = _newton_step(state, free_heel)
        state = _line_search(state, step * min(1.0, reach_m / (np.abs(step) @ sizes_m)), moved)
    return state


def forces(
    body: RigidShip,
    support: Support,
    pose: Pose,
    track: Track | None = None,
    tolerance: float = 1e-7,
    *,
    free_heel: bool = False,
) -> State:
    """The forces on the ship held in this pose, balanced or not."""
    track = track or Track()
    weight, loads, water = body.weight, support(pose), body.immersed(pose)
    gravity_y, gravity_z = pose.heeled(weight.tcg_m, weight.vcg_m)
    buoyancy_y, buoyancy_z = pose.heeled(water.centre_m[1], water.centre_m[2])
    load_y: Floats | float = loads.y_m
    load_z = loads.z_m
    if pose.heel_rad:
        load_y, load_z = pose.heeled(load_y + np.zeros_like(load_z), load_z)
    hold_z_m = gravity_z if track.hold_z_m is None else track.hold_z_m
    hold_x = pose.to_yard(weight.lcg_m, hold_z_m)[0]
    buoyancy_kn = water.volume_m3 * body.density_t_m3 * GRAVITY_M_S2
    sinking_kn = body.weight_kn - buoyancy_kn

    # The supports' forces, along the ship's own x and square to it.
    lean = loads.tilt_rad - pose.pitch_rad
    along, square = -loads.force_kn * np.sin(lean), loads.force_kn * np.cos(lean)
    pitch_knm = float(square @ (loads.x_m - weight.lcg_m) - along @ (load_z - hold_z_m))
    pitch_knm += buoyancy_kn * (pose.to_yard(water.centre_m[0], buoyancy_z)[0] - hold_x)
    pitch_knm -= body.weight_kn * (pose.to_yard(weight.lcg_m, gravity_z)[0] - hold_x)
    heel_knm = float((square * (load_y - gravity_y)).sum()) + loads.couple_knm + body.wind_knm
    heel_knm += buoyancy_kn * math.cos(pose.pitch_rad) * (buoyancy_y - gravity_y)
    forward_kn, up_kn = Pose(0.0, 0.0, pose.pitch_rad - track.tilt_rad).to_yard(
        float(along.sum()), float(square.sum())
    )
    heave_kn = up_kn - sinking_kn * math.cos(track.tilt_rad)
    drive_kn = sinking_kn * math.sin(track.tilt_rad) - forward_kn
    error_kn = max(abs(heave_kn), abs(pitch_knm) / body.hull.length_m)
    if free_heel:
        error_kn = max(error_kn, abs(heel_knm) / body.hull.beam_m)
    balanced = error_kn <= tolerance * body.weight_kn
    return State(body, pose, loads, water, drive_kn, heave_kn, pitch_knm, balanced, heel_knm)


def _newton_step(state: State, free_heel: bool) -> Floats:
    """The changes of heave, pitch and heel."""
    body, water, loads = state.body, state.immersion, state.loads
    weight, stiffness, half_m = body.weight, loads.stiffness_kn_m, body.hull.length_m / 2
    lean = loads.tilt_rad - state.pose.pitch_rad
    lever = (loads.x_m - weight.lcg_m) * np.cos(lean) + loads.z_m * np.sin(lean)
    unit_kn_m3 = body.density_t_m3 * GRAVITY_M_S2
    afloat = water.waterplane_area_m2 * unit_kn_m3
    offset = water.flotation_m[0] - weight.lcg_m
    # A trace of stiffness gives a direction to a ship that touches nothing, or one support.
    trace = 1e-4 * body.weight_kn / half_m
    heave = float(stiffness.sum()) + afloat + trace
    cross = float(stiffness @ lever) + afloat * offset
    pitch = float(stiffness @ lever**2) + afloat * offset**2 + trace * half_m**2
    pitch += water.longitudinal_inertia_m4 * unit_kn_m3
    determinant = heave * pitch - cross**2

    def yielding(force: float, moment: float) -> Floats:
        return np.array([pitch * force - cross * moment, heave * moment - cross * force, 0.0])

    step = yielding(state.heave_kn, state.pitch_knm) / determinant
    if not free_heel:
        return step
    side_m, tilting = water.flotation_m[1], stiffness * loads.y_m
    coupling = np.array([tilting.sum(), tilting @ lever, 0.0])
    coupling[:2] += afloat * side_m, afloat * side_m * offset
    roll = float((tilting * loads.y_m).sum() + np.sum(loads.own_roll_knm)) + afloat * side_m**2
    roll += unit_kn_m3 * (water.transverse_inertia_m4 + water.volume_m3 * water.centre_m[2])
    roll += float(loads.force_kn @ loads.z_m) - body.weight_kn * weight.vcg_m
    follows = yielding(coupling[0], coupling[1]) / determinant
    # Where she is unstable, the step still goes the way that the moment turns her.
    roll = max(roll - float(coupling @ follows), 1e-3 * body.weight_kn * body.hull.beam_m)
    heel_rad = (state.heel_knm - float(coupling @ step)) / roll
    return step + heel_rad * (np.array([0.0, 0.0, 1.0]) - follows)


def _line_search(state: State, step: Floats, moved: Callable[[State, Floats], State]) -> State:
    """Take the step, or the part of it over which the forces still do work."""
    heave_m, pitch_rad, heel_rad = step.tolist()

    def work(trial: State) -> float:
        return float(
            trial.heave_kn * heave_m + trial.pitch_knm * pitch_rad + trial.heel_knm * heel_rad
        )

    first = work(state)
    trial = moved(state, step)
    if work(trial) > -0.3 * first:
        return trial
    low, low_work, high, high_work = 0.0, first, 1.0, work(trial)
    for _ in range(40):
        share = low + (high - low) * min(max(low_work / (low_work - high_work), 0.1), 0.9)
        trial = moved(state, step * share)
        if abs(work(trial)) <= 0.3 * first:
            break
        if work(trial) > 0:
            low, low_work = share, work(trial)
        else:
            high, high_work = share, work(trial)
    return trial
