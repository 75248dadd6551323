"""Freeboard and stability of pontoon and vessel together, through a lift."""

from dataclasses import dataclass

import numpy as np

from hullgeo.checks import internal
from hullgeo.geometry.plane import WaterPlane
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.inputs import Vessel
from hullgeo.pontoon.loading import Loading, keel_m


@dataclass(frozen=True, kw_only=True)
class Stage:
    """ballast_t: still to be pumped out. freeboard_m: to the top of the pontoon."""

    name: str
    draft_m: float
    ballast_t: float
    on_blocks_t: float
    freeboard_m: float
    gm_m: float
    # True where the blocks touch the keel, and where the keel comes clear of the water.
    is_event: bool = internal(default=False)


def lift_stages(craft: Craft, vessel: Vessel, loading: Loading) -> tuple[Stage, ...]:
    """From the blocks' touching the keel until the ballast is out, on an even keel.

    The ballast lies as low as it can, in `tanks_across` tanks side by side. The vessel counts
    as the box of its own length, draught and displacement, which understates its waterplane's
    inertia and the height of its buoyancy.
    """
    levels, density, total = craft.levels, craft.density_t_m3, loading.total
    keel, length_m = keel_m(craft, vessel), vessel.length_m or float(np.ptp(vessel.blocks_m))
    touch = keel + vessel.draft_m
    breadth_m = vessel.mass_t / (density * length_m * vessel.draft_m)

    pontoon = {
        z: (volume, moment, inertia)
        for z, volume, moment, inertia in zip(
            levels.z_m.tolist(), levels.volume_m3, levels.moment_m4, levels.inertia_m4, strict=True
        )
        if z < touch - 1e-6 and abs(z - keel) > 1e-6
    }
    for z in (touch, keel):
        # The keel comes clear just above a deck that it may stand on.
        wet = craft.hull.immersed(WaterPlane(z + 1e-6))
        pontoon[z] = wet.volume_m3, wet.volume_m3 * wet.centre_m[2], wet.transverse_inertia_m4

    stages = []
    for z, (volume, moment, inertia) in sorted(pontoon.items(), reverse=True):
        immersion_m = max(z - keel, 0.0)
        afloat_t = vessel.mass_t * immersion_m / vessel.draft_m
        ballast_t = density * volume + afloat_t - total.mass_t
        if ballast_t < 0:
            break
        inertia += length_m * breadth_m**3 / 12 if immersion_m else 0.0
        righting_tm = density * (moment + inertia) + afloat_t * (keel + immersion_m / 2)
        tanks = levels.moment_m4 + levels.tank_inertia_m4
        upsetting_tm = density * np.interp(ballast_t / density, levels.volume_m3, tanks)
        upsetting_tm += total.mass_t * loading.fluid_vcg_m
        named = {touch: "Blocks touch", keel: "Keel clear"}
        stages.append(
            Stage(
                name=named.get(z, "Vessel rising" if z > keel else "Pumping out"),
                is_event=z in named,
                draft_m=z,
                ballast_t=float(ballast_t),
                on_blocks_t=vessel.mass_t - afloat_t,
                freeboard_m=craft.top_m - z,
                gm_m=float((righting_tm - upsetting_tm) / (total.mass_t + ballast_t)),
            )
        )
    return tuple(stages)
