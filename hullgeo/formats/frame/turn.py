"""Turns a mesh from its file's axes to the ship's, and mirrors a half hull."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.formats.frame.datums import STATED, Clue, sign_of
from hullgeo.formats.frame.ends import bow_clue
from hullgeo.formats.frame.layout import (
    NAMES,
    SYMMETRIC,
    WALLED,
    Layout,
    half_plane,
    layout,
    length_axis,
)
from hullgeo.formats.frame.upright import up_clue
from hullgeo.formats.frame.views import Views
from hullgeo.formats.inputs import Given
from hullgeo.formats.shape import Shape
from hullgeo.geometry.repair.halves import mirrored, plane_slack
from hullgeo.geometry.repair.mesh import Mesh, RepairLog

# A half shell is looked for unless this share of the surface crosses the plane already.
_MOSTLY_WHOLE = 0.7
# The shell is at least this share of the model's length; a shorter half is a fitting.
_SHELL_LENGTH = 0.8
# Planes within this share of the breadth of each other differ by the noise of meshing.
_ON_CENTRE = 2e-3
# A lopsided hull keeps the file's zero, unless its middle is this share of the breadth from it.
_ASIDE = 0.25


@dataclass(frozen=True, eq=False)
class Turned:
    """A whole hull in file units, with x forward, z up and y = 0 on its centreplane."""

    mesh: Mesh
    bow: Clue
    up: Clue


def turned(
    mesh: Mesh, shape: Shape, centreline: float | None, given: Given, notes: RepairLog
) -> Turned:
    """centreline: the user's, which also says that a hull to one side of it is a half."""
    mesh = _with_shell_mirrored(mesh, centreline or 0.0, notes)
    views = Views(mesh)
    up = NAMES.index(shape.up[1]) if shape.up else None
    along, length_doubt = (
        (NAMES.index(shape.forward[1]), None) if shape.forward else length_axis(views, up, given)
    )
    found = layout(views, along, up, NAMES.index(shape.usual_up[1]), given)
    centre, half = _centreplane(views, found, shape, centreline, notes)
    frame = np.eye(3)[[found.along, found.across, found.up]]
    frame[1] = np.cross(frame[2], frame[0])
    if centre or (found.along, found.up) != (0, 2):
        mesh = mesh.moved((mesh.vertices - centre * np.abs(frame[1])) @ frame.T)
    if half:
        mesh = mirrored(mesh)
    views = views if mesh is views.mesh else Views(mesh)

    x, z = NAMES[found.along], NAMES[found.up]
    top = Clue(shape.up, STATED) if shape.up else up_clue(views, z)
    upright = sign_of(top.value)
    bow = Clue(shape.forward, STATED) if shape.forward else bow_clue(mesh, upright, x)
    ahead = sign_of(bow.value)
    if min(ahead, upright) < 0:
        mesh = mesh.moved(mesh.vertices * [ahead, ahead * upright, upright])
    if not (shape.forward and shape.up):
        notes.assumptions.append(
            f"Axes: the file's {bow.value} points forward and its {top.value} up; "
            "--forward and --up override this."
        )
    bow = replace(bow, doubt=length_doubt or bow.doubt)
    return Turned(mesh, bow, replace(top, doubt=found.doubt or top.doubt))


def _with_shell_mirrored(mesh: Mesh, plane: float, notes: RepairLog) -> Mesh:
    """Half a shell often comes with a whole rudder or deckhouse, which crosses its plane."""
    if not len(mesh.edges.lone):
        return mesh
    labels, along = mesh.edges.patches, int(mesh.extent.argmax())
    for axis in (axis for axis in range(3) if axis != along):
        slack = plane_slack(mesh, axis)
        if not mesh.low[axis] + slack < plane < mesh.high[axis] - slack:
            continue
        across = (mesh.columns[axis] - plane)[mesh.faces.T]
        port, starboard = (
            np.bincount(labels, (side * across > slack).any(axis=0)) > 0 for side in (1, -1)
        )
        crossing = (port & starboard)[labels]
        two_sided = (port & ~starboard).any() and (starboard & ~port).any()
        if two_sided or not 0 < mesh.areas[crossing].sum() < _MOSTLY_WHOLE * mesh.areas.sum():
            continue
        # With the plane as y = 0, which is where a half is mirrored.
        order = [along, axis, 3 - along - axis]
        half = mesh.moved(mesh.vertices[:, order] - [0, plane, 0]).taken(~crossing).compact()
        if (
            half.extent[0] < _SHELL_LENGTH * mesh.size
            or half_plane(Views(half), 0, 1, closed_too=False) != 0
        ):
            continue
        whole = mirrored(half)
        vertices = (whole.vertices + np.array([0, plane, 0]))[:, np.argsort(order)]
        notes.repairs.append(
            f"Mirrored a half hull in the file's plane {NAMES[axis]} = {plane:.6g}, except the "
            "parts that cross that plane."
        )
        rest = mesh.taken(crossing)
        both = Mesh(np.vstack([mesh.vertices, vertices]), rest.faces, rest.caps)
        return both.extended(whole.faces + len(mesh.vertices), whole.caps).compact()
    return mesh


def _centreplane(
    views: Views, found: Layout, shape: Shape, stated: float | None, notes: RepairLog
) -> tuple[float, bool]:
    """The centreplane's file coordinate, and whether the hull is to be mirrored in it."""
    mesh, name, view = views.mesh, NAMES[found.across], views.along(found.across)
    low, high = mesh.low[found.across], mesh.high[found.across]
    slack = plane_slack(mesh, found.across)
    known = shape.centreline if stated is None else stated
    if stated is not None and not low + slack < stated < high - slack:
        centre, half = stated, True
    elif known is not None:
        centre, half = known, found.mirror is not None and abs(found.mirror - known) <= slack
    elif found.mirror is not None:
        centre, half = found.mirror, True
        if view.wall(centre) > WALLED:
            notes.warnings.append(
                f"The hull is closed by a flat face on {name} = 0, and is taken to be one half. "
                "If it is a whole hull, give a --centreline that lies inside it."
            )
        elif abs(low + high) <= slack:
            notes.warnings.append(
                f"The hull is open on {name} = {centre:.6g} and taken to be one half, but it is "
                "centred on zero, so a side may just be missing. Give --centreline to confirm it."
            )
    else:
        return _whole_centre(views, found.across, notes), False
    if half:
        notes.repairs.append(f"Mirrored a half hull in the file's plane {name} = {centre:.6g}.")
    return float(centre), half


def _whole_centre(views: Views, axis: int, notes: RepairLog) -> float:
    mesh, view = views.mesh, views.along(axis)
    middle, extent = float(mesh.low[axis] + mesh.high[axis]) / 2, mesh.extent[axis]
    if view.asymmetry < SYMMETRIC:
        centre = middle if abs(view.middle - middle) < _ON_CENTRE * extent else view.middle
        centre = centre if abs(centre) > _ON_CENTRE * extent else 0.0
    else:
        centre = middle if abs(middle) > _ASIDE * extent else 0.0
        notes.warnings.append(
            f"The hull is not symmetric across {NAMES[axis]}. Check that it lies square to the "
            "file's axes, and check --up, --forward and --centreline."
        )
    if centre:
        notes.assumptions.append(
            f"Centreplane: the file's {NAMES[axis]} = {centre:.6g}, the middle of the hull; "
            "--centreline overrides this."
        )
    return centre
