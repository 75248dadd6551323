"""Input that no layout can be tried on is refused."""

from hullgeo.errors import InputError
from hullgeo.launch.airbags.inputs import MAX_BAGS, Airbags
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType, bag_types
from hullgeo.launch.airbags.model.rule import Rule, bags_in_row

_LONGEST_RUN_M = 1500.0
# Of the hull's length: a rudder may stand this far beyond the hull, and a block may not.
_FITTING_REACH, _BLOCK_REACH = 0.15, 0.02


def tall_enough(inputs: Airbags, keel_m: float) -> tuple[BagType, ...]:
    """The allowed bags that reach a keel this far above the baseline at the working height."""
    bags, height_m = bag_types(inputs), inputs.working_height_m
    if height_m is None:
        return bags
    place = f"[airbags] working_height_m = {height_m:g}"
    if height_m + keel_m <= 0:
        raise InputError(
            place,
            f"the keel, {-keel_m:.2f} m below the baseline, would be in the ground",
            f"Use a height above {-keel_m:.2f} m.",
        )
    reaching = tuple(bag for bag in bags if bag.diameter_m > height_m + keel_m + 1e-9)
    if not reaching:
        diameter_m = max(bag.diameter_m for bag in bags)
        raise InputError(
            place,
            f"the bags (diameter {diameter_m} m) would not touch the hull",
            f"Use a height below {round(diameter_m - keel_m, 3)} m, or a larger bag.",
        )
    return reaching


def _require_on_hull(case: Case) -> None:
    hull = case.body.hull
    aft_m, fore_m, top_m = hull.low_m[0], hull.high_m[0], hull.high_m[2]
    remedy = "Give x in metres forward of the aft perpendicular."
    off = f"beyond the hull, which reaches from x = {aft_m:z.2f} to {fore_m:z.2f} m"
    for zone in case.inputs.keep_out:
        place = f'[airbags] keep_out, "{zone.name}"'
        if max(aft_m - zone.to_m, zone.from_m - fore_m) > _FITTING_REACH * hull.length_m:
            raise InputError(f"{place}, from_m = {zone.from_m:g}", f"it lies {off}", remedy)
        if zone.lowest_m is not None and abs(zone.lowest_m) > max(top_m, hull.depth_m):
            raise InputError(
                f"{place}, lowest_m = {zone.lowest_m:g}",
                f"this is further from the baseline than the hull's top, at {top_m:.2f} m",
                "Give its height above the baseline in metres.",
            )
    for x_m in case.inputs.blocks_m:
        if max(aft_m - x_m, x_m - fore_m) > _BLOCK_REACH * hull.length_m:
            raise InputError(f"[airbags] blocks_m, x = {x_m:g}", f"this row lies {off}", remedy)


def require_ground(case: Case) -> None:
    _require_on_hull(case)
    inputs, ground, lcg_m = case.inputs, case.ground, case.body.weight.lcg_m
    if ground.seaward * lcg_m >= ground.end_m:
        raise InputError(
            f"[ramp] the end at {ground.ramp_m[-1, 0]:g} m",
            "the ship's centre of gravity is beyond it at the start",
            "Measure distances seaward from the aft perpendicular; those on land are negative.",
        )
    edge_m = ground.water_edge_m(case.body.water_level_m or 0.0)
    if case.ramp and (dry_m := ground.end_m if edge_m is None else edge_m) > _LONGEST_RUN_M:
        raise InputError(
            "[ramp] " + ("profile_m" if case.ramp.profile_m else "length_m"),
            f"the ramp stays dry for {dry_m:.0f} m, and the limit of the calculation is "
            f"{_LONGEST_RUN_M:g} m",
            "Give distances and elevations in metres, and check water_level_m.",
        )
    name = "bags" if inputs.bags else "positions_m"
    hull = case.body.hull
    for x_m in inputs.positions_m or [bag.x_m for bag in inputs.bags]:
        behind = ground.seaward * x_m < min(
            ground.seaward * end[0] for end in (hull.low_m, hull.high_m)
        )
        if ground.seaward * x_m > ground.end_m or behind:
            where = f"beyond the {case.ends[1]}" if behind else "beyond the ramp's end"
            raise InputError(
                f"[airbags] {name}, x = {x_m:g}",
                f"this bag lies {where}, where the ship never rests on it",
                "Give x in metres forward of the aft perpendicular, under the hull or on the ramp.",
            )


def require_numbers(case: Case, arrangement: str) -> None:
    """The bags that the holds name must be in the layout, and it must not be too large."""
    inputs = case.inputs
    count = len(inputs.bags) or len(inputs.positions_m) * bags_in_row(arrangement)
    if count > MAX_BAGS:
        raise InputError(
            "[airbags] positions_m",
            f"these rows take {count} bags, and the limit is {MAX_BAGS}",
            "Give each row once.",
        )
    for hold in case.ramp.holds if case.ramp else ():
        numbers = [bag.number for bag in hold.bags]
        place = f"[ramp] holds, at {hold.travel_m:g} m"
        if numbers and not inputs.fixed_layout:
            raise InputError(
                place,
                "it names bags by number, but the layout is still to be planned",
                "Plan without these bags first, put layout.toml in the project, and then add them.",
            )
        if max(numbers, default=0) > count or len(set(numbers)) < len(numbers):
            raise InputError(
                place,
                f"it names the bags {', '.join(map(str, numbers))}, of a layout of {count}",
                "Name each bag once. They are numbered from aft, and port first.",
            )
    if case.ramp is None and any(bag.inflate_at_m is not None for bag in inputs.bags):
        raise InputError(
            "[airbags] bags, inflate_at_m",
            "a flat bag is inflated during the run, and there is no [ramp]",
            "Give a [ramp], or leave this bag out.",
        )


def require_count(case: Case, rules: list[Rule]) -> None:
    if (count := min(rule.count for rule in rules)) > MAX_BAGS:
        raise InputError(
            f"[weight] mass_t = {case.body.weight.mass_t:g}",
            f"the rule asks for {count} bags, and the limit is {MAX_BAGS}",
            "Give the mass in tonnes and check the hull's units; a vee bottom needs cradles.",
        )
