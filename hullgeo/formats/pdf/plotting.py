"""Undoes what a plotter driver does to lines: its grid of dots, its dashes and its thin bars."""

import math
from dataclasses import replace
from itertools import groupby

import numpy as np
import shapely

from hullgeo.formats.pdf.paths import Stroke
from hullgeo.geometry.arrays import Floats

# Dots per inch of printer drivers, and what a few decimals of a point or a pixel come to.
_GRIDS_DPI = (72, 96, 100, 144, 150, 200, 254, 300, 360, 400, 600, 720, 960, 1200, 1440, 2400)
_ON_GRID = 0.05
# Fewer different coordinates than this can lie on a grid by chance.
_MIN_COORDINATES = 40
# Segments of at most this many dots show the grid's stairs more than the curve's direction.
_STAIR_DOTS = 4
_SMOOTHING_PASSES = 3
# The longest gap of a dashed line on paper, and the fewest dashes that make one.
_DASH_GAP_MM = 4.0
_MIN_DASHES = 4
_DASH_TURN = math.cos(math.radians(30))
# A filled bar is a line if it is no wider than a thick pen, and this many times as long.
_BAR_WIDTH_MM = 1.0
_BAR_SLENDERNESS = 25


def grid_step(strokes: list[Stroke]) -> float:
    """The size in mm of the dots to which the points were rounded, or 0."""
    if not strokes:
        return 0.0
    points = np.vstack([stroke.points for stroke in strokes])
    axes = [np.unique(along.round(4)) for along in points.T]
    if sum(map(len, axes)) < _MIN_COORDINATES:
        return 0.0
    steps = np.concatenate([np.diff(along) for along in axes])
    for dpi in _GRIDS_DPI:
        dots = steps * dpi / 25.4
        if np.mean((np.abs(dots - dots.round()) < _ON_GRID) & (dots > 0.5)) > 0.9:
            return 25.4 / dpi
    return 0.0


def without_stairs(points: Floats, step: float) -> Floats:
    """A curve whose points were rounded to a grid, faired by less than a dot. Its ends stay."""
    points = points[np.r_[True, np.diff(points, axis=0).any(axis=1)]]
    if not step or len(points) < 3:
        return points
    short = np.hypot(*np.diff(points, axis=0).T) <= _STAIR_DOTS * step
    stairs = np.flatnonzero(short[:-1] & short[1:]) + 1
    for _ in range(_SMOOTHING_PASSES):
        points[stairs] = (points[stairs - 1] + 2 * points[stairs] + points[stairs + 1]) / 4
    line = shapely.simplify(shapely.linestrings(points), step / 2, preserve_topology=False)
    return shapely.get_coordinates(line)


def dashes_joined(strokes: list[Stroke], step: float) -> list[Stroke]:
    """Dashes that were plotted one by one, as the one dashed line that they stand for."""
    whole: list[Stroke] = []
    for pen, same in groupby(strokes, lambda stroke: stroke.pen):
        runs: list[list[Stroke]] = []
        for stroke in same:
            if runs and _continues(runs[-1], stroke.points, step):
                runs[-1].append(stroke)
            else:
                runs.append([stroke])
        for run in runs:
            if len(run) < _MIN_DASHES:
                whole += run
            else:
                points = _straightened(np.vstack([dash.points for dash in run]), step)
                whole.append(Stroke(points, replace(pen, dashed=True), run[0].order))
    return whole


def _continues(run: list[Stroke], points: Floats, step: float) -> bool:
    """True if these points start a short way ahead of the last dash, and go on the same way."""
    last = run[-1].points
    gap = points[0] - last[-1]
    width = math.hypot(*gap)
    if not max(step, 0.01) < width <= _DASH_GAP_MM:
        return False
    # A dot has no direction: the line's comes from the dash before it.
    before = last[-2] if math.dist(last[-2], last[-1]) > 3 * step or len(run) < 2 else None
    ways = [last[-1] - (run[-2].points[0] if before is None else before), points[1] - points[0]]
    lengths = [math.hypot(*way) for way in ways]
    return max(lengths) > 3 * step and all(
        length <= 3 * step or way @ gap > _DASH_TURN * length * width
        for way, length in zip(ways, lengths, strict=True)
    )


def _straightened(points: Floats, step: float) -> Floats:
    line = shapely.simplify(shapely.linestrings(points), max(step, 1e-3), preserve_topology=False)
    return points[[0, -1]] if len(line.coords) == 2 else points


def as_line(fill: Stroke) -> Stroke | None:
    """The middle line of a long, thin, filled rectangle: some drivers draw every rule so."""
    if len(fill.points) != 5:
        return None
    sides = np.hypot(*np.diff(fill.points, axis=0).T)
    first = int(sides[1] < sides[0])
    width, length = sides[[first, first + 2]].max(), sides[[1 - first, 3 - first]].min()
    if width > _BAR_WIDTH_MM or length < _BAR_SLENDERNESS * max(width, 0.1):
        return None
    ends = (fill.points[[first, first + 2]] + fill.points[[first + 1, first + 3]]) / 2
    return Stroke(ends, replace(fill.pen, width_mm=round(float(width), 2)), fill.order)
