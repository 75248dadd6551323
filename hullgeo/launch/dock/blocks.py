"""The docking plan: where the blocks stand, and how high each must be to meet the hull.

Yard axes: x as the ship's at the aftmost block, and z up from the dock's floor.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.launch.defaults import Defaults, rounded_up
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.keel_blocks import keel_row
from hullgeo.launch.underside import bottom_height_m, keel_offset_m, keel_points_m
from hullgeo.supports.pose import Pose
from hullgeo.weights.weight import Weight

# A bilge block is not built up more than this share of the hull's depth.
_HIGHEST_BILGE = 0.2
_EVEN_BLOCKS = 0.001  # of the ship's length: blocks that differ by less are of one height
_TOUCHING_M = 0.005


@dataclass(frozen=True, kw_only=True)
class BilgeBlock:
    """One of a pair, at ± y_m. Heights are above the floor, at its middle and its two edges.

    An edge's height is None where no hull is over it.
    """

    number: int
    x_m: float
    y_m: float
    height_m: float
    inner_height_m: float | None
    outer_height_m: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class BlockPlan:
    """keel_m: the hull above the baseline at each keel block. pose: the ship, landed."""

    x_m: Floats
    keel_m: Floats
    offset_m: float
    pose: Pose
    bilge: tuple[BilgeBlock, ...]

    @property
    def rows(self) -> int:
        return 2 if self.offset_m else 1

    @property
    def heights_m(self) -> Floats:
        return self.pose.to_yard(self.x_m, self.keel_m)[1]


def plan_blocks(hull: Hull, weight: Weight, inputs: Dock, notes: Defaults) -> BlockPlan:
    """Raises InputError where a block misses the hull or the ship cannot rest on them."""
    offset_m = keel_offset_m(hull) if inputs.keel_offset_m is None else inputs.keel_offset_m
    if offset_m and inputs.keel_offset_m is None:
        notes.take("keel_offset_m", None, offset_m, "a row of blocks under each keel")
    x_m = np.array(inputs.blocks_m or _even_blocks_m(hull, weight, offset_m, notes))
    keel_m = np.array([_keel_m(hull, at_m, offset_m, inputs) for at_m in x_m.tolist()])
    pitch_rad = math.atan(inputs.block_slope)
    level = Pose.placing((x_m[0], 0.0), (x_m[0], 0.0), pitch_rad)
    lowest_m = float(level.to_yard(*keel_points_m(hull).T)[1].min())
    usual_m = min(1.5, rounded_up(hull.length_m / 20, 0.1))
    chosen_m = rounded_up(max(usual_m, max(usual_m / 3, inputs.min_clearance_m) - lowest_m), 0.1)
    why = "room to work under the hull"
    height_m = notes.take("block_height_m", inputs.block_height_m, chosen_m, why)
    pose = Pose.placing((x_m[0], 0.0), (x_m[0], height_m), pitch_rad)
    aft_m, fore_m = pose.to_yard(x_m[[0, -1]], keel_m[[0, -1]])[0]
    if not aft_m < pose.to_yard(weight.lcg_m, weight.vcg_m)[0] < fore_m:
        raise InputError(
            f"[dock] blocks_m = [{x_m[0]:g} … {x_m[-1]:g}]",
            f"the centre of gravity, at x = {weight.lcg_m:.2f} m, lies outside the blocks, so the "
            "ship would tip off them",
            "Lay blocks both aft and forward of it, or check the LCG.",
        )
    places = inputs.bilge_blocks_m
    if places is None:
        places = () if offset_m else _even_bilge_blocks_m(hull, x_m, notes)
    bilge = (
        _bilge_block(hull, pose, inputs, number, *place)
        for number, place in enumerate(sorted(places), start=1)
    )
    plan = BlockPlan(x_m=x_m, keel_m=keel_m, offset_m=offset_m, pose=pose, bilge=tuple(bilge))
    _require_upright(plan, weight)
    _note_overlap(x_m, inputs, notes)
    if not inputs.given("block_slope"):
        _note_heights(plan, hull, notes)
    return plan


def _require_upright(plan: BlockPlan, weight: Weight) -> None:
    outermost_m = max([plan.offset_m, *(block.y_m for block in plan.bilge)])
    if 0 < outermost_m <= abs(weight.tcg_m):
        raise InputError(
            f"[weight] tcg_m = {weight.tcg_m:g}",
            f"the centre of gravity lies outside the blocks, which reach {outermost_m:g} m from "
            "the centreline, so the ship would fall over",
            "Move bilge_blocks_m further out, or check the TCG.",
        )


def _note_overlap(x_m: Floats, inputs: Dock, notes: Defaults) -> None:
    """Blocks that cannot all stand would share the load among too many."""
    gaps_m = np.diff(x_m)
    if inputs.blocks_m and len(gaps_m) and gaps_m.min() < inputs.block_length_m - _TOUCHING_M:
        aft_m, fore_m = x_m[gaps_m.argmin() :][:2]
        notes.warn(
            f"The blocks at x = {aft_m:g} and {fore_m:g} m overlap, as each is "
            f"{inputs.block_length_m:g} m long, so the load on a block is too low. Check [dock] "
            "blocks_m and block_length_m."
        )


def _note_heights(plan: BlockPlan, hull: Hull, notes: Defaults) -> None:
    """Blocks built up to a raked keel meet her at another trim than a level row would."""
    low_m, high_m = plan.heights_m.min(), plan.heights_m.max()
    if high_m - low_m < _EVEN_BLOCKS * hull.length_m:
        return
    built = (
        f"The keel blocks are built up to meet the hull, from {low_m:.2f} to {high_m:.2f} m high"
    )
    rake, start_m = np.polyfit(plan.x_m, plan.keel_m, 1)
    if np.abs(plan.keel_m - start_m - rake * plan.x_m).max() < 0.05 * (high_m - low_m):
        notes.warn(
            f"{built}, so that the ship lands with its baseline level. On blocks of one height the "
            f"critical figures differ: for those, give [dock] block_slope = {-rake:.4g}."
        )
    else:
        notes.assumptions.append(f"{built}.")


def _keel_m(hull: Hull, x_m: float, offset_m: float, inputs: Dock) -> float:
    stern_m, bow_m = hull.low_m[0], hull.high_m[0]
    if not stern_m - 1e-3 <= x_m <= bow_m + 1e-3:
        raise InputError(
            f"[dock] blocks_m = [… {x_m:g} …]",
            f"this block misses the hull, which runs from x = {stern_m:.2f} to {bow_m:.2f} m",
            "Give each block's position in metres forward of the aft perpendicular.",
        )
    inset_m = 1e-6 * hull.length_m
    height_m = bottom_height_m(hull, min(max(x_m, stern_m + inset_m), bow_m - inset_m), offset_m)
    if height_m is None:
        raise InputError(
            f"[dock] blocks_m = [… {x_m:g} …]",
            f"this block misses the hull: there is no hull above it at y = {offset_m:g} m",
            "Leave the block out, or move the rows with keel_offset_m.",
        )
    return height_m


def _even_blocks_m(hull: Hull, weight: Weight, offset_m: float, notes: Defaults) -> list[float]:
    if (row := keel_row(hull, weight.lcg_m, offset_m)) is None:
        raise InputError(
            f"[dock] keel_offset_m = {offset_m:g}",
            f"the blocks miss the hull, which is {hull.beam_m:.2f} m wide",
            "Give the distance of the keels from the centreline.",
        )
    notes.assumptions.append(
        f"[dock] blocks_m is assumed: {row.text} Move them under frames and bulkheads."
    )
    if row.rise_m:
        notes.warn(
            "The straight keel is too short or too far from G to carry the ship, so the end blocks "
            f"are built up to {row.rise_m:.2f} m higher than its line. They need shaped caps."
        )
    return row.x_m.tolist()


def _even_bilge_blocks_m(
    hull: Hull, x_m: Floats, notes: Defaults
) -> tuple[tuple[float, float], ...]:
    midship_m = (hull.low_m[0] + hull.high_m[0]) / 2
    middle_m = x_m[np.abs(x_m - midship_m) <= 0.27 * hull.length_m]
    if len(middle_m) < 3:
        middle_m = np.round(midship_m + hull.length_m * np.array([-0.2, 0.0, 0.2]), 2)
    places = []
    for at_m in middle_m[:: max(len(middle_m) // 7, 1)].tolist():
        keel_m = bottom_height_m(hull, at_m, 0.0) or 0.0
        for share in (0.33, 0.25, 0.17):
            y_m = float(f"{share * hull.beam_m:.2g}")
            height_m = bottom_height_m(hull, at_m, y_m)
            if height_m is not None and height_m - keel_m <= _HIGHEST_BILGE * hull.depth_m:
                places.append((at_m, y_m))
                break
    notes.assumptions.append(
        f"[dock] bilge_blocks_m is assumed: {len(places)} pairs over the middle of the length."
    )
    return tuple(places)


def _bilge_block(
    hull: Hull, pose: Pose, inputs: Dock, number: int, x_m: float, y_m: float
) -> BilgeBlock:
    def height_m(at_y_m: float) -> float | None:
        z_m = bottom_height_m(hull, x_m, at_y_m)
        return None if z_m is None else pose.to_yard(x_m, z_m)[1]

    half_m = inputs.block_width_m / 2
    if not y_m or (middle_m := height_m(abs(y_m))) is None:
        raise InputError(
            f"[dock] bilge_blocks_m = [… [{x_m:g}, {y_m:g}] …]",
            "this block misses the hull" if y_m else "a bilge block cannot be on the centreline",
            "Give x from the aft perpendicular and y from the centreline, under the bottom.",
        )
    return BilgeBlock(
        number=number,
        x_m=x_m,
        y_m=abs(y_m),
        height_m=middle_m,
        inner_height_m=height_m(abs(y_m) - half_m),
        outer_height_m=height_m(abs(y_m) + half_m),
    )
