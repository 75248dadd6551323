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
from hullgeo.api.weight import draft_survey, launch_weight, tank_capacities
from hullgeo.catamaran.result import CatamaranResult
from hullgeo.checks import Result
from hullgeo.errors import InputError
from hullgeo.progress import Progress, silent
from hullgeo.project.hull import has_open_spacing
from hullgeo.project.model import Project
from hullgeo.project.result import ProjectResult

_LAUNCHES = ("airbags", "ramp", "slipway", "side_launch", "dock")


@project_function("run")
def run_project(project: Project, *, progress: Progress = silent) -> ProjectResult:
    """Calculate every table that the project has. A hull alone gives its hydrostatics.

    project: a project, a hull or a path.
    progress: a function that is called with a short text at each step of long work.

    >>> hullgeo.run_project(barge).slipway is None
    True
    """

    def has(*tables: str) -> bool:
        return any(project.given(table) for table in tables)

    # A spacing study may give the mass alone, for its count of airbags.
    weighed = has(*_LAUNCHES, "stability", "survey") or (has("weight") and not has("catamaran"))
    estimated = not project.has_hull and project.ship.type is not None
    commands: dict[str, tuple[bool, Callable[[Project], Result]]] = {
        "inspect": (project.has_hull, inspect_hull),
        "hydrostatics": (project.has_hull, hydrostatic_table),
        "bonjean": (project.has_hull, bonjean_table),
        "tanks": (bool(project.tanks), tank_capacities),
        "survey": (project.survey is not None, draft_survey),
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
    results: dict[str, Any] = {}
    built = project
    if has_open_spacing(project):
        progress("Calculating: catamaran")
        results["catamaran"] = catamaran_spacing(project)
        built = _with_separation(project, results["catamaran"])
    for name, (described, work) in commands.items():
        if described and name not in results:
            progress(f"Calculating: {name.replace('_', ' ')}")
            results[name] = work(project if name == "power" else built)
    if not results:
        raise InputError(
            str(project.source or "the project"),
            "it has nothing to calculate",
            "Add [hull], or a table such as [airbags]; `hullgeo init HULL` writes a file to start "
            "from.",
        )
    parts = [results[name] for name in commands if name in results]
    return ProjectResult(
        checks=tuple(check for part in parts for check in part.checks),
        warnings=tuple(dict.fromkeys(text for part in parts for text in part.warnings)),
        assumptions=tuple(dict.fromkeys(text for part in parts for text in part.assumptions)),
        **results,
    )


def _with_separation(project: Project, study: CatamaranResult) -> Project:
    """The ship of a spacing study is the one with the best spacing."""
    chosen = {"separation_m": study.chosen.separation_m}
    return project.model_copy(
        update={"catamaran": project.table("catamaran").model_copy(update=chosen)}
    )
