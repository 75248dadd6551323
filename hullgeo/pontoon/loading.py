"""A load case as one weight: the pontoon's own, its loads, its ballast and a vessel on blocks."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Ballast, Case, Load, Vessel
from hullgeo.supports.balance import RigidShip, settle
from hullgeo.supports.pose import Pose
from hullgeo.supports.springs import Springs
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Weight, WeightCurve

# With like blocks on a rigid deck, the shares of the load do not depend on this.
_SQUEEZE_M = 1e-3
_EDGE_M = 1e-3


@dataclass(frozen=True)
class BlockLoad:
    x_m: float
    load_t: float


@dataclass(frozen=True)
class Loading:
    """parts: every weight aboard. free_surface_tm: of the ballast. payload_t: all but ballast."""

    parts: tuple[Weight, ...]
    total: Weight
    payload_t: float
    free_surface_tm: float
    blocks: tuple[BlockLoad, ...]

    @property
    def fluid_vcg_m(self) -> float:
        return self.total.vcg_m + self.free_surface_tm / self.total.mass_t

    def couples(self, pitch_rad: float, heel_rad: float) -> WeightCurve:
        """On a trimmed deck each weight pulls along the keel at its own height, not at G's."""
        curve, total = WeightCurve(), self.total
        for part in self.parts:
            above_m = (part.vcg_m - total.vcg_m) * math.cos(heel_rad)
            above_m += (part.tcg_m - total.tcg_m) * math.sin(heel_rad)
            curve += _scaled(part.curve, above_m * math.sin(pitch_rad))
        return curve


def loading_of(craft: Craft, case: Case) -> Loading:
    """Raises InputError for a load off the deck, or one that sinks the pontoon."""
    parts = [craft.weight, *(_spread(craft, case, load, craft.deck_m) for load in case.loads)]
    blocks: tuple[BlockLoad, ...] = ()
    if vessel := case.vessel:
        _require_on_deck(
            craft, case, "the vessel's blocks", min(vessel.blocks_m), max(vessel.blocks_m)
        )
        blocks = _block_loads(craft, vessel)
        curve = WeightCurve(points=tuple((block.x_m, block.load_t) for block in blocks))
        vcg_m = keel_m(craft, vessel) + vessel.kg_m
        parts.append(Weight(mass_t=vessel.mass_t, lcg_m=vessel.lcg_m, vcg_m=vcg_m, curve=curve))
    payload_t = sum(part.mass_t for part in parts[1:])
    parts += [_spread(craft, case, tank, craft.deck_m / 2) for tank in case.ballast]
    total = combined(parts)
    if total.mass_t >= (most_t := craft.hull.volume_m3 * craft.density_t_m3):
        raise InputError(
            place_of(case),
            f"the load sinks the pontoon: it weighs {total.mass_t:.1f} t with its own weight, and "
            f"displaces {most_t:.1f} t when wholly under water",
            "Lighten the load, or check that the masses are in tonnes.",
        )
    free_surface_tm = sum(_free_surface_tm(craft, tank) for tank in case.ballast)
    return Loading(tuple(parts), total, payload_t, free_surface_tm, blocks)


def combined(parts: list[Weight]) -> Weight:
    masses = np.array([part.mass_t for part in parts])
    centres = np.array([(part.lcg_m, part.tcg_m, part.vcg_m) for part in parts])
    lcg_m, tcg_m, vcg_m = (masses @ centres / masses.sum()).tolist()
    curve = sum((part.curve for part in parts), WeightCurve())
    return Weight(mass_t=float(masses.sum()), lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m, curve=curve)


def keel_m(craft: Craft, vessel: Vessel) -> float:
    return craft.deck_m if vessel.keel_m is None else vessel.keel_m


def place_of(case: Case) -> str:
    return f'[pontoon] case "{case.name}"'


def _spread(craft: Craft, case: Case, load: Load, usual_vcg_m: float) -> Weight:
    name = f'"{load.name}"' if load.name else f"the load of {load.mass_t:g} t"
    _require_on_deck(craft, case, name, *load.ends_m)
    low_m, high_m = craft.hull.low_m[1], craft.hull.high_m[1]
    if not low_m <= load.tcg_m <= high_m:
        raise InputError(
            f"{place_of(case)}, tcg_m = {load.tcg_m:g}",
            f"{name} lies off the deck, which runs from y = {low_m:.2f} to {high_m:.2f} m",
            "Give it in metres to port of the centreline.",
        )
    return Weight(
        mass_t=load.mass_t,
        lcg_m=load.centre_m,
        tcg_m=load.tcg_m,
        vcg_m=usual_vcg_m if load.vcg_m is None else load.vcg_m,
        curve=linear_curve(load.mass_t, load.centre_m, *load.ends_m),
    )


def _require_on_deck(craft: Craft, case: Case, name: str, aft_m: float, fore_m: float) -> None:
    stern_m, bow_m = craft.hull.low_m[0], craft.hull.high_m[0]
    if aft_m < stern_m - _EDGE_M or fore_m > bow_m + _EDGE_M:
        raise InputError(
            f"{place_of(case)}, x = {aft_m:g} to {fore_m:g} m",
            f"{name} would lie off the deck, which runs from {stern_m:.2f} to {bow_m:.2f} m",
            "Measure in metres forward of the pontoon's aft perpendicular.",
        )


def _block_loads(craft: Craft, vessel: Vessel) -> tuple[BlockLoad, ...]:
    """A rigid vessel on like blocks, which cannot pull."""
    x_m: Floats = np.sort(vessel.blocks_m)
    stiffness_kn_m = vessel.mass_t * GRAVITY_M_S2 / (len(x_m) * _SQUEEZE_M)
    body = RigidShip(craft.hull, Weight(mass_t=vessel.mass_t, lcg_m=vessel.lcg_m, vcg_m=0.0))
    blocks = Springs(x_m, np.zeros_like(x_m), stiffness_kn_m)
    state = settle(body, blocks, Pose(0.0, -_SQUEEZE_M, 0.0), tolerance=1e-9)
    if not state.balanced:
        raise InputError(
            f"[pontoon] vessel, lcg_m = {vessel.lcg_m:g}",
            "the vessel finds no balance on its blocks",
            "Spread the blocks further on both sides of its centre of gravity.",
        )
    loads_t = state.loads.force_kn / GRAVITY_M_S2
    return tuple(map(BlockLoad, x_m.tolist(), loads_t.tolist()))


def _free_surface_tm(craft: Craft, tank: Ballast) -> float:
    """Without a breadth, the tank stands for all the tanks across, at the level that it fills."""
    length_m = tank.ends_m[1] - tank.ends_m[0]
    if tank.breadth_m is not None or not length_m:
        return craft.density_t_m3 * length_m * (tank.breadth_m or 0.0) ** 3 / 12
    share, levels = length_m / craft.hull.length_m, craft.levels
    volume_m3 = tank.mass_t / craft.density_t_m3 / share
    inertia_m4 = np.interp(volume_m3, levels.volume_m3, levels.tank_inertia_m4)
    return craft.density_t_m3 * share * float(inertia_m4)


def _scaled(curve: WeightCurve, factor: float) -> WeightCurve:
    return WeightCurve(
        tuple(
            replace(p, from_t_m=p.from_t_m * factor, to_t_m=p.to_t_m * factor)
            for p in curve.patches
        ),
        tuple((x_m, mass_t * factor) for x_m, mass_t in curve.points),
    )
