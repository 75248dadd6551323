"""Cradles: flat undersides that are fixed to the hull, and that the bags then bear on."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.bottom import NO_HULL_M, Bottom, bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.launch.airbags.inputs import Cradle
from hullgeo.launch.airbags.result import CradleFitted
from hullgeo.launch.underside import keel_offset_m

_EDGE_M = 1e-6


def fitted(hull: Hull, cradles: Sequence[Cradle]) -> tuple[CradleFitted, ...]:
    """Each cradle in its place: under the keel, or as a pair."""
    found = []
    for number, cradle in enumerate(cradles, 1):
        offset_m = keel_offset_m(hull) if cradle.y_m is None else cradle.y_m
        _require_fit(hull, cradle, offset_m, f"[airbags] cradles, number {number}")
        sides_m = (offset_m, -offset_m) if offset_m else (0.0,)
        found += [
            CradleFitted(
                from_m=cradle.from_m,
                to_m=cradle.to_m,
                y_m=y_m,
                width_m=cradle.width_m,
                bottom_m=cradle.bottom_m,
                mass_t=cradle.mass_t / len(sides_m),
            )
            for y_m in sides_m
        ]
    return tuple(found)


def _require_fit(hull: Hull, cradle: Cradle, offset_m: float, place: str) -> None:
    (aft_m, _, _), (fore_m, port_m, _) = hull.low_m, hull.high_m
    if cradle.from_m < aft_m - 1e-3 or cradle.to_m > fore_m + 1e-3:
        raise InputError(
            place,
            f"it reaches from x = {cradle.from_m:g} to {cradle.to_m:g} m, beyond the hull",
            f"Keep it between x = {aft_m:.2f} and {fore_m:.2f} m.",
        )
    if offset_m - cradle.width_m / 2 > port_m or cradle.width_m > 2 * hull.beam_m:
        raise InputError(
            place,
            f"a cradle {cradle.width_m:g} m wide at y = {offset_m:g} m does not fit this hull",
            f"Give width_m and y_m in metres; the hull is {hull.beam_m:.2f} m wide.",
        )
    bottom = bottom_of(hull)
    over = np.abs(bottom.y_m - offset_m) <= cradle.width_m / 2 + bottom.strip_m
    heights_m = bottom.across(np.linspace(cradle.from_m, cradle.to_m, 21))[:, over]
    if not (heights_m > cradle.bottom_m).any():
        raise InputError(
            place,
            f"its underside, at bottom_m = {cradle.bottom_m:g}, is inside the hull",
            "Give its height above the baseline, which is negative below it.",
        )


def bottom_with(hull: Hull, cradles: Sequence[CradleFitted]) -> Bottom:
    """The hull's bottom, with the cradles' undersides where those are lower."""
    bottom = bottom_of(hull)
    if not cradles:
        return bottom
    beyond_m = max(abs(each.y_m) + each.width_m / 2 for each in cradles) - hull.beam_m / 2
    extra = max(math.ceil(beyond_m / bottom.strip_m), 0)
    y_m = bottom.y_m[0] + bottom.strip_m * np.arange(-extra, len(bottom.y_m) + extra)
    z_m = np.pad(bottom.z_m, ((0, 0), (extra, extra)), constant_values=NO_HULL_M)
    ends_m = np.array([(each.from_m, each.to_m) for each in cradles]).ravel()
    keel_x_m = np.concatenate([bottom.keel_m[:, 0], ends_m - _EDGE_M, ends_m, ends_m + _EDGE_M])
    keel_x_m = np.unique(np.clip(keel_x_m, *bottom.keel_m[[0, -1], 0]))
    keel_z_m = bottom.keel_at(keel_x_m)
    for each in cradles:
        along = (bottom.x_m >= each.from_m - _EDGE_M) & (bottom.x_m <= each.to_m + _EDGE_M)
        under = np.ix_(along, np.abs(y_m - each.y_m) <= each.width_m / 2)
        z_m[under] = np.minimum(z_m[under], each.bottom_m)
        along = (keel_x_m >= each.from_m) & (keel_x_m <= each.to_m)
        keel_z_m[along] = np.minimum(keel_z_m[along], each.bottom_m)
    return replace(
        bottom,
        y_m=y_m,
        z_m=z_m,
        lowest_m=np.minimum(bottom.lowest_m, z_m.min(axis=1)),
        keel_m=np.column_stack([keel_x_m, keel_z_m]),
    )
