"""From resistance to propeller, engines and generator sets."""

from dataclasses import replace

from hullgeo.api.catamaran import compare_spacings
from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.catamaran.inputs import SPACING_KEYS
from hullgeo.errors import InputError, named
from hullgeo.powering.analysis import analyse_power
from hullgeo.powering.inputs import Power
from hullgeo.powering.result import PowerResult
from hullgeo.powering.vessel import PoweredHull
from hullgeo.project.calculations.power import power_inputs, vessel_of
from hullgeo.project.model import Project
from hullgeo.project.ship import particulars_of
from hullgeo.project.spreadsheets.machinery import machinery_of
from hullgeo.resistance.models import hull_model


@project_function("power")
def propulsion_power(project: Project) -> PowerResult:
    """From resistance to installed power, propeller, engines and generator sets.

    project: a project, a hull or a path, with [ship] speed_knots and [power].

    The chain is that of Amiadji et al. (2017), and the propeller is of the Wageningen B series.

    >>> hullgeo.propulsion_power("samples/catamaran/ship.toml").mcr_per_engine_kw > 0
    True
    """
    inputs, speed_knots = power_inputs(project), project.ship.speed_knots
    if speed_knots is None:
        raise InputError(
            "[ship] speed_knots", "power needs the service speed", "Give it, or use --speed."
        )
    vessel = vessel_of(project, inputs)
    if vessel.model and vessel.hulls == 2 and not inputs.resistance_kn:
        inputs, vessel = _spaced(project, inputs, vessel)
    block = project.ship.block_coefficient
    if vessel.model is None and inputs.wake_fraction is None:
        ship = particulars_of(project)
        block = ship.need("block_coefficient", "an estimate of [power] wake_fraction")
        vessel = vessel.noting(ship.warnings, ship.assumed("block_coefficient"))
    machinery = machinery_of(inputs)
    with named(speed_knots="[ship] speed_knots"):
        result = analyse_power(
            inputs,
            vessel,
            machinery,
            project.water,
            speed_knots=speed_knots,
            screws=project.ship.screws,
            block_coefficient=block,
        )
    return with_ship_notes(result, vessel.hull) if vessel.hull else result


def _spaced(project: Project, inputs: Power, vessel: PoweredHull) -> tuple[Power, PoweredHull]:
    """The drawn demihulls at their spacing, or else at the best, and at that spacing's draught."""
    sinks = project.catamaran is not None and project.catamaran.base_separation_m is not None
    if inputs.separation_m and not sinks:
        return inputs, vessel
    changes: dict[str, object] = {"slenderness": ()}
    if inputs.separation_m:
        changes |= dict.fromkeys(SPACING_KEYS, ()) | {"separations_m": (inputs.separation_m,)}
    study = compare_spacings(project, **changes)
    separation_m, draft_m = study.chosen.separation_m, study.chosen.draft_m
    best = f", the best of {len(study.variants)} spacings" * (len(study.variants) > 1)
    sunk = f" With that cross-deck the draught is {draft_m:.3f} m." * sinks
    broken = f"The separation of {separation_m:.2f} m is outside a limit of [catamaran]."
    if sinks and (own := vessel.model):
        hull, wet_deck_m = study.design.demihull.hull, study.design.wet_deck_height_m
        vessel = replace(
            vessel, model=hull_model(own.inputs, own.water, own.curve, hull, draft_m, wet_deck_m)
        )
    return inputs.model_copy(update={"separation_m": separation_m}), vessel.noting(
        (broken,) if study.best_separation_m is None else (),
        (f"The demihulls are {separation_m:.2f} m apart{best}.{sunk}",),
    )
