"""What `hullgeo weight` returns."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.weights.estimate import Estimate
from hullgeo.weights.items import Item
from hullgeo.weights.weight import WeightCurve


@dataclass(frozen=True)
class Interval:
    """The mass between two stations, and its centre; None where there is no mass."""

    from_m: float
    to_m: float
    mass_t: float
    mean_t_m: float
    lcg_m: float | None


@dataclass(frozen=True, kw_only=True)
class LaunchWeight(Result):
    """source: "given", "list" or "estimate". distribution: empty where no length is known."""

    mass_t: float
    lcg_m: float
    vcg_m: float
    tcg_m: float
    source: str
    estimate: Estimate | None
    items: tuple[Item, ...]
    distribution: tuple[Interval, ...]
    curve: WeightCurve = internal()
