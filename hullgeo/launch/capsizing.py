"""A ship that her ways or blocks hold upright may still go over once she floats."""

import numpy as np

from hullgeo.checks import Check, at_least
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.equilibrium import Afloat
from hullgeo.hydrostatics.stability import gz_curve
from hullgeo.weights.weight import Weight

_HEELS_DEG = np.arange(5.0, 90.0, 5.0)


def capsize_checks(hull: Hull, weight: Weight, free: Afloat, density_t_m3: float) -> list[Check]:
    """A failed check if she finds no rest afloat, which a G off the centreline hides from GM."""
    if free.heel_deg is not None:
        return []
    centre = weight.mass_t, weight.lcg_m, weight.vcg_m
    greatest_m = []
    for side in (1, -1):
        heels_deg = (side * _HEELS_DEG).tolist()
        curve = gz_curve(hull, *centre, heels_deg, tcg_m=weight.tcg_m, density_t_m3=density_t_m3)
        greatest_m.append(float((side * curve.gz_m).max()))
    source = "she must not capsize"
    return [
        at_least(
            "max_gz_afloat", "Greatest righting lever afloat", min(greatest_m), 0.0, "m", source
        )
    ]
