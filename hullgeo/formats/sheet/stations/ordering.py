"""Counts the curves of the body plan from aft to forward, and gives each an entry of a list."""

from collections.abc import Iterator

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, Section

# Of the largest area: curves of the middle body.
_FULL = 0.97
# Of its height: how far a bulb may overlap the section over it.
_LOBE_OVERLAP = 0.05


def orders(body: BodyPlan, aft: int) -> Iterator[list[Section]]:
    """The ways to count the curves from aft to forward, the commonest first.

    Midship may be drawn on both sides, and the parallel middle body once or once a station.
    """
    plain = [_without_alike(body, body.nest(half)) for half in (aft, 1 - aft)]
    # Outside the middle body a curve that is drawn twice is still one station.
    full = _FULL * max((body.areas[section] for nest in plain for section in nest), default=0.0)
    nests = [
        [s for s in body.nest(half) if s in once or body.areas[s] > full]
        for half, once in zip((aft, 1 - aft), plain, strict=True)
    ]
    repeated = [
        [s for s in nest for _ in range(s.copies if body.areas[s] > full else 1)] for nest in nests
    ]
    for after, fore in (plain, nests, repeated):
        if after and fore and body.alike(after[-1], fore[-1]):
            yield after + fore[-2::-1]
        yield after + fore[::-1]
    yield from _with_drag(body, *plain)


def _with_drag(
    body: BodyPlan, after: list[Section], fore: list[Section]
) -> Iterator[list[Section]]:
    """The fullest section then lies aft of midship, whose twin is not the last of its nest."""
    for twin in after[:-1] if fore else ():
        if body.alike(twin, fore[-1]):
            yield [s for s in after if s is not twin] + fore[::-1]


def curve_count(body: BodyPlan) -> str:
    return f"{len(next(orders(body, 0)))} distinct curves"


def _without_alike(body: BodyPlan, nest: list[Section]) -> list[Section]:
    return [
        s
        for s, larger in zip(nest, [*nest[1:], None], strict=False)
        if not (larger and body.alike(s, larger))
    ]


def in_order(
    body: BodyPlan, aft: int, places: list[tuple[float, ...]]
) -> tuple[Placed, ...] | None:
    """One entry for each curve, aft to forward; None where the counts differ."""
    return next(countings(body, aft, places), None)


def countings(
    body: BodyPlan, aft: int, places: list[tuple[float, ...]]
) -> Iterator[tuple[Placed, ...]]:
    """Every way to count the curves that gives one for each entry."""
    for order in orders(body, aft):
        stations = with_lobes(body, aft, [(section,) for section in order])
        for counted in (stations, [group for group in stations if not group[0].piece.lobe]):
            if len(counted) == len(places):
                pairs = zip(places, counted, strict=True)
                yield tuple(Placed(at, group) for entry, group in pairs for at in entry)


def stretched(
    body: BodyPlan, aft: int, places: list[tuple[float, ...]]
) -> tuple[Placed, ...] | None:
    """As `in_order`, with as many entries for the fullest curve as are left and it is drawn for."""
    order = next(orders(body, aft))
    fullest = max(order, key=body.areas.__getitem__)
    drawn = sum(s.copies for s in body.sections if not s.spare and body.alike(s, fullest))
    stations = with_lobes(body, aft, [(section,) for section in order])
    left = len(places) - len(stations)
    if not 0 < left < drawn:
        return None
    index = [group[0] for group in stations].index(fullest)
    stations[index:index] = [(fullest,)] * left
    pairs = zip(places, stations, strict=True)
    return tuple(Placed(at, group) for entry, group in pairs for at in entry)


def with_lobes(
    body: BodyPlan, aft: int, stations: list[tuple[Section, ...]]
) -> list[tuple[Section, ...]]:
    """Hangs bulbs and bosses under the end sections that start above them, largest first.

    One that is left over is a station of its own, beyond the others.
    """
    for half in (aft, 1 - aft):
        outward = stations[::-1] if half == aft else list(stations)
        start = 0
        for lobe in body.lobes(half):
            clear = lobe.piece.top - _LOBE_OVERLAP * (lobe.piece.top - lobe.piece.low)
            over = (
                index
                for index, group in enumerate(outward)
                if index >= start and group[0].half == half and group[0].piece.low > clear
            )
            index = next(over, len(outward))
            outward[index : index + 1] = [(*sum(outward[index : index + 1], ()), lobe)]
            start = index + 1
        stations = outward[::-1] if half == aft else outward
    return stations
