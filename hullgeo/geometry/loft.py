"""Lofts sections at stations into a closed hull, smoothly along its length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.lofting.body import LoftedBody, half_body, loop_body
from hullgeo.geometry.lofting.girth import half_girth
from hullgeo.geometry.lofting.loops import area_of, bodies_of, is_symmetric, loop_girth, port_half
from hullgeo.geometry.lofting.outline import Outline

MAX_STATIONS = 500
# The slope across the ship beyond which a face belongs to the side.
_STEEPEST_DECK = 5


@dataclass(frozen=True, eq=False)
class Station:
    """A section: polylines of (y, z) in metres, in any order and direction."""

    x_m: float
    curves: Sequence[Floats]


@dataclass(frozen=True, eq=False)
class Profile:
    """The side view, as polylines of (x, z) in metres.

    outline: stem, stern and keel on the centreplane. sheer: the deck at side.
    transom: whether the stern ends in a plate aft of the first station; None to detect it.
    """

    outline: Sequence[Floats] = ()
    sheer: Floats | None = None
    transom: bool | None = None


def loft(stations: Sequence[Station], profile: Profile | None = None) -> Hull:
    """The hull through half sections (y ≥ 0), mirrored about the centreplane.

    A curve that starts off the centreline gets a flat bottom, and one that ends off it a flat
    deck. A loop clear of the centreline is a demihull. A point or a line on it is a pointed end.
    Without a profile the hull ends flat at its first and last stations.
    """
    xs, sections, size = _checked(stations)
    if any(_is_demihull(curve, size) for curves in sections for curve in curves):
        whole = [Station(x, _both_sides(c, size)) for x, c in zip(xs, sections, strict=True)]
        return loft_whole(whole, profile)
    return _hull([_half_body(xs, sections, size, profile)])


def loft_whole(stations: Sequence[Station], profile: Profile | None = None) -> Hull:
    """The hull through whole sections, each curve a loop; it may be asymmetric or several.

    The profile serves bodies that are symmetric about their own centreplanes.
    """
    xs, sections, size = _checked(stations)
    bodies = []
    for loops in bodies_of(sections):
        areas = [area_of(section) for section in loops.values()]
        if len(loops) < 2 or all(area.is_empty for area in areas):
            continue
        pairs = list(zip(loops.values(), areas, strict=True))
        y = np.concatenate([loop[:, 0] for section in loops.values() for loop in section])
        centre = round((y.min() + y.max()) / 2, 4)
        if is_symmetric(areas, centre):
            halves = [port_half(*pair, centre, size) for pair in pairs]
            body = _half_body(xs[list(loops)], halves, size, profile)
            bodies.append(replace(body, vertices=body.vertices + np.array([0.0, centre, 0.0])))
        else:
            bodies.append(loop_body(xs[list(loops)], [loop_girth(*pair, size) for pair in pairs]))
    return _hull(bodies)


def _checked(stations: Sequence[Station]) -> tuple[Floats, list[list[Floats]], float]:
    """Stations in order, their curves, and the size of the body plan."""
    ordered = sorted(stations, key=lambda station: station.x_m)
    drawn = [
        (station.x_m, curves)
        for station in ordered
        if (curves := [np.asarray(c, dtype=float).reshape(-1, 2) for c in station.curves if len(c)])
    ]
    xs, sections = np.array([x for x, _ in drawn], dtype=float), [curves for _, curves in drawn]
    if len(set(xs)) < 2 or len(xs) > MAX_STATIONS:
        raise InputError(
            "the sections",
            f"they are at {len(set(xs))} stations",
            f"Give from 2 to {MAX_STATIONS} stations along the length.",
        )
    points = np.vstack([curve for curves in sections for curve in curves])
    if not (np.abs(np.append(points, xs)) < 1e9).all():
        raise InputError("the sections", "a coordinate is not a usable number", "Correct it.")
    extent = np.ptp(np.vstack([points, points[0] * [0, 1]]), axis=0)
    if extent.min() <= 1e-4 * extent.max() or extent.max() < 1e-6:
        raise _no_volume()
    # Two sections at one station make a step.
    apart = 1e-5 * np.ptp(xs) * np.arange(len(xs))
    shifted = np.maximum.accumulate(xs - apart) + apart
    return np.where(np.isclose(shifted, xs, 0, 1e-9), xs, shifted), sections, float(extent.max())


def _no_volume() -> InputError:
    return InputError(
        "the sections", "they enclose no volume", "Check their half-breadths and heights."
    )


def _is_demihull(curve: Floats, size: float) -> bool:
    """True for a curve clear of the centreline that is closed, or comes back up to its start."""
    if curve[:, 0].min() < 0.01 * size or len(curve) < 3:
        return False
    height = np.ptp(curve[:, 1])
    is_closed = np.hypot(*(curve[0] - curve[-1])) < 1e-3 * size
    is_trough = curve[[0, -1], 1].min() > curve[:, 1].max() - 0.05 * height
    return bool(height > 0.02 * size and (is_closed or is_trough))


def _both_sides(curves: list[Floats], size: float) -> list[Floats]:
    def is_loop(curve: Floats) -> bool:
        is_tip = curve[:, 0].min() > 0.01 * size and np.ptp(curve[:, 0]) < 1e-6 * size
        return bool(is_tip) or _is_demihull(curve, size)

    loops: list[Floats] = [
        curve * [side, 1] for curve in curves if is_loop(curve) for side in (1, -1)
    ]
    if rest := [curve for curve in curves if not is_loop(curve)]:
        half = half_girth(rest, size).points
        loops.append(np.vstack([half, half[::-1] * [-1, 1]]))
    return loops


def _half_body(
    xs: Floats, sections: list[list[Floats]], size: float, profile: Profile | None
) -> LoftedBody:
    profile = profile or Profile()
    girths = [half_girth(curves, size) for curves in sections]
    if all(girth.is_line for girth in girths):
        raise _no_volume()
    sheer = Outline([] if profile.sheer is None else [profile.sheer])
    return half_body(xs, girths, Outline(profile.outline), sheer, profile.transom)


def _hull(bodies: list[LoftedBody]) -> Hull:
    if not sum(len(body.faces) for body in bodies):
        raise _no_volume()
    starts = np.cumsum([0, *(len(body.vertices) for body in bodies[:-1])])
    vertices = np.vstack([body.vertices for body in bodies])
    faces = np.vstack([body.faces + start for body, start in zip(bodies, starts, strict=True)])
    decks = np.flatnonzero(np.concatenate([body.is_deck for body in bodies]))
    # Where runs were thinned out, a strip of the deck may take in a face of the side.
    a, b, c = vertices[faces[decks]].transpose(1, 0, 2)
    across, up = np.abs(np.cross(b - a, c - a)[:, 1:]).T
    return Hull(
        vertices,
        faces,
        Record(assumptions=tuple(dict.fromkeys(note for body in bodies for note in body.notes))),
        caps=decks[across <= _STEEPEST_DECK * up],
        known_closed=True,
    )
