"""A load case as one weight: the pontoon's own, its loads, its ballast and a vessel on blocks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.pontoon.ballast import free_surface_tm, require_room
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Case, DeckLoad, Load, Vessel
from hullgeo.ship.model import Ship
from hullgeo.supports.balance import RigidShip, settle
from hullgeo.supports.pose import Pose
from hullgeo.supports.springs import Springs
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Weight, WeightCurve

# With like blocks on a rigid deck, the shares of the load do not depend on this.
_SQUEEZE_M = 1e-3
_EDGE_M = 1e-3
# Of the pontoon's length.
_LONGEST_JIB = 3.0


@dataclass(frozen=True)
class BlockLoad:
    x_m: float
    load_t: float


@dataclass(frozen=True)
class Loading:
    """ship: with the case's tanks and all its loads. parts: each weight, the pontoon's own first.

    payload_t: all but ballast. reaches: the couple of each hook about its crane.
    """

    ship: Ship
    parts: tuple[Weight, ...]
    payload_t: float
    blocks: tuple[BlockLoad, ...]
    reaches: WeightCurve

    @property
    def total(self) -> Weight:
        return self.ship.weight

    @property
    def fluid_vcg_m(self) -> float:
        return self.total.vcg_m + self.total.free_surface_rise_m

    @property
    def gravity_m(self) -> Vector:
        """Where the weight acts: stated free surfaces raise it, and tanks have really shifted."""
        total = self.total
        return total.lcg_m, total.tcg_m, total.vcg_m + total.stated_free_surface_tm / total.mass_t

    def at(self, plane: WaterPlane) -> "Loading":
        """With the liquid in slack tanks run to this attitude."""
        if self.total.liquids is None:
            return self
        parts = (self.parts[0].at(plane.pitch_rad, plane.heel_rad), *self.parts[1:])
        return replace(self, ship=self.ship.carrying(combined(parts)), parts=parts)

    def couples(self, pitch_rad: float, heel_rad: float) -> WeightCurve:
        """On a trimmed deck each weight pulls along the keel at its own height, not at G's."""
        curve, total = self.reaches.scaled(math.cos(pitch_rad)), self.total
        for part in self.parts:
            above_m = (part.vcg_m - total.vcg_m) * math.cos(heel_rad)
            above_m += (part.tcg_m - total.tcg_m) * math.sin(heel_rad)
            curve += part.curve.scaled(above_m * math.sin(pitch_rad))
        return curve


def loading_of(craft: Craft, case: Case) -> Loading:
    """Raises InputError for a load off the deck, or one that sinks the pontoon."""
    ship = case_ship(craft, case)
    loads = [_spread(craft, case, load, craft.deck_m) for load in case.loads]
    bases_m = [_base_m(craft, load) for load in case.loads]
    reaches = [
        (base_m, load.mass_t * (base_m - load.centre_m))
        for load, base_m in zip(case.loads, bases_m, strict=True)
        if base_m is not None
    ]
    blocks: tuple[BlockLoad, ...] = ()
    if vessel := case.vessel:
        _require_on_deck(
            craft, case, "the vessel's blocks", min(vessel.blocks_m), max(vessel.blocks_m)
        )
        blocks = _block_loads(craft, vessel)
        curve = WeightCurve(points=tuple((block.x_m, block.load_t) for block in blocks))
        vcg_m = keel_m(craft, vessel) + vessel.kg_m
        loads.append(Weight(mass_t=vessel.mass_t, lcg_m=vessel.lcg_m, vcg_m=vcg_m, curve=curve))
    water = [
        replace(
            _spread(craft, case, each, craft.deck_m / 2),
            stated_free_surface_tm=free_surface_tm(craft, each),
        )
        for each in case.ballast
    ]
    require_room(craft, case.ballast, place_of(case))
    parts = (ship.weight, *loads, *water)
    total = combined(parts)
    if total.mass_t >= (most_t := craft.hull.volume_m3 * craft.density_t_m3):
        raise InputError(
            place_of(case),
            f"the load sinks the pontoon: it weighs {total.mass_t:.1f} t with its own weight, and "
            f"displaces {most_t:.1f} t when fully submerged",
            "Lighten the load, or check that the masses are in tonnes.",
        )
    payload_t = sum(load.mass_t for load in loads)
    return Loading(
        ship.carrying(total), parts, payload_t, blocks, WeightCurve(points=tuple(reaches))
    )


def case_ship(craft: Craft, case: Case) -> Ship:
    """The pontoon with her tanks as the case fills them, and nothing else aboard."""
    ship, names = craft.ship, [tank.name for tank in craft.ship.tanks]
    for name in case.tank_fills:
        if name not in names:
            raise InputError(
                f'{place_of(case)}, tank_fills "{name}"',
                "none of the [[tanks]] has this name",
                f"Use one of: {', '.join(names)}." if names else "Add the tank as [[tanks]].",
            )
    if not case.tank_fills:
        return ship
    fills = case.tank_fills
    return ship.with_tanks(
        [replace(t, fill=fills[t.name]) if t.name in fills else t for t in ship.tanks]
    )


def combined(parts: Sequence[Weight]) -> Weight:
    """The first weight, which alone may have tanks, with the others added."""
    total = parts[0]
    for part in parts[1:]:
        total = total.plus(part.mass_t, part.gravity_m, part.curve)
    return replace(total, stated_free_surface_tm=sum(part.stated_free_surface_tm for part in parts))


def keel_m(craft: Craft, vessel: Vessel) -> float:
    return craft.deck_m if vessel.keel_m is None else vessel.keel_m


def place_of(case: Case) -> str:
    return f'[pontoon] case "{case.name}"'


def _spread(craft: Craft, case: Case, load: Load, usual_vcg_m: float) -> Weight:
    name = f'"{load.name}"' if load.name else f"the load of {load.mass_t:g} t"
    base_m = _base_m(craft, load)
    ends_m = load.ends_m if base_m is None else (base_m, base_m)
    _require_on_deck(craft, case, name, *ends_m)
    _require_in_reach(craft, case, name, load)
    return Weight(
        mass_t=load.mass_t,
        lcg_m=load.centre_m,
        tcg_m=load.tcg_m,
        vcg_m=usual_vcg_m if load.vcg_m is None else load.vcg_m,
        curve=linear_curve(load.mass_t, load.centre_m if base_m is None else base_m, *ends_m),
    )


def hangs_outboard(craft: Craft, load: Load) -> bool:
    """True for a load that is not over the deck."""
    (aft_m, low_m, _), (fore_m, high_m, _) = craft.hull.low_m, craft.hull.high_m
    return not (
        low_m <= load.tcg_m <= high_m and aft_m - _EDGE_M <= load.centre_m <= fore_m + _EDGE_M
    )


def _base_m(craft: Craft, load: Load) -> float | None:
    """Where a point load enters the girder; None for any other."""
    if not isinstance(load, DeckLoad) or load.x_m is None:
        return None
    nearest_m = min(max(load.x_m, craft.hull.low_m[0]), craft.hull.high_m[0])
    return nearest_m if load.base_x_m is None else load.base_x_m


def _require_in_reach(craft: Craft, case: Case, name: str, load: Load) -> None:
    """Only a point above the deck can hang outboard, and only as far as a jib can reach."""
    if not hangs_outboard(craft, load):
        return
    (aft_m, low_m, _), (fore_m, high_m, _) = craft.hull.low_m, craft.hull.high_m
    out_m = max(
        low_m - load.tcg_m, load.tcg_m - high_m, aft_m - load.centre_m, load.centre_m - fore_m
    )
    is_hook = _base_m(craft, load) is not None and (load.vcg_m or 0.0) > craft.deck_m
    if not is_hook or out_m > _LONGEST_JIB * craft.hull.length_m:
        raise InputError(
            f"{place_of(case)}, x = {load.centre_m:g} m, tcg_m = {load.tcg_m:g}",
            f"{name} lies {out_m:.2f} m outside the deck, which runs from x = {aft_m:.2f} to "
            f"{fore_m:.2f} m and from y = {low_m:.2f} to {high_m:.2f} m",
            "Give x forward of the aft perpendicular and y to port, in metres. For a load on a "
            "hook, give x_m, and the height of the jib's head as vcg_m.",
        )


def _require_on_deck(craft: Craft, case: Case, name: str, aft_m: float, fore_m: float) -> None:
    stern_m, bow_m = craft.hull.low_m[0], craft.hull.high_m[0]
    if aft_m < stern_m - _EDGE_M or fore_m > bow_m + _EDGE_M:
        raise InputError(
            f"{place_of(case)}, x = {aft_m:g} to {fore_m:g} m",
            f"{name} would be outside the deck, which runs from {stern_m:.2f} to {bow_m:.2f} m",
            "Measure in metres forward of the pontoon's aft perpendicular.",
        )


def _block_loads(craft: Craft, vessel: Vessel) -> tuple[BlockLoad, ...]:
    """A rigid vessel on identical blocks, which cannot pull."""
    x_m: Floats = np.sort(vessel.blocks_m)
    stiffness_kn_m = vessel.mass_t * GRAVITY_M_S2 / (len(x_m) * _SQUEEZE_M)
    body = RigidShip(craft.hull, Weight(mass_t=vessel.mass_t, lcg_m=vessel.lcg_m, vcg_m=0.0))
    blocks = Springs(x_m, np.zeros_like(x_m), stiffness_kn_m)
    state = settle(body, blocks, Pose(0.0, -_SQUEEZE_M, 0.0), tolerance=1e-9)
    if not state.balanced:
        raise InputError(
            f"[pontoon] vessel, lcg_m = {vessel.lcg_m:g}",
            "the vessel has no equilibrium on its blocks",
            "Spread the blocks further on both sides of its centre of gravity.",
        )
    loads_t = state.loads.force_kn / GRAVITY_M_S2
    return tuple(map(BlockLoad, x_m.tolist(), loads_t.tolist()))
