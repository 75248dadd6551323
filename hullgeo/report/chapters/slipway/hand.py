"""The hand method of an end launch, beside the exact figures."""

from functools import partial

from hullgeo.hydrostatics.integration import RULE_NAMES
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.report.chapters.bonjean import integration_blocks
from hullgeo.report.chapters.slipway.plots import third_period
from hullgeo.report.document import Block, Column, Fact, Facts, Heading, Plot, Table, Text

_DRAFT = Column("draft_aft_m", "Draught aft", "m", 3)
_BUOYANCY = Column("buoyancy_t", "D", "t", 1)
_MOMENT = Column("poppet_moment_tm", "D·d", "t·m", 0)
_STEPS = (
    Column("number", "Step"),
    Column("travel_m", "Travel", "m"),
    _DRAFT,
    Column("volume_m3", "Volume", "m³"),
    Column("exact_volume_m3", "Exact", "m³"),
    Column("difference_percent", "Difference", "%"),
    Column("lcb_m", "LCB", "m"),
    Column("exact_lcb_m", "Exact LCB", "m"),
    _BUOYANCY,
    _MOMENT,
)
_TRIALS = (
    Column("number", "Trial"),
    _DRAFT,
    _BUOYANCY,
    _MOMENT,
    Column("unbalanced_tm", "D·d − W·c", "t·m", 0),
    Column("poppet_load_t", "W − D", "t", 1),
)


def hand_blocks(launch: EndLaunch) -> list[Block]:
    hand = launch.hand
    if not hand.steps:
        return []
    rule, last = RULE_NAMES[hand.rule], hand.steps[-1]
    blocks: list[Block] = [
        Heading("The same launch from Bonjean curves"),
        Text(
            f"Ten waterlines from water entry on are integrated by {rule}, as in Cahyo (2014). "
            "D is the buoyancy and d its lever about the fore poppet, along the baseline. The "
            f"stern lifts where D·d reaches the weight's moment, W·c = {hand.weight_moment_tm:.0f} "
            "t·m. No check uses these figures."
        ),
        Table.of("slipway-bonjean-steps", "Displacement at each step", _STEPS, hand.steps),
        Facts(
            "Stern lift by hand",
            [
                Fact("Travel, read between the steps", hand.stern_lift_travel_m, "m"),
                Fact("Travel, exact", launch.stern_lift_travel_m, "m"),
                Fact("Fore poppet load by hand", hand.fore_poppet_load_t, "t", 1),
                Fact("Fore poppet load, exact", launch.fore_poppet_load_t, "t", 1),
            ],
        ),
        _areas(launch),
        *integration_blocks(last.table, "slipway-bonjean-last-step", f"Step {last.number}"),
    ]
    if hand.trials:
        title = (
            f"Successive approximation of the waterline at {hand.trial_travel_m:.1f} m of travel"
        )
        blocks += [
            Table.of("slipway-trials", title, _TRIALS, hand.trials),
            Plot(
                "slipway-third-period",
                f"Third period: the waterline at {hand.trial_travel_m:.1f} m of travel",
                partial(third_period, launch),
                (9.0, 4.2),
            ),
            Text(
                "Each trial waterline keeps the fore poppet on the ways. The exact equilibrium has "
                f"a draught aft of {hand.exact_draft_aft_m:.3f} m and a poppet load of "
                f"{hand.exact_poppet_load_t:.1f} t."
            ),
        ]
    return blocks


def _areas(launch: EndLaunch) -> Table:
    """Every step's ordinates side by side; each step divides its own immersed length."""
    steps = launch.hand.steps
    columns = [Column("ordinate", "Ordinate"), Column("multiplier", "Multiplier", "", 1)]
    columns += [Column(f"step_{step.number}_m2", f"Step {step.number}", "m²") for step in steps]
    rows: list[list[str | float | None]] = [
        [first.number, first.multiplier, *(step.table.rows[first.number].area_m2 for step in steps)]
        for first in steps[0].table.rows
    ]
    for label, name in (
        ("From x, m", "from_m"),
        ("To x, m", "to_m"),
        ("Σ product", "product_sum_m2"),
        ("Volume, m³", "volume_m3"),
    ):
        rows.append([label, None, *(getattr(step.table, name) for step in steps)])
    return Table("slipway-bonjean-areas", "Section areas at each step", columns, rows)
