"""A pontoon's load cases, its lifting capacity, and a sweep of its sizes."""

from dataclasses import replace

from hullgeo.api.entry import project_function
from hullgeo.pontoon.analysis import analyse_pontoon
from hullgeo.pontoon.result import PontoonResult
from hullgeo.progress import Progress, silent
from hullgeo.project.calculations.pontoon import craft_of, weight_curve_assumptions
from hullgeo.project.calculations.strength import structure_of
from hullgeo.project.model import Project


@project_function("pontoon")
def pontoon_strength(project: Project, *, progress: Progress = silent) -> PontoonResult:
    """Shear, bending, stress, stability and lifting capacity of a pontoon, in each load case.

    project: a project, a hull or a path, with [pontoon], and [section] for the stresses.
    progress: a function that is called with a short text at each step of long work.

    The pontoon is a beam in still water or on a wave, as in Alamsyah et al. (2022).

    >>> hullgeo.pontoon_strength("samples/pontoon/bare.toml").capacity_t > 0
    True
    """
    sweep = project.pontoon and (
        project.pontoon.sweep.thickness_mm or project.pontoon.sweep.diameter_m
    )
    structure = structure_of(project) if project.section or sweep else None
    craft = craft_of(project, structure)
    result = analyse_pontoon(craft, structure, progress)
    return replace(result, assumptions=(*result.assumptions, *weight_curve_assumptions(project)))
