"""A docking or undocking."""

from hullgeo.api.entry import project_function
from hullgeo.launch.dock.analysis import dock_ship
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.dock.result import Docking
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("dock")
def docking(project: Project) -> Docking:
    """The ship in the dock of [dock]. Without that table: a graving dock, with blocks chosen."""
    return dock_ship(ship_of(project), project.dock or Dock())
