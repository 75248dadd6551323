"""What every result says of the project as a whole: its displacement, and its unused keys."""

from dataclasses import replace
from typing import TypeVar

from hullgeo.checks import Result
from hullgeo.formats.frame.particulars import displacement_check
from hullgeo.project.hull import whole_hull_of
from hullgeo.project.model import Project
from hullgeo.project.unused import unused_warnings

R = TypeVar("R", bound=Result)


def with_given(result: R, project: Project, command: str) -> R:
    """The result of a command, with the displacement check and a warning on each unused key."""
    checks, ship = result.checks, project.ship
    is_checked = any(check.key == "displacement" for check in checks)
    if project.has_hull and ship.draft_m and ship.displacement_t and not is_checked:
        hull, density_t_m3 = whole_hull_of(project, any_spacing=True), project.water.density_t_m3
        checks += (displacement_check(hull, ship.draft_m, ship.displacement_t, density_t_m3),)
    warnings = tuple(dict.fromkeys((*result.warnings, *unused_warnings(project, command))))
    return replace(result, checks=checks, warnings=warnings)
