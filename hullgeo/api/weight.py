"""The launch weight."""

from itertools import pairwise

import numpy as np

from hullgeo.api.entry import project_function
from hullgeo.project.hull import hull_notes, hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import mass_of, weight_of
from hullgeo.weights.result import Interval, LaunchWeight
from hullgeo.weights.weight import WeightCurve

_INTERVALS = 20


@project_function("weight")
def launch_weight(project: Project) -> LaunchWeight:
    """The mass as given, summed from a list or estimated, its centre and its distribution."""
    mass, weight = mass_of(project), weight_of(project)
    hull = hull_of(project) if project.has_hull else None
    warnings, assumptions = hull_notes(hull) if hull else ((), ())
    lpp_m = project.ship.lpp_m
    ends_m = [hull.low_m[0], hull.high_m[0]] if hull else [0.0, lpp_m] if lpp_m else []
    return LaunchWeight(
        mass_t=weight.mass_t,
        lcg_m=weight.lcg_m,
        vcg_m=weight.vcg_m,
        tcg_m=weight.tcg_m,
        source="estimate" if mass.estimate else "list" if mass.items else "given",
        estimate=mass.estimate,
        items=mass.items,
        distribution=_intervals(weight.curve, ends_m),
        curve=weight.curve,
        warnings=weight.warnings + warnings,
        assumptions=weight.assumptions + assumptions,
    )


def _intervals(curve: WeightCurve, ends_m: list[float]) -> tuple[Interval, ...]:
    reach_m = ends_m + curve.breaks_m
    if min(reach_m) == max(reach_m):
        return ()
    stations = np.linspace(min(reach_m), max(reach_m), _INTERVALS + 1)
    mass, moment = (np.diff(total[1:], prepend=0.0) for total in curve.aft_of(stations))
    return tuple(
        Interval(from_m, to_m, mass_t, mass_t / (to_m - from_m), tm / mass_t if mass_t else None)
        for (from_m, to_m), mass_t, tm in zip(
            pairwise(stations.tolist()), mass.tolist(), moment.tolist(), strict=True
        )
    )
