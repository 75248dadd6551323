"""Free floating, the GZ curve and the intact criteria."""

from collections.abc import Iterable

from hullgeo.api.entry import project_function
from hullgeo.arguments import optional_list
from hullgeo.errors import named
from hullgeo.hydrostatics.intact import IntactStability
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of, weight_places
from hullgeo.ship.stability import stability_of


@project_function("stability")
def intact_stability(project: Project, heels_deg: Iterable[float] = ()) -> IntactStability:
    """How the ship floats with its weight and tanks, its GZ curve, and the stability criteria.

    project: a project, a hull or a path, with [weight] and [stability].
    heels_deg: those of the table, from -180° to 180°. Default: every 5° up to 90°.

    The criteria are the IMO's, of the set that [stability] criteria names. Damage is not covered.

    >>> weight = {"mass_t": 246, "lcg_m": 20, "vcg_m": 1.5}
    >>> round(hullgeo.intact_stability(barge, weight=weight).gm_m, 3)
    2.0
    """
    ship = ship_of(project, with_section=False)
    with named(**weight_places(project)):
        return stability_of(ship, optional_list("heels_deg", heels_deg))
