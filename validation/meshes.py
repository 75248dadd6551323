"""Real mesh files, with their faults left in, read with no hints."""

import numpy as np
import shapely
import trimesh

from hullgeo import at_draft, load_hull
from validation.case import Comparison, case, reference_file

TITLE = "Meshes and their repair"
NOTES = """
The references come from clipping the same files with another program, after turning, mirroring
and closing them file by file. They test the reading and the repair, not how well a mesh follows
its ship.

The figure that comes with the KVLCC2 file, 311,550 m³, sums the half-breadths on a grid. The
mesh has cracks, and a grid point that falls in one counts as no hull at all, so that figure is
0.1 % low. The table repeats it, and compares the repaired hull with the same grid after each
crack is given the breadth beside it.
"""

_MESH = 1e-3


def _afloat(name, draft_m, volume_m3, lcb_m=None, kb_m=None, **keywords):
    found = at_draft(load_hull(reference_file(f"hulls/{name}"), **keywords), draft_m=draft_m)
    for quantity, reference in (("volume_m3", volume_m3), ("lcb_m", lcb_m), ("kb_m", kb_m)):
        if reference is not None:
            # The centres are quoted to a millimetre.
            rounding = 0.0 if quantity == "volume_m3" else 5e-4
            value = getattr(found, quantity)
            yield Comparison(f"{quantity} at {draft_m} m", reference, value, _MESH, rounding)


@case
def dtmb_5415_with_its_dome():
    """A closed STL whose sonar dome hangs below the baseline, against the clipped mesh."""
    yield from _afloat("dtmb5415.stl", 6.15, 8386.465, 70.282, 3.663)


@case
def dtmb_5415_as_a_model_in_iges():
    """Surfaces of a flared model, stern first, given only Lpp and beam; against another meshing."""
    hull = load_hull(reference_file("hulls/dtmb5415.igs"), lpp_m=142, beam_m=19.06)
    yield Comparison("volume_m3 at 6.15 m", 8447, at_draft(hull, draft_m=6.15).volume_m3, 0.015)


@case
def kcs_upside_down():
    """An STL with z down and a stray face at the stem, against the clipped mesh."""
    yield from _afloat("kcs.stl", 10.8, 52002.2, 111.592, 5.909)


@case
def barge_pierced_by_a_post():
    """An OBJ of two overlapping shells, against the clipped mesh."""
    yield from _afloat("barge.obj", 4.0, 15797.294, 49.376, 2.015)


@case
def floater_with_an_unwelded_moonpool():
    """An STL with T-junctions and faces of no area, against (34² − 20 × 18.7) × 2."""
    yield from _afloat("moonpool.stl", 2.0, 1564.0, 17.0, 1.0)


@case
def half_of_an_f50_demihull():
    """A polyface DXF in millimetres, off the centreline and open, against the clipped mesh."""
    yield from _afloat("demihull_half.dxf", 0.0, 1.1958, 6.194, -0.094, baseline=0)
    yield from _afloat("demihull_half.dxf", 0.2, 2.9070, baseline=0)


@case
def cargo_ship_of_3d_faces():
    """A DXF with half its faces inverted, open and drawn twice, against the clipped mesh."""
    yield from _afloat("ship_3dface.dxf", 2.0, 2677.60)
    yield from _afloat("ship_3dface.dxf", 4.0, 5627.06, 50.515, 2.070)
    yield from _afloat("ship_3dface.dxf", 5.0, 7179.43)


@case
def kvlcc2_half_in_cracked_patches():
    """An open half hull of 16 unjoined patches, against its half-breadths on a grid."""
    breadths, cell_m2 = _breadths(trimesh.load(reference_file("hulls/kvlcc2_half.stl")), 20.8)
    yield Comparison("the grid with its cracks empty, m³", 311550, breadths.sum() * cell_m2, 5e-4)
    beside = [np.minimum(np.roll(breadths, 3, k), np.roll(breadths, -3, k)) for k in (0, 1)]
    filled = np.where(breadths > 0, breadths, np.maximum(*beside))
    yield from _afloat("kvlcc2_half.stl", 20.8, filled.sum() * cell_m2, 171.19, 10.88)


def _breadths(mesh, draft_m, shape=(1500, 400)):
    """The outermost breadth at each point of a grid on the centreplane, and a cell's area."""
    low, step = np.array([mesh.bounds[0, 0], 0]), np.array([mesh.extents[0], draft_m]) / shape
    breadths = np.zeros(shape)
    for triangle in np.asarray(mesh.triangles):
        corners = (triangle[:, [0, 2]] - low) / step - 0.5
        first = np.clip(np.ceil(corners.min(axis=0)), 0, shape).astype(int)
        last = np.clip(np.floor(corners.max(axis=0)) + 1, 0, shape).astype(int)
        if (last > first).all() and shapely.Polygon(corners).area > 1e-9:
            i, k = np.mgrid[first[0] : last[0], first[1] : last[1]]
            weights = np.dstack([i, k, i * 0 + 1]) @ np.linalg.inv(np.c_[corners, np.ones(3)])
            found = 2 * (weights @ triangle[:, 1]) * (weights >= 0).all(axis=-1)
            breadths[i, k] = np.maximum(breadths[i, k], found)
    return breadths, step.prod()
