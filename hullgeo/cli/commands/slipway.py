"""hullgeo slipway, side-launch and dock."""

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS, Flag
from hullgeo.cli.job import Job


def _way_flags(table: str) -> tuple[Flag, ...]:
    return (
        Flag("--slope", (table, "slope"), "SLOPE", "Slope of the ways, such as 1:20."),
        Flag("--way-end-depth", (table, "way_end_depth_m"), "M", "Water over the way end."),
        Flag("--friction", (table, "friction"), "NUMBER", "Sliding friction."),
        Flag("--cradle-mass", (table, "cradle_mass_t"), "T", "Mass of cradle and sliding ways."),
    )


_DOCK_FLAGS = (
    Flag("--kind", ("dock", "kind"), "KIND", "Kind of dock: graving, floating or lift."),
    Flag("--block-slope", ("dock", "block_slope"), "SLOPE", "Slope of the keel blocks, bow up."),
)
_RULE_FLAG = Flag(
    "--rule",
    ("slipway", "rule"),
    "RULE",
    "Integration rule of the hand method: simpson, trapezoid or tchebycheff.",
)


@command("slipway", *WEIGHT_FLAGS, *_way_flags("slipway"), _RULE_FLAG, *HULL_FLAGS)
def slipway(job: Job) -> None:
    """Check an end launch, with its diagrams and remedies."""
    from hullgeo.api.slipway import end_launch

    job.deliver(end_launch(job.project()))


@command("side-launch", *WEIGHT_FLAGS, *_way_flags("side_launch"), *HULL_FLAGS)
def side(job: Job) -> None:
    """Simulate a side launch: slide, tip, drop and roll."""
    from hullgeo.api.side_launch import side_launch

    job.deliver(side_launch(job.project()))


@command("dock", *WEIGHT_FLAGS, *_DOCK_FLAGS, *HULL_FLAGS)
def dock(job: Job) -> None:
    """Check a docking or ship lift, and draw the docking plan."""
    from hullgeo.api.dock import docking

    job.deliver(docking(job.project()))
