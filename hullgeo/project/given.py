"""What every result says of the project as a whole: its displacement, and its unused keys."""

from dataclasses import replace
from typing import TypeVar

from hullgeo.checks import Result
from hullgeo.formats.frame.particulars import displacement_check
from hullgeo.project.hull import drawn_separation_m, has_open_spacing, is_catamaran, whole_hull_of
from hullgeo.project.model import Project
from hullgeo.project.unused import unused_warnings

R = TypeVar("R", bound=Result)

# These place the demihulls themselves, or leave it to their parts.
_OWN_SPACING = ("catamaran", "power", "run")
_OF_THE_HULL = ("hydrostatics", "bonjean")
# Of the separation: a mesh's own is measured no closer than this.
_SAME_SEPARATION = 0.005


def with_given(result: R, project: Project, command: str) -> R:
    """The result of a command, with the displacement check and a warning on each unused key."""
    checks, ship = result.checks, project.ship
    is_checked = any(check.key == "displacement" for check in checks)
    if project.has_hull and ship.draft_m and ship.displacement_t and not is_checked:
        hull, density_t_m3 = whole_hull_of(project, any_spacing=True), project.water.density_t_m3
        checks += (displacement_check(hull, ship.draft_m, ship.displacement_t, density_t_m3),)
    if project.hull and project.hull.sheet and project.hull.sheet.stations_m:
        # Given stations are never refused, but a hull that contradicts its sheet must not pass.
        failed = whole_hull_of(project, any_spacing=True).record.checks
        checks += tuple(check for check in failed if check not in checks)
    warnings = tuple(
        dict.fromkeys(
            (
                *result.warnings,
                *unused_warnings(project, command),
                *_spacing_warnings(project, command),
            )
        )
    )
    return replace(result, checks=checks, warnings=warnings)


def _spacing_warnings(project: Project, command: str) -> tuple[str, ...]:
    if command in _OWN_SPACING or not (project.has_hull and is_catamaran(project)):
        return ()
    if command in _OF_THE_HULL and has_open_spacing(project):
        return ("These figures are of ONE demihull. For both, give [catamaran] separation_m.",)
    given_m, drawn_m = project.separation_m, drawn_separation_m(project)
    if given_m and drawn_m and abs(given_m / drawn_m - 1) > _SAME_SEPARATION:
        return (
            f"separation_m = {given_m:g} is given but NOT used by hullgeo {command}: the hull "
            f"file has both demihulls, {drawn_m:.2f} m between centres. To change the separation, "
            "give a file with one demihull.",
        )
    return ()
