"""A side launch."""

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.launch.side.analysis import launch_sideways
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.side.result import SideLaunchResult
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import weight_of


@project_function("side-launch")
def side_launch(project: Project) -> SideLaunchResult:
    """The launch of [side_launch]. Without that table the ways are sized for the ship."""
    hull, weight = hull_of(project), weight_of(project)
    launch = launch_sideways(
        hull,
        weight,
        project.side_launch or SideLaunch(),
        density_t_m3=project.water.density_t_m3,
        stability=project.stability,
    )
    return with_ship_notes(launch, hull, weight)
