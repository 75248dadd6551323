"""The limits that a spacing must keep."""

from hullgeo.catamaran.variants import Variant
from hullgeo.checks import Check, at_least, at_most

_TABLE = "[catamaran]"


def variant_checks(variant: Variant) -> tuple[Check, ...]:
    """The limits of [catamaran], then the stability criteria, if a set is named."""
    design, at = variant.design, f"separation {variant.separation_m:.2f} m"
    given, v = design.inputs, variant
    min_gm_m = (
        0.0 if given.min_gm_m is None and design.weighed.vcg_m is not None else given.min_gm_m
    )
    # A cross-deck that the added weight puts in the water is no catamaran's.
    min_clearance_m = given.min_wet_deck_clearance_m or (0.0 if given.base_separation_m else None)
    rows = (
        (at_most, "overall_beam", "Overall beam", v.overall_beam_m, given.max_overall_beam_m, "m"),
        (at_least, "tunnel_width", "Tunnel width", v.tunnel_width_m, given.min_tunnel_width_m, "m"),
        (at_least, "deck_area", "Deck area", v.deck_area_m2, given.min_deck_area_m2, "m²"),
        (at_least, "gm", "GM", v.gm_m, min_gm_m, "m"),
        (
            at_most,
            "ramp_width",
            "Ramp width",
            v.launching.ramp_width_m,
            given.max_ramp_width_m,
            "m",
        ),
        (
            at_least,
            "wet_deck_clearance",
            "Wet-deck clearance",
            v.wet_deck_clearance_m,
            min_clearance_m,
            "m",
        ),
    )
    checks = [
        check(key, name, value, limit, unit, _TABLE, at)
        for check, key, name, value, limit, unit in rows
    ]
    if limit := given.max_length_m:
        checks.append(
            at_most("length_overall", "Length overall", v.length_m, limit, "m", _TABLE, at)
        )
    if limit := given.min_roll_period_s:
        checks.append(
            at_least("roll_period", "Roll period", v.roll_period_s, limit, "s", _TABLE, at)
        )
    return (*checks, *variant.criteria)


def limits_missed(variant: Variant) -> int:
    return sum(check.failed for check in variant_checks(variant))
