"""A docking or undocking."""

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.launch.dock.analysis import dock_ship
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.dock.result import Docking
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import weight_of
from hullgeo.project.strength import girder_limits_of


@project_function("dock")
def docking(project: Project) -> Docking:
    """The ship in the dock of [dock]. Without that table: a graving dock, with blocks chosen."""
    hull, weight, limits = hull_of(project), weight_of(project), girder_limits_of(project)
    docked = dock_ship(
        hull,
        weight,
        project.dock or Dock(),
        density_t_m3=project.water.density_t_m3,
        free_surface_tm=project.stability.free_surface_tm,
        limits=limits,
    )
    return with_ship_notes(docked, hull, weight, limits)
