"""The ship on the blocks of her building berth, and her transfer from them to the cradle.

The cradle is wedged up until it just touches her. The blocks are then taken out from aft, and
she settles as a rigid body on those that are left and on the ways.
"""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.brief import Brief
from hullgeo.checks import internal
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.keel_blocks import keel_row
from hullgeo.launch.slipway.assembly import ballasted
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.statics import Statics
from hullgeo.launch.underside import bottom_height_m, keel_offset_m
from hullgeo.strength.girder import GirderCurves, girder_curves
from hullgeo.supports.balance import RigidShip, Track, settle
from hullgeo.supports.springs import Springs
from hullgeo.weights.curve import WeightCurve

# The shares of the load do not depend on this.
_SQUEEZE_M = 1e-4
_WAY_POINTS = 40
_MAX_STAGES = 8
_PLUMB = Track(hold_z_m=0.0)


@dataclass(frozen=True, kw_only=True)
class BerthBlock:
    """load_t is as built, and max_load_t the highest of the transfer. Twin keels share them."""

    number: int
    x_m: float
    load_t: float
    max_load_t: float


@dataclass(frozen=True, kw_only=True)
class TransferStage:
    """The ship with her aftmost blocks taken out. The pressure leaves out the cradle's own mass."""

    blocks_out: int
    on_blocks_t: float
    on_ways_t: float
    max_block_load_t: float
    max_way_pressure_t_m2: float


@dataclass(frozen=True, kw_only=True)
class Berth(Brief):
    """max_block_load_t: on one block, at any stage. girder: as she is built."""

    max_block_load_t: float
    blocks: tuple[BerthBlock, ...]
    transfer: tuple[TransferStage, ...]
    girder: GirderCurves = internal()


def berth_of(statics: Statics, inputs: Slipway, notes: Defaults) -> Berth | None:
    """None if no blocks are given, and her keel cannot carry her on any."""
    hull, ways, pose = statics.hull, statics.ways, statics.ways.pose(0.0)
    weight, offset_m = (
        ballasted(statics.ship_weight, ways, hull).at(pose.pitch_rad),
        keel_offset_m(hull),
    )
    if (places := _places_m(statics, inputs, weight.lcg_m, offset_m, notes)) is None:
        return None
    count, body = len(places[0]), RigidShip(hull, weight)
    shares = (np.arange(_WAY_POINTS) + 0.5) / _WAY_POINTS
    sliding = np.array(ways.heel_m) + np.outer(shares, np.subtract(ways.poppet_m, ways.heel_m))
    x_m, z_m = np.hstack([places, sliding.T])
    is_block = np.arange(len(x_m)) < count
    stiffness = (
        np.where(is_block, 1 / count, inputs.way_stiffness_ratio / _WAY_POINTS)
        * body.weight_kn
        / _SQUEEZE_M
    )
    springs = Springs(x_m, z_m, stiffness * is_block, gap_m=-pose.to_yard(x_m, z_m)[1])
    state = settle(body, springs, pose, _PLUMB)
    if not state.balanced:
        if not inputs.berth_blocks_m:
            return None
        raise InputError(
            f"[slipway] berth_blocks_m = [{x_m[0]:g} … {x_m[count - 1]:g}]",
            f"the centre of gravity, at x = {weight.lcg_m:.2f} m, lies outside the blocks",
            "Lay blocks both aft and forward of it, or check the LCG.",
        )
    gap_m = np.where(is_block, springs.gap_m, -state.pose.to_yard(x_m, z_m)[1])
    counts = np.unique(np.linspace(0, count, _MAX_STAGES + 1).round().astype(int)).tolist()
    stages_kn = [state.loads.force_kn]
    for out in counts[1:]:
        left = replace(
            springs, stiffness_kn_m=stiffness * (np.arange(len(x_m)) >= out), gap_m=gap_m
        )
        state = settle(body, left, state.pose, _PLUMB)
        stages_kn.append(state.loads.force_kn)
    blocks_t, ways_t = np.split(np.array(stages_kn) / GRAVITY_M_S2, [count], axis=1)
    one_block = (1 + abs(weight.tcg_m) / offset_m) / 2 if offset_m else 1.0
    patch_m2 = ways.width_m * ways.sliding_length_m / _WAY_POINTS / ways.worst_way(weight.tcg_m)
    built = WeightCurve(points=tuple(zip(x_m.tolist(), blocks_t[0].tolist(), strict=False)))
    return Berth(
        max_block_load_t=one_block * float(blocks_t.max()),
        blocks=tuple(
            BerthBlock(
                number=i + 1,
                x_m=float(x_m[i]),
                load_t=float(loads[0]),
                max_load_t=float(loads.max()),
            )
            for i, loads in enumerate(blocks_t.T)
        ),
        transfer=tuple(
            TransferStage(
                blocks_out=out,
                on_blocks_t=float(blocks.sum()),
                on_ways_t=float(patches.sum()),
                max_block_load_t=one_block * float(blocks.max()),
                max_way_pressure_t_m2=float(patches.max()) / patch_m2,
            )
            for out, blocks, patches in zip(counts, blocks_t, ways_t, strict=True)
        ),
        girder=girder_curves(
            hull,
            weight.curve,
            None,
            0.0,
            built,
            vcg_m=weight.vcg_m,
            pitch_rad=pose.pitch_rad,
            keel_height_m=float(blocks_t[0] @ z_m[:count]) / weight.mass_t,
            vertical_supports=True,
        ),
    )


def _places_m(
    statics: Statics, inputs: Slipway, lcg_m: float, offset_m: float, notes: Defaults
) -> Floats | None:
    """Two rows: the x of each block, and the height of the hull there."""
    hull = statics.hull
    if not inputs.berth_blocks_m:
        if (row := keel_row(hull, lcg_m, offset_m)) is None:
            return None
        notes.assumptions.append(f"[slipway] berth_blocks_m is assumed: {row.text}")
        return np.array([row.x_m, row.keel_m])
    places = []
    for x_m in sorted(set(inputs.berth_blocks_m)):
        inset_m = 1e-6 * (hull.low_m[0] + hull.length_m / 2 - x_m)
        if (z_m := bottom_height_m(hull, x_m + inset_m, offset_m)) is None:
            raise InputError(
                f"[slipway] berth_blocks_m = [… {x_m:g} …]",
                f"this block misses the hull, which runs from x = {hull.low_m[0]:.2f} to "
                f"{hull.high_m[0]:.2f} m",
                "Give each block's position in metres forward of the aft perpendicular.",
            )
        places.append((x_m, z_m))
    return np.array(places).T
