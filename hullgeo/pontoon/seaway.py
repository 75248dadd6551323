"""A hull poised on a wave."""

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.buoyancy import Wave, immersed_slabs
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.kernel import Vector
from hullgeo.geometry.plane import WaterPlane
from hullgeo.roots import root

_TOLERANCE = 1e-8
_STEPS = 12
_NUDGE_M = 1e-5
_MOST_PITCH_RAD = 0.6


def poised(
    hull: Hull, volume_m3: float, gravity_m: Vector, still: WaterPlane, wave: Wave
) -> WaterPlane | None:
    """The wave's mean level that balances the weight in heave and pitch, at the still heel.

    The pressure is hydrostatic up to the wave's surface. None where there is no balance.
    """
    half_m = hull.length_m / 2

    def plane_at(draft_m: float, trim_m: float) -> WaterPlane:
        pitch_rad, heel_rad = trim_m / half_m, still.heel_rad
        return WaterPlane.through(
            x_m=gravity_m[0], draft_m=draft_m, pitch_rad=pitch_rad, heel_rad=heel_rad
        )

    def errors(pose: Floats) -> Floats:
        plane = plane_at(*pose)
        slabs = immersed_slabs(hull, plane, wave)
        wet_m3 = slabs.volume_m3.sum()
        lever_m4 = (slabs.moment_m4.sum(axis=0) - wet_m3 * np.array(gravity_m)) @ plane.axes[0]
        return np.array([wet_m3 - volume_m3, lever_m4 / half_m]) / volume_m3

    # Broyden's method: one question to the mesh a step.
    pose = np.array([still.draft_m(gravity_m[0]), still.pitch_rad * half_m])
    error = errors(pose)
    slopes = (
        np.column_stack([errors(pose + step) - error for step in _NUDGE_M * np.eye(2)]) / _NUDGE_M
    )
    for _ in range(_STEPS):
        if np.abs(error).max() < _TOLERANCE:
            return plane_at(*pose.tolist())
        step = np.linalg.lstsq(slopes, -error)[0]
        if not 0 < np.abs(step).max() < hull.depth_m + wave.height_m:
            break
        before, error = error, errors(pose + step)
        slopes += np.outer(error - before - slopes @ step, step) / (step @ step)
        pose = pose + step

    # Where the waterplane comes and goes, as on tubes, brackets cannot fail.
    reach_m = 2 * (hull.length_m + hull.beam_m + hull.depth_m + wave.height_m)

    def floated(trim_m: float) -> Floats:
        draft_m = root(lambda d: errors(np.array([d, trim_m]))[0], -reach_m, reach_m, xtol=1e-10)
        return np.array([draft_m, trim_m])

    start_m = still.pitch_rad * half_m
    side = np.sign(errors(floated(start_m))[1]) or 1.0
    for stride_m in side * half_m * _MOST_PITCH_RAD / 4.0 ** np.arange(3, -1, -1):
        if errors(floated(start_m + stride_m))[1] * side <= 0:
            trim_m = root(lambda t: errors(floated(t))[1], start_m, start_m + stride_m, xtol=1e-9)
            return plane_at(*floated(trim_m).tolist())
    return None
