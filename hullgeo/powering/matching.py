"""How an engine, its gear and a fixed-pitch propeller work together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.brief import Brief
from hullgeo.checks import Check, at_most
from hullgeo.geometry.arrays import Floats
from hullgeo.powering.chain import Chain
from hullgeo.powering.propeller import Propeller
from hullgeo.powering.selection import Machine


@dataclass(frozen=True)
class RunningPoint:
    """One engine at one speed of the ship."""

    speed_knots: float
    engine_rpm: float
    brake_kw: float


@dataclass(frozen=True, kw_only=True)
class Match(Brief):
    """One engine in service. Loads are fractions of its rated power and torque.

    The top speeds are where it reaches its rated rpm or torque, in service and with no sea
    margin; None if that lies off the curves.
    """

    engine: str
    mcr_kw: float
    rated_rpm: float
    gear_ratio: float
    engine_rpm: float
    power_load: float
    torque_load: float
    fuel_kg_h: float | None
    top_speed_knots: float | None
    trial_speed_knots: float | None
    service: tuple[RunningPoint, ...]
    trial: tuple[RunningPoint, ...]


def service_rpm(engine: Machine, chain: Chain) -> float:
    """The engine's rpm in service, on the propeller curve through its MCR."""
    assert engine.rpm
    return engine.rpm * (chain.brake_kw / chain.engine_count / engine.power_kw) ** (1 / 3)


def nearest_gear(ideal: float, offered: Sequence[float]) -> float:
    return min(offered, key=lambda ratio: abs(math.log(ratio / ideal)), default=ideal)


def match_engine(
    engine: Machine,
    gear_ratio: float,
    propeller: Propeller,
    chain: Chain,
    speeds_knots: Floats,
    resistances_kn: Floats,
) -> Match:
    """resistances_kn: the ship's in calm water at rising speeds. Wake and t stay as in service."""
    assert engine.rpm
    brake_kw, rpm = chain.brake_kw / chain.engine_count, propeller.rpm * gear_ratio
    thrust = resistances_kn / chain.resistance_kn
    speed = speeds_knots / chain.speed_knots

    def curve(thrust: Floats) -> tuple[RunningPoint, ...]:
        # Each quantity is scaled from the service point, so the curve passes through it.
        loading = propeller.kt / propeller.advance_ratio**2 * thrust / speed**2
        advance = propeller.curves.advance(loading)
        turns = speed * propeller.advance_ratio / advance
        power = turns**3 * propeller.curves.kq(advance) / propeller.kq
        columns = speeds_knots, rpm * turns, brake_kw * power
        return tuple(map(RunningPoint, *(column.tolist() for column in columns)))

    service, trial = (
        curve(thrust),
        curve(thrust * chain.resistance_kn / chain.service_resistance_kn),
    )
    return Match(
        engine=engine.name,
        mcr_kw=engine.power_kw,
        rated_rpm=engine.rpm,
        gear_ratio=gear_ratio,
        engine_rpm=rpm,
        power_load=brake_kw / engine.power_kw,
        torque_load=brake_kw / engine.power_kw * engine.rpm / rpm,
        fuel_kg_h=engine.sfoc_g_kwh and engine.sfoc_g_kwh * brake_kw / 1000,
        top_speed_knots=_top_speed(service, engine.power_kw, engine.rpm),
        trial_speed_knots=_top_speed(trial, engine.power_kw, engine.rpm),
        service=service,
        trial=trial,
    )


def match_checks(match: Match) -> tuple[Check, ...]:
    source = f"rating of {match.engine}"
    return (
        at_most(
            "engine_speed_in_service",
            "Engine speed in service",
            match.engine_rpm,
            match.rated_rpm,
            "rpm",
            source,
        ),
        at_most(
            "engine_torque_in_service",
            "Engine torque in service",
            100 * match.torque_load,
            100.0,
            "%",
            source,
        ),
    )


def _top_speed(points: Sequence[RunningPoint], mcr_kw: float, rated_rpm: float) -> float | None:
    speeds, rpm, power = np.array([(p.speed_knots, p.engine_rpm, p.brake_kw) for p in points]).T
    # The ship gets no further than the first speed that overloads the engine.
    loads = np.maximum.accumulate([rpm / rated_rpm, power / mcr_kw * rated_rpm / rpm], axis=1)
    if loads[:, 0].max() >= 1 or loads[:, -1].max() <= 1:
        return None
    return min(float(np.interp(1.0, load, speeds)) for load in loads)
