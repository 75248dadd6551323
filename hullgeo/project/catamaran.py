"""The project's catamaran: what all of its spacings share."""

from hullgeo.catamaran.demihull import twin_hull
from hullgeo.catamaran.design import Weighed
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.twin import Twin, twin_from
from hullgeo.errors import InputError, named
from hullgeo.project.hull import drawn_hull
from hullgeo.project.model import Project
from hullgeo.project.resistance import design_draft_m, residuary_curve
from hullgeo.project.ship import mass_of
from hullgeo.weights.items import summed


def twin_of(project: Project, inputs: Catamaran, table: str = "catamaran") -> Twin:
    """table: where the keys of resistance came from, for messages."""
    hull, overall_m = drawn_hull(project)
    draft_m, curve = design_draft_m(project), residuary_curve(inputs, table)
    with named(draft_m="[ship] draft_m"):
        return twin_from(hull, overall_m, draft_m, inputs, project.water, curve)


def study_inputs(project: Project) -> Catamaran:
    """[catamaran], whose cross-deck is of the material of [section] unless it names another."""
    inputs = project.catamaran or Catamaran()
    if inputs.cross_deck_material is None and project.section:
        return inputs.model_copy(update={"cross_deck_material": project.section.material})
    return inputs


def weighed_of(project: Project, inputs: Catamaran, twin: Twin) -> Weighed:
    """The mass of [weight], and the VCG of [catamaran] or else of [weight]."""
    mass_t = listed_m = None
    if project.weight.mass_t or project.weight.items:
        pair = twin_hull(twin.demihull, 3 * twin.demihull.hull.beam_m)
        mass = mass_of(project.with_hull(pair))
        mass_t, listed_m = mass.mass_t, summed(mass.items).vcg_m if mass.items else None
    return Weighed(mass_t, _given_vcg_m(project, inputs, twin.demihull.hull.length_m, listed_m))


def _given_vcg_m(
    project: Project, inputs: Catamaran, length_m: float, listed_m: float | None
) -> float | None:
    for table, vcg_m in (("catamaran", inputs.vcg_m), ("weight", project.weight.vcg_m)):
        if vcg_m is not None and abs(vcg_m) > length_m:
            raise InputError(
                f"[{table}] vcg_m = {vcg_m:g}",
                "this is further from the baseline than the ship is long",
                "Give it in metres above the baseline.",
            )
        if vcg_m is not None:
            return vcg_m
    return listed_m
