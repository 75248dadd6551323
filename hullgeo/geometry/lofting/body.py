"""Lofts one body through its sections."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.lofting.endings import Ending, end_runs, ending_of, follow_wet_runs, overhang
from hullgeo.geometry.lofting.fairing import Bays, drawn_to, patch, tangents
from hullgeo.geometry.lofting.girth import Girth
from hullgeo.geometry.lofting.matching import Pin, chain, match
from hullgeo.geometry.lofting.meshing import closed_mesh
from hullgeo.geometry.lofting.outline import Outline
from hullgeo.geometry.lofting.thinning import MAX_ROWS, nearest_kept, needed_rows, needed_runs

# The mesh keeps within this share of sqrt(breadth × depth) of the sections.
TOLERANCE = 2e-4


@dataclass(frozen=True)
class LoftedBody:
    vertices: Floats
    faces: Ints
    is_deck: Mask
    notes: tuple[str, ...] = ()


def half_body(
    xs: Floats, girths: list[Girth], outline: Outline, sheer: Outline, transom: bool | None
) -> LoftedBody:
    """A body that is symmetric about y = 0, from its port halves."""
    size, depth = _size(girths, 2.0)
    pairs = list(pairwise(girths))
    endings = [
        (ending_of(a, b, bool(outline), depth), ending_of(b, a, bool(outline), depth))
        for a, b in pairs
    ]
    paths = [match(*pair, _pins(*pair, *ends)) for pair, ends in zip(pairs, endings, strict=True)]
    places = chain(girths, paths)
    rings = _rings(xs, girths, places, size)
    aft, fore, decks = [], [], []
    for i, ((a, b), (forward, backward)) in enumerate(zip(pairs, endings, strict=True)):
        here = places[:, i : i + 2]
        fore.append(end_runs(rings[i], rings[i + 1], here, (a, b), forward, outline))
        aft.append(end_runs(rings[i + 1], rings[i], here[:, ::-1], (b, a), backward, outline))
        decks.append(_on_deck(a, here[:, 0]) & _on_deck(b, here[:, 1]))
    stations, notes = list(xs), []
    if stern := overhang(rings[0], rings[1], outline, sheer, transom):
        aft, fore, decks = [stern.ends, *aft], [rings[0].copy(), *fore], [decks[0], *decks]
        stations.insert(0, stern.ends[:, 0].min())
        notes.append(_overhang_note("stern", xs[0] - stations[0], stern.is_transom))
    if bow := overhang(rings[-1], rings[-2], outline, sheer, None):
        aft, fore, decks = [*aft, rings[-1].copy()], [*fore, bow.ends], [*decks, decks[-1]]
        stations.append(bow.ends[:, 0].max())
        notes.append(_overhang_note("bow", stations[-1] - xs[-1], bow.is_transom))
    for starts, ends in zip(aft, fore, strict=True):
        follow_wet_runs(starts, ends)
    bays = Bays(np.array(aft), np.array(fore), np.array(stations))
    return LoftedBody(*_mesh(bays, np.array(decks), size, (outline, sheer)), tuple(notes))


def loop_body(xs: Floats, girths: list[Girth]) -> LoftedBody:
    """A body of any shape, from closed loops that start at their lowest points."""
    size, _ = _size(girths, 1.0)
    places = chain(girths, [match(a, b, []) for a, b in pairwise(girths)])
    rings = _rings(xs, girths, places, size)
    decks = np.zeros((len(xs) - 1, len(places)), dtype=bool)
    return LoftedBody(*_mesh(Bays(rings[:-1], rings[1:], xs), decks, size, None))


def _size(girths: list[Girth], sides: float) -> tuple[float, float]:
    breadth, depth = np.ptp(np.vstack([girth.points for girth in girths]), axis=0)
    return float(np.sqrt(sides * breadth * depth)), float(depth)


def _pins(aft: Girth, fore: Girth, forward: Ending, backward: Ending) -> list[Pin]:
    pins = [(forward.under, backward.under), (forward.over, backward.over)]
    for a, b in ((aft.deck_edge, fore.deck_edge), (aft.flat_edge, fore.flat_edge)):
        if a is not None and b is not None:
            pins.append((a, b))
    # A gap between two pieces lies at the same heights as the waist that runs into it.
    for one, other, way in ((aft, fore, 1), (fore, aft, -1)):
        if one.is_line:
            continue
        for index, gap in enumerate(one.bridges):
            if len(one.bridges) == len(other.bridges) and not other.is_line:
                twins = other.bridges[index]
            else:
                low, high = (other.place_at_height(z) for z in one.at(np.array(gap))[:, 1])
                twins = (low, high)
            pins += [(a, b) if way > 0 else (b, a) for a, b in zip(gap, twins, strict=True)]
    return pins


def _rings(xs: Floats, girths: list[Girth], places: Floats, size: float) -> Floats:
    """(x, y, z) of every run at every station."""
    rings = np.empty((len(xs), len(places), 3))
    rings[..., 0] = xs[:, None]
    for ring, girth, column in zip(rings, girths, places.T, strict=True):
        # Runs that gather at a point of the section meet it exactly.
        nearest = np.rint(np.interp(column, girth.places, np.arange(len(girth.places))))
        corners = girth.places[nearest.astype(int)]
        ring[:, 1:] = girth.at(np.where(np.abs(column - corners) < 1e-7, corners, column))
    rings[np.abs(rings[..., 1]) < 1e-6 * size, 1] = 0.0
    return rings


def _on_deck(girth: Girth, places: Floats) -> Mask:
    is_open = girth.deck_added or girth.is_line
    return is_open & (places >= (girth.deck_edge or 1.0) - 1e-6)


def _mesh(
    bays: Bays, decks: Mask, size: float, profile: tuple[Outline, Outline] | None
) -> tuple[Floats, Ints, Mask]:
    tolerance = TOLERANCE * size
    kept = needed_runs(bays, tolerance)
    used = np.logical_or.reduce(kept)
    bays, kept, decks = bays.of_runs(used), kept[:, used], decks[:, used]
    # A station bears the runs of both its bays, so that they meet without a crack.
    at_station = np.vstack([kept[:1], kept[:-1] | kept[1:], kept[-1:]])
    patches, strips = [], []
    for i, bay in enumerate(zip(bays.aft, bays.fore, *tangents(bays, tolerance), strict=True)):
        runs = at_station[i] | at_station[i + 1]
        rows = needed_rows([part[kept[i]] for part in bay], tolerance)
        points = _bay_points([part[runs] for part in bay], rows, profile, tolerance)
        picks = np.tile(nearest_kept(kept[i, runs]), (len(points), 1))
        picks[[0, -1]] = [nearest_kept(ring[runs]) for ring in at_station[i : i + 2]]
        patches.append(np.take_along_axis(points, picks[..., None], axis=1))
        strips.append(decks[i, runs][:-1])
    return closed_mesh(patches, strips, profile is not None, size)


def _bay_points(
    bay: list[Floats], rows: int, profile: tuple[Outline, Outline] | None, tolerance: float
) -> Floats:
    aft, fore, leaving, arriving = bay
    points = patch(aft, fore, leaving, arriving, rows)
    # Runs that end on the outline follow it already.
    ragged = np.ptp(points[[0, -1], :, 0], axis=1).sum() > 0.5 * np.ptp(points[:, 0, 0])
    if profile and not ragged:
        fine = patch(aft, fore, leaving, arriving, MAX_ROWS)
        for line, run in zip(profile, (0, -1), strict=True):
            if line and (moved := drawn_to(fine, line, run, tolerance)) is not None:
                points = fine = moved
    return points


def _overhang_note(end: str, length_m: float, is_transom: bool) -> str:
    shape = "ends in a flat plate" if is_transom else "closes on the centreline"
    return f"The {end} follows the profile for {length_m:.2f} m past the last section, and {shape}."
