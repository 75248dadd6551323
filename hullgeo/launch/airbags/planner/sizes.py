"""The sizes, arrangements and pools of stock that a plan may be made from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.given import given_lanes, usual_bags
from hullgeo.launch.airbags.model.lanes import Lanes, lanes_for, lanes_to_try
from hullgeo.launch.airbags.planner.builder import LayoutBuilder

# Of the diameter: no bag lifts a ship that it presses on by less than this.
_MIN_LIFTING_SQUASH = 0.1
# Of the largest diameter in a pool: smaller bags would hardly touch the hull.
_POOLED_DIAMETER = 0.66


def builders_for(case: Case, bags: Sequence[BagType]) -> list[LayoutBuilder]:
    """One for each size and arrangement that can lie under this hull, the largest first."""
    inputs, sizes = case.inputs, dict[Lanes, list[BagType]]()
    bags = sorted(
        _lifting(case, usual_bags(inputs, bags)), key=lambda bag: (-bag.diameter_m, bag.fabric)
    )
    for bag in bags:
        for lanes in [given_lanes(case, bag)] if inputs.fixed_layout else lanes_to_try(case, bag):
            sizes.setdefault(lanes, []).append(bag)
    builders = [
        LayoutBuilder(
            case, lanes, tuple(types), tuple(types[::-1]) if inputs.stock and len(types) > 1 else ()
        )
        for lanes, types in sizes.items()
    ]
    if inputs.fixed_layout:
        return builders
    builders = _usable([*builders, *_mixed(case, bags)])
    if not builders:
        raise InputError(
            "[airbags]",
            f"there is no room for two rows of bags under this hull, {case.body.hull.length_m:.1f} "
            "m long, outside its blocks and keep-out zones",
            "Check the hull's units, keel_slope, blocks_m and keep_out, or use smaller bags.",
        )
    return builders


def _lifting(case: Case, bags: Sequence[BagType]) -> Sequence[BagType]:
    """Those that reach the ship on her blocks; if none does, the largest, to show by how much."""
    inputs = case.inputs
    if inputs.block_height_m is None or inputs.lifting_bags:
        return bags
    gap_m = inputs.block_height_m + inputs.lift_m + case.keel_m - inputs.packing_m
    reaching = [bag for bag in bags if (1 - _MIN_LIFTING_SQUASH) * bag.diameter_m >= gap_m]
    largest_m = max(bag.diameter_m for bag in bags)
    return reaching or [bag for bag in bags if bag.diameter_m == largest_m]


def _usable(builders: Sequence[LayoutBuilder]) -> list[LayoutBuilder]:
    """An arrangement whose bags miss the hull is a fault only if there is no other."""
    usable, errors = [], []
    for builder in builders:
        try:
            if builder.rules and builder.survey(builder.min_gap_m).most_rows >= 2:
                usable.append(builder)
        except InputError as error:
            errors.append(error)
    if errors and not usable:
        raise errors[0]
    return usable


def _mixed(case: Case, lots: Sequence[BagType]) -> Iterator[LayoutBuilder]:
    """For each diameter, the lots of all lengths; then with those of smaller diameters too."""
    if not case.inputs.stock:
        return
    lots = sorted(lots, key=lambda lot: (-lot.diameter_m, -(lot.length_m or 0), -lot.fabric))
    pools = (
        tuple(
            lot
            for lot in lots
            if smallest * largest.diameter_m <= lot.diameter_m <= largest.diameter_m
        )
        for largest in lots
        for smallest in (1.0, _POOLED_DIAMETER)
    )
    for pool in dict.fromkeys(pools):
        if len({(lot.diameter_m, lot.length_m) for lot in pool}) > 1:
            shortest = min(pool, key=lambda lot: lot.length_m or 0)
            for lanes in lanes_to_try(case, shortest):
                largest = replace(
                    lanes_for(case, shortest, lanes.arrangement), diameter_m=pool[0].diameter_m
                )
                yield LayoutBuilder(case, largest, (pool[-1],), pool)
