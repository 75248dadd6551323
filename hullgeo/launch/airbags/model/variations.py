"""A case with one thing changed, for the margins, the what-if table and the remedies."""

from dataclasses import replace

from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.ship.model import Ship
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Patch, Weight, WeightCurve


@remembered
def with_water_level(case: Case, level_m: float) -> Case:
    return replace(case, body=replace(case.body, water_level_m=level_m))


def release_level_m(case: Case, layout: Layout) -> float:
    """The water after the last hold that changes it."""
    levels_m = [hold.water_level_m for hold in layout.holds if hold.water_level_m is not None]
    return levels_m[-1] if levels_m else case.body.water_level_m or 0.0


def with_release_level(case: Case, layout: Layout, level_m: float) -> tuple[Case, Layout]:
    holds = list(layout.holds)
    for at in reversed(range(len(holds))):
        if holds[at].water_level_m is not None:
            holds[at] = holds[at].model_copy(update={"water_level_m": level_m})
            return case, replace(layout, holds=tuple(holds))
    return with_water_level(case, level_m), layout


def with_longer_ramp(case: Case, extra_m: float) -> Case:
    return replace(case, ground=case.ground.lengthened(extra_m))


def with_inputs(case: Case, **keys: object) -> Case:
    return replace(case, inputs=case.inputs.model_copy(update=keys))


def with_wind(case: Case, speed_m_s: float) -> Case:
    """From the side that adds to the heel that she already has."""
    weight = case.body.weight
    to_port = weight.tcg_m > case.ground.cross_fall_rad * weight.vcg_m
    return with_wind_moment(case, case.wind_knm(speed_m_s) * (-1 if to_port else 1))


def with_wind_moment(case: Case, wind_knm: float) -> Case:
    return replace(case, body=replace(case.body, wind_knm=wind_knm))


def with_tcg_moved(case: Case, to_port_m: float) -> Case:
    """With the wind heeling her to that same side."""
    weight, wind_knm = case.body.weight, abs(case.body.wind_knm)
    moved = _weighing(case, replace(weight, tcg_m=weight.tcg_m + to_port_m))
    return with_wind_moment(moved, -wind_knm if to_port_m > 0 else wind_knm)


def with_mass_times(case: Case, factor: float) -> Case:
    weight = case.body.weight
    curve = weight.curve.scaled(factor)
    return _weighing(case, replace(weight, mass_t=weight.mass_t * factor, curve=curve))


def with_lcg_moved(case: Case, forward_m: float) -> Case:
    """The curve is tilted by a couple that is spread over the whole length."""
    weight, hull = case.body.weight, case.body.hull
    end_t_m = 6 * weight.mass_t * forward_m / hull.length_m**2
    tilt = WeightCurve((Patch(hull.low_m[0], hull.high_m[0], -end_t_m, end_t_m),))
    return _weighing(
        case, replace(weight, lcg_m=weight.lcg_m + forward_m, curve=weight.curve + tilt)
    )


def with_ship(case: Case, ship: Ship) -> Case:
    """With this ship: her cradles are added, and her liquids run to the ramp's slope."""
    weight = ship.weight.at(case.level_pose(0.0).pitch_rad)
    for cradle in case.survey.cradles:
        if cradle.mass_t:
            x_m = (cradle.from_m + cradle.to_m) / 2
            curve = linear_curve(cradle.mass_t, x_m, cradle.from_m, cradle.to_m)
            weight = weight.plus(cradle.mass_t, (x_m, cradle.y_m, cradle.bottom_m), curve)
    weight = replace(weight, tcg_m=round(weight.tcg_m, 9) + 0.0)
    return with_wind(
        _weighing(replace(case, ship=ship), weight), case.ramp.wind_m_s if case.ramp else 0.0
    )


def ballasted(ship: Ship, mass_t: float, x_m: float) -> Ship:
    """Ballast over a tenth of the length. The VCG is kept, which is safe for low tanks."""
    weight, half_m = ship.weight, ship.hull.length_m / 20
    total_t = weight.mass_t + mass_t
    return ship.carrying(
        replace(
            weight,
            mass_t=round(total_t, 3),
            lcg_m=round((weight.mass_t * weight.lcg_m + mass_t * x_m) / total_t, 3),
            curve=weight.curve + linear_curve(mass_t, x_m, x_m - half_m, x_m + half_m),
        )
    )


def _weighing(case: Case, weight: Weight) -> Case:
    return replace(case, body=replace(case.body, weight=weight))
