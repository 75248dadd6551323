"""A case with one thing changed, for the what-if table and the remedies."""

from dataclasses import replace

from hullgeo.launch.airbags.model.case import Case
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Patch, WeightCurve


def with_water_level(case: Case, level_m: float) -> Case:
    return replace(case, body=replace(case.body, water_level_m=level_m))


def with_longer_ramp(case: Case, extra_m: float) -> Case:
    return replace(case, ground=case.ground.lengthened(extra_m))


def with_inputs(case: Case, **keys: object) -> Case:
    return replace(case, inputs=case.inputs.model_copy(update=keys))


def with_mass_times(case: Case, factor: float) -> Case:
    weight = case.body.weight
    curve = WeightCurve(
        tuple(
            replace(patch, from_t_m=patch.from_t_m * factor, to_t_m=patch.to_t_m * factor)
            for patch in weight.curve.patches
        ),
        tuple((x_m, mass_t * factor) for x_m, mass_t in weight.curve.points),
    )
    return _weighing(case, mass_t=weight.mass_t * factor, curve=curve)


def with_lcg_moved(case: Case, forward_m: float) -> Case:
    """The curve is tilted by a couple that is spread over the whole length."""
    weight, hull = case.body.weight, case.body.hull
    end_t_m = 6 * weight.mass_t * forward_m / hull.length_m**2
    tilt = WeightCurve((Patch(hull.low_m[0], hull.high_m[0], -end_t_m, end_t_m),))
    return _weighing(case, lcg_m=weight.lcg_m + forward_m, curve=weight.curve + tilt)


def with_ballast(case: Case, mass_t: float, x_m: float) -> Case:
    """Ballast over a tenth of the length. The VCG is kept, which is safe for low tanks."""
    weight, half_m = case.body.weight, case.body.hull.length_m / 20
    total_t = weight.mass_t + mass_t
    return _weighing(
        case,
        mass_t=round(total_t, 3),
        lcg_m=round((weight.mass_t * weight.lcg_m + mass_t * x_m) / total_t, 3),
        curve=weight.curve + linear_curve(mass_t, x_m, x_m - half_m, x_m + half_m),
    )


def _weighing(
    case: Case, *, curve: WeightCurve, mass_t: float | None = None, lcg_m: float | None = None
) -> Case:
    weight = case.body.weight
    weight = replace(
        weight,
        mass_t=weight.mass_t if mass_t is None else mass_t,
        lcg_m=weight.lcg_m if lcg_m is None else lcg_m,
        curve=curve,
    )
    return replace(case, body=replace(case.body, weight=weight))
