"""Tells what kind of hull a drawing holds: faces, station curves in space, or a 2D sheet."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.dxf import BIND_XREF, Curve, Drawing, open_drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.reuse import reused
from hullgeo.formats.shape import Shape
from hullgeo.geometry.hull import Hull

_ACIS = {"3DSOLID", "BODY", "REGION", "SURFACE"}


def read_drawing(path: Path, options: HullFile, given: Given) -> Shape | Hull:
    return hull_in(reused(("drawing", path), lambda: open_drawing(path)), options, given)


def hull_in(drawing: Drawing, options: HullFile, given: Given) -> Shape | Hull:
    try:
        return _hull_in(_on_layers(drawing, options.layers), options, given)
    except InputError as refusal:
        # Only the frame or the notes may be in this file.
        if drawing.xrefs and drawing.curves:
            refusal.remedy += f" {drawing.warnings[0]}"
        raise


def _hull_in(drawing: Drawing, options: HullFile, given: Given) -> Shape | Hull:
    warnings: tuple[str, ...] = ()
    if options.sheet is None and _has_body(drawing):
        from hullgeo.formats.mesh.dxf_faces import read_faces

        shown = replace(drawing, patches=tuple(p for p in drawing.patches if not p.hidden))
        if not options.layers and _has_body(shown) and len(shown.patches) < len(drawing.patches):
            names = ", ".join(sorted({p.layer for p in drawing.patches if p.hidden})[:5])
            warnings = (f"Left out the hidden faces on {names}. Give --layer to choose layers.",)
            drawing = shown
        found: Shape | Hull = read_faces(drawing)
    elif not drawing.curves:
        raise _no_hull(drawing)
    elif options.sheet is None and _in_space(drawing.curves):
        from hullgeo.formats.stations.read import read_station_curves

        found = read_station_curves(drawing, options, given)
    else:
        from hullgeo.formats.sheet.turning import read_as_turned

        found = read_as_turned(drawing, options, given)
    warnings += (*drawing.warnings, *found.record.warnings)
    if solids := _solids(drawing):
        warnings += (
            f"The drawing also has ACIS solids or surfaces ({solids}), which are not read.",
        )
    repairs = (*drawing.repairs, *found.record.repairs)
    return replace(found, record=replace(found.record, repairs=repairs, warnings=warnings))


def _on_layers(drawing: Drawing, layers: tuple[str, ...] | None) -> Drawing:
    """The curves and faces on these layers; texts stay, as labels have layers of their own."""
    if not layers:
        return drawing
    there = {item.layer.lower(): item.layer for item in (*drawing.curves, *drawing.patches)}
    if absent := [name for name in layers if name.lower() not in there]:
        raise InputError(
            f"{drawing.source}, layers = {absent[0]!r}",
            "no curve or face lies on that layer",
            f"Choose from: {', '.join(sorted(there.values())[:30])}.",
        )
    chosen = {name.lower() for name in layers}
    return replace(
        drawing,
        curves=tuple(item for item in drawing.curves if item.layer.lower() in chosen),
        patches=tuple(item for item in drawing.patches if item.layer.lower() in chosen),
    )


def _has_body(drawing: Drawing) -> bool:
    """True if the faces fill a space, and are more than a detail among the curves."""
    if not drawing.patches:
        return False
    extent = np.ptp(np.vstack([patch.points for patch in drawing.patches]), axis=0)
    if not drawing.curves:
        return True
    reach = max(np.ptp(curve.points, axis=0).max() for curve in drawing.curves)
    return bool(extent.min() > 1e-6 * extent.max() and extent.max() > 0.1 * reach)


def _in_space(curves: tuple[Curve, ...]) -> bool:
    """True if curves spread along all three axes. Sheets often have a few at stray heights."""
    low = np.array([curve.points.min(axis=0) for curve in curves])
    high = np.array([curve.points.max(axis=0) for curve in curves])
    spans, whole = high - low, high.max(axis=0) - low.min(axis=0)
    if whole.min() <= 1e-4 * whole.max():
        return False
    lengths = np.linalg.norm(spans, axis=1)
    rising = spans[:, 2] > 0.01 * lengths
    if lengths[rising].sum() > 0.1 * lengths.sum():
        return True
    # Level curves are stations if they are stacked: many levels, each over the same spot.
    levels, level = np.unique(np.round(low[:, 2] / whole[2], 3), return_inverse=True)
    fullest = np.bincount(level, lengths).max() / lengths.sum()
    return bool(len(levels) >= 3 and fullest < 0.5 and whole[2] > whole[:2].min())


def _solids(drawing: Drawing) -> int:
    return sum(n for kind, n in drawing.unread.items() if kind in _ACIS or "SURFACE" in kind)


def _no_hull(drawing: Drawing) -> InputError:
    if drawing.xrefs:
        cause = f"the drawing only links to another file (XREF): {', '.join(drawing.xrefs[:5])}"
        return InputError(drawing.source, cause, BIND_XREF)
    if _solids(drawing):
        return InputError(
            drawing.source,
            "the drawing has ACIS solids or surfaces, which are read only if all faces are flat",
            "Export them as STL (in AutoCAD: STLOUT), IGES or STEP, or turn them into meshes.",
        )
    return InputError(
        drawing.source,
        "the drawing has no curves and no faces",
        "Save the lines plan, the station curves or a mesh of the hull in it.",
    )
