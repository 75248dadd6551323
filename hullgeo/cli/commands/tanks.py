"""hullgeo tanks and hullgeo survey."""

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS
from hullgeo.cli.job import Job


@command("tanks", *HULL_FLAGS)
def tanks(job: Job) -> None:
    """Find tank capacities, contents and sounding tables."""
    from hullgeo.api.weight import tank_capacities

    job.deliver(tank_capacities(job.project()))


@command("survey", *HULL_FLAGS)
def survey(job: Job) -> None:
    """Find the weight from a draught survey and inclining test."""
    from hullgeo.api.weight import draft_survey

    job.deliver(draft_survey(job.project()))
