"""Free floating, the GZ curve and the cross curves."""

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.drawing import colours
from hullgeo.hydrostatics.criteria import WeatherFigures
from hullgeo.hydrostatics.intact import CROSS_HEELS_DEG, IntactStability
from hullgeo.report.document import Block, Chapter, Column, Fact, Facts, Formula, Plot, Table, Text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEVERS = (
    Column("heel_deg", "Heel", "deg", 1),
    Column("gz_m", "GZ", "m", 3),
    Column("kn_m", "KN", "m", 3),
    Column("area_m_rad", "Area", "m·rad", 4),
    Column("pitch_deg", "Trim by the stern", "deg", 2),
)


def chapter(result: IntactStability) -> Chapter:
    righting = result.righting
    rise = f" − {result.free_surface_rise_m:.3f}" if result.free_surface_rise_m else ""
    landmarks = [
        Fact("Maximum GZ", righting.max_gz_m, "m", 3),
        Fact("at a heel of", righting.max_gz_heel_deg, "deg", 1),
        Fact("Stability vanishes at", righting.vanishing_angle_deg, "deg", 1),
        Fact("Flooding angle", righting.flooding_angle_deg, "deg", 1),
    ]
    blocks: list[Block] = [
        Facts("Afloat", _afloat(result), summary=True),
        Formula(
            "Metacentric height",
            "GM = KMt − VCG" + (" − free-surface moment / mass" if rise else ""),
            f"GM = {result.kmt_m:.3f} − {result.vcg_m:.3f}{rise} = {result.gm_m:.3f} m",
            "The upright ship, free to trim",
        ),
        Plot("gz-curve", "Righting levers, free to trim", partial(_gz, result)),
        Facts(
            f"Heeling to {righting.side}",
            [fact for fact in landmarks if fact.value is not None],
            summary=True,
        ),
        Table.of("gz", "GZ, free to trim", _LEVERS, result.curve, summary=True),
        Text(
            "Heel is positive to starboard, and a positive GZ turns the ship to port. GZ = KN − "
            "VCG × sin(heel) + TCG × cos(heel). The criteria are checked on both sides, from the "
            "equilibrium heel, and the weaker side is shown. The liquid in slack tanks runs to the "
            "low side, and KN includes that shift. A stated free-surface moment counts as a higher "
            "VCG. The limiting KG is the highest VCG that passes, with all else unchanged."
        ),
        *_criteria_blocks(result),
    ]
    if result.cross_curves:
        blocks.append(_cross_curves(result))
    return Chapter("stability", "Intact stability", result, blocks)


def _afloat(result: IntactStability) -> list[Fact]:
    free_surfaces = Fact("Loss to free surfaces", result.free_surface_rise_m, "m", 3)
    return [
        Fact("Mass", result.mass_t, "t"),
        Fact("LCG", result.lcg_m, "m", 3),
        Fact("VCG", result.vcg_m, "m", 3),
        Fact("TCG, to port", result.tcg_m, "m", 3),
        Fact("Draught aft", result.draft_aft_m, "m", 3),
        Fact("Draught forward", result.draft_fore_m, "m", 3),
        Fact("Trim by the stern", result.trim_m, "m", 3),
        Fact("Heel to starboard", "capsizes")
        if result.heel_deg is None
        else Fact("Heel to starboard", result.heel_deg, "deg"),
        Fact("KMt", result.kmt_m, "m", 3),
        *([free_surfaces] if result.free_surface_rise_m else []),
        Fact("GM", result.gm_m, "m", 3),
        Fact("Limiting KG", "none passes")
        if result.max_vcg_m is None
        else Fact("Limiting KG", result.max_vcg_m, "m", 3),
    ]


def _criteria_blocks(result: IntactStability) -> list[Block]:
    if result.weather:
        return _weather(result, result.weather)
    if pontoon := result.pontoon:
        facts = [
            Fact("Side area above the water", pontoon.windage_m2, "m²", 1),
            Fact("Heeling lever of the wind", pontoon.wind_lever_m, "m", 4),
        ]
        return [Facts("Pontoon criteria", facts)]
    if twin := result.multihull:
        facts = [
            Fact("The area under GZ ends at", twin.area_end_deg, "deg", 1),
            Fact("Side area above the water", twin.windage_m2, "m²", 1),
            Fact("Heeling lever of a gust", twin.wind_lever_m, "m", 4),
            Fact("With crowding or turning", twin.heeling_lever_m, "m", 4),
        ]
        return [Facts("Multihull criteria", facts)]
    if result.criteria == "general":
        return [Text("The weather criterion is not checked; give [stability] windage to check it.")]
    return []


def _weather(result: IntactStability, w: WeatherFigures) -> list[Block]:
    source = "IMO 2008 IS Code, Part A 2.3"
    period = "no period" if w.roll_period_s is None else f"a period of {w.roll_period_s:.1f} s"
    blocks: list[Block] = [
        Formula(
            "Lever of the steady wind",
            "lw1 = pressure × side area × its arm / (1000 g × mass); a gust has lw2 = 1.5 lw1",
            f"lw1 = {w.pressure_pa:g} × {w.windage_m2:.1f} × {w.windage_arm_m:.3f} / (1000 × "
            f"{GRAVITY_M_S2:.2f} × {result.mass_t:.1f}) = {w.steady_lever_m:.4f} m",
            source,
        ),
        Formula(
            "Roll to windward",
            "φ1 = 109 k X1 X2 √(r s)",
            f"φ1 = 109 × {w.k:.2f} × {w.x1:.3f} × {w.x2:.3f} × √({w.r:.3f} × {w.s:.4f}) = "
            f"{w.roll_deg:.1f}°",
            f"{source}: k for the bilge, X1 for beam / draught, X2 for the block coefficient, r "
            f"for the height of G, s for {period}",
            "φ1: roll angle to windward",
        ),
    ]
    if w.heel_deg is not None and w.gust_heel_deg is not None:
        draw = partial(_weather_plot, result, w, w.heel_deg, w.gust_heel_deg)
        blocks.append(Plot("weather-criterion", "Severe wind and rolling", draw))
    return blocks


def _weather_plot(
    result: IntactStability, w: WeatherFigures, heel_deg: float, gust_deg: float, figure: "Figure"
) -> None:
    axes, (heels, gz_m) = figure.subplots(), result.both_sides
    axes.axhline(0, color=colours.INK, linewidth=0.8)
    shown = (heels >= heel_deg - w.roll_deg - 6) & (heels <= w.end_deg + 10)
    axes.plot(heels[shown], gz_m[shown], color=colours.BLUE, linewidth=2, label="GZ")
    for lever_m, name, style in ((w.steady_lever_m, "Wind", "--"), (w.gust_lever_m, "Gust", "-")):
        label = f"{name}: {lever_m:.3f} m"
        axes.axhline(lever_m, color=colours.GREY, linestyle=style, linewidth=1, label=label)
    for name, ends, area, colour in (
        ("a", (heel_deg - w.roll_deg, gust_deg), w.area_a_m_rad, colours.ORANGE),
        ("b", (gust_deg, max(w.end_deg, gust_deg)), w.area_b_m_rad, colours.GREEN),
    ):
        span, label = np.linspace(*ends, 81), f"Area {name}: {area:.3f} m·rad"
        levers_m = np.interp(span, heels, gz_m)
        axes.fill_between(span, levers_m, w.gust_lever_m, color=colour, alpha=0.3, label=label)
    axes.set(xlabel=f"Heel to {result.righting.side} (deg)", ylabel="Lever (m)")
    figure.legend(loc="outside lower center", ncols=3)


def _cross_curves(result: IntactStability) -> Table:
    columns = [
        Column("displacement_t", "Displ.", "t", 1),
        Column("draft_m", "Draught", "m", 3),
        *(Column(f"kn_at_{heel}_deg_m", f"{heel}°", "m", 3) for heel in CROSS_HEELS_DEG),
    ]
    rows = [[row.displacement_t, row.draft_m, *row.kn_m] for row in result.cross_curves]
    return Table("cross-curves", "KN from an even keel, free to trim", columns, rows)


def _gz(result: IntactStability, figure: "Figure") -> None:
    axes, righting = figure.subplots(), result.righting
    heels, gz_m = righting.heels_deg, righting.gz_m
    axes.axhline(0, color=colours.INK, linewidth=0.8)
    axes.plot(heels, gz_m, color=colours.BLUE, linewidth=2, label="GZ")
    flooding_deg = righting.flooding_angle_deg
    end_deg = 40.0 if flooding_deg is None else min(40.0, flooding_deg)
    area_m_rad = righting.area_to_40_m_rad
    if result.pontoon:
        end_deg, area_m_rad = righting.max_gz_heel_deg, result.pontoon.area_m_rad
    elif result.multihull:
        end_deg, area_m_rad = result.multihull.area_end_deg, result.multihull.area_m_rad
    if end_deg > righting.rest_angle_deg:
        under = np.linspace(righting.rest_angle_deg, end_deg, 81)
        label = f"Area to {end_deg:.0f}°: {area_m_rad:.3f} m·rad"
        axes.fill_between(under, np.interp(under, heels, gz_m), color=colours.WATER, label=label)
    peak = f"Maximum GZ {righting.max_gz_m:z.3f} m at {righting.max_gz_heel_deg:.1f}°"
    axes.plot(righting.max_gz_heel_deg, righting.max_gz_m, "o", color=colours.ORANGE, label=peak)
    if flooding_deg is not None:
        label = f"Flooding angle {flooding_deg:.1f}°"
        axes.axvline(flooding_deg, color=colours.RED, linewidth=1, label=label)
    # A catamaran's GM is many times her GZ: the tangent must not set the scale.
    low_m, high_m = axes.get_ylim()
    axes.plot(
        [0, math.degrees(1)],
        [gz_m[0], gz_m[0] + result.gm_m],
        "--",
        color=colours.GREY,
        linewidth=1,
        label=f"Slope of GM {result.gm_m:.3f} m",
    )
    axes.set(xlim=(0, heels[-1]), ylim=(low_m, high_m + 0.08 * (high_m - low_m)))
    axes.set(xlabel=f"Heel to {righting.side} (deg)", ylabel="Righting lever GZ (m)")
    figure.legend(loc="outside lower center", ncols=3)
