"""Speed and time along a ramp or ways, and the run-out afloat.

(m + mₐ) v dv/ds = F(s) − drags − K v², with mₐ a share of the displaced mass and
K = ½ ρ C ∇^⅔. The equation is linear in v², and each interval is solved in closed form.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.launch.inputs import Drag, MotionInputs

# Water alone never quite stops a ship; at this speed a tug or a line takes her.
TAKEN_IN_HAND_M_S = 0.5
_RUN_OUT_STEPS = 200


@dataclass(frozen=True, eq=False)
class Motion:
    """Speed and time at each travel, on the track and then afloat.

    stall_travel_m: where the ship stops before she floats; the arrays then end there.
    stop_travel_m: where she has slowed to TAKEN_IN_HAND_M_S afloat; None if she never does.
    """

    travel_m: Floats
    speed_m_s: Floats
    time_s: Floats
    stall_travel_m: float | None
    stop_travel_m: float | None

    def speed_at(self, travel_m: Floats) -> Floats:
        return np.sqrt(np.interp(travel_m, self.travel_m, self.speed_m_s**2))

    def time_at(self, travel_m: Floats) -> Floats:
        return np.interp(travel_m, self.travel_m, self.time_s)


def launch_motion(
    *,
    travel_m: Floats,
    force_kn: Floats,
    buoyancy_t: Floats,
    mass_t: float,
    density_t_m3: float,
    inputs: MotionInputs,
    release_travel_m: float = 0.0,
    floats: bool = True,
) -> Motion:
    """Integrate the motion from rest.

    travel_m: rising from 0. force_kn: gravity less friction at each travel, seaward positive.
    The winch sets the speed up to release_travel_m. floats: the ship is afloat at the last
    travel, so the run-out follows.
    """
    breaks = [release_travel_m, *(drag.travel_m for drag in inputs.drags)]
    knots = np.union1d(travel_m, [at for at in breaks if at < travel_m[-1]])
    middles = (knots[1:] + knots[:-1]) / 2
    forces, displaced = (np.interp(middles, travel_m, each) for each in (force_kn, buoyancy_t))
    path = _Path(mass_t, density_t_m3, inputs, inputs.winch_speed_m_s if release_travel_m else 0.0)
    for end_m, push_kn, displaced_t in zip(knots[1:], forces, displaced, strict=True):
        if end_m <= release_travel_m:
            path.add(end_m, inputs.winch_speed_m_s)
        elif not path.run_to(end_m, push_kn, displaced_t):
            return path.motion(stall_m=path.travel[-1])
    return path.motion(stop_m=path.run_out(float(buoyancy_t[-1])) if floats else None)


def motion_notes(table: str, inputs: MotionInputs) -> tuple[str, ...]:
    """The warnings on unconfirmed coefficients that `launch_motion` used."""
    notes = unconfirmed_defaults(table, inputs, "added_mass_fraction", "water_drag_coefficient")
    for drag in inputs.drags:
        if drag.chain_mass_t is not None:
            notes += unconfirmed_defaults(f"{table}.drags", drag, "coefficient")
    return tuple(dict.fromkeys(notes))


def unused_drags(inputs: MotionInputs, stop_m: float | None) -> Iterator[str]:
    """A warning for each drag that lies beyond the travel at which the ship stops."""
    for drag in inputs.drags:
        if stop_m is not None and drag.travel_m >= stop_m:
            yield (
                f"The drag at {drag.travel_m:g} m of travel does not act: the ship has slowed to "
                f"{TAKEN_IN_HAND_M_S:g} m/s by {stop_m:.0f} m."
            )


def _pull_kn(drag: Drag) -> float:
    return drag.force_kn or drag.coefficient * (drag.chain_mass_t or 0.0) * GRAVITY_M_S2


class _Path:
    def __init__(
        self, mass_t: float, density_t_m3: float, inputs: MotionInputs, speed_m_s: float
    ) -> None:
        self.mass_t, self.density_t_m3, self.inputs = mass_t, density_t_m3, inputs
        self.travel, self.speed, self.time = [0.0], [speed_m_s], [0.0]

    def add(self, travel_m: float, speed_m_s: float) -> None:
        if travel_m > self.travel[-1]:
            mean_m_s = (speed_m_s + self.speed[-1]) / 2
            self.time.append(self.time[-1] + (travel_m - self.travel[-1]) / mean_m_s)
            self.travel.append(float(travel_m))
            self.speed.append(speed_m_s)

    def law(self, push_kn: float, displaced_t: float) -> tuple[float, float]:
        """a and b of d(v²)/ds = a − b v², from the present travel on."""
        inputs = self.inputs
        push_kn -= sum(_pull_kn(drag) for drag in inputs.drags if drag.travel_m <= self.travel[-1])
        inertia_t = self.mass_t + inputs.added_mass_fraction * displaced_t
        area_m2 = (displaced_t / self.density_t_m3) ** (2 / 3)
        return (
            2 * push_kn / inertia_t,
            self.density_t_m3 * inputs.water_drag_coefficient * area_m2 / inertia_t,
        )

    def distance_to(self, speed_m_s: float, a: float, b: float) -> float:
        """How far the ship runs before she has slowed to this speed."""
        slowing = b * speed_m_s**2 - a
        spare = max(self.speed[-1] ** 2 - speed_m_s**2, 0.0)
        if slowing <= 0:
            return math.inf if spare or slowing < 0 else 0.0
        return math.log1p(b * spare / slowing) / b if b else spare / slowing

    def run_to(self, end_m: float, push_kn: float, displaced_t: float) -> bool:
        """False if the ship stops on the way."""
        a, b = self.law(push_kn, displaced_t)
        run_m, to_rest_m = end_m - self.travel[-1], self.distance_to(0.0, a, b)
        if to_rest_m <= run_m:
            self.add(self.travel[-1] + to_rest_m, 0.0)
            return False
        square = self.speed[-1] ** 2
        square += (a - b * square) * (-math.expm1(-b * run_m) / b if b else run_m)
        self.add(end_m, math.sqrt(max(square, 0.0)))
        return True

    def run_out(self, displaced_t: float) -> float | None:
        while self.speed[-1] > TAKEN_IN_HAND_M_S * (1 + 1e-6):
            here_m = self.travel[-1]
            later = [drag.travel_m for drag in self.inputs.drags if drag.travel_m > here_m]
            slow_m = here_m + self.distance_to(TAKEN_IN_HAND_M_S, *self.law(0.0, displaced_t))
            end_m = min([slow_m, *later])
            if end_m == math.inf:
                return None
            for at_m in np.linspace(here_m, end_m, _RUN_OUT_STEPS + 1)[1:]:
                self.run_to(at_m, 0.0, displaced_t)
        return self.travel[-1]

    def motion(self, stall_m: float | None = None, stop_m: float | None = None) -> Motion:
        travel, speed, time = (np.array(each) for each in (self.travel, self.speed, self.time))
        return Motion(travel, speed, time, stall_m, stop_m)
