"""What all spacings of a catamaran share: its weight, cross-deck and design loads."""

from dataclasses import dataclass

from hullgeo.catamaran.cross_deck import abs_acceleration_g
from hullgeo.catamaran.demihull import Demihull
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.twin import Twin
from hullgeo.catamaran.variants import Design
from hullgeo.errors import InputError
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.launch.airbags.inputs import Airbags

_DEFAULT_VCG = 0.7


@dataclass(frozen=True)
class Weighed:
    """The launch mass and the VCG in service, where the user gave them."""

    mass_t: float | None = None
    vcg_m: float | None = None


def design_from(
    inputs: Catamaran, twin: Twin, weighed: Weighed, airbags: Airbags, top_speed_knots: float
) -> tuple[Design, tuple[str, ...], tuple[str, ...]]:
    """The design, with the warnings and the assumptions that it adds to the twin's."""
    hull, form = twin.demihull.hull, twin.model.underwater.form
    afloat = at_draft(hull, twin.draft_m, density_t_m3=twin.model.water.density_t_m3)
    ends_m, assumptions = _cross_deck(inputs, twin.demihull)
    displacement_t = 2 * afloat.displacement_t
    launch_mass_t = weighed.mass_t or displacement_t
    warnings: tuple[str, ...] = ()
    if launch_mass_t > 1.01 * displacement_t:
        warnings = (
            f"[weight] is {launch_mass_t:.5g} t, but at the draught of {twin.draft_m:g} m the two "
            f"hulls displace {displacement_t:.5g} t. Resistance and stability are for that "
            "draught: check [ship] draft_m.",
        )
    if weighed.mass_t is None:
        assumptions += ("No [weight] is given, so the bags are counted for the full displacement.",)
    vcg_m = given_m = weighed.vcg_m
    if vcg_m is None:
        vcg_m = _DEFAULT_VCG * midship_depth_m(hull)
        warnings += (
            f"The VCG is ASSUMED: {vcg_m:.2f} m, {_DEFAULT_VCG} of the demihull's depth. GM and "
            "GZ depend on it: give [catamaran] vcg_m.",
        )
    elif inputs.vcg_m is None:
        assumptions += (f"The VCG in service is taken as that of [weight], {vcg_m:.2f} m.",)
    acceleration_g = inputs.vertical_acceleration_g
    if acceleration_g is None:
        acceleration_g = abs_acceleration_g(
            mass_t=2 * afloat.displacement_t,
            length_m=form.length_m,
            beams_m=2 * afloat.waterline_beam_m,
            speed_knots=top_speed_knots,
            wave_height_m=inputs.wave_height_m,
            deadrise_deg=inputs.deadrise_deg,
            trim_deg=inputs.running_trim_deg,
        )
        assumptions += (
            f"Cross-deck loads are first estimates for {top_speed_knots:g} knots in waves of "
            f"{inputs.wave_height_m:g} m, with {inputs.deadrise_deg:g}° of deadrise and "
            f"{inputs.running_trim_deg:g}° of trim.",
        )
    design = Design(
        demihull=twin.demihull,
        afloat=afloat,
        form=form,
        vcg_m=vcg_m,
        vcg_given=given_m is not None,
        wet_deck_height_m=twin.wet_deck_height_m,
        cross_deck_m=ends_m,
        acceleration_g=acceleration_g,
        launch_mass_t=launch_mass_t,
        airbags=airbags,
    )
    return design, warnings, assumptions


def _cross_deck(
    inputs: Catamaran, demihull: Demihull
) -> tuple[tuple[float, float], tuple[str, ...]]:
    aft_m, fore_m = demihull.hull.low_m[0], demihull.hull.high_m[0]
    ends_m = inputs.cross_deck_m
    if ends_m is None:
        start_m, end_m = demihull.cross_deck_m or (aft_m, fore_m)
        ends_m = start_m, max(min(end_m, demihull.deck_end_m), start_m)
        if ends_m == demihull.cross_deck_m:
            return ends_m, ()
        return ends_m, (f"The cross-deck is taken to run from {start_m:.2f} to {ends_m[1]:.2f} m.",)
    spare_m = 0.1 * (fore_m - aft_m)
    if ends_m[0] < aft_m - spare_m or ends_m[1] > fore_m + spare_m:
        raise InputError(
            f"[catamaran] cross_deck_m = {list(ends_m)}",
            f"it lies off the hull, which runs from {aft_m:.2f} to {fore_m:.2f} m",
            "Give its ends in metres forward of the aft perpendicular.",
        )
    return ends_m, ()
