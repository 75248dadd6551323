"""From resistance to propeller, engines and generator sets."""

from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least
from hullgeo.constants import KNOT_M_S
from hullgeo.hydrostatics.inputs import Water
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.powering.candidates import Candidate, candidate_propellers
from hullgeo.powering.drive import (
    ESTIMATE_LIMITS,
    USUAL_EFFICIENCY,
    Drive,
    PropellerLoad,
    design_drive,
)
from hullgeo.powering.generators import Consumer, Plant, generator_plant
from hullgeo.powering.inputs import Generators, Power, PropellerInputs
from hullgeo.powering.matching import Match, match_checks, match_engine
from hullgeo.powering.propeller import PITCH_RATIOS, propeller_checks
from hullgeo.powering.result import PowerResult
from hullgeo.powering.selection import Machine
from hullgeo.powering.vessel import PoweredHull, depth_warnings, propeller_room
from hullgeo.resistance.comparison import MethodFigure, compare_methods
from hullgeo.resistance.flow import Flow
from hullgeo.resistance.models import model_notes
from hullgeo.resistance.prediction import Resistance

# The speeds of the curves, as fractions of the service speed.
_SPEEDS = np.linspace(0.5, 1.4, 37)


@dataclass(frozen=True)
class _Towed:
    """The resistance of the ship's model."""

    service: Resistance | None = None
    curve: tuple[Resistance, ...] = ()
    methods: tuple[MethodFigure, ...] = ()
    separation_m: float | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Machinery:
    """The user's tables of engines, electrical consumers and generator sets."""

    engines: tuple[Machine, ...] = ()
    consumers: tuple[Consumer, ...] = ()
    generators: tuple[Machine, ...] = ()


def analyse_power(
    inputs: Power,
    vessel: PoweredHull,
    machinery: Machinery,
    water: Water,
    *,
    speed_knots: float,
    screws: int | None,
    block_coefficient: float | None,
) -> PowerResult:
    """The power chain at this speed, and the machinery that [power] asks for."""
    towed = _tow(inputs, vessel, speed_knots)
    load, load_warnings, load_assumptions = _load(
        inputs, vessel, towed, water, speed_knots, screws, block_coefficient
    )
    engines = machinery.engines
    drive = design_drive(load, inputs, engines)
    match, screw = _match(drive, towed), drive.propeller
    plant, plant_warnings = (
        _plant(inputs.generators, machinery) if inputs.generators else (None, ())
    )
    return PowerResult(
        **vars(drive.chain),
        separation_m=towed.separation_m,
        form=vessel.model.underwater.form if vessel.model else None,
        resistance=towed.service,
        resistance_curve=towed.curve,
        methods=towed.methods,
        propeller=drive.propeller,
        propeller_candidates=_candidates(drive, inputs),
        engines=drive.choice,
        match=match,
        generators=plant,
        inputs=inputs,
        checks=_checks(drive, match, inputs),
        warnings=(
            *vessel.warnings,
            *towed.warnings,
            *load_warnings,
            *_given_resistance_warnings(inputs, vessel, water, speed_knots),
            *(depth_warnings(vessel, screw.shaft_depth_m, screw.diameter_m) if screw else ()),
            *_drive_warnings(drive, inputs),
            *plant_warnings,
        ),
        assumptions=(
            *vessel.assumptions,
            *towed.assumptions,
            *load_assumptions,
            *_drive_assumptions(drive, inputs),
            *(_conditions_read(plant) if plant and plant.consumers else ()),
        ),
    )


def _tow(inputs: Power, vessel: PoweredHull, speed_knots: float) -> _Towed:
    if vessel.model is None or inputs.resistance_kn:
        return _Towed(separation_m=inputs.separation_m)
    separation_m, (warnings, assumptions) = inputs.separation_m, model_notes(inputs, "power")
    apart = [separation_m] if separation_m else []
    service = vessel.model.at([speed_knots], apart)
    around = vessel.model.at((speed_knots * _SPEEDS).tolist(), apart)
    return _Towed(
        service=(service.abreast[0] if apart else service.alone)[0],
        curve=around.abreast[0] if apart else around.alone,
        methods=compare_methods(vessel.model, speed_knots, separation_m),
        separation_m=separation_m,
        warnings=service.warnings + warnings,
        assumptions=(f"Method: {service.reason}", *assumptions),
    )


def _given_resistance_warnings(
    inputs: Power, vessel: PoweredHull, water: Water, speed_knots: float
) -> tuple[str, ...]:
    if vessel.model is None or not inputs.resistance_kn:
        return ()
    flow = Flow(vessel.model.underwater.form, np.array([speed_knots * KNOT_M_S]), water)
    friction_kn = float(flow.friction_kn[0]) * vessel.hulls
    if inputs.resistance_kn >= friction_kn:
        return ()
    return (
        f"[power] resistance_kn = {inputs.resistance_kn:g} is less than the friction of the hull "
        f"alone, {friction_kn:.1f} kN, so the power is too low unless the ship planes. Give the "
        "resistance of the whole ship in kN, not in tonnes.",
    )


def _load(
    inputs: Power,
    vessel: PoweredHull,
    towed: _Towed,
    water: Water,
    speed_knots: float,
    given_screws: int | None,
    block: float | None,
) -> tuple[PropellerLoad, tuple[str, ...], tuple[str, ...]]:
    screws, form = given_screws or vessel.hulls, None
    assumptions = [] if given_screws else [f"No [ship] screws is given: {screws} taken."]
    room_m, warnings = propeller_room(inputs, vessel)
    viscous = 0.0
    by_holtrop = inputs.factors == "holtrop" or (inputs.factors == "auto" and vessel.hulls == 1)
    if vessel.model and by_holtrop:
        form, viscous = vessel.model.underwater.form, _viscous(vessel, speed_knots)
    elif vessel.model:
        block = block or vessel.model.underwater.form.block_coefficient
    names = ("wake_fraction", "thrust_deduction", "rotative_efficiency")
    if estimated := [name for name in names if getattr(inputs, name) is None]:
        paper = f"w = 0.5 Cb − 0.05 for one screw behind a hull, t = {inputs.thrust_over_wake:g} w"
        source = "Holtrop's formulas" if form else f"{paper} and a rotative efficiency of 1"
        assumptions.append(f"Estimated by {source}: {', '.join(estimated)}.")
    load = PropellerLoad(
        speed_knots=speed_knots,
        resistance_kn=towed.service.appended_kn if towed.service else inputs.resistance_kn or 0.0,
        screws=screws,
        hulls=vessel.hulls,
        water=water,
        block_coefficient=block or 0.0,
        form=form,
        viscous_coefficient=viscous,
        room_m=room_m,
        keel_depth_m=vessel.keel_depth_m,
    )
    return load, warnings, tuple(assumptions)


def _viscous(vessel: PoweredHull, speed_knots: float) -> float:
    """Holtrop's CV, over the wetted area of one hull and its appendages."""
    assert vessel.model
    (one,) = vessel.model.at([speed_knots]).alone
    area_m2 = vessel.model.underwater.form.wetted_area_m2
    pressure_kpa = one.total_kn / one.total_coefficient / area_m2
    area_m2 += sum(each.area_m2 for each in vessel.model.inputs.appendages) / vessel.hulls
    viscous_kn = one.friction_kn + one.form_kn + one.correlation_kn
    return (viscous_kn + one.appendage_kn / vessel.hulls) / (pressure_kpa * area_m2)


def _candidates(drive: Drive, inputs: Power) -> tuple[Candidate, ...]:
    if not (drive.duty and drive.propeller):
        return ()
    wanted = inputs.propeller or PropellerInputs()
    if drive.gear_ratio and not wanted.pitch_ratio:
        wanted = wanted.model_copy(update={"rpm": drive.propeller.rpm})
    return candidate_propellers(drive.duty, wanted)


def _match(drive: Drive, towed: _Towed) -> Match | None:
    if not (drive.engine and drive.gear_ratio and drive.propeller):
        return None
    chain = drive.chain
    curve_kn = np.array([at.appended_kn for at in towed.curve] or chain.resistance_kn * _SPEEDS**2)
    speeds = chain.speed_knots * _SPEEDS
    return match_engine(drive.engine, drive.gear_ratio, drive.propeller, chain, speeds, curve_kn)


def _plant(inputs: Generators, machinery: Machinery) -> tuple[Plant, tuple[str, ...]]:
    consumers, sets = machinery.consumers, machinery.generators
    plant = generator_plant(inputs, consumers, sets)
    used = ["max_loading"] + ["diversity"] * any(each.intermittent for each in consumers)
    warnings = unconfirmed_defaults("power.generators", inputs, *used)
    for each in sets:
        other = each.frequency_hz not in (None, inputs.frequency_hz)
        if plant.choice and each.name == plant.choice.chosen and other:
            warnings += (
                f"{each.name} gives {each.frequency_hz:g} Hz, and the ship's supply is "
                f"{inputs.frequency_hz:g} Hz.",
            )
    return plant, warnings + (plant.choice.warnings if plant.choice else ())


def _conditions_read(plant: Plant) -> tuple[str, ...]:
    names = ", ".join(condition.name for condition in plant.conditions)
    return (f"The load list has {len(plant.consumers)} consumers, in these conditions: {names}.",)


def _checks(drive: Drive, match: Match | None, inputs: Power) -> tuple[Check, ...]:
    checks: tuple[Check, ...] = ()
    if drive.propeller and drive.duty:
        wanted = inputs.propeller or PropellerInputs()
        checks += propeller_checks(drive.propeller, drive.duty, wanted)
    if drive.choice:
        largest = max(drive.choice.candidates, key=lambda each: each.power_kw)
        engine, needed_kw = drive.engine or largest, drive.chain.mcr_per_engine_kw
        checks += (
            at_least(
                "engine_mcr",
                "Engine MCR",
                engine.power_kw,
                needed_kw,
                "kW",
                "power chain",
                engine.name,
            ),
        )
    return checks + (match_checks(match) if match else ())


def _drive_warnings(drive: Drive, inputs: Power) -> tuple[str, ...]:
    chain, propeller, given = drive.chain, drive.propeller, inputs.open_water_efficiency
    warnings = list(drive.choice.warnings) if drive.choice else []
    if drive.choice and not drive.engine:
        warnings.append("No engine of the table has enough power, so none is chosen.")
    if not propeller and not given:
        warnings.append(
            f"The open-water efficiency is ASSUMED: {USUAL_EFFICIENCY}. Give it, or give "
            "[ship] draft_m to have a propeller designed."
        )
    if propeller and propeller.area_lack and not (inputs.propeller and inputs.propeller.room_given):
        warnings.append(
            f"A propeller of {propeller.diameter_m:.2f} m would cavitate, so its efficiency is not "
            "reliable. Give the real space available in [power.propeller], or more screws."
        )
    if propeller and given and abs(given / propeller.efficiency - 1) > 0.02:
        warnings.append(
            f"The chain uses the given open-water efficiency of {given:g}, but the propeller "
            f"{propeller.name} has {propeller.efficiency:.3f}."
        )
    for name in ("wake_fraction", "thrust_deduction"):
        if getattr(inputs, name) is None and getattr(chain, name) in ESTIMATE_LIMITS:
            warnings.append(
                f"The estimate of {name} is out of range: {getattr(chain, name):g} taken."
            )
    return tuple(warnings)


def _drive_assumptions(drive: Drive, inputs: Power) -> tuple[str, ...]:
    notes, propeller = [], drive.propeller
    if propeller and not (inputs.propeller and inputs.propeller.shaft_depth_m):
        notes.append(
            f"The shaft is {propeller.shaft_depth_m:.2f} m below the water, with the blade tips "
            "level with the keel."
        )
    if propeller and min(abs(propeller.pitch_ratio - end) for end in PITCH_RATIOS) < 1e-3:
        notes.append("The pitch ratio is at the end of the B-series; another series may do better.")
    if drive.engine and not drive.gear_ratio:
        notes.append("The engine is not matched: that needs its rpm and a designed propeller.")
    if drive.gear_ratio and inputs.resistance_kn:
        notes.append(
            "At other speeds than the service speed, resistance is taken as proportional to the "
            "speed squared."
        )
    return tuple(notes)
