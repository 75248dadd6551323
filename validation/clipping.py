"""A ship with slack tanks, by manifold3d's booleans and nothing of hullgeo's solver."""

import math
from functools import lru_cache

import numpy as np
import trimesh
from manifold3d import Manifold, Mesh64
from scipy.optimize import brentq, newton

DENSITY_T_M3 = 1.025


def clipped_gz_m(hull, lightship, tanks, heel_deg):
    """GZ, free to trim. tanks: their inputs, each with a fill of sea water."""
    heel = math.radians(heel_deg)

    def arm_m(pitch):
        # Heel about the ship's own x axis, then pitch it bow up.
        turn = trimesh.transformations.euler_matrix(heel, -pitch, 0, "sxyz")[:3]
        mass_t = lightship.mass_t
        moment = mass_t * turn[:, :3] @ lightship.gravity_m
        for tank in tanks:
            space = _tank(hull, tank).transform(turn)
            volume_m3 = tank.fill * space.volume()
            liquid_t = volume_m3 * tank.permeability * DENSITY_T_M3
            mass_t, moment = mass_t + liquid_t, moment + liquid_t * _centre_m(space, volume_m3)
        return moment / mass_t - _centre_m(_solid(hull).transform(turn), mass_t / DENSITY_T_M3)

    arm_m = lru_cache(arm_m)
    return float(arm_m(newton(lambda pitch: arm_m(pitch)[0], 0.0, x1=0.005, tol=1e-7))[1])


def _centre_m(solid, volume_m3):
    """The centre of the lowest part of a solid that has this volume."""

    def under(level_m):
        return solid.trim_by_plane((0, 0, -1), -level_m)

    box = solid.bounding_box()
    level_m = brentq(lambda z_m: under(z_m).volume() - volume_m3, box[2], box[5], xtol=1e-8)
    mesh = under(level_m).to_mesh64()
    corners = np.array(mesh.vert_properties)[np.array(mesh.tri_verts)]
    return trimesh.triangles.mass_properties(corners, skip_inertia=True).center_mass


@lru_cache(maxsize=2)
def _solid(hull):
    return Manifold(Mesh64(np.array(hull.vertices), hull.faces.astype(np.uint64)))


@lru_cache(maxsize=64)
def _tank(hull, tank):
    far = (-2 * hull.length_m, 2 * hull.length_m)
    low, high = np.transpose([(tank.from_m, tank.to_m), tank.y_m or far, tank.z_m or far])
    return _solid(hull) ^ Manifold.cube(high - low).translate(low)
