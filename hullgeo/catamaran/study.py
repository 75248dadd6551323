"""The study of a catamaran's demihull spacing."""

from dataclasses import replace

import numpy as np

from hullgeo.catamaran.design import Weighed, design_from
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.result import CatamaranResult
from hullgeo.catamaran.twin import Twin
from hullgeo.catamaran.variants import Variant, separations_of
from hullgeo.checks import Check, at_least, at_most
from hullgeo.errors import InputError
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.progress import Progress
from hullgeo.resistance.models import model_notes
from hullgeo.resistance.survey import compare_methods

_LIMITS = "[catamaran]"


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
    form = twin.model.underwater.form
    separations_m = separations_of(inputs, twin.demihull, form.length_m)
    prediction = twin.model.at(speeds, separations_m)
    design, design_warnings, design_assumptions = design_from(
        inputs, twin, weighed, airbags, max(speeds)
    )
    if design.vcg_given and inputs.min_gm_m is None:
        inputs = inputs.model_copy(update={"min_gm_m": 0.0})
    variants = []
    for separation_m, row in zip(separations_m, prediction.abreast, strict=True):
        variant = design.variant(separation_m, row, shares)
        variants.append(replace(variant, within_limits=not _missed(variant, inputs)))
    chosen = min(variants, key=lambda each: (_missed(each, inputs), each.mean_effective_kw))
    main = max(range(len(speeds)), key=lambda i: (shares[i], speeds[i]))
    key_warnings, key_assumptions = model_notes(inputs, "catamaran")
    return CatamaranResult(
        method=inputs.method,
        method_reason=prediction.reason,
        form_factor=prediction.form_factor,
        correlation_allowance=prediction.correlation_allowance,
        draft_m=twin.draft_m,
        vcg_m=design.vcg_m,
        demihull=form,
        speed_shares=shares,
        best_separation_m=chosen.separation_m if chosen.within_limits else None,
        variants=tuple(variants),
        lone_demihull=prediction.alone,
        methods=compare_methods(twin.model, speeds[main], chosen.separation_m),
        main_speed=main,
        chosen=chosen,
        design=design,
        model=twin.model,
        checks=_checks(chosen, inputs),
        warnings=(
            *twin.warnings,
            *prediction.warnings,
            *design_warnings,
            *_choice_warnings(chosen, on_airbags),
            *key_warnings,
        ),
        assumptions=(
            *twin.assumptions,
            f"Method: {prediction.reason}",
            *profile_notes,
            *key_assumptions,
            *design_assumptions,
        ),
    )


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


def _checks(variant: Variant, inputs: Catamaran) -> tuple[Check, ...]:
    at = f"separation {variant.separation_m:.2f} m"
    ramp_m, clearance_m = variant.launching.ramp_width_m, variant.wet_deck_clearance_m
    return (
        at_most(
            "overall_beam",
            "Overall beam",
            variant.overall_beam_m,
            inputs.max_overall_beam_m,
            "m",
            _LIMITS,
            at,
        ),
        at_least(
            "tunnel_width",
            "Tunnel width",
            variant.tunnel_width_m,
            inputs.min_tunnel_width_m,
            "m",
            _LIMITS,
            at,
        ),
        at_least(
            "deck_area",
            "Deck area",
            variant.deck_area_m2,
            inputs.min_deck_area_m2,
            "m²",
            _LIMITS,
            at,
        ),
        at_least("gm", "GM", variant.gm_m, inputs.min_gm_m, "m", _LIMITS, at),
        at_most("ramp_width", "Ramp width", ramp_m, inputs.max_ramp_width_m, "m", _LIMITS, at),
        at_least(
            "wet_deck_clearance",
            "Wet-deck clearance",
            clearance_m,
            inputs.min_wet_deck_clearance_m,
            "m",
            _LIMITS,
        ),
    )


def _missed(variant: Variant, inputs: Catamaran) -> int:
    return sum(check.failed for check in _checks(variant, inputs))


def with_levers(study: CatamaranResult, most: int, progress: Progress) -> CatamaranResult:
    if not study.design.has_freeboard:
        warning = "The hull ends at the waterline, so it has no GZ. Give it with its topsides."
        return replace(study, warnings=(*study.warnings, warning))
    ordered = sorted({variant.separation_m for variant in study.variants})
    spread = np.linspace(0, len(ordered) - 1, min(most, len(ordered))).round().astype(int)
    wanted = {study.chosen.separation_m, *(ordered[i] for i in spread)}
    variants = list(study.variants)
    for i, variant in enumerate(variants):
        if variant.separation_m in wanted:
            progress(f"Heeling the hulls {variant.separation_m:.2f} m apart")
            curve = study.design.righting_levers(variant.separation_m)
            peak = max(curve, key=lambda lever: lever.gz_m)
            variants[i] = replace(
                variant, curve=curve, max_gz_m=peak.gz_m, max_gz_heel_deg=peak.heel_deg
            )
    notes = ["GZ counts the demihulls' buoyancy, and none from the cross-deck."]
    if len(wanted) < len(ordered):
        notes.append(
            f"GZ is found for {len(wanted)} of the {len(ordered)} spacings; raise gz_spacings "
            "for more."
        )
    return replace(
        study,
        variants=tuple(variants),
        chosen=variants[study.variants.index(study.chosen)],
        assumptions=(*study.assumptions, *notes),
    )


def _choice_warnings(chosen: Variant, on_airbags: bool) -> tuple[str, ...]:
    warnings = []
    if not chosen.within_limits:
        warnings.append(
            "No spacing meets every limit. The checks are for the one that misses fewest, "
            f"{chosen.separation_m:.2f} m."
        )
    if chosen.gm_m <= 0:
        warnings.append(f"At a separation of {chosen.separation_m:.2f} m the ship is unstable.")
    if not chosen.launching.fits and on_airbags:
        warnings.append(
            f"At a separation of {chosen.separation_m:.2f} m the rule's two lines of airbags do "
            "not fit under the hulls. An airbag launch would need cradles or other bags."
        )
    return tuple(warnings)
