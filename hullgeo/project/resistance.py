"""The project's hull and keys as a resistance model."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.project.model import Project
from hullgeo.project.ship import particulars_of
from hullgeo.resistance import holtrop
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.inputs import CURVE_METHODS, ResistanceInputs
from hullgeo.resistance.measure import Underwater, measure_underwater
from hullgeo.resistance.prediction import ResistanceModel

Notes = tuple[str, ...]
# No residuary coefficient is this large, on either area: it must be a multiple of one.
_LARGEST_COEFFICIENT = {"tank": 0.05, "yamagata": 0.3}


def design_draft_m(project: Project) -> float:
    """The draught in service. A launch weight says nothing of it."""
    if project.ship.draft_m is None:
        raise InputError(
            "[ship] draft_m",
            "resistance is found at the design draught, which is not given",
            "Give it in metres above the baseline, or use --draft.",
        )
    return project.ship.draft_m


def hull_model(
    project: Project,
    inputs: ResistanceInputs,
    table: str,
    hull: Hull,
    draft_m: float,
    wet_deck_m: float | None = None,
) -> ResistanceModel:
    """Of a monohull or one demihull. wet_deck_m: the underside of a catamaran's cross-deck."""
    top_m = midship_depth_m(hull) + inputs.superstructure_height_m
    return ResistanceModel(
        underwater=measure_underwater(hull, draft_m),
        water=project.water,
        inputs=inputs,
        curve=_curve(inputs, table),
        frontal_area_m2=hull.beam_m * max(top_m - draft_m, 0.0),
        tunnel_front_m2_m=0.0 if wet_deck_m is None else max(top_m - wet_deck_m, 0.0),
    )


def particulars_model(project: Project, inputs: ResistanceInputs) -> tuple[ResistanceModel, Notes]:
    """Of a monohull that is known by [ship] alone, with a warning on what was estimated."""
    if inputs.method == "michell":
        raise InputError(
            '[power] method = "michell"',
            "Michell's integral needs the hull's lines, and there is no [hull]",
            "Give a hull file, or use another method.",
        )
    ship, purpose = particulars_of(project), "power with no resistance_kn and no hull"
    names = ("lpp_m", "beam_m", "draft_m", "block_coefficient")
    length_m, beam_m, draft_m, block = (ship.need(name, purpose) for name in names)
    form = HullForm(
        length_m=length_m,
        beam_m=beam_m,
        draft_m=draft_m,
        volume_m3=block * length_m * beam_m * draft_m,
        wetted_area_m2=0.0,
        midship_coefficient=1 / (1 + (1 - block) ** 3.5),
        waterplane_coefficient=(1 + 2 * block) / 3,
    )
    form = replace(form, wetted_area_m2=holtrop.wetted_area_m2(form))
    height_m = max((ship.depth_m or draft_m) - draft_m, 0.0) + inputs.superstructure_height_m
    warning = (
        "There is no hull file, so the resistance is that of a monohull with an ESTIMATED form: "
        f"midship coefficient {form.midship_coefficient:.3f}, waterplane coefficient "
        f"{form.waterplane_coefficient:.3f}, wetted area {form.wetted_area_m2:.0f} m², buoyancy "
        "amidships, no bulb and no transom."
    )
    curve = _curve(inputs, "power")
    model = ResistanceModel(Underwater(form), project.water, inputs, curve, beam_m * height_m)
    return model, (warning, *ship.warnings)


def model_notes(inputs: ResistanceInputs, table: str) -> tuple[Notes, Notes]:
    """The warnings and the assumptions that the keys of resistance give rise to."""
    warnings = unconfirmed_defaults(table, inputs, "air_drag_coefficient")
    if inputs.method not in CURVE_METHODS and (inputs.residuary_curve or inputs.residuary_file):
        warnings += ('The residuary curve is not used: that needs method = "tank" or "yamagata".',)
    assumptions = ["Resistance is for calm, deep water, a clean hull and an even keel."]
    if not inputs.appendages:
        assumptions.append(f"No appendages are counted; [{table}] appendages lists them.")
    if inputs.frontal_area_m2 is None and not inputs.superstructure_height_m:
        assumptions.append("Air resistance counts no superstructure: see superstructure_height_m.")
    return warnings, tuple(assumptions)


def _curve(inputs: ResistanceInputs, table: str) -> Floats | None:
    if inputs.method not in CURVE_METHODS:
        return None
    place = f"[{table}] residuary_curve"
    points = [(*point, f"{place} = {list(point)}") for point in inputs.residuary_curve]
    if inputs.residuary_file:
        points = _read_curve(inputs.residuary_file)
    if len(points) < 2:
        raise InputError(
            f'[{table}] method = "{inputs.method}"',
            "this method needs your own residuary curve of two points or more; hullgeo holds none",
            "Give residuary_curve = [[Froude number, coefficient], ...] or residuary_file.",
        )
    points.sort()
    for froude, coefficient, place in points:
        if not (0 <= froude <= 5 and 0 <= coefficient <= _LARGEST_COEFFICIENT[inputs.method]):
            raise InputError(
                place,
                f"Froude number {froude:g} with coefficient {coefficient:g} is no ship's",
                "Give the Froude number, then the coefficient itself: 0.0025, not 2.5.",
            )
    for before, (froude, _, place) in pairwise(points):
        if froude == before[0]:
            raise InputError(
                place,
                f"the curve has two points at Froude number {froude:g}",
                "Keep one curve in the table, with one faired value for each speed.",
            )
    return np.array([point[:2] for point in points])


def _read_curve(path: Path) -> list[tuple[float, float, str]]:
    from hullgeo.formats.tables.table import Column, read_records

    thousand = {"x1000": 1e-3, "x 1000": 1e-3, "1000": 1e-3}
    columns = (
        Column("froude", ("froude number", "fn", "fr")),
        Column("residuary", ("residuary coefficient", "cr", "rr", "cw"), units=thousand),
    )
    records = read_records(path, columns)
    return [(row["froude"], row["residuary"], row.place("residuary")) for row in records]
