"""How far checks are from their limits, and which of them pull which way."""

import math
from collections.abc import Iterable

from hullgeo.checks import Check

FLOATS_OFF, STALL, STOCK = "floats_off", "stall", "bags_needed"
ROLL_AFLOAT, WAITING_WET = "roll_stiffness_afloat", "waiting_bags_afloat"
CLEARANCES = ("clearance_stern", "clearance_keel", "clearance_forefoot")
# Less air cures these, as the bags then touch over more of the bottom.
PRESSURE_KEYS = frozenset({
    "peak_bag_pressure", "bag_pressure_at_rest", "pressure_of_free_bag", "burst_pressure",
    "ground_bearing", "plating_pressure", "bag_pressure_in_dip",
})  # fmt: skip
# More air cures these: the ship lies higher, and a bag that is pressed less resists heel more.
CLEARANCE_KEYS = frozenset({
    *CLEARANCES, "ground_clearance_at_rest", "clearance_in_drop", "clearance_in_dip",
    "clearance_off_centre", "fittings_over_bags",
})  # fmt: skip
ROLL_KEYS = frozenset({"roll_stiffness_at_rest", "roll_stiffness_on_bags", "heel"})
_COUNTS = frozenset({"keep_out", "fouled_blocks", WAITING_WET})
# Against a limit of about zero, this much to spare counts as a whole margin.
_SCALE_M = 0.3
_HOPELESS = -3.0


def margin(check: Check) -> float:
    """What is spare, as a share of the limit; below zero where the check fails."""
    if check.value is None or check.limit is None or check.ok is None:
        return math.inf
    return _spare(check) / max(abs(check.limit), 1.0 if check.key in _COUNTS else _SCALE_M)


def shortfall(checks: Iterable[Check]) -> float:
    """A check that fails hopelessly is capped, so that the others still tell layouts apart."""
    return -sum(max(margin(check), _HOPELESS) for check in checks if check.failed)


def worst_of(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Of the checks with one key, the one that is nearest to failing."""
    worst: dict[str, Check] = {}
    for check in checks:
        known = worst.setdefault(check.key, check)
        if known is not check and _worse(check, known):
            worst[check.key] = check
    return tuple(worst.values())


def names(checks: Iterable[Check]) -> tuple[str, ...]:
    return tuple(check.name for check in checks)


def _worse(check: Check, known: Check) -> bool:
    if check.limit and known.limit and check.limit != known.limit:
        return margin(check) < margin(known) - 1e-6
    return check.value is not None and (known.value is None or _spare(check) < _spare(known) - 1e-6)


def _spare(check: Check) -> float:
    above = (check.value or 0.0) - (check.limit or 0.0)
    return -above if check.bound == "max" else above
