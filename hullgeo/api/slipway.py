"""An end launch."""

from hullgeo.api.entry import project_function
from hullgeo.launch.slipway.analysis import launch_down_ways
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("slipway")
def end_launch(project: Project) -> EndLaunch:
    """The launch of [slipway], stern first. Without that table the ways are sized for the ship."""
    return launch_down_ways(ship_of(project), project.slipway or Slipway())
