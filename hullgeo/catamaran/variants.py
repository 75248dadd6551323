"""A catamaran at one spacing: its size, stability, loads, launching and resistance."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.catamaran.cross_deck import CrossDeckLoads
from hullgeo.catamaran.design import Design
from hullgeo.catamaran.launching import Launching, bag_lines
from hullgeo.checks import Check, Result, internal
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.hydrostatics.stability import load_gz_curve
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.resistance.prediction import Resistance
from hullgeo.ship.states import afloat_checks

_HEELS_DEG = (0, 5, 10, 15, 20, 25, 30, 40, 50, 60)


@dataclass(frozen=True)
class Lever:
    heel_deg: float
    gz_m: float


@dataclass(frozen=True, kw_only=True)
class Variant:
    """One spacing. tunnel_width_m is the minimum at the waterline.

    curve: GZ, free to trim and with no buoyancy from the cross-deck; None if it was left out.
    slenderness: a demihull's length over the cube root of its volume, at [ship] draft_m.
    criteria: the checks of its openings, and of the set that [stability] names, if any.
    mean_effective_kw: over the speed profile. within_limits: it meets every limit given.
    """

    separation_m: float
    separation_ratio: float
    overall_beam_m: float
    tunnel_width_m: float
    wet_deck_clearance_m: float
    deck_area_m2: float
    slenderness: float
    length_m: float
    cross_deck_mass_t: float
    displacement_t: float
    draft_m: float
    vcg_m: float
    kb_m: float
    bmt_m: float
    bml_m: float
    gm_m: float
    roll_period_s: float | None
    max_gz_m: float | None = None
    max_gz_heel_deg: float | None = None
    curve: tuple[Lever, ...] | None = None
    cross_deck: CrossDeckLoads
    launching: Launching
    mean_effective_kw: float
    within_limits: bool = True
    criteria: tuple[Check, ...] = ()
    speeds: tuple[Resistance, ...]
    design: Design = internal()
    # The warnings and assumptions that go with its criteria.
    stability: Result = internal()

    @property
    def name(self) -> str:
        stretched = f", {self.length_m:.1f} m long" if self.design.inputs.slenderness else ""
        return f"{self.separation_m:.2f} m apart{stretched}"


def variant_of(
    design: Design,
    separation_m: float,
    speeds: tuple[Resistance, ...],
    shares: tuple[float, ...],
    airbags: Airbags,
) -> Variant:
    """design: at this spacing's own draught."""
    one, beam_m = design.afloat, separation_m + 2 * design.demihull.outboard_m
    arm_m = separation_m / 2 + one.tcf_m
    bmt_m = one.bmt_m + one.waterplane_area_m2 * arm_m**2 / one.volume_m3
    gm_m = one.kb_m + bmt_m - design.vcg_m - design.weighed.free_surface_tm / design.mass_t
    # Rolling heaves each demihull, so their added mass in heave counts at its arm.
    inertia_m2 = (design.inputs.roll_gyradius_ratio * beam_m) ** 2
    inertia_m2 += design.inputs.added_mass_heave * arm_m**2
    stability = _stability(design, separation_m)
    return Variant(
        separation_m=separation_m,
        separation_ratio=separation_m / design.form.length_m,
        overall_beam_m=beam_m,
        tunnel_width_m=separation_m - one.waterline_beam_m,
        wet_deck_clearance_m=design.wet_deck_height_m - one.draft_m,
        deck_area_m2=design.deck(separation_m).area,
        slenderness=design.form.slenderness,
        length_m=design.demihull.hull.length_m,
        cross_deck_mass_t=design.cross_deck_mass_t(separation_m),
        displacement_t=design.mass_t,
        draft_m=one.draft_m,
        vcg_m=design.vcg_m,
        kb_m=one.kb_m,
        bmt_m=bmt_m,
        bml_m=one.bml_m,
        gm_m=gm_m,
        roll_period_s=math.tau * math.sqrt(inertia_m2 / (GRAVITY_M_S2 * gm_m))
        if gm_m > 0
        else None,
        cross_deck=design.loads(separation_m),
        launching=bag_lines(
            design.demihull.hull,
            design.form,
            airbags,
            mass_t=design.launch_mass_t,
            separation_m=separation_m,
            overall_beam_m=beam_m,
        ),
        mean_effective_kw=float(np.average([at.effective_kw for at in speeds], weights=shares)),
        criteria=stability.checks,
        speeds=speeds,
        stability=stability,
        design=design,
    )


def _stability(design: Design, separation_m: float) -> Result:
    """The ship's own checks afloat, and the named criteria. GM has the study's own limit."""
    given, where = design.weighed, f"separation {separation_m:.2f} m"
    if not (
        given.stability.model_fields_set or given.heeling_tm or design.demihull.hull.record.openings
    ):
        return Result()
    ship = design.ship(separation_m)
    found = [afloat_checks(ship, where=where)]
    if ship.names_criteria and design.has_freeboard:
        found.append(ship.criteria())
    return Result(
        checks=tuple(check for each in found for check in each.checks if check.key != "gm_afloat"),
        warnings=tuple(text for each in found for text in each.warnings),
        assumptions=tuple(text for each in found for text in each.assumptions),
    )


def with_curve(variant: Variant) -> Variant:
    """GZ at fixed heels, and about the peak, which comes as one hull leaves the water."""
    design = variant.design
    draft_m = design.form.draft_m + variant.draft_m - design.twin.draft_m
    lift_deg = math.degrees(math.atan(2 * draft_m / variant.separation_m))
    peak_deg = {round(lift_deg * share, 1) for share in (0.5, 0.65, 0.8, 0.95)}
    ship = design.ship(variant.separation_m)
    # The curve is to starboard, so an off-centre G is put on that side, where it does harm.
    ship = ship.carrying(replace(ship.weight, tcg_m=-abs(ship.weight.tcg_m)))
    curve = load_gz_curve(ship.hull, ship.load(), sorted({*_HEELS_DEG, *peak_deg}))
    levers = tuple(map(Lever, curve.heels_deg.tolist(), curve.gz_m.tolist()))
    peak = max(levers, key=lambda lever: lever.gz_m)
    return replace(variant, curve=levers, max_gz_m=peak.gz_m, max_gz_heel_deg=peak.heel_deg)
