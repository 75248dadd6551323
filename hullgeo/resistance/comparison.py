"""A wider look at a resistance model: by other methods, and at other speeds and spacings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.constants import GRAVITY_M_S2, KNOT_M_S
from hullgeo.geometry.arrays import Floats
from hullgeo.resistance.prediction import ResistanceModel

_COMPARED = ("auto", "michell", "molland", "holtrop", "guldhammer")
_SPEEDS, _SEPARATIONS = 80, 40


@dataclass(frozen=True)
class MethodFigure:
    """One method's resistance of the bare hull. in_range: the method gave no warning."""

    method: str
    total_kn: float
    wave_kn: float
    in_range: bool


@dataclass(frozen=True, eq=False)
class ResistanceGrid:
    """Bare-hull resistance and interference as [separation, speed]; apart_kn: of two lone hulls."""

    speeds_knots: Floats
    separations_m: Floats
    total_kn: Floats
    interference: Floats
    apart_kn: Floats


def compare_methods(
    model: ResistanceModel, speed_knots: float, separation_m: float | None
) -> tuple[MethodFigure, ...]:
    """Every built-in method that the model can run, and its own."""
    estimates = []
    for method in dict.fromkeys((model.inputs.method, *_COMPARED)):
        if method == "michell" and model.underwater.offsets is None:
            continue
        other = replace(model, inputs=model.inputs.model_copy(update={"method": method}))
        found = other.at([speed_knots], [separation_m] if separation_m else [])
        (at,) = found.abreast[0] if separation_m else found.alone
        estimates.append(MethodFigure(method, at.total_kn, at.wave_kn, found.in_range))
    return tuple(estimates)


def resistance_grid(
    model: ResistanceModel, speeds_knots: Sequence[float], separations_m: Sequence[float]
) -> ResistanceGrid:
    """A fine grid that holds these speeds and separations, and the humps and hollows near them."""
    length_m = model.underwater.form.length_m
    wave_knots = np.sqrt(GRAVITY_M_S2 * length_m) / KNOT_M_S
    fastest = min(1.2 * max(speeds_knots), max(*speeds_knots, wave_knots))
    slowest = min(*speeds_knots, max(0.7 * min(speeds_knots), 0.1 * wave_knots))
    speeds = np.union1d(np.geomspace(slowest, fastest, _SPEEDS), speeds_knots)
    closest_m = min(*separations_m, max(0.2 * length_m, 1.2 * model.underwater.form.beam_m))
    widest_m = max(*separations_m, 0.5 * length_m, 1.5 * closest_m)
    separations = np.union1d(np.geomspace(closest_m, widest_m, _SEPARATIONS), separations_m)
    found = model.grid(speeds.tolist(), separations.tolist())
    return ResistanceGrid(
        speeds_knots=speeds,
        separations_m=separations,
        total_kn=found["total_kn"][1:],
        interference=found["interference"][1:],
        apart_kn=2 * found["total_kn"][0],
    )
