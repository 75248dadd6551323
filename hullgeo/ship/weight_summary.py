"""The weight as `hullgeo weight` reports it."""

from hullgeo.ship.model import hull_notes
from hullgeo.ship.weighing import Weighing
from hullgeo.weights.result import LaunchWeight, intervals, tank_items
from hullgeo.weights.tanks import tank_warnings


def weight_summary(weighing: Weighing) -> LaunchWeight:
    mass, weight, hull, lpp_m = weighing.mass, weighing.weight, weighing.hull, weighing.ship.lpp_m
    warnings, assumptions = hull_notes(hull) if hull else ((), ())
    ends_m = [hull.low_m[0], hull.high_m[0]] if hull else [0.0, lpp_m] if lpp_m else []
    source = "estimate" if mass.estimate else "list" if mass.items else "given"
    return LaunchWeight(
        mass_t=weight.mass_t,
        lcg_m=weight.lcg_m,
        vcg_m=weight.vcg_m,
        tcg_m=weight.tcg_m,
        free_surface_tm=weight.free_surface_tm,
        source="survey" if weighing.survey else source,
        estimate=mass.estimate,
        items=mass.items,
        tanks=tank_items(weighing.tanks),
        distribution=intervals(weight.curve, ends_m),
        curve=weight.curve,
        warnings=weight.warnings + tank_warnings(weighing.tanks) + warnings,
        assumptions=weight.assumptions + assumptions,
    )
