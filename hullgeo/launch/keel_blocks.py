"""A row of keel blocks for a ship that has no docking plan."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.launch.defaults import rounded_up
from hullgeo.launch.underside import bottom_heights_m

_STEEPEST_KEEL = 0.2
# Of the ship's length: a keel that strays less from its line is straight.
_STRAIGHT = 0.001
# Tried in turn: how far the keel may stray from its line, and how far G may lie from the blocks'
# middle, as a share of their length. Beyond a sixth the far ones bear nothing.
_TRIALS = (
    (_STRAIGHT, 1 / 6),
    (0.004, 1 / 6),
    (0.008, 1 / 6),
    (0.016, 1 / 6),
    (0.05, 1 / 6),
    (1.0, 1.0),
)
# Of the ship's length.
_SHORTEST_ROW = 0.55


@dataclass(frozen=True, eq=False)
class KeelRow:
    """rise_m: how far the hull is off the straight keel's line at any block; 0 if straight."""

    x_m: Floats
    keel_m: Floats
    pitch_m: float
    rise_m: float

    @property
    def text(self) -> str:
        return (
            f"{len(self.x_m)} keel blocks {self.pitch_m:g} m apart, from x = {self.x_m[0]:g} to "
            f"{self.x_m[-1]:g} m."
        )


def keel_row(hull: Hull, lcg_m: float, offset_m: float) -> KeelRow | None:
    """Even blocks on the straight keel, level or raked; None if there is no hull at y = offset_m.

    They go on up a cut-up or the forefoot only if the straight keel cannot carry her.
    """
    pitch_m = min(rounded_up(hull.length_m / 40, 0.1), 2.0)
    grid = np.arange(math.floor(hull.low_m[0] / pitch_m), math.ceil(hull.high_m[0] / pitch_m) + 1)
    x_m = np.round(grid * pitch_m, 3)
    x_m = x_m[(x_m > hull.low_m[0] + pitch_m / 4) & (x_m < hull.high_m[0] - pitch_m / 4)]
    keel_m = bottom_heights_m(hull, x_m, offset_m)
    x_m, keel_m = x_m[np.isfinite(keel_m)], keel_m[np.isfinite(keel_m)]
    if len(x_m) < 2:
        return None
    under_g = int(np.abs(x_m - lcg_m).argmin())
    slopes = np.diff(keel_m) / np.diff(x_m)
    rake = float(np.median(slopes))
    off_m = keel_m - rake * x_m
    off_m = np.abs(off_m - np.median(off_m))
    rises = np.insert(np.abs(slopes - rake), under_g, 0.0)
    for share, off_centre in _TRIALS:
        # The row ends where the keel first strays, as at a cut-up, a sonar dome or the forefoot.
        straight = (off_m <= share * hull.length_m) & (rises <= max(_STEEPEST_KEEL, 10 * share))
        strays = np.cumsum(~straight)
        chosen = straight & (strays == strays[under_g])
        span_m = np.ptp(x_m[chosen]) if chosen.any() else 0.0
        if (
            span_m > _SHORTEST_ROW * hull.length_m
            and abs(x_m[chosen].mean() - lcg_m) < off_centre * span_m
        ):
            break
    # Only the end that G is nearer to needs blocks off the straight keel.
    far = (x_m - lcg_m) * (x_m[chosen].mean() - lcg_m) > 0
    fewer = chosen & ~(far & (off_m > _STRAIGHT * hull.length_m))
    if fewer.any() and np.ptp(x_m[fewer]) > _SHORTEST_ROW * hull.length_m:
        row_m = x_m[fewer]
        chosen = fewer if abs(row_m.mean() - lcg_m) < _TRIALS[0][1] * np.ptp(row_m) else chosen
    rise_m = float(off_m[chosen].max()) if share > _STRAIGHT else 0.0
    return KeelRow(x_m[chosen], keel_m[chosen], pitch_m, rise_m)
