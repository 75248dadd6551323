"""Remedies that leave the ship and her bags as they are: another release, tackle or drags."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from hullgeo.launch.airbags.checks.dynamics import Dynamics, dynamics_of, motion_of
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.result import AirbagRemedy
from hullgeo.launch.airbags.run.bag_history import release_m
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.defaults import step_1_2_5
from hullgeo.launch.inputs import Drag
from hullgeo.launch.motion import Motion

_MAX_PARTS = 16
_RELEASES = 40
# Where the user sets no limit. Above this speed a small fault is past curing before she floats,
# and few yards have this many of her lengths of open water.
HIGH_SPEED_M_S = 6.0
LONG_RUN_OUT = 5.0


def winch_remedies(run: Run, ramp: Ramp) -> Iterator[AirbagRemedy]:
    """For a run whose statics pass. Neither changes them, so only the motion is worked again."""

    def passing(**keys: object) -> Dynamics | None:
        dynamics = dynamics_of(run, ramp.model_copy(update=keys))
        return None if any(check.failed for check in dynamics.checks) else dynamics

    held_m, end_m = release_m(run, ramp), run.at(-1).travel_m
    for parts in range(ramp.rope_parts + 1, _MAX_PARTS + 1):
        if passing(rope_parts=parts, release_travel_m=held_m):
            text = f"Use a tackle with {parts} parts of rope on the winch."
            yield _remedy("tackle", text, "rope_parts", parts, "parts")
            break
    # A later release only adds to the time in which bags can be carried round.
    stride_m = max(math.ceil((end_m - held_m) / _RELEASES), 1)
    for later_m in range(math.floor(held_m) + 1, math.ceil(end_m) + stride_m, stride_m):
        if dynamics := passing(release_travel_m=float(later_m)):
            text = f"Keep the ship on the winch up to {later_m} m of travel"
            if dynamics.push_kn:
                text += f", and pull the ship toward the water with up to {dynamics.push_kn:.0f} kN"
            yield _remedy("release", f"{text}.", "release_travel_m", later_m, "m")
            break


def _remedy(kind: str, text: str, key: str, amount: int, unit: str) -> AirbagRemedy:
    return AirbagRemedy(
        kind=kind, text=text, amount=amount, unit=unit, change={"ramp": {key: amount}}
    )


def speed_warnings(run: Run, ramp: Ramp, dynamics: Dynamics) -> Iterator[str]:
    """Of a high speed or a long run-out, with what would cure it."""
    motion, end_m, low = dynamics.motion, run.at(-1).travel_m, ramp.friction_used[0]
    if not run.floats_off or motion.stall_travel_m is not None or ramp.operation == "haul":
        return
    max_m_s = math.inf if ramp.max_speed_m_s else HIGH_SPEED_M_S
    max_m = math.inf if ramp.water_width_m else LONG_RUN_OUT * run.case.body.hull.length_m

    def run_out_m(motion: Motion) -> float:
        return math.inf if motion.stop_travel_m is None else motion.stop_travel_m - end_m

    def is_calm(motion: Motion) -> bool:
        return (
            motion.stall_travel_m is None
            and motion.speed_m_s.max() <= max_m_s
            and run_out_m(motion) <= max_m
        )

    if is_calm(motion):
        return
    releases_m = range(math.floor(dynamics.release_m) + 1, math.ceil(end_m) + 1)
    at = bisect_left(releases_m, True, key=lambda m: is_calm(motion_of(run, ramp, low, m)))
    cures = [
        f"keep the ship on the winch up to {each} m of travel" for each in releases_m[at : at + 1]
    ]
    if motion.speed_m_s.max() <= max_m_s:
        step_kn, from_m = step_1_2_5(run.case.body.weight_kn / 2000), float(math.ceil(end_m))

        def dragged(steps: int) -> bool:
            drags = (*ramp.drags, Drag(travel_m=from_m, force_kn=steps * step_kn))
            return is_calm(
                motion_of(run, ramp.model_copy(update={"drags": drags}), low, dynamics.release_m)
            )

        force_kn = step_kn * bisect_left(range(1000), True, 1, key=dragged)
        cures.insert(
            0, f"use drags or stopping lines of {force_kn:g} kN from {from_m:g} m of travel"
        )
    far = f"travels {run_out_m(motion):.0f} m" if motion.stop_travel_m else "does not slow down"
    aims = [f"{max_m_s:g} m/s"] * (max_m_s < math.inf) + [f"{max_m:.0f} m of run-out"] * (
        max_m < math.inf
    )
    unset = [name for name in ("max_speed_m_s", "water_width_m") if getattr(ramp, name) is None]
    yield (
        f"The ship reaches a speed of {motion.speed_m_s.max():.1f} m/s, and {far} after it floats. "
        f"To stay within {' and '.join(aims)}, {', or '.join(cures) or 'use drags'}. If you have "
        f"the room, give [ramp] {' and '.join(unset)}."
    )
