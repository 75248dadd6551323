"""The steps of the procedure between the blocks and the bags."""

from collections.abc import Iterator

from hullgeo.launch.airbags.lift.result import Lift
from hullgeo.launch.airbags.result import AirbagResult, BagAtRest
from hullgeo.launch.airbags.yard.heights import (
    amidships_mm,
    at_bag_mm,
    datum,
    highest_blocks,
    raised_to,
)
from hullgeo.launch.airbags.yard.phrases import attitude_text, numbered, place, pressures

# The words of a step, and whether it is a hold point.
Said = tuple[str, bool]


def carrying(result: AirbagResult) -> list[BagAtRest]:
    return [bag for bag in result.bags if bag.inflation_order is not None]


def lift_off(result: AirbagResult) -> Iterator[Said]:
    """From the ship on her blocks to the ship on her bags, ready to move."""
    lift, bags = result.lift, carrying(result)
    if lift is None or not bags:
        return
    packing = f", on packing {lift.packing_m * 1000:.0f} mm high" if lift.packing_m else ""
    if lift.lifting_bags:
        rows = sorted({bag.x_m for bag in lift.lifting_bags})
        places = ", ".join(place(result, x_m) for x_m in rows)
        yield f"Lay the {len(lift.lifting_bags)} lifting bags flat{packing}: {places}.", False
    else:
        yield (
            f"Lay {numbered(bag.number for bag in bags)} flat and square to the keel{packing}, at "
            f"the places in the bag schedule, from {place(result, bags[0].x_m)} to "
            f"{place(result, bags[-1].x_m)}.",
            False,
        )
    if lift.height_m is None:
        blocks = highest_blocks(result)
        highest = (
            f" These bags can lift the ship from blocks {blocks}, and no higher." if blocks else ""
        )
        yield f"Pump row by row, in this order: {_order(result, lift)}.{highest}", False
        yield (
            ("Check that the ship is clear of every block and upright. Take the blocks out."),
            True,
        )
    else:
        yield (
            f"Pump row by row to half the lift pressure, in this order: {_order(result, lift)}. "
            f"In a second round, and then evenly, pump until {raised_to(result, lift.height_m)} "
            f"the ground{_lift_pressures(result, lift)}.",
            False,
        )
        yield (
            "Close the valves. Check that no gauge falls, and that the ship is upright and clear "
            f"of every block. Take the blocks out{_removal(result, lift)}.",
            True,
        )
        yield from _changeover(result, lift)
    gauges = pressures((bag.number, bag.gauge_kpa) for bag in bags)
    yield f"Set the bags by their gauges: {gauges}. {_heights(result)}", False


def set_down(result: AirbagResult) -> Iterator[Said]:
    """From the ship on her bags at the berth to the ship on blocks."""
    lift = result.lift
    if lift is None:
        return
    if lift.height_m is None:
        highest = f", {blocks}" if (blocks := highest_blocks(result)) else ""
        yield (
            (f"Pump the bags evenly to raise the ship, and set the blocks between them{highest}."),
            False,
        )
    else:
        if lift.changeover_height_m is not None:
            work = "lay a lifting bag" if lift.lifting_bags else "lay the packing under it"
            if lift.lifting_bags and lift.packing_m:
                work += " on packing"
            level = "the ground" + ", or the last layer of packing" * (lift.packing_layers > 1)
            yield (
                f"Set the bags so that {raised_to(result, lift.changeover_height_m)} {level}. "
                f"Empty one row at a time, {work} and pump it up again"
                f"{_layers(lift)}. The other gauges rise to "
                f"{lift.changeover_pressure_kpa:.0f} kPa.",
                False,
            )
        yield (
            f"Pump evenly until {raised_to(result, lift.height_m)} the ground"
            f"{_lift_pressures(result, lift)}.",
            False,
        )
        height_mm = amidships_mm(result, lift.height_m - result.inputs.lift_m)
        where = _removal(result, lift, reverse=True)
        yield f"Close the valves. Set the blocks, {height_mm:.0f} mm high amidships{where}.", False
    yield "Check that every block stands square, on firm ground, and under a frame or girder.", True
    yield (
        "Deflate the bags evenly until the hull touches the blocks. Then deflate row by row, to "
        "half the pressure and in a second round to zero, in this order: "
        f"{_order(result, lift, reverse=True)}. Wedge the side blocks, and pull the bags out.",
        False,
    )


def _order(result: AirbagResult, lift: Lift, reverse: bool = False) -> str:
    rows: dict[int, list[str]] = {}
    for order, name in [(bag.inflation_order, f"L{bag.number}") for bag in lift.lifting_bags] or [
        (bag.inflation_order or 0, str(bag.number)) for bag in carrying(result)
    ]:
        rows.setdefault(order, []).append(name)
    return ", ".join(" with ".join(rows[order]) for order in sorted(rows, reverse=reverse))


def _lift_pressures(result: AirbagResult, lift: Lift) -> str:
    gauges_kpa = [bag.pressure_kpa for bag in lift.lifting_bags] or [
        bag.lift_pressure_kpa for bag in result.bags if bag.lift_pressure_kpa
    ]
    if not gauges_kpa:
        return ""
    low, high = round(min(gauges_kpa)), round(max(gauges_kpa))
    reading = f"{high} kPa" if low == high else f"{low} to {high} kPa, as scheduled"
    return f". The gauges then read {reading}"


def _removal(result: AirbagResult, lift: Lift, reverse: bool = False) -> str:
    if not lift.blocks:
        return ""
    rows = sorted(lift.blocks, key=lambda row: row.removal_order, reverse=reverse)
    return f", row by row in this order: {', '.join(f'B{row.number}' for row in rows)}"


def _layers(lift: Lift) -> str:
    if lift.packing_layers < 2:
        return ""
    layer_mm = lift.packing_m / lift.packing_layers * 1000
    return f". Do so in {lift.packing_layers} layers of {layer_mm:.0f} mm"


def _changeover(result: AirbagResult, lift: Lift) -> Iterator[Said]:
    if lift.changeover_height_m is None:
        return
    work = "take out its packing and pump it up again"
    if lift.lifting_bags:
        work = "take it out" + " with its packing" * (lift.packing_m > 0)
        work += ", and lay and pump the nearest rolling bags of the bag schedule"
    level = "the ground" if lift.packing_layers < 2 else "the bottom of the top layer of packing"
    yield (
        f"Deflate evenly until {raised_to(result, lift.changeover_height_m)} {level}. "
        f"Empty one row at a time, {work}{_layers(lift)}. The other gauges rise to "
        f"{lift.changeover_pressure_kpa:.0f} kPa.",
        False,
    )


def _heights(result: AirbagResult) -> str:
    aft, *_, fore = carrying(result) * 2
    text = (
        f"The {datum(result)} is then {at_bag_mm(result, aft):.0f} mm above the ground at bag "
        f"{aft.number} and {at_bag_mm(result, fore):.0f} mm at bag {fore.number}."
    )
    return f"{text} {attitude_text(result) or ''}".strip()
