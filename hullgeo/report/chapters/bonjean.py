"""Bonjean curves, and the displacement table of a waterline."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.geometry.slicing import profile_outline, rings
from hullgeo.hydrostatics.bonjean_table import BonjeanTable
from hullgeo.hydrostatics.integration import RULE_NAMES, BonjeanIntegration
from hullgeo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Drawing,
    Fact,
    Facts,
    Formula,
    Plot,
    Table,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullgeo.drawing.builder.sheet import DrawingSet

_STATION = Column("station_m", "Station", "m", 3)
_SECTION = (
    Column("area_m2", "Area", "m²", 3),
    Column("moment_m3", "Moment", "m³", 3),
    Column("centroid_z_m", "Centroid z", "m", 3),
    Column("centroid_y_m", "Centroid y", "m", 3),
    Column("inertia_m4", "I, baseline", "m⁴", 2),
    Column("centreline_inertia_m4", "I, centreline", "m⁴", 2),
    Column("girth_m", "Girth", "m", 3),
    Column("half_breadth_m", "Half-breadth", "m", 3),
)
_ORDINATES = (
    Column("number", "No.", "", 0),
    Column("x_m", "x", "m", 3),
    Column("draft_m", "Draught", "m", 3),
    Column("area_m2", "Area", "m²", 3),
    Column("multiplier", "Multiplier", "", 1),
    Column("product_m2", "Product", "m²", 3),
    Column("moment_m3", "Product × x", "m³", 2),
)
_TERMINAL_DRAFTS = 8


def chapter(result: BonjeanTable) -> Chapter:
    def drawing() -> "DrawingSet":
        from hullgeo.drawing.sheets.bonjean import bonjean_drawing

        return bonjean_drawing(result)

    every = -(-len(result.drafts_m) // _TERMINAL_DRAFTS)
    blocks: list[Block] = [
        Plot("bonjean-curves", "Bonjean curves", partial(_curves, result), (11.0, 4.6)),
        _by_draft(result, "bonjean-areas", "Section areas", _SECTION[0], 1, every == 1),
        _by_draft(result, "bonjean-moments", "Moments about the baseline", _SECTION[1], 1, False),
    ]
    if every > 1:
        title = "Section areas, selected draughts"
        blocks.append(_by_draft(result, "bonjean-abridged", title, _SECTION[0], every, True))
    if result.integration:
        title = f"Waterline {result.draft_aft_m:g} m aft, {result.draft_fore_m:g} m forward"
        blocks += integration_blocks(result.integration, "displacement", title, summary=True)
    blocks += [Drawing("bonjean", "Bonjean curves", drawing), _sections(result)]
    return Chapter("bonjean", "Bonjean curves", result, blocks)


def integration_blocks(
    table: BonjeanIntegration, name: str, title: str, *, summary: bool = False
) -> list[Block]:
    """The table of ordinates, the two sums worked through, and the exact figures beside them."""
    rule = RULE_NAMES[table.rule]
    source = f"{rule[0].upper()}{rule[1:]}, as tabulated by Cahyo (2014)"
    blocks: list[Block] = [
        Table.of(name, f"{title}: ordinates for {rule}", _ORDINATES, table.rows),
        Formula(
            "Volume",
            "V = (length / Σ multiplier) × Σ product",
            f"V = {table.factor_m:.5f} × {table.product_sum_m2:.3f} = {table.volume_m3:.2f} m³",
            source,
            "V: volume; Σ: the sum of that column of the table; product: section area × multiplier",
        ),
    ]
    if table.lcb_m is not None:
        numbers = f"{table.moment_sum_m3:.2f} / {table.product_sum_m2:.3f} = {table.lcb_m:.3f} m"
        symbols = "LCB = Σ (product × x) / Σ product"
        blocks.append(Formula("Centre of buoyancy", symbols, f"LCB = {numbers}", source))
    facts = [
        Fact(f"Volume by {rule}", table.volume_m3, "m³"),
        Fact("Volume, exact", table.exact_volume_m3, "m³"),
        Fact("Error of the rule", 100 * table.volume_error, "%"),
        Fact(f"LCB by {rule}", table.lcb_m, "m", 3),
        Fact("LCB, exact", table.exact_lcb_m, "m", 3),
    ]
    return [*blocks, Facts(title, facts, summary)]


def _by_draft(
    result: BonjeanTable, name: str, title: str, of: Column, every: int, summary: bool
) -> Table:
    chosen = slice(every - 1, None, every)
    columns = [
        Column(f"at_{draft_m:g}_m_{of.key}", f"T {draft_m:g}", of.unit, 2)
        for draft_m in result.drafts_m[chosen]
    ]
    rows = np.column_stack([result.stations_m, getattr(result, of.key)[:, chosen]]).tolist()
    return Table(name, f"{title}, by draught T (m)", [_STATION, *columns], rows, summary)


def _sections(result: BonjeanTable) -> Table:
    grid = np.meshgrid(result.stations_m, result.drafts_m, indexing="ij")
    values = np.stack([*grid, *(getattr(result, column.key) for column in _SECTION)], axis=-1)
    rows: list[list[Cell]] = [
        [None if np.isnan(value) else value for value in row]
        for row in values.reshape(-1, values.shape[-1]).tolist()
    ]
    columns = [_STATION, Column("draft_m", "Draught", "m", 3), *_SECTION]
    return Table("sections", "Properties of the immersed sections", columns, rows)


def _curves(result: BonjeanTable, figure: "Figure") -> None:
    axes, hull, scale = figure.subplots(), result.hull, result.area_scale_m2_m
    axes.grid(False, axis="x")
    for ring in rings(profile_outline(hull)):
        axes.plot(*ring.T, color=colours.INK, linewidth=1.2)
    label: str | None = f"Area, forward from its station: 1 m is {scale:g} m²"
    readings: list[tuple[float, float]] = []
    for curve in result.drawn:
        ends_m = curve.heights_m[[0, -1]]
        axes.plot([curve.x_m] * 2, ends_m, color=colours.GREY, linewidth=0.6)
        x_m = curve.x_m + curve.area_m2 / scale
        axes.plot(x_m, curve.heights_m, color=colours.ORANGE, linewidth=1.2, label=label)
        label = None
        if curve.wet_area_m2 and result.integration:
            z_m = min(result.integration.plane.draft_m(curve.x_m), ends_m[1])
            readings.append((curve.x_m + curve.wet_area_m2 / scale, z_m))
    if result.integration:
        x_m = np.array([hull.low_m[0], hull.high_m[0]])
        z_m = [result.integration.plane.draft_m(x) for x in x_m]
        axes.plot(x_m, z_m, color=colours.BLUE, label="Waterline")
    if readings:
        axes.plot(*np.transpose(readings), "o", color=colours.GREEN, ms=3.5, label="Immersed area")
    axes.set_xlabel("Forward of the aft perpendicular (m)")
    axes.set_ylabel("Above the baseline (m), to its own scale")
    if result.drawn or result.integration:
        figure.legend(loc="outside lower center", ncols=3)
