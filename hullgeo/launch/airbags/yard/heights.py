"""Heights that a foreman can measure: to the baseline only where the keel lies on it."""

import math

import numpy as np

from hullgeo.geometry.bottom import bottom_of
from hullgeo.launch.airbags.result import AirbagResult, BagAtRest

_ON_BASELINE_M = 0.02


def underside_m(result: AirbagResult, x_m: float) -> float:
    """The height of the keel above the baseline, or of a cradle under it."""
    assert result.hull is not None
    cradles = (c.bottom_m for c in result.cradles if c.from_m <= x_m <= c.to_m)
    return min([float(bottom_of(result.hull).keel_at(np.array([x_m]))[0]), *cradles])


def datum(result: AirbagResult) -> str:
    """What heights are measured to."""
    if abs(result.keel_m) < _ON_BASELINE_M and not result.keel_is_raked:
        return "baseline"
    return "underside" if result.cradles else "keel"


def at_bag_mm(result: AirbagResult, bag: BagAtRest) -> float:
    above_m = 0.0 if datum(result) == "baseline" or bag.waiting else underside_m(result, bag.x_m)
    return 1000 * (bag.height_m + above_m)


def amidships_mm(result: AirbagResult, baseline_m: float) -> float:
    """Of the datum above the ground, with the baseline this high."""
    return 1000 * (baseline_m + result.keel_m * (datum(result) != "baseline"))


def raised_to(result: AirbagResult, baseline_m: float) -> str:
    return f"the {datum(result)} is {amidships_mm(result, baseline_m):.0f} mm above"


def highest_blocks(result: AirbagResult) -> str | None:
    """Such as "up to 850 mm high", rounded down."""
    if result.lift is None or result.lift.highest_block_m is None:
        return None
    return (
        f"up to {math.floor(amidships_mm(result, result.lift.highest_block_m) / 10) * 10} mm high"
    )
