"""The tables that the sheets and the method statement share, so that they cannot disagree."""

from collections.abc import Sequence
from dataclasses import dataclass

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.launch.airbags.result import AirbagResult, BagAtRest
from hullgeo.launch.airbags.yard.heights import at_bag_mm
from hullgeo.launch.airbags.yard.phrases import numbered, pressures

Value = str | float | None
Column = tuple[str, int, Sequence[Value]]  # heading with its unit on a second line, digits, cells


@dataclass(frozen=True)
class Schedule:
    """failed: the indices of the rows that break a limit. With no rows there is no table."""

    title: str
    headings: Sequence[str] = ()
    digits: Sequence[int] = ()
    rows: Sequence[Sequence[Value]] = ()
    failed: Sequence[int] = ()

    @classmethod
    def of(cls, title: str, columns: Sequence[Column], failed: Sequence[int] = ()) -> "Schedule":
        """Without the columns that have nothing to say."""
        kept = [column for column in columns if any(cell is not None for cell in column[2])]
        if not kept:
            return cls(title)
        headings, digits, cells = zip(*kept, strict=True)
        return cls(title, headings, digits, list(zip(*cells, strict=True)), failed)


def _on_ship(result: AirbagResult, x_m: Sequence[float]) -> list[Column]:
    frames = result.frames
    return [
        ("Frame", 0, [frames.name(x) if frames else None for x in x_m]),
        ("From AP\nmm", 0, [x * 1000 for x in x_m]),
    ]


def _to_port(y_m: Sequence[float]) -> Column:
    return "To port\nmm", 0, [y * 1000 if any(y_m) else None for y in y_m]


def _kinds(result: AirbagResult, rows: Sequence[Sequence[BagAtRest]]) -> Column:
    names = [
        ", ".join(dict.fromkeys(f"{bag.type} {bag.diameter_m:g} × {bag.length_m:g}" for bag in row))
        for row in rows
    ]
    return "Kind\nm", 0, names if len(result.kinds) > 1 else []


def under_the_ship(result: AirbagResult) -> Schedule:
    """Where there is a run, the bags that are laid ahead have their own table."""
    carrying = [bag for bag in result.bags if not bag.waiting]
    bags = carrying if result.launch and carrying else list(result.bags)
    launched = result.launch is not None and result.haul is None
    free_m = (
        {fate.number: fate.free_travel_m for fate in result.launch.fates} if result.launch else {}
    )
    orders = [bag.inflation_order for bag in bags]
    if result.haul:
        last = max(order or 0 for order in orders)
        orders = [order and last + 1 - order for order in orders]
    if result.lift and result.lift.lifting_bags:
        orders = [None] * len(bags)
    columns: list[Column] = [
        ("Bag\nno.", 0, [bag.number for bag in bags]),
        _kinds(result, [[bag] for bag in bags]),
        *_on_ship(result, [bag.x_m for bag in bags]),
        _to_port([bag.y_m for bag in bags]),
        ("Deflate\norder" if result.haul else "Pump\norder", 0, orders),
        ("To lift\nkPa", 0, [bag.lift_pressure_kpa for bag in bags]),
        ("Gauge\nkPa" if result.haul else "Pump to\nkPa", 0, [bag.gauge_kpa for bag in bags]),
        ("Height\nmm", 0, [at_bag_mm(result, bag) for bag in bags]),
        ("Load\nt", 1, [bag.load_t for bag in bags]),
        ("Ld\nmm", 0, [bag.contact_length_m * 1000 for bag in bags]),
        ("Free at\nm", 1, [free_m[bag.number] if launched else None for bag in bags]),
    ]
    over = [
        at
        for at, bag in enumerate(bags)
        if max(bag.pressure_kpa, bag.lift_pressure_kpa or 0.0) > bag.rated_pressure_kpa + 1e-6
    ]
    return Schedule.of("Bag schedule", columns, over)


def laid_ahead(result: AirbagResult) -> Schedule:
    launch, title = result.launch, "Bags laid ahead"
    if launch is None or result.haul:
        return Schedule(title)
    bags = sorted((b for b in result.bags if b.waiting), key=lambda b: (b.along_ramp_m, b.number))
    fates = {fate.number: fate for fate in launch.fates}
    carried = {fate.reused_as: fate.number for fate in launch.fates if fate.reused_as}
    set_kpa = {b.number: b.to_kpa for hold in launch.holds for b in hold.bags if b.was_flat}
    columns: list[Column] = [
        ("Bag\nno.", 0, [bag.number for bag in bags]),
        _kinds(result, [[bag] for bag in bags]),
        ("From mark\nmm", 0, [bag.along_ramp_m * 1000 for bag in bags]),
        _to_port([bag.y_m for bag in bags]),
        ("Flat until\nm", 1, [bag.inflate_at_m for bag in bags]),
        ("Pump to\nkPa", 0, [set_kpa.get(bag.number, bag.gauge_kpa) for bag in bags]),
        ("Picked up\nat m", 1, [fates[bag.number].picked_up_travel_m for bag in bags]),
        ("Free at\nm", 1, [fates[bag.number].free_travel_m for bag in bags]),
        ("Reuse\nbag no.", 0, [carried.get(bag.number) for bag in bags]),
    ]
    return Schedule.of(title, columns)


def holds(result: AirbagResult) -> Schedule:
    points = result.launch.holds if result.launch else ()
    settings = [pressures((bag.number, bag.to_kpa) for bag in hold.bags) for hold in points]
    columns: list[Column] = [
        ("Travel\nm", 1, [hold.travel_m for hold in points]),
        ("Water on\narrival m", 2, [hold.from_level_m for hold in points]),
        ("Wait for\nm", 2, [hold.to_level_m for hold in points]),
        ("Winch\nkN", 0, [hold.winch_force_kn for hold in points]),
        ("Then set by the gauges", 0, [text or None for text in settings]),
    ]
    return Schedule.of("Holds on the winch", columns)


def stops(result: AirbagResult) -> Schedule:
    """A line for each row of bags that is fed in; a stop's own figures stand on its first."""
    lines = []
    for stop in result.haul.stops if result.haul else ():
        rows = sorted({bag.x_m for bag in stop.fed}, reverse=True)
        fed = [[bag for bag in stop.fed if bag.x_m == x_m] for x_m in rows]
        lines += [(stop, at == 0, row) for at, row in enumerate(fed or [[]])]
    tidal = any(stop.water_level_m != stop.from_level_m for stop, _, _ in lines)

    def of_stop(values: Sequence[Value]) -> list[Value]:
        return [v if first else "" for v, (_, first, _) in zip(values, lines, strict=True)]

    each, frames = [stop for stop, _, _ in lines], result.frames
    first = [row[0] if row else None for _, _, row in lines]
    resets = [pressures(stop.reset) for stop in each]
    freed = [numbered(s.freed).split(" ", 1)[1] if s.freed else "" for s in each]
    columns: list[Column] = [
        ("Stop\nno.", 0, of_stop([stop.number for stop in each])),
        ("To berth\nm", 1, of_stop([stop.travel_m for stop in each])),
        ("Water\nm", 2, of_stop([stop.water_level_m for stop in each]) if tidal else []),
        ("Put in\nbag no.", 0, [", ".join(str(b.number) for b in row) for *_, row in lines]),
        _kinds(result, [[result.bags[bag.number - 1] for bag in row] for *_, row in lines]),
        ("Frame", 0, [frames.name(round(bag.x_m, 1)) if frames and bag else None for bag in first]),
        ("From AP\nm", 1, [bag.x_m if bag else None for bag in first]),
        ("From mark\nm", 1, [bag.along_ramp_m if bag else None for bag in first]),
        ("Depth\nm", 1, [bag.depth_m if bag else None for bag in first]),
        ("Pump to\nkPa", 0, [max((b.gauge_kpa for b in r), default=None) for *_, r in lines]),
        ("Reset", 0, of_stop(resets) if any(resets) else []),
        ("Recover\nbag no.", 0, of_stop(freed) if any(freed) else []),
        ("Winch\nkN", 0, of_stop([stop.winch_force_kn for stop in each])),
    ]
    return Schedule.of("Stops of the winch", columns)


def blocks(result: AirbagResult) -> Schedule:
    rows, limit_t = result.lift.blocks if result.lift else (), result.inputs.block_load_t
    orders = [len(rows) + 1 - r.removal_order if result.haul else r.removal_order for r in rows]
    columns: list[Column] = [
        ("Row\nno.", 0, [f"B{row.number}" for row in rows]),
        *_on_ship(result, [row.x_m for row in rows]),
        ("Load\nt", 1, [row.load_t for row in rows]),
        ("Max.\nt", 1, [row.max_load_t for row in rows]),
        ("Set\norder" if result.haul else "Take out\norder", 0, orders),
    ]
    over = [at for at, row in enumerate(rows) if limit_t and row.max_load_t > limit_t]
    assumed = result.lift and result.lift.blocks_assumed and not result.haul
    return Schedule.of("Blocks, places assumed" if assumed else "Blocks", columns, over)


def lifting_bags(result: AirbagResult) -> Schedule:
    bags = result.lift.lifting_bags if result.lift else ()
    last = max((bag.inflation_order for bag in bags), default=0)
    orders = [last + 1 - b.inflation_order if result.haul else b.inflation_order for b in bags]
    columns: list[Column] = [
        ("Bag\nno.", 0, [f"L{bag.number}" for bag in bags]),
        ("Kind\nm", 0, [f"{bag.type} {bag.diameter_m:g} × {bag.length_m:g}" for bag in bags]),
        *_on_ship(result, [bag.x_m for bag in bags]),
        _to_port([bag.y_m for bag in bags]),
        ("Deflate\norder" if result.haul else "Pump\norder", 0, orders),
        ("To lift\nkPa", 0, [bag.pressure_kpa for bag in bags]),
        ("Load\nt", 1, [bag.load_t for bag in bags]),
    ]
    over = [at for at, bag in enumerate(bags) if bag.pressure_kpa > bag.rated_pressure_kpa + 1e-6]
    return Schedule.of("Lifting bags", columns, over)


def rigging(result: AirbagResult) -> Schedule:
    gear, title = result.rigging, "Rigging and ground"
    if gear is None:
        return Schedule(title)
    tackle = "single rope" if gear.rope_parts == 1 else f"tackle of {gear.rope_parts} parts"
    forces_kn = {
        "Pull on the ship": gear.force_kn,
        f"Winch line pull, {tackle}": gear.line_pull_kn,
        "Rope's breaking load, minimum": gear.rope_breaking_kn,
        "Anchor and pad eye": gear.anchor_kn,
        "Uplift on the anchor": gear.anchor_uplift_kn or None,
        "Pull toward the water": gear.push_kn or None,
        "Ground under one bag": gear.max_bag_load_t * GRAVITY_M_S2,
    }
    rows: list[list[Value]] = [[name, kn, "kN"] for name, kn in forces_kn.items() if kn is not None]
    rows.append(["Ground bearing needed", gear.ground_kpa, "kPa"])
    rows.append(["Rope through the winch", gear.rope_length_m, "m"])
    return Schedule(title, ("Item", "Value", "Unit"), (0, 0, 0), rows)
