"""An end launch."""

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.launch.slipway.analysis import launch_down_ways
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import weight_of
from hullgeo.project.strength import girder_limits_of


@project_function("slipway")
def end_launch(project: Project) -> EndLaunch:
    """The launch of [slipway], stern first. Without that table the ways are sized for the ship."""
    hull, weight, limits = hull_of(project), weight_of(project), girder_limits_of(project)
    launch = launch_down_ways(
        hull,
        weight,
        project.slipway or Slipway(),
        density_t_m3=project.water.density_t_m3,
        free_surface_tm=project.stability.free_surface_tm,
        limits=limits,
    )
    return with_ship_notes(launch, hull, weight, limits)
