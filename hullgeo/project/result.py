"""What `hullgeo run` returns."""

from dataclasses import dataclass

from hullgeo.catamaran.result import CatamaranResult
from hullgeo.checks import Result
from hullgeo.formats.inspection import Inspection
from hullgeo.hydrostatics.bonjean_table import BonjeanTable
from hullgeo.hydrostatics.intact import IntactStability
from hullgeo.hydrostatics.table import HydrostaticTable
from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.dock.result import Docking
from hullgeo.launch.side.result import SideLaunchResult
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.pontoon.result import PontoonResult
from hullgeo.powering.result import PowerResult
from hullgeo.strength.result import SectionResult
from hullgeo.weights.result import LaunchWeight, TankTable
from hullgeo.weights.survey import Survey


@dataclass(frozen=True, kw_only=True)
class ProjectResult(Result):
    """Each command's result, or None where the project does not describe its work.

    The checks, warnings and assumptions are those of all of them.
    """

    inspect: Inspection | None = None
    hydrostatics: HydrostaticTable | None = None
    bonjean: BonjeanTable | None = None
    tanks: TankTable | None = None
    survey: Survey | None = None
    weight: LaunchWeight | None = None
    stability: IntactStability | None = None
    airbags: AirbagResult | None = None
    slipway: EndLaunch | None = None
    side_launch: SideLaunchResult | None = None
    dock: Docking | None = None
    section: SectionResult | None = None
    pontoon: PontoonResult | None = None
    catamaran: CatamaranResult | None = None
    power: PowerResult | None = None
