"""Holds the lofted hull against the sheet's own waterlines, by height and place."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines, widest_of
from hullgeo.formats.sheet.reading import WaterlineMisfit
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import rings, waterline

# Per cent of the volume, or for the centre of buoyancy per cent of the length.
WARNED_PERCENT = 0.5
REFUSED_PERCENT = 1.0
# Per cent of the largest waterplane, by which any one may be out.
ONE_WATERPLANE_PERCENT = 3.0
# Shares of the depth to the main deck: the draughts at which the hull must be right.
_LIGHT, _DEEP = 0.4, 0.85
# A loft that misses less than this share of the waterplanes is as good as the drawing.
_WORTH_FAIRING = 0.003
# Under the lowest waterline, errors grow as the waterplanes shrink.
_BOTTOM_LAYERS = 1.5
_STRIPS = 240
# Of the beam: a waterline this narrow runs along the centreline, or has closed on it.
_ON_CENTRELINE = 0.002
_CLOSED = 0.01
# Of the depth: the thinnest layer, and how far under its waterline the hull is cut.
_THINNEST_LAYER = 1e-3
_HAIR = 2e-4
# Of the length: the points that are a waterline's end.
_AT_END = 1e-4
# Of the length: a waterline that no deck cuts.
_WHOLE = 0.95


@dataclass(frozen=True, eq=False)
class Comparison:
    """lofted and drawn: half-breadths as [level, x]; the same where no waterline is drawn."""

    x_m: Floats
    levels_m: Floats
    lofted: Floats
    drawn: Floats
    keel_m: float
    deck_m: float
    rows: tuple[WaterlineMisfit, ...]

    @cached_property
    def _afloat(self) -> Mask:
        """The waterlines at which a ship can float; the lowest one at least."""
        deepest_m = self.keel_m + _DEEP * (self.deck_m - self.keel_m)
        return self.levels_m <= max(deepest_m, self.levels_m[0])

    def share_missed(self, aft_m: float = -np.inf, fore_m: float = np.inf) -> float:
        """The area between the two sets of waterlines on this stretch, over their whole area."""
        under = self.levels_m <= max(self.deck_m, self.levels_m[0])
        here = (self.x_m > aft_m) & (self.x_m < fore_m)
        apart = np.abs(self.lofted - self.drawn)[under][:, here]
        return float(apart.sum() / self.drawn[under].sum())

    @property
    def is_worth_fairing(self) -> bool:
        return self.share_missed() > _WORTH_FAIRING

    @cached_property
    def _by_draught(self) -> tuple[Floats, Floats]:
        """Per cent of error in the volume and in the LCB, up to each waterline that counts."""
        levels = self.levels_m[self._afloat]
        # Each waterline stands for the layer under it, and the lowest for the bottom too.
        layers = np.maximum(np.diff(levels, prepend=self.keel_m), _THINNEST_LAYER * self.deck_m)[
            :, None
        ]
        layers[0] *= _BOTTOM_LAYERS
        lofted, drawn = (np.cumsum(t[self._afloat] * layers, 0) for t in (self.lofted, self.drawn))
        counts = levels >= min(self.keel_m + _LIGHT * (self.deck_m - self.keel_m), levels[-1])
        lofted, drawn = np.maximum(lofted[counts], 1e-12), drawn[counts]
        along = self.x_m / np.ptp(self.x_m)
        shift = lofted @ along / lofted.sum(axis=1) - drawn @ along / drawn.sum(axis=1)
        return 100 * (lofted.sum(axis=1) / drawn.sum(axis=1) - 1), 100 * shift

    @property
    def volume_percent(self) -> float:
        """The worst error in volume at any draught; positive where the loft is fuller."""
        errors = self._by_draught[0]
        return float(errors[np.abs(errors).argmax()])

    @property
    def percent(self) -> float:
        """The worst of the errors in volume, in the LCB and, scaled alike, in one waterplane."""
        one = self._waterplane_percents[self._afloat].max() / ONE_WATERPLANE_PERCENT
        return max(*np.abs(self._by_draught).max(axis=1).tolist(), REFUSED_PERCENT * float(one))

    @cached_property
    def _waterplane_percents(self) -> Floats:
        return 100 * np.abs((self.lofted - self.drawn).sum(axis=1)) / self.drawn.sum(axis=1).max()

    @property
    def text(self) -> str:
        rows = [row for row, counts in zip(self.rows, self._afloat, strict=True) if counts]
        worst = max(rows, key=lambda row: row.worst_mm)
        return (
            f"the lofted hull lies {np.mean([row.mean_mm for row in rows]):.0f} mm from the "
            f"sheet's {len(rows)} waterlines on average, at most {worst.worst_mm:.0f} mm (at x = "
            f"{worst.worst_x_m:.1f} m, {worst.height_m:.2f} m up), and its volume differs from "
            f"theirs by {self.volume_percent:+.2f} %"
        )

    @property
    def topside_warning(self) -> str | None:
        """What to say of a hull that is right where it floats, but not above."""
        out = ~self._afloat & (self._waterplane_percents > ONE_WATERPLANE_PERCENT)
        if not out.any():
            return None
        row = self.rows[int(out.argmax())]
        return (
            f"From {row.height_m:.2f} m above the baseline the hull differs from the sheet: that "
            f"waterplane by {row.area_percent:+.0f} %, most near x = {row.worst_x_m:.1f} m. "
            "Upright hydrostatics below this height are not affected, but stability may be."
        )


def compared(hull: Hull, plan: PlanLines, deck_m: float, lift_m: float) -> Comparison | None:
    """None without waterlines. lift_m: what the reported heights gain from a given baseline."""
    if plan.extent_m is None:
        return None
    ends_m = (*plan.extent_m, hull.low_m[0], hull.high_m[0])
    x_m = np.linspace(min(ends_m), max(ends_m), 2 * _STRIPS + 1)[1::2]
    found = []
    for z_m, seen in zip(plan.levels_m, plan.half_breadths(x_m), strict=True):
        # Where a waterline is closed along the centreline it is no edge of the hull.
        points = np.column_stack([x_m, seen])[seen > _ON_CENTRELINE * hull.beam_m]
        # A hair lower, as a level deck's edge is a waterline too.
        region = waterline(hull, WaterPlane(z_m - _HAIR * hull.depth_m))
        if region.is_empty or not len(points):
            continue
        lofted = np.nan_to_num(widest_of(rings(region), x_m))
        drawn = _with_open_water(seen, x_m, plan.at_level(z_m), hull.beam_m)
        drawn = np.where(np.isnan(drawn), lofted, drawn)
        apart = shapely.distance(shapely.points(points), region.boundary) * 1000
        area, worst = 100 * float(lofted.sum() / drawn.sum() - 1), int(apart.argmax())
        row = z_m + lift_m, float(apart.mean()), float(apart[worst]), float(points[worst, 0]), area
        found.append((z_m, lofted, drawn, WaterlineMisfit(*row)))
    if not found:
        return None
    levels_m, lofts, drawings, rows = zip(*found, strict=True)
    tables = np.array(levels_m), np.array(lofts), np.array(drawings)
    deck_m = max(deck_m, _highest_whole(plan, x_m))
    return Comparison(x_m, *tables, max(hull.low_m[2], 0.0), deck_m, rows)


def _highest_whole(plan: PlanLines, x_m: Floats) -> float:
    """The main deck lies over every waterline that runs from end to end, whatever was read."""
    is_whole = np.isfinite(plan.half_breadths(x_m)).mean(axis=1) > _WHOLE
    return float(np.max(plan.levels_m, where=is_whole, initial=0.0))


def _with_open_water(seen: Floats, x_m: Floats, curves: list[Floats], beam_m: float) -> Floats:
    """No breadth beyond an end at which the waterline has closed on the centreline."""
    points = np.vstack(curves)
    for way in (-1, 1):
        end_m = (way * points[:, 0]).max()
        at_end = way * points[:, 0] > end_m - _AT_END * np.ptp(x_m)
        if np.abs(points[at_end, 1]).min() < _CLOSED * beam_m:
            seen = np.where(way * x_m > end_m, 0.0, seen)
    return seen
