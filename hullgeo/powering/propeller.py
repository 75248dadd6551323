"""The most efficient B-series propeller that fits, and does not cavitate."""

from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, at_most, internal
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.hydrostatics.inputs import Water
from hullgeo.powering.cavitation import burrill_area_ratio, keller_area_ratio, shaft_head_kpa
from hullgeo.powering.inputs import PropellerInputs
from hullgeo.powering.wageningen import SERIES_REYNOLDS, OpenWater, blade_reynolds, wageningen_b

PITCH_RATIOS = (0.5, 1.4)
# The search keeps to the blade areas that were built for each number of blades.
_AREA_RATIOS = {2: (0.30, 0.40), 3: (0.35, 0.80), 4: (0.40, 1.00), 5: (0.45, 1.05)}
_MANY_BLADED_AREAS = (0.50, 1.05)
_ZOOMS, _POINTS = 5, 13


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What one propeller must do, and where. keel_depth_m places a shaft of unknown depth."""

    thrust_kn: float
    advance_m_s: float
    room_m: float
    keel_depth_m: float
    keller_margin: float
    water: Water


@dataclass(frozen=True, kw_only=True)
class Propeller:
    """One propeller in service. The last two are the least area ratios against cavitation."""

    name: str
    blades: int
    diameter_m: float
    pitch_ratio: float
    area_ratio: float
    rpm: float
    advance_ratio: float
    kt: float
    kq: float
    efficiency: float
    thrust_kn: float
    torque_kn_m: float
    shaft_depth_m: float
    keller_area_ratio: float
    burrill_area_ratio: float
    curves: OpenWater = internal()

    @property
    def area_lack(self) -> float:
        return (
            max(self.keller_area_ratio, self.burrill_area_ratio, self.area_ratio) - self.area_ratio
        )


def best_propeller(duty: Duty, inputs: PropellerInputs) -> Propeller:
    """If every propeller cavitates, a good one with as much blade area as there is."""
    found = [each for blades in inputs.blades if (each := _scaled(duty, inputs, blades))]
    if not found:
        raise InputError(
            f"[power.propeller] rpm = {inputs.rpm:g}",
            f"no B-series propeller within {inputs.diameter_m or duty.room_m:.2f} m gives "
            f"{duty.thrust_kn:.4g} kN at this rpm with a pitch ratio from 0.5 to 1.4",
            "Give the propeller's own rpm, after the gear, or leave it out to have it chosen.",
        )
    return min(found, key=lambda each: (each.area_lack, -each.efficiency))


def propeller_checks(
    propeller: Propeller, duty: Duty, inputs: PropellerInputs
) -> tuple[Check, ...]:
    """A room that is only a guess sets no limit, and the cavitation that it forces fails none."""
    area, line = propeller.area_ratio, f"Burrill's chart, {inputs.burrill_line} line"
    room_m = duty.room_m if inputs.room_given else None
    judged = inputs.room_given or inputs.area_ratio or not propeller.area_lack
    keller, burrill = propeller.keller_area_ratio, propeller.burrill_area_ratio
    return (
        at_most(
            "propeller_diameter",
            "Propeller diameter",
            propeller.diameter_m,
            room_m,
            "m",
            "room available",
        ),
        at_least(
            "blade_area_ratio_keller",
            "Blade area ratio, Keller",
            area,
            keller if judged else None,
            "",
            "Keller",
        ),
        at_least(
            "blade_area_ratio_burrill",
            "Blade area ratio, Burrill",
            area,
            burrill if judged else None,
            "",
            line,
        ),
    )


def _scaled(duty: Duty, inputs: PropellerInputs, blades: int) -> Propeller | None:
    first = _search(duty, inputs, blades, SERIES_REYNOLDS)
    if first is None or not inputs.reynolds_correction:
        return first
    reynolds = blade_reynolds(
        blades=blades,
        area_ratio=first.area_ratio,
        diameter_m=first.diameter_m,
        rpm=first.rpm,
        advance_m_s=duty.advance_m_s,
        viscosity_m2_s=duty.water.viscosity_m2_s,
    )
    return _search(duty, inputs, blades, reynolds)


def _search(duty: Duty, inputs: PropellerInputs, blades: int, reynolds: float) -> Propeller | None:
    """Tries a grid of diameter, area and pitch, and then finer ones about the best."""
    # With the rpm given the pitch is solved for, and the diameters that serve are few.
    pitch = 1.0 if inputs.rpm else inputs.pitch_ratio
    free = (
        (0.2 * duty.room_m, duty.room_m),
        _AREA_RATIOS.get(blades, _MANY_BLADED_AREAS),
        PITCH_RATIOS,
    )
    given = (inputs.diameter_m, inputs.area_ratio, pitch)
    limits = np.array(
        [(value, value) if value else span for value, span in zip(given, free, strict=True)]
    )
    counts = np.where(
        np.ptp(limits, axis=1) > 0, [_POINTS * (4 if inputs.rpm else 1), _POINTS, _POINTS], 1
    )
    spans = limits
    for _ in range(_ZOOMS):
        axes = [np.linspace(low, high, n) for (low, high), n in zip(spans, counts, strict=True)]
        grid = np.array(np.meshgrid(*axes)).reshape(3, -1)
        trials = _trials(duty, inputs, blades, reynolds, grid)
        lack = np.maximum(trials["keller_area_ratio"], trials["burrill_area_ratio"]) - grid[1]
        # A propeller that cavitates ranks below all that do not, and by its blade area too.
        merit = np.nan_to_num(trials["efficiency"] + (lack > 0) * (grid[1] - 3), nan=-np.inf)
        if not np.isfinite(merit[best := merit.argmax()]):
            return None
        reach = np.ptp(spans, axis=1, keepdims=True) * 2 / (_POINTS - 1)
        spans = np.clip(grid[:, [best]] + reach * [-1, 1], limits[:, :1], limits[:, 1:])
    chosen = {name: float(values[best]) for name, values in trials.items()}
    curves = wageningen_b(
        blades=blades,
        area_ratio=chosen["area_ratio"],
        pitch_ratio=chosen["pitch_ratio"],
        reynolds=reynolds,
    )
    name = f"B{blades}-{100 * chosen['area_ratio']:.0f}"
    return Propeller(name=name, blades=blades, thrust_kn=duty.thrust_kn, curves=curves, **chosen)


def _trials(
    duty: Duty, inputs: PropellerInputs, blades: int, reynolds: float, grid: Floats
) -> dict[str, Floats]:
    """Each propeller of the grid as it gives the thrust; NaN where it cannot."""
    (diameter_m, area, pitch), density = grid, duty.water.density_t_m3
    loading = duty.thrust_kn / (density * (duty.advance_m_s * diameter_m) ** 2)
    if inputs.rpm:
        advance = duty.advance_m_s / (inputs.rpm / 60 * diameter_m)
        pitch = _pitch_for(blades, area, advance, loading * advance**2, reynolds)
    curves = wageningen_b(blades=blades, area_ratio=area, pitch_ratio=pitch, reynolds=reynolds)
    if not inputs.rpm:
        advance = curves.advance(loading)
    turns = duty.advance_m_s / (advance * diameter_m)
    depth_m = np.full_like(area, inputs.shaft_depth_m or duty.keel_depth_m - diameter_m / 2)
    head_kpa = shaft_head_kpa(depth_m=depth_m, density_t_m3=density)
    return {
        "diameter_m": diameter_m,
        "area_ratio": area,
        "pitch_ratio": pitch,
        "rpm": 60 * turns,
        "advance_ratio": advance,
        "kt": curves.kt(advance),
        "kq": curves.kq(advance),
        "efficiency": curves.efficiency(advance),
        "torque_kn_m": curves.kq(advance) * density * turns**2 * diameter_m**5,
        "shaft_depth_m": depth_m,
        "keller_area_ratio": np.asarray(
            keller_area_ratio(
                thrust_kn=duty.thrust_kn,
                diameter_m=diameter_m,
                blades=blades,
                head_kpa=head_kpa,
                margin=duty.keller_margin,
            )
        ),
        "burrill_area_ratio": np.asarray(
            burrill_area_ratio(
                thrust_kn=duty.thrust_kn,
                diameter_m=diameter_m,
                pitch_ratio=pitch,
                rpm=60 * turns,
                advance_m_s=duty.advance_m_s,
                head_kpa=head_kpa,
                density_t_m3=density,
                line=inputs.burrill_line,
            )
        ),
    }


def _pitch_for(blades: int, area: Floats, advance: Floats, kt: Floats, reynolds: float) -> Floats:
    """The pitch ratio that gives this KT at this J; NaN if it lies outside the series."""
    low, high = (np.full_like(area, end) for end in PITCH_RATIOS)
    for _ in range(26):
        middle = (low + high) / 2
        curves = wageningen_b(blades=blades, area_ratio=area, pitch_ratio=middle, reynolds=reynolds)
        spare = curves.kt(advance) > kt
        low, high = np.where(spare, low, middle), np.where(spare, middle, high)
    inside = (low > PITCH_RATIOS[0]) & (high < PITCH_RATIOS[1]) & (advance < 1.6)
    return np.where(inside, (low + high) / 2, np.nan)
