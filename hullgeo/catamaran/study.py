"""The study of a catamaran's demihull spacing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.catamaran.design import Design, Weighed, design_from
from hullgeo.catamaran.drafts import resistance_at_drafts
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.limits import limits_missed, variant_checks
from hullgeo.catamaran.result import CatamaranResult
from hullgeo.catamaran.spacings import overlap, separations_of
from hullgeo.catamaran.twin import Twin
from hullgeo.catamaran.variants import Variant, variant_of, with_curve
from hullgeo.errors import InputError
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.progress import Progress
from hullgeo.resistance.comparison import compare_methods
from hullgeo.resistance.models import model_notes

# Of the displacement: an estimated cross-deck above this is not the ship that was meant.
_HEAVY_CROSS_DECK = 1 / 3
# The High-Speed Craft Code wants the maximum GZ of a multihull at this heel or more.
_EARLY_PEAK_DEG = 10.0


def compare(
    inputs: Catamaran,
    twin: Twin,
    weighed: Weighed,
    airbags: Airbags,
    *,
    service_knots: float | None,
    on_airbags: bool,
) -> CatamaranResult:
    """The study with no GZ curves. on_airbags: the user plans an airbag launch."""
    speeds, shares, profile_notes = speed_profile(inputs, service_knots)
    drawn, design_warnings, design_assumptions = design_from(inputs, twin, weighed, max(speeds))
    base_t = _base_cross_deck_t(drawn)
    variants: list[Variant] = []
    for design in [drawn.with_slenderness(each) for each in inputs.slenderness] or [drawn]:
        apart_m = separations_of(inputs, design.demihull, design.form.length_m)
        sunk = [design if base_t is None else design.sunk(each, base_t) for each in apart_m]
        drafts_m = [each.afloat.draft_m for each in sunk]
        rows = resistance_at_drafts(design.twin, speeds, apart_m, drafts_m)
        for each in zip(sunk, apart_m, rows, strict=True):
            variant = variant_of(*each, shares, airbags)
            variants.append(replace(variant, within_limits=not limits_missed(variant)))
    chosen = min(variants, key=lambda each: (limits_missed(each), each.mean_effective_kw))
    model = chosen.design.twin.model_at(chosen.draft_m)
    prediction = model.at(
        speeds, [v.separation_m for v in variants if v.slenderness == chosen.slenderness]
    )
    main = max(range(len(speeds)), key=lambda i: (shares[i], speeds[i]))
    key_warnings, key_assumptions = model_notes(inputs, "catamaran")
    return CatamaranResult(
        method=inputs.method,
        method_reason=prediction.reason,
        form_factor=prediction.form_factor,
        correlation_allowance=prediction.correlation_allowance,
        draft_m=twin.draft_m,
        vcg_m=drawn.vcg_m,
        base_separation_m=inputs.base_separation_m,
        demihull=model.underwater.form,
        speed_shares=shares,
        best_separation_m=chosen.separation_m if chosen.within_limits else None,
        best_slenderness=chosen.slenderness if chosen.within_limits else None,
        variants=tuple(variants),
        lone_demihull=prediction.alone,
        methods=compare_methods(model, speeds[main], chosen.separation_m),
        main_speed=main,
        chosen=chosen,
        design=chosen.design,
        model=model,
        checks=variant_checks(chosen),
        warnings=(
            *twin.warnings,
            *prediction.warnings,
            *design_warnings,
            *_choice_warnings(chosen, on_airbags),
            *chosen.stability.warnings,
            *_weight_warnings(chosen, variants),
            *key_warnings,
            *unconfirmed_defaults("catamaran", inputs, "roll_gyradius_ratio", "added_mass_heave"),
        ),
        assumptions=(
            *twin.assumptions,
            f"Method: {prediction.reason}",
            *profile_notes,
            *key_assumptions,
            *design_assumptions,
            *_weight_assumptions(inputs),
            *chosen.stability.assumptions,
            *_built_assumptions(inputs, weighed, chosen),
        ),
    )


def _base_cross_deck_t(drawn: Design) -> float | None:
    """The mass of the cross-deck that is part of the displacement at [ship] draft_m."""
    if (separation_m := drawn.inputs.base_separation_m) is None:
        return None
    place = f"[catamaran] base_separation_m = {separation_m:g}"
    if drawn.span_m(separation_m) <= 0:
        raise overlap(place, drawn.demihull)
    if (mass_t := drawn.cross_deck_mass_t(separation_m)) >= drawn.mass_t:
        raise InputError(
            place,
            f"its cross-deck alone would weigh {mass_t:.4g} t, and the ship displaces "
            f"{drawn.mass_t:.4g} t",
            "Give the real mass of the cross-deck as cross_deck_t_m2, or check [ship] draft_m.",
        )
    return mass_t


def speed_profile(
    inputs: Catamaran, service: float | None
) -> tuple[tuple[float, ...], tuple[float, ...], tuple[str, ...]]:
    """The speeds, the share of the time at each, and how the shares were found."""
    speeds = inputs.speeds_knots or ((service,) if service else ())
    if not speeds:
        raise InputError(
            "[catamaran] speeds_knots",
            "no speed is given",
            "List the speeds there, or give [ship] speed_knots, or use --speed.",
        )
    shares, notes = np.array(inputs.speed_shares), []
    if not inputs.speed_shares and service in speeds:
        shares = np.array([float(speed == service) for speed in speeds])
        notes.append(f"The best spacing is for the service speed, {service:g} knots.")
    elif not inputs.speed_shares:
        shares = np.ones(len(speeds))
        notes += ["The best spacing is for equal time at each speed."] * (len(speeds) > 1)
    return speeds, tuple((shares / shares.sum()).tolist()), tuple(notes)


def with_levers(study: CatamaranResult, most: int, progress: Progress) -> CatamaranResult:
    """The study with GZ curves for the chosen variant, and for `most` spread over the spacings."""
    if not study.design.has_freeboard:
        warning = (
            "The hull ends at the waterline, so it has no GZ and no criteria. Add its topsides."
        )
        return replace(study, warnings=(*study.warnings, warning))
    variants = list(study.variants)
    ordered = sorted(range(len(variants)), key=lambda i: variants[i].separation_m)
    spread = np.linspace(0, len(ordered) - 1, min(most, len(ordered))).round().astype(int)
    best = next(i for i, variant in enumerate(variants) if variant is study.chosen)
    wanted = {best, *(ordered[i] for i in spread)}
    for i in sorted(wanted):
        progress(f"Heeling the hulls {variants[i].separation_m:.2f} m apart")
        variants[i] = with_curve(variants[i])
    notes = ["GZ counts the demihulls' buoyancy, and none from the cross-deck."]
    if len(wanted) < len(ordered):
        notes.append(
            f"GZ is found for {len(wanted)} of the {len(ordered)} spacings; raise gz_spacings "
            "for more."
        )
    return replace(
        study,
        variants=tuple(variants),
        chosen=variants[best],
        warnings=(*study.warnings, *_peak_warnings(variants[best])),
        assumptions=(*study.assumptions, *notes),
    )


def _peak_warnings(chosen: Variant) -> Iterator[str]:
    heel_deg = chosen.max_gz_heel_deg
    if (
        not chosen.design.weighed.stability.given("criteria")
        and heel_deg
        and heel_deg < _EARLY_PEAK_DEG
    ):
        yield (
            f"At a separation of {chosen.separation_m:.2f} m the maximum GZ comes at about "
            f"{heel_deg:.0f}° of heel, and the multihull criteria ask for {_EARLY_PEAK_DEG:g}° or "
            'more. To make them limit the choice, give [stability] criteria = "multihull".'
        )


def _weight_warnings(chosen: Variant, variants: Sequence[Variant]) -> Iterator[str]:
    inputs, masses_t = chosen.design.inputs, [variant.cross_deck_mass_t for variant in variants]
    if inputs.base_separation_m is None and max(masses_t) > min(masses_t):
        yield (
            "Every spacing floats at the same draught, so the power leaves out the cross-deck's "
            f"weight, which grows from {min(masses_t):.4g} to {max(masses_t):.4g} t. That favours "
            "wide spacings. Give [catamaran] base_separation_m to count it."
        )
    share = chosen.cross_deck_mass_t / chosen.displacement_t
    if inputs.cross_deck_t_m2 is None and share > _HEAVY_CROSS_DECK:
        yield (
            f"The cross-deck is estimated at {chosen.cross_deck_mass_t:.4g} t, {100 * share:.0f} % "
            "of the displacement. If it is lighter, give [catamaran] cross_deck_t_m2 or "
            "cross_deck_material."
        )
    if len(inputs.slenderness) > 1:
        yield (
            "A longer demihull is taken to weigh no more than the drawn one. That favours slender "
            "hulls: [catamaran] max_length_m limits them."
        )


def _weight_assumptions(inputs: Catamaran) -> Iterator[str]:
    if inputs.cross_deck_t_m2 is None:
        yield (
            "The cross-deck's mass is a first estimate from its span and loads, in "
            f"{inputs.cross_deck_material or 'mild steel'}; [catamaran] cross_deck_t_m2 sets it."
        )
    if inputs.base_separation_m:
        yield (
            f"The ship floats at [ship] draft_m with its hulls {inputs.base_separation_m:g} m "
            "apart. Other spacings sink or rise with the cross-deck's weight, on an even keel."
        )


def _built_assumptions(inputs: Catamaran, weighed: Weighed, chosen: Variant) -> Iterator[str]:
    if inputs.separation_m and abs(inputs.separation_m - chosen.separation_m) > 1e-6:
        yield (
            f"The ship is built with its hulls {inputs.separation_m:g} m apart. The checks are for "
            f"the spacing that the study chose, {chosen.separation_m:.2f} m."
        )
    if weighed.stability.openings_m and weighed.separation_m:
        yield (
            f"The openings are given for a separation of {weighed.separation_m:.2f} m; those over "
            "a demihull move with it."
        )
    elif weighed.stability.openings_m:
        yield (
            "The openings stay where they are at every spacing; [catamaran] separation_m ties "
            "them to the demihulls."
        )


def _choice_warnings(chosen: Variant, on_airbags: bool) -> tuple[str, ...]:
    warnings = []
    if not chosen.within_limits:
        warnings.append(
            "No spacing meets every limit. The checks are for the spacing that fails the fewest "
            f"limits, {chosen.separation_m:.2f} m."
        )
    if chosen.gm_m <= 0:
        warnings.append(f"At a separation of {chosen.separation_m:.2f} m the ship is unstable.")
    if not chosen.launching.fits and on_airbags:
        warnings.append(
            f"At a separation of {chosen.separation_m:.2f} m the rule's two lines of airbags do "
            "not fit under the hulls. An airbag launch would need cradles or other bags."
        )
    return tuple(warnings)
