"""Free floating, the GZ curve and the cross curves."""

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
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
        Fact("Greatest GZ", righting.max_gz_m, "m", 3),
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
            "The upright ship at her own trim",
        ),
        Plot("gz-curve", "Righting levers, free to trim", partial(_gz, result)),
        Facts(
            f"Heeling to {righting.side}",
            [fact for fact in landmarks if fact.value is not None],
            summary=True,
        ),
        Table.of("gz", "GZ, free to trim", _LEVERS, result.curve, summary=True),
        Text(
            "Heel is positive to starboard, and a positive GZ turns the ship to port. "
            "GZ = KN − VCG × sin(heel) + TCG × cos(heel). The criteria are tried on both sides, "
            "from the angle of rest, and the weaker side is shown. The weather criterion is not "
            "among them."
        ),
    ]
    if result.cross_curves:
        blocks.append(_cross_curves(result))
    return Chapter("stability", "Intact stability", result, blocks)


def _afloat(result: IntactStability) -> list[Fact]:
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
        Fact("GM", result.gm_m, "m", 3),
    ]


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
    if end_deg > righting.rest_angle_deg:
        under = np.linspace(righting.rest_angle_deg, end_deg, 81)
        label = f"Area to {end_deg:.0f}°: {righting.area_to_40_m_rad:.3f} m·rad"
        axes.fill_between(under, np.interp(under, heels, gz_m), color=colours.WATER, label=label)
    peak = f"Greatest GZ {righting.max_gz_m:z.3f} m at {righting.max_gz_heel_deg:.1f}°"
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
