"""hullgeo catamaran and hullgeo power."""

from typing import Annotated, Any

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, Flag
from hullgeo.cli.job import Job

_METHODS = (
    "Resistance method: auto, michell, molland, holtrop, holtrop-1982, guldhammer, tank or "
    "yamagata."
)
_SHAPES = "Shape of the demihull: mirrored, flat-inside, flat-outside or wave-piercing."
_Draft = Annotated[
    str | None, typer.Option("--draft", metavar="M", help="The same as --design-draft.")
]
_VISCOSITY = Flag("--viscosity", ("water", "viscosity_m2_s"), "M2/S", "Viscosity of the water.")
_STUDY_FLAGS = (
    Flag("--method", ("catamaran", "method"), "NAME", _METHODS),
    Flag("--shape", ("catamaran", "shape"), "NAME", _SHAPES),
    Flag("--vcg", ("catamaran", "vcg_m"), "M", "Centre of gravity, above the baseline."),
    Flag("--max-beam", ("catamaran", "max_overall_beam_m"), "M", "Limit on the overall beam."),
)
_POWER_FLAGS = (
    Flag("--speed", ("ship", "speed_knots"), "KNOTS", "Service speed."),
    Flag("--screws", ("ship", "screws"), "N", "Number of propellers."),
    Flag("--resistance", ("power", "resistance_kn"), "KN", "Calm-water resistance, if known."),
    Flag("--method", ("power", "method"), "NAME", _METHODS),
    Flag(
        "--separation",
        ("power", "separation_m"),
        "M",
        "Separation of a catamaran's hulls, centre to centre.",
    ),
    Flag(
        "--sea-margin", ("power", "sea_margin"), "FRACTION", "Sea margin, added to the resistance."
    ),
)


def _repeated(name: str, metavar: str, what: str) -> Any:
    return typer.Option(name, metavar=metavar, help=f"{what} Repeat it for more.")


def _ship(draft: str | None) -> dict[str, str]:
    return {} if draft is None else {"draft_m": draft}


@command("catamaran", *_STUDY_FLAGS, *HULL_FLAGS, _VISCOSITY)
def catamaran(
    job: Job,
    separation: Annotated[
        list[str] | None,
        _repeated("--separation", "M", "Separation of the hulls, centre to centre."),
    ] = None,
    beam: Annotated[
        list[str] | None, _repeated("--overall-beam", "M", "Overall beam, over both hulls.")
    ] = None,
    speed: Annotated[list[str] | None, _repeated("--speed", "KNOTS", "A speed.")] = None,
    draft: _Draft = None,
) -> None:
    """Compare the spacings of a catamaran's demihulls."""
    from hullgeo.api.catamaran import catamaran_spacing

    given = {"separations_m": separation, "overall_beams_m": beam, "speeds_knots": speed}
    study = {name: values for name, values in given.items() if values}
    project = job.project(ship=_ship(draft), catamaran=study)
    with job.progress() as progress:
        result = catamaran_spacing(project, progress=progress)
    job.deliver(result)


@command("power", *_POWER_FLAGS, *HULL_FLAGS, _VISCOSITY)
def power(job: Job, draft: _Draft = None) -> None:
    """Find the power, propeller, engines and generator sets."""
    from hullgeo.api.power import propulsion_power

    project = job.project(ship=_ship(draft))
    job.deliver(propulsion_power(project))
