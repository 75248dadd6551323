"""The launch weight, the tanks and the draught survey."""

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.project.hull import whole_hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import tanks_of, weighing_of
from hullgeo.ship.weight_summary import weight_summary
from hullgeo.weights.result import LaunchWeight, TankTable, tank_table
from hullgeo.weights.survey import Survey


@project_function("weight")
def launch_weight(project: Project) -> LaunchWeight:
    """The launch weight, its centre, and its distribution along the ship.

    project: a project, a hull or a path. The weight is that of [survey], or as [weight] gives or
    lists it. Without these, it is estimated from the particulars as in Abdullah & Sarena (2023),
    which is very rough. The contents of [[tanks]] are added.

    >>> hullgeo.launch_weight(weight={"items": "samples/weight/weights.csv"}).source
    'list'
    """
    return weight_summary(weighing_of(project))


@project_function("tanks")
def tank_capacities(project: Project) -> TankTable:
    """Each tank, cut from the hull: capacity, contents, free surface and soundings.

    project: a project, a hull or a path, with [[tanks]]. Tanks may not overlap or overflow.

    >>> tank = {"from_m": 10, "to_m": 20, "permeability": 1, "fill": 0.5}
    >>> round(hullgeo.tank_capacities(barge, tanks=[tank]).tanks[0].capacity_m3, 3)
    120.0
    """
    project.table("tanks")
    hull = whole_hull_of(project)
    return with_ship_notes(tank_table(hull, tanks_of(project, hull)), hull)


@project_function("survey")
def draft_survey(project: Project) -> Survey:
    """The displacement and LCG from draughts read afloat, and the VCG from an inclining test.

    project: a project, a hull or a path, with [survey]. It needs draughts at two positions along
    the ship; a third gives the hog or sag.

    >>> drafts = [{"x_m": 0, "draft_m": 1.2}, {"x_m": 40, "draft_m": 0.8}]
    >>> round(hullgeo.draft_survey(barge, survey={"drafts": drafts}).displacement_t, 1)
    246.0
    """
    project.table("survey")
    survey = weighing_of(project).survey
    assert survey is not None
    return with_ship_notes(survey, whole_hull_of(project))
