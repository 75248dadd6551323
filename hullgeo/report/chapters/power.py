"""The chapter on powering."""

from typing import TYPE_CHECKING

import numpy as np

from hullgeo.constants import KNOT_M_S
from hullgeo.drawing import colours
from hullgeo.powering.propeller import Propeller
from hullgeo.powering.result import PowerResult
from hullgeo.report.chapters.machinery import choice_table, generator_blocks, match_blocks
from hullgeo.report.chapters.resistance import digits_for, form_facts, methods_table, parts_blocks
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

_PAPER = "Amiadji et al. (2017)"
_CANDIDATES = (
    Column("name", "Series"),
    Column("diameter_m", "Diameter", "m", 3),
    Column("pitch_ratio", "Pitch ratio", digits=3),
    Column("rpm", "Speed", "rpm", 1),
    Column("advance_ratio", "Advance ratio", digits=3),
    Column("efficiency", "Efficiency", digits=3),
    Column("disc_area_m2", "Disc area", "m²"),
    Column("expanded_area_m2", "Expanded area", "m²"),
    Column("projected_area_m2", "Projected area", "m²"),
)
_CAVITATION = (
    Column("name", "Series"),
    Column("blade_speed_m_s", "Water past the blade", "m/s", 1),
    Column("cavitation_number", "Cavitation number", digits=3),
    Column("thrust_loading", "Thrust loading", digits=3),
    Column("allowed_thrust_loading", "Allowed by Burrill", digits=3),
    Column("keller_area_ratio", "Keller's area ratio", digits=3),
    Column("cavitates", "Cavitates"),
)
_LEGENDS = {
    "Effective power": "PE: effective power; R: calm-water resistance; V: speed",
    "Hull efficiency": "ηH: hull efficiency; t: thrust deduction; w: wake fraction",
    "Delivered power": "PD: delivered power; ηR, ηO: rotative and open-water efficiencies",
    "MCR of one engine": "ηS, ηG: efficiencies of the shaft and the gear",
}


def chapter(result: PowerResult) -> Chapter:
    blocks: list[Block] = [_chain(result), *_formulas(result), *_resistance(result)]
    if result.propeller:
        blocks += _propeller(result.propeller)
    if rows := result.propeller_candidates:
        blocks += [
            Table.of(
                "propeller-candidates", "Propellers of the stock blade areas", _CANDIDATES, rows
            ),
            Table.of(
                "propeller-cavitation", "Their cavitation, at 0.7 of the radius", _CAVITATION, rows
            ),
        ]
    if result.engines:
        blocks += [
            Heading("Main engines"),
            *choice_table("engine-choice", "engines", result.engines),
        ]
    if result.match:
        blocks += match_blocks(result.match)
    if result.generators:
        blocks += generator_blocks(result.generators)
    return Chapter("power", "Powering", result, blocks)


def _chain(result: PowerResult) -> Facts:
    force, power = digits_for(result.resistance_kn), digits_for(result.mcr_kw, 5)
    engines = f"each of {result.engine_count} engines" if result.engine_count > 1 else "the engine"
    return Facts(
        f"Power at {result.speed_knots:g} knots",
        [
            Fact("Resistance in calm water", result.resistance_kn, "kN", force),
            Fact("With the sea margin", result.service_resistance_kn, "kN", force),
            Fact("Wake fraction", result.wake_fraction, digits=4),
            Fact("Thrust deduction", result.thrust_deduction, digits=4),
            Fact("Open-water efficiency", result.open_water_efficiency, digits=3),
            Fact("Effective power", result.effective_kw, "kW", power),
            Fact("Delivered power", result.delivered_kw, "kW", power),
            Fact("Brake power in service", result.brake_kw, "kW", power),
            Fact("MCR in all", result.mcr_kw, "kW", power),
            Fact(f"MCR of {engines}", result.mcr_per_engine_kw, "kW", power),
        ],
        summary=True,
    )


def _formulas(result: PowerResult) -> list[Block]:
    r, given = result, result.inputs
    steps = {
        "Effective power": (
            "PE = R (1 + margin) V",
            f"{r.resistance_kn:.5g} × {1 + given.sea_margin:g} × {r.speed_knots * KNOT_M_S:.4f} "
            f"= {r.effective_kw:.6g} kW",
        ),
        "Hull efficiency": (
            "ηH = (1 − t) / (1 − w)",
            f"(1 − {r.thrust_deduction:.4f}) / (1 − {r.wake_fraction:.4f}) "
            f"= {r.hull_efficiency:.4f}",
        ),
        "Delivered power": (
            "PD = PE / (ηH ηR ηO)",
            f"{r.effective_kw:.6g} / ({r.hull_efficiency:.4f} × {r.rotative_efficiency:.4g} × "
            f"{r.open_water_efficiency:.4g}) = {r.delivered_kw:.6g} kW",
        ),
        "MCR of one engine": (
            "MCR = PD / (ηS ηG × service rating × engines)",
            f"{r.delivered_kw:.6g} / ({given.shaft_efficiency:g} × {given.gear_efficiency:g} × "
            f"{given.service_rating:g} × {r.engine_count}) = {r.mcr_per_engine_kw:.6g} kW",
        ),
    }
    return [Formula(title, *step, _PAPER, _LEGENDS[title]) for title, step in steps.items()]


def _resistance(result: PowerResult) -> list[Block]:
    if not (result.form and result.resistance):
        return []
    apart = f", {result.separation_m:.2f} m apart" if result.separation_m else ""
    return [
        Heading("Resistance"),
        form_facts(result.form, "One demihull" if apart else "The hull"),
        *parts_blocks("resistance", f"Parts of the resistance{apart}", result.resistance_curve),
        methods_table("resistance-methods", result.methods, f"at {result.speed_knots:g} knots"),
    ]


def _propeller(propeller: Propeller) -> list[Block]:
    curves = propeller.curves
    advance = np.arange(0.0, float(curves.advance(0.0)), 0.025)
    values = curves.kt(advance), curves.kq(advance), curves.efficiency(advance)

    def draw(figure: "Figure") -> None:
        ax = figure.subplots()
        for scale, curve, label in zip(
            (1, 10, 1), values, ("KT", "10 KQ", "Efficiency"), strict=True
        ):
            ax.plot(advance, scale * curve, label=label)
        ax.axvline(propeller.advance_ratio, color=colours.GREY, linestyle="--", label="In service")
        ax.set(
            xlabel="Advance ratio J", ylabel="KT, 10 KQ, efficiency", xlim=(0, None), ylim=(0, None)
        )
        ax.legend()

    title = f"Open-water curves of the {propeller.name}, P/D {propeller.pitch_ratio:.3f}"
    columns = [
        Column("advance_ratio", "J", digits=3),
        Column("kt", "KT", digits=4),
        Column("kq", "KQ", digits=5),
        Column("efficiency", "Efficiency", digits=3),
    ]
    facts = [
        Fact("Wageningen series", propeller.name),
        Fact("Diameter", propeller.diameter_m, "m", 3),
        Fact("Pitch ratio", propeller.pitch_ratio, digits=3),
        Fact("Blade area ratio", propeller.area_ratio, digits=3),
        Fact("Speed in service", propeller.rpm, "rpm", 1),
        Fact("Thrust", propeller.thrust_kn, "kN", digits_for(propeller.thrust_kn)),
        Fact("Advance ratio", propeller.advance_ratio, digits=3),
        Fact("Open-water efficiency", propeller.efficiency, digits=3),
    ]
    return [
        Heading("Propeller"),
        Facts("Each propeller", facts, summary=True),
        Plot("open-water", title, draw),
        Table("open-water", title, columns, np.column_stack([advance, *values])[::2].tolist()),
    ]
