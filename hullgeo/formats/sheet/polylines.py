"""Measures of plane polylines, each an array of points (n, 2)."""

import numpy as np

from hullgeo.geometry.arrays import Floats, Mask

# A straight line is no longer than its chord by this fraction; a level one has under this slope.
_STRAIGHT = 1e-5
_LEVEL = 1e-3


def run_of(points: Floats) -> Floats:
    """The distance along the polyline to each of its points."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])


def along(points: Floats, shares: Floats) -> Floats:
    """The points at these shares of the polyline's length."""
    run = run_of(points)
    return np.column_stack([np.interp(shares * run[-1], run, column) for column in points.T])


def without_repeats(points: Floats, tolerance: float) -> Floats:
    apart = np.abs(points[1:] - points[:-1]).max(axis=1) > tolerance
    return points[np.concatenate([[True], apart])]


def segments_of(polylines: list[Floats]) -> Floats:
    """[segment, start or end, coordinate] of all the polylines."""
    pairs = [np.stack([points[:-1], points[1:]], axis=1) for points in polylines]
    return np.concatenate([np.empty((0, 2, 2)), *pairs])


def crossings(segments: Floats, value: float, axis: int, slack: float = 0.0) -> Floats:
    """The other coordinate, where segments meet the line on which `axis` has this value."""
    start, end = segments[:, 0, axis] - value, segments[:, 1, axis] - value
    is_met = (np.minimum(start, end) <= slack) & (np.maximum(start, end) >= -slack)
    met = (is_met & (start != end)).nonzero()[0]
    start, (first, second) = start[met], segments[met, :, 1 - axis].T
    share = np.minimum(np.maximum(start / (start - end[met]), 0.0), 1.0)
    return first + share * (second - first)


def outermost(points: Floats, heights: Floats) -> Floats:
    """The greatest first coordinate at each value of the second; NaN where there is none."""
    (y0, z0), (y1, z1) = points[:-1].T, points[1:].T
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (heights[:, None] - z0) / (z1 - z0)
        found = np.where((share >= 0) & (share <= 1), y0 + share * (y1 - y0), np.nan)
    return np.fmax.reduce(found, axis=1)


def distances(points: Floats, polyline: Floats) -> Floats:
    """The distance of each point from the polyline."""
    dx, dy = (polyline[1:] - polyline[:-1]).T
    x, y = points[:, :1] - polyline[:-1, 0], points[:, 1:] - polyline[:-1, 1]
    share = ((x * dx + y * dy) / np.maximum(dx**2 + dy**2, 1e-300)).clip(0.0, 1.0)
    return np.sqrt(((x - share * dx) ** 2 + (y - share * dy) ** 2).min(axis=1))


def is_straight(points: Floats) -> bool:
    chord = float(np.hypot(*(points[-1] - points[0])))
    return len(points) == 2 or bool(run_of(points)[-1] < (1 + _STRAIGHT) * chord)


def square_segments(points: Floats) -> Mask:
    """Which segments are level or upright."""
    step = np.abs(np.diff(points, axis=0))
    return step.min(axis=1) <= _LEVEL * step.max(axis=1)


def runs(keep: Mask) -> list[slice]:
    """For each run of kept segments, the slice of its points."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], keep.astype(int), [0]])))
    return [slice(start, stop + 1) for start, stop in edges.reshape(-1, 2)]


def distinct(values: Floats, tolerance: float) -> Floats:
    """The values in order, with each cluster of near ones as its middle member."""
    values = np.sort(values)
    starts = np.flatnonzero(np.diff(values, prepend=-np.inf) > tolerance)
    return values[(starts + np.append(starts[1:], len(values))[: len(starts)] - 1) // 2]
