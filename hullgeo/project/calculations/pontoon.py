"""The project's pontoon."""

from collections.abc import Iterator
from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.floats import prismatic_hull
from hullgeo.pontoon.inputs import Pontoon
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of
from hullgeo.strength.structure import Structure, girder_sections


def craft_of(project: Project, structure: Structure | None) -> Craft:
    """The hull is that of [hull], or else the tubes and cells of [section]."""
    inputs = project.pontoon or Pontoon()
    sections = girder_sections(structure) if structure else None
    if sections and not project.has_hull and inputs.length_m is None:
        inputs = inputs.model_copy(update={"length_m": project.ship.lpp_m})
    if inputs.length_m is not None:
        if project.has_hull or sections is None:
            raise InputError(
                f"[pontoon] length_m = {inputs.length_m:g}",
                "this makes the hull from [section], "
                + ("but [hull] gives one too" if project.has_hull else "and there is none"),
                "Give either [hull], or length_m with a [section].",
            )
        project = project.with_hull(prismatic_hull(sections.main.members, inputs.length_m))
    elif not project.has_hull:
        raise InputError(
            "[hull]",
            "the pontoon has no hull to float on",
            "Add [hull] with its file, or give [pontoon] length_m to float the tubes of [section].",
        )
    ship = ship_of(project, with_section=False)
    hull, girder = ship.hull, project.girder
    if girder.max_stress_mpa or girder.max_shear_stress_mpa:
        # Otherwise the safety factors of [section] limit the stresses, not a launch's defaults.
        ship = replace(ship, limits=replace(ship.limits, sections=sections))
    if inputs.deck_m is not None and inputs.deck_m > hull.depth_m + 0.01:
        raise InputError(
            f"[pontoon] deck_m = {inputs.deck_m:g}",
            f"this is above the hull, whose top is at {hull.depth_m:.2f} m",
            "Give the height of the watertight deck, in metres above the baseline.",
        )
    return Craft(inputs, ship, project.section, sections)


def weight_curve_assumptions(project: Project) -> Iterator[str]:
    if not (project.weight.items or project.weight.given("distribution")):
        yield (
            "The pontoon's own weight is a ship's trapezoid, heavier amidships; for a prismatic "
            'hull, give [weight] distribution = "uniform".'
        )
