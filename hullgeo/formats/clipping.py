"""The parts of a curve that a clipping boundary lets show."""

from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats

# Of the boundary's size: a curve that is drawn along the boundary itself stays whole.
_ROUNDING = 1e-7
# Of a curve's size: a shorter run of it is not seen.
_STUB = 1e-4


def window(region: Any, cut_out: Any = None) -> Any:
    """A shapely area, made ready for `inside`."""
    if region.is_empty:
        return region
    x0, y0, x1, y1 = (region if cut_out is None else cut_out).bounds
    region = region if cut_out is None else region - cut_out
    grown = region.buffer(_ROUNDING * max(x1 - x0, y1 - y0), join_style="mitre")
    shapely.prepare(grown)
    return grown


def inside(points: Floats, region: Any) -> list[Floats]:
    """The runs of a polyline that lie in the window, seen along z, in their own order.

    Each segment is cut alone, as shapely would also split a curve where it crosses itself.
    """
    line = shapely.linestrings(points[:, :2])
    if region.covers(line):
        return [points]
    if not region.intersects(line):
        return []
    segments = shapely.linestrings(np.stack([points[:-1, :2], points[1:, :2]], axis=1))
    runs: list[list[Floats]] = []
    reached = -1.0
    for index, whole in enumerate(shapely.covers(region, segments)):
        start, step = points[index], points[index + 1] - points[index]
        for first, last in [(0.0, 1.0)] if whole else _spans(segments[index], region):
            if index + first != reached:
                runs.append([start + first * step])
            runs[-1].append(start + last * step)
            reached = index + last
    # A line that only leaves the boundary keeps a stub as long as the window has grown.
    x0, y0, x1, y1 = line.bounds
    stub = _STUB * max(x1 - x0, y1 - y0)
    return [run for run in map(np.array, runs) if np.ptp(run, axis=0).max() > stub]


def _spans(segment: Any, region: Any) -> list[tuple[float, float]]:
    """From and to, as fractions of the segment's length."""
    spans = []
    for part in shapely.get_parts(segment.intersection(region)) if segment.length else ():
        if part.length:
            ends = shapely.points(shapely.get_coordinates(part)[[0, -1]])
            shares = shapely.line_locate_point(segment, ends, normalized=True).round(12)
            spans.append((float(shares.min()), float(shares.max())))
    return sorted(spans)
