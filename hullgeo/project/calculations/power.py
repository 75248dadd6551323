"""The project's ship as a load on its propellers."""

from hullgeo.catamaran.demihull import hulls_abreast
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.spacings import overlap
from hullgeo.errors import InputError, named
from hullgeo.geometry.caps import cap_warnings
from hullgeo.hydrostatics.particulars import at_draft
from hullgeo.powering.inputs import Power
from hullgeo.powering.vessel import PoweredHull
from hullgeo.project.calculations.catamaran import twin_of
from hullgeo.project.calculations.resistance import (
    design_draft_m,
    particulars_model,
    residuary_curve,
)
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.resistance.inputs import ResistanceInputs
from hullgeo.resistance.models import hull_model


def power_inputs(project: Project) -> Power:
    """[power], with the keys of resistance that only [catamaran] gives."""
    inputs, study = project.power or Power(), project.catamaran or Catamaran()
    names = [n for n in ResistanceInputs.model_fields if study.given(n) and not inputs.given(n)]
    if inputs.residuary_curve or inputs.residuary_file:
        # The ship's curve in [power] replaces the study's, in whichever form that is.
        names = [name for name in names if not name.startswith("residuary_")]
    shared = {name: getattr(study, name) for name in names}
    return inputs.model_copy(update=shared | {"separation_m": project.separation_m})


def vessel_of(project: Project, inputs: Power) -> PoweredHull:
    """A ship is a catamaran if it has [catamaran], a separation, or two hulls in the water."""
    twin = project.catamaran is not None or inputs.separation_m is not None
    needed = inputs.resistance_kn is None or inputs.factors == "holtrop"
    if not needed and (not project.has_hull or project.ship.draft_m is None):
        return PoweredHull(hulls=1 + twin, draft_m=project.ship.draft_m)
    if not project.has_hull and twin:
        raise InputError(
            "[hull]",
            "a catamaran's resistance and form are found from its lines, and there are none",
            "Give the file of a demihull there, or give [power] resistance_kn.",
        )
    if not project.has_hull:
        model, warnings = particulars_model(project, inputs)
        return PoweredHull(hulls=1, model=model, warnings=warnings)
    if twin:
        return _catamaran(project, inputs)
    hull, draft_m = hull_of(project), design_draft_m(project)
    with named(draft_m="[ship] draft_m"):
        plane = at_draft(hull, draft_m).plane
    if len(hulls_abreast(hull, draft_m)) > 1:
        return _catamaran(project, inputs)
    return PoweredHull(
        hulls=1,
        hull=hull,
        model=hull_model(inputs, project.water, residuary_curve(inputs, "power"), hull, draft_m),
        warnings=cap_warnings(hull, plane),
        assumptions=("The ship is a monohull.",),
    )


def _catamaran(project: Project, inputs: Power) -> PoweredHull:
    shared = {name: getattr(inputs, name) for name in ResistanceInputs.model_fields}
    study = (project.catamaran or Catamaran()).model_copy(update=shared)
    own = project.power is not None and project.power.given("method")
    twin = twin_of(project, study, "power" if own else "catamaran")
    if inputs.separation_m and inputs.separation_m <= 2 * twin.demihull.inboard_m:
        raise overlap(f"[power] separation_m = {inputs.separation_m:g}", twin.demihull)
    return PoweredHull(
        hulls=2,
        hull=twin.demihull.hull,
        model=twin.model,
        warnings=twin.warnings,
        assumptions=twin.assumptions,
    )
