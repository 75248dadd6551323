"""The ship afloat: her GZ curve, her criteria and her limiting KG."""

from collections.abc import Iterable

import numpy as np

from hullgeo.checks import Check
from hullgeo.geometry.caps import cap_warnings
from hullgeo.hydrostatics.criteria import assess, max_vcg_m
from hullgeo.hydrostatics.equilibrium import floating_with
from hullgeo.hydrostatics.intact import CROSS_HEELS_DEG, IntactStability, Lever
from hullgeo.hydrostatics.stability import DEFAULT_HEELS_DEG, cross_curve, load_gz_curve
from hullgeo.ship.model import Ship
from hullgeo.ship.states import State, state_checks, with_ship

# Of her own mass, and at most of what the whole hull can float.
_CROSS_MASSES, _NEARLY_SUNK = (0.5, 0.75, 1.0, 1.25, 1.5), 0.95
_CAPSIZES = Check(
    "Comes to rest without capsizing", None, None, "", False, "statics", key="no_capsize"
)


def stability_of(ship: Ship, heels_deg: Iterable[float] = ()) -> IntactStability:
    """heels_deg: those of the table, in place of [stability] heels_deg."""
    hull, weight, density, condition = ship.hull, ship.weight, ship.density_t_m3, ship.condition()
    rest, criteria = floating_with(hull, condition.load), assess(condition)
    both_sides = range(-90, 91, 5) if criteria.righting.side == "port" else DEFAULT_HEELS_DEG
    heels = tuple(heels_deg) or ship.stability.heels_deg or both_sides
    curve = load_gz_curve(hull, condition.load, heels)
    columns = (curve.heels_deg, curve.gz_m, curve.kn_m, curve.area_m_rad, curve.pitch_deg)
    most_t = _NEARLY_SUNK * hull.volume_m3 * density
    masses = [weight.mass_t * share for share in _CROSS_MASSES if weight.mass_t * share < most_t]
    # A tank's surface at her own trim differs a little from that on an even keel.
    rise_m = rest.kmt_m - weight.vcg_m - rest.gm_m if weight.liquids else weight.free_surface_rise_m
    limit_m = max_vcg_m(condition)
    side = condition.sides[criteria.righting.side == "port"]
    end_deg = min(90.0, 90.0 if side.flooding_deg is None else side.flooding_deg)
    planes = [side.at(heel).plane for heel in side.heels_deg if heel <= end_deg]
    across = [*(-heel for heel in side.heels_deg[:0:-1] if heel <= 90), *side.heels_deg]
    caps = cap_warnings(hull, rest.plane, *planes, *curve.planes)
    result = IntactStability(
        mass_t=weight.mass_t,
        lcg_m=weight.lcg_m,
        vcg_m=weight.vcg_m,
        tcg_m=weight.tcg_m,
        free_surface_rise_m=rise_m,
        tank_free_surface_tm=weight.free_surface_tm - weight.stated_free_surface_tm,
        draft_aft_m=rest.draft_aft_m,
        draft_fore_m=rest.draft_fore_m,
        trim_m=rest.trim_m,
        heel_deg=rest.heel_deg,
        kmt_m=rest.kmt_m,
        gm_m=rest.gm_m,
        gml_m=rest.gml_m,
        criteria=ship.stability.criteria,
        max_vcg_m=limit_m and limit_m - weight.stated_free_surface_tm / weight.mass_t,
        curve=tuple(Lever(*map(float, row)) for row in zip(*columns, strict=True)),
        righting=criteria.righting,
        weather=criteria.weather,
        pontoon=criteria.pontoon,
        multihull=criteria.multihull,
        cross_curves=tuple(cross_curve(hull, each, CROSS_HEELS_DEG, density) for each in masses),
        both_sides=(np.array(across), np.array([side.gz_m(heel) for heel in across])),
        checks=(*criteria.checks, *([_CAPSIZES] if rest.capsizes else [])),
        warnings=(*rest.warnings, *curve.warnings, *criteria.warnings, *caps),
        assumptions=criteria.assumptions,
    )
    return with_ship(result, ship, state_checks(ship, [State("at rest", rest.plane)]))
