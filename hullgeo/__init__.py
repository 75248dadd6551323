"""From a lines plan to a checked launch plan.

The public names load on first use, so that the command starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hullgeo.version import __version__ as __version__

if TYPE_CHECKING:
    from hullgeo.api.airbags import airbag_launch as airbag_launch
    from hullgeo.api.catamaran import catamaran_spacing as catamaran_spacing
    from hullgeo.api.dock import docking as docking
    from hullgeo.api.hydrostatics import bonjean_table as bonjean_table
    from hullgeo.api.hydrostatics import hydrostatic_table as hydrostatic_table
    from hullgeo.api.init import starter_project as starter_project
    from hullgeo.api.inspect import inspect_hull as inspect_hull
    from hullgeo.api.pontoon import pontoon_strength as pontoon_strength
    from hullgeo.api.power import propulsion_power as propulsion_power
    from hullgeo.api.run import run_project as run_project
    from hullgeo.api.section import section_properties as section_properties
    from hullgeo.api.side_launch import side_launch as side_launch
    from hullgeo.api.slipway import end_launch as end_launch
    from hullgeo.api.stability import intact_stability as intact_stability
    from hullgeo.api.weight import draft_survey as draft_survey
    from hullgeo.api.weight import launch_weight as launch_weight
    from hullgeo.api.weight import tank_capacities as tank_capacities
    from hullgeo.checks import Check as Check
    from hullgeo.checks import Result as Result
    from hullgeo.errors import InputError as InputError
    from hullgeo.formats.load import load_hull as load_hull
    from hullgeo.geometry.hull import Hull as Hull
    from hullgeo.geometry.plane import WaterPlane as WaterPlane
    from hullgeo.hydrostatics.bonjean import bonjean_curves as bonjean_curves
    from hullgeo.hydrostatics.equilibrium import afloat as afloat
    from hullgeo.hydrostatics.integration import bonjean_integration as bonjean_integration
    from hullgeo.hydrostatics.particulars import at_draft as at_draft
    from hullgeo.hydrostatics.stability import gz_curve as gz_curve
    from hullgeo.launch.airbags.model.rule import bag_count as bag_count
    from hullgeo.project.model import Project as Project
    from hullgeo.project.reader import load_project as load_project

_HOMES = {
    "Check": "checks",
    "Hull": "geometry.hull",
    "InputError": "errors",
    "Project": "project.model",
    "Result": "checks",
    "WaterPlane": "geometry.plane",
    "afloat": "hydrostatics.equilibrium",
    "airbag_launch": "api.airbags",
    "at_draft": "hydrostatics.particulars",
    "bag_count": "launch.airbags.model.rule",
    "bonjean_curves": "hydrostatics.bonjean",
    "bonjean_integration": "hydrostatics.integration",
    "bonjean_table": "api.hydrostatics",
    "catamaran_spacing": "api.catamaran",
    "docking": "api.dock",
    "draft_survey": "api.weight",
    "end_launch": "api.slipway",
    "gz_curve": "hydrostatics.stability",
    "hydrostatic_table": "api.hydrostatics",
    "inspect_hull": "api.inspect",
    "intact_stability": "api.stability",
    "launch_weight": "api.weight",
    "load_hull": "formats.load",
    "load_project": "project.reader",
    "pontoon_strength": "api.pontoon",
    "propulsion_power": "api.power",
    "run_project": "api.run",
    "section_properties": "api.section",
    "side_launch": "api.side_launch",
    "starter_project": "api.init",
    "tank_capacities": "api.weight",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hullgeo' has no attribute {name!r}")
    return getattr(import_module(f"hullgeo.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
