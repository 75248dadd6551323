"""hullgeo weight."""

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS
from hullgeo.cli.job import Job

_LISTS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


@command("weight", *WEIGHT_FLAGS, *HULL_FLAGS)
def weight(job: Job) -> None:
    """Sum or estimate the launch weight and its distribution.

    INPUT may also be a weight list (CSV or xlsx).
    """
    from hullgeo.api.weight import launch_weight

    # With a mass beside it, such a file can only be the hull's offsets.
    weighed = any(flag.path in (("weight", "mass_t"), ("weight", "items")) for flag in job.flags)
    if job.input.suffix.lower() in _LISTS and not weighed:
        project = job.project(weight={"items": str(job.input)}).model_copy(update={"hull": None})
    else:
        project = job.project()
    job.deliver(launch_weight(project))
