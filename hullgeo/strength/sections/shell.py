"""The hull's own slice, plated by zone."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import rings
from hullgeo.strength.inputs import Section, Zone
from hullgeo.strength.sections.members import Member, plate

# Takes out the mesh's diagonals and slivers, which a strip of plating cannot follow.
_DETAIL_M = 2e-5


def shell_members(outline: BaseGeometry, section: Section, x_m: float) -> list[Member]:
    """Plating centred on the outline of the hull's slice at x_m."""
    zones = [
        (zone.name or f"Zone {number}", zone)
        for number, zone in enumerate(section.zones, 1)
        if _within(x_m, zone.x_m)
    ]
    members = []
    for ring in rings(shapely.orient_polygons(outline.simplify(_DETAIL_M))):
        edges = list(_split(ring, [zone for _, zone in zones]))
        plating = [_plating(edge, zones, section) for edge in edges]
        # Start at a seam, so that no strake is cut in two.
        seam = next((i for i in range(len(edges)) if plating[i] != plating[i - 1]), 0)
        for (name, thickness_mm), run in groupby(
            range(seam - len(edges), seam), plating.__getitem__
        ):
            chain = [edges[index] for index in run]
            if thickness_mm:
                members.append(
                    plate(name, np.array([chain[0][0], *(e[1] for e in chain)]), thickness_mm)
                )
    return sorted(members, key=lambda member: member.shape.centroid.y)


def _split(ring: Floats, zones: list[Zone]) -> Iterator[Floats]:
    """The ring's edges, cut where they cross the bounds of a zone."""
    ys = [side * y for zone in zones for y in zone.y_m or () for side in (-1, 1)]
    zs = [z for zone in zones for z in zone.z_m or ()]
    for start, end in pairwise(ring):
        shares = {0.0, 1.0}
        for axis, bounds in enumerate((ys, zs)):
            low, high = sorted((start[axis], end[axis]))
            inside = [bound for bound in bounds if low + _DETAIL_M < bound < high - _DETAIL_M]
            shares |= {round((at - start[axis]) / (end[axis] - start[axis]), 9) for at in inside}
        points = start + np.outer(sorted(shares), end - start)
        yield from np.stack([points[:-1], points[1:]], axis=1)


def _plating(
    edge: Floats, zones: list[tuple[str, Zone]], section: Section
) -> tuple[str, float | None]:
    (y, z), (across, up) = edge.mean(axis=0), edge[1] - edge[0]
    part = "side" if abs(up) > abs(across) else "bottom" if across > 0 else "deck"
    for name, zone in reversed(zones):
        if zone.part in (None, part) and _within(abs(y), zone.y_m) and _within(z, zone.z_m):
            return name, zone.thickness_mm
    return f"{part.capitalize()} plating", section.shell_mm


def _within(value: float, span: tuple[float, float] | None) -> bool:
    return span is None or span[0] - _DETAIL_M <= value <= span[1] + _DETAIL_M
