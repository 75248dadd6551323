"""The checks that every state of a launch, a docking or a load case goes through."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from hullgeo.checks import Check, Result, at_least, at_most
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.deck import deck_edges_m, heights_above_m
from hullgeo.hydrostatics.stability import load_gz_curve
from hullgeo.ship.model import Ship
from hullgeo.strength.girder import GirderCurves, girder_envelope
from hullgeo.strength.limits import girder_checks

R = TypeVar("R", bound=Result)

# Less than this would print as 0.00 m.
_DECK_AWASH_M = 0.005
_CAPSIZING_HEELS_DEG = np.arange(5.0, 90.0, 5.0)


@dataclass(frozen=True)
class State:
    """One state of the ship, named as in "12.5 m of travel".

    plane: the water in ship axes, with her heel; None while she is dry.
    gm_m: with her supports, before any free surface; None where they hold her upright.
    girder: her shear and bending.
    """

    where: str
    plane: WaterPlane | None
    gm_m: float | None = None
    girder: GirderCurves | None = None


def state_checks(ship: Ship, states: Sequence[State], min_gm_m: float = 0.0) -> Result:
    """Openings, flooding angle, deck edge, GM and the girder's limits, each at its worst state."""
    wet = [(state.where, state.plane) for state in states if state.plane is not None]
    checks = [*_flooding_checks(ship, wet), *_gm_checks(ship, states, min_gm_m)]
    warnings = [*_deck_warnings(ship, wet), *cap_warnings(ship.hull, *(plane for _, plane in wet))]
    assumptions: tuple[str, ...] = ()
    if bent := [(state.girder, state.where) for state in states if state.girder is not None]:
        envelope = girder_envelope([curves for curves, _ in bent], [where for _, where in bent])
        checks += girder_checks(envelope, ship.limits)
        warnings += ship.limits.warnings
        assumptions = ship.limits.assumptions
    return Result(checks=tuple(checks), warnings=tuple(warnings), assumptions=assumptions)


def afloat_checks(
    ship: Ship, min_gm_m: float = 0.0, source: str = "stable upright", where: str = "afloat"
) -> Result:
    """The ship floating freely: her GM, her list, and her openings and deck edge at that list.

    source: where min_gm_m comes from.
    """
    free = ship.afloat()
    rest = state_checks(ship, [State(where, free.plane)])
    checks = [at_least("gm_afloat", "GM afloat", free.gm_m, min_gm_m, "m", source), *rest.checks]
    if free.capsizes:
        # A G off the centreline hides this from GM.
        load = ship.load()
        lever_m = min(
            (side * load_gz_curve(ship.hull, load, side * _CAPSIZING_HEELS_DEG).gz_m).max()
            for side in (1, -1)
        )
        name, why = "Greatest righting lever afloat", "the ship must not capsize"
        checks.append(replace(at_least("max_gz_afloat", name, lever_m, 0.0, "m", why), ok=False))
    return Result(checks=tuple(checks), warnings=free.warnings + rest.warnings)


def with_ship(result: R, ship: Ship, *found: Result) -> R:
    """The result, with these checks and notes and the notes on the ship herself.

    Of two checks with one key the worse stays, under the name that came first.
    """
    warnings = (*result.warnings, *(text for each in found for text in each.warnings))
    assumptions = (*result.assumptions, *(text for each in found for text in each.assumptions))
    added = (check for each in found for check in each.checks)
    return replace(
        result,
        checks=merged_checks(result.checks, added),
        warnings=_deepest_deck_only((*warnings, *ship.warnings)),
        assumptions=tuple(dict.fromkeys((*ship.assumptions, *assumptions))),
    )


def merged_checks(checks: Iterable[Check], added: Iterable[Check]) -> tuple[Check, ...]:
    """The checks and those added. An added one replaces one of the same key if it is worse."""
    merged = list(checks)
    for check in added:
        same = next((i for i, other in enumerate(merged) if other.key == check.key), None)
        if same is None:
            merged.append(check)
        elif _spare(check) < _spare(merged[same]):
            merged[same] = replace(check, name=merged[same].name)
    return tuple(merged)


def _spare(check: Check) -> tuple[bool, bool, float]:
    if check.value is None:
        return not check.failed, True, math.inf
    spare = (check.value - (check.limit or 0.0)) * (1 if check.bound == "min" else -1)
    return not check.failed, check.limit is None, spare


def _lowest(points_m: Floats, wet: Sequence[tuple[str, WaterPlane]]) -> tuple[float, int, str]:
    """The minimum height above the water, with its point's index and its state's name."""
    heights_m = np.array([heights_above_m(points_m, plane) for _, plane in wet])
    state, point = np.unravel_index(heights_m.argmin(), heights_m.shape)
    return float(heights_m[state, point]), int(point), wet[int(state)][0]


def _flooding_checks(ship: Ship, wet: Sequence[tuple[str, WaterPlane]]) -> Iterator[Check]:
    if wet and (openings := ship.openings):
        height_m, index, where = _lowest(np.array(ship.openings_m), wet)
        source = "[stability] openings_m" if ship.stability.openings_m else "the hull's file"
        where = f"{openings[index].name}, {where}"
        name = "Openings above the water"
        yield at_least("openings_above_water", name, height_m, 0.0, "m", source, where)
    if wet and (limit_deg := ship.stability.flooding_angle_deg):
        where, plane = max(wet, key=lambda state: abs(state[1].heel_rad))
        yield at_most(
            "heel_against_flooding_angle",
            "Heel against the flooding angle",
            abs(math.degrees(plane.heel_rad)),
            limit_deg,
            "deg",
            "[stability] flooding_angle_deg",
            where,
        )


def _gm_checks(ship: Ship, states: Sequence[State], min_gm_m: float) -> Iterator[Check]:
    if known := [(state.gm_m, state.where) for state in states if state.gm_m is not None]:
        gm_m, where = min(known, key=lambda state: state[0])
        gm_m -= ship.weight.free_surface_rise_m
        yield at_least("min_gm", "Minimum GM", gm_m, min_gm_m, "m", "with free surfaces", where)


class _DeckUnder(str):
    """The warning on the deck edge, which keeps its depth so that only the worst is shown."""

    depth_m: float


def _deck_warnings(ship: Ship, wet: Sequence[tuple[str, WaterPlane]]) -> Iterator[str]:
    if not wet or not len(edges_m := deck_edges_m(ship.hull)):
        return
    height_m, index, where = _lowest(edges_m, wet)
    if height_m < -_DECK_AWASH_M:
        text = _DeckUnder(
            f"The deck edge goes {-height_m:.2f} m under water (x = {edges_m[index, 0]:z.1f} m, "
            f"{where}). The figures are valid only if the deck is watertight."
        )
        text.depth_m = -height_m
        yield text


def _deepest_deck_only(warnings: Sequence[str]) -> tuple[str, ...]:
    decks = [text for text in warnings if isinstance(text, _DeckUnder)]
    lesser = sorted(decks, key=lambda text: -text.depth_m)[1:]
    return tuple(dict.fromkeys(t for t in warnings if not any(t is other for other in lesser)))
