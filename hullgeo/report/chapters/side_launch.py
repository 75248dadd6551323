"""The chapter of a side launch."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import rings
from hullgeo.launch.side.result import Event, SideLaunchResult
from hullgeo.report.chapters.ways import start_blocks
from hullgeo.report.document import (
    Block,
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
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_READOUTS = (
    Column("time_s", "Time", "s"),
    Column("heel_deg", "Heel", "deg", 1),
    Column("speed_m_s", "Speed", "m/s"),
    Column("buoyancy_t", "Buoyancy", "t", 1),
    Column("way_load_t", "On the ways", "t", 1),
)
_STEPS = (
    _READOUTS[0],
    Column("phase", "Phase"),
    Column("sway_m", "G from way end", "m"),
    Column("height_m", "G above water", "m"),
    *_READOUTS[1:],
    Column("depth_m", "Deepest point", "m"),
    Column("energy_kj", "Energy", "kJ", 0),
)
# The slider stops this long after the last event, before the drift makes the ship small.
_PLAYED_S = 3.0


def chapter(launch: SideLaunchResult) -> Chapter:
    from hullgeo.drawing.sheets.side_launch import side_launch_drawing

    ways = launch.ways
    facts = [
        Fact("Slope", f"1:{1 / ways.slope:.4g}"),
        Fact("Water over the way end", ways.way_end_depth_m, "m"),
        Fact("Trigger load", launch.start.trigger_load_t, "t", 1),
        Fact("Begins to tip after", launch.tipping_time_s, "s"),
        Fact("Leaves the ways after", launch.leaving_time_s, "s"),
        Fact("Speed on leaving", launch.leaving_speed_m_s, "m/s"),
        Fact("Maximum load on the way ends", launch.way_end_load_t, "t", 1),
        Fact("Maximum heel toward the water", launch.max_heel_deg, "deg", 1),
        Fact("Roll back toward the quay", launch.roll_back_deg, "deg", 1),
        Fact("Draught aft, afloat", launch.draft_aft_m, "m", 3),
        Fact("Draught forward, afloat", launch.draft_fore_m, "m", 3),
        Fact("Period of a small roll", launch.roll_period_s, "s"),
    ]
    blocks: list[Block] = [
        Facts("Launch", facts, summary=True),
        _playback(launch),
        Heading("At the start"),
        *start_blocks(launch.start, ways),
        Heading("The motion"),
        *_period(launch),
        Plot("side-launch-motion", "Heel and depth in time", partial(_motion, launch), (9.0, 6.0)),
        Plot("side-launch-gz", "The heel against the GZ curve", partial(_gz, launch), (9.0, 4.0)),
        Table.of("side-launch-steps", "The ship in time", _STEPS, launch.steps),
        Drawing(
            "side-launch-arrangement", "Ways and moments", partial(side_launch_drawing, launch)
        ),
    ]
    return Chapter("side_launch", "Side launch", launch, blocks)


def _period(launch: SideLaunchResult) -> list[Block]:
    if launch.roll_period_s is None:
        return []
    numbers = (
        f"T = 2π × {launch.roll_gyradius_m:.2f} × √({1 + launch.body.added_inertia_roll:g} / "
        f"(9.807 × {launch.gm_m:.3f})) = {launch.roll_period_s:.2f} s"
    )
    symbols, source = "T = 2π k √((1 + a) / (g GM))", "Linear theory of rolling"
    return [
        Formula(
            "Period of a small roll",
            symbols,
            numbers,
            source,
            "T: roll period; k: radius of gyration; a: ratio of added inertia to the ship's own; "
            "g: acceleration of gravity",
        )
    ]


def _motion(launch: SideLaunchResult, figure: "Figure") -> None:
    heel, depth = figure.subplots(2, sharex=True)
    time_s = [step.time_s for step in launch.steps]
    heel.plot(time_s, [step.heel_deg for step in launch.steps])
    depth.plot(time_s, [step.depth_m for step in launch.steps], color=colours.TEAL)
    for name, at_s, style in (
        ("Begins to tip", launch.tipping_time_s, ":"),
        ("Leaves the ways", launch.leaving_time_s, "--"),
    ):
        if at_s is not None:
            heel.axvline(at_s, color=colours.GREY, linestyle=style, linewidth=1.0, label=name)
            depth.axvline(at_s, color=colours.GREY, linestyle=style, linewidth=1.0)
    if launch.flooding_angle_deg is not None:
        heel.axhline(launch.flooding_angle_deg, color=colours.RED, label="Flooding angle")
    if launch.water_depth_m is not None:
        depth.axhline(launch.water_depth_m, color=colours.RED, label="Bed")
    heel.set(ylabel="Heel toward the water (deg)")
    depth.set(xlabel="Time (s)", ylabel="Depth of hull or cradle (m)")
    depth.invert_yaxis()
    for axes in (heel, depth):
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper right")


def _gz(launch: SideLaunchResult, figure: "Figure") -> None:
    axes, righting = figure.subplots(), launch.righting
    axes.plot(righting.heels_deg, righting.gz_m, label=f"GZ to {righting.side}, free to trim")
    heel_deg = max(launch.max_heel_deg, launch.roll_back_deg)
    axes.axvspan(
        0, heel_deg, color=colours.ORANGE, alpha=0.2, label=f"Heel reached, {heel_deg:.1f}°"
    )
    for name, at_deg, style in (
        ("Flooding angle", launch.flooding_angle_deg, "--"),
        ("Vanishing stability", launch.vanishing_angle_deg, "-"),
    ):
        if at_deg is not None:
            axes.axvline(at_deg, color=colours.RED, linestyle=style, label=f"{name}, {at_deg:.1f}°")
    axes.axhline(0, color=colours.INK, linewidth=0.8)
    axes.set(xlabel="Heel (deg)", ylabel="GZ (m)", xlim=(0, None))
    axes.legend()


def _playback(launch: SideLaunchResult) -> Playback:
    """Seen along the ship with the water to the right, and the origin of her axes at G."""
    from hullgeo.drawing.sheets.side_launch import cradle_section, quay_line, ship_section

    body, quay = launch.body, quay_line(launch)

    def from_g(ring: Floats) -> Floats:
        return (ring - body.gravity_m[1:]) * [body.seaward, 1.0]

    moments = (Event.LEAVING, Event.MAX_HEEL, Event.DEEPEST)
    last_s = max(launch.history.time_s[launch.events.get(name, 0)] for name in moments)
    steps = [step for step in launch.steps if step.time_s <= last_s + _PLAYED_S]
    frames = [
        Frame(
            step.sway_m,
            step.height_m,
            -np.radians(step.heel_deg),
            [getattr(step, column.key) for column in _READOUTS],
            step.phase,
        )
        for step in steps
    ]
    far_m = steps[-1].sway_m + body.hull.beam_m
    return Playback(
        "The launch in section",
        outline=[from_g(ring) for ring in rings(ship_section(launch))],
        ground=quay[:2],
        water_level_m=0.0,
        frames=frames,
        readouts=_READOUTS,
        fittings=[from_g(ring) for ring in rings(cradle_section(launch))],
        bed=[quay[2], (max(far_m, 1.0), quay[2, 1])] if launch.water_depth_m else (),
        gravity_m=(0.0, 0.0),
        start=max(range(len(steps)), key=lambda row: steps[row].heel_deg),
    )
