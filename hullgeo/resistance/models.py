"""A resistance model from a hull, or from its particulars alone."""

from dataclasses import replace

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.inputs import Water
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.resistance import holtrop
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.inputs import CURVE_METHODS, ResistanceInputs
from hullgeo.resistance.measure import Underwater, measure_underwater
from hullgeo.resistance.prediction import ResistanceModel


def hull_model(
    inputs: ResistanceInputs,
    water: Water,
    curve: Floats | None,
    hull: Hull,
    draft_m: float,
    wet_deck_m: float | None = None,
) -> ResistanceModel:
    """Of a monohull or one demihull. wet_deck_m: the underside of a catamaran's cross-deck."""
    top_m = midship_depth_m(hull) + inputs.superstructure_height_m
    return ResistanceModel(
        underwater=measure_underwater(hull, draft_m),
        water=water,
        inputs=inputs,
        curve=curve,
        frontal_area_m2=hull.beam_m * max(top_m - draft_m, 0.0),
        tunnel_front_m2_m=0.0 if wet_deck_m is None else max(top_m - wet_deck_m, 0.0),
    )


def estimated_model(
    inputs: ResistanceInputs,
    water: Water,
    curve: Floats | None,
    length_m: float,
    beam_m: float,
    draft_m: float,
    block: float,
    depth_m: float | None,
) -> tuple[ResistanceModel, str]:
    """Of a monohull with no lines, and a warning on what was estimated."""
    form = HullForm(
        length_m=length_m,
        beam_m=beam_m,
        draft_m=draft_m,
        volume_m3=block * length_m * beam_m * draft_m,
        wetted_area_m2=0.0,
        midship_coefficient=1 / (1 + (1 - block) ** 3.5),
        waterplane_coefficient=(1 + 2 * block) / 3,
    )
    form = replace(form, wetted_area_m2=holtrop.wetted_area_m2(form))
    height_m = max((depth_m or draft_m) - draft_m, 0.0) + inputs.superstructure_height_m
    warning = (
        "There is no hull file, so the resistance is that of a monohull with an ESTIMATED form: "
        f"midship coefficient {form.midship_coefficient:.3f}, waterplane coefficient "
        f"{form.waterplane_coefficient:.3f}, wetted area {form.wetted_area_m2:.0f} m², buoyancy "
        "amidships, no bulb and no transom."
    )
    model = ResistanceModel(Underwater(form), water, inputs, curve, beam_m * height_m)
    return model, warning


def model_notes(inputs: ResistanceInputs, table: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The warnings and the assumptions that the keys of resistance give rise to."""
    warnings = unconfirmed_defaults(table, inputs, "air_drag_coefficient")
    if inputs.method not in CURVE_METHODS and (inputs.residuary_curve or inputs.residuary_file):
        warnings += ('The residuary curve is not used: that needs method = "tank" or "yamagata".',)
    assumptions = ["Resistance is for calm, deep water, a clean hull and an even keel."]
    if not inputs.appendages:
        assumptions.append(f"No appendages are counted; [{table}] appendages lists them.")
    if inputs.frontal_area_m2 is None and not inputs.superstructure_height_m:
        assumptions.append("Air resistance counts no superstructure: see superstructure_height_m.")
    return warnings, tuple(assumptions)
