"""The airbag chapter's parts on the yard's work: the lift, the haul, rigging and procedure."""

from collections.abc import Iterator

from hullgeo.launch.airbags.haul.result import Haul
from hullgeo.launch.airbags.lift.result import Lift
from hullgeo.launch.airbags.result import AirbagResult, Launch
from hullgeo.launch.airbags.yard import phrases
from hullgeo.report.document import (
    Block,
    Cell,
    Column,
    Fact,
    Facts,
    Formula,
    Heading,
    Table,
    Text,
)

_NUMBER = Column("number", "Bag", digits=0)
_INFLATION = (
    Column("inflation_order", "Order", digits=0),
    _NUMBER,
    Column("x_m", "x", "m"),
    Column("lift_pressure_kpa", "Clear of the blocks", "kPa", 0),
    Column("pressure_kpa", "At the start", "kPa", 0),
    Column("fill_pressure_kpa", "If free", "kPa", 0),
)
_LIFTING_BAGS = (
    *_INFLATION[:3],
    Column("y_m", "y", "m"),
    Column("type", "Type"),
    Column("diameter_m", "Diameter", "m", 1),
    Column("length_m", "Length", "m", 1),
    Column("pressure_kpa", "Clear of the blocks", "kPa", 0),
    Column("load_t", "Load", "t", 1),
)
_BLOCKS = (
    Column("number", "Row", digits=0),
    Column("x_m", "x", "m"),
    Column("load_t", "Bags empty", "t", 1),
    Column("max_load_t", "Maximum", "t", 1),
    Column("removal_order", "Order of removal", digits=0),
)
_TRANSFER = (
    Column("number", "Step", digits=0),
    Column("bags", "Pump"),
    Column("pressure_kpa", "To", "kPa", 0),
    Column("on_bags_t", "On the bags", "t", 1),
    Column("on_blocks_t", "On the blocks", "t", 1),
    Column("max_block_load_t", "Heaviest row", "t", 1),
    Column("block", "Which row", digits=0),
)
_HOLDS = (
    Column("travel_m", "Travel", "m", 1),
    Column("from_level_m", "Water on arrival", "m"),
    Column("to_level_m", "Water on leaving", "m"),
    Column("winch_force_kn", "Winch", "kN", 0),
    Column("bags", "Bags set by their gauges"),
)
_STOPS = (
    Column("number", "Stop", digits=0),
    Column("travel_m", "To the berth", "m", 1),
    Column("water_level_m", "Water", "m"),
    Column("bags_in", "Bags in", digits=0),
    Column("peak_pressure_kpa", "Highest pressure", "kPa", 0),
    Column("clearance_m", "Clearance", "m"),
    Column("winch_force_kn", "Winch", "kN", 0),
    Column("fed", "Put in empty, and inflated"),
)
_PROCEDURE = (
    Column("number", "Step", digits=0),
    Column("travel_m", "Travel", "m", 1),
    Column("hold_point", "Hold point"),
    Column("action", "Action"),
)


def known(title: str, *facts: Fact, summary: bool = False) -> Facts:
    """Without the facts that have no value."""
    return Facts(title, [fact for fact in facts if fact.value is not None], summary)


def lift_blocks(result: AirbagResult, lift: Lift) -> Iterator[Block]:
    title = "Setting down on the blocks" if result.haul else "The lift off the blocks"
    yield Heading(title)
    yield known(
        title,
        Fact("Baseline when clear of the blocks", lift.height_m, "m"),
        Fact("Highest pressure", lift.pressure_kpa, "kPa", 1),
        Fact("Heel", lift.heel_deg or None, "°"),
        Fact("Packing under the bags", lift.packing_m or None, "m"),
        Fact("Packing with which the lift would pass", lift.packing_needed_m, "m"),
        Fact("Highest pressure while one row is empty", lift.changeover_pressure_kpa, "kPa", 1),
        Fact("Highest blocks that these bags can lift the ship from", lift.highest_block_m, "m"),
    )
    under = [each for each in result.bags if each.inflation_order]
    ordered = sorted(under, key=lambda each: each.inflation_order or 0)
    yield Table.of("inflation", "Order of inflation", _INFLATION, ordered)
    if lift.lifting_bags:
        yield Table.of("lifting-bags", "Lifting bags", _LIFTING_BAGS, lift.lifting_bags)
    if not lift.blocks:
        return
    yield Table.of("blocks", "Rows of blocks", _BLOCKS, lift.blocks)
    rows: list[list[Cell]] = []
    for step in lift.transfer:
        loads_t, bags = step.block_loads_t, phrases.numbered(step.bags)
        heaviest = loads_t.index(max(loads_t)) + 1 if any(loads_t) else None
        pumped: list[Cell] = [step.number, bags, step.pressure_kpa, step.on_bags_t]
        rows.append([*pumped, sum(loads_t), max(loads_t), heaviest])
    yield Table("transfer", "The transfer from the blocks to the bags", _TRANSFER, rows)
    yield Text(
        "The blocks' loads are those of a rigid ship on equally stiff rows that cannot pull. After "
        "the last step the ship is just clear of them."
        + " To set the ship down, follow the same steps in reverse order."
        * bool(result.haul)
    )


def hold_table(launch: Launch) -> Iterator[Block]:
    rows = [
        [
            *(getattr(hold, column.key) for column in _HOLDS[:-1]),
            phrases.pressures((bag.number, bag.to_kpa) for bag in hold.bags),
        ]
        for hold in launch.holds
    ]
    if rows:
        yield Table("holds", "Holds on the winch", _HOLDS, rows, summary=True)


def stop_table(haul: Haul) -> Table:
    rows = [
        [
            *(getattr(stop, column.key) for column in _STOPS[:-1]),
            phrases.pressures((bag.number, bag.gauge_kpa) for bag in stop.fed),
        ]
        for stop in haul.stops
    ]
    return Table("stops", "Stops of the winch", _STOPS, rows, summary=True)


def rigging_blocks(result: AirbagResult) -> Iterator[Block]:
    gear, ramp = result.rigging, result.ramp
    if gear is None or ramp is None:
        return
    yield Formula(
        "Load on the anchor and on the ship's pad eye",
        "K F / cos β",
        f"{ramp.winch_factor:g} × {gear.force_kn:.1f} / cos {ramp.rope_angle_deg:g}° = "
        f"{gear.anchor_kn:.1f} kN",
        "The line pull in all parts of the tackle; the margin K includes the sheaves' friction",
        "K: safety factor; F: winch force; β: angle between the rope and the ramp",
    )


def procedure_blocks(result: AirbagResult) -> Iterator[Block]:
    yield Heading("Procedure")
    yield Table.of("procedure", "The work, step by step", _PROCEDURE, result.procedure)
