"""Pairs the sections with the lines of a station grid, the best fits first."""

from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import Placed, Section
from hullgeo.formats.sheet.long_views.comparer import CAP, FITS, FORGIVEN, Comparer
from hullgeo.geometry.arrays import Floats, Mask

# Curves with this share of the largest area may stand for several stations.
_FULL = 0.97
# A section fits if it misses by less than this many times the usual one.
_SECTION_NOISE = 6
# The price of a spare curve, and that of a curve at the wrong end where the bodies plainly lean
# (by this fraction of the length) to their ends.
_SPARE_PRICE = 0.004
_WRONG_END_PRICE = 0.01
_PLAIN_LEAN = 0.25
# A curve that meets no waterline must fit this well; and costs this near are a tie, between
# curves and between stations.
_BARE_FIT = 0.002
_TIE = 2e-4
_STATION_TIE = 0.001
# Of CAP: how far the curves at a station may lie from its section.
_UNEXPLAINED = 0.6
# Costs that tie with the best curve's at a station: outside the middle body, and in it.
_BEST_TIE = 4e-4
_MIDDLE_TIE = 1e-4
# The middle body may leave unexplained twice this quantile of what other stations do, and this
# much.
_USUAL_STATION = 0.75
_MIDDLE_SLACK = 0.01
# The weight of a station at midship as a part of the middle body; at the ends it is 1 less.
_MIDSHIP_WEIGHT = 1.1
# Where the bodies do not plainly lean, the wrong end only settles ties.
_WRONG_END_TIE = 1e-5


def assigned(
    comparer: Comparer, sections: list[Section], stations: Floats, seen: list[Floats], keel: Floats
) -> list[Placed]:
    """One station for each curve, the best fits first; then the middle body between them."""
    areas = np.array([comparer.body.areas[section] for section in sections])
    spare = np.array([section.spare for section in sections])
    full = areas > _FULL * areas[~spare].max()
    own, others = np.array([comparer.costs(offsets) for offsets in seen]).transpose(1, 2, 0)
    telling = np.array([comparer.telling(offsets) for offsets in seen])
    drawn = np.array([len(offsets) > 0 for offsets in seen])
    cost = own + others + keel + _SPARE_PRICE * spare[:, None]
    cost[~(telling | (full[:, None] | drawn & (own < _BARE_FIT)))] = np.inf
    cost += _wrong_end(sections, stations, cost)
    noise = float(np.median(own[cost.argmin(axis=0), np.arange(len(stations))]))
    fits = (
        (own <= min(max(_SECTION_NOISE * noise, FORGIVEN), FITS))
        & (others < _UNEXPLAINED * CAP)
        & np.isfinite(cost)
    )
    # Near the side every curve agrees with the midship section, so that must not compete.
    rival = np.where(full[:, None], np.inf, cost).min(axis=0)
    sure = (cost <= rival + noise + _TIE) & (cost <= cost.min(axis=0) + noise + _BEST_TIE)
    sure &= cost <= cost.min(axis=1)[:, None] + 2 * noise + _STATION_TIE
    chosen: dict[int, int] = {}
    _pair_off(chosen, np.where(fits & sure & ~full[:, None], cost, np.inf))

    middle = _middle_body(chosen, (fits & full[:, None]).any(axis=0), len(stations))
    # A curve must explain a station of the middle body about as well as the others do theirs.
    usual = np.quantile(
        [others[row, column] for column, row in chosen.items()] or [CAP], _USUAL_STATION
    )
    explains = others < 2 * usual + _MIDDLE_SLACK
    filling = np.where(fits & explains & full[:, None] & middle, cost, np.inf)
    _pair_off(
        chosen, np.where(filling <= filling.min(axis=0) + noise + _MIDDLE_TIE, filling, np.inf)
    )
    best = np.where(np.isfinite(filling.min(axis=0)), filling.argmin(axis=0), -1)
    chosen = {column: int(row) for column, row in enumerate(best) if row >= 0} | chosen
    _untangle(chosen, cost, areas.tolist(), _TIE + noise)
    return [Placed(float(stations[c]), (sections[chosen[c]],)) for c in sorted(chosen)]


def _pair_off(chosen: dict[int, int], cost: Floats) -> None:
    """Adds the cheapest pairs of a free station (column) and an unused section (row)."""
    for flat in np.argsort(cost, axis=None, kind="stable")[: np.isfinite(cost).sum()]:
        row, column = divmod(int(flat), cost.shape[1])
        if column not in chosen and row not in chosen.values():
            chosen[column] = row


def _middle_body(chosen: dict[int, int], fitting: Mask, count: int) -> Mask:
    """The run of free stations at which the fullest sections fit most often."""
    edges = [-1, *sorted(chosen), count]
    weight = fitting * (_MIDSHIP_WEIGHT - np.abs(np.linspace(-1, 1, count)))
    start, stop = max(pairwise(edges), key=lambda run: weight[run[0] + 1 : run[1]].sum())
    return (np.arange(count) > start) & (np.arange(count) < stop)


def _untangle(chosen: dict[int, int], cost: Floats, areas: list[float], slack: float) -> None:
    """Where the view cannot tell two curves apart, the larger stands nearer to midship."""
    columns = sorted(chosen)
    middle = cost.shape[1] / 2 - 0.5
    for _ in columns:
        for left, right in pairwise(columns):
            outer, inner = (left, right) if left + right < 2 * middle else (right, left)
            big, small = chosen[outer], chosen[inner]
            dearer = cost[big, inner] + cost[small, outer] - cost[big, outer] - cost[small, inner]
            if areas[big] > areas[small] and dearer < slack:
                chosen[outer], chosen[inner] = small, big


def _wrong_end(sections: list[Section], stations: Floats, cost: Floats) -> Floats:
    """A small price on a curve of the aft body placed forward, and the other way round."""
    halves = np.array([section.half for section in sections])
    if len(set(halves.tolist())) < 2:
        return np.zeros_like(cost)
    place = (stations - stations[0]) / np.ptp(stations) - 0.5
    best = place[cost.argmin(axis=1)]
    lean = best[halves == 1].mean() - best[halves == 0].mean()
    way = (2 * halves - 1)[:, None] * (1 if lean >= 0 else -1) * place
    return np.maximum(-way, 0.0) * (_WRONG_END_PRICE if abs(lean) > _PLAIN_LEAN else _WRONG_END_TIE)
