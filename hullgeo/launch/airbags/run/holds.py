"""What the crew and the tide do while the ship is stopped, in steps that are each solved."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from hullgeo.launch.airbags.inputs import Hold
from hullgeo.launch.airbags.model.layout import Layout

_TIDE_STEP_M = {False: 0.1, True: 0.4}
_MAX_TIDE_STEPS = 100
_PUMPING_STEPS = {False: 4, True: 1}


@dataclass(frozen=True)
class Action:
    """pumped: gauge pressures by bag; they go this share of the way that is left to them.

    filled: flat bags that get their fill.
    """

    travel_m: float
    level_m: float
    pumped: Mapping[int, float] = field(default_factory=dict)
    share: float = 1.0
    filled: tuple[int, ...] = ()


def actions_of(layout: Layout, level_m: float, *, coarse: bool) -> Iterator[Action]:
    """At each stop the air cools, then the water changes, and then the bags are set."""
    for travel_m in layout.stops_m:
        yield Action(travel_m, level_m)
        holds = [hold for hold in layout.holds if hold.travel_m == travel_m]
        fed = {bag: kpa for bag, (at_m, kpa) in layout.flat.items() if at_m == travel_m}
        for hold in holds or [Hold(travel_m=travel_m)]:
            if hold.water_level_m is not None:
                rise_m = hold.water_level_m - level_m
                steps = min(math.ceil(abs(rise_m) / _TIDE_STEP_M[coarse] - 1e-9), _MAX_TIDE_STEPS)
                level_m = hold.water_level_m
                for left in reversed(range(steps)):
                    yield Action(travel_m, level_m - rise_m * left / steps)
            if filled := tuple(bag for bag, kpa in fed.items() if kpa is None):
                yield Action(travel_m, level_m, filled=filled)
            pumped = {bag: kpa for bag, kpa in fed.items() if kpa is not None}
            pumped |= {bag.number - 1: bag.pressure_kpa for bag in hold.bags}
            for left in range(_PUMPING_STEPS[coarse] if pumped else 0, 0, -1):
                yield Action(travel_m, level_m, pumped, 1 / left)
            fed = {}
