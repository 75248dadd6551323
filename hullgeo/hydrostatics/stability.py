"""Righting levers, with the ship free to trim."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullgeo.arguments import finite_list
from hullgeo.brief import Brief
from hullgeo.checks import internal
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.equilibrium import UPENDED_RAD, upright_pose
from hullgeo.hydrostatics.floating import (
    Floating,
    Load,
    displaced_volume_m3,
    load_of,
    plane_for_volume,
    trimmed,
)

DEFAULT_HEELS_DEG = tuple(range(0, 91, 5))
# Each heel starts from one no further off than this, so that the trim follows on from upright.
_STRIDE_RAD = math.radians(15)


@dataclass(frozen=True, eq=False, kw_only=True)
class GzCurve(Brief):
    """Arrays with one value for each heel, in the order asked for.

    gz_m turns the ship to port when positive, so a stable ship has negative GZ at negative heel.
    kn_m is the same lever about the keel: GZ = KN - VCG · sin(heel) + TCG · cos(heel).
    area_m_rad is the area under the curve from upright. pitch_deg is positive by the stern.
    """

    heels_deg: Floats
    gz_m: Floats
    kn_m: Floats
    area_m_rad: Floats
    pitch_deg: Floats
    gm_m: float
    warnings: tuple[str, ...]
    planes: tuple[WaterPlane, ...] = internal()


@dataclass(frozen=True)
class CrossCurve:
    """KN against the heel for one displacement. draft_m is the upright, level one."""

    displacement_t: float
    draft_m: float
    heels_deg: tuple[float, ...]
    kn_m: tuple[float, ...]


def gz_curve(
    hull: Hull,
    mass_t: float,
    lcg_m: float,
    vcg_m: float,
    heels_deg: Iterable[float] = DEFAULT_HEELS_DEG,
    *,
    tcg_m: float = 0.0,
    density_t_m3: float = SEA_WATER_T_M3,
) -> GzCurve:
    """The righting lever GZ and the cross-curve lever KN at each heel, free to sink and trim.

    hull: a `Hull`. All of it counts as watertight.
    mass_t: above zero, and less than the whole hull can carry.
    lcg_m, vcg_m, tcg_m: the centre of gravity G, in ship axes.
    heels_deg: from -180° to 180°, to starboard. Default: every 5° up to 90°.
    density_t_m3: of the water.

    It is exact for the mesh. For free surfaces and criteria, use `intact_stability`.

    >>> hullgeo.gz_curve(barge, 246, lcg_m=20, vcg_m=1.5, heels_deg=[10]).gz_m.round(3).tolist()
    [0.355]
    """
    require_hull(hull)
    return load_gz_curve(
        hull, load_of(hull, mass_t, (lcg_m, tcg_m, vcg_m), density_t_m3), heels_deg
    )


def load_gz_curve(
    hull: Hull, load: Load, heels_deg: Iterable[float] = DEFAULT_HEELS_DEG
) -> GzCurve:
    """`gz_curve` for a load. GZ and KN allow for the real shift of its liquids."""
    heels = finite_list("heels_deg", heels_deg)
    if np.abs(heels).max() > 180:
        raise InputError(
            f"heels_deg = {heels[np.abs(heels).argmax()]:g}",
            "this is more than 180°",
            "Give heels in degrees, from -180 to 180.",
        )
    _, tcg_m, vcg_m = load.gravity_m
    level = upright_pose(hull, load)
    angles = np.radians(heels)
    found = {0.0: level}
    for side in (np.unique(angles[angles > 0]), np.unique(angles[angles < 0])[::-1]):
        pose = level
        for heel_rad in side.tolist():
            pose = found[heel_rad] = heeled(hull, load, heel_rad, pose)
    poses = [found[heel_rad] for heel_rad in angles.tolist()]
    gz_m = np.array([pose.gz_m for pose in poses])
    pitch_rad = np.array([pose.plane.pitch_rad for pose in poses])
    return GzCurve(
        heels_deg=heels,
        gz_m=gz_m,
        kn_m=gz_m + vcg_m * np.sin(angles) - tcg_m * np.cos(angles),
        # The work of heeling her is the weight times the growth of G's height above B.
        area_m_rad=np.array([level.buoyancy_m[2] - pose.buoyancy_m[2] for pose in poses]),
        pitch_deg=np.degrees(pitch_rad),
        gm_m=level.gm_m * math.cos(level.plane.pitch_rad),
        warnings=_upending(heels[np.abs(pitch_rad) > UPENDED_RAD]),
        planes=tuple(pose.plane for pose in poses),
    )


def cross_curve(
    hull: Hull, mass_t: float, heels_deg: Iterable[float], density_t_m3: float = SEA_WATER_T_M3
) -> CrossCurve:
    """KN, free to trim, with G on the baseline under the centre of buoyancy of the level ship."""
    plane, wet = plane_for_volume(hull, displaced_volume_m3(hull, mass_t, density_t_m3))
    curve = gz_curve(hull, mass_t, wet.centre_m[0], 0.0, heels_deg, density_t_m3=density_t_m3)
    return CrossCurve(
        mass_t, plane.level_m, tuple(curve.heels_deg.tolist()), tuple(curve.kn_m.tolist())
    )


def heeled(hull: Hull, load: Load, heel_rad: float, pose: Floating) -> Floating:
    """The ship brought from one pose to another heel."""
    while abs(turn := heel_rad - pose.plane.heel_rad) > _STRIDE_RAD + 1e-9:
        pose = trimmed(hull, load, pose.plane.heel_rad + math.copysign(_STRIDE_RAD, turn), pose)
    return trimmed(hull, load, heel_rad, pose)


def _upending(heels_deg: Floats) -> tuple[str, ...]:
    if not len(heels_deg):
        return ()
    first = heels_deg[np.abs(heels_deg).argmin()]
    return (
        f"At {first:g}° of heel the ship loses its equilibrium in trim and turns vertical. From "
        "that heel on, GZ does not show that the ship can return upright.",
    )
