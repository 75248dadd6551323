"""The draught survey and the inclining test."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.report.document import Block, Chapter, Column, Fact, Facts, Formula, Plot, Table, Text
from hullgeo.weights.survey import Survey

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DRAFTS = (
    Column("x_m", "x", "m"),
    Column("y_m", "To port", "m"),
    Column("draft_m", "As read", "m", 3),
    Column("fitted_m", "Fitted", "m", 3),
)
_INCLINING = (
    Column("moment_tm", "Moment", "t·m"),
    Column("heel_deg", "Heel as read", "deg", 3),
    Column("fitted_deg", "Fitted", "deg", 3),
)


def chapter(result: Survey) -> Chapter:
    light = result.lightship
    afloat = [
        Fact("Displacement", result.displacement_t, "t"),
        Fact("LCG", result.lcg_m, "m", 3),
        Fact("TCG, to port", result.tcg_m, "m", 3),
        Fact("VCG", result.vcg_m, "m", 3),
        Fact("GM, with free surfaces", result.gm_m, "m", 3),
        Fact("Draught aft", result.draft_aft_m, "m", 3),
        Fact("Draught amidships", result.draft_m, "m", 3),
        Fact("Draught forward", result.draft_fore_m, "m", 3),
        Fact("Hog (sag is negative)", result.hog_m, "m", 3),
        Fact("Heel to starboard", result.heel_deg, "deg"),
    ]
    without = [
        Fact("Contents of the tanks", result.tanks_t, "t"),
        Fact("Mass", light.mass_t, "t"),
        Fact("LCG", light.lcg_m, "m", 3),
        Fact("TCG, to port", light.tcg_m, "m", 3),
        Fact("VCG" if result.inclining else "VCG, not measured", light.vcg_m, "m", 3),
    ]
    blocks: list[Block] = [
        Facts("As surveyed", [fact for fact in afloat if fact.value is not None], summary=True),
        Facts("Without the tanks' contents, as [weight]", without, summary=True),
        Table.of("survey-drafts", "Draughts", _DRAFTS, result.drafts),
        Plot("survey-drafts", "The water along the ship", partial(_drafts, result), (9.0, 3.8)),
        *_steps(result),
        Text(
            "The water's height on the ship is fitted to the draughts by least squares: a straight "
            "line, a heel, and a parabola for hog or sag. The volume under it is that of the mesh."
        ),
    ]
    if result.inclining:
        blocks += [
            Table.of("inclining", "Inclining test", _INCLINING, result.inclining),
            Plot("inclining", "Inclining test", partial(_inclining, result), (9.0, 4.2)),
        ]
    return Chapter("survey", "Draught survey", result, blocks)


def _steps(result: Survey) -> list[Formula]:
    straight_m3 = result.volume_m3 - result.hog_correction_t / result.density_t_m3
    steps = [
        Formula(
            "Displacement",
            "Δ = density × volume with a straight keel + correction for hog or sag",
            f"Δ = {result.density_t_m3:g} × {straight_m3:.2f} {result.hog_correction_t:+z.2f} = "
            f"{result.displacement_t:.2f} t",
            "Archimedes",
            "Δ: displacement",
        ),
        Formula(
            "Centre of gravity",
            "LCG = LCB + (VCG − KB) × trim / Lpp, minus the shift of liquids with the trim",
            f"LCG = {result.lcb_m:.3f} {result.lcg_m - result.lcb_m:+z.3f} = {result.lcg_m:.3f} m",
            "The centre of gravity is vertically above the centre of buoyancy",
        ),
    ]
    if result.gm_m is not None:
        rise_m = result.free_surface_tm / result.displacement_t
        steps.append(
            Formula(
                "Height of the centre of gravity",
                "VCG = KMt − GM − free-surface moment / Δ",
                f"VCG = {result.kmt_m:.3f} − {result.gm_m:.3f} − {rise_m:.3f} = "
                f"{result.vcg_m:.3f} m",
                "GM is that at which Δ × GZ(heel) = moment × cos(heel) fits the readings best",
            )
        )
    return steps


def _drafts(result: Survey, figure: "Figure") -> None:
    axes, marks = figure.subplots(), [fit.x_m for fit in result.drafts]
    x_m = np.linspace(min(0.0, *marks), max(result.lpp_m, *marks), 61)
    chord_m = result.draft_aft_m - result.trim_m * x_m / result.lpp_m
    bend_m = (result.hog_m or 0.0) * (1 - (2 * x_m / result.lpp_m - 1) ** 2)
    axes.plot(x_m, chord_m - bend_m, color=colours.BLUE, label="Fitted, on the centreline")
    if result.hog_m:
        axes.plot(x_m, chord_m, "--", color=colours.GREY, lw=1, label="With a straight keel")
    read_m = [fit.draft_m for fit in result.drafts]
    axes.plot(marks, read_m, "o", color=colours.ORANGE, label="As read")
    axes.set(xlabel="Forward of the aft perpendicular (m)", ylabel="Draught (m)")
    figure.legend(loc="outside lower center", ncols=3)


def _inclining(result: Survey, figure: "Figure") -> None:
    axes, shifts = figure.subplots(), result.inclining
    fitted = sorted({(0.0, 0.0), *((each.moment_tm, each.fitted_deg) for each in shifts)})
    axes.plot(*np.transpose(fitted), color=colours.BLUE, label=f"GM {result.gm_m:.3f} m")
    read = [(each.moment_tm, each.heel_deg) for each in shifts]
    axes.plot(*np.transpose(read), "o", color=colours.ORANGE, label="As read")
    axes.set(xlabel="Moment to starboard (t·m)", ylabel="Heel to starboard (deg)")
    figure.legend(loc="outside lower center", ncols=2)
