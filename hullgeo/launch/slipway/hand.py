"""The launch as it is worked by hand from Bonjean curves (Cahyo 2014), beside the exact figures.

By hand, levers are measured along the baseline and the heights of B and G are left out.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.brief import Brief
from hullgeo.checks import internal
from hullgeo.hydrostatics.inputs import Rule
from hullgeo.hydrostatics.integration import BonjeanIntegration, bonjean_integration
from hullgeo.launch.slipway.statics import Position, Statics
from hullgeo.supports.pose import Pose

_STEPS = 10
# The tenth step lies a little past stern lift, so that the crossing can be read off.
_OVERRUN = 1.06
_MOST_TRIALS = 8


@dataclass(frozen=True, kw_only=True)
class BonjeanStep:
    """One waterline with the ship on the ways. Volumes and centres are the bare hull's.

    buoyancy_t and its moment about the fore poppet include cradle, floats and lost buoyancy.
    """

    number: int
    travel_m: float
    draft_aft_m: float
    volume_m3: float
    exact_volume_m3: float
    difference_percent: float
    lcb_m: float | None
    exact_lcb_m: float | None
    buoyancy_t: float
    poppet_moment_tm: float
    table: BonjeanIntegration = internal()


@dataclass(frozen=True, kw_only=True)
class Trial:
    """A trial waterline through the fore poppet. unbalanced_tm is D·d − W·c."""

    number: int
    draft_aft_m: float
    buoyancy_t: float
    poppet_moment_tm: float
    unbalanced_tm: float
    poppet_load_t: float


@dataclass(frozen=True, kw_only=True)
class HandMethod(Brief):
    """weight_moment_tm is W·c. The trials find the pivoting waterline at trial_travel_m."""

    rule: Rule
    weight_moment_tm: float
    steps: tuple[BonjeanStep, ...]
    stern_lift_travel_m: float | None
    fore_poppet_load_t: float | None
    trial_travel_m: float | None
    trials: tuple[Trial, ...]
    exact_draft_aft_m: float | None
    exact_poppet_load_t: float | None


def hand_method(statics: Statics, rule: Rule, entry_m: float, pivot: Position | None) -> HandMethod:
    """Ten steps from the water's edge to stern lift, and the waterline at one pivoting position."""
    weight_tm = statics.weight.mass_t * (statics.ways.sliding_fore_m - statics.weight.lcg_m)
    last_m = min(entry_m + _OVERRUN * (statics.sliding_until_m - entry_m), statics.ways.whole_run_m)
    travels_m = np.linspace(entry_m, last_m, _STEPS + 1)[1:].tolist() if last_m > entry_m else []
    steps = [_step(statics, rule, *each) for each in enumerate(travels_m, start=1)]
    lift_m = load_t = None
    moments_tm = [step.poppet_moment_tm for step in steps]
    if steps and statics.stern_lift_m is not None and moments_tm[0] < weight_tm <= moments_tm[-1]:
        lift_m = float(np.interp(weight_tm, moments_tm, travels_m))
        buoyancy_t = np.interp(lift_m, travels_m, [step.buoyancy_t for step in steps])
        load_t = statics.weight.mass_t - float(buoyancy_t)
    return HandMethod(
        rule=rule,
        weight_moment_tm=weight_tm,
        steps=tuple(steps),
        stern_lift_travel_m=lift_m,
        fore_poppet_load_t=load_t,
        trial_travel_m=pivot.travel_m if pivot else None,
        trials=_successive_approximation(statics, rule, pivot, weight_tm) if pivot else (),
        exact_draft_aft_m=pivot.plane.draft_m(0.0) if pivot else None,
        exact_poppet_load_t=pivot.load_t if pivot else None,
    )


def _step(statics: Statics, rule: Rule, number: int, travel_m: float) -> BonjeanStep:
    held = statics.held(travel_m)
    table, buoyancy_t, moment_tm = _read_off(statics, rule, held.pose)
    poppet_x_m = held.pose.to_yard(*statics.ways.poppet_m)[0]
    return BonjeanStep(
        number=number,
        travel_m=travel_m,
        draft_aft_m=held.plane.draft_m(0.0),
        volume_m3=table.volume_m3,
        exact_volume_m3=table.exact_volume_m3,
        difference_percent=100 * table.volume_error,
        lcb_m=table.lcb_m,
        exact_lcb_m=table.exact_lcb_m,
        buoyancy_t=buoyancy_t - held.lost_t,
        poppet_moment_tm=moment_tm - held.lost_t * (poppet_x_m - held.lost_x_m),
        table=table,
    )


def _read_off(statics: Statics, rule: Rule, pose: Pose) -> tuple[BonjeanIntegration, float, float]:
    """The table, the buoyancy, and its moment about the fore poppet."""
    table = bonjean_integration(statics.hull, pose.water_plane(0.0), rule=rule)
    whole, poppet_m = statics.body.immersed(pose), statics.ways.sliding_fore_m
    # The rule replaces the hull's exact share; cradle and floats keep theirs.
    parts = (
        (whole.volume_m3, whole.centre_m[0]),
        (-table.exact_volume_m3, table.exact_lcb_m or 0.0),
        (table.volume_m3, table.lcb_m or 0.0),
    )
    density = statics.body.density_t_m3
    moment_tm = density * sum(volume_m3 * (poppet_m - x_m) for volume_m3, x_m in parts)
    return table, density * sum(volume_m3 for volume_m3, _ in parts), moment_tm


def _successive_approximation(
    statics: Statics, rule: Rule, pivot: Position, weight_tm: float
) -> tuple[Trial, ...]:
    """Three trial draughts aft, then the crossing of D·d with W·c until it stands still."""
    poppet = statics.ways.poppet_m
    foot = pivot.pose.to_yard(*poppet)
    on_ways_rad, afloat_rad = (
        statics.ways.pose(pivot.travel_m).pitch_rad,
        statics.floating.pitch_rad,
    )
    pitches = [on_ways_rad, (on_ways_rad + afloat_rad) / 2, afloat_rad]
    trials: list[Trial] = []
    for number in range(1, _MOST_TRIALS + 1):
        pose = Pose.placing(poppet, foot, pitches[number - 1])
        _, buoyancy_t, moment_tm = _read_off(statics, rule, pose)
        trials.append(
            Trial(
                number=number,
                draft_aft_m=pose.water_plane(0.0).draft_m(0.0),
                buoyancy_t=buoyancy_t,
                poppet_moment_tm=moment_tm,
                unbalanced_tm=moment_tm - weight_tm,
                poppet_load_t=statics.weight.mass_t - buoyancy_t,
            )
        )
        if number < 3:
            continue
        errors = [trial.unbalanced_tm for trial in trials]
        best, second = sorted(range(number), key=lambda index: abs(errors[index]))[:2]
        if abs(errors[best]) < 1e-4 * weight_tm or math.isclose(errors[best], errors[second]):
            break
        rate = (pitches[second] - pitches[best]) / (errors[second] - errors[best])
        pitches.append(pitches[best] - errors[best] * rate)
    return tuple(trials)
