"""The bottom over each bag, cut into strips along the bag."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.bottom import NO_HULL_M, Bottom
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.supports.airbag import strips_covered

_WIDE_STRIPS = 20
_SAMPLES = 6  # in each wide strip
# Hull this far above the lowest point of a wide strip is out of a bag's reach.
_REACH_M = 0.9


@dataclass(frozen=True, eq=False)
class Strips:
    """For each lane; see `supports.batch_bags`.

    heights_m: [table, station, strip], with `table` the one that each lane uses.
    share: the part of each strip that a bag covers; None if it covers all of them.
    lows_m: [lane, station], the lowest hull.
    """

    first_y_m: Floats
    strip_m: Floats
    table: Ints
    heights_m: Floats
    share: Floats | None
    lows_m: Floats

    def under_m(self, lane: Ints, place: Floats) -> Floats:
        """The bottom's height as [bag, strip]. place: in stations from the aftmost one."""
        _, stations, count = self.heights_m.shape
        station, table = np.minimum(place.astype(np.intp), stations - 2), self.table.take(lane)
        if self.heights_m.flags.c_contiguous:
            rows, at = self.heights_m.reshape(-1, count), table * stations + station
            aft_m, under_m = rows.take(at, 0), rows.take(at + 1, 0)
        else:
            aft_m, under_m = self.heights_m[table, station], self.heights_m[table, station + 1]
        under_m -= aft_m
        under_m *= (place - station).repeat(count).reshape(-1, count)
        under_m += aft_m
        return under_m


class StripCutter:
    """Cuts one bottom for lanes, which are rows of a bag's y and length."""

    def __init__(self, bottom: Bottom) -> None:
        self._bottom = bottom
        self._wide: dict[tuple[float, float], tuple[float, float, Floats, Floats]] = {}

    def fine(self, lanes_m: Floats) -> Strips:
        """The bottom's own strips."""
        bottom = self._bottom
        covered_m = strips_covered(bottom, lanes_m[:, 0], lanes_m[:, 1])
        count = max(int((covered_m > 0).sum(axis=1).max()), 1)
        first = np.minimum((covered_m > 0).argmax(axis=1), len(bottom.y_m) - count)
        width_m = np.take_along_axis(covered_m, first[:, None] + np.arange(count), axis=1)
        lows_m = [self._lows_m(tuple(np.flatnonzero(row).tolist())) for row in covered_m]
        return Strips(
            bottom.y_m[first],
            np.full(len(first), bottom.strip_m),
            first,
            sliding_window_view(bottom.z_m, count, axis=1).swapaxes(0, 1),
            None if np.allclose(width_m, bottom.strip_m, 1e-9, 0) else width_m / bottom.strip_m,
            np.array(lows_m),
        )

    def wide(self, lanes_m: Floats) -> Strips:
        """A few wide strips at their mean height, for a search."""
        cut = [self._wide_lane(y_m, length_m) for y_m, length_m in lanes_m.tolist()]
        first_y_m, strip_m, heights_m, lows_m = (np.array(each) for each in zip(*cut, strict=True))
        return Strips(first_y_m, strip_m, np.arange(len(cut)), heights_m, None, lows_m)

    @remembered
    def _lows_m(self, strips: tuple[int, ...]) -> Floats:
        return self._bottom.z_m[:, list(strips)].min(axis=1, initial=NO_HULL_M)

    def _wide_lane(self, y_m: float, length_m: float) -> tuple[float, float, Floats, Floats]:
        if (y_m, length_m) not in self._wide:
            bottom = self._bottom
            edges_m = bottom.y_m[[0, -1]] + np.array([-0.5, 0.5]) * bottom.strip_m
            from_m, to_m = np.clip([y_m - length_m / 2, y_m + length_m / 2], *edges_m).tolist()
            strip_m = (to_m - from_m) / _WIDE_STRIPS
            at_m = from_m + strip_m * (np.arange(_WIDE_STRIPS * _SAMPLES) + 0.5) / _SAMPLES
            # Rounded outward on both sides, so that mirrored lanes get mirrored strips.
            place = (at_m - edges_m[0]) / bottom.strip_m + 1e-6 * np.sign(at_m)
            strips = np.clip(place.astype(int), 0, len(bottom.y_m) - 1)
            z_m = bottom.z_m.T[strips.reshape(-1, _SAMPLES).T]
            if not strip_m:
                z_m = np.full_like(z_m, NO_HULL_M)
            heights_m = np.minimum(z_m, z_m.min(axis=0) + _REACH_M).mean(axis=0).T.copy()
            lane = (from_m + strip_m / 2, strip_m, heights_m, heights_m.min(axis=1))
            self._wide[y_m, length_m] = lane
        return self._wide[y_m, length_m]
