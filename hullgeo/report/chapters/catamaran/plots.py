"""Plots of resistance, interference and stability over spacing and speed."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.catamaran.result import CatamaranResult
from hullgeo.catamaran.variants import Variant
from hullgeo.drawing import colours
from hullgeo.report.document import Plot
from hullgeo.resistance.comparison import ResistanceGrid, resistance_grid

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SEPARATION, _SPEED = "Separation, centre to centre (m)", "Speed (knots)"
_APART = "Two isolated demihulls"
_TRADE = {
    "mean_effective_kw": "Mean effective power (kW)",
    "cross_deck_mass_t": "Cross-deck mass (t)",
    "draft_m": "Draught (m)",
    "deck_area_m2": "Deck area (m²)",
    "max_gz_m": "Maximum GZ (m)",
    "roll_period_s": "Roll period (s)",
}


def resistance_plots(result: CatamaranResult) -> list[Plot]:
    speeds = [at.speed_knots for at in result.lone_demihull]

    @cache
    def grid() -> ResistanceGrid:
        return resistance_grid(
            result.model, speeds, [variant.separation_m for variant in _alike(result)]
        )

    return [
        Plot(
            "resistance-by-spacing",
            f"Resistance against spacing at {speeds[result.main_speed]:g} knots",
            lambda figure: _by_spacing(figure, result, grid()),
            (9.0, 6.0),
        ),
        Plot(
            "resistance-by-speed",
            f"Resistance and wave interference against speed{_draft(result)}",
            lambda figure: _by_speed(figure, result, grid()),
            (9.0, 6.0),
        ),
        Plot(
            "interference-map",
            "Humps and hollows of wave interference",
            lambda figure: _map(figure, result, grid()),
        ),
    ]


def trade_plot(result: CatamaranResult) -> Plot:
    def draw(figure: "Figure") -> None:
        panels = figure.subplots(2, 3, sharex=True)
        kinds = sorted({variant.slenderness for variant in result.variants})
        ordered = sorted(result.variants, key=lambda variant: variant.separation_m)
        marks = (
            (
                [v for v in ordered if not v.within_limits],
                "Outside the limits",
                "x",
                colours.RED,
                6,
            ),
            ([result.chosen] * result.chosen.within_limits, "Best", "o", colours.GREEN, 11),
        )
        for ax, (name, title) in zip(panels.flat, _TRADE.items(), strict=True):
            for kind in kinds:
                label = f"Slenderness {kind:.3g}" if len(kinds) > 1 else None
                ax.plot(
                    *_points([v for v in ordered if v.slenderness == kind], name), ".-", label=label
                )
            for shown, text, marker, colour, size in marks:
                if shown:
                    style = {"color": colour, "fillstyle": "none", "markersize": size}
                    ax.plot(*_points(shown, name), marker, label=text, **style)
            ax.set_title(title)
            ax.margins(0.08)
            ax.locator_params(nbins=4)
        panels[1, 1].set_xlabel(_SEPARATION)
        figure.legend(
            *panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=5
        )

    return Plot("catamaran-trade", "Advantages and costs of a wider spacing", draw, (9.0, 5.5))


def _points(variants: Sequence[Variant], name: str) -> tuple[list[float], list[float]]:
    known = [variant for variant in variants if getattr(variant, name) is not None]
    return [v.separation_m for v in known], [getattr(v, name) for v in known]


def stability_plot(result: CatamaranResult) -> Plot:
    def draw(figure: "Figure") -> None:
        ax = figure.subplots()
        for variant in _few([v for v in result.variants if v.curve], result.chosen):
            points = [(lever.heel_deg, lever.gz_m) for lever in variant.curve or ()]
            ax.plot(*zip(*points, strict=True), marker=".", label=_label(variant, result))
        ax.set(xlabel="Heel (°)", ylabel="GZ (m)")
        ax.legend()

    return Plot("catamaran-gz", "Righting levers", draw)


def _few(variants: Sequence[Variant], chosen: Variant) -> list[Variant]:
    """The closest, a middle one, the widest and the chosen: more lines cannot be told apart."""
    ordered = sorted(variants, key=lambda variant: variant.separation_m)
    few = {v.name: v for v in (ordered[0], ordered[len(ordered) // 2], ordered[-1], chosen)}
    return sorted(few.values(), key=lambda variant: variant.separation_m)


def _alike(result: CatamaranResult) -> list[Variant]:
    """The variants that have the chosen one's demihull."""
    return [v for v in result.variants if v.slenderness == result.chosen.slenderness]


def _label(variant: Variant, result: CatamaranResult) -> str:
    return variant.name + (", best" if variant is result.chosen and variant.within_limits else "")


def _draft(result: CatamaranResult) -> str:
    """Says at which draught the fine grid lies, where the spacings have their own."""
    return (
        f", all at a draught of {result.chosen.draft_m:.2f} m" if result.base_separation_m else ""
    )


def _by_spacing(figure: "Figure", result: CatamaranResult, grid: ResistanceGrid) -> None:
    top, bottom = figure.subplots(2, sharex=True)
    chosen = result.chosen.speeds[result.main_speed]
    column = int(np.searchsorted(grid.speeds_knots, chosen.speed_knots))
    panels = (top, "total_kn", grid.apart_kn[column]), (bottom, "interference", 1.0)
    kinds = (True, "Within the limits", colours.BLUE), (False, "Outside the limits", colours.RED)
    for ax, name, apart in panels:
        values = getattr(grid, name)
        ax.plot(
            grid.separations_m,
            values[:, column],
            color=colours.BLUE,
            label=f"Any spacing{_draft(result)}",
        )
        ax.axhline(apart, color=colours.GREY, linestyle="--", label=_APART)
        for within, label, colour in kinds:
            if shown := [v for v in _alike(result) if v.within_limits == within]:
                own = [getattr(v.speeds[result.main_speed], name) for v in shown]
                ax.plot(
                    [v.separation_m for v in shown],
                    own,
                    "o",
                    color=colour,
                    markersize=4,
                    label=label,
                )
    if result.best_separation_m:
        best = result.best_separation_m, chosen.total_kn
        top.plot(*best, "o", color=colours.GREEN, fillstyle="none", markersize=11, label="Best")
    top.set_ylabel("Bare hull (kN)")
    top.legend()
    bottom.set(xlabel=_SEPARATION, ylabel="Wave interference")
    if grid.separations_m[-1] > 10 * grid.separations_m[0]:
        bottom.set_xscale("log")


def _by_speed(figure: "Figure", result: CatamaranResult, grid: ResistanceGrid) -> None:
    top, bottom = figure.subplots(2, sharex=True)
    for variant in _few(_alike(result), result.chosen):
        row = np.searchsorted(grid.separations_m, variant.separation_m)
        top.plot(grid.speeds_knots, grid.total_kn[row], label=_label(variant, result))
        bottom.plot(grid.speeds_knots, grid.interference[row])
    top.plot(grid.speeds_knots, grid.apart_kn, "--", color=colours.GREY, label=_APART)
    bottom.axhline(1.0, color=colours.GREY, linestyle="--")
    top.set(ylabel="Bare hull (kN)", ylim=(0, None))
    top.legend()
    bottom.set(xlabel=_SPEED, ylabel="Wave interference")


def _map(figure: "Figure", result: CatamaranResult, grid: ResistanceGrid) -> None:
    ax = figure.subplots()
    values = np.nan_to_num(grid.interference, nan=1.0)
    reach = np.clip(np.ceil(10 * np.abs(values - 1).max()) / 10, 0.1, 1.0)
    levels = 1 + np.linspace(-reach, reach, 1 + round(40 * reach))
    filled = ax.contourf(
        grid.speeds_knots, grid.separations_m, values, levels, cmap="RdBu_r", extend="both"
    )
    figure.colorbar(filled, label="Wave resistance / that of two isolated demihulls", format="%.2f")
    speed = result.chosen.speeds[result.main_speed].speed_knots
    separations = [variant.separation_m for variant in _alike(result)]
    ax.plot([speed] * len(separations), separations, ".", color=colours.INK, label="The spacings")
    ax.set(xlabel=_SPEED, ylabel=_SEPARATION)
    if grid.separations_m[-1] > 10 * grid.separations_m[0]:
        ax.set_yscale("log")
    ax.grid(False)
    ax.legend(loc="upper left", frameon=True)
