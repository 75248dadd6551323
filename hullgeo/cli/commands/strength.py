"""hullgeo section and hullgeo pontoon."""

from dataclasses import replace
from typing import Annotated, Any

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS, WEIGHT_FLAGS, Flag
from hullgeo.cli.job import Job
from hullgeo.errors import InputError

_SHELL = Flag(
    "--shell", ("section", "shell_mm"), "MM", "Plate thickness for a section cut from the hull."
)
_SECTION_FLAGS = (
    _SHELL,
    Flag(
        "--station", ("section", "station_m"), "M", "x at which the section is cut from the hull."
    ),
    Flag(
        "--material",
        ("section", "material"),
        "NAME",
        "The material, such as mild steel or 6061-T6.",
    ),
)
_WAVE = Flag("--wave-height", ("pontoon", "wave_height_m"), "M", "Height of the design wave.")
_STATIONS = Flag("--stations", ("pontoon", "stations"), "COUNT", "Number of rows in the tables.")
# These describe the file that is the input, which may be a section's drawing.
_OF_THE_FILE = ("units", "baseline", "centreline")


def _repeated(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=f"{text} Repeatable.")


_MOMENTS = _repeated("--moment", "TM", "A bending moment to check, hogging positive.")
_PLATES = _repeated("--plate-layer", "NAME=MM", "A layer of centrelines, with its thickness.")
_THICKNESSES = _repeated("--thickness", "MM", "A thickness to compare.")
_DIAMETERS = _repeated("--diameter", "M", "A tube diameter to compare.")


@command("section", *_SECTION_FLAGS, *HULL_FLAGS)
def section(
    job: Job,
    moments: Annotated[list[str] | None, _MOMENTS] = None,
    plates: Annotated[list[str] | None, _PLATES] = None,
    mirror: Annotated[
        bool, typer.Option("--mirror", help="Only one side is given: mirror it.")
    ] = False,
) -> None:
    """Find section moduli and rule scantlings. INPUT may be a DXF of the section."""
    from hullgeo.api.section import section_properties

    keys: dict[str, Any]
    keys = {"moments_tm": moments, "layer_thickness_mm": _layers(plates or []), "mirror": mirror}
    keys = {name: value for name, value in keys.items() if value}
    if job.input.suffix.lower() in (".dxf", ".dwg") and _SHELL not in job.flags:
        job, keys = _of_a_drawing(job), {**keys, "file": str(job.input)}
    elif job.input.suffix.lower() != ".toml" and _SHELL not in job.flags:
        raise InputError(
            str(job.input),
            "a hull has no thickness to make a section of",
            "Give the plating with --shell MM, or a project file with [section].",
        )
    project = job.project(**({"section": keys} if keys else {}))
    job.deliver(section_properties(project))


@command("pontoon", *WEIGHT_FLAGS, *_SECTION_FLAGS, _WAVE, _STATIONS, *HULL_FLAGS)
def pontoon(
    job: Job,
    thicknesses: Annotated[list[str] | None, _THICKNESSES] = None,
    diameters: Annotated[list[str] | None, _DIAMETERS] = None,
) -> None:
    """Check a pontoon's strength, stability and capacity."""
    from hullgeo.api.pontoon import pontoon_strength

    sizes = {"thickness_mm": thicknesses, "diameter_m": diameters}
    sweep = {name: values for name, values in sizes.items() if values}
    project = job.project(pontoon={"sweep": sweep} if sweep else {})
    with job.progress() as progress:
        result = pontoon_strength(project, progress=progress)
    job.deliver(result)


def _layers(pairs: list[str]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise InputError(
                f"--plate-layer {pair}", "the layer has no thickness", "Write it as DECK=8."
            )
    return dict(pair.rsplit("=", 1) for pair in pairs)


def _of_a_drawing(job: Job) -> Job:
    flags = {
        flag._replace(path=("section", flag.path[1]))
        if flag.path[0] == "hull" and flag.path[1] in _OF_THE_FILE
        else flag: value
        for flag, value in job.flags.items()
    }
    return replace(job, flags=flags)
