"""The result of a docking."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.launch.ballasting import BallastRemedy
from hullgeo.launch.dock.blocks import BilgeBlock
from hullgeo.launch.dock.derrett import CriticalPeriod
from hullgeo.launch.dock.floating import FloatingDocking
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.dock.landing import Landing
from hullgeo.launch.dock.lift import Lifting
from hullgeo.strength.girder import Envelope


@dataclass(frozen=True, kw_only=True)
class KeelBlock:
    """load_t is dry, and greatest_load_t at the worst water level; two rows share them.

    keel_m: the hull above the baseline there. height_m: the block's top above the floor.
    """

    number: int
    x_m: float
    keel_m: float
    height_m: float
    load_t: float
    greatest_load_t: float


@dataclass(frozen=True, kw_only=True)
class WaterLevel:
    """The ship with the water at one height above the floor. gm_m counts no bilge blocks."""

    water_level_m: float
    draft_aft_m: float
    draft_fore_m: float
    buoyancy_t: float
    load_t: float
    blocks_bearing: int
    max_block_load_t: float
    gm_m: float
    block_loads_t: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Docking(Result):
    """Levels are heights of the water above the floor, pontoon deck or platform.

    critical_*: as the keel lands all along, or as one end lifts when the ship is floated out.
    unstable_*: where GM reaches zero, so that the bilge blocks must be in contact by then.
    remedies: ballast in the [[tanks]] that makes a failing docking pass.
    entry_level_m: the level at which the deepest point passes clear over the highest keel block.
    """

    kind: str
    critical_reaction_t: float
    critical_gm_m: float
    critical_block_x_m: float
    critical_level_m: float
    gm_loss_m: float
    gm_m: float
    draft_aft_m: float
    draft_fore_m: float
    trim_m: float
    entry_level_m: float
    float_off_level_m: float
    unstable_level_m: float | None
    unstable_draft_m: float | None
    max_block_load_t: float
    max_block_pressure_t_m2: float
    bilge_block_load_t: float | None
    keel_offset_m: float
    max_shear_t: float
    max_moment_tm: float
    hand: CriticalPeriod | None
    blocks: tuple[KeelBlock, ...]
    bilge_blocks: tuple[BilgeBlock, ...]
    levels: tuple[WaterLevel, ...]
    remedies: tuple[BallastRemedy, ...]
    floating: FloatingDocking | None
    lift: Lifting | None
    inputs: Dock = internal()
    landing: Landing = internal()
    envelope: Envelope = internal()
