"""A sheet as the eye sees it: strokes, ruled lines and lettering, whatever their layers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.formats.dxf import Drawing
from hullgeo.formats.sheet.lines.joining import joined
from hullgeo.formats.sheet.polylines import (
    is_straight,
    segments_of,
    square_segments,
    without_repeats,
)
from hullgeo.geometry.arrays import Floats, Ints, Mask

# Of the sheet's size: what rounding in a file leaves between points that are meant to be one.
_ROUNDING = 4e-6
# The slope under which a segment is level, and the gap between dashes over their length.
_LEVEL = 1e-3
_DASH_GAP = 0.02
# In tolerances: a shorter line is lettering.
_SHORTEST_RULE = 100
# The quantiles of the curves' places that leave out strays.
_FIRST_INSIDE = 0.02
_LAST_INSIDE = 0.98


@dataclass(frozen=True)
class Lettering:
    """A text, with the middle and the height of its letters, and where it was inserted."""

    text: str
    x: float
    y: float
    height: float
    anchor: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Linework:
    """strokes: joined curves. levels: rows (y, x from, x to). uprights: rows (x, y from, y to).

    tolerance: the rounding of a drawing's coordinates. blur: the step of a plotter's grid.
    """

    strokes: list[Floats]
    levels: Floats
    uprights: Floats
    texts: list[Lettering]
    tolerance: float
    blur: float = 0.0

    @cached_property
    def boxes(self) -> Floats:
        """x0, y0, x1, y1 of each stroke."""
        corners = [[*points.min(axis=0), *points.max(axis=0)] for points in self.strokes]
        return np.reshape(corners, (-1, 4))

    @cached_property
    def core_boxes(self) -> Floats:
        """As `boxes`, without upright end legs: a waterline may be chained to a station's line."""
        boxes = self.boxes.copy()
        for index in np.flatnonzero(self.shaped):
            points = self.strokes[index]
            run, rise = np.abs(np.diff(points, axis=0)).T
            legs = np.flatnonzero(run > _LEVEL * rise)
            core = points[legs[0] : legs[-1] + 2, 1]
            boxes[index, 1::2] = core.min(), core.max()
        return boxes

    @cached_property
    def tips(self) -> Floats:
        """[stroke, start or end, coordinate]"""
        return np.reshape([points[[0, -1]] for points in self.strokes], (-1, 2, 2))

    @cached_property
    def extreme_ys(self) -> Floats:
        """[stroke, leftmost or rightmost point]"""
        found = [p[[p[:, 0].argmin(), p[:, 0].argmax()], 1] for p in self.strokes]
        return np.reshape(found, (-1, 2))

    def strokes_at(self, x: float) -> Mask:
        """Which strokes have a point at this drawing x."""
        places, owners = self._points_by_x
        start, stop = np.searchsorted(places, [x - 2 * self.tolerance, x + 2 * self.tolerance])
        return np.bincount(owners[start:stop], minlength=len(self.strokes)) > 0

    @cached_property
    def _points_by_x(self) -> tuple[Floats, Ints]:
        x = np.concatenate([np.empty(0), *(points[:, 0] for points in self.strokes)])
        owners = np.repeat(np.arange(len(self.strokes)), [len(points) for points in self.strokes])
        order = np.argsort(x)
        return x[order], owners[order]

    @cached_property
    def shaped(self) -> Mask:
        """Which strokes are more than level and upright lines."""
        return np.array([not square_segments(points).all() for points in self.strokes], bool)

    @cached_property
    def straight(self) -> Mask:
        return np.array([is_straight(points) for points in self.strokes], bool)

    @cached_property
    def ruled(self) -> Mask:
        """Which uprights are lines in their own right, and not the square end of a curve."""
        lines = [
            points for points, shaped in zip(self.strokes, self.shaped, strict=True) if not shaped
        ]
        own = _rules(segments_of(lines)[..., ::-1], self.tolerance)
        places = np.concatenate([[-np.inf], np.sort(own[:, 0]), [np.inf]])
        x = self.uprights[:, 0]
        after = np.searchsorted(places, x)
        return np.minimum(places[after] - x, x - places[after - 1]) <= 2 * self.tolerance


def linework_of(drawing: Drawing, layers: tuple[str, ...] | None) -> Linework:
    """The named layers, or else all that is switched on; all, where everything is off."""
    if layers:
        names = {name.lower() for name in layers}
        shown = [curve for curve in drawing.curves if curve.layer.lower() in names]
    else:
        shown = [curve for curve in drawing.curves if not curve.hidden] or list(drawing.curves)
    tolerance = _ROUNDING * _size([curve.points[0, :2] for curve in shown])
    cleaned = [(without_repeats(curve.points[:, :2], tolerance), curve.layer) for curve in shown]
    curves = [points for points, _ in cleaned if len(points) > 1]
    segments = segments_of(curves)
    return Linework(
        strokes=joined(curves, [layer for points, layer in cleaned if len(points) > 1], tolerance),
        levels=_rules(segments, tolerance),
        uprights=_rules(segments[..., ::-1], tolerance),
        texts=[
            Lettering(t.text, t.middle[0], t.middle[1], t.height, (t.at[0], t.at[1]))
            for t in drawing.texts
            if not t.hidden or all(curve.hidden for curve in drawing.curves)
        ],
        tolerance=tolerance,
        blur=drawing.resolution or 0.0,
    )


def _size(points: list[Floats]) -> float:
    """The sheet's size, whatever has strayed far from it."""
    if not points:
        return 1.0
    low, high = np.quantile(points, [_FIRST_INSIDE, _LAST_INSIDE], axis=0, method="nearest")
    return float((high - low).max()) or 1.0


def _rules(segments: Floats, tolerance: float) -> Floats:
    """The lines along the first axis, with collinear segments and dashes merged."""
    length, drift = np.abs(segments[:, 1] - segments[:, 0]).T
    straight = segments[(drift <= _LEVEL * length) & (length > 0)]
    rows = np.column_stack([straight[..., 1].mean(axis=1), np.sort(straight[..., 0], axis=1)])
    rows = rows[np.argsort(rows[:, 0])]
    line = np.cumsum(np.diff(rows[:, 0], prepend=-np.inf) > tolerance)
    order = np.lexsort([rows[:, 1], line])
    merged: list[list[float]] = []
    last_line, last_length = -1, 0.0
    for number, (place, start, end) in zip(line[order], rows[order].tolist(), strict=True):
        dash = _DASH_GAP * min(last_length, end - start)
        if number == last_line and start <= merged[-1][2] + max(tolerance, dash):
            merged[-1][2] = max(merged[-1][2], end)
        else:
            merged.append([place, start, end])
        last_line, last_length = number, end - start
    rules = np.reshape(merged, (-1, 3))
    return rules[rules[:, 2] - rules[:, 1] > _SHORTEST_RULE * tolerance]
