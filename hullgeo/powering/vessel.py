"""The ship as a load on its propellers, and the room that it has for them."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.bottom import NO_HULL_M, bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.powering.inputs import Power, PropellerInputs
from hullgeo.resistance.prediction import ResistanceModel

# A share of a large tanker's draught is more than any propeller that is cast for one.
_LARGEST_GUESS_M = 10.0
# Of the draught: a fast ship's blade tips reach about this far below its keel.
_BELOW_KEEL = 0.5


@dataclass(frozen=True, kw_only=True)
class PoweredHull:
    """model: of a monohull or one demihull, like hull; None if the resistance alone is known."""

    hulls: int
    draft_m: float | None = None
    hull: Hull | None = None
    model: ResistanceModel | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    def noting(self, warnings: tuple[str, ...], assumptions: tuple[str, ...]) -> Self:
        """A copy with these notes added."""
        return replace(
            self, warnings=self.warnings + warnings, assumptions=self.assumptions + assumptions
        )

    @property
    def keel_depth_m(self) -> float:
        """Zero if the draught is not known."""
        return self.model.underwater.form.draft_m if self.model else self.draft_m or 0.0


def propeller_room(inputs: Power, vessel: PoweredHull) -> tuple[float | None, tuple[str, ...]]:
    """The maximum diameter, with any warning; None if there is no propeller to design."""
    wanted = inputs.propeller or PropellerInputs()
    draft_m = vessel.keel_depth_m
    if inputs.propeller is None and (inputs.open_water_efficiency or not draft_m):
        return None, ()
    known = wanted.diameter_m or wanted.max_diameter_m
    if not draft_m and not (known and wanted.shaft_depth_m):
        raise InputError(
            "[ship] draft_m",
            "the propeller's size and depth follow from it, and it is not given",
            "Give it, or max_diameter_m and shaft_depth_m in [power.propeller].",
        )
    # No blade may break the surface.
    covered_m = 2 * wanted.shaft_depth_m if wanted.shaft_depth_m else draft_m
    if wanted.diameter_m and wanted.diameter_m > covered_m:
        raise InputError(
            f"[power.propeller] diameter_m = {wanted.diameter_m:g}",
            f"its blades would break the surface, as would any above {covered_m:.2f} m",
            "Give the diameter in metres, or a larger shaft_depth_m.",
        )
    if wanted.max_diameter_m or (known and wanted.x_m is None):
        return min(wanted.max_diameter_m or math.inf, covered_m), ()
    if wanted.x_m is None:
        name, room_m = "diameter_over_draft", wanted.diameter_over_draft * draft_m
        room_m = room_m if wanted.given(name) else min(room_m, _LARGEST_GUESS_M)
    else:
        name, room_m = "tip_clearance", _gap_m(vessel, wanted.x_m) / (1 + wanted.tip_clearance)
    return min(room_m, covered_m), unconfirmed_defaults("power.propeller", wanted, name)


def depth_warnings(vessel: PoweredHull, shaft_depth_m: float, diameter_m: float) -> tuple[str, ...]:
    """A deep shaft allows a large propeller, and so promises too little power."""
    draft_m = vessel.keel_depth_m
    below_m = shaft_depth_m + diameter_m / 2 - draft_m
    if not draft_m or below_m <= _BELOW_KEEL * draft_m:
        return ()
    return (
        f"The blade tips reach {below_m:.2f} m below the keel, at a draught of {draft_m:.2f} m. "
        "Check [power.propeller] shaft_depth_m, which is measured down from the water.",
    )


def _gap_m(vessel: PoweredHull, x_m: float) -> float:
    """From the baseline up to the hull."""
    gap_m = float(bottom_of(vessel.hull).keel_at(np.array(x_m))) if vessel.hull else NO_HULL_M
    if gap_m >= NO_HULL_M or (vessel.hull and gap_m < 0.02 * vessel.hull.depth_m):
        raise InputError(
            f"[power.propeller] x_m = {x_m:g}",
            "there is no room to measure there, between the baseline and the hull above",
            "Give an x under the stern of a hull file, or give max_diameter_m.",
        )
    return gap_m
