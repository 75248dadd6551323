"""The airbag chapter's part on the run."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.geometry.slicing import profile_outline, rings
from hullgeo.launch.airbags.result import AirbagResult, Launch, Step
from hullgeo.launch.airbags.yard import phrases
from hullgeo.report.chapters.airbags.yard import hold_table, known, rigging_blocks, stop_table
from hullgeo.report.chapters.girder import girder_blocks
from hullgeo.report.document import (
    Block,
    Cell,
    Column,
    Fact,
    Formula,
    Frame,
    FrameBag,
    Heading,
    Playback,
    Plot,
    Table,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CRADLE_DEPTH_M = 0.3
_STEPS = (
    Column("travel_m", "Travel", "m", 1),
    Column("time_s", "Time", "s", 1),
    Column("speed_m_s", "Speed", "m/s"),
    Column("buoyancy_t", "Buoyancy", "t", 0),
    Column("peak_pressure_kpa", "Highest pressure", "kPa", 0),
    Column("clearance_m", "Clearance", "m"),
    Column("gm_m", "Roll stiffness", "m"),
    Column("pitch_deg", "Pitch", "°"),
    Column("heel_deg", "Heel", "°"),
    Column("water_level_m", "Water", "m"),
)
# The playback shows the last three of these in its picture.
_READOUTS = _STEPS[:-3]
_BAG_STEPS = (
    _STEPS[0],
    Column("number", "Bag", digits=0),
    Column("x_m", "x on the ship", "m"),
    Column("pressure_kpa", "Pressure", "kPa", 1),
    Column("load_t", "Load", "t", 1),
)
_FATES = (
    Column("number", "Bag", digits=0),
    Column("picked_up_travel_m", "Loaded from", "m", 1),
    Column("free_travel_m", "Free at", "m", 1),
    Column("free_time_s", "Time", "s", 0),
    Column("free_along_ramp_m", "From the mark", "m", 1),
    Column("peak_pressure_kpa", "Peak", "kPa", 0),
    Column("how", "What happens next"),
    Column("reused_as", "Reused as bag", digits=0),
)
_WHAT_IF = (
    Column("case", "Case"),
    Column("floats_off", "Floats off"),
    Column("peak_pressure_kpa", "Peak", "kPa", 0),
    Column("min_clearance_m", "Clearance", "m"),
    Column("max_speed_m_s", "Speed", "m/s", 1),
    Column("fails", "Fails"),
)


def run_blocks(result: AirbagResult, launch: Launch) -> Iterator[Block]:
    title, free = "The haul" if result.haul else "The run", result.haul is None
    yield Heading(title)
    yield known(
        title,
        Fact("Outcome", launch.ending),
        Fact("On the winch up to", launch.release_travel_m if free else None, "m", 1),
        Fact("Winch force", launch.winch_force_kn, "kN", 0),
        Fact("Anchor load", result.rigging.anchor_kn if result.rigging else None, "kN", 0),
        Fact("Peak bag pressure", launch.peak_pressure_kpa, "kPa", 0),
        Fact("Minimum clearance", launch.min_clearance_m, "m"),
        Fact("Maximum heel", round(launch.max_heel_deg, 2) or None, "°"),
        Fact("Maximum speed", launch.max_speed_m_s if free else None, "m/s"),
        *(Fact(name, limit) for name, limit in phrases.limits(result)),
        summary=True,
    )
    yield from [stop_table(result.haul)] if result.haul else hold_table(launch)
    yield from _playback(result, launch)
    stages: list[list[Cell]] = [[stage.name, *_values(stage.step)] for stage in launch.stages]
    yield Table("stages", "Stages of the run", (Column("stage", "Stage"), *_STEPS), stages)
    yield Plot("airbag-run", "Through the run", partial(_plot, result, launch), (9.0, 8.0))
    yield from _formulas(result, launch)
    yield Table.of("bag-fates", "Where each bag comes free", _FATES, launch.fates)
    yield from girder_blocks(launch.girder, "airbag-girder")
    if result.what_if:
        rows = [
            [*(getattr(row, column.key) for column in _WHAT_IF[:-1]), "; ".join(row.fails)]
            for row in result.what_if
        ]
        yield Heading("What if")
        yield Table("what-if", "The same layout in other conditions, worst first", _WHAT_IF, rows)
    if result.tide and result.tide.times:
        columns = (Column("from", "From"), Column("to", "To"))
        yield Table(
            "tide-windows", "Times when the tide is suitable", columns, result.tide.times, True
        )
    yield Table("steps", "Every step", _STEPS, [_values(step) for step in launch.steps])
    loads = [
        [step.travel_m, bag.number, bag.x_m, bag.pressure_kpa, bag.load_t]
        for step in launch.steps
        for bag in step.bags
    ]
    yield Table("bag-steps", "Every bag at every step", _BAG_STEPS, loads)


def _peak_kpa(step: Step) -> float:
    return max((bag.pressure_kpa for bag in step.bags), default=0.0)


def _values(step: Step) -> list[float]:
    return [
        _peak_kpa(step) if column.key == "peak_pressure_kpa" else getattr(step, column.key)
        for column in _STEPS
    ]


def _formulas(result: AirbagResult, launch: Launch) -> Iterator[Block]:
    ramp = result.ramp
    if ramp is None:
        return
    low, high = launch.friction
    hauling = ramp.operation == "haul"
    braking_kn = result.mass_t * ramp.winch_speed_m_s / ramp.braking_time_s
    yield Formula(
        "Winch force",
        f"F = Q g sin α {'+' if hauling else '−'} μ Q g cos α + Q v / t",
        f"μ = {high if hauling else low:g}: {launch.winch_force_kn - braking_kn:.1f} + "
        f"{result.mass_t:.1f} × {ramp.winch_speed_m_s:g} / {ramp.braking_time_s:g} = "
        f"{launch.winch_force_kn:.1f} kN",
        "Airbag makers' guidance on CB/T 3837-1998, at the maximum pull",
        "F: force along the ramp; Q: mass; g: acceleration of gravity; α: slope of the ramp; μ: "
        "rolling friction; v: speed on the winch; t: braking time",
    )
    yield Formula(
        "Line pull",
        "K F / (n cos β)",
        f"{ramp.winch_factor:g} × {launch.winch_force_kn:.1f} / ({ramp.rope_parts} × "
        f"cos {ramp.rope_angle_deg:g}°) = {launch.winch_line_pull_kn:.1f} kN",
        "Airbag makers' guidance on CB/T 3837-1998",
        "K: safety factor; F: winch force; n: parts of rope; β: angle between the rope and the "
        "ramp",
    )
    yield from rigging_blocks(result)
    if not hauling:
        yield Formula(
            "Motion after the release",
            "(m + mₐ) v dv/ds = (W − B)(sin α − μ cos α) − ½ ρ C ∇^⅔ v² − drags",
            f"μ = {low:g}, mₐ = {ramp.added_mass_fraction:g} B, C ="
            f" {ramp.water_drag_coefficient:g}: at most {launch.max_speed_m_s:.2f} m/s",
            "Newton's law along the ramp, with the buoyancy of each step",
            "m, W: the ship's mass and weight; mₐ: added mass; v: speed; s: travel; B: buoyancy; "
            "ρ: density of the water; C: drag coefficient; ∇: displaced volume",
        )


def _playback(result: AirbagResult, launch: Launch) -> Iterator[Block]:
    hull, ground, ramp = result.hull, result.ground, result.ramp
    if hull is None or ground is None or ramp is None:
        return
    flip, steps = np.array([ground.seaward, 1.0]), launch.steps[:: -1 if result.haul else 1]
    frames = [
        Frame(
            step.pose.x_m,
            step.pose.z_m,
            step.pose.pitch_rad,
            _values(step)[: len(_READOUTS)],
            _phase(launch, step),
            [
                FrameBag(
                    p.number, p.x_m, p.z_m, p.diameter_m, p.height_m, p.pressure_kpa, p.tilt_rad
                )
                for p in step.places
            ],
            step.water_level_m,
        )
        for step in steps
    ]
    yield Playback(
        "The haul" if result.haul else "The launch",
        rings(profile_outline(hull)),
        ground.ramp_m * flip,
        ramp.water_level_m,
        frames,
        _READOUTS,
        bed=ground.bed_m * flip,
        gravity_m=(result.lcg_m or 0.0, result.vcg_m or 0.0),
        fittings=[
            [(c.from_m, c.bottom_m), (c.to_m, c.bottom_m), (c.to_m, top_m), (c.from_m, top_m)]
            for c in result.cradles
            for top_m in [max(c.bottom_m + _CRADLE_DEPTH_M, 0.0)]
        ],
        rated_kpa=min(kind.rated_pressure_kpa for kind in result.kinds),
        start=int(np.argmax([_peak_kpa(step) for step in steps])),
    )


def _phase(launch: Launch, step: Step) -> str:
    if not step.bags:
        return "Afloat"
    if step.travel_m < launch.release_travel_m:
        return "On the winch"
    return "Partly afloat" if step.buoyancy_t else "Running free"


def _plot(result: AirbagResult, launch: Launch, figure: "Figure") -> None:
    steps = sorted((*launch.steps, *(s.step for s in launch.stages)), key=lambda s: s.travel_m)
    travel_m = [step.travel_m for step in steps]
    pressure, clearance, load, speed = figure.subplots(4, sharex=True, height_ratios=(2, 1, 1, 1))
    each_kpa = np.full((result.bag.count, len(steps) + 1), np.nan)
    for at, step in enumerate(steps):
        each_kpa[[bag.number - 1 for bag in step.bags], at] = [b.pressure_kpa for b in step.bags]
    # One line with gaps is much faster to draw than a line for each bag.
    along_m = np.tile([*travel_m, np.nan], result.bag.count)
    pressure.plot(along_m, each_kpa.ravel(), color=colours.GREY, lw=0.5, label="Each bag")
    pressure.plot(travel_m, [_peak_kpa(step) for step in steps], label="Highest pressure")
    ratings_kpa = sorted({kind.rated_pressure_kpa for kind in result.kinds})
    for at, rated_kpa in enumerate(ratings_kpa):
        pressure.axhline(rated_kpa, color=colours.RED, ls="--", label="Rated" * (at == 0))
    pressure.set_ylabel("Bag pressure (kPa)")
    pressure.set_ylim(0, 1.25 * max(launch.peak_pressure_kpa, *ratings_kpa))
    pressure.legend(loc="upper left", ncols=3)
    clearance.plot(travel_m, [min(step.clearance_m, 2 * result.bag.diameter_m) for step in steps])
    clearance.axhline(result.inputs.min_clearance_m, color=colours.RED, ls="--")
    clearance.set_ylabel("Clearance (m)")
    load.plot(travel_m, [step.buoyancy_t for step in steps], label="Buoyancy")
    load.plot(travel_m, [sum(b.load_t for b in step.bags) for step in steps], label="On the bags")
    load.set_ylabel("Load (t)")
    load.legend(loc="center left")
    if result.haul:
        speed.plot(travel_m, [step.pitch_deg for step in steps])
        speed.set(xlabel="Distance to the berth (m)", ylabel="Pitch (°)")
        speed.invert_xaxis()
    else:
        speed.plot(travel_m, [step.speed_m_s for step in steps])
        speed.set(xlabel="Travel (m)", ylabel="Speed (m/s)")
