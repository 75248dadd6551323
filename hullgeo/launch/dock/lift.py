"""A ship lift: the load for each metre and on each hoist.

The platform is hinged at each pair of hoists, so a block's load goes to the two pairs beside it
by the lever rule. The allowed load follows Lloyd's Register's Code for Lifting Appliances, ch. 5.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.dock.inputs import ShipLift
from hullgeo.launch.dock.landing import Landing

_TABLE = "dock.lift"
_HOIST_PITCH_M = 6.0


@dataclass(frozen=True, kw_only=True)
class Hoist:
    """pair_load_t: on both hoists with the ship dry, the platform included.

    greatest_load_t: on the more loaded of the two, at the worst water level.
    """

    number: int
    x_m: float
    pair_load_t: float
    greatest_load_t: float


@dataclass(frozen=True, kw_only=True)
class Lifting:
    """Loads for each metre are those of ship and cradles, dry."""

    width_m: float
    mean_load_t_m: float
    max_load_t_m: float
    max_load_x_m: float
    allowed_load_t_m: float | None
    max_hoist_load_t: float
    rope_pull_kn: float
    rope_safety_factor: float | None
    hoists: tuple[Hoist, ...]


def lifting(landing: Landing, inputs: ShipLift, notes: Defaults) -> Lifting:
    weight, x_m = landing.weight, landing.plan.x_m
    hoists_m = _hoists_m(x_m, inputs, notes)
    width_m = notes.take("width_m", inputs.width_m, round(landing.hull.beam_m + 3, 1), "beam + 3 m")
    if width_m <= landing.hull.beam_m:
        raise InputError(
            f"[{_TABLE}] width_m = {width_m:g}",
            f"the ship, {landing.hull.beam_m:.2f} m wide, does not fit between the hoists",
            "Give the distance between the two hoists of a pair.",
        )
    platform_t_m = inputs.platform_mass_t_m or 0.0
    if inputs.platform_mass_t_m is None:
        notes.warn(f"The hoist loads leave out the platform. Give [{_TABLE}] platform_mass_t_m.")
    shares = np.array([np.interp(x_m, hoists_m, unit) for unit in np.eye(len(hoists_m))])
    spans_m = np.diff(hoists_m)
    own_t = platform_t_m * (np.append(spans_m, 0.0) + np.append(0.0, spans_m)) / 2
    cradle_t = inputs.cradle_mass_t / len(x_m)
    blocks_t = np.array([state.loads.force_kn for state in (*landing.states, landing.dry)])
    blocks_t /= GRAVITY_M_S2
    pairs_t = (blocks_t + cradle_t) @ shares.T + own_t
    greatest_t = (pairs_t / 2 + blocks_t @ shares.T * abs(weight.tcg_m) / width_m).max(axis=0)
    # However far the next block is, the platform spreads a load over one span at most.
    lengths_m = np.minimum(np.gradient(x_m), spans_m.max())
    line_t_m = (blocks_t[-1] + cradle_t) / lengths_m
    capacity_t, breaking_kn = inputs.hoist_capacity_t, inputs.rope_breaking_kn
    pull_kn = float(greatest_t.max()) * GRAVITY_M_S2 / inputs.rope_parts
    rows = zip(hoists_m.tolist(), pairs_t[-1].tolist(), greatest_t.tolist(), strict=True)
    return Lifting(
        width_m=width_m,
        mean_load_t_m=(weight.mass_t + inputs.cradle_mass_t)
        / float(np.ptp(x_m) + lengths_m[[0, -1]].mean()),
        max_load_t_m=float(line_t_m.max()),
        max_load_x_m=float(x_m[line_t_m.argmax()]),
        allowed_load_t_m=capacity_t and 2 * capacity_t / float(spans_m.max()) - platform_t_m,
        max_hoist_load_t=float(greatest_t.max()),
        rope_pull_kn=pull_kn,
        rope_safety_factor=breaking_kn and breaking_kn / pull_kn,
        hoists=tuple(
            Hoist(number=number, x_m=at_m, pair_load_t=pair_t, greatest_load_t=one_t)
            for number, (at_m, pair_t, one_t) in enumerate(rows, start=1)
        ),
    )


def _hoists_m(blocks_m: Floats, inputs: ShipLift, notes: Defaults) -> Floats:
    aft_m, fore_m = float(blocks_m[0]), float(blocks_m[-1])
    if not inputs.hoists_m:
        count = math.ceil((fore_m - aft_m) / _HOIST_PITCH_M) + 1
        notes.assumptions.append(
            f"[{_TABLE}] hoists_m is assumed: {count} pairs from x = {aft_m:g} to {fore_m:g} m."
        )
        return np.linspace(aft_m, fore_m, count)
    first_m, last_m = inputs.hoists_m[0], inputs.hoists_m[-1]
    if aft_m < first_m or fore_m > last_m:
        raise InputError(
            f"[{_TABLE}] hoists_m = [{first_m:g} … {last_m:g}]",
            f"the blocks, from x = {aft_m:g} to {fore_m:g} m, stand beyond the platform",
            "Give the ship x of every pair of hoists, or leave out the end blocks.",
        )
    return np.array(inputs.hoists_m)


def lift_checks(lift: Lifting, inputs: ShipLift) -> Iterator[Check]:
    source = f"[{_TABLE}] hoist_capacity_t"
    where = f"x = {lift.max_load_x_m:g} m"
    yield at_most(
        "load_per_metre",
        "Load for each metre",
        lift.max_load_t_m,
        lift.allowed_load_t_m,
        "t/m",
        source,
        where,
    )
    worst = max(lift.hoists, key=lambda hoist: hoist.greatest_load_t)
    where = f"pair {worst.number}, x = {worst.x_m:.1f} m"
    yield at_most(
        "hoist_load",
        "Hoist load",
        lift.max_hoist_load_t,
        inputs.hoist_capacity_t,
        "t",
        source,
        where,
    )
    source, factor = f"[{_TABLE}] rope_breaking_kn", inputs.rope_safety_factor
    yield at_least(
        "safety_factor_of_ropes",
        "Safety factor of the ropes",
        lift.rope_safety_factor,
        factor,
        "",
        source,
        where,
    )
