"""A side launch."""

from hullgeo.api.entry import project_function
from hullgeo.launch.side.analysis import launch_sideways
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.side.result import SideLaunchResult
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("side-launch")
def side_launch(project: Project) -> SideLaunchResult:
    """The launch of [side_launch]. Without that table the ways are sized for the ship."""
    return launch_sideways(ship_of(project), project.side_launch or SideLaunch())
