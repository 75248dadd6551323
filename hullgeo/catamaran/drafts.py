"""The resistance of spacings that float at different draughts."""

import math
from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from hullgeo.catamaran.twin import Twin
from hullgeo.resistance.prediction import Resistance

# Of the draught: over this step resistance is straight to about a thousandth.
_DRAFT_STEP = 0.04


def resistance_at_drafts(
    twin: Twin,
    speeds_knots: Sequence[float],
    separations_m: Sequence[float],
    drafts_m: Sequence[float],
) -> list[tuple[Resistance, ...]]:
    """Each separation at its own draught, at every speed.

    The hull is measured at each draught, or at fewer where they lie close together.
    """
    own_m, step_m = twin.draft_m, _DRAFT_STEP * twin.model.underwater.form.draft_m
    low_m, high_m = min(own_m, *drafts_m), max(own_m, *drafts_m)
    steps = {
        draft_m
        for end_m in (low_m, high_m)
        for draft_m in np.linspace(
            own_m, end_m, 1 + math.ceil(abs(end_m - own_m) / step_m)
        ).tolist()
    }
    measured_m = sorted(steps if len(steps) < len(set(drafts_m)) else set(drafts_m))
    found = [twin.model_at(at_m).at(speeds_knots, separations_m).abreast for at_m in measured_m]
    rows = []
    for row, draft_m in enumerate(drafts_m):
        place = float(np.interp(draft_m, measured_m, range(len(measured_m))))
        below, above = found[math.floor(place)][row], found[math.ceil(place)][row]
        rows.append(tuple(_between(*pair, place % 1) for pair in zip(below, above, strict=True)))
    return rows


def _between(below: Resistance, above: Resistance, share: float) -> Resistance:
    if not share:
        return below
    values = {
        name: low if low is None or high is None else low + share * (high - low)
        for (name, low), high in zip(vars(below).items(), astuple(above), strict=True)
    }
    return Resistance(**values)
