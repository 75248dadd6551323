"""The result of a side launch."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from hullgeo.checks import Result, internal
from hullgeo.hydrostatics.criteria import Righting
from hullgeo.launch.side.motion import Cradle, Floater, History
from hullgeo.launch.side.sizing import SideWays
from hullgeo.launch.slipway.rules import Start

Phase = Literal["sliding", "tipping", "lifting", "dropping", "afloat"]


class Event(StrEnum):
    """A moment of the launch, with its name for people."""

    START = "Start"
    TIPPING = "Tipping"
    LEAVING = "Leaving the ways"
    MAX_HEEL = "Maximum heel"
    DEEPEST = "Deepest"
    ROLL_BACK = "Roll back"
    NEAREST_QUAY = "Nearest the quay"
    LOWEST_OPENING = "Lowest opening"


@dataclass(frozen=True, kw_only=True)
class Instant:
    """The ship at one time. G is sway_m seaward of the way end and height_m above the water.

    Heel is positive toward the water. energy_kj is that of ship and added mass, counted from
    the ship's rest afloat. depth_m: of the lowest point of hull or cradle.
    """

    time_s: float
    phase: Phase
    sway_m: float
    height_m: float
    heel_deg: float
    pitch_deg: float
    speed_m_s: float
    roll_rate_deg_s: float
    buoyancy_t: float
    way_load_t: float
    depth_m: float
    energy_kj: float


@dataclass(frozen=True, kw_only=True)
class SideLaunchResult(Result):
    """What does not happen is None: a ship may float off the ways without tipping.

    max_heel_deg is toward the water, and roll_back_deg toward the quay. quay_clearance_m is the
    hull's minimum distance from the ways and the quay after it has begun to roll back.
    """

    leaves_ways: bool
    capsizes: bool
    tipping_time_s: float | None
    leaving_time_s: float | None
    leaving_speed_m_s: float | None
    leaving_heel_deg: float | None
    way_end_load_t: float | None
    max_heel_deg: float
    roll_back_deg: float
    vanishing_angle_deg: float | None
    flooding_angle_deg: float | None
    min_deck_freeboard_m: float
    min_opening_freeboard_m: float | None
    water_depth_needed_m: float
    quay_clearance_m: float | None
    water_width_needed_m: float
    final_speed_m_s: float
    initial_pressure_t_m2: float
    draft_aft_m: float
    draft_fore_m: float
    gm_m: float
    roll_period_s: float | None
    roll_gyradius_m: float
    start: Start
    ways: SideWays
    steps: tuple[Instant, ...]
    body: Floater = internal()
    cradle: Cradle = internal()
    history: History = internal()
    righting: Righting = internal()
    water_depth_m: float | None = internal()
    # Each as a row of `history`.
    events: dict[Event, int] = internal()
