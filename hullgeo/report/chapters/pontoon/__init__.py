"""The chapter of `hullgeo pontoon`."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hullgeo.pontoon.cases import Bending, CaseResult
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.result import PontoonResult
from hullgeo.report.chapters.pontoon import plots
from hullgeo.report.chapters.section import STRESS_COLUMNS
from hullgeo.report.chapters.ways import FILL_COLUMNS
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
    Column("end_moment_tm", "Residual at the fore end", "t·m", 3),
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
    Column("area_m_rad", "Area to the maximum GZ", "m·rad", 3),
    Column("range_deg", "Range", "°", 0),
    Column("wind_heel_deg", "Wind heel", "°"),
    Column("max_wind_heel_deg", "Allowed", "°"),
    Column("met", "Met"),
    Column("in_scope", "Hull in scope"),
)
_BLOCKS = (Column("x_m", "x", "m"), Column("load_t", "Load", "t"))
_JOINTS = (
    Column("x_m", "x", "m"),
    Column("shear_t", "Shear", "t", 1),
    Column("moment_tm", "Moment", "t·m", 1),
    Column("lever_m", "Lever", "m"),
    Column("force_t", "Coupling force", "t", 1),
)
_SIZES = (Column("thickness_mm", "Thickness", "mm", 1), Column("diameter_m", "Diameter", "m"))
_SWEEP = (
    Column("own_mass_t", "Own mass", "t", 1),
    *STRESS_COLUMNS[4:],
    _FREEBOARD,
    Column("capacity_t", "Capacity", "t", 1),
    Column("limited_by", "Limited by"),
    Column("ok", "Passes"),
)


def chapter(result: PontoonResult) -> Chapter:
    return Chapter("pontoon", "Pontoon strength", result, list(_blocks(result)))


def _blocks(result: PontoonResult) -> Iterator[Block]:
    bound = " at most: an UPPER BOUND" if result.capacity_is_upper_bound else ""
    facts = [
        Fact("Own mass", result.own_mass_t, "t", 1),
        Fact(f"Lifting capacity, {result.capacity_load}", result.capacity_t, f"t{bound}", 1),
        Fact("Limited by", f"{result.limited_by} ({result.limiting_check})"),
    ]
    if result.capacity_unchecked:
        facts.append(Fact("Not checked", ", ".join(result.capacity_unchecked)))
    yield Facts("Capacity", facts, summary=True)
    yield Table.of("pontoon-cases", "Afloat in still water", _AFLOAT, result.cases, True)
    states = [state for case in result.cases for state in _states(case)]
    tables: list[tuple[str, str, tuple[Column, ...]]]
    tables = [("pontoon-bending", "Maximum shear and bending; hogging is positive", _PEAKS)]
    tables += [("pontoon-stresses", "Maximum stresses", STRESS_COLUMNS)] if result.material else []
    for name, title, columns in tables:
        rows = [[label, *(getattr(state, c.key) for c in columns)] for label, state in states]
        yield Table(name, title, (Column("name", "Case"), *columns), rows, summary=True)
    if rows := [
        [label, *(getattr(joint, c.key) for c in _JOINTS)]
        for label, state in states
        for joint in state.joints
    ]:
        title = "At the joints; hogging pulls the upper couplings, and sagging the lower"
        yield Table("pontoon-joints", title, (Column("name", "Case"), *_JOINTS), rows, summary=True)
    if rows := [
        [remedy.case, *(getattr(fill, c.key) for c in FILL_COLUMNS)]
        for remedy in result.remedies
        for fill in remedy.fills
    ]:
        columns = (Column("case", "Case"), *FILL_COLUMNS)
        yield Table(
            "pontoon-ballast", "Ballast that makes a case pass", columns, rows, summary=True
        )
    if result.sweep:
        sizes = [c for c in _SIZES if any(getattr(variant, c.key) for variant in result.sweep)]
        yield Table.of("pontoon-sweep", "Other sizes", (*sizes, *_SWEEP), result.sweep, True)
    first = result.imo_criteria[0]
    guide = "" if result.craft.ship.stability.criteria == "pontoon" else ", as a guide"
    title = (
        f"IMO criteria for pontoons{guide}: area {first.min_area_m_rad:g} m·rad, "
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
        "shear Q = ∫ (weight − buoyancy) dx,  moment M = ∫ Q dx, from the aft end",
        f"maximum M = {worst.max_moment_tm:.1f} t·m at x = {worst.max_moment_x_m:.2f} m; residual "
        f"at the fore end: {abs(worst.end_shear_t):.3f} t and {abs(worst.end_moment_tm):.3f} t·m",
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
            "stress σ = M g / W;  factor = yield stress / σ",
            f"{abs(worst.curves.moment_tm(x_m)[0]):.1f} × 9.80665 / (1000 × {modulus:.5g}) = "
            f"{stress:.1f} MPa;  {craft.sections.strength_mpa:g} / {stress:.1f} = "
            f"{worst.safety_factor:.2f}",
            "Alamsyah et al. (2022), equation 18",
            "M: bending moment; g: acceleration of gravity; W: section modulus",
        )


def _case_blocks(craft: Craft, case: CaseResult, name: str) -> Iterator[Block]:
    yield Heading(case.name)
    size_in = (9.0, 1.0 + 1.55 * plots.panel_count(craft, case))
    yield Plot(
        name, f"{case.name}: load, shear and bending", partial(plots.curves, craft, case), size_in
    )
    for suffix, (label, state) in zip(("", "-hogging", "-sagging"), _states(case), strict=False):
        columns = [c for c in _STATIONS if getattr(state.stations[0], c.key) is not None]
        yield Table.of(name + suffix, f"{label}: stations", columns, state.stations)
    if case.blocks:
        yield Table.of(f"{name}-blocks", f"{case.name}: blocks", _BLOCKS, case.blocks)
    if case.stages:
        title = f"{case.name}: stages of the lift"
        yield Plot(f"{name}-lift", title, partial(plots.lift, craft, case), (9.0, 4.0))
        yield Table.of(f"{name}-lift", title, _STAGES, case.stages)
