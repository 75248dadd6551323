"""Finds mistyped offsets: spikes that stand out both along the ship and up the section."""

import numpy as np

from hullgeo.geometry.arrays import Floats, Mask

# As shares of the half-beam: a spike both ways, and one that only one way can show.
_SPIKE, _LONE_SPIKE = 0.04, 0.15
# A value this many times the ninth decile has a slipped decimal point.
_SLIPPED = 3
# At most one offset in so many is mistyped: more would be the shape of the hull.
_ONE_IN = 20


def usual_largest(values: Floats) -> float:
    """The maximum value that is not a slip of the decimal point."""
    known = np.abs(values[np.isfinite(values) & (values != 0)])
    if not len(known):
        return 0.0
    return float(known[known <= _SLIPPED * np.percentile(known, 90, method="lower")].max())


def corrected_grid(values: Floats, x: Floats, z: Floats) -> tuple[Floats, Mask]:
    """Half-breadths (stations, waterlines) in order, with each spike replaced; and which were."""
    values, size = values.copy(), usual_largest(values)
    wrong = np.zeros(values.shape, dtype=bool)
    for _ in range(max(3, values.size // _ONE_IN)):
        along, up = _Neighbours(values, x), _Neighbours(values.T, z)
        excess, up_excess = along.excess / size, up.excess.T / size
        up_off = (values - up.between.T) / size
        both = (excess * up_excess > 0) & (np.minimum(abs(excess), abs(up_excess)) > _SPIKE)
        inner = along.is_inner & up.is_inner.T
        lone = along.is_inner & (abs(excess) > _LONE_SPIKE + along.spread / size)
        lone &= ~(excess * up_off <= 0)
        lone_up = up.is_inner.T & (abs(up_excess) > 2 * _LONE_SPIKE + up.spread.T / size)
        lone_up &= (values - along.between) * up_excess > _LONE_SPIKE * size * abs(up_excess)
        found = ((both & inner) | lone | lone_up | (values > 1.001 * size)) & ~wrong
        if not found.any():
            break
        scores = np.fmax(np.nan_to_num(abs(excess)) + np.nan_to_num(abs(up_excess)), 1e-9)
        worst = np.unravel_index(np.argmax(scores * found), values.shape)
        wrong[worst] = True
        values[worst] = _estimate(values, along, up, x, worst)
    return values, wrong


def _estimate(
    values: Floats, along: "_Neighbours", up: "_Neighbours", x: Floats, at: tuple[np.intp, ...]
) -> float:
    """Between the offsets above and below, rounded as the sections on either side are."""
    if not up.is_inner.T[at]:
        return float(along.between[at] if along.is_inner[at] else up.between.T[at])
    rounding = _Neighbours(values - up.between.T, x).between[at]
    estimate = up.between.T[at] + np.nan_to_num(rounding)
    return float(np.clip(estimate, up.low.T[at], up.high.T[at]))


def corrected_line(values: Floats, x: Floats, size: float) -> tuple[Floats, Mask]:
    """The same for a single line, such as the heights of the deck."""
    along = _Neighbours(values[:, None], x)
    spike = along.is_inner & (np.abs(along.excess) > 2 * _LONE_SPIKE * size + 2 * along.spread)
    wrong = spike[:, 0] | (values > max(1.001 * usual_largest(values), _SLIPPED * size))
    sound = np.isfinite(values) & ~wrong
    if not sound.any():
        return values, np.zeros_like(wrong)
    return np.where(wrong, np.interp(x, x[sound], values[sound]), values), wrong


class _Neighbours:
    """Each value against the two beside it along the first axis; NaN where there is none."""

    def __init__(self, values: Floats, places: Floats) -> None:
        padded = np.pad(values, ((1, 1), (0, 0)), constant_values=np.nan)
        before, after = padded[:-2], padded[2:]
        gaps = np.pad(np.diff(places), 1, constant_values=1.0) + 1e-12
        share = (gaps[:-1] / (gaps[:-1] + gaps[1:]))[:, None]
        self.is_inner = np.isfinite(before + after)
        self.low, self.high = np.fmin(before, after), np.fmax(before, after)
        self.between = np.where(self.is_inner, before + share * (after - before), self.low)
        self.excess = values - np.clip(values, self.low, self.high)
        self.spread = self.high - self.low
