"""Ballast that a case gives by its mass and place: its free surface, and whether it fits."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.spaces import Space, space_within
from hullgeo.hydrostatics.liquids import Liquid, Liquids
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Ballast

# A mass that is rounded up may exceed the room by this share.
_ROUNDING = 1e-3
_BREADTH_ROUNDING = 0.02
# Of the deck's height: a given VCG may lie this far below the lowest that the water can have.
_VCG_ROUNDING = 0.02


def free_surface_tm(craft: Craft, tank: Ballast) -> float:
    """Without a breadth, the tank stands for all the tanks across, at the level that it fills."""
    length_m = tank.ends_m[1] - tank.ends_m[0]
    if tank.breadth_m is not None or not length_m:
        return craft.density_t_m3 * length_m * (tank.breadth_m or 0.0) ** 3 / 12
    share, levels = length_m / craft.hull.length_m, craft.levels
    volume_m3 = tank.mass_t / craft.density_t_m3 / share
    inertia_m4 = np.interp(volume_m3, levels.volume_m3, levels.tank_inertia_m4)
    return craft.density_t_m3 * share * float(inertia_m4)


def require_room(craft: Craft, ballast: Sequence[Ballast], place: str) -> None:
    """Raises InputError where a length of the hull is given more water than it holds."""
    for each in ballast:
        if (each.breadth_m or 0.0) > craft.hull.beam_m * (1 + _BREADTH_ROUNDING):
            raise InputError(
                f"{place}, ballast breadth_m = {each.breadth_m:g}",
                f"the hull is only {craft.hull.beam_m:.2f} m wide",
                "Give the breadth of one tank, in metres.",
            )
    spread = [each for each in ballast if each.ends_m[1] > each.ends_m[0]]
    ends_m = product({each.ends_m[0] for each in spread}, {each.ends_m[1] for each in spread})
    for aft_m, fore_m in sorted(ends_m, key=lambda ends: ends[1] - ends[0]):
        mass_t = sum(e.mass_t for e in spread if aft_m <= e.ends_m[0] and e.ends_m[1] <= fore_m)
        if not mass_t:
            continue
        space = _space(craft, aft_m, fore_m)
        room_t = craft.density_t_m3 * space.volume_m3 if space else 0.0
        if mass_t > room_t * (1 + _ROUNDING):
            raise InputError(
                f"{place}, ballast mass_t = {mass_t:g}",
                f"from x = {aft_m:g} to {fore_m:g} m the whole hull holds only {room_t:.1f} t",
                "Give less ballast, or spread it over a longer part. List solid ballast as a load.",
            )


def ballast_warnings(craft: Craft, ballast: Sequence[Ballast]) -> Iterator[str]:
    for each in ballast:
        aft_m, fore_m = each.ends_m
        if aft_m == fore_m and each.breadth_m != 0:
            yield "ballast at a point has no free surface. Give its from_m and to_m."
        if aft_m == fore_m or each.vcg_m is None or not (space := _space(craft, aft_m, fore_m)):
            continue
        volume_m3 = min(each.mass_t / craft.density_t_m3, 0.999 * space.volume_m3)
        lowest_m = Liquids([Liquid(space, volume_m3, 1.0)]).upright.moment_tm[2] / volume_m3
        if each.vcg_m < lowest_m - _VCG_ROUNDING * craft.deck_m:
            yield (
                f"{each.mass_t:g} t of water from x = {aft_m:g} to {fore_m:g} m has its centre "
                f"{lowest_m:.2f} m up or more, but vcg_m = {each.vcg_m:g} is used. GM is too high."
            )


def _space(craft: Craft, aft_m: float, fore_m: float) -> Space | None:
    return space_within(craft.hull, (aft_m, -math.inf, -math.inf), (fore_m, math.inf, math.inf))
