"""The airbag chapter: the bags, the rule and the state at rest."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.launch.airbags.model.rule import SOURCE
from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.summary.layout_file import layout_toml
from hullgeo.launch.airbags.yard import phrases
from hullgeo.report.chapters.airbags.run import run_blocks
from hullgeo.report.chapters.airbags.yard import known, lift_blocks, procedure_blocks
from hullgeo.report.document import (
    Attachment,
    Block,
    Chapter,
    Column,
    Document,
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

_AT_REST = (
    Column("number", "Bag", digits=0),
    Column("x_m", "x", "m"),
    Column("y_m", "y", "m"),
    Column("height_m", "Baseline height", "m"),
    Column("contact_length_m", "Ld", "m"),
    Column("load_t", "Load", "t", 1),
    Column("rule_load_t", "By even spacing", "t", 1),
    Column("pressure_kpa", "Pump to", "kPa", 0),
    Column("fill_pressure_kpa", "If free", "kPa", 0),
)
_KINDS = (
    Column("type", "Type"),
    Column("diameter_m", "Diameter", "m", 1),
    Column("length_m", "Length", "m", 1),
)
_OPTIONS = (
    Column("type", "Type"),
    Column("diameter_m", "Diameter", "m", 1),
    Column("length_m", "Length", "m", 1),
    Column("arrangement", "Arrangement"),
    Column("count", "Bags", digits=0),
    Column("peak_pressure_kpa", "Peak", "kPa", 0),
    Column("rated_pressure_kpa", "Rated", "kPa", 0),
    Column("fails", "Fails"),
)


def chapter(result: AirbagResult) -> Chapter:
    blocks: list[Block] = [_summary(result), *_remedies(result), *_rule(result)]
    if result.bags:
        blocks += _at_rest(result)
    if len(result.options) > 1:
        rows = [
            [
                *(getattr(each, column.key) for column in _OPTIONS[:-1]),
                next(iter(each.fails), "none"),
            ]
            for each in result.options
        ]
        blocks.append(
            Table("bag-options", "The chosen bag and the next best", _OPTIONS, rows, True)
        )
    if result.launch:
        blocks += run_blocks(result, result.launch)
    if result.procedure:
        blocks += procedure_blocks(result)
        blocks.append(Document("method-statement.docx", lambda: _method_statement(result)))
    if result.layout_toml:
        blocks.append(Drawing("airbag-arrangement", "Airbag arrangement", lambda: _drawing(result)))
        blocks.append(Attachment("layout.toml", result.layout_toml))
    title = "Airbag launch" if result.launch else "Airbags at rest"
    return Chapter("airbags", "Hauling out on airbags" if result.haul else title, result, blocks)


def _drawing(result: AirbagResult) -> "DrawingSet":
    from hullgeo.drawing.sheets.airbags.arrangement import arrangement_drawing

    return arrangement_drawing(result)


def _method_statement(result: AirbagResult) -> bytes:
    from hullgeo.report.method_statement import method_statement

    return method_statement(result)


def _summary(result: AirbagResult) -> Facts:
    kinds = result.kinds or (result.bag,)
    bags = "; ".join(f"{kind.needed} × {phrases.kind_text(kind)}" for kind in kinds)
    rated = {f"{kind.type} {kind.diameter_m:g} m": kind.rated_pressure_kpa for kind in kinds}
    lacks = result.margins.lacks if result.margins else ()
    return known(
        "Plan",
        Fact("Bags", f"{bags}, {result.arrangement}"),
        Fact("Count", phrases.count_text(result) if result.bags else None),
        *(
            Fact("Rated pressure" + f", {name}" * (len(rated) > 1), kpa, "kPa", 0)
            for name, kpa in rated.items()
        ),
        Fact("Weight" if result.haul else "Launch weight", result.mass_t, "t", 1),
        Fact("LCG", result.lcg_m if result.bags else None, "m"),
        Fact("VCG", result.vcg_m if result.bags else None, "m"),
        Fact("Attitude", phrases.attitude_text(result)),
        *(Fact("Cradle", cradle) for cradle in phrases.cradles(result)),
        Fact("Packing for the lift", (result.lift and result.lift.packing_m) or None, "m"),
        Fact("Margins not met", "; ".join(lacks) or None),
        summary=True,
    )


def _remedies(result: AirbagResult) -> Iterator[Block]:
    if result.binding_limit is None:
        return
    yield Text(f"The governing limit: {result.binding_limit}.", summary=True)
    if result.remedies:
        facts = [Fact(remedy.kind.capitalize(), remedy.text) for remedy in result.remedies]
        yield Facts("Any one of these makes the launch pass", facts, summary=True)
        yield Text(phrases.REMEDY_CAUTION, summary=True)
    for remedy in result.remedies:
        if "bags" in (keys := remedy.change.get("airbags", {})):
            holds = remedy.change.get("ramp", {}).get("holds", ())
            yield Attachment("remedy-layout.toml", layout_toml(keys, holds))


def _rule(result: AirbagResult) -> Iterator[Block]:
    rule, bag, inputs = result.rule, result.bag, result.inputs
    yield Heading("Count and spacing by the rule")
    yield Facts(
        SOURCE,
        [
            Fact("Contact length Ld at midship", rule.contact_length_m, "m"),
            Fact("Touching length", rule.touching_length_m, "m"),
            Fact("Count", f"{rule.count_exact:.2f}, so {rule.count}"),
            Fact("Spacing", f"{rule.min_spacing_m:.2f} to {rule.max_spacing_m:.2f}", "m"),
        ],
        summary=True,
    )
    yield Formula(
        "Rated bearing at the working height",
        "R = R₀ (D − h) / (0.7 D)",
        f"R₀ × ({bag.diameter_m:g} − {rule.working_height_m:.3g}) / (0.7 × {bag.diameter_m:g}) = "
        f"{rule.bearing_kn_m:.1f} kN/m",
        f"R₀ of a {bag.type} bag at 0.3 D: {bag.source}",
        "R: load that one metre of bag may carry; R₀: its rated value; D: the bag's diameter; h: "
        "working height",
    )
    yield Formula(
        "Number of bags",
        "N = K₁ Q g / (Cb R Ld) + N₁",
        f"{inputs.k1:g} × {result.mass_t:.1f} × {GRAVITY_M_S2} / ({rule.block_coefficient:.3f} × "
        f"{rule.bearing_kn_m:.1f} × {rule.contact_length_m:.2f}) + {inputs.n1} = "
        f"{rule.count_exact:.2f}",
        SOURCE,
        "N: number of bags; K₁: safety factor; Q: launch weight; g: acceleration of gravity; Cb: "
        "block coefficient; Ld: contact length; N₁: extra bags",
    )
    yield Formula(
        "Spacing of the rows",
        "π D / 2 + 0.5 ≤ L / (N − 1) ≤ 6",
        f"π × {bag.diameter_m:g} / 2 + 0.5 = {rule.min_spacing_m:.2f} m; L = {rule.length_m:.2f} m "
        f"gives at most {rule.max_spacing_m:.3f} m",
        SOURCE,
        "D: the bag's diameter; L: length over which the bags are laid; N: number of rows",
    )
    yield Formula(
        "Load on a bag at even spacing",
        "P = q x, with q = Q / L",
        f"q = {result.mass_t:.1f} / {rule.length_m:.2f} = {rule.load_t_m:.2f} t/m; "
        f"P = {rule.bag_load_t:.1f} t",
        "Abdullah & Sarena (2023)",
        "P: load on one bag; q: load per metre of ship; x: spacing; Q: launch weight",
    )


def _at_rest(result: AirbagResult) -> Iterator[Block]:
    yield Heading("The bags at rest")
    columns = (*_AT_REST, *(_KINDS if len(result.kinds) > 1 else ()))
    if any(bag.gauge_kpa > bag.pressure_kpa + 1e-6 for bag in result.bags if not bag.waiting):
        net = Column("pressure_kpa", "Net of water", "kPa", 0)
        columns = tuple(net if each.key == net.key else each for each in columns)
        columns += (Column("gauge_kpa", "Pump to", "kPa", 0),)
    rows = [[getattr(bag, column.key) for column in columns] for bag in result.bags]
    if frames := result.frames:
        columns += (Column("frame", "Frame"),)
        for row, each in zip(rows, result.bags, strict=True):
            row.append(None if each.waiting else frames.name(each.x_m))
    yield Table("bags", "Bag schedule", columns, rows, summary=True)
    yield Text(
        "Height is that of the baseline above the ground. Pump each bag to its pressure where it "
        "lies. “If free” is the pressure of the same air in a round bag; below zero, the bag is "
        "slack after the ship has left it."
    )
    bag = max(result.bags, key=lambda each: each.load_t)
    area_m2 = bag.load_t * GRAVITY_M_S2 / bag.pressure_kpa if bag.load_t else 0.0
    yield Formula(
        f"Load on bag {bag.number}, the heaviest",
        "P = p A / g, with A = Σ π (D − h) / 2 · Δy over the hull's bottom",
        f"{bag.pressure_kpa:.1f} kPa × {area_m2:.2f} m² / {GRAVITY_M_S2} = {bag.load_t:.1f} t",
        "A bag of constant girth; the ship in equilibrium in heave, pitch and heel",
        "P: load; p: gauge pressure; A: contact area; D: diameter; h: height of the compressed "
        "bag; Δy: a strip of the bag's length",
    )
    if result.lift:
        yield from lift_blocks(result, result.lift)
