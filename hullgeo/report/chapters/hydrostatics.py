"""The hydrostatic table and curves."""

import math
from functools import partial
from typing import TYPE_CHECKING

from hullgeo.drawing import colours
from hullgeo.hydrostatics.table import HydrostaticTable
from hullgeo.report.document import Block, Chapter, Column, Plot, Table, Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DRAFT = Column("draft_m", "Draught", "m", 3)
_MAIN = (
    _DRAFT,
    Column("volume_m3", "Volume", "m³", 2),
    Column("displacement_t", "Displ.", "t", 2),
    Column("lcb_m", "LCB", "m", 3),
    Column("kb_m", "KB", "m", 3),
    Column("lcf_m", "LCF", "m", 3),
    Column("kmt_m", "KMt", "m", 3),
    Column("tpc_t_cm", "TPC", "t/cm", 2),
    Column("mct_tm_cm", "MCT", "t·m/cm", 2),
)
_WATERPLANE = (
    _DRAFT,
    Column("waterplane_area_m2", "Waterplane", "m²", 2),
    Column("waterline_length_m", "Lwl", "m", 2),
    Column("waterline_beam_m", "Bwl", "m", 2),
    Column("bmt_m", "BMt", "m", 3),
    Column("bml_m", "BML", "m", 2),
    Column("kml_m", "KML", "m", 2),
    Column("tcb_m", "TCB", "m", 3),
    Column("tcf_m", "TCF", "m", 3),
)
_FORM = (
    _DRAFT,
    Column("wetted_area_m2", "Wetted area", "m²", 2),
    Column("midship_area_m2", "Midship area", "m²", 2),
    Column("block_coefficient", "Cb", "", 3),
    Column("prismatic_coefficient", "Cp", "", 3),
    Column("midship_coefficient", "Cm", "", 3),
    Column("waterplane_coefficient", "Cw", "", 3),
)
_PANELS = {
    "Displacement (t), volume (m³)": ("displacement_t", "volume_m3"),
    "From the aft perpendicular (m)": ("lcb_m", "lcf_m"),
    "Above the baseline (m)": ("kb_m", "kmt_m"),
    "Area (m²)": ("waterplane_area_m2", "wetted_area_m2"),
    "TPC (t/cm), MCT (t·m/cm)": ("tpc_t_cm", "mct_tm_cm"),
    "Form coefficient": tuple(column.key for column in _FORM[3:]),
}
_LABELS = {column.key: column.label for column in _MAIN + _WATERPLANE + _FORM}
# KMt is plotted to a linear scale while it stays within so many times its value at the deck.
_LINEAR_RANGE = 3.0
_STYLES = ("-", "--", "-.", ":")


def chapter(result: HydrostaticTable) -> Chapter:
    blocks: list[Block] = [
        Text(_condition(result), summary=True),
        Table.of("hydrostatics", "Hydrostatic table", _MAIN, result.rows, summary=True),
        Table.of("waterplanes", "Waterplanes", _WATERPLANE, result.rows, len(result.rows) <= 3),
        Table.of("form", "Areas and form", _FORM, result.rows, len(result.rows) <= 3),
        Text(
            "All figures are moulded and exact for the mesh. MCT takes GML as BML. The form "
            "coefficients use the Lpp where it is given, else the waterline's length, and the "
            "waterline's breadth without the gap between twin hulls."
        ),
    ]
    if len(result.curves) > 1:
        draw = partial(_curves, result)
        blocks.append(Plot("hydrostatic-curves", "Hydrostatic curves", draw, (10.0, 7.0)))
    return Chapter("hydrostatics", "Hydrostatics", result, blocks)


def _condition(result: HydrostaticTable) -> str:
    end, side = ("stern", "bow")[result.trim_m < 0], ("starboard", "port")[result.heel_deg < 0]
    trim = f"Trim {abs(result.trim_m):g} m by the {end}" if result.trim_m else "Even keel"
    heel = f"heeled {abs(result.heel_deg):g}° to {side}" if result.heel_deg else "upright"
    return (
        f"{trim}, {heel}, in water of {result.density_t_m3:g} t/m³. Draughts are at "
        f"x = {result.lpp_m / 2:.2f} m; LCB and LCF are forward of the aft perpendicular."
    )


def _curves(result: HydrostaticTable, figure: "Figure") -> None:
    panels = figure.subplots(2, 3, sharey=True)
    for axes, (label, keys) in zip(panels.flat, _PANELS.items(), strict=True):
        _panel(axes, result, keys)
        axes.set_xlabel(label)
    for axes in panels[:, 0]:
        axes.set_ylabel("Draught (m)")
    _scale_heights(panels[0, 2], result)
    panels[1, 2].set_xlim(0, 1.05)


def _scale_heights(axes: "Axes", result: HydrostaticTable) -> None:
    """KMt grows without bound as the draught falls, and ships are launched at low draughts."""
    kmt_m = [row.kmt_m for row in result.curves]
    low_m = min(0.0, *(row.kb_m for row in result.curves))
    if max(kmt_m) > _LINEAR_RANGE * abs(kmt_m[-1]) > 0:
        linear_m = 10.0 ** math.floor(math.log10(abs(kmt_m[-1]) / 2))
        ticks = [0.0, *(linear_m * k * 10**power for power in range(6) for k in (1, 3))]
        axes.set_xscale("symlog", linthresh=linear_m, linscale=0.5)
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.set_xlabel(f"Above the baseline (m), log scale from {linear_m:g}")
    axes.set_xlim(low_m, 1.1 * max(kmt_m) - 0.1 * low_m)


def _panel(axes: "Axes", result: HydrostaticTable, keys: tuple[str, ...]) -> None:
    for key, style in zip(keys, _STYLES, strict=False):
        rows = [row for row in result.curves if getattr(row, key) is not None]
        if rows:
            values = [getattr(row, key) for row in rows]
            axes.plot(values, [row.draft_m for row in rows], style, label=_LABELS[key])
    if result.design_draft_m:
        label = "Design draught" if keys[0] == "displacement_t" else None
        axes.axhline(result.design_draft_m, color=colours.GREY, linewidth=0.8, label=label)
    axes.locator_params(axis="x", nbins=5)
    if axes.get_legend_handles_labels()[0]:
        axes.legend()
    else:
        axes.text(0.5, 0.5, "None for a heeled hull", ha="center", transform=axes.transAxes)
