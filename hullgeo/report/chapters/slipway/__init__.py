"""The chapter of an end launch."""

import math
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING

from hullgeo.geometry.slicing import profile_outline, rings
from hullgeo.launch.slipway.outlines import cradle_ring, ground_line
from hullgeo.launch.slipway.remedies import WayRemedy
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.report.chapters.girder import girder_blocks
from hullgeo.report.chapters.slipway import plots
from hullgeo.report.chapters.slipway.hand import hand_blocks
from hullgeo.report.chapters.ways import start_blocks
from hullgeo.report.document import (
    Attachment,
    Block,
    Cell,
    Chapter,
    Column,
    Drawing,
    Fact,
    Facts,
    Formula,
    Frame,
    Heading,
    Playback,
    Plot,
    Table,
    Text,
)

if TYPE_CHECKING:
    from hullgeo.drawing.builder.sheet import DrawingSet

_TRAVEL = Column("travel_m", "Travel", "m")
_READOUTS = (
    _TRAVEL,
    Column("speed_m_s", "Speed", "m/s"),
    Column("buoyancy_t", "Buoyancy", "t", 1),
    Column("load_t", "On the ways", "t", 1),
)
_STEPS = (
    _TRAVEL,
    Column("phase", "Phase"),
    Column("time_s", "Time", "s", 1),
    *_READOUTS[1:],
    Column("draft_aft_m", "Draught aft", "m"),
    Column("reaction_x_m", "Reaction at x", "m"),
    Column("pressure_aft_t_m2", "Pressure aft", "t/m²", 1),
    Column("pressure_fore_t_m2", "Pressure fore", "t/m²", 1),
    Column("anti_tipping_moment_tm", "Against tipping", "t·m", 0),
    Column("gm_m", "GM", "m"),
    Column("max_moment_tm", "Bending", "t·m", 0),
)
_FORCES = (Column("buoyancy_t", "Buoyancy", "t", 1), Column("weight_t", "Weight", "t", 1))
_BRITISH = (
    _TRAVEL,
    *_FORCES,
    Column("buoyancy_about_poppet_tm", "Buoyancy about poppet", "t·m", 0),
    Column("weight_about_poppet_tm", "Weight about poppet", "t·m", 0),
    Column("buoyancy_about_way_end_tm", "Buoyancy about way end", "t·m", 0),
    Column("weight_about_way_end_tm", "Weight about way end", "t·m", 0),
)
_FRENCH = (
    Column("aft_end_depth_m", "Depth of aft end", "m", 3),
    *_FORCES,
    Column("reaction_from_g_m", "Reaction from G", "m"),
    Column("way_end_from_g_m", "Way end from G", "m"),
    Column("poppet_from_g_m", "Poppet from G", "m"),
)
_REMEDIES = (
    Column("fault", "Fault"),
    Column("remedy", "Remedy"),
    Column("amount", "Amount"),
    Column("fore_poppet_load_t", "Poppet load", "t", 1),
    Column("faults_left", "Load remaining"),
)
_BLOCKS = (
    Column("number", "Block"),
    Column("x_m", "x", "m"),
    Column("load_t", "As built", "t", 1),
    Column("max_load_t", "Maximum in the transfer", "t", 1),
)
_TRANSFER = (
    Column("blocks_out", "Blocks out"),
    Column("on_blocks_t", "On the blocks", "t", 1),
    Column("on_ways_t", "On the ways", "t", 1),
    Column("max_block_load_t", "Most loaded block", "t", 1),
    Column("max_way_pressure_t_m2", "Maximum way pressure", "t/m²", 1),
)
_MOST_ROWS = 20


def chapter(launch: EndLaunch) -> Chapter:
    def drawing() -> "DrawingSet":
        from hullgeo.drawing.sheets.slipway import slipway_drawing

        return slipway_drawing(launch)

    blocks = [
        *_summary(launch),
        *_remedies(launch),
        _playback(launch),
        *_berth(launch),
        Heading("At the start"),
        *start_blocks(launch.start, launch.ways),
        Heading("Statics"),
        *_formulas(launch),
        *_diagrams(launch),
        Plot("slipway-loads", "Load and pressure on the ways", partial(plots.way_loads, launch)),
        *girder_blocks(launch.run.envelope, "slipway-girder"),
        Heading("The run"),
        Plot("slipway-speed", "Speed", partial(plots.speed, launch), (9.0, 4.0)),
        Table.of("slipway-steps", "The ship in equilibrium at each step", _STEPS, launch.steps),
        *hand_blocks(launch),
        Drawing("slipway-arrangement", "Ways and critical positions", drawing),
        Attachment("ways.toml", _toml(launch)),
    ]
    return Chapter("slipway", "End launch", launch, blocks)


def _summary(launch: EndLaunch) -> list[Block]:
    ways = launch.ways
    given = [
        Fact("Launch mass, with cradle and ballast", launch.mass_t, "t", 1),
        Fact("Slope", f"1:{1 / ways.slope:.4g}"),
        Fact(
            "Sliding ways",
            f"{ways.ways} × {ways.sliding_width_m:g} × {ways.sliding_length_m:.1f}",
            "m",
        ),
        Fact("Water over the way end", ways.way_end_depth_m, "m"),
        Fact("Trigger load", launch.start.trigger_load_t, "t", 1),
    ]
    run = [
        Fact("Water entry, travel", launch.water_entry_travel_m, "m"),
        Fact("Stern lift, travel", launch.stern_lift_travel_m, "m"),
        Fact("Fore poppet load", launch.fore_poppet_load_t, "t", 1),
        Fact("Pressure under the fore poppet", launch.poppet_pressure_t_m2, "t/m²", 1),
        Fact("Poppet load at the way end", launch.poppet_load_at_way_end_t, "t", 1)
        if launch.drops
        else Fact("Float-off, travel", launch.float_off_travel_m, "m"),
        Fact("Maximum speed", launch.max_speed_m_s, "m/s"),
        Fact("Slowed to 0.5 m/s, travel", launch.stop_travel_m, "m", 0),
        *([Fact("Winch force", launch.winch_force_kn, "kN", 1)] if launch.run.release_m else []),
        Fact("Draught aft, afloat", launch.draft_aft_m, "m", 3),
        Fact("Draught forward, afloat", launch.draft_fore_m, "m", 3),
        Fact("GM afloat", launch.gm_m, "m"),
    ]
    return [Facts("Ways", given, True), Facts("Launch", run, True), Text(_tide(launch), True)]


def _berth(launch: EndLaunch) -> list[Block]:
    if launch.berth is None:
        return []
    return [
        Heading("On the building berth"),
        Text(
            "The cradle is wedged up until it just touches the hull, and the keel blocks are then "
            f"taken out from aft. The cradle is taken as {launch.inputs.way_stiffness_ratio:g} "
            "times as stiff as all the blocks together (way_stiffness_ratio)."
        ),
        Table.of("slipway-transfer", "Transfer to the cradle", _TRANSFER, launch.berth.transfer),
        Table.of("slipway-berth", "Loads on the keel blocks", _BLOCKS, launch.berth.blocks),
    ]


def _tide(launch: EndLaunch) -> str:
    """Names only the checks that have a limit, as the range says nothing of the others."""
    inputs, tide = launch.inputs, launch.tide
    limits = {
        "way-end pressure": inputs.max_way_end_pressure_t_m2,
        "poppet load": inputs.max_poppet_load_t,
        "water depth": inputs.water_depth_m,
    }
    *names, last = "tipping", "bow drop", *(name for name, limit in limits.items() if limit)
    checks = f"the checks of {', '.join(names)} and {last}"
    if tide is None:
        return f"No level of the water passes {checks}."
    return (
        f"With {tide.lowest_m:.2f} to {tide.highest_m:.2f} m of water over the way end the launch "
        f"passes {checks}. With more water the ship lifts before the release."
    )


def _remedies(launch: EndLaunch) -> list[Block]:
    if not launch.remedies:
        return []
    rows: list[list[Cell]] = [
        [
            remedy.fault,
            remedy.remedy,
            _amount(launch, remedy),
            remedy.fore_poppet_load_t,
            None if remedy.amount is None else ", ".join(remedy.faults_left) or "nothing",
        ]
        for remedy in launch.remedies
    ]
    keys = [
        [
            remedy.fault,
            remedy.remedy,
            ", ".join(f"{k} = {v:.10g}" for k, v in remedy.changes.items()),
        ]
        for remedy in launch.remedies
        if remedy.changes and not remedy.fills
    ]
    return [
        Heading("Remedies"),
        Table("slipway-remedies", "The minimum of each remedy, used alone", _REMEDIES, rows, True),
        *(Text(f"Against {r.fault}: {r.text}", summary=True) for r in launch.remedies if r.text),
        Table(
            "slipway-remedy-keys",
            "The keys of [slipway] that apply each remedy",
            (*_REMEDIES[:2], Column("keys", "Keys")),
            keys,
        ),
        Text(
            "These amounts just reach the limit. A launch that only just avoids tipping still has "
            "all its load on the way end: set max_way_end_pressure_t_m2 for amounts with a margin."
        ),
    ]


def _amount(launch: EndLaunch, remedy: WayRemedy) -> str:
    def told(amount: float) -> str:
        if remedy.is_slope:
            # Rounded to the steeper side, so that the slope cures as it is printed.
            return f"1:{math.floor(10 / (launch.ways.slope + amount) + 1e-6) / 10:g}"
        return f"{float(f'{amount:.4g}'):g} {remedy.unit}"

    if remedy.amount is None:
        return f"none up to {told(max(remedy.most_tried, 0.0))}"
    return told(remedy.amount)


def _formulas(launch: EndLaunch) -> list[Block]:
    statics, source = launch.statics, "Cahyo (2014), with horizontal levers at the exact angles"
    critical = statics.critical
    centre_m = critical.buoyancy_moment_tm / critical.buoyancy_t if critical.buoyancy_t else 0.0
    blocks: list[Block] = [
        Formula(
            f"Minimum moment against tipping, at {critical.travel_m:.2f} m of travel",
            "M = W·a − B·b, with weight W and buoyancy B at a and b landward of the way end",
            f"M = {critical.weight_t:.1f} × {critical.weight_x_m:.3f} − "
            f"{critical.buoyancy_t:.1f} × {centre_m:.3f} = {critical.anti_tipping_tm:.0f} t·m",
            source,
        )
    ]
    if launch.stern_lift_travel_m is not None:
        lift = statics.held(launch.stern_lift_travel_m)
        poppet_m = lift.pose.to_yard(*launch.ways.poppet_m)[0]
        lever_m = poppet_m - lift.buoyancy_moment_tm / lift.buoyancy_t
        wet = lift.state.immersion
        km_m = wet.centre_m[2] + wet.transverse_inertia_m4 / wet.volume_m3
        weight, buoyancy, load = (f"{t:.1f}" for t in (lift.weight_t, lift.buoyancy_t, lift.load_t))
        blocks += [
            Formula(
                f"Stern lift, at {lift.travel_m:.2f} m of travel",
                "B·d = W·c, with levers d and c about the fore poppet; its load P = W − B",
                f"{buoyancy} × {lever_m:.3f} = {weight} × {poppet_m - lift.weight_x_m:.3f}; "
                f"P = {load} t",
                source,
                "B: buoyancy; W: weight",
            ),
            Formula(
                "GM at stern lift",
                "GM = (B·KM + P·z) / W − KG, with z the height of the sliding surface",
                f"GM = ({lift.state.buoyancy_t:.1f} × {km_m:.3f} − {load} × "
                f"{launch.ways.cradle_height_m:.2f}) / {weight} − {launch.vcg_m:.3f} = "
                f"{statics.gm_m(lift):.3f} m",
                "The poppet taken as one point on the centreline, before any free surface",
                "B: buoyancy; P: fore poppet load; W: weight",
            ),
        ]
    depth_m = launch.ways.way_end_depth_m
    numbers = f"δ = {launch.way_end_depth_needed_m:.3f} − {depth_m:.3f} = {statics.drop_m:.3f} m"
    symbols = "δ = depth of the poppet's foot afloat − water over the way end"
    return [
        *blocks,
        Formula("Bow drop", symbols, numbers, "The ship floats off if δ is not above 0"),
    ]


def _diagrams(launch: EndLaunch) -> list[Block]:
    def thinned(rows: list[list[float]]) -> list[list[float]]:
        return [*rows[: -1 : len(rows) // _MOST_ROWS + 1], rows[-1]]

    british, french = plots.british_rows(launch), plots.french_rows(launch)
    blocks: list[Block] = [
        Plot(
            "slipway-british", "British launching diagram", partial(plots.british, launch), (9, 7)
        ),
        Table("slipway-british", "Curves of the British diagram", _BRITISH, thinned(british)),
    ]
    if len(french) > 1:
        blocks += [
            Plot("slipway-french", "French launching diagram", partial(plots.french, launch)),
            Table("slipway-french", "Curves of the French diagram", _FRENCH, thinned(french)),
        ]
    return blocks


def _playback(launch: EndLaunch) -> Playback:
    ways, depth_m, hull = launch.ways, launch.inputs.water_depth_m, launch.statics.hull
    frames = [
        Frame(
            position.pose.x_m,
            position.pose.z_m,
            position.pose.pitch_rad,
            [getattr(step, column.key) for column in _READOUTS],
            step.phase,
        )
        for position, step in zip(launch.run.positions, launch.steps, strict=True)
    ]
    shown_m = launch.min_anti_tipping_travel_m if launch.tips else launch.statics.sliding_until_m
    return Playback(
        "The launch, step by step",
        outline=rings(profile_outline(hull)),
        ground=ground_line(launch),
        water_level_m=0.0,
        frames=frames,
        readouts=_READOUTS,
        fittings=[cradle_ring(launch, ways.sliding_aft_m, ways.sliding_fore_m)],
        bed=[(-1.2 * hull.length_m, -depth_m), (0.0, -depth_m)] if depth_m else (),
        gravity_m=(launch.lcg_m, launch.vcg_m),
        start=min(range(len(frames)), key=lambda row: abs(launch.steps[row].travel_m - shown_m)),
    )


def _toml(launch: EndLaunch) -> str:
    """[slipway] as it was worked, the chosen values included."""
    keys = {**launch.inputs.model_dump(exclude_unset=True), **asdict(launch.ways)}
    if not launch.ways.camber_m and not launch.inputs.given("ground_length_m"):
        del keys["ground_length_m"]
    lines = [f"{name} = {_value(value)}" for name, value in keys.items() if value is not None]
    return "\n".join(
        [
            "# The ways as they were calculated. Paste this into the project file to keep them.",
            "[slipway]",
            *lines,
            "",
        ]
    )


def _value(value: object) -> str:
    if isinstance(value, dict):
        pairs = (f"{name} = {_value(each)}" for name, each in value.items() if each is not None)
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, tuple | list):
        return "[" + ", ".join(map(_value, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value}"' if isinstance(value, str) else str(value)
