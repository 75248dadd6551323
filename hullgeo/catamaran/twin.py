"""The demihull at its draught, with its resistance."""

from dataclasses import dataclass, replace

from hullgeo.catamaran.demihull import Demihull, port_demihull, stretched
from hullgeo.catamaran.inputs import Catamaran
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.inputs import Water
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.resistance.models import hull_model
from hullgeo.resistance.prediction import ResistanceModel

_SAME_DRAFT_M = 1e-7


@dataclass(frozen=True, kw_only=True)
class Twin:
    """The demihull at its draught, with its resistance."""

    demihull: Demihull
    draft_m: float
    wet_deck_height_m: float
    model: ResistanceModel
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    def model_at(self, draft_m: float) -> ResistanceModel:
        """The resistance at another draught."""
        if abs(draft_m - self.draft_m) < _SAME_DRAFT_M:
            return self.model
        return self._measured(self.demihull, draft_m)

    def stretched(self, factor: float) -> "Twin":
        demihull = stretched(self.demihull, factor)
        return replace(self, demihull=demihull, model=self._measured(demihull, self.draft_m))

    def _measured(self, demihull: Demihull, draft_m: float) -> ResistanceModel:
        own = self.model
        return hull_model(
            own.inputs, own.water, own.curve, demihull.hull, draft_m, self.wet_deck_height_m
        )


def twin_from(
    hull: Hull,
    overall_m: float | None,
    draft_m: float,
    inputs: Catamaran,
    water: Water,
    curve: Floats | None,
) -> Twin:
    """hull: one demihull or both. overall_m: the ship's beam, if the hull is one demihull."""
    assumptions: tuple[str, ...] = ()
    plane = at_draft(hull, draft_m).plane
    demihull = port_demihull(hull, draft_m, inputs.shape, inputs.piercing_bow_ratio)
    demihull = replace(demihull, drawn_beam_m=demihull.drawn_beam_m or overall_m)
    wet_deck_m = inputs.wet_deck_height_m or demihull.wet_deck_height_m
    if wet_deck_m is None:
        wet_deck_m = midship_depth_m(demihull.hull)
        assumptions += (f"The wet deck is taken at the demihull's deck, {wet_deck_m:.2f} m up.",)
    elif wet_deck_m <= draft_m:
        raise InputError(
            f"[catamaran] wet_deck_height_m = {wet_deck_m:g}",
            f"the cross-deck would lie in the water, at a draught of {draft_m:g} m",
            "Give its height above the baseline, not above the water.",
        )
    shape_warnings, shape_assumptions = _shape_notes(demihull, inputs)
    return Twin(
        demihull=demihull,
        draft_m=draft_m,
        wet_deck_height_m=wet_deck_m,
        model=hull_model(inputs, water, curve, demihull.hull, draft_m, wet_deck_m),
        warnings=cap_warnings(hull, plane) + shape_warnings,
        assumptions=shape_assumptions + assumptions,
    )


def _shape_notes(demihull: Demihull, inputs: Catamaran) -> tuple[tuple[str, ...], tuple[str, ...]]:
    source = "The hull file has one demihull, taken as the port one"
    if demihull.drawn_separation_m:
        source = (
            f"The hull file has both demihulls, {demihull.drawn_separation_m:.3f} m from centre to "
            "centre; the port one is used, without any cross-deck"
        )
    reshaped = "" if inputs.shape == "as-drawn" else f", and made {inputs.shape}"
    if inputs.shape == "wave-piercing":
        reshaped += (
            ": its immersed part is stretched to the whole length at the same displacement, the "
            f"deck falls to the water forward of {demihull.deck_end_m:.2f} m, and there is no "
            "centre bow"
        )
    if demihull.symmetric:
        return (), (f"{source}{reshaped}. It is symmetric.",)
    side = "outboard" if demihull.tcb_m > 0 else "inboard"
    warning = (
        "The demihull is asymmetric. Its waves are those of a symmetric hull of the same breadths: "
        "side force, induced drag and the difference between inner and outer waves are left out, "
        "so the resistance is the same with the flat side inboard or outboard."
    )
    return (warning,), (f"{source}{reshaped}. Its flatter side is {side}.",)
