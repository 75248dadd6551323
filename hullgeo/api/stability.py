"""Free floating, the GZ curve and the intact criteria."""

from collections.abc import Iterable

from hullgeo.api.entry import project_function
from hullgeo.checks import Check, at_least
from hullgeo.errors import named
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.criteria import Righting, imo_general_criteria, weaker_side
from hullgeo.hydrostatics.equilibrium import afloat
from hullgeo.hydrostatics.floating import load_of
from hullgeo.hydrostatics.inputs import Stability
from hullgeo.hydrostatics.intact import CROSS_HEELS_DEG, IntactStability, Lever
from hullgeo.hydrostatics.particulars import deck_warnings, midship_depth_m
from hullgeo.hydrostatics.stability import DEFAULT_HEELS_DEG, cross_curve, gz_curve
from hullgeo.project.hull import hull_notes, hull_of
from hullgeo.project.model import Project
from hullgeo.project.particulars import lpp_assumptions
from hullgeo.project.ship import weight_of, weight_places

_CROSS_MASSES = (0.5, 0.75, 1.0, 1.25, 1.5)
_LEAST_LENGTH_M = 24.0
_BROAD = 2.0


@project_function("stability")
def intact_stability(project: Project, heels_deg: Iterable[float] = ()) -> IntactStability:
    """How the ship floats with the project's weight, her GZ curve, and the IMO criteria.

    heels_deg: those of the table, in place of the project's.
    """
    hull, weight, inputs = hull_of(project), weight_of(project), project.stability
    density, mass_t = project.water.density_t_m3, weight.mass_t
    rise_m = inputs.free_surface_tm / mass_t
    lcg_m, tcg_m, vcg_m = gravity_m = weight.lcg_m, weight.tcg_m, weight.vcg_m + rise_m
    with named(**weight_places(project)):
        rest = afloat(hull, mass_t, lcg_m, vcg_m, tcg_m, density_t_m3=density)
    load = load_of(hull, mass_t, gravity_m, density)
    righting = weaker_side(hull, load, inputs.flooding_angle_deg, inputs.openings_m)
    both_sides = range(-90, 91, 5) if righting.side == "port" else DEFAULT_HEELS_DEG
    heels = tuple(heels_deg) or inputs.heels_deg or both_sides
    curve = gz_curve(hull, mass_t, lcg_m, vcg_m, heels, tcg_m=tcg_m, density_t_m3=density)
    columns = (curve.heels_deg, curve.gz_m, curve.kn_m, curve.area_m_rad, curve.pitch_deg)
    masses = [mass_t * k for k in _CROSS_MASSES if mass_t * k < 0.95 * hull.volume_m3 * density]
    checks = _checks(inputs, righting, rest.gm_m, rest.capsizes)
    warnings, assumptions = hull_notes(hull)
    return IntactStability(
        mass_t=mass_t,
        lcg_m=lcg_m,
        vcg_m=weight.vcg_m,
        tcg_m=tcg_m,
        free_surface_rise_m=rise_m,
        draft_aft_m=rest.draft_aft_m,
        draft_fore_m=rest.draft_fore_m,
        trim_m=rest.trim_m,
        heel_deg=rest.heel_deg,
        kmt_m=rest.kmt_m,
        gm_m=rest.gm_m,
        gml_m=rest.gml_m,
        curve=tuple(Lever(*map(float, row)) for row in zip(*columns, strict=True)),
        righting=righting,
        cross_curves=tuple(cross_curve(hull, each, CROSS_HEELS_DEG, density) for each in masses),
        checks=checks,
        warnings=(
            *weight.warnings,
            *rest.warnings,
            *curve.warnings,
            *warnings,
            *deck_warnings(hull, rest.plane),
            *cap_warnings(hull, rest.plane, *righting.planes, *curve.planes),
            *_scope(inputs, hull, righting),
        ),
        assumptions=(
            *assumptions,
            *dict.fromkeys(weight.assumptions + lpp_assumptions(hull)),
            *_watertight(inputs),
        ),
    )


def _checks(
    inputs: Stability, righting: Righting, gm_m: float, capsizes: bool
) -> tuple[Check, ...]:
    if inputs.criteria == "general":
        checks = imo_general_criteria(righting, gm_m)
    else:
        checks = (at_least("initial_gm", "Initial GM", gm_m, 0.0, "m", "stable upright"),)
    if not capsizes:
        return checks
    return (
        *checks,
        Check(
            "Comes to rest without capsizing", None, None, "", False, "statics", key="no_capsize"
        ),
    )


def _scope(inputs: Stability, hull: Hull, righting: Righting) -> tuple[str, ...]:
    if inputs.criteria == "none":
        return ()
    found = []
    if hull.lpp_m < _LEAST_LENGTH_M:
        found.append("The IMO criteria are for ships of 24 m and over: here they are a guide only.")
    if 0 < righting.max_gz_heel_deg < 25 and hull.beam_m >= _BROAD * midship_depth_m(hull):
        found.append(
            "Broad, shallow hulls and multihulls reach their greatest GZ early. The IS Code lets "
            "the flag state accept an equivalent criterion for them, which is not applied here."
        )
    return tuple(found)


def _watertight(inputs: Stability) -> tuple[str, ...]:
    if inputs.flooding_angle_deg or inputs.openings_m:
        return ()
    return (
        "The hull is taken as watertight all over; [stability] flooding_angle_deg or openings_m "
        "ends the curve where water enters.",
    )
