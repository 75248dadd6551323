"""A catamaran's weight, draught and cross-deck, and how they change with the spacing."""

import math
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.catamaran.cross_deck import (
    DEPTH_SHARE,
    CrossDeckLoads,
    abs_acceleration_g,
    abs_cross_deck_loads,
    cross_deck_t_m2,
)
from hullgeo.catamaran.demihull import Demihull, twin_hull
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.catamaran.twin import Twin
from hullgeo.errors import InputError
from hullgeo.geometry.slicing import plan_outline
from hullgeo.hydrostatics.equilibrium import level_draft_m
from hullgeo.hydrostatics.inputs import Stability
from hullgeo.hydrostatics.particulars import Hydrostatics, at_draft, midship_depth_m
from hullgeo.resistance.form import HullForm
from hullgeo.ship.model import Ship
from hullgeo.strength.materials import material_named
from hullgeo.weights.weight import Weight

_DEFAULT_VCG = 0.7
# The cross-deck's loads grow with its own mass, but so little that this many rounds settle it.
_ROUNDS = 6


@dataclass(frozen=True)
class Weighed:
    """What the project says of the ship: the launch mass and the VCG in service, where known.

    heeling_tm: of a G off the centreline, to port. stability: its openings are where they lie
    with the demihulls separation_m apart, if that is known.
    """

    mass_t: float | None = None
    vcg_m: float | None = None
    free_surface_tm: float = 0.0
    heeling_tm: float = 0.0
    stability: Stability = field(default_factory=Stability)
    separation_m: float | None = None


@dataclass(frozen=True, kw_only=True)
class Design:
    """The ship at one draught, with its G. afloat and form are of one demihull."""

    inputs: Catamaran
    twin: Twin
    afloat: Hydrostatics
    vcg_m: float
    weighed: Weighed
    stretch: float = 1.0
    cross_deck_m: tuple[float, float]
    acceleration_g: float
    launch_mass_t: float

    @property
    def demihull(self) -> Demihull:
        return self.twin.demihull

    @property
    def form(self) -> HullForm:
        """At [ship] draft_m."""
        return self.twin.model.underwater.form

    @property
    def wet_deck_height_m(self) -> float:
        return self.twin.wet_deck_height_m

    @property
    def mass_t(self) -> float:
        return 2 * self.afloat.displacement_t

    @property
    def density_t_m3(self) -> float:
        return self.twin.model.water.density_t_m3

    @property
    def has_freeboard(self) -> bool:
        """False for a mesh that ends at the waterline, which cannot be heeled."""
        return self.demihull.hull.volume_m3 > 1.001 * self.afloat.volume_m3

    def ship(self, separation_m: float) -> Ship:
        """Both demihulls in service, on an even keel. Openings over a demihull move with it."""
        given = self.weighed
        weight = Weight(
            mass_t=self.mass_t,
            lcg_m=self.afloat.lcb_m,
            vcg_m=self.vcg_m,
            tcg_m=given.heeling_tm / self.mass_t,
            stated_free_surface_tm=given.free_surface_tm,
        )
        from_m, openings_m = given.separation_m or separation_m, []
        for x_m, y_m, z_m in given.stability.openings_m:
            if (out_m := abs(y_m) - from_m / 2) >= -self.demihull.inboard_m * self.stretch:
                y_m = math.copysign(separation_m / 2 + out_m / self.stretch, y_m)
            openings_m.append((x_m * self.stretch, y_m, z_m))
        return Ship(
            hull=twin_hull(self.demihull, separation_m),
            weight=weight,
            density_t_m3=self.density_t_m3,
            stability=given.stability.model_copy(update={"openings_m": tuple(openings_m)}),
        )

    def loads(self, separation_m: float, added_t: float = 0.0) -> CrossDeckLoads:
        return abs_cross_deck_loads(
            mass_t=self.mass_t + added_t,
            length_m=self.form.length_m,
            separation_m=separation_m,
            acceleration_g=self.acceleration_g,
        )

    def span_m(self, separation_m: float) -> float:
        """Of the cross-deck, between the demihulls' inner sides."""
        return separation_m - 2 * self.demihull.inboard_m

    def cross_deck_depth_m(self, separation_m: float) -> float:
        """From the wet deck to the deck, and not less than a share of the span."""
        deck_m = self.demihull.hull.derived(midship_depth_m)
        return max(deck_m - self.wet_deck_height_m, DEPTH_SHARE * self.span_m(separation_m))

    def cross_deck_mass_t(self, separation_m: float, added_t: float = 0.0) -> float:
        length_m = self.cross_deck_m[1] - self.cross_deck_m[0]
        if length_m <= 0:
            return 0.0
        mass_t_m2 = self.inputs.cross_deck_t_m2 or cross_deck_t_m2(
            self.loads(separation_m, added_t),
            material_named(self.inputs.cross_deck_material or "mild steel"),
            length_m=length_m,
            depth_m=self.cross_deck_depth_m(separation_m),
        )
        return mass_t_m2 * length_m * self.span_m(separation_m)

    def sunk(self, separation_m: float, base_t: float) -> Self:
        """The ship with this spacing's cross-deck in place of one of base_t."""
        added_t = 0.0
        for _ in range(_ROUNDS):
            added_t = self.cross_deck_mass_t(separation_m, added_t) - base_t
        if abs(added_t) < 1e-9 * self.mass_t:
            return self
        hull, mass_t = self.demihull.hull, self.mass_t + added_t
        if mass_t >= 2 * hull.volume_m3 * self.density_t_m3:
            raise InputError(
                f"[catamaran] base_separation_m = {self.inputs.base_separation_m:g}",
                f"at a separation of {separation_m:.2f} m the cross-deck adds {added_t:.4g} t, "
                "which sinks the hulls",
                "Leave that spacing out, give cross_deck_t_m2, or give the hull with its topsides.",
            )
        draft_m = level_draft_m(hull, mass_t / 2, self.density_t_m3)
        height_m = self.wet_deck_height_m + self.cross_deck_depth_m(separation_m) / 2
        return replace(
            self,
            afloat=at_draft(hull, draft_m, density_t_m3=self.density_t_m3),
            vcg_m=(self.mass_t * self.vcg_m + added_t * height_m) / mass_t,
            launch_mass_t=max(self.launch_mass_t + added_t, 0.0),
        )

    def with_slenderness(self, slenderness: float) -> Self:
        """The demihulls stretched to this length over the cube root of their volume."""
        factor = slenderness / self.form.slenderness
        twin, (aft_m, fore_m) = self.twin.stretched(factor), self.cross_deck_m
        afloat = at_draft(twin.demihull.hull, twin.draft_m, density_t_m3=self.density_t_m3)
        return replace(
            self,
            twin=twin,
            stretch=factor,
            afloat=afloat,
            cross_deck_m=(aft_m * factor, fore_m * factor),
        )

    def deck(self, separation_m: float) -> BaseGeometry:
        """Both demihulls and the cross-deck between their centrelines, seen from above."""
        offset = np.array([0.0, separation_m / 2])
        port = shapely.transform(
            self.demihull.hull.derived(plan_outline), lambda points: points + offset
        )
        starboard = shapely.transform(port, lambda points: points * [1, -1])
        aft_m, fore_m = self.cross_deck_m
        return shapely.union_all(
            [port, starboard, shapely.box(aft_m, -offset[1], fore_m, offset[1])]
        )


def design_from(
    inputs: Catamaran, twin: Twin, weighed: Weighed, top_speed_knots: float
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
    vcg_m = weighed.vcg_m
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
        inputs=inputs,
        twin=twin,
        afloat=afloat,
        vcg_m=vcg_m,
        weighed=weighed,
        cross_deck_m=ends_m,
        acceleration_g=acceleration_g,
        launch_mass_t=launch_mass_t,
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
            f"it is outside the hull, which runs from {aft_m:.2f} to {fore_m:.2f} m",
            "Give its ends in metres forward of the aft perpendicular.",
        )
    return ends_m, ()
