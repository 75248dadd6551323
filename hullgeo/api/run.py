"""The run command: everything that a project describes."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hullgeo.api.airbags import airbag_launch
from hullgeo.api.catamaran import catamaran_spacing
from hullgeo.api.dock import docking
from hullgeo.api.entry import project_function
from hullgeo.api.hydrostatics import bonjean_table, hydrostatic_table
from hullgeo.api.inspect import inspect_hull
from hullgeo.api.pontoon import pontoon_strength
from hullgeo.api.power import propulsion_power
from hullgeo.api.section import section_properties
from hullgeo.api.side_launch import side_launch
from hullgeo.api.slipway import end_launch
from hullgeo.api.stability import intact_stability
from hullgeo.api.weight import launch_weight
from hullgeo.checks import Result
from hullgeo.errors import InputError
from hullgeo.progress import Progress, silent
from hullgeo.project.catamaran import drawn_hull
from hullgeo.project.model import Project
from hullgeo.project.result import ProjectResult

_OF_THE_HULL = ("inspect", "hydrostatics", "bonjean")
_LAUNCHES = ("airbags", "ramp", "slipway", "side_launch", "dock")


@project_function("run")
def run_project(project: Project, *, progress: Progress = silent) -> ProjectResult:
    """Work out every table that the project has. A hull alone gives its hydrostatics."""

    def has(*tables: str) -> bool:
        return any(project.given(table) for table in tables)

    # In a spacing study the hull may be one demihull, and the weight that of the whole ship.
    weighed = has(*_LAUNCHES, "stability") or (has("weight") and not has("catamaran"))
    estimated = not project.has_hull and project.ship.type is not None
    commands: dict[str, tuple[bool, Callable[[Project], Result]]] = {
        "inspect": (project.has_hull, inspect_hull),
        "hydrostatics": (project.has_hull, hydrostatic_table),
        "bonjean": (project.has_hull, bonjean_table),
        "weight": (weighed or estimated, launch_weight),
        "stability": (has("stability"), intact_stability),
        "airbags": (has("airbags", "ramp"), partial(airbag_launch, progress=progress)),
        "slipway": (has("slipway"), end_launch),
        "side_launch": (has("side_launch"), side_launch),
        "dock": (has("dock"), docking),
        "section": (has("section", "scantlings"), section_properties),
        "pontoon": (has("pontoon"), partial(pontoon_strength, progress=progress)),
        "catamaran": (has("catamaran"), catamaran_spacing),
        "power": (has("power"), propulsion_power),
    }
    of_the_file = _without_overall_beam(project)
    results: dict[str, Any] = {}
    for name, (described, work) in commands.items():
        if described:
            progress(f"Working out: {name.replace('_', ' ')}")
            results[name] = work(of_the_file if name in _OF_THE_HULL else project)
    if not results:
        raise InputError(
            str(project.source or "the project"),
            "it describes no work",
            "Add [hull], or a table such as [airbags]; `hullgeo init HULL` writes a start.",
        )
    parts = results.values()
    return ProjectResult(
        checks=tuple(check for part in parts for check in part.checks),
        warnings=tuple(dict.fromkeys(text for part in parts for text in part.warnings)),
        assumptions=tuple(dict.fromkeys(text for part in parts for text in part.assumptions)),
        **results,
    )


def _without_overall_beam(project: Project) -> Project:
    """A catamaran's [ship] beam_m may be over both hulls, while the file holds only one."""
    if project.catamaran is None or drawn_hull(project)[1] is None:
        return project
    return project.model_copy(update={"ship": project.ship.model_copy(update={"beam_m": None})})
