"""The project's hull and keys as a resistance model."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.project.model import Project
from hullgeo.project.ship import particulars_of
from hullgeo.resistance.inputs import CURVE_METHODS, ResistanceInputs
from hullgeo.resistance.models import estimated_model
from hullgeo.resistance.prediction import ResistanceModel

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


def particulars_model(
    project: Project, inputs: ResistanceInputs
) -> tuple[ResistanceModel, tuple[str, ...]]:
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
    curve = residuary_curve(inputs, "power")
    model, warning = estimated_model(
        inputs, project.water, curve, length_m, beam_m, draft_m, block, ship.depth_m
    )
    return model, (warning, *ship.warnings)


def residuary_curve(inputs: ResistanceInputs, table: str) -> Floats | None:
    """The user's points as [Froude number, coefficient]; None if the method needs none."""
    if inputs.method not in CURVE_METHODS:
        return None
    place = f"[{table}] residuary_curve"
    points = [(*point, f"{place} = {list(point)}") for point in inputs.residuary_curve]
    if inputs.residuary_file:
        points = _read_curve(inputs.residuary_file)
    if len(points) < 2:
        raise InputError(
            f'[{table}] method = "{inputs.method}"',
            "this method needs your own residuary curve of two points or more; hullgeo does not "
            "include one",
            "Give residuary_curve = [[Froude number, coefficient], ...] or residuary_file.",
        )
    points.sort()
    for froude, coefficient, place in points:
        if not (0 <= froude <= 5 and 0 <= coefficient <= _LARGEST_COEFFICIENT[inputs.method]):
            raise InputError(
                place,
                f"Froude number {froude:g} with coefficient {coefficient:g} is not realistic for "
                "a ship",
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
