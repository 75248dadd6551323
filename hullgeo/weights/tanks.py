"""Tanks cut from the hull: capacity, contents, soundings, and their part in the weight."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.geometry.spaces import Space, Spaces, space_within
from hullgeo.hydrostatics.liquids import Liquid, Liquids
from hullgeo.weights.curve import WeightCurve
from hullgeo.weights.inputs import TankInputs
from hullgeo.weights.weight import Weight, liquid_curve

# A mass or a sounding copied from a printed table may exceed the full tank's by this share.
_ROUNDING = 5e-4
# Bounds that overlap by less than this are the same bulkhead.
_SAME_BULKHEAD_M = 1e-3
_EVERYWHERE = (-math.inf, math.inf)
# Within this share of empty or full, a tank has no free surface.
_BRIM = 1e-7


@dataclass(frozen=True, kw_only=True)
class Sounding:
    """A tank at one level, with the ship upright and on an even keel.

    sounding_m is above the tank's lowest point. fill is the share of the capacity.
    """

    sounding_m: float
    fill: float
    volume_m3: float
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    free_surface_tm: float


@dataclass(frozen=True, kw_only=True)
class Tank:
    """A part of the hull that holds a liquid. fill is the share of its capacity."""

    name: str
    space: Space
    permeability: float
    density_t_m3: float
    fill: float
    inputs: TankInputs

    @property
    def capacity_m3(self) -> float:
        return self.space.volume_m3 * self.permeability

    @property
    def capacity_t(self) -> float:
        return self.capacity_m3 * self.density_t_m3

    @property
    def mass_t(self) -> float:
        return self.fill * self.capacity_t

    @property
    def height_m(self) -> float:
        return float(self.space.high_m[2] - self.space.low_m[2])

    @property
    def is_slack(self) -> bool:
        return _BRIM < self.fill < 1 - _BRIM

    @property
    def liquid(self) -> Liquid:
        volume_m3 = self.fill * self.space.volume_m3
        return Liquid(self.space, volume_m3, self.density_t_m3 * self.permeability)

    @cached_property
    def contents(self) -> Sounding:
        """The tank at its own fill. An empty tank has the centre of the full one."""
        if self.is_slack:
            level_m = float(Liquids([self.liquid]).upright.surface_m[0, 2])
            return self.sounded(level_m - float(self.space.low_m[2]))
        full = self.sounded(self.height_m)
        if self.fill > 0.5:
            return full
        return replace(full, sounding_m=0.0, fill=0.0, volume_m3=0.0, mass_t=0.0)

    @cached_property
    def curve(self) -> WeightCurve:
        """The contents along the length."""
        level_m = float(self.space.low_m[2]) + self.contents.sounding_m
        return liquid_curve(self.liquid, WaterPlane(level_m))

    def sounded(self, sounding_m: float) -> Sounding:
        """The tank filled to this height above its lowest point."""
        is_full = sounding_m >= self.height_m * (1 - _BRIM)
        # The centre of an empty tank is that of its first drops.
        height_m = self.height_m + 1.0 if is_full else max(sounding_m, 1e-4 * self.height_m)
        found = self._alone.under(np.eye(3), self.space.low_m[2:] + height_m)
        gross_m3 = max(float(found.volume_m3[0]), 1e-300)
        centre_m = np.clip(found.moment_m4[0] / gross_m3, self.space.low_m, self.space.high_m)
        lcg_m, tcg_m, vcg_m = (centre_m.round(9) + 0.0).tolist()
        fill = 1.0 if is_full else gross_m3 / self.space.volume_m3 if sounding_m > 0 else 0.0
        inertia_m4 = float(found.inertia_m4[0, 0]) if sounding_m > 0 else 0.0
        return Sounding(
            sounding_m=sounding_m,
            fill=fill,
            volume_m3=fill * self.capacity_m3,
            mass_t=fill * self.capacity_t,
            lcg_m=lcg_m,
            tcg_m=tcg_m,
            vcg_m=vcg_m,
            free_surface_tm=inertia_m4 * self.permeability * self.density_t_m3,
        )

    @cached_property
    def _alone(self) -> Spaces:
        return Spaces([self.space])


def cut_tanks(hull: Hull, inputs: Sequence[TankInputs], water_t_m3: float) -> tuple[Tank, ...]:
    """The tanks with their contents. One that is overfull, overlaps or is outside is refused."""
    tanks = tuple(
        _tank(hull, each, each.name or f"Tank {number}", water_t_m3)
        for number, each in enumerate(inputs, 1)
    )
    for first, second in combinations(tanks, 2):
        _require_apart(hull, first, second)
    return tanks


def with_contents(weight: Weight, tanks: Sequence[Tank], before: Sequence[Tank] = ()) -> Weight:
    """The weight with these tanks' contents, in place of those of `before`."""
    weight = weight.at(0.0)
    for sign, these, others in ((1, tanks, before), (-1, before, tanks)):
        for tank in these:
            if tank.fill > _BRIM and not any(tank is other for other in others):
                held = tank.contents
                centre_m = held.lcg_m, held.tcg_m, held.vcg_m
                weight = weight.plus(sign * tank.mass_t, centre_m, tank.curve.scaled(sign))
    slack = [tank.liquid for tank in tanks if tank.is_slack]
    return replace(weight, liquids=Liquids(slack) if slack else None, surfaces=None)


def tank_warnings(tanks: Sequence[Tank]) -> tuple[str, ...]:
    """A slack tank in two parts has a far larger free surface than two separate tanks."""
    return tuple(
        f'Tank "{tank.name}" is in two parts, {tank.space.gap_m:.2f} m apart, and its liquid is '
        "taken to flow freely between them. If they are separate tanks, give each its own y_m."
        for tank in tanks
        if tank.is_slack and tank.space.gap_m > _SAME_BULKHEAD_M
    )


def _bounds(inputs: TankInputs) -> tuple[Vector, Vector]:
    (y0, y1), (z0, z1) = inputs.y_m or _EVERYWHERE, inputs.z_m or _EVERYWHERE
    return (inputs.from_m, min(y0, y1), min(z0, z1)), (inputs.to_m, max(y0, y1), max(z0, z1))


def _tank(hull: Hull, inputs: TankInputs, name: str, water_t_m3: float) -> Tank:
    place = f'[[tanks]] "{name}"'
    if (space := space_within(hull, *_bounds(inputs))) is None:
        extents = ", ".join(
            f"{axis} from {low_m:.2f} to {high_m:.2f} m"
            for axis, low_m, high_m in zip("xyz", hull.low_m, hull.high_m, strict=True)
        )
        raise InputError(
            place,
            f"no part of the hull lies within its bounds; the hull has {extents}",
            "Give x forward of the aft perpendicular, y to port and z above the baseline, in m.",
        )
    tank = Tank(
        name=name,
        space=space,
        permeability=inputs.permeability,
        density_t_m3=inputs.density_t_m3 or water_t_m3,
        fill=inputs.fill or 0.0,
        inputs=inputs,
    )
    if inputs.mass_t is not None:
        if inputs.mass_t > tank.capacity_t * (1 + _ROUNDING):
            raise InputError(
                f"{place}, mass_t = {inputs.mass_t:g}",
                f"the tank holds only {tank.capacity_t:.5g} t ({tank.capacity_m3:.5g} m³ at "
                f"{tank.density_t_m3:g} t/m³)",
                "Give a smaller mass, or fill = 1 for a full tank, or check its bounds.",
            )
        return replace(tank, fill=min(inputs.mass_t / tank.capacity_t, 1.0))
    if inputs.sounding_m is not None:
        if inputs.sounding_m > tank.height_m * (1 + _ROUNDING):
            raise InputError(
                f"{place}, sounding_m = {inputs.sounding_m:g}",
                f"the tank is only {tank.height_m:.3f} m high",
                "Give the depth of the liquid in metres, from the tank's lowest point.",
            )
        return replace(tank, fill=tank.sounded(inputs.sounding_m).fill)
    return tank


def _require_apart(hull: Hull, first: Tank, second: Tank) -> None:
    if first.name == second.name:
        raise InputError(
            f'[[tanks]] "{first.name}"', "two tanks have this name", "Give each its own name."
        )
    low_m = np.maximum(first.space.low_m, second.space.low_m)
    high_m = np.minimum(first.space.high_m, second.space.high_m)
    if (high_m - low_m).min() <= _SAME_BULKHEAD_M:
        return
    if shared := space_within(hull, tuple(low_m.tolist()), tuple(high_m.tolist())):
        raise InputError(
            f'[[tanks]] "{second.name}"',
            f'it overlaps "{first.name}" by {shared.volume_m3:.4g} m³, from x = '
            f"{shared.low_m[0]:.2f} to {shared.high_m[0]:.2f} m",
            "Change from_m, to_m, y_m or z_m so that the tanks only touch.",
        )
