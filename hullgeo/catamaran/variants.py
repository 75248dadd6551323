"""A catamaran at one spacing: its size, stability, loads, launching and resistance."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.catamaran.cross_deck import CrossDeckLoads, abs_cross_deck_loads
from hullgeo.catamaran.demihull import Demihull, twin_hull
from hullgeo.catamaran.inputs import SPACING_KEYS, Catamaran
from hullgeo.catamaran.launching import Launching, bag_lines
from hullgeo.errors import InputError
from hullgeo.geometry.slicing import plan_outline
from hullgeo.hydrostatics.particulars import Hydrostatics
from hullgeo.hydrostatics.stability import gz_curve
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.prediction import Resistance

_DEFAULT_RATIOS = (0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50)
_HEELS_DEG = (0, 5, 10, 15, 20, 25, 30, 40, 50, 60)


@dataclass(frozen=True)
class Lever:
    heel_deg: float
    gz_m: float


@dataclass(frozen=True, kw_only=True)
class Variant:
    """One spacing. tunnel_width_m is the least at the waterline.

    curve: GZ, free to trim and with no buoyancy from the cross-deck; None if it was left out.
    mean_effective_kw: over the speed profile. within_limits: it meets every limit given.
    """

    separation_m: float
    separation_ratio: float
    overall_beam_m: float
    tunnel_width_m: float
    wet_deck_clearance_m: float
    deck_area_m2: float
    displacement_t: float
    kb_m: float
    bmt_m: float
    bml_m: float
    gm_m: float
    max_gz_m: float | None = None
    max_gz_heel_deg: float | None = None
    curve: tuple[Lever, ...] | None = None
    cross_deck: CrossDeckLoads
    launching: Launching
    mean_effective_kw: float
    within_limits: bool = True
    speeds: tuple[Resistance, ...]


@dataclass(frozen=True, kw_only=True)
class Design:
    """What all spacings share. afloat and form are of one demihull."""

    demihull: Demihull
    afloat: Hydrostatics
    form: HullForm
    vcg_m: float
    vcg_given: bool
    wet_deck_height_m: float
    cross_deck_m: tuple[float, float]
    acceleration_g: float
    launch_mass_t: float
    airbags: Airbags

    def variant(
        self, separation_m: float, speeds: tuple[Resistance, ...], shares: tuple[float, ...]
    ) -> Variant:
        one, beam_m = self.afloat, separation_m + 2 * self.demihull.outboard_m
        arm_m = separation_m / 2 + one.tcf_m
        bmt_m = one.bmt_m + one.waterplane_area_m2 * arm_m**2 / one.volume_m3
        return Variant(
            separation_m=separation_m,
            separation_ratio=separation_m / self.form.length_m,
            overall_beam_m=beam_m,
            tunnel_width_m=separation_m - one.waterline_beam_m,
            wet_deck_clearance_m=self.wet_deck_height_m - one.draft_m,
            deck_area_m2=self.deck(separation_m).area,
            displacement_t=2 * one.displacement_t,
            kb_m=one.kb_m,
            bmt_m=bmt_m,
            bml_m=one.bml_m,
            gm_m=one.kb_m + bmt_m - self.vcg_m,
            cross_deck=abs_cross_deck_loads(
                mass_t=2 * one.displacement_t,
                length_m=self.form.length_m,
                separation_m=separation_m,
                acceleration_g=self.acceleration_g,
            ),
            launching=bag_lines(
                self.demihull.hull,
                self.form,
                self.airbags,
                mass_t=self.launch_mass_t,
                separation_m=separation_m,
                overall_beam_m=beam_m,
            ),
            mean_effective_kw=float(np.average([at.effective_kw for at in speeds], weights=shares)),
            speeds=speeds,
        )

    def deck(self, separation_m: float) -> BaseGeometry:
        """Both demihulls and the cross-deck between their centrelines, seen from above."""
        offset = np.array([0.0, separation_m / 2])
        port = shapely.transform(self._outline, lambda points: points + offset)
        starboard = shapely.transform(port, lambda points: points * [1, -1])
        aft_m, fore_m = self.cross_deck_m
        return shapely.union_all(
            [port, starboard, shapely.box(aft_m, -offset[1], fore_m, offset[1])]
        )

    @property
    def has_freeboard(self) -> bool:
        """False for a mesh that ends at the waterline, which cannot be heeled."""
        return self.demihull.hull.volume_m3 > 1.001 * self.afloat.volume_m3

    def righting_levers(self, separation_m: float) -> tuple[Lever, ...]:
        """GZ at fixed heels, and about the peak, which comes as one hull leaves the water."""
        one = self.afloat
        lift_deg = math.degrees(math.atan(2 * self.form.draft_m / separation_m))
        peak_deg = {round(lift_deg * share, 1) for share in (0.5, 0.65, 0.8, 0.95)}
        curve = gz_curve(
            twin_hull(self.demihull, separation_m),
            2 * one.displacement_t,
            one.lcb_m,
            self.vcg_m,
            sorted({*_HEELS_DEG, *peak_deg}),
            density_t_m3=one.displacement_t / one.volume_m3,
        )
        return tuple(map(Lever, curve.heels_deg.tolist(), curve.gz_m.tolist()))

    @cached_property
    def _outline(self) -> BaseGeometry:
        return plan_outline(self.demihull.hull)


def separations_of(inputs: Catamaran, demihull: Demihull, length_m: float) -> tuple[float, ...]:
    """The spacings, however they were given, as distances from centre to centre."""
    name = next((name for name in SPACING_KEYS if getattr(inputs, name)), None)
    touching_m, sides_m = 2 * demihull.inboard_m, 2 * demihull.outboard_m
    if name is None:
        if demihull.drawn_separation_m:
            return (demihull.drawn_separation_m,)
        clear = [ratio * length_m for ratio in _DEFAULT_RATIOS if ratio * length_m > touching_m]
        return tuple(clear) or (2 * touching_m,)
    given = np.array(getattr(inputs, name))
    if name == "beam_increases_percent":
        separations_m = _base_beam_m(inputs, demihull) * (1 + given / 100) - sides_m
    elif name == "overall_beams_m":
        separations_m = given - sides_m
    else:
        separations_m = given * (length_m if name == "separation_ratios" else 1.0)
    if separations_m.min() <= touching_m * (1 + 1e-6):
        raise overlap(f"[catamaran] {name} = {given[separations_m.argmin()]:g}", demihull)
    if separations_m.max() > 1000 * length_m:
        raise InputError(
            f"[catamaran] {name} = {given[separations_m.argmax()]:g}",
            f"the demihulls, {length_m:.3g} m long, would be over a thousand lengths apart",
            "Give the spacing in metres, and check the hull's units.",
        )
    return tuple(separations_m.tolist())


def overlap(place: str, demihull: Demihull) -> InputError:
    width_m = demihull.inboard_m + demihull.outboard_m
    return InputError(
        place,
        f"the demihulls would overlap or touch, for each is {width_m:.3f} m wide",
        f"Use a separation above {2 * demihull.inboard_m:.3f} m from centre to centre, which is "
        f"an overall beam above {2 * width_m:.3f} m.",
    )


def _base_beam_m(inputs: Catamaran, demihull: Demihull) -> float:
    if base_m := inputs.base_beam_m or demihull.drawn_beam_m:
        return base_m
    raise InputError(
        "[catamaran] base_beam_m",
        "beam_increases_percent needs it, and the hull file holds one demihull only",
        "Give the overall beam that the increases are counted from.",
    )
