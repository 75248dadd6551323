"""Which of a file's axes run along, across and up the ship, and whether it holds half a hull.

x along and z up are taken unless the shape says otherwise. A hull is symmetric across.
"""

from dataclasses import dataclass

import numpy as np

from hullgeo.formats.frame.views import Views
from hullgeo.formats.inputs import Given
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.halves import plane_slack
from hullgeo.geometry.repair.mesh import Mesh

NAMES = "xyz"
# A hull is symmetric if fewer than this share of the lines through it say otherwise.
SYMMETRIC = 0.15
# One extent over another: no longer to speak of, longer, and longer than any floater is wide.
_AS_LONG, _LONGER, _FAR_LONGER = 1.05, 1.3, 2.0
# Length overall by breadth overall, over Lpp by beam: flare lowers it, and overhangs raise it.
_PROPORTIONS = (0.93, 1.25)
# Lengths within this share of each other were meant to be equal.
_EQUAL = 0.02
# Appendages and meshing make up to this share of the lines asymmetric.
_ASYMMETRY_NOISE = 0.05
# Few hulls are this many times as deep as they are wide.
_DEEP = 1.25
# The open edge of a half hull spans at least these shares of its length and of its depth.
_RIM_LENGTH, _RIM_HEIGHT = 0.4, 0.3
# A plane is open if faces cover less than the first share of it, and a wall above the second.
_OPEN, WALLED = 0.15, 0.9


@dataclass(frozen=True)
class Layout:
    """Indices of the file's axes. mirror: the coordinate of the plane that a half lies beside.

    doubt: about which axis is up.
    """

    along: int
    across: int
    up: int
    mirror: float | None
    doubt: str | None


def length_axis(views: Views, up: int | None, given: Given) -> tuple[int, str | None]:
    """The axis along the ship, and the doubt about it."""
    extent = views.mesh.extent
    free = [axis for axis in range(3) if axis != up]
    usual, longest = free[0], max(free, key=lambda axis: extent[axis])
    ratio = extent[longest] / max(extent[usual], 1e-300)
    if given.lpp_m and given.beam_m:
        fitting = [a for a in free if across_by_particulars(extent, a, up, given)]
        if len(fitting) == 1 or (fitting and given.beam_m >= given.lpp_m):
            return fitting[0], None
    wide = bool(given.lpp_m and given.beam_m and given.beam_m > given.lpp_m)
    if ratio <= _AS_LONG or wide:
        return usual, None
    if views.along(longest).asymmetry > SYMMETRIC and longest != 2 and ratio > _LONGER:
        return longest, None
    # A spar, or a floater that is wider than it is long, is not a ship lying along another axis.
    third = extent[3 - usual - longest]
    spar = longest == 2 and abs(third - extent[usual]) < _EQUAL * third and _centred(views.mesh, 0)
    if ratio > _FAR_LONGER and not (spar and _centred(views.mesh, 1)):
        return longest, None
    doubt = (
        f"The hull is longest along {NAMES[longest]}, but {NAMES[usual]} is taken as its length."
    )
    return usual, doubt if ratio > _LONGER else None


def across_by_particulars(extent: Floats, along: int, up: int | None, given: Given) -> list[int]:
    """The axes that have the given beam if the given Lpp lies along this one, at any scale."""
    if not (given.lpp_m and given.beam_m):
        return []
    low, high = _PROPORTIONS
    return [
        axis
        for axis in range(3)
        if axis not in (along, up)
        and low < extent[along] / extent[axis] * given.beam_m / given.lpp_m < high
    ]


def layout(views: Views, along: int, up: int | None, usual_up: int, given: Given) -> Layout:
    """Choose between the two axes that are left, unless `up` is known."""
    doubt = None
    if up is None:
        up, sure = _up_by_particulars(views, along, given) or _up_axis(views, along, usual_up)
        if not sure:
            doubt = (
                f"The shape does not show which axis is up: {NAMES[up]} is taken as vertical, and "
                f"{NAMES[3 - along - up]} as across the ship."
            )
    across = 3 - along - up
    return Layout(along, across, up, half_plane(views, along, across, closed_too=True), doubt)


def _up_by_particulars(views: Views, along: int, given: Given) -> tuple[int, bool] | None:
    """Where the hull, whole or mirrored, has the given beam across one axis only."""
    extent = views.mesh.extent
    whole = across_by_particulars(extent, along, None, given)
    half = across_by_particulars(extent * (2 - np.eye(3)[along]), along, None, given)
    fitting = {axis for axis in whole if views.along(axis).asymmetry < SYMMETRIC}
    fitting |= {a for a in half if half_plane(views, along, a, closed_too=False) is not None}
    return (3 - along - fitting.pop(), True) if len(fitting) == 1 else None


def _up_axis(views: Views, along: int, usual_up: int) -> tuple[int, bool]:
    """The vertical axis by the shape, and whether that is sure."""
    mesh, others = views.mesh, [axis for axis in range(3) if axis != along]
    up = others[1] if along != 0 or usual_up not in others else usual_up
    across = 3 - along - up
    off_across, off_up = views.along(across).asymmetry, views.along(up).asymmetry
    if off_across < SYMMETRIC and _clearly_more(off_up, off_across):
        return up, True
    plane, other_plane = (half_plane(views, along, axis, closed_too=False) for axis in (across, up))
    # Files put zero on the centreplane more often than anywhere else.
    for_usual = _centred(mesh, across) or plane == 0
    for_other = _centred(mesh, up) or other_plane == 0
    if off_up < SYMMETRIC and _clearly_more(off_across, off_up):
        swap = not for_usual and (for_other or plane is None)
        sure = for_usual != for_other or (swap and plane is None and mesh.low[across] != 0)
    elif off_across < SYMMETRIC:
        swap = for_other and not for_usual and (usual_up != 2 or mesh.low[across] == 0)
        deep = mesh.extent[up] > _DEEP * mesh.extent[across]
        swap = swap and (deep or usual_up != 2)
        sure = (for_usual and not for_other and not swap) or (swap and usual_up != 2)
        sure = sure or (usual_up == 2 and along == 0 and not (for_other and deep))
    else:
        swap = other_plane is not None and not for_usual and (plane is None or for_other)
        sure = for_usual != for_other or (not swap and other_plane is None)
    return across if swap else up, sure


def _clearly_more(asymmetry: float, other: float) -> bool:
    return asymmetry > 2 * other + _ASYMMETRY_NOISE


def _centred(mesh: Mesh, axis: int) -> bool:
    return bool(abs(mesh.low[axis] + mesh.high[axis]) <= _EQUAL * mesh.extent[axis])


def half_plane(views: Views, along: int, axis: int, *, closed_too: bool) -> float | None:
    """The plane at one side of the mesh that it is cut off on, if there is one.

    closed_too: a half that is closed by a flat face counts, where that face lies at zero.
    """
    mesh, view = views.mesh, views.along(axis)
    if view.asymmetry < SYMMETRIC:
        return None
    slack = plane_slack(mesh, axis)
    edges = mesh.edges
    ends = mesh.vertices[np.array([edges.starts[edges.lone], edges.ends[edges.lone]])]
    for side in sorted((mesh.low[axis], mesh.high[axis]), key=abs):
        rim = ends[:, (np.abs(ends[..., axis] - side) <= slack).all(axis=0)]
        long_rim = (
            np.abs(rim[0, :, along] - rim[1, :, along]).sum() > _RIM_LENGTH * mesh.extent[along]
        )
        # The keel of a half hull lies on the bottom plane too, but outlines nothing there.
        third = 3 - along - axis
        long_rim = long_rim and np.ptp(rim[..., third]) > _RIM_HEIGHT * mesh.extent[third]
        wall, at_zero = view.wall(side), abs(side) <= slack
        if long_rim and wall < _OPEN:
            return 0.0 if at_zero else float(np.median(rim[..., axis]))
        if closed_too and at_zero and (long_rim or wall > WALLED):
            return 0.0
    return None
