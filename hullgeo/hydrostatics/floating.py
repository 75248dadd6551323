"""The draught and trim at which a hull carries its weight, at a given heel.

Newton's method takes its derivatives from the waterplane, so it needs one question to the
kernel a step. Where it falters, a bracketed search that cannot fail takes over.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.arguments import require_finite, require_positive
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.kernel import Immersion
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.hydrostatics.liquids import Liquids, Surfaces

_TOLERANCE = 1e-10
_NEWTON_STEPS = 12
_PITCH_STEP_RAD = 0.1
_SEARCH_STEPS = 200


@dataclass(frozen=True)
class Load:
    """The volume of water that the weight displaces, and the centre of gravity.

    liquids: the slack tanks. gravity_m holds them as they lie with the ship upright and level.
    """

    volume_m3: float
    gravity_m: Vector
    density_t_m3: float = SEA_WATER_T_M3
    liquids: Liquids | None = None

    @property
    def mass_t(self) -> float:
        return self.volume_m3 * self.density_t_m3


@dataclass(frozen=True)
class Floating:
    """A water plane, with B and F measured from G: horizontally forward, to port, and up.

    gravity_m: G, with the liquids as they lie now. free_surface_m: what their surfaces take
    from the transverse and longitudinal metacentric heights, and from their coupling.
    """

    plane: WaterPlane
    wet: Immersion
    buoyancy_m: Vector
    flotation_m: Vector
    gravity_m: Vector
    free_surface_m: Vector = (0.0, 0.0, 0.0)
    surfaces: Surfaces | None = None

    @property
    def gz_m(self) -> float:
        return -self.buoyancy_m[1]

    @property
    def gm_m(self) -> float:
        bm_m = self.wet.transverse_inertia_m4 / self.wet.volume_m3
        return self.buoyancy_m[2] + bm_m - self.free_surface_m[0]

    @property
    def gml_m(self) -> float:
        bm_m = self.wet.longitudinal_inertia_m4 / self.wet.volume_m3
        return self.buoyancy_m[2] + bm_m - self.free_surface_m[1]

    @property
    def gz_slope_m(self) -> float:
        """The growth of GZ for each radian of heel, with the ship free to trim."""
        coupling_m = self.wet.product_inertia_m4 / self.wet.volume_m3 - self.free_surface_m[2]
        slope_m = self.gm_m - (coupling_m**2 / self.gml_m if self.gml_m > 0 else 0.0)
        return slope_m * math.cos(self.plane.pitch_rad)


def load_of(hull: Hull, mass_t: float, gravity_m: Vector, density_t_m3: float) -> Load:
    """The load of a ship that can float, with its centre of gravity on the ship."""
    lcg_m, tcg_m, vcg_m = gravity_m
    volume_m3 = displaced_volume_m3(hull, mass_t, density_t_m3)
    require_finite(lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m)
    for axis, name, datum in (
        (0, "lcg_m", "forward of the aft perpendicular"),
        (1, "tcg_m", "to port"),
    ):
        low_m, high_m = hull.low_m[axis], hull.high_m[axis]
        if not low_m < gravity_m[axis] < high_m:
            raise InputError(
                f"{name} = {gravity_m[axis]:g}",
                f"the centre of gravity is outside the hull, which runs from {low_m:.2f} to "
                f"{high_m:.2f} m",
                f"Give it in metres {datum}.",
            )
    return Load(volume_m3, (float(lcg_m), float(tcg_m), float(vcg_m)), density_t_m3)


def displaced_volume_m3(hull: Hull, mass_t: float, density_t_m3: float) -> float:
    """The volume that a mass displaces, if the hull can float it."""
    require_positive(mass_t=mass_t, density_t_m3=density_t_m3)
    most_t = hull.volume_m3 * density_t_m3
    if mass_t >= most_t * (1 - 1e-9):
        raise InputError(
            f"mass_t = {mass_t:g}",
            f"the ship is too heavy to float: fully submerged, the hull displaces {most_t:.6g} t",
            "Give the mass in tonnes, and check the hull's units.",
        )
    if mass_t < most_t * 1e-7:
        raise InputError(
            f"mass_t = {mass_t:g}",
            f"this is far too small for a hull that can float {most_t:.6g} t",
            "Give the mass in tonnes, and check the hull's units.",
        )
    return mass_t / density_t_m3


def plane_for_volume(
    hull: Hull,
    volume_m3: float,
    pitch_rad: float = 0.0,
    heel_rad: float = 0.0,
    guess_m: float | None = None,
) -> tuple[WaterPlane, Immersion]:
    """The plane at this attitude that has this volume under it."""
    ends = np.array([hull.low_m, hull.high_m]) * WaterPlane(0.0, pitch_rad, heel_rad).up
    low, high = float(ends.min(axis=0).sum()), float(ends.max(axis=0).sum())
    level = low + (high - low) * volume_m3 / hull.volume_m3 if guess_m is None else guess_m
    stride = high - low
    for _ in range(_SEARCH_STEPS):
        plane = WaterPlane(level, pitch_rad, heel_rad)
        wet = hull.immersed(plane)
        lack = volume_m3 - wet.volume_m3
        low, high = (max(level, low), high) if lack > 0 else (low, min(level, high))
        if abs(lack) <= _TOLERANCE * volume_m3 or high - low < 1e-14 * hull.length_m:
            break
        step = lack / wet.waterplane_area_m2 if wet.waterplane_area_m2 else math.inf
        if not low < level + step < high or abs(step) > 0.75 * stride:
            step = (low + high) / 2 - level
        level, stride = level + step, abs(step)
    return plane, wet


def trimmed(hull: Hull, load: Load, heel_rad: float, near: Floating | None = None) -> Floating:
    """The pose at this heel in which weight and buoyancy balance in heave and pitch."""
    if near is None:
        plane, wet = plane_for_volume(hull, load.volume_m3, 0.0, heel_rad)
        start = _pose(load, plane, wet, None)
    else:
        plane = _through(near.wet.flotation_m, 0.0, near.plane.pitch_rad, heel_rad)
        start = _pose(load, plane, hull.immersed(plane), near)
    return _newton(hull, load, start) or _search(hull, load, start)


def _pose(load: Load, plane: WaterPlane, wet: Immersion, near: Floating | None) -> Floating:
    gravity_m, free_m, surfaces = load.gravity_m, (0.0, 0.0, 0.0), None
    if load.liquids is not None:
        surfaces = load.liquids.at(plane.pitch_rad, plane.heel_rad, near.surfaces if near else None)
        shift_tm = surfaces.moment_at(plane) - load.liquids.upright.moment_tm
        gravity_m = tuple((gravity_m + shift_tm / load.mass_t).tolist())
        free_m = tuple((surfaces.inertia_tm / load.mass_t).tolist())
    arms = (np.array([wet.centre_m, wet.flotation_m]) - gravity_m) @ plane.axes.T
    buoyancy_m, flotation_m = arms.tolist()
    return Floating(plane, wet, tuple(buoyancy_m), tuple(flotation_m), gravity_m, free_m, surfaces)


def _through(point_m: Vector, rise_m: float, pitch_rad: float, heel_rad: float) -> WaterPlane:
    x, y, z = point_m
    across = y * math.sin(heel_rad) + z * math.cos(heel_rad)
    level_m = x * math.sin(pitch_rad) + across * math.cos(pitch_rad)
    return WaterPlane(level_m + rise_m, pitch_rad, heel_rad)


def _newton(hull: Hull, load: Load, pose: Floating) -> Floating | None:
    for _ in range(_NEWTON_STEPS):
        wet = pose.wet
        if not wet.waterplane_area_m2:
            return None
        lack = load.volume_m3 - wet.volume_m3
        moment = wet.volume_m3 * pose.buoyancy_m[0] + lack * pose.flotation_m[0]
        stiffness = wet.volume_m3 * pose.gml_m + lack * pose.flotation_m[2]
        if stiffness <= 0:
            return None
        if max(abs(lack), abs(moment) / hull.length_m) <= _TOLERANCE * load.volume_m3:
            return pose
        turn = max(-_PITCH_STEP_RAD, min(_PITCH_STEP_RAD, moment / stiffness))
        rise_m = lack / wet.waterplane_area_m2
        plane = _through(wet.flotation_m, rise_m, pose.plane.pitch_rad + turn, pose.plane.heel_rad)
        pose = _pose(load, plane, hull.immersed(plane), pose)
    return None


def _search(hull: Hull, load: Load, start: Floating) -> Floating:
    heel_rad = start.plane.heel_rad

    def at(pitch_rad: float, near: Floating) -> Floating:
        guess_m = _through(near.wet.flotation_m, 0.0, pitch_rad, heel_rad).level_m
        plane, wet = plane_for_volume(hull, load.volume_m3, pitch_rad, heel_rad, guess_m)
        return _pose(load, plane, wet, near)

    pitch_rad = start.plane.pitch_rad
    first = at(pitch_rad, start)
    return settle(at, _pitching, pitch_rad, first, _TOLERANCE * hull.length_m)


def _pitching(pose: Floating) -> tuple[float, float]:
    return -pose.buoyancy_m[0], pose.gml_m


def settle(
    at: Callable[[float, Floating], Floating],
    lever: Callable[[Floating], tuple[float, float]],
    angle_rad: float,
    pose: Floating,
    tolerance_m: float,
) -> Floating:
    """Let the ship turn from an angle, the way that its moment drives it, until it is at rest.

    at: the pose at an angle, given one nearby. lever: a pose's righting lever and its slope.
    The ship's energy repeats with every full turn, so there is always such a place.
    """
    low, high, stride = -math.inf, math.inf, math.inf
    for _ in range(_SEARCH_STEPS):
        arm_m, slope_m = lever(pose)
        balanced = abs(arm_m) <= tolerance_m
        if (balanced and slope_m >= -tolerance_m) or high - low < 1e-13:
            break
        low, high = (angle_rad, high) if arm_m < 0 or balanced else (low, angle_rad)
        step = -arm_m / slope_m if slope_m > 0 else math.inf
        if math.isinf(high - low):
            step = math.copysign(min(abs(step), _PITCH_STEP_RAD / 2), low + high)
        elif not low < angle_rad + step < high or abs(step) > 0.75 * stride:
            step = (low + high) / 2 - angle_rad
        angle_rad, stride = angle_rad + step, abs(step)
        pose = at(angle_rad, pose)
    return pose
