"""The spacings of a study, however they were given."""

import numpy as np

from hullgeo.catamaran.demihull import Demihull
from hullgeo.catamaran.inputs import SPACING_KEYS, Catamaran
from hullgeo.errors import InputError

_DEFAULT_RATIOS = (0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50)


def separations_of(inputs: Catamaran, demihull: Demihull, length_m: float) -> tuple[float, ...]:
    """The spacings, however they were given, as distances from centre to centre."""
    name = next((name for name in SPACING_KEYS if getattr(inputs, name)), None)
    touching_m, sides_m = 2 * demihull.inboard_m, 2 * demihull.outboard_m
    if name is None:
        if demihull.drawn_separation_m:
            return (demihull.drawn_separation_m,)
        clear = [ratio * length_m for ratio in _DEFAULT_RATIOS if ratio * length_m > touching_m]
        return tuple(clear) or (2 * touching_m,)
    given = np.array(getattr(inputs, name))
    if name == "beam_increases_percent":
        separations_m = _base_beam_m(inputs, demihull) * (1 + given / 100) - sides_m
    elif name == "overall_beams_m":
        separations_m = given - sides_m
    else:
        separations_m = given * (length_m if name == "separation_ratios" else 1.0)
    if separations_m.min() <= touching_m * (1 + 1e-6):
        raise overlap(f"[catamaran] {name} = {given[separations_m.argmin()]:g}", demihull)
    if separations_m.max() > 1000 * length_m:
        raise InputError(
            f"[catamaran] {name} = {given[separations_m.argmax()]:g}",
            f"the demihulls, {length_m:.3g} m long, would be over a thousand lengths apart",
            "Give the spacing in metres, and check the hull's units.",
        )
    return tuple(separations_m.tolist())


def overlap(place: str, demihull: Demihull) -> InputError:
    width_m = demihull.inboard_m + demihull.outboard_m
    return InputError(
        place,
        f"the demihulls would overlap or touch, because each is {width_m:.3f} m wide",
        f"Use a separation above {2 * demihull.inboard_m:.3f} m from centre to centre, which is "
        f"an overall beam above {2 * width_m:.3f} m.",
    )


def _base_beam_m(inputs: Catamaran, demihull: Demihull) -> float:
    if base_m := inputs.base_beam_m or demihull.drawn_beam_m:
        return base_m
    raise InputError(
        "[catamaran] base_beam_m",
        "beam_increases_percent needs it, and the hull file has one demihull only",
        "Give the overall beam that the increases are counted from.",
    )
