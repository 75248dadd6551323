"""The project's particulars and weight, with every assumption said."""

from dataclasses import dataclass

from hullgeo.errors import InputError, named
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.floating import displaced_volume_m3, load_of, plane_for_volume
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.particulars import Notes, Particulars, particulars
from hullgeo.weights.distribution import linear_curve, trapezoid_curve
from hullgeo.weights.estimate import Estimate, abdullah_sarena
from hullgeo.weights.items import Item, items_curve, summed
from hullgeo.weights.weight import Weight, WeightCurve

_DEFAULT_VCG = 0.7
_USUAL_BLOCK = 0.7
# Of the length: a rudder or a ramp may stand this far beyond the hull.
_OVERHANG = 0.15
# Of the whole mass: a point load above this distorts the shear and bending.
_HEAVY_POINT = 0.1


@dataclass(frozen=True, kw_only=True)
class Mass:
    """The ship's mass alone, with the list or the estimate that gave it."""

    mass_t: float
    items: tuple[Item, ...] = ()
    estimate: Estimate | None = None
    warnings: Notes = ()
    assumptions: Notes = ()


def particulars_of(project: Project) -> Particulars:
    """Lpp, beam, depth, draught and block coefficient. It needs no hull.

    A hull with no design draught is taken at the draught where the given mass floats.
    """
    weighed = project.weight.mass_t is not None or project.weight.items is not None
    return particulars(project, lambda: mass_of(project).mass_t if weighed else None)


def mass_of(project: Project) -> Mass:
    """The mass as given, summed or estimated, for a calculation that needs no centre."""
    inputs = project.weight
    if inputs.mass_t is not None:
        mass = Mass(mass_t=inputs.mass_t)
    elif inputs.items is not None:
        from hullgeo.project.weight_list import read_weight_list

        items = read_weight_list(inputs.items, inputs.sheet)
        mass = Mass(mass_t=summed(items).mass_t, items=items)
    else:
        mass = _estimated(project)
    if project.has_hull:
        with named(**weight_places(project)):
            displaced_volume_m3(hull_of(project), mass.mass_t, project.water.density_t_m3)
    return mass


def weight_of(project: Project) -> Weight:
    """Mass, centre of gravity and weight curve. With a hull, it must float and lie on it."""
    inputs, mass = project.weight, mass_of(project)
    ship = particulars(project, lambda: mass.mass_t)
    hull = hull_of(project) if project.has_hull else None
    span_m = _span_m(hull, ship)
    listed = summed(mass.items) if mass.items else None
    _require_aboard(mass.items, span_m)
    lcg_m, lcg_warnings = _lcg(project, hull, ship, mass, listed)
    vcg_m, vcg_warnings = _vcg(project, ship, listed)
    tcg_m = listed.tcg_m if listed and not inputs.given("tcg_m") else inputs.tcg_m
    with named(**weight_places(project)):
        if hull:
            load_of(hull, mass.mass_t, (lcg_m, tcg_m, vcg_m), project.water.density_t_m3)
        _require_centre(lcg_m, vcg_m, span_m)
    curve, curve_warnings = _curve(project, ship, mass, lcg_m, span_m)
    below = (f"The VCG, {vcg_m:g} m, is below the hull.",) if hull and vcg_m < hull.low_m[2] else ()
    return Weight(
        mass_t=mass.mass_t,
        lcg_m=lcg_m,
        vcg_m=vcg_m,
        tcg_m=tcg_m,
        curve=curve,
        warnings=mass.warnings + lcg_warnings + vcg_warnings + below + curve_warnings,
        assumptions=mass.assumptions,
    )


def weight_places(project: Project) -> dict[str, str]:
    """Where the mass and each coordinate of the centre came from, for `named`."""
    inputs = project.weight
    found = "[weight], estimated" if inputs.items is None else f"{inputs.items.name}, summed"
    return {
        name: f"[weight] {name}" if inputs.given(name) else f"{found} {name}"
        for name in ("mass_t", "lcg_m", "vcg_m", "tcg_m")
    }


def _estimated(project: Project) -> Mass:
    given = project.ship
    if given.draft_m is None:
        raise InputError(
            "[weight] mass_t",
            "no weight is given, and none can be estimated without the design draught",
            "Give the mass (--mass), a weight list (items), or [ship] draft_m, type and "
            "engine_power_hp for an estimate.",
        )
    ship = particulars(project, lambda: None)
    names = ("lpp_m", "beam_m", "depth_m", "draft_m", "block_coefficient")
    estimate = abdullah_sarena(
        **{name: ship.need(name, "the weight estimate") for name in names},
        type=given.type or "passenger",
        screws=given.screws or 1,
        engine_power_hp=given.engine_power_hp,
        density_t_m3=project.water.density_t_m3,
        inputs=project.weight.estimate,
    )
    warnings = [
        f"The weight is ESTIMATED from the particulars ({estimate.mass_t:.1f} t), not weighed or "
        "summed. Give [weight] mass_t or a weight list before relying on any result."
    ]
    if given.type is None:
        warnings.append("No [ship] type is given: the weight estimate takes a passenger ship.")
    if given.screws is None and estimate.machinery_allowance is not None:
        warnings.append("No [ship] screws is given: the weight estimate takes one screw.")
    return Mass(
        mass_t=estimate.mass_t,
        estimate=estimate,
        warnings=(*warnings, *estimate.warnings, *ship.warnings),
        assumptions=ship.assumptions,
    )


def _span_m(hull: Hull | None, ship: Particulars) -> tuple[float, float] | None:
    if hull:
        return hull.low_m[0], hull.high_m[0]
    return None if ship.lpp_m is None else (0.0, ship.lpp_m)


def _lcg(
    project: Project, hull: Hull | None, ship: Particulars, mass: Mass, listed: Item | None
) -> tuple[float, Notes]:
    if project.weight.lcg_m is not None:
        return project.weight.lcg_m, ()
    if listed:
        return listed.lcg_m, ()
    if hull:
        wet = plane_for_volume(hull, mass.mass_t / project.water.density_t_m3)[1]
        lcg_m, why = wet.centre_m[0], "where the ship floats level"
    else:
        lcg_m, why = ship.need("lpp_m", "a weight with no lcg_m") / 2, "amidships"
    return lcg_m, (f"The LCG is ASSUMED: {lcg_m:.2f} m, {why}. Give [weight] lcg_m (--lcg).",)


def _vcg(project: Project, ship: Particulars, listed: Item | None) -> tuple[float, Notes]:
    given_m = project.weight.vcg_m
    if listed and listed.vcg_m is not None:
        if given_m is None:
            return listed.vcg_m, ()
        return given_m, (f"VCG {given_m:g} m is used in place of the list's {listed.vcg_m:.3f} m.",)
    if given_m is not None:
        return given_m, ()
    depth_m = ship.need("depth_m", "a weight with no vcg_m")
    return _DEFAULT_VCG * depth_m, (
        f"The VCG is ASSUMED: {_DEFAULT_VCG * depth_m:.2f} m, {_DEFAULT_VCG} of the depth of "
        f"{depth_m:.2f} m. Give [weight] vcg_m (--vcg).",
    )


def _require_aboard(items: tuple[Item, ...], span_m: tuple[float, float] | None) -> None:
    if span_m is None:
        return
    aft_m, fore_m = span_m
    spare_m = _OVERHANG * (fore_m - aft_m)
    for item in items:
        x_m = [x for x in (item.lcg_m, item.from_m, item.to_m) if x is not None]
        if item.mass_t and (min(x_m) < aft_m - spare_m or max(x_m) > fore_m + spare_m):
            raise InputError(
                item.place,
                f'"{item.name}" is off the ship, which runs from {aft_m:.2f} to {fore_m:.2f} m',
                "Measure in metres forward of the aft perpendicular, not from midships.",
            )


def _require_centre(lcg_m: float, vcg_m: float, span_m: tuple[float, float] | None) -> None:
    if span_m is None:
        return
    aft_m, fore_m = span_m
    if not aft_m < lcg_m < fore_m:
        raise InputError(
            f"lcg_m = {lcg_m:g}",
            f"the centre of gravity lies off the ship, which runs from {aft_m:g} to {fore_m:g} m",
            "Give it in metres forward of the aft perpendicular.",
        )
    if abs(vcg_m) > 2 * (fore_m - aft_m):
        raise InputError(
            f"vcg_m = {vcg_m:g}",
            f"this is far off a ship {fore_m - aft_m:.2f} m long",
            "Give it in metres above the baseline.",
        )


def _curve(
    project: Project,
    ship: Particulars,
    mass: Mass,
    lcg_m: float,
    span_m: tuple[float, float] | None,
) -> tuple[WeightCurve, Notes]:
    inputs = project.weight

    def spread(mass_t: float, centre_m: float) -> tuple[WeightCurve, Notes]:
        if span_m is None:
            return WeightCurve(points=((centre_m, mass_t),)), ()
        if inputs.distribution == "uniform":
            curve = linear_curve(mass_t, centre_m, *span_m)
        else:
            block = ship.block_coefficient or _USUAL_BLOCK
            curve = trapezoid_curve(mass_t, centre_m, *span_m, block)
        if abs(centre_m - sum(span_m) / 2) <= (span_m[1] - span_m[0]) / 6:
            return curve, ()
        return curve, (
            f"A centre at {centre_m:.2f} m is outside the middle third of the ship, so the weight "
            "curve is a triangle that leaves one end weightless. Check the LCG, or give a list.",
        )

    if not mass.items:
        return spread(mass.mass_t, lcg_m)
    if inputs.lcg_m is not None:
        curve, warnings = spread(mass.mass_t, lcg_m)
        replaced = (
            f"LCG {lcg_m:g} m is used in place of the list's {summed(mass.items).lcg_m:.3f} m, so "
            f"the weight curve is the {inputs.distribution} one, not the list's."
        )
        return curve, (replaced, *warnings)
    points = [item for item in mass.items if item.from_m is None and item.mass_t]
    if points and inputs.given("distribution"):
        total = summed(points)
        curve, warnings = spread(total.mass_t, total.lcg_m)
        return items_curve([i for i in mass.items if i.from_m is not None]) + curve, warnings
    return items_curve(mass.items), _heavy_points(points, mass.mass_t)


def _heavy_points(points: list[Item], mass_t: float) -> Notes:
    heavy = [f'"{item.name}"' for item in points if item.mass_t > _HEAVY_POINT * mass_t]
    if not heavy:
        return ()
    return (
        f"The weight curve has over a tenth of the mass at a point for {', '.join(heavy)}, which "
        "distorts shear and bending. Give from_m and to_m in the list, or [weight] distribution.",
    )
