"""The launch weight: its list or estimate, and its curve."""

import re
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.report.document import Block, Cell, Chapter, Column, Fact, Facts, Formula, Plot, Table
from hullgeo.weights.estimate import Estimate
from hullgeo.weights.items import Item, summed
from hullgeo.weights.result import LaunchWeight

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PAPER = "Abdullah & Sarena (2023)"
_TITLES = {
    "given": "As given",
    "list": "Summed from the list",
    "survey": "From the draught survey",
    "estimate": "ESTIMATED",
}
_ITEMS = (
    Column("name", "Item"),
    Column("mass_t", "Mass", "t", 3),
    Column("lcg_m", "LCG", "m", 3),
    Column("vcg_m", "VCG", "m", 3),
    Column("tcg_m", "TCG", "m", 3),
    Column("from_m", "From", "m", 2),
    Column("to_m", "To", "m", 2),
)
_MOMENTS = (
    Column("longitudinal_moment_tm", "Mass × LCG", "t·m", 1),
    Column("vertical_moment_tm", "Mass × VCG", "t·m", 1),
)
_FREE_SURFACE = (Column("free_surface_tm", "Free surface", "t·m", 1),)
_INTERVALS = (
    Column("from_m", "From", "m", 3),
    Column("to_m", "To", "m", 3),
    Column("mass_t", "Mass", "t", 3),
    Column("mean_t_m", "Mean", "t/m", 3),
    Column("lcg_m", "Centre", "m", 3),
)
_TERMINAL_ITEMS = 30
_SYMBOLS = {
    "Δ": "loaded displacement",
    "L": "length between perpendiculars",
    "B": "beam",
    "T": "draught",
    "D": "depth",
    "ρ": "density of the water",
    "s": "allowance for shell and appendages",
    "k": "steel fraction",
    "K": "outfit coefficient",
    "BHP": "engine power in hp",
    "Ws": "steel weight",
    "Wo": "outfit weight",
    "Wm": "machinery weight",
    "W": "lightship weight",
    "P": "launch weight",
    "c": "launch coefficient",
}


def chapter(result: LaunchWeight) -> Chapter:
    totals = [
        Fact("Mass", result.mass_t, "t"),
        Fact("LCG", result.lcg_m, "m", 3),
        Fact("VCG", result.vcg_m, "m", 3),
        Fact("TCG, to port", result.tcg_m, "m", 3),
    ]
    if result.free_surface_tm:
        totals.append(Fact("Free-surface moment", result.free_surface_tm, "t·m", 1))
    title = _TITLES[result.source] + (", with the tanks' contents" if result.tanks else "")
    blocks: list[Block] = [Facts(title, totals, summary=True)]
    if result.estimate:
        blocks += [_parts(result.estimate), *_steps(result.estimate)]
    if result.items:
        title = "Weight list" + (", scaled to the survey" if result.source == "survey" else "")
        blocks.append(_list("weight-items", title, result.items))
    if result.tanks:
        blocks.append(_list("weight-tanks", "Contents of the tanks", result.tanks))
    if result.distribution:
        blocks += [
            Plot("weight-curve", "Weight curve", partial(_curve, result), (9.0, 4.2)),
            Table.of("weight-distribution", "Distribution", _INTERVALS, result.distribution),
        ]
    return Chapter("weight", "Launch weight", result, blocks)


def _list(name: str, title: str, items: tuple[Item, ...]) -> Table:
    slack = _FREE_SURFACE if any(item.free_surface_tm for item in items) else ()
    rows: list[list[Cell]] = [
        [
            *(getattr(item, column.key) for column in _ITEMS),
            item.mass_t * item.lcg_m,
            None if item.vcg_m is None else item.mass_t * item.vcg_m,
            *(item.free_surface_tm for _ in slack),
        ]
        for item in (*items, summed(items))
    ]
    summary = len(rows) <= _TERMINAL_ITEMS
    return Table(name, title, _ITEMS + _MOMENTS + slack, rows, summary)


def _parts(estimate: Estimate) -> Facts:
    facts = [
        Fact("Block coefficient", estimate.block_coefficient, "", 4),
        Fact("Loaded displacement", estimate.displacement_t, "t"),
        Fact("Steel", estimate.steel_t, "t"),
        Fact("Outfit", estimate.outfit_t, "t"),
        Fact("Machinery", estimate.machinery_t, "t"),
        Fact("Margin", estimate.margin_t, "t"),
        Fact("Lightship", estimate.lightship_t, "t"),
        Fact("By launch coefficient", estimate.launch_coefficient_t, "t"),
    ]
    return Facts(f"Estimate for a {estimate.ship_type} ship", facts, summary=True)


def _legend(symbols: str) -> str:
    used = dict.fromkeys(word for word in re.findall(r"\w+", symbols) if word in _SYMBOLS)
    return "; ".join(f"{symbol}: {_SYMBOLS[symbol]}" for symbol in used)


def _steps(e: Estimate) -> list[Formula]:
    def step(title: str, symbols: str, numbers: str, value_t: float, source: str) -> Formula:
        return Formula(title, symbols, f"{numbers} = {value_t:.2f} t", source, _legend(symbols))

    size = f"{e.lpp_m:g} × {e.beam_m:g}"
    box = f"{e.block_coefficient:.4f} × {size} × {e.draft_m:g} × {e.density_t_m3:g}"
    parts = f"{e.steel_t:.2f} + {e.outfit_t:.2f} + {e.machinery_t:.2f}"
    steps = [
        step(
            "Displacement",
            "Δ = Cb × L × B × T × ρ × (1 + s)",
            f"Δ = {box} × (1 + {e.shell_allowance:g})",
            e.displacement_t,
            f"{_PAPER}, equation 9",
        )
    ]
    if e.steel_fraction is not None:
        numbers = f"Ws = {e.steel_fraction:g} × {e.displacement_t:.2f}"
        steps.append(step("Steel", "Ws = k × Δ", numbers, e.steel_t, f"{_PAPER}, table 2"))
    numbers = f"Wo = {e.outfit_t_m3:g} × {size} × {e.depth_m:g}"
    steps.append(step("Outfit", "Wo = K × L × B × D", numbers, e.outfit_t, f"{_PAPER}, equation 4"))
    if e.machinery_allowance is not None:
        symbols = "Wm = (BHP / 10 + 200) × (1 + allowances)"
        numbers = f"Wm = ({e.engine_power_hp:g} / 10 + 200) × (1 + {e.machinery_allowance:g})"
        steps.append(step("Machinery", symbols, numbers, e.machinery_t, f"{_PAPER}, equation 5"))
    symbols, numbers = "W = (Ws + Wo + Wm) × (1 + margin)", f"W = ({parts}) × (1 + {e.margin:g})"
    steps.append(step("Lightship", symbols, numbers, e.lightship_t, f"{_PAPER}, equation 3"))
    if e.launch_coefficient_t is not None:
        title = "Unfinished ship" + (" (for comparison)" if e.method == "lightship" else "")
        numbers = f"P = {e.launch_coefficient:g} × ({e.steel_t:.2f} + {e.machinery_t:.2f})"
        source = "Customary launch coefficient"
        steps.append(step(title, "P = c × (Ws + Wm)", numbers, e.launch_coefficient_t, source))
    return steps


def _curve(result: LaunchWeight, figure: "Figure") -> None:
    axes, curve, intervals = figure.subplots(), result.curve, result.distribution
    if curve.patches:
        # Twice at each break, for the value on either side of a step.
        x_m = np.repeat(curve.breaks_m, 2)
        t_m = curve.mass_t_m(x_m - np.resize([1e-9, 0.0], len(x_m)))
        axes.fill_between(x_m, t_m, facecolor=colours.HULL)
        axes.plot(x_m, t_m, color=colours.BLUE, label="Spread mass")
    if curve.points:
        edges = [intervals[0].from_m, *(interval.to_m for interval in intervals)]
        means = [interval.mean_t_m for interval in intervals]
        label = "With the point masses: mean of each twentieth"
        axes.stairs(means, edges, color=colours.ORANGE, linewidth=1.2, label=label)
    label = f"LCG {result.lcg_m:.2f} m of {result.mass_t:.1f} t"
    axes.axvline(result.lcg_m, color=colours.INK, linestyle="-.", linewidth=1, label=label)
    axes.set(xlabel="Forward of the aft perpendicular (m)", ylabel="Mass (t/m)")
    if all(item.mass_t >= 0 for item in result.items):
        axes.set_ylim(0, None)
    figure.legend(loc="outside lower center", ncols=3)
