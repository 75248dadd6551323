"""A haul-out, as the result gives it. Travel is the distance that is left to the berth."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from hullgeo.checks import internal

if TYPE_CHECKING:
    from hullgeo.launch.airbags.result import Step


@dataclass(frozen=True, kw_only=True)
class FedBag:
    """A bag that goes in flat and is then inflated.

    x_m: on the ship. along_ramp_m: seaward of the mark. depth_m: of the water over the ramp.
    gap_m: between ramp and hull as it goes in. gauge_kpa: what a gauge in the air reads once all
    the bags of this stop are inflated.
    """

    number: int
    x_m: float
    y_m: float
    along_ramp_m: float
    depth_m: float
    gap_m: float
    gauge_kpa: float
    load_t: float


@dataclass(frozen=True, kw_only=True)
class HaulStop:
    """The winch stops: the water may change, and then bags go in, or are topped up or bled.

    hauled_m: since the landing. freed: the bags that came free since the stop before.
    reset: (number, gauge in kPa) of bags that are topped up or bled.
    The other figures hold as she moves on.
    """

    number: int
    travel_m: float
    hauled_m: float
    from_level_m: float
    water_level_m: float
    fed: tuple[FedBag, ...]
    freed: tuple[int, ...]
    reset: tuple[tuple[int, float], ...]
    bags_in: int
    buoyancy_t: float
    clearance_m: float
    peak_pressure_kpa: float
    winch_force_kn: float
    before: "Step" = internal()
    after: "Step" = internal()


@dataclass(frozen=True, kw_only=True)
class Haul:
    """landing_travel_m: where the leading end lands, and the first bags go in.

    landing_x_m: the point of the keel that lands. dry_travel_m: where she leaves the water.
    """

    landing_travel_m: float
    landing_x_m: float
    dry_travel_m: float | None
    stops: tuple[HaulStop, ...]
