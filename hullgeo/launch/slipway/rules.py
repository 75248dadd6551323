"""Rules of thumb for sizing ways, and the forces at the start."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.launch.defaults import Defaults, rounded_up
from hullgeo.launch.slipway.inputs import WaysInputs

CRADLE_SHARE = 0.10
CRADLE_SHARES = (0.07, 0.16)
_HEAVY_CRADLE = 0.5  # of the ship's mass: three times the usual maximum
_PRESSURE_LENGTHS_M = (50.0, 250.0)
_NARROWEST_WAY_M = 0.3


def slope_for_length(lpp_m: float) -> float:
    """The middle of the customary slopes: 1:12-14 for small ships, 1:18-20, 1:22-26 for large.

    The source gives no lengths for its classes; here the limits are 50 and 150 m.
    """
    return 1 / (13 if lpp_m < 50 else 19 if lpp_m <= 150 else 24)


def allowed_pressure_t_m2(lpp_m: float) -> float:
    """Mean pressure on greased ways by Cahyo (2014, table 2), valid from 50 to 250 m."""
    return float(np.interp(lpp_m, _PRESSURE_LENGTHS_M, (15.0, 35.0)))


def grease_friction(pressure_t_m2: float) -> float:
    """A customary sliding friction of launching grease; unconfirmed."""
    return min(max(0.02 * math.sqrt(20 / pressure_t_m2), 0.01), 0.03)


def trigger_load_t(load_t: float, slope_rad: float, friction: float) -> float:
    """W (sin α − μ cos α). Below zero it is the push that the ship needs."""
    return load_t * (math.sin(slope_rad) - friction * math.cos(slope_rad))


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """The sliding surface and its friction."""

    cradle_mass_t: float
    sliding_width_m: float
    allowed_pressure_t_m2: float | None
    friction: float
    static_friction: float


def size_bearing(
    inputs: WaysInputs,
    notes: Defaults,
    *,
    lpp_m: float,
    ship_t: float,
    extra_t: float,
    run_m: float,
    worst_way: float = 1.0,
) -> Bearing:
    """Cradle, width and friction, where `inputs` has none.

    run_m: all sliding ways end to end. worst_way: the most loaded way's load over the mean.
    """
    cradle_t = _cradle_mass_t(inputs, notes, ship_t)
    mass_t = ship_t + extra_t + cradle_t
    allowed = inputs.allowed_pressure_t_m2
    if allowed is None and inputs.kind == "grease":
        allowed = allowed_pressure_t_m2(lpp_m)
        if not _PRESSURE_LENGTHS_M[0] <= lpp_m <= _PRESSURE_LENGTHS_M[1]:
            notes.warn(
                f"The table of way pressures covers ships of 50 to 250 m; for {lpp_m:.0f} m its "
                f"nearest value, {allowed:g} t/m², is used."
            )
    needed_m = worst_way * mass_t / (run_m * (allowed or allowed_pressure_t_m2(lpp_m)))
    width_m = notes.take(
        "sliding_width_m",
        inputs.sliding_width_m,
        max(rounded_up(needed_m, 0.05), _NARROWEST_WAY_M),
        "enough for the allowed pressure",
    )
    friction = inputs.friction
    if friction is None:
        pressure = mass_t / (run_m * width_m)
        friction = round(grease_friction(pressure), 4) if inputs.kind == "grease" else 0.015
        notes.customary("friction", friction)
    static = inputs.static_friction
    if static is None:
        static = notes.customary("static_friction", round(1.25 * friction, 5))
    return Bearing(
        cradle_mass_t=cradle_t,
        sliding_width_m=width_m,
        allowed_pressure_t_m2=allowed,
        friction=friction,
        static_friction=static,
    )


def _cradle_mass_t(inputs: WaysInputs, notes: Defaults, ship_t: float) -> float:
    if inputs.cradle_mass_t is not None:
        if inputs.cradle_mass_t > _HEAVY_CRADLE * ship_t:
            notes.warn(
                f"[{notes.table}] cradle_mass_t = {inputs.cradle_mass_t:g} is very heavy for a "
                f"ship of {ship_t:.0f} t; 7 to 16 % is usual. Give it in tonnes, without the ship."
            )
        return inputs.cradle_mass_t
    low_t, high_t = (share * ship_t for share in CRADLE_SHARES)
    notes.warn(
        f"The cradle's mass is assumed: {CRADLE_SHARE * ship_t:.1f} t, a tenth of the ship's. The "
        f"usual 7 to 16 % is {low_t:.0f} to {high_t:.0f} t. Give [{notes.table}] cradle_mass_t."
    )
    return CRADLE_SHARE * ship_t


@dataclass(frozen=True, kw_only=True)
class Start:
    """The ship at rest on the ways.

    pressure_t_m2 is the mean of all ways, and max_pressure_t_m2 that of the most loaded one.
    trigger_load_t: what holds her against static friction; greatest_trigger_load_t: against
    sliding friction, as when she has begun to creep. push_kn: zero if she starts by herself.
    """

    slope_deg: float
    load_t: float
    pressure_t_m2: float
    max_pressure_t_m2: float
    trigger_load_t: float
    greatest_trigger_load_t: float
    self_starts: bool
    push_kn: float


def start_of(
    load_t: float, slope_rad: float, area_m2: float, bearing: Bearing, worst_way: float = 1.0
) -> Start:
    at_rest_t = trigger_load_t(load_t, slope_rad, bearing.static_friction)
    creeping_t = trigger_load_t(load_t, slope_rad, bearing.friction)
    return Start(
        slope_deg=math.degrees(slope_rad),
        load_t=load_t,
        pressure_t_m2=load_t / area_m2,
        max_pressure_t_m2=worst_way * load_t / area_m2,
        trigger_load_t=max(at_rest_t, 0.0),
        greatest_trigger_load_t=max(at_rest_t, creeping_t, 0.0),
        self_starts=at_rest_t > 0,
        push_kn=max(-at_rest_t, 0.0) * GRAVITY_M_S2,
    )


def start_checks(
    table: str, inputs: WaysInputs, start: Start, bearing: Bearing, way: str = ""
) -> list[Check]:
    """way: names the most loaded way, if that one is to be held to the allowed pressure."""
    source = f"[{table}] allowed_pressure_t_m2"
    if inputs.allowed_pressure_t_m2 is None and bearing.allowed_pressure_t_m2:
        source = "Cahyo (2014), table 2"
    allowed, push_kn = bearing.allowed_pressure_t_m2, inputs.push_kn
    # A ship held back only by an assumed friction at rest is a what-if case, which only warns.
    guessed = inputs.static_friction is None and not inputs.given("push_kn")
    doubtful = guessed and not start.self_starts and start.greatest_trigger_load_t > 0
    return [
        at_most(
            "mean_way_pressure",
            "Mean way pressure",
            start.max_pressure_t_m2 if way else start.pressure_t_m2,
            allowed,
            "t/m²",
            source,
            f"at the start, {way}" if way else "at the start",
        ),
        at_most(
            "push_needed_to_start",
            "Push needed to start",
            start.push_kn,
            None if doubtful else push_kn,
            "kN",
            f"[{table}] push_kn",
        ),
    ]


def start_warnings(table: str, inputs: WaysInputs, start: Start, bearing: Bearing) -> Iterator[str]:
    allowed = bearing.allowed_pressure_t_m2
    if allowed and start.max_pressure_t_m2 > allowed * (1 + 1e-9):
        width_m = rounded_up(bearing.sliding_width_m * start.max_pressure_t_m2 / allowed, 0.01)
        which = "The ways are" if start.pressure_t_m2 > allowed else "The most loaded way is"
        yield (f"{which} overloaded: [{table}] sliding_width_m = {width_m:g} would be enough.")
    if not start.self_starts:
        assumed = "assumed " if inputs.static_friction is None else ""
        yield (
            f"With the {assumed}static_friction = {bearing.static_friction:g} the ship does not "
            f"start by itself: a push of {math.ceil(start.push_kn)} kN is needed."
        )
