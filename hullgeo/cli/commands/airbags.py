"""hullgeo airbags."""

from typing import Annotated

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS, Flag
from hullgeo.cli.job import Job

_BAG_FLAGS = (
    Flag("--type", ("airbags", "type"), "TYPE", "Type of bag, such as QG6."),
    Flag("--diameter", ("airbags", "diameter_m"), "M", "Diameter of the bags."),
    Flag("--length", ("airbags", "length_m"), "M", "Effective length of the bags."),
    Flag(
        "--working-height",
        ("airbags", "working_height_m"),
        "M",
        "Height of the baseline above the ground.",
    ),
    Flag("--fill-pressure", ("airbags", "fill_pressure_kpa"), "KPA", "Pressure of a free bag."),
    Flag("--water-level", ("ramp", "water_level_m"), "M", "Elevation of the water."),
)


@command("airbags", *WEIGHT_FLAGS, *_BAG_FLAGS, *HULL_FLAGS)
def airbags(
    job: Job,
    quick: Annotated[
        bool,
        typer.Option(
            "--quick", help="Leave out the what-if table, the range of tide and the remedies."
        ),
    ] = False,
) -> None:
    """Plan or check an airbag launch, and draw the arrangement."""
    from hullgeo.api.airbags import airbag_launch

    project = job.project()
    with job.progress() as progress:
        result = airbag_launch(project, quick=quick, progress=progress)
    job.deliver(result)
