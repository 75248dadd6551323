"""The bags at rest, as the schedule lists them."""

import math

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.lift.raising import inflation_order
from hullgeo.launch.airbags.result import BagAtRest
from hullgeo.launch.airbags.run.rolling import Status
from hullgeo.supports.airbag import Cushions, Squeeze, contact_lengths


def schedule(assessment: Assessment) -> tuple[BagAtRest, ...]:
    case, layout, start = assessment.case, assessment.layout, assessment.run.start
    cushions = layout.cushions(case)
    bags = cushions.squeeze(start.pose)
    keel_m = bags.ground_m + layout.diameters_m - case.bottom.keel_at(layout.x_m)
    contact_m, touching_m = contact_lengths(bags.squash_m, cushions.covered_m, keel_m)
    under = start.status == Status.ROLLING
    order, lifted = inflation_order(case, layout, under), assessment.mechanics.lifted
    lifted = None if case.inputs.lifting_bags else lifted
    shares_t = _rule_loads_t(assessment, layout.x_m[under])
    # A tethered bag is pumped up on land, before it is laid under water.
    free_kpa = np.maximum(layout.fill_kpa, 0.0) * ~layout.is_flat
    pressure_kpa, gauge_kpa = (
        np.where(under, each, free_kpa) for each in (start.pressure_kpa, start.gauge_kpa)
    )
    return tuple(
        BagAtRest(
            number=at + 1,
            x_m=float(x_m),
            y_m=float(layout.y_m[at]),
            height_m=float(-bags.ground_m[at]),
            pressure_kpa=float(pressure_kpa[at]),
            load_t=float(start.load_t[at]),
            contact_length_m=float(contact_m[at]) if under[at] else 0.0,
            touching_length_m=float(touching_m[at]) if under[at] else 0.0,
            fill_pressure_kpa=float(layout.fill_kpa[at]),
            rule_load_t=shares_t[x_m] if under[at] else None,
            waiting=not under[at],
            along_ramp_m=float(case.along_m(x_m)),
            inflation_order=order[at],
            lift_pressure_kpa=float(lifted.pressure_kpa[at]) or None if lifted else None,
            type=assessment.kinds[at].type,
            diameter_m=float(layout.diameters_m[at]),
            length_m=float(layout.lengths_m[at]),
            end_cone_m=case.inputs.cone_m(float(layout.diameters_m[at])),
            rated_pressure_kpa=assessment.kinds[at].rated_pressure_kpa,
            gauge_kpa=float(gauge_kpa[at]),
            inflate_at_m=layout.flat[at][0] if at in layout.flat else None,
            patch_m=_patches(cushions, bags, at, float(layout.diameters_m[at])),
        )
        for at, x_m in enumerate(layout.x_m)
    )


def _rule_loads_t(assessment: Assessment, x_m: Floats) -> dict[float, float]:
    """q·x, with x the mean distance to the neighbouring rows."""
    rows_m, abreast = np.unique(x_m, return_counts=True)
    spacing_m = (
        np.gradient(rows_m) if len(rows_m) > 1 else np.full(len(rows_m), assessment.rule.length_m)
    )
    return dict(zip(rows_m, (assessment.rule.load_t_m * spacing_m / abreast).tolist(), strict=True))


def _patches(cushions: Cushions, bags: Squeeze, at: int, diameter_m: float) -> tuple[Floats, ...]:
    y_m, x_m = cushions.strips_y_m, cushions.x_m[at]
    half_m = math.pi / 4 * np.clip(bags.squash_m[at], 0.0, diameter_m)
    touched = (half_m > 0) & (cushions.covered_m[at] > 0)
    patches = []
    for first, end in np.flatnonzero(np.diff(touched, prepend=False, append=False)).reshape(-1, 2):
        side = np.column_stack([half_m[first:end], y_m[first:end]])
        side = np.vstack(
            [side[0] - [0, (y_m[1] - y_m[0]) / 2], side, side[-1] + [0, (y_m[1] - y_m[0]) / 2]]
        )
        patches.append(np.vstack([side, side[::-1] * [-1, 1]]) + np.array([x_m, 0.0]))
    return tuple(patches)
