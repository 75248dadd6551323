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
    """The mass as given, summed from a list or estimated, its centre and its distribution."""
    return weight_summary(weighing_of(project))


@project_function("tanks")
def tank_capacities(project: Project) -> TankTable:
    """Each of [[tanks]], cut from the hull: capacity, contents, free surface and soundings."""
    project.table("tanks")
    hull = whole_hull_of(project)
    return with_ship_notes(tank_table(hull, tanks_of(project, hull)), hull)


@project_function("survey")
def draft_survey(project: Project) -> Survey:
    """The displacement and LCG from the draughts of [survey], and the VCG from its inclining."""
    project.table("survey")
    survey = weighing_of(project).survey
    assert survey is not None
    return with_ship_notes(survey, whole_hull_of(project))
