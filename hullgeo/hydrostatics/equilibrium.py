"""How a ship floats with a given weight."""

import math
from dataclasses import dataclass

from hullgeo.checks import internal
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.floating import (
    Floating,
    Load,
    displaced_volume_m3,
    load_of,
    plane_for_volume,
    settle,
    trimmed,
)

# Beyond this the ship stands on end, and draughts at the perpendiculars mean nothing.
UPENDED_RAD = math.radians(60)
_NOTED_LIST_DEG = 0.5


@dataclass(frozen=True, kw_only=True)
class Afloat:
    """A ship at rest in still water. Draughts are on the centreplane.

    gm_m, gml_m and kmt_m are those of the upright ship, free to trim. heel_deg is the list, or the
    angle of loll. If the ship capsizes it is None, and all else is for the upright ship.
    """

    draft_aft_m: float
    draft_fore_m: float
    draft_m: float
    trim_m: float
    heel_deg: float | None
    volume_m3: float
    lcb_m: float
    tcb_m: float
    kb_m: float
    kmt_m: float
    gm_m: float
    gml_m: float
    warnings: tuple[str, ...]
    plane: WaterPlane = internal()

    @property
    def capsizes(self) -> bool:
        return self.heel_deg is None


def afloat(
    hull: Hull,
    mass_t: float,
    lcg_m: float,
    vcg_m: float,
    tcg_m: float = 0.0,
    *,
    density_t_m3: float = SEA_WATER_T_M3,
    upright: bool = False,
) -> Afloat:
    """The draughts, trim and heel at which the centre of buoyancy lies under G; exact for the mesh.

    hull: a `Hull`.
    mass_t: above zero, and less than the whole hull can carry.
    lcg_m, vcg_m, tcg_m: the centre of gravity G, in ship axes.
    density_t_m3: of the water.
    upright: keep the ship upright, free only to trim.

    A ship with a negative GM heels to its angle of loll, to starboard if nothing decides the side.

    >>> round(hullgeo.afloat(barge, mass_t=246, lcg_m=20, vcg_m=1.5).draft_aft_m, 3)
    1.0
    """
    require_hull(hull)
    load = load_of(hull, mass_t, (lcg_m, tcg_m, vcg_m), density_t_m3)
    return floating_with(hull, load, upright=upright)


def floating_with(hull: Hull, load: Load, *, upright: bool = False) -> Afloat:
    """`afloat` for a load, whose liquids run to the low side. GM allows for their surfaces."""
    level = upright_pose(hull, load)
    rest = level if upright else _at_rest(hull, load, level)
    pose = rest or level
    aft_m, fore_m = pose.plane.draft_m(0.0), pose.plane.draft_m(hull.lpp_m)
    heel_deg = None if rest is None else math.degrees(rest.plane.heel_rad)
    lcb_m, tcb_m, kb_m = pose.wet.centre_m
    # M stands plumb above G; its height along the ship's own z is what KG is measured by.
    rise = math.cos(level.plane.pitch_rad)
    return Afloat(
        draft_aft_m=aft_m,
        draft_fore_m=fore_m,
        draft_m=(aft_m + fore_m) / 2,
        trim_m=aft_m - fore_m,
        heel_deg=heel_deg,
        volume_m3=pose.wet.volume_m3,
        lcb_m=lcb_m,
        tcb_m=tcb_m,
        kb_m=kb_m,
        kmt_m=level.gravity_m[2] + (level.gm_m + level.free_surface_m[0]) * rise,
        gm_m=level.gm_m * rise,
        gml_m=level.gml_m * rise,
        warnings=_warnings(level.gm_m * rise, heel_deg),
        plane=pose.plane,
    )


def level_draft_m(hull: Hull, mass_t: float, density_t_m3: float = SEA_WATER_T_M3) -> float:
    """The draught at which the hull displaces this mass, upright and on an even keel."""
    return plane_for_volume(hull, displaced_volume_m3(hull, mass_t, density_t_m3))[0].level_m


def upright_pose(hull: Hull, load: Load) -> Floating:
    """The ship held upright and free to trim."""
    pose = trimmed(hull, load, 0.0)
    if abs(pose.plane.pitch_rad) > UPENDED_RAD:
        level = plane_for_volume(hull, load.volume_m3)[1]
        lcg_m, _, vcg_m = load.gravity_m
        end = "stern" if pose.plane.pitch_rad > 0 else "bow"
        raise InputError(
            f"lcg_m = {lcg_m:g}",
            f"with this centre (VCG {vcg_m:g} m) the ship has no equilibrium in trim and sinks by "
            f"the {end}; it floats level with the LCG at {level.centre_m[0]:.2f} m",
            "Give the LCG in metres forward of the aft perpendicular, and check the mass and VCG.",
        )
    return pose


def _at_rest(hull: Hull, load: Load, level: Floating) -> Floating | None:
    pose = settle(
        lambda heel_rad, near: trimmed(hull, load, heel_rad, near),
        lambda pose: (pose.gz_m, pose.gz_slope_m),
        0.0,
        level,
        1e-9 * hull.beam_m,
    )
    capsized = abs(pose.plane.heel_rad) > math.radians(89)
    return None if capsized or abs(pose.plane.pitch_rad) > UPENDED_RAD else pose


def _warnings(gm_m: float, heel_deg: float | None) -> tuple[str, ...]:
    if heel_deg is None:
        return (
            f"The ship CAPSIZES: with GM {gm_m:.3f} m it has no equilibrium below 90° of heel. "
            "The draughts are given for the upright ship.",
        )
    heel = f"{abs(heel_deg):.1f}° to {'starboard' if heel_deg > 0 else 'port'}"
    if gm_m < 0:
        lolls = f" and lolls to {heel}" if heel_deg else ""
        return (f"GM is negative ({gm_m:.3f} m): the ship is unstable upright{lolls}.",)
    return (f"The ship lists {heel}.",) if abs(heel_deg) >= _NOTED_LIST_DEG else ()
