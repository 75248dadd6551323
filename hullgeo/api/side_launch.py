"""A side launch."""

from hullgeo.api.entry import project_function
from hullgeo.launch.side.analysis import launch_sideways
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.side.result import SideLaunchResult
from hullgeo.project.model import Project
from hullgeo.project.ship import ship_of


@project_function("side-launch")
def side_launch(project: Project) -> SideLaunchResult:
    """A side launch, simulated in time: slide, tip, drop and roll.

    project: a project, a hull or a path, with [weight]. What [side_launch] leaves out is sized
    for the ship.

    The motion is in the plane of the midship section, with customary added mass and damping.

    >>> hullgeo.side_launch("samples/slipway/side-launch.toml").ok
    True
    """
    return launch_sideways(ship_of(project), project.side_launch or SideLaunch())
