"""A hull poised on a wave."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.buoyancy import Wave, immersed_slabs
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.kernel import DRY, Immersion
from hullgeo.geometry.plane import Vector, WaterPlane
from hullgeo.supports.balance import Loads, RigidShip, Track, settle
from hullgeo.supports.pose import Pose
from hullgeo.weights.weight import Weight

_TOLERANCE = 1e-8
_NUDGE_M = 1e-4
_NOTHING = Loads(*np.empty((4, 0)))


@dataclass(frozen=True, kw_only=True)
class _OnWave(RigidShip):
    """The water's level is the wave's mean."""

    wave: Wave

    def immersed(self, pose: Pose) -> Immersion:
        plane = pose.water_plane(0.0)
        slabs = immersed_slabs(self.hull, plane, self.wave)
        deeper = immersed_slabs(
            self.hull, replace(plane, level_m=plane.level_m + _NUDGE_M), self.wave
        )
        areas_m2 = np.maximum(deeper.volume_m3 - slabs.volume_m3, 0.0) / _NUDGE_M
        x_m = (slabs.stations_m[1:] + slabs.stations_m[:-1]) / 2
        volume_m3, area_m2 = float(slabs.volume_m3.sum()), float(areas_m2.sum())
        lcb_m, tcb_m, kb_m = (slabs.moment_m4.sum(axis=0) / (volume_m3 or 1.0)).tolist()
        lcf_m = float(areas_m2 @ x_m) / (area_m2 or 1.0)
        return replace(
            DRY,
            volume_m3=volume_m3,
            centre_m=(lcb_m, tcb_m, kb_m),
            waterplane_area_m2=area_m2,
            flotation_m=(lcf_m, 0.0, 0.0),
            longitudinal_inertia_m4=float(areas_m2 @ (x_m - lcf_m) ** 2),
        )


def poised(
    hull: Hull, volume_m3: float, gravity_m: Vector, still: WaterPlane, wave: Wave
) -> WaterPlane | None:
    """The wave's mean level that balances the weight in heave and pitch, at the still heel.

    The pressure is hydrostatic up to the wave's surface. None where there is no balance.
    """
    lcg_m, tcg_m, vcg_m = gravity_m
    body = _OnWave(
        hull, Weight(mass_t=volume_m3, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m), 0.0, 1.0, wave=wave
    )
    start = Pose(0.0, -still.level_m, still.pitch_rad, still.heel_rad)
    state = settle(body, lambda _: _NOTHING, start, Track(hold_z_m=0.0), _TOLERANCE)
    return state.pose.water_plane(0.0) if state.balanced else None
