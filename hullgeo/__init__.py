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
    from hullgeo.catamaran.result import CatamaranResult as CatamaranResult
    from hullgeo.checks import Check as Check
    from hullgeo.checks import Result as Result
    from hullgeo.errors import InputError as InputError
    from hullgeo.formats.inspection import Inspection as Inspection
    from hullgeo.formats.load import load_hull as load_hull
    from hullgeo.formats.sheet.reading import DoubtfulSheet as DoubtfulSheet
    from hullgeo.geometry.hull import Hull as Hull
    from hullgeo.geometry.plane import WaterPlane as WaterPlane
    from hullgeo.geometry.slices import HullButtock as HullButtock
    from hullgeo.geometry.slices import HullSection as HullSection
    from hullgeo.geometry.slices import HullWaterline as HullWaterline
    from hullgeo.hydrostatics.bonjean import BonjeanCurves as BonjeanCurves
    from hullgeo.hydrostatics.bonjean import bonjean_curves as bonjean_curves
    from hullgeo.hydrostatics.bonjean_table import BonjeanTable as BonjeanTable
    from hullgeo.hydrostatics.equilibrium import Afloat as Afloat
    from hullgeo.hydrostatics.equilibrium import afloat as afloat
    from hullgeo.hydrostatics.intact import IntactStability as IntactStability
    from hullgeo.hydrostatics.integration import BonjeanIntegration as BonjeanIntegration
    from hullgeo.hydrostatics.integration import bonjean_integration as bonjean_integration
    from hullgeo.hydrostatics.particulars import Hydrostatics as Hydrostatics
    from hullgeo.hydrostatics.particulars import at_draft as at_draft
    from hullgeo.hydrostatics.stability import GzCurve as GzCurve
    from hullgeo.hydrostatics.stability import gz_curve as gz_curve
    from hullgeo.hydrostatics.table import HydrostaticTable as HydrostaticTable
    from hullgeo.launch.airbags.model.rule import bag_count as bag_count
    from hullgeo.launch.airbags.result import AirbagResult as AirbagResult
    from hullgeo.launch.dock.result import Docking as Docking
    from hullgeo.launch.side.result import SideLaunchResult as SideLaunchResult
    from hullgeo.launch.slipway.result import EndLaunch as EndLaunch
    from hullgeo.pontoon.result import PontoonResult as PontoonResult
    from hullgeo.powering.result import PowerResult as PowerResult
    from hullgeo.project.model import Project as Project
    from hullgeo.project.reader import load_project as load_project
    from hullgeo.project.result import ProjectResult as ProjectResult
    from hullgeo.project.starter_result import Starter as Starter
    from hullgeo.strength.result import SectionResult as SectionResult
    from hullgeo.weights.result import LaunchWeight as LaunchWeight
    from hullgeo.weights.result import TankTable as TankTable
    from hullgeo.weights.survey import Survey as Survey

_HOMES = {
    "Afloat": "hydrostatics.equilibrium",
    "AirbagResult": "launch.airbags.result",
    "BonjeanCurves": "hydrostatics.bonjean",
    "BonjeanIntegration": "hydrostatics.integration",
    "BonjeanTable": "hydrostatics.bonjean_table",
    "CatamaranResult": "catamaran.result",
    "Check": "checks",
    "Docking": "launch.dock.result",
    "DoubtfulSheet": "formats.sheet.reading",
    "EndLaunch": "launch.slipway.result",
    "GzCurve": "hydrostatics.stability",
    "Hull": "geometry.hull",
    "HullButtock": "geometry.slices",
    "HullSection": "geometry.slices",
    "HullWaterline": "geometry.slices",
    "HydrostaticTable": "hydrostatics.table",
    "Hydrostatics": "hydrostatics.particulars",
    "InputError": "errors",
    "Inspection": "formats.inspection",
    "IntactStability": "hydrostatics.intact",
    "LaunchWeight": "weights.result",
    "PontoonResult": "pontoon.result",
    "PowerResult": "powering.result",
    "Project": "project.model",
    "ProjectResult": "project.result",
    "Result": "checks",
    "SectionResult": "strength.result",
    "SideLaunchResult": "launch.side.result",
    "Starter": "project.starter_result",
    "Survey": "weights.survey",
    "TankTable": "weights.result",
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
