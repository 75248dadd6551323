"""The project's catamaran: what all of its spacings share."""

from dataclasses import replace

from hullgeo.catamaran.demihull import twin_hull
from hullgeo.catamaran.design import Weighed
from hullgeo.catamaran.inputs import SPACING_KEYS, Catamaran
from hullgeo.catamaran.twin import Twin, twin_from
from hullgeo.errors import InputError, named
from hullgeo.project.calculations.resistance import design_draft_m, residuary_curve
from hullgeo.project.hull import drawn_hull, whole_hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import is_weighed, weighing_of
from hullgeo.weights.items import summed


def twin_of(project: Project, inputs: Catamaran, table: str = "catamaran") -> Twin:
    """table: where the keys of resistance came from, for messages."""
    hull, overall_m = drawn_hull(project)
    draft_m, curve = design_draft_m(project), residuary_curve(inputs, table)
    with named(draft_m="[ship] draft_m"):
        return twin_from(hull, overall_m, draft_m, inputs, project.water, curve)


def study_inputs(project: Project) -> Catamaran:
    """[catamaran], with the ship's own spacing and material where it names none."""
    inputs, changes = project.catamaran or Catamaran(), dict[str, object]()
    if inputs.cross_deck_material is None and project.section:
        changes["cross_deck_material"] = project.section.material
    if project.separation_m and not any(getattr(inputs, name) for name in SPACING_KEYS):
        changes["separations_m"] = (project.separation_m,)
    return inputs.model_copy(update=changes)


def weighed_of(project: Project, inputs: Catamaran, twin: Twin) -> Weighed:
    """The ship's mass and free surfaces, and the VCG of [catamaran] or else of her weight."""
    listed_m = inputs.separations_m[0] if len(inputs.separations_m) == 1 else None
    built_m = (
        project.separation_m
        or twin.demihull.drawn_separation_m
        or inputs.base_separation_m
        or listed_m
    )
    vcg_m = _given_vcg_m(project, inputs, twin.demihull.hull.length_m)
    stability = project.stability
    found = Weighed(
        vcg_m=vcg_m,
        free_surface_tm=stability.free_surface_tm,
        stability=stability,
        separation_m=built_m,
    )
    if not (is_weighed(project) or project.tanks):
        return replace(
            found,
            heeling_tm=project.weight.tcg_m
            * twin.model.water.density_t_m3
            * 2
            * twin.model.underwater.form.volume_m3,
        )
    if built_m is None and (project.tanks or project.survey):
        # Their places across the ship mean nothing without it; this raises the error that says so.
        whole_hull_of(project.model_copy(update={"catamaran": inputs}))
    apart_m = max(built_m or 3 * twin.demihull.hull.beam_m, 2.001 * twin.demihull.inboard_m)
    weighing = weighing_of(project.with_hull(twin_hull(twin.demihull, apart_m)))
    if not is_weighed(project):
        tanks_tm = sum(tank.contents.free_surface_tm for tank in weighing.tanks if tank.is_slack)
        return replace(found, free_surface_tm=found.free_surface_tm + tanks_tm)
    weight = weighing.weight
    is_listed = weighing.listed is not None and summed(weighing.listed.items).vcg_m is not None
    is_known = vcg_m is not None or is_listed or bool(project.survey and project.survey.inclining)
    return replace(
        found,
        mass_t=weight.mass_t,
        vcg_m=weight.vcg_m if is_known and inputs.vcg_m is None else vcg_m,
        free_surface_tm=weight.free_surface_tm,
        heeling_tm=weight.mass_t * weight.tcg_m,
    )


def _given_vcg_m(project: Project, inputs: Catamaran, length_m: float) -> float | None:
    for table, vcg_m in (("catamaran", inputs.vcg_m), ("weight", project.weight.vcg_m)):
        if vcg_m is not None and abs(vcg_m) > length_m:
            raise InputError(
                f"[{table}] vcg_m = {vcg_m:g}",
                "this is further from the baseline than the ship is long",
                "Give it in metres above the baseline.",
            )
        if vcg_m is not None:
            return vcg_m
    return None
