"""The project's ship: what every calculation takes."""

from dataclasses import replace

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.project.hull import whole_hull_of
from hullgeo.project.model import Project
from hullgeo.ship.model import Ship
from hullgeo.ship.particulars import Particulars, particulars
from hullgeo.ship.weighing import Mass, Weighing, places_of
from hullgeo.strength.limits import GirderLimits
from hullgeo.weights.items import WeightList
from hullgeo.weights.tanks import Tank, cut_tanks
from hullgeo.weights.weight import Weight


def ship_of(project: Project, *, with_section: bool = True) -> Ship:
    """The whole hull with its weight, tanks, openings, fittings and limits.

    with_section: read [section] for the girder's stresses.
    """
    hull, weighing = whole_hull_of(project), weighing_of(project)
    return Ship(
        hull=hull,
        weight=weighing.weight,
        density_t_m3=project.water.density_t_m3,
        tanks=weighing.tanks,
        stability=project.stability,
        limits=girder_limits_of(project) if with_section else GirderLimits(project.girder),
        inputs=project.ship,
        particulars=weighing.particulars,
    )


def girder_limits_of(project: Project) -> GirderLimits:
    """[girder], with the project's [section] where it has one."""
    if project.section is None:
        return GirderLimits(project.girder)
    from hullgeo.project.calculations.strength import structure_of
    from hullgeo.strength.structure import girder_sections

    return GirderLimits(project.girder, girder_sections(structure_of(project)))


def weighing_of(project: Project) -> Weighing:
    """All that the project says of the weight, with its list read and its tanks cut."""
    hull = None
    if project.has_hull:
        hull = whole_hull_of(project, any_spacing=not (project.tanks or project.survey))
    elif project.tanks or project.survey:
        raise InputError(
            "[[tanks]]" if project.tanks else "[survey]",
            "this needs the hull, and the project has none",
            "Add [hull] with its file.",
        )
    return Weighing(
        inputs=project.weight,
        ship=project.ship,
        hull=hull,
        density_t_m3=project.water.density_t_m3,
        listed=_list_of(project, hull),
        tanks=tanks_of(project, hull) if hull else (),
        readings=project.survey,
        free_surface_tm=project.stability.free_surface_tm,
    )


def tanks_of(project: Project, hull: Hull) -> tuple[Tank, ...]:
    """[[tanks]], cut from this hull."""
    tanks = cut_tanks(hull, project.tanks, project.water.density_t_m3)
    if project.survey is None:
        return tanks
    # A remedy that fills a tank must leave the survey as it was.
    return tuple(
        replace(tank, inputs=tank.inputs.model_copy(update={"survey_fill": tank.fill}))
        if tank.inputs.survey_fill is None
        else tank
        for tank in tanks
    )


def is_weighed(project: Project) -> bool:
    """True when the mass is given, listed or surveyed, and need not be estimated."""
    return bool(project.weight.mass_t or project.weight.items or project.survey)


def particulars_of(project: Project) -> Particulars:
    """Lpp, beam, depth, draught and block coefficient. It needs no hull.

    A hull with no design draught is taken at the draught where the given mass floats.
    """
    hull = whole_hull_of(project, any_spacing=True) if project.has_hull else None

    def mass_t() -> float | None:
        return mass_of(project).mass_t if is_weighed(project) else None

    return particulars(project.ship, hull, project.water.density_t_m3, mass_t)


def mass_of(project: Project) -> Mass:
    """The mass with the tanks' contents, for a calculation that needs no centre."""
    return weighing_of(project).mass


def weight_of(project: Project) -> Weight:
    """Mass, centre of gravity and weight curve, with the tanks' contents. It needs no hull."""
    return weighing_of(project).weight


def weight_places(project: Project) -> dict[str, str]:
    """Where the mass and each coordinate of the centre came from, for `named`."""
    return places_of(project.weight, bool(project.survey), bool(project.tanks))


def _list_of(project: Project, hull: Hull | None) -> WeightList | None:
    if project.weight.items is None:
        return None
    from hullgeo.project.spreadsheets.weight_list import weight_list_in

    def midships_m() -> float:
        known = particulars(project.ship, hull, project.water.density_t_m3, lambda: None)
        return known.need("lpp_m", "a list that is measured from midships") / 2

    return weight_list_in(project.weight, project.weight.items, midships_m)
