"""hullgeo hydrostatics, bonjean and stability."""

import math
from collections.abc import Iterable
from typing import Annotated, Any

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS, Flag
from hullgeo.cli.job import Job
from hullgeo.errors import InputError

_CRITERIA = Flag(
    "--criteria",
    ("stability", "criteria"),
    "SET",
    "The IMO criteria: general, pontoon, multihull or none.",
)
_FLOODING = Flag(
    "--flooding-angle", ("stability", "flooding_angle_deg"), "DEG", "Heel at which water enters."
)


def _option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


Drafts = Annotated[
    list[str] | None,
    _option("--draft", "M", "A draught; repeat for more. Default: round values up to the deck."),
]


@command("hydrostatics", *HULL_FLAGS)
def hydrostatics(
    job: Job,
    drafts: Drafts = None,
    trim: Annotated[str, _option("--trim", "M", "Trim: draught aft minus draught forward.")] = "0",
    heel: Annotated[str, _option("--heel", "DEG", "Heel to starboard.")] = "0",
) -> None:
    """Tabulate and plot the hydrostatic particulars."""
    from hullgeo.api.hydrostatics import hydrostatic_table
    from hullgeo.errors import named

    drafts_m = _numbers("--draft", drafts)
    (trim_m,), (heel_deg,) = _numbers("--trim", [trim]), _numbers("--heel", [heel])
    project = job.project()
    with named(draft_m="--draft", trim_m="--trim", heel_deg="--heel"):
        result = hydrostatic_table(project, drafts_m, trim_m=trim_m, heel_deg=heel_deg)
    job.deliver(result)


@command("bonjean", *HULL_FLAGS)
def bonjean(
    job: Job,
    stations: Annotated[
        list[str] | None,
        _option("--station", "M", "x of a station; repeat for more. Default: 21 along the Lpp."),
    ] = None,
    drafts: Drafts = None,
    aft: Annotated[
        str | None,
        _option("--draft-aft", "M", "A waterline to integrate. Default: the design draught."),
    ] = None,
    fore: Annotated[
        str | None, _option("--draft-fore", "M", "Forward draught of that waterline.")
    ] = None,
    rule: Annotated[
        str,
        _option(
            "--rule", "RULE", "Integration rule: simpson (the default), trapezoid or tchebycheff."
        ),
    ] = "simpson",
    ordinates: Annotated[
        int | None,
        _option(
            "--ordinates",
            "N",
            "Number of ordinates for the rule. Default: 21, or 9 for tchebycheff.",
        ),
    ] = None,
) -> None:
    """Tabulate and draw the Bonjean curves."""
    from hullgeo.api.hydrostatics import bonjean_table
    from hullgeo.errors import named

    stations_m, drafts_m = _numbers("--station", stations), _numbers("--draft", drafts)
    waterline_m = _waterline(aft, fore)
    project = job.project()
    with named(draft_m="--draft", ordinates="--ordinates", rule="--rule"):
        result = bonjean_table(
            project,
            stations_m,
            drafts_m,
            waterline_m=waterline_m,
            rule=rule.lower(),
            ordinates=ordinates,
        )
    job.deliver(result)


@command("stability", *WEIGHT_FLAGS, _FLOODING, _CRITERIA, *HULL_FLAGS)
def stability(
    job: Job,
    heels: Annotated[
        list[str] | None,
        _option("--heel", "DEG", "A heel; repeat for more. Default: every 5° up to 90°."),
    ] = None,
) -> None:
    """Find draughts and GZ, and check the IMO criteria."""
    from hullgeo.api.stability import intact_stability
    from hullgeo.errors import named

    heels_deg = _numbers("--heel", heels)
    project = job.project()
    with named(heels_deg="--heel"):
        result = intact_stability(project, heels_deg)
    job.deliver(result)


def _waterline(aft: str | None, fore: str | None) -> tuple[float, float] | None:
    if aft is None and fore is None:
        return None
    if aft is None or fore is None:
        raise InputError(
            f"--draft-fore {fore}" if aft is None else f"--draft-aft {aft}",
            "a waterline needs a draught at each perpendicular",
            "Give both --draft-aft and --draft-fore.",
        )
    return _numbers("--draft-aft", [aft])[0], _numbers("--draft-fore", [fore])[0]


def _numbers(flag: str, texts: Iterable[str] | None) -> list[float]:
    """Options as numbers, with a decimal point or a decimal comma."""
    from hullgeo.inputs import typed_number

    values = []
    for text in texts or ():
        try:
            values.append(typed_number(text))
            if not math.isfinite(values[-1]):
                raise ValueError("this must be a finite number")
        except ValueError as error:
            remedy = f"Give one number after each {flag}, such as {flag} 2.5."
            raise InputError(f"{flag} {text}", str(error).rstrip("."), remedy) from None
    return values
