"""Gathers the offsets of one station into its half section."""

from dataclasses import dataclass, field

import numpy as np

from hullgeo.formats.offsets.spline import fair_curve
from hullgeo.geometry.arrays import Floats

Point = tuple[float, float]

# Of the half-beam: heights this close are one, and a buttock's offset this near a waterline's
# would only set the batten waving.
_SAME_HEIGHT, _NEAR_WATERLINE = 1e-3, 0.03
# A straight section that comes this share of the way down to the baseline ends on it.
_REACHES_BASE = 0.8


@dataclass
class Offsets:
    """One station's offsets, as (y, z) in metres.

    waterlines: from the lowest up; y is NaN where the table has no value.
    centreline: the heights at which the section meets the centreline.
    """

    waterlines: Floats
    buttocks: list[Point] = field(default_factory=list)
    centreline: list[float] = field(default_factory=list)
    chines: list[Point] = field(default_factory=list)
    flat_m: float | None = None
    deck: Point | None = None


def half_section(offsets: Offsets, half_beam_m: float, straight: bool) -> Floats:
    """The section from its keel to its deck edge; empty where no offset shows any hull."""
    y, z = offsets.waterlines.T
    under_deck = (
        z < offsets.deck[1] - _SAME_HEIGHT * half_beam_m if offsets.deck else np.isfinite(z)
    )
    side = [tuple(point) for point in offsets.waterlines[np.isfinite(y) & under_deck].tolist()]
    fixed = offsets.chines + [offsets.deck] * (offsets.deck is not None)
    points = _in_order([*side, *(point for point in fixed if point)])
    wide = [point for point in points if point[0] > 0]
    if not wide:
        keel = [(0.0, height) for height in offsets.centreline[:1]]
        return np.array([*keel, *(p for p in points if keel and p[1] > keel[0][1])]).reshape(-1, 2)
    foot = _foot(offsets, wide, half_beam_m)
    gaps = [(0.0, height) for height in offsets.centreline if wide[0][1] < height]
    top = points[-1]
    if top[0] > 0 and (offsets.deck or not gaps or gaps[-1][1] > top[1] + 2 * np.ptp(z[-2:])):
        gaps = [gap for gap in gaps if gap[1] < top[1]]
    points = _in_order([*foot, *gaps, *(p for p in points if p[1] >= wide[0][1] and p[0] >= 0)])
    points = points[points.index(foot[0]) :]
    for point in offsets.buttocks:
        _insert(points, point, half_beam_m)
    curve = np.array(points)
    if straight or not side:
        return curve
    return fair_curve(curve, np.array([point in offsets.chines for point in points]))


def with_pointed_ends(sections: list[Floats]) -> list[Floats]:
    """An empty station just past the last section is where its waterlines close."""
    drawn = [index for index, section in enumerate(sections) if len(section)]
    closed = list(sections)
    for last, beyond in ((drawn[0], drawn[0] - 1), (drawn[-1], drawn[-1] + 1)) if drawn else ():
        if 0 <= beyond < len(sections) and sections[last][:, 0].any():
            closed[beyond] = sections[last] * [0, 1]
    return closed


def _in_order(points: list[Point]) -> list[Point]:
    return sorted(set(points), key=lambda point: point[::-1])


def _foot(offsets: Offsets, wide: list[Point], half_beam_m: float) -> list[Point]:
    """The keel, and the edge of the flat of bottom if there is one."""
    (y1, z1), heights = wide[0], offsets.waterlines[:, 1]
    under = heights[heights < z1 - 1e-9]
    keel = [height for height in offsets.centreline if height <= z1 + _SAME_HEIGHT * half_beam_m]
    if keel or offsets.flat_m:
        z0 = min(max(keel) if keel else min(0.0, z1), z1)
        return [(0.0, z0), (offsets.flat_m or 0.0, z0)]
    if len(wide) < 2 or not len(heights) or (not len(under) and z1 <= 0):
        return [(0.0, z1 if len(wide) > 1 or not len(under) else float(under[-1]))]
    (y2, z2), floor = wide[1], float(under[-1]) if len(under) else 0.0
    # The keel lies between what a straight and what a parabolic section would give.
    shares = [y1**p / (y2**p - y1**p) if y2 > y1 else np.inf for p in (1, 2)]
    drops = np.minimum(np.array(shares) * (z2 - z1), z1 - floor)
    if len(under):
        on_base = floor <= 0 and drops[0] > _REACHES_BASE * (z1 - floor)
        return [(0.0, floor if on_base else z1 - float(drops.mean()))]
    flat = y1 - 2 * max(y2 - y1, 0.0) * z1 / max(z2 - z1, 1e-9)
    return [(0.0, 0.0), (flat, 0.0)] if flat > 0 else [(0.0, z1 - float(drops[0]))]


def _insert(points: list[Point], point: Point, half_beam_m: float) -> None:
    """Adds a buttock's offset where it agrees with the waterlines, and tells more than they do."""
    y, z = point
    for index in range(1, len(points)):
        (y0, z0), (y1, z1) = points[index - 1 : index + 1]
        if z0 <= z < z1 and min(y0, y1) < y < max(y0, y1):
            if (
                min(np.hypot(y - y0, z - z0), np.hypot(y - y1, z - z1))
                > _NEAR_WATERLINE * half_beam_m
            ):
                points.insert(index, point)
            return
