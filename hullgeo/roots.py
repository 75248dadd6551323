"""A root or a minimum in one variable, by Brent's methods (Brent 1973, chapters 4 and 5).

scipy has both, but importing its optimisers takes longer than a whole launch calculation.
"""

import math
import sys
from collections.abc import Callable

_MAX_STEPS = 200
_GOLDEN = (3 - math.sqrt(5)) / 2


def root(
    function: Callable[[float], float], low: float, high: float, xtol: float, rtol: float = 0.0
) -> float:
    """Where the function passes zero, within xtol + rtol·|x|. Its ends must differ in sign."""
    last, best = float(low), float(high)
    at_last, at_best = float(function(last)), float(function(best))
    if at_last * at_best > 0:
        raise ValueError(f"no change of sign between {low:g} and {high:g}")
    far, at_far = last, at_last
    step = before = best - last
    for _ in range(_MAX_STEPS):
        if (at_best > 0) == (at_far > 0) and at_far:
            far, at_far = last, at_last
            step = before = best - last
        if abs(at_far) < abs(at_best):
            last, best, far = best, far, best
            at_last, at_best, at_far = at_best, at_far, at_best
        near = (xtol + (rtol + 4 * sys.float_info.epsilon) * abs(best)) / 2
        half = (far - best) / 2
        if not at_best or abs(half) <= near:
            break
        trial = math.inf
        if abs(before) > near and abs(at_best) < abs(at_last):
            slope = (at_last - at_best) / (last - best)
            trial = -at_best / slope
            if last != far and at_far != at_last:
                # Inverse quadratic interpolation through all three points.
                other = (at_far - at_best) / (far - best)
                trial *= (at_far * other - at_last * slope) / (other * (at_far - at_last))
        if trial * half >= 0 and 2 * abs(trial) < min(abs(before), 3 * abs(half) - near):
            before, step = step, trial
        else:
            before = step = half
        last, at_last = best, at_best
        best += step if abs(step) > near else math.copysign(near, half)
        at_best = float(function(best))
    return best


def minimum(function: Callable[[float], float], low: float, high: float, xtol: float) -> float:
    """Where a function with one dip is lowest, strictly between low and high."""
    low, high, near = float(low), float(high), xtol / 3
    best = second = third = low + _GOLDEN * (high - low)
    at_best = at_second = at_third = float(function(best))
    step = before = 0.0
    for _ in range(_MAX_STEPS):
        middle = (low + high) / 2
        if max(best - low, high - best) <= 2 * near:
            break
        r, q = (best - second) * (at_best - at_third), (best - third) * (at_best - at_second)
        vertex = ((best - second) * r - (best - third) * q) / (2 * (q - r)) if q != r else math.inf
        if abs(before) > near and abs(vertex) < abs(before) / 2 and low < best + vertex < high:
            before, step = step, vertex
            if min(best + step - low, high - best - step) < 2 * near:
                step = math.copysign(near, middle - best)
        else:
            before = (high if best < middle else low) - best
            step = _GOLDEN * before
        trial = best + (step if abs(step) > near else math.copysign(near, step))
        value = float(function(trial))
        if value <= at_best:
            low, high = (best, high) if trial >= best else (low, best)
            third, second, best = second, best, trial
            at_third, at_second, at_best = at_second, at_best, value
            continue
        low, high = (trial, high) if trial < best else (low, trial)
        if value <= at_second or second == best:
            third, second, at_third, at_second = second, trial, at_second, value
        elif value <= at_third or third in (best, second):
            third, at_third = trial, value
    return best
