"""A condition held against the set of criteria that [stability] names, on its weaker side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hullgeo.checks import Check, Result, at_least
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector
from hullgeo.hydrostatics.criteria import general, multihull, pontoon, weather
from hullgeo.hydrostatics.criteria.multihull import MultihullFigures
from hullgeo.hydrostatics.criteria.pontoon import PontoonFigures
from hullgeo.hydrostatics.criteria.righting import Righting, righting_of
from hullgeo.hydrostatics.criteria.sides import Condition, Side
from hullgeo.hydrostatics.criteria.weather import WeatherFigures
from hullgeo.hydrostatics.floating import Load
from hullgeo.hydrostatics.inputs import Stability

# One side governs only if it is worse by more than a mesh's unevenness.
_SAME_AREA_M_RAD = 2e-4


@dataclass(frozen=True, kw_only=True)
class Criteria(Result):
    """The checks of one set, with the GZ curve of the weaker side and that set's own figures."""

    gm_m: float
    righting: Righting
    weather: WeatherFigures | None = None
    pontoon: PontoonFigures | None = None
    multihull: MultihullFigures | None = None


def assess(condition: Condition) -> Criteria:
    """The side that fails more criteria, else has less area to 40°, else starboard."""
    both = [(side_criteria(side), side) for side in condition.sides]
    (starboard, _), (port, _) = both
    to_starboard, to_port = (sum(check.failed for check in each.checks) for each, _ in both)
    less_area = starboard.righting.area_to_40_m_rad - port.righting.area_to_40_m_rad
    found, side = both[(to_port, less_area) > (to_starboard, _SAME_AREA_M_RAD)]
    return replace(
        found,
        warnings=tuple(_warnings(found, side)),
        assumptions=_assumptions(found, condition),
    )


def weaker_side(
    hull: Hull,
    load: Load,
    flooding_angle_deg: float | None = None,
    openings_m: Sequence[Vector] = (),
) -> Righting:
    """The GZ curve of the side that is weaker by the general criteria."""
    inputs = Stability(flooding_angle_deg=flooding_angle_deg)
    return assess(Condition(hull=hull, load=load, inputs=inputs, openings_m=openings_m)).righting


def side_criteria(side: Side) -> Criteria:
    """The checks and figures of one side, without any notes."""
    righting, name = righting_of(side), side.condition.inputs.criteria
    found = Criteria(gm_m=side.gm_m, righting=righting)
    checks: tuple[Check, ...] = ()
    if name == "general":
        checks = general.general_checks(righting, side.gm_m)
        if not side.condition.windage:
            return replace(found, checks=checks)
        wind = weather.weather_figures(side, righting)
        return replace(found, checks=checks + weather.weather_checks(wind, side), weather=wind)
    if name == "pontoon":
        figures = pontoon.pontoon_figures(side, righting)
        found, checks = replace(found, pontoon=figures), pontoon.pontoon_checks(figures, side)
    elif name == "multihull":
        twin = multihull.multihull_figures(side, righting)
        found = replace(found, multihull=twin)
        checks = multihull.multihull_checks(twin, side, righting)
    upright = at_least("initial_gm", "Initial GM", side.gm_m, 0.0, "m", "stable upright")
    return replace(found, checks=(*checks, upright))


def _warnings(found: Criteria, side: Side) -> list[str]:
    condition, warnings = side.condition, list[str]()
    if condition.inputs.criteria == "general":
        warnings += general.general_warnings(condition.hull, found.righting)
    if found.weather:
        warnings += weather.weather_warnings(found.weather, side)
    if found.pontoon:
        warnings += pontoon.pontoon_warnings(found.pontoon, condition)
    if found.multihull:
        warnings += multihull.multihull_warnings(condition.inputs)
    return warnings


def _assumptions(found: Criteria, condition: Condition) -> tuple[str, ...]:
    notes = list(weather.weather_assumptions(condition)) if found.weather else []
    if (found.pontoon or found.multihull) and not condition.windage:
        notes.append(
            "The wind acts on the hull's side alone; give windage to add the cargo and the "
            "superstructure."
        )
    if not (condition.inputs.flooding_angle_deg or condition.openings_m):
        notes.append(
            "The hull is taken as watertight all over; [stability] flooding_angle_deg or "
            "openings_m ends the curve where water enters."
        )
    return tuple(notes)
