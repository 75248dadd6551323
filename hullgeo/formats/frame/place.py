"""From a reader's `Shape` to a closed `Hull` in metres and ship axes."""

from dataclasses import replace

import numpy as np

from hullgeo.constants import METRES_PER_UNIT, UNIT_WORDS
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import KEYS, STATED, Clue, decided, sign_of
from hullgeo.formats.frame.joints import joints
from hullgeo.formats.frame.openings import placed_openings
from hullgeo.formats.frame.origin import aft_perpendicular_clue, baseline_clue
from hullgeo.formats.frame.outline import Outline
from hullgeo.formats.frame.turn import turned
from hullgeo.formats.frame.units import Sizing, is_ship_length, sizing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces
from hullgeo.geometry.datums import Datum, Datums
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.repair.envelope import envelope
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, Unsound
from hullgeo.geometry.repair.sifting import sifted

# An aft perpendicular this share of the length from the stern is in the wrong unit or axis.
_FAR_FROM_STERN = 0.6


def placed(shape: Shape, options: HullFile, given: Given) -> Hull:
    """Repair a shape, and decide what neither the user nor the file has said."""
    old, source = shape.record, str(options.file)
    notes = RepairLog(list(old.repairs), list(old.assumptions), list(old.warnings))
    shape = _overridden(shape, options)
    try:
        turn = turned(_gathered(shape, source, notes), shape, options.centreline, given, notes)
        drawn = turn.mesh
        size = sizing(source, Outline(drawn), given, shape, options.scale)
        scale = _scale(size, shape, options, float(drawn.extent[0]), notes)
        if size.metres != 1:
            drawn = drawn.moved(drawn.vertices * size.metres)
        mesh = envelope(drawn, notes)
    except Unsound as fault:
        raise InputError(
            source,
            f"the mesh cannot be closed into a hull: {fault}",
            "Repair it in the CAD program, and export the outer shell alone. If it lies another "
            "way or is one half, give --up, --forward or --centreline.",
        ) from None
    up = _axis("up", options.up, shape.up, old.datums.up, turn.up)
    bow = _axis("bow", options.forward, shape.forward, old.datums.bow, turn.bow)
    outline = Outline(mesh)
    aft, x_m = _aft_perpendicular(outline, shape, options, given, bow, size.metres, notes)
    baseline, z_m = _baseline(outline, Outline(drawn), shape, options, up, size.metres, notes)
    origin, axes = [x_m, 0.0, z_m], (str(bow.value), str(up.value))
    # One closed surface has no joints, and needs no repair.
    joints_m = joints(shape, outline, axes[0], size.metres) if notes.repairs else []
    record = replace(
        old,
        units=size.units,
        repairs=tuple(notes.repairs),
        assumptions=tuple(notes.assumptions),
        warnings=tuple(notes.warnings),
        datums=Datums(scale, up, bow, baseline, aft),
        joints_m=tuple(joint_m - x_m for joint_m in joints_m),
        openings=placed_openings(old.openings, *axes, size.metres, origin, options.centreline or 0),
    )
    lpp_m = given.lpp_m or (shape.lpp_m and shape.lpp_m * (options.scale or 1.0))
    vertices = mesh.vertices - origin
    # Nothing else holds these, so the hull may keep them without a copy.
    vertices.flags.writeable = mesh.faces.flags.writeable = False
    return Hull(
        vertices,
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


def _gathered(shape: Shape, source: str, notes: RepairLog) -> Mesh:
    limit_faces(source, len(shape.faces))
    caps = np.zeros(len(shape.faces), dtype=bool)
    caps[np.asarray(shape.caps, dtype=np.int64)] = True
    return sifted(np.asarray(shape.vertices), np.asarray(shape.faces, dtype=np.int64), caps, notes)


def _scale(size: Sizing, shape: Shape, options: HullFile, length: float, notes: RepairLog) -> Datum:
    """length: the hull's, in the file's units."""
    key, header, reported = KEYS["scale"], shape.header_units, shape.record.datums.scale
    if size.basis == "guessed" or not shape.units:
        notes.assumptions.append(f"Units: {size.evidence}; --units and --scale override this.")
    elif options.units:
        doubt = None
        # CAD programs ask for the unit, but many models are drawn in metres whatever it is.
        chosen_m = METRES_PER_UNIT[header] * size.scale if header and shape.header_is_chosen else 0
        if header and header != size.units and is_ship_length(length * chosen_m):
            doubt = (
                f"--units is {size.units}, but the file states {UNIT_WORDS[header]}, which "
                f"makes the hull {length * chosen_m:.2f} m long."
            )
        return Datum(size.metres, "given", key if options.scale else "--units", key, doubt)
    elif reported:
        return replace(reported, value=size.metres)
    return Datum(size.metres, size.basis, size.evidence, key, size.doubt)


def _axis(
    name: str, given: str | None, stated: str | None, reported: Datum | None, found: Clue
) -> Datum:
    """reported: the reader's own account of the axis that it stated."""
    if reported and reported.value == found.value and (not given or reported.basis == "given"):
        return reported
    return decided(
        KEYS[name], given=given, read=None if given or not stated else found, guessed=found
    )


def _coordinate(
    name: str, given: float | None, stated: float, reported: Datum | None, step_m: float
) -> Datum:
    if reported and (given is None or reported.basis == "given"):
        return replace(reported, value=stated, step_m=step_m)
    read = Clue(stated, STATED)
    return decided(KEYS[name], given=given, read=read, step_m=step_m)


def _aft_perpendicular(
    outline: Outline,
    shape: Shape,
    options: HullFile,
    given: Given,
    bow: Datum,
    metres: float,
    notes: RepairLog,
) -> tuple[Datum, float]:
    """The datum, and its x in the outline."""
    name, step_m = "aft_perpendicular", sign_of(bow.value) * metres
    if shape.aft_perpendicular is None:
        clue = aft_perpendicular_clue(outline, str(bow.value)[1], step_m, given)
        notes.assumptions.append(
            f"Aft perpendicular: {clue.evidence}; {KEYS[name]} overrides this."
        )
        return decided(KEYS[name], guessed=clue, step_m=step_m), float(clue.value or 0) * step_m
    x_m, reported = shape.aft_perpendicular * step_m, shape.record.datums.aft_perpendicular
    datum = _coordinate(name, options.aft_perpendicular, shape.aft_perpendicular, reported, step_m)
    if abs(x_m - outline.stern) > _FAR_FROM_STERN * outline.length:
        datum = _far_off(datum, abs(x_m - outline.stern), "stern")
    return datum, x_m


def _baseline(
    outline: Outline,
    drawn: Outline,
    shape: Shape,
    options: HullFile,
    up: Datum,
    metres: float,
    notes: RepairLog,
) -> tuple[Datum, float]:
    """The datum, and its z in the outline. drawn: the hull before its repair."""
    name, step_m, mesh = "baseline", sign_of(up.value) * metres, outline.mesh
    if shape.baseline is None:
        clue = baseline_clue(outline, drawn, str(up.value)[1], step_m)
        notes.assumptions.append(f"Baseline: {clue.evidence}; {KEYS[name]} overrides this.")
        return decided(KEYS[name], guessed=clue, step_m=step_m), float(clue.value or 0) * step_m
    z_m = shape.baseline * step_m
    datum = _coordinate(
        name, options.baseline, shape.baseline, shape.record.datums.baseline, step_m
    )
    if not (datum.doubt or outline.keel - mesh.extent[2] < z_m < mesh.high[2]):
        datum = _far_off(datum, abs(z_m - outline.keel), "keel")
    return datum, z_m


def _far_off(datum: Datum, distance_m: float, part: str) -> Datum:
    doubt = (
        f"It lies {distance_m:.2f} m from the {part}. {datum.key} is in the file's own units and "
        "coordinates."
    )
    return replace(datum, doubt=doubt)
