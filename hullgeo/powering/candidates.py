"""Propellers of the stock blade areas side by side, as in Amiadji et al. (2017, tables 4 and 5)."""

import math
from contextlib import suppress
from dataclasses import dataclass

from hullgeo.errors import InputError
from hullgeo.powering.cavitation import (
    blade_speed_m_s,
    burrill_loading,
    projected_share,
    shaft_head_kpa,
)
from hullgeo.powering.inputs import PropellerInputs
from hullgeo.powering.propeller import Duty, Propeller, best_propeller

# The area ratios that the series has charts for, by the number of blades.
_CHARTS = {
    2: (0.30, 0.38),
    3: (0.35, 0.50, 0.65, 0.80),
    4: (0.40, 0.55, 0.70, 0.85, 1.00),
    5: (0.45, 0.60, 0.75, 0.90, 1.05),
    6: (0.50, 0.65, 0.80),
    7: (0.55, 0.70, 0.85),
}


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """The best propeller of one chart. Speed and cavitation number are at 0.7 of the radius.

    cavitates: the thrust loading is above Burrill's line, or the area is below Keller's.
    """

    name: str
    blades: int
    area_ratio: float
    diameter_m: float
    pitch_ratio: float
    rpm: float
    advance_ratio: float
    efficiency: float
    disc_area_m2: float
    expanded_area_m2: float
    projected_area_m2: float
    blade_speed_m_s: float
    cavitation_number: float
    thrust_loading: float
    allowed_thrust_loading: float
    keller_area_ratio: float
    cavitates: bool


def candidate_propellers(duty: Duty, inputs: PropellerInputs) -> tuple[Candidate, ...]:
    """One for each chart of the blade numbers asked for, if it can give the thrust."""
    found = []
    for blades in inputs.blades:
        for area_ratio in _CHARTS[blades]:
            chart = inputs.model_copy(update={"blades": (blades,), "area_ratio": area_ratio})
            with suppress(InputError):
                found.append(_candidate(best_propeller(duty, chart), duty, inputs.burrill_line))
    return tuple(found)


def _candidate(propeller: Propeller, duty: Duty, line: str) -> Candidate:
    density_t_m3 = duty.water.density_t_m3
    disc_m2 = math.pi * propeller.diameter_m**2 / 4
    projected_m2 = disc_m2 * propeller.area_ratio * float(projected_share(propeller.pitch_ratio))
    speed_m_s = float(blade_speed_m_s(propeller.diameter_m, propeller.rpm, duty.advance_m_s))
    pressure_kpa = density_t_m3 * speed_m_s**2 / 2
    head_kpa = float(shaft_head_kpa(depth_m=propeller.shaft_depth_m, density_t_m3=density_t_m3))
    return Candidate(
        name=propeller.name,
        blades=propeller.blades,
        area_ratio=propeller.area_ratio,
        diameter_m=propeller.diameter_m,
        pitch_ratio=propeller.pitch_ratio,
        rpm=propeller.rpm,
        advance_ratio=propeller.advance_ratio,
        efficiency=propeller.efficiency,
        disc_area_m2=disc_m2,
        expanded_area_m2=disc_m2 * propeller.area_ratio,
        projected_area_m2=projected_m2,
        blade_speed_m_s=speed_m_s,
        cavitation_number=head_kpa / pressure_kpa,
        thrust_loading=duty.thrust_kn / (projected_m2 * pressure_kpa),
        allowed_thrust_loading=float(burrill_loading(head_kpa / pressure_kpa, line)),
        keller_area_ratio=propeller.keller_area_ratio,
        cavitates=propeller.area_lack > 0,
    )
