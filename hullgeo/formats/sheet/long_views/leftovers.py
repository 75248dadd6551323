"""Places what no line of the grid took: sections between or beyond stations, and bulbs."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section
from hullgeo.formats.sheet.long_views.comparer import CAP, FITS, Comparer
from hullgeo.formats.sheet.long_views.views import LongView
from hullgeo.geometry.arrays import Floats

# Off the grid a section must fit better: these fractions of CAP and of FITS.
_UNEXPLAINED_OFF_GRID = 0.5
_FITS_OFF_GRID = 0.5
# In slacks of the view: a leftover curve may stand this far past its end, and keeps this clear of
# other sections.
_PAST_END = 40
_CLEAR = 20
# The steps of the first search and of the finer one. Off the grid, a section stands in the middle
# of its bay.
_SCAN_STEPS = 60
_FINE_STEPS = 21
_BAY_FROM = 0.25
_BAY_TO = 0.75
# In drawing units: a bulb may stand this far on the other body's side of midship. Of its height:
# how far it may overlap the section over it.
_PAST_MIDSHIP = 0.1
_LOBE_OVERLAP = 0.05


def with_leftovers(
    body: BodyPlan, view: LongView, levels: Floats, placed: list[Placed]
) -> list[Placed]:
    """Places the curves that are left, between their neighbours in the nest or beyond the last."""
    for half in (0, 1):
        nest = body.nest(half)
        for index in reversed(range(len(nest))):
            section = nest[index]
            if any(body.alike(section, other.sections[0]) for other in placed):
                continue
            # A section that no line of the view cuts may stand beyond the last of them.
            is_cut = section.piece.foot < levels.max() or view.kind == "profile"
            stations = view.ruler.stations
            limits = (
                view.extent
                if is_cut
                else (min(stations[0], view.extent[0]), max(stations[-1], view.extent[1]))
            )
            if room := _room(nest, index, placed, view, limits):
                beyond = not min(s.at for s in placed) < sum(room) / 2 < max(s.at for s in placed)
                x = _place_in(body, view, levels, section, room, beyond)
                placed = placed if x is None else [*placed, Placed(x, (section,))]
    return sorted(placed, key=lambda station: station.at)


def _room(
    nest: list[Section],
    index: int,
    placed: list[Placed],
    view: LongView,
    limits: tuple[float, float],
) -> tuple[float, float] | None:
    """The x of a curve's larger neighbour, and that of its smaller one or of the view's end."""
    middle = sum(view.extent) / 2
    own = [station for station in placed if station.sections[0] in nest]
    if not own:
        return None
    way = 1 if np.mean([station.at for station in own]) > middle else -1
    larger = [way * s.at for s in own if nest.index(s.sections[0]) > index]
    inner = max(larger) if larger else way * middle
    beyond = [way * station.at for station in placed if way * station.at > inner]
    return way * inner, way * min(beyond, default=way * limits[way > 0] + _PAST_END * view.slack)


def _place_in(
    body: BodyPlan,
    view: LongView,
    levels: Floats,
    section: Section,
    room: tuple[float, float],
    beyond: bool,
) -> float | None:
    """A free station in the room, or else the x at which the curve fits closely."""
    comparer = Comparer(body, view.kind, [section], levels)

    def cost(x: float) -> tuple[float, float]:
        own, others = comparer.costs(view.at(x))
        return float(own[0] + others[0]), float(own[0])

    low, high = min(room) + _CLEAR * view.slack, max(room) - _CLEAR * view.slack
    free = [x for x in view.ruler.stations.tolist() if low < x < high]
    if high <= low:
        return None
    if not np.isfinite(comparer.must).any() and free:
        return min(free, key=lambda x: abs(x - room[0]))
    scan = np.linspace(low, high, _SCAN_STEPS)
    for _ in range(2):
        ends = [x for x in view.extent if low <= x <= high]
        x = min([*ends, *scan.tolist()], key=cost)
        scan = np.clip(x + np.linspace(-1, 1, _FINE_STEPS) * (scan[1] - scan[0]), low, high)
    station = min(free, key=cost, default=None)
    if station is not None and cost(station)[1] < 2 * FITS > cost(station)[0] - cost(x)[0]:
        return station
    sure = np.isfinite(comparer.must).sum() >= 2 or x in view.extent
    sure &= beyond or _BAY_FROM < (x - low) / (high - low) < _BAY_TO
    return (
        x
        if sure and cost(x)[1] < _FITS_OFF_GRID * FITS and cost(x)[0] < _UNEXPLAINED_OFF_GRID * CAP
        else None
    )


def with_lobes_hung(
    body: BodyPlan, view: LongView, levels: Floats, placed: list[Placed]
) -> tuple[Placed, ...]:
    """Hangs each bulb and boss under the station where it fits, or gives it one of its own."""
    slots = {station.at: station for station in placed}
    slots |= {
        x: Placed(x, ())
        for x in view.ruler.stations.tolist()
        if view.extent[0] < x < placed[0].at or placed[-1].at < x < view.extent[1]
    }
    middle = sum(view.extent) / 2
    for half in (0, 1):
        own = [station.at - middle for station in placed if station.sections[0].half == half]
        lean = np.mean(own or [0.0]) / (view.extent[1] - middle)
        for lobe in body.lobes(half):
            comparer = Comparer(body, view.kind, [lobe], levels)
            free = [
                s
                for s in slots.values()
                if _takes(body, s, lobe) and (s.at - middle) * lean > -_PAST_MIDSHIP
            ]
            costs = [(comparer.costs(view.at(s.at))[0][0], abs(s.at - middle)) for s in free]
            if costs and min(costs)[0] <= FITS:
                slot = free[costs.index(min(costs))]
                slots[slot.at] = replace(slot, sections=(*slot.sections, lobe))
    return tuple(slots[x] for x in sorted(slots) if slots[x].sections)


def _takes(body: BodyPlan, station: Placed, lobe: Section) -> bool:
    """True where the station has nothing at the lobe's heights."""
    slack = _LOBE_OVERLAP * (lobe.piece.top - lobe.piece.low)
    return all(
        piece.low > lobe.piece.top - slack
        or (piece.top < lobe.piece.low + slack and not body.on_side(piece))
        for piece in (section.piece for section in station.sections)
    )
