"""The chapter of `hullgeo pontoon`."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.pontoon.cases import Bending, CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.result import PontoonResult
from hullgeo.report.chapters.section import STRESS_COLUMNS
from hullgeo.report.document import (
    Block,
    Chapter,
    Column,
    Fact,
    Facts,
    Formula,
    Heading,
    Plot,
    Table,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FREEBOARD, _GM = Column("freeboard_m", "Freeboard", "m"), Column("gm_m", "GM", "m")
_AFLOAT = (
    Column("name", "Case"),
    Column("displacement_t", "Displacement", "t", 1),
    Column("draft_aft_m", "Draught aft", "m", 3),
    Column("draft_fore_m", "Draught fore", "m", 3),
    Column("heel_deg", "Heel", "°", 1),
    _FREEBOARD,
    _GM,
)
_PEAKS = (
    Column("max_shear_t", "Shear", "t"),
    Column("max_moment_tm", "Moment", "t·m", 1),
    Column("max_moment_x_m", "at x", "m"),
    Column("end_moment_tm", "Left at the fore end", "t·m", 3),
    Column("max_deflection_mm", "Deflection", "mm", 1),
)
_STATIONS = (
    Column("x_m", "x", "m"),
    Column("weight_t_m", "Weight", "t/m", 3),
    Column("buoyancy_t_m", "Buoyancy", "t/m", 3),
    Column("load_t_m", "Load", "t/m", 3),
    Column("shear_t", "Shear force", "t"),
    Column("moment_tm", "Moment", "t·m", 1),
    Column("deflection_mm", "Deflection", "mm", 1),
    *STRESS_COLUMNS[:4],
)
_STAGES = (
    Column("name", "Stage"),
    Column("draft_m", "Draught", "m"),
    Column("ballast_t", "Ballast", "t", 1),
    Column("on_blocks_t", "On the blocks", "t", 1),
    _FREEBOARD,
    _GM,
)
_CRITERIA = (
    Column("name", "Case"),
    Column("area_m_rad", "Area to the greatest GZ", "m·rad", 3),
    Column("range_deg", "Range", "°", 0),
    Column("wind_heel_deg", "Wind heel", "°"),
    Column("max_wind_heel_deg", "Allowed", "°"),
    Column("met", "Met"),
    Column("in_scope", "Hull in scope"),
)
_BLOCKS = (Column("x_m", "x", "m"), Column("load_t", "Load", "t"))
_SIZES = (Column("thickness_mm", "Thickness", "mm", 1), Column("diameter_m", "Diameter", "m"))
_SWEEP = (
    Column("own_mass_t", "Own mass", "t", 1),
    *STRESS_COLUMNS[4:],
    _FREEBOARD,
    Column("capacity_t", "Capacity", "t", 1),
    Column("limited_by", "Limited by"),
    Column("ok", "Passes"),
)
_STYLES = {"hogging": (colours.BLUE, "--"), "sagging": (colours.ORANGE, "--")}


def chapter(result: PontoonResult) -> Chapter:
    return Chapter("pontoon", "Pontoon strength", result, list(_blocks(result)))


def _blocks(result: PontoonResult) -> Iterator[Block]:
    facts = [
        Fact("Own mass", result.own_mass_t, "t", 1),
        Fact(f"Lifting capacity, {result.capacity_load}", result.capacity_t, "t", 1),
        Fact("Limited by", f"{result.limited_by} ({result.limiting_check})"),
    ]
    yield Facts("Capacity", facts, summary=True)
    yield Table.of("pontoon-cases", "Afloat in still water", _AFLOAT, result.cases, True)
    states = [state for case in result.cases for state in _states(case)]
    tables: list[tuple[str, str, tuple[Column, ...]]]
    tables = [("pontoon-bending", "Greatest shear and bending; hogging is positive", _PEAKS)]
    tables += [("pontoon-stresses", "Greatest stresses", STRESS_COLUMNS)] if result.material else []
    for name, title, columns in tables:
        rows = [[label, *(getattr(state, c.key) for c in columns)] for label, state in states]
        yield Table(name, title, (Column("name", "Case"), *columns), rows, summary=True)
    if result.sweep:
        sizes = [c for c in _SIZES if any(getattr(variant, c.key) for variant in result.sweep)]
        yield Table.of("pontoon-sweep", "Other sizes", (*sizes, *_SWEEP), result.sweep, True)
    first = result.imo_criteria[0]
    title = (
        f"IMO criteria for pontoons, as a guide: area {first.min_area_m_rad:g} m·rad, "
        f"range {first.min_range_deg:.3g}°"
    )
    yield Table.of("pontoon-criteria", title, _CRITERIA, result.imo_criteria, True)
    yield from _formulas(result.craft, states)
    for number, case in enumerate(result.cases, 1):
        yield from _case_blocks(result.craft, case, f"pontoon-case-{number}")


def _states(case: CaseResult) -> list[tuple[str, Bending]]:
    return [(case.name, case), *((f"{case.name}, {wave.name}", wave) for wave in case.waves)]


def _formulas(craft: Craft, states: list[tuple[str, Bending]]) -> Iterator[Formula]:
    label, worst = max(states, key=lambda state: abs(state[1].max_moment_tm))
    yield Formula(
        f"Shear and bending: {label}",
        "Q = ∫ (w − b) dx,  M = ∫ Q dx, from the aft end",
        f"greatest M = {worst.max_moment_tm:.1f} t·m at x = {worst.max_moment_x_m:.2f} m; left at "
        f"the fore end: {abs(worst.end_shear_t):.3f} t and {abs(worst.end_moment_tm):.3f} t·m",
        "Beam theory, with the buoyancy of the hull's mesh",
    )
    stressed = [state for state in states if state[1].safety_factor]
    if craft.sections and stressed:
        label, worst = min(stressed, key=lambda state: state[1].safety_factor or 0.0)
        x_m = np.array([worst.bending_x_m])
        modulus = craft.sections.along(x_m, lambda s: min(s.modulus_top_m3, s.modulus_bottom_m3))[0]
        stress = max(worst.stress_top_mpa or 0.0, worst.stress_bottom_mpa or 0.0)
        yield Formula(
            f"Safety factor: {label}, x = {x_m[0]:.2f} m",
            "σ = M g / W,  factor = σy / σ",
            f"{abs(worst.curves.moment_tm(x_m)[0]):.1f} × 9.80665 / (1000 × {modulus:.5g}) = "
            f"{stress:.1f} MPa;  {craft.sections.strength_mpa:g} / {stress:.1f} = "
            f"{worst.safety_factor:.2f}",
            "Alamsyah et al. (2022), equation 18",
        )


def _case_blocks(craft: Craft, case: CaseResult, name: str) -> Iterator[Block]:
    yield Heading(case.name)
    yield Plot(name, f"{case.name}: load, shear and bending", partial(_curves, craft, case), (9, 8))
    for suffix, (label, state) in zip(("", "-hogging", "-sagging"), _states(case), strict=False):
        columns = [c for c in _STATIONS if getattr(state.stations[0], c.key) is not None]
        yield Table.of(name + suffix, f"{label}: stations", columns, state.stations)
    if case.blocks:
        yield Table.of(f"{name}-blocks", f"{case.name}: blocks", _BLOCKS, case.blocks)
    if case.stages:
        title = f"{case.name}: stages of the lift"
        yield Plot(f"{name}-lift", title, partial(_lift, craft, case), (9.0, 4.0))
        yield Table.of(f"{name}-lift", title, _STAGES, case.stages)


def _curves(craft: Craft, case: CaseResult, figure: "Figure") -> None:
    sections, knots = craft.sections, case.curves.knots_m
    load, shear, moment, *stress = figure.subplots(4 if sections else 3, sharex=True)
    x_m = np.sort([*np.linspace(knots[0], knots[-1], 200), *knots, *(knots[1:] - 1e-6)])
    weight_t_m = case.curves.load_t_m(x_m) + case.curves.buoyancy_t_m(x_m)
    load.fill_between(x_m, weight_t_m, color=colours.LIGHT, label="Weight")
    steps_t = case.curves.shear_t(knots) - case.curves.shear_t(knots, aft_side=True)
    if len(places := knots[steps_t > 1e-6 * case.displacement_t]):
        heights = np.interp(places, x_m, weight_t_m)
        load.plot(places, heights, "v", color=colours.BROWN, label="Point load")
    for state in (case, *case.waves):
        colour, line = (colours.INK, "-") if state is case else _STYLES[state.name]
        style, curves = {"color": colour, "linestyle": line}, state.curves
        water = "Still water" if state is case else f"{state.name.capitalize()} wave"
        load.plot(x_m, curves.buoyancy_t_m(x_m), label=water, **style)
        shear.plot(x_m, curves.shear_t(x_m), **style)
        moment.plot(x_m, curves.moment_tm(x_m), **style)
        if sections:
            mpa = sections.combined_mpa(x_m, curves.moment_tm(x_m), curves.shear_t(x_m))
            stress[0].plot(x_m, mpa, **style)
    load.set(ylabel="Weight, buoyancy\n(t/m)", ylim=(0, None))
    shear.set_ylabel("Shear force\n(t)")
    moment.set_ylabel("Moment, hogging +\n(t·m)")
    if sections and craft.section:
        allowed_mpa = sections.strength_mpa / craft.section.min_safety_factor
        stress[0].axhline(allowed_mpa, color=colours.RED, label=f"Allowed, {allowed_mpa:.0f} MPa")
        stress[0].set(ylabel="Combined stress\n(MPa)", ylim=(0, 1.05 * stress[0].get_ylim()[1]))
    figure.axes[-1].set_xlabel("x from the aft perpendicular (m)")
    figure.legend(loc="outside lower center", ncols=6)


def _lift(craft: Craft, case: CaseResult, figure: "Figure") -> None:
    axes, least_m = figure.subplots(), craft.inputs.min_gm_m
    drafts = [*(stage.draft_m for stage in case.stages), (case.draft_aft_m + case.draft_fore_m) / 2]
    axes.plot(drafts, [*(stage.gm_m for stage in case.stages), case.gm_m], "o-", label="GM")
    axes.axhline(least_m, color=colours.RED, label=f"Least allowed, {least_m:g} m")
    for stage, line in zip(
        (s for s in case.stages if s.name in ("Blocks touch", "Keel clear")),
        (":", "--"),
        strict=False,
    ):
        axes.axvline(stage.draft_m, color=colours.GREY, linestyle=line, label=stage.name)
    axes.invert_xaxis()
    axes.set(xlabel="Draught of the pontoon (m)", ylabel="GM of pontoon and vessel (m)")
    figure.legend(loc="outside lower center", ncols=4)
