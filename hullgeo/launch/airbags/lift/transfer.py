"""The weight's passage from the blocks to the bags: a rigid ship on equally stiff rows of blocks.

Until she leaves the blocks she moves by millimetres, so a bag's load is its pressure times the
contact area that it has at the blocks' height.
"""

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.launch.airbags.lift.result import BlockRow, TransferStep

# Every row is pumped to half its pressure before any gets more, so that none takes the ship alone.
ROUNDS = (0.5, 1.0)


def block_loads_t(blocks_m: Floats, load_t: float, centre_m: float) -> Floats:
    """The straight-line distribution of a load at this x, over blocks that cannot pull."""
    loads_t, bearing = np.zeros(len(blocks_m)), np.ones(len(blocks_m), dtype=bool)
    if load_t <= 0:
        return loads_t
    if not blocks_m.min() < centre_m < blocks_m.max():
        loads_t[np.abs(blocks_m - centre_m).argmin()] = load_t
        return loads_t
    while True:
        middle_m = blocks_m[bearing].mean()
        lever_m = (blocks_m - middle_m) * bearing
        shares = bearing / bearing.sum() + (centre_m - middle_m) * lever_m / (lever_m @ lever_m)
        if shares.min() > -1e-12:
            return load_t * np.maximum(shares, 0.0)
        bearing[shares.argmin()] = False


def outward_order(x_m: Floats, centre_m: float) -> Ints:
    """Rows from this x outward, each next one on the side that is behind; counted from 1.

    Bags pumped in this order push under the weight, so no row of blocks becomes a pivot. Blocks
    taken out in it leave the last ones at both ends, where they can still catch her.
    """
    lever_m = x_m - centre_m
    left = sorted(set(lever_m.tolist()), key=abs)
    order: dict[float, int] = {}
    while left:
        moment_m = sum(order)
        row = next((lever for lever in left if lever * moment_m <= 0), left[0])
        left.remove(row)
        order[row] = len(order) + 1
    return np.array([order[lever] for lever in lever_m.tolist()], dtype=int)


def transfer(
    blocks_m: Floats,
    *,
    numbers: Ints,
    x_m: Floats,
    order: Ints,
    pressure_kpa: Floats,
    load_t: Floats,
) -> tuple[tuple[BlockRow, ...], tuple[TransferStep, ...]]:
    """The blocks' loads as the bags are pumped row by row.

    pressure_kpa, load_t: of each bag at the instant when the bags have taken the whole ship.
    """
    total_t = float(load_t.sum())
    centre_m = float(load_t @ x_m) / total_t
    share, steps = np.zeros(len(x_m)), list[TransferStep]()
    for reached in ROUNDS:
        for row in np.unique(order).tolist():
            share[order == row] = reached
            left_t = (1 - share) * load_t
            rest_t = float(left_t.sum())
            loads_t = block_loads_t(blocks_m, rest_t, float(left_t @ x_m) / max(rest_t, 1e-12))
            steps.append(
                TransferStep(
                    number=len(steps) + 1,
                    bags=tuple(numbers[order == row].tolist()),
                    pressure_kpa=reached * float(pressure_kpa[order == row].max()),
                    on_bags_t=total_t - rest_t,
                    block_loads_t=tuple(loads_t.tolist()),
                )
            )
    first_t = block_loads_t(blocks_m, total_t, centre_m)
    max_t = np.maximum(first_t, np.max([step.block_loads_t for step in steps], axis=0))
    removal = _ends_last(outward_order(blocks_m, centre_m))
    rows = tuple(
        BlockRow(
            number=at + 1,
            x_m=float(blocks_m[at]),
            load_t=float(first_t[at]),
            max_load_t=float(max_t[at]),
            removal_order=int(removal[at]),
        )
        for at in range(len(blocks_m))
    )
    return rows, tuple(steps)


def _ends_last(order: Ints) -> Ints:
    late = order.copy()
    late[[0, -1]] += len(order)
    return late.argsort().argsort() + 1
