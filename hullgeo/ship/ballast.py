"""Turns "so much ballast, here" into which tanks to fill and how far."""

import math
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from hullgeo.ship.model import Ship
from hullgeo.weights.tanks import Tank

# From fresh water to brine: a tank of any other liquid takes no ballast.
_WATER_T_M3 = (0.99, 1.06)
_FILL_STEP = 0.01
# Two tanks whose room and centre differ by less than this share are a pair.
_MIRRORED = 1e-3
# The cost of each t·m: a list is worse than a missed trim, and both worse than a distant tank.
_ACROSS, _ALONG, _DISTANCE, _HEIGHT = 20.0, 1.0, 0.05, 0.02


@dataclass(frozen=True)
class TankFill:
    """One tank's new contents."""

    name: str
    fill: float
    sounding_m: float
    mass_t: float
    added_t: float


@dataclass(frozen=True)
class Filling:
    """Ballast in real tanks. Check a remedy on `ship`, which has them so filled."""

    ship: Ship
    fills: tuple[TankFill, ...]

    @property
    def added_t(self) -> float:
        return sum(each.added_t for each in self.fills)

    @property
    def text(self) -> str:
        """The order to the crew, as one sentence."""
        tanks = [
            f'"{each.name}" to {100 * each.fill:.0f} % (sounding {each.sounding_m:.2f} m)'
            for each in self.fills
        ]
        listed = " and ".join(filter(None, [", ".join(tanks[:-1]), tanks[-1]]))
        return f"Fill {listed}: {self.added_t:.1f} t of ballast."

    @property
    def keys(self) -> dict[str, Any]:
        """The whole of [[tanks]] with these fills, to lay over the project."""
        tables = (tank.inputs.model_dump(exclude_unset=True) for tank in self.ship.tanks)
        return {"tanks": [{k: v for k, v in each.items() if v is not None} for each in tables]}


def ballast_room_t(ship: Ship) -> float:
    """The mass of water that the ship's tanks can still take."""
    return sum(tank.capacity_t - tank.mass_t for tank in _ballast_tanks(ship))


def fill_tanks(ship: Ship, mass_t: float, x_m: float, y_m: float = 0.0) -> Filling | None:
    """Add this mass, or all that fits, with its centre as near to (x, y) as the tanks allow.

    Near and low tanks fill first, and few are left slack. Fills are rounded up to a whole per
    cent. None if there is no mass to add, or no tank of water with room.
    """
    from scipy.optimize import linprog

    tanks = _ballast_tanks(ship)
    if not tanks or mass_t <= 0:
        return None
    room_t = np.array([tank.capacity_t - tank.mass_t for tank in tanks])
    full = [tank.sounded(tank.height_m) for tank in tanks]
    along, across, up = np.array([(f.lcg_m - x_m, f.tcg_m - y_m, f.vcg_m) for f in full]).T
    # The unknowns: each tank's mass, then each moment's excess and shortfall.
    excess = [[0, 0, 0, 0], [1, -1, 0, 0], [0, 0, 1, -1]]
    sums = np.hstack([[np.ones(len(tanks)), along, across], excess])
    # Ballast on the centreline goes equally into mirrored tanks, not into diagonal ones.
    sizes = np.column_stack([along, np.abs(across), up, room_t])
    pairs = [
        np.eye(sums.shape[1])[i] - np.eye(sums.shape[1])[j]
        for i, j in combinations(range(len(tanks)), 2)
        if not y_m and np.allclose(sizes[i], sizes[j], rtol=_MIRRORED, atol=_MIRRORED)
    ]
    solution = linprog(
        [*(_DISTANCE * np.abs(along) + _HEIGHT * up), _ALONG, _ALONG, _ACROSS, _ACROSS],
        A_eq=np.vstack([sums, *pairs]),
        b_eq=[min(mass_t, room_t.sum() * (1 - 3 * _MIRRORED)), 0.0, 0.0, *[0.0] * len(pairs)],
        bounds=[*((0, each) for each in room_t), *[(0, None)] * 4],
    ).x
    filled = {
        tank.name: _topped_up(tank, added_t)
        for tank, added_t in zip(tanks, solution.tolist(), strict=False)
        if added_t > 1e-4 * min(mass_t, tank.capacity_t)
    }
    fills = tuple(
        TankFill(new.name, new.fill, new.contents.sounding_m, new.mass_t, new.mass_t - old.mass_t)
        for old in tanks
        if (new := filled.get(old.name))
    )
    return Filling(ship.with_tanks([filled.get(tank.name, tank) for tank in ship.tanks]), fills)


def _ballast_tanks(ship: Ship) -> list[Tank]:
    low, high = _WATER_T_M3
    return [
        tank
        for tank in ship.tanks
        if tank.fill < 1 - _FILL_STEP / 2
        and (low <= tank.density_t_m3 <= high or tank.density_t_m3 == ship.density_t_m3)
    ]


def _topped_up(tank: Tank, added_t: float) -> Tank:
    steps = math.ceil((tank.fill + added_t / tank.capacity_t) / _FILL_STEP - 1e-4)
    fill = min(round(steps * _FILL_STEP, 6), 1.0)
    keys: dict[str, Any] = {"fill": fill, "mass_t": None, "sounding_m": None}
    return replace(tank, fill=fill, inputs=tank.inputs.model_copy(update=keys))
