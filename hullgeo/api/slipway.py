"""An end launch."""

from hullgeo.api.entry import project_function
from hullgeo.launch.slipway.analysis import launch_down_ways
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("slipway")
def end_launch(project: Project) -> EndLaunch:
    """A launch down ways, stern first: statics, speed, way pressure and the hull girder.

    project: a project, a hull or a path, with [weight]. What [slipway] leaves out is sized for
    the ship.

    The statics are exact for the mesh. The hand method of Cahyo (2014) is given beside them.

    >>> hullgeo.end_launch("samples/slipway/end-launch.toml").tips
    False
    """
    return launch_down_ways(ship_of(project), project.slipway or Slipway())
