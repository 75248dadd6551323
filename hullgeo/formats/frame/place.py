"""From a reader's `Shape` to a closed `Hull` in metres and ship axes."""

from dataclasses import replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.frame.openings import placed_openings
from hullgeo.formats.frame.survey import section_points
from hullgeo.formats.frame.turn import Turned, turned
from hullgeo.formats.frame.units import Measures, sizing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.repair.envelope import envelope
from hullgeo.geometry.repair.mesh import Mesh, Notes, Unsound
from hullgeo.geometry.repair.sifting import sifted


def placed(shape: Shape, options: HullFile, given: Given) -> Hull:
    """Repair a shape, and settle what neither the user nor the file has said."""
    old = shape.record
    notes = Notes(list(old.repairs), list(old.assumptions), list(old.warnings))
    shape = _overridden(shape, options)
    try:
        mesh = _gathered(shape, str(options.file), notes)
        turn = turned(mesh, shape, options.centreline, given, notes)
        size = sizing(
            str(options.file),
            _measures(turn.mesh, given),
            given,
            notes,
            units=shape.units,
            header_units=shape.header_units,
            scale=options.scale,
        )
        drawn = turn.mesh
        if size.metres != 1:
            drawn = drawn.moved(drawn.vertices * size.metres)
        mesh = envelope(drawn, notes)
    except Unsound as fault:
        raise InputError(
            str(options.file),
            f"the mesh cannot be closed soundly into a hull: {fault}",
            "Mend it in the CAD program, and export the outer shell alone. If it lies another "
            "way or is one half, give --up, --forward or --centreline.",
        ) from None
    origin = [
        _aft_perpendicular(mesh, shape, turn, size.metres, notes),
        0.0,
        _baseline(mesh, drawn, shape, turn, size.metres, notes),
    ]
    record = replace(
        old,
        units=size.units,
        openings=placed_openings(
            old.openings, turn.forward, turn.up, size.metres, origin, options.centreline or 0.0
        ),
        repairs=tuple(notes.repairs),
        assumptions=tuple(notes.assumptions),
        warnings=tuple(notes.warnings),
    )
    lpp_m = given.lpp_m or (shape.lpp_m and shape.lpp_m * (options.scale or 1.0))
    return Hull(
        mesh.vertices - origin,
        mesh.faces,
        record,
        lpp_m,
        np.flatnonzero(mesh.caps),
        known_closed=True,
    )


def _overridden(shape: Shape, options: HullFile) -> Shape:
    """The user's keys over the file's. What the file says of an axis goes with that axis."""
    forward, up = options.forward or shape.forward, options.up or shape.up
    if forward and up and forward[1] == up[1]:
        forward, up = options.forward, options.up
    baseline = shape.baseline if up == shape.up else None
    aft = shape.aft_perpendicular if forward == shape.forward else None
    return replace(
        shape,
        units=options.units or shape.units,
        forward=forward,
        up=up,
        baseline=baseline if options.baseline is None else options.baseline,
        aft_perpendicular=aft if options.aft_perpendicular is None else options.aft_perpendicular,
    )


def _gathered(shape: Shape, source: str, notes: Notes) -> Mesh:
    limit_faces(source, len(shape.faces))
    caps = np.zeros(len(shape.faces), dtype=bool)
    caps[np.asarray(shape.caps, dtype=np.int64)] = True
    return sifted(np.asarray(shape.vertices), np.asarray(shape.faces, dtype=np.int64), caps, notes)


def _measures(mesh: Mesh, given: Given) -> Measures:
    """Lpp is taken at six tenths of the depth, about where a ship floats."""
    length, beam, depth = mesh.extent.tolist()
    bow = float(mesh.high[0]) - _usual_aft(mesh)
    if not given.lpp_m:
        return Measures(length, beam, depth, bow, length)
    on_end = Mesh(mesh.vertices[:, ::-1], mesh.faces, mesh.caps)
    waterline = section_points(on_end, mesh.low[2] + 0.6 * mesh.extent[2])[:, 2]
    stem = waterline.max() if len(waterline) else mesh.high[0]
    return Measures(length, beam, depth, bow, max(float(stem) - _usual_aft(mesh), length / 1.5))


def _usual_aft(mesh: Mesh) -> float:
    return 0.0 if abs(mesh.low[0]) <= 0.1 * mesh.extent[0] else float(mesh.low[0])


def _sign(axis: str) -> int:
    return -1 if axis[0] == "-" else 1


def _aft_perpendicular(
    mesh: Mesh, shape: Shape, turn: Turned, metres: float, notes: Notes
) -> float:
    to_ship = _sign(turn.forward) * metres
    if shape.aft_perpendicular is not None:
        x_m = shape.aft_perpendicular * to_ship
        if abs(x_m - mesh.low[0]) > 0.6 * mesh.extent[0]:
            notes.warnings.append(
                f"The aft perpendicular lies {abs(x_m - mesh.low[0]):.2f} m from the stern. "
                "Check --aft-perpendicular, which is in the file's units and coordinates."
            )
        return x_m
    x_m = _usual_aft(mesh)
    where = f"the stern, at the file's {turn.forward[1]} = {x_m / to_ship:.6g}"
    notes.assumptions.append(
        f"Aft perpendicular: {where if x_m else f'the zero of {turn.forward[1]} in the file'}; "
        "--aft-perpendicular overrides this."
    )
    return x_m


def _keel_m(mesh: Mesh, x_m: float) -> float:
    midship = section_points(mesh, x_m)[:, 2]
    return float(midship.min() if len(midship) else mesh.low[2])


def _baseline(
    mesh: Mesh, drawn: Mesh, shape: Shape, turn: Turned, metres: float, notes: Notes
) -> float:
    """drawn: the mesh before its repair."""
    to_ship, middle_m = _sign(turn.up) * metres, (mesh.low[0] + mesh.high[0]) / 2
    keel_m = _keel_m(mesh, middle_m)
    if shape.baseline is not None:
        z_m = shape.baseline * to_ship
        if not keel_m - mesh.extent[2] < z_m < mesh.high[2]:
            notes.warnings.append(
                f"The baseline lies {abs(z_m - keel_m):.2f} m from the keel. Check --baseline, "
                "which is in the file's units and coordinates."
            )
        return z_m
    # A keel that misses the file's zero by the noise of meshing was drawn on it.
    noise_m = 5e-4 * mesh.extent[2]
    # So was one whose last sliver, of offsets that are zero, the repair left out.
    trimmed = noise_m < keel_m < 0.1 * mesh.extent[2] and abs(_keel_m(drawn, middle_m)) <= noise_m
    z_m = 0.0 if abs(keel_m) <= noise_m or trimmed else keel_m
    notes.assumptions.append(
        f"Baseline: the keel at mid-length, at the file's {turn.up[1]} = {z_m / to_ship + 0:.6g}; "
        "--baseline overrides this."
    )
    return z_m
