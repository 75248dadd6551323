"""Hull, propeller and engine brought into agreement."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from hullgeo.constants import KNOT_M_S
from hullgeo.errors import InputError
from hullgeo.hydrostatics.inputs import Water
from hullgeo.powering.chain import Chain, power_chain
from hullgeo.powering.factors import Factors, holtrop_single_screw, holtrop_twin_screw, taylor_wake
from hullgeo.powering.inputs import Power, PropellerInputs
from hullgeo.powering.matching import nearest_gear, service_rpm
from hullgeo.powering.propeller import Duty, Propeller, best_propeller
from hullgeo.powering.selection import Choice, Machine, choose_engine
from hullgeo.resistance.form import HullForm

# What Amiadji et al. take where no propeller has been designed.
USUAL_EFFICIENCY = 0.55
# Estimates beyond these mean that a formula has left its range.
ESTIMATE_LIMITS = (0.0, 0.6)


@dataclass(frozen=True, kw_only=True)
class PropellerLoad:
    """The ship that is to be driven.

    form: given where Holtrop's factors are wanted; otherwise block_coefficient gives Taylor's.
    room_m: for the propeller's diameter; None if no propeller is to be designed.
    """

    speed_knots: float
    resistance_kn: float
    screws: int
    hulls: int
    water: Water
    block_coefficient: float
    form: HullForm | None
    viscous_coefficient: float
    room_m: float | None
    keel_depth_m: float


@dataclass(frozen=True, kw_only=True)
class Drive:
    chain: Chain
    duty: Duty | None = None
    propeller: Propeller | None = None
    choice: Choice | None = None
    engine: Machine | None = None
    gear_ratio: float | None = None


def design_drive(load: PropellerLoad, inputs: Power, engines: Sequence[Machine]) -> Drive:
    """The best propeller and engine; an engine with a stock gear gets a propeller to suit it."""
    wanted = inputs.propeller or PropellerInputs()
    free = _propelled(load, inputs, wanted)
    if not engines or inputs.engines is None:
        return free
    geared = {each.name: _geared(load, inputs, wanted, free, each) for each in engines}
    needed_kw = {name: drive.chain.mcr_per_engine_kw for name, (drive, _) in geared.items()}
    choice = choose_engine(engines, needed_kw, inputs.engines.weights)
    engine = next((each for each in engines if each.name == choice.chosen), None)
    drive, gear_ratio = geared[engine.name] if engine else (free, None)
    return replace(drive, choice=choice, engine=engine, gear_ratio=gear_ratio)


def _geared(
    load: PropellerLoad, inputs: Power, wanted: PropellerInputs, free: Drive, engine: Machine
) -> tuple[Drive, float | None]:
    """The drive with this engine, and its gear. A stock gear moves the propeller off its best."""
    if not (engine.rpm and free.propeller) or engine.power_kw < free.chain.mcr_per_engine_kw:
        return free, None
    assert inputs.engines
    offered = (engine.gear_ratio,) if engine.gear_ratio else inputs.engines.gear_ratios
    ratio = nearest_gear(service_rpm(engine, free.chain) / free.propeller.rpm, offered)
    drive = free
    if offered and not (wanted.rpm or wanted.pitch_ratio):
        # If no pitch suits the gear the free propeller stays, and the match's checks say so.
        with suppress(InputError):
            for _ in range(2):
                rpm = min(service_rpm(engine, drive.chain), engine.rpm) / ratio
                turned = wanted.model_copy(update={"rpm": rpm})
                drive = _propelled(load, inputs, turned, drive.propeller)
    return drive, ratio


def _propelled(
    load: PropellerLoad, inputs: Power, wanted: PropellerInputs, near: Propeller | None = None
) -> Drive:
    """Holtrop's factors depend on the propeller, so with them it is designed more than once."""
    duty, propeller = None, near
    for _ in range(3 if load.form and not near else 1):
        factors = _factors(load, inputs, propeller)
        if load.room_m is not None:
            duty = _duty(load, inputs, factors, load.room_m)
            propeller = best_propeller(duty, wanted)
    estimate = propeller.efficiency if propeller else USUAL_EFFICIENCY
    chain = power_chain(
        inputs,
        factors,
        speed_knots=load.speed_knots,
        resistance_kn=load.resistance_kn,
        open_water_efficiency=inputs.open_water_efficiency or estimate,
        screws=load.screws,
    )
    return Drive(chain=chain, duty=duty, propeller=propeller)


def _duty(load: PropellerLoad, inputs: Power, factors: Factors, room_m: float) -> Duty:
    margin = inputs.propeller.keller_margin if inputs.propeller else None
    service_kn = load.resistance_kn * (1 + inputs.sea_margin)
    return Duty(
        thrust_kn=service_kn / (1 - factors.thrust_deduction) / load.screws,
        advance_m_s=load.speed_knots * KNOT_M_S * (1 - factors.wake_fraction),
        room_m=room_m,
        keel_depth_m=load.keel_depth_m,
        keller_margin=(0.2 if load.screws <= load.hulls else 0.1) if margin is None else margin,
        water=load.water,
    )


def _factors(load: PropellerLoad, inputs: Power, propeller: Propeller | None) -> Factors:
    """Each as given, or else estimated."""
    estimate = _holtrop(load, load.form, inputs, propeller) if load.form else None
    wake, deduction = inputs.wake_fraction, inputs.thrust_deduction
    if wake is None:
        wake = _held(estimate.wake_fraction if estimate else taylor_wake(load.block_coefficient))
    if deduction is None:
        deduction = _held(estimate.thrust_deduction) if estimate else inputs.thrust_over_wake * wake
    rotative = inputs.rotative_efficiency or (estimate.rotative_efficiency if estimate else 1.0)
    return Factors(wake, deduction, rotative)


def _holtrop(
    load: PropellerLoad, form: HullForm, inputs: Power, propeller: Propeller | None
) -> Factors:
    usual_m = (inputs.propeller or PropellerInputs()).diameter_over_draft * form.draft_m
    diameter_m = propeller.diameter_m if propeller else usual_m
    if load.screws > load.hulls:
        return holtrop_twin_screw(
            form,
            viscous_coefficient=load.viscous_coefficient,
            diameter_m=diameter_m,
            pitch_ratio=propeller.pitch_ratio if propeller else 1.0,
        )
    return holtrop_single_screw(
        form,
        viscous_coefficient=load.viscous_coefficient,
        diameter_m=diameter_m,
        area_ratio=propeller.area_ratio if propeller else 0.6,
        appendage_area_m2=sum(each.area_m2 for each in inputs.appendages) / load.hulls,
        stern=inputs.stern_shape,
        year=1982 if inputs.method == "holtrop-1982" else 1984,
    )


def _held(estimate: float) -> float:
    return min(max(estimate, ESTIMATE_LIMITS[0]), ESTIMATE_LIMITS[1])
