"""The notes on the ship that every launch and docking repeats."""

from dataclasses import replace
from typing import TypeVar

from hullgeo.checks import Result
from hullgeo.geometry.hull import Hull
from hullgeo.ship.model import hull_notes
from hullgeo.ship.particulars import lpp_assumptions
from hullgeo.strength.limits import GirderLimits
from hullgeo.weights.weight import Weight

R = TypeVar("R", bound=Result)


def with_ship_notes(result: R, hull: Hull, *sources: Weight | GirderLimits) -> R:
    """The result, with the warnings and assumptions of the hull and the other sources added."""
    warnings, assumptions = hull_notes(hull)
    assumptions += lpp_assumptions(hull)
    for source in sources:
        warnings, assumptions = warnings + source.warnings, assumptions + source.assumptions
    return replace(
        result,
        warnings=tuple(dict.fromkeys(result.warnings + warnings)),
        assumptions=tuple(dict.fromkeys(assumptions + result.assumptions)),
    )
