"""A docking or undocking."""

from hullgeo.api.entry import project_function
from hullgeo.launch.dock.analysis import dock_ship
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.dock.result import Docking
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("dock")
def docking(project: Project) -> Docking:
    """A docking in a graving dock, a floating dock or a ship lift: blocks, loads and stability.

    project: a project, a hull or a path, with [weight]. What [dock] leaves out is chosen.

    The ship is rigid, and stands on blocks that are springs.

    >>> hullgeo.docking("samples/dock/graving.toml").ok
    True
    """
    return dock_ship(ship_of(project), project.dock or Dock())
