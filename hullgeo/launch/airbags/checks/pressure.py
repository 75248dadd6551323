"""The bags' pressure against their ratings, the ground and the bottom plating."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.rule import SOURCE
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.strength.limits import plating_check
from hullgeo.supports.airbag import round_volume_m3

# A bag may be this far over its rating for a moment, or after another has burst: two thirds of
# the minimum burst pressure.
OVERLOAD_FACTOR = 2.0
GROUND_FACTOR = 2.0


@dataclass(frozen=True, eq=False)
class Pressures:
    """Of each bag in one run: at rest, at its peak and the travel there, and round and free."""

    rest_kpa: Floats
    peak_kpa: Floats
    travel_m: Floats
    free_kpa: Floats
    moves: bool

    @classmethod
    def of(cls, run: Run) -> "Pressures":
        states, layout = run.states, run.layout
        working_kpa, round_m3 = (
            states.working_kpa,
            round_volume_m3(layout.diameters_m, layout.lengths_m),
        )
        free_kpa = states.air_kj.max(axis=0) / round_m3 - ATMOSPHERE_KPA
        travel_m = states.travel_m[working_kpa.argmax(axis=0)]
        return cls(
            working_kpa[0].copy(), run.peaks_kpa, travel_m, free_kpa, run.case.ramp is not None
        )

    def where(self, bag: int) -> str:
        at_rest = self.peak_kpa[bag] <= self.rest_kpa[bag]
        return f"bag {bag + 1}, {'at rest' if at_rest else f'{self.travel_m[bag]:.1f} m of travel'}"


def rating_checks(pressures: Pressures, kinds: Sequence[BagType]) -> tuple[Check, ...]:
    """Each for the bag that is nearest to its own limit."""
    rated_kpa, burst_kpa = np.array([(k.rated_pressure_kpa, k.burst_pressure_kpa) for k in kinds]).T

    def rated(key: str, name: str, values_kpa: Floats) -> Check:
        bag = _hardest(values_kpa, rated_kpa)
        where = pressures.where(bag) if values_kpa is pressures.peak_kpa else f"bag {bag + 1}"
        source = f"Rated working pressure, {kinds[bag].source}"
        return at_most(key, name, values_kpa[bag], rated_kpa[bag], "kPa", source, where)

    rest = rated("bag_pressure_at_rest", "Bag pressure at rest", pressures.rest_kpa)
    if not pressures.moves:
        return (rest,)
    bag = _hardest(pressures.peak_kpa, burst_kpa)
    burst = (
        pressures.peak_kpa[bag],
        burst_kpa[bag],
        "kPa",
        f"Minimum burst pressure, {kinds[bag].source}",
    )
    return (
        rated("peak_bag_pressure", "Peak bag pressure", pressures.peak_kpa),
        at_most("burst_pressure", "Peak bag pressure against burst", *burst, pressures.where(bag)),
        rated("pressure_of_free_bag", "Pressure of a free bag", pressures.free_kpa),
        rest,
    )


def overload_check(key: str, name: str, pressures: Pressures, kinds: Sequence[BagType]) -> Check:
    limit_kpa = OVERLOAD_FACTOR * np.array([kind.rated_pressure_kpa for kind in kinds])
    bag, source = _hardest(pressures.peak_kpa, limit_kpa), "Twice the rated working pressure"
    return at_most(
        key, name, pressures.peak_kpa[bag], limit_kpa[bag], "kPa", source, pressures.where(bag)
    )


def bearing_checks(run: Run, pressures: Pressures) -> tuple[Check, ...]:
    """What the bags' pressure asks of the ground and of the bottom plating."""
    bag, limit_kpa = _hardest(pressures.peak_kpa, 1.0), run.case.inputs.ground_bearing_kpa
    peak_kpa, where = float(pressures.peak_kpa[bag]), pressures.where(bag)
    source = f"Twice the bag pressure, {SOURCE}; [airbags] ground_bearing_kpa"
    needed = (GROUND_FACTOR * peak_kpa, limit_kpa, "kPa", source, where)
    return (
        at_most("ground_bearing", "Ground bearing needed", *needed),
        plating_check(peak_kpa, run.case.limits, where),
    )


def _hardest(values_kpa: Floats, limits_kpa: Floats | float) -> int:
    """Of bags that differ only by rounding, the first."""
    return int(np.round(values_kpa / limits_kpa, 7).argmax())
