"""The study of a catamaran's demihull spacing."""

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.result import CatamaranResult
from hullgeo.catamaran.study import compare, speed_profile, with_levers
from hullgeo.errors import named
from hullgeo.progress import Progress, silent
from hullgeo.project.calculations.catamaran import study_inputs, twin_of, weighed_of
from hullgeo.project.model import Project


@project_function("catamaran")
def catamaran_spacing(project: Project, *, progress: Progress = silent) -> CatamaranResult:
    """Compare demihull spacings: resistance, cross-deck, stability, deck area and launching.

    project: a project, a hull or a path: one demihull or the whole ship, with [ship] draft_m, a
    speed and [catamaran].
    progress: a function that is called with a short text at each step of long work.

    Resistance is by Michell's integral, or the method that [catamaran] names. A method that is
    used outside its range says so.

    >>> spacings = {"separations_m": range(14, 17)}
    >>> study = hullgeo.catamaran_spacing("samples/catamaran/ship.toml", catamaran=spacings)
    >>> [variant.separation_m for variant in study.variants]
    [14.0, 15.0, 16.0]
    """
    progress("Comparing the spacings")
    study = compare_spacings(project)
    study = with_levers(study, (project.catamaran or Catamaran()).gz_spacings, progress)
    return with_ship_notes(study, study.design.demihull.hull)


def compare_spacings(project: Project, **changes: object) -> CatamaranResult:
    """The study with no GZ curves, which take the longest and decide nothing.

    changes: keys of [catamaran] to replace.
    """
    inputs = study_inputs(project).model_copy(update=changes)
    service_knots = project.ship.speed_knots
    speed_profile(inputs, service_knots)
    twin = twin_of(project, inputs)
    weighed = weighed_of(project, inputs, twin)
    source = "[catamaran] speeds_knots" if inputs.speeds_knots else "[ship] speed_knots"
    with named(speed_knots=source):
        return compare(
            inputs,
            twin,
            weighed,
            project.airbags,
            service_knots=service_knots,
            on_airbags=project.given("airbags") or project.ramp is not None,
        )
