"""Where along the ship the rows of bags go."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.inputs import KeepOut
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.lanes import Lanes
from hullgeo.launch.airbags.model.rule import MAX_SPACING_M, min_spacing_m
from hullgeo.supports.airbag import contact_width_m, strips_covered
from hullgeo.supports.pose import V

GRID_M = 0.1  # positions that a tape can find
_USEFUL_AREA = 0.08  # of the usual contact area
_SAMPLES = 400
_LIGHT_END_M = 2.0
_SPILL_M = 1.5
_MAX_LEAN = 3.0
_SECANTS = 7


@dataclass(frozen=True, eq=False)
class UsableBottom:
    """On a grid along the ship: one bag's contact area, and whether a bag may lie there."""

    case: Case
    lanes: Lanes
    x_m: Floats
    area_m2: Floats
    bears: Mask
    allowed: Mask
    hanging: tuple[KeepOut, ...]
    _laid: dict[tuple[int, float], Floats] = field(default_factory=dict)

    @property
    def ranges_m(self) -> tuple[tuple[float, float], ...]:
        return _ranges(self.x_m, self.allowed)

    @property
    def fewest_rows(self) -> int:
        """By L/(N − 1) ≤ 6 m, with L the length of bottom that bags can touch."""
        length_m = np.ptp(self.x_m[self.bears]) if self.bears.any() else 0.0
        if self.case.waives("max_spacing"):
            return 2
        return max(math.ceil(length_m / MAX_SPACING_M - 0.02), 1) + 1

    @cached_property
    def most_rows(self) -> int:
        """Rows that fit at the least spacing."""
        places, rows, at = np.flatnonzero(self.allowed), 0, 0
        while at < len(places):
            rows, at = rows + 1, int(np.searchsorted(places, places[at] + self._least_cells))
        return rows

    @property
    def _least_cells(self) -> int:
        return math.ceil(min_spacing_m(self.lanes.diameter_m) / GRID_M - 1e-9)

    def rows_m(self, count: int, most_m: float) -> Floats:
        """Rows closer where the ship is heavy, with their contact centred under her weight."""
        if (count, most_m) not in self._laid:
            most = max(math.floor(most_m / GRID_M + 1e-9), self._least_cells + 1)
            self._laid[count, most_m] = self._lay(min(count, self.most_rows), most)
        return self._laid[count, most_m]

    def _lay(self, count: int, most_cells: int) -> Floats:
        # The contact's middle moves almost in proportion to the lean, so a few secants find it.
        ends = [
            (lean, self._spread(count, lean, most_cells * GRID_M))
            for lean in (-_MAX_LEAN, _MAX_LEAN)
        ]
        (low, low_m), (high, high_m) = ((lean, self._off_centre_m(rows_m)) for lean, rows_m in ends)
        rows_m = ends[low_m < 0][1]
        for _ in range(_SECANTS if low_m < 0 < high_m else 0):
            lean = low + (high - low) * min(max(low_m / (low_m - high_m), 0.2), 0.8)
            rows_m = self._spread(count, lean, most_cells * GRID_M)
            if abs(off_m := self._off_centre_m(rows_m)) < GRID_M / 2:
                break
            low, low_m, high, high_m = (
                (lean, off_m, high, high_m) if off_m < 0 else (low, low_m, lean, off_m)
            )
        return self._snapped(rows_m, most_cells)

    @cached_property
    def _carried(self) -> tuple[Floats, Floats]:
        """x, and the mass aft of it."""
        return self.x_m, self.case.body.weight.curve.aft_of(self.x_m)[0]

    def _off_centre_m(self, rows_m: Floats) -> float:
        """How far the middle of these rows' contact lies forward of the centre of gravity."""
        areas = np.interp(rows_m, self.x_m, self.area_m2 * self.bears) + 1e-9
        return float(areas @ rows_m / areas.sum()) - self.case.body.weight.lcg_m

    def _spread(self, count: int, lean: float, most_m: float) -> Floats:
        """Each row in the middle of a cell; the cells tile the bottom and share its weight."""
        start_m, end_m = self.x_m[self.bears][[0, -1]]
        least_m = self._least_cells * GRID_M
        # Where the hull overhangs its bottom, the end rows go well out to take that weight.
        start_m, end_m = max(start_m - _SPILL_M, self.x_m[0]), min(end_m + _SPILL_M, self.x_m[-1])
        # The light end may overhang a little more, which leaves room to close up at the other.
        start_m += min(max(lean, 0.0), _LIGHT_END_M, 0.04 * (end_m - start_m))
        end_m -= min(max(-lean, 0.0), _LIGHT_END_M, 0.04 * (end_m - start_m))
        # A crowded bottom has its end rows at its very ends.
        spill_m = min(max(count * least_m * 1.15 - (end_m - start_m), 0.0), least_m) / 2
        start_m, span_m = start_m - spill_m, end_m - start_m + 2 * spill_m
        cells_m = np.full(count, span_m / count)
        mass_t, leaning = (
            self.case.body.weight.mass_t,
            np.exp(-lean * np.linspace(-0.5, 0.5, count)),
        )
        carried_t = np.append(np.zeros(count), mass_t)
        for _ in range(4):
            carried_t[1:-1] = np.interp(start_m + cells_m[:-1].cumsum(), *self._carried)
            share = (carried_t[1:] - carried_t[:-1]) / mass_t + 0.1 / count
            wanted_m = cells_m / share * leaning
            cells_m = (cells_m + tiling(wanted_m, span_m, least_m, most_m)) / 2
        cells_m = tiling(wanted_m, span_m, least_m, most_m)
        return start_m + np.cumsum(cells_m) - cells_m / 2

    def _snapped(self, wanted_m: Floats, most: int) -> Floats:
        """The nearest allowed places that keep the spacing, by dynamic programming."""
        least = self._least_cells
        barred = np.where(self.allowed, 0.0, np.inf)
        # A gap over the limit is the last resort, for a wide zone.
        too_wide = 1e3 * self.case.body.hull.length_m**2
        costs = [barred + (self.x_m - wanted_m[0]) ** 2]
        for row_m in wanted_m[1:]:
            padded = np.append(np.full(most, np.inf), costs[-1])
            near = _window_minima(padded, most - least + 1)[: len(barred)]
            far = np.minimum.accumulate(padded)[: len(barred)] + too_wide
            costs.append(np.minimum(near, far) + barred + (self.x_m - row_m) ** 2)
        chosen = [int(costs[-1].argmin())]
        for cost in costs[-2::-1]:
            gap = chosen[-1] - np.arange(chosen[-1] - least + 1)
            chosen.append(int((cost[: len(gap)] + too_wide * (gap > most)).argmin()))
        return self.x_m[chosen[::-1]]


def _window_minima(values: Floats, size: int) -> Floats:
    """Of each run of this many values. The window is doubled until it has the size."""
    covered = 1
    while covered < size:
        shift = min(covered, size - covered)
        values, covered = np.minimum(values[:-shift], values[shift:]), covered + shift
    return values


def usable_bottom(case: Case, lanes: Lanes, gap_m: float) -> UsableBottom:
    """Survey the bottom with the keel gap_m above the ramp."""
    hull, bottom, inputs, pose = case.body.hull, case.bottom, case.inputs, case.level_pose(gap_m)
    first, last = math.ceil(hull.low_m[0] / GRID_M), math.floor(hull.high_m[0] / GRID_M)
    x_m = np.round(np.arange(first, last + 1) * GRID_M, 6)
    samples_m = np.linspace(hull.low_m[0], hull.high_m[0], _SAMPLES)
    top_m = case.ground_under(pose, samples_m) + lanes.diameter_m
    covered_m = strips_covered(bottom, lanes.sides_m, lanes.length_m)
    pressed_m = np.maximum(top_m[:, None] - bottom.across(samples_m), 0.0)
    area_m2 = np.interp(x_m, samples_m, math.pi / 2 * pressed_m @ covered_m.mean(axis=0))

    hangs = bottom.keel_at(x_m) - case.ground_under(pose, x_m) < min(gap_m / 2, 0.15)
    usual_m2 = np.quantile(area_m2[~hangs], 0.75) if (~hangs).any() else 0.0
    bears = ~hangs & (area_m2 > _USEFUL_AREA * usual_m2) & (case.along_m(x_m) < case.ground.end_m)
    hanging = tuple(
        KeepOut(name="Hangs below the keel", from_m=from_m, to_m=to_m)
        for from_m, to_m in _ranges(x_m, hangs)
    )
    half_m = contact_width_m(lanes.diameter_m, gap_m) / 2
    allowed = bears & (x_m > hull.low_m[0] + half_m) & (x_m < hull.high_m[0] - half_m)
    reach_m = lanes.length_m / 2 + inputs.cone_m(lanes.diameter_m)
    for zone in (*inputs.keep_out, *hanging):
        starboard_m, port_m = zone.y_m or (-np.inf, np.inf)
        if ((lanes.sides_m + reach_m > starboard_m) & (lanes.sides_m - reach_m < port_m)).any():
            allowed &= ~in_zone(x_m, zone, lanes.diameter_m)
    for block_m in inputs.blocks_m:
        allowed &= np.abs(x_m - block_m) >= block_room_m(case, lanes.diameter_m)
    return UsableBottom(case, lanes, x_m, area_m2, bears, allowed, hanging)


def in_zone(x_m: Floats, zone: KeepOut, diameter_m: Floats | float) -> Mask:
    """Whether a bag at each x reaches into the zone; it goes in flat, at its widest."""
    half_m = math.pi / 4 * diameter_m - 1e-9
    return (x_m > zone.from_m - half_m) & (x_m < zone.to_m + half_m)


def block_room_m(case: Case, diameter_m: V) -> V:
    """Minimum distance from a block's middle to a bag's, which is laid flat beside it."""
    return (case.inputs.block_length_m + math.pi / 2 * diameter_m) / 2 - 1e-9


def _ranges(x_m: Floats, within: Mask) -> tuple[tuple[float, float], ...]:
    edges = np.flatnonzero(np.diff(within, prepend=False, append=False)).reshape(-1, 2)
    return tuple((float(x_m[start]), float(x_m[end - 1])) for start, end in edges)


def tiling(wanted_m: Floats, span_m: float, least_m: float, most_m: float) -> Floats:
    """Cells in the wanted proportions that fill the span, as far as their limits allow."""
    scales = np.sort(np.concatenate([least_m / wanted_m, most_m / wanted_m]))
    totals = np.minimum(np.maximum(scales[:, None] * wanted_m, least_m), most_m).sum(axis=1)
    cells_m = np.minimum(np.maximum(np.interp(span_m, totals, scales) * wanted_m, least_m), most_m)
    return cells_m * span_m / cells_m.sum()
