"""Hulls made from a hull or a mesh, each with a record that says so."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.arguments import require_positive
from hullgeo.errors import InputError
from hullgeo.geometry.closure import mesh_arrays
from hullgeo.geometry.cuts import tolerance_m
from hullgeo.geometry.datums import Particulars
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.repair.envelope import envelope
from hullgeo.geometry.repair.mesh import RepairLog, Unsound
from hullgeo.geometry.repair.sifting import sifted


def repaired(vertices: ArrayLike, faces: ArrayLike, lpp_m: float | None) -> Hull:
    points, corners = mesh_arrays(vertices, faces)
    if lpp_m is not None:
        require_positive(lpp_m=lpp_m)
    log = RepairLog()
    try:
        mesh = envelope(sifted(points, corners, np.zeros(len(corners), dtype=bool), log), log)
    except Unsound as fault:
        raise InputError(
            f"a mesh of {len(corners)} faces",
            f"it cannot be closed into a hull: {fault}",
            "Give the outer shell of both sides, in metres and ship axes.",
        ) from None
    record = Record(
        repairs=tuple(log.repairs), assumptions=tuple(log.assumptions), warnings=tuple(log.warnings)
    )
    return Hull(mesh.vertices, mesh.faces, record, lpp_m, np.flatnonzero(mesh.caps), True)


def scaled(hull: Hull, length: float, beam: float, depth: float) -> Hull:
    require_positive(length=length, beam=beam, depth=depth)
    note = f"The hull was scaled: length × {length:g}, beam × {beam:g}, depth × {depth:g}."
    return _noted(_mapped(hull, (length, beam, depth)), note)


def mirrored(hull: Hull) -> Hull:
    return _noted(_mapped(hull, (1, -1, 1)), "The hull was mirrored: port is now starboard.")


def twinned(hull: Hull, separation_m: float) -> Hull:
    require_positive(separation_m=separation_m)
    low_m, high_m, near_m = hull.low_m[1], hull.high_m[1], tolerance_m(hull)
    centre_m = 0.0 if low_m - near_m <= 0 <= high_m + near_m else (low_m + high_m) / 2
    if separation_m < 2 * (centre_m - low_m) - near_m:
        raise InputError(
            f"separation_m = {separation_m:g}",
            "the two hulls would overlap",
            f"Give the distance from centre to centre, at least {2 * (centre_m - low_m):.3f} m.",
        )
    note = (
        f"The hull was made into two, {separation_m:g} m from centre to centre, with no cross-deck."
    )
    return _noted(with_mirror_image(hull.moved(y_m=separation_m / 2 - centre_m)), note)


def with_mirror_image(port: Hull) -> Hull:
    """A hull that lies to port of the centreline, and its twin to starboard."""
    starboard = _mapped(port, (1, -1, 1))
    return replace(
        port,
        vertices=np.vstack([port.vertices, starboard.vertices]),
        faces=np.vstack([port.faces, starboard.faces + len(port.vertices)]),
        record=replace(port.record, openings=port.record.openings + starboard.record.openings),
        caps=np.append(port.caps, port.caps + len(port.faces)),
    )


def _mapped(hull: Hull, factors: tuple[float, float, float]) -> Hull:
    return replace(
        hull,
        vertices=hull.vertices * factors,
        record=hull.record.with_points(lambda point: point * factors),
        faces=hull.faces if np.prod(factors) > 0 else hull.faces[:, ::-1],
        stated_lpp_m=hull.stated_lpp_m and hull.stated_lpp_m * factors[0],
    )


def _noted(hull: Hull, note: str) -> Hull:
    """The sheet and the written particulars belong to the hull as it was read."""
    assumptions = (*hull.record.assumptions, note)
    record = replace(hull.record, assumptions=assumptions, reading=None, written=Particulars())
    return replace(hull, record=record)
