"""Separate bags for the lift: their kind, and where they lie."""

from dataclasses import replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType, rated_types
from hullgeo.launch.airbags.model.lanes import lanes_for
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.positions import block_room_m, in_zone
from hullgeo.supports.airbag import contact_width_m


def lifting_kind(case: Case) -> BagType | None:
    wanted = case.inputs.lifting_bags
    return None if wanted is None else rated_types(wanted, "airbags.lifting_bags")[0]


def lifting_layout(case: Case, rolling: Layout) -> Layout:
    """The bags that lift her: the rolling ones, unless there are lifting bags."""
    wanted, kind = case.inputs.lifting_bags, lifting_kind(case)
    if wanted is None or kind is None:
        return rolling
    length_m = wanted.length_m or rolling.length_m
    lanes = lanes_for(case, replace(kind, length_m=length_m))
    rows_m = np.array(wanted.positions_m) if wanted.positions_m else _usual_rows_m(case, rolling)
    clear = _has_room(case, rows_m, kind.diameter_m)
    if wanted.positions_m and not clear.all():
        raise InputError(
            f"[airbags.lifting_bags] positions_m, x = {rows_m[~clear][0]:g}",
            "a flat bag has no room there: it is beyond the hull, on a block or in a keep-out zone",
            "Move that row, or leave positions_m out.",
        )
    rows_m = np.sort(rows_m[clear])
    if len(rows_m) < 2 or np.diff(rows_m).min() < contact_width_m(kind.diameter_m, 0.0):
        raise InputError(
            f"[airbags.lifting_bags] diameter_m = {kind.diameter_m:g}",
            f"rows of these bags, {contact_width_m(kind.diameter_m, 0.0):.2f} m wide when flat, "
            "do not fit between the blocks and beside each other",
            "Use smaller lifting bags, other positions_m, or packing_m instead.",
        )
    x_m, y_m = lanes.place(rows_m)
    return Layout(kind.diameter_m, length_m, lanes.arrangement, x_m, y_m, np.zeros(len(x_m)))


def _usual_rows_m(case: Case, rolling: Layout) -> Floats:
    blocks_m = np.unique(case.inputs.blocks_m)
    if len(blocks_m) > 2:
        blocks_m = np.pad(blocks_m, 1, "reflect", reflect_type="odd")
        return (blocks_m[1:] + blocks_m[:-1]) / 2
    rows_m: list[float] = []
    wanted = case.inputs.lifting_bags
    for x_m in np.unique(rolling.x_m).tolist():
        if not rows_m or x_m - rows_m[-1] >= contact_width_m(wanted.diameter_m if wanted else 0, 0):
            rows_m.append(x_m)
    return np.array(rows_m)


def _has_room(case: Case, x_m: Floats, diameter_m: float) -> Mask:
    hull = case.body.hull
    room = (x_m > hull.low_m[0]) & (x_m < hull.high_m[0])
    for zone in case.inputs.keep_out:
        room &= ~in_zone(x_m, zone, diameter_m)
    for block_m in case.inputs.blocks_m:
        room &= np.abs(x_m - block_m) >= block_room_m(case, diameter_m)
    return room
