"""Tells the outer skin from inner structure, loose sheets and surfaces that are there twice.

Each side of a patch is judged by where straight lines from it escape. It faces the sea if
one escapes sideways or down; an open deck or transom lets lines out only upward or aft.
"""

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints, Mask
from hullgeo.geometry.repair.edges import components
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, counted, sums, unit
from hullgeo.geometry.repair.rays import cast, neighbours, samples
from hullgeo.geometry.repair.topology import bends

_ENCLOSED, _SKY, _SEA = 0, 1, 2
_SAMPLES = 3000
# Shares of the hull's size: how far off a face its sides are judged, and how near a twin lies.
_STAND_OFF = 2e-3
_TWIN = 1e-4
# Cosines of the bend between two faces: at a sharp crease, and where a surface folds onto itself.
_CREASE, _FOLD = 0.6, -0.9999


def outer_skin(mesh: Mesh, notes: RepairLog, *, at_creases: bool) -> Mesh:
    """The patches that part the hull from the sea, and all closed parts."""
    labels, closed = _sheets(mesh, at_creases)
    areas = sums(labels, mesh.areas)
    if len(areas) == 1:
        return mesh
    least = int(np.clip(4 * _SAMPLES // len(areas), 1, 24))
    points, face = samples(mesh, labels, least + (_SAMPLES * areas / areas.sum()).astype(int))
    owner, normals = labels[face], unit(mesh.vectors[face])

    point, other, distance = neighbours(mesh, points, normals)
    near = np.abs(distance) <= _TWIN * mesh.size
    twin = ~closed & _covered(areas, owner, point[near], labels[other[near]])
    apart = (np.abs(distance) > 1e-6 * mesh.size) & ~twin[labels[other]]
    beside = _beside(points, normals, point[apart], distance[apart], _STAND_OFF * mesh.size)
    sides = _exposure(mesh.taken(~twin[labels]), beside).reshape(2, -1)
    inner, outer = sides.min(axis=0), sides.max(axis=0)
    skin = _share(owner, (outer == _SEA) & (inner != _SEA)) >= 0.2
    loose = ~skin & (_share(owner, inner == _SEA) > 0.5)
    # Open ends may let the sea see both sides of what is one surface with the skin.
    surface = mesh.edges.patches[face]
    skin |= loose & (_share(owner, (_share(surface, skin[owner]) >= 0.2)[surface]) > 0)
    deck, bulwark = _deck_and_bulwarks(owner, points[:, 2], inner, outer, areas * ~twin, notes)
    kept = (closed | (skin & ~bulwark) | deck) & ~twin
    if areas[kept].sum() < areas[loose & ~twin].sum() / 4:
        # With its deck and both ends open, all of a hull faces the sea on both sides.
        kept |= loose & ~twin
    for dropped, what in (
        (twin, "lying on other faces"),
        (~twin & (loose | bulwark), "of no thickness (bulwarks, fins, loose sheets)"),
        (~twin & ~loose & ~bulwark, "inside the hull (decks, bulkheads, inner skin)"),
    ):
        if count := int((dropped & ~kept)[labels].sum()):
            notes.repairs.append(f"Left out {counted(count, 'face')} {what}.")
    return mesh.taken(kept[labels])


def _sheets(mesh: Mesh, at_creases: bool) -> tuple[Ints, Mask]:
    """A patch's label for each face, and which patches are closed.

    A surface that folds back onto itself is two patches, of which one can then be left out.
    at_creases: a sharp crease parts two patches, unless they form a closed part.
    """
    edges = mesh.edges
    one, other = edges.pairs[0] // 3, edges.pairs[1] // 3
    closed = 2 * np.bincount(edges.patches[one], minlength=edges.patches.max() + 1)
    closed = (closed == 3 * np.bincount(edges.patches))[edges.patches]
    cosines = bends(mesh)
    joined = closed[one] | (np.abs(cosines) > _CREASE if at_creases else True) & (cosines > _FOLD)
    labels = edges.patches if joined.all() else components(len(closed), one[joined], other[joined])
    return labels, np.bincount(labels, closed) > 0


def _share(owner: Ints, true: Mask) -> Floats:
    return np.bincount(owner, true) / np.bincount(owner)


def _covered(areas: Floats, owner: Ints, point: Ints, other: Ints) -> Mask:
    """The patches that lie almost wholly on larger ones."""
    rank = np.argsort(np.argsort(areas, kind="stable"))
    covered = np.zeros(len(owner), dtype=bool)
    covered[point[rank[other] > rank[owner[point]]]] = True
    return _share(owner, covered) >= 0.9


def _beside(points: Floats, normals: Floats, point: Ints, distance: Floats, most: float) -> Floats:
    """A point on either side of each: short of the next face, but far enough off that a line
    along the patch misses the cracks at its edges."""
    steps = np.full((2, len(points)), most)
    np.minimum.at(steps, ((distance < 0).astype(int), point), np.abs(distance) / 2)
    axes = np.eye(3)[np.abs(normals).argmax(axis=1)]
    return np.vstack([points + steps[0, :, None] * axes, points - steps[1, :, None] * axes])


def _exposure(mesh: Mesh, points: Floats) -> Ints:
    spans = [cast(mesh, axis, points).span() for axis in range(3)]
    (aft, fore), (starboard, port), (down, up) = (
        (first > points[:, axis], last < points[:, axis])
        for axis, (first, last) in enumerate(spans)
    )
    sea = port | starboard | down | (aft & fore & up)
    return np.where(sea, _SEA, np.where(up, _SKY, _ENCLOSED))


def _deck_and_bulwarks(
    owner: Ints, heights: Floats, inner: Ints, outer: Ints, areas: Floats, notes: RepairLog
) -> tuple[Mask, Mask]:
    """A deck that lies a little under the top of the sides, and the patches above it."""
    free = (outer == _SEA) & (inner != _ENCLOSED)
    lowest = np.full(len(areas), np.inf)
    np.minimum.at(lowest, owner, heights)
    keel, top = heights.min(), heights[free].max(initial=-np.inf)
    deck = _share(owner, (outer == _SKY) & (inner == _ENCLOSED)) > 0.3
    deck &= lowest > keel + 0.65 * (top - keel)
    if not free.any() or areas[deck].sum() < 0.1 * areas.sum():
        return np.zeros_like(deck), np.zeros_like(deck)
    bulwark = (_share(owner, free) > 0.8) & (lowest >= lowest[deck].min())
    if np.mean(free & ~bulwark[owner] & (heights > lowest[deck].min())) > 0.01:
        notes.warnings.append(
            "The sides rise above a deck that is not joined to them, so the bulwark counts as "
            "watertight. For stability at large angles, trim the sides at the deck."
        )
    return deck, bulwark
