"""The result of an end launch."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.launch.slipway.berth import Berth
from hullgeo.launch.slipway.hand import HandMethod
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.remedies import TideRange, WayRemedy
from hullgeo.launch.slipway.rules import Start
from hullgeo.launch.slipway.run import Run, Step
from hullgeo.launch.slipway.statics import Statics
from hullgeo.launch.slipway.ways import Ways


@dataclass(frozen=True, kw_only=True)
class EndLaunch(Result):
    """Mass, centre and draughts are those of ship, cradle and ballast together.

    fore_poppet_load_t is at stern lift. float_off_travel_m is None if the bow drops, and
    poppet_load_at_way_end_t is zero if it does not. drop_m is the static fall of the fore poppet.
    The way-end and poppet pressures are those of the most loaded way.
    forefoot_clearance_m is the keel's minimum height above the plane of the sliding surface.
    """

    stern_lift_travel_m: float | None
    fore_poppet_load_t: float | None
    tips: bool
    min_anti_tipping_moment_tm: float
    min_anti_tipping_travel_m: float
    drops: bool
    drop_m: float
    float_off_travel_m: float | None
    poppet_load_at_way_end_t: float | None
    initial_pressure_t_m2: float
    way_end_pressure_t_m2: float | None
    poppet_pressure_t_m2: float | None
    water_entry_travel_m: float
    way_end_depth_needed_m: float
    water_depth_needed_m: float
    forefoot_clearance_m: float
    min_gm_m: float | None
    mass_t: float
    lcg_m: float
    vcg_m: float
    draft_aft_m: float
    draft_fore_m: float
    trim_m: float
    gm_m: float
    gm_without_cradle_m: float
    max_shear_t: float
    max_moment_tm: float
    max_speed_m_s: float
    stall_travel_m: float | None
    stop_travel_m: float | None
    water_width_needed_m: float | None
    winch_force_kn: float | None
    start: Start
    ways: Ways
    berth: Berth | None
    tide: TideRange | None
    remedies: tuple[WayRemedy, ...]
    hand: HandMethod
    steps: tuple[Step, ...]
    inputs: Slipway = internal()
    statics: Statics = internal()
    run: Run = internal()
