"""The closed outer envelope of any faces that come near to being a hull."""

from contextlib import suppress

import numpy as np

from hullgeo.geometry.arrays import Ints
from hullgeo.geometry.repair.layers import buried, layered
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, Unsound, counted, sums
from hullgeo.geometry.repair.rays import LINES, cast, grid, seen_along
from hullgeo.geometry.repair.solids import lidded, united
from hullgeo.geometry.repair.topology import misturned

# Fractions of the surface in needless layers: enough to remove them, and to warn of them.
_LAYERS_REMOVED, _LAYERS_WARNED = 2e-3, 5e-3
# Layers enclose nothing, so the volume must stay within this fraction when they go.
_SAME_VOLUME = 2e-4


def envelope(mesh: Mesh, notes: RepairLog) -> Mesh:
    """Close a welded, compact mesh that is in metres, with x along it and z up. Raises `Unsound`.

    A mesh that is already one closed, outward surface comes back as it is.
    """
    if mesh.edges.closed:
        solid = _finished(mesh, *_turned_outward(mesh, notes), notes)
    else:
        solid = _closed(mesh, notes)
    return solid if solid is mesh else _without_layers(solid, notes)


def _without_layers(solid: Mesh, notes: RepairLog) -> Mesh:
    layers = layered(solid)
    if layers > _LAYERS_REMOVED:
        with suppress(Unsound):
            inner, own = buried(solid), RepairLog()
            again = _closed(solid.taken(~inner).compact(), own) if inner.any() else solid
            change = abs(again.volumes.sum() / solid.volumes.sum() - 1)
            if not own.warnings and change < _SAME_VOLUME and (left := layered(again)) < layers / 2:
                notes.repairs.append("Left out inner structure that was joined to the shell.")
                solid, layers = again, left
    if layers > _LAYERS_WARNED:
        notes.warnings.append(
            f"About {layers:.1%} of the hull's surface lies on other faces, so its wetted area is "
            "too large. Remove bulkheads and doubled surfaces in the CAD program."
        )
    return solid


def _closed(mesh: Mesh, notes: RepairLog) -> Mesh:
    # This alone needs SciPy, which takes longer to import than a clean mesh to load.
    from hullgeo.geometry.repair.closing import closed_parts

    # Whole patches keep overlapping solids intact. But a bulkhead that shares its edges with
    # the shell on one side of it alone is told from the shell only by the crease between them.
    faults = []
    for at_creases in (False, True):
        own = RepairLog()
        try:
            solid = _finished(mesh, *closed_parts(mesh, own, at_creases=at_creases), own)
        except Unsound as fault:
            faults.append(fault)
            continue
        notes.repairs += own.repairs
        notes.warnings += own.warnings
        return solid
    raise faults[0]


def _finished(mesh: Mesh, solid: Mesh, labels: Ints, notes: RepairLog) -> Mesh:
    """The envelope of the closed parts that were made of a mesh, checked against that mesh."""
    volumes = sums(labels, solid.volumes)
    real = volumes > 1e-5 * mesh.size * sums(labels, solid.areas)
    if not real.any():
        raise Unsound("its faces enclose no volume")
    if not real.all():
        solid, labels = solid.taken(real[labels]), (np.cumsum(real) - 1)[labels[real[labels]]]
    solid = united(solid, labels, notes)
    solid = lidded(solid if solid is mesh else solid.compact(), notes)
    if solid is not mesh:
        _compare_breadths(mesh, solid)
    _check_solid(solid, notes)
    return solid


def _turned_outward(mesh: Mesh, notes: RepairLog) -> tuple[Mesh, Ints]:
    labels, turned = mesh.edges.patches, misturned(mesh)
    turned = turned ^ (sums(labels, mesh.flipped(turned).volumes) < 0)[labels]
    if turned.any():
        notes.repairs.append(f"Turned {counted(int(turned.sum()), 'face')} to face outward.")
        mesh = mesh.flipped(turned)
        if len(mesh.edges.unmatched):
            raise Unsound("its surface is twisted, and has no inside and outside")
    return mesh, labels


def _compare_breadths(source: Mesh, solid: Mesh) -> None:
    """Refuse a repair that lost part of the hull, by its outermost breadths before and after."""
    points = grid(source, 1, LINES)
    points = points[points[:, 2] < source.low[2] + 0.6 * source.extent[2]]
    before, after = (
        np.maximum(last - first, 0.0)
        for first, last in (cast(mesh, 1, points).span() for mesh in (source, solid))
    )
    if np.maximum(before - after, 0.0).sum() > 0.02 * before.sum():
        x_m, _, z_m = points[(before - after).argmax()]
        raise Unsound(
            f"its faces do not join into one surface near {x_m - source.low[0]:.1f} m from the "
            f"stern, {z_m - source.low[2]:.1f} m above the bottom"
        )


def _check_solid(solid: Mesh, notes: RepairLog) -> None:
    """Catch a surface that is closed, but whose volume is not what the ship displaces."""
    if 2 * solid.volumes.sum() / solid.areas.sum() < 0.02 * solid.extent.min():
        raise Unsound("it encloses only thin plating, with the sea on both sides")
    _, hits = seen_along(solid, 1)
    order = np.lexsort((hits.at, hits.line))
    # Each line ends outside, so one running sum serves for all.
    inside = np.cumsum(-hits.sign[order])
    starts = np.flatnonzero(np.diff(hits.line[order], prepend=-1))
    inside -= np.repeat((inside + hits.sign[order])[starts], np.diff(starts, append=len(order)))
    sound = hits.per_line(hits.sign)[hits.line[order]] == 0
    lengths = np.diff(hits.at[order], append=0.0) * sound
    wrong = lengths @ np.abs(inside - (inside > 0)) / max(lengths @ (inside != 0), 1e-300)
    if wrong > 0.03:
        raise Unsound(f"its surface passes through itself, about {wrong:.0%} of its volume")
    if wrong > 0.002:
        notes.warnings.append(
            f"The hull's surface passes through itself, so about {wrong:.1%} of its volume is "
            "counted wrongly. Unite its parts in the CAD program."
        )
