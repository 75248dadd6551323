"""Remedies that leave the ship and her bags as they are: another release, or more tackle."""

import math
from collections.abc import Iterator

from hullgeo.launch.airbags.checks.dynamics import Dynamics, dynamics_of
from hullgeo.launch.airbags.inputs import Ramp
from hullgeo.launch.airbags.result import AirbagRemedy
from hullgeo.launch.airbags.run.bag_history import release_m
from hullgeo.launch.airbags.run.steps import Run

_MOST_PARTS = 16
_RELEASES = 40


def winch_remedies(run: Run, ramp: Ramp) -> Iterator[AirbagRemedy]:
    """For a run whose statics pass. Neither changes them, so only the motion is worked again."""

    def passing(**keys: object) -> Dynamics | None:
        dynamics = dynamics_of(run, ramp.model_copy(update=keys))
        return None if any(check.failed for check in dynamics.checks) else dynamics

    held_m, end_m = release_m(run, ramp), run.snapshots[-1].travel_m
    for parts in range(ramp.rope_parts + 1, _MOST_PARTS + 1):
        if passing(rope_parts=parts, release_travel_m=held_m):
            text = f"Reeve the winch's rope in {parts} parts."
            yield _remedy("tackle", text, "rope_parts", parts, "parts")
            break
    # A later release only adds to the time in which bags can be carried round.
    stride_m = max(math.ceil((end_m - held_m) / _RELEASES), 1)
    for later_m in range(math.floor(held_m) + 1, math.ceil(end_m) + stride_m, stride_m):
        if dynamics := passing(release_travel_m=float(later_m)):
            text = f"Keep her on the winch up to {later_m} m of travel"
            if dynamics.push_kn:
                text += f", and pull her toward the water with up to {dynamics.push_kn:.0f} kN"
            yield _remedy("release", f"{text}.", "release_travel_m", later_m, "m")
            break


def _remedy(kind: str, text: str, key: str, amount: int, unit: str) -> AirbagRemedy:
    return AirbagRemedy(
        kind=kind, text=text, amount=amount, unit=unit, change={"ramp": {key: amount}}
    )
