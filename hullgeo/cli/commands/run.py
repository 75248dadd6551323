"""hullgeo run."""

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS
from hullgeo.cli.job import Job


@command("run", *WEIGHT_FLAGS, *HULL_FLAGS)
def run(job: Job) -> None:
    """Calculate the whole project file, in one report."""
    from hullgeo.api.run import run_project

    project = job.project()
    with job.progress() as progress:
        result = run_project(project, progress=progress)
    job.deliver(result)
