"""The chapter of a docking."""

from functools import partial
from typing import TYPE_CHECKING

from hullgeo.drawing import colours
from hullgeo.launch.dock.floating import FloatingDocking
from hullgeo.launch.dock.lift import Lifting
from hullgeo.launch.dock.result import Docking
from hullgeo.report.chapters.girder import girder_blocks
from hullgeo.report.document import (
    Block,
    Chapter,
    Column,
    Drawing,
    Fact,
    Facts,
    Formula,
    Heading,
    Plot,
    Table,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLES = {"graving": "Graving dock", "floating": "Floating dock", "lift": "Ship lift"}
_DERRETT = "Derrett, Ship Stability for Masters and Mates, ch. 28"
_PLACE = (Column("number", "No."), Column("x_m", "x", "m"))
_LEVEL = Column("water_level_m", "Water level", "m", 3)
_KEEL = (
    *_PLACE,
    Column("keel_m", "Keel above baseline", "m", 3),
    Column("height_m", "Height", "m", 3),
    Column("load_t", "Load, dry", "t"),
    Column("greatest_load_t", "Maximum load", "t"),
)
_BILGE = (
    *_PLACE,
    Column("y_m", "± y", "m"),
    Column("inner_height_m", "Inner edge", "m", 3),
    Column("height_m", "Middle", "m", 3),
    Column("outer_height_m", "Outer edge", "m", 3),
)
_LEVELS = (
    _LEVEL,
    Column("draft_aft_m", "Draught aft", "m", 3),
    Column("draft_fore_m", "Draught forward", "m", 3),
    Column("buoyancy_t", "Buoyancy", "t", 1),
    Column("load_t", "On the blocks", "t", 1),
    Column("blocks_bearing", "Blocks in contact"),
    Column("max_block_load_t", "Maximum", "t", 1),
    Column("gm_m", "GM", "m"),
)
_STATES = (
    _LEVEL,
    Column("dock_draft_m", "Dock's draught", "m", 3),
    Column("ship_load_t", "Ship's load", "t", 1),
    Column("ballast_t", "Ballast", "t", 1),
    Column("ballast_height_m", "Ballast level", "m"),
    Column("trimming_moment_tm", "Trimming moment", "t·m", 0),
    Column("gm_m", "GM", "m"),
)
_HOISTS = (
    *_PLACE,
    Column("pair_load_t", "Pair, dry", "t", 1),
    Column("greatest_load_t", "One hoist, maximum", "t", 1),
)
_SHOWN_LEVELS = 10


def chapter(docked: Docking) -> Chapter:
    from hullgeo.drawing.sheets.dock import FLOORS, docking_plan

    ship = [
        Fact("Draught aft, afloat", docked.draft_aft_m, "m", 3),
        Fact("Draught forward, afloat", docked.draft_fore_m, "m", 3),
        Fact("GM afloat", docked.gm_m, "m", 3),
        Fact(
            f"Critical reaction, at x = {docked.critical_block_x_m:g} m",
            docked.critical_reaction_t,
            "t",
            1,
        ),
        Fact("GM as the keel lands", docked.critical_gm_m, "m", 3),
        Fact("Keel blocks", len(docked.blocks) * docked.landing.plan.rows),
        Fact("Pairs of bilge blocks", len(docked.bilge_blocks)),
    ]
    levels = [
        Fact("The ship passes clear over the blocks", docked.entry_level_m, "m"),
        Fact("First touch, or float-off", docked.float_off_level_m, "m"),
        Fact("The keel lands all along, or one end lifts", docked.critical_level_m, "m"),
        Fact("GM reaches zero: bilge blocks must be in contact", docked.unstable_level_m, "m"),
    ]
    blocks: list[Block] = [
        Facts("Ship", ship, summary=True),
        Facts(f"Water above the {FLOORS[docked.kind]}", levels, summary=True),
        Heading("The critical period"),
        *_by_hand(docked),
        Plot("dock-levels", "Load and GM as the water falls", partial(_falling, docked)),
        Table.of("dock-levels", "The ship at each water level", _LEVELS, docked.levels),
        Heading("Blocks"),
        Plot("dock-blocks", "Loads on the keel blocks", partial(_loads, docked), (9.0, 4.0)),
        Table.of("dock-blocks", "Keel blocks", _KEEL, docked.blocks),
        _by_level(docked),
    ]
    if docked.bilge_blocks:
        blocks.append(Table.of("dock-bilge-blocks", "Bilge blocks", _BILGE, docked.bilge_blocks))
    blocks += girder_blocks(docked.envelope, "dock-girder")
    if docked.floating:
        blocks += _floating(docked, docked.floating)
    if docked.lift:
        blocks += _lift(docked.lift)
    blocks.append(Drawing("docking-plan", "Docking plan", partial(docking_plan, docked)))
    return Chapter("dock", _TITLES[docked.kind], docked, blocks)


def _by_hand(docked: Docking) -> list[Block]:
    hand, weight = docked.hand, docked.landing.weight
    if hand is None:
        return []
    reaction, mass = f"{hand.reaction_t:.1f}", f"{weight.mass_t:.1f}"
    kept = f"Maximum trim that keeps a GM of {docked.inputs.min_gm_m:g} m"
    return [
        Formula(
            "Critical reaction by hand",
            "P = MCT · t / l",
            f"P = {hand.mct_tm_cm:.2f} × {hand.trim_cm:.1f} / {hand.lever_m:.2f} = {reaction} t; "
            f"on the exact hull {docked.critical_reaction_t:.1f} t",
            _DERRETT,
            "P: reaction on the first block; MCT: moment to change trim 1 cm; t: change of trim "
            "in cm; l: distance from that block to the centre of flotation",
        ),
        Formula(
            "Loss of GM by hand",
            "P · KM / W, or P · KG / (W − P)",
            f"{reaction} × {hand.kmt_m:.3f} / {mass} = {hand.gm_loss_by_km_m:.3f} m, or {reaction} "
            f"× {weight.vcg_m:.3f} / ({mass} − {reaction}) = {hand.gm_loss_by_kg_m:.3f} m; the "
            f"first on the exact hull, where KM changes too: {docked.gm_loss_m:.3f} m",
            _DERRETT,
            "P: reaction on the first block; W: the ship's weight",
        ),
        Facts(
            f"{kept}, with the waterplane unchanged",
            [
                Fact("By P · KM / W", hand.greatest_trim_by_km_cm, "cm", 0),
                Fact("By P · KG / (W − P)", hand.greatest_trim_by_kg_cm, "cm", 0),
            ],
        ),
    ]


def _by_level(docked: Docking) -> Table:
    every = len(docked.levels) // _SHOWN_LEVELS + 1
    levels = [
        level
        for row, level in enumerate(docked.levels)
        if row % every == 1 % every or level.water_level_m == docked.critical_level_m
    ]
    columns = [
        Column(f"at_{level.water_level_m:.3f}_m_t", f"{level.water_level_m:.2f} m", "t", 1)
        for level in levels
    ]
    rows = [
        [block.number, block.x_m, *(level.block_loads_t[row] for level in levels)]
        for row, block in enumerate(docked.blocks)
    ]
    return Table("dock-block-levels", "Block loads by water level", [*_PLACE, *columns], rows)


def _falling(docked: Docking, figure: "Figure") -> None:
    load, gm = figure.subplots(2, sharex=True)
    level_m = [level.water_level_m for level in docked.levels]
    load.plot(level_m, [level.load_t for level in docked.levels], label="All blocks")
    most_t = [level.max_block_load_t for level in docked.levels]
    load.plot(level_m, most_t, label="The most loaded")
    gm.plot(level_m, [level.gm_m for level in docked.levels], color=colours.GREEN)
    gm.axhline(
        docked.inputs.min_gm_m, color=colours.RED, linewidth=1.0, label="Minimum GM at landing"
    )
    for axes in (load, gm):
        axes.axvline(docked.critical_level_m, color=colours.GREY, linestyle=":", label="Keel lands")
        axes.legend()
    load.set(ylabel="Load (t)")
    gm.set(xlabel="Water level (m)", ylabel="GM without bilge blocks (m)")
    gm.invert_xaxis()


def _loads(docked: Docking, figure: "Figure") -> None:
    axes, rows = figure.subplots(), docked.landing.plan.rows
    x_m = [block.x_m for block in docked.blocks]
    axes.vlines(x_m, 0, [block.load_t / rows for block in docked.blocks], linewidth=3, label="Dry")
    most_t = [block.greatest_load_t / rows for block in docked.blocks]
    axes.plot(x_m, most_t, ".", color=colours.ORANGE, label="Maximum at any level")
    if limit_t := docked.inputs.max_block_load_t:
        axes.axhline(limit_t, color=colours.RED, linestyle="--", label="Limit")
    top_t = 1.25 * max(*most_t, limit_t or 0.0)
    axes.set(
        xlabel="x from the aft perpendicular (m)", ylabel="Load on a block (t)", ylim=(0, top_t)
    )
    axes.legend(loc="upper right", ncols=3)


def _floating(docked: Docking, floating: FloatingDocking) -> list[Block]:
    dock, states = floating.dock, floating.states

    def draw(figure: "Figure") -> None:
        ballast, gm = figure.subplots(2, sharex=True)
        draft_m = [state.dock_draft_m for state in states]
        ballast.plot(draft_m, [state.ballast_t for state in states], label="Ballast")
        ballast.plot(draft_m, [state.ship_load_t for state in states], label="Ship's load")
        gm.plot(draft_m, [state.gm_m for state in states], color=colours.GREEN)
        gm.axhline(docked.inputs.floating.min_gm_m, color=colours.RED, label="Limit")
        gm.axvline(dock.pontoon_depth_m, color=colours.GREY, linestyle=":", label="Pontoon deck")
        ballast.set(ylabel="Mass (t)")
        gm.set(xlabel="Draught of the dock (m)", ylabel="GM of dock and ship (m)")
        gm.invert_xaxis()
        ballast.legend()
        gm.legend()

    size = f"{dock.length_m:g} × {dock.breadth_m:g} × {dock.pontoon_depth_m:g}"
    facts = [
        Fact("Pontoon", size, "m"),
        Fact("Lifting capacity", floating.lifting_capacity_t, "t", 0),
        Fact("Ballast, dock submerged", states[0].ballast_t, "t", 0),
        Fact("Ballast, ship lifted", states[-1].ballast_t, "t", 0),
        Fact("Minimum GM of dock and ship", floating.min_gm_m, "m"),
        Fact("Bending from the block loads, hogging positive", floating.max_moment_tm, "t·m", 0),
    ]
    ship_m = min(docked.landing.hull.lpp_m, 0.8 * dock.length_m)
    numbers = (
        f"M = {docked.landing.weight.mass_t:.1f} × ({dock.length_m:g} / 8 − 11 × {ship_m:.2f} / 96)"
        f" = {-floating.rule_moment_tm:.0f} t·m, sagging"
    )
    source = "The ship's weight as in Lloyd's Register's rules for floating docks, Ls at most 0.8 L"
    return [
        Heading("Dock and ship together"),
        Facts("Floating dock", facts, summary=True),
        Formula(
            "Bending moment by the rule",
            "M = W (L / 8 − 11 Ls / 96)",
            numbers,
            source,
            "M: bending moment; W: the ship's weight; L: length of the dock; Ls: length of the "
            "ship",
        ),
        Plot("dock-ballast", "Ballast and GM as the dock rises", draw),
        Table.of("dock-ballast", "The dock at each draught", _STATES, states),
    ]


def _lift(lift: Lifting) -> list[Block]:
    facts = [
        Fact("Pairs of hoists", len(lift.hoists)),
        Fact("Mean load for each metre", lift.mean_load_t_m, "t/m"),
        Fact("Maximum load for each metre", lift.max_load_t_m, "t/m"),
        Fact("Maximum load on a hoist", lift.max_hoist_load_t, "t", 1),
    ]
    return [
        Heading("Hoists"),
        Facts("Ship lift", facts, summary=True),
        Table.of("dock-hoists", "Loads on the hoists", _HOISTS, lift.hoists),
    ]
