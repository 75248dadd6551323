"""The chapter on demihull spacing."""

from operator import attrgetter
from typing import TYPE_CHECKING

from hullgeo.catamaran.cross_deck import SOURCE
from hullgeo.catamaran.result import CatamaranResult
from hullgeo.report.chapters.catamaran.plots import resistance_plots, stability_plot, trade_plot
from hullgeo.report.chapters.resistance import (
    digits_for,
    form_facts,
    methods_table,
    parts_blocks,
    parts_columns,
)
from hullgeo.report.document import (
    Block,
    Chapter,
    Column,
    Drawing,
    Fact,
    Facts,
    Formula,
    Heading,
    Table,
    Text,
)

if TYPE_CHECKING:
    from hullgeo.drawing.builder.sheet import DrawingSet

_SEPARATION = Column("separation_m", "Separation", "m")


def chapter(result: CatamaranResult) -> Chapter:
    def drawing() -> "DrawingSet":
        from hullgeo.drawing.sheets.catamaran import variants_drawing

        return variants_drawing(result)

    blocks = [
        _choice(result),
        _comparison(result),
        *([trade_plot(result)] if len(result.variants) > 1 else []),
        Drawing("catamaran-variants", "The variants' plans and sections", drawing),
        *_resistance(result),
        *_stability(result),
        *_structure(result),
    ]
    return Chapter("catamaran", "Demihull spacing", result, blocks)


def _names(result: CatamaranResult) -> list[Column]:
    """The columns that tell the variants apart."""
    slenderness = [Column("slenderness", "Slenderness")] if result.design.inputs.slenderness else []
    return [_SEPARATION, *slenderness]


def _choice(result: CatamaranResult) -> Facts:
    chosen, at = result.chosen, result.chosen.speeds[result.main_speed]
    power_kw = chosen.mean_effective_kw
    return Facts(
        "Best spacing" if chosen.within_limits else "Nearest spacing: none is within the limits",
        [
            Fact("Separation, centre to centre", chosen.separation_m, "m"),
            Fact("Overall beam", chosen.overall_beam_m, "m"),
            *(
                [Fact("Length overall", chosen.length_m, "m")]
                if result.design.inputs.slenderness
                else []
            ),
            Fact("Draught", chosen.draft_m, "m", 3),
            Fact("Displacement", chosen.displacement_t, "t", digits_for(chosen.displacement_t)),
            Fact(
                f"Bare hull at {at.speed_knots:g} knots", at.total_kn, "kN", digits_for(at.total_kn)
            ),
            Fact("Wave interference there", at.interference, digits=3),
            Fact("Mean effective power", power_kw, "kW", digits_for(power_kw)),
            Fact("Wet-deck clearance", chosen.wet_deck_clearance_m, "m"),
        ],
        summary=True,
    )


def _comparison(result: CatamaranResult) -> Table:
    main = result.chosen.speeds[result.main_speed]
    columns = [
        *_names(result),
        Column("overall_beam_m", "Beam", "m"),
        Column("deck_area_m2", "Deck", "m²", digits_for(result.chosen.deck_area_m2)),
        Column("cross_deck_mass_t", "Cross-deck", "t", digits_for(result.chosen.displacement_t)),
        Column("draft_m", "Draught", "m", 3),
        Column("gm_m", "GM", "m"),
        Column("total_kn", "Bare hull", "kN", digits_for(main.total_kn)),
        Column("interference", "Interference", digits=3),
        Column("mean_effective_kw", "Mean power", "kW", digits_for(main.effective_kw, 5)),
        Column("within_limits", "In limits"),
    ]
    rows = [
        [getattr(v if hasattr(v, c.key) else v.speeds[result.main_speed], c.key) for c in columns]
        for v in result.variants
    ]
    return Table("spacings", f"The spacings at {main.speed_knots:g} knots", columns, rows, True)


def _resistance(result: CatamaranResult) -> list[Block]:
    chosen, at = result.chosen, result.chosen.speeds[result.main_speed]
    where = f"{chosen.separation_m:.2f} m apart"
    columns = parts_columns(at.total_kn)
    columns.insert(2, Column("interference", "Interference", digits=3))
    rows = [
        [
            *(getattr(variant, c.key) for c in _names(result)),
            *(getattr(each, column.key) for column in columns),
        ]
        for variant in result.variants
        for each in variant.speeds
    ]
    parts = (at.friction_kn, at.form_kn, at.viscous_interference_kn, at.correlation_kn)
    numbers = " + ".join(f"{part:.4g}" for part in (*parts, at.transom_kn, at.wave_kn))
    return [
        Heading("Resistance"),
        Text(result.method_reason),
        form_facts(result.demihull, "One demihull"),
        Formula(
            f"Bare hull at {at.speed_knots:g} knots, {where}",
            "R = RF + k RF + viscous interference + CA ½ρV²S + transom + τ RW",
            f"{numbers} = {at.total_kn:.4g} kN, with 1 + k = {result.form_factor:.3f} and "
            f"CA = {result.correlation_allowance:.5f}",
            "ITTC 1957; Insel & Molland (1992)",
            "R: total resistance; RF: friction; 1 + k: form factor; CA: correlation allowance; ρ: "
            "density of the water; V: speed; S: wetted area; RW: wave resistance of two isolated "
            "hulls; τ: wave interference factor",
        ),
        *resistance_plots(result),
        *parts_blocks("catamaran-parts", f"Parts of the resistance, {where}", chosen.speeds),
        methods_table("catamaran-methods", result.methods, f"at {at.speed_knots:g} knots, {where}"),
        Table(
            "catamaran-resistance",
            "Every spacing at every speed",
            [*_names(result), *columns],
            rows,
        ),
    ]


def _stability(result: CatamaranResult) -> list[Block]:
    columns = [
        *_names(result),
        Column("separation_ratio", "s/L", digits=3),
        Column("tunnel_width_m", "Tunnel", "m"),
        Column("vcg_m", "KG", "m"),
        Column("kb_m", "KB", "m"),
        Column("bmt_m", "BMt", "m"),
        Column("gm_m", "GM", "m"),
        Column("max_gz_m", "Maximum GZ", "m"),
        Column("max_gz_heel_deg", "At heel", "°", 0),
        Column("roll_period_s", "Roll period", "s"),
    ]
    title = "Stability at each spacing's own draught"
    return [
        Heading("Stability"),
        Table.of("catamaran-stability", title, columns, result.variants),
        *([stability_plot(result)] if result.chosen.curve else []),
    ]


def _structure(result: CatamaranResult) -> list[Block]:
    loads, bags = result.chosen.cross_deck, result.chosen.launching
    digits = digits_for(loads.shear_kn)
    columns = {
        **{column.key: column for column in _names(result)},
        "cross_deck.bending_moment_kn_m": Column("bending_moment_kn_m", "Bending", "kN·m", digits),
        "cross_deck.pitch_moment_kn_m": Column("pitch_moment_kn_m", "Pitching", "kN·m", digits),
        "cross_deck.shear_kn": Column("shear_kn", "Shear", "kN", digits),
        "launching.bag_count": Column("bag_count", "Bags", digits=0),
        "launching.bag_length_m": Column("bag_length_m", "Bag length", "m", 1),
        "launching.line_gap_m": Column("line_gap_m", "Between lines", "m"),
        "launching.ramp_width_m": Column("ramp_width_m", "Ramp width", "m"),
        "launching.fits": Column("fits", "Bags fit"),
    }
    rows = [attrgetter(*columns)(variant) for variant in result.variants]
    return [
        Heading("Cross-deck and launching"),
        Formula(
            f"Transverse bending, {result.chosen.separation_m:.2f} m apart",
            "M = 2.5 Δ s (1 + n), with displacement Δ, separation s and acceleration n in g",
            f"2.5 × {result.chosen.displacement_t:.5g} × {result.chosen.separation_m:.2f} × "
            f"(1 + {loads.acceleration_g:.2f}) = {loads.bending_moment_kn_m:.{digits}f} kN·m",
            SOURCE,
        ),
        Text(
            f"A line of {bags.bag_type} bags, {bags.bag_diameter_m:g} m in diameter, lies under "
            f"each demihull and carries {result.design.launch_mass_t / 2:.4g} t. The count is the "
            "rule's; the airbags command plans the launch itself."
        ),
        Table("catamaran-loads", "Cross-deck loads and airbags", list(columns.values()), rows),
    ]
