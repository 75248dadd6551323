"""Free floating, the GZ curve and the intact criteria."""

from collections.abc import Iterable

from hullgeo.api.entry import project_function
from hullgeo.errors import named
from hullgeo.hydrostatics.intact import IntactStability
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of, weight_places
from hullgeo.ship.stability import stability_of


@project_function("stability")
def intact_stability(project: Project, heels_deg: Iterable[float] = ()) -> IntactStability:
    """How the ship floats with the project's weight, her GZ curve, and the IMO criteria.

    heels_deg: those of the table, in place of the project's.
    """
    ship = ship_of(project, with_section=False)
    with named(**weight_places(project)):
        return stability_of(ship, heels_deg)
