"""The chapter of `hullgeo section`."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import shapely

from hullgeo.drawing import colours
from hullgeo.report.chapters.scantlings import scantling_blocks
from hullgeo.report.document import (
    Block,
    Chapter,
    Column,
    Drawing,
    Fact,
    Facts,
    Formula,
    Plot,
    Table,
)
from hullgeo.strength.result import SectionResult
from hullgeo.strength.sections.section import CrossSection

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullgeo.drawing.builder.sheet import DrawingSet

_MEMBERS = (
    Column("name", "Member"),
    Column("count", "Count", digits=0),
    Column("area_cm2", "Area A (Σ1)", "cm²", 1),
    Column("z_cm", "Height z", "cm", 2),
    Column("moment_cm3", "A·z (Σ2)", "cm³", 0),
    Column("transfer_cm4", "A·z² (Σ3)", "cm⁴", 0),
    Column("own_inertia_cm4", "Own inertia (Σ4)", "cm⁴", 0),
)
_STATIONS = (
    Column("x_m", "x", "m"),
    Column("area_m2", "Area", "m²", 4),
    Column("neutral_axis_m", "Neutral axis", "m", 3),
    Column("inertia_m4", "Inertia", "m⁴", 4),
    Column("modulus_bottom_m3", "Modulus, bottom", "m³", 4),
    Column("modulus_top_m3", "Modulus, top", "m³", 4),
)
STRESS_COLUMNS = (
    Column("stress_top_mpa", "Top", "MPa", 1),
    Column("stress_bottom_mpa", "Bottom", "MPa", 1),
    Column("shear_stress_mpa", "Shear", "MPa", 1),
    Column("combined_stress_mpa", "Combined", "MPa", 1),
    Column("safety_factor", "Safety factor"),
    Column("buckling_factor", "On buckling"),
)
_BEAM_THEORY = "Beam theory, in the table of Alamsyah et al. (2022)"


def chapter(result: SectionResult) -> Chapter:
    blocks = [*_section_blocks(result, result.section)] if result.section else []
    if result.scantlings:
        blocks += scantling_blocks(result.scantlings)
    return Chapter("section", "Structural section", result, blocks)


def _section_blocks(result: SectionResult, section: CrossSection) -> Iterator[Block]:
    yield Facts("Section", list(_facts(result)), summary=True)
    if result.moments:
        columns = (Column("moment_tm", "Moment", "t·m", 1), *STRESS_COLUMNS)
        yield Table.of(
            "given-moments", "Stresses at the given moments", columns, result.moments, True
        )
    if section.parts:
        left, low, right, high = shapely.total_bounds(section.parts)
        height_in = min(max(8.0 * (high - low) / (right - left) + 1.8, 3.5), 7.0)
        yield Plot(
            "section-plot", "Section and neutral axis", partial(_plot, section), (9, height_in)
        )
    rows: list[list[Any]] = [
        [
            r.name,
            r.count,
            r.area_m2 * 1e4,
            r.z_m * 100,
            r.moment_m3 * 1e6,
            r.inertia_m4 * 1e8,
            r.own_inertia_m4 * 1e8,
        ]
        for r in section.rows
    ]
    count, area, _, moment, transfer, own = (
        sum(column) for column in list(zip(*rows, strict=True))[1:]
    )
    total = ["Total", count, area, moment / area, moment, transfer, own]
    yield Table("section-members", "Members, about the baseline", _MEMBERS, [*rows, total])
    yield from _formulas(result, section, area, moment, transfer, own)
    if result.stations:
        title = "Section modulus along the length"
        yield Plot("section-moduli", title, partial(_moduli, result), (9.0, 3.5))
        yield Table.of("section-moduli", title, _STATIONS, result.stations)
    if section.parts:
        yield Drawing("section", "Structural section", partial(_drawing, result, section))


def _facts(result: SectionResult) -> Iterator[Fact]:
    for label, value, unit in (
        ("Station", result.station_m, "m"),
        ("Area", result.area_m2, "m²"),
        ("Neutral axis above the baseline", result.neutral_axis_m, "m"),
        ("Inertia about the neutral axis", result.inertia_m4, "m⁴"),
        ("Inertia about the vertical axis", result.lateral_inertia_m4, "m⁴"),
        ("Modulus at the top", result.modulus_top_m3, "m³"),
        ("Modulus at the bottom", result.modulus_bottom_m3, "m³"),
        ("First moment at the neutral axis", result.first_moment_m3, "m³"),
        ("Shear area", result.shear_area_m2, "m²"),
        ("Mass", result.mass_t_m, "t/m"),
    ):
        if value is not None:
            exponent = int(f"{value:e}".split("e")[1])
            yield Fact(label, value, unit, min(max(3 - exponent, 1), 10))
    yield Fact(f"Strength of {result.material}", result.yield_mpa, "MPa", 0)


def _formulas(result: SectionResult, section: CrossSection, *sums: float) -> Iterator[Formula]:
    area, moment, transfer, own = sums
    axis, inertia = section.neutral_axis_m, section.inertia_m4
    yield Formula(
        "Neutral axis",
        "z₀ = Σ2 / Σ1",
        f"{moment:.0f} / {area:.1f} = {100 * axis:.2f} cm",
        _BEAM_THEORY,
        "z₀: height of the neutral axis; Σ1: sum of the areas; Σ2: sum of area × height",
    )
    yield Formula(
        "Inertia",
        "I = Σ3 + Σ4 − z₀² Σ1",
        f"{transfer:.0f} + {own:.0f} − {100 * axis:.2f}² × {area:.1f} = {1e8 * inertia:.0f} cm⁴",
        _BEAM_THEORY,
        "I: inertia about the neutral axis; Σ3: sum of area × height²; Σ4: sum of the members' "
        "own inertias",
    )
    for fibre, z_m, modulus in (
        ("top", section.top_m, section.modulus_top_m3),
        ("bottom", section.bottom_m, section.modulus_bottom_m3),
    ):
        numbers = f"{inertia:.5g} / |{z_m:.3f} − {axis:.3f}| = {modulus:.5g} m³"
        yield Formula(
            f"Modulus at the {fibre}",
            "W = I / |z − z₀|",
            numbers,
            _BEAM_THEORY,
            "W: section modulus; z: height of the fibre",
        )
    if result.moments:
        worst = max(result.moments, key=lambda given: abs(given.moment_tm))
        modulus = min(section.modulus_top_m3, section.modulus_bottom_m3)
        stress = max(worst.stress_top_mpa or 0.0, worst.stress_bottom_mpa or 0.0)
        numbers = f"{abs(worst.moment_tm):g} × 9.80665 / (1000 × {modulus:.5g}) = {stress:.2f} MPa"
        yield Formula(
            "Maximum bending stress",
            "σ = M g / W",
            numbers,
            "Beam theory",
            "σ: stress; M: bending moment; g: acceleration of gravity; W: the smaller section "
            "modulus",
        )


def _plot(section: CrossSection, figure: "Figure") -> None:
    from shapely.plotting import patch_from_polygon

    axes = figure.subplots()
    for part in section.parts:
        oriented = shapely.orient_polygons(part)
        axes.add_patch(
            patch_from_polygon(oriented, fc=colours.GREY, ec=colours.INK, lw=0.7, zorder=3)
        )
    label = f"Neutral axis, z = {section.neutral_axis_m:.3f} m"
    axes.axhline(section.neutral_axis_m, color=colours.BLUE, linestyle="-.", label=label)
    axes.autoscale_view()
    axes.set(xlabel="y, to port (m)", ylabel="z (m)")
    axes.set_aspect("equal", adjustable="datalim")
    figure.legend(loc="outside lower center")


def _moduli(result: SectionResult, figure: "Figure") -> None:
    axes, x_m = figure.subplots(), [station.x_m for station in result.stations]
    axes.plot(x_m, [station.modulus_top_m3 for station in result.stations], label="Top")
    axes.plot(x_m, [station.modulus_bottom_m3 for station in result.stations], "--", label="Bottom")
    axes.set(xlabel="x from the aft perpendicular (m)", ylabel="Modulus (m³)")
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])
    axes.legend()


def _drawing(result: SectionResult, section: CrossSection) -> "DrawingSet":
    from hullgeo.drawing.sheets.section import section_drawing

    return section_drawing(result, section)
