"""The ship on ways or blocks, with the liquid in her slack tanks run to her pitch."""

from dataclasses import replace

from hullgeo.hydrostatics.equilibrium import floating_with
from hullgeo.supports.balance import RigidShip, State, Support, Track, settle
from hullgeo.supports.pose import Pose

_SAME_PITCH_RAD = 1e-7
_MAX_ROUNDS = 12


def pitched(body: RigidShip, pitch_rad: float) -> RigidShip:
    """With G where the liquids put it. The weight curve stays; `Weight.at` shifts that too."""
    weight = body.weight
    if weight.liquids is None:
        return body
    lcg_m, _, vcg_m = weight.gravity_at(pitch_rad)
    return replace(body, weight=replace(weight, lcg_m=lcg_m, vcg_m=vcg_m, liquids=None))


def settled(
    body: RigidShip, support: Support, start: Pose, track: Track, tolerance: float = 1e-7
) -> State:
    """`settle`, repeated until the liquids and the pitch agree."""
    for _ in range(_MAX_ROUNDS):
        state = settle(pitched(body, start.pitch_rad), support, start, track, tolerance)
        turn_rad, start = state.pose.pitch_rad - start.pitch_rad, state.pose
        if body.weight.liquids is None or abs(turn_rad) < _SAME_PITCH_RAD or not state.balanced:
            break
    return state


def upright_afloat(body: RigidShip) -> Pose:
    """Held upright and free to trim, with the water at zero."""
    # A stated free surface is one across the ship, so it does not change her trim.
    weight = replace(body.weight, stated_free_surface_tm=0.0, tcg_m=0.0)
    plane = floating_with(body.hull, weight.load(body.hull, body.density_t_m3), upright=True).plane
    return Pose(0.0, -plane.level_m, plane.pitch_rad)
