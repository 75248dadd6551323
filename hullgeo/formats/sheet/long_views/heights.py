"""Finds the heights of a plan's waterlines, where no view has a grid that shows them."""

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan
from hullgeo.formats.sheet.long_views.views import LongView
from hullgeo.geometry.arrays import Floats

_HEIGHTS = 1500
_SAMPLED_STATIONS = 24
# Of the half-breadth: a miss that counts for nothing, and curves too near the side to tell.
_MISS = 0.002
_NEAR_SIDE = 0.995
# At a waterline's height this fraction of the stations have a curve that some section meets.
_MOST_STATIONS = 0.5
# Of the depth: the least distance between two waterlines.
_APART = 0.03


def voted_heights(body: BodyPlan, plan: LongView) -> Floats:
    """The heights at which, station after station, a curve has some section's half-breadth."""
    heights, reach = np.linspace(body.keel, body.deck, _HEIGHTS), body.half_breadth
    sections = (*body.nest(0), *body.nest(1))
    table = np.array([body.half_breadths(section.piece, heights) for section in sections])
    stations = plan.ruler.stations[:: 1 + len(plan.ruler.stations) // _SAMPLED_STATIONS]
    votes = np.zeros(_HEIGHTS)
    for seen in map(plan.at, stations):
        apart = np.abs(table[..., None] - seen[seen < _NEAR_SIDE * reach])
        miss = np.fmin.reduce(apart, axis=(0, 2), initial=np.inf) / (_MISS * reach)
        votes += np.maximum(1 - miss, 0) / len(stations)
    found = []
    while votes.max() > _MOST_STATIONS:
        found.append(heights[votes.argmax()])
        votes[np.abs(heights - found[-1]) < _APART * (body.deck - body.keel)] = 0.0
    return np.sort(found)
