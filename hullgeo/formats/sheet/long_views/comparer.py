"""Measures how far sections lie from the curves that a long view shows at one x."""

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Section
from hullgeo.formats.sheet.polylines import crossings, outermost, segments_of
from hullgeo.geometry.arrays import Floats

# Of the half-breadth. A miss counts for no more than the first, so that one stray curve does not
# outweigh the rest. A section fits within the second; the third is forgiven on the cleanest sheet.
CAP = 0.05
FITS = 0.012
FORGIVEN = 0.004
# Of the half-breadth: an offset under the first lies on the centreline, and tells nothing.
_ON_CENTRELINE = 0.004
# In radians: the turn at a chine, which has a line of its own in the long views.
_CHINE_TURN = 0.45
# Of the half-breadth: the rise of a flat of bottom, the least breadth between the two sides of a
# demihull, and a waterline that may be merging with the flat of side.
_FLAT = 1e-4
_INNER_SIDE = 0.01
_WIDE = 0.5
# Curves tell sections apart between these: of the half-breadth, and in a profile of the depth.
_NEAR_RULER = 0.005
_NEAR_SIDE = 0.99
_NEAR_DECK = 0.9
# A section with more corners is a coarse polyline.
_MAX_CHINES = 4


class Comparer:
    """How far sections lie from what a long view shows at any x."""

    def __init__(self, body: BodyPlan, kind: str, sections: list[Section], levels: Floats) -> None:
        self.body, self.kind, self.reach = body, kind, body.half_breadth
        rows = [self._offsets(section, levels) for section in sections]
        self.must = _padded([must for must, _ in rows])
        self.may = _padded([np.concatenate(row) for row in rows])

    def _offsets(self, section: Section, levels: Floats) -> tuple[Floats, Floats]:
        """Where curves must cross a section's station, and where others may."""
        points = section.piece.points
        if self.kind == "plan":
            must = self.body.half_breadths(section.piece, levels)
            flat = points[points[:, 1] <= points[0, 1] + _FLAT * self.reach, 0].max()
            may = np.array([0.0, flat, points[-1, 0], self.reach, *_corners(points)[:, 0]])
            # The inner side of a demihull, or of a tunnel.
            inner = -outermost(points * [-1, 1], levels)
            may = np.append(may, inner[inner < must - _INNER_SIDE * self.reach])
            return np.where(must > _ON_CENTRELINE * self.reach, must, np.nan), may
        segments = segments_of([points])
        must = np.concatenate([points[:1, 1], *(crossings(segments, y, 0) for y in levels)])
        return must, np.array([0.0, points[-1, 1], self.body.deck, *_corners(points)[:, 1]])

    def misses(self, seen: Floats) -> Floats:
        """[section, offset]: the distance to the nearest curve, over the half-breadth."""
        # Curves on the flat of side or of bottom merge with the grid.
        if self.kind == "profile":
            seen = np.append(seen, 0.0)
        elif not len(seen) or seen.max() > _WIDE * self.reach:
            seen = np.append(seen, self.reach)
        return np.minimum(np.abs(self.must[..., None] - seen).min(axis=2) / self.reach, CAP)

    def costs(self, seen: Floats) -> tuple[Floats, Floats]:
        """For each section: its offsets' mean miss, and that of the curves that were seen."""
        misses = self.misses(seen)
        count = np.isfinite(misses).sum(axis=1)
        own = np.where(count > 0, np.nansum(misses, axis=1) / np.maximum(count, 1), FITS)
        if not len(seen):
            return own, np.zeros_like(own)
        apart = np.fmin.reduce(np.abs(self.may[..., None] - seen), axis=1) / self.reach
        return own, np.minimum(apart, CAP).mean(axis=1)

    def telling(self, seen: Floats) -> bool:
        inner = (
            seen < _NEAR_SIDE * self.reach
            if self.kind == "plan"
            else seen < _NEAR_DECK * self.body.deck
        )
        return bool((inner & (seen > _NEAR_RULER * self.reach)).any())


def _padded(rows: list[Floats]) -> Floats:
    table = np.full((len(rows), max(1, *map(len, rows))), np.nan)
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = row
    return table


def _corners(points: Floats) -> Floats:
    heading = np.unwrap(np.arctan2(*np.diff(points, axis=0).T))
    return points[1:-1][np.abs(np.diff(heading)) > _CHINE_TURN][:_MAX_CHINES]
