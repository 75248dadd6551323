"""Blocks on resistance, for the catamaran's chapter and for that on power."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hullgeo.drawing import colours
from hullgeo.report.document import Block, Column, Fact, Facts, Plot, Table
from hullgeo.resistance.comparison import MethodFigure
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.prediction import Resistance

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PARTS = (
    ("friction_kn", "Friction", colours.BLUE),
    ("form_kn", "Form", colours.TEAL),
    ("viscous_interference_kn", "Viscous interference", colours.GREEN),
    ("correlation_kn", "Correlation", colours.GREY),
    ("transom_kn", "Transom", colours.BROWN),
    ("wave_kn", "Waves", colours.ORANGE),
)
_ADDED = (("appendage_kn", "Appendages", colours.PURPLE), ("air_kn", "Air", colours.LIGHT))


def digits_for(value: float, figures: int = 4) -> int:
    """Decimals that show this many figures, for a model as well as for a ship."""
    return max(figures - 1 - int(f"{value:e}".split("e")[1]), 0)


def form_facts(form: HullForm, title: str) -> Facts:
    def size(label: str, value: float, unit: str) -> Fact:
        return Fact(label, value, unit, digits_for(value) if value else 0)

    return Facts(
        title,
        [
            size("Waterline length", form.length_m, "m"),
            size("Beam", form.beam_m, "m"),
            size("Draught", form.draft_m, "m"),
            size("Volume", form.volume_m3, "m³"),
            size("Wetted area", form.wetted_area_m2, "m²"),
            Fact("Length / cube root of volume", form.slenderness),
            Fact("Block coefficient", form.block_coefficient, digits=3),
            Fact("Prismatic coefficient", form.prismatic_coefficient, digits=3),
            Fact("Waterplane coefficient", form.waterplane_coefficient, digits=3),
            Fact("LCB forward of mid-length", form.lcb_percent, "%"),
            Fact("Half angle of entrance", form.half_entrance_deg, "°", 1),
            size("Transom area", form.transom_area_m2, "m²"),
            size("Bulb area", form.bulb_area_m2, "m²"),
        ],
    )


def parts_columns(largest_kn: float) -> list[Column]:
    digits = digits_for(largest_kn)
    return [
        Column("speed_knots", "Speed", "knots"),
        Column("froude_number", "Fn", digits=3),
        Column("volume_froude_number", "Fn on volume", digits=3),
        *(Column(key, label, "kN", digits) for key, label, _ in _PARTS),
        Column("total_kn", "Bare hull", "kN", digits),
        *(Column(key, label, "kN", digits) for key, label, _ in _ADDED),
        Column("effective_kw", "Effective power", "kW", digits),
    ]


def parts_blocks(name: str, title: str, speeds: Sequence[Resistance]) -> list[Block]:
    """The parts of the resistance as a table, and as a plot if there are speeds enough."""
    rows = sorted(speeds, key=lambda at: at.speed_knots)

    def draw(figure: "Figure") -> None:
        ax = figure.subplots()
        parts = [part for part in _PARTS + _ADDED if any(getattr(at, part[0]) for at in rows)]
        keys, labels, fills = zip(*parts, strict=True)
        values = [[getattr(at, key) for at in rows] for key in keys]
        ax.stackplot([at.speed_knots for at in rows], values, labels=labels, colors=fills)
        ax.set(xlabel="Speed (knots)", ylabel="Resistance (kN)")
        ax.margins(x=0)
        ax.legend(loc="upper left", reverse=True)

    table = Table.of(name, title, parts_columns(max(at.total_kn for at in rows)), rows)
    return [table, Plot(name, title, draw)] if len(rows) > 3 else [table]


def methods_table(name: str, estimates: Sequence[MethodFigure], where: str) -> Table:
    digits = digits_for(estimates[0].total_kn)
    columns = [
        Column("method", "Method"),
        Column("total_kn", "Bare hull", "kN", digits),
        Column("wave_kn", "Waves", "kN", digits),
        Column("in_range", "Within its range"),
    ]
    return Table.of(name, f"The methods compared, {where}", columns, estimates)
