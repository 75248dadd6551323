"""The winch, its rope and its anchorage."""

import math
from dataclasses import dataclass

from hullgeo.checks import Check, at_most
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.launch.inputs import MotionInputs


@dataclass(frozen=True)
class Winch:
    """force_kn: along the track, braking included. line_pull_kn: on one part of the rope."""

    force_kn: float
    line_pull_kn: float
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]


def size_winch(
    *, steady_kn: float, mass_t: float, inputs: MotionInputs, table: str, where: str | None = None
) -> Winch:
    """F = Q g sin α − μ Q g cos α + Q v / t, and the line pull K F / (n cos β).

    These are the formulas of the airbag makers' guidance on CB/T 3837-1998.
    steady_kn: the first two terms, where their sum is greatest.
    """
    force_kn = max(steady_kn + mass_t * inputs.winch_speed_m_s / inputs.braking_time_s, 0.0)
    tackle_kn = inputs.winch_factor * force_kn / math.cos(math.radians(inputs.rope_angle_deg))
    pull_kn = tackle_kn / inputs.rope_parts
    rope_kn = inputs.rope_safety_factor * pull_kn
    demands = (
        ("winch_pull", "Winch line pull", pull_kn, "winch_pull_kn"),
        ("rope_breaking_load", "Rope breaking load needed", rope_kn, "rope_breaking_kn"),
        ("holding_force", "Holding force", tackle_kn, "holding_kn"),
    )
    checks = tuple(
        at_most(key, name, value, getattr(inputs, limit), "kN", f"[{table}] {limit}", where)
        for key, name, value, limit in demands
    )
    customary = ("winch_speed_m_s", "braking_time_s", "winch_factor", "rope_safety_factor")
    return Winch(force_kn, pull_kn, checks, unconfirmed_defaults(table, inputs, *customary))
