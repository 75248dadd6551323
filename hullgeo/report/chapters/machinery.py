"""Blocks on the engines and the generator sets."""

from typing import TYPE_CHECKING

from hullgeo.drawing import colours
from hullgeo.powering.generators import Plant
from hullgeo.powering.matching import Match
from hullgeo.powering.selection import Choice
from hullgeo.report.document import Block, Cell, Column, Fact, Facts, Heading, Plot, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LABELS = {"sfoc": "SFOC", "rpm": "rpm"}


def choice_table(name: str, what: str, choice: Choice) -> list[Block]:
    """The ranking, and the scores behind it."""
    ranked = sorted(choice.candidates, key=lambda each: -(each.total_percent or 0))
    machine, total = Column("name", "Model"), Column("total_percent", "Total", "%", 2)
    columns = [
        machine,
        Column("power_kw", "Rating", "kW", 0),
        total,
        Column("excluded", "Excluded"),
    ]
    blocks: list[Block] = [Table.of(name, f"The {what}, best first", columns, ranked, summary=True)]
    if choice.chosen is None:
        return blocks
    able = [each for each in ranked if not each.excluded]
    criteria = [
        Column(f"{c}_percent", _LABELS.get(c, c.capitalize()), "%", 0)
        for c in choice.weights_percent
    ]
    rows = [[each.name, *each.scores_percent.values(), each.total_percent] for each in able]
    rows.insert(0, ["Weight of the criterion", *choice.weights_percent.values(), 100.0])
    return [
        *blocks,
        Table(f"{name}-scores", f"Scores of the {what}", [machine, *criteria, total], rows),
    ]


def match_blocks(match: Match) -> list[Block]:
    def draw(figure: "Figure") -> None:
        ax = figure.subplots()
        limit = [0, match.rated_rpm, match.rated_rpm], [0, match.mcr_kw, 0]
        ax.plot(*limit, color=colours.RED, label="Rated torque and rpm")
        for points, label in ((match.service, "With the sea margin"), (match.trial, "Calm water")):
            ax.plot([p.engine_rpm for p in points], [p.brake_kw for p in points], label=label)
        service = match.engine_rpm, match.power_load * match.mcr_kw
        ax.plot(*service, "o", color=colours.INK, label="In service")
        ax.set(xlabel="Engine speed (rpm)", ylabel="Brake power of one engine (kW)")
        ax.set_xlim(0.5 * min(service[0], match.rated_rpm), 1.1 * max(service[0], match.rated_rpm))
        ax.set_ylim(0, 1.2 * match.mcr_kw)
        ax.legend(loc="upper left")

    facts = [
        Fact("Engine", match.engine),
        Fact("Gear ratio", match.gear_ratio, digits=3),
        Fact("Engine speed in service", match.engine_rpm, "rpm", 0),
        Fact("Load in service", 100 * match.power_load, "% of MCR", 1),
        Fact("Fuel, each engine", match.fuel_kg_h, "kg/h", 1),
        Fact("Top speed with the sea margin", match.top_speed_knots, "knots"),
        Fact("Top speed in calm water", match.trial_speed_knots, "knots"),
    ]
    title = "Engine, gear and propeller"
    return [Facts(title, facts, summary=True), Plot("engine-match", title, draw)]


def generator_blocks(plant: Plant) -> list[Block]:
    facts = [
        Fact("Maximum load", plant.load_kw, "kW", 1),
        *([Fact("Set", plant.choice.chosen)] if plant.choice else []),
        Fact("Rating of each", plant.set_kw, "kW", 1),
        Fact("Sets running", plant.running, digits=0),
        Fact("Sets in all, with standby", plant.count, digits=0),
    ]
    columns = [
        Column("name", "Condition"),
        Column("load_kw", "Load", "kW", 1),
        Column("running", "Sets running", digits=0),
        Column("loading", "Fraction of their rating"),
    ]
    blocks: list[Block] = [
        Heading("Generator sets"),
        Facts("Generator sets", facts, summary=True),
        Table.of("electrical-balance", "Electrical balance", columns, plant.conditions),
    ]
    if plant.consumers:
        blocks.append(_load_list(plant))
    if plant.choice:
        blocks += choice_table("generator-choice", "generator sets", plant.choice)
    return blocks


def _load_list(plant: Plant) -> Table:
    names = [condition.name for condition in plant.conditions]
    columns = [Column("name", "Consumer"), Column("intermittent", "Intermittent")]
    columns += [Column(f"{name}_kw", name.capitalize(), "kW", 1) for name in names]
    rows: list[list[Cell]] = [
        [each.name, each.intermittent, *(each.power_kw * each.factors[name] for name in names)]
        for each in plant.consumers
    ]
    return Table("electrical-loads", "Electrical loads", columns, rows)
